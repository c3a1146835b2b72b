#include "draw/sequence/ps-diagram-file.h"

#include "core/ps-i18n.h"
#include "panel/ps-panel.h"
#include "sequence/ps-wavedrom.h"

#include <string.h>

const PsChoice ps_diagram_format_choices[] = {
  { PS_DIAGRAM_FORMAT_SVG, "svg", N_ ("SVG picture") },
  { PS_DIAGRAM_FORMAT_PDF, "pdf", N_ ("PDF document") },
  { PS_DIAGRAM_FORMAT_PNG, "png", N_ ("PNG picture") },
  { PS_DIAGRAM_FORMAT_WAVEDROM, "wavedrom", N_ ("WaveDrom JSON") },
  { PS_DIAGRAM_FORMAT_REPORT, "report", N_ ("PDF report") },
  { 0 },
};

const char *
ps_diagram_format_get_extension (PsDiagramFormat format)
{
  static const char *const extensions[] = {
    [PS_DIAGRAM_FORMAT_SVG] = ".svg",    [PS_DIAGRAM_FORMAT_PDF] = ".pdf",
    [PS_DIAGRAM_FORMAT_PNG] = ".png",    [PS_DIAGRAM_FORMAT_WAVEDROM] = ".json",
    [PS_DIAGRAM_FORMAT_REPORT] = ".pdf",
  };

  return extensions[format];
}

gboolean
ps_diagram_format_guess (const char *path, PsDiagramFormat *format)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);

  for (const PsChoice *choice = ps_diagram_format_choices; choice->id != NULL; choice++)
    if (g_str_has_suffix (lower, ps_diagram_format_get_extension (choice->code)))
      {
        *format = choice->code;
        return TRUE;
      }
  return FALSE;
}

gboolean
ps_diagram_path_is_profile (const char *path)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);

  return g_str_has_suffix (lower, PS_PANEL_SUFFIX);
}

char *
ps_diagram_make_title (const char *panel_name, const PsSequence *sequence)
{
  return g_strdup_printf (_ ("%s: %s"), panel_name, sequence->title);
}

GBytes *
ps_diagram_export (const PsSequence *sequence, const PsDiagramView *view, double width,
                   PsDiagramFormat format, const PsTheme *theme, GError **error)
{
  if (format != PS_DIAGRAM_FORMAT_WAVEDROM)
    return ps_diagram_render (sequence, view, width, (PsPictureFormat) format, theme, error);

  char *text = ps_wavedrom_write (sequence, view->title);

  return g_bytes_new_take (text, strlen (text));
}
