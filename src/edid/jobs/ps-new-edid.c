#include "edid/jobs/ps-new-edid.h"

#include "edid/edit/ps-mode-limits.h"
#include "edid/jobs/ps-job-identity.h"
#include "edid/jobs/ps-job.h"
#include "edid/ps-edid-timing.h"
#include "edid/rules/ps-edid-rules.h"
#include "timing/ps-cvt.h"
#include "timing/ps-vic.h"

#include <math.h>
#include <string.h>

#define FIRST_DESCRIPTOR "base.descriptor1"
#define HDMI_SIZE 8
#define HDMI_LEAST_MHZ 25
#define SINGLE_LINK_MHZ 165
#define RANGE_MAX_RATE 510
#define RANGE_MAX_CLOCK_MHZ 2550

const PsChoice ps_edid_kinds[] = {
  { PS_EDID_KIND_PANEL, "panel", N_ ("Built-in panel") },
  { PS_EDID_KIND_HDMI, "hdmi", "HDMI" },
  { PS_EDID_KIND_DISPLAYPORT, "displayport", "DisplayPort" },
  { 0 },
};

static void
set (PsJob *job, const char *section, const char *id, const char *value)
{
  ps_edid_set_in (job->edid, section, id, value, ps_job_error (job));
}

static gboolean
fits_descriptor (const PsMode *mode)
{
  guint8 scratch[PS_EDID_DESCRIPTOR_SIZE] = { 0 };

  return ps_dtd_write (scratch, mode, NULL);
}

/* A descriptor has few bits for front porches and sync pulses, and many for the whole blanking. */
static void
shift_into_back_porch (int *part, int *back_porch, int most)
{
  *back_porch += MAX (*part - most, 0);
  *part = MIN (*part, most);
}

/* What the base block offers to hosts that do not read DisplayID: the same picture at 60 Hz if a
 * descriptor holds that, else a smaller one. */
static PsMode
choose_fallback (const PsMode *wanted)
{
  PsMode mode = *wanted;

  shift_into_back_porch (&mode.h_front_porch, &mode.h_back_porch, 1023);
  shift_into_back_porch (&mode.h_sync, &mode.h_back_porch, 1023);
  shift_into_back_porch (&mode.v_front_porch, &mode.v_back_porch, 63);
  shift_into_back_porch (&mode.v_sync, &mode.v_back_porch, 63);
  if (fits_descriptor (&mode))
    return mode;

  for (int divisor = 1; divisor <= PS_MODE_MAX_SIZE / 1024; divisor *= 2)
    {
      PsCvt request = { wanted->h_active / divisor, wanted->v_active / divisor,
                        MIN (ps_mode_get_refresh_hz (wanted), 60), PS_CVT_REDUCED_1 };

      if (ps_cvt_calculate (&request, &mode, NULL) && fits_descriptor (&mode))
        return mode;
    }
  return ps_vic_find (1)->mode;
}

static void
describe_base (PsJob *job, const PsNewEdid *self, const PsMode *first)
{
  g_autoptr (GDateTime) today = g_date_time_new_now_utc ();
  g_autofree char *size = g_strdup_printf ("%dx%d", self->mode.h_active, self->mode.v_active);
  const char *name = self->name != NULL && *self->name != '\0' ? self->name : size;
  PsIdentityJob identity;

  ps_edid_set_number_in (job->edid, "base", "year", g_date_time_get_year (today), NULL);
  if (self->kind == PS_EDID_KIND_HDMI)
    set (job, "base", "revision", "3");
  if (self->kind == PS_EDID_KIND_HDMI)
    set (job, "base.features", "color_type", "rgb");
  if (self->kind == PS_EDID_KIND_DISPLAYPORT)
    {
      set (job, "base.input", "interface", "displayport");
      set (job, "base.input", "bits_per_color", "8");
    }
  if (self->kind != PS_EDID_KIND_PANEL)
    set (job, "base.established", "640x480_60", "true");
  if (self->kind != PS_EDID_KIND_HDMI && first->h_active != self->mode.h_active)
    set (job, "base.features", "preferred_is_native", "false");
  ps_edid_write_mode (job->edid, FIRST_DESCRIPTOR, first, ps_job_error (job));

  ps_identity_job_read (&identity, job->edid);
  g_strlcpy (identity.name, name, sizeof identity.name);
  identity.width_mm = self->width_mm;
  identity.height_mm = self->height_mm;

  PsJobReport *report = ps_identity_job_apply (&identity, job->edid, ps_job_error (job));

  g_clear_pointer (&report, ps_job_report_free);
}

