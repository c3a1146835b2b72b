#include "app/sequence/ps-sequence-state.h"

#include "panel/ps-panel-sequence.h"
#include "sequence/ps-sequence-edit.h"

typedef struct
{
  char *interval;
  char *edge;
} OwnHighlight;

struct _PsSequenceState
{
  GObject parent_instance;
  PsDocument *document;
  char *sequence_id;
  OwnHighlight selected;
  OwnHighlight hovered;
  gboolean dragging;

  PsCaptureState *capture;
};

G_DEFINE_FINAL_TYPE (PsSequenceState, ps_sequence_state, G_TYPE_OBJECT)

static guint changed_signal;
static guint highlighted_signal;

static void
ps_sequence_state_measured_cb (PsSequenceState *self)
{
  g_signal_emit (self, changed_signal, 0);
}

PsSequenceState *
ps_sequence_state_new (PsDocument *document)
{
  PsSequenceState *self = g_object_new (PS_TYPE_SEQUENCE_STATE, NULL);

  self->document = g_object_ref (document);
  self->capture = ps_capture_state_new (document);
  g_signal_connect_object (self->capture, "changed", G_CALLBACK (ps_sequence_state_measured_cb),
                           self, G_CONNECT_SWAPPED);
  return self;
}

PsDocument *
ps_sequence_state_get_document (PsSequenceState *self)
{
  return self->document;
}

/* The first one stands in while the chosen one is gone, as after an undo. */
static PsSequence *
ps_sequence_state_find_in (PsSequenceState *self, const PsContent *content)
{
  const PsSequences *all = content->panel != NULL ? ps_panel_get_sequences (content->panel) : NULL;

  if (all == NULL || all->len == 0)
    return NULL;

  PsSequence *chosen = ps_sequences_find (all, self->sequence_id);

  return chosen != NULL ? chosen : all->pdata[0];
}

const PsSequence *
ps_sequence_state_get_sequence (PsSequenceState *self)
{
  return ps_sequence_state_find_in (self, ps_document_get_content (self->document));
}

void
ps_sequence_state_refresh (PsSequenceState *self)
{
  if (!self->dragging)
    ps_capture_state_follow (self->capture, ps_sequence_state_get_sequence (self));
  g_signal_emit (self, changed_signal, 0);
}

void
ps_sequence_state_show (PsSequenceState *self, const char *sequence_id)
{
  char *id = g_strdup (sequence_id);

  g_free (self->sequence_id);
  self->sequence_id = id;
  ps_sequence_state_select (self, (PsHighlight){ 0 });
  ps_sequence_state_refresh (self);
}

PsSequenceDraft
ps_sequence_state_begin (PsSequenceState *self, const char *gesture)
{
  PsContent *content = ps_document_begin (self->document, gesture);

  return (PsSequenceDraft){ content, ps_sequence_state_find_in (self, content) };
}

void
ps_sequence_state_commit (PsSequenceState *self, PsSequenceDraft *draft, const char *gesture)
{
  draft->sequence = NULL;
  ps_document_commit (self->document, g_steal_pointer (&draft->content), gesture);
}

void
ps_sequence_draft_clear (PsSequenceDraft *self)
{
  g_clear_pointer (&self->content, ps_content_free);
}

PsHighlight
ps_sequence_state_get_selected (PsSequenceState *self)
{
  return (PsHighlight){ self->selected.interval, self->selected.edge };
}

PsHighlight
ps_sequence_state_get_hovered (PsSequenceState *self)
{
  return (PsHighlight){ self->hovered.interval, self->hovered.edge };
}

static const PsInterval *
ps_find_mover (const PsSequence *sequence, const char *edge_id)
{
  const PsEdge *edge = ps_sequence_find_edge (sequence, edge_id);
  PsHandle handle = { 0 };

  return edge != NULL && ps_sequence_get_handle (sequence, edge, &handle) ? handle.interval : NULL;
}

static PsHighlight
ps_highlight_complete (PsHighlight self, const PsSequence *sequence)
{
  const PsInterval *interval = self.edge != NULL
                                   ? ps_find_mover (sequence, self.edge)
                                   : ps_sequence_find_interval (sequence, self.interval);

  if (interval == NULL)
    return self;
  if (self.edge == NULL && ps_find_mover (sequence, interval->to) == interval)
    self.edge = interval->to;
  if (self.edge == NULL && ps_find_mover (sequence, interval->from) == interval)
    self.edge = interval->from;
  self.interval = interval->name;
  return self;
}

static void
ps_sequence_state_highlight (PsSequenceState *self, OwnHighlight *own, PsHighlight what)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self);
  OwnHighlight old = *own;

  if (sequence != NULL)
    what = ps_highlight_complete (what, sequence);
  if (g_strcmp0 (old.interval, what.interval) == 0 && g_strcmp0 (old.edge, what.edge) == 0)
    return;
  *own = (OwnHighlight){ g_strdup (what.interval), g_strdup (what.edge) };
  g_free (old.interval);
  g_free (old.edge);
  g_signal_emit (self, highlighted_signal, 0);
}

void
ps_sequence_state_select (PsSequenceState *self, PsHighlight what)
{
  ps_sequence_state_highlight (self, &self->selected, what);
}

void
ps_sequence_state_hover (PsSequenceState *self, PsHighlight what)
{
  ps_sequence_state_highlight (self, &self->hovered, what);
}

PsCaptureState *
ps_sequence_state_get_capture (PsSequenceState *self)
{
  return self->capture;
}

const PsMeasurement *
ps_sequence_state_get_measurement (PsSequenceState *self)
{
  return ps_capture_state_is_current (self->capture)
             ? ps_capture_state_get_measured (self->capture)->source.measurement
             : NULL;
}

void
ps_sequence_state_set_dragging (PsSequenceState *self, gboolean dragging)
{
  self->dragging = dragging;
  if (!dragging)
    ps_sequence_state_refresh (self);
}

static void
ps_sequence_state_finalize (GObject *object)
{
  PsSequenceState *self = PS_SEQUENCE_STATE (object);

  g_object_unref (self->document);
  g_free (self->sequence_id);
  g_free (self->selected.interval);
  g_free (self->selected.edge);
  g_free (self->hovered.interval);
  g_free (self->hovered.edge);
  g_object_unref (self->capture);
  G_OBJECT_CLASS (ps_sequence_state_parent_class)->finalize (object);
}

static void
ps_sequence_state_class_init (PsSequenceStateClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_sequence_state_finalize;
  changed_signal = g_signal_new ("changed", PS_TYPE_SEQUENCE_STATE, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  highlighted_signal = g_signal_new ("highlighted", PS_TYPE_SEQUENCE_STATE, G_SIGNAL_RUN_LAST, 0,
                                     NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ps_sequence_state_init (PsSequenceState *self)
{
}
