#include "timing/ps-mode-json.h"

#include <math.h>

static double
round_rate (double rate)
{
  return round (rate * 1e6) / 1e6;
}

void
ps_mode_put_json (JsonObject *object, const PsMode *mode)
{
  const struct
  {
    const char *key;
    double value;
  } numbers[] = {
    { "pixel_clock_khz", mode->pixel_clock_khz },
    { "h_active", mode->h_active },
    { "h_front_porch", mode->h_front_porch },
    { "h_sync", mode->h_sync },
    { "h_back_porch", mode->h_back_porch },
    { "h_border", mode->h_border },
    { "h_total", ps_mode_get_h_total (mode) },
    { "v_active", mode->v_active },
    { "v_front_porch", mode->v_front_porch },
    { "v_sync", mode->v_sync },
    { "v_back_porch", mode->v_back_porch },
    { "v_border", mode->v_border },
    { "v_total", ps_mode_get_v_total (mode) },
    { "refresh_hz", round_rate (ps_mode_get_refresh_hz (mode)) },
    { "line_rate_khz", round_rate (ps_mode_get_line_rate_khz (mode)) },
  };

  json_object_set_boolean_member (object, "interlaced", mode->interlaced);
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    json_object_set_double_member (object, numbers[i].key,
                                   mode->pixel_clock_khz > 0 ? numbers[i].value : NAN);
  json_object_set_boolean_member (object, "h_sync_positive", mode->h_sync_positive);
  json_object_set_boolean_member (object, "v_sync_positive", mode->v_sync_positive);
}
