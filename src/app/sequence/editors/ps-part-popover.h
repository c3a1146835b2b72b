/* Edits one part of the diagram, and says after each key what the edit would come to. Enter or a
 * click elsewhere stores it as one undo step, and Esc drops it. Emits "stored" with the part's
 * name, and "grown" when it needs more room. */
#pragma once

#include "app/sequence/editors/ps-part-form.h"

#include <adwaita.h>

#define PS_TYPE_PART_POPOVER (ps_part_popover_get_type ())
G_DECLARE_FINAL_TYPE (PsPartPopover, ps_part_popover, PS, PART_POPOVER, GtkPopover)

/* @part must exist in the shown sequence, and is copied. */
GtkPopover *ps_part_popover_new (PsSequenceState *state, const PsPartForm *form,
                                 const PsSequencePart *part);
/* Shows it, with the first field ready to be typed over. */
void ps_part_popover_open (PsPartPopover *self);
