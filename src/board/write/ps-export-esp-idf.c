/* A header for ESP-IDF's esp_lcd: the bus's configuration, and the commands as tables in the layout
 * that Espressif's panel components share. */
#include "board/write/ps-export-esp-idf.h"

#include "board/write/ps-command-table.h"
#include "board/write/ps-export-delays.h"
#include "board/write/ps-export-video.h"
#include "core/ps-escape.h"
#include "core/ps-i18n.h"

typedef struct
{
  PsExporter *exporter;
  const PsPowerSteps *steps;
  const char *symbol;
  const char *prefix;
  guint command_size;
} PsEspHeader;

/* The bus is set up for one width of command. DSI sends its bytes in their order, whatever they
 * mean, and there esp_lcd would swap those of a wide command. */
static gboolean
ps_esp_find_command_size (PsEspHeader *self, PsCommandTable *const *tables, GError **error)
{
  guint size = 0;

  self->command_size = 1;
  if (ps_panel_get_interface (self->exporter->panel) == PS_INTERFACE_DSI)
    return TRUE;
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    for (guint i = 0; i < tables[list]->rows->len; i++)
      {
        const PsStep *command = ps_command_table_get (tables[list], i)->command;

        if (size != 0 && command->command_size != size)
          return ps_exporter_refuse_step (self->exporter, list, command,
                                          _ ("its command is not as wide as the others"), error);
        self->command_size = size = command->command_size;
      }
  return TRUE;
}

static void
ps_esp_write_row (const PsEspHeader *self, const PsCommandRow *row)
{
  static const PsByteStyle whole = { "", "", "", 1 };
  static const PsByteStyle style = { "0x", ", ", ",\n\t\t", 8 };
  const PsStep *command = row->command;
  gsize count = command->size - self->command_size;

  if (command->note != NULL)
    ps_exporter_comment (self->exporter, 1, "%s", command->note);
  ps_exporter_print (self->exporter, "\t{0x");
  ps_exporter_print_bytes (self->exporter, command->data, self->command_size, &whole);
  ps_exporter_print (self->exporter, count > 0 ? ", (const uint8_t []){" : ", NULL");
  ps_exporter_print_bytes (self->exporter, command->data + self->command_size, count, &style);
  ps_exporter_print (self->exporter, "%s, %u, %u},\n", count > 0 ? "}" : "", (guint) count,
                     row->wait_ms);
}

/* The rows from @first up to @end, and the wait that comes before them. */
static void
ps_esp_write_table (const PsEspHeader *self, const PsCommandTable *table, guint first, guint end,
                    const char *name, const char *when)
{
  g_autofree char *upper = g_ascii_strup (name, -1);

  if (first == end)
    return;

  guint index = ps_command_table_get (table, first)->index;

  ps_exporter_print (self->exporter, "\n");
  ps_exporter_comment (self->exporter, 0, "%s, wait this long and send these.", when);
  ps_exporter_print (self->exporter, "#define %s_%s_WAIT_MS %u\n", self->prefix, upper,
                     ps_delay_round_up (ps_power_steps_sum_ms (self->steps, table->list,
                                                               MAX (index, 1) - 1, index)));
  ps_exporter_print (
      self->exporter,
      "__attribute__((unused))\nstatic const %s_panel_lcd_init_cmd_t %s_%s_cmds[] = {\n",
      self->symbol, self->symbol, name);
  for (guint i = first; i < end; i++)
    ps_esp_write_row (self, ps_command_table_get (table, i));
  ps_exporter_print (self->exporter, "};\n");
}

/* Where video starts or stops among the commands, the table is cut in two. */
static void
ps_esp_write_list (const PsEspHeader *self, PsCommandTable *table)
{
  guint video = ps_power_steps_find (self->steps, table->list, PS_POWER_STEP_VIDEO);
  gboolean streams = !ps_interface_is_addressed (ps_panel_get_interface (self->exporter->panel));
  gboolean on = table->list == PS_STEPS_ON;
  guint count = table->rows->len;
  guint cut = 0;

  while (cut < count && (!streams || ps_command_table_get (table, cut)->index < video))
    cut++;
  ps_command_table_comment (table, self->exporter, 0);
  if (cut > 0 && cut < count)
    {
      PsCommandRow *last = ps_command_table_get (table, cut - 1);

      last->wait_ms =
          ps_delay_round_up (ps_power_steps_sum_ms (self->steps, table->list, last->index, video));
    }
  ps_esp_write_table (self, table, 0, cut, on ? "init" : "exit",
                      on ? "Once the supplies are up and reset is released"
                         : "Once the backlight is off");
  ps_esp_write_table (
      self, table, cut, count, cut == 0 ? (on ? "init" : "exit") : (on ? "late_init" : "late_exit"),
      on ? "Once esp_lcd_panel_init has started the video" : "Once the video has stopped");
}

static void
ps_esp_warn_of_commands (const PsEspHeader *self, PsCommandTable *const *tables)
{
  PsLink link = ps_panel_get_link (self->exporter->panel);
  guint generic = 0;

  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    for (guint i = 0; i < tables[list]->rows->len; i++)
      generic += ps_command_table_get (tables[list], i)->command->family == PS_FAMILY_GENERIC;
  if (generic > 0 && link.interface == PS_INTERFACE_DSI)
    ps_exporter_incomplete_at (self->exporter, 0, NULL,
                               "esp_lcd sends every command as a DCS write, and the profile has "
                               "generic ones (%u). If the controller takes them as DCS, change "
                               "them in the profile.",
                               generic);
  if (link.interface == PS_INTERFACE_RGB)
    ps_exporter_comment (
        self->exporter, 0,
        "The commands go over SPI. For 9-bit SPI, take the io from "
        "esp_lcd_new_panel_io_3wire_spi in the component esp_lcd_panel_io_additions.");
}

