/* Which of the rows above a table's samples name its columns, and which give their units. */
#include "capture/read/ps-csv-header.h"

#include "core/ps-csv.h"
#include "core/ps-i18n.h"

#include <string.h>

#define UNIT_CELL                                                                                  \
  "^[\\[(]?(m?v(olts?)?( dc| ac)?|value|logic|m?a|amp(ere)?s?|w(att)?|unknown)[\\])]?$"

/* The seconds in the unit that a heading names; 0 if it names none. */
double
ps_cell_get_time_unit (const char *cell)
{
  g_autofree char *unit = ps_cell_capture (cell, NAME_AND_UNIT, 2);

  return ps_number_parse_time_unit (unit != NULL ? unit : cell);
}

/* Below a row of names, which may be NULL, it is enough that most of its cells are units. */
static gboolean
ps_row_holds_units (char **row, char **above)
{
  guint units = 0;
  guint others = 0;
  double number = 0;

  for (guint i = 0; row[i] != NULL; i++)
    if (ps_cell_matches (row[i], UNIT_CELL) || ps_number_parse_time_unit (row[i]) > 0
        || (i == 0 && ps_is_minute_unit (row[i]))
        || (ps_cell_matches (row[i], "^[\\[(]") && ps_cell_get_time_unit (row[i]) > 0))
      units++;
    else if (*row[i] != '\0' && !ps_cell_read_number (row[i], &number)
             && !ps_cell_matches (row[i], INDEX_CELL "|^(trigger|-|%|°c|hz)$|^[\\[(]"))
      others++;
  return units > others
         && (others == 0 || (above != NULL && g_strv_length (above) == g_strv_length (row)));
}

/* Whether @row gives a unit for the time that @above names, whatever else it holds. */
static gboolean
ps_row_times_heading (char **row, char **above)
{
  for (guint i = 0; above != NULL && above[i] != NULL; i++)
    if (ps_cell_matches (above[i], "^(x|time)\\b")
        && ps_cell_matches (ps_row_get (row, i),
                            "^[\\[(]?([mun]?s|seconds?|min|minutes?|sequence|-)[\\])]?$"))
      return TRUE;
  return FALSE;
}

/* Whether @row has a word above each of the @units, where a setting would have a number. */
static gboolean
ps_row_names_columns (char **row, char **units)
{
  guint count = g_strv_length (units);

  for (guint i = 0; i < count; i++)
    if (*units[i] != '\0' && *ps_row_get (row, i) == '\0')
      return FALSE;
  return count > 2 || !ps_cell_is_sample (ps_row_get (row, 1));
}

/* As instruments write them: the names, perhaps the units, and then the samples. */
static void
ps_csv_header_take_last_rows (PsCsvHeader *self)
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
  if (last == NULL || !ps_row_holds_units (last, before))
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
  if (self->names == NULL && ps_csv_header_find_row (self, "Record Length") == NULL
      && ps_row_names_columns (before, last))
    self->names = before;
}

double
ps_cell_find_time_unit (const char *cell)
{
  g_autofree char *plain = g_utf8_normalize (cell, -1, G_NORMALIZE_NFKC);
  g_autofree char *last_hump = ps_cell_capture (cell, "(?-i)[a-z]{2}([A-Z][a-zA-Z]*)$", 1);
  g_auto (GStrv) words = g_regex_split_simple ("[^\\pL]+", plain != NULL ? plain : "", 0, 0);
  double unit_s = ps_cell_get_time_unit (cell);

  for (guint i = 0; unit_s == 0 && words[i] != NULL; i++)
    unit_s = ps_number_parse_time_unit (words[i]);
  if (unit_s == 0 && last_hump != NULL)
    unit_s = ps_is_minute_unit (last_hump) ? 60 : ps_number_parse_time_unit (last_hump);
  for (guint i = 0; unit_s == 0 && words[i] != NULL; i++)
    unit_s = ps_is_minute_unit (words[i]) ? 60 : 0;
  return unit_s;
}

/* Without the empty cells at its end. */
static guint
ps_row_get_width (char **row)
{
  guint width = row != NULL ? g_strv_length (row) : 0;

  while (width > 0 && *row[width - 1] == '\0')
    width--;
  return width;
}

static gboolean
ps_row_names_time (char **row)
{
  for (guint i = 0; row != NULL && row[i] != NULL; i++)
    {
      g_autofree char *stem = ps_cell_capture (row[i], NAME_AND_UNIT, 1);

      if (ps_cell_matches (stem != NULL ? stem : row[i], TIME_CELL))
        return TRUE;
    }
  return FALSE;
}

/* Whether it has a word of its own for each column, where a setting has numbers or repeats one. */
static gboolean
ps_row_tells_columns_apart (char **row)
{
  guint width = ps_row_get_width (row);

  if (row == NULL || width < 2 || ps_row_holds_units (row, NULL))
    return FALSE;

  for (guint i = 1; i < width; i++)
    if (*row[i] == '\0' || ps_cell_is_sample (row[i]) || g_str_equal (row[i], row[i - 1]))
      return FALSE;
  return TRUE;
}

