/* The chapter on the power-on and power-off commands. */
#include "draw/report/ps-report-parts.h"

#include "core/ps-i18n.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-step-meaning.h"
#include "panel/commands/ps-step-text.h"

static void
ps_report_add_steps (PsPaper *paper, const PsPanel *panel, PsStepList list)
{
  const PsSteps *steps = ps_panel_get_steps (panel, list);
  g_autoptr (GArray) meanings = ps_steps_list_meanings (steps);
  g_autoptr (GArray) times_ms = ps_panel_list_step_times (panel, list);

  ps_paper_add_subheading (paper, _ (ps_choice_find_code (ps_step_list_choices, list)->label));
  if (steps->len == 0)
    ps_paper_add_text (paper, _ ("The profile has none."));
  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Step"), 0.06, TRUE },
                                                  { _ ("Time"), 0.1, TRUE },
                                                  { _ ("Command"), 0.36 },
                                                  { _ ("Meaning"), 0.28 },
                                                  { _ ("Remark"), 0.2, .dim = TRUE },
                                                  { 0 } });
  for (guint i = 0; i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];
      g_autofree char *number = g_strdup_printf ("%u", i + 1);
      g_autofree char *time = ps_sequence_format_ms (g_array_index (times_ms, double, i));
      g_autofree char *text = ps_step_format (step);
      g_autofree char *meaning = ps_step_explain (step, &g_array_index (meanings, PsMeaning, i));

      ps_paper_add_row (paper, (const char *[]){ number, time, text, meaning, step->note }, NULL);
    }
}

void
ps_report_add_commands (PsPaper *paper, const PsPanel *panel)
{
  if (!ps_panel_has_commands (panel))
    return;

  ps_paper_add_heading (paper, _ ("Commands"));
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    ps_report_add_steps (paper, panel, list);
}
