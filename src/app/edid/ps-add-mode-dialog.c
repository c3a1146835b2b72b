#include "app/edid/ps-add-mode-dialog.h"

#include "app/edid/ps-mode-choices.h"
#include "app/widgets/ps-choice-button.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/jobs/ps-job-modes.h"
#include "edid/ps-mode-request.h"
#include "timing/ps-modeline.h"
#include "timing/text/ps-mode-text.h"

#include <math.h>

#define FULL_HD_DMT 0x52
#define FULL_HD_VIC 16

static const PsChoice methods[] = {
  { PS_MODE_METHOD_CVT_REDUCED_2, "cvt-rb2", N_ ("CVT, reduced blanking 2") },
  { PS_MODE_METHOD_CVT_REDUCED_1, "cvt-rb1", N_ ("CVT, reduced blanking 1") },
  { PS_MODE_METHOD_CVT_REDUCED_3, "cvt-rb3", N_ ("CVT, reduced blanking 3") },
  { PS_MODE_METHOD_CVT, "cvt", N_ ("CVT, standard blanking") },
  { PS_MODE_METHOD_GTF, "gtf", N_ ("GTF") },
  { PS_MODE_METHOD_OVT, "ovt", "OVT" },
  { PS_MODE_METHOD_DMT, "dmt", N_ ("Monitor timing (DMT)") },
  { PS_MODE_METHOD_VIC, "vic", N_ ("Video format (VIC)") },
  { PS_MODE_METHOD_MODELINE, "modeline", N_ ("Modeline or other text") },
  { 0 },
};

static const PsChoice places[] = {
  { PS_MODE_PLACE_DETAILED, "detailed", N_ ("Detailed timing") },
  { PS_MODE_PLACE_DISPLAYID, "displayid", N_ ("DisplayID timing") },
  { PS_MODE_PLACE_STANDARD, "standard", N_ ("Standard timing code") },
  { PS_MODE_PLACE_VIC, "vic", N_ ("Video format code") },
  { 0 },
};

typedef struct
{
  PsChoiceButton *button;
  const PsChoice *choices;
  guint code;
} Chooser;

#define PS_TYPE_ADD_MODE_DIALOG (ps_add_mode_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsAddModeDialog, ps_add_mode_dialog, PS, ADD_MODE_DIALOG, AdwWindow)

struct _PsAddModeDialog
{
  AdwWindow parent_instance;
  GtkWidget *size_row, *refresh_row, *modeline_row;
  AdwActionRow *method_row, *dmt_row, *vic_row, *place_row;
  GtkEditable *width, *height, *refresh, *modeline;
  GtkSwitch *preferred;
  GtkWidget *add_button, *result, *summary, *remark, *refusal;
  GtkGrid *figures;

  Chooser method, dmt, vic, place;
  PsDocument *document;
};

G_DEFINE_FINAL_TYPE (PsAddModeDialog, ps_add_mode_dialog, ADW_TYPE_WINDOW)

static gboolean
ps_add_mode_dialog_read_pixels (GtkEditable *entry, int *pixels, GError **error)
{
  double value;

  if (!ps_quantity_parse (gtk_editable_get_text (entry), PS_UNIT_PIXELS, &value, error))
    return FALSE;
  if (value != floor (value) || value < 1 || value > PS_MODE_MAX_SIZE)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("The width and the height must be whole numbers up to %d"), PS_MODE_MAX_SIZE);
      return FALSE;
    }
  *pixels = (int) value;
  return TRUE;
}

static gboolean
ps_add_mode_dialog_get_request (PsAddModeDialog *self, PsModeRequest *request, GError **error)
{
  PsModeSize *size = &request->size;

  *request = (PsModeRequest){
    .method = self->method.code,
    .code = self->method.code == PS_MODE_METHOD_DMT ? self->dmt.code : self->vic.code,
    .modeline = gtk_editable_get_text (self->modeline),
  };
  return !ps_mode_method_is_formula (request->method)
         || (ps_add_mode_dialog_read_pixels (self->width, &size->h_active, error)
             && ps_add_mode_dialog_read_pixels (self->height, &size->v_active, error)
             && ps_quantity_parse (gtk_editable_get_text (self->refresh), PS_UNIT_HZ,
                                   &size->refresh_hz, error));
}

