/* The I2C messages of the capture that an EDID came from. */
#pragma once

#include "capture/i2c/ps-i2c-log.h"

#include <gtk/gtk.h>

void ps_wire_window_present (GtkWindow *parent, const PsI2cLog *log);
