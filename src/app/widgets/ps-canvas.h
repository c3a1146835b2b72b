/* Shows a drawing from draw/ in the window's theme. */
#pragma once

#include "draw/ps-theme.h"

#include <adwaita.h>

#define PS_TYPE_CANVAS (ps_canvas_get_type ())
G_DECLARE_FINAL_TYPE (PsCanvas, ps_canvas, PS, CANVAS, GtkDrawingArea)

typedef void (*PsCanvasFunc) (cairo_t *cr, const PsTheme *theme, int width, int height,
                              gpointer data);

/* The background is already painted, in theme->background, when @draw is called. */
void ps_canvas_set_func (PsCanvas *self, PsCanvasFunc draw, gpointer data);
