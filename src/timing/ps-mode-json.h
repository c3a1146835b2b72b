/* A mode's keys in the answers that programs read. */
#pragma once

#include "timing/ps-mode.h"

#include <json-glib/json-glib.h>

/* Adds its members, totals and rates. The numbers of a mode without a clock are unknown. */
void ps_mode_put_json (JsonObject *object, const PsMode *mode);
