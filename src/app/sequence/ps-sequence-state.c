#include "app/sequence/ps-sequence-state.h"

#include "capture/measure/ps-panel-measure.h"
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

  PsCapture *capture;
  PsChannelMap *map;
  PsMeasurement *measurement;
  guint cycle;
};

G_DEFINE_FINAL_TYPE (PsSequenceState, ps_sequence_state, G_TYPE_OBJECT)

static guint changed_signal;
static guint highlighted_signal;

PsSequenceState *
ps_sequence_state_new (PsDocument *document)
{
  PsSequenceState *self = g_object_new (PS_TYPE_SEQUENCE_STATE, NULL);

  self->document = g_object_ref (document);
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

static void
ps_sequence_state_measure (PsSequenceState *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self);

  g_clear_pointer (&self->measurement, ps_measurement_free);
  if (sequence == NULL || self->capture == NULL)
    return;
  self->measurement = ps_panel_measure (ps_document_get_content (self->document)->panel, sequence,
                                        self->capture, self->map);
  if (self->cycle >= self->measurement->cycle_count)
    self->cycle = ps_measurement_get_worst_cycle (self->measurement);
}

void
ps_sequence_state_refresh (PsSequenceState *self)
{
  if (!self->dragging)
    ps_sequence_state_measure (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
ps_sequence_state_guess_channels (PsSequenceState *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self);

  if (sequence != NULL && self->capture != NULL)
    ps_channel_map_guess_rest (self->map, sequence, self->capture);
}

void
ps_sequence_state_show (PsSequenceState *self, const char *sequence_id)
{
  char *id = g_strdup (sequence_id);

  g_free (self->sequence_id);
  self->sequence_id = id;
  ps_sequence_state_guess_channels (self);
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

void
ps_sequence_state_set_capture (PsSequenceState *self, PsCapture *capture, gboolean keep_channels)
{
  g_clear_pointer (&self->capture, ps_capture_unref);
  if (capture == NULL || !keep_channels)
    g_clear_pointer (&self->map, ps_channel_map_free);
  if (capture != NULL)
    self->capture = ps_capture_ref (capture);
  if (capture != NULL && self->map == NULL)
    self->map = ps_channel_map_new ();
  ps_sequence_state_guess_channels (self);
  self->cycle = G_MAXUINT;
  ps_sequence_state_refresh (self);
}

void
ps_sequence_state_map_channel (PsSequenceState *self, const char *signal, const char *channel,
                               gboolean inverted)
{
  ps_channel_map_set (self->map, signal, channel, inverted);
  self->cycle = G_MAXUINT;
  ps_sequence_state_refresh (self);
}

const PsChannelMap *
ps_sequence_state_get_map (PsSequenceState *self)
{
  return self->map;
}

const PsMeasurement *
ps_sequence_state_get_measurement (PsSequenceState *self)
{
  return self->measurement;
}

guint
ps_sequence_state_get_cycle (PsSequenceState *self)
{
  return self->cycle;
}

void
ps_sequence_state_set_cycle (PsSequenceState *self, guint cycle)
{
  self->cycle = cycle;
  g_signal_emit (self, changed_signal, 0);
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
  g_clear_pointer (&self->measurement, ps_measurement_free);
  g_clear_pointer (&self->map, ps_channel_map_free);
  g_clear_pointer (&self->capture, ps_capture_unref);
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
