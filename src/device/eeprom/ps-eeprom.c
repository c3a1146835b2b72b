#include "device/eeprom/ps-eeprom.h"

#include "core/ps-i18n.h"
#include "device/ps-bus-advice.h"

#include <string.h>

/* Datasheets promise 5 or 10 ms. */
#define BUSY_LIMIT_US 50000
#define POLL_INTERVAL_US 100
#define MIN_ATTEMPTS 3
/* One spoiled read, wherever it falls, leaves two in a row that agree. */
#define MAX_AGREEMENT_READS 4
#define MAX_CHUNK 1024
#define MIN_READ 16
#define MAX_PAUSE_US 10000
#define PAUSE_STEP_US 400
/* Some adapters send a whole transfer after a NAK, so only a short one is sent on the off chance.
 */
#define SHORT_TRANSFER_BYTES 20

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
is_worth_repeating (const GError *error, gboolean busy, guint attempts, gint64 elapsed_us)
{
  if (error->domain != PS_DEVICE_ERROR)
    return FALSE;

  switch (error->code)
    {
    case PS_DEVICE_ERROR_ADDRESS_NAK:
      return attempts < MIN_ATTEMPTS || elapsed_us < BUSY_LIMIT_US;
    case PS_DEVICE_ERROR_DATA_NAK:
      return attempts < MIN_ATTEMPTS;
    /* During a write cycle, any of these may be a driver's word for a NAK. */
    case PS_DEVICE_ERROR_TIMEOUT:
    case PS_DEVICE_ERROR_STUCK:
    case PS_DEVICE_ERROR_PROTOCOL:
      return attempts < MIN_ATTEMPTS || (busy && elapsed_us < BUSY_LIMIT_US);
    default:
      return FALSE;
    }
}

/* Sleeps through a write cycle. With @probing, it closes in on the shortest pause that will do, in
 * small steps, since one too far costs a whole transfer. */
static void
pause_for_cycle (PsEeprom *self, gboolean probing)
{
  const PsWriteCycle *cycle = &self->cycle;
  gint64 gap_us = cycle->enough_us - cycle->too_short_us;
  gint64 pause_us = cycle->enough_us - (probing && gap_us > PAUSE_STEP_US ? gap_us / 4 : 0);
  gint64 left_us = cycle->started_us + MIN (pause_us, MAX_PAUSE_US) - ps_bus_now_us (self->bus);

  if (cycle->running && left_us > 0)
    ps_bus_sleep_us (self->bus, left_us);
}

static void
time_cycle (PsWriteCycle *cycle, gint64 attempt_us, gboolean ready)
{
  gint64 pause_us = MAX (attempt_us - cycle->started_us, 1);

  if (!cycle->running)
    return;
  if (!ready)
    cycle->too_short_us = MAX (cycle->too_short_us, pause_us);
  else if (cycle->enough_us <= cycle->too_short_us || pause_us < cycle->enough_us)
    cycle->enough_us = pause_us;
  cycle->running = !ready;
}

static gboolean
fail_silent (const PsEeprom *self, guint8 address, int code, GError **error)
{
  PsBusKind kind = self->bus->caps.kind;

  g_set_error (error, PS_DEVICE_ERROR, code, _ ("The chip stopped answering at address 0x%02X. %s"),
               address,
               kind == PS_BUS_KIND_WIRED
                   ? _ ("Check the contact, and that it is the part that you take it for")
                   : ps_bus_advise (kind, kind == PS_BUS_KIND_NVIDIA ? PS_SYMPTOM_STUCK
                                                                     : PS_SYMPTOM_NO_ANSWER));
  return FALSE;
}

