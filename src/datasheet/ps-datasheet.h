/* Reads a panel's datasheet into a draft profile, and says where each value came from and how far
 * it can be trusted. The input is a PDF, or text from one: aligned columns, tabs, Markdown or CSV.
 */
#pragma once

#include "panel/ps-panel.h"

#include <gio/gio.h>

#define PS_DATASHEET_MAX_BYTES ((gsize) 64 * 1024 * 1024)
#define PS_DATASHEET_MAX_TEXT_BYTES ((gsize) 4 * 1024 * 1024)
#define PS_READING_MAX_PARTS 3

/* The most doubtful first. */
typedef enum
{
  PS_TRUST_LEFT_EMPTY, /* all or part of it failed a test, and is not in the draft */
  PS_TRUST_DOUBTFUL,   /* in the draft as printed, with something against it */
  PS_TRUST_REPAIRED,
  PS_TRUST_INFERRED, /* worked out from what is printed */
  PS_TRUST_READ,
} PsTrust;

typedef enum
{
  PS_READING_FACT,
  PS_READING_CONNECTOR,
  PS_READING_PIN,
  PS_READING_INTERVAL,
  PS_READING_BYTE,   /* of the EDID */
  PS_READING_REMARK, /* about a whole table; it has no parts */
} PsReadingKind;

/* One figure of a reading, such as its minimum. */
typedef struct
{
  char *path;        /* the draft's field; NULL for a byte */
  const char *label; /* translated; NULL if it is the only part */
  char *printed;     /* what the datasheet has where the draft has something else; may be NULL */
  const PsChoice *choices; /* may be NULL */
} PsReadingPart;

typedef struct
{
  PsReadingKind kind;
  const char *group; /* translated, like label and note */
  char *label;
  PsUnit unit;
  PsReadingPart parts[PS_READING_MAX_PARTS];
  guint part_count;
  guint offset; /* of a byte */

  PsTrust trust;
  char *note; /* why it is not simply read; may be NULL */

  guint page; /* from 1; 0 in text without page breaks */
  guint line; /* from 1, within the page if there is one; 0 for what was not found */
  char *source;
} PsReading;

typedef struct PsDatasheet PsDatasheet;

/* Cheap. TRUE for any PDF, and for text with the tables of a datasheet. */
gboolean ps_datasheet_sniff (GBytes *bytes);

/* Slow, and safe on any thread. Fails with PS_ERROR_WRONG_KIND on a scan, or on a document that
 * describes no panel. The errors do not name the file. */
PsDatasheet *ps_datasheet_read (GBytes *bytes, GCancellable *cancellable, GError **error);
void ps_datasheet_free (PsDatasheet *self);

/* The model, or words that stand in for it. */
const char *ps_datasheet_get_name (const PsDatasheet *self);
/* The draft as it stands. It has an EDID only if every byte is known. */
PsPanel *ps_datasheet_dup_panel (const PsDatasheet *self);
/* Fails with PS_ERROR_NOT_FOUND if the datasheet prints none, or with PS_ERROR_MALFORMED, naming
 * the bytes that cannot be determined. */
PsEdid *ps_datasheet_dup_edid (const PsDatasheet *self, GError **error);
/* A sentence for the review, about the bytes as they stand. */
const char *ps_datasheet_describe_edid (const PsDatasheet *self);

/* Every PsReading, doubtful ones first. */
const GPtrArray *ps_datasheet_get_readings (const PsDatasheet *self);
/* How many of them need review. */
guint ps_datasheet_count_doubtful (const PsDatasheet *self);
/* One finding for each reading that is not simply read, or only for those of the EDID. */
PsFindings *ps_datasheet_list_findings (const PsDatasheet *self, gboolean edid_only);

/* A part's value in the draft, in the form that ps_datasheet_correct takes; "" if it is empty. */
char *ps_datasheet_get_value (const PsDatasheet *self, const PsReading *reading, guint part);
/* A refused value changes nothing. */
gboolean ps_datasheet_correct (PsDatasheet *self, const PsReading *reading, guint part,
                               const char *value, GError **error);

const char *ps_trust_get_id (PsTrust trust);
const char *ps_trust_get_label (PsTrust trust);
/* Whether the user is asked to look at it. */
gboolean ps_reading_needs_review (const PsReading *self);
/* With the section of a fact, whose label may be only "Power". */
char *ps_reading_dup_title (const PsReading *self);
/* "page 21, line 14". */
char *ps_reading_describe_place (const PsReading *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDatasheet, ps_datasheet_free)
