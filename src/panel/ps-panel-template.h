/* Starting points for a new profile. For a copy, use ps_panel_copy. */
#pragma once

#include "panel/ps-panel.h"

typedef enum
{
  PS_PANEL_TEMPLATE_LVDS,
  PS_PANEL_TEMPLATE_LVDS_DUAL,
  PS_PANEL_TEMPLATE_EDP,
  PS_PANEL_TEMPLATE_DSI,
  PS_PANEL_TEMPLATE_RGB,
  PS_PANEL_TEMPLATE_SPI,
  PS_PANEL_TEMPLATE_MCU,
} PsPanelTemplate;

extern const PsChoice ps_panel_template_choices[];

/* Holds the link and the power sequence that such panels usually have, marked as inferred, but no
 * voltage and no pin. */
PsPanel *ps_panel_new_from_template (PsPanelTemplate which);
/* Holds a copy of @edid and what it says of the panel, each value marked as inferred. */
PsPanel *ps_panel_new_from_edid (const PsEdid *edid);
