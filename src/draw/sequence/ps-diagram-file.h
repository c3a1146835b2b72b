/* The files that a sequence's diagram can be exported as. */
#pragma once

#include "draw/sequence/ps-diagram.h"

typedef enum
{
  PS_DIAGRAM_FORMAT_SVG = PS_PICTURE_SVG,
  PS_DIAGRAM_FORMAT_PDF = PS_PICTURE_PDF,
  PS_DIAGRAM_FORMAT_PNG = PS_PICTURE_PNG,
  PS_DIAGRAM_FORMAT_WAVEDROM,
  PS_DIAGRAM_FORMAT_REPORT, /* the whole profile with the capture, which ps_report_export writes */
} PsDiagramFormat;

extern const PsChoice ps_diagram_format_choices[];

const char *ps_diagram_format_get_extension (PsDiagramFormat format);
/* By the extension, in any letter case. */
gboolean ps_diagram_format_guess (const char *path, PsDiagramFormat *format);
/* Whether it is a profile's name, which ends like WaveDrom's. */
gboolean ps_diagram_path_is_profile (const char *path);
/* "B116XAN06.1: Power on and off". */
char *ps_diagram_make_title (const char *panel_name, const PsSequence *sequence);
/* Any format but the report. */
GBytes *ps_diagram_export (const PsSequence *sequence, const PsDiagramView *view, double width,
                           PsDiagramFormat format, const PsTheme *theme, GError **error);
