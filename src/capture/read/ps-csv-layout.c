/* Every instrument's layout is some settings, a row of names, perhaps a row of units, and then the
 * samples. Finding those by what they hold also reads a file that a spreadsheet has rearranged. */
#include "capture/read/ps-csv-layout.h"

#include "core/ps-csv.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define MAX_HEADER_LINES 200
#define MAX_HEADER_BYTES (1 << 20)
#define SETTINGS_COLUMNS 3

#define UNIT_CELL                                                                                  \
  "^[\\[(]?(m?v(olts?)?( dc| ac)?|value|logic|m?a|amp(ere)?s?|w(att)?|unknown)[\\])]?$"
#define TIME_CELL "^(x|x-axis|t|time|timestamp|time stamp)$"
#define INDEX_CELL "^(sequence|samples?|index)$"
#define NAME_AND_UNIT                                                                              \
  "^(.*?)[ _]*(?|[\\[(] *([^\\[(]*?) *[\\])]|[ _/]([mun]?s|m?v)|(?<=ch\\d)(m?v))$"

typedef struct
{
  PsCsvLayout *layout;
  PsCaptureSource *source;
  PsLines *lines;
  GPtrArray *texts; /* the lines above the samples */
  GPtrArray *rows;  /* the same as GStrv */
  GStrv first_samples;

  GStrv listed; /* sigrok's list of channels */
  char **names; /* any of these may be NULL */
  char **units;
  char **labels;
} PsCsvHeader;

static gboolean
ps_cell_matches (const char *cell, const char *pattern)
{
  return g_regex_match_simple (pattern, cell, G_REGEX_CASELESS, 0);
}

/* A group of the first match, or NULL. */
static char *
ps_cell_capture (const char *cell, const char *pattern, int group)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (regex, cell, 0, &match) ? g_match_info_fetch (match, group) : NULL;
}

static const char *
ps_row_get (char **row, guint index)
{
  for (guint i = 0; row != NULL && row[i] != NULL; i++)
    if (i == index)
      return row[i];
  return "";
}

static int
ps_row_find (char **row, const char *text)
{
  for (int i = 0; row != NULL && row[i] != NULL; i++)
    if (g_ascii_strcasecmp (row[i], text) == 0)
      return i;
  return -1;
}

static gboolean
ps_cell_read_number (const char *cell, double *value)
{
  PsNumber number = { 0 };
  const char *end = ps_number_scan (cell, TRUE, &number);

  *value = number.value;
  return end != NULL && *end == '\0';
}

static gboolean
ps_cell_is_sample (const char *cell)
{
  PsTimestamp timestamp = { 0 };
  double value = 0;

  return ps_cell_read_number (cell, &value) || ps_timestamp_scan (cell, &timestamp) != NULL;
}

/* What a spreadsheet leaves of a failed formula: #N/A, #VALUE!, or #### in a narrow column. */
static gboolean
ps_cell_is_error (const char *cell)
{
  gsize length = strspn (cell, "#" G_CSET_A_2_Z);

  return cell[length] != '\0' && strchr (cell[1] == '#' ? ",;" : "/!?", cell[length]) != NULL;
}

gboolean
ps_csv_line_is_filler (const char *line)
{
  const char *colon = strstr (line, ": ");
  PsNumber number = { 0 };
  const char *unit = colon != NULL ? ps_number_scan (colon + 2, FALSE, &number) : NULL;

  if (unit != NULL && *line != ';' && *line != '"' && *unit == ' '
      && (unit[1] == '\0' || unit[1] == 'V' || (unit[1] != '\0' && unit[2] == 'V')))
    return TRUE;
  line += strspn (line, " \t");
  return line[strspn (line, ",;\t\"| ")] == '\0' || (*line == '#' && !ps_cell_is_error (line))
         || g_str_has_prefix (line, "META ") || g_str_has_prefix (line, "FRAME-");
}

