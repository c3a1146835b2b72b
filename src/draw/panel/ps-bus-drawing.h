/* When a parallel RGB, SPI or MCU panel reads its bus: the clock with the sampling edges marked,
 * the data, and the lines that frame it. What the profile does not say is drawn as unknown. */
#pragma once

#include "draw/ps-theme.h"
#include "panel/ps-panel.h"

/* 0 for a panel on another interface, for which nothing is drawn. */
double ps_bus_get_drawing_height (const PsPanel *panel);
void ps_bus_draw (cairo_t *cr, const PsTheme *theme, const PsPanel *panel, double width);
/* The sentence under the drawing, or NULL if there is no drawing. */
char *ps_bus_describe_sampling (const PsPanel *panel);
