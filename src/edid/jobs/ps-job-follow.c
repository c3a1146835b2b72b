/* The changes that depend on an edit. Most are the fixes of the findings that it brought about. */
#include "edid/edit/ps-mode-limits.h"
#include "edid/jobs/ps-job-modes.h"
#include "edid/jobs/ps-job.h"
#include "edid/rules/ps-edid-rules.h"
#include "timing/ps-vic.h"

#include <math.h>

#define MAX_FIXES 64
#define NEW_FORUM_SIZE 14

static gboolean
has_mode (const PsEdidModes *modes, const PsEdidMode *wanted)
{
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->only_420 <= wanted->only_420 && ps_mode_equal (&mode->mode, &wanted->mode))
        return TRUE;
    }
  return FALSE;
}

/* Limits that the maker's own modes already pass are not this edit's to change. */
static void
cover_new_modes (PsJob *self)
{
  g_autoptr (PsEdidModes) old = ps_edid_list_modes (self->before);
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self->edid);
  PsModeSpan span = { 0 };

  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (!has_mode (old, mode))
        ps_mode_span_add (&span, &mode->mode, mode->only_420);
    }
  if (span.max_hz == 0)
    return;

  ps_edid_widen_range_limits (self->edid, &span);
  if (ps_edid_limits_give_vrr (self->edid)
      && round (span.min_hz)
             < ps_edid_get_number_of (self->edid, &ps_layout_range_limits, "min_v_rate_hz"))
    ps_job_note (self, _ ("The lowest refresh rate of the range limits stays, since variable "
                          "refresh starts there. Hosts still offer the slower mode"));
  if (!ps_edid_raise_hdmi_limits (self->edid, span.max_clock_mhz)
      && ps_job_make_room (self, &ps_layout_hdmi, NEW_FORUM_SIZE, TRUE))
    ps_edid_raise_hdmi_limits (self->edid, span.max_clock_mhz);
  if (span.max_clock_mhz > ps_hdmi_get_max_clock_mhz ()
      && ps_edid_has_layout (self->edid, &ps_layout_hdmi))
    ps_job_note (self,
                 _ ("HDMI carries a pixel clock of %.0f MHz only with compression or in 4:2:0"),
                 span.max_clock_mhz);
}

static gboolean
has_vic (const PsEdidModes *modes, guint code)
{
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->source == PS_MODE_SOURCE_VIC && mode->code == code && !mode->only_420)
        return TRUE;
    }
  return FALSE;
}

/* An HDMI VIC goes with its VIC, and "only in 4:2:0" once the video block lists the mode. */
static void
remove_outdated_vics (PsJob *self)
{
  g_autoptr (PsEdidModes) old = ps_edid_list_modes (self->before);
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self->edid);

  for (guint i = modes->len; i > 0; i--)
    {
      const PsEdidMode *mode = modes->pdata[i - 1];
      guint twin = mode->source == PS_MODE_SOURCE_HDMI_VIC ? ps_hdmi_vic_to_vic (mode->code) : 0;

      if ((twin != 0 && has_vic (old, twin) && !has_vic (modes, twin))
          || (mode->only_420 && !has_vic (old, mode->code) && has_vic (modes, mode->code)))
        ps_edid_remove_mode (self->edid, mode->path, NULL);
    }
}

static gboolean
offers_format (const PsEdidModes *modes, const PsVic *vic)
{
  for (guint i = 0; i < modes->len; i++)
    if (ps_mode_is_same_offer (&((const PsEdidMode *) modes->pdata[i])->mode, &vic->mode))
      return TRUE;
  return FALSE;
}

/* The order of preference and the native resolution can name a mode by its VIC. */
static void
remove_outdated_references (PsJob *self, const PsLayout *layout)
{
  g_auto (GStrv) paths = ps_edid_list_of_layout (self->edid, layout);

  if (paths[0] == NULL)
    return;

  g_autoptr (PsEdidModes) old = ps_edid_list_modes (self->before);
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self->edid);

  for (guint i = g_strv_length (paths); i > 0; i--)
    {
      double code = ps_edid_get_number_in (self->edid, paths[i - 1], "code");
      const PsVic *vic = code > 0 ? ps_vic_find ((guint) code) : NULL;

      if (vic != NULL && offers_format (old, vic) && !offers_format (modes, vic))
        ps_edid_remove (self->edid, paths[i - 1], NULL);
    }
}

static gboolean
is_dependent (const PsJob *self, const PsFinding *finding)
{
  static const char *const always[] = {
    "cta.420-map-empty",
    "cta.flags-differ",
    "cta.native-count",
    "cta.native-interlaced",
    "cta.native-sizes",
    "cta.vic-repeated",
    "displayid.no-preferred-timing",
    "displayid.no-timing",
    "hdmi-forum.uhd-vic",
    "hdmi.vic-alone",
    NULL,
  };
  /* Otherwise the edit removed them on purpose. */
  static const char *const with_new_cta[] = { "cta.no-vga", "cta.no-video-capability", NULL };

  return g_strv_contains (always, finding->id)
         || (g_strv_contains (with_new_cta, finding->id)
             && !ps_edid_has_layout (self->before, &ps_layout_cta));
}

