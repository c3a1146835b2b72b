/* "Narrow" parts take one offset byte, "wide" parts two. One byte sent to a wide part is harmless.
 * Two sent to a narrow part are a write if a STOP follows, so they are sent only before a true
 * repeated START, or with a second byte that the part already holds there. */
#include "device/eeprom/ps-chip-probe.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-image.h"

#include <string.h>

#define LAST_CHIP_ADDRESS 0x57

/* A landmark is a stretch of bytes that would look different from another offset. */
#define LANDMARK_SIZE 8
#define LANDMARK_MAX_SHIFT 3
#define NO_LANDMARK G_MAXSIZE
/* Reaches past the EDID header, and the serial number too where the adapter allows. */
#define SAMPLE_SIZE 15
#define LONG_SAMPLE_SIZE 24
/* The EDID, and the start of any firmware behind it. */
#define WIDE_SEARCH_SIZE (2 * PS_CHIP_BANK_SIZE)

typedef struct
{
  PsEeprom *eeprom;
  const PsChip *named;
  guint8 *data; /* room for the largest chip */
  gsize have;   /* bytes of it that have been read once */
} Probe;

static gboolean
answers (PsEeprom *eeprom, guint8 address)
{
  /* Twice, since a NAK can be a passing fault. */
  for (guint attempt = 0; attempt < 2; attempt++)
    if (ps_bus_poll (eeprom->bus, address, NULL))
      return TRUE;
  return FALSE;
}

static gboolean
find_chip (PsEeprom *eeprom, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (ps_eeprom_wait (eeprom, &failure))
    return TRUE;
  if (!ps_error_is_nak (failure))
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }

  for (guint8 address = PS_CHIP_ADDRESS + 1; address <= LAST_CHIP_ADDRESS; address++)
    if (answers (eeprom, address))
      {
        g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_CHIP,
                     _ ("No chip answers at address 0x50, where hosts look for the EDID, but one "
                        "does at 0x%02X. Connect its pins A0, A1 and A2 to ground"),
                     address);
        return FALSE;
      }
  g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_CHIP,
                       _ ("No chip answers at address 0x50. Check its supply and ground, that SDA "
                          "and SCL are not swapped, and that both have pull-up resistors"));
  return FALSE;
}

/* With SDA held low, or an adapter that misses NAKs, an empty bus reads like a blank chip. */
static gboolean
rule_out_empty_bus (PsEeprom *eeprom, GError **error)
{
  if (!ps_bus_poll (eeprom->bus, PS_I2C_NOBODY, NULL))
    return TRUE;
  g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_CHIP,
                       _ ("Every address seems to answer, so this is an empty or shorted bus and "
                          "not a blank chip. Check SDA and its pull-up resistor"));
  return FALSE;
}

static gsize
find_landmark (const guint8 *data, gsize size)
{
  for (gsize at = 0; at + LANDMARK_MAX_SHIFT + LANDMARK_SIZE <= size; at++)
    if (!ps_image_is_uniform (data + at + LANDMARK_MAX_SHIFT, LANDMARK_SIZE))
      return at;
  return NO_LANDMARK;
}

/* Whether the landmark moves with the offset. Out of order, so that a part that ignores the
 * offset and reads on cannot pass. */
static gboolean
test_offsets (Probe *self, gsize landmark, gboolean *passed, GError **error)
{
  static const gsize shifts[] = { LANDMARK_MAX_SHIFT, 0, 1 };
  guint8 seen[LANDMARK_SIZE];

  *passed = landmark != NO_LANDMARK;
  for (gsize i = 0; *passed && i < G_N_ELEMENTS (shifts); i++)
    {
      if (!ps_eeprom_read_once (self->eeprom, landmark + shifts[i], seen, sizeof seen, error))
        return FALSE;
      *passed = memcmp (seen, self->data + landmark + shifts[i], sizeof seen) == 0;
    }
  return TRUE;
}

/* Whether a chip that looks blank through one offset byte shows anything through two. */
static gboolean
hides_data (Probe *self)
{
  static const guint8 highs[] = { 0xff, 0x00, 0x01 };
  PsEeprom wide = *self->eeprom;
  guint8 seen[SAMPLE_SIZE];

  wide.layout.offset_bytes = 2;
  for (gsize i = 0; i < G_N_ELEMENTS (highs); i++)
    {
      gsize offset = (gsize) highs[i] << 8 | self->data[highs[i]];

      if (!ps_eeprom_read_once (&wide, offset, seen, sizeof seen, NULL))
        return FALSE;
      if (!ps_image_is_uniform (seen, sizeof seen) || seen[0] != self->data[0xff])
        return TRUE;
    }
  return FALSE;
}

