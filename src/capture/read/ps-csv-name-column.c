/* Whether a table has a row for each signal and time, and which of its columns names the signal. */
#include "capture/read/ps-csv-header.h"

#include "core/ps-i18n.h"

#define NAME_CELL                                                                                                \
  "^_?((signal|channel|net|node|rail|pin|tag|sensor|variable|trace)[ _]?(name|id)?|name|ch|"                     \
  "field|parameter|metric|series|kanal|canal|voie|señal|segnale|сигнал|канал|信号名?称?|通道|" \
  "名称)$"
#define VALUE_CELL                                                                                             \
  "^_?(val|value|reading|level|volts?|voltage|(mess)?wert|valeur|valore?|значение|数?值|値|电压)" \
  "( ?[\\[(（].*|[ _]m?v)?$"

/* How much speaks for a column of names. */
typedef enum
{
  PS_CLUE_NONE,
  PS_CLUE_TAKES_TURNS, /* a few words follow each other row by row, as no remark or state does */
  PS_CLUE_HEADING,
  PS_CLUE_OWN_TIMES, /* the times repeat or start again, but not for any one name */
  PS_CLUE_BOTH,
} PsClue;

static PsCsvColumn *
ps_csv_header_get_column (const PsCsvHeader *self, guint index)
{
  return &g_array_index (self->layout->columns, PsCsvColumn, index);
}

static guint
ps_csv_header_count_columns (const PsCsvHeader *self, PsCsvColumnRole role)
{
  guint count = 0;

  for (guint i = 0; i < self->layout->columns->len; i++)
    count += ps_csv_header_get_column (self, i)->role == role;
  return count;
}

/* The one column that is headed as the values; G_MAXUINT if there is none. */
static guint
ps_csv_header_find_values (const PsCsvHeader *self)
{
  guint found = G_MAXUINT;

  for (guint i = 0; i < self->layout->columns->len; i++)
    if (ps_csv_header_get_column (self, i)->role == PS_CSV_COLUMN_CHANNEL
        && ps_cell_matches (ps_row_get (self->names, i), VALUE_CELL))
      {
        if (found != G_MAXUINT)
          return G_MAXUINT;
        found = i;
      }
  return found;
}

/* Whether some of its cells are units of a voltage or a current. */
static gboolean
ps_csv_header_has_units (const PsCsvHeader *self, guint index)
{
  for (guint i = 0; i < self->samples->len; i++)
    if (ps_cell_parse_unit (ps_row_get (self->samples->pdata[i], index)) > PS_CELL_UNIT_TIME)
      return TRUE;
  return ps_cell_matches (ps_row_get (self->names, index), "^(units?|einheit|unité|unidad|单位)$");
}

static PsClue
ps_csv_header_weigh_names (const PsCsvHeader *self, guint index, const PsColumnEvidence *time,
                           const PsNameEvidence *named)
{
  const PsColumnEvidence *evidence = &g_array_index (self->evidence, PsColumnEvidence, index);
  gboolean headed = ps_cell_matches (ps_row_get (self->names, index), NAME_CELL);
  gboolean has_values = ps_csv_header_find_values (self) != G_MAXUINT;
  gboolean text = ps_column_evidence_is_text (evidence);
  guint channels = ps_csv_header_count_columns (self, PS_CSV_COLUMN_CHANNEL);
  gboolean own_times = named->names > 1 && named->rises > 0 && named->falls == 0
                       && (named->same_start || time->falls > 0);

  if (named->names == 0 || channels == 0 || evidence->names_units)
    return PS_CLUE_NONE;
  /* Channels may go by their numbers. */
  if (!text)
    return headed && has_values && evidence->whole
                   && (own_times
                       || ps_cell_matches (ps_row_get (self->names, index), "^ch|anal|id$"))
               ? PS_CLUE_HEADING
               : PS_CLUE_NONE;
  if (own_times)
    return headed ? PS_CLUE_BOTH : PS_CLUE_OWN_TIMES;
  if (channels > 1 && !has_values)
    return PS_CLUE_NONE;
  if (headed)
    return PS_CLUE_HEADING;
  return 2 * named->switches > time->values->len && named->rises >= named->names
             ? PS_CLUE_TAKES_TURNS
             : PS_CLUE_NONE;
}

/* Beside a column that is headed as the values, other numbers are such as a status code. */
static void
ps_csv_header_keep_values (PsCsvHeader *self)
{
  PsCsvLayout *layout = self->layout;
  guint values = ps_csv_header_find_values (self);

  for (guint i = 0; i < layout->columns->len && values != G_MAXUINT; i++)
    if (i != values && ps_csv_header_get_column (self, i)->role == PS_CSV_COLUMN_CHANNEL)
      {
        *ps_csv_header_get_column (self, i) = (PsCsvColumn){ PS_CSV_COLUMN_IGNORED };
        g_ptr_array_add (
            self->source->capture->remarks,
            g_strdup_printf (_ ("The column “%s” is left out"), ps_row_get (self->names, i)));
      }
}

/* Each signal has a unit of its own, and a logic line has none, so their column has gaps. */
static void
ps_csv_header_find_unit_column (PsCsvHeader *self)
{
  PsCsvLayout *layout = self->layout;

  for (guint i = 0; i < layout->columns->len; i++)
    if (i != layout->name_column && ps_csv_header_get_column (self, i)->role != PS_CSV_COLUMN_TIME
        && g_array_index (self->evidence, PsColumnEvidence, i).values->len == 0
        && ps_csv_header_has_units (self, i))
      {
        layout->unit_column = i;
        *ps_csv_header_get_column (self, i) = (PsCsvColumn){ PS_CSV_COLUMN_IGNORED };
        if (i > 0)
          ps_csv_header_get_column (self, i - 1)->unit_follows = FALSE;
        return;
      }
}

void
ps_csv_header_find_name_column (PsCsvHeader *self, guint time_column)
{
  PsCsvLayout *layout = self->layout;
  guint count = layout->columns->len;
  PsClue best = PS_CLUE_NONE;
  guint most_names = 0;

  if (count < 3 || count > MIN (self->evidence->len, PS_CSV_MAX_NAMED_COLUMNS)
      || layout->has_settings || ps_csv_header_count_columns (self, PS_CSV_COLUMN_TIME) != 1)
    return;

  const PsColumnEvidence *time = &g_array_index (self->evidence, PsColumnEvidence, time_column);

  for (guint i = 0; i < count; i++)
    {
      if (i == time_column
          || (g_array_index (self->evidence, PsColumnEvidence, i).kinds[PS_CELL_TEXT] == 0
              && !ps_cell_matches (ps_row_get (self->names, i), NAME_CELL)))
        continue;

      PsNameEvidence named = ps_name_evidence_collect (self->samples, i, time);
      PsClue clue = ps_csv_header_weigh_names (self, i, time, &named);

      if (clue > best || (clue == best && named.names > most_names))
        {
          best = clue;
          most_names = named.names;
          layout->name_column = i;
        }
    }
  if (best == PS_CLUE_NONE)
    return;

  layout->by_name = TRUE;
  layout->names = g_strdupv (self->names);
  layout->unit_column = G_MAXUINT;
  *ps_csv_header_get_column (self, layout->name_column) = (PsCsvColumn){ PS_CSV_COLUMN_IGNORED };
  g_ptr_array_add (self->source->capture->remarks,
                   g_strdup_printf (_ ("Column %u is taken as the name of each row’s channel"),
                                    layout->name_column + 1));
  ps_csv_header_find_unit_column (self);
  ps_csv_header_keep_values (self);
}
