/* One value that was read from a datasheet or from board software: where it stands there, and how
 * far it can be trusted. */
#pragma once

#include "panel/ps-panel.h"
#include "panel/ps-place.h"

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
  PS_READING_RAIL,
  PS_READING_STEP,   /* of a list of commands; it has no parts */
  PS_READING_BYTE,   /* of the EDID */
  PS_READING_REMARK, /* about a whole table or list; it has no parts */
} PsReadingKind;

/* One figure of a reading, such as its minimum. */
typedef struct
{
  char *path;              /* the draft's field; NULL for a byte */
  const char *label;       /* translated; NULL if it is the only part */
  char *printed;           /* what the source has where the draft has something else; may be NULL */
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
  char *note;        /* why it is not simply read; may be NULL */
  gboolean accepted; /* by the user, in the review */

  guint page;   /* from 1; 0 in text without page breaks */
  guint line;   /* from 1, within the page if there is one; 0 where there is none */
  PsBox box;    /* on that page of a PDF; otherwise empty */
  char *within; /* an included file, or a node of a binary file; may be NULL */
  char *source; /* what stands at that place */
} PsReading;

const char *ps_trust_get_id (PsTrust trust);
const char *ps_trust_get_label (PsTrust trust);

/* It has no place and no parts yet. */
PsReading *ps_reading_new (PsReadingKind kind, const char *group, const char *label, PsTrust trust,
                           const char *note);
/* With the fact's section, label and unit. */
PsReading *ps_reading_new_for_fact (PsFact fact, PsTrust trust, const char *note);
PsReading *ps_reading_copy (const PsReading *self);
void ps_reading_free (PsReading *self);
/* An array of PsReading that owns its elements. */
GPtrArray *ps_readings_new (void);

/* Keeps the start of a long text. */
void ps_reading_set_source (PsReading *self, const char *text);
/* Marks a part of its line, as where two tables stand side by side. An empty @box changes nothing.
 */
void ps_reading_narrow (PsReading *self, PsBox box);
/* Takes @path and @printed. */
PsReadingPart *ps_reading_add_part (PsReading *self, char *path, const char *label, char *printed);
/* Whether it is a reading of this fact. */
gboolean ps_reading_is_of_fact (const PsReading *self, PsFact fact);

/* Whether the user is asked to look at it. */
gboolean ps_reading_needs_review (const PsReading *self);
/* With the section of a fact, whose label may be only "Power". */
char *ps_reading_dup_title (const PsReading *self);
gboolean ps_reading_has_place (const PsReading *self);
/* "page 21, line 14". */
char *ps_reading_describe_place (const PsReading *self);