typedef struct
{
  PsContent *draft;
  PsModeRequest request;
  PsMode asked;
  PsMode stored;
  PsJobReport *report;
  gboolean moved_to_displayid;
} Trial;

/* Makes the edit on a draft, which serves both the preview and the real thing. */
static gboolean
ps_add_mode_dialog_try (PsAddModeDialog *self, Trial *trial, GError **error)
{
  g_autoptr (PsContent) draft = ps_document_begin (self->document, NULL);
  PsEdid *edid = ps_content_require_edid (draft, error);
  PsModeRequest *request = &trial->request;

  if (edid == NULL || !ps_add_mode_dialog_get_request (self, request, error)
      || !ps_mode_request_get_mode (request, &trial->asked, error))
    return FALSE;

  gboolean too_large =
      self->place.code == PS_MODE_PLACE_DETAILED && ps_mode_needs_displayid (&trial->asked);
  PsModesJob job = {
    PS_MODES_ADD,
    trial->asked,
    .has_place = !too_large,
    .place = self->place.code,
    .vic = ps_mode_request_get_vic (request),
    .also_prefer = gtk_switch_get_active (self->preferred),
  };

  trial->report = ps_modes_job_apply (&job, edid, error);
  if (trial->report == NULL)
    return FALSE;

  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *added =
      trial->report->path != NULL ? ps_edid_modes_find (modes, trial->report->path) : NULL;

  trial->stored = added != NULL ? added->mode : trial->asked;
  trial->moved_to_displayid =
      too_large && added != NULL && added->source == PS_MODE_SOURCE_DISPLAYID;
  trial->draft = g_steal_pointer (&draft);
  return TRUE;
}

/* The mode itself is shown above, so what is added goes without saying. */
static void
append_report (GString *text, const PsJobReport *report)
{
  for (guint i = 0; i < report->failures->len; i++)
    g_string_append_printf (text, "\n%s",
                            ((const PsFinding *) report->failures->pdata[i])->message);
  for (guint i = 0; i < report->notes->len; i++)
    g_string_append_printf (text, "\n%s", (const char *) report->notes->pdata[i]);
  for (guint i = 0; i < report->changes->len; i++)
    {
      const PsJobChange *change = report->changes->pdata[i];
      g_autofree char *line = ps_job_change_describe (change);

      if (change->kind == PS_JOB_CHANGED)
        g_string_append_printf (text, "\n%s", line);
    }
  for (guint i = 0; i < report->claims->len; i++)
    g_string_append_printf (text, "\n%s", (const char *) report->claims->pdata[i]);
}

static void
ps_add_mode_dialog_show_result (PsAddModeDialog *self, const Trial *trial)
{
  const PsMode *m = &trial->stored;
  const int figures[2][5] = {
    { m->h_active, m->h_front_porch, m->h_sync, m->h_back_porch, ps_mode_get_h_total (m) },
    { m->v_active, m->v_front_porch, m->v_sync, m->v_back_porch, ps_mode_get_v_total (m) },
  };
  g_autofree char *mode = ps_mode_describe (m);
  g_autofree char *clock = ps_quantity_format (m->pixel_clock_khz / 1000.0, PS_UNIT_MHZ, 3);
  g_autofree char *summary = g_strdup_printf ("%s · %s", mode, clock);
  g_autofree char *reading = ps_mode_request_dup_remark (&trial->request);
  g_autofree char *rounding = ps_mode_describe_rounding (&trial->asked, m);
  g_autoptr (GString) remark = g_string_new (NULL);

  for (int row = 0; row < 2; row++)
    for (int column = 0; column < 5; column++)
      {
        g_autofree char *text = g_strdup_printf ("%d", figures[row][column]);

        ps_text_label_update (gtk_grid_get_child_at (self->figures, column + 1, row + 1), text);
      }
  if (reading != NULL)
    g_string_append_printf (remark, "%s ", reading);
  if (rounding != NULL)
    g_string_append_printf (remark, "%s ", rounding);
  if (trial->moved_to_displayid)
    g_string_append_printf (
        remark, "%s ", _ ("A detailed timing cannot hold this mode, so it goes in DisplayID."));
  append_report (remark, trial->report);
  ps_text_label_update (self->summary, summary);
  ps_text_label_update (self->remark, g_strstrip (remark->str));
}

