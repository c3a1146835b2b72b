#include "app/sequence/ps-attach-walk.h"

#include "app/ps-shell.h"
#include "app/sequence/ps-edge-dots.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "sequence/ps-sequence-template.h"

#define OFFERS 3

typedef struct
{
  char *name;
  gboolean done;
} Stop;

typedef struct
{
  GtkWidget *button;
  GtkWidget *label;
  char *from;
  char *to;
} Offer;

struct _PsAttachWalk
{
  AdwBin parent_instance;
  GtkStack *stack;
  GtkWidget *invitation;
  GtkButton *start_button;
  GtkWidget *title;
  GtkWidget *prompt;
  GtkWidget *count;
  GtkBox *offer_box;

  PsSequenceState *state;
  PsEdgeDots *dots;
  GtkWidget *side;
  Offer offers[OFFERS];
  GArray *stops; /* Stop; empty unless the walk is on */
  guint at;
  char *sequence_id;
  char *start; /* the edge that was clicked first */
  gboolean moved_times;
};

G_DEFINE_FINAL_TYPE (PsAttachWalk, ps_attach_walk, ADW_TYPE_BIN)

static void ps_attach_walk_update (PsAttachWalk *self);

static gboolean
ps_attach_walk_has_figure (PsAttachWalk *self)
{
  return ps_shell_has_datasheet (GTK_WIDGET (self));
}

/* Inferred edges are asked about only where there is a figure to hold them against. */
static gboolean
ps_attach_walk_wants (PsAttachWalk *self, const PsInterval *interval)
{
  return interval->from == NULL
         || (ps_interval_is_inferred (interval) && ps_attach_walk_has_figure (self));
}

static const PsInterval *
ps_attach_walk_get_interval (PsAttachWalk *self, guint at)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);

  return at < self->stops->len && sequence != NULL && g_str_equal (sequence->id, self->sequence_id)
             ? ps_sequence_find_interval (sequence, g_array_index (self->stops, Stop, at).name)
             : NULL;
}

static guint
ps_attach_walk_count (PsAttachWalk *self, gboolean attached)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  guint count = 0;

  for (guint i = 0; sequence != NULL && i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];

      count += ps_attach_walk_wants (self, interval) && (interval->from != NULL) == attached;
    }
  return count;
}

static void
ps_attach_walk_invite (PsAttachWalk *self)
{
  guint loose = ps_attach_walk_count (self, FALSE);
  guint inferred = ps_attach_walk_count (self, TRUE);
  g_autofree char *text =
      loose > 0
          ? g_strdup_printf (
              ngettext ("%u interval has no edges, so the plan is not held to it.",
                        "%u intervals have no edges, so the plan is not held to them.", loose),
              loose)
          : g_strdup_printf (ngettext ("The edges of %u interval are only inferred.",
                                       "The edges of %u intervals are only inferred.", inferred),
                             inferred);

  ps_text_label_update (self->invitation, text);
  gtk_button_set_label (self->start_button,
                        loose > 0 ? _ ("_Attach Intervals") : _ ("Compare with the _Figure"));
  gtk_stack_set_visible_child_name (self->stack, "invitation");
  gtk_widget_set_visible (GTK_WIDGET (self), loose + inferred > 0);
}

static void
ps_attach_walk_show_offers (PsAttachWalk *self, const GArray *likely)
{
  for (guint i = 0; i < OFFERS; i++)
    {
      Offer *offer = &self->offers[i];

      g_clear_pointer (&offer->from, g_free);
      g_clear_pointer (&offer->to, g_free);
      gtk_widget_set_visible (offer->button, i < likely->len);
      if (i >= likely->len)
        continue;

      const PsLikelySpan *span = &g_array_index (likely, PsLikelySpan, i);
      g_autofree char *from = ps_edge_describe (span->from);
      g_autofree char *to = ps_edge_describe (span->to);
      g_autofree char *text = g_strdup_printf ("%s\n→ %s", from, to);
      g_autofree char *name = g_strdup_printf ("%s → %s", from, to);

      offer->from = g_strdup (span->from->id);
      offer->to = g_strdup (span->to->id);
      ps_text_label_update (offer->label, text);
      ps_widget_set_accessible_name (offer->button, name);
    }
  ps_edge_dots_preview (self->dots, self->offers[0].from, self->offers[0].to);
}

