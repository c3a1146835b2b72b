#include "edid/jobs/ps-job-vrr.h"

#include "edid/edit/ps-mode-limits.h"
#include "edid/jobs/ps-job.h"

#include <math.h>

/* Linux's drivers take a narrower range for a fixed rate. */
#define LEAST_SPAN_HZ 11
#define MAX_HZ 510
#define AMD_FREESYNC 0x01
#define AMD_SIZE 9
#define FORUM_VRR_SIZE 11
#define FORUM_HIGHEST_MIN_HZ 48
#define FORUM_LOWEST_MAX_HZ 100

/* The first source that is read gives the range. */
static void
take (PsVrrJob *self, PsVrrSources source, double min_hz, double max_hz)
{
  if (!(min_hz > 0 && max_hz > min_hz))
    return;
  if (!self->enabled)
    *self = (PsVrrJob){ TRUE, (guint) min_hz, (guint) max_hz };
  self->sources |= source;
}

static char *
find_sync_range (const PsEdid *edid)
{
  g_autofree char *block = ps_edid_find_layout (edid, &ps_layout_adaptive_sync);

  return block != NULL ? g_strconcat (block, ".range1", NULL) : NULL;
}

void
ps_vrr_job_read (PsVrrJob *self, const PsEdid *edid)
{
  g_autofree char *amd = ps_edid_find_layout (edid, &ps_layout_amd);
  g_autofree char *forum = ps_edid_find_layout (edid, ps_edid_get_forum_layout (edid));
  g_autofree char *sync = find_sync_range (edid);
  g_autofree char *dynamic = ps_edid_find_layout (edid, &ps_layout_range_2);
  g_autofree char *limits = ps_edid_find_layout (edid, &ps_layout_range_limits);
  double fastest_hz = round (ps_edid_get_mode_span (edid).max_hz);
  double extended_hz = ps_edid_get_number_in (edid, amd, "extended_max_refresh_hz");
  double forum_hz = ps_edid_get_number_in (edid, forum, "vrr_max_hz");
  double min_hz = ps_edid_get_number_in (edid, limits, "min_v_rate_hz");
  double max_hz = ps_edid_get_number_in (edid, limits, "max_v_rate_hz");

  *self = (PsVrrJob){ 0 };
  take (self, PS_VRR_AMD, ps_edid_get_number_in (edid, amd, "min_refresh_hz"),
        extended_hz > 0 ? extended_hz : ps_edid_get_number_in (edid, amd, "max_refresh_hz"));
  take (self, PS_VRR_ADAPTIVE_SYNC, ps_edid_get_number_in (edid, sync, "min_refresh_hz"),
        ps_edid_get_number_in (edid, sync, "max_refresh_hz"));
  if (ps_edid_get_number_in (edid, dynamic, "seamless") == 1)
    take (self, PS_VRR_ADAPTIVE_SYNC, ps_edid_get_number_in (edid, dynamic, "min_v_rate_hz"),
          ps_edid_get_number_in (edid, dynamic, "max_v_rate_hz"));
  take (self, PS_VRR_HDMI_FORUM, ps_edid_get_number_in (edid, forum, "vrr_min_hz"),
        forum_hz > 0 ? forum_hz : fastest_hz);
  if (ps_edid_limits_give_vrr (edid) && max_hz - min_hz >= LEAST_SPAN_HZ)
    take (self, PS_VRR_RANGE_LIMITS, min_hz, max_hz);
  take (self, PS_VRR_NVIDIA, ps_edid_get_number_of (edid, &ps_layout_nvidia, "min_refresh_hz"),
        fastest_hz);
}

char *
ps_vrr_job_describe (const PsVrrJob *self)
{
  static const PsChoice names[] = {
    { PS_VRR_AMD, "FreeSync" },
    { PS_VRR_HDMI_FORUM, "HDMI VRR" },
    { PS_VRR_ADAPTIVE_SYNC, "Adaptive-Sync" },
    { PS_VRR_NVIDIA, "G-SYNC" },
  };
  g_autoptr (GString) list = g_string_new (NULL);

  if (!self->enabled)
    return g_strdup (_ ("Fixed refresh"));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (self->sources & names[i].code)
      g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", names[i].id);

  /* Such limits are on many fixed-rate monitors too. The rest is in DisplayPort's registers. */
  if (list->len == 0)
    return g_strdup_printf (_ ("%u–%u Hz, if its DisplayPort link allows"), self->min_hz,
                            self->max_hz);
  return g_strdup_printf ("%u–%u Hz (%s)", self->min_hz, self->max_hz, list->str);
}

