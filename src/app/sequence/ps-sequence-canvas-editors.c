/* Opens the editors, and keeps them at the part of the diagram that they edit. */
#include "app/sequence/ps-sequence-canvas-private.h"

#include "app/sequence/editors/ps-part-popover.h"
#include "app/widgets/ps-widgets.h"

/* A popover's padding, and a line that its text may still grow by. */
#define EDITOR_EXTRA_WIDTH 20
#define EDITOR_EXTRA_HEIGHT 36

/* From the diagram's coordinates to the canvas's. What is scrolled out of sight is at its border.
 */
static PsRect
ps_sequence_canvas_locate (PsSequenceCanvas *self, PsHit hit)
{
  double width = gtk_widget_get_width (self->scroller);
  double height = gtk_widget_get_height (self->scroller);
  PsRect box = { width / 2, 0, 1, 1 };

  if (ps_diagram_locate (ps_sequence_canvas_get_diagram (self), hit, &box))
    gtk_widget_translate_coordinates (self->area, GTK_WIDGET (self), box.x, box.y, &box.x, &box.y);
  box.x = CLAMP (box.x, 0, width);
  box.y = CLAMP (box.y, 0, height);
  return box;
}

void
ps_sequence_canvas_show_popover (PsSequenceCanvas *self, GtkPopover *popover)
{
  if (self->popover != NULL)
    g_signal_handlers_disconnect_by_data (self->popover, self);
  g_clear_pointer (&self->popover, gtk_widget_unparent);
  self->popover = GTK_WIDGET (popover);
  if (popover == NULL)
    return;
  gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
  g_signal_connect_swapped (popover, "closed", G_CALLBACK (ps_sequence_canvas_take_focus), self);
}

static void
ps_sequence_canvas_place_editor (PsSequenceCanvas *self)
{
  static const GtkPositionType positions[] = {
    [PS_SIDE_BELOW] = GTK_POS_BOTTOM,
    [PS_SIDE_ABOVE] = GTK_POS_TOP,
    [PS_SIDE_RIGHT] = GTK_POS_RIGHT,
    [PS_SIDE_LEFT] = GTK_POS_LEFT,
  };
  GtkPopover *popover = GTK_POPOVER (self->popover);
  GtkRequisition size = { 0 };
  graphene_rect_t window = { 0 };

  if (!gtk_widget_compute_bounds (GTK_WIDGET (gtk_widget_get_root (self->area)), GTK_WIDGET (self),
                                  &window))
    return;
  gtk_widget_get_preferred_size (gtk_popover_get_child (popover), NULL, &size);

  PsEditorPlace place = ps_editor_find_place (
      self->in_sight[0], self->in_sight[1],
      (PsRect){ 0, 0, size.width + EDITOR_EXTRA_WIDTH, size.height + EDITOR_EXTRA_HEIGHT },
      (PsRect){ window.origin.x, window.origin.y, window.size.width, window.size.height });

  gtk_popover_set_position (popover, positions[place.side]);
  gtk_popover_set_pointing_to (popover, &(GdkRectangle){ (int) place.anchor.x, (int) place.anchor.y,
                                                         (int) place.anchor.width,
                                                         (int) place.anchor.height });
}

static void
ps_sequence_canvas_stored_cb (PsSequenceCanvas *self, const char *name)
{
  ps_sequence_canvas_pick (self, (PsHit){ self->edited_kind, name });
}

