/* Edits of a signal that reach into the profile: in the normal sequence a supply is a rail. */
#pragma once

#include "app/sequence/ps-sequence-state.h"
#include "panel/ps-rail.h"

/* What can be added: translated labels, ending with NULL. A "sort" below is an index into them. */
GStrv ps_signal_sorts_list (void);
gboolean ps_signal_sort_is_supply (guint sort);

/* A copy of the rail that @signal stands for, or NULL. */
PsRail *ps_signal_dup_rail (const PsSignal *signal, const PsPanel *panel);
/* @voltage is as for ps_panel_enter_rail, and counts only for a supply. */
PsSignal *ps_sequence_draft_add_signal (PsSequenceDraft *self, guint sort, const char *label,
                                        const char *voltage, GError **error);
gboolean ps_sequence_draft_rename_signal (PsSequenceDraft *self, PsSignal *signal,
                                          const char *label, GError **error);
void ps_sequence_draft_remove_signal (PsSequenceDraft *self, PsSignal *signal);
