#include "app/sequence/ps-diagram-parts.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

typedef struct
{
  GtkFixed *layer;
  const PsDiagram *diagram;
  GtkWidget *unused; /* the first of the children from last time that has no part yet */
} Update;

GtkFixed *
ps_diagram_parts_new (void)
{
  GtkWidget *self = g_object_new (GTK_TYPE_FIXED, "can-target", FALSE, "can-focus", FALSE,
                                  "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);

  ps_widget_set_accessible_name (self, _ ("Parts of the diagram"));
  return GTK_FIXED (self);
}

static void
ps_update_add (Update *self, PsHit hit, const char *name)
{
  GtkWidget *child = self->unused;
  PsRect box = { 0 };

  if (!ps_diagram_locate (self->diagram, hit, &box))
    return;
  if (child != NULL)
    self->unused = gtk_widget_get_next_sibling (child);
  else
    {
      child = g_object_new (ADW_TYPE_BIN, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
      gtk_fixed_put (self->layer, child, 0, 0);
    }
  /* The widget's own name remembers the other, whose every change is announced. */
  if (!g_str_equal (gtk_widget_get_name (child), name))
    {
      gtk_widget_set_name (child, name);
      ps_widget_set_accessible_name (child, name);
    }
  gtk_widget_set_size_request (child, (int) box.width, (int) box.height);
  gtk_fixed_move (self->layer, child, round (box.x), round (box.y));
}

static void
ps_update_add_signal (Update *self, const PsSignal *signal)
{
  g_autofree char *name = g_strdup_printf (_ ("Signal %s"), signal->label);

  ps_update_add (self, (PsHit){ PS_HIT_SIGNAL, signal->id }, name);
  for (guint i = 0; i < signal->edges->len; i++)
    {
      const PsEdge *edge = signal->edges->pdata[i];
      g_autofree char *meaning = ps_edge_describe (edge);
      g_autofree char *edge_name = g_strdup_printf (_ ("Edge %s"), meaning);

      ps_update_add (self, (PsHit){ PS_HIT_EDGE, edge->id }, edge_name);
    }
}

void
ps_diagram_parts_update (GtkFixed *self, const PsSequence *sequence, const PsDiagram *diagram)
{
  Update update = { self, diagram, gtk_widget_get_first_child (GTK_WIDGET (self)) };

  for (guint i = 0; i < sequence->signals->len; i++)
    ps_update_add_signal (&update, sequence->signals->pdata[i]);
  ps_update_add (&update, (PsHit){ PS_HIT_NEW_SIGNAL }, _ ("Add a signal"));
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      g_autofree char *name = g_strdup_printf (_ ("Arrow %s"), interval->name);

      ps_update_add (&update, (PsHit){ PS_HIT_INTERVAL, interval->name }, name);
    }
  while (update.unused != NULL)
    {
      GtkWidget *child = update.unused;

      update.unused = gtk_widget_get_next_sibling (child);
      gtk_fixed_remove (self, child);
    }
}
