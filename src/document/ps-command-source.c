#include "document/ps-command-source.h"

#include "board/read/ps-board-file.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "document/ps-content-file.h"
#include "panel/commands/ps-step-text.h"

#include <string.h>

static PsPanel *
ps_read_board (GBytes *bytes, const char *path, const char *part, GPtrArray *remarks,
               GError **error)
{
  g_autoptr (PsBoardFile) file = ps_board_file_read (bytes, path, error);
  PsBoardDraft *draft = file != NULL ? ps_board_file_choose (file, part, error) : NULL;
  g_autoptr (PsReview) review = draft != NULL ? ps_board_draft_make_review (draft, error) : NULL;

  if (review == NULL)
    return NULL;

  g_autoptr (PsFindings) findings = ps_review_list_findings (review, FALSE);

  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity != PS_SEVERITY_NOTE)
        g_ptr_array_add (remarks, g_strdup (finding->message));
    }
  return ps_review_dup_panel (review);
}

/* Lines of bare hex may be a devicetree's records, so those go to the other readers first. */
static gboolean
ps_text_is_own (const char *text, const PsSteps *steps)
{
  for (guint i = 0; i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];

      if (step->kind != PS_STEP_WRITE || step->family != PS_FAMILY_DCS || step->packet_type != 0)
        return TRUE;
    }
  return g_str_has_prefix (text, PS_STEPS_HEADING);
}

static PsPanel *
ps_read_any (GBytes *bytes, const char *path, const char *part, GPtrArray *remarks, GError **error)
{
  g_autofree char *text = g_bytes_get_size (bytes) <= PS_BOARD_MAX_TEXT_BYTES
                              ? ps_text_decode (bytes, NULL)
                              : NULL;
  g_autoptr (GError) own_error = NULL;
  g_autoptr (GError) board_error = NULL;

  if (text != NULL && ps_panel_sniff (text))
    return ps_panel_read (text, error);

  g_autoptr (PsSteps) steps = text != NULL ? ps_steps_parse (text, &own_error) : NULL;

  if (text != NULL && text[strspn (text, " \t\n")] == '\0')
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("The text holds no commands"));
      return NULL;
    }

  PsPanel *panel = steps == NULL || !ps_text_is_own (text, steps)
                       ? ps_read_board (bytes, path, part, remarks, &board_error)
                       : NULL;

  if (panel == NULL && steps != NULL)
    {
      panel = ps_panel_new ();
      ps_panel_set_steps (panel, PS_STEPS_ON, steps, NULL);
    }
  else if (panel == NULL)
    g_propagate_error (error, own_error != NULL
                                      && g_error_matches (board_error, PS_ERROR, PS_ERROR_WRONG_KIND)
                                  ? g_steal_pointer (&own_error)
                                  : g_steal_pointer (&board_error));
  return panel;
}

PsPanel *
ps_command_source_open (const char *name, const char *part, GPtrArray *remarks, GError **error)
{
  if (g_str_has_prefix (name, PS_LIBRARY_PREFIX))
    {
      g_autoptr (PsContent) content = ps_content_open (name, 0, NULL, error);

      return content != NULL ? g_steal_pointer (&content->panel) : NULL;
    }

  g_autoptr (GBytes) bytes = ps_file_read (name, PS_BOARD_MAX_BYTES, error);
  PsPanel *panel = bytes != NULL ? ps_read_any (bytes, name, part, remarks, error) : NULL;

  if (bytes != NULL && panel == NULL)
    ps_file_prefix_error (error, name);
  return panel;
}

const PsSteps *
ps_command_source_pick (const PsPanel *panel, PsStepList list)
{
  const PsSteps *steps = ps_panel_get_steps (panel, list);

  return steps->len > 0 ? steps
                        : ps_panel_get_steps (panel, list == PS_STEPS_ON ? PS_STEPS_OFF : PS_STEPS_ON);
}

PsSteps *
ps_command_source_read_text (const char *text, PsStepList list, GPtrArray *remarks, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (PsPanel) panel = ps_read_any (bytes, NULL, NULL, remarks, error);

  if (panel == NULL)
    return NULL;
  if (ps_panel_has_commands (panel))
    return ps_steps_copy (ps_command_source_pick (panel, list));
  g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("The text holds no commands"));
  return NULL;
}
