/* After Linux's bindings fixed-regulator, pwm-backlight and panel-common. */
#include "board/write/linux/ps-overlay.h"

#include "board/write/ps-export-delays.h"
#include "core/ps-escape.h"
#include "panel/ps-rail.h"

#define DUTY_SCALE 1000
#define DEFAULT_BRIGHTNESS_PERCENT 80

PsOverlay
ps_overlay_begin (PsExporter *exporter, const char *purpose)
{
  ps_exporter_begin (exporter, purpose);
  ps_exporter_print (exporter, "\n/dts-v1/;\n/plugin/;\n\n");
  ps_exporter_comment (exporter, 0,
                       "Every &board_ label, and the PWM channel and GPIO line after it, is a "
                       "placeholder for your board's own. A GPIO's last cell is 1 if it is active "
                       "low. Point the source's endpoint back at the panel's.");
  ps_exporter_print (exporter, "&{/} {\n");
  return (PsOverlay){ exporter };
}

void
ps_overlay_enter_bus (PsOverlay *self, const char *label)
{
  ps_exporter_print (self->exporter, "};\n\n&%s {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n",
                     label);
}

static void
ps_overlay_write_wait (PsOverlay *self, const char *property, const PsNodeWait *wait, guint per_ms)
{
  if (!(wait->wait_ms > 0))
    return;
  if (wait->reason != NULL)
    ps_exporter_comment (self->exporter, 2, "%s", wait->reason);
  ps_exporter_print (self->exporter, "\t\t%s = <%u>;\n", property,
                     ps_delay_round_up (wait->wait_ms * per_ms));
}

static void
ps_overlay_write_voltage (PsOverlay *self, const PsSignal *supply)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self->exporter->panel);
  const PsRail *rail = ps_rails_find (rails, supply->id);
  PsLimits limits_v = rail != NULL ? rail->voltage_v : PS_LIMITS_UNKNOWN;

  if (g_str_equal (supply->id, PS_SIGNAL_VLED))
    limits_v = ps_panel_get_limits (self->exporter->panel, PS_FACT_VLED);

  double voltage_v = isnan (limits_v.typ) ? (limits_v.min + limits_v.max) / 2 : limits_v.typ;

  if (isnan (voltage_v))
    {
      ps_exporter_comment (self->exporter, 2, "The voltage is not known.");
      return;
    }
  if (isnan (limits_v.typ))
    ps_exporter_comment (self->exporter, 2, "The middle of the allowed range");
  if (voltage_v < 0)
    ps_exporter_comment (self->exporter, 2, "NEGATIVE: a regulator node has no sign.");
  ps_exporter_print (self->exporter,
                     "\t\tregulator-min-microvolt = <%ld>;\n\t\tregulator-max-microvolt = <%ld>;\n",
                     lround (fabs (voltage_v) * 1e6), lround (fabs (voltage_v) * 1e6));
}

void
ps_overlay_write_regulator (PsOverlay *self, const PsRegulatorNode *node)
{
  const char *id = node->supply->id;
  g_autofree char *node_name = g_strdelimit (g_strdup (id), "_", '-');
  g_autofree char *name = ps_escape_c_string (node->supply->label);

  ps_exporter_print (self->exporter,
                     "\tpanel_%s: regulator-panel-%s {\n\t\tcompatible = \"regulator-fixed\";\n"
                     "\t\tregulator-name = %s;\n",
                     id, node_name, name);
  ps_overlay_write_voltage (self, node->supply);
  ps_exporter_print (self->exporter, "\t\tgpio = <&board_gpio %u 0>;\n\t\tenable-active-high;\n",
                     self->gpio_count++);
  if (node->always_on)
    {
      ps_exporter_comment (self->exporter, 2,
                           "pwm-backlight would switch it between the PWM and the enable, which is "
                           "the wrong order.");
      ps_exporter_print (self->exporter, "\t\tregulator-always-on;\n");
    }
  if (node->input != NULL)
    ps_overlay_write_supply (self, 2, "vin", node->input);
  ps_overlay_write_wait (self, "startup-delay-us", &node->startup, 1000);
  ps_overlay_write_wait (self, "off-on-delay-us", &node->off_time, 1000);
  ps_exporter_print (self->exporter, "\t};\n\n");
}

static void
ps_overlay_write_levels (PsExporter *exporter)
{
  double min_percent = ps_panel_get_min_duty_percent (exporter->panel);
  double max_percent = ps_panel_get_limits (exporter->panel, PS_FACT_PWM_DUTY).max;
  g_autofree char *min = ps_number_format (isnan (min_percent) ? 0 : min_percent, 2);

  if (max_percent < 100)
    ps_exporter_comment (exporter, 2,
                         "The highest level is always 100 %% duty, above the panel's %d %%.",
                         (int) max_percent);
  if (isnan (min_percent))
    {
      ps_exporter_comment (exporter, 2, "The lowest duty cycle is not known, so none is enforced.");
      return;
    }

  guint lowest = MIN ((guint) ceil (min_percent * DUTY_SCALE / 100 - 1e-9), DUTY_SCALE - 1);

  ps_exporter_comment (exporter, 2, "No level lies below the lowest duty cycle, %s %%.", min);
  ps_exporter_print (exporter,
                     "\t\tbrightness-levels = <%u %u>;\n\t\tnum-interpolated-steps = <%u>;\n"
                     "\t\tdefault-brightness-level = <%u>;\n",
                     lowest, DUTY_SCALE, DUTY_SCALE - lowest,
                     (DUTY_SCALE - lowest) * DEFAULT_BRIGHTNESS_PERCENT / 100);
}

