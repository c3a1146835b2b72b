#include "capture/read/ps-csv-evidence.h"

#include "core/ps-csv.h"

#include <math.h>
#include <string.h>

#define DAY_S 86400

/* Whether the word at @at is a symbol such as "ms" or "V". */
static inline gboolean
ps_is_unit_word (const char *at)
{
  at += g_str_has_prefix (at, "µ") ? strlen ("µ") : strchr ("munp", *at) != NULL;
  return (*at == 's' || *at == 'V') && (at[1] == '\0' || at[1] == ' ' || at[1] == '\t');
}

void
ps_csv_squeeze_blanks (char *line)
{
  char *out = line;

  for (const char *in = line + strspn (line, " \t"); *in != '\0'; in++)
    if (*in != ' ' && *in != '\t')
      *out++ = *in;
    else if (in[1] != ' ' && in[1] != '\t' && in[1] != '\0')
      {
        gboolean joined = !g_ascii_isdigit (in[1]) && *in == ' ' && g_ascii_isdigit (in[-1])
                          && ps_is_unit_word (in + 1);

        *out++ = joined ? ' ' : '\t';
      }
  *out = '\0';
}

GStrv
ps_csv_split_row (const char *line, char separator)
{
  if (separator != PS_CSV_BLANKS)
    return ps_csv_split (line, separator);

  g_autofree char *squeezed = g_strdup (line);

  ps_csv_squeeze_blanks (squeezed);
  for (char *at = squeezed; *squeezed != '[' && *squeezed != '(' && *at != '\0'; at++)
    if (*at == '\t' && (at[1] == '[' || at[1] == '('))
      *at = ' ';
  return ps_csv_split (squeezed, '\t');
}

static void
ps_column_evidence_clear (gpointer data)
{
  g_array_unref (((PsColumnEvidence *) data)->rows);
  g_array_unref (((PsColumnEvidence *) data)->values);
}

static void
ps_column_evidence_add (PsColumnEvidence *self, guint row, const char *text)
{
  PsCsvCell cell = ps_cell_parse (text);
  GArray *values = self->values;
  gboolean stamp = cell.kind == PS_CELL_STAMP;
  double value = stamp ? (double) cell.stamp.seconds + cell.stamp.fraction_s : cell.number.value;
  double step = values->len > 0 ? value - g_array_index (values, double, values->len - 1) : NAN;

  self->kinds[cell.kind]++;
  self->garbled += cell.kind == PS_CELL_TEXT && strpbrk (text, G_CSET_DIGITS) != NULL;
  self->names_units = self->names_units && ps_cell_parse_unit (text) != PS_CELL_UNIT_NONE;
  if (cell.kind != PS_CELL_NUMBER && !stamp)
    return;
  step += stamp && cell.stamp.dateless && step < -DAY_S / 2.0 ? DAY_S : 0;
  self->unit = cell.unit != PS_CELL_UNIT_NONE ? cell.unit : self->unit;
  self->rises += step > 0;
  self->falls += step < 0;
  self->counts = self->counts && !stamp && (step == 1 || isnan (step));
  self->whole = self->whole && value == floor (value);
  self->binary = self->binary && (value == 0 || value == 1);
  g_array_append_val (self->rows, row);
  g_array_append_val (values, value);
}

