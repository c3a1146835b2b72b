/* Puts the rows of a table of bytes at their addresses, and lets their columns vote. */
#include "dump/ps-byte-row.h"
#include "edid/ps-edid.h"

#include <string.h>

static void
vote (PsTableByte *self, guint column, guint8 value)
{
  guint i = 0;

  while (i < self->reading_count && self->readings[i].value != value)
    i++;
  if (i == PS_TABLE_MAX_READINGS)
    return;

  self->reading_count = MAX (self->reading_count, i + 1);
  self->readings[i].value = value;
  self->readings[i].columns |= 1 << column;
  self->readings[i].rows += self->readings[i].rows < G_MAXUINT8;
}

static int
count_columns (const PsTableReading *reading)
{
  return __builtin_popcount (reading->columns);
}

static int
compare_readings (gconstpointer a, gconstpointer b, gpointer unused)
{
  const PsTableReading *first = a;
  const PsTableReading *second = b;
  int lead = count_columns (second) - count_columns (first);

  return lead != 0 ? lead : second->rows - first->rows;
}

static void
count_votes (PsByteTable *self)
{
  for (guint i = 0; i < self->bytes->len; i++)
    {
      PsTableByte *byte = ps_byte_table_get (self, i);

      if (byte->reading_count == 0)
        {
          byte->line = MAX (byte->line, i > 0 ? byte[-1].line : self->first_line);
          continue;
        }

      g_qsort_with_data (byte->readings, (int) byte->reading_count, sizeof (PsTableReading),
                         compare_readings, NULL);
      byte->value = byte->readings[0].value;
      if (byte->reading_count == 1)
        byte->state = byte->damaged ? PS_TABLE_BYTE_MENDED : PS_TABLE_BYTE_PRINTED;
      else if (count_columns (&byte->readings[0]) > count_columns (&byte->readings[1]))
        byte->state = PS_TABLE_BYTE_OUTVOTED;
    }
}

/* A row between 0x19 and 0x1B is 0x1A, whatever became of its address. */
static void
mend_addresses (GArray *rows)
{
  for (guint i = 1; i + 1 < rows->len; i++)
    {
      PsByteRow *row = &g_array_index (rows, PsByteRow, i);
      int expected = row[-1].address + 1;
      gboolean repeat = row->address >= 0
                        && ((row->address == row[-1].address
                             && memcmp (row->values, row[-1].values, sizeof row->values) == 0)
                            || (row->address == row[1].address
                                && memcmp (row->values, row[1].values, sizeof row->values) == 0));

      if (expected > 0 && row[1].address == expected + 1 && row->address != expected && !repeat)
        {
          row->address = expected;
          row->damaged = TRUE;
        }
    }
}

static gboolean
gives (const PsByteRow *row, int value)
{
  return row->values[PS_COLUMN_HEX] == value || row->values[PS_COLUMN_BINARY] == value
         || row->values[PS_COLUMN_DECIMAL] == value;
}

/* By the next row, or by the one after where two halves of a table stand side by side. */
static gboolean
is_continued (const GArray *rows, guint index)
{
  int address = g_array_index (rows, PsByteRow, index).address;

  for (guint i = index + 1; i < MIN (rows->len, index + 3); i++)
    if (g_array_index (rows, PsByteRow, i).address > address
        && g_array_index (rows, PsByteRow, i).address <= address + 2)
      return TRUE;
  return FALSE;
}

PsByteTable *
ps_byte_rows_tally (GArray *rows)
{
  PsByteTable *table = g_new0 (PsByteTable, 1);
  guint base = 0;

  table->bytes = g_array_new (FALSE, TRUE, sizeof (PsTableByte));
  mend_addresses (rows);
  for (guint i = 0; i < rows->len; i++)
    {
      const PsByteRow *row = &g_array_index (rows, PsByteRow, i);
      guint size = table->bytes->len;

      /* Addresses that start again are another EDID, or a block that counts from zero. */
      if (row->address == 0 && size - base > PS_EDID_BLOCK_SIZE / 2)
        {
          if (gives (row, 0))
            break;
          base = (size + PS_EDID_BLOCK_SIZE - 1) / PS_EDID_BLOCK_SIZE * PS_EDID_BLOCK_SIZE;
        }

      guint address = base + row->address;

      /* A row far ahead needs the next one to bear it out. */
      if (row->address < 0 || address >= PS_EDID_MAX_SIZE
          || ((address > size + PS_ROW_MAX_JUMP
               || (address > size && size % PS_EDID_BLOCK_SIZE == 0))
              && size > 0 && !is_continued (rows, i)))
        continue;

      PsTableByte *byte = ps_byte_table_get (table, address);

      if (byte->reading_count == 0)
        byte->line = row->line;
      byte->damaged |= row->damaged;
      for (guint kind = 0; kind < PS_N_COLUMNS; kind++)
        if (row->values[kind] >= 0)
          vote (byte, kind, row->values[kind]);
        else
          byte->damaged |= row->values[kind] == PS_ROW_UNREADABLE;

      if (size == 0)
        table->first_line = row->line;
      table->last_line = row->line;
    }
  count_votes (table);
  return table;
}
