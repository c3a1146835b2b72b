/* The rows of a CSV capture. This is the loop that ten million rows go through. */
#include "capture/read/ps-csv-evidence.h"
#include "capture/read/ps-csv-layout.h"

#include "core/ps-csv.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define MAX_TIME_S 4e9
#define DAY_S 86400
#define UNKNOWN FLT_MAX
#define SETTINGS_ROWS 32
/* A list of changes does not state its sample rate. No logic analyser's is below 25 kHz. */
#define SLOWEST_PERIOD_S 40e-6
/* Times such as 0.5 and 2 have only lost their zeros, and count as exact to this power of ten. */
#define COARSEST_PLACE (-3)
/* Unless they all have two decimals, which is how a spreadsheet shows a number. */
#define SPREADSHEET_PLACE (-2)

/* What the times reveal about how the file was sampled, and how it was rounded. */
typedef struct
{
  double shortest_step_s;
  double longest_step_s;
  double step_after_repeat_s;
  gboolean repeated;
  guint64 common_step_ns;
  int finest_place;
  int coarsest_place;
  int coarsest_scientific_place;
  gboolean fractional;
} PsTimeBase;

typedef struct
{
  PsCaptureSource *source;
  PsLines *lines;
  PsCsvLayout layout;
  float *values; /* for each column: NAN if it is empty, infinite beyond the range, or UNKNOWN */
  char mark;

  guint64 rows;
  double time_s;
  double previous_s;
  gboolean stamped;
  gboolean bare_times; /* some have no unit in their cell */
  PsTimeBase base;

  gboolean logic; /* every value so far is 0 or 1 */
  gboolean changed;
  guint64 unchanged_rows; /* not counting the last, which may only mark the end */
} PsCsvReader;

static inline const char *
ps_csv_skip_blanks (const char *at, char separator)
{
  while (*at == ' ' || (*at == '\t' && separator != '\t'))
    at++;
  return at;
}

/* The separator or the end of the line that follows the cell at @at. */
static const char *
ps_csv_skip_cell (const char *at, char separator)
{
  for (gboolean quoted = FALSE; *at != '\0' && (quoted || *at != separator); at++)
    quoted ^= *at == '"';
  return at;
}

static const char *
ps_csv_reader_refuse (const PsCsvReader *self, const char *cell, const char *expected,
                      GError **error)
{
  g_autofree char *text = g_strndup (cell, ps_csv_skip_cell (cell, self->layout.separator) - cell);
  g_autofree char *quoted = ps_lines_quote (text);

  /* Translators: a cell of a file, and what is wrong with it. */
  ps_lines_fail (self->lines, error, _ ("“%s”: %s"), quoted, expected);
  return NULL;
}

/* Returns the end of the cell, or NULL if more than a closing quote is left of it. */
static inline const char *
ps_csv_close_cell (const char *at, gboolean quoted, char separator)
{
  if (at == NULL || (*at == separator && !quoted))
    return at;
  at = ps_csv_skip_blanks (at, separator);
  if (quoted)
    at = *at == '"' ? ps_csv_skip_blanks (at + 1, separator) : NULL;
  return at != NULL && (*at == separator || *at == '\0') ? at : NULL;
}

static gboolean
ps_csv_reader_set_stamp (PsCsvReader *self, PsTimestamp stamp)
{
  PsCaptureSource *source = self->source;

  if (self->rows > 0 && !self->stamped)
    return FALSE;
  if (!source->has_origin)
    source->origin = stamp;
  source->has_origin = self->stamped = self->base.fractional = TRUE;
  self->base.finest_place = MIN (self->base.finest_place, stamp.last_place);
  self->time_s = (double) (stamp.seconds - source->origin.seconds)
                 + (stamp.fraction_s - source->origin.fraction_s);
  if (stamp.dateless && self->rows > 0)
    self->time_s += DAY_S * fmax (round ((self->previous_s - self->time_s) / DAY_S), 0);
  return TRUE;
}

static inline void
ps_csv_reader_set_time (PsCsvReader *self, const PsNumber *number)
{
  PsTimeBase *base = &self->base;

  self->time_s = self->layout.start_s + number->value * self->layout.unit_s;
  base->fractional = base->fractional || number->mark != '\0' || number->scientific;
  base->finest_place = MIN (base->finest_place, number->last_place);
  base->coarsest_place = MAX (base->coarsest_place, number->last_place);
  if (number->scientific && number->mark != '\0' && number->value != 0)
    base->coarsest_scientific_place = MAX (base->coarsest_scientific_place, number->last_place);
}

