#include "device/eeprom/ps-chip-readout.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-probe.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

/* The segment pointer returns to zero at every STOP, so each piece names its segment. */
static gboolean
read_segment (PsEeprom *eeprom, gsize offset, guint8 *data, gsize length, GError **error)
{
  for (gsize done = 0; done < length;)
    {
      guint8 segment = (offset + done) / PS_CHIP_BANK_SIZE;
      guint8 low = (offset + done) % PS_CHIP_BANK_SIZE;
      gsize count = MIN (length - done, eeprom->bus->caps.max_read);
      const PsI2cMessage messages[] = {
        { PS_I2C_SEGMENT, FALSE, &segment, 1 },
        { PS_CHIP_ADDRESS, FALSE, &low, 1 },
        { PS_CHIP_ADDRESS, TRUE, data + done, count },
      };

      if (!ps_eeprom_transfer (eeprom, messages, G_N_ELEMENTS (messages), error))
        return FALSE;
      done += count;
    }
  return TRUE;
}

static gboolean
read_segment_block (PsEeprom *eeprom, gsize offset, guint8 *block, GError **error)
{
  guint8 again[PS_EDID_BLOCK_SIZE];

  if (g_cancellable_set_error_if_cancelled (eeprom->watcher.cancellable, error)
      || !read_segment (eeprom, offset, block, sizeof again, error)
      || !read_segment (eeprom, offset, again, sizeof again, error))
    return FALSE;
  if (memcmp (block, again, sizeof again) == 0)
    return TRUE;
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BAD_CONTACT,
               _ ("Two reads of block %zu differ, which is a sign of bad contact. Check the cable"),
               offset / PS_EDID_BLOCK_SIZE);
  return FALSE;
}