static void
ps_attach_walk_ask (PsAttachWalk *self, const PsInterval *interval)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsEdge *start = ps_sequence_find_edge (sequence, self->start);
  g_autoptr (GArray) likely = ps_sequence_list_likely_spans (sequence, interval, start, OFFERS);
  g_autofree char *limits = ps_sequence_describe_limits (sequence, interval);
  g_autofree char *title = g_strdup_printf (_ ("%s: %s"), interval->name, limits);
  /* Translators: the third interval of nine. */
  g_autofree char *count = g_strdup_printf (_ ("%u of %u"), self->at + 1, self->stops->len);

  ps_text_label_update (self->title, title);
  ps_text_label_update (self->count, count);
  ps_text_label_update (
      self->prompt,
      start != NULL ? _ ("Now click the edge where it ends.")
      : interval->from != NULL
          ? _ ("It has the first pair of edges. Confirm that, or click the edge where it starts.")
          : _ ("Click the edge where it starts, or a likely pair if the figure shows it."));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "walk.back", self->at > 0 || start != NULL);
  ps_attach_walk_show_offers (self, likely);
  ps_edge_dots_update (self->dots, sequence, start, likely);
  gtk_stack_set_visible_child_name (self->stack, "walk");
  gtk_widget_show (GTK_WIDGET (self));
}

static void
ps_attach_walk_go (PsAttachWalk *self, guint at)
{
  const PsInterval *interval = ps_attach_walk_get_interval (self, at);

  self->at = at;
  g_clear_pointer (&self->start, g_free);
  if (interval != NULL)
    g_array_index (self->stops, Stop, at).done = FALSE;
  if (interval != NULL && ps_attach_walk_has_figure (self))
    {
      g_autofree char *path =
          ps_sequence_get_interval_path (ps_sequence_state_get_sequence (self->state), interval);

      gtk_widget_activate_action (GTK_WIDGET (self), "datasheet.show-figure", "(ss)", path,
                                  interval->name);
    }
  ps_attach_walk_update (self);
}

static void
ps_attach_walk_update (PsAttachWalk *self)
{
  const PsInterval *interval = ps_attach_walk_get_interval (self, self->at);
  const PsInterval *last = ps_attach_walk_get_interval (self, self->at - 1);

  /* It was undone. */
  if (last != NULL && g_array_index (self->stops, Stop, self->at - 1).done
      && ps_attach_walk_wants (self, last))
    {
      ps_attach_walk_go (self, self->at - 1);
      return;
    }

  gtk_widget_set_visible (GTK_WIDGET (self->dots), interval != NULL);
  gtk_widget_set_visible (self->side, interval == NULL);
  if (interval != NULL)
    {
      ps_attach_walk_ask (self, interval);
      return;
    }

  g_array_set_size (self->stops, 0);
  ps_attach_walk_invite (self);
  if (self->moved_times)
    ps_shell_toast (GTK_WIDGET (self), _ ("The planned times were changed to meet the limits"));
  self->moved_times = FALSE;
}

static void
ps_attach_walk_focus (PsAttachWalk *self)
{
  if (self->stops->len > 0)
    gtk_widget_grab_focus (self->offers[0].button);
}

static void
ps_attach_walk_begin (PsAttachWalk *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);

  g_array_set_size (self->stops, 0);
  g_free (self->sequence_id);
  self->sequence_id = g_strdup (sequence->id);
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];

      if (ps_attach_walk_wants (self, interval))
        g_array_append_vals (self->stops, &(Stop){ g_strdup (interval->name) }, 1);
    }
  ps_sequence_state_select (self->state, (PsHighlight){ 0 });
  ps_attach_walk_go (self, 0);
}

