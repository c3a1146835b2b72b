#include "app/edid/ps-offer-list.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "edid/jobs/ps-job-modes.h"
#include "edid/ps-mode-request.h"
#include "timing/text/ps-mode-text.h"

/* 256 blocks can offer thousands of modes, and each row costs time on every edit. */
#define ROWS_AT_ONCE 60

struct _PsOfferList
{
  GtkBox parent_instance;
  GtkEditable *addition, *limit, *rate;
  GtkWidget *refusal, *copy_box, *copy_label, *more_button;
  GtkListBox *list;

  PsDocument *document;
  PsOffers *offers;
  PsMode copied;
  guint row_limit;
};

G_DEFINE_FINAL_TYPE (PsOfferList, ps_offer_list, GTK_TYPE_BOX)

static guint applied_signal;

static void
ps_offer_list_refuse (PsOfferList *self, const GError *error)
{
  ps_text_label_update (self->refusal, error->message);
  ps_widget_scroll_into_view (self->refusal);
}

static void
ps_offer_list_note_rounding (PsJobReport *report, const PsMode *asked, const PsEdid *edid)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *stored = report->path != NULL ? ps_edid_modes_find (modes, report->path) : NULL;
  char *note = stored != NULL ? ps_mode_describe_rounding (asked, &stored->mode) : NULL;

  if (note != NULL)
    g_ptr_array_add (report->notes, note);
}

/* @notes, which may be NULL, say how the user's text was read. */
static gboolean
ps_offer_list_apply (PsOfferList *self, const PsModesJob *job, const GPtrArray *notes)
{
  g_autoptr (PsContent) draft = ps_document_begin (self->document, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsJobReport) report = ps_modes_job_apply (job, ps_content_get_edid (draft), &error);

  if (report == NULL)
    {
      ps_offer_list_refuse (self, error);
      return FALSE;
    }
  for (guint i = 0; notes != NULL && i < notes->len; i++)
    g_ptr_array_insert (report->notes, (int) i, g_strdup (notes->pdata[i]));
  if (job->action == PS_MODES_ADD)
    ps_offer_list_note_rounding (report, &job->mode, ps_content_get_edid (draft));
  ps_text_label_update (self->refusal, NULL);
  ps_document_commit (self->document, g_steal_pointer (&draft), NULL);
  g_signal_emit (self, applied_signal, 0, report);
  return TRUE;
}

static void
ps_offer_list_add_cb (PsOfferList *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  PsModesJob job = { PS_MODES_ADD };

  if (!ps_mode_request_read (gtk_editable_get_text (self->addition), &job.mode, &job.vic, notes,
                             &error))
    ps_offer_list_refuse (self, error);
  else if (ps_offer_list_apply (self, &job, notes))
    gtk_editable_set_text (self->addition, "");
}

static void
ps_offer_list_limit_cb (PsOfferList *self)
{
  g_autoptr (GError) error = NULL;
  PsModesJob job = { PS_MODES_LIMIT };

  if (!ps_modes_job_parse_limit (&job, gtk_editable_get_text (self->limit), &error))
    ps_offer_list_refuse (self, error);
  else if (ps_offer_list_apply (self, &job, NULL))
    gtk_editable_set_text (self->limit, "");
}

static void
ps_offer_list_copy_cb (PsOfferList *self)
{
  g_autoptr (GError) error = NULL;
  PsModesJob job = { PS_MODES_DUPLICATE, self->copied };

  if (!ps_quantity_parse (gtk_editable_get_text (self->rate), PS_UNIT_HZ, &job.refresh_hz, &error))
    ps_offer_list_refuse (self, error);
  else
    ps_offer_list_apply (self, &job, NULL);
}

static void
ps_offer_list_choose_copied (PsOfferList *self, const PsMode *mode)
{
  g_autofree char *name = ps_mode_describe (mode);
  g_autofree char *text = g_strdup_printf (_ ("Duplicate %s at"), name);

  self->copied = *mode;
  ps_text_label_update (self->copy_label, text);
}

static void
ps_offer_list_act_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsOfferList *self = PS_OFFER_LIST (widget);
  const PsOffer *offer = self->offers->pdata[g_variant_get_uint32 (parameter)];
  PsModesJob job = { g_str_equal (action, "offer.prefer") ? PS_MODES_PREFER : PS_MODES_REMOVE,
                     offer->mode };

  if (g_str_equal (action, "offer.duplicate"))
    {
      ps_offer_list_choose_copied (self, &offer->mode);
      gtk_widget_grab_focus (GTK_WIDGET (self->rate));
    }
  else
    ps_offer_list_apply (self, &job, NULL);
}

static char *
ps_offer_describe (const PsOffer *offer)
{
  g_autofree char *clock =
      ps_quantity_format (offer->mode.pixel_clock_khz / 1000.0, PS_UNIT_MHZ, 3);
  g_autofree char *source = ps_edid_mode_describe_source (offer->places->pdata[0]);
  GString *text = g_string_new (NULL);
  guint more = offer->places->len - 1;

  if (offer->mode.pixel_clock_khz != 0)
    g_string_append_printf (text, "%s · ", clock);
  if (more > 0)
    g_string_append_printf (text, ngettext ("%s and %u more place", "%s and %u more places", more),
                            source, more);
  else
    g_string_append (text, source);
  if (offer->native)
    g_string_append_printf (text, " · %s", _ ("native"));
  if (offer->only_420)
    g_string_append_printf (text, " · %s", _ ("4:2:0 only"));
  return g_string_free (text, FALSE);
}

