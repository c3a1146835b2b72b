/* The part of write and restore that follows the plan: show, ask, write, and state the outcome. */
#pragma once

#include "cli/device/ps-device-cli.h"

/* A NULL @plan was refused, and *@error says why. */
PsExit ps_write_flow_run (PsDeviceCli *device, const PsPlan *plan, GError **error);
/* States the outcome of a write that stopped at *@error before it had a bus. */
PsExit ps_write_flow_refuse (GError **error);

/* A table of the fields that differ. */
void ps_write_flow_print_changes (const PsEdid *chip, const PsEdid *other, const char *heading);
