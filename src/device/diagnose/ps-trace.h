/* The transfers that went over a bus, with their answers. */
#pragma once

#include "device/ps-bus.h"

#define PS_NO_SEGMENT (-1)

/* Every transfer that a bus allows has this shape: a segment, bytes sent, bytes read, in that
 * order and each optional. */
typedef struct
{
  gint64 start_us; /* from the start of the trace */
  gint64 end_us;
  guint times; /* it went the same way this often in a row */

  int segment; /* of an E-DDC read, or PS_NO_SEGMENT */
  guint8 address;
  GByteArray *sent;
  gsize read_length;

  GByteArray *received; /* empty after a failure */
  GError *error;
} PsTransfer;

/* An array of PsTransfer that owns its elements. */
typedef GPtrArray PsTrace;

PsTrace *ps_trace_new (void);

/* One that sends and reads nothing yet. */
PsTransfer *ps_transfer_new (guint8 address);
/* What @messages ask, without an answer. */
PsTransfer *ps_transfer_new_request (const PsI2cMessage *messages, gsize count);
PsTransfer *ps_transfer_copy (const PsTransfer *self);
void ps_transfer_free (PsTransfer *self);
gboolean ps_transfer_asks_the_same (const PsTransfer *a, const PsTransfer *b);

/* A bus that passes each transfer on to @inner and adds it to @trace. It borrows both. */
PsBus *ps_trace_record (PsTrace *trace, PsBus *inner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsTrace, g_ptr_array_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsTransfer, ps_transfer_free)
