/* Lies on the diagram where a signal's name is typed: over the name, or in the row under the last
 * signal. Emits "finished" when the keys should go back to the diagram. */
#pragma once

#include "app/sequence/ps-sequence-state.h"

#include <adwaita.h>

#define PS_TYPE_SIGNAL_ENTRY (ps_signal_entry_get_type ())
G_DECLARE_FINAL_TYPE (PsSignalEntry, ps_signal_entry, PS, SIGNAL_ENTRY, GtkBox)

PsSignalEntry *ps_signal_entry_new (PsSequenceState *state);
/* Renames the signal. With a NULL id it adds one signal after another. */
void ps_signal_entry_open (PsSignalEntry *self, const char *signal_id);
/* NULL while it adds. */
const char *ps_signal_entry_get_signal (PsSignalEntry *self);
