/* A simple-panel-dsi node for the panel-simple.c of Rockchip's own kernels. */
#include "board/write/ps-driver-replay.h"
#include "board/write/ps-export-video.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-power-signals.h"

#define ON PS_STEPS_ON
#define OFF PS_STEPS_OFF

typedef struct
{
  PsReplay run;
  const PsSignal *reset;
  const PsSignal *enable;
  PsCommandTable *tables[PS_N_STEP_LISTS];
} PsRockchip;

static void
ps_rockchip_clear (PsRockchip *self)
{
  ps_replay_clear (&self->run);
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    g_clear_pointer (&self->tables[list], ps_command_table_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsRockchip, ps_rockchip_clear)

/* The step that takes a pin to the level at which the panel runs, or to the other. */
static int
ps_rockchip_find_pin (const PsRockchip *self, PsStepList list, const PsSignal *pin,
                      gboolean running, int end)
{
  return pin != NULL
             ? ps_replay_find (&self->run, list, pin, ps_signal_runs_high (pin) == running, end)
             : -1;
}

static void
ps_rockchip_wait (PsRockchip *self, const char *property, guint wait_ms)
{
  self->run.now_ms += wait_ms;
  if (wait_ms > 0)
    ps_exporter_print (self->run.exporter, "\t\t%s-delay-ms = <%u>;\n", property, wait_ms);
}

/* Supply and enable pin, prepare, reset asserted, reset, reset released, init, the commands, video,
 * enable, backlight. @last_rail is the step that the supply's regulator has carried out. */
static void
ps_rockchip_power_on (PsRockchip *self, int last_rail, int enable)
{
  PsReplay *run = &self->run;
  int video = ps_power_steps_find (run->steps, ON, PS_POWER_STEP_VIDEO);
  int command = ps_power_steps_find (run->steps, ON, PS_POWER_STEP_COMMAND);
  int ready = command >= 0 ? command : video;
  int powered = MAX (last_rail, enable);
  int release = ps_rockchip_find_pin (self, ON, self->reset, TRUE, G_MAXINT);
  int hold = ps_rockchip_find_pin (self, ON, self->reset, FALSE, release);
  int light = ps_replay_find_light (run, ON);

  ps_replay_do (run, ON, ps_rockchip_find_pin (self, ON, self->enable, TRUE, G_MAXINT));
  if (self->reset != NULL)
    {
      /* A reset that is held from the start is asserted for the whole wait. */
      ps_rockchip_wait (self, "prepare", ps_replay_sum_ms (run, ON, powered, hold));
      ps_replay_do (run, ON, hold);
      ps_rockchip_wait (self, "reset",
                        ps_replay_sum_ms (run, ON, hold >= 0 ? hold : powered, release));
      ps_replay_do (run, ON, release);
      ps_rockchip_wait (self, "init", ps_replay_sum_ms (run, ON, MIN (release, ready), ready));
    }
  else
    ps_rockchip_wait (self, "prepare", ps_replay_sum_ms (run, ON, powered, ready));
  ps_replay_send (run, self->tables[ON]);
  ps_replay_do (run, ON, video);
  ps_rockchip_wait (self, "enable", ps_replay_sum_ms (run, ON, video, light));
  ps_replay_do (run, ON, light);
}

/* Backlight, disable, video, the commands, reset asserted, enable pin and supply, unprepare. */
static void
ps_rockchip_power_off (PsRockchip *self)
{
  PsReplay *run = &self->run;
  int video = ps_power_steps_find (run->steps, OFF, PS_POWER_STEP_VIDEO);
  int command = ps_power_steps_find (run->steps, OFF, PS_POWER_STEP_COMMAND);

  ps_replay_do (run, OFF, ps_replay_find_light (run, OFF));
  ps_rockchip_wait (self, "disable",
                    ps_replay_sum_ms (run, OFF, 0, command >= 0 ? command : video));
  ps_replay_do (run, OFF, video);
  ps_replay_send (run, self->tables[OFF]);
  ps_replay_do (run, OFF, ps_rockchip_find_pin (self, OFF, self->reset, FALSE, G_MAXINT));
  ps_replay_do (run, OFF, ps_rockchip_find_pin (self, OFF, self->enable, FALSE, G_MAXINT));
  ps_replay_drop_rails (run);
  ps_rockchip_wait (self, "unprepare", ps_replay_get_off_time_ms (run));
}

/* A record's wait is one byte, and every record must send something, so the rest of a longer wait
 * follows a DCS no-op. */
static void
ps_rockchip_write_sequence (PsExporter *self, const char *property, const PsCommandTable *table)
{
  static const PsByteStyle style = { "", " ", "\n\t\t\t\t", 16 };

  if (table->rows->len == 0)
    return;
  ps_exporter_print (self, "\n");
  ps_command_table_comment (table, self, 2);
  ps_exporter_comment (self, 2, "Type, wait in ms, length and payload, in hex");
  ps_exporter_print (self, "\t\t%s = [\n", property);
  for (guint i = 0; i < table->rows->len; i++)
    {
      const PsCommandRow *row = ps_command_table_get (table, i);
      guint part_ms = MIN (row->wait_ms, G_MAXUINT8);

      if (row->command->note != NULL)
        ps_exporter_comment (self, 3, "%s", row->command->note);
      ps_exporter_print (self, "\t\t\t%02x %02x %02x ", ps_step_get_packet_type (row->command),
                         part_ms, (guint) row->command->size);
      ps_exporter_print_bytes (self, row->command->data, row->command->size, &style);
      ps_exporter_print (self, "\n");
      for (guint left_ms = row->wait_ms - part_ms; left_ms > 0; left_ms -= part_ms)
        {
          part_ms = MIN (left_ms, G_MAXUINT8);
          ps_exporter_print (self, "\t\t\t05 %02x 01 00 /* a no-op, to wait longer */\n", part_ms);
        }
    }
  ps_exporter_print (self, "\t\t];\n");
}

static void
ps_rockchip_write_link (PsExporter *self, const PsLink *link)
{
  /* Linux's enum mipi_dsi_pixel_format. */
  static const guint formats[] = {
    [PS_DSI_FORMAT_RGB888] = 0,
    [PS_DSI_FORMAT_RGB666] = 1,
    [PS_DSI_FORMAT_RGB666_PACKED] = 2,
    [PS_DSI_FORMAT_RGB565] = 3,
  };
  guint flags = ps_panel_get_dsi_flags (self->panel);
  guint width_mm = 0;
  guint height_mm = 0;

  ps_exporter_print (self, "\n");
  ps_exporter_comment_link (self, 2);
  if (!ps_panel_has (self->panel, PS_FACT_DSI_MODE))
    {
      ps_exporter_incomplete (self, 2, PS_FACT_DSI_MODE,
                              "The operating mode is not known, and these flags are for video.");
      flags |= PS_DSI_FLAG_VIDEO;
    }
  ps_exporter_print (self,
                     "\t\tdsi,flags = <0x%x>;\n\t\tdsi,format = <%u>;\n\t\tdsi,lanes = <%u>;\n",
                     flags, formats[link->dsi_format], link->lanes * link->links);
  if (link->links > 1)
    ps_exporter_warn (self, 2,
                      "The lanes are those of both links. Pair the two hosts with "
                      "rockchip,dual-channel.");
  if (ps_exporter_get_size_mm (self, &width_mm, &height_mm))
    ps_exporter_print (self, "\t\twidth-mm = <%u>;\n\t\theight-mm = <%u>;\n", width_mm, height_mm);
}

/* The driver's "asserted" and "enabled" are a logical 1. */
static void
ps_rockchip_write_pins (const PsRockchip *self, PsOverlay *overlay)
{
  PsExporter *exporter = self->run.exporter;

  if (self->reset != NULL)
    ps_overlay_write_gpio (overlay, 2, "reset", ps_signal_runs_high (self->reset));
  if (self->enable != NULL)
    {
      ps_exporter_comment (exporter, 2, "The pin %s", self->enable->label);
      ps_overlay_write_gpio (overlay, 2, "enable", !ps_signal_runs_high (self->enable));
    }
  for (guint i = 0; i < self->run.steps->pins->len; i++)
    {
      const PsSignal *pin = self->run.steps->pins->pdata[i];

      if (pin != self->reset && pin != self->enable)
        ps_exporter_incomplete_at (
            exporter, 2, NULL,
            "The driver has no place for the pin %s. Tie it on the board, or "
            "use the \"linux-driver\" export.",
            pin->label);
    }
}

static void
ps_rockchip_write_timing (PsExporter *self, const PsMode *mode)
{
  PsPolarities polarities = ps_exporter_get_polarities (self);

  /* DSI has no DE, and Rockchip's own boards leave its flag clear. */
  polarities.wires[PS_VIDEO_WIRE_DE] = PS_POLARITY_UNKNOWN;
  ps_exporter_print (self, "\n");
  ps_exporter_comment_mode (self, 2, mode);
  ps_exporter_print (self, "\t\tdisplay-timings {\n\t\t\tnative-mode = <&panel_timing>;\n\n"
                           "\t\t\tpanel_timing: timing0 {\n");
  ps_exporter_write_timing_properties (self, 4, mode, &polarities, TRUE);
  ps_exporter_print (self, "\t\t\t};\n\t\t};\n");
}

static gboolean
ps_rockchip_prepare (PsRockchip *self, PsExporter *exporter, const PsPowerSteps *steps,
                     GError **error)
{
  static const PsTableLimits limits = { G_MAXUINT8, 0, TRUE, TRUE };
  static const PsControl enables[] = { PS_CONTROL_ENABLE, PS_CONTROL_STANDBY, PS_CONTROL_OTHER,
                                       PS_CONTROL_NONE };
  static const PsPowerStepKind next[PS_N_STEP_LISTS] = { PS_POWER_STEP_VIDEO, PS_POWER_STEP_RAIL };

  ps_replay_init (&self->run, exporter, steps);
  self->reset = ps_replay_find_pin (&self->run, PS_CONTROL_RESET);
  for (guint i = 0; self->enable == NULL && i < G_N_ELEMENTS (enables); i++)
    self->enable = ps_replay_find_pin (&self->run, enables[i]);
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    {
      int until = ps_power_steps_find (steps, list, next[list]);

      self->tables[list] =
          ps_command_table_new (exporter, steps, list, MAX (until, 0), &limits, error);
      if (self->tables[list] == NULL)
        return FALSE;
    }
  return TRUE;
}

static void
ps_rockchip_write (PsRockchip *self, const PsLink *link, const PsMode *mode)
{
  PsExporter *exporter = self->run.exporter;
  int release = ps_rockchip_find_pin (self, ON, self->reset, TRUE, G_MAXINT);
  int command = ps_power_steps_find (self->run.steps, ON, PS_POWER_STEP_COMMAND);
  int video = ps_power_steps_find (self->run.steps, ON, PS_POWER_STEP_VIDEO);
  int first = release >= 0 ? release : command >= 0 ? command : video;
  /* The enable pin comes with the supply, whose regulator can wait for it only if it is next. */
  int enable = ps_rockchip_find_pin (self, ON, self->enable, TRUE, first);

  PsOverlay overlay = ps_overlay_begin (exporter, "devicetree overlay for Rockchip's own kernels");
  int last_rail = ps_replay_write_rails (&self->run, &overlay, enable, 0);

  ps_overlay_enter_bus (&overlay, "board_dsi");
  ps_exporter_print (exporter, "\n\tpanel@0 {\n\t\tcompatible = \"simple-panel-dsi\";\n"
                               "\t\treg = <0>;\n\t\tbacklight = <&board_backlight>;\n");
  ps_replay_write_supply (&self->run, &overlay);
  ps_rockchip_write_pins (self, &overlay);
  ps_exporter_print (exporter, "\n");
  if (self->reset != NULL && command >= 0)
    ps_exporter_comment (exporter, 2,
                         "Some versions of the driver wait init-delay-ms after the commands, and "
                         "not before them. Check yours.");
  ps_rockchip_power_on (self, last_rail, enable);
  ps_replay_stay_lit (&self->run);
  ps_rockchip_power_off (self);
  ps_rockchip_write_link (exporter, link);
  ps_rockchip_write_sequence (exporter, "panel-init-sequence", self->tables[ON]);
  ps_rockchip_write_sequence (exporter, "panel-exit-sequence", self->tables[OFF]);
  ps_rockchip_write_timing (exporter, mode);
  ps_overlay_write_ports (&overlay, 2);
  ps_exporter_print (exporter, "\t};\n};\n");
  ps_replay_judge (&self->run);
}

gboolean
ps_export_write_rockchip (PsExporter *exporter, GError **error)
{
  PsLink link = ps_panel_get_link (exporter->panel);
  PsMode mode = { 0 };

  if (!ps_exporter_get_target_mode (exporter, PS_CONVENTION_DEVICETREE, &mode, error))
    return FALSE;
  if (link.lanes == 0)
    return ps_exporter_need (exporter, PS_FACT_LANES, error);
  if (link.dsi_format == PS_DSI_FORMAT_UNKNOWN)
    return ps_exporter_need (exporter, PS_FACT_DSI_FORMAT, error);
  if (link.links > 2)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("Rockchip’s driver takes at most two DSI links"));
      return FALSE;
    }

  g_autoptr (PsPowerSteps) steps = ps_power_steps_new (exporter, error);
  g_auto (PsRockchip) self = { 0 };

  if (steps == NULL || !ps_rockchip_prepare (&self, exporter, steps, error))
    return FALSE;
  ps_rockchip_write (&self, &link, &mode);
  return TRUE;
}