static void
ps_offer_row_add_button (GtkWidget *row, const char *icon_name, const char *name,
                         const char *action, guint index)
{
  GtkWidget *button = ps_icon_button_new (icon_name, name);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
}

static GtkWidget *
ps_offer_row_new (const PsOffer *offer, guint index)
{
  g_autofree char *title = ps_mode_describe (&offer->mode);
  g_autofree char *subtitle = ps_offer_describe (offer);
  g_autofree char *prefer = g_strdup_printf (_ ("Make %s Preferred"), title);
  g_autofree char *duplicate = g_strdup_printf (_ ("Duplicate %s at Another Rate"), title);
  g_autofree char *remove = g_strdup_printf (_ ("Remove %s"), title);
  GtkWidget *row = ps_text_row_new (title, subtitle);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  if (offer->preferred)
    adw_action_row_add_suffix (
        ADW_ACTION_ROW (row),
        g_object_new (GTK_TYPE_LABEL, "label", _ ("Preferred"), "css-classes",
                      (const char *[]){ "accent", "caption-heading", NULL }, NULL));
  else
    ps_offer_row_add_button (row, "non-starred-symbolic", prefer, "offer.prefer", index);
  ps_offer_row_add_button (row, "edit-copy-symbolic", duplicate, "offer.duplicate", index);
  ps_offer_row_add_button (row, "user-trash-symbolic", remove, "offer.remove", index);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new_with_arguments (gtk_keyval_trigger_new (GDK_KEY_Delete, 0),
                                       gtk_named_action_new ("offer.remove"), "u", index));
  gtk_widget_add_controller (row, keys);
  return row;
}

/* The mode to duplicate stays while it is offered. At first it is the preferred one. */
static void
ps_offer_list_keep_copied (PsOfferList *self)
{
  const PsOffer *best = NULL;

  gtk_widget_set_visible (self->copy_box, self->offers->len > 0);
  for (guint i = 0; i < self->offers->len; i++)
    {
      const PsOffer *offer = self->offers->pdata[i];

      if (self->copied.h_active != 0 && ps_mode_is_same_offer (&offer->mode, &self->copied))
        {
          best = offer;
          break;
        }
      if (best == NULL || (offer->preferred && !best->preferred))
        best = offer;
    }
  if (best != NULL)
    ps_offer_list_choose_copied (self, &best->mode);
}

void
ps_offer_list_update (PsOfferList *self)
{
  GtkWidget *focused = gtk_widget_get_focus_child (GTK_WIDGET (self->list));
  int focused_index =
      focused != NULL ? gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (focused)) : -1;

  g_clear_pointer (&self->offers, g_ptr_array_unref);
  self->offers =
      ps_edid_list_offers (ps_content_get_edid (ps_document_get_content (self->document)));

  guint count = MIN (self->offers->len, self->row_limit);

  ps_text_label_update (self->refusal, NULL);
  ps_offer_list_keep_copied (self);
  ps_widget_remove_children (GTK_WIDGET (self->list));
  for (guint i = 0; i < count; i++)
    gtk_list_box_append (self->list, ps_offer_row_new (self->offers->pdata[i], i));
  gtk_widget_set_visible (GTK_WIDGET (self->list), count > 0);
  gtk_widget_set_visible (self->more_button, count < self->offers->len);
  if (focused_index >= 0 && count > 0)
    gtk_widget_grab_focus (GTK_WIDGET (
        gtk_list_box_get_row_at_index (self->list, MIN (focused_index, (int) count - 1))));
}

static void
ps_offer_list_more_cb (PsOfferList *self)
{
  self->row_limit += ROWS_AT_ONCE;
  ps_offer_list_update (self);
}

GtkWidget *
ps_offer_list_new (PsDocument *document)
{
  PsOfferList *self = g_object_new (PS_TYPE_OFFER_LIST, NULL);

  self->document = document;
  return GTK_WIDGET (self);
}

static void
ps_offer_list_finalize (GObject *object)
{
  g_clear_pointer (&PS_OFFER_LIST (object)->offers, g_ptr_array_unref);
  G_OBJECT_CLASS (ps_offer_list_parent_class)->finalize (object);
}

static void
ps_offer_list_class_init (PsOfferListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_offer_list_finalize;
  applied_signal = g_signal_new ("applied", PS_TYPE_OFFER_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  gtk_widget_class_install_action (widget_class, "offer.prefer", "u", ps_offer_list_act_cb);
  gtk_widget_class_install_action (widget_class, "offer.duplicate", "u", ps_offer_list_act_cb);
  gtk_widget_class_install_action (widget_class, "offer.remove", "u", ps_offer_list_act_cb);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-offer-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsOfferList, addition);
  gtk_widget_class_bind_template_child (widget_class, PsOfferList, limit);
  gtk_widget_class_bind_template_child (widget_class, PsOfferList, rate);
  gtk_widget_class_bind_template_child (widget_class, PsOfferList, refusal);
  gtk_widget_class_bind_template_child (widget_class, PsOfferList, copy_box);
  gtk_widget_class_bind_template_child (widget_class, PsOfferList, copy_label);
  gtk_widget_class_bind_template_child (widget_class, PsOfferList, more_button);
  gtk_widget_class_bind_template_child (widget_class, PsOfferList, list);
  gtk_widget_class_bind_template_callback (widget_class, ps_offer_list_add_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_offer_list_limit_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_offer_list_copy_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_offer_list_more_cb);
}

static void
ps_offer_list_init (PsOfferList *self)
{
  self->row_limit = ROWS_AT_ONCE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