static gboolean
transfer_patiently (PsEeprom *self, const PsI2cMessage *messages, gsize count, GError **error)
{
  gint64 start_us = ps_bus_now_us (self->bus);

  for (guint attempts = 1;; attempts++)
    {
      g_autoptr (GError) failure = NULL;
      /* Taken first, so that a pause of this process cannot use up the chip's time. */
      gint64 attempt_us = ps_bus_now_us (self->bus);
      gboolean done = ps_bus_transfer (self->bus, messages, count, &failure);

      time_cycle (&self->cycle, attempt_us, done);
      self->has_answered |= done;
      if (done)
        return TRUE;
      if (is_worth_repeating (failure, self->cycle.running, attempts, attempt_us - start_us))
        {
          ps_bus_sleep_us (self->bus, POLL_INTERVAL_US);
          continue;
        }

      self->cycle.running = FALSE;
      if (ps_error_is_nak (failure))
        return fail_silent (self, messages[0].address, failure->code, error);
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
}

gboolean
ps_eeprom_wait (PsEeprom *self, GError **error)
{
  guint8 byte = 0;

  pause_for_cycle (self, TRUE);
  return transfer_patiently (self, &(PsI2cMessage){ PS_CHIP_ADDRESS, TRUE, &byte, 1 }, 1, error);
}

gboolean
ps_eeprom_transfer (PsEeprom *self, const PsI2cMessage *messages, gsize count, GError **error)
{
  gboolean is_short = messages[count - 1].length <= SHORT_TRANSFER_BYTES;

  if (self->cycle.running && self->cycle.enough_us == 0 && !is_short
      && !ps_eeprom_wait (self, error))
    return FALSE;
  pause_for_cycle (self, is_short);
  return transfer_patiently (self, messages, count, error);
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

/* An EDID starts with a zero, which allows offset 0. Any other stream starts just below the top of
 * the chip, from where every part rolls over to its first byte. */
PsLayout
ps_layout_for_stream (gsize size, const guint8 *bank)
{
  return (PsLayout){ 2, size, .streamed = TRUE,
                     .stream_start = bank[0] == 0 ? 0 : 0xff00 | bank[0xff] };
}

static gboolean
read_stream (PsEeprom *self, gsize offset, guint8 *data, gsize length, GError **error)
{
  gsize start = self->layout.stream_start;
  gsize skipped = (PS_CHIP_MAX_SIZE - start) % PS_CHIP_MAX_SIZE + offset;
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
      gsize *max_read = &self->bus->caps.max_read;
      gsize bank = self->layout.offset_bytes == 1 ? PS_CHIP_BANK_SIZE : MAX_CHUNK;
      gsize count = MIN (MIN (length - done, bank - (offset + done) % bank), *max_read);
      g_autoptr (GError) failure = NULL;

      if (!ps_eeprom_read_once (self, offset + done, data + done, count, &failure))
        {
          /* Linux's drivers do not tell their limits. */
          if (count > MIN_READ
              && g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNSUPPORTED))
            {
              *max_read = MAX (count / 2, MIN_READ);
              continue;
            }
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      done += count;
      /* A spot check is not progress. */
      if (length > PS_CHIP_MAX_PAGE)
        ps_eeprom_report (self, done, length);
    }
  return TRUE;
}

gboolean
ps_eeprom_fail_contact (const PsEeprom *self, GError **error)
{
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BAD_CONTACT,
               _ ("Two reads of the chip differ, which is a sign of bad contact. %s"),
               ps_bus_advise (self->bus->caps.kind, PS_SYMPTOM_READS_DIFFER));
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
  return ps_eeprom_fail_contact (self, error);
}

gboolean
ps_eeprom_confirm (PsEeprom *self, gsize offset, const guint8 *data, gsize length, GError **error)
{
  g_autofree guint8 *again = g_malloc0 (length);

  if (!ps_eeprom_read (self, offset, again, length, error))
    return FALSE;
  return memcmp (data, again, length) == 0 || ps_eeprom_fail_contact (self, error);
}

gboolean
ps_eeprom_write (PsEeprom *self, gsize offset, const guint8 *data, gsize length, GError **error)
{
  guint8 buffer[2 + PS_CHIP_MAX_PAGE];
  PsI2cMessage message = seek_message (&self->layout, offset, buffer);

  g_assert (length <= PS_CHIP_MAX_PAGE);
  memcpy (buffer + message.length, data, length);
  message.length += length;
  if (!ps_eeprom_transfer (self, &message, 1, error))
    return FALSE;
  self->cycle.running = TRUE;
  self->cycle.started_us = ps_bus_now_us (self->bus);
  return (self->bus->caps.flags & PS_BUS_SEES_EVERY_ACK) || ps_eeprom_wait (self, error);
}
