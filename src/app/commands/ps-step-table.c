#include "app/commands/ps-step-table.h"

#include "app/commands/ps-step-row.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-command-edit.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-step-text.h"

#include <string.h>

/* A list this short is better seen whole. */
#define UNFOLDED_STEPS 30

typedef struct
{
  guint first; /* the step that selects it */
  guint count;
  gboolean open;
} Page;

struct _PsStepTable
{
  AdwBin parent_instance;
  GtkListView *view;
  GtkStringList *slots; /* only their number matters */
  GtkSelectionModel *selection;
  GPtrArray *items; /* the GtkListItem that show a line now */

  PsStepList list;
  PsSteps *steps; /* a copy, like the findings, since the document may change while it is hidden */
  PsFindings *findings;
  GArray *meanings;
  GArray *times;
  GArray *pages;
  GArray *lines; /* PsStepLine */
  char *filter;
};

G_DEFINE_FINAL_TYPE (PsStepTable, ps_step_table, ADW_TYPE_BIN)

static guint selected_signal;
static guint activated_signal;

static const PsStepLine *
ps_step_table_get_line (PsStepTable *self, guint position)
{
  return position < self->lines->len ? &g_array_index (self->lines, PsStepLine, position) : NULL;
}

static Page *
ps_step_table_find_page (PsStepTable *self, guint index)
{
  for (guint i = 0; i < self->pages->len; i++)
    {
      Page *page = &g_array_index (self->pages, Page, i);

      if (index >= page->first && index - page->first < page->count)
        return page;
    }
  return NULL;
}

/* A page keeps its fold through edits. A new one is open if it has something to explain. */
static void
ps_step_table_find_pages (PsStepTable *self, gboolean keep)
{
  g_autoptr (GArray) old = self->pages;
  const PsMeaning *meanings = &g_array_index (self->meanings, PsMeaning, 0);

  self->pages = g_array_new (FALSE, FALSE, sizeof (Page));
  for (guint i = 0; i < self->steps->len; i++)
    {
      Page fresh = { i, 0, self->steps->len <= UNFOLDED_STEPS };

      if (meanings[i].selects != NULL
          && (i == 0 || meanings[i - 1].selects == NULL
              || meanings[i - 1].page != meanings[i].page))
        g_array_append_val (self->pages, fresh);
      if (self->pages->len == 0)
        continue;

      Page *page = &g_array_index (self->pages, Page, self->pages->len - 1);

      page->count++;
      page->open |= meanings[i].command != NULL;
    }
  for (guint i = 0; keep && old->len == self->pages->len && i < old->len; i++)
    g_array_index (self->pages, Page, i).open = g_array_index (old, Page, i).open;
}

static gboolean
ps_step_table_matches (PsStepTable *self, const PsStepLine *line)
{
  g_autofree char *text = ps_step_format (line->step);
  g_autofree char *meaning = ps_step_explain_with_note (line->step, line->meaning);
  g_autofree char *both = g_strconcat (text, " ", meaning, NULL);
  g_autofree char *folded = g_utf8_casefold (both, -1);

  return strstr (folded, self->filter) != NULL;
}

/* Findings come gravest first, so a line keeps the first that concerns it. */
static void
ps_step_table_mark_findings (PsStepTable *self)
{
  for (guint i = 0; i < self->findings->len; i++)
    {
      const PsFinding *finding = self->findings->pdata[i];
      PsStepList list = PS_STEPS_ON;
      int index = -1;

      if (!ps_step_parse_path (finding->path, &list, &index) || list != self->list || index < 0)
        continue;
      for (guint n = 0; n < self->lines->len; n++)
        {
          PsStepLine *line = &g_array_index (self->lines, PsStepLine, n);

          if (line->finding == NULL && (guint) index - line->index <= line->folded)
            line->finding = finding;
        }
    }
}

