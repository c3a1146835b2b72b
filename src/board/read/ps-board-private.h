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
  double value; /* volts or milliseconds */
  PsControl control;
  gboolean active_low;
  gboolean high;
  PsBoardStage stage;
} PsBoardEvent;

PsBoardFile *ps_board_file_new (GBytes *bytes, const char *path);
/* Gives @reading its place, and appends it to @readings. */
PsReading *ps_board_file_place_reading (const PsBoardFile *self, GPtrArray *readings,
                                        PsReading *reading, PsPlace place);
/* Works out the totals, and the frame rate or the clock. */
void ps_board_draft_complete_timing (PsBoardDraft *self);
/* Gives the review's panel its rails and its power sequence, with a place for the commands. */
gboolean ps_board_draft_lay_out_power (const PsBoardDraft *self, PsReview *review, GError **error);

gboolean ps_dbi_firmware_sniff (GBytes *bytes);
gboolean ps_dbi_firmware_read (PsBoardFile *file, GError **error);
