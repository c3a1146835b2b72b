/* Filling in new sections from what the base block says. */
#pragma once

#include "edid/ps-edid.h"
#include "timing/ps-mode.h"

/* That of the first detailed timing, which is finer than the base block's. */
void ps_edid_get_image_size (const PsEdid *self, guint *width_mm, guint *height_mm);
/* Adds the data blocks that the first DisplayID block must have. @mode is the one that it is for.
 */
gboolean ps_edid_describe_in_displayid (PsEdid *self, const char *block, const PsMode *mode,
                                        GError **error);
/* Adds a first DisplayID block, of version 2, with @mode as its preferred timing. */
gboolean ps_edid_add_displayid_2 (PsEdid *self, const PsMode *mode, char **block);
/* Makes a new video capability block agree with the CTA block's flags. */
void ps_edid_describe_capability (PsEdid *self, const char *capability);
