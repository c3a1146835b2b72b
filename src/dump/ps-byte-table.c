#include "dump/ps-byte-table.h"

#include "core/ps-i18n.h"
#include "dump/ps-dump-scan.h"

/* Beyond this many ways to read a block, one of them has the right checksum by chance. */
#define MAX_COMBINATIONS 32
#define MAX_TABLES 64

void
ps_byte_table_free (PsByteTable *self)
{
  g_array_unref (self->bytes);
  g_free (self);
}

PsTableByte *
ps_byte_table_get (PsByteTable *self, guint address)
{
  if (address >= self->bytes->len)
    g_array_set_size (self->bytes, address + 1);
  return &g_array_index (self->bytes, PsTableByte, address);
}

static guint8
sum_block (const PsTableByte *block)
{
  guint8 sum = 0;

  for (guint i = 0; i < PS_EDID_BLOCK_SIZE; i++)
    sum += block[i].value;
  return sum;
}

/* Puts the readings that @combination numbers in the tied bytes. */
static void
try_combination (PsTableByte *block, guint combination)
{
  for (guint i = 0; i < PS_EDID_BLOCK_SIZE; i++)
    if (block[i].state == PS_TABLE_BYTE_UNKNOWN)
      {
        block[i].value = block[i].readings[combination % block[i].reading_count].value;
        combination /= block[i].reading_count;
      }
}

static void
break_ties (PsTableByte *block, guint combinations)
{
  guint fitting = 0;
  guint chosen = 0;

  for (guint combination = 0; combination < combinations; combination++)
    {
      try_combination (block, combination);
      if (sum_block (block) == 0)
        {
          fitting++;
          chosen = combination;
        }
    }
  if (fitting != 1)
    return;

  try_combination (block, chosen);
  for (guint i = 0; i < PS_EDID_BLOCK_SIZE; i++)
    if (block[i].state == PS_TABLE_BYTE_UNKNOWN)
      block[i].state = PS_TABLE_BYTE_CHOSEN;
}

/* A vendor who edits a byte may edit only one of its columns. */
static void
hear_minorities (PsTableByte *block)
{
  guint8 excess = sum_block (block);
  PsTableByte *chosen = NULL;

  for (guint i = 0; i < PS_EDID_BLOCK_SIZE; i++)
    for (guint reading = 1; reading < block[i].reading_count; reading++)
      if ((guint8) (block[i].value - block[i].readings[reading].value) == excess)
        {
          if (chosen != NULL)
            return;
          chosen = &block[i];
        }
  if (chosen != NULL)
    {
      chosen->value -= excess;
      chosen->state = PS_TABLE_BYTE_CHOSEN;
    }
}

static void
deduce_block (PsTableByte *block)
{
  PsTableByte *lost = NULL;
  guint lost_count = 0;
  guint combinations = 1;

  for (guint i = 0; i < PS_EDID_BLOCK_SIZE; i++)
    if (block[i].state == PS_TABLE_BYTE_UNKNOWN && block[i].reading_count == 0)
      {
        lost = &block[i];
        lost_count++;
      }
    else if (block[i].state == PS_TABLE_BYTE_UNKNOWN)
      combinations = MIN (combinations * block[i].reading_count, MAX_COMBINATIONS + 1);

  /* One checksum answers one question. */
  if (lost_count == 1 && combinations == 1)
    {
      lost->value = -sum_block (block);
      lost->state = PS_TABLE_BYTE_DEDUCED;
    }
  else if (lost_count == 0 && combinations > 1 && combinations <= MAX_COMBINATIONS)
    break_ties (block, combinations);
  else if (lost_count == 0 && combinations == 1 && sum_block (block) != 0)
    hear_minorities (block);
}

void
ps_byte_table_deduce (PsByteTable *self)
{
  guint printed = self->bytes->len;
  guint blocks = MAX (1, (printed + PS_EDID_BLOCK_SIZE - 1) / PS_EDID_BLOCK_SIZE);

  for (guint i = printed; i < blocks * PS_EDID_BLOCK_SIZE; i++)
    ps_byte_table_get (self, i)->line = self->last_line;

  for (guint i = 0; i < PS_EDID_HEADER_SIZE; i++)
    if (ps_byte_table_get (self, i)->state == PS_TABLE_BYTE_UNKNOWN)
      {
        ps_byte_table_get (self, i)->value = ps_edid_header[i];
        ps_byte_table_get (self, i)->state = PS_TABLE_BYTE_DEDUCED;
      }
  for (guint block = 0; block < blocks; block++)
    deduce_block (ps_byte_table_get (self, block * PS_EDID_BLOCK_SIZE));
}

/* A table that is opened as an EDID must say each byte outright. Importing it is what repairs. */
static PsDumpFind *
find_from_table (PsByteTable *table)
{
  PsDumpFind *find = ps_dump_find_new (table->first_line, N_ ("table of bytes"));

  find->last_line = table->last_line;
  find->addressed = TRUE;
  for (guint i = 0; i < table->bytes->len; i++)
    {
      const PsTableByte *byte = ps_byte_table_get (table, i);

      if (byte->reading_count == 0)
        ps_dump_find_fail (find, byte->line,
                           _ ("Byte 0x%02X is missing from the table. Add its row, or import the "
                              "table as a datasheet"),
                           i);
      else if (byte->state != PS_TABLE_BYTE_PRINTED)
        ps_dump_find_fail (find, byte->line,
                           _ ("The columns do not agree on byte 0x%02X. Make them agree, or import "
                              "the table as a datasheet"),
                           i);
      find->contradicts |= byte->reading_count > 1;
      ps_dump_find_append (find, &byte->value, 1);
    }
  return find;
}

void
ps_dump_scan_tables (PsDumpScan *self)
{
  for (guint from = 0, count = 0; count < MAX_TABLES; count++)
    {
      g_autoptr (PsByteTable) table = ps_byte_table_read (self->lines, self->line_count, from);

      if (table == NULL)
        return;
      ps_dump_scan_offer (self, find_from_table (table));
      from = table->last_line + 1;
    }
}
