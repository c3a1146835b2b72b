/* Power sequence limits as “0.5 ms ≤ T1 ≤ 10 ms”. */
#include "core/ps-i18n.h"
#include "formats/datasheet/parts/ps-interval-row.h"
#include "formats/datasheet/ps-figure.h"

#include <string.h>

#define TIME "(\\d+(?:[.,]\\d+)?) ?\\(?(msec|ms|usec|us|µs|sec|s)?\\b\\)?"

static gboolean
has_name (const GArray *rows, const char *name)
{
  for (guint i = 0; i < rows->len; i++)
    if (g_ascii_strcasecmp (g_array_index (rows, PsIntervalRow, i).name, name) == 0)
      return TRUE;
  return FALSE;
}

static double
fetch_time (const GMatchInfo *match, int group, PsUnit *unit)
{
  g_autofree char *digits = g_match_info_fetch (match, group);
  g_autofree char *symbol = g_match_info_fetch (match, group + 1);

  if (digits == NULL || *digits == '\0')
    return NAN;
  if (symbol != NULL)
    ps_figure_parse_unit (symbol, unit);
  return ps_figure_parse (digits).value;
}

static PsUnit
find_unit_nearby (const PsSheet *sheet, guint index)
{
  PsUnit unit = PS_UNIT_NONE;

  for (guint i = index + 1; i-- > 0 && index - i < 16 && unit == PS_UNIT_NONE;)
    {
      g_autofree char *symbol =
          ps_sheet_capture ("(?:[(\\[]|units? ?: ?|  )(msec|ms|sec)\\b", sheet->lines[i].text);

      if (symbol != NULL)
        ps_figure_parse_unit (symbol, &unit);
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

  for (guint side = 0; side < 2; side++)
    if (!isnan (bounds[side]))
      {
        gboolean less = ps_sheet_matches ("[<≤]", side == 0 ? left_sign : right_sign);
        PsUnit unit = units[side] != PS_UNIT_NONE ? units[side]
                      : fallback != PS_UNIT_NONE  ? fallback
                                                  : PS_UNIT_MS;

        *(less == (side == 0) ? &limits.min : &limits.max) =
            ps_unit_convert (bounds[side], unit, PS_UNIT_MS);
      }
  if (!ps_limits_is_known (limits))
    return FALSE;

  *row = (PsIntervalRow){ ps_interval_tidy_name (name), NULL, ps_value_new (limits, index),
                          PS_LIMITS_UNKNOWN };
  if (fallback == PS_UNIT_NONE && fmax (limits.min, limits.max) > 0)
    ps_value_remark (&row->value, PS_TRUST_DOUBTFUL,
                     _ ("The table gives no unit. Milliseconds were assumed."));
  return TRUE;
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
      ps_sheet_get_regex ("(?:(?<![\\w.,])" TIME "\\s*([<≤>≥]=?)\\s*)?\\b(" PS_INTERVAL_NAME
                          ")\\b(?:\\s*([<≤>≥]=?)\\s*" TIME ")?");
  gboolean any_section = FALSE;

  for (guint i = 0; i < sheet->count; i++)
    any_section |= (sheet->lines[i].topics & PS_TOPIC_SEQUENCE) != 0;

  for (guint i = 0; i < sheet->count && rows->len < PS_INTERVAL_MAX_ROWS; i++)
    {
      const PsLine *line = &sheet->lines[i];
      g_autoptr (GMatchInfo) match = NULL;

      if ((any_section && (line->topics & PS_TOPIC_SEQUENCE) == 0)
          || (line->topics & PS_TOPIC_REVISIONS) != 0
          || ps_sheet_matches ("\\b(if|when|note|suggest|recommend)", line->text))
        continue;
      for (g_regex_match (regex, line->text, 0, &match);
           g_match_info_matches (match) && rows->len < PS_INTERVAL_MAX_ROWS;
           g_match_info_next (match, NULL))
        {
          PsIntervalRow row;
          int end = 0;

          if (!read_inequality (sheet, i, match, &row))
            continue;
          g_match_info_fetch_pos (match, 0, NULL, &end);
          row.words = g_strdup (strpbrk (line->text + end, "<>") == NULL
                                        && strstr (line->text + end, "≤") == NULL
                                    ? line->text + end
                                    : "");
          if (has_name (rows, row.name))
            ps_interval_row_clear (&row);
          else
            g_array_append_val (rows, row);
        }
    }
  g_array_sort (rows, compare_numbers);
  if (rows->len < PS_INTERVAL_MIN_ROWS)
    g_array_set_size (rows, 0);
}
