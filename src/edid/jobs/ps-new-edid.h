/* A conforming EDID from one mode. */
#pragma once

#include "core/ps-field.h"
#include "edid/ps-edid.h"
#include "timing/ps-mode.h"

typedef enum
{
  PS_EDID_KIND_PANEL, /* built in, with its one timing */
  PS_EDID_KIND_HDMI,
  PS_EDID_KIND_DISPLAYPORT,
} PsEdidKind;

extern const PsChoice ps_edid_kinds[];

typedef struct
{
  PsMode mode;
  PsEdidKind kind;
  const char *name; /* up to 13 ASCII characters; NULL or empty names it after its size */
  guint width_mm;   /* both 0 leave the size unstated */
  guint height_mm;
  guint vic; /* optional: tells apart the VICs that share a timing */
} PsNewEdid;

/* Adds the blocks that the mode needs. @notes is optional, and receives sentences, to be freed with
 * g_free, on what was rounded or added. Fails if no conforming EDID of that kind has the mode. */
PsEdid *ps_new_edid_build (const PsNewEdid *self, GPtrArray *notes, GError **error);
