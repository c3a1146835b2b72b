#include "app/edid/ps-outline.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#include <string.h>

#define INDENT 12
/* With more blocks than this, only the selected one shows what is in it. */
#define MAX_OPEN_BLOCKS 4

typedef struct
{
  GtkListBoxRow *row;
  GtkWidget *texts;
  GtkWidget *label;
  GtkWidget *summary;
  GtkWidget *mark;
  char *path;
} Row;

struct _PsOutline
{
  AdwBin parent_instance;
  GtkListBox *list;
  GArray *rows; /* of Row; they are used again, so that an edit keeps the focus and the scrolling */
  gboolean updating;
  guint announce_id;
};

G_DEFINE_FINAL_TYPE (PsOutline, ps_outline, ADW_TYPE_BIN)

static guint picked_signal;

gboolean
ps_path_is_within (const char *path, const char *section)
{
  return path != NULL && section != NULL && g_str_has_prefix (path, section)
         && (path[strlen (section)] == '\0' || path[strlen (section)] == '.');
}

static void
ps_outline_clear_row (gpointer row)
{
  g_free (((Row *) row)->path);
}

static GtkWidget *
ps_outline_new_label (void)
{
  return g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

static Row *
ps_outline_ensure_row (PsOutline *self, guint index)
{
  if (index == self->rows->len)
    {
      GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
      Row row = {
        .row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", line, NULL),
        .texts =
            g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE,
                          "valign", GTK_ALIGN_CENTER, "margin-top", 3, "margin-bottom", 3, NULL),
        .label = ps_outline_new_label (),
        .summary = ps_outline_new_label (),
        .mark = gtk_image_new (),
      };

      gtk_widget_add_css_class (row.summary, "caption");
      gtk_widget_add_css_class (row.summary, "dim-label");
      gtk_box_append (GTK_BOX (row.texts), row.label);
      gtk_box_append (GTK_BOX (row.texts), row.summary);
      if (index < PS_N_JOBS)
        gtk_box_append (GTK_BOX (line),
                        g_object_new (GTK_TYPE_IMAGE, "icon-name", ps_jobs[index].icon_name,
                                      "margin-end", 4, NULL));
      gtk_box_append (GTK_BOX (line), row.texts);
      gtk_box_append (GTK_BOX (line), row.mark);
      gtk_list_box_append (self->list, GTK_WIDGET (row.row));
      g_array_append_val (self->rows, row);
    }
  return &g_array_index (self->rows, Row, index);
}

static void
ps_outline_show (Row *row, const PsSection *section, const PsFindings *findings)
{
  const PsFinding *worst = NULL;

  for (guint i = 0; i < findings->len && worst == NULL; i++)
    if (ps_path_is_within (((const PsFinding *) findings->pdata[i])->path, section->path))
      worst = findings->pdata[i];

  if (g_strcmp0 (gtk_label_get_text (GTK_LABEL (row->label)), section->label) != 0)
    ps_widget_set_accessible_name (GTK_WIDGET (row->row), section->label);
  g_free (row->path);
  row->path = g_strdup (section->path);
  ps_text_label_update (row->label, section->label);
  ps_text_label_update (row->summary, section->summary);
  ps_widget_set_css_class (row->label, "heading", section->depth == 0);
  gtk_widget_set_margin_start (row->texts, (int) section->depth * INDENT);
  gtk_widget_set_visible (row->mark,
                          worst != NULL && ps_finding_get_alarm (worst) != PS_SEVERITY_NOTE);
  if (worst != NULL)
    ps_image_show_severity (GTK_IMAGE (row->mark), ps_finding_get_alarm (worst));
}

static void
ps_outline_select (PsOutline *self, GtkListBoxRow *row, gboolean had_focus)
{
  if (gtk_list_box_get_selected_row (self->list) == row)
    return;
  gtk_list_box_select_row (self->list, row);
  ps_widget_scroll_into_view (GTK_WIDGET (row));
  if (had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (row));
}