static void
ps_step_table_show_item (PsStepTable *self, GtkListItem *item)
{
  const PsStepLine *line = ps_step_table_get_line (self, gtk_list_item_get_position (item));

  if (line != NULL)
    ps_step_row_show (PS_STEP_ROW (gtk_list_item_get_child (item)), line);
}

/* Slots only come and go at the end, so that the view keeps its place and its focus. */
static void
ps_step_table_lay_out (PsStepTable *self)
{
  guint had = g_list_model_get_n_items (G_LIST_MODEL (self->slots));
  const double *times = &g_array_index (self->times, double, 0);
  double shown_ms = NAN;

  g_array_set_size (self->lines, 0);
  for (guint i = 0, next_page = 0; i < self->steps->len; i++)
    {
      const Page *page =
          next_page < self->pages->len ? &g_array_index (self->pages, Page, next_page) : NULL;
      PsStepLine line = { self->steps->pdata[i], &g_array_index (self->meanings, PsMeaning, i), i,
                          times[i] != shown_ms ? times[i] : NAN };

      if (self->filter != NULL && !ps_step_table_matches (self, &line))
        continue;
      if (self->filter == NULL && page != NULL && page->first == i)
        {
          line.heads_page = page->count > 1;
          line.folded = page->open ? 0 : page->count - 1;
          next_page++;
        }
      shown_ms = times[i];
      i += line.folded;
      g_array_append_val (self->lines, line);
    }
  ps_step_table_mark_findings (self);

  guint kept = MIN (had, self->lines->len);
  g_autofree const char **added = g_new0 (const char *, self->lines->len - kept + 1);

  for (guint i = kept; i < self->lines->len; i++)
    added[i - kept] = "";
  if (had != self->lines->len)
    gtk_string_list_splice (self->slots, kept, had - kept, added);
  for (guint i = 0; i < self->items->len; i++)
    ps_step_table_show_item (self, self->items->pdata[i]);
  g_signal_emit (self, selected_signal, 0);
}

void
ps_step_table_show (PsStepTable *self, PsDocument *document, PsStepList list)
{
  const PsPanel *panel = ps_document_get_content (document)->panel;
  const PsFindings *findings = ps_document_get_findings (document);
  gboolean same = list == self->list;

  g_array_set_size (self->lines, 0);
  if (!same)
    gtk_selection_model_unselect_all (self->selection);
  self->list = list;
  g_ptr_array_unref (self->steps);
  g_array_unref (self->meanings);
  g_array_unref (self->times);
  self->steps = ps_steps_copy (ps_panel_get_steps (panel, list));
  self->meanings = ps_steps_list_meanings (self->steps);
  self->times = ps_panel_list_step_times (panel, list);
  g_ptr_array_set_size (self->findings, 0);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->path != NULL && g_str_has_prefix (finding->path, PS_COMMANDS_PATH_PREFIX))
        ps_findings_add (self->findings, finding->id, ps_finding_get_alarm (finding), finding->path,
                         "%s", finding->message);
    }
  ps_step_table_find_pages (self, same);
  ps_step_table_lay_out (self);
}

GtkBitset *
ps_step_table_dup_selection (PsStepTable *self)
{
  g_autoptr (GtkBitset) positions = gtk_selection_model_get_selection (self->selection);
  GtkBitset *indexes = gtk_bitset_new_empty ();

  for (guint i = 0; i < self->lines->len; i++)
    {
      const PsStepLine *line = &g_array_index (self->lines, PsStepLine, i);

      if (gtk_bitset_contains (positions, i))
        gtk_bitset_add_range (indexes, line->index, line->folded + 1);
    }
  return indexes;
}

