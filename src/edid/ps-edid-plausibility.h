/* Whether bytes can be an EDID's, judged without their checksum. Real EDIDs break many rules, so
 * this asks only for what nearly all of them get right. */
#pragma once

#include "edid/ps-edid.h"

/* The version, and the four descriptors. */
#define PS_EDID_ALL_SIGNS 5
/* A bad read can start a few bytes early or late. */
#define PS_EDID_MAX_SHIFT 3

gboolean ps_edid_has_version (const guint8 *data, gsize size);
/* Whether the first descriptor is a possible timing, as it is in nearly every EDID. */
gboolean ps_edid_starts_with_timing (const guint8 *data, gsize size);
/* How many of the fields with a fixed place look as they must. Bytes that have slid have few. */
guint ps_edid_count_signs (const guint8 *data, gsize size);
gboolean ps_extension_tag_is_assigned (guint8 tag);
/* How many things in a whole block, beside a header and the checksum, cannot be so. *@what
 * (optional) is set to the untranslated name of the first. */
guint ps_edid_count_impossible (const guint8 *block, gboolean is_base, const char **what);
