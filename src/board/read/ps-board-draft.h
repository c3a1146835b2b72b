/* What every reader of board software fills. A file may hold several panels, or several tables of
 * commands, and each becomes a draft of its own, which the user chooses by name.
 *
 * A reader that finds nothing of its form adds no draft and returns TRUE. It fails only where the
 * file is of its form and cannot be read, or passes a limit. */
#pragma once

#include "datasheet/ps-review.h"
#include "panel/commands/ps-steps.h"

#define PS_BOARD_MAX_BYTES ((gsize) 256 * 1024 * 1024)
#define PS_BOARD_MAX_TEXT_BYTES ((gsize) 8 * 1024 * 1024)
#define PS_BOARD_MAX_DRAFTS 1024
/* Further remarks on one draft are counted, and not listed. */
#define PS_BOARD_MAX_REMARKS 100

/* Where something stands. The calls that take one copy its texts. */
typedef struct
{
  guint line;         /* from 1; 0 in a binary file, or for what was not found */
  const char *within; /* an included file or a blob's node; NULL for the file's own text */
  const char *text;   /* what stands there; NULL takes that line of the file */
} PsPlace;

#define PS_LINE(number) ((PsPlace){ (number), NULL, NULL })

typedef struct PsBoardFile PsBoardFile;

/* The parts of a power sequence that are neither a rail nor a pin. */
typedef enum
{
  PS_STAGE_COMMANDS,
  PS_STAGE_VIDEO,
  PS_STAGE_BACKLIGHT,
} PsBoardStage;

typedef struct
{
  PsBoardFile *file;
  char *name;         /* the node, table, function or macro; NULL if it has none */
  GPtrArray *aliases; /* further strings that --name takes, such as a node's path */
  const char *form;   /* translated: "Rockchip devicetree" */
  PsPlace place;
  gboolean is_part;     /* a piece or another timing of some other draft: taken only by its name */
  gboolean is_disabled; /* the file switches it off, so a namesake goes first */
  PsPanel *panel;
  GPtrArray *readings;
  PsSteps *on; /* append to these two; their readings are made for you */
  PsSteps *off;
  /* For steps without a line. Its texts must last as long as the file. */
  PsPlace steps_place[PS_N_STEP_LISTS];
  GArray *power[PS_N_STEP_LISTS]; /* private, like remark_count */
  guint remark_count;
} PsBoardDraft;

struct PsBoardFile
{
  GBytes *bytes;
  char *text;   /* UTF-8 with LF line ends; NULL for a binary file */
  char *folder; /* where the files that it includes are looked for; may be NULL */
  char *name;   /* within that folder */
  GPtrArray *drafts;
  GPtrArray *remarks; /* private, like what follows */
  guint remark_count;
  GArray *line_starts;
  GStringChunk *texts;
  gboolean overflowed;
};

typedef gboolean (*PsBoardReadFunc) (PsBoardFile *file, GError **error);

/* The file keeps the draft. Past PS_BOARD_MAX_DRAFTS the import is refused once the reader returns.
 */
PsBoardDraft *ps_board_file_add_draft (PsBoardFile *self, const char *name, const char *form,
                                       PsPlace place);
/* For a draft that turned out to hold nothing. */
void ps_board_file_drop_draft (PsBoardFile *self, PsBoardDraft *draft);
/* A copy of @text, which may be NULL, that lasts as long as the file. */
const char *ps_board_file_keep_text (PsBoardFile *self, const char *text);
/* Without the spaces around it; "" if there is no such line. */
char *ps_board_file_dup_line (const PsBoardFile *self, guint line);
/* A remark that goes with whichever draft is chosen. */
void ps_board_file_remark (PsBoardFile *self, PsTrust trust, PsPlace place, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Full sentences on something that has no field: LEFT_EMPTY for what was not understood and is
 * left out, DOUBTFUL for a count that disagrees or an #if that had to be chosen, INFERRED for what
 * is only worth knowing. */
void ps_board_draft_remark (PsBoardDraft *self, PsTrust trust, PsPlace place, const char *format,
                            ...) G_GNUC_PRINTF (4, 5);

/* Facts, in the unit of their row; a fact with limits takes the number as its typical value. A
 * second call replaces the first, and what the profile refuses is reported as left empty. @note is
 * NULL with PS_TRUST_READ, and otherwise says why. */
void ps_board_draft_put_number (PsBoardDraft *self, PsFact fact, double number, PsPlace place,
                                PsTrust trust, const char *note);
void ps_board_draft_put_limits (PsBoardDraft *self, PsFact fact, PsLimits limits, PsPlace place,
                                PsTrust trust, const char *note);
/* For a text, or the id of a choice. A flag is a number, 0 or 1. */
void ps_board_draft_put_text (PsBoardDraft *self, PsFact fact, const char *text, PsPlace place,
                              PsTrust trust, const char *note);
/* A mode is put as facts: H_ACTIVE, V_ACTIVE and those of MODE_. The totals, and the frame rate
 * or the clock, whichever is missing, are then worked out for you. This puts all of @mode from one
 * place, without its polarities, and without its clock if that is 0. */
void ps_board_draft_put_mode (PsBoardDraft *self, const PsMode *mode, PsPlace place);
/* Linux's MIPI_DSI_MODE_ bits, and its MIPI_DSI_FMT_ number. */
void ps_board_draft_put_dsi_flags (PsBoardDraft *self, guint32 flags, PsPlace place);
void ps_board_draft_put_dsi_format (PsBoardDraft *self, guint32 format, PsPlace place);
/* One of Linux's MEDIA_BUS_FMT_ numbers. */
void ps_board_draft_put_bus_format (PsBoardDraft *self, guint32 code, PsPlace place);

/* Whether they would make the same profile. */
gboolean ps_board_draft_equal (const PsBoardDraft *self, const PsBoardDraft *other);

/* The power sequence: call these in the order in which the software acts. A stage that is never
 * named takes its usual place, and what is not switched off goes off in reverse order. A wait that
 * is added here is an interval, and must not be a step as well. */
/* @volts may be NAN. */
void ps_board_draft_add_rail (PsBoardDraft *self, PsStepList phase, const char *name, double volts,
                              PsPlace place);
/* A supply below ground whose voltage is unknown. */
void ps_board_draft_add_negative_rail (PsBoardDraft *self, PsStepList phase, const char *name,
                                       PsPlace place);
/* For a file that gives the panel's own limits. */
void ps_board_draft_add_rated_rail (PsBoardDraft *self, PsStepList phase, const char *name,
                                    PsLimits voltage_v, PsPlace place);
/* @high is the level on the wire. The signal of the first reset pin has the id "reset", and any
 * other has ps_interval_make_key() of its name, which is what a pin step must give. */
void ps_board_draft_add_pin (PsBoardDraft *self, PsStepList phase, const char *name,
                             PsControl control, gboolean active_low, gboolean high, PsPlace place);
/* @name is the file's word for it, such as "init-delay-ms"; NULL names it after its edges. */
void ps_board_draft_add_delay (PsBoardDraft *self, PsStepList phase, const char *name,
                               double time_ms, PsPlace place);
void ps_board_draft_add_stage (PsBoardDraft *self, PsStepList phase, PsBoardStage stage);
