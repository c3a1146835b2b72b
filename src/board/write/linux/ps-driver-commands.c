/* How a driver sends commands. Linux 6.1 lacks the helpers that stop at the first error, and
 * drm_mipi_dbi takes 2Ch for pixels even on a vendor's page, so the driver has its own. */
#include "board/write/linux/ps-driver.h"

#include "panel/commands/ps-panel-commands.h"

typedef enum
{
  SENDER_DCS,
  SENDER_GENERIC,
  SENDER_PACKET,
  SENDER_SPI,
  N_SENDERS,
} Sender;

#define CHECK_ERROR "\tif (*err)\n\t\treturn;\n\n"
#define KEEP_ERROR                                                                                 \
  "\tif (ret < 0) {\n"                                                                             \
  "\t\tdev_err(ctx->panel.dev, \"Failed to send %*ph: %d\\n\", (int)len, data, (int)ret);\n"       \
  "\t\t*err = ret;\n\t}\n}\n"

static const struct
{
  const char *name;
  const char *parameters; /* between the error and the bytes */
  const char *arguments;
  const char *body;
} senders[N_SENDERS] = {
  [SENDER_DCS] = { "dcs", "", "",
                   "\tssize_t ret;\n\n" CHECK_ERROR
                   "\tret = mipi_dsi_dcs_write_buffer(ctx->dsi, data, len);\n" },
  [SENDER_GENERIC] = { "generic", "", "",
                       "\tssize_t ret;\n\n" CHECK_ERROR
                       "\tret = mipi_dsi_generic_write(ctx->dsi, data, len);\n" },
  [SENDER_PACKET] = { "packet", "u8 type, size_t rx_len, ", "type, rx_len, ",
                      "\tstruct mipi_dsi_host *host = ctx->dsi->host;\n"
                      "\tstruct mipi_dsi_msg msg = {\n\t\t.channel = ctx->dsi->channel,\n"
                      "\t\t.type = type,\n\t\t.tx_buf = data,\n\t\t.tx_len = len,\n"
                      "\t\t.rx_len = rx_len,\n\t};\n\tssize_t ret;\n\n" CHECK_ERROR
                      "\tif (ctx->dsi->mode_flags & MIPI_DSI_MODE_LPM)\n"
                      "\t\tmsg.flags |= MIPI_DSI_MSG_USE_LPM;\n\n"
                      "\t/* A reply is read for the panel's sake, and dropped. */\n"
                      "\tmsg.rx_buf = rx_len ? kmalloc(rx_len, GFP_KERNEL) : NULL;\n"
                      "\tif (rx_len && !msg.rx_buf)\n\t\tret = -ENOMEM;\n"
                      "\telse if (!host->ops->transfer)\n\t\tret = -EOPNOTSUPP;\n"
                      "\telse\n\t\tret = host->ops->transfer(host, &msg);\n"
                      "\tkfree(msg.rx_buf);\n\n" },
  [SENDER_SPI] = { "cmd", "", "", NULL },
};

static const char spi_3_wire[] =
    "\tu16 *words;\n\tsize_t i;\n\tint ret;\n\n" CHECK_ERROR
    "\twords = kmalloc_array(len, sizeof(*words), GFP_KERNEL);\n"
    "\tif (!words) {\n\t\t*err = -ENOMEM;\n\t\treturn;\n\t}\n\n"
    "\t/* The ninth bit is low for the command, and high for its parameters. */\n"
    "\tfor (i = 0; i < len; i++)\n\t\twords[i] = i ? BIT(8) | data[i] : data[i];\n\n"
    "\tret = spi_write(ctx->spi, words, len * sizeof(*words));\n\tkfree(words);\n\n";

static const char spi_4_wire[] =
    "\tint ret;\n\n" CHECK_ERROR
    "\t/* Unlike spi_write(), this copies the bytes to where DMA can reach. */\n"
    "\tgpiod_set_value_cansleep(ctx->dc_gpio, 0);\n"
    "\tret = spi_write_then_read(ctx->spi, data, 1, NULL, 0);\n"
    "\tif (!ret && len > 1) {\n\t\tgpiod_set_value_cansleep(ctx->dc_gpio, 1);\n"
    "\t\tret = spi_write_then_read(ctx->spi, data + 1, len - 1, NULL, 0);\n\t}\n\n";

static Sender
ps_driver_choose_sender (const PsDriver *self, const PsStep *command)
{
  if (self->bus == PS_DRIVER_BUS_SPI)
    return SENDER_SPI;
  if (command->kind != PS_STEP_WRITE || command->size == 0
      || ps_step_get_packet_type (command) != ps_step_get_natural_type (command))
    return SENDER_PACKET;
  return command->family == PS_FAMILY_DCS ? SENDER_DCS : SENDER_GENERIC;
}

/* Which senders are called, and which of them with bytes. */
static void
ps_driver_find_senders (const PsDriver *self, gboolean *called, gboolean *with_bytes)
{
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    {
      const PsSteps *steps = ps_panel_get_steps (self->exporter->panel, list);

      for (guint i = 0; i < steps->len; i++)
        {
          const PsStep *step = steps->pdata[i];

          if (!ps_step_is_sent (step))
            continue;
          called[ps_driver_choose_sender (self, step)] = TRUE;
          with_bytes[ps_driver_choose_sender (self, step)] |= step->size > 0;
        }
    }
}