/* Selects the lines that show any of these steps. */
static void
ps_step_table_select_lines (PsStepTable *self, guint index, guint count)
{
  guint first = 0;
  guint found = 0;

  for (guint i = 0; i < self->lines->len; i++)
    {
      const PsStepLine *line = &g_array_index (self->lines, PsStepLine, i);

      if (line->index + line->folded >= index && line->index < index + count && found++ == 0)
        first = i;
    }
  if (found == 0)
    {
      gtk_selection_model_unselect_all (self->selection);
      return;
    }

  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  /* This also sets where a selection with Shift starts. */
  gtk_widget_activate_action (GTK_WIDGET (self->view), "list.select-item", "(ubb)", first, FALSE,
                              FALSE);
  gtk_selection_model_select_range (self->selection, first, found, TRUE);
  gtk_widget_activate_action (GTK_WIDGET (self->view), "list.scroll-to-item", "u", first);
  if (focus == NULL || gtk_widget_is_ancestor (focus, GTK_WIDGET (self)))
    ps_step_table_focus (self);
}

void
ps_step_table_select (PsStepTable *self, guint index, guint count)
{
  Page *page = ps_step_table_find_page (self, index);

  if (page != NULL && !page->open && (index > page->first || count < page->count))
    {
      page->open = TRUE;
      ps_step_table_lay_out (self);
    }
  ps_step_table_select_lines (self, index, count);
}

/* GTK 4.8 cannot be told which item has the focus, so its widget is looked for. */
void
ps_step_table_focus (PsStepTable *self)
{
  g_autoptr (GtkBitset) positions = gtk_selection_model_get_selection (self->selection);
  guint wanted = gtk_bitset_is_empty (positions) ? 0 : gtk_bitset_get_minimum (positions);

  for (guint i = 0; i < self->items->len; i++)
    if (gtk_list_item_get_position (self->items->pdata[i]) == wanted)
      gtk_widget_grab_focus (
          gtk_widget_get_parent (gtk_list_item_get_child (self->items->pdata[i])));
}

static void
ps_step_table_fold (PsStepTable *self, guint index, gboolean open)
{
  Page *page = ps_step_table_find_page (self, index);

  if (page == NULL || page->open == open || self->filter != NULL)
    return;
  page->open = open;
  ps_step_table_lay_out (self);
  ps_step_table_select_lines (self, page->first, 1);
}

void
ps_step_table_toggle_folds (PsStepTable *self)
{
  gboolean any_folded = self->lines->len < self->steps->len;

  for (guint i = 0; i < self->pages->len; i++)
    g_array_index (self->pages, Page, i).open = any_folded;
  gtk_selection_model_unselect_all (self->selection);
  ps_step_table_lay_out (self);
}

gboolean
ps_step_table_has_pages (PsStepTable *self)
{
  return self->pages->len > 0;
}

void
ps_step_table_filter (PsStepTable *self, const char *words)
{
  g_autoptr (GtkBitset) selected = ps_step_table_dup_selection (self);

  g_free (self->filter);
  self->filter = *words != '\0' ? g_utf8_casefold (words, -1) : NULL;
  gtk_selection_model_unselect_all (self->selection);
  ps_step_table_lay_out (self);
  if (self->filter == NULL && !gtk_bitset_is_empty (selected))
    ps_step_table_select (self, gtk_bitset_get_minimum (selected), 1);
}

static gboolean
ps_step_table_fold_key_cb (GtkWidget *widget, GVariant *open, gpointer data)
{
  g_autoptr (GtkBitset) selected = ps_step_table_dup_selection (PS_STEP_TABLE (widget));

  if (!gtk_bitset_is_empty (selected))
    ps_step_table_fold (PS_STEP_TABLE (widget), gtk_bitset_get_minimum (selected),
                        g_variant_get_boolean (open));
  return TRUE;
}

static void
ps_step_table_toggled_cb (PsStepTable *self, GtkWidget *row)
{
  for (guint i = 0; i < self->items->len; i++)
    {
      GtkListItem *item = self->items->pdata[i];
      const PsStepLine *line = ps_step_table_get_line (self, gtk_list_item_get_position (item));

      if (gtk_list_item_get_child (item) != row || line == NULL)
        continue;
      ps_step_table_fold (self, line->index, line->folded > 0);
      return;
    }
}

