/* What can be told from the bytes of a chip. An image has at least one EDID block's worth. */
#pragma once

#include "edid/ps-edid.h"

typedef enum
{
  PS_IMAGE_BLANK,
  PS_IMAGE_EDID,
  PS_IMAGE_DAMAGED_EDID, /* a wrong header or checksum in the base block */
  PS_IMAGE_SPD,          /* a memory module's */
  PS_IMAGE_FOREIGN,
} PsImageKind;

PsImageKind ps_image_classify (const guint8 *data, gsize size);
gboolean ps_image_kind_is_edid (PsImageKind kind);
/* For people: "AUO 0x615C B116XAN06.1", "no EDID (blank)". */
char *ps_image_describe (GBytes *image);
/* The declared blocks, as far as the image goes; NULL if it holds no EDID. */
PsEdid *ps_image_dup_edid (GBytes *image);

/* The bytes that the EDID at the start claims, which may be more than @size; one block's worth
 * where there is no EDID. */
gsize ps_image_get_edid_size (const guint8 *data, gsize size);
/* The size of the smallest chip that would read like this, by repeating itself. */
gsize ps_image_get_period (const guint8 *data, gsize size);
gboolean ps_image_is_uniform (const guint8 *data, gsize size);
/* Erased: all ones, or all zeros. */
gboolean ps_image_is_blank (const guint8 *data, gsize size);
gboolean ps_image_block_is_sound (const guint8 *block);
gsize ps_image_count_differences (const guint8 *a, const guint8 *b, gsize size);
/* The first offset from @start on at which they differ, or @end. */
gsize ps_image_find_difference (const guint8 *a, const guint8 *b, gsize start, gsize end);
