/* Making an EDID's limits agree with its modes. */
#pragma once

#include "edid/ps-edid-modes.h"

#define PS_HDMI_1_MAX_MHZ 340
#define PS_HDMI_2_MAX_MHZ 600

/* What some modes need. A value of 0 asks for nothing. */
typedef struct
{
  double min_hz;
  double max_hz;
  double min_line_khz;
  double max_line_khz;
  double max_clock_mhz;
} PsModeSpan;

/* A mode that exists only in 4:2:0 needs half its line rate and clock. */
void ps_mode_span_add (PsModeSpan *self, const PsMode *mode, gboolean only_420);
PsModeSpan ps_edid_get_mode_span (const PsEdid *edid);

/* Whether DisplayPort hosts read the base block's range limits as a range of variable refresh. */
gboolean ps_edid_limits_give_vrr (const PsEdid *edid);
/* These change the range limits, DisplayID's too, as far as their fields reach. The start of a
 * range of variable refresh stays. */
void ps_edid_widen_range_limits (PsEdid *edid, const PsModeSpan *span);
void ps_edid_lower_range_limits (PsEdid *edid, const PsModeSpan *span);
/* For a new descriptor: makes its limits exactly those of @span. */
void ps_edid_fit_range_limits (PsEdid *edid, const PsModeSpan *span);

/* The most that HDMI carries without compression, in RGB at 8 bits per color. */
double ps_hdmi_get_max_clock_mhz (void);
/* Above 340 MHz it needs an HDMI Forum block, and adds one. FALSE if that finds no room. */
gboolean ps_edid_raise_hdmi_limits (PsEdid *edid, double clock_mhz);
/* Leaves what deep color needs at that pixel clock. */
void ps_edid_lower_hdmi_limits (PsEdid *edid, double clock_mhz);
