/* A bus that answers as a recorded one did.
 *
 * A recording of real hardware cannot be made again when our code changes, so it is not held to
 * its order. Each request gets the answers that the same request got, in turn, and then the last
 * of them again. A read that was never made is cut from a recorded one that covers it. */
#pragma once

#include "device/diagnose/ps-trace.h"

/* Borrows @trace. */
PsBus *ps_trace_replay (const PsTrace *trace, const PsBusCaps *caps);
/* Fails if @replay was asked for something that its trace has no answer to. */
gboolean ps_trace_replay_check (PsBus *replay, GError **error);
