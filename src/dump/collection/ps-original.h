/* Finding, in a collection, what a damaged EDID was before the damage. */
#pragma once

#include "dump/collection/ps-collection-matches.h"

typedef enum
{
  PS_FIT_GOOD,
  PS_FIT_UNSURE, /* near, but it may be a related model */
  PS_FIT_POOR,
} PsFit;

/* How one sound EDID stands to the damaged one. */
typedef struct
{
  PsFit fit;
  guint differing;          /* bytes, without serial number, date and the base block's checksum */
  guint missing;            /* bytes that only the sound one has */
  gboolean checksum_agrees; /* with the one that the damaged base block still holds */
  const char *reason;       /* translated sentences on the fit */
} PsLikeness;

typedef struct
{
  PsEdid *damaged; /* as it was compared: moved back into place, without a chip's blank rest */
  int shift;       /* how many bytes late it started */
  PsCollectionMatches *matches;
  GArray *likenesses; /* a PsLikeness for each match */
} PsOriginals;

/* Whether to offer the search. Breaking a rule of the standard is not damage. */
gboolean ps_edid_is_damaged (const PsEdid *edid);
/* Whether a name or a text is in its place, whatever its first bytes look like. */
gboolean ps_edid_has_remains (const PsEdid *edid);
/* A sentence that points to the command. */
const char *ps_original_get_hint (void);
/* As ps_dump_read and ps_dumps_choose, but a binary file that is too damaged to be known as an EDID
 * is taken as it is, if a chip could hold it. */
PsEdid *ps_original_read_damaged (GBytes *bytes, guint index, GError **error);

/* Fails if too little is left of @damaged to search by. */
PsOriginals *ps_originals_find (const PsCollection *collection, const PsEdid *damaged, guint limit,
                                GError **error);
void ps_originals_free (PsOriginals *self);
/* "good", "unsure" or "poor". */
const char *ps_fit_get_id (PsFit fit);
/* "3 bytes differ, 128 are missing". */
char *ps_likeness_describe (const PsLikeness *self);

/* @original with the serial number and date of @damaged. @notes, which may be NULL, receives a
 * sentence for each thing that could not be kept or cannot be trusted. */
PsEdid *ps_original_take (const PsEdid *original, const PsEdid *damaged, GPtrArray *notes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsOriginals, ps_originals_free)
