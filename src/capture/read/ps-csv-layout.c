/* Which column of a table is the time, and which are the channels. The headings are heard first,
 * and the cells decide what those leave open. */
#include "capture/read/ps-csv-header.h"

#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

/* V(vdd) in SPICE, "/vdd Y" in Virtuoso, /tb/vdd in ModelSim, and "Y--Trace 1::[V(vdd)]" in
 * Multisim. */
#define SIMULATED_NET "^(?|v\\(/?([^,]*)\\)|/(.*) Y|/.+/([^ ]+)|Y--.*\\[v\\((.*)\\)\\])$"
/* The times beside each such net. */
#define SIMULATED_TIME "^X--| X$"

/* How much speaks for a column being the time. Each clue in its heading or cells adds to the last.
 */
enum
{
  WEIGHT_NONE,
  WEIGHT_DOUBTFUL, /* it is headed as the samples' numbers, or does not behave like a time */
  WEIGHT_COUNTS,
  WEIGHT_RISES_WHOLE,
  WEIGHT_RISES,
  WEIGHT_SAID,
};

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

static const PsColumnEvidence *
ps_csv_header_get_evidence (const PsCsvHeader *self, guint column)
{
  static const GArray no_values = { 0 };
  static const PsColumnEvidence none = { .values = (GArray *) &no_values };

  return column < self->evidence->len ? &g_array_index (self->evidence, PsColumnEvidence, column)
                                      : &none;
}

/* The same for its heading and its cells together. */
static int
ps_csv_header_weigh_time (const PsCsvHeader *self, guint column)
{
  const PsColumnEvidence *evidence = ps_csv_header_get_evidence (self, column);
  int heading = ps_csv_header_rate_time (self, column);
  gboolean rises = ps_column_evidence_rises (evidence);
  gboolean timed = evidence->unit == PS_CELL_UNIT_TIME || evidence->kinds[PS_CELL_STAMP] > 0;
  int said = heading / 2 + timed;

  /* A period has a unit of time too, and "T" may be a temperature. */
  if (said > 0 && !rises && evidence->values->len > 2
      && !ps_cell_matches (ps_row_get (self->names, column), "^(time|second|x-axis)")
      && (evidence->rises == 0 || 4 * evidence->falls > evidence->rises))
    return WEIGHT_DOUBTFUL;
  if (said > 0)
    return WEIGHT_SAID + 2 * said + 8 * rises + (evidence->values->len > 0);
  /* Beside a stated rate, what rises is a channel. */
  if (heading > 0 || !rises || self->layout->rate_hz > 0
      || ps_row_find (self->names, "Increment") >= 0)
    return heading;
  return evidence->counts ? WEIGHT_COUNTS : evidence->whole ? WEIGHT_RISES_WHOLE : WEIGHT_RISES;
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
      int rating = ps_csv_header_weigh_time (self, i);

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

  if (best >= WEIGHT_COUNTS && best < WEIGHT_SAID && (!unlabelled || *column > first))
    g_ptr_array_add (
        self->source->capture->remarks,
        g_strdup_printf (_ ("Column %u is taken as the time, because it only rises"), *column + 1));
  if (ps_csv_header_rate_time (self, *column) % 2 == 1
      || ps_row_find (self->names, "Increment") >= 0)
    return ps_csv_header_read_increment (self, error);
  layout->unit_s = MAX (ps_cell_get_time_unit (name), ps_cell_find_time_unit (unit));
  if (layout->unit_s == 0 && !ps_cell_matches (name, SIMULATED_TIME))
    layout->unit_s = ps_cell_find_time_unit (name);
  if (layout->unit_s == 0 && suffix != NULL && !ps_cell_matches (name, SIMULATED_TIME)
      && ps_csv_header_get_evidence (self, *column)->kinds[PS_CELL_STAMP] == 0)
    return ps_lines_fail (self->lines, error, _ ("“%s” is no unit of time. Use s, ms, us or ns"),
                          suffix);

  layout->unit_assumed = layout->unit_s == 0 && layout->rate_hz == 0;
  if (layout->rate_hz > 0)
    layout->unit_s = ps_sigrok_get_time_unit (layout->rate_hz, layout->unit_s);
  else if (layout->unit_assumed)
    layout->unit_s = 1;
  return TRUE;
}

