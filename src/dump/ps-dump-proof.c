#include "dump/ps-dump-proof.h"

#include "core/ps-i18n.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

gboolean
ps_dump_has_header (const guint8 *data, gsize size)
{
  return size >= PS_EDID_HEADER_SIZE && memcmp (data, ps_edid_header, PS_EDID_HEADER_SIZE) == 0;
}

static gboolean
has_display_descriptor (const guint8 *data, gsize size)
{
  for (gsize at = PS_EDID_DESCRIPTORS_AT;
       at + PS_EDID_DESCRIPTOR_SIZE <= MIN (size, PS_EDID_BLOCK_SIZE);
       at += PS_EDID_DESCRIPTOR_SIZE)
    if (data[at] == 0 && data[at + 1] == 0 && data[at + 2] == 0 && data[at + 3] >= 0xfc
        && (data[at + 3] == 0xfd || (data[at + 4] == 0 && g_ascii_isprint (data[at + 5]))))
      return TRUE;
  return FALSE;
}

gboolean
ps_dump_resembles_edid (const guint8 *data, gsize size)
{
  if (size < PS_EDID_HEADER_SIZE)
    return size >= 2 && memcmp (data, ps_edid_header, size) == 0;

  for (gsize at = 0; at < size;
       at += at < PS_EDID_MAX_SHIFT ? 1 : PS_EDID_BLOCK_SIZE - at % PS_EDID_BLOCK_SIZE)
    if (ps_dump_has_header (data + at, size - at))
      return TRUE;

  /* A read that began late, or one with a data bit stuck. */
  for (guint lost = 1; lost <= PS_EDID_MAX_SHIFT && size >= PS_EDID_BLOCK_SIZE; lost++)
    if (memcmp (data, ps_edid_header + lost, PS_EDID_HEADER_SIZE - lost) == 0
        && data[PS_EDID_VERSION_AT - lost] == 1)
      return TRUE;
  if (size >= PS_EDID_BLOCK_SIZE && data[0] == data[7] && ps_bytes_are (data + 1, 6, data[1])
      && __builtin_popcount (data[0] | (data[1] ^ 0xff) << 8) == 1)
    return TRUE;

  guint right = 0;

  for (guint i = 0; i < PS_EDID_HEADER_SIZE; i++)
    right += data[i] == ps_edid_header[i];

  /* Without its header, an EDID is known by any two of these. */
  guint signs = right >= 5;

  signs += ps_edid_has_version (data, size);
  signs += has_display_descriptor (data, size);
  if (size >= PS_EDID_BLOCK_SIZE)
    signs += ps_edid_checksum (data, PS_EDID_BLOCK_SIZE) == 0
             || (guint8) (ps_edid_checksum (ps_edid_header, PS_EDID_HEADER_SIZE)
                          + ps_edid_checksum (data + PS_EDID_HEADER_SIZE,
                                              PS_EDID_BLOCK_SIZE - PS_EDID_HEADER_SIZE))
                    == 0;
  return signs >= 2;
}

gboolean
ps_dump_is_known_extension (const guint8 *data, gsize size)
{
  return size >= PS_EDID_BLOCK_SIZE
         && (data[0] == PS_EXTENSION_CTA || data[0] == PS_EXTENSION_DISPLAYID)
         && ps_edid_count_impossible (data, FALSE, NULL) == 0;
}

gboolean
ps_dump_resembles_extension (const guint8 *data, gsize size, gboolean is_expected)
{
  guint8 block[PS_EDID_BLOCK_SIZE];

  if (size < PS_EDID_BLOCK_SIZE)
    return is_expected && size >= PS_DUMP_MIN_FRAGMENT && ps_extension_tag_is_assigned (data[0]);

  /* The tag that the checksum calls for. */
  memcpy (block, data, sizeof block);
  block[0] += ps_edid_checksum (block, sizeof block);
  if (block[0] == data[0])
    return is_expected ? data[0] != 0 : ps_extension_tag_is_assigned (data[0]);
  return is_expected
         && (ps_extension_tag_is_assigned (data[0])
             || ps_dump_is_known_extension (block, sizeof block));
}

gsize
ps_dump_get_declared_size (const guint8 *data, gsize size)
{
  if (size < PS_EDID_BLOCK_SIZE || data[PS_EDID_EXTENSION_COUNT_AT] == 0)
    return PS_EDID_BLOCK_SIZE;

  /* The count is in the base block, or HDMI's override of it in the first extension. */
  g_autoptr (PsEdid) start = ps_edid_new (data, MIN (size, 2 * PS_EDID_BLOCK_SIZE));

  return PS_EDID_BLOCK_SIZE * ps_edid_count_declared_blocks (start);
}

gboolean
ps_dump_is_complete (const guint8 *data, gsize size)
{
  return size >= ps_dump_get_declared_size (data, size);
}

/* The offset of the first of the whole blocks whose checksum is wrong, or where they end. */
static gsize
find_unsealed (const guint8 *data, gsize size)
{
  gsize at = 0;

  while (at + PS_EDID_BLOCK_SIZE <= size && ps_edid_checksum (data + at, PS_EDID_BLOCK_SIZE) == 0)
    at += PS_EDID_BLOCK_SIZE;
  return at;
}

gboolean
ps_dump_is_proven (const guint8 *data, gsize size)
{
  gsize declared = ps_dump_get_declared_size (data, size);

  return ps_dump_has_header (data, size) && size >= declared
         && find_unsealed (data, declared) == declared;
}

gsize
ps_dump_find_other_display (const guint8 *data, gsize size)
{
  for (gsize at = PS_EDID_BLOCK_SIZE;
       at + PS_EDID_BLOCK_SIZE <= size && ps_dump_has_header (data, size); at += PS_EDID_BLOCK_SIZE)
    if (ps_dump_has_header (data + at, PS_EDID_BLOCK_SIZE)
        && memcmp (data, data + at, PS_EDID_BLOCK_SIZE) != 0)
      return at;
  return 0;
}

char *
ps_dump_explain (const guint8 *data, gsize size)
{
  gsize declared = ps_dump_get_declared_size (data, size);
  gsize whole = MIN (declared, size - size % PS_EDID_BLOCK_SIZE);

  if (ps_bytes_are (data, size, 0xff))
    return g_strdup (_ ("Every byte is FF, as in an erased chip."));
  if (!ps_dump_has_header (data, size))
    return g_strdup (_ ("The EDID is damaged: it does not start with its header."));
  if (find_unsealed (data, whole) < whole)
    return g_strdup_printf (_ ("The EDID is damaged: the checksum of block %zu is wrong."),
                            find_unsealed (data, whole) / PS_EDID_BLOCK_SIZE);
  if (size < declared)
    return g_strdup_printf (
        _ ("The EDID is cut short: it should have %zu bytes, and %zu were found."), declared, size);
  if (size > declared && ps_bytes_are (data + declared, size - declared, 0))
    return g_strdup_printf (_ ("The EDID ends after %zu bytes, and the rest is blank."), declared);
  return NULL;
}
