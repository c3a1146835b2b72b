/* I2C from the two recorded lines of a capture. */
#pragma once

#include "capture/i2c/ps-i2c-log.h"
#include "capture/measure/ps-capture.h"

/* @scl and @sda name channels. Where one is NULL, it is the channel with which the most bytes come
 * out whole. Fails with PS_ERROR_WRONG_KIND if no two channels carry I2C. */
PsI2cLog *ps_i2c_decode (const PsCapture *capture, const char *scl, const char *sda,
                         GError **error);
