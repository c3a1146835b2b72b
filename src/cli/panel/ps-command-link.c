#include "cli/panel/ps-panel-cli.h"
#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-i18n.h"
#include "panel/video/ps-link-budget.h"

static char *clock_text;
static gboolean json;

static const GOptionEntry options[] = {
  { "clock", 0, 0, G_OPTION_ARG_STRING, &clock_text,
    N_ ("The pixel clock of the whole picture, in place of the profile’s mode’s"), "MHZ" },
  { "json", 0, 0, G_OPTION_ARG_NONE, &json, N_ ("Print JSON") },
  G_OPTION_ENTRY_NULL,
};

static void
print_text (const PsLink *link, double clock_khz, const GPtrArray *budget)
{
  const char *const statuses[] = { "", _ ("fits"), _ ("DOES NOT FIT") };
  g_autoptr (GPtrArray) rows = ps_table_new ();
  g_autofree char *name = ps_link_describe (link);
  g_autofree char *clock = ps_quantity_format (clock_khz / 1000, PS_UNIT_MHZ, 3);

  if (isnan (clock_khz))
    ps_print ("%s\n", name);
  else
    ps_print (_ ("%s, with pixels at %s\n"), name, clock);
  for (guint i = 0; i < budget->len; i++)
    {
      const PsBudgetRow *row = budget->pdata[i];

      ps_table_add_row (rows, row->label, row->text, statuses[row->status],
                        row->remark != NULL ? row->remark : "", NULL);
    }
  ps_print_table (rows);

  g_ptr_array_set_size (rows, 0);
  for (guint lane = 0; lane < ps_lvds_get_lanes (link->lvds_mapping); lane++)
    {
      GStrv cells = g_new0 (char *, PS_LVDS_SLOTS + 2);

      cells[0] = g_strdup_printf (_ ("Lane %u"), lane);
      for (guint slot = 0; slot < PS_LVDS_SLOTS; slot++)
        cells[slot + 1] = g_strdup (ps_lvds_get_slot (link->lvds_mapping, lane, slot));
      g_ptr_array_add (rows, cells);
    }
  if (rows->len > 0)
    ps_print ("\n%s\n",
              _ (ps_choice_find_code (ps_lvds_mapping_choices, link->lvds_mapping)->label));
  ps_print_table (rows);
}

static JsonObject *
row_to_json (const PsBudgetRow *row)
{
  static const char *const statuses[] = { "unlimited", "fits", "exceeds" };
  JsonObject *object = json_object_new ();

  json_object_set_double_member (object, "value", round (row->value * 1e6) / 1e6);
  json_object_set_double_member (object, "min", row->limits.min);
  json_object_set_double_member (object, "typ", row->limits.typ);
  json_object_set_double_member (object, "max", row->limits.max);
  if (!isnan (row->value))
    json_object_set_string_member (object, "status", statuses[row->status]);
  return object;
}

static void
print_json (const char *name, const PsLink *link, double clock_khz, const GPtrArray *budget)
{
  g_autoptr (JsonObject) object = ps_cli_new_answer (name);
  JsonObject *rows = json_object_new ();
  JsonArray *lanes = json_array_new ();
  PsBudgetStatus status = ps_budget_get_status (budget);

  json_object_set_string_member (object, "interface",
                                 ps_choice_find_code (ps_interface_choices, link->interface)->id);
  json_object_set_double_member (object, "pixel_clock_khz", clock_khz);
  if (status == PS_BUDGET_INFO)
    json_object_set_null_member (object, "fits");
  else
    json_object_set_boolean_member (object, "fits", status == PS_BUDGET_FITS);
  for (guint i = 0; i < budget->len; i++)
    json_object_set_object_member (rows, ((const PsBudgetRow *) budget->pdata[i])->id,
                                   row_to_json (budget->pdata[i]));
  json_object_set_object_member (object, "budget", rows);

  for (guint lane = 0; lane < ps_lvds_get_lanes (link->lvds_mapping); lane++)
    {
      JsonArray *slots = json_array_new ();

      for (guint slot = 0; slot < PS_LVDS_SLOTS; slot++)
        json_array_add_string_element (slots, ps_lvds_get_slot (link->lvds_mapping, lane, slot));
      json_array_add_array_element (lanes, slots);
    }
  json_object_set_array_member (object, "lvds_slots", lanes);
  ps_print_json (object);
}

static PsExit
run (char **arguments, GError **error)
{
  double clock_mhz = NAN;

  if (!ps_cli_parse_positive (clock_text, "--clock", PS_UNIT_MHZ, &clock_mhz, error))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsPanel) panel = ps_cli_open_panel (arguments[0], error);

  if (panel == NULL)
    return PS_EXIT_BAD_INPUT;

  PsLink link = ps_panel_get_link (panel);
  double clock_khz = clock_text != NULL ? ps_unit_convert (clock_mhz, PS_UNIT_MHZ, PS_UNIT_KHZ)
                                        : ps_panel_get_budget_clock_khz (panel);
  g_autoptr (GPtrArray) budget = ps_panel_list_budget (panel, clock_khz, error);

  if (budget == NULL)
    return PS_EXIT_BAD_INPUT;
  if (!ps_panel_budget_has_pixel_clock (panel))
    clock_khz = NAN;
  if (json)
    print_json (arguments[0], &link, clock_khz, budget);
  else
    print_text (&link, clock_khz, budget);
  return ps_budget_get_status (budget) == PS_BUDGET_EXCEEDS ? PS_EXIT_FOUND : PS_EXIT_OK;
}

const PsCommand ps_command_link = {
  .name = "link",
  .arguments = "FILE [--clock MHZ]",
  .summary = N_ ("Work out a panel’s link budget"),
  .description =
      N_ ("LVDS lane rate and bit slots, the share of each eDP rate, or the DSI lane rate\n"
          "with the D-PHY limits in ns. For a panel without video timing, the time to write a\n"
          "picture; --clock is then its bus’s. Exits with 1 if the clock does not fit."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