/* SCPI instruments write 9.9E37 beyond their range, and 9.91E37 for no reading at all. */
static inline float
ps_value_from_number (double value)
{
  if (G_LIKELY (fabs (value) <= PS_CHANNEL_MAX_VALUE))
    return (float) value;
  return fabs (value / 9.91e37 - 1) < 1e-6 ? UNKNOWN : value > 0 ? INFINITY : -INFINITY;
}

static gboolean
ps_csv_reader_take_time (PsCsvReader *self, PsCell *cell)
{
  if (cell->kind == PS_CELL_STAMP)
    return ps_csv_reader_set_stamp (self, cell->stamp);
  if (cell->kind != PS_CELL_NUMBER || cell->unit > PS_CELL_UNIT_TIME || self->stamped)
    return FALSE;
  if (cell->unit == PS_CELL_UNIT_NONE)
    self->bare_times = self->bare_times || cell->number.value != 0;
  else
    {
      cell->number.value /= self->layout.unit_s;
      cell->number.last_place -= (int) lround (log10 (self->layout.unit_s));
      self->base.fractional = TRUE;
    }
  ps_csv_reader_set_time (self, &cell->number);
  return TRUE;
}

static gboolean
ps_column_take_value (const PsColumn *self, const PsCell *cell, float *value)
{
  static const float values[] = { [PS_CELL_EMPTY] = NAN,
                                  [PS_CELL_ABOVE] = INFINITY,
                                  [PS_CELL_BELOW] = -INFINITY,
                                  [PS_CELL_UNKNOWN] = UNKNOWN };

  if (cell->kind == PS_CELL_NUMBER)
    {
      *value = ps_value_from_number (cell->number.value
                                     * (cell->unit == PS_CELL_UNIT_NONE ? self->scale : 1));
      return self->role == PS_COLUMN_CHANNEL && cell->unit != PS_CELL_UNIT_TIME;
    }
  if (cell->kind == PS_CELL_LEVEL)
    {
      *value = (float) cell->number.value;
      return self->wordy;
    }
  *value = values[cell->kind];
  if (cell->kind != PS_CELL_TEXT && cell->kind != PS_CELL_STAMP)
    return TRUE;

  /* A column of remarks may be empty for a long time. */
  *value = NAN;
  return self->wordy && self->channel->sample_count == 0;
}

/* Otherwise 1.234 could be a thousand and more. */
static inline gboolean
ps_csv_reader_accepts_mark (PsCsvReader *self, char mark)
{
  if (G_UNLIKELY (self->mark == '\0'))
    self->mark = mark;
  return mark == self->mark || mark == '\0';
}

/* A cell that is more than a plain number. */
static const char *
ps_csv_reader_read_other (PsCsvReader *self, const char *at, const PsColumn *column, float *value,
                          GError **error)
{
  const char *end = ps_csv_skip_cell (at, self->layout.separator);
  g_autofree char *copy = g_strndup (at, end - at);
  PsCell cell = ps_cell_parse (g_strstrip (g_strdelimit (copy, "\"", ' ')));
  gboolean time = column->role == PS_COLUMN_TIME;

  if (cell.kind == PS_CELL_NUMBER && !ps_csv_reader_accepts_mark (self, cell.number.mark))
    return ps_csv_reader_refuse (
        self, at,
        _ ("the file mixes decimal points and commas. Save it without thousands separators"),
        error);
  if (time ? ps_csv_reader_take_time (self, &cell) : ps_column_take_value (column, &cell, value))
    return end;
  if (column->role == PS_COLUMN_EMPTY)
    return ps_csv_reader_refuse (self, at, _ ("this column has no heading"), error);
  return ps_csv_reader_refuse (self, at, time ? _ ("expected a time") : _ ("expected a number"),
                               error);
}

static inline const char *
ps_csv_reader_read_cell (PsCsvReader *self, const char *cell, const PsColumn *column, float *value,
                         GError **error)
{
  char separator = self->layout.separator;
  const char *at = ps_csv_skip_blanks (cell, separator);
  gboolean quoted = *at == '"';
  PsNumber number;

  if (quoted)
    at = ps_csv_skip_blanks (at + 1, separator);
  else if ((*at == separator || *at == '\0') && column->role != PS_COLUMN_TIME)
    {
      *value = NAN;
      return at;
    }

  const char *end = ps_csv_close_cell (ps_number_scan (at, quoted || separator != ',', &number),
                                       quoted, separator);

  if (G_UNLIKELY (end == NULL || column->role == PS_COLUMN_EMPTY
                  || (self->stamped && column->role == PS_COLUMN_TIME)
                  || !ps_csv_reader_accepts_mark (self, number.mark)))
    return ps_csv_reader_read_other (self, cell, column, value, error);

  if (column->role == PS_COLUMN_TIME)
    {
      self->bare_times |= number.value != 0;
      ps_csv_reader_set_time (self, &number);
    }
  else
    *value = ps_value_from_number (number.value * column->scale);
  return end;
}

