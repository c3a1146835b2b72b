#include "device/eeprom/ps-chip-image.h"

#include "core/ps-i18n.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-plausibility.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

/* The manufacturer, the week and the year lie just behind the header. */
#define MAX_DAMAGED_FIELDS 3

gboolean
ps_image_is_uniform (const guint8 *data, gsize size)
{
  return memcmp (data, data + 1, size - 1) == 0;
}

gboolean
ps_image_is_blank (const guint8 *data, gsize size)
{
  return (data[0] == 0xff || data[0] == 0x00) && ps_image_is_uniform (data, size);
}

gboolean
ps_image_block_is_sound (const guint8 *block)
{
  return ps_edid_checksum (block, PS_EDID_BLOCK_SIZE) == 0
         && !ps_image_is_uniform (block, PS_EDID_BLOCK_SIZE);
}

gsize
ps_image_count_differences (const guint8 *a, const guint8 *b, gsize size)
{
  gsize count = 0;

  for (gsize i = 0; i < size; i++)
    count += a[i] != b[i];
  return count;
}

gsize
ps_image_find_difference (const guint8 *a, const guint8 *b, gsize start, gsize end)
{
  while (start < end && a[start] == b[start])
    start++;
  return start;
}

gsize
ps_image_get_period (const guint8 *data, gsize size)
{
  gsize period = PS_EDID_BLOCK_SIZE;

  while (period < size && memcmp (data, data + period, size - period) != 0)
    period *= 2;
  return MIN (period, size);
}

/* JEDEC puts the size of the data in byte 0 and the kind of memory in byte 2. */
static gboolean
looks_like_spd (const guint8 *data)
{
  guint bytes_used = data[0] & 0x0f;
  guint bytes_total = (data[0] >> 4) & 0x07;

  /* The hub of a DDR5 module shows its own device type first. */
  if (data[0] == 0x51 && (data[1] == 0x18 || data[1] == 0x08))
    return TRUE;
  /* Up to DDR2, byte 63 is the sum of the bytes before it. */
  if (data[2] >= 0x01 && data[2] <= 0x0a)
    return (data[0] >= 0x80 && data[1] == 0x08)
           || (guint8) (ps_edid_checksum (data, 63) + data[63]) == 0;
  return data[2] >= 0x0b && data[2] <= 0x16 && bytes_total >= 1 && bytes_total <= 3
         && bytes_used <= 4;
}

/* The signs are the header, the version and the checksum; damage may have taken some of them. */
static gboolean
looks_like_edid (const guint8 *data)
{
  gsize wrong = ps_image_count_differences (data, ps_edid_header, PS_EDID_HEADER_SIZE);
  gboolean has_version = ps_edid_has_version (data, PS_EDID_BLOCK_SIZE);
  guint8 repaired[PS_EDID_BLOCK_SIZE];

  memcpy (repaired, data, sizeof repaired);
  memcpy (repaired, ps_edid_header, PS_EDID_HEADER_SIZE);
  /* Erased bytes match six of the header's eight, so two wrong ones are too many on their own. */
  return wrong <= 1 || (has_version && (wrong <= 4 || ps_image_block_is_sound (repaired)));
}

static gboolean
has_edid_body (const guint8 *data)
{
  return ps_edid_count_signs (data, PS_EDID_BLOCK_SIZE) == PS_EDID_ALL_SIGNS
         && ps_edid_starts_with_timing (data, PS_EDID_BLOCK_SIZE)
         && ps_edid_count_impossible (data, TRUE, NULL) <= MAX_DAMAGED_FIELDS;
}

PsImageKind
ps_image_classify (const guint8 *data, gsize size)
{
  if (size < PS_EDID_BLOCK_SIZE)
    return PS_IMAGE_FOREIGN;
  if (ps_image_is_blank (data, PS_EDID_BLOCK_SIZE))
    return PS_IMAGE_BLANK;
  if (memcmp (data, ps_edid_header, PS_EDID_HEADER_SIZE) == 0 && ps_image_block_is_sound (data))
    return PS_IMAGE_EDID;
  /* Damage can give the first bytes any value, but no SPD data goes on as an EDID does. */
  if (looks_like_spd (data) && !has_edid_body (data))
    return PS_IMAGE_SPD;
  return looks_like_edid (data) ? PS_IMAGE_DAMAGED_EDID : PS_IMAGE_FOREIGN;
}

gboolean
ps_image_kind_is_edid (PsImageKind kind)
{
  return kind == PS_IMAGE_EDID || kind == PS_IMAGE_DAMAGED_EDID;
}

gsize
ps_image_get_edid_size (const guint8 *data, gsize size)
{
  if (!ps_image_kind_is_edid (ps_image_classify (data, size)))
    return PS_EDID_BLOCK_SIZE;

  g_autoptr (PsEdid) edid = ps_edid_new (data, MIN (size, 2 * PS_EDID_BLOCK_SIZE));

  return ps_edid_count_declared_blocks (edid) * PS_EDID_BLOCK_SIZE;
}

PsEdid *
ps_image_dup_edid (GBytes *image)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (image, &size);

  if (!ps_image_kind_is_edid (ps_image_classify (data, size)))
    return NULL;
  return ps_edid_new (data, MIN (size, ps_image_get_edid_size (data, size)));
}

char *
ps_image_describe (GBytes *image)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (image, &size);
  g_autoptr (PsEdid) edid = ps_edid_new (data, MIN (size, PS_EDID_BLOCK_SIZE));
  g_autofree char *name = ps_edid_describe (edid);

  switch (ps_image_classify (data, size))
    {
    case PS_IMAGE_EDID:
      return g_steal_pointer (&name);
    case PS_IMAGE_DAMAGED_EDID:
      return g_strdup_printf (_ ("a damaged EDID (%s)"), name);
    case PS_IMAGE_BLANK:
      return g_strdup (_ ("no EDID (blank)"));
    case PS_IMAGE_SPD:
      return g_strdup (_ ("the SPD data of a memory module"));
    default:
      return g_strdup (_ ("data that is not an EDID"));
    }
}