PsNameEvidence
ps_name_evidence_collect (const GPtrArray *rows, guint name_column, const PsColumnEvidence *column)
{
  g_autoptr (GHashTable) latest = g_hash_table_new (g_str_hash, g_str_equal);
  PsNameEvidence self = { 0 };
  const char *before = NULL;
  guint nameless = 0;

  for (guint i = 0; i < column->values->len; i++)
    {
      char **row = rows->pdata[g_array_index (column->rows, guint, i)];
      double *value = &g_array_index (column->values, double, i);

      if (g_strv_length (row) <= name_column || *row[name_column] == '\0')
        {
          nameless++;
          continue;
        }

      const double *last = g_hash_table_lookup (latest, row[name_column]);
      double step = last != NULL ? *value - *last : NAN;

      step += column->kinds[PS_CELL_STAMP] > 0 && step < -DAY_S / 2.0 ? DAY_S : 0;
      self.rises += step > 0;
      self.falls += step < 0;
      self.switches += before != NULL && !g_str_equal (before, row[name_column]);
      if (last == NULL && ++self.names == 2)
        self.same_start = *value == g_array_index (column->values, double, 0);
      before = row[name_column];
      g_hash_table_insert (latest, row[name_column], value);
    }
  return 8 * nameless > column->values->len ? (PsNameEvidence){ 0 } : self;
}

static void
ps_columns_rise_by_name (GArray *columns, const GPtrArray *rows, guint name_column)
{
  for (guint i = 0; i < columns->len; i++)
    {
      PsColumnEvidence *column = &g_array_index (columns, PsColumnEvidence, i);
      PsNameEvidence named = ps_name_evidence_collect (rows, name_column, column);

      column->rises_by_name |= named.names > 1 && named.rises > 1 && named.falls == 0
                               && 2 * named.rises > column->values->len - named.names;
    }
}

GArray *
ps_csv_evidence_collect (const GPtrArray *rows)
{
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (PsColumnEvidence));

  g_array_set_clear_func (columns, ps_column_evidence_clear);
  for (guint i = 0; i < rows->len; i++)
    for (guint n = 0; ((char **) rows->pdata[i])[n] != NULL && (i == 0 || n < columns->len); n++)
      {
        if (i == 0)
          {
            PsColumnEvidence column = { .names_units = n > 0,
                                        .whole = TRUE,
                                        .counts = TRUE,
                                        .binary = TRUE,
                                        .rows = g_array_new (FALSE, FALSE, sizeof (guint)),
                                        .values = g_array_new (FALSE, FALSE, sizeof (double)) };

            g_array_append_val (columns, column);
          }
        ps_column_evidence_add (&g_array_index (columns, PsColumnEvidence, n), i,
                                ((char **) rows->pdata[i])[n]);
      }
  for (guint n = 1; n < columns->len; n++)
    {
      PsColumnEvidence *column = &g_array_index (columns, PsColumnEvidence, n);

      column->names_units = column->names_units && column[-1].kinds[PS_CELL_NUMBER] > 0
                            && column[-1].unit == PS_CELL_UNIT_NONE;
      if (column->names_units)
        column[-1].unit = ps_cell_parse_unit (((char **) rows->pdata[0])[n]);
    }
  for (guint n = 0; n < columns->len && columns->len <= PS_CSV_MAX_NAMED_COLUMNS; n++)
    if (ps_column_evidence_is_text (&g_array_index (columns, PsColumnEvidence, n)))
      ps_columns_rise_by_name (columns, rows, n);
  return columns;
}

gboolean
ps_column_evidence_rises (const PsColumnEvidence *self)
{
  /* A spreadsheet may have rounded several times to one. */
  return (self->rises_by_name
          || (self->rises > 0 && self->falls == 0 && 4 * self->rises >= self->values->len - 1))
         && !self->binary && self->kinds[PS_CELL_EMPTY] == 0 && self->unit <= PS_CELL_UNIT_TIME;
}

gboolean
ps_column_evidence_is_text (const PsColumnEvidence *self)
{
  return (self->garbled > 2 && 8 * self->garbled > self->values->len)
         || self->kinds[PS_CELL_TEXT] + self->kinds[PS_CELL_STAMP]
                > self->kinds[PS_CELL_NUMBER] + self->kinds[PS_CELL_LEVEL];
}

gboolean
ps_column_evidence_repeats (const PsColumnEvidence *self, const PsColumnEvidence *other)
{
  return self->values->len == other->values->len && self->values->len > 2
         && memcmp (self->values->data, other->values->data, self->values->len * sizeof (double))
                == 0;
}
