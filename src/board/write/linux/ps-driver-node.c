/* The devicetree node of a panel's own driver: as an overlay, and as a binding. */
#include "board/write/linux/ps-driver.h"

#include "board/write/linux/ps-overlay.h"
#include "core/ps-escape.h"

#include <string.h>

/* For a controller whose limit is not known. Commands are few, so speed hardly matters. */
#define CAUTIOUS_SPI_HZ 1000000
#define MAX_TITLE 60

static PsNodeWait
ps_node_wait_from (const PsPowerStep *step)
{
  return step != NULL ? (PsNodeWait){ step->wait_ms, step->reason } : (PsNodeWait){ 0 };
}

static void
ps_driver_write_spi_properties (const PsDriver *self)
{
  PsExporter *exporter = self->exporter;
  PsLimits clock_mhz = ps_panel_get_limits (exporter->panel, PS_FACT_SPI_CLOCK);
  double chosen_mhz = isnan (clock_mhz.typ) ? clock_mhz.max : clock_mhz.typ;
  int mode = ps_panel_get_int (exporter->panel, PS_FACT_SPI_MODE);

  if (!ps_driver_has_dc_pin (self))
    ps_exporter_comment (exporter, 2, "The bus must send words of 9 bits, as spi-gpio can.");
  if (isnan (chosen_mhz))
    ps_exporter_comment (exporter, 2, "%s is not known, so this is slow.",
                         ps_fact_get_info (PS_FACT_SPI_CLOCK)->path);
  ps_exporter_print (exporter, "\t\tspi-max-frequency = <%ld>;\n",
                     isnan (chosen_mhz) ? CAUTIOUS_SPI_HZ : lround (chosen_mhz * 1e6));
  if (!ps_panel_has (exporter->panel, PS_FACT_SPI_MODE))
    ps_exporter_warn (exporter, 2, "%s is not known. This is for mode 0.",
                      ps_fact_get_info (PS_FACT_SPI_MODE)->path);
  ps_exporter_print (exporter, "%s%s", mode & 2 ? "\t\tspi-cpol;\n" : "",
                     mode & 1 ? "\t\tspi-cpha;\n" : "");
}

static void
ps_driver_write_node (const PsDriver *self, PsOverlay *overlay)
{
  gboolean on_bus = self->bus != PS_DRIVER_BUS_PLATFORM;

  ps_exporter_print (self->exporter, "\n\tpanel%s {\n\t\tcompatible = \"%s\";\n%s",
                     on_bus ? "@0" : "", self->compatible, on_bus ? "\t\treg = <0>;\n" : "");
  if (self->bus == PS_DRIVER_BUS_SPI)
    ps_driver_write_spi_properties (self);
  for (guint i = 0; i < self->supplies->len; i++)
    {
      const PsDriverLine *supply = &g_array_index (self->supplies, PsDriverLine, i);

      ps_overlay_write_supply (overlay, 2, supply->property, supply->signal);
    }
  for (guint i = 0; i < self->gpios->len; i++)
    {
      const PsDriverLine *gpio = &g_array_index (self->gpios, PsDriverLine, i);

      ps_overlay_write_gpio (overlay, 2, gpio->property, gpio->signal->active_low);
    }
  if (ps_driver_has_dc_pin (self))
    ps_overlay_write_gpio (overlay, 2, "dc", FALSE);
  ps_exporter_print (self->exporter, "\t\tbacklight = <&panel_backlight>;\n");
  ps_overlay_write_ports (overlay, 2);
  ps_exporter_print (self->exporter, "\t};\n");
}

