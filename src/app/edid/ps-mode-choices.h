/* The tables of standard modes, to pick from by resolution. */
#pragma once

#include "core/ps-field.h"
#include "edid/ps-edid-modes.h"

/* For DMT, VIC or HDMI VIC. A choice's id is its code in decimal. */
const PsChoice *ps_get_mode_choices (PsModeSource source);
