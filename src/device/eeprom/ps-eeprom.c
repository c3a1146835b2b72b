#include "device/eeprom/ps-eeprom.h"

#include "core/ps-i18n.h"

#include <string.h>

/* Datasheets promise 5 or 10 ms. */
#define BUSY_LIMIT_US 50000
#define POLL_INTERVAL_US 100
#define MIN_ATTEMPTS 3
/* One spoiled read, wherever it falls, leaves two in a row that agree. */
#define MAX_AGREEMENT_READS 4
#define MAX_CHUNK 256

const char *
ps_stage_get_label (PsStage stage)
{
  static const char *const labels[] = {
    [PS_STAGE_READING] = N_ ("Reading the chip"),
    [PS_STAGE_WRITING] = N_ ("Writing"),
    [PS_STAGE_VERIFYING] = N_ ("Reading back"),
    [PS_STAGE_ROLLING_BACK] = N_ ("Putting the old contents back"),
  };

  return _ (labels[stage]);
}

void
ps_eeprom_report (const PsEeprom *self, gsize done, gsize total)
{
  if (self->watcher.progress != NULL)
    self->watcher.progress (self->stage, (double) done / (double) total, self->watcher.user_data);
}

static gboolean
is_worth_repeating (const GError *error, guint attempts, gint64 elapsed_us)
{
  if (error->domain != PS_DEVICE_ERROR)
    return FALSE;

  switch (error->code)
    {
    case PS_DEVICE_ERROR_ADDRESS_NAK:
      return attempts < MIN_ATTEMPTS || elapsed_us < BUSY_LIMIT_US;
    case PS_DEVICE_ERROR_DATA_NAK:
    case PS_DEVICE_ERROR_TIMEOUT:
    case PS_DEVICE_ERROR_STUCK:
    case PS_DEVICE_ERROR_PROTOCOL:
      return attempts < MIN_ATTEMPTS;
    default:
      return FALSE;
    }
}