/* Whether @line, cut at @separator, is a row of samples. */
static gboolean
ps_csv_header_try_samples (PsCsvHeader *self, const char *line, char separator)
{
  g_auto (GStrv) cells = ps_csv_split (line, separator);
  guint count = g_strv_length (cells);
  guint first = 0;
  guint numbers = 0;
  const char *above = self->texts->len > 0 ? self->texts->pdata[self->texts->len - 1] : "";

  if (count > SETTINGS_COLUMNS + 1 && g_ascii_strcasecmp (cells[0], "Record Length") == 0
      && ps_cell_is_sample (cells[1]) && *cells[SETTINGS_COLUMNS] != '\0')
    self->layout->has_settings = TRUE;
  if (self->layout->has_settings)
    first = MIN (SETTINGS_COLUMNS, count);
  while (first < count && *cells[first] == '\0')
    first++;
  for (guint i = first; i < count; i++)
    numbers += ps_cell_is_sample (cells[i]);

  /* One number alone is a title, unless it is one of sigrok's channels or a time without values. */
  gboolean alone = count == 1 ? separator == ',' && self->layout->rate_hz > 0
                              : strchr (above, separator) != NULL && *cells[count - 1] == '\0';

  /* Right below the heading of the times, a row with a bad time is still one, and is refused. */
  gboolean damaged = count > 1 && numbers + 1 == count && strchr (above, separator) != NULL
                     && ps_cell_matches (above, "^\"?(time|second)\\b")
                     && ps_cell_is_sample (cells[1]);

  if (!damaged && (first == count || !ps_cell_is_sample (cells[first]) || (numbers < 2 && !alone)))
    return FALSE;
  self->layout->separator = separator;
  self->first_samples = g_steal_pointer (&cells);
  return TRUE;
}

/* sigrok's comments, which a spreadsheet cuts into cells at their commas. */
static gboolean
ps_csv_header_read_comment (PsCsvHeader *self, const char *line)
{
  g_autofree char *rate = ps_cell_capture (line, "^[\\s\";#,]*Samplerate: *(.*)", 1);
  g_autofree char *names =
      ps_cell_capture (line, "^[\\s\";#,]*Channels \\(\\d+/\\d+\\):(.*?)[\\s\",;]*$", 1);

  if (rate != NULL)
    self->layout->rate_hz = ps_number_parse_rate (rate);
  if (names != NULL)
    {
      g_strfreev (self->listed);
      self->listed = g_regex_split_simple ("[ \"]*[,;\t|][ \"]*", g_strstrip (names), 0, 0);
    }
  return rate != NULL || names != NULL
         || ps_cell_matches (line, "^[\\s\";#,]*(CSV generated by|from .* on )|^\"?sep=.\"?$");
}

static gboolean
ps_csv_header_collect (PsCsvHeader *self, GError **error)
{
  g_autoptr (GError) failure = NULL;
  const char *raw = NULL;
  gsize bytes = 0;
  guint count = 0;

  while (count < MAX_HEADER_LINES && bytes < MAX_HEADER_BYTES
         && (raw = ps_lines_next (self->lines, &failure)) != NULL)
    {
      if (ps_csv_line_is_filler (raw) && (*raw != '#' || count >= MAX_HEADER_LINES / 2))
        continue;

      g_autofree char *line = ps_lines_decode (raw);

      count++;
      bytes += strlen (line);
      if (ps_csv_header_read_comment (self, line))
        continue;
      for (const char *separator = ";\t|,"; *separator != '\0'; separator++)
        if (ps_csv_header_try_samples (self, line, *separator))
          {
            ps_lines_repeat (self->lines);
            return TRUE;
          }
      if (*line != '#' || strcasestr (line, "time") != NULL)
        g_ptr_array_add (self->texts, g_strdup (line + (*line == '#')));
    }

  if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  else
    g_set_error (
        error, PS_ERROR, PS_ERROR_WRONG_KIND,
        _ ("There is no row of samples up to line %lu. A capture is a sigrok session, a VCD "
           "file, or a CSV file with a time and a value for each channel"),
        (gulong) ps_lines_get_number (self->lines));
  return FALSE;
}

static char **
ps_csv_header_find_row (const PsCsvHeader *self, const char *key)
{
  for (guint i = 0; i < self->rows->len; i++)
    if (g_ascii_strcasecmp (ps_row_get (self->rows->pdata[i], 0), key) == 0)
      return self->rows->pdata[i];
  return NULL;
}