void
ps_overlay_write_backlight (PsOverlay *self, const PsBacklightNode *node)
{
  PsExporter *exporter = self->exporter;
  double frequency_hz = ps_panel_get_pwm_frequency_hz (exporter->panel);
  g_autofree char *frequency = ps_number_format (isnan (frequency_hz) ? 0 : frequency_hz, 3);

  if (ps_panel_get_int (exporter->panel, PS_FACT_BACKLIGHT_TYPE) == PS_BACKLIGHT_STRINGS)
    ps_exporter_comment (
        exporter, 1,
        "The panel has bare LED strings: this node is for the board's own LED driver.");
  ps_exporter_print (exporter,
                     "\tpanel_backlight: backlight {\n\t\tcompatible = \"pwm-backlight\";\n");
  if (isnan (frequency_hz))
    ps_exporter_incomplete (exporter, 2, PS_FACT_CHOSEN_PWM_FREQUENCY,
                            "The PWM frequency is not known, and without pwms neither the "
                            "backlight nor the panel probes.");
  else
    {
      ps_exporter_comment (exporter, 2, "Channel, period in ns (%s Hz), flags", frequency);
      ps_exporter_print (exporter, "\t\tpwms = <&board_pwm 0 %ld 0>;\n",
                         lround (1e9 / frequency_hz));
    }
  if (node->has_enable)
    ps_overlay_write_gpio (self, 2, "enable", FALSE);
  if (node->supply != NULL)
    ps_overlay_write_supply (self, 2, "power", node->supply);
  ps_overlay_write_wait (self, "post-pwm-on-delay-ms", &node->before_enable, 1);
  ps_overlay_write_wait (self, "pwm-off-delay-ms", &node->after_disable, 1);
  ps_overlay_write_levels (exporter);
  ps_exporter_print (exporter, "\t};\n");
}

void
ps_overlay_write_supply (PsOverlay *self, guint indent, const char *name, const PsSignal *supply)
{
  g_autofree char *tabs = g_strnfill (indent, '\t');

  ps_exporter_print (self->exporter, "%s%s-supply = <&panel_%s>;\n", tabs, name, supply->id);
}

void
ps_overlay_write_gpio (PsOverlay *self, guint indent, const char *name, gboolean active_low)
{
  g_autofree char *tabs = g_strnfill (indent, '\t');

  ps_exporter_print (self->exporter, "%s%s-gpios = <&board_gpio %u %d>;\n", tabs, name,
                     self->gpio_count++, active_low ? 1 : 0);
}

static void
ps_overlay_write_endpoint (PsOverlay *self, guint indent, const char *suffix)
{
  g_autofree char *tabs = g_strnfill (indent, '\t');

  ps_exporter_print (
      self->exporter,
      "%spanel_in%s: endpoint {\n%s\tremote-endpoint = <&board_video_out%s>;\n%s};\n", tabs, suffix,
      tabs, suffix, tabs);
}

void
ps_overlay_write_ports (PsOverlay *self, guint indent)
{
  static const char *const pixels[] = { "_odd", "_even" };
  static const char *const hosts[] = { "", "_second" };
  g_autofree char *tabs = g_strnfill (indent, '\t');
  PsLink link = ps_panel_get_link (self->exporter->panel);
  gboolean lvds = link.interface == PS_INTERFACE_LVDS;

  if (link.links == 1)
    {
      ps_exporter_print (self->exporter, "\n%sport {\n", tabs);
      ps_overlay_write_endpoint (self, indent + 1, "");
      ps_exporter_print (self->exporter, "%s};\n", tabs);
      return;
    }

  ps_exporter_print (self->exporter,
                     "\n%sports {\n%s\t#address-cells = <1>;\n%s\t#size-cells = <0>;\n", tabs, tabs,
                     tabs);
  for (guint i = 0; i < G_N_ELEMENTS (pixels); i++)
    {
      ps_exporter_print (self->exporter, "\n%s\tport@%u {\n%s\t\treg = <%u>;\n", tabs, i, tabs, i);
      if (lvds)
        ps_exporter_print (self->exporter, "%s\t\tdual-lvds-%s-pixels;\n", tabs, pixels[i] + 1);
      ps_exporter_print (self->exporter, "\n");
      ps_overlay_write_endpoint (self, indent + 2, lvds ? pixels[i] : hosts[i]);
      ps_exporter_print (self->exporter, "%s\t};\n", tabs);
    }
  ps_exporter_print (self->exporter, "%s};\n", tabs);
}
