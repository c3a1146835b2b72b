#include "dump/collection/ps-unit-bytes.h"

const guint8 *
ps_base_get_descriptor (const guint8 *base, guint slot)
{
  return base + PS_EDID_DESCRIPTORS_AT + (gsize) slot * PS_EDID_DESCRIPTOR_SIZE;
}

gboolean
ps_descriptor_has_tag (const guint8 *descriptor, guint tag)
{
  return descriptor[0] == 0 && descriptor[1] == 0 && descriptor[3] == tag;
}

guint
ps_base_find_serial_slot (const guint8 *base)
{
  guint slot = 0;

  while (slot < PS_EDID_BASE_DESCRIPTORS
         && !ps_descriptor_has_tag (ps_base_get_descriptor (base, slot), PS_DESCRIPTOR_SERIAL))
    slot++;
  return slot;
}

gboolean
ps_is_unit_byte (gsize offset, guint serial_slot)
{
  gsize text = PS_EDID_DESCRIPTORS_AT + (gsize) serial_slot * PS_EDID_DESCRIPTOR_SIZE
               + PS_DESCRIPTOR_TEXT_AT;

  return (offset >= PS_EDID_SERIAL_NUMBER_AT && offset <= PS_EDID_YEAR_AT)
         || offset == PS_EDID_CHECKSUM_AT
         || (serial_slot < PS_EDID_BASE_DESCRIPTORS && offset >= text
             && offset < text + PS_DESCRIPTOR_TEXT_SIZE);
}
