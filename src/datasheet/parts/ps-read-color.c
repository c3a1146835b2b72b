/* The chromaticity of the primaries and of white. */
#include "core/ps-i18n.h"
#include "datasheet/ps-draft.h"

#include <string.h>

#define NONE (-1)
#define N_COORDINATES 8
#define MAX_TOLERANCE 0.06
#define ROUNDING 0.0016

/* With the span in which every colour display has it. */
static const struct
{
  PsFact fact;
  double lowest;
  double highest;
} coordinates[N_COORDINATES] = {
  { PS_FACT_RED_X, 0.50, 0.72 },   { PS_FACT_RED_Y, 0.27, 0.39 },   { PS_FACT_GREEN_X, 0.14, 0.40 },
  { PS_FACT_GREEN_Y, 0.48, 0.80 }, { PS_FACT_BLUE_X, 0.12, 0.19 },  { PS_FACT_BLUE_Y, 0.02, 0.22 },
  { PS_FACT_WHITE_X, 0.25, 0.36 }, { PS_FACT_WHITE_Y, 0.26, 0.39 },
};

static int
number_color (char initial)
{
  static const char initials[] = "rgbw";

  return (int) (strchr (initials, g_ascii_tolower (initial)) - initials);
}

static int
find_color_name (const char *text)
{
  g_autofree char *name = ps_sheet_capture ("\\b(red|green|blue|white|(?-i:[RGBW]))\\b", text);

  return name != NULL ? number_color (name[0]) : NONE;
}

/* "Rx", "xR", "Red x", or an "x" whose colour is in a merged cell. Gives NONE for the colour then.
 */
static int
find_axis (const char *label, int *color)
{
  g_autofree char *forward =
      ps_sheet_capture ("(?<![a-z\\x{370}-\\x{3ff}])([rgbw][ _c]?[xy])\\b", label);
  g_autofree char *backward =
      ps_sheet_capture ("(?<![a-z\\x{370}-\\x{3ff}])([xy]_?[rgbw])\\b", label);
  g_autofree char *alone =
      ps_sheet_capture ("(?<![a-z\\x{370}-\\x{3ff}])([xy])\\b(?![=+-])", label);
  const char *axis = forward != NULL    ? forward + strlen (forward) - 1
                     : backward != NULL ? backward
                                        : alone;

  *color = forward != NULL    ? number_color (forward[0])
           : backward != NULL ? number_color (backward[strlen (backward) - 1])
                              : NONE;
  return axis == NULL ? NONE : g_ascii_tolower (*axis) == 'y';
}

/* Some tables give typical values alone, and "Typ - 0.03" in a tall cell beside them. */
static double
find_tolerance (const PsDraft *self, const PsLimitTable *table, guint first, guint last)
{
  gboolean announced = FALSE;
  double tolerance = NAN;

  for (guint i = ps_limit_table_get_row (table, first)->line;
       i <= ps_limit_table_get_row (table, last)->line; i++)
    {
      const char *text = self->sheet->lines[i].text;
      g_autofree char *small =
          ps_sheet_capture ("(?:typ\\.?\\s?[-+]\\s?|±\\s?|(?:^|\\s)[-+])(0\\.0\\d+)", text);

      announced |= ps_sheet_matches ("typ\\.?\\s?-", text)
                   || ps_sheet_matches ("\\btyp\\b.*\\btyp\\b", text);
      if (small == NULL && announced)
        small = ps_sheet_capture ("(?<![\\d.])(0\\.0\\d+)\\s(?:.*\\s)?\\1(?!\\d)", text);
      if (small != NULL && isnan (tolerance))
        tolerance = g_ascii_strtod (small, NULL);
    }
  return tolerance <= MAX_TOLERANCE ? tolerance : NAN;
}

static double
round_coordinate (double value)
{
  return round (value * 1e4) / 1e4;
}

static PsValue
read_row (const PsLimitRow *row, double tolerance)
{
  double numbers[PS_ROW_MAX_NUMBERS];
  guint count = 0;

  for (guint i = 0; i < row->number_count; i++)
    if (row->numbers[i] > 0 && row->numbers[i] < 1 && row->numbers[i] != tolerance)
      numbers[count++] = row->numbers[i];

  gboolean from_tolerance = count == 1 && !isnan (tolerance);
  PsLimitRow placed = *row;

  /* The spread vouches for these, wherever they stand. */
  if (from_tolerance
      || (count == 3
          && (row->placement != PS_PLACEMENT_SURE || isnan (row->limits.min + row->limits.max))))
    {
      placed.placement = PS_PLACEMENT_SURE;
      placed.garbled = FALSE;
      placed.limits = from_tolerance
                          ? (PsLimits){ round_coordinate (numbers[0] - tolerance), numbers[0],
                                        round_coordinate (numbers[0] + tolerance) }
                          : (PsLimits){ numbers[0], numbers[1], numbers[2] };
    }

  PsValue value = ps_value_from_row (&placed, PS_UNIT_NONE, PS_UNIT_NONE);

  if (from_tolerance)
    ps_value_remark (&value, PS_TRUST_READ, _ ("The limits are given as the typical value ± %g."),
                     tolerance);
  return value;
}

