/* What the exports that describe a video signal share. */
#pragma once

#include "board/write/ps-exporter.h"

/* The syncs are the mode's. DE and the clock edge are an RGB panel's; on other links DE is active
 * high, and the clock's edge is unknown. */
PsPolarities ps_exporter_get_polarities (const PsExporter *self);
/* The same, and the export is INCOMPLETE if an RGB panel depends on one that is not known. */
PsPolarities ps_exporter_require_polarities (PsExporter *self, guint indent);

/* The mode for a target that sends one pixel in each clock and is set by its figures. Refuses one
 * that the target cannot hold. */
gboolean ps_exporter_get_target_mode (const PsExporter *self, PsConvention convention, PsMode *mode,
                                      GError **error);
/* The properties of a devicetree's timing node, with or without hactive and vactive. */
void ps_exporter_write_timing_properties (PsExporter *self, guint indent, const PsMode *mode,
                                          const PsPolarities *polarities, gboolean with_size);

/* For a target that only sets up video: warns that the panel's power sequence and commands are left
 * to the board, if it has any, lists the limits, and points to the export @instead. */
void ps_exporter_leave_sequence (PsExporter *self, const char *target, const char *instead);
/* "AT070TN92", for the names of macros. */
char *ps_exporter_make_prefix (const PsExporter *self);

/* The part of a controller's memory that the glass shows. */
typedef struct
{
  int width;
  int height;
  int column;
  int row;
} PsMemoryWindow;

gboolean ps_exporter_get_window (const PsExporter *self, PsMemoryWindow *window, GError **error);
/* The typical clock, or else the fastest. Without either it is 0, and the export INCOMPLETE. */
guint32 ps_exporter_require_spi_clock_hz (PsExporter *self, guint indent);
/* Without a mode it is 0, and the export INCOMPLETE. */
int ps_exporter_require_spi_mode (PsExporter *self, guint indent);
