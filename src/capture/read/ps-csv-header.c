/* Every instrument's layout is some settings, a row of names, perhaps a row of units, and then the
 * samples. Finding those by what they hold also reads a file that a spreadsheet has rearranged. */
#include "capture/read/ps-csv-header.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

#define MAX_HEADER_LINES 1000
#define MAX_HEADER_BYTES (1 << 20)
#define SHAPE_ROWS 24
#define SETTING_ROWS 8
#define EVIDENCE_ROWS 256

gboolean
ps_cell_matches (const char *cell, const char *pattern)
{
  return g_regex_match_simple (pattern, cell, G_REGEX_CASELESS, 0);
}

/* A group of the first match, or NULL. */
char *
ps_cell_capture (const char *cell, const char *pattern, int group)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (regex, cell, 0, &match) ? g_match_info_fetch (match, group) : NULL;
}

const char *
ps_row_get (char **row, guint index)
{
  for (guint i = 0; row != NULL && row[i] != NULL; i++)
    if (i == index)
      return row[i];
  return "";
}

int
ps_row_find (char **row, const char *text)
{
  for (int i = 0; row != NULL && row[i] != NULL; i++)
    if (g_ascii_strcasecmp (row[i], text) == 0)
      return i;
  return -1;
}

gboolean
ps_cell_read_number (const char *cell, double *value)
{
  PsNumber number = { 0 };
  const char *end = ps_number_scan (cell, TRUE, &number);

  *value = number.value;
  return end != NULL && *end == '\0';
}

gboolean
ps_cell_is_sample (const char *cell)
{
  PsCellKind kind = ps_cell_parse (cell).kind;

  return kind == PS_CELL_NUMBER || kind == PS_CELL_STAMP;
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
  return line[strspn (line, ",;\t\f\"| ")] == '\0'
         || (line[strspn (line, "-=+|: \t")] == '\0' && strlen (line) > 3)
         || g_str_has_prefix (line, "```") || g_str_has_prefix (line, "End of ")
         || g_str_has_prefix (line, "Step Information")
         || (*line == '#' && !ps_cell_is_error (line)) || g_str_has_prefix (line, "META ")
         || g_str_has_prefix (line, "FRAME-");
}

/* The cells of the lines from the one at @first, without those that hold no samples. */
static GPtrArray *
ps_csv_header_split_preview (const PsCsvHeader *self, guint first, guint count, char separator)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  for (guint i = first; i < self->preview->len && rows->len < count; i++)
    if (!ps_csv_line_is_filler (self->preview->pdata[i]))
      {
        g_autofree char *line = ps_lines_decode (self->preview->pdata[i]);

        g_ptr_array_add (rows, ps_csv_split_row (line, separator));
      }
  return rows;
}

/* A row that starts with a word is a setting, unless a table goes on from it in the same shape,
 * with a column that rises. */
static gboolean
ps_csv_header_starts_table (const PsCsvHeader *self, char separator)
{
  guint first = ps_lines_get_number (self->lines) - self->preview_line;
  g_autoptr (GPtrArray) rows = ps_csv_header_split_preview (self, first, SHAPE_ROWS, separator);
  g_autoptr (GArray) columns = ps_csv_evidence_collect (rows);

  for (guint i = 1; i < columns->len && rows->len > 2; i++)
    if (g_array_index (columns, PsColumnEvidence, 0).values->len == 0
        && g_array_index (columns, PsColumnEvidence, i).values->len == rows->len
        && ps_column_evidence_rises (&g_array_index (columns, PsColumnEvidence, i)))
      return TRUE;
  return FALSE;
}

/* Whether a table goes on from this line whose times rise for each of the signals that it names. */
static gboolean
ps_csv_header_starts_signals (const PsCsvHeader *self, char separator)
{
  guint first = ps_lines_get_number (self->lines) - self->preview_line;
  g_autoptr (GPtrArray) rows = ps_csv_header_split_preview (self, first, SHAPE_ROWS, separator);
  g_autoptr (GArray) columns = ps_csv_evidence_collect (rows);

  for (guint i = 0; i < columns->len; i++)
    if (g_array_index (columns, PsColumnEvidence, i).rises_by_name)
      return TRUE;
  return FALSE;
}

/* Numbers among the settings, such as a date, are followed by the headings of a wider table. */
static gboolean
ps_csv_header_precedes_headings (const PsCsvHeader *self, guint width, char separator)
{
  guint next = ps_lines_get_number (self->lines) - self->preview_line + 1;
  g_autoptr (GPtrArray) rows = ps_csv_header_split_preview (self, next, SETTING_ROWS, separator);

  for (guint i = 0; i + 1 < rows->len; i++)
    {
      char **row = rows->pdata[i];
      guint words = 0;

      while (row[words] != NULL && ps_cell_parse (row[words]).kind == PS_CELL_TEXT)
        words++;
      if (row[words] == NULL && words > width && g_strv_length (rows->pdata[i + 1]) == words)
        return TRUE;
    }
  return FALSE;
}