static void
add_hdmi (PsJob *job, const PsNewEdid *self, gboolean is_in_base)
{
  const PsMode *mode = &self->mode;
  const PsVic *vic = self->vic != 0 ? ps_vic_find (self->vic) : ps_vic_match (mode);
  double clock_mhz = mode->pixel_clock_khz / 1000.0;

  if (clock_mhz > ps_hdmi_get_max_clock_mhz ())
    ps_job_refuse (job,
                   _ ("HDMI carries up to %.0f MHz without compression, and this mode needs "
                      "%.0f MHz"),
                   ps_hdmi_get_max_clock_mhz (), clock_mhz);
  if (round (ps_mode_get_line_rate_khz (mode)) > RANGE_MAX_RATE)
    ps_job_refuse (job,
                   _ ("An HDMI EDID needs range limits, which end at %d kHz, and this mode has a "
                      "line rate of %.0f kHz"),
                   RANGE_MAX_RATE, ps_mode_get_line_rate_khz (mode));
  if (clock_mhz < HDMI_LEAST_MHZ)
    ps_job_note (job, _ ("HDMI’s clock starts at 25 MHz, so a source may refuse this mode"));

  ps_job_require_cta (job);
  if (vic != NULL)
    ps_edid_add_vic (job->edid, vic->code, NULL, ps_job_error (job));
  if (is_in_base && !mode->interlaced)
    ps_job_set_number (job, &ps_layout_cta, "native_timings", 1);

  g_autofree char *hdmi = ps_job_add (job, &ps_layout_hdmi);
  g_autofree char *capability = ps_job_add (job, &ps_layout_video_capability);

  if (job->error != NULL)
    return;
  ps_edid_describe_capability (job->edid, capability);
  ps_edid_resize (job->edid, hdmi, HDMI_SIZE, ps_job_error (job));
  ps_job_set_number (job, &ps_layout_hdmi, "max_tmds_clock_mhz", SINGLE_LINK_MHZ);
  ps_edid_raise_hdmi_limits (job->edid, clock_mhz);
}

static void
note_stored (PsJob *job, const PsMode *wanted, const PsMode *first, gboolean is_in_base)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (job->edid);
  g_autofree char *fallback = ps_mode_describe (first);

  if (!is_in_base && first->pixel_clock_khz == wanted->pixel_clock_khz)
    ps_job_note (
        job, _ ("A descriptor cannot hold so long a front porch or sync pulse, so the exact "
                "timing is in a DisplayID block. The base block has it with a longer back porch"));
  else if (!is_in_base)
    ps_job_note (job,
                 _ ("No descriptor can hold this mode, so it is in a DisplayID block. The base "
                    "block offers %s to hosts that do not read those"),
                 fallback);
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->preferred && ps_mode_equal_when_stored (&mode->mode, wanted)
          && mode->mode.pixel_clock_khz != wanted->pixel_clock_khz)
        ps_job_note (job,
                     _ ("The pixel clock is stored in steps of 10 kHz, so %d kHz becomes %d kHz"),
                     wanted->pixel_clock_khz, mode->mode.pixel_clock_khz);
    }
}

static void
require_conforming (PsJob *job)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();

  ps_edid_check (job->edid, findings);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->nonconforming)
        ps_job_refuse (job, _ ("No conforming EDID has this mode. %s"), finding->message);
    }
}

PsEdid *
ps_new_edid_build (const PsNewEdid *self, GPtrArray *notes, GError **error)
{
  g_autoptr (PsEdid) blank = ps_edid_new_blank ();
  g_autoptr (PsJob) job = ps_job_new (blank);
  gboolean is_in_base = !ps_mode_needs_displayid (&self->mode);
  PsMode first = is_in_base ? self->mode : choose_fallback (&self->mode);

  describe_base (job, self, &first);
  if (self->kind == PS_EDID_KIND_HDMI)
    add_hdmi (job, self, is_in_base);
  if (!is_in_base)
    ps_edid_add_mode (job->edid, &self->mode, PS_MODE_PLACE_DISPLAYID, NULL, ps_job_error (job));

  PsModeSpan span = ps_edid_get_mode_span (job->edid);

  /* EDID 1.4 may do without range limits, and must where they cannot reach the mode. */
  if (self->kind == PS_EDID_KIND_HDMI
      || (self->kind == PS_EDID_KIND_DISPLAYPORT
          && MAX (span.max_hz, span.max_line_khz) <= RANGE_MAX_RATE
          && span.max_clock_mhz <= RANGE_MAX_CLOCK_MHZ))
    {
      ps_edid_add (job->edid, "base", ps_layout_range_limits.id, NULL, ps_job_error (job));
      ps_edid_fit_range_limits (job->edid, &span);
    }

  /* EDID 1.3 must name GTF here. With continuous frequency off, hosts do not use it. */
  if (self->kind == PS_EDID_KIND_HDMI)
    ps_job_set (job, &ps_layout_range_limits, "formula", "gtf");

  note_stored (job, &self->mode, &first, is_in_base);
  require_conforming (job);
  if (job->error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&job->error));
      return NULL;
    }
  for (guint i = 0; notes != NULL && i < job->notes->len; i++)
    g_ptr_array_add (notes, g_strdup (job->notes->pdata[i]));
  return ps_edid_copy (job->edid);
}