/* Some dual-link panels pass the first link's commands on inside, and others do not. */
static gboolean
ps_driver_choose_both_links (const PsDriver *self)
{
  PsExporter *exporter = self->exporter;

  if (!ps_driver_has_second_dsi (self) || !ps_panel_has_commands (exporter->panel))
    return FALSE;
  if (ps_panel_has (exporter->panel, PS_FACT_DSI_BOTH_LINKS))
    return ps_panel_get_int (exporter->panel, PS_FACT_DSI_BOTH_LINKS) != 0;
  ps_driver_print (self, "\n");
  ps_exporter_incomplete (exporter, 0, PS_FACT_DSI_BOTH_LINKS,
                          "It is not known whether the second link needs the commands too. This "
                          "sends them on the first only.");
  return FALSE;
}

static void
ps_driver_write_sender (const PsDriver *self, Sender sender, gboolean both_links)
{
  const char *name = senders[sender].name;
  const char *parameters = senders[sender].parameters;
  const char *spi_body = ps_driver_has_dc_pin (self) ? spi_4_wire : spi_3_wire;
  g_autoptr (GString) body = g_string_new (sender == SENDER_SPI ? spi_body : senders[sender].body);

  if (ps_driver_has_second_dsi (self))
    g_string_replace (body, "ctx->dsi", both_links ? "ctx->dsi[link]" : "ctx->dsi[0]", 0);
  ps_driver_print (self,
                   "\n/* Does nothing once *err is set. */\n"
                   "static void $n_%s_%s(struct $n *ctx, %sint *err, %sconst u8 *data, "
                   "size_t len)\n{\n%s%s",
                   both_links ? "link" : "send", name, both_links ? "int link, " : "", parameters,
                   body->str, KEEP_ERROR);
  if (both_links)
    ps_driver_print (self,
                     "\nstatic void $n_send_%s(struct $n *ctx, int *err, %sconst u8 *data, "
                     "size_t len)\n{\n\tint link;\n\n"
                     "\tfor (link = 0; link < $N_NUM_LINKS; link++)\n"
                     "\t\t$n_link_%s(ctx, link, err, %sdata, len);\n}\n",
                     name, parameters, name, senders[sender].arguments);
}

void
ps_driver_write_senders (const PsDriver *self)
{
  gboolean both_links = ps_driver_choose_both_links (self);
  gboolean called[N_SENDERS] = { FALSE };
  gboolean with_bytes[N_SENDERS] = { FALSE };

  ps_driver_find_senders (self, called, with_bytes);
  for (Sender i = 0; i < N_SENDERS; i++)
    {
      if (called[i])
        ps_driver_write_sender (self, i, both_links);
      if (with_bytes[i])
        {
          ps_driver_print (self,
                           "\n#define $n_%s(ctx, err, %sseq...) \\\n\tdo { \\\n"
                           "\t\tstatic const u8 d[] = { seq }; \\\n",
                           senders[i].name, senders[i].arguments);
          ps_exporter_print (self->exporter,
                             "\t\t%s_send_%s(ctx, err, %sd, sizeof(d)); \\\n\t} while (0)\n",
                             self->symbol, senders[i].name, senders[i].arguments);
        }
    }
}

/* Any other byte may be a vendor's register that only shares its number with a command. */
static const char *
ps_name_command (const PsStep *command)
{
  static const struct
  {
    guint8 code;
    const char *name;
  } names[] = {
    { 0x01, "MIPI_DCS_SOFT_RESET" },      { 0x10, "MIPI_DCS_ENTER_SLEEP_MODE" },
    { 0x11, "MIPI_DCS_EXIT_SLEEP_MODE" }, { 0x28, "MIPI_DCS_SET_DISPLAY_OFF" },
    { 0x29, "MIPI_DCS_SET_DISPLAY_ON" },
  };

  if (command->kind != PS_STEP_WRITE || command->family != PS_FAMILY_DCS || command->size != 1)
    return NULL;
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (command->data[0] == names[i].code)
      return names[i].name;
  return NULL;
}

void
ps_driver_write_command (const PsDriver *self, const PsStep *command)
{
  Sender sender = ps_driver_choose_sender (self, command);
  const char *name = ps_name_command (command);
  g_autoptr (GString) arguments = g_string_new (NULL);

  if (sender == SENDER_PACKET)
    g_string_printf (arguments, ", 0x%02x, %u", ps_step_get_packet_type (command),
                     command->kind == PS_STEP_READ ? command->reply_size : 0);
  if (name != NULL)
    g_string_append_printf (arguments, ", %s", name);
  for (gsize i = 0; name == NULL && i < command->size; i++)
    g_string_append_printf (arguments, ", 0x%02x", command->data[i]);

  if (command->note != NULL)
    ps_exporter_comment (self->exporter, 1, "%s", command->note);
  if (command->size > 0)
    ps_driver_print (self, "\t$n_%s(ctx, &ret%s);\n", senders[sender].name, arguments->str);
  else
    ps_driver_print (self, "\t$n_send_%s(ctx, &ret%s, NULL, 0);\n", senders[sender].name,
                     arguments->str);
}
