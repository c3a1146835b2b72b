/* Carries out a plan: backup, write, read-back, and rollback if that fails. */
#pragma once

#include "device/write/ps-write-plan.h"
#include "device/write/ps-write-result.h"

/* Whether running it may send the chip any data. A restore after an interrupted write does so even
 * where nothing differs, to take back that write's trial byte. */
gboolean ps_write_has_work (const PsPlan *plan);
/* Cancelling in mid-write rolls back. @watcher may be NULL. */
PsWriteResult *ps_write_run (const PsPlan *plan, PsBus *bus, const PsWatcher *watcher);
