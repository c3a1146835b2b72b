#include "dump/ps-dump-image.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "dump/ps-dump-proof.h"

#include <string.h>

static gboolean
is_base_block (const guint8 *data)
{
  guint signs = ps_edid_count_signs (data, PS_EDID_BLOCK_SIZE);

  /* Firmware that works out the checksum as it starts stores a wrong one. */
  return signs + 2 * (ps_edid_checksum (data, PS_EDID_BLOCK_SIZE) == 0) >= PS_EDID_ALL_SIGNS - 1;
}

/* Firmware may keep the extensions elsewhere, and what follows the base block is then not ours. */
static gboolean
is_extension (const guint8 *data)
{
  gboolean is_sealed = ps_edid_checksum (data, PS_EDID_BLOCK_SIZE) == 0;

  return ps_extension_tag_is_assigned (data[0]) && !ps_bytes_are (data, PS_EDID_BLOCK_SIZE, data[0])
         && (is_sealed || (data[0] == 0x02 && data[1] == 3)
             || (data[0] == 0x70 && (data[1] | 0x03) == 0x13)
             || (data[0] == 0x70 && data[1] == 0x20));
}

gboolean
ps_image_find (const guint8 *data, gsize size, gsize from, PsImagePlace *place)
{
  for (const guint8 *at;
       size >= from + PS_EDID_BLOCK_SIZE
       && (at = memmem (data + from, size - from, ps_edid_header, PS_EDID_HEADER_SIZE)) != NULL;
       from++)
    {
      from = at - data;
      if (size - from < PS_EDID_BLOCK_SIZE || !is_base_block (at))
        continue;

      gsize room = MIN (ps_dump_get_declared_size (at, size - from), size - from);

      *place = (PsImagePlace){ from, PS_EDID_BLOCK_SIZE };
      while (place->size + PS_EDID_BLOCK_SIZE <= room && is_extension (at + place->size))
        place->size += PS_EDID_BLOCK_SIZE;
      return TRUE;
    }
  return FALSE;
}

GArray *
ps_image_list (GBytes *image, GError **error)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (image, &size);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (PsImagePlace));
  PsImagePlace place = { 0 };

  while (places->len <= PS_IMAGE_MAX_EDIDS
         && ps_image_find (data, size, place.offset + place.size, &place))
    g_array_append_val (places, place);

  if (places->len > PS_IMAGE_MAX_EDIDS)
    g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                 _ ("The file has over %d EDIDs. Copy the part with the one that you want to a "
                    "file of its own"),
                 PS_IMAGE_MAX_EDIDS);
  else if (places->len == 0)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                         _ ("There is no EDID in this file’s bytes. If it is text or compressed, "
                            "make a plain binary of it first"));
  else
    return g_steal_pointer (&places);
  return NULL;
}

GBytes *
ps_image_embed (GBytes *image, PsImagePlace place, const PsEdid *edid, GError **error)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (image, &size);

  g_return_val_if_fail (place.offset + place.size <= size, NULL);

  if (ps_edid_get_size (edid) != place.size)
    {
      g_set_error (
          error, PS_ERROR, PS_ERROR_REFUSED,
          _ ("The EDID has %zu bytes, but the one at 0x%zX in the image has %zu. Only one of "
             "the same length can take its place"),
          ps_edid_get_size (edid), place.offset, place.size);
      return NULL;
    }
  if (!ps_dump_has_header (ps_edid_get_data (edid), place.size))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("The EDID’s header is damaged, so it could not be found in the image "
                              "again. Mend it first"));
      return NULL;
    }

  guint8 *copy = g_memdup2 (data, size);

  memcpy (copy + place.offset, ps_edid_get_data (edid), place.size);
  return g_bytes_new_take (copy, size);
}

gboolean
ps_image_check_spared (const char *image_path, const char *path, GError **error)
{
  if (image_path == NULL || g_str_equal (path, "-") || !ps_file_is_same (image_path, path))
    return TRUE;
  g_set_error_literal (
      error, PS_ERROR, PS_ERROR_REFUSED,
      _ ("That is the image itself, which may be the only copy of the firmware. Write a new file"));
  return FALSE;
}

const char *
ps_image_get_warning (void)
{
  return _ (
      "No other byte was changed. The image may have a checksum or a signature of its own, which "
      "is now wrong, so keep the original and a way to program it back.");
}
