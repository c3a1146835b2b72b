/* Power sequence limits in columns. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-printed-interval.h"

static gboolean
is_time (PsUnit unit)
{
  return unit == PS_UNIT_MS || unit == PS_UNIT_S || unit == PS_UNIT_US;
}

static gboolean
has_times (const PsLimitTable *table)
{
  for (guint i = 0; i < table->rows->len; i++)
    if (is_time (ps_limit_table_get_row (table, i)->unit))
      return TRUE;
  return FALSE;
}

/* Under a heading about the sequence any symbol will do; elsewhere only T and a number. */
static char *
find_name (const PsLimitRow *row, gboolean in_section)
{
  char *name = ps_sheet_capture ("^(" PS_INTERVAL_NAME ")(?:\\s|\\*|$)", row->label);

  if (name == NULL && row->placement != PS_PLACEMENT_NONE)
    name = ps_sheet_capture ("(?:^|[\\s(])(" PS_INTERVAL_NAME ")\\)?(?:  |$)", row->label);
  if (name == NULL && in_section && row->placement != PS_PLACEMENT_NONE)
    name = ps_sheet_capture ("(?:^|  |\\()(?!(?:time|timing|total|typ|the|tbd|type)\\b)(t "
                             "?[a-z_][\\w/-]{0,13})\\)?(?:  |$)",
                             row->label);
  return name;
}

/* OCR misreads a subscript. If the numbers that it did read are those of their rows, so are the
 * rest. */
static char *
count_name (const PsSheet *sheet, const PsLimitTable *table, guint index)
{
  guint position = 0;
  guint own = 0;
  guint agreeing = 0;

  for (guint i = 0; i < table->rows->len && sheet->lines[table->heading].recognized; i++)
    {
      const PsLimitRow *row = ps_limit_table_get_row (table, i);
      g_autofree char *digits = ps_sheet_capture ("(?:^|  )t ?(\\d+)(?:  |$)", row->label);

      if (row->number_count == 0 || !sheet->lines[row->line].recognized
          || (row->unit != PS_UNIT_NONE && !is_time (row->unit)))
        continue;
      position++;
      own = i == index ? position : own;
      if (digits != NULL && g_ascii_strtoull (digits, NULL, 10) != position)
        return NULL;
      agreeing += digits != NULL;
    }
  return agreeing > 0 && own > 0 && is_time (ps_limit_table_get_row (table, index)->unit)
             ? g_strdup_printf ("T%u", own)
             : NULL;
}

static char *
collect_words (const PsSheet *sheet, const PsLimitRow *row, const char *name)
{
  g_autoptr (GString) own = g_string_new (row->label);

  g_string_replace (own, name, "", 1);

  g_autofree char *words = g_regex_replace_literal (ps_sheet_get_regex ("(^|  )(source|sink)$"),
                                                    own->str, -1, 0, "", 0, NULL);

  if (words == NULL)
    return g_strdup ("");
  g_strstrip (words);
  /* A description of two lines has the figures between them. */
  if (*words == '\0' && !sheet->lines[row->line].separated && *row->above != '\0'
      && *row->below != '\0')
    return g_strjoin (" ", row->above, row->below, NULL);
  return g_strdup (*words != '\0' ? words : row->remark);
}

/* A unit that is printed once stands for every row. With two in use, each row needs its own. */
static PsUnit
find_table_unit (const PsLimitTable *table, gboolean *mixed)
{
  PsUnit unit = PS_UNIT_NONE;

  for (guint i = 0; i < table->rows->len; i++)
    {
      PsUnit own = ps_limit_table_get_row (table, i)->unit;

      if (!is_time (own) && own != PS_UNIT_NS && own != PS_UNIT_PS && own != PS_UNIT_UI)
        continue;
      *mixed |= unit != PS_UNIT_NONE && own != unit;
      unit = unit == PS_UNIT_NONE ? own : unit;
    }
  return unit;
}