static double
find_usual_spread (const PsValue *values)
{
  for (guint i = 0; i < N_COORDINATES; i++)
    {
      double spread = values[i].limits.max - values[i].limits.typ;
      guint alike = 0;

      for (guint other = 0; other < N_COORDINATES; other++)
        alike += fabs (values[other].limits.max - values[other].limits.typ - spread) < ROUNDING
                 && fabs (values[other].limits.typ - values[other].limits.min - spread) < ROUNDING;
      if (alike > N_COORDINATES / 2)
        return spread;
    }
  return NAN;
}

/* Limits lie evenly around the typical value, so any two figures give the third. */
static void
verify_spread (PsValue *value, double usual)
{
  PsLimits *limits = &value->limits;
  double below = limits->typ - limits->min;
  double above = limits->max - limits->typ;
  guint wrong = 0;

  if (isnan (below + above) || fabs (below - above) < ROUNDING)
    return;

  if (fabs (above - usual) < ROUNDING)
    wrong = 0;
  else if (fabs (below - usual) < ROUNDING)
    wrong = 2;
  else if (fabs (above + below - 2 * usual) < ROUNDING)
    wrong = 1;
  else
    {
      ps_value_remark (value, PS_TRUST_DOUBTFUL,
                       _ ("The limits do not lie evenly around the typical value."));
      return;
    }

  double *part = ps_limits_get_part (limits, wrong);

  ps_value_remark (value, PS_TRUST_REPAIRED,
                   _ ("%s: %g breaks the table’s tolerance of ± %.3g, so it was worked out from "
                      "the other two figures."),
                   ps_limits_get_part_label (wrong), *part, usual);
  *part = round_coordinate (wrong == 0   ? limits->typ - usual
                            : wrong == 1 ? limits->min + usual
                                         : limits->typ + usual);
}

/* The colour of the rows for x and y from @first to @last. */
static int
find_shared_color (const PsLimitTable *table, guint first, guint last)
{
  /* With rows for u' and v' too, the name is centred below these two. */
  last +=
      last + 1 < table->rows->len && ps_limit_table_get_row (table, last + 1)->number_count == 0;
  for (guint i = first; i <= last; i++)
    {
      int color = find_color_name (ps_limit_table_get_row (table, i)->label);

      if (color != NONE)
        return color;
    }
  return NONE;
}

static guint
find_rows (const PsLimitTable *table, int *rows)
{
  int pending_x = NONE;
  guint count = 0;

  for (guint i = 0; i < N_COORDINATES; i++)
    rows[i] = NONE;
  for (guint i = 0; i < table->rows->len; i++)
    {
      const PsLimitRow *row = ps_limit_table_get_row (table, i);
      int color = NONE;
      int axis = row->number_count > 0 ? find_axis (row->label, &color) : NONE;
      gboolean has_fraction = FALSE;

      for (guint n = 0; n < row->number_count; n++)
        has_fraction |= row->numbers[n] > 0 && row->numbers[n] < 1;
      if (axis == NONE || !has_fraction)
        continue;

      if (color == NONE && axis == 0)
        pending_x = (int) i;
      else if (color == NONE && pending_x != NONE)
        {
          color = find_shared_color (table, pending_x, i);
          if (color != NONE && rows[2 * color] == NONE)
            {
              rows[2 * color] = pending_x;
              count++;
            }
          pending_x = NONE;
        }
      if (color != NONE && rows[2 * color + axis] == NONE)
        {
          rows[2 * color + axis] = (int) i;
          count++;
        }
    }
  return count;
}

static double
get_typical (const PsLimitRow *row)
{
  return !isnan (row->limits.typ) ? row->limits.typ
         : row->number_count == 3 ? row->numbers[1]
         : row->number_count == 1 ? row->numbers[0]
                                  : (row->limits.min + row->limits.max) / 2;
}

static gboolean
suits (guint coordinate, const PsLimitRow *row)
{
  return get_typical (row) >= coordinates[coordinate].lowest
         && get_typical (row) <= coordinates[coordinate].highest;
}

/* Where the labels are lost: x comes before y, and no two colours lie near each other. Gives 0
 * unless every row of fractions then has a place. */
