/* A driver's C file, around its power steps. It keeps to what Linux 6.1 and 6.12 both offer: the
 * remove callbacks differ between them, so everything is released by devres. */
#include "board/write/linux/ps-driver.h"

#include "board/write/ps-export-delays.h"
#include "core/ps-escape.h"
#include "panel/commands/ps-panel-commands.h"

#include <string.h>

/* SPI_NAME_SIZE, less the terminator. */
#define MAX_SPI_NAME 31
#define MAX_DESCRIBED_NAME 40

static const struct
{
  const char *device; /* its type, and then its name */
  const char *variable;
  const char *driver; /* the type, which is also the end of the registering macro */
} buses[] = {
  [PS_DRIVER_BUS_PLATFORM] = { "platform_device", "pdev", "platform_driver" },
  [PS_DRIVER_BUS_DSI] = { "mipi_dsi_device", "dsi", "mipi_dsi_driver" },
  [PS_DRIVER_BUS_SPI] = { "spi_device", "spi", "spi_driver" },
};

static void
ps_driver_write_includes (const PsDriver *self)
{
  const struct
  {
    const char *name; /* an empty one separates groups */
    gboolean needed;
  } headers[] = {
    { "linux/backlight.h", self->drives_backlight },
    { "linux/delay.h", TRUE },
    { "linux/gpio/consumer.h", self->gpios->len > 0 || ps_driver_has_dc_pin (self) },
    { "linux/ktime.h", self->off_time != NULL },
    { "linux/media-bus-format.h", self->video.bus_format != NULL },
    { "linux/mod_devicetable.h", TRUE },
    { "linux/module.h", TRUE },
    { "linux/of.h", ps_driver_has_second_dsi (self) },
    { "linux/of_graph.h", ps_driver_has_second_dsi (self) },
    { "linux/platform_device.h", self->bus == PS_DRIVER_BUS_PLATFORM },
    { "linux/regulator/consumer.h", self->supplies->len > 0 },
    { "linux/slab.h", ps_panel_has_commands (self->exporter->panel) },
    { "linux/spi/spi.h", self->bus == PS_DRIVER_BUS_SPI },
    { "", ps_panel_has_commands (self->exporter->panel) },
    { "video/mipi_display.h", ps_panel_has_commands (self->exporter->panel) },
    { "", TRUE },
    { "drm/drm_connector.h", TRUE },
    { "drm/drm_mipi_dsi.h", self->bus == PS_DRIVER_BUS_DSI },
    { "drm/drm_modes.h", TRUE },
    { "drm/drm_panel.h", TRUE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (headers); i++)
    if (headers[i].needed && *headers[i].name != '\0')
      ps_driver_print (self, "#include <%s>\n", headers[i].name);
    else if (headers[i].needed)
      ps_driver_print (self, "\n");
}

static void
ps_driver_write_supply_names (const PsDriver *self)
{
  ps_driver_print (self, "\nenum $n_supply {\n");
  for (guint i = 0; i < self->supplies->len; i++)
    ps_driver_print (self, "\t$N_%s,\n", g_array_index (self->supplies, PsDriverLine, i).symbol);
  ps_driver_print (self, "\t$N_NUM_SUPPLIES\n};\n\n"
                         "static const char * const $n_supply_names[] = {\n");
  for (guint i = 0; i < self->supplies->len; i++)
    {
      const PsDriverLine *supply = &g_array_index (self->supplies, PsDriverLine, i);

      ps_driver_print (self, "\t[$N_%s] = \"%s\",\n", supply->symbol, supply->property);
    }
  ps_driver_print (self, "};\n");
}

static void
ps_driver_write_types (const PsDriver *self)
{
  if (self->off_time != NULL)
    {
      ps_driver_print (self, "\n");
      if (ps_sequence_find_edge (self->steps->sequence, PS_EDGE_VDD_RESTART) == NULL)
        ps_exporter_comment (self->exporter, 0,
                             "The profile has no time off. This only lets the supplies fall.");
      else
        ps_exporter_comment (self->exporter, 0, "%s", self->off_time->reason);
      ps_driver_print (self, "#define $N_OFF_TIME_MS\t%u\n",
                       ps_delay_round_up (self->off_time->wait_ms));
    }
  if (ps_driver_has_second_dsi (self))
    ps_driver_print (self, "\n#define $N_NUM_LINKS\t2\n");
  if (self->supplies->len > 0)
    ps_driver_write_supply_names (self);

  ps_driver_print (self, "\nstruct $n {\n\tstruct drm_panel panel;\n");
  if (self->bus != PS_DRIVER_BUS_PLATFORM)
    ps_driver_print (self, "\tstruct %s *%s%s;\n", buses[self->bus].device,
                     buses[self->bus].variable,
                     ps_driver_has_second_dsi (self) ? "[$N_NUM_LINKS]" : "");
  if (self->drives_backlight)
    ps_driver_print (self, "\tstruct backlight_device *backlight;\n");
  if (self->supplies->len > 0)
    ps_driver_print (self, "\tstruct regulator *supplies[$N_NUM_SUPPLIES];\n"
                           "\tbool supply_on[$N_NUM_SUPPLIES];\n");
  for (guint i = 0; i < self->gpios->len; i++)
    ps_driver_print (self, "\tstruct gpio_desc *%s_gpio;\n",
                     g_array_index (self->gpios, PsDriverLine, i).symbol);
  if (ps_driver_has_dc_pin (self))
    ps_driver_print (self, "\tstruct gpio_desc *dc_gpio;\n");
  ps_driver_print (self,
                   "\tenum drm_panel_orientation orientation;\n%s\tbool powered;\n};\n\n"
                   "static inline struct $n *to_$n(struct drm_panel *panel)\n{\n"
                   "\treturn container_of(panel, struct $n, panel);\n}\n",
                   self->off_time != NULL ? "\tktime_t off_since;\n" : "");
}

static void
ps_driver_write_modes (const PsDriver *self)
{
  const PsDrmVideo *video = &self->video;

  ps_drm_write_mode (self->exporter, self->symbol, &video->mode, TRUE);
  ps_driver_print (self, "\nstatic int $n_get_modes(struct drm_panel *panel, "
                         "struct drm_connector *connector)\n{\n");
  if (video->bus_format != NULL)
    ps_driver_print (self, "\tstatic const u32 bus_format = %s;\n", video->bus_format);
  ps_driver_print (self, "\tstruct drm_display_info *info = &connector->display_info;\n"
                         "\tstruct drm_display_mode *mode;\n\n"
                         "\tmode = drm_mode_duplicate(connector->dev, &$n_mode);\n"
                         "\tif (!mode)\n\t\treturn -ENOMEM;\n\n"
                         "\tdrm_mode_set_name(mode);\n\tdrm_mode_probed_add(connector, mode);\n\n"
                         "\tinfo->width_mm = mode->width_mm;\n"
                         "\tinfo->height_mm = mode->height_mm;\n");
  if (video->bits_per_color > 0)
    ps_driver_print (self, "\tinfo->bpc = %u;\n", video->bits_per_color);
  if (self->bus != PS_DRIVER_BUS_DSI)
    {
      ps_drm_write_bus_flags (self->exporter, "\tinfo->bus_flags = ", ";");
      ps_drm_comment_link (self->exporter, 1, video);
    }
  if (video->bus_format != NULL)
    ps_driver_print (self, "\tdrm_display_info_set_bus_formats(info, &bus_format, 1);\n");
  ps_driver_print (self, "\n\treturn 1;\n}\n\n"
                         "static enum drm_panel_orientation\n"
                         "$n_get_orientation(struct drm_panel *panel)\n{\n"
                         "\treturn to_$n(panel)->orientation;\n}\n\n"
                         "static const struct drm_panel_funcs $n_funcs = {\n"
                         "\t.prepare = $n_prepare,\n\t.enable = $n_enable,\n");
  if (self->stages[PS_CALLBACK_DISABLE].count > 0)
    ps_driver_print (self, "\t.disable = $n_disable,\n");
  ps_driver_print (self, "\t.unprepare = $n_unprepare,\n\t.get_modes = $n_get_modes,\n"
                         "\t.get_orientation = $n_get_orientation,\n};\n");
}

static void
ps_driver_write_gpio_request (const PsDriver *self, const char *symbol, const char *property,
                              gboolean active)
{
  ps_driver_print (
      self,
      "\tctx->%s_gpio = devm_gpiod_get(dev, \"%s\", GPIOD_OUT_%s);\n"
      "\tif (IS_ERR(ctx->%s_gpio))\n"
      "\t\treturn dev_err_probe(dev, PTR_ERR(ctx->%s_gpio), \"Failed to get %s GPIO\\n\");\n\n",
      symbol, property, active ? "HIGH" : "LOW", symbol, symbol, property);
}

static void
ps_driver_write_requests (const PsDriver *self)
{
  if (self->supplies->len > 0)
    ps_driver_print (self, "\tfor (i = 0; i < $N_NUM_SUPPLIES; i++) {\n"
                           "\t\tconst char *name = $n_supply_names[i];\n\n"
                           "\t\tctx->supplies[i] = devm_regulator_get(dev, name);\n"
                           "\t\tif (IS_ERR(ctx->supplies[i]))\n"
                           "\t\t\treturn dev_err_probe(dev, PTR_ERR(ctx->supplies[i]), "
                           "\"Failed to get %%s supply\\n\", name);\n\t}\n\n");
  for (guint i = 0; i < self->gpios->len; i++)
    {
      const PsDriverLine *gpio = &g_array_index (self->gpios, PsDriverLine, i);

      ps_driver_write_gpio_request (self, gpio->symbol, gpio->property,
                                    !gpio->signal->starts_on != !gpio->signal->active_low);
    }
  if (ps_driver_has_dc_pin (self))
    ps_driver_write_gpio_request (self, "dc", "dc", FALSE);
  if (self->drives_backlight)
    ps_driver_print (self, "\tctx->backlight = devm_of_find_backlight(dev);\n"
                           "\tif (IS_ERR(ctx->backlight))\n"
                           "\t\treturn dev_err_probe(dev, PTR_ERR(ctx->backlight), "
                           "\"Failed to get backlight\\n\");\n\n");
  ps_driver_print (self,
                   "\tret = of_drm_get_panel_orientation(dev->of_node, &ctx->orientation);\n"
                   "\tif (ret)\n"
                   "\t\treturn dev_err_probe(dev, ret, \"Failed to get orientation\\n\");\n\n");
}

/* As Linux's dual-link panels do it: the second link has no node, and is found by its port. */
static void
ps_driver_write_second_dsi (const PsDriver *self)
{
  ps_driver_print (
      self,
      "\nstatic struct mipi_dsi_device *\n$n_add_second_link(struct mipi_dsi_device *first)\n{\n"
      "\tconst struct mipi_dsi_device_info info = {\n\t\t.type = \"second-link\",\n"
      "\t\t.channel = first->channel,\n\t};\n"
      "\tstruct mipi_dsi_device *second;\n\tstruct mipi_dsi_host *host;\n"
      "\tstruct device_node *node;\n\n"
      "\tnode = of_graph_get_remote_node(first->dev.of_node, 1, -1);\n"
      "\tif (!node)\n\t\treturn ERR_PTR(-ENODEV);\n\n"
      "\thost = of_find_mipi_dsi_host_by_node(node);\n\tof_node_put(node);\n"
      "\tif (!host)\n\t\treturn ERR_PTR(-EPROBE_DEFER);\n\n"
      "\tsecond = devm_mipi_dsi_device_register_full(&first->dev, host, &info);\n"
      "\tif (IS_ERR(second))\n\t\treturn second;\n\n"
      "\tsecond->lanes = first->lanes;\n\tsecond->format = first->format;\n"
      "\tsecond->mode_flags = first->mode_flags;\n\n\treturn second;\n}\n");
}

static void
ps_driver_write_attaching (const PsDriver *self)
{
  ps_driver_print (self, "\tif (ret)\n\t\treturn ret;\n\n");
  if (ps_driver_has_second_dsi (self))
    ps_driver_print (self,
                     "\tfor (i = 0; i < $N_NUM_LINKS; i++) {\n"
                     "\t\tret = devm_mipi_dsi_attach(dev, ctx->dsi[i]);\n\t\tif (ret)\n"
                     "\t\t\treturn dev_err_probe(dev, ret, \"Failed to attach link %%d\\n\", i);\n"
                     "\t}\n");
  else
    ps_driver_print (self,
                     "\tret = devm_mipi_dsi_attach(dev, dsi);\n\tif (ret)\n"
                     "\t\treturn dev_err_probe(dev, ret, \"Failed to attach to DSI host\\n\");\n");
  ps_driver_print (self, "\n\treturn 0;\n");
}

static void
ps_driver_write_bus_setup (const PsDriver *self)
{
  if (self->bus == PS_DRIVER_BUS_DSI)
    {
      if (!ps_driver_has_second_dsi (self))
        ps_driver_print (self, "\tctx->dsi = dsi;\n");
      ps_drm_comment_link (self->exporter, 1, &self->video);
      ps_driver_print (self, "\tdsi->lanes = %u;\n\tdsi->format = %s;\n", self->video.link.lanes,
                       self->video.dsi_format);
      ps_drm_write_dsi_flags (self->exporter, "\tdsi->mode_flags = ", ";\n");
      if (ps_driver_has_second_dsi (self))
        ps_driver_print (self, "\tctx->dsi[0] = dsi;\n\tctx->dsi[1] = $n_add_second_link(dsi);\n"
                               "\tif (IS_ERR(ctx->dsi[1]))\n"
                               "\t\treturn dev_err_probe(dev, PTR_ERR(ctx->dsi[1]), "
                               "\"Failed to add the second link\\n\");\n\n");
    }
  else if (self->bus == PS_DRIVER_BUS_SPI)
    ps_driver_print (self,
                     "\tctx->spi = spi;\n\tspi->bits_per_word = %d;\n\tret = spi_setup(spi);\n"
                     "\tif (ret)\n"
                     "\t\treturn dev_err_probe(dev, ret, \"Failed to set up SPI\\n\");\n\n",
                     ps_driver_has_dc_pin (self) ? 8 : 9);
}

static void
ps_driver_write_probe (const PsDriver *self)
{
  const char *variable = buses[self->bus].variable;
  gboolean has_loop = self->supplies->len > 0 || ps_driver_has_second_dsi (self);

  ps_driver_print (
      self,
      "\nstatic void $n_remove_panel(void *panel)\n{\n\tdrm_panel_remove(panel);\n}\n\n"
      "static int $n_probe(struct %s *%s)\n{\n\tstruct device *dev = &%s->dev;\n"
      "\tstruct $n *ctx;\n\tint %sret;\n\n"
      "\tctx = devm_kzalloc(dev, sizeof(*ctx), GFP_KERNEL);\n"
      "\tif (!ctx)\n\t\treturn -ENOMEM;\n\n",
      buses[self->bus].device, variable, variable, has_loop ? "i, " : "");
  ps_driver_write_requests (self);
  ps_driver_write_bus_setup (self);
  if (self->off_time != NULL)
    ps_driver_print (self,
                     "\t/* Whoever had the panel before may only just have switched it off. */\n"
                     "\tctx->off_since = ktime_get_boottime();\n\n");
  ps_driver_print (self, "\tdrm_panel_init(&ctx->panel, dev, &$n_funcs, %s);\n",
                   self->video.connector);
  if (self->bus == PS_DRIVER_BUS_DSI)
    ps_driver_print (self, "#ifndef DRM_PANEL_LACKS_PREV_FIRST\n"
                           "\t/* The host must be in LP-11 before the panel is prepared. */\n"
                           "\tctx->panel.prepare_prev_first = true;\n#endif\n");
  if (!self->drives_backlight)
    ps_driver_print (self, "\n\tret = drm_panel_of_backlight(&ctx->panel);\n\tif (ret)\n"
                           "\t\treturn dev_err_probe(dev, ret, \"Failed to get backlight\\n\");\n");
  ps_driver_print (self,
                   "\n\tdrm_panel_add(&ctx->panel);\n\n"
                   "\t%s devm_add_action_or_reset(dev, $n_remove_panel, &ctx->panel);\n",
                   self->bus == PS_DRIVER_BUS_DSI ? "ret =" : "return");
  if (self->bus == PS_DRIVER_BUS_DSI)
    ps_driver_write_attaching (self);
  ps_driver_print (self, "}\n");
}

static void
ps_driver_write_registration (const PsDriver *self)
{
  gboolean spi = self->bus == PS_DRIVER_BUS_SPI;
  g_autofree char *valid = g_utf8_make_valid (self->exporter->name, -1);
  g_autofree char *name =
      g_utf8_substring (valid, 0, MIN (g_utf8_strlen (valid, -1), MAX_DESCRIBED_NAME));
  g_autofree char *description = g_strdup_printf ("DRM driver for the %s panel", name);
  g_autofree char *quoted = ps_escape_c_string (description);

  ps_driver_print (self,
                   "\nstatic const struct of_device_id $n_of_match[] = {\n"
                   "\t{ .compatible = \"%s\" },\n\t{ /* sentinel */ }\n};\n"
                   "MODULE_DEVICE_TABLE(of, $n_of_match);\n\n",
                   self->compatible);
  if (spi)
    ps_driver_print (self,
                     "static const struct spi_device_id $n_ids[] = {\n\t{ \"%.*s\" },\n"
                     "\t{ /* sentinel */ }\n};\nMODULE_DEVICE_TABLE(spi, $n_ids);\n\n",
                     MAX_SPI_NAME, strchr (self->compatible, ',') + 1);
  ps_driver_print (self,
                   "static struct %s $n_driver = {\n\t.probe = $n_probe,\n%s\t.driver = {\n"
                   "\t\t.name = \"%s\",\n\t\t.of_match_table = $n_of_match,\n\t},\n};\n"
                   "module_%s($n_driver);\n\n",
                   buses[self->bus].driver, spi ? "\t.id_table = $n_ids,\n" : "", self->module,
                   buses[self->bus].driver);
  ps_exporter_print (self->exporter, "MODULE_DESCRIPTION(%s);\nMODULE_LICENSE(\"GPL\");\n", quoted);
}

void
ps_driver_write_source (const PsDriver *self)
{
  ps_driver_print (self, "// SPDX-License-Identifier: GPL-2.0-only\n");
  ps_exporter_begin (self->exporter, "DRM panel driver for Linux 6.1 to 6.12");
  ps_driver_print (self, "\n");
  ps_exporter_comment_unenforced (
      self->exporter,
      "The driver waits out each minimum of the power sequence. The ramps are up to "
      "the board, and a busy system can overrun a maximum:");
  if (!g_str_has_suffix (self->exporter->text->str, "\n\n"))
    ps_driver_print (self, "\n");
  ps_driver_write_includes (self);
  ps_driver_write_types (self);
  ps_driver_write_senders (self);
  ps_driver_write_power (self);
  ps_driver_write_modes (self);
  if (ps_driver_has_second_dsi (self))
    ps_driver_write_second_dsi (self);
  ps_driver_write_probe (self);
  ps_driver_write_registration (self);
}
