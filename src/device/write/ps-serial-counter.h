/* The last serial number that was given, kept on disk for each product. */
#pragma once

#include "edid/ps-edid.h"

/* Takes the next number for this manufacturer and product code, at least @least. It is on disk
 * before it is returned, so it is never handed out again. Simulations count on their own. */
gboolean ps_serial_reserve (const PsEdid *edid, gboolean simulated, guint64 least, guint32 *serial,
                            GError **error);
/* The number that ps_serial_reserve would take now. */
gboolean ps_serial_peek (const PsEdid *edid, gboolean simulated, guint64 least, guint32 *serial,
                         GError **error);
