/* The EDID appendix. */
#include "core/ps-i18n.h"
#include "datasheet/ps-draft.h"
#include "dump/ps-byte-table.h"
#include "dump/ps-dump-scan.h"

#define MIN_ROWS 16
#define MAX_TABLES 8
/* In characters. */
#define MIN_HALF_WIDTH 30

static char *
list_readings (const PsTableByte *byte)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < byte->reading_count; i++)
    g_string_append_printf (list, "%s0x%02X", i > 0 ? ", " : "", byte->readings[i].value);
  return g_string_free (list, FALSE);
}

static char *
explain (const PsTableByte *byte, guint offset)
{
  g_autofree char *readings = list_readings (byte);

  switch (byte->state)
    {
    case PS_TABLE_BYTE_UNKNOWN:
      return byte->reading_count == 0
                 ? g_strdup (_ ("Its row is lost, and the checksum cannot give it back, since "
                                "other bytes are in doubt too."))
                 : g_strdup_printf (
                     _ ("Its columns disagree (%s), and the checksum cannot decide."), readings);
    case PS_TABLE_BYTE_MENDED:
      return g_strdup_printf (_ ("Its row is damaged. What can be read of it says 0x%02X."),
                              byte->value);
    case PS_TABLE_BYTE_OUTVOTED:
      return g_strdup_printf (_ ("Its columns disagree (%s). Most of them say 0x%02X."), readings,
                              byte->value);
    case PS_TABLE_BYTE_CHOSEN:
      return g_strdup_printf (_ ("Its columns disagree (%s). Only 0x%02X suits the checksum."),
                              readings, byte->value);
    case PS_TABLE_BYTE_DEDUCED:
      return offset < PS_EDID_HEADER_SIZE
                 ? g_strdup_printf (_ ("Its row is lost. Every EDID has 0x%02X here."), byte->value)
                 : g_strdup_printf (_ ("Its row is lost. The checksum gives 0x%02X, if all the "
                                       "other bytes are right."),
                                    byte->value);
    case PS_TABLE_BYTE_PRINTED:
      break;
    }
  return NULL;
}

static PsReading *
add_byte (PsDraft *self, int value, guint line, PsTrust trust, const char *note)
{
  guint offset = self->edid_bytes->len;
  g_autofree char *label = g_strdup_printf (_ ("EDID byte 0x%02X"), offset);
  PsReading *reading =
      ps_draft_add_reading (self, PS_READING_BYTE, _ ("EDID"), label, line, trust, note);

  reading->offset = offset;
  ps_reading_add_part (reading, NULL, NULL, NULL);
  g_array_append_val (self->edid_bytes, value);
  return reading;
}

static void
add_remark (PsDraft *self, guint line, const char *note)
{
  ps_draft_add_reading (self, PS_READING_BYTE, _ ("EDID"), _ ("EDID"), line, PS_TRUST_DOUBTFUL,
                        note);
}

static void
report_other_edid (PsDraft *self, guint line)
{
  add_remark (self, line,
              _ ("Another EDID is printed here, perhaps for another revision of the panel. The "
                 "first was read; paste this table alone to read it."));
}

static void
check_blocks (PsDraft *self, guint line)
{
  g_autoptr (PsEdid) edid = ps_edid_from_draft_bytes (self->edid_bytes);

  if (edid == NULL)
    return;

  const guint8 *data = ps_edid_get_data (edid);
  guint blocks = ps_edid_get_size (edid) / PS_EDID_BLOCK_SIZE;

  for (guint block = 0; block < blocks; block++)
    if (ps_edid_checksum (data + block * PS_EDID_BLOCK_SIZE, PS_EDID_BLOCK_SIZE) != 0)
      {
        g_autofree char *note =
            g_strdup_printf (_ ("The checksum of block %u is wrong, so at least one of its bytes "
                                "is misprinted or misread. They are kept as printed."),
                             block);

        add_remark (self, line, note);
      }
  /* A byte that the checksum gave or chose is doubtful for that already. */
  self->is_edid_confirmed = blocks > 0;
  for (guint block = 0; block < blocks; block++)
    self->is_edid_confirmed &=
        ps_edid_checksum (data + block * PS_EDID_BLOCK_SIZE, PS_EDID_BLOCK_SIZE) == 0;
  if (!ps_dump_is_complete (data, ps_edid_get_size (edid)))
    add_remark (self, line, _ ("The datasheet prints fewer bytes than its EDID announces."));
}

static guint
count_rows (PsByteTable *table)
{
  guint rows = 0;

  for (guint i = 0; i < table->bytes->len; i++)
    rows += ps_byte_table_get (table, i)->reading_count > 0;
  return rows;
}

/* Where a row is from. */
typedef struct
{
  guint line;
  PsBox box; /* empty if it has the whole line */
} Source;

/* The lines of a sheet in the order in which they are read. */
typedef struct
{
  GPtrArray *texts;
  GArray *sources; /* Source */
} Rows;

static Source
get_source (const Rows *self, guint row)
{
  return row < self->sources->len ? g_array_index (self->sources, Source, row)
                                  : (Source){ PS_NO_LINE };
}

/* Where the right half starts, if @line heads a table that is printed in two halves; else 0. */
static double
find_fold (const PsLine *line)
{
  const PsSheetCell *first = ps_line_get_cell (line, 0);

  for (guint i = 1;
       i < line->cells->len && line->words != NULL && (line->topics & PS_TOPIC_EDID) != 0; i++)
    if (g_str_equal (first->text, ps_line_get_cell (line, i)->text)
        && ps_line_get_cell (line, i)->start > first->end + MIN_HALF_WIDTH
        && ps_sheet_matches ("^(add|byte|offset|no\\b)", first->text))
      return ps_line_get_cell (line, i)->start - 2;
  return 0;
}

