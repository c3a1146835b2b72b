/* The EDID appendix. */
#include "core/ps-i18n.h"
#include "datasheet/ps-draft.h"
#include "dump/ps-byte-table.h"
#include "dump/ps-dump-scan.h"

#define MIN_ROWS 16
#define MAX_TABLES 8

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

static void
add_byte (PsDraft *self, int value, guint line, PsTrust trust, const char *note)
{
  guint offset = self->edid_bytes->len;
  g_autofree char *label = g_strdup_printf (_ ("EDID byte 0x%02X"), offset);
  PsReading *reading =
      ps_draft_add_reading (self, PS_READING_BYTE, _ ("EDID"), label, line, trust, note);

  reading->offset = offset;
  ps_reading_add_part (reading, NULL, NULL, NULL);
  g_array_append_val (self->edid_bytes, value);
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

static gboolean
read_table (PsDraft *self, const char *const *lines)
{
  g_autoptr (PsByteTable) table = NULL;

  for (guint from = 0, tried = 0; tried < MAX_TABLES; tried++)
    {
      g_autoptr (PsByteTable) next = ps_byte_table_read (lines, self->sheet->count, from);

      if (next == NULL)
        break;
      from = next->last_line + 1;
      if (count_rows (next) < MIN_ROWS)
        continue;
      if (table == NULL)
        table = g_steal_pointer (&next);
      else
        report_other_edid (self, next->first_line);
    }
  if (table == NULL)
    return FALSE;

  ps_byte_table_deduce (table);
  for (guint i = 0; i < table->bytes->len; i++)
    {
      const PsTableByte *byte = ps_byte_table_get (table, i);
      g_autofree char *note = explain (byte, i);
      gboolean unknown = byte->state == PS_TABLE_BYTE_UNKNOWN;

      add_byte (self, unknown ? PS_BYTE_UNKNOWN : byte->value, byte->line,
                unknown                                ? PS_TRUST_LEFT_EMPTY
                : byte->state == PS_TABLE_BYTE_DEDUCED ? PS_TRUST_DOUBTFUL
                : note != NULL                         ? PS_TRUST_REPAIRED
                                                       : PS_TRUST_READ,
                note);
    }
  check_blocks (self, table->last_line);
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

void
ps_draft_read_edid (PsDraft *self)
{
  g_autofree char **lines = g_new0 (char *, self->sheet->count + 1);

  for (guint i = 0; i < self->sheet->count; i++)
    lines[i] = self->sheet->lines[i].plain;
  if (!read_table (self, (const char *const *) lines))
    read_dump (self, lines);
  if (self->edid_bytes->len > 0)
    self->found |= PS_FOUND_EDID;
}
