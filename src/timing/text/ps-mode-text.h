/* A mode in any spelling: a modeline, xrandr --verbose, a kernel log, fbset, a Raspberry Pi's
 * hdmi_timings or dpi_timings, a panel-timing node, or a drm_display_mode or display_timing. */
#pragma once

#include "timing/ps-mode.h"

#define PS_MODE_TEXT_MAX_BYTES ((gsize) 1024 * 1024)

/* Which of several modes the text itself puts first. */
typedef enum
{
  PS_MODE_MARK_NONE,
  PS_MODE_MARK_PREFERRED,
  PS_MODE_MARK_CURRENT,
} PsModeMark;

typedef struct
{
  PsMode mode;
  GError *problem;  /* if set, there is no mode */
  const char *form; /* translated */
  guint line;
  PsModeMark mark;
  gboolean is_source;    /* C or a devicetree, which may say more than the mode */
  gboolean is_bare;      /* only numbers, with no word that calls them a mode */
  gboolean has_polarity; /* of both syncs */
  GString *remark;       /* sentences on what was rounded, assumed or left out */
} PsSpelledMode;

/* An array of the different PsSpelledMode outside comments, which owns them and may be empty. */
GPtrArray *ps_mode_text_list (const char *text, GError **error);

/* The only mode of @text, or the one that it marks. @remark is optional, and receives sentences
 * that the user must be shown, or NULL. */
gboolean ps_mode_text_parse (const char *text, PsMode *mode, char **remark, GError **error);

/* A sentence on what storing @asked did to its clock, or NULL if that is unchanged. */
char *ps_mode_describe_rounding (const PsMode *asked, const PsMode *stored);
