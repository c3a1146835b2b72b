/* Power sequence limits as “0.5 ms ≤ T1 ≤ 10 ms”. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-printed-interval.h"
#include "datasheet/tables/ps-table-figure.h"

#include <string.h>

#define TIME "(\\d++(?:[.,]\\d+)*+) ?\\(?([munµ]?s(?:ec)?|seconds?|" PS_INTERVAL_COUNTS ")?\\b\\)?"
/* The Symbol font's ≤ comes out as "d" where the PDF does not say what its glyphs mean. */
#define SIGN "([<≤>≥]=?|(?<= )(?-i:d)(?= ))"
#define UNIT_REACH 16

static PsIntervalRow *
find_row (GArray *rows, const char *name)
{
  for (guint i = 0; i < rows->len; i++)
    if (g_ascii_strcasecmp (g_array_index (rows, PsIntervalRow, i).name, name) == 0)
      return &g_array_index (rows, PsIntervalRow, i);
  return NULL;
}

/* The two limits of an interval can stand apart, and a figure can repeat them. Under another
 * heading, the same name may be another interval. */
static void
merge_row (PsIntervalRow *self, PsIntervalRow *again, gboolean same_section)
{
  gboolean differs = FALSE;
  gboolean taken = FALSE;

  for (guint part = 0; part < 3; part++)
    {
      double *limit = ps_limits_get_part (&self->value.limits, part);
      double other = *ps_limits_get_part (&again->value.limits, part);
      gboolean adds = isnan (*limit) && !isnan (other);

      differs |= fabs (*limit - other) > 0 || (adds && !same_section);
      if (adds && same_section)
        {
          *limit = *ps_limits_get_part (&self->value.printed, part) = other;
          taken = TRUE;
        }
    }
  if (differs && self->value.trust == PS_TRUST_READ)
    ps_value_remark (&self->value, PS_TRUST_DOUBTFUL,
                     _ ("Another line gives it other limits. These are the first line’s."));
  if ((taken || again->value.trust == PS_TRUST_LEFT_EMPTY)
      && again->value.trust < self->value.trust)
    ps_value_remark (&self->value, again->value.trust, "%s", again->value.note);
  ps_interval_row_clear (again);
}

static double
fetch_time (const GMatchInfo *match, int group, PsUnit *unit)
{
  g_autofree char *digits = g_match_info_fetch (match, group);
  g_autofree char *symbol = g_match_info_fetch (match, group + 1);

  if (digits == NULL || *digits == '\0')
    return NAN;
  /* Frames have no unit of ours, and are no more a time than lines are. */
  if (symbol != NULL && *symbol != '\0' && !ps_table_figure_parse_unit (symbol, unit))
    *unit = PS_UNIT_LINES;

  PsTableFigure figure = ps_table_figure_parse (digits);

  return figure.kind == PS_TABLE_FIGURE_NUMBER ? figure.value : NAN;
}

static PsUnit
find_unit_nearby (const PsSheet *sheet, guint index)
{
  PsUnit unit = PS_UNIT_NONE;

  for (guint i = index + 1; i-- > 0 && index - i < UNIT_REACH && unit == PS_UNIT_NONE;)
    {
      g_autofree char *symbol =
          ps_sheet_capture ("(?:[(\\[]|units? ?: ?|  )(msec|ms|sec)\\b", sheet->lines[i].text);

      if (symbol != NULL)
        ps_table_figure_parse_unit (symbol, &unit);
    }
  return unit;
}

/* "0.5 ms ≤ T1 ≤ 10 ms", "200 ms ≤ T3" or "T4 ≥ 1 s". */
static gboolean
read_inequality (const PsSheet *sheet, guint index, const GMatchInfo *match, PsIntervalRow *row)
{
  g_autofree char *name = g_match_info_fetch (match, 4);
  g_autofree char *left_sign = g_match_info_fetch (match, 3);
  g_autofree char *right_sign = g_match_info_fetch (match, 5);
  PsUnit units[2] = { PS_UNIT_NONE, PS_UNIT_NONE };
  double bounds[] = { fetch_time (match, 1, &units[0]), fetch_time (match, 6, &units[1]) };
  PsUnit fallback = units[1] != PS_UNIT_NONE   ? units[1]
                    : units[0] != PS_UNIT_NONE ? units[0]
                                               : find_unit_nearby (sheet, index);
  PsLimits limits = PS_LIMITS_UNKNOWN;
  gboolean counted = FALSE;

  for (guint side = 0; side < 2; side++)
    if (!isnan (bounds[side]))
      {
        gboolean less = ps_sheet_matches ("[<≤d]", side == 0 ? left_sign : right_sign);
        PsUnit unit = units[side] != PS_UNIT_NONE ? units[side]
                      : fallback != PS_UNIT_NONE  ? fallback
                                                  : PS_UNIT_MS;
        double ms = ps_unit_convert (bounds[side], unit, PS_UNIT_MS);

        *(less == (side == 0) ? &limits.min : &limits.max) = ms;
        counted |= isnan (ms);
      }
  if (!ps_limits_is_known (limits) && !counted)
    return FALSE;

  *row = (PsIntervalRow){ ps_interval_tidy_name (name), NULL, ps_value_new (limits, index),
                          PS_LIMITS_UNKNOWN };
  if (counted)
    ps_interval_row_refuse_count (row);
  else if (fallback == PS_UNIT_NONE && fmax (limits.min, limits.max) > 0)
    ps_value_remark (&row->value, PS_TRUST_DOUBTFUL,
                     _ ("The table gives no unit. Milliseconds were assumed."));
  return TRUE;
}

