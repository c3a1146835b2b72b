/* A cell's bits as a value, and back. */
#pragma once

#include "edid/layout/ps-cell.h"

char *ps_cell_dup_value (const PsCell *self);
/* Appends the cell as a field. */
void ps_cell_describe (const PsCell *self, PsFields *fields);
/* The node's bytes with the cell set to @text. Only a row that resizes changes their number. */
GByteArray *ps_cell_encode (const PsCell *self, const char *text, GError **error);
