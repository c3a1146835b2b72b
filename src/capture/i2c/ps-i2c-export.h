/* What other I2C decoders export: sigrok's annotations, and the tables of Saleae Logic 1 and 2. */
#pragma once

#include "capture/i2c/ps-i2c-log.h"

/* Cheap. */
gboolean ps_i2c_export_sniff (const char *text);
/* Fails with PS_ERROR_WRONG_KIND if it has no message, and with the line if a byte cannot be read.
 */
PsI2cLog *ps_i2c_export_read (const char *text, GError **error);
