/* A table with a row for each signal and time. Each signal is read as if its rows were a table of
 * their own, so they may be sorted by time or by name. */
#include "capture/read/ps-csv-header.h"
#include "capture/read/ps-csv-reader.h"

#include "core/ps-i18n.h"

#include <string.h>

typedef struct
{
  PsCsvReader reader;
  double scales[PS_CSV_MAX_NAMED_COLUMNS]; /* what the headings and its name give each column */
  char *unit;                              /* in its last row */
} PsCsvSignal;

struct PsCsvSignals
{
  PsCaptureSource *source;
  PsLines *lines;
  const PsCsvLayout *layout;
  char separator;
  guint time_column;
  guint value_count;
  GHashTable *signals; /* the name as the file has it → PsCsvSignal */
  PsCsvSignal *last;
  gboolean interleaved; /* a name has come back after another */
  GString *cell;
};

static void
ps_csv_signal_free (gpointer data)
{
  PsCsvSignal *self = data;

  ps_csv_reader_clear (&self->reader);
  g_free (self->unit);
  g_free (self);
}

PsCsvSignals *
ps_csv_signals_new (PsCaptureSource *source, PsLines *lines, const PsCsvLayout *layout)
{
  PsCsvSignals *self = g_new0 (PsCsvSignals, 1);

  *self = (PsCsvSignals){
    source,
    lines,
    layout,
    layout->separator == PS_CSV_BLANKS ? '\t' : layout->separator,
    .signals = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, ps_csv_signal_free),
    .cell = g_string_new (NULL),
  };
  for (guint i = 0; i < layout->columns->len; i++)
    {
      PsCsvColumnRole role = g_array_index (layout->columns, PsCsvColumn, i).role;

      self->time_column = role == PS_CSV_COLUMN_TIME ? i : self->time_column;
      self->value_count += role == PS_CSV_COLUMN_CHANNEL;
    }
  return self;
}

void
ps_csv_signals_free (PsCsvSignals *self)
{
  g_hash_table_unref (self->signals);
  g_string_free (self->cell, TRUE);
  g_free (self);
}

/* Without its quotes and blanks. It is valid until the next call. */
static const char *
ps_csv_signals_get_cell (const PsCsvSignals *self, const char *line, guint index)
{
  for (guint i = 0; i < index && *line != '\0'; i++)
    {
      line = ps_csv_skip_cell (line, self->separator);
      line += *line != '\0';
    }

  const char *end = ps_csv_skip_cell (line, self->separator);

  while (line < end && (*line == '"' || g_ascii_isspace (*line)))
    line++;
  while (end > line && (end[-1] == '"' || g_ascii_isspace (end[-1])))
    end--;
  return g_string_append_len (g_string_truncate (self->cell, 0), line, end - line)->str;
}

static PsCsvSignal *
ps_csv_signals_add (PsCsvSignals *self, const char *key, const char *line, GError **error)
{
  const PsCsvLayout *layout = self->layout;
  PsCsvSignal *signal = g_new0 (PsCsvSignal, 1);
  g_autofree char *name = ps_lines_decode (key);

  signal->reader = ps_csv_reader_make (self->source, self->lines, layout, 0, layout->columns->len);
  g_hash_table_insert (self->signals, g_strdup (key), signal);
  for (guint i = 0; i < layout->columns->len; i++)
    {
      PsCsvColumn *column = &g_array_index (signal->reader.layout.columns, PsCsvColumn, i);
      const char *heading = ps_row_get (layout->names, i);
      double scale = 1;

      if (column->role != PS_CSV_COLUMN_CHANNEL)
        continue;

      g_autofree char *full =
          g_strjoin (" ", name, self->value_count > 1 && *heading != '\0' ? heading : NULL, NULL);
      g_autofree char *unit = ps_cell_capture (heading, NAME_AND_UNIT, 2);

      column->channel =
          ps_csv_add_channel (self->source->capture, full, unit != NULL ? unit : "", &scale, error);
      if (column->channel == NULL)
        return NULL;
      column->channel->current |=
          ps_cell_parse (ps_csv_signals_get_cell (self, line, i)).unit == PS_CELL_UNIT_CURRENT;
      signal->scales[i] = column->scale = MIN (column->scale, scale);
    }
  return signal;
}

