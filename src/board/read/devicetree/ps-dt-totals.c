/* Amlogic's nodes and Allwinner's older ones, which give totals and leave the front porches out. */
#include "board/read/devicetree/ps-dt-panel.h"
#include "core/ps-i18n.h"

#include <math.h>

#define STEP_CELLS 4
#define MAX_POWER_STEPS 128
#define STEP_PIN 0
#define STEP_SIGNAL 2
#define STEP_END 0xff
#define PIN_RELEASED 2
#define NO_EXTERN 0xff
#define EXTERN_DSI 2
/* Amlogic's clock is a frame rate up to this. */
#define MAX_RATE_HZ 499
#define DEFAULT_RATE_HZ 60

static void
put_front_porch (PsDtPanel *self, PsFact fact, double value, const PsDtProperty *total)
{
  if (!isnan (value))
    ps_board_draft_put_number (
        self->draft, fact, value, ps_dt_property_get_place (total, 0), PS_TRUST_INFERRED,
        _ ("What the total leaves after the picture, the sync and the back porch."));
}

void
ps_dt_read_allwinner_lcd (PsDtPanel *self)
{
  static const struct
  {
    const char *total, *back, *sync;
    PsFact active_fact, total_fact, front_fact, sync_fact, back_fact;
  } axes[] = {
    { "lcd_ht", "lcd_hbp", "lcd_hspw", PS_FACT_H_ACTIVE, PS_FACT_H_TOTAL,
      PS_FACT_MODE_H_FRONT_PORCH, PS_FACT_MODE_H_SYNC, PS_FACT_MODE_H_BACK_PORCH },
    { "lcd_vt", "lcd_vbp", "lcd_vspw", PS_FACT_V_ACTIVE, PS_FACT_V_TOTAL,
      PS_FACT_MODE_V_FRONT_PORCH, PS_FACT_MODE_V_SYNC, PS_FACT_MODE_V_BACK_PORCH },
  };

  for (guint i = 0; i < G_N_ELEMENTS (axes); i++)
    {
      const PsDtProperty *total = ps_dt_panel_take (self, axes[i].total);
      const PsDtProperty *back = ps_dt_panel_take (self, axes[i].back);
      const PsDtProperty *sync = ps_dt_panel_take (self, axes[i].sync);
      double total_count = ps_dt_panel_get_cell (self, total, 0);
      double start = ps_dt_panel_get_cell (self, back, 0);
      double sync_count = ps_dt_panel_get_cell (self, sync, 0);

      ps_dt_panel_put (self, axes[i].total_fact, total_count, total);
      ps_dt_panel_put (self, axes[i].sync_fact, sync_count, sync);
      if (!isnan (start - sync_count))
        ps_board_draft_put_number (self->draft, axes[i].back_fact, start - sync_count,
                                   ps_dt_property_get_place (back, 0), PS_TRUST_INFERRED,
                                   _ ("Without the sync, which Allwinner’s figure includes."));
      put_front_porch (self, axes[i].front_fact,
                       total_count - start
                           - ps_panel_get_number (self->draft->panel, axes[i].active_fact),
                       total);
    }

  const PsDtProperty *clock = ps_dt_panel_take (self, "lcd_dclk_freq");

  ps_dt_panel_put (self, PS_FACT_MODE_PIXEL_CLOCK, 1000 * ps_dt_panel_get_cell (self, clock, 0),
                   clock);
  self->draft->is_disabled |= ps_dt_panel_take_number (self, "lcd_used") == 0;
  ps_board_draft_remark (self->draft, PS_TRUST_INFERRED, self->draft->place,
                         _ ("Any commands and waits are in the panel’s C driver. Import that into "
                            "this profile."));
}

