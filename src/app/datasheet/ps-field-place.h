/* Where the datasheet prints what a control of the window shows. */
#pragma once

#include "document/ps-document.h"
#include "panel/ps-place.h"

/* @path is a field's, of the profile or of its EDID, or the key of a mode's figure. The document
 * must be a profile. The page is 0 if the datasheet did not give it. */
PsPagePlace ps_field_find_place (PsDocument *document, const char *path);
/* Where to look for one that has no place. */
PsPagePlace ps_field_find_nearby_place (PsDocument *document, const char *path);
