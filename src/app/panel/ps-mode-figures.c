#include "app/panel/ps-mode-figures.h"

#include "app/datasheet/ps-place-button.h"
#include "app/panel/ps-limit-view.h"
#include "app/widgets/ps-field-editor.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

static const struct
{
  const char *title;
  const char *name_format; /* for screen readers */
} groups[PS_N_FIGURE_GROUPS] = {
  { N_ ("Clock"), NULL },
  { N_ ("Horizontal, in Pixels"), N_ ("%s, horizontal") },
  { N_ ("Vertical, in Lines"), N_ ("%s, vertical") },
};

struct _PsModeFigures
{
  AdwBin parent_instance;
  char *place;
  PsFieldEditor *editors[PS_N_FIGURES];
  PsLimitView *bars[PS_N_FIGURES];
};

G_DEFINE_FINAL_TYPE (PsModeFigures, ps_mode_figures, ADW_TYPE_BIN)

static PsFigure
ps_mode_figures_find (const char *key)
{
  PsFigure figure = 0;

  while (figure < PS_N_FIGURES && !g_str_equal (ps_figure_get_info (figure)->key, key))
    figure++;
  return figure;
}

static gboolean
ps_mode_figures_set_cb (PsContent *draft, const char *path, const char *value, gpointer data,
                        GError **error)
{
  PsModeFigures *self = data;
  g_autoptr (GPtrArray) modes = ps_content_list_editable_modes (draft);
  PsMode mode = ps_placed_modes_find (modes, self->place)->mode;

  return ps_figure_set (ps_mode_figures_find (path), &mode, value, error)
         && ps_content_set_mode (draft, self->place, &mode, error);
}

static void
ps_mode_figures_add_row (PsModeFigures *self, PsDocument *document, PsFigure figure, GtkGrid *grid,
                         int row, GtkWidget *refusal)
{
  const PsFigureInfo *info = ps_figure_get_info (figure);
  const char *name_format = groups[info->group].name_format;
  g_autofree char *path = g_strdup (info->key);
  g_autoptr (GString) name = g_string_new (name_format != NULL ? _ (name_format) : "%s");
  PsField field = { .path = path, .type = info->type };
  gboolean is_rate = info->group == PS_FIGURE_GROUP_CLOCK && info->type != PS_FIELD_FLAG;

  g_string_replace (name, "%s", _ (info->label), 1);
  self->editors[figure] =
      ps_field_editor_new_derived (document, &field, name->str, ps_mode_figures_set_cb, self);
  self->bars[figure] = g_object_new (PS_TYPE_LIMIT_VIEW, NULL);
  ps_field_editor_set_width_chars (self->editors[figure], is_rate ? 7 : 5);
  gtk_widget_set_halign (GTK_WIDGET (self->editors[figure]), GTK_ALIGN_END);
  g_signal_connect_swapped (self->editors[figure], "refused", G_CALLBACK (ps_text_label_update),
                            refusal);

  gtk_grid_attach (grid,
                   g_object_new (GTK_TYPE_LABEL, "label", _ (info->label), "xalign", 0.0, NULL), 0,
                   row, 1, 1);
  gtk_grid_attach (grid, ps_place_button_new (document, path, name->str), 1, row, 1, 1);
  gtk_grid_attach (grid, GTK_WIDGET (self->editors[figure]), 2, row, 1, 1);
  if (is_rate)
    gtk_grid_attach (grid,
                     g_object_new (GTK_TYPE_LABEL, "label", ps_unit_get_symbol (info->unit),
                                   "xalign", 0.0, "opacity", 0.65, NULL),
                     3, row, 1, 1);
  gtk_grid_attach (grid, GTK_WIDGET (self->bars[figure]), 4, row, 1, 1);
}

static GtkWidget *
ps_mode_figures_build_group (PsModeFigures *self, PsDocument *document, PsFigureGroup group)
{
  GtkWidget *card = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 5, NULL);
  GtkWidget *refusal = ps_text_label_new (NULL, "caption error");
  int row = 0;

  for (PsFigure figure = 0; figure < PS_N_FIGURES; figure++)
    if (ps_figure_get_info (figure)->group == group)
      ps_mode_figures_add_row (self, document, figure, grid, row++, refusal);

  g_object_set (refusal, "visible", FALSE, "max-width-chars", 20, NULL);
  gtk_widget_set_css_classes (card, (const char *[]){ "card", "padded", "compact", NULL });
  gtk_box_append (GTK_BOX (card), ps_text_label_new (_ (groups[group].title), "heading"));
  gtk_box_append (GTK_BOX (card), GTK_WIDGET (grid));
  gtk_box_append (GTK_BOX (card), refusal);
  return g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", card, "focusable", FALSE, NULL);
}

static void
ps_mode_figures_build (PsModeFigures *self, PsDocument *document)
{
  GtkWidget *box = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                 "homogeneous", TRUE, "max-children-per-line", PS_N_FIGURE_GROUPS,
                                 "column-spacing", 12, "row-spacing", 12, NULL);

  gtk_widget_add_css_class (box, "cards");
  for (PsFigureGroup group = 0; group < PS_N_FIGURE_GROUPS; group++)
    gtk_flow_box_append (GTK_FLOW_BOX (box), ps_mode_figures_build_group (self, document, group));
  adw_bin_set_child (ADW_BIN (self), box);
}

void
ps_mode_figures_update (PsModeFigures *self, PsDocument *document, const PsPlacedMode *placed)
{
  const PsPanel *panel = ps_document_get_content (document)->panel;

  if (self->place == NULL)
    ps_mode_figures_build (self, document);
  g_free (self->place);
  self->place = g_strdup (placed->path);

  for (PsFigure figure = 0; figure < PS_N_FIGURES; figure++)
    {
      g_autofree char *value = ps_figure_format (figure, &placed->mode);

      ps_field_editor_update (self->editors[figure], &(PsField){ .value = value });
      ps_limit_view_update (self->bars[figure], ps_figure_get_limits (figure, panel),
                            ps_figure_get (figure, &placed->mode),
                            ps_figure_get_info (figure)->unit);
    }
}

void
ps_mode_figures_focus (PsModeFigures *self, const char *key)
{
  PsFigure figure = ps_mode_figures_find (key);

  if (self->place == NULL || figure == PS_N_FIGURES)
    return;
  ps_widget_scroll_into_view (GTK_WIDGET (self->editors[figure]));
  gtk_widget_grab_focus (GTK_WIDGET (self->editors[figure]));
}

static void
ps_mode_figures_finalize (GObject *object)
{
  g_free (PS_MODE_FIGURES (object)->place);
  G_OBJECT_CLASS (ps_mode_figures_parent_class)->finalize (object);
}

static void
ps_mode_figures_class_init (PsModeFiguresClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_mode_figures_finalize;
}

static void
ps_mode_figures_init (PsModeFigures *self)
{
}