static void
read_amlogic_mode (PsDtPanel *self)
{
  static const PsFact facts[][5] = {
    { PS_FACT_H_ACTIVE, PS_FACT_H_TOTAL, PS_FACT_MODE_H_SYNC, PS_FACT_MODE_H_BACK_PORCH,
      PS_FACT_MODE_H_FRONT_PORCH },
    { PS_FACT_V_ACTIVE, PS_FACT_V_TOTAL, PS_FACT_MODE_V_SYNC, PS_FACT_MODE_V_BACK_PORCH,
      PS_FACT_MODE_V_FRONT_PORCH },
  };
  const PsDtProperty *basic = ps_dt_panel_take (self, "basic_setting");
  const PsDtProperty *timing = ps_dt_panel_take (self, "lcd_timing");
  const PsDtProperty *clocks = ps_dt_panel_take (self, "clk_attr");

  for (guint axis = 0; axis < G_N_ELEMENTS (facts); axis++)
    {
      const struct
      {
        const PsDtProperty *property;
        guint cell;
      } figures[] = {
        { basic, axis }, { basic, 2 + axis }, { timing, 3 * axis }, { timing, 3 * axis + 1 }
      };
      double rest = 0;

      for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
        {
          double value = ps_dt_panel_get_cell (self, figures[i].property, figures[i].cell);

          if (!isnan (value))
            ps_board_draft_put_number (
                self->draft, facts[axis][i], value,
                ps_dt_property_get_place (figures[i].property, figures[i].cell * PS_DT_CELL_SIZE),
                PS_TRUST_READ, NULL);
          rest += i == 1 ? value : -value;
        }
      put_front_porch (self, facts[axis][4], rest, basic);
    }

  double clock_hz = ps_dt_panel_get_cell (self, clocks, 3);

  if (clock_hz == 0)
    ps_board_draft_put_number (self->draft, PS_FACT_FRAME_RATE, DEFAULT_RATE_HZ,
                               ps_dt_property_get_place (clocks, 3 * PS_DT_CELL_SIZE),
                               PS_TRUST_INFERRED,
                               _ ("The driver’s frame rate where the clock is 0."));
  else if (clock_hz > 0)
    ps_board_draft_put_number (
        self->draft, clock_hz > MAX_RATE_HZ ? PS_FACT_MODE_PIXEL_CLOCK : PS_FACT_FRAME_RATE,
        clock_hz > MAX_RATE_HZ ? round (clock_hz / 1000) : clock_hz,
        ps_dt_property_get_place (clocks, 3 * PS_DT_CELL_SIZE),
        clock_hz > MAX_RATE_HZ && fmod (clock_hz, 1000) != 0 ? PS_TRUST_INFERRED : PS_TRUST_READ,
        clock_hz > MAX_RATE_HZ && fmod (clock_hz, 1000) != 0 ? _ ("Rounded to a whole kHz.")
                                                             : NULL);
}

static void
read_amlogic_format (PsDtPanel *self)
{
  const PsDtProperty *lvds = ps_dt_panel_take (self, "lvds_attr");
  const PsDtProperty *basic = ps_dt_panel_take (self, "basic_setting");
  int bits = ps_panel_get_int (self->draft->panel, PS_FACT_BITS_PER_COLOR);
  double packing = ps_dt_panel_get_cell (self, lvds, 0);

  if (ps_panel_get_interface (self->draft->panel) == PS_INTERFACE_DSI && bits == 8)
    ps_dt_panel_put (self, PS_FACT_DSI_FORMAT, PS_DSI_FORMAT_RGB888, basic);
  if (bits == 6 || (bits == 8 && packing <= 1))
    ps_dt_panel_put (self, PS_FACT_LVDS_MAPPING,
                     bits == 6      ? PS_LVDS_MAPPING_JEIDA_18
                     : packing == 0 ? PS_LVDS_MAPPING_JEIDA_24
                                    : PS_LVDS_MAPPING_VESA_24,
                     lvds);
}

static char *
dup_pin_name (const PsDtPanel *self, guint index)
{
  const char *name = ps_dt_property_get_string (
      ps_dt_node_find (self->node->key.parent, "lcd_cpu_gpio_names"), index);

  return name != NULL && g_regex_match_simple ("^GPIO\\w{1,24}$", name, G_REGEX_RAW, 0)
             ? g_strdup (name)
             : g_strdup_printf ("GPIO %u", index);
}

/* The node does not say what a pin is for. One that is driven low and then high is a reset. */
static gboolean
is_pulsed (const PsDtPanel *self, guint index)
{
  const PsDtProperty *steps = ps_dt_node_find (self->node, "power_on_step");
  gboolean was_low = FALSE;

  for (guint i = 0; i < MIN (ps_dt_property_count_cells (steps), STEP_CELLS * MAX_POWER_STEPS);
       i += STEP_CELLS)
    {
      guint32 cells[3] = { STEP_END };

      for (guint j = 0; j < G_N_ELEMENTS (cells); j++)
        ps_dt_property_get_cell (steps, i + j, &cells[j]);
      if (cells[0] != STEP_PIN || cells[1] != index)
        continue;
      if (was_low && cells[2] != 0)
        return TRUE;
      was_low |= cells[2] == 0;
    }
  return FALSE;
}

static gboolean
is_reset (const PsDtPanel *self, guint index)
{
  for (guint other = 0; other < MIN (index, G_MAXUINT8); other++)
    if (is_pulsed (self, other))
      return FALSE;
  return is_pulsed (self, index);
}

