/* A devicetree overlay for the drivers that come with Linux, after its bindings panel-lvds,
 * panel-dpi, panel-simple-dsi and panel-edp. */
#include "board/write/linux/ps-drm-video.h"
#include "board/write/linux/ps-entry.h"
#include "board/write/linux/ps-stock-plan.h"
#include "board/write/ps-export-delays.h"
#include "board/write/ps-export-video.h"
#include "sequence/ps-power-signals.h"

typedef struct
{
  PsExporter *exporter;
  PsOverlay overlay;
  const PsStockPlan *plan;
  const char *compatible;
  PsDrmVideo video; /* of LVDS and RGB */
} Dts;

/* None of the drivers releases reset-gpios, and panel-lvds even holds it active for good. */
static void
ps_dts_write_pin (Dts *self, guint indent)
{
  const PsSignal *pin = self->plan->pin;
  PsInterface interface = ps_panel_get_interface (self->exporter->panel);

  if (pin->control == PS_CONTROL_RESET && interface == PS_INTERFACE_RGB)
    {
      ps_overlay_write_gpio (&self->overlay, indent, "reset", pin->active_low);
      self->overlay.gpio_count--;
    }
  if (pin->control != PS_CONTROL_ENABLE)
    ps_exporter_comment (
        self->exporter, indent,
        "%s: this is the only pin that the driver switches. It follows the supply.", pin->label);
  ps_overlay_write_gpio (&self->overlay, indent, "enable", !ps_signal_runs_high (pin));
}

static void
ps_dts_write_lines (Dts *self, guint indent)
{
  g_autofree char *tabs = g_strnfill (indent, '\t');

  if (self->plan->supply != NULL)
    ps_overlay_write_supply (&self->overlay, indent, "power", self->plan->supply);
  if (self->plan->pin != NULL)
    ps_dts_write_pin (self, indent);
  ps_exporter_print (self->exporter, "%sbacklight = <&panel_backlight>;\n", tabs);
  if (ps_exporter_has_ddc (self->exporter))
    ps_exporter_print (self->exporter, "%sddc-i2c-bus = <&board_ddc>;\n", tabs);
}

static void
ps_dts_write_lvds_link (Dts *self)
{
  PsLvdsMapping mapping = self->video.link.lvds_mapping;

  ps_exporter_comment_link (self->exporter, 2);
  if (mapping == PS_LVDS_MAPPING_JEIDA_18)
    ps_exporter_comment (
        self->exporter, 2,
        "A source that only sends 24 bits needs \"jeida-24\", on its first three lanes.");
  ps_exporter_print (self->exporter, "\t\tdata-mapping = \"%s\";\n",
                     ps_choice_find_code (ps_lvds_mapping_choices, mapping)->id);
}

static gboolean
ps_dts_write_timed (Dts *self, GError **error)
{
  PsExporter *exporter = self->exporter;
  gboolean lvds = ps_panel_get_interface (exporter->panel) == PS_INTERFACE_LVDS;
  guint width_mm = 0;
  guint height_mm = 0;
  gboolean has_size = ps_exporter_get_size_mm (exporter, &width_mm, &height_mm);

  if (!ps_drm_video_init (&self->video, exporter, error)
      || !ps_convention_check (PS_CONVENTION_DEVICETREE, &self->video.mode, error))
    return FALSE;
  if (lvds && !has_size)
    return ps_exporter_need (exporter, width_mm == 0 ? PS_FACT_ACTIVE_WIDTH : PS_FACT_ACTIVE_HEIGHT,
                             error);

  ps_exporter_print (exporter, "\n\tpanel {\n");
  if (lvds)
    ps_exporter_comment (exporter, 2, "It binds, but fails schema validation until %s.",
                         self->video.link.links == 2
                             ? "it has a binding of its own, like advantech,idk-2121wr.yaml: "
                               "panel-lvds.yaml allows one port"
                             : "the first string is listed in panel-lvds.yaml");
  ps_exporter_print (exporter, "\t\tcompatible = \"%s\", \"panel-%s\";\n", self->compatible,
                     lvds ? "lvds" : "dpi");
  ps_dts_write_lines (self, 2);
  if (has_size)
    ps_exporter_print (exporter, "\t\twidth-mm = <%u>;\n\t\theight-mm = <%u>;\n", width_mm,
                       height_mm);
  if (lvds)
    ps_dts_write_lvds_link (self);
  else
    ps_exporter_comment (exporter, 2,
                         "panel-dpi has no bus format, so the source takes its default. The "
                         "\"kernel\" export gives it%s%s.",
                         self->video.bus_format != NULL ? ": " : "",
                         self->video.bus_format != NULL ? self->video.bus_format : "");

  ps_exporter_print (exporter, "\n");
  ps_exporter_comment_mode (exporter, 2, &self->video.mode);

  PsPolarities polarities = ps_exporter_require_polarities (exporter, 2);

  ps_exporter_print (exporter, "\t\tpanel-timing {\n");
  ps_exporter_write_timing_properties (exporter, 3, &self->video.mode, &polarities, TRUE);
  ps_exporter_print (exporter, "\t\t};\n");
  ps_overlay_write_ports (&self->overlay, 2);
  ps_exporter_print (exporter, "\t};\n};\n\n");
  ps_stock_plan_conclude (self->plan, exporter, lvds ? "panel-lvds" : "panel-simple");
  return TRUE;
}

