/* What was said on an I2C bus, decoded from a capture or read from another decoder's export. */
#pragma once

#include <glib.h>

#define PS_I2C_MAX_MESSAGES 1000000
#define PS_I2C_MAX_BYTES (16 * 1024 * 1024)

/* From a START to the next START or STOP. */
typedef struct
{
  double time_s; /* NAN if the source gives none */
  guint8 address;
  gboolean read;
  gboolean answered; /* the address was acknowledged */
  gboolean refused;  /* a byte that was written was not */
  gboolean stopped;  /* a STOP ends it */
  gboolean broken;   /* it ends inside a byte, or the recording does not show all of it */
  guint first;       /* in the log's bytes */
  guint size;
} PsI2cLogEntry;

typedef struct
{
  GArray *messages;
  GByteArray *bytes;
  char *origin;  /* for people: "SCL on D0, SDA on D1" */
  gboolean full; /* a limit above was reached, so it lacks what came after */
} PsI2cLog;

PsI2cLog *ps_i2c_log_new (void);
PsI2cLog *ps_i2c_log_ref (PsI2cLog *self);
void ps_i2c_log_unref (PsI2cLog *self);

void ps_i2c_log_begin (PsI2cLog *self, double time_s, guint8 address, gboolean read);
void ps_i2c_log_add_byte (PsI2cLog *self, guint8 byte);
/* For the address or the byte that came last. */
void ps_i2c_log_acknowledge (PsI2cLog *self, gboolean acknowledged);
/* NULL while there is none. */
PsI2cLogEntry *ps_i2c_log_get_last (const PsI2cLog *self);
/* Fails if it is full. */
gboolean ps_i2c_log_check (const PsI2cLog *self, GError **error);

/* One line for people: "12.345 ms  read 0x50: 00 FF FF". */
char *ps_i2c_log_describe (const PsI2cLog *self, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsI2cLog, ps_i2c_log_unref)