static void
ps_esp_write_sender (const PsEspHeader *self)
{
  PsExporter *exporter = self->exporter;
  gboolean quad = ps_panel_get_link (exporter->panel).spi_wiring == PS_SPI_WIRING_QUAD;

  ps_exporter_print (exporter, "\n");
  if (quad)
    ps_exporter_warn (exporter, 0,
                      "Each command is framed as most QSPI controllers want it: the opcode 02, "
                      "then a 24-bit address that holds the command. Check this in the datasheet.");
  ps_exporter_comment (exporter, 0, "A delay can end up to a tick early, so one is added.");
  ps_exporter_print (exporter,
                     "static inline esp_err_t %s_send_cmds(esp_lcd_panel_io_handle_t io,\n"
                     "\t\tconst %s_panel_lcd_init_cmd_t *cmds, size_t count)\n{\n"
                     "\tfor (size_t i = 0; i < count; i++) {\n"
                     "\t\tesp_err_t err = esp_lcd_panel_io_tx_param(io, %s,\n"
                     "\t\t\t\tcmds[i].data, cmds[i].data_bytes);\n\n"
                     "\t\tif (err != ESP_OK)\n\t\t\treturn err;\n"
                     "\t\tif (cmds[i].delay_ms > 0)\n"
                     "\t\t\tvTaskDelay((cmds[i].delay_ms - 1) / portTICK_PERIOD_MS + 2);\n"
                     "\t}\n\treturn ESP_OK;\n}\n",
                     self->symbol, self->symbol,
                     !quad                     ? "cmds[i].cmd"
                     : self->command_size == 1 ? "0x02000000 | cmds[i].cmd << 8"
                                               : "0x02000000 | cmds[i].cmd");
}

static void
ps_esp_write_commands (const PsEspHeader *self, PsCommandTable *const *tables)
{
  PsExporter *exporter = self->exporter;

  ps_exporter_print (exporter, "\n");
  ps_esp_warn_of_commands (self, tables);
  ps_exporter_comment (exporter, 0,
                       "Espressif's panel components take the same layout as their init_cmds, but "
                       "send commands of their own as well.");
  ps_exporter_print (exporter,
                     "typedef struct {\n\tint cmd;\n\tconst void *data;\n\tsize_t data_bytes;\n"
                     "\tunsigned int delay_ms;\n} %s_panel_lcd_init_cmd_t;\n",
                     self->symbol);
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    ps_esp_write_list (self, tables[list]);
  ps_esp_write_sender (self);
}

gboolean
ps_export_write_esp_idf (PsExporter *exporter, GError **error)
{
  PsInterface interface = ps_panel_get_interface (exporter->panel);
  gboolean dsi = interface == PS_INTERFACE_DSI;
  PsTableLimits limits = { PS_STEPS_MAX_BYTES, dsi ? 0 : 2, .takes_generic = dsi };
  g_autofree char *symbol = ps_escape_identifier (exporter->name, '_');
  g_autofree char *prefix = ps_exporter_make_prefix (exporter);
  g_autoptr (PsPowerSteps) steps = ps_power_steps_new (exporter, error);
  g_autoptr (PsCommandTable) on =
      steps != NULL ? ps_command_table_new (exporter, steps, PS_STEPS_ON, 0, &limits, error) : NULL;
  g_autoptr (PsCommandTable) off =
      on != NULL ? ps_command_table_new (exporter, steps, PS_STEPS_OFF, 0, &limits, error) : NULL;
  PsCommandTable *const tables[PS_N_STEP_LISTS] = { on, off };
  PsEspHeader self = { exporter, steps, symbol, prefix };

  if (off == NULL || !ps_esp_find_command_size (&self, tables, error))
    return FALSE;

  gboolean has_commands = on->rows->len + off->rows->len > 0;

  ps_exporter_begin (exporter, "settings for ESP-IDF's esp_lcd");
  ps_exporter_print (exporter, "#ifndef %s_ESP_LCD_H\n#define %s_ESP_LCD_H\n\n", prefix, prefix);
  if (has_commands)
    ps_exporter_print (exporter,
                       "#include <stddef.h>\n#include <stdint.h>\n\n"
                       "#include \"esp_lcd_panel_io.h\"\n#include \"freertos/FreeRTOS.h\"\n"
                       "#include \"freertos/task.h\"\n\n");
  if (!ps_esp_idf_write_bus (exporter, prefix, self.command_size * 8, error))
    return FALSE;
  if (on->rows->len == 0 && ps_interface_is_addressed (interface))
    ps_exporter_incomplete_at (exporter, 0, NULL,
                               "The profile has no power-on commands, without which the controller "
                               "stays asleep. Add them on the Commands page.");
  if (has_commands)
    ps_esp_write_commands (&self, tables);

  g_ptr_array_set_size (exporter->enforced, 0);
  ps_exporter_print (exporter, "\n");
  if (steps->pins->len > 0
      || (exporter->sequence != NULL && exporter->sequence->intervals->len > 0))
    ps_exporter_warn (exporter, 0,
                      "This header switches no supply, pin or backlight. The \"c-header\" export "
                      "has the whole power sequence as steps.");
  ps_exporter_comment_unenforced (exporter, "The panel's limits are these:");
  ps_exporter_print (exporter, "\n#endif\n");
  return TRUE;
}