static void
ps_add_mode_dialog_update_cb (PsAddModeDialog *self)
{
  g_autoptr (GError) error = NULL;
  Trial trial = { 0 };

  if (self->document == NULL)
    return;

  gboolean works = ps_add_mode_dialog_try (self, &trial, &error);

  gtk_widget_set_visible (self->size_row, ps_mode_method_is_formula (self->method.code));
  gtk_widget_set_visible (self->refresh_row, ps_mode_method_is_formula (self->method.code));
  gtk_widget_set_visible (GTK_WIDGET (self->dmt_row), self->method.code == PS_MODE_METHOD_DMT);
  gtk_widget_set_visible (GTK_WIDGET (self->vic_row), self->method.code == PS_MODE_METHOD_VIC);
  gtk_widget_set_visible (self->modeline_row, self->method.code == PS_MODE_METHOD_MODELINE);
  gtk_widget_set_sensitive (self->add_button, works);
  gtk_widget_set_visible (self->result, works);
  ps_text_label_update (self->refusal, works ? NULL : error->message);
  ps_choice_button_set_id (self->place.button,
                           ps_choice_find_code (places, trial.moved_to_displayid
                                                            ? PS_MODE_PLACE_DISPLAYID
                                                            : self->place.code)
                               ->id);
  if (works)
    ps_add_mode_dialog_show_result (self, &trial);
  g_clear_pointer (&trial.draft, ps_content_free);
  g_clear_pointer (&trial.report, ps_job_report_free);
}

static void
ps_add_mode_dialog_add_cb (PsAddModeDialog *self)
{
  Trial trial = { 0 };

  if (!ps_add_mode_dialog_try (self, &trial, NULL))
    return;
  ps_job_report_free (trial.report);
  ps_document_commit (self->document, trial.draft, NULL);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
ps_add_mode_dialog_chosen_cb (PsChoiceButton *button, const char *id, Chooser *chooser)
{
  PsAddModeDialog *self = PS_ADD_MODE_DIALOG (gtk_widget_get_root (GTK_WIDGET (button)));

  chooser->code = ps_choice_parse (chooser->choices, id, NULL)->code;
  ps_choice_button_set_id (button, id);

  /* A video format is best stored as its code, which no other mode has. */
  if (chooser == &self->method && chooser->code == PS_MODE_METHOD_VIC)
    self->place.code = PS_MODE_PLACE_VIC;
  else if (chooser == &self->method && self->place.code == PS_MODE_PLACE_VIC)
    self->place.code = PS_MODE_PLACE_DETAILED;
  ps_add_mode_dialog_update_cb (self);
}

static void
ps_add_mode_dialog_add_chooser (Chooser *chooser, AdwActionRow *row, const PsChoice *choices,
                                guint code)
{
  GtkWidget *button = ps_choice_button_new (
      adw_preferences_row_get_title (ADW_PREFERENCES_ROW (row)), choices, FALSE);

  *chooser = (Chooser){ PS_CHOICE_BUTTON (button), choices, code };
  ps_choice_button_set_id (chooser->button, ps_choice_find_code (choices, code)->id);
  g_signal_connect (button, "chosen", G_CALLBACK (ps_add_mode_dialog_chosen_cb), chooser);
  adw_action_row_add_suffix (row, button);
}

static void
ps_add_mode_dialog_build_figures (GtkGrid *grid)
{
  static const char *const columns[] = { NULL,        N_ ("Active"),     N_ ("Front porch"),
                                         N_ ("Sync"), N_ ("Back porch"), N_ ("Total") };
  static const char *const rows[] = { NULL, N_ ("Pixels"), N_ ("Lines") };

  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 6; column++)
      {
        const char *heading = row == 0 ? columns[column] : column == 0 ? rows[row] : NULL;
        GtkWidget *label =
            g_object_new (GTK_TYPE_LABEL, "label", heading != NULL ? _ (heading) : "", "xalign",
                          column == 0 ? 0.0 : 1.0, "hexpand", TRUE, NULL);

        gtk_widget_add_css_class (label, heading != NULL ? "dim-label" : "numeric");
        gtk_grid_attach (grid, label, column, row, 1, 1);
      }
}

