/* The built-in panels, and the user's own beside them. */
#pragma once

#include "panel/ps-panel.h"

typedef struct
{
  char *id;   /* lower case: what follows "panel:" */
  char *path; /* NULL if it is built in */
  PsPanel *panel;
} PsLibraryEntry;

typedef struct
{
  GPtrArray *entries;  /* PsLibraryEntry: the built-in ones, then the user's by id */
  GPtrArray *problems; /* a sentence for each of the user's files that was left out */
} PsLibrary;

PsLibrary *ps_library_load (void);
void ps_library_free (PsLibrary *self);
/* One panel by its id, in any letter case and with spaces for dashes, without loading the others.
 */
PsPanel *ps_library_open (const char *id, GError **error);

/* $XDG_DATA_HOME/panelsmith/panels */
char *ps_library_get_user_folder (void);
/* The id that a model name gets: "B116XW01 V0" gives "b116xw01-v0". */
char *ps_library_make_id (const char *model);
/* Stores @panel among the user's own as @id, or if that is NULL under its model's, and returns the
 * file's path. A built-in id is refused, and so is one in use unless @replace. */
char *ps_library_add (const PsPanel *panel, const char *id, gboolean replace, GError **error);

/* Whether every word of @query occurs in the id, model, maker, interface, size, resolution,
 * connectors or description. */
gboolean ps_library_entry_matches (const PsLibraryEntry *self, const char *query);

typedef enum
{
  PS_MATCH_POSSIBLE,  /* it names no model, but its code, size and timing all suit the panel */
  PS_MATCH_NAMED,     /* it names the model, and has its resolution */
  PS_MATCH_IDENTICAL, /* it is the panel's EDID, but for serial number and date */
} PsMatchStrength;

typedef struct
{
  const PsLibraryEntry *entry;
  PsMatchStrength strength;
  char *reason; /* a sentence */
} PsMatch;

/* The panels that @edid may belong to: an array of PsMatch, best first, that borrows its entries. A
 * product code alone is never enough, and an EDID that names another model matches nothing. */
GPtrArray *ps_library_suggest (const PsLibrary *self, const PsEdid *edid);
const char *ps_match_strength_get_id (PsMatchStrength strength);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsLibrary, ps_library_free)
