/* What the files that turn a draft into a review share. */
#pragma once

#include "board/read/ps-board-file.h"

typedef enum
{
  PS_EVENT_RAIL,
  PS_EVENT_PIN,
  PS_EVENT_DELAY,
  PS_EVENT_STAGE,
} PsEventKind;

/* One thing that the software does at power-on or power-off. The file keeps its texts. */
typedef struct
{
  PsEventKind kind;
  const char *name;
  PsPlace place;
  double value; /* milliseconds */
  PsControl control;
  gboolean active_low;
  gboolean high;
  PsBoardStage stage;
  PsLimits voltage_v;   /* of a rail */
  gboolean is_negative; /* even if its voltage is unknown */
  gboolean is_rated;    /* the voltage is the panel's figure, and no regulator's setting */
} PsBoardEvent;

PsBoardFile *ps_board_file_new (GBytes *bytes, const char *path);
/* Gives @reading its place, and appends it to @readings. */
PsReading *ps_board_file_place_reading (const PsBoardFile *self, GPtrArray *readings,
                                        PsReading *reading, PsPlace place);
/* Works out the totals, and the frame rate or the clock. */
void ps_board_draft_complete_timing (PsBoardDraft *self);
/* Gives the review's panel its rails and its power sequence, with a place for the commands. */
gboolean ps_board_draft_lay_out_power (const PsBoardDraft *self, PsReview *review, GError **error);

typedef enum
{
  PS_PATCH_DEVICETREES,
  PS_PATCH_OTHERS,
} PsPatchPart;

gboolean ps_patch_sniff (const char *text);
/* @text with spaces for all but that part's lines, so that each stays where it is. */
char *ps_patch_extract (const char *text, PsPatchPart part);
/* Marks the drafts that come from a file which the patch only changes. */
void ps_patch_doubt_excerpts (PsBoardFile *file);

gboolean ps_dbi_firmware_sniff (GBytes *bytes);
gboolean ps_dbi_firmware_read (PsBoardFile *file, GError **error);

/* ps-spelled-modes.c */
gboolean ps_spelled_modes_sniff (const char *text);
gboolean ps_spelled_modes_read (PsBoardFile *file, GError **error);
