/* The line under the diagram, which says what is picked and what can be done next. */
#include "app/sequence/ps-sequence-canvas-private.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

static char *
ps_sequence_canvas_describe_link (PsSequenceCanvas *self, const PsSequence *sequence)
{
  const PsEdge *target = ps_sequence_find_edge (sequence, self->link.target);
  g_autofree char *name = target != NULL ? ps_edge_describe (target) : NULL;

  if (target == NULL || g_str_equal (target->id, self->link.anchor))
    return g_strdup (self->drag.active ? _ ("Drop it on another edge. Esc cancels.")
                                       : _ ("Click the other edge, or pick it with the arrow keys "
                                            "and press Enter. Esc cancels."));
  return g_strdup_printf (_ ("The arrow goes to %s. Esc cancels."), name);
}

static char *
ps_describe_picked_edge (const PsSequence *sequence, const PsEdge *edge)
{
  g_autofree char *name = ps_edge_describe (edge);
  g_autofree char *time = ps_sequence_format_ms (edge->time_ms);
  PsHandle handle = { 0 };

  if (!ps_sequence_get_handle (sequence, edge, &handle))
    return g_strdup_printf (_ ("%s, at %s. The other edges are measured from it."), name, time);
  return g_strdup_printf (
      _ ("%s, at %s. Shift+← and Shift+→ move it; I draws an interval from it."), name, time);
}

static char *
ps_sequence_canvas_make_hint (PsSequenceCanvas *self, const PsSequence *sequence)
{
  PsHit picked = ps_sequence_canvas_get_picked (self);

  if (self->link.anchor != NULL)
    return ps_sequence_canvas_describe_link (self, sequence);
  if (self->drag.kind == PS_HIT_EDGE && self->drag.moved)
    return g_strdup (_ ("Hold Ctrl for finer steps, or Shift to draw an interval. Esc cancels."));
  if (picked.kind == PS_HIT_EDGE)
    return ps_describe_picked_edge (sequence, ps_sequence_find_edge (sequence, picked.name));
  if (picked.kind == PS_HIT_INTERVAL)
    return g_strdup_printf (_ ("Interval %s. Enter edits it. Drag an end of its arrow to another "
                               "edge, or press F or T."),
                            picked.name);
  if (picked.kind == PS_HIT_SIGNAL)
    return g_strdup_printf (
        _ ("Signal %s. F2 renames it; Alt+↑ and Alt+↓ move it; E or a double-click adds an edge."),
        ps_sequence_find_signal (sequence, picked.name)->label);
  if (sequence->signals->len == 0)
    return g_strdup (
        _ ("Add the signals under their names in the datasheet, starting with the supply."));
  if (self->view.axis == PS_AXIS_TRUE_SCALE)
    return g_strdup (_ ("Ctrl+scroll zooms. Drag the background to pan, or an edge to move it."));
  return g_strdup (_ ("Drag an edge sideways to move it, or to another edge for an interval. "
                      "Right-click for more."));
}

void
ps_sequence_canvas_show_hint (PsSequenceCanvas *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  g_autofree char *hint = sequence != NULL ? ps_sequence_canvas_make_hint (self, sequence) : NULL;
  g_autofree char *cursors =
      self->view.cursor_count > 0 ? ps_diagram_view_describe_cursors (&self->view) : NULL;
  /* A screen reader cannot see the cursors' times in the picture. */
  g_autofree char *description = g_strjoin (" ", hint, cursors, NULL);

  gtk_widget_queue_draw (self->area);
  if (hint == NULL || g_strcmp0 (self->description, description) == 0)
    return;
  ps_text_label_update (self->hint, hint);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description, -1);
  g_free (self->description);
  self->description = g_steal_pointer (&description);
}
