#include "cli/panel/ps-steps-print.h"

#include "cli/ps-print.h"
#include "core/ps-i18n.h"
#include "core/ps-json-put.h"
#include "panel/commands/ps-command-edit.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-step-meaning.h"
#include "panel/commands/ps-step-text.h"
#include "panel/commands/ps-steps-diff.h"
#include "panel/commands/ps-steps-json.h"

#include <string.h>

/* A longer step goes on in the next lines, sixteen bytes to each. */
#define STEP_WIDTH 48

static void
ps_table_add_step (GPtrArray *rows, const PsStep *step, guint index, const PsMeaning *meaning,
                   const char *time)
{
  g_autofree char *number = g_strdup_printf ("%u", index + 1);
  g_autofree char *text = ps_step_format (step);
  g_autofree char *remark = ps_step_explain_with_note (step, meaning);

  for (char *part = text, *next; part != NULL; part = next)
    {
      next = strlen (part) > STEP_WIDTH ? g_strrstr_len (part, STEP_WIDTH, " ") : NULL;
      if (next != NULL)
        *next++ = '\0';
      if (part == text)
        ps_table_add_row (rows, number, time, part, remark, NULL);
      else
        ps_table_add_row (rows, "", "", part, NULL);
    }
}

void
ps_panel_print_steps (const PsPanel *panel, PsStepList list)
{
  const PsSteps *steps = ps_panel_get_steps (panel, list);
  g_autoptr (GArray) meanings = ps_steps_list_meanings (steps);
  g_autoptr (GArray) times = ps_panel_list_step_times (panel, list);
  g_autoptr (GPtrArray) rows = ps_table_new ();
  g_autofree char *summary = ps_panel_summarize_steps (panel, list);
  const double *time_ms = &g_array_index (times, double, 0);

  ps_print (_ ("%s: %s"), _ (ps_step_list_choices[list].label), summary);
  ps_print ("\n");
  if (steps->len > 0)
    ps_table_add_row (rows, _ ("Step"), _ ("Time"), _ ("Does"), _ ("Meaning"), NULL);
  for (guint i = 0; i < steps->len; i++)
    {
      g_autofree char *time = ps_sequence_format_ms (time_ms[i]);

      ps_table_add_step (rows, steps->pdata[i], i, &g_array_index (meanings, PsMeaning, i),
                         i == 0 || time_ms[i] != time_ms[i - 1] ? time : "");
    }
  ps_print_table (rows);
}

static void
ps_json_put_page (JsonObject *object, int page)
{
  if (page == PS_STANDARD_PAGE)
    json_object_set_null_member (object, "page");
  else
    json_object_set_int_member (object, "page", page);
}

JsonArray *
ps_panel_explain_steps_json (const PsPanel *panel, PsStepList list)
{
  const PsSteps *steps = ps_panel_get_steps (panel, list);
  g_autoptr (GArray) meanings = ps_steps_list_meanings (steps);
  g_autoptr (GArray) times = ps_panel_list_step_times (panel, list);
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < steps->len; i++)
    {
      const PsMeaning *meaning = &g_array_index (meanings, PsMeaning, i);
      JsonObject *object = ps_step_to_json (steps->pdata[i]);
      g_autofree char *text = ps_step_format (steps->pdata[i]);
      g_autofree char *explanation = ps_step_explain (steps->pdata[i], meaning);

      ps_json_put_number (object, "step", i + 1);
      ps_json_put_number (object, "time_ms", g_array_index (times, double, i));
      ps_json_put_text (object, "text", text);
      if (ps_step_is_sent (steps->pdata[i]))
        ps_json_put_page (object, meaning->page);
      ps_json_put_text (object, "name", meaning->command != NULL ? meaning->command->name : NULL);
      ps_json_put_text (object, "meaning", explanation);
      json_array_add_object_element (array, object);
    }
  return array;
}

void
ps_step_changes_print (const GPtrArray *changes, PsStepList list)
{
  for (guint i = 0; i < changes->len; i++)
    {
      const PsStepChange *change = changes->pdata[i];
      g_autofree char *path = ps_step_make_path (list, change->steps[0]);

      ps_print ("%s  %s: %s\n", path, change->subject,
                change->detail != NULL ? change->detail
                                       : _ (ps_step_change_choices[change->kind].label));
      for (guint side = 0; side < G_N_ELEMENTS (change->texts); side++)
        if (change->texts[side] != NULL)
          ps_print ("  %c %s\n", side == 0 ? '-' : '+', change->texts[side]);
    }
}

void
ps_step_changes_add_json (const GPtrArray *changes, PsStepList list, JsonArray *array)
{
  static const char *const keys[][2] = { { "before", "before_step" }, { "after", "after_step" } };

  for (guint i = 0; i < changes->len; i++)
    {
      const PsStepChange *change = changes->pdata[i];
      g_autofree char *path = ps_step_make_path (list, change->steps[0]);
      JsonObject *object = json_object_new ();

      ps_json_put_text (object, "path", path);
      ps_json_put_choice (object, "kind", ps_step_change_choices, change->kind);
      ps_json_put_text (object, "subject", change->subject);
      ps_json_put_page (object, change->page);
      for (guint side = 0; side < G_N_ELEMENTS (keys); side++)
        {
          json_object_set_string_member (object, keys[side][0], change->texts[side]);
          if (change->steps[side] >= 0)
            ps_json_put_number (object, keys[side][1], change->steps[side] + 1);
        }
      ps_json_put_text (object, "detail", change->detail);
      json_array_add_object_element (array, object);
    }
}