gboolean
ps_eeprom_transfer (PsEeprom *self, const PsI2cMessage *messages, gsize count, GError **error)
{
  gint64 start_us = ps_bus_now_us (self->bus);

  for (guint attempts = 1;; attempts++)
    {
      g_autoptr (GError) failure = NULL;
      /* Taken first, so that a pause of this process cannot use up the chip's time. */
      gint64 elapsed_us = ps_bus_now_us (self->bus) - start_us;

      if (ps_bus_transfer (self->bus, messages, count, &failure))
        return TRUE;
      if (is_worth_repeating (failure, attempts, elapsed_us))
        {
          ps_bus_sleep_us (self->bus, POLL_INTERVAL_US);
          continue;
        }

      if (ps_error_is_nak (failure))
        g_set_error (error, PS_DEVICE_ERROR, failure->code,
                     _ ("The chip stopped answering at address 0x%02X. Check the contact, and that "
                        "it is the part that you take it for"),
                     messages[0].address);
      else
        g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
}

gboolean
ps_eeprom_wait (PsEeprom *self, GError **error)
{
  guint8 byte = 0;

  return ps_eeprom_transfer (self, &(PsI2cMessage){ PS_CHIP_ADDRESS, TRUE, &byte, 1 }, 1, error);
}

static PsI2cMessage
seek_message (const PsLayout *layout, gsize offset, guint8 *buffer)
{
  if (layout->offset_bytes == 1)
    {
      buffer[0] = offset & 0xff;
      return (PsI2cMessage){ PS_CHIP_ADDRESS + offset / PS_CHIP_BANK_SIZE, FALSE, buffer, 1 };
    }
  buffer[0] = offset >> 8;
  buffer[1] = offset & 0xff;
  return (PsI2cMessage){ PS_CHIP_ADDRESS, FALSE, buffer, 2 };
}

gboolean
ps_eeprom_read_once (PsEeprom *self, gsize offset, guint8 *data, gsize length, GError **error)
{
  guint8 buffer[2];
  PsI2cMessage seek = seek_message (&self->layout, offset, buffer);
  PsI2cMessage messages[] = { seek, { seek.address, TRUE, data, length } };

  if (g_cancellable_set_error_if_cancelled (self->watcher.cancellable, error))
    return FALSE;
  /* Apart, a part that took the offset for a write is waited for, not written again and again. */
  if (self->layout.streamed && !(self->bus->caps.flags & PS_BUS_REPEATED_START))
    return ps_eeprom_transfer (self, &messages[0], 1, error)
           && ps_eeprom_transfer (self, &messages[1], 1, error);
  return ps_eeprom_transfer (self, messages, 2, error);
}

/* Starts just below the top of the chip, from where every part rolls over to its first byte. */
static gboolean
read_stream (PsEeprom *self, gsize offset, guint8 *data, gsize length, GError **error)
{
  gsize start = 0xff00 | self->layout.byte_at_ff;
  gsize skipped = PS_CHIP_MAX_SIZE - start + offset;
  gsize total = skipped + length;
  g_autofree guint8 *stream = g_malloc0 (total);

  if (!ps_eeprom_read_once (self, start, stream, 1, error))
    return FALSE;
  for (gsize done = 1; done < total;)
    {
      gsize count = MIN (total - done, MIN (self->bus->caps.max_read, MAX_CHUNK));
      PsI2cMessage more = { PS_CHIP_ADDRESS, TRUE, stream + done, count };

      if (g_cancellable_set_error_if_cancelled (self->watcher.cancellable, error)
          || !ps_eeprom_transfer (self, &more, 1, error))
        return FALSE;
      done += count;
      ps_eeprom_report (self, done, total);
    }
  memcpy (data, stream + skipped, length);
  return TRUE;
}

gboolean
ps_eeprom_read (PsEeprom *self, gsize offset, guint8 *data, gsize length, GError **error)
{
  if (self->layout.streamed)
    return read_stream (self, offset, data, length, error);

  for (gsize done = 0; done < length;)
    {
      gsize left_in_bank = PS_CHIP_BANK_SIZE - (offset + done) % PS_CHIP_BANK_SIZE;
      gsize count = MIN (MIN (length - done, left_in_bank), self->bus->caps.max_read);

      if (!ps_eeprom_read_once (self, offset + done, data + done, count, error))
        return FALSE;
      done += count;
      /* A spot check is not progress. */
      if (length > PS_CHIP_MAX_PAGE)
        ps_eeprom_report (self, done, length);
    }
  return TRUE;
}

static gboolean
fail_contact (GError **error)
{
  g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BAD_CONTACT,
                       _ ("Two reads of the chip differ, which is a sign of bad contact. Check the "
                          "clip, the ground wire and the pull-up resistors"));
  return FALSE;
}

gboolean
ps_eeprom_read_agreed (PsEeprom *self, gsize offset, guint8 *data, gsize length, GError **error)
{
  g_autofree guint8 *previous = g_malloc0 (length);

  for (guint reads = 0; reads < MAX_AGREEMENT_READS; reads++)
    {
      if (!ps_eeprom_read (self, offset, data, length, error))
        return FALSE;
      if (reads > 0 && memcmp (data, previous, length) == 0)
        return TRUE;
      memcpy (previous, data, length);
    }
  return fail_contact (error);
}

gboolean
ps_eeprom_confirm (PsEeprom *self, gsize offset, const guint8 *data, gsize length, GError **error)
{
  g_autofree guint8 *again = g_malloc0 (length);

  if (!ps_eeprom_read (self, offset, again, length, error))
    return FALSE;
  return memcmp (data, again, length) == 0 || fail_contact (error);
}

gboolean
ps_eeprom_write (PsEeprom *self, gsize offset, const guint8 *data, gsize length, GError **error)
{
  guint8 buffer[2 + PS_CHIP_MAX_PAGE];
  PsI2cMessage message = seek_message (&self->layout, offset, buffer);

  g_assert (length <= PS_CHIP_MAX_PAGE);
  memcpy (buffer + message.length, data, length);
  message.length += length;
  return ps_eeprom_transfer (self, &message, 1, error) && ps_eeprom_wait (self, error);
}
