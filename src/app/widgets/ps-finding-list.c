#include "app/widgets/ps-finding-list.h"

#include "app/ps-pages.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "document/ps-inherited-findings.h"

typedef struct
{
  PsFindingList *list;
  guint index;
  GtkWidget *box;
  GtkWidget *go;
  GtkImage *icon;
  GtkWidget *message;
  GtkWidget *place;
  GtkWidget *fix;
} Row;

struct _PsFindingList
{
  GtkBox parent_instance;
  PsDocument *document;
  GPtrArray *rows;
  GtkWidget *heading; /* between the user's own findings and the inherited ones */
  gboolean one_line;
};

G_DEFINE_FINAL_TYPE (PsFindingList, ps_finding_list, GTK_TYPE_BOX)

static const PsFinding *
ps_finding_row_get (const Row *row)
{
  return ps_document_get_findings (row->list->document)->pdata[row->index];
}

static void
ps_finding_row_go_cb (Row *row)
{
  ps_shell_go_to (row->box, ps_finding_row_get (row)->path);
}

static void
ps_finding_row_fix_cb (Row *row)
{
  PsFindingList *list = row->list; /* the fix may take the row away */
  g_autoptr (GError) error = NULL;

  if (!ps_document_apply_fix (list->document, ps_finding_row_get (row), &error))
    ps_dialog_tell (GTK_WIDGET (list), _ ("Could Not Fix It"), error->message);
}

static gboolean
ps_finding_row_tooltip_cb (GtkWidget *button, int x, int y, gboolean by_keyboard,
                           GtkTooltip *tooltip, Row *row)
{
  /* A page that is off screen has not caught up with the document. */
  if (row->index >= ps_document_get_findings (row->list->document)->len)
    return FALSE;

  const PsFinding *finding = ps_finding_row_get (row);

  gtk_tooltip_set_text (tooltip, button == row->fix ? finding->fix_label : finding->message);
  return TRUE;
}

static void
ps_finding_list_add_row (PsFindingList *self)
{
  Row *row = g_new0 (Row, 1);
  GtkBox *content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));

  row->list = self;
  row->index = self->rows->len;
  row->box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  row->icon = GTK_IMAGE (gtk_image_new ());
  row->message = ps_text_label_new (NULL, NULL);
  row->place = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_START, "max-width-chars",
                             44, "xalign", 1.0, "css-classes",
                             (const char *[]){ "caption", "accent", NULL }, NULL);
  row->go =
      g_object_new (GTK_TYPE_BUTTON, "child", content, "has-frame", FALSE, "hexpand", TRUE, NULL);
  row->fix = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Fix"), "valign", GTK_ALIGN_CENTER, NULL);
  if (self->one_line)
    g_object_set (row->message, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

  gtk_widget_set_hexpand (row->message, TRUE);
  gtk_widget_add_css_class (row->go, "finding");
  gtk_box_append (content, GTK_WIDGET (row->icon));
  gtk_box_append (content, row->message);
  gtk_box_append (content, row->place);
  gtk_box_append (GTK_BOX (row->box), row->go);
  gtk_box_append (GTK_BOX (row->box), row->fix);
  gtk_box_append (GTK_BOX (self), row->box);
  g_signal_connect_swapped (row->go, "clicked", G_CALLBACK (ps_finding_row_go_cb), row);
  g_signal_connect_swapped (row->fix, "clicked", G_CALLBACK (ps_finding_row_fix_cb), row);
  g_signal_connect (row->go, "query-tooltip", G_CALLBACK (ps_finding_row_tooltip_cb), row);
  g_signal_connect (row->fix, "query-tooltip", G_CALLBACK (ps_finding_row_tooltip_cb), row);
  gtk_widget_set_has_tooltip (row->go, self->one_line);
  gtk_widget_set_has_tooltip (row->fix, TRUE);
  g_ptr_array_add (self->rows, row);
}

/* Where a click leads, by its labels: "Electrical › Power". */
static char *
ps_finding_row_describe_place (const Row *row, const char *path)
{
  if (path == NULL)
    return NULL;

  const char *page = ps_pages_get_title_for_path (path);
  g_autofree char *label = ps_document_dup_label (row->list->document, path);

  return label != NULL ? g_strconcat (page, " › ", label, NULL) : g_strdup (page);
}

static void
ps_finding_row_update (const Row *row)
{
  const PsFinding *finding = ps_finding_row_get (row);
  g_autofree char *place = ps_finding_row_describe_place (row, finding->path);

  ps_text_label_update (row->place, place);
  ps_image_show_severity (row->icon, ps_finding_get_alarm (finding));
  gtk_widget_set_visible (row->fix, finding->fix_label != NULL);
  if (g_str_equal (gtk_label_get_text (GTK_LABEL (row->message)), finding->message))
    return;
  ps_text_label_update (row->message, finding->message);
  ps_widget_set_accessible_name (row->go, finding->message);
}

void
ps_finding_list_update (PsFindingList *self, PsDocument *document, guint max_rows)
{
  guint count = MIN (ps_document_get_findings (document)->len, max_rows);
  guint own = ps_findings_count_own (ps_document_get_findings (document));

  self->document = document;
  while (self->rows->len > count)
    {
      g_autofree Row *row = g_ptr_array_steal_index (self->rows, self->rows->len - 1);

      gtk_box_remove (GTK_BOX (self), row->box);
    }
  while (self->rows->len < count)
    ps_finding_list_add_row (self);
  for (guint i = 0; i < count; i++)
    ps_finding_row_update (self->rows->pdata[i]);

  gtk_widget_set_visible (self->heading, own < count);
  if (own < count)
    gtk_box_reorder_child_after (GTK_BOX (self), self->heading,
                                 own > 0 ? ((Row *) self->rows->pdata[own - 1])->box : NULL);
}

void
ps_finding_list_set_one_line (PsFindingList *self)
{
  self->one_line = TRUE;
}

static void
ps_finding_list_finalize (GObject *object)
{
  g_ptr_array_unref (PS_FINDING_LIST (object)->rows);
  G_OBJECT_CLASS (ps_finding_list_parent_class)->finalize (object);
}

static void
ps_finding_list_class_init (PsFindingListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_finding_list_finalize;
}

static void
ps_finding_list_init (PsFindingList *self)
{
  self->rows = g_ptr_array_new_with_free_func (g_free);
  self->heading = ps_text_label_new (_ ("Came with the document"), "caption-heading dim-label");
  g_object_set (self->heading, "margin-start", 8, "margin-top", 6, "margin-bottom", 2, "visible",
                FALSE, NULL);
  gtk_box_append (GTK_BOX (self), self->heading);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
}