static void
turn_off (PsJob *job, PsVrrSources sources)
{
  const PsLayout *forum = ps_edid_get_forum_layout (job->edid);
  double features = ps_edid_get_number_of (job->edid, &ps_layout_amd, "features");

  /* AMD's block may describe HDR and the backlight too. */
  if (features > AMD_FREESYNC && ps_edid_get_number_of (job->edid, &ps_layout_amd, "version") >= 2)
    {
      ps_edid_set_number_of (job->edid, &ps_layout_amd, "features",
                             (guint) features & ~AMD_FREESYNC);
      ps_edid_set_number_of (job->edid, &ps_layout_amd, "min_refresh_hz", 0);
      ps_edid_set_number_of (job->edid, &ps_layout_amd, "max_refresh_hz", 0);
      ps_edid_set_number_of (job->edid, &ps_layout_amd, "extended_max_refresh_hz", 0);
    }
  else
    ps_job_remove_all (job, &ps_layout_amd);
  ps_job_remove_all (job, &ps_layout_nvidia);
  ps_job_remove_all (job, &ps_layout_adaptive_sync);
  ps_job_set_flags (job, &ps_layout_range_2, FALSE, "seamless", NULL);
  ps_edid_set_number_of (job->edid, forum, "vrr_min_hz", 0);
  ps_edid_set_number_of (job->edid, forum, "vrr_max_hz", 0);
  ps_job_set_flags (job, forum, FALSE, "negative_mvrr", "cinema_vrr", "m_delta", "qms",
                    "qms_tfr_min", "qms_tfr_max", NULL);
  if (sources & PS_VRR_RANGE_LIMITS)
    ps_edid_set_in (job->edid, "base.features", "continuous_frequency", "false", NULL);
}

static void
write_amd (PsJob *job, guint min_hz, guint max_hz)
{
  const PsLayout *amd = &ps_layout_amd;

  ps_job_require (job, amd, AMD_SIZE);
  if (job->error != NULL)
    return;
  ps_job_set_number (job, amd, "features",
                     (guint) ps_edid_get_number_of (job->edid, amd, "features") | AMD_FREESYNC);
  ps_job_set_number (job, amd, "min_refresh_hz", min_hz);
  ps_job_set_number (job, amd, "max_refresh_hz", MIN (max_hz, G_MAXUINT8));
  ps_edid_set_number_of (job->edid, amd, "extended_max_refresh_hz", max_hz);
  if (max_hz > G_MAXUINT8
      && isnan (ps_edid_get_number_of (job->edid, amd, "extended_max_refresh_hz")))
    ps_job_note (job, _ ("This version of AMD’s block ends at 255 Hz"));
}

static void
write_forum (PsJob *job, guint min_hz, guint max_hz)
{
  const PsLayout *forum = ps_edid_get_forum_layout (job->edid);

  ps_job_require (job, forum, FORUM_VRR_SIZE);
  ps_job_set_number (job, forum, "vrr_min_hz", MIN (min_hz, FORUM_HIGHEST_MIN_HZ));
  ps_job_set_number (job, forum, "vrr_max_hz", max_hz >= FORUM_LOWEST_MAX_HZ ? max_hz : 0);
  if (min_hz > FORUM_HIGHEST_MIN_HZ)
    ps_job_note (job, _ ("HDMI’s own variable refresh must start at 48 Hz or below, so it starts "
                         "at 48 Hz"));
}

