/* From the figures of any spelling to a mode, saying what had to be rounded. */
#include "timing/text/ps-spelling.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"
#include "timing/ps-formula.h"

#include <math.h>

/* Less than this is the noise of a decimal fraction, and no rounding. */
#define NOISE_KHZ 1e-5

PsEdges
ps_edges_from_porches (double active, double front_porch, double sync, double back_porch)
{
  double start = active + front_porch;

  return (PsEdges){ active, start, start + sync, start + sync + back_porch };
}

PsSpelledMode *
ps_mode_spelling_add (PsModeSpelling *self, const char *place, const char *form)
{
  PsSpelledMode *mode = g_new0 (PsSpelledMode, 1);

  for (; self->counted < place; self->counted++)
    self->line += *self->counted == '\n';
  mode->form = form;
  mode->line = self->line;
  mode->remark = g_string_new (NULL);
  g_ptr_array_add (self->modes, mode);
  return mode;
}

void
ps_spelled_mode_free (PsSpelledMode *self)
{
  g_clear_error (&self->problem);
  g_string_free (self->remark, TRUE);
  g_free (self);
}

void
ps_spelled_mode_remark (PsSpelledMode *self, const char *format, ...)
{
  va_list arguments;

  if (self->remark->len > 0)
    g_string_append_c (self->remark, ' ');
  va_start (arguments, format);
  g_string_append_vprintf (self->remark, format, arguments);
  va_end (arguments);
}

void
ps_spelled_mode_fail (PsSpelledMode *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  if (self->problem == NULL)
    self->problem = g_error_new_valist (PS_ERROR, PS_ERROR_MALFORMED, format, arguments);
  va_end (arguments);
}

void
ps_spelled_mode_refuse_flag (PsSpelledMode *self, const char *flag)
{
  ps_spelled_mode_fail (self,
                        _ ("An EDID cannot hold “%.40s”. A mode’s flags may be +hsync, -hsync, "
                           "+vsync, -vsync and interlace"),
                        flag);
}

guint
ps_mode_spelling_find_flag (const char *word)
{
  static const struct
  {
    const char *word;
    guint bit;
  } flags[] = {
    { "+hsync", PS_DRM_POSITIVE_H_SYNC }, { "-hsync", PS_DRM_NEGATIVE_H_SYNC },
    { "+vsync", PS_DRM_POSITIVE_V_SYNC }, { "-vsync", PS_DRM_NEGATIVE_V_SYNC },
    { "interlace", PS_DRM_INTERLACE },    { "interlaced", PS_DRM_INTERLACE },
    { "doublescan", PS_DRM_DOUBLE_SCAN }, { "composite", PS_DRM_COMPOSITE_SYNC },
    { "csync", PS_DRM_COMPOSITE_SYNC },   { "+csync", PS_DRM_COMPOSITE_SYNC },
    { "-csync", PS_DRM_COMPOSITE_SYNC },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (flags); i++)
    if (g_str_equal (word, flags[i].word))
      return flags[i].bit;
  return 0;
}

void
ps_spelled_mode_set_drm_flags (PsSpelledMode *self, guint flags)
{
  const guint h_both = PS_DRM_POSITIVE_H_SYNC | PS_DRM_NEGATIVE_H_SYNC;
  const guint v_both = PS_DRM_POSITIVE_V_SYNC | PS_DRM_NEGATIVE_V_SYNC;

  self->mode.h_sync_positive = (flags & PS_DRM_POSITIVE_H_SYNC) != 0;
  self->mode.v_sync_positive = (flags & PS_DRM_POSITIVE_V_SYNC) != 0;
  self->mode.interlaced = (flags & PS_DRM_INTERLACE) != 0;
  self->has_polarity = (flags & h_both) != 0 && (flags & v_both) != 0;
  if ((flags & h_both) == h_both || (flags & v_both) == v_both)
    ps_spelled_mode_fail (self, _ ("A sync is given as both positive and negative"));
  if (flags & PS_DRM_DOUBLE_SCAN)
    ps_spelled_mode_refuse_flag (self, "doublescan");
  if (flags & PS_DRM_COMPOSITE_SYNC)
    ps_spelled_mode_remark (self, _ ("Composite sync is left out: the mode has separate syncs."));
  if (flags & PS_DRM_DOUBLE_CLOCK)
    ps_spelled_mode_remark (self, _ ("Pixel repetition is left out: each pixel counts once."));
}

