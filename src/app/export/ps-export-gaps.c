#include "app/export/ps-export-gaps.h"

#include "app/widgets/ps-field-row.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#define MAX_HEIGHT 230

struct _PsExportGaps
{
  GtkBox parent_instance;
  GtkWidget *heading;
  GtkWidget *reasons; /* of the gaps that have no row */
  GtkWidget *rows;    /* each is named by its field's path */
};

G_DEFINE_FINAL_TYPE (PsExportGaps, ps_export_gaps, GTK_TYPE_BOX)

/* A field, or the three of a fact with limits. The count is 0 if the document lists neither. */
static PsRowFields
ps_export_gaps_find_fields (PsDocument *document, const char *path)
{
  static const char *const suffixes[PS_FIELD_ROW_MAX_FIELDS] = { ".min", ".typ", ".max" };
  PsRowFields found = { { ps_document_find_field (document, path) }, 1 };

  if (found.fields[0] != NULL)
    return found;
  for (found.count = 0; found.count < G_N_ELEMENTS (suffixes); found.count++)
    {
      g_autofree char *part = g_strconcat (path, suffixes[found.count], NULL);

      found.fields[found.count] = ps_document_find_field (document, part);
      if (found.fields[found.count] == NULL)
        return (PsRowFields){ 0 };
    }
  return found;
}

void
ps_export_gaps_update_rows (PsExportGaps *self, PsDocument *document)
{
  GtkWidget *next = NULL;

  for (GtkWidget *row = gtk_widget_get_first_child (self->rows); row != NULL; row = next)
    {
      PsRowFields fields = ps_export_gaps_find_fields (document, gtk_widget_get_name (row));

      next = gtk_widget_get_next_sibling (row);
      if (fields.count > 0 && ps_field_row_suits (PS_FIELD_ROW (row), &fields))
        ps_field_row_update (PS_FIELD_ROW (row), &fields);
      else
        gtk_list_box_remove (GTK_LIST_BOX (self->rows), row);
    }
}

static gboolean
ps_export_gaps_ensure_row (PsExportGaps *self, PsDocument *document, const char *path)
{
  PsRowFields fields = ps_export_gaps_find_fields (document, path);

  if (fields.count == 0)
    return FALSE;
  for (GtkWidget *row = gtk_widget_get_first_child (self->rows); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    if (g_str_equal (gtk_widget_get_name (row), path))
      return TRUE;

  PsFieldRow *added = ps_field_row_new (document, &fields);

  gtk_widget_set_name (GTK_WIDGET (added), path);
  ps_field_row_update (added, &fields);
  gtk_list_box_append (GTK_LIST_BOX (self->rows), GTK_WIDGET (added));
  return TRUE;
}

void
ps_export_gaps_update (PsExportGaps *self, PsDocument *document, const PsExport *export)
{
  g_autoptr (GString) reasons = g_string_new (NULL);
  gboolean lacking = export->gaps->len > 0;

  for (guint i = 0; i < export->gaps->len; i++)
    {
      const PsExportGap *gap = export->gaps->pdata[i];
      g_autofree char *remedy = ps_export_gap_describe (gap);

      if (gap->path == NULL || !ps_export_gaps_ensure_row (self, document, gap->path))
        g_string_append_printf (reasons, "%s%s", reasons->len > 0 ? "\n" : "", remedy);
    }

  gboolean has_rows = gtk_widget_get_first_child (self->rows) != NULL;
  const char *heading = _ ("Incomplete: this export cannot work without the following");

  if (!lacking)
    heading = _ ("Filled in. These values are now part of the profile");
  ps_text_label_update (self->heading, heading);
  ps_widget_set_css_class (self->heading, "warning", lacking);
  ps_text_label_update (self->reasons, reasons->str);
  gtk_widget_set_visible (self->rows, has_rows);
  gtk_widget_set_visible (GTK_WIDGET (self), lacking || has_rows);
}

void
ps_export_gaps_clear (PsExportGaps *self)
{
  ps_widget_remove_children (self->rows);
  gtk_widget_hide (GTK_WIDGET (self));
}

static void
ps_export_gaps_class_init (PsExportGapsClass *klass)
{
}

static void
ps_export_gaps_init (PsExportGaps *self)
{
  GtkWidget *body = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);

  self->heading = ps_text_label_new (NULL, "heading");
  self->reasons = ps_text_label_new (NULL, NULL);
  self->rows = ps_boxed_list_new ();
  ps_widget_set_accessible_name (self->rows, _ ("Fields that the export needs"));
  g_object_set (body, "margin-start", 2, "margin-end", 2, "margin-top", 2, "margin-bottom", 4,
                NULL);
  gtk_box_append (GTK_BOX (body), self->reasons);
  gtk_box_append (GTK_BOX (body), self->rows);

  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "visible", FALSE,
                NULL);
  gtk_box_append (GTK_BOX (self), self->heading);
  gtk_box_append (GTK_BOX (self),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                "propagate-natural-height", TRUE, "max-content-height", MAX_HEIGHT,
                                "child", body, NULL));
}