/* Each entry is for the modes up to its own rate. The fastest follow @max_hz; others stay below. */
static void
write_sync_ranges (PsJob *job, guint min_hz, guint max_hz)
{
  g_autofree char *block = ps_edid_find_layout (job->edid, &ps_layout_adaptive_sync);
  double first_hz = NAN;

  for (guint i = 1; block != NULL; i++)
    {
      g_autofree char *range = g_strdup_printf ("%s.range%u", block, i);
      double hz = ps_edid_get_number_in (job->edid, range, "max_refresh_hz");

      if (isnan (hz))
        break;
      if (i == 1)
        first_hz = hz;
      if (min_hz > 0)
        ps_edid_set_number_in (job->edid, range, "min_refresh_hz", MIN (min_hz, (guint) hz), NULL);
      if (hz > max_hz || (min_hz > 0 && hz == first_hz))
        ps_edid_set_number_in (job->edid, range, "max_refresh_hz", max_hz, NULL);
      if (min_hz > 0 && hz == first_hz)
        ps_edid_set_number_in (job->edid, range, "min_refresh_hz", min_hz, NULL);
    }
}

static void
write_rates (PsJob *job, const PsLayout *layout, guint min_hz, guint max_hz)
{
  ps_job_set_number (job, layout, "min_v_rate_hz", min_hz);
  ps_job_set_number (job, layout, "max_v_rate_hz", max_hz);
}

/* Makes the range limits say "any rate between these", if the base block has a place for them. */
static gboolean
use_range_limits (PsJob *job)
{
  static const guint8 no_formula[] = { 0x01, '\n', ' ', ' ', ' ', ' ', ' ', ' ' };
  PsModeSpan span = ps_edid_get_mode_span (job->edid);
  g_autofree char *path = ps_edid_find_layout (job->edid, &ps_layout_range_limits);

  if (path == NULL)
    {
      if (!ps_edid_add (job->edid, "base", ps_layout_range_limits.id, &path, NULL))
        return FALSE;
      ps_edid_fit_range_limits (job->edid, &span);
    }

  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (job->edid, path);
  const PsNode *node = ps_nodes_find (tree, path);

  ps_edid_set_bytes (job->edid, node->offset + node->size - sizeof no_formula, no_formula,
                     sizeof no_formula, NULL);
  return ps_edid_set_in (job->edid, "base.features", "continuous_frequency", "true", NULL);
}

/* As notebooks do, whose descriptors are all in use. Only DisplayID 2 has the block. */
static gboolean
use_displayid (PsJob *job)
{
  g_autoptr (PsEdid) draft = ps_edid_copy (job->edid);
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (draft);
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);
  g_autofree char *block = ps_edid_find_layout (draft, &ps_layout_displayid);

  if (block == NULL
      && (preferred == NULL || !ps_edid_add_displayid_2 (draft, &preferred->mode, &block)))
    return FALSE;
  if (!ps_edid_add (draft, block, ps_layout_adaptive_sync.id, NULL, NULL))
    return FALSE;
  ps_edid_assign (job->edid, draft);
  return TRUE;
}

static PsVrrSources
choose_sources (PsJob *job, guint min_hz)
{
  if (ps_edid_has_layout (job->edid, &ps_layout_hdmi))
    return ps_edid_has_layout (job->edid, ps_edid_get_forum_layout (job->edid))
                   && min_hz <= FORUM_HIGHEST_MIN_HZ
               ? PS_VRR_AMD | PS_VRR_HDMI_FORUM
               : PS_VRR_AMD;
  if (ps_edid_is_digital_1_4 (job->edid) && use_range_limits (job))
    return PS_VRR_RANGE_LIMITS;
  if (ps_edid_is_digital_1_4 (job->edid) && use_displayid (job))
    return PS_VRR_ADAPTIVE_SYNC;
  return PS_VRR_AMD;
}