/* Around the cells that bytes @start to @end of the line's text lie in. */
static PsBox
find_box (const PsLine *line, int start, int end)
{
  PsBox box = { 0 };
  int at = 0;

  /* A translated line has its cells elsewhere. */
  for (guint i = 0; i < line->cells->len && g_str_equal (line->text, line->printed); i++)
    {
      const PsSheetCell *cell = ps_line_get_cell (line, i);
      int length = (int) strlen (cell->text);

      if (at < end && at + length > start)
        box = ps_box_unite (box, cell->box);
      at += length + (int) strlen ("  ");
    }
  return box;
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return (int) g_ascii_strtoull (((const PsIntervalRow *) a)->name + 1, NULL, 10)
         - (int) g_ascii_strtoull (((const PsIntervalRow *) b)->name + 1, NULL, 10);
}

void
ps_interval_rows_read_inequalities (GArray *rows, const PsSheet *sheet)
{
  GRegex *regex =
      ps_sheet_get_regex ("(?:(?<![\\w.,])" TIME "\\s*" SIGN "\\s*)?\\b(" PS_INTERVAL_NAME
                          ")\\b(?:\\s*" SIGN "\\s*" TIME ")?");
  gboolean any_section = FALSE;
  guint section_start = 0;

  for (guint i = 0; i < sheet->count; i++)
    any_section |= (sheet->lines[i].topics & PS_TOPIC_SEQUENCE) != 0;

  for (guint i = 0; i < sheet->count && rows->len < PS_INTERVAL_MAX_ROWS; i++)
    {
      const PsLine *line = &sheet->lines[i];
      g_autoptr (GMatchInfo) match = NULL;

      if (line->heading)
        section_start = i;
      if ((any_section && (line->topics & PS_TOPIC_SEQUENCE) == 0)
          || (line->topics & PS_TOPIC_REVISIONS) != 0
          || ps_sheet_matches ("\\b(if|when|note|suggest|recommend)", line->text))
        continue;
      for (g_regex_match (regex, line->text, 0, &match);
           g_match_info_matches (match) && rows->len < PS_INTERVAL_MAX_ROWS;
           g_match_info_next (match, NULL))
        {
          PsIntervalRow row;
          int start = 0;
          int end = 0;

          if (!read_inequality (sheet, i, match, &row))
            continue;
          g_match_info_fetch_pos (match, 0, &start, &end);
          row.value.box = find_box (line, start, end);
          row.words = g_strdup (strpbrk (line->text + end, "<>") == NULL
                                        && strstr (line->text + end, "≤") == NULL
                                    ? line->text + end
                                    : "");

          PsIntervalRow *earlier = find_row (rows, row.name);

          if (earlier != NULL)
            merge_row (earlier, &row, earlier->value.line >= section_start);
          else
            g_array_append_val (rows, row);
        }
    }
  g_array_sort (rows, compare_numbers);
  if (rows->len < PS_INTERVAL_MIN_ROWS)
    g_array_set_size (rows, 0);
}

void
ps_interval_rows_read_labels (GArray *rows, const PsSheet *sheet)
{
  GRegex *regex = ps_sheet_get_regex (
      "^(?:(t[\\w-]{1,12}) ?[=:]? ?|\\S{0,2}?)\\(?([<≤>≥]=?|min|max)[.: "
      "]{0,2}(\\d+(?:\\.\\d+)?|O(?= ?ms)) ?([muµ]?s)(?:ec)?\\)?(?: \\S{1,2})?$");
  guint count = 0;

  for (guint i = 0; i < sheet->count; i++)
    for (guint at = 0;
         at < sheet->lines[i].cells->len && (sheet->lines[i].topics & PS_TOPIC_SEQUENCE) != 0; at++)
      {
        const PsSheetCell *cell = ps_line_get_cell (&sheet->lines[i], at);
        g_autoptr (GMatchInfo) match = NULL;
        PsUnit unit = PS_UNIT_MS;

        if (rows->len >= PS_INTERVAL_MAX_ROWS || !g_regex_match (regex, cell->text, 0, &match))
          continue;

        g_autofree char *name = g_match_info_fetch (match, 1);
        g_autofree char *sign = g_match_info_fetch (match, 2);
        g_autofree char *digits = g_match_info_fetch (match, 3);
        g_autofree char *symbol = g_match_info_fetch (match, 4);
        PsLimits limits = PS_LIMITS_UNKNOWN;

        if (find_row (rows, name) != NULL)
          continue;
        ps_table_figure_parse_unit (symbol, &unit);
        *(ps_sheet_matches ("[<≤]|max", sign) ? &limits.max : &limits.min) =
            ps_unit_convert (g_ascii_strtod (digits, NULL), unit, PS_UNIT_MS);
        g_array_append_vals (rows,
                             &(PsIntervalRow){ *name != '\0' ? ps_interval_tidy_name (name)
                                                             : g_strdup_printf ("D%u", ++count),
                                               g_strdup (""), ps_value_new (limits, i),
                                               PS_LIMITS_UNKNOWN, .is_label = TRUE },
                             1);
        g_array_index (rows, PsIntervalRow, rows->len - 1).value.box = cell->box;
        if (sheet->lines[i].recognized)
          ps_value_remark (&g_array_index (rows, PsIntervalRow, rows->len - 1).value,
                           PS_TRUST_DOUBTFUL,
                           _ ("The figure may have other labels that were not recognized."));
        if (*name == '\0')
          ps_value_remark (&g_array_index (rows, PsIntervalRow, rows->len - 1).value,
                           PS_TRUST_INFERRED,
                           _ ("The figure gives it no name, so the name is ours."));
      }
}
