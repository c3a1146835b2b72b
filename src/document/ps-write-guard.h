/* A write's own guards see only the bytes, and know nothing of the panel. */
#pragma once

#include "document/ps-content.h"

/* How a profile's EDID breaks its panel's limits, or NULL. Writing it then needs to be forced. */
char *ps_content_dup_write_objection (const PsContent *self);
