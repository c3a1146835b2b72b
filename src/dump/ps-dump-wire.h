/* The EDID that a host received over I2C. */
#pragma once

#include "capture/i2c/ps-i2c-log.h"
#include "dump/ps-dump.h"

/* What stands for a byte that was never read. An idle bus reads so. */
#define PS_WIRE_UNREAD 0xff

/* Decodes the I2C of a logic analyser's or an oscilloscope's file. It fails with
 * PS_ERROR_WRONG_KIND if the file is none. */
typedef PsI2cLog *(*PsWireDecoder) (GBytes *file, GError **error);

/* Lets ps_dump_read open captures. Reading them needs libarchive, which the quick program does
 * without, so each program says at its start how it is done. */
void ps_dump_set_wire_decoder (PsWireDecoder decoder);
/* The decoder of those that link it. */
PsI2cLog *ps_wire_decode_capture (GBytes *file, GError **error);

/* One EDID, whose blocks are those that the host read from. It may be damaged, or no EDID at all.
 */
PsDumps *ps_dump_read_wire (PsI2cLog *log, GError **error);
/* For a file in which no EDID is written out; @text is its text, or NULL. Returns NULL without an
 * error if it is no capture. */
PsDumps *ps_dump_read_capture (GBytes *file, const char *text, GError **error);
