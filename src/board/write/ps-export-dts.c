/* A devicetree overlay, after Linux's bindings panel-lvds, panel-edp and pwm-backlight. */
#include "board/write/ps-export-delays.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#define DUTY_SCALE 1000
#define DEFAULT_BRIGHTNESS_PERCENT 80

static void
ps_dts_write_delay (PsExporter *self, const char *property, PsWait wait)
{
  PsDelay delay = ps_exporter_get_delay (self, wait);
  double wait_ms = ps_exporter_enforce (self, &delay);
  g_autofree char *description = ps_delay_describe (&delay);

  if (isnan (wait_ms))
    {
      ps_exporter_comment (self, 2, "%s: the profile gives no limit.", property);
      return;
    }
  ps_exporter_comment (self, 2, "%s", description);
  ps_exporter_print (self, "\t\t%s = <%u>;\n", property, ps_delay_round_up (wait_ms));
}

static void
ps_dts_write_levels (PsExporter *self)
{
  double min_percent = ps_panel_get_min_duty_percent (self->panel);
  double max_percent = ps_panel_get_limits (self->panel, PS_FACT_PWM_DUTY).max;
  g_autofree char *min = ps_number_format (isnan (min_percent) ? 0 : min_percent, 2);

  if (max_percent < 100)
    ps_exporter_comment (self, 2,
                         "The highest level is always 100 %% duty, above the panel's %d %%.",
                         (int) max_percent);
  if (isnan (min_percent))
    {
      ps_exporter_comment (self, 2, "The lowest duty cycle is not known, so none is enforced.");
      return;
    }

  guint lowest = MIN ((guint) ceil (min_percent * DUTY_SCALE / 100 - 1e-9), DUTY_SCALE - 1);

  ps_exporter_comment (self, 2, "No level lies below the lowest duty cycle, %s %%.", min);
  ps_exporter_print (self,
                     "\t\tbrightness-levels = <%u %u>;\n\t\tnum-interpolated-steps = <%u>;\n"
                     "\t\tdefault-brightness-level = <%u>;\n",
                     lowest, DUTY_SCALE, DUTY_SCALE - lowest,
                     (DUTY_SCALE - lowest) * DEFAULT_BRIGHTNESS_PERCENT / 100);
}

static void
ps_dts_write_backlight (PsExporter *self)
{
  double frequency_hz = ps_panel_get_pwm_frequency_hz (self->panel);
  g_autofree char *frequency = ps_number_format (isnan (frequency_hz) ? 0 : frequency_hz, 3);
  gboolean bare = ps_panel_get_int (self->panel, PS_FACT_BACKLIGHT_TYPE) == PS_BACKLIGHT_STRINGS;

  if (bare)
    ps_exporter_comment (
        self, 1, "The panel has bare LED strings: this node is for the board's own LED driver.");
  ps_exporter_print (self, "\tpanel_backlight: backlight {\n\t\tcompatible = \"pwm-backlight\";\n");
  if (isnan (frequency_hz))
    ps_exporter_incomplete (self, 2, PS_FACT_CHOSEN_PWM_FREQUENCY,
                            "pwms is required, but the PWM frequency is not known.");
  else
    {
      ps_exporter_comment (self, 2, "Channel, period in ns (%s Hz), flags", frequency);
      ps_exporter_print (self, "\t\tpwms = <&board_pwm 0 %ld 0>;\n", lround (1e9 / frequency_hz));
    }
  ps_exporter_print (self, "\t\tenable-gpios = <&board_gpio 0 0>;\n");
  ps_exporter_comment (self, 2,
                       "No power-supply%s. The schema of Linux 6.1 requires one: name a regulator "
                       "that is always on.",
                       bare ? ""
                            : ": some kernels switch it on after the PWM and off before it, the "
                              "wrong way round for VLED. Have VLED up beforehand");
  ps_dts_write_delay (self, "post-pwm-on-delay-ms", PS_WAIT_PWM_TO_ENABLE);
  ps_dts_write_delay (self, "pwm-off-delay-ms", PS_WAIT_DISABLE_TO_PWM);
  ps_dts_write_levels (self);
  ps_exporter_print (self, "\t};\n");
}

