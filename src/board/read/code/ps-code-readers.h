/* The readers of forms other than C. Each adds nothing, and returns TRUE, for a text that is not of
 * its form. */
#pragma once

#include "board/read/code/trace/ps-code-piece.h"

#define PS_YAML_MAX_NESTING 100

/* Text with a command on each line: panel-mipi-dbi's, and vendors' "RFF 77 01". With @is_pasted,
 * bare numbers count too. */
gboolean ps_command_lines_read (const char *text, gboolean is_pasted, PsPieces *pieces,
                                GError **error);
gboolean ps_esphome_read (const char *text, gboolean is_pasted, PsPieces *pieces, GError **error);
gboolean ps_python_read (const char *text, gboolean is_pasted, PsPieces *pieces, GError **error);
