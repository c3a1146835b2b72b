/* What Qualcomm's panel nodes say in ways that no table can follow. */
#include "board/read/devicetree/ps-dt-panel.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define QC "qcom,mdss-dsi-"
#define MAX_LANES 4

static void
read_flags (PsDtPanel *self)
{
  static const struct
  {
    const char *name;
    PsFact fact;
    gboolean value; /* if the property is there */
  } flags[] = {
    { QC "tx-eot-append", PS_FACT_DSI_NO_EOT, FALSE },
    { QC "force-clock-lane-hs|" QC "force-clk-lane-hs|qcom,mdss-force-clk-lane-hs",
      PS_FACT_DSI_CLOCK_STOPS, FALSE },
    { QC "hfp-power-mode", PS_FACT_DSI_NO_HFP, TRUE },
    { QC "hbp-power-mode", PS_FACT_DSI_NO_HBP, TRUE },
    { QC "hsa-power-mode", PS_FACT_DSI_NO_HSA, TRUE },
  };
  const PsDtProperty *last = NULL;
  guint lanes = 0;

  for (guint i = 0; i < MAX_LANES; i++)
    {
      g_autofree char *name = g_strdup_printf (QC "lane-%u-state", i);
      const PsDtProperty *property = ps_dt_panel_take (self, name);

      lanes += property != NULL;
      last = property != NULL ? property : last;
    }
  ps_dt_panel_put (self, PS_FACT_LANES, lanes, last);

  /* What a fragment lacks may only have been cut off. */
  for (guint i = 0; lanes > 0 && i < G_N_ELEMENTS (flags); i++)
    {
      const PsDtProperty *property = ps_dt_panel_take (self, flags[i].name);
      g_autofree char *name = g_strndup (flags[i].name, strcspn (flags[i].name, "|"));
      g_autofree char *note = g_strdup_printf (_ ("The node has no “%s”."), name);

      ps_dt_panel_put (self, flags[i].fact, flags[i].value, property);
      if (property == NULL && !flags[i].value)
        ps_board_draft_put_number (self->draft, flags[i].fact, TRUE, self->draft->place,
                                   PS_TRUST_INFERRED, note);
    }
}

/* The node gives one port's share of a line, and a profile counts the whole picture. */
static void
read_ports (PsDtPanel *self)
{
  static const struct
  {
    const char *name;
    PsFact fact;
  } shares[] = {
    { QC "panel-width", PS_FACT_H_ACTIVE },
    { QC "h-front-porch", PS_FACT_MODE_H_FRONT_PORCH },
    { QC "h-pulse-width", PS_FACT_MODE_H_SYNC },
    { QC "h-back-porch", PS_FACT_MODE_H_BACK_PORCH },
  };
  const PsDtProperty *ports = ps_dt_panel_take (self, "qcom,dsi-ctrl-num");
  const PsPanel *panel = self->draft->panel;

  if (ports == NULL
      && g_regex_match_simple ("(^|[^a-z])(dual|split)", ps_panel_get_name (panel),
                               G_REGEX_CASELESS, 0))
    ps_board_draft_remark (self->draft, PS_TRUST_DOUBTFUL, self->draft->place,
                           _ ("The name speaks of two ports, but the node does not. If there are "
                              "two, the horizontal figures are those of one."));
  if (ps_dt_property_count_cells (ports) != 2)
    return;
  ps_dt_panel_put (self, PS_FACT_LINKS, 2, ports);
  for (guint i = 0; i < G_N_ELEMENTS (shares); i++)
    if (ps_panel_has (panel, shares[i].fact) && ps_dt_panel_take (self, shares[i].name) != NULL)
      ps_board_draft_put_number (
          self->draft, shares[i].fact, 2 * ps_panel_get_number (panel, shares[i].fact),
          ps_dt_property_get_place (ps_dt_panel_take (self, shares[i].name), 0), PS_TRUST_INFERRED,
          _ ("Twice the figure of one port, since the panel has two."));
}

static void
report_unheld (PsDtPanel *self)
{
  static const char *const borders[] = { QC "h-left-border", QC "h-right-border", QC "v-top-border",
                                         QC "v-bottom-border" };
  const PsDtProperty *compression =
      ps_dt_panel_take (self, "qcom,compression-mode|" QC "fbc-enable");

  if (compression != NULL)
    ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY,
                           ps_dt_property_get_place (compression, 0),
                           _ ("The picture is sent compressed, which a profile cannot hold. Its "
                              "link rates will be too high."));
  for (guint i = 0; i < G_N_ELEMENTS (borders); i++)
    if (ps_dt_panel_take_number (self, borders[i]) > 0)
      ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY,
                             ps_dt_property_get_place (ps_dt_panel_take (self, borders[i]), 0),
                             _ ("This border is left out of the picture and of the totals."));
}

