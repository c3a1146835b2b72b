/* A modeline, for xorg.conf and xrandr. */
#include "board/write/ps-exporter.h"

#include "timing/ps-modeline.h"

gboolean
ps_export_write_modeline (PsExporter *self, GError **error)
{
  PsMode mode = { 0 };

  if (!ps_exporter_get_mode (self, &mode, error))
    return FALSE;

  g_autofree char *name =
      g_strdup_printf ("%dx%d%s", mode.h_active, mode.v_active, mode.interlaced ? "i" : "");
  g_autofree char *line = ps_modeline_format (&mode, name);
  PsMode unused = { 0 };

  /* Where there is nothing to warn of, the file is the one line, ready for a script. */
  if (ps_exporter_count_errors (self) > 0)
    ps_exporter_begin (self, "modeline");
  if (ps_panel_get_mode (self->panel, &unused) == PS_MODE_BASIS_PROPOSED)
    ps_exporter_comment_mode (self, 0, &mode);
  ps_exporter_print (self, "%s\n", line);
  return TRUE;
}
