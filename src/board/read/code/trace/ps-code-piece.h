/* One thing that a user can import from a file of code: a driver's panel, a function or a table. */
#pragma once

#include "board/read/code/trace/ps-code-figures.h"
#include "board/read/code/trace/ps-code-trace.h"

typedef struct
{
  char *name; /* may be NULL */
  GPtrArray *aliases;
  const char *form; /* translated */
  guint line;
  gboolean is_part; /* of another piece, or too little to be what the user means */
  PsCodeTrace *on;
  PsCodeTrace *off;   /* may be NULL */
  PsFigures *figures; /* may be NULL */
} PsPiece;

/* An array of PsPiece that owns its elements. */
typedef GPtrArray PsPieces;

PsPieces *ps_pieces_new (void);
/* Takes @on, and settles it. */
PsPiece *ps_pieces_add (PsPieces *self, const char *name, const char *form, guint line,
                        PsCodeTrace *on);
/* Whether it only switches the display off, as its commands or its name show. */
gboolean ps_piece_is_power_off (const PsPiece *self);
PsPiece *ps_pieces_find (const PsPieces *self, const char *name);
gboolean ps_pieces_check_count (const PsPieces *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPieces, g_ptr_array_unref)
