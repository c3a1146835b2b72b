/* A mode as people ask for one: by a formula, a code, or in any spelling. */
#pragma once

#include "edid/ps-mode-codes.h"
#include "timing/ps-cvt.h"

typedef struct
{
  int h_active;
  int v_active;
  double refresh_hz; /* 0 if it was left out */
  gboolean interlaced;
} PsModeSize;

/* Reads "1366x768@60", "1920x1080i60" or "1366 768 60". */
gboolean ps_mode_size_parse (const char *text, PsModeSize *size, GError **error);

/* Reads a mode's everyday name, such as "1080p60", "4K" or "60Hz". Whatever it leaves out is 0:
 * "1080p" gives only lines, and "4K" UHD's lines. */
gboolean ps_mode_name_parse (const char *text, PsModeSize *size, GError **error);

/* An array of the PsCodedMode that have the code, or the size and about the rate, in @text; an
 * empty one stands for all. @interlaced and a @reduced_blanking other than 0 narrow them further.
 * Fails with PS_ERROR_NOT_FOUND if none is left. */
GArray *ps_coded_modes_search (PsModeSource source, const char *text, gboolean interlaced,
                               int reduced_blanking, GError **error);

typedef enum
{
  PS_MODE_METHOD_CVT = PS_CVT_STANDARD,
  PS_MODE_METHOD_CVT_REDUCED_1 = PS_CVT_REDUCED_1,
  PS_MODE_METHOD_CVT_REDUCED_2 = PS_CVT_REDUCED_2,
  PS_MODE_METHOD_CVT_REDUCED_3 = PS_CVT_REDUCED_3,
  PS_MODE_METHOD_OVT,
  PS_MODE_METHOD_GTF,
  PS_MODE_METHOD_DMT,
  PS_MODE_METHOD_VIC,
  PS_MODE_METHOD_MODELINE,
} PsModeMethod;

/* Each method reads one of the other members. */
typedef struct
{
  PsModeMethod method;
  PsModeSize size;
  guint code;
  const char *modeline; /* or any other spelling of timing/text */
  gboolean chosen;      /* the text named no method, so this one is our choice */
} PsModeRequest;

gboolean ps_mode_method_is_formula (PsModeMethod method);
/* Reads "cvt-rb:1366x768@60", "dmt:0x52", "vic:16" or a spelled mode, which it borrows.
 * "1920x1080@100" or "1080p100" is the video format (VIC) of that size and rate if there is one up
 * to 60 Hz, and else has CVT's reduced blanking 2. */
gboolean ps_mode_request_parse (const char *text, PsModeRequest *request, GError **error);
gboolean ps_mode_request_get_mode (const PsModeRequest *self, PsMode *mode, GError **error);
/* Sentences on what was chosen, rounded or assumed, to be shown; NULL if nothing. */
char *ps_mode_request_dup_remark (const PsModeRequest *self);
/* The VIC that was asked for, or 0. Several VICs can share a timing. */
guint ps_mode_request_get_vic (const PsModeRequest *self);

/* All of these in one step. The remark is added to @notes. */
gboolean ps_mode_request_read (const char *text, PsMode *mode, guint *vic, GPtrArray *notes,
                               GError **error);
