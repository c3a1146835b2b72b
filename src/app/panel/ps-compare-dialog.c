#include "app/panel/ps-compare-dialog.h"

#include "app/widgets/ps-text-table.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-search.h"
#include "edid/ps-edid-fields.h"
#include "panel/replace/ps-replace.h"

#define MAX_ROWS 150

#define PS_TYPE_COMPARE_DIALOG (ps_compare_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsCompareDialog, ps_compare_dialog, PS, COMPARE_DIALOG, AdwWindow)

struct _PsCompareDialog
{
  AdwWindow parent_instance;
  GtkStack *stack;
  GtkWidget *switcher;
  GtkWidget *question;
  GtkWidget *verdict;
  GtkBox *replacement;
  GtkBox *differences;
  GtkWidget *count;
  GtkEditable *search;

  PsTextTable *table;
  char *names[2];
  PsFields *fields[2];
  GArray *changes;
};

G_DEFINE_FINAL_TYPE (PsCompareDialog, ps_compare_dialog, ADW_TYPE_WINDOW)

static void
ps_compare_dialog_show_replacement (PsCompareDialog *self, const PsPanel *original,
                                    const PsPanel *candidate)
{
  static const struct
  {
    PsTextTableMark mark;
    const char *css_class;
  } looks[] = {
    [PS_VERDICT_FITS] = { PS_TABLE_GOOD, "success" },
    [PS_VERDICT_CHANGES] = { PS_TABLE_CAUTION, "warning" },
    [PS_VERDICT_UNKNOWN] = { PS_TABLE_UNSURE, "warning" },
    [PS_VERDICT_INCOMPATIBLE] = { PS_TABLE_BAD, "error" },
    [PS_VERDICT_DANGEROUS] = { PS_TABLE_BAD, "error" },
  };
  g_autoptr (PsReplacement) replacement = ps_replacement_check (original, candidate);
  g_autofree char *question =
      g_strdup_printf (_ ("Can %s replace %s?"), self->names[1], self->names[0]);
  PsTextTable *table = ps_text_table_new (3);

  ps_text_label_update (self->question, question);
  ps_text_label_update (self->verdict, replacement->summary);
  gtk_widget_add_css_class (self->verdict, looks[replacement->verdict].css_class);
  for (guint i = 0; i < replacement->items->len; i++)
    {
      const PsReplaceItem *item = replacement->items->pdata[i];

      ps_text_table_put (table, looks[item->verdict].mark,
                         _ (ps_choice_find_code (ps_aspect_choices, item->aspect)->label),
                         _ (ps_choice_find_code (ps_verdict_choices, item->verdict)->label),
                         item->message);
    }
  ps_text_table_finish (table);
  gtk_box_append (self->replacement, GTK_WIDGET (table));
}

static void
ps_compare_dialog_list (PsCompareDialog *self)
{
  guint matches = 0;

  for (guint i = 0; i < self->changes->len; i++)
    {
      const PsFieldChange *change = &g_array_index (self->changes, PsFieldChange, i);
      const PsField *field = change->before != NULL ? change->before : change->after;
      g_autofree char *words = g_strconcat (field->label, " ", field->path, NULL);

      if (!ps_text_matches (words, gtk_editable_get_text (self->search)) || ++matches > MAX_ROWS)
        continue;

      g_autofree char *before =
          change->before != NULL ? ps_field_format (change->before) : g_strdup ("–");
      g_autofree char *after =
          change->after != NULL ? ps_field_format (change->after) : g_strdup ("–");

      if (matches == 1)
        ps_text_table_put (self->table, PS_TABLE_HEADER, _ ("Field"), self->names[0],
                           self->names[1], _ ("Path"));
      ps_text_table_put (self->table, PS_TABLE_PLAIN, field->label, before, after, field->path);
    }
  ps_text_table_finish (self->table);

  g_autofree char *count =
      matches > MAX_ROWS
          ? g_strdup_printf (_ ("The first %u of %u differences. Search to narrow them down."),
                             MAX_ROWS, matches)
          : g_strdup_printf (ngettext ("%u difference", "%u differences", matches), matches);

  ps_text_label_update (self->count, self->changes->len > 0 ? count : _ ("No field differs."));
}

void
ps_compare_dialog_present (GtkWidget *parent, const PsContent *ours, const PsContent *theirs)
{
  PsCompareDialog *self =
      g_object_new (PS_TYPE_COMPARE_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  const PsContent *sides[] = { ours, theirs };
  gboolean both_profiles = ours->panel != NULL && theirs->panel != NULL;

  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    {
      const PsEdid *edid = ps_content_get_edid (sides[i]);

      self->names[i] = ps_content_dup_name (sides[i]);
      /* A bare EDID can only be compared with another EDID. */
      self->fields[i] = both_profiles  ? ps_content_list_fields (sides[i])
                        : edid != NULL ? ps_edid_list_fields (edid)
                                       : ps_fields_new ();
    }
  if (g_str_equal (self->names[0], self->names[1]))
    {
      g_autofree char *name = self->names[1];

      self->names[1] = g_strdup_printf (_ ("The other %s"), name);
    }

  self->changes = ps_fields_diff (self->fields[0], self->fields[1]);
  self->table = ps_text_table_new (4);
  gtk_box_append (self->differences, GTK_WIDGET (self->table));
  ps_compare_dialog_list (self);
  if (both_profiles)
    ps_compare_dialog_show_replacement (self, ours->panel, theirs->panel);
  else
    {
      gtk_stack_set_visible_child_name (self->stack, "differences");
      adw_header_bar_set_title_widget (
          ADW_HEADER_BAR (gtk_widget_get_ancestor (self->switcher, ADW_TYPE_HEADER_BAR)), NULL);
    }
  gtk_window_present (GTK_WINDOW (self));
}

static void
ps_compare_dialog_finalize (GObject *object)
{
  PsCompareDialog *self = PS_COMPARE_DIALOG (object);

  g_array_unref (self->changes);
  for (guint i = 0; i < G_N_ELEMENTS (self->names); i++)
    {
      g_free (self->names[i]);
      g_ptr_array_unref (self->fields[i]);
    }
  G_OBJECT_CLASS (ps_compare_dialog_parent_class)->finalize (object);
}

static void
ps_compare_dialog_class_init (PsCompareDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_compare_dialog_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-compare-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsCompareDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, PsCompareDialog, switcher);
  gtk_widget_class_bind_template_child (widget_class, PsCompareDialog, question);
  gtk_widget_class_bind_template_child (widget_class, PsCompareDialog, verdict);
  gtk_widget_class_bind_template_child (widget_class, PsCompareDialog, replacement);
  gtk_widget_class_bind_template_child (widget_class, PsCompareDialog, differences);
  gtk_widget_class_bind_template_child (widget_class, PsCompareDialog, count);
  gtk_widget_class_bind_template_child (widget_class, PsCompareDialog, search);
  gtk_widget_class_bind_template_callback (widget_class, ps_compare_dialog_list);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ps_compare_dialog_init (PsCompareDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
