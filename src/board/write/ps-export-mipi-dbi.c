/* The firmware file of Linux's panel-mipi-dbi driver, or its text, and the devicetree node. */
#include "board/write/ps-driver-replay.h"
#include "board/write/ps-export-video.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-power-signals.h"

#define ON PS_STEPS_ON
#define OFF PS_STEPS_OFF

/* The driver's buffer for "COMPATIBLE.bin" has 40 bytes. */
#define MAX_COMPATIBLE 35
/* From drm_mipi_dbi.c: the pulse, the wait after it, and the wait after the soft reset. */
#define RESET_PULSE_MS 0.02
#define RESET_WAIT_MS 120
#define SOFT_RESET_WAIT_MS 5

static const guint8 magic[16] = { 'M', 'I', 'P', 'I', ' ', 'D', 'B', 'I', [15] = 1 };

/* A wait is the command 00 with one parameter. */
static void
ps_dbi_write_wait (PsExporter *self, GByteArray *firmware, guint wait_ms)
{
  while (wait_ms > 0)
    {
      const guint8 record[] = { 0x00, 1, MIN (wait_ms, G_MAXUINT8) };

      g_byte_array_append (firmware, record, sizeof record);
      ps_exporter_print (self, "delay %u\n", record[2]);
      wait_ms -= record[2];
    }
}

static void
ps_dbi_write_firmware (PsExporter *self, const char *compatible, const PsCommandTable *table,
                       guint lead_ms)
{
  static const PsByteStyle style = { "0x", " ", " ", G_MAXUINT };
  gboolean as_text = ps_exporter_wants (self, ".txt");
  g_autofree char *name = g_strconcat (compatible, as_text ? ".txt" : ".bin", NULL);
  GByteArray *firmware = g_byte_array_append (g_byte_array_new (), magic, sizeof magic);

  ps_exporter_begin_file (self, name, PS_COMMENTS_HASH);
  ps_exporter_begin (self, "commands for Linux's panel-mipi-dbi");
  ps_exporter_comment (self, 0,
                       "The driver loads /lib/firmware/%s.bin, which mipi-dbi-cmd makes from this "
                       "text. It resets the controller first.",
                       compatible);
  ps_command_table_comment (table, self, 0);
  ps_exporter_print (self, "\n");
  ps_dbi_write_wait (self, firmware, lead_ms);
  for (guint i = 0; i < table->rows->len; i++)
    {
      const PsCommandRow *row = ps_command_table_get (table, i);
      const guint8 head[] = { row->command->data[0], row->command->size - 1 };

      g_byte_array_append (firmware, head, sizeof head);
      g_byte_array_append (firmware, row->command->data + 1, head[1]);
      if (row->command->note != NULL)
        ps_exporter_comment (self, 0, "%s", row->command->note);
      ps_exporter_print (self, "command ");
      ps_exporter_print_bytes (self, row->command->data, row->command->size, &style);
      ps_exporter_print (self, "\n");
      ps_dbi_write_wait (self, firmware, row->wait_ms);
    }

  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (firmware);

  if (!as_text)
    ps_exporter_set_binary (self, bytes);
}

