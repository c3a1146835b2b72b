/* What the parts of the Power Sequence page share: which sequence is shown, what is selected and
 * hovered, and the capture. Emits "changed" when there is something new to show, and "highlighted"
 * when only the selection or the hover has moved. */
#pragma once

#include "app/capture/ps-capture-state.h"
#include "document/ps-document.h"

#define PS_TYPE_SEQUENCE_STATE (ps_sequence_state_get_type ())
G_DECLARE_FINAL_TYPE (PsSequenceState, ps_sequence_state, PS, SEQUENCE_STATE, GObject)

/* An interval's name and an edge's id; either may be NULL. */
typedef struct
{
  const char *interval;
  const char *edge;
} PsHighlight;

/* A copy of the document to edit, and the shown sequence in it. */
typedef struct
{
  PsContent *content;
  PsSequence *sequence;
} PsSequenceDraft;

PsSequenceState *ps_sequence_state_new (PsDocument *document);
PsDocument *ps_sequence_state_get_document (PsSequenceState *self);
/* To be called when the document has changed. */
void ps_sequence_state_refresh (PsSequenceState *self);

/* NULL if the document has none. Valid until the document next changes. */
const PsSequence *ps_sequence_state_get_sequence (PsSequenceState *self);
void ps_sequence_state_show (PsSequenceState *self, const char *sequence_id);

PsSequenceDraft ps_sequence_state_begin (PsSequenceState *self, const char *gesture);
void ps_sequence_state_commit (PsSequenceState *self, PsSequenceDraft *draft, const char *gesture);
void ps_sequence_draft_clear (PsSequenceDraft *self);

PsHighlight ps_sequence_state_get_selected (PsSequenceState *self);
PsHighlight ps_sequence_state_get_hovered (PsSequenceState *self);
/* Each fills in the part that is NULL: an edge goes with the interval that moves it. */
void ps_sequence_state_select (PsSequenceState *self, PsHighlight what);
void ps_sequence_state_hover (PsSequenceState *self, PsHighlight what);

PsCaptureState *ps_sequence_state_get_capture (PsSequenceState *self);
/* NULL without a capture, and from an edit until it has been measured again. */
const PsMeasurement *ps_sequence_state_get_measurement (PsSequenceState *self);
/* A drag changes only planned values, so the capture need not be measured again during one. */
void ps_sequence_state_set_dragging (PsSequenceState *self, gboolean dragging);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsSequenceDraft, ps_sequence_draft_clear)