static void
check_edges (PsSpelledMode *self, PsEdges edges)
{
  const double all[] = { edges.active, edges.sync_start, edges.sync_end, edges.total };

  for (gsize i = 0; i < G_N_ELEMENTS (all); i++)
    if (all[i] != floor (all[i]) || all[i] < 1 || all[i] > 2 * PS_MODE_MAX_SIZE
        || edges.active > PS_MODE_MAX_SIZE)
      ps_spelled_mode_fail (self, _ ("A mode’s sizes must be whole numbers from 1 to %d"),
                            PS_MODE_MAX_SIZE);
  if (all[0] <= all[1] && all[1] == all[2] && all[2] <= all[3])
    ps_spelled_mode_fail (self, _ ("A sync pulse must be at least one pixel or one line long"));
  else if (all[0] > all[1] || all[1] > all[2] || all[2] > all[3])
    ps_spelled_mode_fail (self,
                          _ ("“%.0f %.0f %.0f %.0f” does not rise. These are the active size, the "
                             "start of sync, the end of sync and the total, not the porches"),
                          all[0], all[1], all[2], all[3]);
}

/* Both fields get the same whole lines, and the frame one line more. */
static void
split_into_fields (PsSpelledMode *self, PsEdges v)
{
  PsMode *mode = &self->mode;

  mode->v_active = (int) v.active / 2 * 2;
  mode->v_front_porch = ((int) v.sync_start - mode->v_active) / 2;
  mode->v_sync = MAX ((int) (v.sync_end - v.sync_start) / 2, 1);
  mode->v_back_porch = ((int) v.total - mode->v_active) / 2 - mode->v_front_porch - mode->v_sync;
  mode->v_back_porch = MAX (mode->v_back_porch, 0);
  check_edges (self, (PsEdges){ mode->v_active, v.sync_start, v.sync_end,
                                ps_mode_get_v_total (mode) + mode->v_sync });

  int start = mode->v_active + 2 * mode->v_front_porch;
  int end = start + 2 * mode->v_sync;
  int total = ps_mode_get_v_total (mode);

  if (mode->v_active != v.active || start != v.sync_start || end != v.sync_end || total != v.total)
    ps_spelled_mode_remark (self,
                            _ ("The lines %.0f %.0f %.0f %.0f were rounded to %d %d %d %d, since "
                               "the two fields of an interlaced frame share them equally."),
                            v.active, v.sync_start, v.sync_end, v.total, mode->v_active, start, end,
                            total);
}

static char *
describe_clocks (double asked_khz, int stored_khz)
{
  g_autofree char *asked = ps_quantity_format (asked_khz / 1000, PS_UNIT_MHZ, 8);
  g_autofree char *stored = ps_quantity_format (stored_khz / 1000.0, PS_UNIT_MHZ, 3);

  return g_strdup_printf (_ ("The pixel clock of %s was rounded to %s."), asked, stored);
}

char *
ps_mode_describe_rounding (const PsMode *asked, const PsMode *stored)
{
  if (asked->pixel_clock_khz == stored->pixel_clock_khz)
    return NULL;
  return describe_clocks (asked->pixel_clock_khz, stored->pixel_clock_khz);
}

void
ps_spelled_mode_finish (PsSpelledMode *self, double clock_khz, PsEdges h, PsEdges v)
{
  PsMode *mode = &self->mode;

  if (!(round (clock_khz) >= 1 && clock_khz <= PS_MODE_MAX_CLOCK_KHZ))
    ps_spelled_mode_fail (self, _ ("The pixel clock must be from 1 kHz to %d MHz"),
                          PS_MODE_MAX_CLOCK_KHZ / 1000);
  check_edges (self, h);
  check_edges (self, v);
  if (self->problem != NULL)
    return;

  mode->pixel_clock_khz = (int) round (clock_khz);
  mode->h_active = (int) h.active;
  mode->h_front_porch = (int) (h.sync_start - h.active);
  mode->h_sync = (int) (h.sync_end - h.sync_start);
  mode->h_back_porch = (int) (h.total - h.sync_end);
  mode->v_active = (int) v.active;
  mode->v_front_porch = (int) (v.sync_start - v.active);
  mode->v_sync = (int) (v.sync_end - v.sync_start);
  mode->v_back_porch = (int) (v.total - v.sync_end);
  if (mode->interlaced)
    split_into_fields (self, v);
  if (fabs (clock_khz - mode->pixel_clock_khz) > NOISE_KHZ)
    {
      g_autofree char *rounding = describe_clocks (clock_khz, mode->pixel_clock_khz);

      ps_spelled_mode_remark (self, "%s", rounding);
    }
  if (!ps_formula_check_refresh (ps_mode_get_refresh_hz (mode), NULL))
    ps_spelled_mode_remark (self, _ ("No display runs at this rate: check the clock’s unit."));
  if (!self->has_polarity)
    ps_spelled_mode_remark (self, _ ("A sync whose polarity is not given is taken as negative."));
}