static void
set_range (PsJob *job, guint min_hz, guint max_hz, const PsVrrJob *now)
{
  PsVrrSources sources = now->enabled ? now->sources : choose_sources (job, min_hz);
  PsModeSpan span = ps_edid_get_mode_span (job->edid);

  if (sources & PS_VRR_AMD)
    write_amd (job, min_hz, max_hz);
  if (sources & PS_VRR_HDMI_FORUM)
    write_forum (job, min_hz, max_hz);
  if (sources & PS_VRR_NVIDIA)
    ps_job_set_number (job, &ps_layout_nvidia, "min_refresh_hz", min_hz);
  if (sources == PS_VRR_NVIDIA && max_hz != now->max_hz)
    ps_job_note (job, _ ("NVIDIA’s block has no upper end: the range ends at the mode’s own rate"));
  write_sync_ranges (job, min_hz, max_hz);
  if (ps_edid_has_flag (job->edid, &ps_layout_range_2, "seamless"))
    write_rates (job, &ps_layout_range_2, min_hz, max_hz);
  if (sources & PS_VRR_RANGE_LIMITS)
    write_rates (job, &ps_layout_range_limits, min_hz, max_hz);
  ps_edid_widen_range_limits (job->edid, &(PsModeSpan){ .min_hz = min_hz, .max_hz = max_hz });

  if ((sources & PS_VRR_RANGE_LIMITS)
      && (round (span.min_hz) < min_hz || round (span.max_hz) > max_hz))
    ps_job_note (job,
                 _ ("The range limits now leave out some listed modes. Hosts still offer those"));
  if (max_hz > round (span.max_hz))
    ps_job_note (job,
                 _ ("The fastest mode has %.0f Hz, and the rate cannot go above a mode’s own. "
                    "Add a faster mode to use the whole range"),
                 span.max_hz);
  if (!now->enabled || min_hz < now->min_hz || max_hz > now->max_hz)
    ps_job_claim (job,
                  _ ("%u–%u Hz claims more than the maker did. The picture may flicker or go dark"),
                  min_hz, max_hz);
}

static void
set_usual_range (PsJob *job, const PsVrrJob *now)
{
  guint max_hz = (guint) CLAMP (round (ps_edid_get_mode_span (job->edid).max_hz), 60, MAX_HZ);

  ps_job_note (job, _ ("No range was given, so it is the usual %d Hz up to %u Hz"),
               FORUM_HIGHEST_MIN_HZ, max_hz);
  set_range (job, FORUM_HIGHEST_MIN_HZ, max_hz, now);
}

void
ps_job_cap_vrr (PsJob *self, guint max_hz)
{
  const PsLayout *forum = ps_edid_get_forum_layout (self->edid);
  PsVrrJob now;

  ps_vrr_job_read (&now, self->edid);
  if (!now.enabled || now.sources == PS_VRR_RANGE_LIMITS)
    return;
  if (max_hz <= now.min_hz)
    {
      turn_off (self, now.sources);
      return;
    }
  if ((now.sources & PS_VRR_AMD) && now.max_hz > max_hz)
    write_amd (self, now.min_hz, max_hz);
  if (ps_edid_get_number_of (self->edid, forum, "vrr_max_hz") > max_hz)
    ps_edid_set_number_of (self->edid, forum, "vrr_max_hz",
                           max_hz >= FORUM_LOWEST_MAX_HZ ? max_hz : 0);
  write_sync_ranges (self, 0, max_hz);
}

PsJobReport *
ps_vrr_job_apply (const PsVrrJob *self, PsEdid *edid, GError **error)
{
  g_autoptr (PsJob) job = ps_job_new (edid);
  PsVrrJob now;

  ps_vrr_job_read (&now, edid);
  if (!self->enabled && now.enabled)
    turn_off (job, now.sources);
  if (!self->enabled || (now.enabled && self->min_hz == now.min_hz && self->max_hz == now.max_hz))
    return ps_job_finish (job, edid, error);

  if (self->min_hz == 0 && self->max_hz == 0)
    {
      if (!now.enabled && ps_job_require_digital (job))
        set_usual_range (job, &now);
    }
  else if (self->min_hz < 1 || self->min_hz > G_MAXUINT8 || self->max_hz > MAX_HZ
           || self->max_hz < self->min_hz + LEAST_SPAN_HZ)
    ps_job_refuse (job,
                   _ ("A range of variable refresh starts at 1 to 255 Hz, ends at %d Hz or below, "
                      "and spans at least %d Hz; %u–%u Hz does not"),
                   MAX_HZ, LEAST_SPAN_HZ, self->min_hz, self->max_hz);
  else if (ps_job_require_digital (job))
    set_range (job, self->min_hz, self->max_hz, &now);
  return ps_job_finish (job, edid, error);
}
