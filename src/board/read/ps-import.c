#include "board/read/ps-import.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

void
ps_import_free (PsImport *self)
{
  g_clear_pointer (&self->datasheet, ps_review_free);
  g_clear_pointer (&self->board, ps_board_file_free);
  g_free (self);
}

static PsReview *
read_datasheet (GBytes *bytes, const char *path, const PsDatasheetOptions *options,
                GCancellable *cancellable, GError **error)
{
  if (g_bytes_get_size (bytes) > PS_DATASHEET_MAX_BYTES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("A datasheet is read only up to %zu MiB"), PS_DATASHEET_MAX_BYTES >> 20);
      return NULL;
    }

  PsReview *review = ps_datasheet_read_full (
      bytes, options != NULL ? options : &(PsDatasheetOptions){ 0 }, cancellable, error);

  if (review != NULL && g_strcmp0 (path, "-") != 0)
    review->filename = g_strdup (path);
  return review;
}

PsImport *
ps_import_read (GBytes *bytes, const char *path, const PsDatasheetOptions *options,
                GCancellable *cancellable, GError **error)
{
  g_autoptr (PsImport) self = g_new0 (PsImport, 1);
  g_autoptr (GError) sheet_error = NULL;
  g_autoptr (GError) board_error = NULL;
  /* A datasheet may print code, but code seldom has a datasheet's tables. */
  gboolean is_sheet = ps_datasheet_sniff (bytes);

  if (is_sheet)
    self->datasheet = read_datasheet (bytes, path, options, cancellable, &sheet_error);
  if (self->datasheet != NULL)
    return g_steal_pointer (&self);

  gboolean is_board = ps_board_sniff (bytes);

  if (is_board || !is_sheet)
    self->board = ps_board_file_read (bytes, path, &board_error);

  gboolean is_neither = !is_sheet && g_error_matches (board_error, PS_ERROR, PS_ERROR_WRONG_KIND);

  /* A few figures without commands are likelier to be an excerpt from a datasheet. */
  if (is_neither || (!is_board && self->board != NULL && !ps_board_file_has_commands (self->board)))
    self->datasheet = read_datasheet (bytes, path, options, cancellable, &sheet_error);
  if (self->datasheet != NULL)
    g_clear_pointer (&self->board, ps_board_file_free);
  if (self->datasheet != NULL || self->board != NULL)
    return g_steal_pointer (&self);

  if (is_neither && sheet_error != NULL
      && g_error_matches (sheet_error, PS_ERROR, PS_ERROR_WRONG_KIND))
    g_set_error (
        error, PS_ERROR, PS_ERROR_WRONG_KIND,
        _ ("%s. Nor is it a devicetree, code or firmware with a panel’s timing or commands"),
        sheet_error->message);
  else
    g_propagate_error (error, sheet_error != NULL ? g_steal_pointer (&sheet_error)
                                                  : g_steal_pointer (&board_error));
  return NULL;
}

PsReview *
ps_import_take_review (PsImport *self, const char *name, GError **error)
{
  if (self->board != NULL)
    {
      const PsBoardDraft *draft = ps_board_file_choose (self->board, name, error);

      return draft != NULL ? ps_board_draft_make_review (draft, error) : NULL;
    }
  if (name == NULL)
    return g_steal_pointer (&self->datasheet);
  g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                       _ ("This is a datasheet, which has no names to choose from"));
  return NULL;
}
