#include "board/read/code/trace/ps-code-piece.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

static void
piece_free (PsPiece *self)
{
  g_free (self->name);
  g_ptr_array_unref (self->aliases);
  ps_code_trace_free (self->on);
  g_clear_pointer (&self->off, ps_code_trace_free);
  g_clear_pointer (&self->figures, ps_figures_unref);
  g_free (self);
}

PsPieces *
ps_pieces_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) piece_free);
}

PsPiece *
ps_pieces_add (PsPieces *self, const char *name, const char *form, guint line, PsCodeTrace *on)
{
  PsPiece *piece = g_new0 (PsPiece, 1);

  piece->name = g_strdup (name);
  piece->aliases = g_ptr_array_new_with_free_func (g_free);
  piece->form = form;
  piece->line = line;
  piece->on = on;
  ps_code_trace_settle (on);
  g_ptr_array_add (self, piece);
  return piece;
}

gboolean
ps_piece_is_power_off (const PsPiece *self)
{
  return self->off == NULL
         && (ps_code_trace_is_power_off (self->on)
             || ps_name_matches (self->name, "(^|_)(exit_cmds|power_off)$"));
}

PsPiece *
ps_pieces_find (const PsPieces *self, const char *name)
{
  for (guint i = 0; i < self->len; i++)
    if (g_strcmp0 (((PsPiece *) self->pdata[i])->name, name) == 0)
      return self->pdata[i];
  return NULL;
}

gboolean
ps_pieces_check_count (const PsPieces *self, GError **error)
{
  if (self->len <= PS_BOARD_MAX_DRAFTS)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
               _ ("The file has more than %d panels, functions and tables, which is the limit"),
               PS_BOARD_MAX_DRAFTS);
  return FALSE;
}
