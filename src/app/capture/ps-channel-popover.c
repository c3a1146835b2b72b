#include "app/capture/ps-channel-popover.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"

#include <math.h>
#include <string.h>

struct _PsChannelPopover
{
  GtkPopover parent_instance;
  GtkLabel *heading;
  GtkWidget *choices;
  GtkCheckButton *inverted;
  GtkWidget *threshold_row;
  GtkEditable *threshold;
  GtkWidget *refusal;

  PsCaptureState *state;
  PsProbe probe; /* its strings are interned */
};

G_DEFINE_FINAL_TYPE (PsChannelPopover, ps_channel_popover, GTK_TYPE_POPOVER)

static void
ps_channel_popover_show_probe (PsChannelPopover *self)
{
  g_autofree char *threshold = isnan (self->probe.threshold_v)
                                   ? g_strdup ("")
                                   : ps_quantity_format (self->probe.threshold_v, PS_UNIT_V, 4);

  for (GtkWidget *row = gtk_widget_get_first_child (self->choices); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    if (GTK_IS_LIST_BOX_ROW (row))
      {
        gboolean chosen = g_object_get_data (G_OBJECT (row), "id") == self->probe.id;

        gtk_widget_set_opacity (gtk_widget_get_first_child (gtk_widget_get_first_child (row)),
                                chosen);
        gtk_accessible_update_state (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_STATE_CHECKED, chosen,
                                     -1);
      }
  gtk_check_button_set_active (self->inverted, self->probe.inverted);
  gtk_editable_set_text (self->threshold, threshold);
  gtk_widget_set_sensitive (GTK_WIDGET (self->inverted), self->probe.id != NULL);
  gtk_widget_set_sensitive (self->threshold_row, self->probe.id != NULL);
  ps_text_label_update (self->refusal, NULL);
}

static void
ps_channel_popover_apply (PsChannelPopover *self)
{
  ps_channel_popover_show_probe (self);
  if (ps_capture_state_get_measured (self->state) != NULL)
    ps_capture_state_set_probe (self->state, &self->probe);
}

/* Not radio buttons, which the arrow keys choose in passing: that would take signals from other
 * channels. */
static void
ps_channel_popover_chosen_cb (PsChannelPopover *self, GtkListBoxRow *row)
{
  self->probe.id = g_object_get_data (G_OBJECT (row), "id");
  ps_channel_popover_apply (self);
}

static void
ps_channel_popover_inverted_cb (PsChannelPopover *self)
{
  if (self->probe.inverted == gtk_check_button_get_active (self->inverted))
    return;
  self->probe.inverted = !self->probe.inverted;
  ps_channel_popover_apply (self);
}

static void
ps_channel_popover_threshold_cb (PsChannelPopover *self)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (self->threshold)));
  g_autoptr (GError) error = NULL;
  double threshold_v = NAN;

  if (*text != '\0' && !ps_quantity_parse (text, PS_UNIT_V, &threshold_v, &error))
    ps_text_label_update (self->refusal, error->message);
  else if (fabs (threshold_v) > PS_PROBE_MAX_V)
    {
      g_autofree char *refusal =
          g_strdup_printf (_ ("A threshold must be within ±%g V"), PS_PROBE_MAX_V);

      ps_text_label_update (self->refusal, refusal);
    }
  else if (threshold_v != self->probe.threshold_v
           && !(isnan (threshold_v) && isnan (self->probe.threshold_v)))
    {
      self->probe.threshold_v = threshold_v;
      ps_channel_popover_apply (self);
    }
}

/* @other is the channel that shows it now, if that is not this one. */
static void
ps_channel_popover_add_choice (PsChannelPopover *self, const char *id, const char *label,
                               const char *other)
{
  g_autofree char *valid = g_utf8_make_valid (other != NULL ? other : "", -1);
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "spacing", 6, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  gtk_box_append (box, gtk_image_new_from_icon_name ("object-select-symbolic"));
  gtk_box_append (box,
                  g_object_new (GTK_TYPE_LABEL, "label", label, "xalign", 0.0, "hexpand", TRUE,
                                "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 18, NULL));
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label", valid, "ellipsize",
                                     PANGO_ELLIPSIZE_END, "max-width-chars", 8, "css-classes",
                                     (const char *[]){ "caption", "dim-label", NULL }, NULL));
  ps_widget_set_accessible_name (row, label);
  g_object_set_data (G_OBJECT (row), "id", (gpointer) g_intern_string (id));
  gtk_list_box_append (GTK_LIST_BOX (self->choices), row);
}

