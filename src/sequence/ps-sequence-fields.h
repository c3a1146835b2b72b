/* Sequences as fields of a profile: "sequence.power.t12.value_ms", "sequence.power.t12.min_ms". */
#pragma once

#include "sequence/ps-sequence.h"

void ps_sequences_list_fields (const PsSequences *self, PsFields *fields);
/* An empty @value clears a limit. Changes nothing when it fails. */
gboolean ps_sequences_set_field (PsSequences *self, const char *path, const char *value,
                                 GError **error);
/* The same for one interval; @key is the last part of a path, or "name". */
gboolean ps_sequence_set_interval_field (PsSequence *self, PsInterval *interval, const char *key,
                                         const char *value, GError **error);
