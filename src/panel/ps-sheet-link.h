/* The PDF that a profile was read from, and the place of each figure in it. */
#pragma once

#include "panel/ps-panel.h"
#include "panel/ps-place.h"

/* The places that are no field's. */
#define PS_PLACE_SEQUENCE_FIGURE "sequence"
#define PS_PLACE_EDID "edid"

/* Both are NULL if the profile has no PDF. The path is UTF-8, and the digest is SHA-256 in hex. */
const char *ps_panel_get_sheet_path (const PsPanel *self);
const char *ps_panel_get_sheet_digest (const PsPanel *self);
/* @filename is made absolute. The places are kept only if the digest stays the same, since in any
 * other file they would mark other figures. */
void ps_panel_link_sheet (PsPanel *self, const char *filename, const char *digest);
void ps_panel_unlink_sheet (PsPanel *self);

/* A place belongs to a whole row, so a ".min", ".typ" or ".max" at the end of @path is ignored.
 * Does nothing in a profile without a PDF. */
void ps_panel_set_place (PsPanel *self, const char *path, PsPagePlace place);
/* Of the field, or of the pin, rail or interval that it is part of. The page is 0 without one. */
PsPagePlace ps_panel_get_place (const PsPanel *self, const char *path);
/* The row of the EDID's byte at @offset. */
void ps_panel_set_edid_place (PsPanel *self, guint offset, PsPagePlace place);
/* The rows of @length bytes, as far as they follow each other down one page. */
PsPagePlace ps_panel_get_edid_place (const PsPanel *self, guint offset, guint length);
/* Where to look for a field without a place: that of the field whose path is most like @path. */
PsPagePlace ps_panel_get_nearby_place (const PsPanel *self, const char *path);
