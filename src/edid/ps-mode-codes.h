/* The three tables whose modes an EDID can name by a code: DMT, VIC and HDMI VIC. */
#pragma once

#include "edid/ps-edid-modes.h"

typedef struct
{
  PsModeSource source;
  guint code;
  PsMode mode;
  int reduced_blanking; /* a DMT's version of it, or 0 */
} PsCodedMode;

/* An array of PsCodedMode, in the order of their codes. */
GArray *ps_coded_modes_list (PsModeSource source);
/* FALSE unless the table has the code. */
gboolean ps_coded_mode_find (PsModeSource source, guint code, PsCodedMode *found);
/* Reads a code in decimal, or in hex after "0x". */
gboolean ps_mode_code_parse (const char *text, guint *code);

/* For people: "DMT 0x52" or "VIC 16". */
char *ps_mode_code_format (PsModeSource source, guint code);
/* For people; with a VIC's aspect ratio, which is all that tells some of them apart. */
char *ps_coded_mode_describe (const PsCodedMode *self);