static void
ps_attach_walk_attach (PsAttachWalk *self, const char *from, const char *to)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  Stop *stop = &g_array_index (self->stops, Stop, self->at);
  g_autoptr (GError) error = NULL;
  gboolean mended = FALSE;
  PsSequence *attached =
      ps_sequence_dup_attached (draft.sequence, stop->name, from, to, &mended, &error);

  if (attached != NULL
      && ps_sequence_get_status (attached, ps_sequence_find_interval (attached, stop->name))
             == PS_STATUS_VIOLATED)
    {
      g_autofree char *text = g_strdup_printf (
          _ ("No plan meets every limit with %s there. Undo takes it back"), stop->name);

      ps_shell_toast (GTK_WIDGET (self), text);
    }
  if (attached == NULL
      || !ps_sequences_put (ps_panel_get_sequences (draft.content->panel), attached, &error))
    {
      ps_shell_toast (GTK_WIDGET (self), error->message);
      return;
    }
  stop->done = TRUE;
  self->moved_times |= mended;
  ps_sequence_state_commit (self->state, &draft, NULL);
  ps_attach_walk_go (self, self->at + 1);
  ps_attach_walk_focus (self);
}

static void
ps_attach_walk_picked_cb (PsAttachWalk *self, const char *edge)
{
  g_autofree char *start = g_steal_pointer (&self->start);

  if (start == NULL)
    self->start = g_strdup (edge);
  else if (!g_str_equal (start, edge))
    ps_attach_walk_attach (self, start, edge);
  ps_attach_walk_update (self);
}

static const Offer *
ps_attach_walk_find_offer (PsAttachWalk *self, const GtkWidget *button)
{
  const Offer *offer = self->offers;

  while (offer < self->offers + OFFERS - 1 && offer->button != button)
    offer++;
  return offer;
}

static void
ps_attach_walk_offer_cb (PsAttachWalk *self, GtkWidget *button)
{
  const Offer *offer = ps_attach_walk_find_offer (self, button);

  if (self->stops->len > 0)
    ps_attach_walk_attach (self, offer->from, offer->to);
}

static void
ps_attach_walk_preview_cb (GtkEventController *controller, GParamSpec *pspec, PsAttachWalk *self)
{
  const Offer *offer =
      ps_attach_walk_find_offer (self, gtk_event_controller_get_widget (controller));
  gboolean entered = FALSE;

  g_object_get (controller, pspec->name, &entered, NULL);
  if (entered && self->stops->len > 0)
    ps_edge_dots_preview (self->dots, offer->from, offer->to);
}

static void
ps_attach_walk_action (GtkWidget *widget, const char *action, GVariant *unused)
{
  PsAttachWalk *self = PS_ATTACH_WALK (widget);

  if (g_str_equal (action, "walk.start"))
    ps_attach_walk_begin (self);
  else if (g_str_equal (action, "walk.skip"))
    ps_attach_walk_go (self, self->at + 1);
  else if (g_str_equal (action, "walk.back"))
    ps_attach_walk_go (self, self->start != NULL ? self->at : self->at - 1);
  else
    ps_attach_walk_go (self, G_MAXINT);
  ps_attach_walk_focus (self);
}

static gboolean
ps_attach_walk_escape_cb (GtkWidget *widget, GVariant *unused, gpointer data)
{
  PsAttachWalk *self = data;

  ps_attach_walk_action (GTK_WIDGET (self), self->start != NULL ? "walk.back" : "walk.stop", NULL);
  return TRUE;
}

static void
ps_attach_walk_take_escape (PsAttachWalk *self, GtkWidget *widget)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                        gtk_callback_action_new (ps_attach_walk_escape_cb, self, NULL)));
  gtk_widget_add_controller (widget, keys);
}

/* A profile that is fresh from its datasheet needs this before anything else on the page. */
static gboolean
ps_attach_walk_first_frame_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  PsAttachWalk *self = PS_ATTACH_WALK (widget);

  if (self->stops->len == 0 && ps_attach_walk_has_figure (self)
      && ps_attach_walk_count (self, FALSE) > 0
      && ps_sequence_state_get_selected (self->state).interval == NULL)
    ps_attach_walk_begin (self);
  return G_SOURCE_REMOVE;
}

