/* A mode's frame to scale, and its DE, HSYNC and VSYNC waveforms with the blanking magnified. */
#pragma once

#include "draw/ps-label.h"
#include "draw/ps-theme.h"
#include "timing/ps-mode.h"

/* The stretches of blanking. Each ends in a boundary that can be dragged. */
typedef enum
{
  PS_PORCH_H_FRONT,
  PS_PORCH_H_SYNC,
  PS_PORCH_H_BACK,
  PS_PORCH_V_FRONT,
  PS_PORCH_V_SYNC,
  PS_PORCH_V_BACK,
  PS_PORCH_NONE,
} PsPorch;

/* Scales come from a mode of their own, so that they can stay put during a drag. */
typedef struct
{
  PsRect frame;
  double frame_scale;
  PsRect waves[2]; /* a line, then a frame */
  double wave_scales[2];
} PsModeLayout;

typedef struct
{
  PsPorch porch;
  gboolean moves_down; /* rather than right */
  double px_per_unit;
} PsModeHandle;

int ps_mode_get_porch (const PsMode *mode, PsPorch porch);
void ps_mode_set_porch (PsMode *mode, PsPorch porch, int value);

/* It needs about 640 by 240. */
PsModeLayout ps_mode_layout_new (const PsMode *mode, double width, double height);
PsModeHandle ps_mode_layout_find_handle (const PsModeLayout *layout, const PsMode *mode, double x,
                                         double y);
/* What a drag by @dx and @dy makes of the handle's stretch in @start. It moves by multiples of
 * @step, and no lower than one of them. */
int ps_mode_handle_drag (PsModeHandle self, const PsMode *start, int step, double dx, double dy);
void ps_mode_draw (cairo_t *cr, const PsTheme *theme, const PsModeLayout *layout,
                   const PsMode *mode, PsPorch highlighted);
/* Only the frame. */
void ps_mode_draw_thumbnail (cairo_t *cr, const PsTheme *theme, const PsMode *mode, double width,
                             double height);
