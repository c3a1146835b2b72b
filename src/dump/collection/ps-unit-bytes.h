/* The bytes in which two units of one model differ: serial number, date and checksum. */
#pragma once

#include "edid/ps-edid-walk.h"

#define PS_DESCRIPTOR_TEXT_AT 5
#define PS_DESCRIPTOR_TEXT_SIZE 13

/* The descriptor @slot of a whole base block. */
const guint8 *ps_base_get_descriptor (const guint8 *base, guint slot);
gboolean ps_descriptor_has_tag (const guint8 *descriptor, guint tag);
/* The descriptor that holds the serial number as text, or PS_EDID_BASE_DESCRIPTORS. */
guint ps_base_find_serial_slot (const guint8 *base);
gboolean ps_is_unit_byte (gsize offset, guint serial_slot);
