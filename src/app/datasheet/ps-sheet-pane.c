#include "app/datasheet/ps-sheet-pane.h"

#include "app/datasheet/ps-sheet-view.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "datasheet/pages/ps-ocr.h"
#include "datasheet/pages/ps-page-pick.h"
#include "datasheet/pages/ps-page-search.h"

#include <string.h>

/* A table has a heading and a row, at least. */
#define MIN_TABLE_HEIGHT_POINTS 18
#define MIN_TABLE_WIDTH_POINTS 60
/* Of a figure that is too high for the pane, this much is shown above and below the interval. */
#define FIGURE_REACH_POINTS 260

struct _PsSheetPane
{
  AdwBin parent_instance;
  GtkEditable *search;
  GtkWidget *match_count;
  GtkEditable *page_entry;
  GtkWidget *page_count;
  PsSheetView *view;
  GtkWidget *hint;
  GtkWidget *put_button;
  GtkWidget *table_button;

  PsPdfPages *pages;
  GArray *matches; /* PsPagePlace; NULL without a search */
  guint match;
  char *target_name;
  PsSheetTarget target;
  char *value; /* what the selection would put into the target */
  char *refusal;
  GCancellable *recognition; /* NULL unless a page is going through OCR */
};

G_DEFINE_FINAL_TYPE (PsSheetPane, ps_sheet_pane, ADW_TYPE_BIN)

typedef struct
{
  PsPdfPages *pages;
  guint number;
} Job;

static guint picked_signal;
static guint region_signal;

PsPagePlace
ps_sheet_pane_get_selection (PsSheetPane *self)
{
  return ps_sheet_view_get_selection (self->view);
}

/* Names the unit that the field will take it in, since the page may print none beside it. */
static char *
ps_sheet_pane_describe_value (PsSheetPane *self)
{
  gboolean bare = self->target.is_number && strchr (self->value, ' ') == NULL
                  && self->target.unit != PS_UNIT_NONE;

  return bare ? g_strdup_printf (_ ("Put %s into %s, as %s?"), self->value, self->target.name,
                                 ps_unit_get_symbol (self->target.unit))
              : g_strdup_printf (_ ("Put “%s” into %s?"), self->value, self->target.name);
}

static char *
ps_sheet_pane_make_hint (PsSheetPane *self, gboolean is_table)
{
  gboolean has_selection = ps_sheet_pane_get_selection (self).page != 0;

  if (self->refusal != NULL)
    return g_strdup (self->refusal);
  if (self->recognition != NULL)
    return g_strdup (_ ("Recognizing the text in this page’s pictures…"));
  if (self->value != NULL)
    return ps_sheet_pane_describe_value (self);
  if (is_table)
    return g_strdup (_ ("Include the table’s headings and the labels of its rows."));
  if (self->target.name == NULL)
    return g_strdup (
        _ ("Drag over a table to have it read. To take a single number, click its field first."));
  if (has_selection)
    return g_strdup_printf (_ ("Select exactly one number for %s."), self->target.name);
  return g_strdup_printf (_ ("Click a value for %s, or drag over a table to have it read."),
                          self->target.name);
}

static void
ps_sheet_pane_update (PsSheetPane *self)
{
  PsPagePlace selection = ps_sheet_pane_get_selection (self);
  const PsPdfPage *page =
      selection.page != 0 ? ps_pdf_pages_get (self->pages, selection.page) : NULL;
  gboolean is_table = page != NULL && self->recognition == NULL
                      && ps_box_get_height (selection.box) >= MIN_TABLE_HEIGHT_POINTS
                      && selection.box.right - selection.box.left >= MIN_TABLE_WIDTH_POINTS;

  g_clear_pointer (&self->value, g_free);
  if (page != NULL && self->target.name != NULL && self->target.is_number)
    self->value = ps_page_pick_number (page, selection.box, self->target.unit);
  else if (page != NULL && self->target.name != NULL
           && ps_box_get_height (selection.box) < 2 * MIN_TABLE_HEIGHT_POINTS)
    self->value = ps_page_pick_text (page, selection.box);

  g_autofree char *hint = ps_sheet_pane_make_hint (self, is_table);

  ps_text_label_update (self->hint, hint);
  ps_widget_set_css_class (self->hint, "error", self->refusal != NULL);
  ps_widget_set_css_class (self->hint, "dim-label", self->refusal == NULL && self->value == NULL);
  gtk_widget_set_visible (self->put_button, self->value != NULL && self->refusal == NULL);
  gtk_widget_set_visible (self->table_button, is_table && self->refusal == NULL);
}

