#include "datasheet/tables/ps-limit-table.h"

#include "datasheet/tables/ps-limit-heading.h"

#define MAX_LINES_WITHOUT_FIGURES 40

static gboolean
has_only_words (const PsLimitRow *row)
{
  return row->placement == PS_PLACEMENT_NONE;
}

/* The words of the nearest line without figures, looking @step lines at a time past those that
 * have only a remark. */
static char *
find_neighbour (const GArray *rows, guint index, int step)
{
  for (guint i = index + step; i < rows->len; i += step)
    {
      const PsLimitRow *row = &g_array_index (rows, PsLimitRow, i);

      if (!has_only_words (row) || i + 4 < index || i > index + 4)
        break;
      if (row->label[0] != '\0')
        return g_strdup (row->label);
    }
  return g_strdup ("");
}

/* A merged cell's text is in its first row only. */
static char *
find_merged_cells (const PsSheet *sheet, const GArray *rows, guint index)
{
  double start =
      ps_line_get_cell (&sheet->lines[g_array_index (rows, PsLimitRow, index).line], 0)->start;
  GString *text = g_string_new (NULL);

  for (guint i = index; i-- > 0 && start > 0 && index - i < MAX_LINES_WITHOUT_FIGURES;)
    {
      const PsLine *line = &sheet->lines[g_array_index (rows, PsLimitRow, i).line];

      for (guint cell = line->cells->len; cell-- > 0;)
        if (ps_line_get_cell (line, cell)->start < start
            && ps_table_figure_parse (ps_line_get_cell (line, cell)->text).kind
                   != PS_TABLE_FIGURE_NUMBER)
          {
            g_string_prepend (text, "  ");
            g_string_prepend (text, ps_line_get_cell (line, cell)->text);
          }
      start = MIN (start, ps_line_get_cell (line, 0)->start);
    }
  return g_strchomp (g_string_free (text, FALSE));
}

/* A merged cell's unit is in its first row, or on a line of its own between the rows. */
static PsUnit
find_shared_unit (const GArray *rows, guint index, gboolean separated)
{
  static const int steps[] = { -1, 1, -2, 2 };

  for (guint i = 0; i < (separated ? 1 : G_N_ELEMENTS (steps)); i++)
    {
      const PsLimitRow *other =
          index + steps[i] < rows->len ? &g_array_index (rows, PsLimitRow, index + steps[i]) : NULL;

      if (other != NULL && separated)
        return other->unit != PS_UNIT_NONE ? other->unit : other->shared_unit;
      if (other != NULL && has_only_words (other) && other->unit != PS_UNIT_NONE)
        return other->unit;
    }
  return PS_UNIT_NONE;
}

static void
clear_row (gpointer data)
{
  PsLimitRow *row = data;

  g_free (row->label);
  g_free (row->above);
  g_free (row->below);
  g_free (row->remark);
}

static void
free_table (gpointer data)
{
  g_array_unref (((PsLimitTable *) data)->rows);
  g_free (data);
}

static gboolean
ends_table (const PsLimitHeading *heading, const PsLine *line)
{
  return line->heading || (heading->value_count == 1 && line->page != heading->page)
         || ps_line_heads_limits (line->text)
         || (ps_sheet_matches ("^[(\\[*]?notes?\\s?[\\d(:.)]", line->text)
             && (!heading->aligned || ps_line_get_cell (line, 0)->start < heading->columns[0].x));
}

static PsLimitTable *
read_table (PsLimitHeading *heading, const PsSheet *sheet, guint index, guint first)
{
  PsLimitTable *table = g_new0 (PsLimitTable, 1);
  GArray *rows = table->rows = g_array_new (FALSE, FALSE, sizeof (PsLimitRow));
  guint quiet = 0;

  table->heading = index;
  table->is_secondary = heading->value_count == 1 || sheet->lines[index].recognized;
  g_array_set_clear_func (rows, clear_row);

  for (guint i = first; i < sheet->count && quiet < MAX_LINES_WITHOUT_FIGURES
                        && !ends_table (heading, &sheet->lines[i]);
       i++)
    {
      if (sheet->lines[i].is_frame)
        continue;

      PsLimitRow row = ps_limit_row_read (heading, sheet, i);

      /* "300 (min)" is no typical figure. */
      row.garbled |= heading->value_count == 1 && ps_sheet_matches ("\\b(min|max)\\b", row.remark);
      row.is_guessed = first == index;
      quiet = has_only_words (&row) ? quiet + 1 : 0;
      g_array_append_val (rows, row);
    }

  for (guint i = 0; i < rows->len; i++)
    {
      PsLimitRow *row = &g_array_index (rows, PsLimitRow, i);
      gboolean separated = sheet->lines[row->line].separated;

      row->above = separated ? find_merged_cells (sheet, rows, i) : find_neighbour (rows, i, -1);
      row->below = separated ? g_strdup ("") : find_neighbour (rows, i, 1);
      row->shared_unit = find_shared_unit (rows, i, separated);
    }
  if (sheet->lines[index].words != NULL)
    ps_limit_rows_find_spans (rows, sheet, heading);
  return table;
}

gboolean
ps_limit_row_is_video_period (const PsLimitRow *row)
{
  return ps_sheet_matches (
      "\\b(frame|line|horizontal|vertical|[hv]sync)\\b.*\\b(period|cycle|total|porch|blank)",
      row->label);
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  return (*(const PsLimitTable *const *) a)->is_secondary
         - (*(const PsLimitTable *const *) b)->is_secondary;
}

GPtrArray *
ps_sheet_find_limit_tables (const PsSheet *sheet)
{
  GPtrArray *tables = g_ptr_array_new_with_free_func (free_table);
  PsLimitHeading heading;

  for (guint i = 0; i < sheet->count; i++)
    for (double left = 0; (sheet->lines[i].topics & PS_TOPIC_REVISIONS) == 0 && isfinite (left)
                          && ps_limit_heading_read (&heading, sheet, i, left);
         left = heading.right > left ? heading.right : INFINITY)
      g_ptr_array_add (tables, read_table (&heading, sheet, i, i + 1));
  g_ptr_array_sort (tables, compare_ranks);
  return tables;
}

void
ps_sheet_guess_limit_table (const PsSheet *sheet, GPtrArray *tables)
{
  PsLimitHeading heading;

  for (guint i = 0; i < sheet->count; i++)
    if (ps_limit_heading_guess (&heading, sheet, i))
      {
        g_ptr_array_add (tables, read_table (&heading, sheet, 0, 0));
        return;
      }
}
