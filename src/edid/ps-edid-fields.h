/* Every bit of an EDID as a field. Paths start with "base.", "block<N>." or "trailing.".
 *
 * Beyond what core/ps-field.h says: a number that has choices may hold one of their ids in place
 * of a value (a gamma of "unspecified"), and a choice whose code has no name reads as "0x07". */
#pragma once

#include "core/ps-field.h"
#include "edid/ps-edid.h"

/* In the order of ps_edid_list_sections. Works on any bytes. */
PsFields *ps_edid_list_fields (const PsEdid *self);
/* The fields of one section, for a form: without those of the sections in it, and without the few
 * zeros that lie between fields. */
PsFields *ps_edid_list_section_fields (const PsEdid *self, const char *section);
/* Whether @path has the form of an EDID's, and so is not a profile's. */
gboolean ps_edid_is_path (const char *path);

/* These fail with PS_ERROR_NOT_FOUND. The first gives a list of one field. */
PsFields *ps_edid_lookup_field (const PsEdid *self, const char *path, GError **error);
char *ps_edid_get (const PsEdid *self, const char *path, GError **error);
/* Changes the field's own bits and the checksums that cover them, or nothing. A value between two
 * steps is rounded, so get it again to show it. An edit can make other fields come and go. */
gboolean ps_edid_set (PsEdid *self, const char *path, const char *value, GError **error);

/* Overwrites bytes, for a hex view. The checksums that cover them follow, except for one that is
 * among the bytes. */
gboolean ps_edid_set_bytes (PsEdid *self, gsize offset, const guint8 *data, gsize size,
                            GError **error);
/* One byte for each from the field's offset on, with the field's own bits set: a field that is
 * split leaves bytes between its parts to others. NULL if there is no such field. */
GBytes *ps_edid_dup_field_mask (const PsEdid *self, const char *path);