void
ps_sheet_pane_refuse (PsSheetPane *self, const char *reason)
{
  g_free (self->refusal);
  self->refusal = g_strdup (reason);
  ps_sheet_pane_update (self);
}

void
ps_sheet_pane_set_target (PsSheetPane *self, PsSheetTarget target)
{
  g_free (self->target_name);
  target.name = self->target_name = g_strdup (target.name);
  self->target = target;
  ps_sheet_pane_refuse (self, NULL);
}

static void
ps_job_free (gpointer data)
{
  ps_pdf_pages_unref (((Job *) data)->pages);
  g_free (data);
}

static void
ps_sheet_pane_recognize_thread (GTask *task, gpointer object, gpointer data,
                                GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;
  PsPdfPage *page = ps_page_recognize (job->pages, job->number, cancellable, &error);

  if (page != NULL)
    g_task_return_pointer (task, page, (GDestroyNotify) ps_pdf_page_free);
  else
    g_task_return_error (task, error);
}

static void
ps_sheet_pane_recognized_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  const Job *job = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;
  g_autoptr (PsPdfPage) fresh = g_task_propagate_pointer (G_TASK (result), &error);

  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;

  PsSheetPane *self = data;
  PsPdfPage *page = ps_pdf_pages_get (job->pages, job->number);

  /* Only the words change, because a thread may be reading the page's size to render it. */
  if (fresh != NULL)
    {
      g_array_unref (page->words);
      page->words = g_array_ref (fresh->words);
      page->recognized = TRUE;
    }
  g_clear_object (&self->recognition);
  ps_sheet_pane_refuse (self, error != NULL ? error->message : NULL);
}

/* A selection without words may be in a picture. */
static void
ps_sheet_pane_selected_cb (PsSheetPane *self)
{
  PsPagePlace selection = ps_sheet_pane_get_selection (self);
  const PsPdfPage *page =
      selection.page != 0 ? ps_pdf_pages_get (self->pages, selection.page) : NULL;
  g_autofree char *text = page != NULL ? ps_page_pick_text (page, selection.box) : NULL;

  if (page != NULL && text == NULL && !page->recognized && self->recognition == NULL)
    {
      self->recognition = g_cancellable_new ();

      g_autoptr (GTask) task =
          g_task_new (NULL, self->recognition, ps_sheet_pane_recognized_cb, self);
      Job job = { ps_pdf_pages_ref (self->pages), selection.page };

      g_task_set_task_data (task, g_memdup2 (&job, sizeof job), ps_job_free);
      g_task_run_in_thread (task, ps_sheet_pane_recognize_thread);
    }
  ps_sheet_pane_refuse (self, NULL);
}

static void
ps_sheet_pane_use (PsSheetPane *self, gboolean as_table)
{
  g_autofree char *value = g_strdup (self->value);

  if (as_table)
    g_signal_emit (self, region_signal, 0);
  else if (value != NULL)
    g_signal_emit (self, picked_signal, 0, value);
}

static void
ps_sheet_pane_clicked_cb (PsSheetPane *self, GtkWidget *button)
{
  ps_sheet_pane_use (self, button == self->table_button);
}

static void
ps_sheet_pane_activated_cb (PsSheetPane *self)
{
  ps_sheet_pane_use (self, self->value == NULL && gtk_widget_get_visible (self->table_button));
}

void
ps_sheet_pane_show (PsSheetPane *self, PsPagePlace place, gboolean marked)
{
  ps_sheet_view_highlight (self->view, self->matches);
  ps_sheet_view_select (self->view, (PsPagePlace){ 0 });
  ps_sheet_view_mark (self->view, marked ? place : (PsPagePlace){ 0 });
  ps_sheet_view_reveal (self->view, place);
  ps_sheet_pane_refuse (self, NULL);
}