char *
ps_dt_amlogic_dup_pin_id (PsDtPanel *self, guint index)
{
  g_autofree char *name = dup_pin_name (self, index);

  return is_reset (self, index) ? g_strdup (PS_SIGNAL_RESET) : ps_interval_make_key (name);
}

static void
add_amlogic_pin (PsDtPanel *self, PsStepList phase, guint index, double level, PsPlace place)
{
  g_autofree char *name = dup_pin_name (self, index);
  gboolean resets = is_reset (self, index);

  if (level >= PIN_RELEASED)
    ps_board_draft_remark (
        self->draft, PS_TRUST_DOUBTFUL, place,
        _ ("%s becomes an input here. It is drawn high, as if it were pulled up."), name);
  ps_board_draft_add_pin (self->draft, phase, name, resets ? PS_CONTROL_RESET : PS_CONTROL_OTHER,
                          resets, level != 0, place);
}

static void
read_amlogic_power (PsDtPanel *self, PsStepList phase)
{
  gboolean on = phase == PS_STEPS_ON;
  const PsDtProperty *steps = ps_dt_panel_take (self, on ? "power_on_step" : "power_off_step");
  guint count = MIN (ps_dt_property_count_cells (steps), STEP_CELLS * MAX_POWER_STEPS);

  for (guint i = 0; i + STEP_CELLS <= count; i += STEP_CELLS)
    {
      PsPlace place = ps_dt_property_get_place (steps, i * PS_DT_CELL_SIZE);
      double kind = ps_dt_panel_get_cell (self, steps, i);
      double index = ps_dt_panel_get_cell (self, steps, i + 1);
      double level = ps_dt_panel_get_cell (self, steps, i + 2);
      double time_ms = ps_dt_panel_get_cell (self, steps, i + 3);

      if (kind == STEP_END || isnan (kind + index + level + time_ms))
        return;
      if (kind == STEP_PIN && index != STEP_END)
        add_amlogic_pin (self, phase, (guint) index, level, place);
      else if (kind == STEP_SIGNAL)
        {
          ps_board_draft_add_stage (self->draft, phase, on ? PS_STAGE_COMMANDS : PS_STAGE_VIDEO);
          ps_board_draft_add_stage (self->draft, phase, on ? PS_STAGE_VIDEO : PS_STAGE_COMMANDS);
        }
      else if (kind != STEP_PIN)
        ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY, place,
                               _ ("A power step of kind %.0f works on another part of the board. "
                                  "Only its wait is taken."),
                               kind);
      ps_board_draft_add_delay (self->draft, phase, steps->key.name, time_ms, place);
    }
}

static const PsDtNode *
find_extern (const PsDtTree *tree, guint32 wanted)
{
  for (guint i = 0; i < tree->nodes->len; i++)
    {
      const PsDtNode *node = tree->nodes->pdata[i];
      guint32 index = 0;
      guint32 type = 0;

      if (ps_dt_property_get_cell (ps_dt_node_find (node, "index"), 0, &index) && index == wanted
          && ps_dt_property_get_cell (ps_dt_node_find (node, "type"), 0, &type)
          && type == EXTERN_DSI && ps_dt_node_find (node, "init_on") != NULL && !node->is_deleted)
        return node;
    }
  return NULL;
}

static void
read_amlogic_commands (PsDtPanel *self)
{
  const PsDtProperty *pointer = ps_dt_panel_take (self, "extern_init");
  double index = ps_dt_panel_get_cell (self, pointer, 0);
  const PsDtNode *other =
      index < NO_EXTERN ? find_extern (self->node->tree, (guint32) index) : NULL;

  if (index < NO_EXTERN && other == NULL)
    ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY, ps_dt_property_get_place (pointer, 0),
                           _ ("Further commands belong to the lcd_extern device %.0f, which has "
                              "none in this file."),
                           index);
  if (other != NULL)
    ps_dt_node_report_flaws (other, self->draft);
  ps_dt_panel_read_commands (self, ps_dt_panel_take (self, "dsi_init_on"), PS_STEPS_ON);
  ps_dt_panel_read_commands (self, ps_dt_node_find (other, "init_on"), PS_STEPS_ON);
  ps_dt_panel_read_commands (self, ps_dt_node_find (other, "init_off"), PS_STEPS_OFF);
  ps_dt_panel_read_commands (self, ps_dt_panel_take (self, "dsi_init_off"), PS_STEPS_OFF);
}

void
ps_dt_read_amlogic (PsDtPanel *self)
{
  read_amlogic_mode (self);
  read_amlogic_format (self);
  read_amlogic_commands (self);
  read_amlogic_power (self, PS_STEPS_ON);
  read_amlogic_power (self, PS_STEPS_OFF);
}
