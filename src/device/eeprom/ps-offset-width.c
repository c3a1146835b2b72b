/* "Narrow" parts take one offset byte, "wide" parts two. One byte sent to a wide part is harmless.
 * Of two sent to a narrow part the second is data, which an EEPROM stores at a STOP, and FRAM or a
 * controller's RAM at once. So until a part has proved wide, the second byte is always the one
 * that two reads have found at the offset that the first names. */
#include "device/eeprom/ps-offset-width.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-image.h"
#include "device/eeprom/ps-chip-probe.h"
#include "device/ps-bus-advice.h"

#include <string.h>

#define BANK PS_CHIP_BANK_SIZE
#define LANDMARK_SIZE 8
#define LANDMARK_MAX_SHIFT 3
#define WIDE_WITNESSES 3
/* A wide part that ignores a lone offset byte reads on, and has come round by then. */
#define MAX_BANK_READS (PS_CHIP_MAX_SIZE / BANK + 2)
/* Reads that differ in few bytes are the same cells through a bad contact. */
#define MAX_NEAR_MISSES 8
#define NEAR_MISS_BYTES (BANK / 8)
/* NVIDIA's driver has been seen to repeat four bytes. A wide part can repeat a whole read. */
#define MAX_FRAGMENT 8
#define MAX_NVIDIA_FRAGMENT 64

/* What one offset byte shows. */
typedef struct
{
  guint8 data[BANK];
  gboolean repeated;  /* two reads gave exactly this */
  gboolean disagreed; /* and some read gave something else */
  gboolean narrow;    /* the data moves with the offset */
} Bank;

gsize
ps_find_landmark (const guint8 *data, gsize size)
{
  for (gsize at = 0; at + LANDMARK_MAX_SHIFT + LANDMARK_SIZE <= size; at++)
    if (!ps_image_is_uniform (data + at + LANDMARK_MAX_SHIFT, LANDMARK_SIZE))
      return at;
  return PS_NO_LANDMARK;
}

static gboolean
repeats (const guint8 *data, gsize size, gsize longest)
{
  for (gsize period = 1; period <= MIN (longest, size / 2); period++)
    if (memcmp (data, data + period, size - period) == 0)
      return TRUE;
  return FALSE;
}

/* Whether the whole bank, or each read of it, is a few bytes over and over. */
static gboolean
is_fragment (const PsChipProbe *self, const Bank *bank, gsize longest)
{
  gsize piece = MIN (self->eeprom->bus->caps.max_read, BANK);

  if (ps_image_is_uniform (bank->data, BANK))
    return FALSE;
  for (gsize at = 0; at + piece <= BANK; at += piece)
    if (!repeats (bank->data + at, piece, longest))
      return repeats (bank->data, BANK, longest);
  return TRUE;
}

static gboolean
rule_out_garbling_driver (const PsChipProbe *self, const Bank *bank, GError **error)
{
  PsBusKind kind = self->eeprom->bus->caps.kind;

  if (kind != PS_BUS_KIND_NVIDIA || !is_fragment (self, bank, MAX_NVIDIA_FRAGMENT))
    return TRUE;
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BAD_CONTACT,
               _ ("The bus returns the same few bytes again and again. %s"),
               ps_bus_advise (kind, PS_SYMPTOM_READS_DIFFER));
  return FALSE;
}

/* With SDA held low, or an adapter that misses NAKs, an empty bus reads like a blank chip. */
static gboolean
rule_out_empty_bus (PsEeprom *eeprom, const Bank *bank, GError **error)
{
  PsBusKind kind = eeprom->bus->caps.kind;
  gboolean ruled_out = (eeprom->bus->caps.flags & PS_BUS_SEES_EVERY_ACK) && bank->data[0xff] != 0;

  if (ruled_out || !ps_bus_poll (eeprom->bus, PS_I2C_NOBODY, NULL))
    return TRUE;
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_CHIP,
               _ ("Every address seems to answer, so this is an empty or shorted bus and not a "
                  "blank chip. %s"),
               kind == PS_BUS_KIND_WIRED ? _ ("Check SDA and its pull-up resistor")
                                         : ps_bus_advise (kind, PS_SYMPTOM_STUCK));
  return FALSE;
}

/* The second read of the bank starts a little way in and runs over its end. For the usual 24C01 or
 * 24C02, that confirms the first and shows the width and the size, at no cost of its own. */