void
ps_sheet_pane_show_figure (PsSheetPane *self, PsPagePlace figure, PsPagePlace row, const char *name)
{
  g_autoptr (GArray) labels = ps_pdf_pages_search (self->pages, name);
  PsPagePlace shown = figure.page != 0 ? figure : row;

  for (guint i = labels->len; i-- > 0;)
    {
      PsPagePlace label = g_array_index (labels, PsPagePlace, i);
      g_autofree char *text =
          label.page == shown.page
              ? ps_page_pick_text (ps_pdf_pages_get (self->pages, label.page), label.box)
              : NULL;

      /* "T1" is also the start of "T10". */
      if (text == NULL
          || g_utf8_strlen (text, -1) > g_utf8_strlen (name, -1) + (strchr (text, ' ') != NULL))
        g_array_remove_index (labels, i);
    }

  /* T1 and its like are the figure's. A name such as tPOR on another page has a figure there. */
  if (labels->len == 0 && row.page != 0 && row.page != shown.page
      && strpbrk (name, G_CSET_DIGITS) == NULL)
    shown = row;

  /* The name in the figure matters more than its row of the table. */
  PsPagePlace center = row;

  for (guint i = labels->len; i-- > 0;)
    if (!ps_box_holds (row.box, g_array_index (labels, PsPagePlace, i).box))
      center = g_array_index (labels, PsPagePlace, i);
  if (center.page == shown.page && ps_box_holds (shown.box, center.box)
      && ps_box_get_height (shown.box) > 2 * FIGURE_REACH_POINTS)
    {
      shown.box.top = CLAMP (center.box.top - FIGURE_REACH_POINTS, shown.box.top,
                             shown.box.bottom - 2 * FIGURE_REACH_POINTS);
      shown.box.bottom = shown.box.top + 2 * FIGURE_REACH_POINTS;
    }
  ps_sheet_pane_show (self, shown, FALSE);
  ps_sheet_view_highlight (self->view, labels);
  ps_sheet_view_mark (self->view, row);
}

static void
ps_sheet_pane_show_match (PsSheetPane *self)
{
  guint count = self->matches != NULL ? self->matches->len : 0;
  g_autofree char *text = g_strdup_printf ("%u/%u%s", MIN (self->match + 1, count), count,
                                           count == PS_SEARCH_MAX_MATCHES ? "+" : "");
  PsPagePlace place =
      count > 0 ? g_array_index (self->matches, PsPagePlace, self->match) : (PsPagePlace){ 0 };

  ps_text_label_update (self->match_count, self->matches != NULL ? text : NULL);
  ps_widget_set_css_class (GTK_WIDGET (self->search), "error", self->matches != NULL && count == 0);
  ps_sheet_view_highlight (self->view, self->matches);
  ps_sheet_view_select (self->view, place);
  ps_sheet_view_reveal (self->view, place);
  ps_sheet_pane_refuse (self, NULL);
}

static void
ps_sheet_pane_search_cb (PsSheetPane *self)
{
  const char *text = gtk_editable_get_text (self->search);

  g_clear_pointer (&self->matches, g_array_unref);
  self->match = 0;
  if (*text != '\0' && self->pages != NULL)
    {
      self->matches = ps_pdf_pages_search (self->pages, text);
      for (guint i = self->matches->len; i-- > 0
                                         && g_array_index (self->matches, PsPagePlace, i).page
                                                >= ps_sheet_view_get_page (self->view);)
        self->match = i;
    }
  ps_sheet_pane_show_match (self);
}

static void
ps_sheet_pane_step (PsSheetPane *self, int step)
{
  if (self->matches == NULL || self->matches->len == 0)
    return;
  self->match = (self->match + self->matches->len + step) % self->matches->len;
  ps_sheet_pane_show_match (self);
}

static void
ps_sheet_pane_next_cb (PsSheetPane *self)
{
  ps_sheet_pane_step (self, 1);
}

static void
ps_sheet_pane_previous_cb (PsSheetPane *self)
{
  ps_sheet_pane_step (self, -1);
}

static void
ps_sheet_pane_stop_search_cb (PsSheetPane *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

static void
ps_sheet_pane_moved_cb (PsSheetPane *self)
{
  g_autofree char *digits = g_strdup_printf ("%u", ps_sheet_view_get_page (self->view));
  g_autofree char *name =
      g_strdup_printf (_ ("Page %u of the datasheet"), ps_sheet_view_get_page (self->view));

  if (!g_str_equal (gtk_editable_get_text (self->page_entry), digits))
    gtk_editable_set_text (self->page_entry, digits);
  ps_widget_set_accessible_name (GTK_WIDGET (self->view), name);
}

static void
ps_sheet_pane_page_typed_cb (PsSheetPane *self)
{
  gint64 page = g_ascii_strtoll (gtk_editable_get_text (self->page_entry), NULL, 10);

  if (page > 0 && self->pages != NULL)
    ps_sheet_view_reveal (self->view, (PsPagePlace){ (guint) MIN (page, self->pages->pages->len) });
  ps_sheet_pane_moved_cb (self);
}

static void
ps_sheet_pane_zoom_action (GtkWidget *widget, const char *action, GVariant *steps)
{
  ps_sheet_view_zoom (PS_SHEET_PANE (widget)->view, g_variant_get_int32 (steps));
}

static void
ps_sheet_pane_search_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  gtk_widget_grab_focus (GTK_WIDGET (PS_SHEET_PANE (widget)->search));
  gtk_editable_select_region (PS_SHEET_PANE (widget)->search, 0, -1);
}

