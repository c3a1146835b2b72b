/* Fixes that take more than a few bits, for the flaws that an edit leaves behind elsewhere. Each is
 * offered for the last finding. One that makes the EDID promise more says so in its label. */
#pragma once

#include "edid/rules/ps-edid-rule-context.h"

void ps_fix_hdmi_limit (PsEdidRules *self);
void ps_fix_by_adding_capability (PsEdidRules *self);
/* For a finding about an HDMI VIC. */
void ps_fix_by_adding_twin (PsEdidRules *self);
/* Removes the data block, or the entry of a list of VICs, that the finding is about. */
void ps_fix_by_removing_section (PsEdidRules *self, const char *label);
void ps_fix_interlaced_native_marks (PsEdidRules *self);
void ps_fix_displayid_preference (PsEdidRules *self);