static guint
find_rows_by_figures (const PsLimitTable *table, int *rows)
{
  int x = NONE;
  guint count = 0;

  for (guint i = 0; i < N_COORDINATES; i++)
    rows[i] = NONE;
  for (guint i = 0; i < table->rows->len; i++)
    {
      const PsLimitRow *row = ps_limit_table_get_row (table, i);
      guint color = 0;

      if (row->unit != PS_UNIT_NONE || !(get_typical (row) > 0 && get_typical (row) < 1)
          || ps_sheet_matches ("\\b[uv]'|unif|trans", row->label))
        continue;
      if (x == NONE)
        {
          x = (int) i;
          continue;
        }
      while (color < N_COORDINATES
             && !(suits (color, ps_limit_table_get_row (table, x)) && suits (color + 1, row)))
        color += 2;
      if (color == N_COORDINATES || rows[color] != NONE)
        return 0;
      rows[color] = x;
      rows[color + 1] = (int) i;
      x = NONE;
      count += 2;
    }
  return x == NONE ? count : 0;
}

static gboolean
is_optical (const PsDraft *self, const PsLimitTable *table)
{
  gboolean optical = (self->sheet->lines[table->heading].topics & PS_TOPIC_OPTICS) != 0;

  for (guint i = 0; i < table->rows->len && !optical; i++)
    optical = ps_sheet_matches ("chromatic|colou?r|white|\\b[RGBW]?[xy]\\b",
                                self->sheet->lines[ps_limit_table_get_row (table, i)->line].text);
  return optical;
}

/* Returns how many there are. */
static guint
choose_rows (const PsDraft *self, const PsLimitTable *table, int *rows, gboolean *by_figures)
{
  int guessed[N_COORDINATES];
  guint count = find_rows (table, rows);
  guint guessed_count = count < N_COORDINATES ? find_rows_by_figures (table, guessed) : 0;

  *by_figures = guessed_count > count && is_optical (self, table);
  if (*by_figures)
    memcpy (rows, guessed, sizeof guessed);
  return *by_figures ? guessed_count : count;
}

static void
put_colors (PsDraft *self, const PsLimitTable *table, const int *rows, guint count,
            gboolean by_figures)
{
  PsValue values[N_COORDINATES] = { 0 };
  guint first = G_MAXUINT;
  guint last = 0;

  for (guint i = 0; i < N_COORDINATES; i++)
    if (rows[i] != NONE)
      {
        first = MIN (first, (guint) rows[i]);
        last = MAX (last, (guint) rows[i]);
      }

  double tolerance = find_tolerance (self, table, first, last);

  for (guint i = 0; i < N_COORDINATES; i++)
    if (rows[i] != NONE)
      values[i] = read_row (ps_limit_table_get_row (table, rows[i]), tolerance);
    else if (count > N_COORDINATES / 4)
      {
        /* Many datasheets give white alone. */
        values[i] = ps_value_new (PS_LIMITS_UNKNOWN, table->heading);
        ps_value_remark (&values[i], PS_TRUST_LEFT_EMPTY,
                         _ ("Its row was not found in this table."));
      }
    else
      ps_value_clear (&values[i]);

  double usual = find_usual_spread (values);
  guint strays = 0;

  for (guint i = 0; i < N_COORDINATES; i++)
    {
      values[i].confirmed =
          fabs (values[i].printed.max + values[i].printed.min - 2 * values[i].printed.typ)
              < ROUNDING / 4
          && isnan (tolerance);
      verify_spread (&values[i], usual);
      if (by_figures && rows[i] != NONE)
        ps_value_remark (&values[i], PS_TRUST_INFERRED,
                         _ ("The labels do not say which color this is, but the figures do."));
      if (values[i].limits.typ < coordinates[i].lowest
          || values[i].limits.typ > coordinates[i].highest)
        {
          ps_value_remark (&values[i], PS_TRUST_LEFT_EMPTY,
                           _ ("No display has %g for this coordinate."), values[i].limits.typ);
          values[i].limits = PS_LIMITS_UNKNOWN;
          strays++;
        }
    }
  for (guint i = 0; i < N_COORDINATES; i++)
    {
      /* Several coordinates are near 0.33, so a shifted row can look right. */
      if (strays > 1 && ps_limits_is_known (values[i].limits))
        ps_value_remark (&values[i], PS_TRUST_DOUBTFUL,
                         _ ("Other rows of this table stand under the wrong labels."));
      ps_draft_put (self, coordinates[i].fact, &values[i]);
      ps_value_clear (&values[i]);
    }
}

void
ps_draft_read_color (PsDraft *self)
{
  const PsLimitTable *best = NULL;
  int rows[N_COORDINATES];
  guint best_count = 1;
  gboolean by_figures = FALSE;

  for (guint i = 0; i < self->tables->len; i++)
    {
      guint count = choose_rows (self, self->tables->pdata[i], rows, &by_figures);

      if (count > best_count)
        {
          best = self->tables->pdata[i];
          best_count = count;
        }
    }
  if (best == NULL)
    return;

  choose_rows (self, best, rows, &by_figures);
  put_colors (self, best, rows, best_count, by_figures);
  self->found |= PS_FOUND_COLOR;
}
