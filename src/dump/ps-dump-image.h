/* EDIDs inside a larger binary file: firmware, a video BIOS, a whole EEPROM, a devicetree blob. */
#pragma once

#include "edid/ps-edid.h"

#define PS_IMAGE_MAX_EDIDS 4096

typedef struct
{
  gsize offset;
  gsize size;
} PsImagePlace;

/* The first EDID at or after @from. It has a header, and either a right checksum or its fields in
 * place. Its size covers the declared blocks, as far as what follows can be those. */
gboolean ps_image_find (const guint8 *data, gsize size, gsize from, PsImagePlace *place);
/* An array of PsImagePlace, never empty. */
GArray *ps_image_list (GBytes *image, GError **error);
/* A copy of @image with @edid at @place. It must be as long as the one that is there. */
GBytes *ps_image_embed (GBytes *image, PsImagePlace place, const PsEdid *edid, GError **error);
/* Refuses to write to @path if that is the image. @image_path may be NULL. */
gboolean ps_image_check_spared (const char *image_path, const char *path, GError **error);
/* What to tell whoever has embedded one. */
const char *ps_image_get_warning (void);
