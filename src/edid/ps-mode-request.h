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
} PsModeRequest;

gboolean ps_mode_method_is_formula (PsModeMethod method);
/* Reads "cvt-rb:1366x768@60", "dmt:0x52", "vic:16" or a spelled mode, which it borrows. */
gboolean ps_mode_request_parse (const char *text, PsModeRequest *request, GError **error);
gboolean ps_mode_request_get_mode (const PsModeRequest *self, PsMode *mode, GError **error);
/* Sentences on what reading a spelled mode rounded or assumed, to be shown; NULL if nothing. */
char *ps_mode_request_dup_remark (const PsModeRequest *self);

/* Like ps_edid_add_mode, but a VIC stays the one that was asked for where several share a timing.
 */
gboolean ps_edid_add_request (PsEdid *self, const PsModeRequest *request, PsModePlace place,
                              char **new_path, GError **error);
