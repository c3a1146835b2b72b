/* Says what one channel of a capture shows: a signal or a marker edge, inverted or not, and at
 * which threshold. Each choice is an edit of the profile, and takes effect at once. */
#pragma once

#include "app/capture/ps-capture-state.h"

#include <adwaita.h>

#define PS_TYPE_CHANNEL_POPOVER (ps_channel_popover_get_type ())
G_DECLARE_FINAL_TYPE (PsChannelPopover, ps_channel_popover, PS, CHANNEL_POPOVER, GtkPopover)

/* Fills it in for @channel of the state's capture. */
void ps_channel_popover_prepare (PsChannelPopover *self, PsCaptureState *state,
                                 const PsChannel *channel);
