/* The real CH341A driver, over a libusb that is replaced at link time by a model with a clock. */
#pragma once

#include "device/ps-bus.h"
#include "device/sim/ps-eeprom-model.h"

/* The clock and the count start when it is open. */
PsBus *timed_ch341_open (PsEepromModel *model);
guint timed_ch341_count_round_trips (void);
