/* Keeps a profile's commands and the lane of its normal power sequence in step. Setting the steps
 * does so, and so do reading a profile, setting a field and committing a draft. */
#pragma once

#include "panel/commands/ps-panel-commands.h"
#include "sequence/ps-lane.h"

/* Further changes of pin levels in one list are not drawn, and a finding says so. */
#define PS_LANE_MAX_PIN_EDGES 32
/* Waits in frames are counted at this rate, with a finding, while the panel's is unknown. */
#define PS_LANE_FALLBACK_RATE_HZ 60.0

/* The mode's refresh rate, or else the datasheet's typical one; NAN if neither is known. */
double ps_panel_get_frame_rate_hz (const PsPanel *self);
/* The rate at which this panel's waits in frames are counted. */
double ps_panel_get_wait_rate_hz (const PsPanel *self);

/* Whether a step can set this pin: a logic line of the source, or a signal that is new. */
gboolean ps_panel_can_drive_pin (const PsPanel *self, const char *signal_id);

/* The PsLanePlace of a list, in order; none if the list is empty. */
GArray *ps_panel_list_places (const PsPanel *self, PsStepList list);
/* When each step starts, and last when the list ends: in the sequence's time or, without a lane,
 * from the list's start. Sending is taken to cost no time. An array of double. */
GArray *ps_panel_list_step_times (const PsPanel *self, PsStepList list);

/* Call it after editing the normal sequence in place. Where a held edge has moved, the waits before
 * it change to suit; then the lane is made to match the commands. */
void ps_panel_sync_commands (PsPanel *self);
/* FALSE only if the sequence has no room for the lane, or if it was edited and not synced. */
gboolean ps_panel_lane_is_in_step (const PsPanel *self);
