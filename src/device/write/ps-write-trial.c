#include "device/write/ps-write-trial.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-probe.h"
#include "device/ps-bus-advice.h"

#include <string.h>

#define WINDOW 8
/* A hidden chip cannot be polled. Datasheets promise 5 or 10 ms. */
#define UNSEEN_CYCLE_US 20000
/* The first write to this cell arms the write protection of a 24LCS21 or 24LCS22. */
#define ARMING_OFFSET 0x7f

/* A byte that is alone in its page costs no write cycle of its own. It is taken from the old EDID
 * if it can be, since a controller's copy says nothing of the cells behind that. The choice depends
 * on nothing that a backup does not record. */
static gsize
choose_offset (const guint8 *before, gsize chip_size, GBytes *intended)
{
  gsize size = 0;
  const guint8 *target = g_bytes_get_data (intended, &size);
  gsize page = ps_chip_for_size (chip_size)->max_page;
  gsize end = MIN (size, ps_image_get_edid_size (before, chip_size));

  for (gsize start = 0; start < end; start += page)
    {
      gsize length = MIN (page, end - start);
      gsize at = ps_image_find_difference (before, target, start, start + length);

      if (ps_image_count_differences (before + start, target + start, length) == 1
          && (at != ARMING_OFFSET || before[at] != 0xff))
        return at;
    }
  return ps_image_find_difference (before, target, 0, size);
}

static void
note_cell (PsTrial *self, guint offset_bytes, gsize offset)
{
  self->cells[self->count].offset_bytes = offset_bytes;
  self->cells[self->count++].offset = offset;
}

static void
note_trial_byte (PsTrial *self, const PsLayout *layout, gsize at)
{
  note_cell (self, layout->offset_bytes, at);
  /* A hidden part with one offset byte would take the second, and the data, for two bytes. */
  if (layout->streamed)
    {
      note_cell (self, 1, at / PS_CHIP_BANK_SIZE);
      note_cell (self, 1, (at / PS_CHIP_BANK_SIZE + 1) % PS_CHIP_BANK_SIZE);
    }
}

static gboolean
send_byte (PsTrial *self, PsWriter *writer, gsize offset, guint8 byte, GError **error)
{
  g_autoptr (GError) failure = NULL;
  gboolean done = ps_writer_store (writer, offset, &byte, 1, &failure);

  self->accepted |= !g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NOT_STORED)
                    && !g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNSUPPORTED);
  if (!done)
    g_propagate_error (error, g_steal_pointer (&failure));
  return done;
}

/* The user says that a blank chip takes two offset bytes. If so, it takes this for an offset and
 * stores nothing; if not, one byte has to be put back, where a wide write would have spoiled many.
 */
static gboolean
rule_out_narrow (PsTrial *self, PsWriter *writer, GError **error)
{
  PsLayout wide = writer->eeprom.layout;

  writer->eeprom.layout = (PsLayout){ 1, PS_CHIP_BANK_SIZE };
  note_cell (self, 1, 0);
  if (!send_byte (self, writer, 0, ~writer->before[0], error) || !ps_writer_refresh (writer, error))
    return FALSE;
  if (ps_writer_holds (writer, writer->before))
    {
      writer->eeprom.layout = wide;
      return TRUE;
    }
  *self = (PsTrial){ 0 };
  return ps_probe_fail_width (ps_chip_for_size (wide.known_size), error);
}

static gboolean
fail_unmoved (const PsWriter *writer, gsize at, GError **error)
{
  const PsLayout *layout = &writer->eeprom.layout;
  const char *advice = ps_chip_advise_unprotect (layout->named);

  if (layout->offset_bytes == 1 && ps_image_is_uniform (writer->before, PS_CHIP_BANK_SIZE)
      && (layout->named == NULL || !layout->named->dual_mode))
    g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP,
                 _ ("The blank chip stores nothing. It is write-protected, hidden behind a "
                    "controller, or a 24C32 or larger. %s. To see that a hidden chip is as it was, "
                    "power the panel off and on, and verify it against the backup"),
                 advice);
  else
    g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NOT_STORED,
                 _ ("A trial byte at offset 0x%02zX did not show in a read, so nothing more was "
                    "sent. The chip is either write-protected, or hidden behind a controller that "
                    "answers from its own copy. %s. To tell which, do that, power the panel off "
                    "and on, verify it against the backup, and write again: if the trial still "
                    "does not show, connect to the chip’s own pins"),
                 at, advice);
  return FALSE;
}

/* A part with two offset bytes that was taken for a smaller one shows other cells, hence the
 * window.
 */
static gboolean
read_byte_back (PsWriter *writer, gsize at, gboolean *shown, GError **error)
{
  gsize length = writer->eeprom.layout.width_shown ? 1 : WINDOW;
  gsize start = at - at % length;
  guint8 expected[WINDOW];
  guint8 seen[WINDOW];

  memcpy (expected, writer->before + start, length);
  expected[at - start] = writer->target[at];
  if (!ps_eeprom_read (&writer->eeprom, start, seen, length, error))
    return FALSE;
  *shown = memcmp (seen, expected, length) == 0;
  return TRUE;
}

/* Where the old contents repeat, the trial byte shows whether those are copies or the same cells.
 */
