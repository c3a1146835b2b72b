#include "timing/ps-mode.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"

#include <math.h>
#include <string.h>

int
ps_mode_get_h_total (const PsMode *self)
{
  return self->h_active + self->h_front_porch + self->h_sync + self->h_back_porch
         + 2 * self->h_border;
}

int
ps_mode_get_v_total (const PsMode *self)
{
  int blanking = self->v_front_porch + self->v_sync + self->v_back_porch + 2 * self->v_border;

  if (!self->interlaced)
    return self->v_active + blanking;

  /* Each field has half a line more, except in CTA-861's 1250-line format, VIC 39. */
  gboolean whole_lines = self->v_active == 1080 && self->v_front_porch == 23 && self->v_sync == 5
                         && self->v_back_porch == 57;

  return self->v_active + 2 * blanking + (whole_lines ? 0 : 1);
}

double
ps_mode_get_line_rate_khz (const PsMode *self)
{
  int h_total = ps_mode_get_h_total (self);

  return h_total > 0 ? (double) self->pixel_clock_khz / h_total : 0;
}

double
ps_mode_get_refresh_hz (const PsMode *self)
{
  int v_total = ps_mode_get_v_total (self);
  int fields = self->interlaced ? 2 : 1;

  return v_total > 0 ? ps_mode_get_line_rate_khz (self) * 1000 * fields / v_total : 0;
}

gboolean
ps_mode_set_refresh_hz (PsMode *self, double refresh_hz, GError **error)
{
  double frames_hz = self->interlaced ? refresh_hz / 2 : refresh_hz;
  double clock_khz =
      round (frames_hz * ps_mode_get_h_total (self) * ps_mode_get_v_total (self) / 1000);

  if (!(clock_khz >= 1 && clock_khz <= PS_MODE_MAX_CLOCK_KHZ))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("The refresh rate must give a pixel clock from 1 kHz to %d MHz"),
                   PS_MODE_MAX_CLOCK_KHZ / 1000);
      return FALSE;
    }
  self->pixel_clock_khz = (int) clock_khz;
  return TRUE;
}

void
ps_mode_fold_borders (PsMode *self)
{
  self->h_front_porch += self->h_border;
  self->h_back_porch += self->h_border;
  self->v_front_porch += self->v_border;
  self->v_back_porch += self->v_border;
  self->h_border = self->v_border = 0;
}

gboolean
ps_mode_equal (const PsMode *a, const PsMode *b)
{
  return memcmp (a, b, sizeof (PsMode)) == 0;
}

char *
ps_mode_describe (const PsMode *self)
{
  g_autofree char *rate = ps_quantity_format (ps_mode_get_refresh_hz (self), PS_UNIT_HZ, 2);

  /* Translators: width, height, "i" if interlaced, refresh rate */
  return g_strdup_printf (_ ("%d×%d%s at %s"), self->h_active, self->v_active,
                          self->interlaced ? "i" : "", rate);
}
