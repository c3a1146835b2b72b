/* An EDID printed one byte to a row: an address, some words, and the byte up to three times, in
 * hex, binary and decimal. Spreadsheets and datasheet appendices both look like this. */
#pragma once

#include <glib.h>

#define PS_TABLE_MAX_READINGS 6

typedef enum
{
  PS_TABLE_BYTE_UNKNOWN,  /* it has no row, or its columns are tied */
  PS_TABLE_BYTE_PRINTED,  /* every column agrees */
  PS_TABLE_BYTE_MENDED,   /* its row is damaged, but no column says anything else */
  PS_TABLE_BYTE_OUTVOTED, /* most columns agree */
  PS_TABLE_BYTE_CHOSEN,   /* the checksum picked one of its columns */
  PS_TABLE_BYTE_DEDUCED,  /* from the checksum alone, or because every header is the same */
} PsTableByteState;

typedef struct
{
  guint8 value;
  guint8 columns; /* a bit for each column that gives it */
  guint8 rows;
} PsTableReading;

typedef struct
{
  PsTableByteState state;
  guint8 value;
  guint line; /* from 0: its row, or the one before it */
  gboolean damaged;
  guint reading_count;
  PsTableReading readings[PS_TABLE_MAX_READINGS]; /* the best supported first */
} PsTableByte;

typedef struct
{
  GArray *bytes; /* PsTableByte, by address */
  guint first_line;
  guint last_line;
} PsByteTable;

/* The first table at or after line @from, with its columns' votes counted. NULL if there is none.
 */
PsByteTable *ps_byte_table_read (const char *const *lines, guint line_count, guint from);
void ps_byte_table_free (PsByteTable *self);
/* Grows the table to hold it. */
PsTableByte *ps_byte_table_get (PsByteTable *self, guint address);
/* Takes the table to be whole blocks with right checksums, and settles the bytes that follow from
 * that and from nothing else. */
void ps_byte_table_deduce (PsByteTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsByteTable, ps_byte_table_free)
