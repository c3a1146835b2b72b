/* What the entries for panel-simple.c and panel-edp.c share. */
#pragma once

#include "board/write/linux/ps-overlay.h"

/* The "kernel" export for eDP. Without an EDID's code to match, it has a compatible of its own. */
gboolean ps_export_write_panel_edp (PsExporter *self, GError **error);
gboolean ps_exporter_has_edid_code (const PsExporter *self);
/* A member of an entry's delays, with its reason. One whose wait is NAN is left out. */
void ps_entry_write_wait (PsExporter *self, guint indent, const char *member, PsNodeWait wait);
/* The bits per color and the size, as panel-simple and panel-edp both have them. */
void ps_entry_write_format (PsExporter *self, guint indent, guint bits_per_color);
/* The element for the driver's @table of compatible strings. */
void ps_entry_write_match (PsExporter *self, const char *table, const char *symbol);
/* Whether a connector has the pins through which the EDID is read over I2C. */
gboolean ps_exporter_has_ddc (const PsExporter *self);
