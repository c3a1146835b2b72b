/* What the timing command prints. A mode whose code is 0 comes from no table. */
#pragma once

#include "edid/ps-mode-codes.h"

/* @kind is the command's word for where the mode came from. */
void ps_timing_print_json (const char *kind, const PsCodedMode *result);
void ps_timing_print (const PsCodedMode *result);
/* One line for each PsCodedMode. */
void ps_timing_print_list (const GArray *results);
