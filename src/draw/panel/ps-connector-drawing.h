/* A connector's pins in order, tinted and bracketed by role, with the EDID's pins standing out.
 * Pins wrap into more rows where they would get too narrow. */
#pragma once

#include "draw/ps-theme.h"
#include "panel/connector/ps-connector.h"

double ps_connector_get_drawing_height (const PsConnector *connector, double width);
/* Pin numbers count from 1, and 0 is none. */
guint ps_connector_find_pin_at (const PsConnector *connector, double width, double x, double y);
void ps_connector_draw (cairo_t *cr, const PsTheme *theme, const PsConnector *connector,
                        double width, guint highlighted_pin);
void ps_connector_draw_thumbnail (cairo_t *cr, const PsTheme *theme, const PsConnector *connector,
                                  double width, double height);
