#include "device/eeprom/ps-chip-probe.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-image.h"
#include "device/eeprom/ps-offset-width.h"
#include "device/ps-bus-advice.h"

#include <string.h>

#define LAST_CHIP_ADDRESS 0x57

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
fail_no_chip (PsEeprom *eeprom, GError **error)
{
  for (guint8 address = PS_CHIP_ADDRESS + 1; address <= LAST_CHIP_ADDRESS; address++)
    if (answers (eeprom, address))
      {
        g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_CHIP,
                     _ ("No chip answers at address 0x50, where hosts look for the EDID, but one "
                        "does at 0x%02X. Connect its pins A0, A1 and A2 to ground"),
                     address);
        return FALSE;
      }
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_CHIP,
               _ ("No chip answers at address 0x50. %s"),
               ps_bus_advise (eeprom->bus->caps.kind, PS_SYMPTOM_NO_ANSWER));
  return FALSE;
}

/* The first read is also what finds the chip. */
static gboolean
find_chip (PsChipProbe *self, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (ps_chip_probe_find_width (self, &failure))
    return TRUE;
  if (ps_error_is_nak (failure) && !self->eeprom->has_answered)
    return fail_no_chip (self->eeprom, error);
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

/* A read that runs past the last bank comes round to the first. Looking there leaves other
 * devices at 0x51 to 0x57 alone unless the chip itself points to them. */
static gboolean
has_next_bank (PsChipProbe *self, gboolean *found, GError **error)
{
  PsEeprom *eeprom = self->eeprom;
  gsize size = eeprom->layout.size;
  gsize length = MIN (PS_CHIP_PROBE_SAMPLE_SIZE, eeprom->bus->caps.max_read - 1);
  guint8 address = PS_CHIP_ADDRESS + size / PS_CHIP_BANK_SIZE;
  guint8 past[1 + PS_CHIP_PROBE_SAMPLE_SIZE];
  guint8 next[PS_CHIP_PROBE_SAMPLE_SIZE];

  *found = FALSE;
  for (guint attempt = 0; attempt < 2 && !*found; attempt++)
    {
      gboolean known = size == PS_CHIP_BANK_SIZE && self->came_round;

      if (!known && !ps_eeprom_read_once (eeprom, size - 1, past, 1 + length, error))
        return FALSE;
      if (known || memcmp (past + 1, self->data, length) == 0)
        {
          /* No wide part comes round this soon, but a blank start looks the same either way. */
          eeprom->layout.width_shown = ps_find_landmark (self->data, length) != PS_NO_LANDMARK;
          *found = self->named == NULL && ps_image_is_uniform (self->data, length)
                   && answers (eeprom, address);
          return TRUE;
        }
      if (!answers (eeprom, address))
        return TRUE;
      if (!ps_eeprom_read (eeprom, size, next, length, error))
        return FALSE;
      *found = memcmp (past + 1, next, length) == 0;
    }
  return TRUE;
}

/* A wide part ignores the offset bits that it has no use for. */
static gboolean
has_upper_half (PsChipProbe *self, gboolean *found, GError **error)
{
  gsize landmark = ps_find_landmark (self->data, self->have);
  guint8 seen[PS_CHIP_PROBE_SAMPLE_SIZE];

  *found = FALSE;
  if (landmark == PS_NO_LANDMARK)
    return TRUE;

  gsize length = MIN (sizeof seen, self->have - landmark);

  if (!ps_eeprom_read_agreed (self->eeprom, self->eeprom->layout.size + landmark, seen, length,
                              error))
    return FALSE;
  *found = memcmp (seen, self->data + landmark, length) != 0;
  return TRUE;
}

static gboolean
find_size (PsChipProbe *self, GError **error)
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

/* Reads what has not been read yet, and then again what has been read only once. */
static gboolean
read_the_rest (PsChipProbe *self, GError **error)
{
  gsize size = self->eeprom->layout.size;
  gsize start = self->confirmed;

  return start == size
         || (ps_eeprom_read (self->eeprom, self->have, self->data + self->have, size - self->have,
                             error)
             && ps_eeprom_confirm (self->eeprom, start, self->data + start, size - start, error));
}

GBytes *
ps_probe (PsEeprom *eeprom, const PsChip *named, GError **error)
{
  g_autofree guint8 *data = g_malloc0 (PS_CHIP_MAX_SIZE);
  PsChipProbe self = { eeprom, named, data };
  PsLayout *layout = &eeprom->layout;

  eeprom->stage = PS_STAGE_READING;
  if (!find_chip (&self, error)
      || (!layout->streamed && (!find_size (&self, error) || !read_the_rest (&self, error))))
    return NULL;

  layout->named = named;
  layout->known_size = named != NULL ? named->size : ps_image_get_period (data, layout->size);
  if (layout->offset_bytes == 2)
    layout->known_size = MAX (layout->known_size, PS_CHIP_MIN_WIDE_SIZE);
  return g_bytes_new (data, layout->size);
}

gboolean
ps_probe_is_wide (const PsEeprom *eeprom, const guint8 *bank)
{
  g_autofree guint8 *data = g_malloc0 (PS_CHIP_MIN_WIDE_SIZE);
  PsEeprom wide = *eeprom;

  wide.layout = ps_layout_for_stream (PS_CHIP_MIN_WIDE_SIZE, bank);
  return ps_eeprom_read_agreed (&wide, 0, data, PS_CHIP_MIN_WIDE_SIZE, NULL)
         && ps_image_get_period (data, PS_CHIP_MIN_WIDE_SIZE) == PS_CHIP_MIN_WIDE_SIZE;
}

char *
ps_layout_describe (const PsLayout *layout)
{
  gboolean as_named = layout->named != NULL && layout->named->dual_mode
                      && layout->named->size == layout->known_size;
  const PsChip *known = as_named ? layout->named : ps_chip_for_size (layout->known_size);

  if (as_named || layout->known_size == layout->size)
    return g_strdup_printf (_ ("%s (%zu bytes)"), known->name, known->size);
  return g_strdup_printf (_ ("%s or larger"), known->name);
}
