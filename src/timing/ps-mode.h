/* One video mode, in whole-picture pixels. */
#pragma once

#include <glib.h>

/* The most that any EDID structure can say: those of a DisplayID type I timing. */
#define PS_MODE_MAX_SIZE 65536
#define PS_MODE_MAX_CLOCK_KHZ 167772160

/* Porches are signed because real EDIDs place sync pulses beyond their blanking. When interlaced,
 * v_active counts a frame's lines and the other vertical values one field's. */
typedef struct
{
  int pixel_clock_khz;
  int h_active;
  int h_front_porch;
  int h_sync;
  int h_back_porch;
  int h_border; /* on each side */
  int v_active;
  int v_front_porch;
  int v_sync;
  int v_back_porch;
  int v_border;
  gboolean h_sync_positive;
  gboolean v_sync_positive;
  gboolean interlaced;
} PsMode;

int ps_mode_get_h_total (const PsMode *self);
/* The lines of a whole frame. */
int ps_mode_get_v_total (const PsMode *self);
/* Fields per second when interlaced. These rates are 0 for a mode without a size. */
double ps_mode_get_refresh_hz (const PsMode *self);
double ps_mode_get_line_rate_khz (const PsMode *self);
/* Sets the clock, to the nearest kHz, and leaves the blanking alone. */
gboolean ps_mode_set_refresh_hz (PsMode *self, double refresh_hz, GError **error);
/* Makes each border a part of the porch beside it, which is all that it is to a panel. */
void ps_mode_fold_borders (PsMode *self);
gboolean ps_mode_equal (const PsMode *a, const PsMode *b);
/* For people: "1366×768 at 60.02 Hz". */
char *ps_mode_describe (const PsMode *self);
