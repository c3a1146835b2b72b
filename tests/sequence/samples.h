/* Sequences to test with. */
#pragma once

#include "sequence/ps-sequence.h"

extern const char *const sample_panel_ids[5];

PsSequences *sample_panel_sequences (const char *panel_id);
PsSequence *sample_panel (const char *panel_id);
/* A template after @edit_count random edits of every kind. */
PsSequence *sample_random (GRand *rand, guint edit_count);
/* TRUE if it was an edit of the structure, which must leave the other edges where they were. */
gboolean sample_edit_randomly (PsSequence *sequence, GRand *rand);

/* These fail the test if the edit is refused. */
void sample_set (PsSequence *sequence, const char *setting);
void sample_edit (PsSequence *sequence, const char *line);

void add_model_tests (void);
void add_solver_tests (void);
void add_sketch_tests (void);
void add_diagram_tests (void);