/* Needs a true repeated START. Leaves @self as it was unless the part is wide. */
static gboolean
try_wide (Probe *self, gboolean *passed, GError **error)
{
  guint8 data[WIDE_SEARCH_SIZE] = { 0 };
  PsEeprom wide = *self->eeprom;
  Probe trial = { .eeprom = &wide, .data = data };
  g_autoptr (GError) failure = NULL;

  *passed = FALSE;
  wide.layout.offset_bytes = 2;
  if (!ps_eeprom_read (&wide, 0, data, sizeof data, &failure)
      || !test_offsets (&trial, find_landmark (data, sizeof data), passed, &failure))
    {
      *passed = FALSE;
      /* A protected narrow part may refuse the second byte. */
      if (ps_error_is_nak (failure))
        return TRUE;
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }

  if (*passed)
    {
      self->eeprom->layout = (PsLayout){ 2, PS_CHIP_MIN_WIDE_SIZE, .width_shown = TRUE };
      self->have = sizeof data;
      memcpy (self->data, data, sizeof data);
    }
  return TRUE;
}

gboolean
ps_probe_fail_width (const PsChip *named, GError **error)
{
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED,
               named->offset_bytes == 2
                   ? _ ("The chip takes one-byte offsets, so it is not a %s but a 24C16 or smaller")
                   : _ ("The chip takes two-byte offsets, so it is not a %s but a 24C32 or larger"),
               named->name);
  return FALSE;
}

static gboolean
fail_inconsistent (const Probe *self, GError **error)
{
  if (self->named != NULL || (self->eeprom->bus->caps.flags & PS_BUS_REPEATED_START))
    g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BAD_CONTACT,
                         _ ("Two reads of the chip differ, which is a sign of bad contact or of a "
                            "different part. Check the clip, the ground wire, the pull-up "
                            "resistors and the marking"));
  else
    g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP,
                         _ ("Two reads of the chip differ. Either the contact is bad, or it is a "
                            "24C32 or larger, which this adapter cannot find out safely"));
  return FALSE;
}

static gboolean
start_stream (Probe *self, GError **error)
{
  guint8 first = self->data[0xff];
  guint8 second = 0;

  /* If the part is narrow after all, this byte is written to it, so a misread must not count. */
  if (!ps_eeprom_read (self->eeprom, 0xff, &second, 1, error)
      || (second != first && !ps_eeprom_read (self->eeprom, 0xff, &first, 1, error)))
    return FALSE;
  self->eeprom->layout = (PsLayout){ 2, self->named->size, .streamed = TRUE, .byte_at_ff = first };
  self->have = 0;
  return TRUE;
}

static gboolean
find_width (Probe *self, GError **error)
{
  gboolean named_wide = self->named != NULL && self->named->offset_bytes == 2;
  gboolean narrow = FALSE;
  gboolean wide = FALSE;

  self->eeprom->layout = (PsLayout){ 1, PS_CHIP_BANK_SIZE };
  self->have = PS_CHIP_BANK_SIZE;
  if (!ps_eeprom_read (self->eeprom, 0, self->data, self->have, error))
    return FALSE;

  gsize landmark = find_landmark (self->data, self->have);
  gboolean featureless = landmark == NO_LANDMARK;

  if ((featureless && !rule_out_empty_bus (self->eeprom, error))
      || !test_offsets (self, landmark, &narrow, error))
    return FALSE;
  if ((self->eeprom->bus->caps.flags & PS_BUS_REPEATED_START)
      && (featureless ? hides_data (self) : !narrow || named_wide)
      && !try_wide (self, &wide, error))
    return FALSE;

  if (wide)
    return self->named == NULL || named_wide || ps_probe_fail_width (self->named, error);
  if (named_wide)
    return narrow ? ps_probe_fail_width (self->named, error) : start_stream (self, error);
  return narrow || featureless || fail_inconsistent (self, error);
}

/* A read that runs past the last bank comes round to the first. Looking there leaves other
 * devices at 0x51 to 0x57 alone unless the chip itself points to them. */
static gboolean
has_next_bank (Probe *self, gboolean *found, GError **error)
{
  PsEeprom *eeprom = self->eeprom;
  gsize size = eeprom->layout.size;
  gsize length = MIN (LONG_SAMPLE_SIZE, eeprom->bus->caps.max_read - 1);
  guint8 address = PS_CHIP_ADDRESS + size / PS_CHIP_BANK_SIZE;
  guint8 past[1 + LONG_SAMPLE_SIZE];
  guint8 next[LONG_SAMPLE_SIZE];

  *found = FALSE;
  for (guint attempt = 0; attempt < 2 && !*found; attempt++)
    {
      if (!ps_eeprom_read_once (eeprom, size - 1, past, 1 + length, error))
        return FALSE;
      if (memcmp (past + 1, self->data, length) == 0)
        {
          /* No wide part comes round this soon, but a blank start looks the same either way. */
          eeprom->layout.width_shown = find_landmark (self->data, length) != NO_LANDMARK;
          *found = self->named == NULL && ps_image_is_uniform (self->data, length)
                   && answers (eeprom, address);
          return TRUE;
        }
      if (!answers (eeprom, address))
        return TRUE;
      if (!ps_eeprom_read_agreed (eeprom, size, next, length, error))
        return FALSE;
      *found = memcmp (past + 1, next, length) == 0;
    }
  return TRUE;
}

