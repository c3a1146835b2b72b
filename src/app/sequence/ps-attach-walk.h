/* The bar over the diagram that goes through the intervals whose edges are unknown or only
 * inferred, beside the datasheet's figure. Each takes two clicks on the diagram, or one on an
 * offer. */
#pragma once

#include "app/sequence/ps-sequence-canvas.h"

#define PS_TYPE_ATTACH_WALK (ps_attach_walk_get_type ())
G_DECLARE_FINAL_TYPE (PsAttachWalk, ps_attach_walk, PS, ATTACH_WALK, AdwBin)

/* @side is hidden during the walk, to make room for the diagram. */
void ps_attach_walk_bind (PsAttachWalk *self, PsSequenceState *state, PsSequenceCanvas *canvas,
                          GtkWidget *side);