static void
add_sleep (PsDtPanel *self, PsStepList phase, const PsDtNode *supply, const char *name)
{
  const PsDtProperty *property = ps_dt_node_find (supply, name);
  double time_ms = ps_dt_panel_get_cell (self, property, 0);

  if (!isnan (time_ms))
    ps_board_draft_add_delay (self->draft, phase, name, time_ms,
                              ps_dt_property_get_place (property, 0));
}

/* The driver sets the reset pin low, and then goes through the table backwards:
 * dsi_panel_power_off() and dsi_pwr_enable_vregs() in Qualcomm's display drivers. */
static void
switch_supplies_off (PsDtPanel *self, const PsDtNode *list)
{
  const PsDtProperty *reset = ps_dt_node_find (self->node, QC "reset-sequence");

  if (ps_dt_property_count_cells (reset) >= 2)
    ps_board_draft_add_pin (self->draft, PS_STEPS_OFF, "RESET", PS_CONTROL_RESET, TRUE, FALSE,
                            ps_dt_property_get_place (reset, 0));
  for (guint i = list->children->len; i-- > 0;)
    {
      const PsDtNode *supply = list->children->pdata[i];
      const PsDtProperty *property = ps_dt_node_find (supply, "qcom,supply-name");
      const char *name = ps_dt_property_get_string (property, 0);

      if (name == NULL)
        continue;
      add_sleep (self, PS_STEPS_OFF, supply, "qcom,supply-pre-off-sleep");
      ps_dt_panel_add_rail (self, PS_STEPS_OFF, name, NAN, NAN,
                            ps_dt_property_get_place (property, 0));
      add_sleep (self, PS_STEPS_OFF, supply, "qcom,supply-post-off-sleep");
    }
}

static void
read_supplies (PsDtPanel *self)
{
  const PsDtProperty *entries = ps_dt_node_find (self->node, "qcom,panel-supply-entries");
  const PsDtNode *list = entries != NULL
                             ? ps_dt_property_follow (entries)
                             : ps_dt_node_find_child (self->node, "qcom,panel-supply-entries");

  if (list != NULL)
    g_hash_table_add (self->used, (gpointer) entries);
  for (guint i = 0; list != NULL && i < list->children->len; i++)
    {
      const PsDtNode *supply = list->children->pdata[i];
      const PsDtProperty *property = ps_dt_node_find (supply, "qcom,supply-name");
      const char *name = ps_dt_property_get_string (property, 0);

      if (name == NULL)
        continue;
      add_sleep (self, PS_STEPS_ON, supply, "qcom,supply-pre-on-sleep");
      ps_dt_panel_add_rail (
          self, PS_STEPS_ON, name,
          ps_dt_panel_get_cell (self, ps_dt_node_find (supply, "qcom,supply-min-voltage"), 0),
          ps_dt_panel_get_cell (self, ps_dt_node_find (supply, "qcom,supply-max-voltage"), 0),
          ps_dt_property_get_place (property, 0));
      add_sleep (self, PS_STEPS_ON, supply, "qcom,supply-post-on-sleep");
    }
  if (list != NULL)
    switch_supplies_off (self, list);
}

static void
read_late_commands (PsDtPanel *self)
{
  const PsDtProperty *property = ps_dt_panel_take (self, QC "post-panel-on-command");

  if (property == NULL)
    return;
  ps_steps_add_video (self->draft->on, TRUE)->line = property->line;
  ps_dt_panel_read_commands (self, property, PS_STEPS_ON);
  ps_board_draft_remark (self->draft, PS_TRUST_DOUBTFUL, ps_dt_property_get_place (property, 0),
                         _ ("These commands are placed after the start of video. Check that the "
                            "board’s driver sends them."));
}

/* The driver stops the video between the pre-off commands, which are read by now, and the rest. */
static void
read_off_commands (PsDtPanel *self)
{
  const PsDtProperty *property = ps_dt_panel_take (self, QC "off-command");

  if (self->draft->off->len > 0)
    ps_steps_add_video (self->draft->off, FALSE)->line = property != NULL ? property->line : 0;
  ps_dt_panel_read_commands (self, property, PS_STEPS_OFF);
  ps_dt_panel_read_commands (self, ps_dt_panel_take (self, QC "post-off-command"), PS_STEPS_OFF);
}

void
ps_dt_read_qualcomm (PsDtPanel *self)
{
  read_flags (self);
  read_ports (self);
  report_unheld (self);
  read_supplies (self);
  read_late_commands (self);
  read_off_commands (self);
}
