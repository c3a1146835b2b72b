/* A cell is a row at a place: one field of one section. */
#pragma once

#include "edid/layout/ps-section-nodes.h"

#define PS_ID_SIZE 48

struct PsCell
{
  const PsNode *node;
  const PsPart *part; /* NULL for bits that no table explains */
  const PsRow *row;
  guint shift;
  guint index; /* within a bitmap */
  guint size;  /* of a text */
  guint8 mask; /* of reserved bits in a byte that is otherwise explained */
};

/* An array of PsCell that, with the node's children, covers every bit of the node. */
GArray *ps_node_list_cells (const PsNode *node);
/* Only the flags that are set and stand for a mode. */
GArray *ps_node_list_mode_cells (const PsNode *node);
gboolean ps_node_find_cell (const PsNode *node, const char *id, PsCell *cell);
/* Among the cells that it had under its former layout. */
gboolean ps_node_find_former_cell (const PsNode *node, const char *id, PsCell *cell);
/* The value of a row whose scale is plain, for rows that depend on it; 0 without such a row. */
double ps_node_get_number (const PsNode *node, const char *id);

void ps_cell_get_id (const PsCell *self, char id[PS_ID_SIZE]);
char *ps_cell_dup_label (const PsCell *self);
/* Counts from the cell's part, as its row does; 0 beyond the node. */
guint ps_cell_byte (const PsCell *self, guint index);
/* From its first byte to its last, counted from the start of the node. */
void ps_cell_get_span (const PsCell *self, guint *start, guint *size);
/* Sets the cell's bits in @mask, which is as long as the node. */
void ps_cell_mark (const PsCell *self, guint8 *mask);

/* Not for texts. @bytes is a copy of the node's. */
guint ps_cell_get_width (const PsCell *self);
guint32 ps_cell_read_raw (const PsCell *self);
void ps_cell_write_raw (const PsCell *self, guint8 *bytes, guint32 raw);

guint32 ps_bits_read (const guint8 *bytes, PsBits bits);
void ps_bits_write (guint8 *bytes, PsBits bits, guint32 value);
