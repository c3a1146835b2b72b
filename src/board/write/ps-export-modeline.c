/* A modeline, for xorg.conf and xrandr. */
#include "board/write/ps-exporter.h"

#include "timing/ps-modeline.h"

/* Xorg refuses to start if a file holds a modeline outside a section. */
static void
ps_modeline_write_section (PsExporter *self, const char *line, const char *name)
{
  static const char *const outputs[] = {
    [PS_INTERFACE_UNKNOWN] = "eDP", [PS_INTERFACE_LVDS] = "LVDS", [PS_INTERFACE_EDP] = "eDP",
    [PS_INTERFACE_DSI] = "DSI",     [PS_INTERFACE_RGB] = "DPI",   [PS_INTERFACE_SPI] = "SPI",
    [PS_INTERFACE_MCU] = "SPI",
  };

  ps_exporter_print (self, "Section \"Monitor\"\n");
  ps_exporter_comment (self, 1, "This must be the output's name, as xrandr lists it.");
  ps_exporter_print (self,
                     "\tIdentifier \"%s-1\"\n\t%s\n\tOption \"PreferredMode\" \"%s\"\nEndSection\n",
                     outputs[ps_panel_get_interface (self->panel)], line, name);
}

gboolean
ps_export_write_modeline (PsExporter *self, GError **error)
{
  PsMode mode = { 0 };

  if (!ps_exporter_get_mode (self, &mode, error))
    return FALSE;

  g_autofree char *name =
      g_strdup_printf ("%dx%d%s", mode.h_active, mode.v_active, mode.interlaced ? "i" : "");
  g_autofree char *line = ps_modeline_format (&mode, name);
  gboolean for_xorg = ps_exporter_wants (self, ".conf");
  PsMode unused = { 0 };

  /* Where there is nothing to warn of, the file is the one line, ready for a script. */
  if (for_xorg || ps_exporter_count_errors (self) > 0)
    ps_exporter_begin (self, "modeline");
  if (ps_panel_get_mode (self->panel, &unused) == PS_MODE_BASIS_PROPOSED)
    ps_exporter_comment_mode (self, 0, &mode);
  if (for_xorg)
    ps_modeline_write_section (self, line, name);
  else
    ps_exporter_print (self, "%s\n", line);
  return TRUE;
}