static gboolean
read_shifted (PsChipProbe *self, Bank *bank, GError **error)
{
  gsize longest = self->eeprom->bus->caps.max_read;
  gsize shift = MIN (PS_CHIP_PROBE_SAMPLE_SIZE, longest - 1);
  gsize overlap = BANK - shift;
  guint8 seen[BANK];

  /* The short piece comes first, so that the last one crosses the end. */
  for (gsize done = 0, count; done < BANK; done += count)
    {
      count = (BANK - done - 1) % longest + 1;
      if (!ps_eeprom_read_once (self->eeprom, shift + done, seen + done, count, error))
        return FALSE;
    }
  bank->disagreed = memcmp (seen, bank->data + shift, overlap) != 0;
  if (bank->disagreed)
    return TRUE;

  self->came_round = memcmp (seen + overlap, bank->data, shift) == 0;
  bank->narrow = !ps_image_is_uniform (seen, overlap) && memcmp (seen, bank->data, overlap) != 0;
  bank->repeated = bank->narrow || (self->came_round && ps_image_is_uniform (bank->data, BANK));
  return !bank->narrow || self->came_round
         || ps_eeprom_confirm (self->eeprom, 0, bank->data, shift, error);
}

static gboolean
read_until_repeated (PsChipProbe *self, Bank *bank, guint max_reads, GError **error)
{
  g_autoptr (GHashTable) earlier =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  guint near_misses = 0;
  guint8 seen[BANK];

  g_hash_table_add (earlier, g_bytes_new (bank->data, BANK));
  for (guint reads = 1; !bank->repeated && reads < max_reads && near_misses < MAX_NEAR_MISSES;
       reads++)
    {
      if (!ps_eeprom_read (self->eeprom, 0, seen, BANK, error))
        return FALSE;
      near_misses += ps_image_count_differences (seen, bank->data, BANK) <= NEAR_MISS_BYTES;
      bank->repeated = !g_hash_table_add (earlier, g_bytes_new (seen, BANK));
      bank->disagreed |= !bank->repeated;
      memcpy (bank->data, seen, BANK);
    }
  return TRUE;
}

/* Out of order, so that a part that ignores the offset and reads on cannot pass. */
static gboolean
test_offsets (PsChipProbe *self, Bank *bank, GError **error)
{
  static const gsize shifts[] = { LANDMARK_MAX_SHIFT, 0, 1 };
  gsize landmark = ps_find_landmark (bank->data, BANK);
  guint8 seen[LANDMARK_SIZE];

  bank->narrow = landmark != PS_NO_LANDMARK;
  for (gsize i = 0; bank->narrow && i < G_N_ELEMENTS (shifts); i++)
    {
      if (!ps_eeprom_read_once (self->eeprom, landmark + shifts[i], seen, sizeof seen, error))
        return FALSE;
      bank->narrow = memcmp (seen, bank->data + landmark + shifts[i], sizeof seen) == 0;
    }
  return TRUE;
}

static gboolean
read_bank (PsChipProbe *self, Bank *bank, gboolean may_be_wide, GError **error)
{
  if (!ps_eeprom_read (self->eeprom, 0, bank->data, BANK, error)
      || !rule_out_garbling_driver (self, bank, error) || !read_shifted (self, bank, error))
    return FALSE;
  return bank->repeated
         || (read_until_repeated (self, bank, may_be_wide ? MAX_BANK_READS : 2, error)
             && test_offsets (self, bank, error));
}

static gsize
harmless_offset (const Bank *bank, guint8 high)
{
  return (gsize) high << 8 | bank->data[high];
}

static gboolean
read_at_harmless_offset (const PsChipProbe *self, const Bank *bank, guint8 high, guint8 *data,
                         gsize length)
{
  PsEeprom wide = *self->eeprom;

  wide.layout = (PsLayout){ 2, PS_CHIP_MAX_SIZE };
  return ps_eeprom_read_once (&wide, harmless_offset (bank, high), data, length, NULL);
}

/* Whether a chip that looks blank through one offset byte shows anything through two. */
static gboolean
hides_data (const PsChipProbe *self, const Bank *bank)
{
  static const guint8 highs[] = { 0xff, 0x00, 0x01 };
  guint8 seen[LANDMARK_SIZE];

  for (gsize i = 0; i < G_N_ELEMENTS (highs); i++)
    {
      if (!read_at_harmless_offset (self, bank, highs[i], seen, sizeof seen))
        return FALSE;
      if (!ps_image_is_uniform (seen, sizeof seen) || seen[0] != bank->data[0xff])
        return TRUE;
    }
  return FALSE;
}