static gboolean
find_true_size (PsWriter *writer, gsize at, GError **error)
{
  PsLayout *layout = &writer->eeprom.layout;

  for (gsize period = ps_image_get_period (writer->before, layout->size); period < layout->size;
       period *= 2)
    {
      /* With its neighbour: a read of nothing but zeros makes some adapters check the line. */
      guint8 pair[2] = { 0 };

      if (!ps_eeprom_read_agreed (&writer->eeprom, (at - at % 2) ^ period, pair, 2, error))
        return FALSE;
      if (pair[at % 2] == writer->target[at])
        {
          layout->size = period;
          writer->current[at & (period - 1)] = writer->target[at];
        }
    }
  return TRUE;
}

/* Two reads have to show it, since one flipped bit can make the old byte look like the new. Finding
 * it again at another offset counts, unless the width is only the user's word. */
static gboolean
look_for_byte (PsWriter *writer, gsize at, gboolean *shown, GError **error)
{
  PsLayout *layout = &writer->eeprom.layout;
  gboolean streamed = layout->streamed;
  gsize size = layout->size;

  layout->streamed = FALSE;

  gboolean done = read_byte_back (writer, at, shown, error);

  if (done && *shown && streamed)
    done = read_byte_back (writer, at, shown, error);
  if (done && *shown)
    done = find_true_size (writer, at, error);
  if (done && *shown && !streamed && layout->size == size)
    done = read_byte_back (writer, at, shown, error);
  layout->streamed = streamed;
  return done;
}

/* Whether the chip shows the byte at @at and its copies, and no other change. */
static gboolean
shows_only (const PsWriter *writer, gsize at)
{
  for (gsize i = 0; i < writer->eeprom.layout.size; i++)
    if (writer->current[i] != writer->before[i]
        && (i % PS_CHIP_MIN_SIZE != at % PS_CHIP_MIN_SIZE
            || writer->current[i] != writer->target[at]))
      return FALSE;
  return writer->current[at] == writer->target[at];
}

static gboolean
try_byte (PsTrial *self, PsWriter *writer, gsize at, GError **error)
{
  PsLayout *layout = &writer->eeprom.layout;
  gboolean shown = FALSE;
  gboolean sized = FALSE;

  note_trial_byte (self, layout, at);
  for (guint attempt = 0; attempt < 2 && !shown; attempt++)
    {
      if (!send_byte (self, writer, at, writer->target[at], error)
          || !look_for_byte (writer, at, &shown, error)
          || (!shown && !ps_writer_refresh (writer, error)))
        return FALSE;
      sized = shown;
      if (shown || ps_writer_holds (writer, writer->before))
        continue;
      /* A byte that went astray would pass for the chip repeating itself. */
      shown = shows_only (writer, at);
      if (!shown)
        {
          *self = (PsTrial){ 0 };
          return ps_writer_fail_not_stored (writer, at, error);
        }
    }
  if (!shown)
    return fail_unmoved (writer, at, error);

  *self = (PsTrial){ 0 };
  writer->current[at] = writer->target[at];
  layout->streamed = FALSE;
  layout->width_shown = TRUE;
  return sized || find_true_size (writer, at, error);
}

static gboolean
check_room (const PsLayout *layout, GBytes *bytes, GError **error)
{
  gsize size = 0;
  const guint8 *intended = g_bytes_get_data (bytes, &size);

  if (ps_image_get_period (intended, size) <= layout->size)
    return TRUE;
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED,
               _ ("There are %zu bytes to write, but the chip turned out to have room for only "
                  "%zu. Remove extension blocks, or fit a larger chip"),
               size, layout->size);
  return FALSE;
}

gboolean
ps_trial_run (PsTrial *self, PsWriter *writer, GBytes *intended, GError **error)
{
  gsize at = choose_offset (writer->before, writer->eeprom.layout.size, intended);

  return (!writer->eeprom.layout.streamed || rule_out_narrow (self, writer, error))
         && try_byte (self, writer, at, error)
         && check_room (&writer->eeprom.layout, intended, error);
}

gboolean
ps_trial_undo (const PsTrial *self, PsWriter *writer, GError **error)
{
  PsBus *bus = writer->eeprom.bus;
  /* Where a NAK can go unseen, so can a lost write. */
  guint rounds = (bus->caps.flags & PS_BUS_SEES_DATA_NAK) ? 1 : 2;

  for (guint i = 0; i < rounds * self->count; i++)
    {
      gsize offset = self->cells[i % self->count].offset;
      PsEeprom unseen = { bus, .layout = { self->cells[i % self->count].offset_bytes } };
      g_autoptr (GError) failure = NULL;

      ps_bus_sleep_us (bus, UNSEEN_CYCLE_US);
      /* A bus that cannot send this has not sent the trial either. */
      if (!ps_eeprom_write (&unseen, offset, writer->before + offset, 1, &failure)
          && !g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNSUPPORTED))
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
    }
  /* The user is about to be told to switch the panel off. */
  if (self->count > 0)
    ps_bus_sleep_us (bus, UNSEEN_CYCLE_US);
  return TRUE;
}

PsTrial
ps_trial_recall (const PsBackup *backup, const PsLayout *layout)
{
  PsTrial self = { 0 };
  gsize size = 0;
  const guint8 *before = g_bytes_get_data (backup->image, &size);

  if (backup->intended == NULL || backup->offset_bytes != layout->offset_bytes
      || size != layout->size || g_bytes_get_size (backup->intended) > size)
    return self;

  gsize at = choose_offset (before, size, backup->intended);

  if (at >= g_bytes_get_size (backup->intended))
    return self;
  if (layout->streamed)
    note_cell (&self, 1, 0); /* of rule_out_narrow() */
  note_trial_byte (&self, layout, at);
  return self;
}
