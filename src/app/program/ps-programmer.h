/* Runs jobs one at a time, and shows their progress and outcome. A plan is put to the user and, if
 * agreed, written. The window cannot be closed while anything is being written.
 *
 * Emits "changed" when a job starts or ends, "restore" with the path of a backup when the user
 * wants a damaged chip restored, "tested" with the PsDiagnosis of a connection test, and
 * "panel-finished" with the serial number and the PsWriteResult of each panel in production. */
#pragma once

#include "app/program/ps-device-job.h"

#include <adwaita.h>

#define PS_TYPE_PROGRAMMER (ps_programmer_get_type ())
G_DECLARE_FINAL_TYPE (PsProgrammer, ps_programmer, PS, PROGRAMMER, GtkBox)

void ps_programmer_run (PsProgrammer *self, PsDeviceJob *job);
/* NULL while idle. */
const PsDeviceJob *ps_programmer_get_job (PsProgrammer *self);
gboolean ps_programmer_is_writing (PsProgrammer *self);

/* What the chip was last seen to hold, or NULL. */
GBytes *ps_programmer_get_image (PsProgrammer *self);
/* A sentence that says since when that has not been compared; NULL while the comparison stands. */
const char *ps_programmer_get_lapse (PsProgrammer *self);
/* The document's EDID has changed, so whatever was compared with it no longer counts. */
void ps_programmer_note_edit (PsProgrammer *self);
/* Forgets the chip, since the adapter is now another; @adapter may be NULL. */
void ps_programmer_reset (PsProgrammer *self, const PsAdapterInfo *adapter);
