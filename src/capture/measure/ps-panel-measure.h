/* Measuring a capture against all that a profile says. */
#pragma once

#include "capture/measure/ps-measure.h"
#include "panel/ps-panel.h"

#include <gio/gio.h>

/* Like ps_measure, and holds the supplies and the logic lines to the panel's voltages too. NULL if
 * it was cancelled, which is heeded once the edges are found and after each rail. */
PsMeasurement *ps_panel_measure (const PsPanel *self, const PsSequence *sequence,
                                 PsCapture *capture, const PsChannelMap *map,
                                 GCancellable *cancellable);