/* A row may leave out the remarks at its end. */
static gboolean
ps_csv_reader_can_end_at (const PsCsvReader *self, guint end, float *row)
{
  for (guint i = end; i < self->layout.columns->len; i++)
    {
      const PsColumn *column = &g_array_index (self->layout.columns, PsColumn, i);

      if (column->role == PS_COLUMN_TIME
          || (column->channel != NULL && (!column->wordy || column->channel->sample_count > 0)))
        return FALSE;
      row[i] = NAN;
    }
  return TRUE;
}

static gboolean
ps_csv_reader_read_row (PsCsvReader *self, const char *at, float *row, GError **error)
{
  static const PsColumn spare = { PS_COLUMN_EMPTY };
  const GArray *columns = self->layout.columns;

  for (guint i = 0;; i++, at++)
    {
      const PsColumn *column = i < columns->len ? &g_array_index (columns, PsColumn, i) : &spare;

      if (column->role == PS_COLUMN_IGNORED)
        at = ps_csv_skip_cell (at, self->layout.separator);
      else if ((at = ps_csv_reader_read_cell (self, at, column, &row[MIN (i, columns->len)], error))
               == NULL)
        return FALSE;
      if (*at == '\0')
        return i + 1 >= columns->len || ps_csv_reader_can_end_at (self, i + 1, row)
               || ps_lines_fail (self->lines, error, _ ("the row has only %u of %u columns"), i + 1,
                                 columns->len);
    }
}

static void
ps_time_base_add_step (PsTimeBase *self, double step_s)
{
  if (step_s > 0)
    self->shortest_step_s = MIN (self->shortest_step_s, step_s);
  self->longest_step_s = MAX (self->longest_step_s, step_s);
  if (self->repeated)
    self->step_after_repeat_s = MAX (self->step_after_repeat_s, step_s);
  self->repeated = step_s == 0;
}

static void
ps_csv_reader_note_levels (PsCsvReader *self, const float *row)
{
  guint64 step_ns =
      self->rows > 0 ? (guint64) llround ((self->time_s - self->previous_s) * 1e9) : 0;

  while (step_ns != 0 && step_ns != self->base.common_step_ns)
    {
      guint64 rest = self->base.common_step_ns % step_ns;

      self->base.common_step_ns = step_ns;
      step_ns = rest;
    }

  self->unchanged_rows += self->rows > 1 && !self->changed;
  self->changed = FALSE;
  for (guint i = 0; i < self->layout.columns->len; i++)
    if (!isnan (row[i]))
      {
        self->logic = self->logic && (row[i] == 0 || row[i] == 1 || fabsf (row[i]) >= UNKNOWN);
        self->changed = self->changed || row[i] != self->values[i];
        self->values[i] = row[i];
      }
}

static gboolean
ps_csv_reader_add_row (PsCsvReader *self, const float *row, GError **error)
{
  const GArray *columns = self->layout.columns;

  if (!self->layout.has_time)
    self->time_s = (double) self->rows * self->layout.unit_s;
  if (!(fabs (self->time_s) <= MAX_TIME_S))
    return ps_lines_fail (self->lines, error, "%s", _ ("the time is out of range"));
  if (self->rows > 0 && self->time_s < self->previous_s)
    return ps_lines_fail (self->lines, error, "%s",
                          _ ("the time goes backwards. The rows must be one recording, in order"));

  if (self->rows > 0)
    ps_time_base_add_step (&self->base, self->time_s - self->previous_s);
  if (self->logic)
    ps_csv_reader_note_levels (self, row);
  for (guint i = 0; i < columns->len; i++)
    {
      PsChannel *channel = g_array_index (columns, PsColumn, i).channel;

      if (channel == NULL || isnan (row[i]))
        continue;
      if (fabsf (row[i]) < UNKNOWN)
        ps_channel_add (channel, self->time_s, row[i]);
      else if (isinf (row[i]))
        ps_channel_add_over_range (channel, self->time_s, row[i] > 0);
      else
        ps_channel_add_gap (channel, self->time_s);
    }
  self->previous_s = self->time_s;
  self->rows++;
  return TRUE;
}

