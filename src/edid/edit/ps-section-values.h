/* Sections by their type, and their fields as numbers. A dump's surplus blocks are passed over. */
#pragma once

#include "edid/layout/ps-section-nodes.h"

/* The paths of the sections with @layout. */
GStrv ps_edid_list_of_layout (const PsEdid *self, const PsLayout *layout);
/* The path of the first, or NULL. */
char *ps_edid_find_layout (const PsEdid *self, const PsLayout *layout);
gboolean ps_edid_has_layout (const PsEdid *self, const PsLayout *layout);
/* Whichever of the HDMI Forum's two blocks it has; without one, the usual. */
const PsLayout *ps_edid_get_forum_layout (const PsEdid *self);

/* NULL without such a field, or if @section is NULL. */
char *ps_edid_get_in (const PsEdid *self, const char *section, const char *id);
/* A flag is 0 or 1. NAN also where the field holds no number. */
double ps_edid_get_number_in (const PsEdid *self, const char *section, const char *id);
/* These two read the first section with @layout. */
double ps_edid_get_number_of (const PsEdid *self, const PsLayout *layout, const char *id);
gboolean ps_edid_has_value (const PsEdid *self, const PsLayout *layout, const char *id,
                            const char *value);
gboolean ps_edid_has_flag (const PsEdid *self, const PsLayout *layout, const char *id);
/* In every section with @layout that has the field and can hold the number. */
void ps_edid_set_number_of (PsEdid *self, const PsLayout *layout, const char *id, double number);

/* The unused bytes of the CTA block @index. */
guint ps_cta_count_free_bytes (const PsEdid *self, guint index);

gboolean ps_edid_set_in (PsEdid *self, const char *section, const char *id, const char *value,
                         GError **error);
gboolean ps_edid_set_number_in (PsEdid *self, const char *section, const char *id, guint number,
                                GError **error);
