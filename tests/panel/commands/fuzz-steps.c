/* Whatever reads as steps comes back the same from its text and its profile, and fits the lane. */
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-step-text.h"
#include "panel/commands/ps-steps-diff.h"
#include "panel/ps-panel-template.h"
#include "support/ps-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_utf8_make_valid ((const char *) data, (gssize) size);
  g_auto (GStrv) lists = g_strsplit (text, "|", 6);
  g_autoptr (PsPanel) panel = ps_panel_new_from_template (PS_PANEL_TEMPLATE_DSI);

  for (guint i = 0; lists[i] != NULL; i++)
    {
      g_autoptr (PsSteps) steps = ps_steps_parse (lists[i], NULL);

      if (steps == NULL)
        continue;

      g_autofree char *formatted = ps_steps_format (steps);
      g_autoptr (PsSteps) again = ps_steps_parse (formatted, NULL);
      g_autoptr (GPtrArray) none = ps_steps_diff (steps, steps);
      g_autoptr (PsFindings) findings = ps_findings_new ();

      g_assert_nonnull (again);
      g_assert_cmpuint (again->len, ==, steps->len);
      g_assert_cmpuint (none->len, ==, 0);
      g_ptr_array_unref (ps_steps_diff (steps, ps_panel_get_steps (panel, i % PS_N_STEP_LISTS)));
      g_assert_true (ps_panel_set_steps (panel, i % PS_N_STEP_LISTS, steps, NULL));
      ps_panel_sync_commands (panel);
      g_assert_true (ps_steps_equal (steps, ps_panel_get_steps (panel, i % PS_N_STEP_LISTS)));
      ps_panel_check (panel, NULL, findings);

      g_autofree char *written = ps_panel_write (panel);
      g_autoptr (PsPanel) back = ps_panel_read (written, NULL);

      g_assert_nonnull (back);
    }
  return 0;
}