void
ps_attach_walk_bind (PsAttachWalk *self, PsSequenceState *state, PsSequenceCanvas *canvas,
                     GtkWidget *side)
{
  self->state = g_object_ref (state);
  self->side = side;
  self->dots = ps_edge_dots_new (canvas);
  ps_attach_walk_take_escape (self, GTK_WIDGET (self));
  ps_attach_walk_take_escape (self, GTK_WIDGET (self->dots));
  g_signal_connect_object (self->dots, "picked", G_CALLBACK (ps_attach_walk_picked_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (state, "changed", G_CALLBACK (ps_attach_walk_update), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_add_tick_callback (GTK_WIDGET (self), ps_attach_walk_first_frame_cb, NULL, NULL);
}

static void
ps_attach_walk_dispose (GObject *object)
{
  PsAttachWalk *self = PS_ATTACH_WALK (object);

  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (self->state, self);
  g_array_set_size (self->stops, 0);
  G_OBJECT_CLASS (ps_attach_walk_parent_class)->dispose (object);
}

static void
ps_attach_walk_finalize (GObject *object)
{
  PsAttachWalk *self = PS_ATTACH_WALK (object);

  for (guint i = 0; i < OFFERS; i++)
    {
      g_free (self->offers[i].from);
      g_free (self->offers[i].to);
    }
  g_clear_object (&self->state);
  g_array_unref (self->stops);
  g_free (self->sequence_id);
  g_free (self->start);
  G_OBJECT_CLASS (ps_attach_walk_parent_class)->finalize (object);
}

static void
ps_attach_walk_class_init (PsAttachWalkClass *klass)
{
  static const char *const actions[] = { "walk.start", "walk.back", "walk.skip", "walk.stop" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_attach_walk_dispose;
  G_OBJECT_CLASS (klass)->finalize = ps_attach_walk_finalize;
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, ps_attach_walk_action);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-attach-walk.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsAttachWalk, stack);
  gtk_widget_class_bind_template_child (widget_class, PsAttachWalk, invitation);
  gtk_widget_class_bind_template_child (widget_class, PsAttachWalk, start_button);
  gtk_widget_class_bind_template_child (widget_class, PsAttachWalk, title);
  gtk_widget_class_bind_template_child (widget_class, PsAttachWalk, prompt);
  gtk_widget_class_bind_template_child (widget_class, PsAttachWalk, count);
  gtk_widget_class_bind_template_child (widget_class, PsAttachWalk, offer_box);
}

static void
ps_stop_clear (gpointer data)
{
  g_free (((Stop *) data)->name);
}

static void
ps_attach_walk_init (PsAttachWalk *self)
{
  self->stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  g_array_set_clear_func (self->stops, ps_stop_clear);
  gtk_widget_init_template (GTK_WIDGET (self));
  for (Offer *offer = self->offers; offer < self->offers + OFFERS; offer++)
    {
      GtkEventController *motion = gtk_event_controller_motion_new ();
      GtkEventController *focus = gtk_event_controller_focus_new ();

      offer->label =
          g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
      offer->button = g_object_new (GTK_TYPE_BUTTON, "child", offer->label, NULL);
      gtk_widget_add_css_class (offer->button, "offer");
      g_signal_connect_swapped (offer->button, "clicked", G_CALLBACK (ps_attach_walk_offer_cb),
                                self);
      g_signal_connect (motion, "notify::contains-pointer", G_CALLBACK (ps_attach_walk_preview_cb),
                        self);
      g_signal_connect (focus, "notify::contains-focus", G_CALLBACK (ps_attach_walk_preview_cb),
                        self);
      gtk_widget_add_controller (offer->button, motion);
      gtk_widget_add_controller (offer->button, focus);
      gtk_box_append (self->offer_box, offer->button);
    }
}
