/* Texts that hold nothing but modes: modelines, logs, fbset and a Raspberry Pi's config.txt. */
#include "board/read/ps-board-private.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "timing/text/ps-mode-text.h"

/* Source code has readers of its own, and nine numbers alone may be anything. */
static gboolean
is_ours (const PsSpelledMode *spelled)
{
  return !spelled->is_source && (!spelled->is_bare || spelled->problem == NULL);
}

gboolean
ps_spelled_modes_sniff (const char *text)
{
  g_autoptr (GPtrArray) modes = ps_mode_text_list (text, NULL);

  for (guint i = 0; modes != NULL && i < modes->len; i++)
    if (is_ours (modes->pdata[i]))
      return TRUE;
  return FALSE;
}

static void
add_draft (PsBoardFile *file, const PsSpelledMode *spelled)
{
  const PsMode *mode = &spelled->mode;
  PsPlace place = PS_LINE (spelled->line);
  g_autofree char *name =
      g_strdup_printf ("%dx%d@%.0f", mode->h_active, mode->v_active, ps_mode_get_refresh_hz (mode));
  PsBoardDraft *draft = ps_board_file_add_draft (file, name, spelled->form, place);

  ps_board_draft_put_mode (draft, mode, place);
  ps_board_draft_put_number (draft, PS_FACT_MODE_H_SYNC_POSITIVE, mode->h_sync_positive, place,
                             PS_TRUST_READ, NULL);
  ps_board_draft_put_number (draft, PS_FACT_MODE_V_SYNC_POSITIVE, mode->v_sync_positive, place,
                             PS_TRUST_READ, NULL);
  if (spelled->remark->len > 0)
    ps_board_draft_remark (draft, PS_TRUST_INFERRED, place, "%s", spelled->remark->str);
}

gboolean
ps_spelled_modes_read (PsBoardFile *file, GError **error)
{
  g_autoptr (GPtrArray) modes = ps_mode_text_list (file->text, NULL);
  guint earlier = file->drafts->len;
  const char *refusal = NULL;

  for (guint i = 0; modes != NULL && i < modes->len; i++)
    {
      const PsSpelledMode *spelled = modes->pdata[i];

      if (!is_ours (spelled))
        continue;
      if (spelled->problem == NULL && !spelled->mode.interlaced)
        {
          add_draft (file, spelled);
          continue;
        }
      refusal = spelled->problem != NULL
                    ? spelled->problem->message
                    : _ ("A panel’s profile cannot hold an interlaced mode, but an EDID can");
      ps_board_file_remark (file, PS_TRUST_LEFT_EMPTY, PS_LINE (spelled->line), "%s.", refusal);
    }
  if (refusal == NULL || file->drafts->len > earlier)
    return TRUE;
  g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED, refusal);
  return FALSE;
}