static void
ps_channel_popover_add_choices (PsChannelPopover *self, const PsPlotSource *source,
                                gboolean markers)
{
  g_autoptr (GPtrArray) ids = ps_channel_map_list_ids (source->sequence);

  for (guint i = 0; i < ids->len; i++)
    {
      const char *other = ps_channel_map_get (source->map, ids->pdata[i], NULL);
      g_autofree char *label = ps_plot_describe_id (source->sequence, ids->pdata[i]);

      if (markers != (ps_sequence_find_signal (source->sequence, ids->pdata[i]) == NULL))
        continue;
      ps_channel_popover_add_choice (self, ids->pdata[i], label,
                                     g_strcmp0 (other, self->probe.channel) != 0 ? other : NULL);
    }
}

void
ps_channel_popover_prepare (PsChannelPopover *self, PsCaptureState *state, const PsChannel *channel)
{
  const PsPlotSource *source = &ps_capture_state_get_measured (state)->source;
  const char *id = ps_channel_map_find_signal (source->map, channel->name);
  g_autofree char *name = g_utf8_make_valid (channel->name, -1);
  g_autofree char *heading = g_strdup_printf (_ ("%s shows"), name);

  g_set_object (&self->state, state);
  self->probe = (PsProbe){ (char *) g_intern_string (id), (char *) g_intern_string (channel->name),
                           .threshold_v = NAN };
  if (id != NULL)
    {
      ps_channel_map_get (source->map, id, &self->probe.inverted);
      self->probe.threshold_v = ps_channel_map_get_threshold_v (source->map, id);
    }

  gtk_label_set_label (self->heading, heading);
  ps_widget_remove_children (self->choices);
  ps_channel_popover_add_choice (self, NULL, _ ("No signal"), NULL);
  ps_channel_popover_add_choices (self, source, FALSE);
  ps_channel_popover_add_choices (self, source, TRUE);
  gtk_widget_set_visible (self->threshold_row, !channel->logic);
  ps_channel_popover_show_probe (self);
}

/* Only an edge's id has a dot. */
static gboolean
ps_choice_is_marker (GtkListBoxRow *row)
{
  const char *id = row != NULL ? g_object_get_data (G_OBJECT (row), "id") : NULL;

  return id != NULL && strchr (id, '.') != NULL;
}

static void
ps_choice_header_cb (GtkListBoxRow *row, GtkListBoxRow *before, gpointer unused)
{
  if (ps_choice_is_marker (row) && !ps_choice_is_marker (before)
      && gtk_list_box_row_get_header (row) == NULL)
    gtk_list_box_row_set_header (
        row, ps_text_label_new (_ ("A marker that rises at"), "caption dim-label"));
}

static void
ps_channel_popover_dispose (GObject *object)
{
  G_OBJECT_CLASS (ps_channel_popover_parent_class)->dispose (object);
  g_clear_object (&PS_CHANNEL_POPOVER (object)->state);
}

static void
ps_channel_popover_class_init (PsChannelPopoverClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_channel_popover_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-channel-popover.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsChannelPopover, heading);
  gtk_widget_class_bind_template_child (widget_class, PsChannelPopover, choices);
  gtk_widget_class_bind_template_child (widget_class, PsChannelPopover, inverted);
  gtk_widget_class_bind_template_child (widget_class, PsChannelPopover, threshold_row);
  gtk_widget_class_bind_template_child (widget_class, PsChannelPopover, threshold);
  gtk_widget_class_bind_template_child (widget_class, PsChannelPopover, refusal);
  gtk_widget_class_bind_template_callback (widget_class, ps_channel_popover_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_channel_popover_inverted_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_channel_popover_threshold_cb);
}

static void
ps_channel_popover_init (PsChannelPopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_list_box_set_header_func (GTK_LIST_BOX (self->choices), ps_choice_header_cb, NULL, NULL);
}
