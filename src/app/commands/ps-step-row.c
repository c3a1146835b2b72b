#include "app/commands/ps-step-row.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"
#include "panel/commands/ps-step-text.h"

#include <string.h>

/* A packet may have 65535 bytes, which no line can show and Pango is slow to measure. */
#define MAX_SHOWN 400

struct _PsStepRow
{
  GtkBox parent_instance;
  GtkWidget *fold;
  GtkLabel *number;
  GtkLabel *time;
  GtkLabel *text;
  GtkLabel *meaning;
  GtkImage *badge;
};

G_DEFINE_FINAL_TYPE (PsStepRow, ps_step_row, GTK_TYPE_BOX)

static guint toggled_signal;

static char *
ps_step_line_explain (const PsStepLine *self)
{
  g_autofree char *meaning = ps_step_explain_with_note (self->step, self->meaning);

  if (self->folded == 0)
    return g_steal_pointer (&meaning);
  return g_strdup_printf (ngettext ("%s, and %u more step", "%s, and %u more steps", self->folded),
                          meaning, self->folded);
}

/* The command stands out from its parameters. */
static void
ps_step_row_show_text (PsStepRow *self, const PsStep *step, const char *text)
{
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  if (ps_step_is_sent (step) && ps_step_get_command (step) >= 0)
    {
      g_autofree char *command = g_strdup_printf ("%0*X", 2 * (int) step->command_size,
                                                  (guint) ps_step_get_command (step));
      const char *start =
          strstr (g_str_has_prefix (text, "type") ? text + strlen ("type 00") : text, command);
      PangoAttribute *bold = pango_attr_weight_new (PANGO_WEIGHT_BOLD);

      bold->start_index = start != NULL ? (guint) (start - text) : 0;
      bold->end_index = bold->start_index + (guint) strlen (command);
      pango_attr_list_insert (attributes, bold);
    }
  gtk_label_set_attributes (self->text, attributes);
  gtk_label_set_text (self->text, text);
  ps_widget_set_css_class (GTK_WIDGET (self->text), "accent", !ps_step_is_sent (step));
}

void
ps_step_row_show (PsStepRow *self, const PsStepLine *line)
{
  g_autofree char *number = g_strdup_printf ("%u", line->index + 1);
  g_autofree char *time =
      isnan (line->time_ms) ? g_strdup ("") : ps_quantity_format (line->time_ms, PS_UNIT_MS, 1);
  g_autofree char *whole = ps_step_format (line->step);
  g_autofree char *text = g_strndup (whole, MAX_SHOWN);
  g_autofree char *meaning = ps_step_line_explain (line);

  gtk_label_set_text (self->number, number);
  gtk_label_set_text (self->time, time);
  ps_step_row_show_text (self, line->step, text);
  gtk_label_set_text (self->meaning, meaning);
  /* A long write that has no meaning to show gets the whole line. */
  gtk_widget_set_visible (GTK_WIDGET (self->meaning), *meaning != '\0');
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->meaning), *meaning != '\0' ? meaning : NULL);
  gtk_widget_set_child_visible (self->fold, line->heads_page);
  if (line->heads_page)
    gtk_button_set_icon_name (GTK_BUTTON (self->fold),
                              line->folded > 0 ? "pan-end-symbolic" : "pan-down-symbolic");
  ps_widget_set_css_class (GTK_WIDGET (self), "page-head", line->heads_page);
  gtk_widget_set_child_visible (GTK_WIDGET (self->badge), line->finding != NULL);
  if (line->finding == NULL)
    return;
  ps_image_show_severity (self->badge, line->finding->severity);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->badge), line->finding->message);
}

static void
ps_step_row_clicked_cb (PsStepRow *self)
{
  g_signal_emit (self, toggled_signal, 0);
}

static GtkLabel *
ps_step_row_add_label (PsStepRow *self, int width_chars, double align, const char *css_class)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", align, "width-chars", width_chars, "max-width-chars",
                    width_chars, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", align == 0, NULL);

  gtk_widget_add_css_class (label, css_class);
  gtk_box_append (GTK_BOX (self), label);
  return GTK_LABEL (label);
}

static void
ps_step_row_class_init (PsStepRowClass *klass)
{
  toggled_signal = g_signal_new ("toggled", PS_TYPE_STEP_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
ps_step_row_init (PsStepRow *self)
{
  gtk_box_set_spacing (GTK_BOX (self), 10);
  gtk_widget_add_css_class (GTK_WIDGET (self), "step");
  self->fold = ps_icon_button_new ("pan-down-symbolic", _ ("Fold or Unfold the Page"));
  gtk_widget_set_can_focus (self->fold, FALSE);
  g_signal_connect_swapped (self->fold, "clicked", G_CALLBACK (ps_step_row_clicked_cb), self);
  gtk_box_append (GTK_BOX (self), self->fold);
  self->number = ps_step_row_add_label (self, 4, 1, "dim-label");
  self->time = ps_step_row_add_label (self, 9, 1, "dim-label");
  self->text = ps_step_row_add_label (self, 16, 0, "monospace");
  self->meaning = ps_step_row_add_label (self, 16, 0, "meaning");
  self->badge = g_object_new (GTK_TYPE_IMAGE, "width-request", 16, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->badge));
}
