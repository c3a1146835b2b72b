/* The pieces of a C file, or of a vendor's text that looks like one. */
#pragma once

#include "board/read/code/c/ps-c-walk.h"
#include "board/read/code/trace/ps-piece.h"

/* Headers in quotes are looked for in @folder, which may be NULL. */
gboolean ps_c_read (const char *text, const char *folder, PsPieces *pieces, GError **error);

/* What the reader shares with the part of it that knows drivers. */
typedef struct
{
  PsCOutline *outline;
  PsCWalk *walk;
  PsPieces *pieces;
  GHashTable *users;   /* from a function's or a table's name to the PsPiece of each that uses it */
  PsFigures *settings; /* of the whole file */
  GArray *choices;     /* PsTokenNote: the #ifs that may change what is read */
} PsCReader;

/* Adds a piece for what was walked since the last restart, with the doubts that bear on it. */
PsPiece *ps_c_reader_add (PsCReader *self, const char *name, const char *form, guint line,
                          PsCodeTrace *on);
/* Adds a piece for each panel of a Linux, MediaTek or Allwinner driver. */
gboolean ps_c_read_drivers (PsCReader *self, GError **error);
/* Puts the numbers in @object, and in the structures within it. */
void ps_c_put_settings (PsFigures *settings, const PsCObject *object, const char *owner);
