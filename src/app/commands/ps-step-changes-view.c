#include "app/commands/ps-step-changes-view.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-steps-diff.h"

#include <string.h>

/* Bytes past so many characters are left to the list and to the command line. */
#define MAX_SHOWN 600

struct _PsStepChangesView
{
  GtkBox parent_instance;
  GtkLabel *title;
  GtkLabel *summary;
  GtkStringList *markups;

  PsPanel *other;
  GPtrArray *changes;
};

G_DEFINE_FINAL_TYPE (PsStepChangesView, ps_step_changes_view, GTK_TYPE_BOX)

static guint chosen_signal;

/* The words of @text that are not the same in @other stand out. */
static void
ps_append_words (GString *markup, const char *text, const char *other)
{
  g_autofree char *shown = g_utf8_make_valid (text, MIN ((gssize) strlen (text), MAX_SHOWN));
  g_auto (GStrv) words = g_strsplit (shown, " ", -1);
  g_auto (GStrv) others = g_strsplit (other != NULL ? other : text, " ", -1);
  guint count = g_strv_length (others);

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_autofree char *word = g_markup_escape_text (words[i], -1);

      g_string_append_printf (
          markup, i < count && g_str_equal (words[i], others[i]) ? " %s" : " <b><u>%s</u></b>",
          word);
    }
  g_string_append (markup, strlen (text) > MAX_SHOWN ? "…" : "");
}

static char *
ps_step_change_to_markup (const PsStepChange *self)
{
  const char *what = self->detail != NULL                      ? self->detail
                     : self->kind == PS_STEP_CHANGE_ONLY_FIRST ? _ ("Only here")
                     : self->kind == PS_STEP_CHANGE_ONLY_SECOND
                         ? _ ("Only in the other")
                         : _ (ps_step_change_choices[self->kind].label);
  g_autofree char *head = g_markup_printf_escaped ("<b>%s</b>\n%s", self->subject, what);
  GString *markup = g_string_new (head);

  for (guint side = 0; side < G_N_ELEMENTS (self->texts); side++)
    if (self->texts[side] != NULL)
      {
        g_string_append (markup, side == 0 ? "\n<tt>−" : "\n<tt>+");
        ps_append_words (markup, self->texts[side], self->texts[1 - side]);
        g_string_append (markup, "</tt>");
      }
  return g_string_free (markup, FALSE);
}

void
ps_step_changes_view_show (PsStepChangesView *self, const PsSteps *steps, PsStepList list)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;

  const PsSteps *others = ps_panel_get_steps (self->other, list);
  g_autoptr (GPtrArray) markups = g_ptr_array_new_with_free_func (g_free);

  g_clear_pointer (&self->changes, g_ptr_array_unref);
  self->changes = ps_steps_diff (steps, others);
  for (guint i = 0; i < self->changes->len; i++)
    g_ptr_array_add (markups, ps_step_change_to_markup (self->changes->pdata[i]));
  g_ptr_array_add (markups, NULL);
  gtk_string_list_splice (self->markups, 0, g_list_model_get_n_items (G_LIST_MODEL (self->markups)),
                          (const char *const *) markups->pdata);

  g_autofree char *count =
      g_strdup_printf (ngettext ("%u difference: − here, + in the other",
                                 "%u differences: − here, + in the other", self->changes->len),
                       self->changes->len);

  gtk_label_set_text (self->summary, others->len == 0         ? _ ("The other has no such list")
                                     : self->changes->len > 0 ? count
                                                              : _ ("Both send the same"));
}

void
ps_step_changes_view_open (PsStepChangesView *self, PsPanel *other, const char *name)
{
  g_clear_pointer (&self->other, ps_panel_free);
  self->other = other;
  gtk_label_set_text (self->title, name);
  gtk_widget_show (GTK_WIDGET (self));
}

static void
ps_step_changes_view_activate_cb (PsStepChangesView *self, guint position)
{
  const PsStepChange *change = self->changes->pdata[position];

  if (change->steps[0] >= 0)
    g_signal_emit (self, chosen_signal, 0, (guint) change->steps[0]);
}

static void
ps_step_changes_view_setup_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE,
                                               "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
}

static void
ps_step_changes_view_bind_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_markup (GTK_LABEL (gtk_list_item_get_child (item)),
                        gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static void
ps_step_changes_view_close_cb (PsStepChangesView *self)
{
  gtk_widget_hide (GTK_WIDGET (self));
}

static void
ps_step_changes_view_finalize (GObject *object)
{
  PsStepChangesView *self = PS_STEP_CHANGES_VIEW (object);

  g_clear_pointer (&self->other, ps_panel_free);
  g_clear_pointer (&self->changes, g_ptr_array_unref);
  G_OBJECT_CLASS (ps_step_changes_view_parent_class)->finalize (object);
}

static void
ps_step_changes_view_class_init (PsStepChangesViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_step_changes_view_finalize;
  chosen_signal = g_signal_new ("chosen", PS_TYPE_STEP_CHANGES_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PS_RESOURCE ("ps-step-changes-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsStepChangesView, title);
  gtk_widget_class_bind_template_child (widget_class, PsStepChangesView, summary);
  gtk_widget_class_bind_template_child (widget_class, PsStepChangesView, markups);
  gtk_widget_class_bind_template_callback (widget_class, ps_step_changes_view_activate_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_step_changes_view_setup_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_step_changes_view_bind_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_step_changes_view_close_cb);
}

static void
ps_step_changes_view_init (PsStepChangesView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