void
ps_add_mode_dialog_present (GtkWidget *parent, PsDocument *document)
{
  ps_add_mode_dialog_present_text (parent, document, NULL);
}

void
ps_add_mode_dialog_present_text (GtkWidget *parent, PsDocument *document, const char *text)
{
  PsAddModeDialog *self =
      g_object_new (PS_TYPE_ADD_MODE_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  g_autoptr (PsEdidModes) modes =
      ps_edid_list_modes (ps_content_get_edid (ps_document_get_content (document)));
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);

  /* The usual wish is the panel's own size at another rate. */
  if (preferred != NULL)
    {
      g_autofree char *width = g_strdup_printf ("%d", preferred->mode.h_active);
      g_autofree char *height = g_strdup_printf ("%d", preferred->mode.v_active);
      g_autofree char *modeline = ps_modeline_format (&preferred->mode, NULL);

      gtk_editable_set_text (self->width, width);
      gtk_editable_set_text (self->height, height);
      gtk_editable_set_text (self->modeline, modeline);
    }
  if (text != NULL)
    {
      gtk_editable_set_text (self->modeline, text);
      ps_add_mode_dialog_chosen_cb (self->method.button, "modeline", &self->method);
    }
  self->document = g_object_ref (document);
  ps_add_mode_dialog_update_cb (self);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (text != NULL ? self->add_button : GTK_WIDGET (self->refresh));
}

static void
ps_add_mode_dialog_dispose (GObject *object)
{
  g_clear_object (&PS_ADD_MODE_DIALOG (object)->document);
  G_OBJECT_CLASS (ps_add_mode_dialog_parent_class)->dispose (object);
}

static void
ps_add_mode_dialog_class_init (PsAddModeDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_add_mode_dialog_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-add-mode-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, size_row);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, refresh_row);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, modeline_row);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, method_row);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, dmt_row);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, vic_row);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, place_row);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, width);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, height);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, refresh);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, modeline);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, preferred);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, add_button);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, result);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, remark);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, refusal);
  gtk_widget_class_bind_template_child (widget_class, PsAddModeDialog, figures);
  gtk_widget_class_bind_template_callback (widget_class, ps_add_mode_dialog_update_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_add_mode_dialog_add_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ps_add_mode_dialog_init (PsAddModeDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_add_mode_dialog_add_chooser (&self->method, self->method_row, methods,
                                  PS_MODE_METHOD_CVT_REDUCED_2);
  ps_add_mode_dialog_add_chooser (&self->dmt, self->dmt_row,
                                  ps_get_mode_choices (PS_MODE_SOURCE_DMT), FULL_HD_DMT);
  ps_add_mode_dialog_add_chooser (&self->vic, self->vic_row,
                                  ps_get_mode_choices (PS_MODE_SOURCE_VIC), FULL_HD_VIC);
  ps_add_mode_dialog_add_chooser (&self->place, self->place_row, places, PS_MODE_PLACE_DETAILED);
  ps_add_mode_dialog_build_figures (self->figures);
}