/* The seconds in the unit that a heading names; 0 if it names none. */
static double
ps_cell_get_time_unit (const char *cell)
{
  g_autofree char *unit = ps_cell_capture (cell, NAME_AND_UNIT, 2);

  return ps_number_parse_time_unit (unit != NULL ? unit : cell);
}

static gboolean
ps_row_holds_units (char **row)
{
  guint units = 0;
  double number = 0;

  for (guint i = 0; row[i] != NULL; i++)
    if (ps_cell_matches (row[i], UNIT_CELL))
      units++;
    else if (*row[i] != '\0' && ps_number_parse_time_unit (row[i]) == 0
             && !ps_cell_read_number (row[i], &number)
             && !ps_cell_matches (row[i], INDEX_CELL "|^trigger$|^[\\[(]"))
      return FALSE;
  return units > 0;
}

/* Whether @row gives a unit for the time that @above names, whatever else it holds. */
static gboolean
ps_row_times_heading (char **row, char **above)
{
  for (guint i = 0; above != NULL && above[i] != NULL; i++)
    if (ps_cell_matches (above[i], "^(x|time)\\b")
        && ps_cell_matches (ps_row_get (row, i), "^[\\[(]?([mun]?s|seconds?|sequence|-)[\\])]?$"))
      return TRUE;
  return FALSE;
}

static void
ps_csv_header_find_headings (PsCsvHeader *self)
{
  guint count = self->rows->len;
  char **last = count > 0 ? self->rows->pdata[count - 1] : NULL;
  char **before = count > 1 ? self->rows->pdata[count - 2] : NULL;

  self->labels = ps_csv_header_find_row (self, "Label");
  if (ps_row_times_heading (last, before))
    {
      self->names = before;
      self->units = last;
      return;
    }
  if (last == NULL || !ps_row_holds_units (last))
    {
      self->names = last;
      return;
    }

  self->units = last;
  if (before == NULL || ps_row_get (before, 1)[0] == '\0')
    return;
  /* The row above is not the names if it is one of the settings. */
  for (guint i = 0; before[i] != NULL && self->names == NULL; i++)
    if (ps_cell_matches (before[i], TIME_CELL "|^source$") || (i == 0 && *before[i] == '\0'))
      self->names = before;
  if (self->names == NULL)
    self->names = ps_csv_header_find_row (self, "Source");
}

/* NULL if it is no instrument that we know. */
static const char *
ps_csv_header_get_format (const PsCsvHeader *self)
{
  if (self->listed != NULL || self->layout->rate_hz > 0)
    return _ ("sigrok CSV");
  if (ps_row_find (self->names, "Time [s]") >= 0)
    return _ ("Saleae CSV");
  if (ps_row_find (self->names, "x-axis") >= 0)
    return _ ("Keysight CSV");
  if (ps_csv_header_find_row (self, "Record Length") != NULL && self->units != NULL)
    return _ ("Siglent CSV");
  if (self->layout->has_settings || ps_csv_header_find_row (self, "Model") != NULL)
    return _ ("Tektronix CSV");
  if (ps_row_find (self->names, "X") >= 0 || ps_row_find (self->units, "Second") >= 0)
    return _ ("Rigol CSV");
  return NULL;
}

/* Rigol numbers its samples, and gives their start and increment beside the units. */
static gboolean
ps_csv_header_read_increment (PsCsvHeader *self, GError **error)
{
  PsCsvLayout *layout = self->layout;
  int start = ps_row_find (self->names, "Start");
  int increment = ps_row_find (self->names, "Increment");

  if (increment >= 0 && start >= 0
      && ps_cell_read_number (ps_row_get (self->units, start), &layout->start_s)
      && ps_cell_read_number (ps_row_get (self->units, increment), &layout->unit_s)
      && layout->unit_s > 0)
    return TRUE;
  layout->unit_s = layout->rate_hz > 0 ? 1 / layout->rate_hz : 0;
  return layout->unit_s > 0
         || ps_lines_fail (
             self->lines, error, "%s",
             _ ("the samples are numbered, but the header gives no time between them"));
}

