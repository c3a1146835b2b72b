/* Two EDIDs side by side as rows of hex, with the bytes that differ marked. */
#pragma once

#include "edid/ps-edid.h"

#include <adwaita.h>

/* @original must be sound. */
GtkWidget *ps_byte_diff_new (const PsEdid *damaged, const PsEdid *original);
