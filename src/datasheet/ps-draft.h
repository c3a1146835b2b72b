/* What the readers of a datasheet's parts share: the sheet, and the profile that they fill. */
#pragma once

#include "datasheet/ps-datasheet.h"
#include "datasheet/ps-limit-table.h"

#define PS_NO_LINE G_MAXUINT

/* The parts of a datasheet that were found. */
typedef enum
{
  PS_FOUND_EDID = 1 << 0,
  PS_FOUND_RESOLUTION = 1 << 1,
  PS_FOUND_AREA = 1 << 2,
  PS_FOUND_TIMING = 1 << 3,
  PS_FOUND_COLOR = 1 << 4,
  PS_FOUND_SUPPLY = 1 << 5,
  PS_FOUND_PINS = 1 << 6,
  PS_FOUND_SEQUENCE = 1 << 7,
} PsFound;

typedef struct
{
  const PsSheet *sheet;
  const GPtrArray *tables; /* PsLimitTable */
  PsPanel *panel;
  GPtrArray *readings;
  GArray *edid_bytes; /* int: a byte, or PS_BYTE_UNKNOWN */
  PsFound found;
  gboolean is_region; /* the user chose it, and the profile may have figures already */

  /* The resolution that the summary or the EDID gives, for the timing table to be held against. */
  int width;
  int height;
  guint resolution_line;
  guint sequence_line; /* of the first interval; 0 without any */
  guint pins_line;     /* where the signal connector starts */
} PsDraft;

/* Figures on their way into the draft. */
typedef struct
{
  gboolean present;
  PsLimits limits;
  PsLimits printed;
  guint line;
  PsTrust trust;
  char *note;
} PsValue;

PsValue ps_value_new (PsLimits limits, guint line);
/* In @unit, with a note on whatever was odd about the row. */
PsValue ps_value_from_row (const PsLimitRow *row, PsUnit row_unit, PsUnit unit);
void ps_value_clear (PsValue *self);
/* Adds a sentence to the note, and lowers the trust to @trust. */
void ps_value_remark (PsValue *self, PsTrust trust, const char *format, ...) G_GNUC_PRINTF (3, 4);
void ps_value_scale (PsValue *self, double factor);
/* Empties it unless min <= typ <= max. */
void ps_value_check_order (PsValue *self);
/* Empties the parts outside what any panel has. */
void ps_value_check_range (PsValue *self, double lowest, double highest, PsUnit unit);
/* 0 is min, 1 typ and 2 max. */
double *ps_limits_get_part (PsLimits *self, guint part);
const char *ps_limits_get_part_label (guint part);

PsReading *ps_draft_add_reading (PsDraft *self, PsReadingKind kind, const char *group,
                                 const char *label, guint line, PsTrust trust, const char *note);

/* A fact that is one number takes the typical value. What the profile refuses is left empty. */
void ps_draft_put (PsDraft *self, PsFact fact, PsValue *value);
void ps_draft_put_number (PsDraft *self, PsFact fact, double number, guint line, PsTrust trust,
                          const char *note);
/* For texts, choices and flags. */
void ps_draft_put_text (PsDraft *self, PsFact fact, const char *text, guint line, PsTrust trust,
                        const char *note);
/* Casts doubt on a fact with limits that is in the draft already. */
void ps_draft_doubt (PsDraft *self, PsFact fact, const char *reason);
/* The EDID's first detailed timing. */
gboolean ps_draft_get_edid_mode (const PsDraft *self, PsMode *mode, guint *width_mm,
                                 guint *height_mm);

/* In this order: each can use what the earlier ones found. */
void ps_draft_read_edid (PsDraft *self);
void ps_draft_read_pins (PsDraft *self);
void ps_draft_read_identity (PsDraft *self);
void ps_draft_read_resolution (PsDraft *self);
void ps_draft_read_timing (PsDraft *self);
void ps_draft_read_geometry (PsDraft *self);
void ps_draft_read_color (PsDraft *self);
void ps_draft_read_electrical (PsDraft *self);
void ps_draft_read_sequence (PsDraft *self);

/* From the heading about the power sequence to the end of its section or of its page. */
PsPagePlace ps_draft_find_sequence_figure (const PsDraft *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsValue, ps_value_clear)