static void
ps_dbi_write_bus (PsExporter *self, PsOverlay *overlay)
{
  PsLink link = ps_panel_get_link (self->panel);
  guint32 clock_hz = ps_exporter_require_spi_clock_hz (self, 2);
  int mode = ps_exporter_require_spi_mode (self, 2);

  if (clock_hz > 0)
    ps_exporter_print (self, "\t\tspi-max-frequency = <%u>;\n", clock_hz);
  ps_exporter_print (self, "%s%s", mode & 2 ? "\t\tspi-cpol;\n" : "",
                     mode & 1 ? "\t\tspi-cpha;\n" : "");
  ps_exporter_comment (self, 2, "Remove this if the panel's data output is wired.");
  ps_exporter_print (self, "\t\twrite-only;\n");
  if (link.spi_wiring == PS_SPI_WIRING_4_WIRE)
    ps_overlay_write_gpio (overlay, 2, "dc", FALSE);
  else if (link.spi_wiring == PS_SPI_WIRING_UNKNOWN)
    ps_exporter_incomplete (self, 2, PS_FACT_SPI_WIRING,
                            "It is not known whether the panel has a D/C pin.");
  /* For 16-bit pixels, mipi_dbi_spi1_transfer() fills twice the words that its buffer holds. */
  else if (link.bus_format == PS_BUS_FORMAT_RGB565)
    ps_exporter_warn (self, 2,
                      "Without a D/C pin, Linux 6.1 and 6.12 overrun a buffer while they send "
                      "RGB565 pixels through an SPI controller that has 9-bit words. That "
                      "corrupts the kernel's memory. Wire the D/C pin, and set "
                      "interface.spi_wiring=4-wire.");

  if (link.bus_format == PS_BUS_FORMAT_UNKNOWN)
    ps_exporter_incomplete (self, 2, PS_FACT_BUS_FORMAT,
                            "The pixel format is not known, and the driver would send RGB565.");
  else if (link.bus_format != PS_BUS_FORMAT_RGB565)
    {
      ps_exporter_warn (self, 2,
                        "The driver's only format of three bytes sends blue first, and Linux 6.1 "
                        "lacks it. Bit 3 of the command 36 swaps red and blue.");
      ps_exporter_print (self, "\t\tformat = \"b6x2g6x2r6x2\";\n");
    }
}

static void
ps_dbi_write_picture (PsExporter *self, const PsMemoryWindow *window)
{
  const PsMode mode = { .h_active = window->width,
                        .h_back_porch = window->column,
                        .v_active = window->height,
                        .v_back_porch = window->row };
  guint width_mm = 0;
  guint height_mm = 0;

  if (ps_exporter_get_size_mm (self, &width_mm, &height_mm))
    ps_exporter_print (self, "\t\twidth-mm = <%u>;\n\t\theight-mm = <%u>;\n", width_mm, height_mm);
  if (width_mm == 0)
    ps_exporter_incomplete (self, 2, PS_FACT_ACTIVE_WIDTH, "The driver requires width-mm.");
  if (height_mm == 0)
    ps_exporter_incomplete (self, 2, PS_FACT_ACTIVE_HEIGHT, "The driver requires height-mm.");
  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 2, "The back porches are the offsets in the controller's memory.");
  ps_exporter_print (self, "\t\tpanel-timing {\n");
  ps_exporter_write_timing_properties (self, 3, &mode, &(PsPolarities){ 0 }, TRUE);
  ps_exporter_print (self, "\t\t};\n");
}

/* Supply, reset, the commands, a first picture, backlight. Then backlight and supply. */
static void
ps_dbi_replay (PsReplay *run, const PsSignal *reset, int release, const PsCommandTable *table,
               guint lead_ms)
{
  if (reset != NULL)
    {
      ps_replay_do (run, ON,
                    ps_replay_find (run, ON, reset, !ps_signal_runs_high (reset), release));
      run->now_ms += RESET_PULSE_MS;
      ps_replay_do (run, ON, release);
      run->now_ms += SOFT_RESET_WAIT_MS;
    }
  run->now_ms += RESET_WAIT_MS + lead_ms;
  ps_replay_send (run, table);
  ps_replay_do (run, ON, ps_power_steps_find (run->steps, ON, PS_POWER_STEP_VIDEO));
  ps_replay_do (run, ON, ps_replay_find_light (run, ON));
  ps_replay_stay_lit (run);
  ps_replay_do (run, OFF, ps_replay_find_light (run, OFF));
  ps_replay_do (run, OFF, ps_power_steps_find (run->steps, OFF, PS_POWER_STEP_VIDEO));
  ps_replay_drop_rails (run);
  run->now_ms += ps_replay_get_off_time_ms (run);
}

