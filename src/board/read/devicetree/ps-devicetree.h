/* The panels of a devicetree: source, an overlay, a blob, or the blobs inside an image. */
#pragma once

#include "board/read/ps-board-draft.h"

gboolean ps_devicetree_sniff_source (const char *text);
gboolean ps_devicetree_read_source (PsBoardFile *file, GError **error);
gboolean ps_devicetree_sniff_blobs (GBytes *bytes);
gboolean ps_devicetree_read_blobs (PsBoardFile *file, GError **error);
