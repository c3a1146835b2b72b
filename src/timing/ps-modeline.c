#include "timing/ps-modeline.h"

char *
ps_modeline_format (const PsMode *mode, const char *name)
{
  int fields = mode->interlaced ? 2 : 1;
  int h_start = mode->h_active + mode->h_border + mode->h_front_porch;
  int v_start = mode->v_active + fields * (mode->v_border + mode->v_front_porch);
  char rate[G_ASCII_DTOSTR_BUF_SIZE];

  g_ascii_formatd (rate, sizeof rate, "%.2f", ps_mode_get_refresh_hz (mode));

  g_autofree char *label = name != NULL
                               ? g_strdup (name)
                               : g_strdup_printf ("%dx%d%s_%s", mode->h_active, mode->v_active,
                                                  mode->interlaced ? "i" : "", rate);

  /* xorg.conf has no escapes. */
  for (char *c = label; *c != '\0'; c++)
    if (*c == '"' || g_ascii_iscntrl (*c))
      *c = '_';
  return g_strdup_printf ("Modeline \"%s\" %d.%03d %d %d %d %d %d %d %d %d %chsync %cvsync%s",
                          label, mode->pixel_clock_khz / 1000, mode->pixel_clock_khz % 1000,
                          mode->h_active, h_start, h_start + mode->h_sync,
                          ps_mode_get_h_total (mode), mode->v_active, v_start,
                          v_start + fields * mode->v_sync, ps_mode_get_v_total (mode),
                          mode->h_sync_positive ? '+' : '-', mode->v_sync_positive ? '+' : '-',
                          mode->interlaced ? " interlace" : "");
}
