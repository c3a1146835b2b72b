#include "document/ps-command-source.h"

#include "board/read/code/ps-code.h"
#include "board/read/ps-board-file.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "document/ps-content-file.h"
#include "panel/commands/ps-step-text.h"

#include <string.h>

PsPanel *
ps_command_source_read_draft (const PsBoardDraft *draft, GPtrArray *remarks, GError **error)
{
  g_autoptr (PsReview) review = ps_board_draft_make_review (draft, error);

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

static PsPanel *
ps_read_board (GBytes *bytes, const char *path, const char *part, GPtrArray *remarks,
               GError **error)
{
  g_autoptr (PsBoardFile) file = ps_board_file_read (bytes, path, error);
  PsBoardDraft *draft = file != NULL ? ps_board_file_choose (file, part, error) : NULL;

  return draft != NULL ? ps_command_source_read_draft (draft, remarks, error) : NULL;
}

/* Lines of bare hex may be a devicetree's records, so those go to the other readers first. @steps
 * is NULL if the text is not all steps. */
static gboolean
ps_text_is_own (const char *text, const PsSteps *steps)
{
  for (guint i = 0; steps != NULL && i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];

      if (step->kind != PS_STEP_WRITE || step->family != PS_FAMILY_DCS || step->packet_type != 0)
        return TRUE;
    }
  /* With a slip in one line it is still ours, and the error names that line. */
  return g_str_has_prefix (text, PS_STEPS_HEADING)
         || g_regex_match_simple (
             "^((generic|type) [0-9A-F]{2} |pin \\w+ (high|low)$|video o(n|ff)$)", text,
             G_REGEX_MULTILINE, 0);
}

static PsPanel *
ps_panel_new_from_steps (const PsSteps *steps, GError **error)
{
  g_autoptr (PsPanel) panel = ps_panel_new ();

  return ps_panel_set_steps (panel, PS_STEPS_ON, steps, error) ? g_steal_pointer (&panel) : NULL;
}

/* A block keeps its pin levels and its waits among the steps, where a whole file gives them to the
 * power sequence. */
static PsPanel *
ps_read_block (const char *text, GPtrArray *remarks, GError **error)
{
  g_autoptr (PsSteps) steps = ps_code_read_steps (text, remarks, error);

  return steps != NULL ? ps_panel_new_from_steps (steps, error) : NULL;
}

/* Tries both readers. The error is that of the first one that knew the form. */
static PsPanel *
ps_read_foreign (GBytes *bytes, const char *text, const char *path, const char *part,
                 GPtrArray *remarks, GError **error)
{
  gboolean as_block = text != NULL && path == NULL && strstr (text, "compatible") == NULL;
  g_autoptr (GError) first = NULL;
  g_autoptr (GError) second = NULL;
  PsPanel *panel = as_block ? ps_read_block (text, remarks, &first)
                            : ps_read_board (bytes, path, part, remarks, &first);
  gboolean unknown = g_error_matches (first, PS_ERROR, PS_ERROR_WRONG_KIND);

  if (panel == NULL && as_block)
    panel = ps_read_board (bytes, path, part, remarks, &second);
  else if (panel == NULL && unknown && text != NULL && part == NULL)
    panel = ps_read_block (text, remarks, &second);
  if (panel == NULL)
    g_propagate_error (error, unknown && second != NULL
                                      && !g_error_matches (second, PS_ERROR, PS_ERROR_WRONG_KIND)
                                  ? g_steal_pointer (&second)
                                  : g_steal_pointer (&first));
  return panel;
}

static PsPanel *
ps_read_any (GBytes *bytes, const char *path, const char *part, GPtrArray *remarks, GError **error)
{
  g_autofree char *text =
      g_bytes_get_size (bytes) <= PS_BOARD_MAX_TEXT_BYTES ? ps_text_decode (bytes, NULL) : NULL;
  g_autoptr (GError) own_error = NULL;
  g_autoptr (GError) other_error = NULL;

  if (text != NULL && ps_panel_sniff (text))
    return ps_panel_read (text, error);
  if (text != NULL && text[strspn (text, " \t\n")] == '\0')
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("The text holds no commands"));
      return NULL;
    }

  g_autoptr (PsSteps) steps = text != NULL ? ps_steps_parse (text, &own_error) : NULL;
  gboolean own = text != NULL && ps_text_is_own (text, steps);
  PsPanel *panel = own ? NULL : ps_read_foreign (bytes, text, path, part, remarks, &other_error);

  if (panel == NULL && steps != NULL)
    return ps_panel_new_from_steps (steps, error);
  if (panel == NULL)
    g_propagate_error (error, own ? g_steal_pointer (&own_error) : g_steal_pointer (&other_error));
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

  return steps->len > 0
             ? steps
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