static void
ps_dts_write_edp (Dts *self)
{
  PsExporter *exporter = self->exporter;
  PsDelay hpd = ps_exporter_get_delay (exporter, PS_WAIT_VDD_TO_HPD);
  g_autofree char *description = ps_delay_describe (&hpd);
  gboolean generic = ps_exporter_has_edid_code (exporter);

  ps_exporter_print (exporter, "};\n\n&board_edp {\n\taux-bus {\n");
  ps_exporter_comment (exporter, 2, "%s",
                       generic ? "The mode comes from the EDID, and the waits around the backlight "
                                 "from the entry that the \"kernel\" export gives."
                               : "The profile has no EDID code to match, so this node needs the "
                                 "\"kernel\" export in panel-edp.c, which holds the mode.");
  ps_exporter_print (exporter, "\t\tpanel {\n\t\t\tcompatible = \"%s\";\n",
                     generic ? "edp-panel" : self->compatible);
  ps_dts_write_lines (self, 3);
  if (generic && isnan (hpd.bounds_ms.max))
    ps_exporter_comment (exporter, 3, "hpd-absent-delay-ms: how long HPD may take is not known.");
  else if (generic)
    {
      ps_exporter_comment (exporter, 3, "%s", description);
      ps_exporter_print (exporter, "\t\t\thpd-absent-delay-ms = <%u>;\n",
                         ps_delay_round_up (hpd.bounds_ms.max));
    }
  ps_exporter_comment (exporter, 3, "Add no-hpd if HPD is not wired.");
  ps_overlay_write_ports (&self->overlay, 3);
  ps_exporter_print (exporter, "\t\t};\n\t};\n};\n\n");
  ps_stock_plan_conclude (self->plan, exporter, "panel-edp");
}

static void
ps_dts_write_dsi (Dts *self)
{
  ps_overlay_enter_bus (&self->overlay, "board_dsi");
  ps_exporter_print (self->exporter, "\n");
  ps_exporter_comment (self->exporter, 1,
                       "DSI has no generic binding. This node needs the \"kernel\" export in "
                       "panel-simple.c, which holds the mode, the lanes, the format and the waits "
                       "around video.");
  ps_exporter_print (self->exporter, "\tpanel@0 {\n\t\tcompatible = \"%s\";\n\t\treg = <0>;\n",
                     self->compatible);
  ps_dts_write_lines (self, 2);
  ps_overlay_write_ports (&self->overlay, 2);
  ps_exporter_print (self->exporter, "\t};\n};\n\n");
  ps_stock_plan_conclude (self->plan, self->exporter, "panel-simple");
}

gboolean
ps_export_write_dts (PsExporter *exporter, GError **error)
{
  PsInterface interface = ps_panel_get_interface (exporter->panel);

  if (interface == PS_INTERFACE_UNKNOWN)
    return ps_exporter_need (exporter, PS_FACT_INTERFACE, error);

  g_autoptr (PsStockPlan) plan = ps_stock_plan_new (exporter, FALSE, error);

  if (plan == NULL)
    return FALSE;

  g_autofree char *compatible = ps_exporter_make_compatible (exporter);
  Dts dts = { exporter, ps_overlay_begin (exporter, "devicetree overlay"), plan, compatible };

  if (plan->steps->rails->len > 1)
    ps_exporter_comment (exporter, 1,
                         "The driver switches one supply. vin-supply brings the others up before "
                         "it, and takes them down after it, however they are really fed.");
  for (guint i = 0; i < plan->regulators->len; i++)
    ps_overlay_write_regulator (&dts.overlay,
                                &g_array_index (plan->regulators, PsRegulatorNode, i));
  ps_overlay_write_backlight (&dts.overlay, &plan->backlight);

  if (interface == PS_INTERFACE_EDP)
    ps_dts_write_edp (&dts);
  else if (interface == PS_INTERFACE_DSI)
    ps_dts_write_dsi (&dts);
  else
    return ps_dts_write_timed (&dts, error);
  return TRUE;
}
