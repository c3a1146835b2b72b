/* The video formats of CTA-861, and the four that HDMI 1.4 numbered for itself. */
#pragma once

#include "timing/ps-mode.h"

/* The 60 Hz family is given at the rate that CTA-861 lists first; a sink takes 1000/1001 too. */
typedef struct
{
  guint code;
  guint aspect_width; /* of the picture: pixels need not be square */
  guint aspect_height;
  PsMode mode;
} PsVic;

/* NULL for a code that names no format. */
const PsVic *ps_vic_find (guint code);
const PsVic *ps_hdmi_vic_find (guint code);
/* In the order of their codes. */
const PsVic *ps_vic_list (gsize *count);
/* The first format with exactly this timing, or NULL. */
const PsVic *ps_vic_match (const PsMode *mode);
/* The CTA-861 code of the same format, or 0. */
guint ps_hdmi_vic_to_vic (guint code);
/* For people: "1920×1080 at 60 Hz, 16:9". */
char *ps_vic_describe (const PsVic *self);