static void
ps_dbi_write (PsReplay *run, const PsCommandTable *table, const PsMemoryWindow *window)
{
  PsExporter *self = run->exporter;
  const PsSignal *reset = ps_replay_find_pin (run, PS_CONTROL_RESET);
  g_autofree char *whole = ps_exporter_make_compatible (self);
  g_autofree char *compatible = g_strndup (whole, MAX_COMPATIBLE);
  g_autofree char *name = g_strconcat (compatible, ".dts", NULL);
  int first = (int) ps_command_table_get (table, 0)->index;
  int release =
      reset != NULL ? ps_replay_find (run, ON, reset, ps_signal_runs_high (reset), first) : -1;
  /* Without a reset pin the supply's regulator waits for the commands. */
  guint owed_ms = release >= 0 ? ps_replay_sum_ms (run, ON, release, first) : 0;
  guint lead_ms = MAX (table->lead_ms + RESET_WAIT_MS, owed_ms) - RESET_WAIT_MS;

  ps_dbi_write_firmware (self, compatible, table, lead_ms);
  ps_exporter_begin_file (self, name, PS_COMMENTS_C);

  PsOverlay overlay = ps_overlay_begin (self, "devicetree overlay for Linux's panel-mipi-dbi");

  ps_replay_write_rails (run, &overlay, release >= 0 ? release : first,
                         ps_replay_get_off_time_ms (run));
  ps_overlay_enter_bus (&overlay, "board_spi");
  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 1, "The commands must be in /lib/firmware/%s.bin.", compatible);
  ps_exporter_print (self,
                     "\tpanel@0 {\n\t\tcompatible = \"%s\", \"panel-mipi-dbi-spi\";\n"
                     "\t\treg = <0>;\n\t\tbacklight = <&board_backlight>;\n",
                     compatible);
  ps_replay_write_supply (run, &overlay);
  if (reset != NULL)
    {
      ps_exporter_warn (
          self, 2,
          "The driver releases reset as soon as it is loaded, even with the supply "
          "off, and later pulses it for 0.02 to 1 ms. If the panel must not be driven "
          "without power, make its supply regulator-always-on.");
      ps_exporter_comment (self, 2, "Unlike most, this driver resets with a logical 0.");
      ps_overlay_write_gpio (&overlay, 2, "reset", !ps_signal_runs_high (reset));
    }
  ps_dbi_write_bus (self, &overlay);
  ps_dbi_write_picture (self, window);
  ps_exporter_print (self, "\t};\n};\n");
  ps_dbi_replay (run, reset, release, table, lead_ms);
  ps_replay_judge (run);
}

static gboolean
ps_dbi_check_table (const PsExporter *self, const PsCommandTable *table, GError **error)
{
  if (table->rows->len == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("The profile has no power-on commands to put in the firmware file. "
                              "Add them on the Commands page, or import them"));
      return FALSE;
    }
  for (guint i = 0; i < table->rows->len; i++)
    {
      const PsStep *command = ps_command_table_get (table, i)->command;

      if (command->data[0] == 0x00 && command->size == 2)
        return ps_exporter_refuse_step (
            self, ON, command, _ ("the driver takes the command 00 with one parameter for a wait"),
            error);
    }
  return TRUE;
}

gboolean
ps_export_write_mipi_dbi (PsExporter *self, GError **error)
{
  static const PsTableLimits limits = { 1 + G_MAXUINT8, 1 };
  PsLink link = ps_panel_get_link (self->panel);
  PsMemoryWindow window = { 0 };

  if (link.spi_wiring == PS_SPI_WIRING_QUAD)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("Linux’s panel-mipi-dbi cannot drive a quad SPI panel"));
      return FALSE;
    }
  if (!ps_exporter_get_window (self, &window, error))
    return FALSE;

  g_autoptr (PsPowerSteps) steps = ps_power_steps_new (self, error);
  g_auto (PsReplay) run = { 0 };

  if (steps == NULL)
    return FALSE;
  ps_replay_init (&run, self, steps);

  int light = ps_replay_find_light (&run, ON);
  g_autoptr (PsCommandTable) table =
      ps_command_table_new (self, steps, ON, MAX (light, 0), &limits, error);

  if (table == NULL || !ps_dbi_check_table (self, table, error))
    return FALSE;
  ps_dbi_write (&run, table, &window);
  return TRUE;
}
