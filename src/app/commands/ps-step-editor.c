#include "app/commands/ps-step-editor.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "document/ps-command-source.h"
#include "panel/commands/ps-step-meaning.h"
#include "panel/commands/ps-step-text.h"

#include <string.h>

struct _PsStepEditor
{
  GtkBox parent_instance;
  GtkLabel *title;
  GtkEditable *entry;
  GtkLabel *meaning;

  PsSteps *steps; /* the list around it, which its meaning depends on */
  guint index;
  gboolean is_new;
};

G_DEFINE_FINAL_TYPE (PsStepEditor, ps_step_editor, GTK_TYPE_BOX)

static guint entered_signal;

static PsSteps *
ps_step_editor_parse (PsStepEditor *self, GError **error)
{
  const char *text = gtk_editable_get_text (self->entry);

  /* The error of a single step needs no line number. */
  if (*text == '\0' || strpbrk (text, ";\n") != NULL)
    return ps_steps_parse (text, error);

  PsStep *step = ps_step_parse (text, error);
  const PsStep *old = self->is_new ? NULL : self->steps->pdata[self->index];

  if (step == NULL)
    return NULL;
  if (old != NULL && old->kind == step->kind)
    {
      step->line = old->line;
      step->unknown = old->unknown != NULL ? json_object_ref (old->unknown) : NULL;
      if (ps_step_get_packet_type (step) == old->packet_type)
        step->packet_type = old->packet_type;
    }

  PsSteps *steps = ps_steps_new ();

  g_ptr_array_add (steps, step);
  return steps;
}

PsSteps *
ps_step_editor_dup_steps (PsStepEditor *self, PsStepList list, GPtrArray *remarks, GError **error)
{
  const char *text = gtk_editable_get_text (self->entry);
  gboolean is_block = strchr (text, '\n') != NULL || strcspn (text, "({[") < strcspn (text, "#");

  return is_block ? ps_command_source_read_text (text, list, remarks, error)
                  : ps_step_editor_parse (self, error);
}

static void
ps_step_editor_say (PsStepEditor *self, const char *text, gboolean is_error)
{
  gtk_label_set_text (self->meaning, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->meaning), text);
  ps_widget_set_css_class (GTK_WIDGET (self->meaning), "error", is_error);
  ps_widget_set_css_class (GTK_WIDGET (self->meaning), "dim-label", !is_error);
  ps_widget_set_css_class (GTK_WIDGET (self->entry), "error", is_error);
}

void
ps_step_editor_show_error (PsStepEditor *self, const GError *error)
{
  ps_step_editor_say (self, error->message, TRUE);
}

/* What a step would mean in this place of the list. */
static char *
ps_step_editor_explain (PsStepEditor *self, PsStep *step)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  g_ptr_array_extend (all, self->steps, NULL, NULL);
  if (self->is_new)
    g_ptr_array_insert (all, (int) self->index, step);
  else
    all->pdata[self->index] = step;

  g_autoptr (GArray) meanings = ps_steps_list_meanings (all);
  const PsMeaning *meaning = &g_array_index (meanings, PsMeaning, self->index);
  g_autofree char *page = ps_register_page_describe (meaning->page);
  char *text = ps_step_explain (step, meaning);

  if (text != NULL || step->kind != PS_STEP_WRITE || step->size < step->command_size)
    return text;

  guint count = (guint) (step->size - step->command_size);

  return g_strdup_printf (ngettext ("%s: one of the maker’s registers, with %u parameter",
                                    "%s: one of the maker’s registers, with %u parameters", count),
                          page, count);
}

static void
ps_step_editor_changed_cb (PsStepEditor *self)
{
  g_autoptr (PsSteps) typed = ps_step_editor_parse (self, NULL);
  g_autofree char *text =
      typed != NULL && typed->len == 1 ? ps_step_editor_explain (self, typed->pdata[0]) : NULL;

  /* Half-typed text is not an error yet. */
  ps_step_editor_say (self,
                      text != NULL
                          ? text
                          : _ ("Type bytes in hex, or “wait 120 ms”, “wait 2 frames”, “pin "
                               "reset high” or “video on”. A note follows a #."),
                      FALSE);
}

void
ps_step_editor_show (PsStepEditor *self, const PsSteps *steps, guint index, gboolean is_new)
{
  g_autofree char *title = g_strdup_printf (is_new ? _ ("New step %u") : _ ("Step %u"), index + 1);
  g_autofree char *text = is_new ? g_strdup ("") : ps_step_format_with_note (steps->pdata[index]);

  g_ptr_array_unref (self->steps);
  self->steps = g_ptr_array_ref ((PsSteps *) steps);
  self->index = index;
  self->is_new = is_new;
  gtk_label_set_text (self->title, title);
  gtk_editable_set_text (self->entry, text);
  ps_step_editor_changed_cb (self);
}

void
ps_step_editor_begin (PsStepEditor *self)
{
  const char *text = gtk_editable_get_text (self->entry);
  int start = (int) strlen ("wait ");

  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  if (g_str_has_prefix (text, "wait "))
    gtk_editable_select_region (self->entry, start, start + (int) strcspn (text + start, " "));
  else
    gtk_editable_set_position (self->entry, -1);
}

static void
ps_step_editor_activate_cb (PsStepEditor *self)
{
  g_signal_emit (self, entered_signal, 0);
}

static void
ps_step_editor_finalize (GObject *object)
{
  g_ptr_array_unref (PS_STEP_EDITOR (object)->steps);
  G_OBJECT_CLASS (ps_step_editor_parent_class)->finalize (object);
}

static void
ps_step_editor_class_init (PsStepEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_step_editor_finalize;
  entered_signal = g_signal_new ("entered", PS_TYPE_STEP_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  g_signal_new ("left", PS_TYPE_STEP_EDITOR, G_SIGNAL_RUN_LAST | G_SIGNAL_ACTION, 0, NULL, NULL,
                NULL, G_TYPE_NONE, 0);
  gtk_widget_class_add_binding_signal (widget_class, GDK_KEY_Escape, 0, "left", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-step-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsStepEditor, title);
  gtk_widget_class_bind_template_child (widget_class, PsStepEditor, entry);
  gtk_widget_class_bind_template_child (widget_class, PsStepEditor, meaning);
  gtk_widget_class_bind_template_callback (widget_class, ps_step_editor_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_step_editor_activate_cb);
}

static void
ps_step_editor_init (PsStepEditor *self)
{
  self->steps = ps_steps_new ();
  self->is_new = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
