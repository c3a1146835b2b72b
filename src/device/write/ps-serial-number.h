/* What makes an EDID one panel's own: its serial number, serial text and date, in the base block
 * and in a DisplayID product block. */
#pragma once

#include "edid/ps-edid.h"

/* Gives @edid those of @source. Fails if a serial text finds no free descriptor. */
gboolean ps_serial_copy (PsEdid *edid, const PsEdid *source, GError **error);

/* Sets the serial number, and the serial text too. In @pattern a run of # stands for the number,
 * padded with zeros. Without a pattern, an EDID that has a serial text gets the bare number. */
gboolean ps_serial_stamp (PsEdid *edid, guint32 serial, const char *pattern, GError **error);