static void
add_half (Rows *self, const PsSheet *sheet, guint index, double left, double right)
{
  GString *text = g_string_new (NULL);
  Source source = { index };

  for (guint i = 0; i < sheet->lines[index].cells->len; i++)
    {
      const PsSheetCell *cell = ps_line_get_cell (&sheet->lines[index], i);

      if (cell->start < left || cell->start >= right)
        continue;
      g_string_append_printf (text, "  %s", cell->text);
      source.box = ps_box_unite (source.box, cell->box);
    }
  g_ptr_array_add (self->texts, g_string_free (text, FALSE));
  g_array_append_val (self->sources, source);
}

static void
list_rows (Rows *self, const PsSheet *sheet)
{
  for (guint i = 0, end; i < sheet->count; i = end)
    {
      double fold = find_fold (&sheet->lines[i]);

      for (end = i + 1;
           fold > 0 && end < sheet->count && sheet->lines[end].page == sheet->lines[i].page;)
        end++;
      if (fold == 0)
        {
          g_ptr_array_add (self->texts, g_strdup (sheet->lines[i].plain));
          g_array_append_vals (self->sources, &(Source){ i }, 1);
        }
      for (guint half = 0; half < 2 && fold > 0; half++)
        for (guint at = i; at < end; at++)
          add_half (self, sheet, at, half == 0 ? 0 : fold, half == 0 ? fold : INFINITY);
    }
}

static gboolean
read_table (PsDraft *self, const Rows *rows)
{
  g_autoptr (PsByteTable) table = NULL;

  for (guint from = 0, tried = 0; tried < MAX_TABLES; tried++)
    {
      g_autoptr (PsByteTable) next =
          ps_byte_table_read ((const char *const *) rows->texts->pdata, rows->texts->len, from);

      if (next == NULL)
        break;
      from = next->last_line + 1;
      if (count_rows (next) < MIN_ROWS)
        continue;
      if (table == NULL)
        table = g_steal_pointer (&next);
      else
        report_other_edid (self, get_source (rows, next->first_line).line);
    }
  if (table == NULL)
    return FALSE;

  ps_byte_table_deduce (table);
  for (guint i = 0; i < table->bytes->len; i++)
    {
      const PsTableByte *byte = ps_byte_table_get (table, i);
      g_autofree char *note = explain (byte, i);
      gboolean unknown = byte->state == PS_TABLE_BYTE_UNKNOWN;
      Source source = get_source (rows, byte->line);
      PsReading *reading = add_byte (self, unknown ? PS_BYTE_UNKNOWN : byte->value, source.line,
                                     unknown                                ? PS_TRUST_LEFT_EMPTY
                                     : byte->state == PS_TABLE_BYTE_DEDUCED ? PS_TRUST_DOUBTFUL
                                     : note != NULL                         ? PS_TRUST_REPAIRED
                                                                            : PS_TRUST_READ,
                                     note);

      ps_reading_narrow (reading, source.box);
    }
  check_blocks (self, get_source (rows, table->last_line).line);
  return TRUE;
}

/* Some vendors print a plain dump, sixteen bytes to a row. */
static void
read_dump (PsDraft *self, char **lines)
{
  g_autofree char *text = g_strjoinv ("\n", lines);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsDumps) dumps = ps_dump_read_text (text, &error);
  const PsDump *dump = dumps != NULL ? dumps->pdata[0] : NULL;
  guint line = 0;

  if (dump == NULL)
    {
      while (line + 1 < self->sheet->count && !ps_sheet_matches ("ff\\W+ff\\W+ff", lines[line]))
        line++;
      if (line + 1 < self->sheet->count)
        add_remark (self, line,
                    _ ("An EDID seems to be printed here, but rows of it are missing or damaged."));
      return;
    }

  line = dump->line - 1;
  for (guint i = 0; i < ps_edid_get_size (dump->edid); i++)
    add_byte (self, ps_edid_get_data (dump->edid)[i], line, PS_TRUST_READ, NULL);
  check_blocks (self, line);
  if (dumps->len > 1)
    report_other_edid (self, ((const PsDump *) dumps->pdata[1])->line - 1);
}

/* Searching all the numbers of a PDF is slow, and its dump would start with the header. */
static gboolean
may_have_dump (const PsSheet *sheet)
{
  for (guint i = 0; i < sheet->count; i++)
    if (sheet->lines[i].words == NULL || (sheet->lines[i].topics & PS_TOPIC_EDID) != 0
        || ps_sheet_matches ("ffh?\\W*(0x)?ff|255\\W+255", sheet->lines[i].text))
      return TRUE;
  return FALSE;
}

void
ps_draft_read_edid (PsDraft *self)
{
  g_autofree char **lines = g_new0 (char *, self->sheet->count + 1);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) sources = g_array_new (FALSE, FALSE, sizeof (Source));
  Rows rows = { texts, sources };

  for (guint i = 0; i < self->sheet->count; i++)
    lines[i] = self->sheet->lines[i].plain;
  list_rows (&rows, self->sheet);
  if (!read_table (self, &rows) && may_have_dump (self->sheet))
    read_dump (self, lines);
  if (self->edid_bytes->len > 0)
    self->found |= PS_FOUND_EDID;
}
