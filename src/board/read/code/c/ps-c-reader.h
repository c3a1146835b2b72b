/* The pieces of a C file, or of a vendor's text that looks like one. */
#pragma once

#include "board/read/code/c/ps-c-source.h"
#include "board/read/code/c/ps-c-walk.h"
#include "board/read/code/trace/ps-code-piece.h"

/* Headers are looked for beside @path, which may be NULL. */
gboolean ps_c_read (const char *text, const char *path, PsPieces *pieces, GError **error);

/* What the reader shares with the part of it that knows drivers. */
typedef struct
{
  PsCSource *source;
  PsCOutline *outline;
  PsCWalk *walk;
  PsPieces *pieces;
  GHashTable *users;  /* from a function's or a table's name to the PsPiece of each that uses it */
  PsFigures *figures; /* of the whole file */
  GArray *choices;    /* PsTokenNote: the #ifs that may change what is read */
} PsCReader;

/* Adds a piece for what was walked since the last restart, with the doubts that bear on it. */
PsPiece *ps_c_reader_add (PsCReader *self, const char *name, const char *form, guint line,
                          PsCodeTrace *on);
/* Adds a piece for each panel of a Linux, MediaTek or Allwinner driver. */
gboolean ps_c_read_drivers (PsCReader *self, GError **error);
/* For an excerpt of a Linux driver. Without pieces from @first on, each description or mode becomes
 * one, and their number is returned; otherwise a single mode joins the file's figures. */
guint ps_c_read_descriptions (PsCReader *self, guint first);