/* Appends blocks until @bytes has @size or the chip has no more; only a fault is an error. */
static gboolean
append_blocks (PsEeprom *eeprom, gboolean segmented, GByteArray *bytes, gsize size, GError **error)
{
  g_autoptr (GError) failure = NULL;
  guint8 block[PS_EDID_BLOCK_SIZE] = { 0 };

  while (bytes->len < size && (segmented || bytes->len < PS_CHIP_MAX_BANKED_SIZE))
    {
      if (segmented ? !read_segment_block (eeprom, bytes->len, block, &failure)
                    : !ps_eeprom_read_agreed (eeprom, bytes->len, block, sizeof block, &failure))
        break;
      /* The base block again is the chip coming round; a bank may be another device's. */
      if (memcmp (block, bytes->data, sizeof block) == 0
          || (!segmented && !ps_image_block_is_sound (block)))
        break;
      g_byte_array_append (bytes, block, sizeof block);
      ps_eeprom_report (eeprom, bytes->len, size);
    }
  if (failure == NULL || ps_error_is_nak (failure))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

/* Nothing else sends to 0x30: only a sound EDID that claims more than its 256 bytes leads here. */
static gboolean
read_beyond (PsEeprom *eeprom, GByteArray *bytes, gsize size, GError **error)
{
  guint8 byte = 0;

  if (ps_bus_poll (eeprom->bus, PS_CHIP_ADDRESS + 1, NULL)
      && !append_blocks (eeprom, FALSE, bytes, size, error))
    return FALSE;
  if (bytes->len > PS_CHIP_BANK_SIZE || !(eeprom->bus->caps.flags & PS_BUS_EDDC))
    return TRUE;

  gboolean done = append_blocks (eeprom, TRUE, bytes, size, error);

  /* Some displays keep the segment after the STOP, and would show the host the wrong block. */
  if (bytes->len > PS_CHIP_BANK_SIZE || !done)
    read_segment (eeprom, 0, &byte, 1, NULL);
  return done;
}

static char *
describe_shortfall (const PsEeprom *eeprom, gsize have, gsize declared)
{
  gboolean blame_adapter = have == PS_CHIP_BANK_SIZE && !(eeprom->bus->caps.flags & PS_BUS_EDDC);

  return g_strdup_printf (
      blame_adapter ? _ ("The EDID declares %zu blocks, but only %zu could be read. If "
                         "the rest are behind an E-DDC segment pointer, they need another "
                         "adapter")
                    : _ ("The EDID declares %zu blocks, but the chip has only %zu"),
      declared / PS_EDID_BLOCK_SIZE, have / PS_EDID_BLOCK_SIZE);
}

PsReadout *
ps_readout_new (PsBus *bus, const PsChip *chip, const PsWatcher *watcher, GError **error)
{
  PsEeprom eeprom = { bus, watcher != NULL ? *watcher : (PsWatcher){ 0 } };
  g_autoptr (GBytes) image = ps_probe (&eeprom, chip, error);

  if (image == NULL)
    return NULL;

  gsize size = 0;
  const guint8 *data = g_bytes_get_data (image, &size);
  PsImageKind kind = ps_image_classify (data, size);
  gsize declared = ps_image_get_edid_size (data, size);
  g_autoptr (GByteArray) edid = g_byte_array_new ();

  /* Naming too small a part must not cut a dump short. */
  eeprom.layout.known_size = MAX (eeprom.layout.known_size, ps_image_get_period (data, size));
  /* A blank chip repeats itself whatever its size. */
  if (chip != NULL || !ps_image_is_uniform (data, size))
    size = eeprom.layout.known_size;
  g_byte_array_append (edid, data, MIN (size, declared));
  if (kind == PS_IMAGE_EDID && size == PS_CHIP_BANK_SIZE && declared > size
      && !read_beyond (&eeprom, edid, declared, error))
    return NULL;

  PsReadout *self = g_new0 (PsReadout, 1);

  self->layout = eeprom.layout;
  self->kind = kind;
  self->image = edid->len > size ? g_bytes_new (edid->data, edid->len) : g_bytes_new (data, size);
  self->edid = ps_edid_new (edid->data, edid->len);
  if (edid->len < declared)
    self->shortfall = describe_shortfall (&eeprom, edid->len, declared);
  return self;
}

void
ps_readout_free (PsReadout *self)
{
  if (self == NULL)
    return;
  g_bytes_unref (self->image);
  ps_edid_free (self->edid);
  g_free (self->shortfall);
  g_free (self);
}

gsize
ps_readout_count_differences (const PsReadout *self, const PsEdid *edid)
{
  gsize size = ps_edid_get_size (edid);
  gsize common = MIN (size, g_bytes_get_size (self->image));

  return ps_image_count_differences (g_bytes_get_data (self->image, NULL), ps_edid_get_data (edid),
                                     common)
         + size - common;
}

gsize
ps_readout_count_image_differences (const PsReadout *self, GBytes *image)
{
  gsize size = 0;
  gsize held_size = 0;
  const guint8 *data = g_bytes_get_data (image, &size);
  const guint8 *held = g_bytes_get_data (self->image, &held_size);
  gsize count = 0;

  /* Past its end, a chip shows its start again. */
  held_size = MIN (held_size, self->layout.size);
  size = ps_image_get_period (data, size);
  for (gsize i = 0; i < MAX (size, held_size); i++)
    count += data[i % size] != held[i % held_size];
  return count;
}

gboolean
ps_readout_check_covered (const PsReadout *self, const PsEdid *edid, GError **error)
{
  gsize size = ps_edid_get_size (edid);
  gsize declared = (gsize) ps_edid_count_declared_blocks (edid) * PS_EDID_BLOCK_SIZE;

  if (size >= MIN (declared, ps_edid_get_size (self->edid)))
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
               _ ("The file has only %zu of the %zu bytes that it announces. Those match, but the "
                  "rest of the chip’s EDID cannot be verified"),
               size, declared);
  return FALSE;
}

PsEdid *
ps_edid_dup_declared (const PsEdid *edid)
{
  gsize declared = ps_edid_count_declared_blocks (edid) * PS_EDID_BLOCK_SIZE;

  return ps_edid_new (ps_edid_get_data (edid), MIN (ps_edid_get_size (edid), declared));
}
