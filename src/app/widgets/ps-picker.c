#include "app/widgets/ps-picker.h"

#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-library-list.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#define PS_TYPE_PICKER (ps_picker_get_type ())
G_DECLARE_FINAL_TYPE (PsPicker, ps_picker, PS, PICKER, AdwWindow)

struct _PsPicker
{
  AdwWindow parent_instance;
  GtkWidget *owner; /* weak */
  PsPickFunc callback;
};

G_DEFINE_FINAL_TYPE (PsPicker, ps_picker, ADW_TYPE_WINDOW)

typedef struct
{
  PsLoaded *loaded;
  PsSourceFunc callback;
  GtkListBox *list;
} Choice;

static void
ps_picker_choice_free (gpointer data)
{
  Choice *choice = data;

  ps_loaded_free (choice->loaded);
  g_object_unref (choice->list);
  g_free (choice);
}

static void
ps_picker_chosen_cb (GtkWidget *owner, const char *response, gpointer data)
{
  Choice *choice = data;
  GtkListBoxRow *row = gtk_list_box_get_selected_row (choice->list);

  if (row != NULL)
    choice->callback (owner, choice->loaded,
                      choice->loaded->sources->pdata[gtk_list_box_row_get_index (row)]);
}

void
ps_picker_choose_source (GtkWidget *owner, PsLoaded *loaded, PsSourceFunc callback)
{
  if (loaded->sources->len == 1)
    {
      callback (owner, loaded, loaded->sources->pdata[0]);
      ps_loaded_free (loaded);
      return;
    }

  Choice choice = { loaded, callback, g_object_ref_sink (GTK_LIST_BOX (ps_boxed_list_new ())) };

  gtk_list_box_set_selection_mode (choice.list, GTK_SELECTION_BROWSE);
  for (guint i = 0; i < loaded->sources->len; i++)
    gtk_list_box_append (
        choice.list, ps_text_row_new (((const PsSource *) loaded->sources->pdata[i])->label, NULL));
  gtk_list_box_select_row (choice.list, gtk_list_box_get_row_at_index (choice.list, 0));

  PsQuestion question = {
    .heading = _ ("Which Display?"),
    .body = _ ("There are several EDIDs in this."),
    .extra = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", choice.list, "hscrollbar-policy",
                           GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height",
                           300, "width-request", 380, NULL),
    .responses = { { "open", _ ("_Open"), ADW_RESPONSE_SUGGESTED } },
  };

  ps_dialog_ask (owner, &question, ps_picker_chosen_cb, g_memdup2 (&choice, sizeof choice),
                 ps_picker_choice_free);
}

static void
ps_picker_source_cb (GtkWidget *widget, const PsLoaded *loaded, const PsSource *source)
{
  g_autoptr (PsPicker) self = g_object_ref (PS_PICKER (widget));

  gtk_window_destroy (GTK_WINDOW (self));
  if (self->owner != NULL)
    self->callback (self->owner, source->content);
}

static void
ps_picker_loaded_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  GtkWidget *widget = GTK_WIDGET (object);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsLoaded) loaded = ps_load_finish (result, &error);

  if (!gtk_widget_get_visible (widget))
    return;
  if (loaded == NULL)
    ps_dialog_tell (widget, _ ("Could Not Open It"), error->message);
  else if (loaded->sources == NULL)
    ps_dialog_tell (widget,
                    ps_content_is_datasheet (loaded->bytes) ? _ ("That Is a Datasheet")
                                                            : _ ("That Is Board Software"),
                    _ ("Open it first to make a profile, and then choose that profile."));
  else
    ps_picker_choose_source (widget, g_steal_pointer (&loaded), ps_picker_source_cb);
}

static void
ps_picker_load (GtkWidget *widget, const char *name)
{
  ps_load_async (widget, name, NULL, ps_picker_loaded_cb, NULL);
}

static void
ps_picker_file_cb (PsPicker *self)
{
  ps_dialog_open_file (GTK_WIDGET (self), gtk_window_get_title (GTK_WINDOW (self)), ps_picker_load);
}

void
ps_picker_present (GtkWidget *owner, const char *title, PsPickFunc callback)
{
  PsPicker *self = g_object_new (PS_TYPE_PICKER, "title", title, "transient-for",
                                 gtk_widget_get_root (owner), NULL);

  g_set_weak_pointer (&self->owner, owner);
  self->callback = callback;
  gtk_window_present (GTK_WINDOW (self));
}

static void
ps_picker_finalize (GObject *object)
{
  g_clear_weak_pointer (&PS_PICKER (object)->owner);
  G_OBJECT_CLASS (ps_picker_parent_class)->finalize (object);
}

static void
ps_picker_class_init (PsPickerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_picker_finalize;
  g_type_ensure (PS_TYPE_LIBRARY_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-picker.ui"));
  gtk_widget_class_bind_template_callback (widget_class, ps_picker_load);
  gtk_widget_class_bind_template_callback (widget_class, ps_picker_file_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ps_picker_init (PsPicker *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