/* sigrok counts whole units of time, and cuts the sample period down to a whole number of them. */
static double
ps_sigrok_get_time_unit (double rate_hz, double named_s)
{
  double unit_s = named_s > 0 ? named_s : 1;

  while (named_s == 0 && unit_s * rate_hz > 1 + 1e-9)
    unit_s /= 1000;

  double step = floor (1 / (rate_hz * unit_s) + 1e-6);

  return step >= 1 && unit_s < 1 ? 1 / (rate_hz * step) : unit_s;
}

/* How well a column's heading says that it holds the time. */
static int
ps_csv_header_rate_time (const PsCsvHeader *self, guint column)
{
  const char *name = ps_row_get (self->names, column);
  const char *unit = ps_row_get (self->units, column);
  g_autofree char *stem = ps_cell_capture (name, NAME_AND_UNIT, 1);
  gboolean named =
      ps_cell_matches (stem != NULL ? stem : name, TIME_CELL) || ps_cell_matches (unit, TIME_CELL);
  gboolean has_unit = ps_cell_get_time_unit (name) > 0 || ps_cell_get_time_unit (unit) > 0;

  return 2 * named + 2 * has_unit
         + (ps_cell_matches (name, INDEX_CELL) || ps_cell_matches (unit, INDEX_CELL));
}

/* Sets *@column to G_MAXUINT if the samples have only their order. */
static gboolean
ps_csv_header_find_time (PsCsvHeader *self, guint first, guint count, guint *column, GError **error)
{
  PsCsvLayout *layout = self->layout;
  int best = 0;

  *column = G_MAXUINT;
  for (guint i = first; i < count; i++)
    {
      int rating = ps_csv_header_rate_time (self, i);

      *column = rating > best ? i : *column;
      best = MAX (best, rating);
    }

  gboolean unlabelled = self->names == NULL && self->units == NULL;

  if (best == 0 && layout->rate_hz > 0 && unlabelled && self->listed != NULL
      && count > g_strv_length (self->listed))
    return ps_lines_fail (
        self->lines, error, "%s",
        _ ("nothing says which columns are the channels. Save the file with its labels"));
  if (best == 0 && layout->rate_hz > 0)
    {
      layout->unit_s = 1 / layout->rate_hz;
      return TRUE;
    }
  if (best == 0 && !unlabelled)
    return ps_lines_fail (
        self->lines, error, "%s",
        _ ("the line above names no column of times, and there is no sample rate. "
           "Head the column “Time [s]”"));

  *column = best > 0 ? *column : first;
  layout->has_time = TRUE;

  const char *name = ps_row_get (self->names, *column);
  const char *unit = ps_row_get (self->units, *column);
  g_autofree char *suffix = ps_cell_capture (name, NAME_AND_UNIT, 2);

  if (best % 2 == 1 || ps_row_find (self->names, "Increment") >= 0)
    return ps_csv_header_read_increment (self, error);
  layout->unit_s = MAX (ps_cell_get_time_unit (name), ps_cell_get_time_unit (unit));
  if (layout->unit_s == 0 && suffix != NULL)
    return ps_lines_fail (self->lines, error, _ ("“%s” is no unit of time. Use s, ms, us or ns"),
                          suffix);

  layout->unit_assumed = layout->unit_s == 0 && layout->rate_hz == 0;
  if (layout->rate_hz > 0)
    layout->unit_s = ps_sigrok_get_time_unit (layout->rate_hz, layout->unit_s);
  else if (layout->unit_assumed)
    layout->unit_s = 1;
  return TRUE;
}

static gboolean
ps_csv_header_add_channel (PsCsvHeader *self, guint index, guint nth, PsColumn *column,
                           GError **error)
{
  const char *name = ps_row_get (self->names, index);
  const char *label = ps_row_get (self->labels, index);
  g_autofree char *numbered = g_strdup_printf ("CH%u", nth + 1);
  g_autofree char *stem = ps_cell_capture (name, NAME_AND_UNIT, 1);
  g_autofree char *unit = ps_cell_capture (name, NAME_AND_UNIT, 2);

  if (*name == '\0')
    name = *ps_row_get (self->listed, nth) != '\0' ? ps_row_get (self->listed, nth) : numbered;

  PsChannel *channel = ps_capture_add_channel (self->source->capture, name, error);

  if (channel == NULL)
    return FALSE;
  if (stem != NULL)
    g_ptr_array_add (channel->aliases, g_strdup (stem));
  if (*label != '\0')
    g_ptr_array_add (channel->aliases, g_strdup (label));
  if (g_ascii_isdigit (*name))
    g_ptr_array_add (channel->aliases, g_strconcat ("CH", name, NULL));

  const char *symbol = unit != NULL ? unit : ps_row_get (self->units, index);
  gboolean milli = ps_cell_matches (symbol, "^[\\[(]?mv");

  channel->current = ps_cell_matches (symbol, "^[\\[(]?([mu]?[aw]|amp(ere)?s?|watts?)[\\])]?$");

  *column = (PsColumn){ PS_COLUMN_CHANNEL, channel, milli ? 1e-3 : 1 };
  return TRUE;
}

