/* Builds an EDID 1.4 from a profile's facts. */
#pragma once

#include "panel/ps-panel.h"

typedef struct
{
  PsEdid *edid;
  PsMode mode;
  GPtrArray *choices; /* sentences: what was chosen, and why */
} PsGenerated;

/* With a @rate_hz of NAN it uses the profile's mode. A mode outside the limits is refused. */
PsGenerated *ps_panel_generate_edid (const PsPanel *self, double rate_hz, GError **error);
/* Gives @panel the EDID, and leaves it with the mode that the EDID was made for. */
void ps_generated_apply (const PsGenerated *self, PsPanel *panel);
void ps_generated_free (PsGenerated *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsGenerated, ps_generated_free)
