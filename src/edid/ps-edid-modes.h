/* Every mode that an EDID offers, wherever it lives. An edit that fails changes nothing. */
#pragma once

#include "edid/ps-edid.h"
#include "timing/ps-mode.h"

typedef enum
{
  PS_MODE_SOURCE_DETAILED,  /* an 18-byte descriptor, in any block */
  PS_MODE_SOURCE_DISPLAYID, /* a type I or VII timing, in DisplayID or CTA */
  PS_MODE_SOURCE_ESTABLISHED,
  PS_MODE_SOURCE_STANDARD,
  PS_MODE_SOURCE_CVT, /* a size and a rate for the formula */
  PS_MODE_SOURCE_OVT, /* one rate of a resolution in CTA-861's video format block */
  PS_MODE_SOURCE_DMT,
  PS_MODE_SOURCE_VIC,
  PS_MODE_SOURCE_HDMI_VIC,
} PsModeSource;

typedef struct
{
  char *path; /* the section or flag that offers it; no two modes share one */
  char *section;
  PsModeSource source;
  PsMode mode;    /* all zeros for a code that no standard defines */
  guint code;     /* the VIC, HDMI VIC or DMT id; otherwise 0 */
  guint width_mm; /* the image size of a detailed timing; otherwise 0 */
  guint height_mm;
  gboolean preferred;
  gboolean native;
  gboolean only_420; /* offered only as YCbCr 4:2:0 */
  gboolean surplus;  /* in a block beyond the extension count, which no host reads */
  guint offset;
  guint length;
} PsEdidMode;

/* An array of PsEdidMode that owns its elements. */
typedef GPtrArray PsEdidModes;

/* For an array of them. */
void ps_edid_mode_free (gpointer data);

const char *ps_mode_source_get_id (PsModeSource source);
const char *ps_mode_source_get_label (PsModeSource source);
/* For people: "Standard timing", or with the code where that is what is stored, "VIC 16". */
char *ps_edid_mode_describe_source (const PsEdidMode *self);

/* In the order of the sections. Works on any bytes. */
PsEdidModes *ps_edid_list_modes (const PsEdid *self);
const PsEdidMode *ps_edid_modes_find (const PsEdidModes *self, const char *path);
/* The first that is marked preferred, else the first detailed or DisplayID timing, else NULL. */
const PsEdidMode *ps_edid_modes_get_preferred (const PsEdidModes *self);
/* Another mode that is marked preferred, as DisplayID's may be beside the base block's, or NULL. */
const PsEdidMode *ps_edid_modes_find_rival (const PsEdidModes *self, const PsEdidMode *preferred);

/* Overwrites the detailed or DisplayID timing at @path. Any other descriptor becomes a detailed
 * timing, with the display's size as its image size. */
gboolean ps_edid_write_mode (PsEdid *self, const char *path, const PsMode *mode, GError **error);

typedef enum
{
  PS_MODE_PLACE_DETAILED,  /* an unused descriptor, else a CTA block, which is added if need be */
  PS_MODE_PLACE_DISPLAYID, /* a DisplayID block, which is added if need be */
  PS_MODE_PLACE_STANDARD,  /* these two take only a mode that has such a code */
  PS_MODE_PLACE_VIC,
} PsModePlace;

/* Whether a detailed timing cannot hold @mode and DisplayID can: the time to offer the latter. */
gboolean ps_mode_needs_displayid (const PsMode *mode);
/* @new_path is optional, and receives the path that the mode has afterwards. */
gboolean ps_edid_add_mode (PsEdid *self, const PsMode *mode, PsModePlace place, char **new_path,
                           GError **error);
/* Tells apart the VICs that share a timing and differ in their aspect ratio. */
gboolean ps_edid_add_vic (PsEdid *self, guint code, char **new_path, GError **error);
gboolean ps_edid_remove_mode (PsEdid *self, const char *path, GError **error);
/* Makes it the first descriptor, keeping the timing that was there; a mode that no descriptor can
 * hold becomes the preferred timing of DisplayID. No mode is lost. */
gboolean ps_edid_prefer_mode (PsEdid *self, const char *path, char **new_path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsEdidModes, g_ptr_array_unref)