/* A wide part ignores the offset bits that it has no use for. */
static gboolean
has_upper_half (Probe *self, gboolean *found, GError **error)
{
  gsize landmark = find_landmark (self->data, self->have);
  guint8 seen[LONG_SAMPLE_SIZE];

  *found = FALSE;
  if (landmark == NO_LANDMARK)
    return TRUE;

  gsize length = MIN (sizeof seen, self->have - landmark);

  if (!ps_eeprom_read_agreed (self->eeprom, self->eeprom->layout.size + landmark, seen, length,
                              error))
    return FALSE;
  *found = memcmp (seen, self->data + landmark, length) != 0;
  return TRUE;
}

static gboolean
find_size (Probe *self, GError **error)
{
  PsLayout *layout = &self->eeprom->layout;
  gboolean narrow = layout->offset_bytes == 1;

  if (self->named != NULL)
    layout->size = MAX (layout->size, self->named->size);
  while (layout->size < (narrow ? PS_CHIP_MAX_BANKED_SIZE : PS_CHIP_MAX_SIZE))
    {
      gboolean more = FALSE;

      if (!(narrow ? has_next_bank : has_upper_half) (self, &more, error))
        return FALSE;
      if (!more)
        break;
      layout->size *= 2;
    }
  return TRUE;
}

/* Reads what has not been read yet, and then from @start again. */
static gboolean
read_twice (Probe *self, gsize start, GError **error)
{
  gsize size = self->eeprom->layout.size;
  gsize have = self->have;

  self->have = size;
  return start == size
         || (ps_eeprom_read (self->eeprom, have, self->data + have, size - have, error)
             && ps_eeprom_confirm (self->eeprom, start, self->data + start, size - start, error));
}

/* Only a wide part can go on for more than 2 KiB without repeating itself. */
static gboolean
settle_stream (Probe *self, GError **error)
{
  if (!read_twice (self, 0, error))
    return FALSE;
  if (ps_image_is_uniform (self->data, self->have))
    return TRUE;
  if (ps_image_get_period (self->data, self->have) < PS_CHIP_MIN_WIDE_SIZE)
    return ps_probe_fail_width (self->named, error);
  self->eeprom->layout.streamed = FALSE;
  self->eeprom->layout.width_shown = TRUE;
  return find_size (self, error) && read_twice (self, self->have, error);
}

GBytes *
ps_probe (PsEeprom *eeprom, const PsChip *named, GError **error)
{
  g_autofree guint8 *data = g_malloc0 (PS_CHIP_MAX_SIZE);
  Probe self = { eeprom, named, data };
  PsLayout *layout = &eeprom->layout;

  eeprom->stage = PS_STAGE_READING;
  if (!find_chip (eeprom, error) || !find_width (&self, error))
    return NULL;
  if (layout->streamed ? !settle_stream (&self, error)
                       : !find_size (&self, error) || !read_twice (&self, 0, error))
    return NULL;

  layout->known_size = named != NULL ? named->size : ps_image_get_period (data, layout->size);
  if (layout->offset_bytes == 2)
    layout->known_size = MAX (layout->known_size, PS_CHIP_MIN_WIDE_SIZE);
  return g_bytes_new (data, layout->size);
}

gboolean
ps_probe_is_wide (const PsEeprom *eeprom, guint8 byte_at_ff)
{
  g_autofree guint8 *data = g_malloc0 (PS_CHIP_MIN_WIDE_SIZE);
  PsEeprom wide = *eeprom;

  wide.layout = (PsLayout){ 2, PS_CHIP_MIN_WIDE_SIZE, .streamed = TRUE, .byte_at_ff = byte_at_ff };
  return ps_eeprom_read_agreed (&wide, 0, data, PS_CHIP_MIN_WIDE_SIZE, NULL)
         && ps_image_get_period (data, PS_CHIP_MIN_WIDE_SIZE) == PS_CHIP_MIN_WIDE_SIZE;
}

char *
ps_layout_describe (const PsLayout *layout)
{
  const PsChip *known = ps_chip_for_size (layout->known_size);

  if (layout->known_size == layout->size)
    return g_strdup_printf (_ ("%s (%zu bytes)"), known->name, known->size);
  return g_strdup_printf (_ ("%s or larger"), known->name);
}