/* An instrument may change the unit with its range. */
static void
ps_csv_signal_set_unit (PsCsvSignal *self, const char *unit)
{
  GArray *columns = self->reader.layout.columns;
  g_autofree char *text = g_strconcat ("1 ", unit, NULL);
  PsCsvCell one = ps_cell_parse (text);
  gboolean known = one.kind == PS_CELL_NUMBER && one.unit > PS_CELL_UNIT_TIME;

  g_free (self->unit);
  self->unit = g_strdup (unit);
  for (guint i = 0; i < columns->len; i++)
    {
      PsCsvColumn *column = &g_array_index (columns, PsCsvColumn, i);

      if (column->channel == NULL)
        continue;
      column->scale = known ? one.number.value : MIN (self->scales[i], ps_unit_get_scale (unit));
      column->channel->current |= known && one.unit == PS_CELL_UNIT_CURRENT;
    }
}

PsCsvReader *
ps_csv_signals_pick (PsCsvSignals *self, const char *line, GError **error)
{
  const PsCsvLayout *layout = self->layout;
  PsCsvSignal *last = self->last;
  PsCsvSignal *signal = g_hash_table_lookup (
      self->signals, ps_csv_signals_get_cell (self, line, layout->name_column));

  self->interleaved |= signal != NULL && signal != last;
  if (signal == NULL)
    {
      g_autofree char *key = g_strdup (self->cell->str);

      /* Any reader can tell a footer from a damaged row. */
      if (last != NULL
          && !ps_cell_is_sample (ps_csv_signals_get_cell (self, line, self->time_column)))
        return &last->reader;
      if (*key == '\0')
        {
          ps_lines_fail (self->lines, error, "%s", _ ("the row names no channel"));
          return NULL;
        }
      if ((signal = ps_csv_signals_add (self, key, line, error)) == NULL)
        return NULL;
    }
  if (layout->unit_column != G_MAXUINT
      && g_strcmp0 (signal->unit, ps_csv_signals_get_cell (self, line, layout->unit_column)) != 0)
    ps_csv_signal_set_unit (signal, self->cell->str);
  if (last != NULL)
    {
      /* What holds for the whole file goes from one reader to the next. */
      signal->reader.mark = last->reader.mark;
      signal->reader.told_of_word = last->reader.told_of_word;
      signal->reader.base.fractional = last->reader.base.fractional;
      signal->reader.near_s = self->interleaved || signal == last ? last->reader.time_s : 0;
    }
  self->last = signal;
  return &signal->reader;
}

gboolean
ps_csv_signals_finish (PsCsvSignals *self, GError **error)
{
  g_autoptr (GList) signals = g_hash_table_get_values (self->signals);
  double end_s = -INFINITY;
  gboolean changes = TRUE;

  for (const GList *each = signals; each != NULL; each = each->next)
    {
      const PsCsvReader *reader = &((PsCsvSignal *) each->data)->reader;

      end_s = reader->rows > 0 ? MAX (end_s, reader->previous_s) : end_s;
      changes = changes && reader->two_levels && reader->unchanged_rows == 0;
    }
  for (const GList *each = signals; each != NULL; each = each->next)
    {
      PsCsvReader *reader = &((PsCsvSignal *) each->data)->reader;

      /* In a list of changes, a signal keeps its last value while the others go on. */
      reader->time_s = end_s;
      reader->among_changes = changes && signals->next != NULL;
      reader->base.fractional = self->last->reader.base.fractional;
      if (!ps_csv_reader_finish (reader, error))
        return FALSE;

      /* A lone name may be that of the board, and the heading that of the signal. */
      for (guint i = 0; signals->next == NULL && i < reader->layout.columns->len; i++)
        {
          PsChannel *channel = g_array_index (reader->layout.columns, PsCsvColumn, i).channel;
          const char *heading = ps_row_get (self->layout->names, i);

          if (channel != NULL && *heading != '\0')
            g_ptr_array_add (channel->aliases, g_strdup (heading));
        }
    }
  return TRUE;
}