void
ps_driver_write_overlay (const PsDriver *self)
{
  const PsSignal *enable = ps_sequence_find_signal (self->steps->sequence, PS_SIGNAL_BACKLIGHT);
  PsOverlay overlay = ps_overlay_begin (self->exporter, "devicetree overlay for its own driver");

  for (guint i = 0; i < self->supplies->len; i++)
    ps_overlay_write_regulator (
        &overlay, &(PsRegulatorNode){ g_array_index (self->supplies, PsDriverLine, i).signal });
  ps_overlay_write_backlight (
      &overlay,
      &(PsBacklightNode){
          .has_enable = enable != NULL && ps_driver_find_line (self->gpios, enable) == NULL,
          .before_enable = ps_node_wait_from (self->before_enable),
          .after_disable = ps_node_wait_from (self->after_disable),
      });
  if (self->bus != PS_DRIVER_BUS_PLATFORM)
    ps_overlay_enter_bus (&overlay, self->bus == PS_DRIVER_BUS_DSI ? "board_dsi" : "board_spi");
  if (ps_driver_has_second_dsi (self))
    {
      ps_exporter_print (self->exporter, "\n");
      ps_exporter_comment (
          self->exporter, 1,
          "port@1 must lead to the second DSI host. Pair the two hosts as their "
          "binding says: they decide which part of the picture each link carries.");
    }
  ps_driver_write_node (self, &overlay);
  ps_exporter_print (self->exporter, "};\n");
}

/* In YAML's single quotes, where only the quote itself is special. */
static char *
ps_quote_yaml (const char *text, const char *suffix)
{
  g_autofree char *line = ps_escape_terminal (text, FALSE);
  g_autofree char *cut = g_utf8_substring (line, 0, MIN (g_utf8_strlen (line, -1), MAX_TITLE));
  GString *quoted = g_string_new (cut);

  g_string_append (quoted, suffix);
  if (g_ascii_isalpha (*cut)
      && strspn (cut, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " .-_") == strlen (cut))
    return g_string_free (quoted, FALSE);
  g_string_replace (quoted, "'", "''", 0);
  g_string_prepend_c (quoted, '\'');
  return g_string_free (g_string_append_c (quoted, '\''), FALSE);
}

static void
ps_driver_write_line_schemas (const PsDriver *self, const GArray *lines, const char *suffix,
                              GString *required)
{
  for (guint i = 0; i < lines->len; i++)
    {
      const PsDriverLine *line = &g_array_index (lines, PsDriverLine, i);
      const char *pin = line->signal->active_low ? " pin, active low" : " pin";
      g_autofree char *description =
          ps_quote_yaml (line->signal->label, lines == self->gpios ? pin : " supply");

      ps_exporter_print (self->exporter, "  %s-%s:\n%s    description: %s\n\n", line->property,
                         suffix, lines == self->gpios ? "    maxItems: 1\n" : "", description);
      g_string_append_printf (required, "  - %s-%s\n", line->property, suffix);
    }
}

static void
ps_driver_write_port_schemas (const PsDriver *self, GString *required)
{
  static const char *const pixels[] = { "odd", "even" };

  if (self->video.link.links == 1)
    {
      ps_exporter_print (self->exporter, "  port: true\n");
      g_string_append (required, "  - port\n");
      return;
    }

  ps_exporter_print (self->exporter, "\n  ports:\n    $ref: /schemas/graph.yaml#/properties/ports\n"
                                     "\n    properties:\n");
  if (ps_driver_has_second_dsi (self))
    ps_exporter_print (self->exporter,
                       "      port@0:\n        $ref: /schemas/graph.yaml#/properties/port\n"
                       "        description: The first link, from the host that holds this node\n\n"
                       "      port@1:\n        $ref: /schemas/graph.yaml#/properties/port\n"
                       "        description: The second link, from another DSI host\n\n");
  else
    for (guint i = 0; i < G_N_ELEMENTS (pixels); i++)
      ps_exporter_print (self->exporter,
                         "      port@%u:\n        $ref: /schemas/graph.yaml#/$defs/port-base\n"
                         "        unevaluatedProperties: false\n"
                         "        description: The link that carries the %s pixels\n\n"
                         "        properties:\n          dual-lvds-%s-pixels: true\n\n"
                         "        required:\n          - dual-lvds-%s-pixels\n\n",
                         i, pixels[i], pixels[i], pixels[i]);
  ps_exporter_print (self->exporter, "    required:\n      - port@0\n      - port@1\n");
  g_string_append (required, "  - ports\n");
}