/* Tektronix names the channel some rows down, beside its samples. */
static void
ps_csv_reader_read_setting (PsCsvReader *self, const char *line)
{
  g_autofree char *decoded = ps_lines_decode (line);
  g_auto (GStrv) cells = ps_csv_split (decoded, self->layout.separator);
  const GArray *columns = self->layout.columns;
  PsChannel *channel = g_array_index (columns, PsColumn, columns->len - 1).channel;

  if (channel != NULL && g_ascii_strcasecmp (cells[0], "Source") == 0 && cells[1] != NULL)
    ps_capture_rename_channel (self->source->capture, channel, cells[1]);
}

/* The time that the last digit of the file's times stands for. */
static double
ps_csv_reader_get_last_digit_s (const PsCsvReader *self)
{
  const PsTimeBase *base = &self->base;
  int place = MIN (base->finest_place, COARSEST_PLACE);

  if (self->stamped)
    return pow (10, base->finest_place);
  if (base->finest_place == SPREADSHEET_PLACE && base->coarsest_place == SPREADSHEET_PLACE)
    place = SPREADSHEET_PLACE;
  return pow (10, MIN (MAX (place, base->coarsest_scientific_place), 9)) * self->layout.unit_s;
}

static gboolean
ps_csv_reader_finish (PsCsvReader *self, GError **error)
{
  const PsTimeBase *base = &self->base;
  const PsCsvLayout *layout = &self->layout;
  gboolean even = base->longest_step_s < 1.5 * base->shortest_step_s;
  gboolean held =
      self->logic && layout->has_time
      && (self->unchanged_rows == 0 || (!even && 2 * self->unchanged_rows < self->rows));
  double period_s = layout->rate_hz > 0 ? 1 / layout->rate_hz : 0;
  double rounding_s = base->step_after_repeat_s / 2;
  const char *problem = NULL;

  if (self->rows > 1 && base->longest_step_s == 0)
    problem = _ ("Every row has the same time. Save the times with all their digits");
  else if (layout->unit_assumed && !base->fractional)
    problem = _ ("Nothing says what the times count. Head their column “Time [us]”, or whichever "
                 "unit is right");
  else if (held && self->rows > 3 && base->longest_step_s < 1.5 * period_s)
    problem =
        _ ("sigrok has dropped repeated rows without counting their time. Save it without dedup");
  if (problem != NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED, problem);
      return FALSE;
    }

  /* The instruments all count seconds; a file from elsewhere may not. */
  if (layout->unit_assumed && self->bare_times && !layout->from_instrument)
    self->source->capture->seconds_assumed = TRUE;

  /* A spreadsheet saves times as it shows them, which may be to three digits. */
  if (held && period_s == 0)
    {
      period_s = CLAMP ((double) base->common_step_ns * 1e-9, 1e-9, SLOWEST_PERIOD_S);
      rounding_s = ps_csv_reader_get_last_digit_s (self) / 2;
    }

  for (guint i = 0; i < layout->columns->len; i++)
    {
      PsChannel *channel = g_array_index (layout->columns, PsColumn, i).channel;

      if (channel == NULL)
        continue;
      channel->held = held;
      channel->period_s = period_s;
      channel->rounding_s = rounding_s;
      ps_channel_add_end (channel, self->time_s);
    }
  return TRUE;
}

gboolean
ps_capture_read_csv (PsCaptureSource *source, PsLines *lines, GError **error)
{
  g_auto (PsCsvLayout) layout = { 0 };

  if (!ps_csv_layout_read (&layout, source, lines, error))
    return FALSE;

  g_autofree float *row = g_new0 (float, layout.columns->len + 1);
  g_autofree float *values = g_new0 (float, layout.columns->len + 1);
  g_autoptr (GError) failure = NULL;
  PsCsvReader self = {
    source,
    lines,
    layout,
    values,
    .logic = TRUE,
    .base = { .shortest_step_s = INFINITY,
              .coarsest_place = G_MININT,
              .coarsest_scientific_place = G_MININT },
  };

  if (layout.separator == PS_CSV_BLANKS)
    self.layout.separator = '\t';
  for (char *line = NULL; (line = ps_lines_next (lines, &failure)) != NULL;)
    {
      gboolean plain = g_ascii_isdigit (line[*line == '-' || *line == '+']);

      if (!plain
          && (ps_csv_line_is_filler (line)
              || g_ptr_array_find_with_equal_func (layout.headings, line, g_str_equal, NULL)))
        continue;
      if (layout.separator == PS_CSV_BLANKS)
        ps_csv_squeeze_blanks (line);
      if (layout.has_settings && self.rows < SETTINGS_ROWS)
        ps_csv_reader_read_setting (&self, line);
      if (!ps_csv_reader_read_row (&self, line, row, error)
          || !ps_csv_reader_add_row (&self, row, error))
        return FALSE;
    }

  if (failure == NULL)
    return ps_csv_reader_finish (&self, error);
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}
