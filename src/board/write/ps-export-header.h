/* The parts of the C header that describe the power sequence as steps. */
#pragma once

#include "board/write/ps-exporter.h"

/* The rails, the pins, and a table of steps each for power-on and power-off. */
gboolean ps_header_write_steps (PsExporter *exporter, const char *symbol, const char *prefix,
                                GError **error);