static gboolean
ps_row_gives_units (char **row, char **names)
{
  for (guint i = 0; row[i] != NULL; i++)
    if (ps_cell_get_time_unit (row[i]) > 0 && ps_cell_matches (ps_row_get (names, i), TIME_CELL))
      return TRUE;
  return ps_row_holds_units (row, names);
}

/* Data loggers put further rows around the names: ranges, descriptions, ways of sampling. All of
 * those are as wide as the table. */
static void
ps_csv_header_search_block (PsCsvHeader *self)
{
  char ***rows = (char ***) self->rows->pdata;
  guint width = ps_row_get_width (self->first_samples);
  guint first = self->rows->len;
  char **taken = self->names;
  gboolean timed = ps_row_names_time (taken);
  gboolean named = timed || ps_row_tells_columns_apart (taken);

  while (first > 0 && width > 2 && ps_row_get_width (rows[first - 1]) == width)
    first--;
  for (guint i = self->rows->len; i-- > first && !timed;)
    if (ps_row_tells_columns_apart (rows[i]) && (!named || ps_row_names_time (rows[i])))
      {
        self->names = rows[i];
        timed = ps_row_names_time (rows[i]);
        named = TRUE;
      }
  if (self->names != taken)
    self->units = NULL;
  if (self->names != taken && self->labels == NULL && ps_row_tells_columns_apart (taken))
    self->labels = taken;
  for (guint i = first; i < self->rows->len && self->units == NULL && named; i++)
    if (rows[i] != self->names && ps_row_gives_units (rows[i], self->names))
      self->units = rows[i];
}

static void
ps_csv_header_take_names (PsCsvHeader *self, GStrv names)
{
  g_ptr_array_add (self->rows, names);
  self->names = names;
}

static void
ps_csv_header_insert_name (PsCsvHeader *self, char **names, guint index, const char *name)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; names[i] != NULL; i++)
    {
      if (i == index)
        g_strv_builder_add (builder, name);
      g_strv_builder_add (builder, names[i]);
    }
  ps_csv_header_take_names (self, g_strv_builder_end (builder));
}

/* R leaves the rows' numbers without a heading. ModelSim heads its delta cycles in a line of their
 * own, and HSPICE the time. */
static void
ps_csv_header_add_missing_name (PsCsvHeader *self)
{
  guint width = ps_row_get_width (self->first_samples);
  guint count = self->rows->len;
  char **above = count > 1 ? self->rows->pdata[count - 2] : (char *[]){ NULL };

  if (self->names == NULL || self->units != NULL || width < 3)
    return;
  if (g_strv_length (self->names) == 1 && ps_row_find (self->names, "delta") == 0
      && ps_row_get_width (above) == width - 1)
    ps_csv_header_insert_name (self, above, 1, "delta");
  else if (g_strv_length (self->names) != width - 1)
    return;
  else if (ps_row_get_width (above) == width && ps_cell_matches (above[0], TIME_CELL))
    ps_csv_header_insert_name (self, self->names, 0, above[0]);
  else if (g_array_index (self->evidence, PsColumnEvidence, 0).counts
           && ps_column_evidence_rises (&g_array_index (self->evidence, PsColumnEvidence, 1)))
    ps_csv_header_insert_name (self, self->names, 0, "");
}

/* Where blanks separate the columns, a name with a space in it would shift all that follow. */
static gboolean
ps_csv_header_join_names (PsCsvHeader *self, GError **error)
{
  guint width = self->evidence->len;
  guint index = 0;

  if (self->layout->separator != PS_CSV_BLANKS || ps_row_get_width (self->names) <= width
      || !g_ptr_array_find (self->rows, self->names, &index) || index >= self->texts->len)
    return TRUE;

  const char *text = self->texts->pdata[index];
  g_autofree char *line = g_strdup (text + strspn (text, "%*! \t"));

  ps_csv_header_take_names (self, ps_csv_split_row (line, PS_CSV_BLANKS));
  if (g_strv_length (self->names) != width)
    ps_csv_header_take_names (self, g_regex_split_simple ("\\s{2,}|\\t", g_strstrip (line), 0, 0));
  return g_strv_length (self->names) == width
         || ps_lines_fail (self->lines, error, "%s",
                           _ ("the headings do not match the columns one to one. Put two spaces "
                              "between headings, or save the table with commas"));
}

gboolean
ps_csv_header_find_headings (PsCsvHeader *self, GError **error)
{
  ps_csv_header_take_last_rows (self);
  ps_csv_header_search_block (self);
  if (self->evidence->len == g_strv_length (self->first_samples))
    ps_csv_header_add_missing_name (self);
  return ps_csv_header_join_names (self, error);
}
