#include "panel/ps-test-panel.h"
#include "panel/video/ps-link-budget.h"

static void
test_lvds_slots (void)
{
  for (const PsChoice *mapping = ps_lvds_mapping_choices; mapping->id != NULL; mapping++)
    {
      g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

      for (guint lane = 0; lane < ps_lvds_get_lanes (mapping->code); lane++)
        for (guint slot = 0; slot < PS_LVDS_SLOTS; slot++)
          g_assert_true (
              g_hash_table_add (seen, (char *) ps_lvds_get_slot (mapping->code, lane, slot)));
      for (guint bit = 0; bit < ps_lvds_get_bits_per_color (mapping->code); bit++)
        for (const char *color = "RGB"; *color != '\0'; color++)
          g_assert_true (g_hash_table_contains (seen, (char[]){ *color, '0' + bit, 0 }));
    }

  /* An 18-bit panel on a JEIDA source gets the top six bits. */
  for (guint lane = 0; lane < 3; lane++)
    for (guint slot = lane == 2 ? 3 : 0; slot < PS_LVDS_SLOTS; slot++)
      {
        const char *narrow = ps_lvds_get_slot (PS_LVDS_MAPPING_JEIDA_18, lane, slot);

        g_assert_cmpstr (ps_lvds_get_slot (PS_LVDS_MAPPING_JEIDA_24, lane, slot), ==,
                         ((char[]){ narrow[0], narrow[1] + 2, 0 }));
      }
  g_assert_cmpstr (ps_lvds_get_slot (PS_LVDS_MAPPING_JEIDA_18, 0, 0), ==, "G0");
  g_assert_null (ps_lvds_get_slot (PS_LVDS_MAPPING_JEIDA_18, 3, 0));
}

static void
test_budgets (void)
{
  static const struct
  {
    const char *panel;
    double clock_khz;
    const char *id;
    const char *text;
    PsBudgetStatus status;
  } cases[] = {
    { "b116xw01-v0", 72000, "lane_rate_mbps", "504 Mbit/s" },
    { "m195rtn01.1", 121000, "lane_rate_mbps", "423.5 Mbit/s" },
    { "m195rtn01.1", 160000, "link_clock_mhz", "80 MHz", PS_BUDGET_EXCEEDS },
    { "b116xan06.1", 69300, "stream_mbps", "1247.4 Mbit/s" },
    { "b116xan06.1", 72000, "rbr_share_percent", "100 %", PS_BUDGET_FITS },
    { "b116xan06.1", 76300, "rbr_share_percent", "106 %", PS_BUDGET_EXCEEDS },
    { "b116xan06.1", 76300, "hbr_share_percent", "63.6 %", PS_BUDGET_FITS },
    { "b116xan06.1", 360000, "hbr3_share_percent", "100 %", PS_BUDGET_FITS },
    { "b116xan03-v1", 70700, "lane_rate_mbps", "424.2 Mbit/s", PS_BUDGET_FITS },
    { "b116xan03-v1", 30000, "lane_rate_mbps", "180 Mbit/s", PS_BUDGET_EXCEEDS },
    { "b116xan03-v1", 70700, "unit_interval_ns", "2.357 ns", PS_BUDGET_FITS },
    { "b116xan03-v1", 70700, "clk_post_ns", "≥ 182.584 ns" },
    { "b116xan03-v1", 70700, "clk_pre_ns", "≥ 18.859 ns" },
    { "b116xan03-v1", 70700, "hs_prepare_ns", "49.43–99.144 ns" },
    { "b116xan03-v1", 70700, "hs_skip_ns", "40–64.43 ns" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsPanel) panel = ps_test_open (cases[i].panel, "");
      g_autoptr (GPtrArray) rows = ps_panel_list_budget (panel, cases[i].clock_khz, NULL);
      guint found = 0;

      for (guint k = 0; k < rows->len; k++)
        {
          const PsBudgetRow *row = rows->pdata[k];

          if (!g_str_equal (row->id, cases[i].id))
            continue;
          g_assert_cmpstr (row->text, ==, cases[i].text);
          g_assert_cmpint (row->status, ==, cases[i].status);
          found++;
        }
      g_assert_cmpuint (found, ==, 1);
    }
}

static void
test_missing_facts (void)
{
  g_autoptr (PsPanel) panel = ps_test_open ("b116xan03-v1", "interface.dsi_format=");
  g_autoptr (GError) error = NULL;

  g_assert_null (ps_panel_list_budget (panel, 70700, &error));
  ps_test_assert_contains (error->message, "interface.dsi_format");
}

/* Two sources: the one DSI datasheet prints the usual limits. */
static void
test_usual_dphy_limits (void)
{
  g_autoptr (PsPanel) stated = ps_test_open ("b116xan03-v1", "");
  g_autoptr (PsPanel) bare =
      ps_test_open (NULL, "interface.type=dsi interface.lanes=4 interface.dsi_format=rgb888");
  g_autoptr (GPtrArray) rows = ps_panel_list_budget (bare, 70700, NULL);

  for (PsDphyTiming timing = 0; timing <= PS_DPHY_LPX; timing++)
    {
      g_autofree char *printed = ps_dphy_limit_format (ps_panel_get_dphy_limit (stated, timing));
      g_autofree char *usual = ps_dphy_limit_format (ps_dphy_get_usual_limit (timing));

      if (timing != PS_DPHY_HS_SYNC)
        g_assert_cmpstr (usual, ==, printed);
    }
  ps_test_assert_contains (((PsBudgetRow *) rows->pdata[rows->len - 1])->remark,
                           "not from the datasheet");
}

void
ps_test_add_link (void)
{
  g_test_add_func ("/link/usual-dphy-limits", test_usual_dphy_limits);
  g_test_add_func ("/link/lvds-slots", test_lvds_slots);
  g_test_add_func ("/link/budgets", test_budgets);
  g_test_add_func ("/link/missing-facts", test_missing_facts);
}
