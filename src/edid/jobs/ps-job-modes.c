#include "edid/jobs/ps-job-modes.h"

#include "edid/edit/ps-mode-limits.h"
#include "edid/jobs/ps-job.h"
#include "edid/ps-edid-timing.h"
#include "timing/ps-vic.h"

#include <math.h>

#define FIRST_DESCRIPTOR "base.descriptor1"
#define NEW_VIDEO_BLOCK_SIZE 2
/* Anything smaller is filler that happens to read as a timing. */
#define LEAST_ACTIVE 64
#define RATE_TOLERANCE_HZ 0.5

/* The path of a place that offers exactly @wanted in RGB, a detailed timing if there is one. */
static char *
find_place (const PsEdid *edid, const PsMode *wanted)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *found = NULL;

  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->offset < ps_edid_measure_own (edid) && !mode->only_420
          && ps_mode_equal_when_stored (&mode->mode, wanted)
          && (found == NULL || mode->source < found->source))
        found = mode;
    }
  return found != NULL ? g_strdup (found->path) : NULL;
}

static void
add (PsJob *job, const PsModesJob *request, const PsMode *mode)
{
  g_autofree char *present = find_place (job->edid, mode);
  const PsVic *vic = request->vic != 0 ? ps_vic_find (request->vic) : ps_vic_match (mode);
  gboolean as_vic = request->has_place
                        ? request->place == PS_MODE_PLACE_VIC
                        : vic != NULL && ps_edid_has_layout (job->edid, &ps_layout_video);

  if (present != NULL && !request->has_place)
    ps_job_note (job, _ ("The EDID offers this mode already"));
  else if (as_vic)
    {
      if (ps_edid_has_layout (job->edid, &ps_layout_cta))
        ps_job_require_cta (job);
      ps_job_make_room (job, &ps_layout_video, NEW_VIDEO_BLOCK_SIZE, FALSE);
      ps_edid_add_vic (job->edid, vic != NULL ? vic->code : 0, NULL, ps_job_error (job));
    }
  else if (request->has_place && request->place == PS_MODE_PLACE_DETAILED)
    ps_job_add_descriptor (job, mode);
  else if (request->has_place)
    ps_edid_add_mode (job->edid, mode, request->place, NULL, ps_job_error (job));
  else
    ps_job_add_timing (job, mode);
}

static PsMode
get_first_timing (const PsEdid *edid)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *first = ps_edid_modes_find (modes, FIRST_DESCRIPTOR);

  return first != NULL ? first->mode : (PsMode){ 0 };
}

/* Preferring another size does not make it the panel's own. */
static void
keep_native_true (PsJob *job)
{
  PsMode was = get_first_timing (job->before);
  PsMode now = get_first_timing (job->edid);

  if (was.h_active == 0 || (was.h_active == now.h_active && was.v_active == now.v_active))
    return;
  ps_edid_set_number_of (job->edid, &ps_layout_cta, "native_timings", 0);
  if (ps_edid_get_number_in (job->edid, "base", "revision") >= 4)
    ps_edid_set_in (job->edid, "base.features", "preferred_is_native", "false", NULL);
}

static void
clear_displayid_preference (PsJob *job, const PsMode *wanted)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (job->edid);

  /* The dependent changes then give DisplayID the same preferred timing as the base block. */
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->preferred && mode->source == PS_MODE_SOURCE_DISPLAYID
          && !ps_mode_equal_when_stored (&mode->mode, wanted))
        ps_edid_set_in (job->edid, mode->path, "preferred", "false", NULL);
    }
}

/* For a base block that is full: its first timing goes to DisplayID, where @mode is already. */
static void
take_first_descriptor (PsJob *job, const PsMode *mode)
{
  PsMode first = get_first_timing (job->edid);

  ps_edid_write_mode (job->edid, FIRST_DESCRIPTOR, mode, ps_job_error (job));

  g_autofree char *kept = find_place (job->edid, &first);

  if (kept == NULL)
    ps_job_add_timing (job, &first);
}

static gboolean
is_in_descriptor (const PsEdid *edid, const PsMode *mode)
{
  g_autofree char *path = find_place (edid, mode);
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);

  return path != NULL && ps_edid_modes_find (modes, path)->source == PS_MODE_SOURCE_DETAILED;
}