static PsColumnRole
ps_csv_header_get_role (const PsCsvHeader *self, guint index)
{
  const char *name = ps_row_get (self->names, index);
  const char *unit = ps_row_get (self->units, index);
  gboolean labelled = self->names != NULL || self->units != NULL;

  if (ps_row_find (self->names, "Increment") >= 0 && ps_cell_matches (name, "^(start|increment)$"))
    return PS_COLUMN_EMPTY;
  if ((ps_csv_header_rate_time (self, index) > 0 && strlen (name) != 1)
      || ps_cell_matches (name, "^(notes?|comments?|remarks?)$"))
    return PS_COLUMN_IGNORED;
  if (self->layout->rate_hz > 0 && (g_str_equal (name, "Trigger") || g_str_equal (unit, "Trigger"))
      && ps_row_find (self->listed, "Trigger") < 0)
    return PS_COLUMN_IGNORED;
  if (labelled ? *name == '\0' && *unit == '\0' : *ps_row_get (self->first_samples, index) == '\0')
    return PS_COLUMN_EMPTY;
  return PS_COLUMN_CHANNEL;
}

static gboolean
ps_csv_header_add_columns (PsCsvHeader *self, GError **error)
{
  PsCsvLayout *layout = self->layout;
  char **headings = self->names != NULL ? self->names : self->units;
  guint count = g_strv_length (headings != NULL ? headings : self->first_samples);
  guint first = layout->has_settings ? SETTINGS_COLUMNS : 0;
  guint time_column = 0;
  guint channels = 0;
  guint used = 0;

  if (count > PS_CAPTURE_MAX_CHANNELS)
    return ps_lines_fail (self->lines, error, _ ("there are more than %d columns"),
                          PS_CAPTURE_MAX_CHANNELS);
  if (!ps_csv_header_find_time (self, first, count, &time_column, error))
    return FALSE;

  for (guint i = 0; i < count; i++)
    {
      PsColumn column = { i < first ? PS_COLUMN_IGNORED : ps_csv_header_get_role (self, i) };

      if (i == time_column)
        column.role = PS_COLUMN_TIME;
      else if (column.role == PS_COLUMN_CHANNEL
               && !ps_csv_header_add_channel (self, i, channels++, &column, error))
        return FALSE;
      used = column.role != PS_COLUMN_EMPTY ? i + 1 : used;
      g_array_append_val (layout->columns, column);
    }
  g_array_set_size (layout->columns, used);
  return TRUE;
}

gboolean
ps_csv_layout_read (PsCsvLayout *self, PsCaptureSource *source, PsLines *lines, GError **error)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  PsCsvHeader header = { self, source, lines, texts, rows };

  *self = (PsCsvLayout){ .columns = g_array_new (FALSE, FALSE, sizeof (PsColumn)) };

  gboolean done = ps_csv_header_collect (&header, error);

  if (done)
    {
      for (guint i = 0; i < texts->len; i++)
        g_ptr_array_add (rows, ps_csv_split (texts->pdata[i], self->separator));
      if (!self->has_settings)
        ps_csv_header_find_headings (&header);
      const char *format = ps_csv_header_get_format (&header);

      self->from_instrument = format != NULL;
      source->format = format != NULL ? format : _ ("CSV");
      done = ps_csv_header_add_columns (&header, error);
    }
  g_strfreev (header.first_samples);
  g_strfreev (header.listed);
  return done;
}

void
ps_csv_layout_clear (PsCsvLayout *self)
{
  g_clear_pointer (&self->columns, g_array_unref);
}