static void
ps_dts_write_port (PsExporter *self, const char *tabs)
{
  ps_exporter_print (
      self,
      "\n%sport {\n%s\tpanel_in: endpoint {\n%s\t\tremote-endpoint = <&board_video_out>;\n"
      "%s\t};\n%s};\n",
      tabs, tabs, tabs, tabs, tabs);
}

static void
ps_dts_write_dual_ports (PsExporter *self)
{
  static const char *const pixels[] = { "odd", "even" };

  ps_exporter_print (self,
                     "\n\t\tports {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;\n");
  for (guint i = 0; i < G_N_ELEMENTS (pixels); i++)
    ps_exporter_print (self,
                       "\n\t\t\tport@%u {\n\t\t\t\treg = <%u>;\n\t\t\t\tdual-lvds-%s-pixels;\n\n"
                       "\t\t\t\tpanel_in_%s: endpoint {\n"
                       "\t\t\t\t\tremote-endpoint = <&board_video_out_%s>;\n\t\t\t\t};\n\t\t\t};\n",
                       i, i, pixels[i], pixels[i], pixels[i]);
  ps_exporter_print (self, "\t\t};\n");
}

static void
ps_dts_write_timing (PsExporter *self, const PsMode *mode)
{
  const struct
  {
    const char *property;
    gint64 value;
  } cells[] = {
    { "clock-frequency", (gint64) mode->pixel_clock_khz * 1000 },
    { "hactive", mode->h_active },
    { "hfront-porch", mode->h_front_porch },
    { "hsync-len", mode->h_sync },
    { "hback-porch", mode->h_back_porch },
    { "vactive", mode->v_active },
    { "vfront-porch", mode->v_front_porch },
    { "vsync-len", mode->v_sync },
    { "vback-porch", mode->v_back_porch },
    { "hsync-active", mode->h_sync_positive != FALSE },
    { "vsync-active", mode->v_sync_positive != FALSE },
    { "de-active", 1 },
  };

  ps_exporter_print (self, "\n");
  ps_exporter_comment_mode (self, 2, mode);
  ps_exporter_print (self, "\t\tpanel-timing {\n");
  for (guint i = 0; i < G_N_ELEMENTS (cells); i++)
    ps_exporter_print (self, "\t\t\t%s = <%" G_GINT64_FORMAT ">;\n", cells[i].property,
                       cells[i].value);
  ps_exporter_print (self, "\t\t};\n");
}

static gboolean
ps_dts_write_lvds (PsExporter *self, GError **error)
{
  g_autofree char *compatible = ps_exporter_make_compatible (self);
  PsLink link = ps_panel_get_link (self->panel);
  PsMode mode = { 0 };
  guint width_mm = 0;
  guint height_mm = 0;

  if (!ps_exporter_get_plain_mode (self, &mode, error))
    return FALSE;
  if (link.lvds_mapping == PS_LVDS_MAPPING_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_LVDS_MAPPING, error);
  if (!ps_exporter_get_size_mm (self, &width_mm, &height_mm))
    return ps_exporter_need (self, width_mm == 0 ? PS_FACT_ACTIVE_WIDTH : PS_FACT_ACTIVE_HEIGHT,
                             error);
  if (link.links > 2 || (guint) mode.pixel_clock_khz > G_MAXUINT32 / 1000)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("The panel-lvds binding describes at most two links and 4294 MHz. "
                              "Export a C header instead"));
      return FALSE;
    }

  ps_exporter_print (self, "\n\tpanel {\n");
  ps_exporter_comment (self, 2, "It binds, but fails schema validation until %s.",
                       link.links == 2
                           ? "it has a binding of its own, like advantech,idk-2121wr.yaml: "
                             "panel-lvds.yaml allows one port"
                           : "the first string is listed in panel-lvds.yaml");
  ps_exporter_print (
      self,
      "\t\tcompatible = \"%s\", \"panel-lvds\";\n\t\tpower-supply = <&board_panel_vdd>;\n"
      "\t\tbacklight = <&panel_backlight>;\n\t\twidth-mm = <%u>;\n\t\theight-mm = <%u>;\n",
      compatible, width_mm, height_mm);
  ps_exporter_comment_link (self, 2);
  if (link.lvds_mapping == PS_LVDS_MAPPING_JEIDA_18)
    ps_exporter_comment (
        self, 2, "A source that only sends 24 bits needs \"jeida-24\", on its first three lanes.");
  ps_exporter_print (self, "\t\tdata-mapping = \"%s\";\n",
                     ps_choice_find_code (ps_lvds_mapping_choices, link.lvds_mapping)->id);
  ps_dts_write_timing (self, &mode);
  if (link.links == 2)
    ps_dts_write_dual_ports (self);
  else
    ps_dts_write_port (self, "\t\t");
  ps_exporter_print (self, "\t};\n};\n\n");
  ps_exporter_comment_unenforced (
      self, "panel-lvds has no delay properties and never waits, so it cannot enforce these. "
            "The \"kernel\" export, for panel-simple, enforces most of the minima.");
  return TRUE;
}

