/* What the readers of a datasheet's parts share: the sheet, and the profile that they fill. */
#pragma once

#include "datasheet/ps-datasheet.h"
#include "datasheet/ps-draft-value.h"

#define PS_NO_LINE G_MAXUINT
/* Longer than this, a text is a document, and one table does not make it a panel's. */
#define PS_MAX_EXCERPT_LINES 150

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
  PS_FOUND_TEMPERATURE = 1 << 8,
  PS_FOUND_COMMANDS = 1 << 9,
} PsFound;

/* A pin of the signal connector, with what the profile does not keep of it. */
typedef struct
{
  char *name;
  char *description;
  PsPinRole role;
  guint line;
} PsDraftPin;

typedef struct
{
  const PsSheet *sheet;
  const GPtrArray *tables; /* PsLimitTable */
  PsPanel *panel;
  GPtrArray *readings;
  GArray *edid_bytes; /* int: a byte, or PS_BYTE_UNKNOWN */
  PsFound found;
  GArray *pins;         /* PsDraftPin */
  gboolean *used_lines; /* those that a reading was made of */
  gboolean has[PS_N_FACTS];
  gboolean confirmed[PS_N_FACTS]; /* by arithmetic */
  gboolean is_edid_confirmed;
  GHashTable *from_pictures; /* the set of readings that OCR made */
  gboolean is_region;        /* the user chose it, and the profile may have figures already */

  /* The resolution that the summary or the EDID gives, for the timing table to be held against. */
  int width;
  int height;
  guint resolution_line;
  guint timing_line;
  guint sequence_line; /* of the first interval; 0 without any */
  guint pins_line;     /* where the signal connector starts */
} PsDraft;

/* It fills @review, which it does not own. */
void ps_draft_init (PsDraft *self, const PsSheet *sheet, const GPtrArray *tables, PsReview *review);
void ps_draft_clear (PsDraft *self);
/* Whether this sheet has given the fact, whatever the profile had before. */
gboolean ps_draft_has (const PsDraft *self, PsFact fact);

PsReading *ps_draft_add_reading (PsDraft *self, PsReadingKind kind, const char *group,
                                 const char *label, guint line, PsTrust trust, const char *note);

/* For a rail's limits, which are in the profile at @path already. */
void ps_draft_add_limits_reading (PsDraft *self, const char *group, const char *label,
                                  const char *path, PsUnit unit, PsValue *value);
/* For a figure of the mode that the profile works out for itself. It stands at the row of its
 * @limits, or else at the timing table. */
void ps_draft_add_derived (PsDraft *self, PsFact fact, PsFact limits, PsTrust trust,
                           const char *note);

/* A fact that is one number takes the typical value. What the profile refuses is left empty. */
void ps_draft_put (PsDraft *self, PsFact fact, PsValue *value);
void ps_draft_put_number (PsDraft *self, PsFact fact, double number, guint line, PsTrust trust,
                          const char *note);
/* For texts, choices and flags. */
void ps_draft_put_text (PsDraft *self, PsFact fact, const char *text, guint line, PsTrust trust,
                        const char *note);
/* Casts doubt on a fact with limits that is in the draft already. */
void ps_draft_doubt (PsDraft *self, PsFact fact, const char *reason);
/* Casts doubt on what OCR read, unless arithmetic has confirmed it. */
void ps_draft_doubt_pictures (PsDraft *self);
/* The EDID's first detailed timing. */
gboolean ps_draft_get_edid_mode (const PsDraft *self, PsMode *mode, guint *width_mm,
                                 guint *height_mm);

/* In this order: each can use what the earlier ones found. */
void ps_draft_read_edid (PsDraft *self);
void ps_draft_read_pins (PsDraft *self);
void ps_draft_read_identity (PsDraft *self);
void ps_draft_read_interface (PsDraft *self);
void ps_draft_read_resolution (PsDraft *self);
void ps_draft_read_timing (PsDraft *self);
void ps_draft_read_geometry (PsDraft *self);
void ps_draft_read_color (PsDraft *self);
void ps_draft_read_rails (PsDraft *self);
void ps_draft_read_electrical (PsDraft *self);
void ps_draft_read_summary (PsDraft *self);
/* Where neither the optical table nor the summary has given a luminance. */
void ps_draft_read_backlight_luminance (PsDraft *self);
void ps_draft_read_sequence (PsDraft *self);
void ps_draft_read_commands (PsDraft *self);
void ps_draft_report_mode (PsDraft *self);
void ps_draft_report_gaps (PsDraft *self);

/* From the heading about the power sequence to the end of its section or of its page. */
PsPagePlace ps_draft_find_sequence_figure (const PsDraft *self);