void
ps_sequence_canvas_open_editor (PsSequenceCanvas *self, PsHitKind kind, const PsSequencePart *part)
{
  const PsPartForm *form = kind == PS_HIT_INTERVAL ? &ps_interval_form
                           : kind == PS_HIT_EDGE   ? &ps_edge_form
                                                   : &ps_signal_form;
  const PsHit ends[] = {
    part->from != NULL ? (PsHit){ PS_HIT_EDGE, part->from } : (PsHit){ kind, part->name },
    part->to != NULL ? (PsHit){ PS_HIT_EDGE, part->to } : (PsHit){ kind, part->name }
  };
  GtkPopover *popover = ps_part_popover_new (self->state, form, part);

  for (guint i = 0; i < G_N_ELEMENTS (ends); i++)
    ps_sequence_canvas_scroll_to (self, ends[i]);
  for (guint i = 0; i < G_N_ELEMENTS (ends); i++)
    self->in_sight[i] = ps_sequence_canvas_locate (self, ends[i]);
  self->edited_kind = kind;
  ps_sequence_canvas_show_popover (self, popover);
  g_signal_connect_swapped (popover, "stored", G_CALLBACK (ps_sequence_canvas_stored_cb), self);
  g_signal_connect_swapped (popover, "grown", G_CALLBACK (ps_sequence_canvas_place_editor), self);
  g_signal_connect_swapped (popover, "closed", G_CALLBACK (ps_sequence_canvas_drop_link), self);
  ps_sequence_canvas_place_editor (self);
  ps_part_popover_open (PS_PART_POPOVER (popover));
}

void
ps_sequence_canvas_edit (PsSequenceCanvas *self, int unused)
{
  PsHit picked = ps_sequence_canvas_get_picked (self);
  const PsInterval *interval =
      picked.kind == PS_HIT_INTERVAL
          ? ps_sequence_find_interval (ps_sequence_state_get_sequence (self->state), picked.name)
          : NULL;
  g_auto (PsSequencePart) part = { g_strdup (picked.name),
                                   interval != NULL ? g_strdup (interval->from) : NULL,
                                   interval != NULL ? g_strdup (interval->to) : NULL };

  if (picked.kind != PS_HIT_NOTHING)
    ps_sequence_canvas_open_editor (self, picked.kind, &part);
}

void
ps_sequence_canvas_edit_interval (PsSequenceCanvas *self, const char *name)
{
  ps_sequence_canvas_pick (self, (PsHit){ PS_HIT_INTERVAL, name });
  ps_sequence_canvas_edit (self, 0);
}

void
ps_sequence_canvas_add_interval (PsSequenceCanvas *self)
{
  ps_sequence_canvas_open_editor (self, PS_HIT_INTERVAL, &(PsSequencePart){ 0 });
}

void
ps_sequence_canvas_place_entry (PsSequenceCanvas *self)
{
  GtkWidget *entry = GTK_WIDGET (self->entry);
  const char *id = ps_signal_entry_get_signal (self->entry);
  PsHit hit = { id != NULL ? PS_HIT_SIGNAL : PS_HIT_NEW_SIGNAL, id };
  const PsDiagram *diagram = ps_sequence_canvas_get_diagram (self);
  GtkRequisition size = { 0 };
  PsRect box = { 0 };

  if (!gtk_widget_get_visible (entry))
    return;
  if (diagram == NULL || !ps_diagram_locate (diagram, hit, &box))
    {
      gtk_widget_set_visible (entry, FALSE);
      return;
    }
  gtk_widget_get_preferred_size (entry, NULL, &size);

  int old_top = gtk_widget_get_margin_top (entry);
  int top = MAX ((int) (box.y + (box.height - (size.height - old_top)) / 2), 0);

  gtk_widget_set_margin_top (entry, top);
  if (top != old_top)
    ps_widget_scroll_into_view (entry);
}

void
ps_sequence_canvas_add_signal (PsSequenceCanvas *self, int unused)
{
  ps_sequence_canvas_pick (self, (PsHit){ PS_HIT_NOTHING });
  ps_signal_entry_open (self->entry, NULL);
  ps_sequence_canvas_place_entry (self);
  ps_sequence_canvas_scroll_to (self, (PsHit){ PS_HIT_NEW_SIGNAL });
}

void
ps_sequence_canvas_rename (PsSequenceCanvas *self, int unused)
{
  PsHit picked = ps_sequence_canvas_get_picked (self);

  if (picked.kind != PS_HIT_SIGNAL)
    {
      ps_sequence_canvas_edit (self, 0);
      return;
    }
  ps_signal_entry_open (self->entry, picked.name);
  ps_sequence_canvas_place_entry (self);
}
