/* Solving a panel's power sequences, where that takes more than the sequence. */
#pragma once

#include "panel/ps-panel.h"
#include "sequence/ps-sequence-solve.h"

/* The sequence with this id, or the normal one if @id is NULL. The error lists what there is. */
PsSequence *ps_panel_require_sequence (const PsPanel *self, const char *id, GError **error);

/* Solves @sequence, one of the panel's, together with the one of the same id in each PsPanel of
 * @second_sources. @fixed is as in PsSolveInput. */
PsSolution *ps_panel_solve (const PsPanel *self, const PsSequence *sequence, const GPtrArray *fixed,
                            const GPtrArray *second_sources, PsSolveOptions options,
                            GError **error);