static void
ps_step_table_activate_cb (PsStepTable *self, guint position)
{
  const PsStepLine *line = ps_step_table_get_line (self, position);

  if (line != NULL && line->folded > 0)
    ps_step_table_fold (self, line->index, TRUE);
  else if (line != NULL)
    {
      gtk_selection_model_select_item (self->selection, position, TRUE);
      g_signal_emit (self, activated_signal, 0);
    }
}

static void
ps_step_table_setup_cb (PsStepTable *self, GtkListItem *item)
{
  GtkWidget *row = g_object_new (PS_TYPE_STEP_ROW, NULL);

  g_signal_connect_object (row, "toggled", G_CALLBACK (ps_step_table_toggled_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_list_item_set_child (item, row);
}

static void
ps_step_table_bind_cb (PsStepTable *self, GtkListItem *item)
{
  g_ptr_array_add (self->items, item);
  ps_step_table_show_item (self, item);
}

static void
ps_step_table_unbind_cb (PsStepTable *self, GtkListItem *item)
{
  g_ptr_array_remove_fast (self->items, item);
}

static void
ps_step_table_selection_cb (PsStepTable *self)
{
  g_signal_emit (self, selected_signal, 0);
}

static void
ps_step_table_finalize (GObject *object)
{
  PsStepTable *self = PS_STEP_TABLE (object);

  g_ptr_array_unref (self->items);
  g_ptr_array_unref (self->steps);
  g_ptr_array_unref (self->findings);
  g_array_unref (self->meanings);
  g_array_unref (self->times);
  g_array_unref (self->pages);
  g_array_unref (self->lines);
  g_free (self->filter);
  G_OBJECT_CLASS (ps_step_table_parent_class)->finalize (object);
}

static void
ps_step_table_class_init (PsStepTableClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_step_table_finalize;
  selected_signal = g_signal_new ("selected", PS_TYPE_STEP_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
  activated_signal = g_signal_new ("activated", PS_TYPE_STEP_TABLE, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

/* The view would take these keys to move the focus. */
static void
ps_step_table_add_fold_keys (PsStepTable *self)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  for (gboolean open = FALSE; open <= TRUE; open++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (keys),
        gtk_shortcut_new_with_arguments (
            gtk_keyval_trigger_new (open ? GDK_KEY_Right : GDK_KEY_Left, 0),
            gtk_callback_action_new (ps_step_table_fold_key_cb, NULL, NULL), "b", open));
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}

static void
ps_step_table_init (PsStepTable *self)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  self->items = g_ptr_array_new ();
  self->steps = ps_steps_new ();
  self->findings = ps_findings_new ();
  self->meanings = ps_steps_list_meanings (self->steps);
  self->times = g_array_new (FALSE, FALSE, sizeof (double));
  self->pages = g_array_new (FALSE, FALSE, sizeof (Page));
  self->lines = g_array_new (FALSE, FALSE, sizeof (PsStepLine));
  self->slots = gtk_string_list_new (NULL);
  self->selection = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (self->slots)));
  self->view = GTK_LIST_VIEW (gtk_list_view_new (self->selection, factory));
  g_object_connect (factory, "swapped-object-signal::setup", ps_step_table_setup_cb, self,
                    "swapped-object-signal::bind", ps_step_table_bind_cb, self,
                    "swapped-object-signal::unbind", ps_step_table_unbind_cb, self, NULL);
  g_signal_connect_object (self->selection, "selection-changed",
                           G_CALLBACK (ps_step_table_selection_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->view, "activate", G_CALLBACK (ps_step_table_activate_cb), self);
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "steps");
  ps_widget_set_accessible_name (GTK_WIDGET (self->view), _ ("Steps"));
  ps_step_table_add_fold_keys (self);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view,
                                                   "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
}
