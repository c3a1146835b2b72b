/* An array that may grow to any length in bounded memory. A long one moves to a temporary file, and
 * only the part in use stays resident. Without room for that file, it stays in memory. */
#pragma once

#include <glib.h>

/* Read @len freely; the rest is private. Threads may share one that no longer changes. */
typedef struct
{
  gsize len;
  guint8 *data;
  gsize element_size;
  gsize room_bytes;
  int fd; /* -1 while it is in memory */
  guint touched_bytes;
} PsLedger;

PsLedger *ps_ledger_new (gsize element_size);
void ps_ledger_free (PsLedger *self);
void ps_ledger_append (PsLedger *self, gconstpointer elements, gsize count);
void ps_ledger_truncate (PsLedger *self, gsize length);
/* The address of @count elements. It is valid until the next append. */
gpointer ps_ledger_get (const PsLedger *self, gsize index, gsize count);

#define ps_ledger_index(ledger, Type, index) (*(Type *) ps_ledger_get (ledger, index, 1))

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsLedger, ps_ledger_free)
