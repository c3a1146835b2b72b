/* The line of one channel between two times. However many samples share a column of pixels, the
 * line covers the lowest and the highest of them, so no glitch vanishes. */
#pragma once

#include "capture/measure/ps-channel.h"
#include "draw/ps-label.h"
#include "draw/ps-theme.h"

typedef struct PsPlotTrace PsPlotTrace;

/* Where a trace goes: @box holds these times from left to right, and these values upwards. */
typedef struct
{
  PsRect box;
  double start_ms;
  double end_ms;
  double low;
  double high;
} PsTraceScale;

PsPlotTrace *ps_plot_trace_new (const PsChannel *channel, const PsTraceScale *scale);
void ps_plot_trace_free (PsPlotTrace *self);
/* Unknown stretches are grey, and samples beyond the instrument's range are marked. */
void ps_plot_trace_draw (const PsPlotTrace *self, cairo_t *cr, const PsTheme *theme, PsColor color);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPlotTrace, ps_plot_trace_free)