/* The overlay's node once more, indented as bindings are, and without its comments. */
static void
ps_driver_write_example (const PsDriver *self)
{
  static const char *const buses[] = { [PS_DRIVER_BUS_DSI] = "dsi", [PS_DRIVER_BUS_SPI] = "spi" };
  PsExporter *exporter = self->exporter;
  PsOverlay overlay = { exporter };
  gsize start = exporter->text->len;

  if (buses[self->bus] != NULL)
    ps_exporter_print (exporter, "%s {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n",
                       buses[self->bus]);
  ps_driver_write_node (self, &overlay);
  if (buses[self->bus] != NULL)
    ps_exporter_print (exporter, "};\n");

  g_auto (GStrv) lines = g_strsplit (exporter->text->str + start, "\n", -1);

  g_string_truncate (exporter->text, start);
  ps_exporter_print (exporter, "\nexamples:\n  - |\n");
  for (guint i = *lines[0] == '\0' ? 1 : 0; lines[i + 1] != NULL; i++)
    {
      gsize tabs = strspn (lines[i], "\t");
      gsize depth = lines[i][tabs] == '\0' ? 0 : tabs + (buses[self->bus] != NULL ? 1 : 0);

      if (!g_str_has_prefix (lines[i] + tabs, "# "))
        ps_exporter_print (exporter, "%*s%s\n", (int) depth * 4, "", lines[i] + tabs);
    }
  ps_exporter_print (exporter, "...\n");
}

void
ps_driver_write_binding (const PsDriver *self)
{
  PsExporter *exporter = self->exporter;
  g_autofree char *title = ps_quote_yaml (exporter->name, " panel");
  g_autoptr (GString) required = g_string_new ("  - compatible\n");
  gboolean spi = self->bus == PS_DRIVER_BUS_SPI;

  ps_exporter_print (exporter, "# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)\n");
  ps_exporter_begin (exporter, "devicetree binding");
  ps_exporter_print (exporter,
                     "%%YAML 1.2\n---\n"
                     "$id: http://devicetree.org/schemas/display/panel/%s.yaml#\n"
                     "$schema: http://devicetree.org/meta-schemas/core.yaml#\n\ntitle: %s\n\n"
                     "maintainers:\n  - Your Name <you@example.com>\n\n"
                     "allOf:\n  - $ref: panel-common.yaml#\n%s\n"
                     "properties:\n  compatible:\n    const: %s\n\n",
                     self->compatible, title,
                     spi ? "  - $ref: /schemas/spi/spi-peripheral-props.yaml#\n" : "",
                     self->compatible);
  if (self->bus != PS_DRIVER_BUS_PLATFORM)
    {
      ps_exporter_print (exporter, "  reg:\n    maxItems: 1\n\n");
      g_string_append (required, "  - reg\n");
    }
  ps_driver_write_line_schemas (self, self->supplies, "supply", required);
  ps_driver_write_line_schemas (self, self->gpios, "gpios", required);
  if (ps_driver_has_dc_pin (self))
    {
      ps_exporter_print (exporter, "  dc-gpios:\n    maxItems: 1\n"
                                   "    description: Low for a command, high for its data\n\n");
      g_string_append (required, "  - dc-gpios\n");
    }
  ps_exporter_print (exporter, "%s  backlight: true\n  rotation: true\n",
                     spi ? "  spi-cpha: true\n  spi-cpol: true\n" : "");
  ps_driver_write_port_schemas (self, required);
  ps_exporter_print (exporter, "\nrequired:\n%s\n%sProperties: false\n", required->str,
                     spi ? "unevaluated" : "additional");
  ps_driver_write_example (self);
}
