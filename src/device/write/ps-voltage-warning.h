/* The warning that an adapter may pull the lines to 5 V, which belongs in the question before a
 * write until the user has once agreed to it for that adapter. */
#pragma once

#include "device/ps-adapter-info.h"

/* Static and translated; NULL if this adapter needs none, or no longer does. */
const char *ps_voltage_warning_get (const PsAdapterInfo *adapter);
/* The user has seen it, and said yes. If that cannot be stored, the warning comes again. */
void ps_voltage_warning_accept (const PsAdapterInfo *adapter);
