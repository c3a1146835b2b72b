/* The two halves of the ESP-IDF export. */
#pragma once

#include "board/write/ps-exporter.h"

/* Initializers for the structures of esp_lcd that fit the panel's interface. @command_bits is the
 * width of its commands. */
gboolean ps_esp_idf_write_bus (PsExporter *self, const char *prefix, guint command_bits,
                               GError **error);
