/* This computer's displays, as the kernel last read them. No bus is touched. */
#pragma once

#include "document/ps-content-file.h"

#define PS_SYSFS_DRM_FOLDER "/sys/class/drm"

/* One for each connector that has an EDID, sorted by name. */
PsSources *ps_displays_list (const char *drm_folder);
