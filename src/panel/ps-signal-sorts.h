/* Signals as a user adds them to a profile's sequence: by a datasheet's name, and a sort. The sort
 * gives a signal its kind, and the id by which rules and exports know it. In the normal sequence a
 * supply is one of the profile's rails. */
#pragma once

#include "panel/ps-rail.h"

typedef enum
{
  PS_SORT_LOGIC_SUPPLY,
  PS_SORT_RAIL,
  PS_SORT_VIDEO,
  PS_SORT_BACKLIGHT,
  PS_SORT_BACKLIGHT_PWM,
  PS_SORT_BACKLIGHT_SUPPLY,
  PS_SORT_HPD,
  PS_SORT_AUX,
  PS_SORT_RESET_LOW,
  PS_SORT_RESET_HIGH,
  PS_SORT_STANDBY_LOW,
  PS_SORT_STANDBY_HIGH,
  PS_SORT_ENABLE_HIGH,
  PS_SORT_ENABLE_LOW,
  PS_SORT_LOGIC,
  PS_SORT_PULSES,
  PS_SORT_DATA,
  PS_SORT_STATE,
  PS_SORT_COUNT,
} PsSignalSort;

const char *ps_signal_sort_get_label (PsSignalSort sort);
/* What datasheets mostly mean by @name, among the sorts that @sequence can still take. */
PsSignalSort ps_signal_sort_guess (const PsSequence *sequence, const char *name);
/* For people: the label of the sort that it is. */
const char *ps_signal_describe_sort (const PsSignal *signal);

/* A copy of the rail that @signal stands for, or NULL. */
PsRail *ps_panel_dup_signal_rail (const PsPanel *self, const PsSignal *signal);

/* @sequence is one of the panel's. After a failure, the panel is only fit to be thrown away. */

/* It becomes the last row. @voltage is as for ps_panel_enter_rail, and counts only for a rail. */
PsSignal *ps_panel_add_signal (PsPanel *self, PsSequence *sequence, PsSignalSort sort,
                               const char *name, const char *voltage, GError **error);
gboolean ps_panel_rename_signal (PsPanel *self, PsSequence *sequence, PsSignal *signal,
                                 const char *name, GError **error);
gboolean ps_panel_remove_signal (PsPanel *self, PsSequence *sequence, PsSignal *signal,
                                 GError **error);