static void
prefer (PsJob *job, const PsMode *mode)
{
  g_autofree char *present = find_place (job->edid, mode);
  gboolean fits = !ps_mode_needs_displayid (mode);

  if (fits ? !is_in_descriptor (job->edid, mode) : present == NULL)
    ps_job_add_timing (job, mode);
  if (fits && !is_in_descriptor (job->edid, mode) && get_first_timing (job->edid).h_active != 0)
    take_first_descriptor (job, mode);

  g_autofree char *path = find_place (job->edid, mode);

  if (path == NULL || !ps_edid_prefer_mode (job->edid, path, NULL, ps_job_error (job)))
    return;
  if (fits)
    clear_displayid_preference (job, mode);
  else
    ps_job_note (job, _ ("No descriptor can hold this mode, so only hosts that read DisplayID "
                         "will prefer it"));
  keep_native_true (job);
}

/* A limit that is given for a landscape picture holds for a portrait one too. */
static gboolean
is_unwanted (const PsModesJob *self, const PsMode *mode)
{
  gboolean turned = self->max_width > 0 && self->max_height > 0
                    && (mode->v_active > mode->h_active) != (self->max_height > self->max_width);
  int width = turned ? mode->v_active : mode->h_active;
  int height = turned ? mode->h_active : mode->v_active;

  if (mode->h_active == 0)
    return FALSE;
  if (self->action == PS_MODES_REMOVE)
    return ps_mode_is_same_offer (mode, &self->mode);
  return (self->max_width > 0 && width > self->max_width)
         || (self->max_height > 0 && height > self->max_height)
         || (self->refresh_hz > 0
             && ps_mode_get_refresh_hz (mode) > self->refresh_hz + RATE_TOLERANCE_HZ);
}

/* One at a time, since a removal can renumber the others. The first descriptor stays. */
static guint
remove_places (PsJob *job, const PsModesJob *self)
{
  guint count = 0;

  for (gboolean found = TRUE; found && job->error == NULL;)
    {
      g_autoptr (PsEdidModes) modes = ps_edid_list_modes (job->edid);

      found = FALSE;
      for (guint i = modes->len; i > 0 && !found; i--)
        {
          const PsEdidMode *mode = modes->pdata[i - 1];

          found = is_unwanted (self, &mode->mode) && !g_str_equal (mode->path, FIRST_DESCRIPTOR);
          if (found)
            count += ps_edid_remove_mode (job->edid, mode->path, ps_job_error (job));
        }
    }
  return count;
}

/* The largest that is left, at the rate nearest to that of the mode which it replaces. */
static const PsOffer *
choose_successor (const PsOffers *offers, const PsModesJob *self, const PsMode *gone)
{
  double hz = MAX (ps_mode_get_refresh_hz (gone), 60);
  const PsOffer *best = NULL;

  for (guint i = 0; i < offers->len; i++)
    {
      const PsOffer *offer = offers->pdata[i];
      const PsMode *mode = &offer->mode;

      if (offer->only_420 || MIN (mode->h_active, mode->v_active) < LEAST_ACTIVE
          || is_unwanted (self, mode) || ps_mode_needs_displayid (mode)
          || (self->action == PS_MODES_REMOVE
              && (mode->h_active > gone->h_active || mode->v_active > gone->v_active)
              && i + 1 < offers->len))
        continue;
      if (best == NULL || (best->mode.interlaced && !mode->interlaced)
          || (mode->h_active == best->mode.h_active && mode->v_active == best->mode.v_active
              && !mode->interlaced
              && fabs (ps_mode_get_refresh_hz (mode) - hz)
                     < fabs (ps_mode_get_refresh_hz (&best->mode) - hz)))
        best = offer;
    }
  return best;
}

static void
replace_first_timing (PsJob *job, const PsModesJob *self, const PsMode *gone)
{
  g_autoptr (PsOffers) offers = ps_edid_list_offers (job->edid);
  const PsOffer *best = choose_successor (offers, self, gone);

  if (best == NULL)
    {
      ps_job_refuse (job,
                     _ ("No mode would be left that could be the preferred one. Add one first"));
      return;
    }

  for (guint i = 0; i < best->places->len; i++)
    {
      const PsEdidMode *place = best->places->pdata[i];

      if (place->source == PS_MODE_SOURCE_DETAILED)
        {
          if (ps_edid_prefer_mode (job->edid, place->path, NULL, ps_job_error (job)))
            remove_places (job, self);
          return;
        }
    }
  ps_edid_write_mode (job->edid, FIRST_DESCRIPTOR, &best->mode, ps_job_error (job));
}