static void
ps_dts_write_edp (PsExporter *self)
{
  PsDelay hpd = ps_exporter_get_delay (self, PS_WAIT_VDD_TO_HPD);
  g_autofree char *description = ps_delay_describe (&hpd);

  ps_exporter_print (self, "};\n\n&board_edp {\n\taux-bus {\n");
  ps_exporter_comment (self, 2, "The binding allows no timing: the mode comes from the EDID.");
  ps_exporter_print (
      self,
      "\t\tpanel {\n\t\t\tcompatible = \"edp-panel\";\n\t\t\tpower-supply = <&board_panel_vdd>;\n"
      "\t\t\tbacklight = <&panel_backlight>;\n");
  if (isnan (hpd.bounds_ms.max))
    ps_exporter_comment (self, 3, "hpd-absent-delay-ms: how long HPD may take is not known.");
  else
    {
      ps_exporter_comment (
          self, 3,
          "%s. Linux counts from switching on, so a slow rise shortens it. Add no-hpd "
          "if HPD is not wired.",
          description);
      ps_exporter_print (self, "\t\t\thpd-absent-delay-ms = <%u>;\n",
                         ps_delay_round_up (hpd.bounds_ms.max));
    }
  ps_dts_write_port (self, "\t\t\t");
  ps_exporter_print (self, "\t\t};\n\t};\n};\n\n");
  ps_exporter_comment_unenforced (
      self, "These nodes cannot enforce the following. The off time and the waits around the "
            "backlight come from the driver's table: see the \"kernel\" export.");
}

static void
ps_dts_write_dsi (PsExporter *self)
{
  g_autofree char *compatible = ps_exporter_make_compatible (self);

  ps_exporter_print (self, "};\n\n&board_dsi {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\n");
  ps_exporter_comment (self, 1,
                       "DSI has no generic binding. This node needs the \"kernel\" export in "
                       "panel-simple.c, which holds the mode, the lanes and the format.");
  ps_exporter_print (
      self,
      "\tpanel@0 {\n\t\tcompatible = \"%s\";\n\t\treg = <0>;\n"
      "\t\tpower-supply = <&board_panel_vdd>;\n\t\tbacklight = <&panel_backlight>;\n",
      compatible);
  ps_dts_write_port (self, "\t\t");
  ps_exporter_print (self, "\t};\n};\n\n");
  ps_exporter_comment_unenforced (self, "These nodes cannot enforce the following. The \"kernel\" "
                                        "export enforces most of the minima.");
}

gboolean
ps_export_write_dts (PsExporter *self, GError **error)
{
  PsInterface interface = ps_panel_get_interface (self->panel);

  if (interface == PS_INTERFACE_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_INTERFACE, error);

  ps_exporter_begin (self, "devicetree overlay");
  ps_exporter_print (self, "\n/dts-v1/;\n/plugin/;\n\n");
  ps_exporter_comment (
      self, 0,
      "Every &board_ label, and the PWM channel and GPIO line after it, is a placeholder "
      "for your board's own. Point the source's endpoint back at the panel's.");
  ps_exporter_print (self, "&{/} {\n");
  ps_dts_write_backlight (self);

  if (interface == PS_INTERFACE_LVDS)
    return ps_dts_write_lvds (self, error);
  if (interface == PS_INTERFACE_EDP)
    ps_dts_write_edp (self);
  else
    ps_dts_write_dsi (self);
  return TRUE;
}
