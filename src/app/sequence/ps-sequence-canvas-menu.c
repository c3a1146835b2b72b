/* The menu of whatever is picked, and the actions behind it. */
#include "app/sequence/ps-sequence-canvas-private.h"

#include "core/ps-i18n.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"

#include <string.h>

typedef enum
{
  FOR_NOTHING = 1 << 0,
  FOR_SIGNAL = 1 << 1,
  FOR_EDGE = 1 << 2,
  FOR_INTERVAL = 1 << 3,
  FOR_ARROW = 1 << 4,     /* an interval that is attached */
  FOR_SWITCHING = 1 << 5, /* a signal that goes on and off */
  FOR_PIN = 1 << 6,
} Context;

static const struct
{
  const char *action;
  const char *label;
  const char *key;
  guint contexts;
  PsCanvasCommand run;
  int argument;
  gboolean starts_section;
} items[] = {
  { "diagram.edit", N_ ("_Edit…"), "Return", FOR_SIGNAL | FOR_EDGE | FOR_INTERVAL,
    ps_sequence_canvas_edit },
  { "diagram.rename", N_ ("_Rename"), "F2", FOR_SIGNAL, ps_sequence_canvas_rename },
  { "diagram.link", N_ ("Draw an _Interval from Here"), "i", FOR_EDGE,
    ps_sequence_canvas_start_link, PS_LINK_NEW },
  { "diagram.move-start", N_ ("Attach Its _Start Elsewhere"), "f", FOR_ARROW,
    ps_sequence_canvas_start_link, PS_LINK_START },
  { "diagram.move-end", N_ ("Attach Its E_nd Elsewhere"), "t", FOR_ARROW,
    ps_sequence_canvas_start_link, PS_LINK_END },
  { "diagram.detach", N_ ("De_tach from Its Edges"), NULL, FOR_ARROW, ps_sequence_canvas_detach },
  { "diagram.up", N_ ("Move _Up"), "<Alt>Up", FOR_SIGNAL, ps_sequence_canvas_move_signal, -1 },
  { "diagram.down", N_ ("Move Do_wn"), "<Alt>Down", FOR_SIGNAL, ps_sequence_canvas_move_signal, 1 },
  { "diagram.pulse", N_ ("Add _Pulse"), NULL, FOR_SWITCHING, ps_sequence_canvas_add_edge,
    PS_ADD_PULSE, TRUE },
  { "diagram.pulse-again", N_ ("Pulse _Again After Its Release"), NULL, FOR_PIN,
    ps_sequence_canvas_add_edge, PS_ADD_PULSE_AFTER_RELEASE },
  { "diagram.add-signal", N_ ("Add _Signal"), "Insert", FOR_NOTHING | FOR_SIGNAL,
    ps_sequence_canvas_add_signal },
  { "diagram.remove", N_ ("_Delete"), "Delete", FOR_SIGNAL | FOR_EDGE | FOR_INTERVAL,
    ps_sequence_canvas_remove, 0, TRUE },
};

static guint
ps_sequence_canvas_get_context (PsSequenceCanvas *self, const PsSequence *sequence)
{
  PsHit picked = ps_sequence_canvas_get_picked (self);
  const PsSignal *signal = ps_sequence_canvas_find_signal (self, sequence);

  if (picked.kind == PS_HIT_INTERVAL)
    return FOR_INTERVAL
           | (ps_sequence_find_interval (sequence, picked.name)->from != NULL ? FOR_ARROW : 0);
  if (picked.kind != PS_HIT_SIGNAL)
    return picked.kind == PS_HIT_EDGE ? FOR_EDGE : FOR_NOTHING;
  return FOR_SIGNAL
         | (signal->kind != PS_SIGNAL_KIND_SUPPLY && !ps_signal_is_lane (signal) ? FOR_SWITCHING
                                                                                 : 0)
         | (signal->control != PS_CONTROL_NONE ? FOR_PIN : 0);
}

static void
ps_menu_add_edge_kinds (GMenu *menu, const PsSignal *signal)
{
  g_autoptr (GMenu) kinds = g_menu_new ();

  for (const PsChoice *kind = ps_edge_kind_choices; kind->id != NULL; kind++)
    if (ps_signal_kind_allows (signal->kind, kind->code))
      {
        g_autofree char *action = g_strdup_printf ("diagram.add-edge(%d)", (int) kind->code);

        g_menu_append (kinds, ps_signal_get_edge_label (signal, kind->code), action);
      }
  g_menu_append_submenu (menu, _ ("Add Ed_ge"), G_MENU_MODEL (kinds));
}

static GMenuModel *
ps_sequence_canvas_make_menu (PsSequenceCanvas *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsSignal *signal = ps_sequence_canvas_find_signal (self, sequence);
  guint context = ps_sequence_canvas_get_context (self, sequence);
  GMenu *menu = g_menu_new ();
  g_autoptr (GMenu) section = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (items); i++)
    {
      g_autoptr (GMenuItem) item = g_menu_item_new (_ (items[i].label), items[i].action);

      if (section == NULL || items[i].starts_section)
        {
          g_clear_object (&section);
          section = g_menu_new ();
          g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
        }
      if (items[i].argument == PS_ADD_PULSE && (context & FOR_SIGNAL) != 0
          && !ps_signal_is_lane (signal))
        ps_menu_add_edge_kinds (section, signal);
      if (items[i].key != NULL)
        g_menu_item_set_attribute (item, "accel", "s", items[i].key);
      if ((items[i].contexts & context) != 0)
        g_menu_append_item (section, item);
    }
  return G_MENU_MODEL (menu);
}

void
ps_sequence_canvas_show_menu (PsSequenceCanvas *self, double x, double y)
{
  g_autoptr (GMenuModel) menu = ps_sequence_canvas_make_menu (self);
  GtkPopover *popover = GTK_POPOVER (gtk_popover_menu_new_from_model (NULL));

  ps_sequence_canvas_show_popover (self, popover);
  gtk_popover_menu_set_menu_model (GTK_POPOVER_MENU (popover), menu);
  gtk_widget_translate_coordinates (self->area, GTK_WIDGET (self), x, y, &x, &y);
  gtk_widget_set_halign (GTK_WIDGET (popover), GTK_ALIGN_START);
  gtk_popover_set_has_arrow (popover, FALSE);
  gtk_popover_set_pointing_to (popover, &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  gtk_popover_popup (popover);
}

static void
ps_sequence_canvas_action (GtkWidget *widget, const char *action, GVariant *edge_kind)
{
  PsSequenceCanvas *self = PS_SEQUENCE_CANVAS (widget);
  /* An editor takes the menu's place while the menu's item is still at work. */
  g_autoptr (GtkWidget) menu = self->popover != NULL ? g_object_ref (self->popover) : NULL;

  if (ps_sequence_state_get_sequence (self->state) == NULL)
    return;
  if (edge_kind != NULL)
    ps_sequence_canvas_add_edge (self, g_variant_get_int32 (edge_kind));
  for (guint i = 0; i < G_N_ELEMENTS (items); i++)
    if (strcmp (items[i].action, action) == 0)
      items[i].run (self, items[i].argument);
}

void
ps_sequence_canvas_install_actions (GtkWidgetClass *widget_class)
{
  gtk_widget_class_install_action (widget_class, "diagram.add-edge", "i",
                                   ps_sequence_canvas_action);
  for (guint i = 0; i < G_N_ELEMENTS (items); i++)
    gtk_widget_class_install_action (widget_class, items[i].action, NULL,
                                     ps_sequence_canvas_action);
}