double
ps_unit_get_scale (const char *symbol)
{
  return ps_cell_matches (symbol, "^[\\[(]?(mv|millivolt|мв|毫伏)") ? 1e-3 : 1;
}

PsChannel *
ps_csv_add_channel (PsCapture *capture, const char *name, const char *unit, double *scale,
                    GError **error)
{
  g_autofree char *net = ps_cell_capture (name, SIMULATED_NET, 1);
  g_autofree char *stem = ps_cell_capture (name, NAME_AND_UNIT, 1);
  g_autofree char *own_unit = ps_cell_capture (name, NAME_AND_UNIT, 2);
  const char *symbol = own_unit != NULL ? own_unit : unit;
  PsChannel *channel = ps_capture_add_channel (capture, name, error);

  if (channel == NULL)
    return NULL;
  if (net != NULL || stem != NULL)
    g_ptr_array_add (channel->aliases, g_strdup (net != NULL ? net : stem));
  if (g_ascii_isdigit (*name))
    g_ptr_array_add (channel->aliases, g_strconcat ("CH", name, NULL));
  /* SPICE's I(vdd) is the current through the source of that name. */
  channel->current = ps_cell_matches (symbol, "^[\\[(]?([mu]?[aw]|amp(ere)?s?|watts?)[\\])]?$")
                     || ps_cell_matches (name, "^i\\(");
  *scale = ps_unit_get_scale (symbol);
  return channel;
}

static gboolean
ps_csv_header_add_channel (PsCsvHeader *self, guint index, guint nth, PsCsvColumn *column,
                           GError **error)
{
  const char *name = ps_row_get (self->names, index);
  const char *unit = ps_row_get (self->units, index);
  const char *label = ps_row_get (self->labels, index);
  const PsColumnEvidence *evidence = ps_csv_header_get_evidence (self, index);
  g_autofree char *numbered = g_strdup_printf ("CH%u", nth + 1);

  if (self->layout->by_name)
    {
      g_autofree char *own_unit = ps_cell_capture (name, NAME_AND_UNIT, 2);

      column->scale = ps_unit_get_scale (own_unit != NULL ? own_unit : unit);
      column->wordy = TRUE;
      return TRUE;
    }
  if (*name == '\0')
    name = *ps_row_get (self->listed, nth) != '\0' ? ps_row_get (self->listed, nth) : numbered;

  column->channel = ps_csv_add_channel (self->source->capture, name, unit, &column->scale, error);
  if (column->channel == NULL)
    return FALSE;
  if (*label != '\0')
    g_ptr_array_add (column->channel->aliases, g_strdup (label));
  column->channel->current |= evidence->unit == PS_CELL_UNIT_CURRENT;
  column->wordy = evidence->kinds[PS_CELL_NUMBER] == 0;
  return TRUE;
}

/* Nets such as PS and BL_EN_S only seem to name a unit of time. */
static gboolean
ps_csv_header_seems_time (const PsCsvHeader *self, guint index)
{
  const char *name = ps_row_get (self->names, index);

  return ps_cell_get_time_unit (name) > 0 && ps_cell_matches (name, "^(?!t|zeit)\\w+$")
         && !ps_column_evidence_rises (ps_csv_header_get_evidence (self, index));
}

static PsCsvColumnRole
ps_csv_header_get_role (const PsCsvHeader *self, guint index, guint time_column)
{
  const PsColumnEvidence *evidence = ps_csv_header_get_evidence (self, index);
  const PsColumnEvidence *time = ps_csv_header_get_evidence (self, time_column);
  const char *name = ps_row_get (self->names, index);
  const char *unit = ps_row_get (self->units, index);
  gboolean labelled = self->names != NULL || self->units != NULL;

  if (ps_row_find (self->names, "Increment") >= 0 && ps_cell_matches (name, "^(start|increment)$"))
    return PS_CSV_COLUMN_EMPTY;
  if ((ps_csv_header_rate_time (self, index) > 0 && strlen (name) != 1
       && !ps_csv_header_seems_time (self, index))
      || ps_cell_matches (name, "^(notes?|comments?|remarks?|delta)$")
      || (index < time_column && *name == '\0' && *unit == '\0' && evidence->counts
          && evidence->rises > 0))
    return PS_CSV_COLUMN_IGNORED;
  if (self->layout->rate_hz > 0 && (g_str_equal (name, "Trigger") || g_str_equal (unit, "Trigger"))
      && ps_row_find (self->listed, "Trigger") < 0)
    return PS_CSV_COLUMN_IGNORED;
  if (evidence->names_units || ps_column_evidence_is_text (evidence)
      || evidence->unit == PS_CELL_UNIT_TIME || ps_column_evidence_repeats (evidence, time))
    return PS_CSV_COLUMN_IGNORED;
  if (labelled ? *name == '\0' && *unit == '\0' : *ps_row_get (self->first_samples, index) == '\0')
    return PS_CSV_COLUMN_EMPTY;
  return PS_CSV_COLUMN_CHANNEL;
}