/* Hosts make up further modes within the limits, so those come down with the fastest mode. */
static void
lower_limits (PsJob *job, const PsModesJob *self)
{
  PsModeSpan was = ps_edid_get_mode_span (job->before);
  PsModeSpan span = ps_edid_get_mode_span (job->edid);
  gboolean is_limit = self->action == PS_MODES_LIMIT;

  if (span.max_hz >= was.max_hz && !(is_limit && self->refresh_hz > 0))
    span.max_hz = 0;
  if (span.max_line_khz >= was.max_line_khz)
    span.max_line_khz = 0;
  if (span.max_clock_mhz >= was.max_clock_mhz)
    span.max_clock_mhz = 0;

  if (span.max_hz > 0)
    ps_job_cap_vrr (job, (guint) round (span.max_hz));
  ps_edid_lower_range_limits (job->edid, &span);
  ps_edid_lower_hdmi_limits (job->edid, span.max_clock_mhz);
}

static void
remove_unwanted (PsJob *job, const PsModesJob *self)
{
  guint count = remove_places (job, self);
  PsMode first = get_first_timing (job->edid);

  if (job->error == NULL && is_unwanted (self, &first))
    {
      replace_first_timing (job, self, &first);
      keep_native_true (job);
    }
  else if (count == 0 && self->action == PS_MODES_REMOVE)
    {
      g_autofree char *name = ps_mode_describe (&self->mode);

      g_set_error (ps_job_error (job), PS_ERROR, PS_ERROR_NOT_FOUND,
                   _ ("This EDID does not offer %s"), name);
    }
  if (count > 0 && ps_edid_get_mode_span (job->edid).max_hz == 0)
    ps_job_refuse (job, _ ("No mode would be left that could be the preferred one. Add one first"));
  lower_limits (job, self);
}

/* Where the job put @mode: at a path that did not offer it before, if there is one. */
static char *
find_new_place (const PsEdid *before, const PsEdid *after, const PsMode *wanted)
{
  g_autoptr (PsEdidModes) old = ps_edid_list_modes (before);
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (after);
  guint old_counts[PS_MODE_SOURCE_HDMI_VIC + 1] = { 0 };

  for (guint i = 0; i < old->len; i++)
    {
      const PsEdidMode *mode = old->pdata[i];

      if (!mode->only_420 && mode->source < G_N_ELEMENTS (old_counts))
        old_counts[mode->source] += ps_mode_equal_when_stored (&mode->mode, wanted);
    }
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (!mode->only_420 && mode->source < G_N_ELEMENTS (old_counts)
          && ps_mode_equal_when_stored (&mode->mode, wanted) && old_counts[mode->source]-- == 0)
        return g_strdup (mode->path);
    }
  return find_place (after, wanted);
}

PsJobReport *
ps_modes_job_apply (const PsModesJob *self, PsEdid *edid, GError **error)
{
  g_autoptr (PsEdid) before = ps_edid_copy (edid);
  g_autoptr (PsJob) job = ps_job_new (before);
  gboolean removes = self->action == PS_MODES_REMOVE || self->action == PS_MODES_LIMIT;
  gboolean prefers = self->action == PS_MODES_PREFER || (self->also_prefer && !removes);
  PsMode mode = self->mode;

  if (self->action == PS_MODES_DUPLICATE)
    ps_mode_set_refresh_hz (&mode, self->refresh_hz, ps_job_error (job));
  if (job->error != NULL)
    return ps_job_finish (job, edid, error);

  if (removes)
    remove_unwanted (job, self);
  else if (self->action != PS_MODES_PREFER)
    add (job, self, &mode);
  if (prefers && job->error == NULL)
    prefer (job, &mode);

  PsJobReport *report = ps_job_finish (job, edid, error);

  if (report != NULL && !removes)
    report->path = prefers ? find_place (edid, &mode) : find_new_place (before, edid, &mode);
  return report;
}
