/* Whatever reads as a profile can be checked and used, and comes back the same from its file. */
#include "panel/ps-edid-from-panel.h"
#include "panel/replace/ps-replace.h"
#include "panel/video/ps-link-budget.h"
#include "panel/video/ps-refresh.h"
#include "support/ps-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_utf8_make_valid ((const char *) data, (gssize) size);
  g_autoptr (PsPanel) panel = ps_panel_read (text, NULL);

  if (panel == NULL)
    return 0;

  g_autofree char *written = ps_panel_write (panel);
  g_autoptr (PsPanel) again = ps_panel_read (written, NULL);

  g_assert_nonnull (again);

  g_autofree char *rewritten = ps_panel_write (again);
  g_autoptr (PsFindings) findings = ps_findings_new ();
  PsRefreshRange range;

  g_assert_cmpstr (written, ==, rewritten);
  ps_panel_check (panel, ps_panel_get_edid (panel), findings);
  g_ptr_array_unref (ps_panel_list_fields (panel));
  ps_panel_find_refresh_range (panel, &range, NULL);
  ps_panel_set (again, "general.model", "another", NULL);
  ps_replacement_free (ps_replacement_check (panel, again));

  GPtrArray *budget = ps_panel_list_budget (panel, 70000, NULL);
  PsGenerated *generated = ps_panel_generate_edid (panel, NAN, NULL);

  g_clear_pointer (&budget, g_ptr_array_unref);
  g_clear_pointer (&generated, ps_generated_free);
  return 0;
}