static void
ps_sheet_pane_use_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  ps_sheet_pane_activated_cb (PS_SHEET_PANE (widget));
}

/* From the search, whose match is then the table's first line. */
static void
ps_sheet_pane_extend_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  ps_sheet_view_extend_selection (PS_SHEET_PANE (widget)->view, GTK_ORIENTATION_VERTICAL, 1, FALSE);
}

static void
ps_sheet_pane_forget (PsSheetPane *self)
{
  g_cancellable_cancel (self->recognition);
  g_clear_object (&self->recognition);
  g_clear_pointer (&self->matches, g_array_unref);
  g_clear_pointer (&self->pages, ps_pdf_pages_unref);
}

void
ps_sheet_pane_set_pages (PsSheetPane *self, PsPdfPages *pages)
{
  g_autofree char *count = g_strdup_printf ("/ %u", pages->pages->len);

  if (pages == self->pages)
    return;
  ps_sheet_pane_forget (self);
  self->pages = ps_pdf_pages_ref (pages);
  ps_sheet_view_set_pages (self->view, pages);
  ps_text_label_update (self->page_count, count);
  gtk_editable_set_text (self->search, "");
  ps_sheet_pane_refuse (self, NULL);
}

static void
ps_sheet_pane_finalize (GObject *object)
{
  PsSheetPane *self = PS_SHEET_PANE (object);

  g_free (self->target_name);
  g_free (self->value);
  g_free (self->refusal);
  G_OBJECT_CLASS (ps_sheet_pane_parent_class)->finalize (object);
}

static void
ps_sheet_pane_dispose (GObject *object)
{
  ps_sheet_pane_forget (PS_SHEET_PANE (object));
  G_OBJECT_CLASS (ps_sheet_pane_parent_class)->dispose (object);
}

static void
ps_sheet_pane_class_init (PsSheetPaneClass *klass)
{
  static const int zoom_keys[][2] = {
    { GDK_KEY_plus, 1 }, { GDK_KEY_equal, 1 }, { GDK_KEY_minus, -1 }, { GDK_KEY_0, 0 }
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_sheet_pane_dispose;
  G_OBJECT_CLASS (klass)->finalize = ps_sheet_pane_finalize;
  gtk_widget_class_install_action (widget_class, "sheet.zoom", "i", ps_sheet_pane_zoom_action);
  gtk_widget_class_install_action (widget_class, "sheet.search", NULL, ps_sheet_pane_search_action);
  gtk_widget_class_install_action (widget_class, "sheet.use", NULL, ps_sheet_pane_use_action);
  gtk_widget_class_install_action (widget_class, "sheet.extend", NULL, ps_sheet_pane_extend_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Down, GDK_SHIFT_MASK, "sheet.extend",
                                       NULL);
  for (guint i = 0; i < G_N_ELEMENTS (zoom_keys); i++)
    gtk_widget_class_add_binding_action (widget_class, zoom_keys[i][0], GDK_CONTROL_MASK,
                                         "sheet.zoom", "i", zoom_keys[i][1]);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Return, GDK_CONTROL_MASK, "sheet.use",
                                       NULL);
  picked_signal = g_signal_new ("picked", PS_TYPE_SHEET_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  region_signal = g_signal_new ("region", PS_TYPE_SHEET_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);

  g_type_ensure (PS_TYPE_SHEET_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-sheet-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsSheetPane, search);
  gtk_widget_class_bind_template_child (widget_class, PsSheetPane, match_count);
  gtk_widget_class_bind_template_child (widget_class, PsSheetPane, page_entry);
  gtk_widget_class_bind_template_child (widget_class, PsSheetPane, page_count);
  gtk_widget_class_bind_template_child (widget_class, PsSheetPane, view);
  gtk_widget_class_bind_template_child (widget_class, PsSheetPane, hint);
  gtk_widget_class_bind_template_child (widget_class, PsSheetPane, put_button);
  gtk_widget_class_bind_template_child (widget_class, PsSheetPane, table_button);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_pane_search_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_pane_next_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_pane_previous_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_pane_stop_search_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_pane_page_typed_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_pane_moved_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_pane_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_pane_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_sheet_pane_clicked_cb);
}

static void
ps_sheet_pane_init (PsSheetPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
