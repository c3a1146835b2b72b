/* The rows of a CSV capture. This is the loop that ten million rows go through. */
#include "capture/read/ps-csv-header.h"
#include "capture/read/ps-csv-reader.h"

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
#define MAX_FOOTER_LINES 200
/* A list of changes does not state its sample rate. No logic analyser's is below 25 kHz. */
#define SLOWEST_PERIOD_S 40e-6

static inline const char *
ps_csv_skip_blanks (const char *at, char separator)
{
  while (*at == ' ' || (*at == '\t' && separator != '\t'))
    at++;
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

  double near_s = isnan (self->near_s) && self->rows > 0 ? self->previous_s : self->near_s;

  if (stamp.dateless)
    self->time_s += DAY_S * fmax (round ((near_s - self->time_s) / DAY_S), 0);
  return TRUE;
}

static inline void
ps_csv_reader_set_time (PsCsvReader *self, const PsNumber *number)
{
  self->time_s = self->layout.start_s + number->value * self->layout.unit_s;
  ps_time_base_add_number (&self->base, number);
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
ps_csv_reader_take_time (PsCsvReader *self, PsCsvCell *cell)
{
  if (cell->kind == PS_CELL_EMPTY && self->shares_rows)
    return self->ended = TRUE;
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
ps_column_take_value (const PsCsvColumn *self, const PsCsvCell *cell, float *value)
{
  static const float values[] = { [PS_CELL_EMPTY] = NAN,
                                  [PS_CELL_ABOVE] = INFINITY,
                                  [PS_CELL_BELOW] = -INFINITY,
                                  [PS_CELL_UNKNOWN] = UNKNOWN };

  if (cell->kind == PS_CELL_NUMBER)
    {
      *value = ps_value_from_number (cell->number.value
                                     * (cell->unit == PS_CELL_UNIT_NONE ? self->scale : 1));
      return self->role == PS_CSV_COLUMN_CHANNEL && cell->unit != PS_CELL_UNIT_TIME;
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

/* Instruments have many words for a reading that failed. Whatever this one means, it is no value.
 */
static void
ps_csv_reader_take_word (PsCsvReader *self, const char *word, const PsCsvColumn *column,
                         float *value)
{
  *value = UNKNOWN;
  if (self->told_of_word)
    return;

  g_autofree char *quoted = ps_lines_quote (word);

  self->told_of_word = TRUE;
  g_ptr_array_add (self->source->capture->remarks,
                   g_strdup_printf (_ ("Line %lu has “%s” in the column “%s”. Words in place of "
                                       "numbers are taken as unknown values"),
                                    (gulong) ps_lines_get_number (self->lines), quoted,
                                    column->channel->name));
}

/* A cell that is more than a plain number. */
static const char *
ps_csv_reader_read_other (PsCsvReader *self, const char *at, const PsCsvColumn *column,
                          float *value, GError **error)
{
  const char *end = ps_csv_skip_cell (at, self->layout.separator);
  const char *unit_end = column->unit_follows && *end != '\0'
                             ? ps_csv_skip_cell (end + 1, self->layout.separator)
                             : end;
  g_autofree char *copy = g_strndup (at, unit_end - at);

  if (unit_end != end)
    {
      /* The number and its unit become one cell, with nothing between them. */
      copy[end - at] = '\0';

      char *unit = g_strchug (g_strdelimit (copy + (end - at) + 1, "\"", ' '));

      memmove (strchr (g_strchomp (g_strdelimit (copy, "\"", ' ')), '\0'), unit, strlen (unit) + 1);
    }

  PsCsvCell cell = ps_cell_parse (g_strstrip (g_strdelimit (copy, "\"", ' ')));
  gboolean time = column->role == PS_CSV_COLUMN_TIME;

  if (cell.kind == PS_CELL_NUMBER && !ps_csv_reader_accepts_mark (self, cell.number.mark))
    return ps_csv_reader_refuse (
        self, at,
        _ ("the file mixes decimal points and commas. Save it without thousands separators"),
        error);
  if (time ? ps_csv_reader_take_time (self, &cell) : ps_column_take_value (column, &cell, value))
    return end;
  if (column->role == PS_CSV_COLUMN_CHANNEL && cell.kind == PS_CELL_TEXT
      && (*copy == '#' || strpbrk (copy, G_CSET_DIGITS) == NULL))
    {
      ps_csv_reader_take_word (self, copy, column, value);
      return end;
    }
  self->lacks_time = time && *copy != '#'
                     && (cell.kind == PS_CELL_EMPTY || cell.kind == PS_CELL_UNKNOWN
                         || (cell.kind == PS_CELL_TEXT && !g_ascii_isdigit (*copy)));
  if (column->role == PS_CSV_COLUMN_EMPTY)
    return ps_csv_reader_refuse (self, at, _ ("this column has no heading"), error);
  return ps_csv_reader_refuse (self, at, time ? _ ("expected a time") : _ ("expected a number"),
                               error);
}

static inline const char *
ps_csv_reader_read_cell (PsCsvReader *self, const char *cell, const PsCsvColumn *column,
                         float *value, GError **error)
{
  char separator = self->layout.separator;
  const char *at = ps_csv_skip_blanks (cell, separator);
  gboolean quoted = *at == '"';
  PsNumber number;

  if (quoted)
    at = ps_csv_skip_blanks (at + 1, separator);
  else if ((*at == separator || *at == '\0') && column->role != PS_CSV_COLUMN_TIME)
    {
      *value = NAN;
      return at;
    }

  const char *end = ps_csv_close_cell (ps_number_scan (at, quoted || separator != ',', &number),
                                       quoted, separator);

  if (G_UNLIKELY (end == NULL || column->role == PS_CSV_COLUMN_EMPTY || column->unit_follows
                  || (self->stamped && column->role == PS_CSV_COLUMN_TIME)
                  || !ps_csv_reader_accepts_mark (self, number.mark)))
    return ps_csv_reader_read_other (self, cell, column, value, error);

  if (column->role == PS_CSV_COLUMN_TIME)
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
      const PsCsvColumn *column = &g_array_index (self->layout.columns, PsCsvColumn, i);

      if (column->role == PS_CSV_COLUMN_TIME
          || (column->channel != NULL && (!column->wordy || column->channel->sample_count > 0)))
        return FALSE;
      row[i] = NAN;
    }
  return TRUE;
}

static gboolean
ps_csv_reader_read_row (PsCsvReader *self, const char *at, float *row, GError **error)
{
  static const PsCsvColumn spare = { PS_CSV_COLUMN_EMPTY };
  const GArray *columns = self->layout.columns;

  for (guint i = 0;; i++, at++)
    {
      const PsCsvColumn *column =
          i < columns->len ? &g_array_index (columns, PsCsvColumn, i) : &spare;

      if (column->role == PS_CSV_COLUMN_IGNORED)
        at = ps_csv_skip_cell (at, self->layout.separator);
      else if ((at = ps_csv_reader_read_cell (self, at, column, &row[MIN (i, columns->len)], error))
               == NULL)
        return FALSE;
      if (*at != '\0')
        continue;
      if (i + 1 >= columns->len || ps_csv_reader_can_end_at (self, i + 1, row))
        return TRUE;
      self->lacks_time = i == 0 && column->role == PS_CSV_COLUMN_IGNORED;
      return ps_lines_fail (self->lines, error, _ ("the row has only %u of %u columns"), i + 1,
                            columns->len);
    }
}

static void
ps_csv_reader_note_levels (PsCsvReader *self, const float *row)
{
  if (self->rows > 0)
    ps_time_base_add_change (&self->base, self->time_s - self->previous_s);
  self->unchanged_rows += self->rows > 1 && !self->changed;
  self->changed = FALSE;
  for (guint i = 0; i < self->layout.columns->len; i++)
    if (!isnan (row[i]))
      {
        self->logic = self->logic && (row[i] == 0 || row[i] == 1 || fabsf (row[i]) >= UNKNOWN);
        if (self->highs[i] == 0 && fabsf (row[i]) < UNKNOWN)
          self->highs[i] = row[i];
        self->two_levels =
            self->two_levels
            && (row[i] == 0 || row[i] == self->highs[i] || fabsf (row[i]) >= UNKNOWN);
        self->changed = self->changed || row[i] != self->values[i];
        self->values[i] = row[i];
      }
}

static gboolean
ps_csv_reader_add_row (PsCsvReader *self, const float *row, GError **error)
{
  const GArray *columns = self->layout.columns;

  for (guint i = 0; self->ended && i < columns->len; i++)
    if (g_array_index (columns, PsCsvColumn, i).channel != NULL && !isnan (row[i]))
      return ps_lines_fail (self->lines, error, "%s", _ ("a value has no time"));
  if (self->ended)
    {
      self->ended = FALSE;
      return TRUE;
    }
  if (!self->layout.has_time)
    self->time_s = (double) self->rows * self->layout.unit_s;
  if (!(fabs (self->time_s) <= MAX_TIME_S))
    return ps_lines_fail (self->lines, error, "%s", _ ("the time is out of range"));
  if (self->rows > 0 && self->time_s < self->previous_s)
    return ps_lines_fail (self->lines, error, "%s",
                          _ ("the time goes backwards. The rows must be one recording, in order"));

  if (self->rows > 0)
    ps_time_base_add_step (&self->base, self->time_s - self->previous_s);
  if (self->two_levels)
    ps_csv_reader_note_levels (self, row);
  for (guint i = 0; i < columns->len; i++)
    {
      PsChannel *channel = g_array_index (columns, PsCsvColumn, i).channel;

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
  PsChannel *channel = g_array_index (columns, PsCsvColumn, columns->len - 1).channel;

  if (channel != NULL && g_ascii_strcasecmp (cells[0], "Source") == 0 && cells[1] != NULL)
    ps_capture_rename_channel (self->source->capture, channel, cells[1]);
}

gboolean
ps_csv_reader_finish (PsCsvReader *self, GError **error)
{
  const PsTimeBase *base = &self->base;
  const PsCsvLayout *layout = &self->layout;
  gboolean even = base->longest_step_s < 1.5 * base->shortest_step_s;
  /* Levels in volts are a list of changes only if nothing else explains the rows. */
  gboolean stepped = self->two_levels && !self->logic && layout->has_time
                     && self->unchanged_rows == 0
                     && ((!even && self->rows > 3) || self->among_changes);
  gboolean held =
      stepped
      || (self->logic && layout->has_time
          && (self->unchanged_rows == 0 || (!even && 2 * self->unchanged_rows < self->rows)));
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
      rounding_s = (self->stamped ? pow (10, base->finest_place)
                                  : ps_time_base_get_last_digit (base) * layout->unit_s)
                   / 2;
    }

  for (guint i = 0; i < layout->columns->len; i++)
    {
      PsChannel *channel = g_array_index (layout->columns, PsCsvColumn, i).channel;

      if (channel == NULL)
        continue;
      channel->held = held;
      channel->stepped = stepped;
      channel->period_s = period_s;
      channel->rounding_s = rounding_s;
      ps_channel_add_end (channel, self->time_s);
    }
  return TRUE;
}

/* After a row was refused: whether it and the rest of the file are only a footer, such as a
 * simulator's last words or a spreadsheet's sums. No line of one has a time. */
static gboolean
ps_csv_reader_skip_footer (PsCsvReader *self)
{
  g_autoptr (GError) failure = NULL;
  guint64 first = ps_lines_get_number (self->lines);
  char *line = NULL;

  while (self->lacks_time && (line = ps_lines_next (self->lines, &failure)) != NULL)
    {
      if (ps_csv_line_is_filler (line))
        continue;
      if (self->blanks)
        ps_csv_squeeze_blanks (line);
      self->lacks_time = FALSE;
      if (ps_lines_get_number (self->lines) - first < MAX_FOOTER_LINES)
        ps_csv_reader_read_row (self, line, self->row, NULL);
    }
  if (!self->lacks_time || failure != NULL || self->rows < (self->layout.by_name ? 1 : 2))
    return FALSE;
  g_ptr_array_add (
      self->source->capture->remarks,
      g_strdup_printf (_ ("The lines from %lu on have no time, and are left out"), (gulong) first));
  return TRUE;
}

void
ps_csv_reader_clear (gpointer data)
{
  PsCsvReader *self = data;

  g_array_unref (self->layout.columns);
  g_free (self->values);
  g_free (self->row);
  g_free (self->highs);
}

PsCsvReader
ps_csv_reader_make (PsCaptureSource *source, PsLines *lines, const PsCsvLayout *layout, guint first,
                    guint end)
{
  guint count = layout->columns->len;
  PsCsvReader self = {
    source,
    lines,
    *layout,
    g_new0 (float, count + 1),
    g_new0 (float, count + 1),
    .blanks = layout->separator == PS_CSV_BLANKS,
    .shares_rows = end - first < count,
    .near_s = NAN,
    .logic = TRUE,
    .two_levels = TRUE,
    .highs = g_new0 (float, count + 1),
    .base = PS_TIME_BASE_INIT,
  };

  self.layout.columns = g_array_copy (layout->columns);
  self.layout.separator = self.blanks ? '\t' : layout->separator;
  for (guint i = 0; i < count; i++)
    if (i < first || i >= end)
      g_array_index (self.layout.columns, PsCsvColumn, i) = (PsCsvColumn){ PS_CSV_COLUMN_IGNORED };
  return self;
}

/* A PsCsvReader for each column of times. Nearly every file has one. */
static GArray *
ps_csv_readers_new (PsCaptureSource *source, PsLines *lines, const PsCsvLayout *layout)
{
  GArray *readers = g_array_new (FALSE, FALSE, sizeof (PsCsvReader));
  guint count = layout->columns->len;
  gboolean timed = FALSE;

  g_array_set_clear_func (readers, ps_csv_reader_clear);
  for (guint first = 0, i = 0; i <= count; i++)
    {
      gboolean time =
          i < count && g_array_index (layout->columns, PsCsvColumn, i).role == PS_CSV_COLUMN_TIME;

      if (i == count || (time && timed))
        {
          PsCsvReader reader = ps_csv_reader_make (source, lines, layout, first, i);

          g_array_append_val (readers, reader);
          first = i;
        }
      timed = timed || time;
    }
  return readers;
}

/* ngspice prints what is too wide for a page as several tables, each with all the times. */
static gboolean
ps_csv_line_starts_table (const char *line)
{
  return g_str_has_prefix (line, "Index ") && ps_cell_matches (line, "^index +time +\\S");
}

/* With @signals, those choose the reader of each row. Sets *@more if another table follows. */
static gboolean
ps_csv_readers_read (PsCsvReader *readers, guint count, PsCsvSignals *signals, gboolean *more,
                     GError **error)
{
  const PsCsvLayout *layout = &readers->layout;
  g_autoptr (GError) failure = NULL;

  for (char *line = NULL; (line = ps_lines_next (readers->lines, &failure)) != NULL;)
    {
      gboolean plain = g_ascii_isdigit (line[*line == '-' || *line == '+']);

      if (!plain
          && (ps_csv_line_is_filler (line)
              || g_ptr_array_find_with_equal_func (layout->headings, line, g_str_equal, NULL)))
        continue;
      if (!plain && ps_csv_line_starts_table (line))
        {
          ps_lines_repeat (readers->lines);
          return *more = TRUE;
        }
      if (readers->blanks)
        ps_csv_squeeze_blanks (line);
      if (signals != NULL && (readers = ps_csv_signals_pick (signals, line, error)) == NULL)
        return FALSE;
      if (layout->has_settings && readers->rows < SETTINGS_ROWS)
        ps_csv_reader_read_setting (readers, line);
      for (PsCsvReader *self = readers; self < readers + count; self++)
        if (!ps_csv_reader_read_row (self, line, self->row, &failure))
          {
            if (ps_csv_reader_skip_footer (self))
              return TRUE;
            g_propagate_error (error, g_steal_pointer (&failure));
            return FALSE;
          }
        else if (!ps_csv_reader_add_row (self, self->row, error))
          return FALSE;
    }
  if (failure == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

/* The first table fills @title with the lines above its headings. */
static gboolean
ps_csv_read_table (PsCaptureSource *source, PsLines *lines, GPtrArray *title, gboolean *more,
                   GError **error)
{
  g_auto (PsCsvLayout) layout = { 0 };

  if (!ps_csv_layout_read (&layout, source, lines, error))
    return FALSE;

  g_autoptr (GArray) readers = ps_csv_readers_new (source, lines, &layout);
  g_autoptr (PsCsvSignals) signals =
      layout.by_name ? ps_csv_signals_new (source, lines, &layout) : NULL;

  /* The first table's title stands above the later ones too. */
  if (title->len == 0)
    for (guint i = 0; i + 1 < layout.headings->len; i++)
      g_ptr_array_add (title, g_strdup (layout.headings->pdata[i]));
  else
    for (guint i = 0; i < title->len; i++)
      g_ptr_array_add (layout.headings, g_strdup (title->pdata[i]));

  gboolean read =
      ps_csv_readers_read ((PsCsvReader *) readers->data, readers->len, signals, more, error);

  if (signals != NULL)
    return read && ps_csv_signals_finish (signals, error);
  for (guint i = 0; read && i < readers->len; i++)
    read = ps_csv_reader_finish (&g_array_index (readers, PsCsvReader, i), error);
  return read;
}

gboolean
ps_capture_read_csv (PsCaptureSource *source, PsLines *lines, GError **error)
{
  g_autoptr (GPtrArray) title = g_ptr_array_new_with_free_func (g_free);

  for (gboolean more = TRUE; more;)
    {
      more = FALSE;
      if (!ps_csv_read_table (source, lines, title, &more, error))
        return FALSE;
    }
  return TRUE;
}