/* Whether two offset bytes lead to bytes of the stream that a narrow part could not show there. */
static gboolean
seeks_like_wide (const PsChipProbe *self, const Bank *bank)
{
  const guint highs = PS_CHIP_MIN_WIDE_SIZE / BANK - 1;
  guint8 seen[LANDMARK_SIZE];
  guint witnesses = 0;

  for (guint8 high = 0; high < highs && witnesses < WIDE_WITNESSES; high++)
    {
      const guint8 *expected = self->data + harmless_offset (bank, high);

      if (memmem (bank->data, highs + 1 + sizeof seen, expected, sizeof seen) != NULL)
        continue;
      if (!read_at_harmless_offset (self, bank, high, seen, sizeof seen)
          || memcmp (seen, expected, sizeof seen) != 0)
        return FALSE;
      witnesses++;
    }
  return witnesses == WIDE_WITNESSES;
}

/* Reads @size bytes in one stream. Sets width_shown if only a wide part could have given them. */
static gboolean
read_as_wide (PsChipProbe *self, const Bank *bank, gsize size, GError **error)
{
  PsEeprom *eeprom = self->eeprom;
  PsLayout *layout = &eeprom->layout;

  *layout = ps_layout_for_stream (size, bank->data);
  self->have = size;
  self->confirmed = 0;
  if (!ps_eeprom_read (eeprom, 0, self->data, size, error))
    return FALSE;
  layout->width_shown = (eeprom->bus->caps.flags & PS_BUS_REPEATED_START)
                        && !ps_image_is_uniform (self->data, size) && seeks_like_wide (self, bank);
  if (!layout->width_shown)
    {
      if (!ps_eeprom_confirm (eeprom, 0, self->data, size, error))
        return FALSE;
      self->confirmed = size;
      /* No narrow part can go on for more than 2 KiB without repeating itself. */
      layout->width_shown = ps_image_get_period (self->data, size) >= PS_CHIP_MIN_WIDE_SIZE;
    }
  layout->streamed = !layout->width_shown;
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
fail_inconsistent (const PsChipProbe *self, gboolean width_is_open, GError **error)
{
  PsBusKind kind = self->eeprom->bus->caps.kind;

  if (width_is_open && self->named == NULL && kind != PS_BUS_KIND_NVIDIA)
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP,
                           _ ("Two reads of the chip differ. Either the contact is bad, or it is a "
                              "24C32 or larger, which this adapter cannot find out safely"));
      return FALSE;
    }
  return ps_eeprom_fail_contact (self->eeprom, error);
}

static gboolean
take_as_named_wide (PsChipProbe *self, const Bank *bank, GError **error)
{
  return read_as_wide (self, bank, self->named->size, error)
         && (self->eeprom->layout.width_shown || ps_image_is_uniform (self->data, self->have)
             || ps_probe_fail_width (self->named, error));
}

/* Only a fault is an error: a protected narrow part may refuse the second byte. */
static gboolean
try_wide (PsChipProbe *self, const Bank *bank, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (read_as_wide (self, bank, PS_CHIP_MIN_WIDE_SIZE, &failure) || ps_error_is_nak (failure))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

gboolean
ps_chip_probe_find_width (PsChipProbe *self, GError **error)
{
  const PsBusCaps *caps = &self->eeprom->bus->caps;
  PsLayout *layout = &self->eeprom->layout;
  gboolean named_wide = self->named != NULL && self->named->offset_bytes == 2;
  /* Without a repeated START, even a harmless offset costs a narrow EEPROM a write cycle. */
  gboolean may_be_wide = named_wide || (caps->flags & PS_BUS_REPEATED_START);
  Bank bank = { 0 };

  if (named_wide && caps->max_write <= 2)
    {
      g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED,
                   _ ("This bus can send only one-byte offsets, so it cannot reach a %s. Use "
                      "another connector or a USB adapter"),
                   self->named->name);
      return FALSE;
    }
  *layout = (PsLayout){ 1, BANK };
  if (!read_bank (self, &bank, may_be_wide, error))
    return FALSE;

  gboolean featureless = ps_find_landmark (bank.data, BANK) == PS_NO_LANDMARK;
  gboolean plausible = (bank.narrow || featureless) && !bank.disagreed;

  if (featureless && !rule_out_empty_bus (self->eeprom, &bank, error))
    return FALSE;
  if (may_be_wide && !bank.narrow && bank.repeated && !is_fragment (self, &bank, MAX_FRAGMENT))
    {
      if (named_wide)
        return take_as_named_wide (self, &bank, error);
      if ((!plausible || hides_data (self, &bank)) && !try_wide (self, &bank, error))
        return FALSE;
      if (layout->width_shown)
        return self->named == NULL || ps_probe_fail_width (self->named, error);
    }
  if (!plausible)
    return fail_inconsistent (self, !may_be_wide, error);

  *layout = (PsLayout){ 1, BANK };
  self->have = self->confirmed = BANK;
  memcpy (self->data, bank.data, BANK);
  return !named_wide || ps_probe_fail_width (self->named, error);
}
