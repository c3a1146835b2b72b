/* How the tables describe an EDID. A layout is one type of section: parts, which are rows under a
 * heading, and lists of further sections. A row is one field. Only edid/ and its tests see these.
 */
#pragma once

#include "core/ps-field.h"
#include "edid/ps-edid-modes.h"
#include "edid/ps-edid-sections.h"

typedef struct PsNode PsNode;
typedef struct PsCell PsCell;
typedef struct PsLayout PsLayout;

/* A run of bits, which continues into the following bytes as a little-endian number does. */
typedef struct
{
  guint8 byte;
  guint8 low;
  guint8 width;
} PsBits;

#define PS_ROW_MAX_RUNS 3

/* value = raw * step + bias */
typedef struct
{
  double step;
  double bias;
  gint64 raw_min;
  gint64 raw_max;
} PsScale;

/* Turns whole bytes into text and back. */
typedef struct
{
  PsFieldType type;
  const PsChoice *choices;
  char *(*read) (const guint8 *bytes, guint size);
  /* @bytes holds what is stored now. Only a codec for rows that reach to the end may resize it. */
  gboolean (*write) (GByteArray *bytes, const char *text, GError **error);
} PsCodec;

typedef enum
{
  PS_ROW_SIGNED = 1 << 0,
  PS_ROW_CHECKSUM = 1 << 1,  /* is not made right again after it was set */
  PS_ROW_SELECTS = 1 << 2,   /* decides how its section is read, and so may end its own path */
  PS_ROW_MSB_FIRST = 1 << 3, /* of a bitmap */
  PS_ROW_RESIZES = 1 << 4,   /* a text that ends its section, which follows its length */
} PsRowFlags;

#define PS_TO_THE_END G_MAXUINT8

typedef struct
{
  const char *id;
  const char *label;
  const char *help;             /* NULL takes the part's */
  PsFieldType type;             /* PS_FIELD_NUMBER stands for integers too */
  PsBits bits[PS_ROW_MAX_RUNS]; /* least significant first */
  PsRowFlags flags;
  gboolean (*when) (const PsNode *node);
  const PsChoice *choices; /* for a number, the codes that are not numbers */
  char *(*note) (const PsCell *cell);

  /* Numbers. A step of 0 is 1, and a raw_max of 0 is all that the bits hold. */
  PsUnit unit;
  guint decimals;
  PsScale scale;
  void (*adjust) (const PsCell *cell, PsScale *scale); /* where other fields decide the scale */
  double (*curve) (const PsCell *cell, guint raw);     /* monotonic; NAN for a code out of use */

  /* Texts take @count bytes from bits[0].byte on. Flags with a count are a bitmap. */
  guint count;
  const PsCodec *codec;
  guint length_byte; /* of a text that has its own */
  /* The mode that a flag stands for. FALSE leaves the flag out. */
  gboolean (*offers) (const PsCell *cell, PsEdidMode *mode);
} PsRow;

typedef struct
{
  const PsRow *rows; /* up to a NULL id */
  const char *heading;
  const char *help;
  guint shift; /* added to every row's bytes */
  gboolean (*when) (const PsNode *node);
  guint (*find_shift) (const PsNode *node); /* for a part that moves */
} PsPart;

/* Where in its owner a list lies. */
typedef struct
{
  guint start;
  guint end;    /* 0 is the owner's */
  guint size;   /* of each element */
  PsBits count; /* the owner's record of the list's length, if it keeps one */
  gboolean counts_bytes;
} PsRun;

typedef struct
{
  PsSectionKind kind;
  const char *id;          /* elements are numbered after it; data blocks go by their layout's */
  const PsLayout *element; /* or, for several types, the one for unknown tags */
  const PsLayout *const *catalog; /* the known types, up to NULL */
  PsRun run;
  gboolean (*locate) (const PsNode *owner, PsRun *run);      /* FALSE if the list is absent */
  guint (*measure) (const guint8 *element, guint available); /* for elements that vary in size */
  PsBits length;      /* each element's record of its own size */
  const char *unused; /* the hex digits of an empty slot, if the list has fixed slots */
  guint least;        /* elements that must stay */
  gboolean fixed;     /* takes no structure edits */
} PsList;

struct PsLayout
{
  const char *id;
  const char *label;
  const PsPart *parts;        /* up to NULL rows */
  const PsList *const *lists; /* up to NULL, in the order of their bytes; may be NULL */
  const char *blank;          /* the first bytes of a new one in hex; NULL if none can be added */

  /* How a catalog tells it from the others. The first that matches is taken. */
  guint tag;
  guint32 oui;
  gboolean (*matches) (const PsNode *node);

  gboolean (*can_add) (const PsNode *owner);
  gboolean (*offers) (const PsNode *node, PsEdidMode *mode);
  const char *summary; /* the id of the row that says most about it */
  /* What read it in an earlier release. That one's paths are not listed, but keep working. */
  const PsLayout *former;
};
