#include "capture/i2c/ps-i2c-log.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <math.h>

PsI2cLog *
ps_i2c_log_new (void)
{
  PsI2cLog *self = g_atomic_rc_box_new0 (PsI2cLog);

  self->messages = g_array_new (FALSE, FALSE, sizeof (PsI2cLogEntry));
  self->bytes = g_byte_array_new ();
  return self;
}

PsI2cLog *
ps_i2c_log_ref (PsI2cLog *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
ps_i2c_log_clear (gpointer data)
{
  PsI2cLog *self = data;

  g_array_unref (self->messages);
  g_byte_array_unref (self->bytes);
  g_free (self->origin);
}

void
ps_i2c_log_unref (PsI2cLog *self)
{
  g_atomic_rc_box_release_full (self, ps_i2c_log_clear);
}

void
ps_i2c_log_begin (PsI2cLog *self, double time_s, guint8 address, gboolean read)
{
  PsI2cLogEntry message = { time_s, address, read, .answered = TRUE, .first = self->bytes->len };

  self->full |= self->messages->len == PS_I2C_MAX_MESSAGES;
  if (!self->full)
    g_array_append_val (self->messages, message);
}

PsI2cLogEntry *
ps_i2c_log_get_last (const PsI2cLog *self)
{
  return self->messages->len > 0
             ? &g_array_index (self->messages, PsI2cLogEntry, self->messages->len - 1)
             : NULL;
}

void
ps_i2c_log_add_byte (PsI2cLog *self, guint8 byte)
{
  PsI2cLogEntry *last = ps_i2c_log_get_last (self);

  self->full |= self->bytes->len == PS_I2C_MAX_BYTES;
  if (last == NULL || self->full)
    return;
  g_byte_array_append (self->bytes, &byte, 1);
  last->size++;
}

void
ps_i2c_log_acknowledge (PsI2cLog *self, gboolean acknowledged)
{
  PsI2cLogEntry *last = ps_i2c_log_get_last (self);

  /* A reader ends each read by not acknowledging, which says nothing about the target. */
  if (last != NULL && last->size == 0)
    last->answered = acknowledged;
  else if (last != NULL && !last->read)
    last->refused |= !acknowledged;
}

gboolean
ps_i2c_log_check (const PsI2cLog *self, GError **error)
{
  if (self->full)
    g_set_error (
        error, PS_ERROR, PS_ERROR_TOO_LARGE,
        _ ("The capture has over %d I2C messages or %d MiB of data. Save a shorter part of it"),
        PS_I2C_MAX_MESSAGES, PS_I2C_MAX_BYTES >> 20);
  return !self->full;
}

char *
ps_i2c_log_describe (const PsI2cLog *self, guint index)
{
  const PsI2cLogEntry *message = &g_array_index (self->messages, PsI2cLogEntry, index);
  GString *text = g_string_new (NULL);
  const char *trouble = !message->answered ? _ ("no answer")
                        : message->broken  ? _ ("broken off")
                        : message->refused ? _ ("refused")
                                           : NULL;

  if (!isnan (message->time_s))
    g_string_append_printf (text, "%11.3f ms  ", message->time_s * 1000);
  g_string_append_printf (text, message->read ? _ ("read  0x%02X") : _ ("write 0x%02X"),
                          message->address);
  for (guint i = 0; i < message->size; i++)
    g_string_append_printf (text, "%s %02X", i == 0 ? ":" : "",
                            self->bytes->data[message->first + i]);
  if (trouble != NULL)
    g_string_append_printf (text, "  (%s)", trouble);
  return g_string_free (text, FALSE);
}