/* Some tools give each channel its own times, under a heading like that of the first. */
static gboolean
ps_csv_header_is_further_time (const PsCsvHeader *self, guint index, guint time_column)
{
  const PsColumnEvidence *evidence = ps_csv_header_get_evidence (self, index);
  const char *name = ps_row_get (self->names, index);
  const char *time_name = ps_row_get (self->names, time_column);
  int rating = ps_csv_header_rate_time (self, index);

  if (!self->layout->has_time || *name == '\0' || index < time_column + 2
      || index + 1 >= self->evidence->len || evidence->rises == 0 || evidence->falls > 0)
    return FALSE;
  return g_str_equal (name, time_name)
         || (ps_cell_matches (name, SIMULATED_TIME) && ps_cell_matches (time_name, SIMULATED_TIME))
         || (rating > 1 && rating == ps_csv_header_rate_time (self, time_column)
             && ps_cell_find_time_unit (name) == ps_cell_find_time_unit (time_name)
             && ps_csv_header_get_role (self, index - 1, time_column) != PS_CSV_COLUMN_IGNORED);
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
      PsCsvColumn column = { i < first ? PS_CSV_COLUMN_IGNORED
                                       : ps_csv_header_get_role (self, i, time_column) };

      if (i == time_column || ps_csv_header_is_further_time (self, i, time_column))
        column.role = PS_CSV_COLUMN_TIME;
      column.unit_follows = ps_csv_header_get_evidence (self, i + 1)->names_units;
      g_array_append_val (layout->columns, column);
    }
  ps_csv_header_find_name_column (self, time_column);

  for (guint i = 0; i < count; i++)
    {
      PsCsvColumn *column = &g_array_index (layout->columns, PsCsvColumn, i);

      if (column->role == PS_CSV_COLUMN_CHANNEL
          && !ps_csv_header_add_channel (self, i, channels++, column, error))
        return FALSE;
      if (column->role == PS_CSV_COLUMN_IGNORED && *ps_row_get (self->names, i) != '\0'
          && !(layout->by_name && (i == layout->name_column || i == layout->unit_column))
          && !ps_csv_header_get_evidence (self, i)->names_units
          && ps_column_evidence_is_text (ps_csv_header_get_evidence (self, i)))
        g_ptr_array_add (self->source->capture->remarks,
                         g_strdup_printf (_ ("The column “%s” holds text, and is left out"),
                                          ps_row_get (self->names, i)));
      used = column->role != PS_CSV_COLUMN_EMPTY ? i + 1 : used;
    }
  g_array_set_size (layout->columns, used);
  return TRUE;
}

gboolean
ps_csv_layout_read (PsCsvLayout *self, PsCaptureSource *source, PsLines *lines, GError **error)
{
  g_auto (PsCsvHeader) header = { self, source, lines };

  *self = (PsCsvLayout){ .columns = g_array_new (FALSE, FALSE, sizeof (PsCsvColumn)) };
  if (!ps_csv_header_read (&header, error))
    return FALSE;

  const char *format = ps_csv_header_get_format (&header);

  self->from_instrument = format != NULL;
  self->headings = g_ptr_array_ref (header.texts);
  source->format = format != NULL ? format : _ ("CSV");
  return ps_csv_header_add_columns (&header, error);
}

void
ps_csv_layout_clear (PsCsvLayout *self)
{
  g_clear_pointer (&self->columns, g_array_unref);
  g_clear_pointer (&self->headings, g_ptr_array_unref);
  g_clear_pointer (&self->names, g_strfreev);
}
