/* What bytes themselves say about being an EDID. */
#pragma once

#include "edid/ps-edid-plausibility.h"

/* Fewer bytes than this, in a text that says other things too, are somebody quoting the header. */
#define PS_DUMP_MIN_FRAGMENT 32

gboolean ps_dump_has_header (const guint8 *data, gsize size);
/* In bytes, as the EDID announces it. */
gsize ps_dump_get_declared_size (const guint8 *data, gsize size);
/* Whether the blocks that the bytes announce are all there. */
gboolean ps_dump_is_complete (const guint8 *data, gsize size);
/* A header, the declared length, and a right checksum in each of those blocks. */
gboolean ps_dump_is_proven (const guint8 *data, gsize size);
/* Whether these are the bytes of an EDID, however damaged, or of a chip that holds one. */
gboolean ps_dump_resembles_edid (const guint8 *data, gsize size);
/* A whole CTA or DisplayID block with nothing impossible in it, whatever its checksum. */
gboolean ps_dump_is_known_extension (const guint8 *data, gsize size);
/* Whether bytes that stand apart from an EDID start its next block. Less is asked of one that
 * @is_expected: it is near, and the EDID declares it. */
gboolean ps_dump_resembles_extension (const guint8 *data, gsize size, gboolean is_expected);
/* Where a different display's EDID starts, or 0. A dump that merely repeats has none. */
gsize ps_dump_find_other_display (const guint8 *data, gsize size);
/* A sentence on why they are not proven, or on what follows the declared blocks; or NULL. */
char *ps_dump_explain (const guint8 *data, gsize size);