static gboolean
fix_next (PsJob *self, const PsFindings *old)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();

  ps_edid_check (self->edid, findings);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->fix_label == NULL || ps_findings_find (old, finding->id) != NULL
          || !is_dependent (self, finding) || !ps_edid_apply_fix (self->edid, finding, NULL))
        continue;
      if (g_str_equal (finding->id, "cta.no-video-capability"))
        ps_job_claim (self, _ ("A CTA block must say that the RGB range is selectable. That claims "
                               "more than the maker did"));
      if (g_str_equal (finding->id, "cta.no-vga"))
        ps_job_claim (self, _ ("A CTA block requires 640×480 at 60 Hz, so the EDID now offers it. "
                               "That claims more than the maker did"));
      return TRUE;
    }
  return FALSE;
}

static PsFields *
look_up (const PsEdid *edid, const PsLayout *layout, const char *id)
{
  g_autofree char *section = ps_edid_find_layout (edid, layout);
  g_autofree char *path = section != NULL ? g_strconcat (section, ".", id, NULL) : NULL;

  return path != NULL ? ps_edid_lookup_field (edid, path, NULL) : NULL;
}

/* A number's value, or a choice's code. */
static double
get_rank (const PsFields *fields)
{
  const PsField *field = fields != NULL ? fields->pdata[0] : NULL;

  if (field == NULL || field->value == NULL)
    return 0;

  const PsChoice *choice =
      field->type == PS_FIELD_CHOICE ? ps_choice_parse (field->choices, field->value, NULL) : NULL;

  return choice != NULL ? choice->code : g_ascii_strtod (field->value, NULL);
}

static void
claim_if_wider (PsJob *self, const PsLayout *layout, const char *id, gboolean is_maximum)
{
  g_autoptr (PsFields) old = look_up (self->before, layout, id);
  g_autoptr (PsFields) now = look_up (self->edid, layout, id);
  gboolean is_hdmi = layout == &ps_layout_hdmi_forum || layout == &ps_layout_hdmi_forum_sink;

  if (now == NULL || (old == NULL && !is_hdmi)
      || (is_maximum ? get_rank (now) <= get_rank (old) : get_rank (now) >= get_rank (old)))
    return;

  const PsField *field = now->pdata[0];
  g_autofree char *value = ps_field_format (field);

  ps_job_claim (self, _ ("%s: “%s” becomes %s. That claims more than the maker did"),
                _ (layout->label), field->label, value);
}

static void
claim_wider_limits (PsJob *self)
{
  static const PsLayout *const ranges[] = { &ps_layout_range_limits, &ps_layout_range_1,
                                            &ps_layout_range_2 };
  static const char *const ids[] = {
    "min_v_rate_hz",  "max_v_rate_hz",       "min_h_rate_khz",
    "max_h_rate_khz", "max_pixel_clock_mhz", "max_pixel_clock_khz"
  };
  const PsLayout *forum = ps_edid_get_forum_layout (self->edid);

  for (guint i = 0; i < G_N_ELEMENTS (ranges); i++)
    if (ps_edid_has_layout (self->edid, ranges[i]))
      for (guint k = 0; k < G_N_ELEMENTS (ids); k++)
        claim_if_wider (self, ranges[i], ids[k], g_str_has_prefix (ids[k], "max"));
  claim_if_wider (self, &ps_layout_hdmi, "max_tmds_clock_mhz", TRUE);
  claim_if_wider (self, forum, "max_tmds_rate_mhz", TRUE);
  claim_if_wider (self, forum, "max_frl_rate", TRUE);
}

void
ps_job_follow (PsJob *self)
{
  g_autoptr (PsFindings) old = ps_findings_new ();

  ps_edid_check (self->before, old);
  remove_outdated_vics (self);
  remove_outdated_references (self, &ps_layout_reference);
  remove_outdated_references (self, &ps_layout_native_resolution);
  if (ps_edid_has_layout (self->before, &ps_layout_reference)
      && !ps_edid_has_layout (self->edid, &ps_layout_reference))
    ps_job_remove_all (self, &ps_layout_preference);
  cover_new_modes (self);

  guint fixes = 0;

  while (fixes < MAX_FIXES && fix_next (self, old))
    fixes++;

  /* A fix may have added a mode of its own. */
  if (fixes > 0)
    cover_new_modes (self);
  claim_wider_limits (self);
}

PsJobReport *
ps_edid_follow_edit (PsEdid *edid, const PsEdid *before)
{
  g_autoptr (PsJob) job = ps_job_new_edited (before, edid);
  PsJobReport *report = ps_job_finish (job, edid, NULL);

  return report != NULL ? report : ps_job_report_new (edid, edid);
}
