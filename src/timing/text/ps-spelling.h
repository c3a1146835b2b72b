/* What the readers of the spellings share. Each is given lower-case ASCII. */
#pragma once

#include "timing/text/ps-mode-text.h"

typedef struct
{
  const char *text;
  GPtrArray *modes;
  const char *counted; /* how far lines have been counted */
  guint line;
} PsModeSpelling;

/* One axis of a whole frame, counted from the start of the picture. */
typedef struct
{
  double active;
  double sync_start;
  double sync_end;
  double total;
} PsEdges;

PsEdges ps_edges_from_porches (double active, double front_porch, double sync, double back_porch);

/* Appends a mode that starts at @place. Places must not go backwards. */
PsSpelledMode *ps_mode_spelling_add (PsModeSpelling *self, const char *place, const char *form);
void ps_spelled_mode_free (PsSpelledMode *self);
void ps_spelled_mode_remark (PsSpelledMode *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* The first problem stands. */
void ps_spelled_mode_fail (PsSpelledMode *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void ps_spelled_mode_refuse_flag (PsSpelledMode *self, const char *flag);
/* Takes Linux's DRM_MODE_FLAG_ bits. */
void ps_spelled_mode_set_drm_flags (PsSpelledMode *self, guint flags);
/* Checks the figures, rounds them and stores them. The mode's flags must be set already. */
void ps_spelled_mode_finish (PsSpelledMode *self, double clock_khz, PsEdges h, PsEdges v);

#define PS_DRM_POSITIVE_H_SYNC 0x01
#define PS_DRM_NEGATIVE_H_SYNC 0x02
#define PS_DRM_POSITIVE_V_SYNC 0x04
#define PS_DRM_NEGATIVE_V_SYNC 0x08
#define PS_DRM_INTERLACE 0x10
#define PS_DRM_DOUBLE_SCAN 0x20
#define PS_DRM_COMPOSITE_SYNC 0x40
#define PS_DRM_DOUBLE_CLOCK 0x1000

/* The bit for a modeline's word, such as "+hsync"; 0 if it is none. */
guint ps_mode_spelling_find_flag (const char *word);

void ps_mode_spelling_read_keys (PsModeSpelling *self);
void ps_mode_spelling_read_xrandr (PsModeSpelling *self);
void ps_mode_spelling_read_fbset (PsModeSpelling *self);
void ps_mode_spelling_read_raspberry_pi (PsModeSpelling *self);
void ps_mode_spelling_read_modelines (PsModeSpelling *self);
