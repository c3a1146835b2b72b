/* What an EDID's base block says of its panel, in the terms of a profile. */
#pragma once

#include "panel/ps-panel.h"

#define PS_N_COLOR_FACTS (PS_FACT_WHITE_Y - PS_FACT_RED_X + 1)

/* The value of a field as a number; NAN if it is missing or is a word. */
double ps_edid_claim_number (const PsEdid *edid, const char *section, const char *key);
gboolean ps_edid_claim_is (const PsEdid *edid, const char *path, const char *value);
/* The section of the range limits descriptor, or NULL. */
const char *ps_edid_claim_range_section (const PsEdid *edid);
/* The path of the EDID field for one of the chromaticity facts. */
char *ps_edid_claim_color_path (PsFact fact);
/* Red x to white y, in the order of their facts. NAN where the EDID is cut short. */
void ps_edid_claim_colors (const PsEdid *edid, double colors[PS_N_COLOR_FACTS]);
