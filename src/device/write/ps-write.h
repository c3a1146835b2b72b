/* Carries out a plan: backup, write, read-back, and rollback if that fails. */
#pragma once

#include "device/write/ps-write-plan.h"
#include "device/write/ps-write-result.h"

/* Cancelling in mid-write rolls back. @watcher may be NULL. */
PsWriteResult *ps_write_run (const PsPlan *plan, PsBus *bus, const PsWatcher *watcher);
