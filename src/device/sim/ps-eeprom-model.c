#include "device/sim/ps-eeprom-model.h"

#include "device/ps-bus.h"

#include <string.h>

#define WRITE_CYCLE_US 5000

PsEepromModel *
ps_eeprom_model_new (const PsChip *chip)
{
  PsEepromModel *self = g_new0 (PsEepromModel, 1);

  self->chip = chip;
  self->memory = memset (g_malloc (chip->size), 0xff, chip->size);
  self->page_size = chip->usual_page;
  self->write_cycle_us = WRITE_CYCLE_US;
  self->address = PS_CHIP_ADDRESS;
  return self;
}

void
ps_eeprom_model_free (PsEepromModel *self)
{
  if (self == NULL)
    return;
  g_free (self->memory);
  g_free (self);
}

static void
point_at (PsEepromModel *self, gsize offset)
{
  self->pointer = offset % self->chip->size;
}

static gsize
page_start (const PsEepromModel *self)
{
  return self->pointer - self->pointer % self->page_size;
}

static void
end_message (PsEepromModel *self)
{
  if (self->state != PS_MODEL_OFFSET_LOW || self->chip->offset_bytes == 1)
    return;
  if (self->half_offset == PS_HALF_OFFSET_SETS_HIGH)
    point_at (self, self->high << 8 | (self->pointer & 0xff));
  else if (self->half_offset == PS_HALF_OFFSET_SETS_HIGH_CLEARS_LOW)
    point_at (self, self->high << 8);
  else if (self->half_offset == PS_HALF_OFFSET_SETS_LOW)
    point_at (self, (self->pointer & 0xff00) | self->high);
}

void
ps_eeprom_model_start (PsEepromModel *self)
{
  end_message (self);
  self->latched = FALSE;
  self->state = PS_MODEL_ADDRESS;
}

static guint
count_addresses (const PsEepromModel *self)
{
  if (self->ignores_address_pins)
    return 8;
  if (self->segmented || self->chip->offset_bytes == 2)
    return 1;
  return MAX (self->chip->size / PS_CHIP_BANK_SIZE, 1);
}

static gboolean
take_address (PsEepromModel *self, guint address, gboolean read, gint64 now_us)
{
  self->state = PS_MODEL_IDLE;
  if (now_us < self->busy_until_us)
    return FALSE;
  if (self->segmented && address == PS_I2C_SEGMENT && !read)
    self->state = PS_MODEL_SEGMENT;
  else if (address < self->address || address >= self->address + count_addresses (self))
    return FALSE;
  else if (read)
    self->state = PS_MODEL_READING;
  else
    {
      self->high = self->segmented ? self->segment : address - self->address;
      self->state = self->chip->offset_bytes == 2 ? PS_MODEL_OFFSET_HIGH : PS_MODEL_OFFSET_LOW;
    }
  return TRUE;
}

static gboolean
take_data (PsEepromModel *self, guint8 byte)
{
  gsize start = page_start (self);

  if (self->protection == PS_PROTECTION_NAK)
    return FALSE;
  if (self->stores_at_once)
    {
      self->memory[self->pointer] = byte;
      point_at (self, self->pointer + 1);
      return TRUE;
    }
  if (!self->latched)
    memcpy (self->latch, self->memory + start, self->page_size);
  self->latched = TRUE;
  self->latch[self->pointer - start] = byte;
  self->pointer = start + (self->pointer + 1) % self->page_size;
  return TRUE;
}

gboolean
ps_eeprom_model_write (PsEepromModel *self, guint8 byte, gint64 now_us)
{
  switch (self->state)
    {
    case PS_MODEL_ADDRESS:
      return take_address (self, byte >> 1, byte & 1, now_us);
    case PS_MODEL_SEGMENT:
      self->segment = byte;
      self->state = PS_MODEL_IDLE;
      return TRUE;
    case PS_MODEL_OFFSET_HIGH:
      self->high = byte;
      self->state = PS_MODEL_OFFSET_LOW;
      return TRUE;
    case PS_MODEL_OFFSET_LOW:
      point_at (self, self->high << 8 | byte);
      self->state = PS_MODEL_WRITING;
      return TRUE;
    case PS_MODEL_WRITING:
      return take_data (self, byte);
    default:
      return FALSE;
    }
}

guint8
ps_eeprom_model_read (PsEepromModel *self)
{
  gsize at = self->pointer;

  if (self->state != PS_MODEL_READING)
    return 0xff;
  point_at (self, self->segmented ? (at & 0xff00) | ((at + 1) & 0xff) : at + 1);
  return self->memory[at];
}

static void
store_page (PsEepromModel *self, gint64 now_us)
{
  gsize start = page_start (self);

  if (self->protection == PS_PROTECTION_SILENT
      || (self->protection == PS_PROTECTION_UPPER && start >= self->chip->size / 2))
    return;
  if (self->protection != PS_PROTECTION_BUSY)
    memcpy (self->memory + start, self->latch, self->page_size);
  self->write_cycles++;
  self->busy_until_us = now_us + self->write_cycle_us;
}

void
ps_eeprom_model_stop (PsEepromModel *self, gint64 now_us)
{
  end_message (self);
  if (self->latched)
    store_page (self, now_us);
  if (!self->keeps_segment)
    self->segment = 0;
  self->latched = FALSE;
  self->state = PS_MODEL_IDLE;
}
