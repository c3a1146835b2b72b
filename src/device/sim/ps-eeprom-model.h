/* A 24Cxx as the bus sees it, one condition or byte at a time. */
#pragma once

#include "device/eeprom/ps-chip.h"

/* What a part does while its WP pin is high. */
typedef enum
{
  PS_PROTECTION_NONE,
  PS_PROTECTION_SILENT, /* acknowledges, stores nothing, and is ready at once */
  PS_PROTECTION_BUSY,   /* the same, but still takes its write time */
  PS_PROTECTION_NAK,    /* does not acknowledge data */
  PS_PROTECTION_UPPER,  /* silent, for the upper half only */
} PsProtection;

/* What a part with two offset bytes makes of only one. No datasheet says. */
typedef enum
{
  PS_HALF_OFFSET_SETS_HIGH,
  PS_HALF_OFFSET_SETS_HIGH_CLEARS_LOW,
  PS_HALF_OFFSET_SETS_LOW,
  PS_HALF_OFFSET_IGNORED,
} PsHalfOffset;

typedef struct
{
  /* The part; change these before the first transfer. */
  const PsChip *chip;
  guint8 *memory;
  guint page_size;
  gint64 write_cycle_us;
  PsProtection protection;
  PsHalfOffset half_offset;
  guint8 address;
  gboolean ignores_address_pins; /* answers at eight addresses, like a 24LC02B */
  gboolean segmented;            /* has an E-DDC segment pointer in place of banks */
  gboolean keeps_segment;        /* and fails to reset it at a STOP */
  gboolean stores_at_once;       /* like FRAM or RAM: no page, no wait for a STOP, never busy */

  guint write_cycles;

  /* The transfer in progress. */
  enum
  {
    PS_MODEL_IDLE,
    PS_MODEL_ADDRESS,
    PS_MODEL_SEGMENT,
    PS_MODEL_OFFSET_HIGH,
    PS_MODEL_OFFSET_LOW,
    PS_MODEL_WRITING,
    PS_MODEL_READING,
  } state;
  gsize pointer;
  guint high; /* the bank, or the first offset byte */
  guint segment;
  guint8 latch[PS_CHIP_MAX_PAGE];
  gboolean latched;
  gint64 busy_until_us;
} PsEepromModel;

/* A blank part at 0x50, with the usual page and a write cycle of 5 ms. */
PsEepromModel *ps_eeprom_model_new (const PsChip *chip);
void ps_eeprom_model_free (PsEepromModel *self);

/* A START or a repeated START. */
void ps_eeprom_model_start (PsEepromModel *self);
/* The first byte after a START is the address. Returns whether the part acknowledges. */
gboolean ps_eeprom_model_write (PsEepromModel *self, guint8 byte, gint64 now_us);
guint8 ps_eeprom_model_read (PsEepromModel *self);
void ps_eeprom_model_stop (PsEepromModel *self, gint64 now_us);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsEepromModel, ps_eeprom_model_free)