void
ps_outline_update (PsOutline *self, PsByteMap *map, PsJobKind job, const PsSection *selected,
                   const PsFindings *findings)
{
  const PsSections *sections = ps_byte_map_get_sections (map);
  g_autofree char *title = g_strdup (_ ("All Modes"));
  const char *selected_path = selected != NULL ? selected->path : NULL;
  gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL;
  guint block_count = 0, count = 0, selected_index = job;

  for (guint i = 0; i < sections->len; i++)
    block_count += ((const PsSection *) sections->pdata[i])->depth == 0;

  self->updating = TRUE;
  for (PsJobKind i = PS_JOB_MODES; i < PS_N_JOBS; i++)
    {
      g_autofree char *path = g_strdup (ps_jobs[i].path);
      g_autofree char *label = g_strdup (_ (ps_jobs[i].title));
      g_autofree char *summary = ps_job_kind_describe (i, ps_byte_map_get_edid (map));

      ps_outline_show (ps_outline_ensure_row (self, count++),
                       &(PsSection){ .path = path, .label = label, .summary = summary }, findings);
    }
  ps_outline_show (ps_outline_ensure_row (self, count++), &(PsSection){ .label = title }, findings);
  for (guint i = 0; i < sections->len; i++)
    {
      const PsSection *section = sections->pdata[i];
      gboolean always = section->depth == 0
                        || (section->depth == 1 && section->kind != PS_SECTION_ENTRY
                            && block_count <= MAX_OPEN_BLOCKS);

      if (!always && !ps_path_is_within (selected_path, section->parent))
        continue;
      if (section == selected)
        selected_index = count;
      ps_outline_show (ps_outline_ensure_row (self, count++), section, findings);
    }

  ps_outline_select (self, ps_outline_ensure_row (self, selected_index)->row, had_focus);
  for (guint i = count; i < self->rows->len; i++)
    gtk_list_box_remove (self->list, GTK_WIDGET (g_array_index (self->rows, Row, i).row));
  g_array_set_size (self->rows, count);
  self->updating = FALSE;
}

static gboolean
ps_outline_announce_cb (gpointer data)
{
  PsOutline *self = data;
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->list);

  self->announce_id = 0;
  if (row != NULL)
    {
      g_autofree char *path =
          g_strdup (g_array_index (self->rows, Row, gtk_list_box_row_get_index (row)).path);

      g_signal_emit (self, picked_signal, 0, path);
    }
  return G_SOURCE_REMOVE;
}

/* Picking can remove rows, and the list is not done with the one that was clicked. */
static void
ps_outline_selected_cb (PsOutline *self, GtkListBoxRow *row)
{
  if (!self->updating && row != NULL && self->announce_id == 0)
    self->announce_id = g_idle_add_full (G_PRIORITY_HIGH, ps_outline_announce_cb, self, NULL);
}

/* Tab enters at the selected row and leaves at once, instead of picking every row on the way. */
static gboolean
ps_outline_focus (GtkWidget *widget, GtkDirectionType direction)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (PS_OUTLINE (widget)->list);

  return gtk_widget_get_focus_child (widget) == NULL && row != NULL
         && gtk_widget_grab_focus (GTK_WIDGET (row));
}

static void
ps_outline_header_cb (GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  if (gtk_list_box_row_get_index (row) != PS_N_JOBS || gtk_list_box_row_get_header (row) != NULL)
    return;

  GtkWidget *header =
      ps_text_label_new (_ ("Every field"), "caption-heading dim-label outline-header");

  gtk_list_box_row_set_header (row, header);
}

static void
ps_outline_dispose (GObject *object)
{
  g_clear_handle_id (&PS_OUTLINE (object)->announce_id, g_source_remove);
  G_OBJECT_CLASS (ps_outline_parent_class)->dispose (object);
}

static void
ps_outline_finalize (GObject *object)
{
  g_array_unref (PS_OUTLINE (object)->rows);
  G_OBJECT_CLASS (ps_outline_parent_class)->finalize (object);
}

static void
ps_outline_class_init (PsOutlineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_outline_dispose;
  G_OBJECT_CLASS (klass)->finalize = ps_outline_finalize;
  widget_class->focus = ps_outline_focus;
  picked_signal = g_signal_new ("picked", PS_TYPE_OUTLINE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_STRING);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "edid.remove", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_d, GDK_ALT_MASK, "edid.duplicate",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Up, GDK_ALT_MASK, "edid.move-up",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Down, GDK_ALT_MASK, "edid.move-down",
                                       NULL);
}

static void
ps_outline_init (PsOutline *self)
{
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  g_array_set_clear_func (self->rows, ps_outline_clear_row);
  self->list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_BROWSE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->list), "navigation-sidebar");
  ps_widget_set_accessible_name (GTK_WIDGET (self->list), _ ("Outline"));
  g_signal_connect_swapped (self->list, "row-selected", G_CALLBACK (ps_outline_selected_cb), self);
  gtk_list_box_set_header_func (self->list, ps_outline_header_cb, NULL, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->list));
}