void
ps_interval_rows_read_table (GArray *rows, const PsSheet *sheet, const PsLimitTable *table)
{
  gboolean in_section = (sheet->lines[table->heading].topics & PS_TOPIC_SEQUENCE) != 0;
  gboolean mixed = FALSE;
  PsUnit table_unit = find_table_unit (table, &mixed);
  guint before = rows->len;

  if (!in_section && table_unit != PS_UNIT_MS)
    return;

  for (guint i = 0; i < table->rows->len && rows->len < PS_INTERVAL_MAX_ROWS; i++)
    {
      const PsLimitRow *row = ps_limit_table_get_row (table, i);
      PsUnit unit = row->unit != PS_UNIT_NONE ? row->unit : table_unit;
      g_autofree char *name = count_name (sheet, table, i);

      if (name == NULL)
        name = find_name (row, in_section);
      /* A row that has only words is called by those. */
      if (name == NULL && in_section && is_time (row->unit) && ps_limits_is_known (row->limits))
        name = ps_sheet_capture ("^([a-z](?:(?!  ).){5,40})(?:  |$)", row->label);

      gboolean counted =
          row->unit == PS_UNIT_LINES || row->unit == PS_UNIT_CLOCKS
          || (row->unit == PS_UNIT_NONE && row->number_count > 0
              && ps_sheet_matches ("^\\W*(" PS_INTERVAL_COUNTS ")\\W*(  |$)", row->remark));

      /* Some timing tables call the frame and the line T1 and T2, and give them in ms. */
      if (!in_section && ps_limit_row_is_video_period (row))
        continue;
      /* These are the link's, whatever heading the table stands under. */
      if (ps_sheet_matches ("(data to clock|clock to data) (set-? ?up|hold)", row->label))
        continue;
      /* A figure below the table has its labels in the text too. */
      if (name == NULL
          || (row->placement == PS_PLACEMENT_NONE && !sheet->lines[row->line].separated
              && !row->garbled && !ps_sheet_matches ("[a-z]{4}.* [a-z]{4}", row->label)))
        continue;
      /* Nanoseconds and counts are the link's timing, unless they stand among the sequence's. */
      if ((counted || (unit != PS_UNIT_NONE && !is_time (unit)))
          && !(in_section && has_times (table) && (counted || unit == PS_UNIT_NS)))
        continue;

      PsIntervalRow interval = {
        .name = ps_interval_tidy_name (name),
        .words = collect_words (sheet, row, name),
        .value = ps_value_from_row (row, unit != PS_UNIT_NONE && !counted ? unit : PS_UNIT_MS,
                                    PS_UNIT_MS),
        .doubtful_ms = PS_LIMITS_UNKNOWN,
        .starred = row->starred,
        .table = table->heading,
      };

      if (counted)
        ps_interval_row_refuse_count (&interval);
      else if (row->unit == PS_UNIT_NONE && row->number_count > 0 && (mixed || unit != PS_UNIT_MS))
        ps_value_remark (
            &interval.value, PS_TRUST_DOUBTFUL,
            unit == PS_UNIT_NONE
                ? _ ("The table gives no unit. Milliseconds were assumed.")
                : _ ("The row has no unit. The first that the table has was assumed."));
      if (i + 1 < table->rows->len && row[1].number_count > 0 && is_time (row[1].unit)
          && *row->above != '\0' && g_str_equal (row->above, row[1].above)
          && ps_sheet_matches ("^[^a-z]*$", row[1].label) && !sheet->lines[row->line].recognized)
        ps_value_remark (&interval.value, PS_TRUST_DOUBTFUL,
                         _ ("The next row gives other figures for another condition. These are the "
                            "first row’s."));
      g_array_append_val (rows, interval);
    }

  if (!in_section && rows->len - before < PS_INTERVAL_MIN_ROWS)
    g_array_set_size (rows, before);
}

void
ps_interval_rows_read_strays (GArray *rows, const PsSheet *sheet, const PsLimitTable *table)
{
  for (guint i = 0; i < table->rows->len && rows->len < PS_INTERVAL_MAX_ROWS; i++)
    {
      const PsLimitRow *row = ps_limit_table_get_row (table, i);

      PsLimitRow shared = *row;

      /* One name can stand beside a row for each condition. */
      if (row->label[0] == '\0')
        {
          shared.label = row->above;
          row = &shared;
        }
      if (!is_time (row->unit) || !ps_limits_is_known (row->limits)
          || (sheet->lines[row->line].topics
              & (PS_TOPIC_TOUCH | PS_TOPIC_OPTICS | PS_TOPIC_BACKLIGHT))
                 != 0
          || !ps_sheet_matches (
              "reset|\\bRESX|\\bG?RST|power.?(on|up)|V(DD|CC).*(slew|ris(e|ing)|ramp)", row->label))
        continue;

      g_autofree char *name = find_name (row, TRUE);
      gboolean is_new = name != NULL;

      for (guint at = 0; at < rows->len && is_new; at++)
        is_new = g_array_index (rows, PsIntervalRow, at).value.line != row->line
                 && g_ascii_strcasecmp (g_array_index (rows, PsIntervalRow, at).name, name) != 0;
      if (is_new)
        g_array_append_vals (rows,
                             &(PsIntervalRow){ ps_interval_tidy_name (name),
                                               collect_words (sheet, row, name),
                                               ps_value_from_row (row, row->unit, PS_UNIT_MS),
                                               PS_LIMITS_UNKNOWN, .table = table->heading },
                             1);
      if (is_new && row == &shared)
        ps_value_remark (&g_array_index (rows, PsIntervalRow, rows->len - 1).value,
                         PS_TRUST_DOUBTFUL,
                         _ ("The next row gives other figures for another condition. These are the "
                            "first row’s."));
    }
}