/* Whether @line, cut at @separator, is a row of samples. */
static gboolean
ps_csv_header_try_samples (PsCsvHeader *self, const char *line, char separator)
{
  g_auto (GStrv) cells = ps_csv_split_row (line, separator);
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
    numbers += ps_cell_parse (cells[i]).kind > PS_CELL_TEXT;
  if (separator == PS_CSV_BLANKS && (count < 2 || numbers < count)
      && (numbers < 2 || numbers + 1 < count || !ps_csv_header_starts_signals (self, separator)))
    return FALSE;

  /* One number alone is a title, unless it is one of sigrok's channels or a time without values. */
  gboolean alone = count == 1 ? separator == ',' && self->layout->rate_hz > 0
                              : strchr (above, separator) != NULL && *cells[count - 1] == '\0';

  /* Right below the heading of the times, a row with a bad time is still one, and is refused. */
  gboolean damaged = count > 1 && numbers + 1 >= count && strchr (above, separator) != NULL
                     && ps_cell_matches (above, "^\"?(time|second)\\b")
                     && ps_cell_is_sample (cells[1]);

  if (!damaged
      && (first == count || (numbers < 2 && !alone)
          || (!ps_cell_is_sample (cells[first]) && !ps_csv_header_starts_table (self, separator))))
    return FALSE;

  if (ps_csv_header_precedes_headings (self, count, separator))
    return FALSE;

  /* ngspice sets its headings apart with spaces, and its numbers with tabs. */
  if (separator == '\t' && strchr (above, '\t') == NULL && strchr (line, ' ') == NULL
      && strstr (above, "  ") != NULL)
    separator = PS_CSV_BLANKS;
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
      for (const char *separator = ";\t|, "; *separator != '\0'; separator++)
        if (ps_csv_header_try_samples (self, line, *separator))
          {
            ps_lines_repeat (self->lines);
            return TRUE;
          }
      if (*line != '#' || strcasestr (line, "time") != NULL)
        g_ptr_array_add (self->texts, g_strdup (line + (*line == '#')));
      else
        {
          g_free (self->comment);
          self->comment = g_strdup (line + 1);
        }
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

char **
ps_csv_header_find_row (const PsCsvHeader *self, const char *key)
{
  for (guint i = 0; i < self->rows->len; i++)
    if (g_ascii_strcasecmp (ps_row_get (self->rows->pdata[i], 0), key) == 0)
      return self->rows->pdata[i];
  return NULL;
}

static gboolean
ps_csv_header_look_ahead (PsCsvHeader *self, guint count, GError **error)
{
  g_clear_pointer (&self->preview, g_ptr_array_unref);
  self->preview = ps_lines_peek (self->lines, count, error);
  self->preview_line = ps_lines_get_number (self->lines) + 1;
  return self->preview != NULL;
}

gboolean
ps_csv_header_read (PsCsvHeader *self, GError **error)
{
  self->texts = g_ptr_array_new_with_free_func (g_free);
  self->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  if (!ps_csv_header_look_ahead (self, 2 * MAX_HEADER_LINES, error)
      || !ps_csv_header_collect (self, error)
      || !ps_csv_header_look_ahead (self, EVIDENCE_ROWS, error))
    return FALSE;

  char separator = self->layout->separator;
  g_auto (GStrv) commented =
      ps_csv_split_row (self->comment != NULL ? self->comment : "", separator);

  self->samples = ps_csv_header_split_preview (self, 0, EVIDENCE_ROWS, separator);
  self->evidence = ps_csv_evidence_collect (self->samples);
  for (guint i = 0; i < self->texts->len; i++)
    g_ptr_array_add (self->rows, ps_csv_split_row (self->texts->pdata[i], separator));
  if (self->rows->len == 0 && g_strv_length (commented) == MAX (self->evidence->len, 2))
    g_ptr_array_add (self->rows, g_steal_pointer (&commented));

  /* A message about the columns names the first row of samples. */
  ps_lines_next (self->lines, NULL);
  ps_lines_repeat (self->lines);
  return self->layout->has_settings || ps_csv_header_find_headings (self, error);
}

void
ps_csv_header_clear (PsCsvHeader *self)
{
  g_clear_pointer (&self->texts, g_ptr_array_unref);
  g_clear_pointer (&self->rows, g_ptr_array_unref);
  g_clear_pointer (&self->preview, g_ptr_array_unref);
  g_clear_pointer (&self->samples, g_ptr_array_unref);
  g_clear_pointer (&self->evidence, g_array_unref);
  g_free (self->comment);
  g_strfreev (self->first_samples);
  g_strfreev (self->listed);
}
