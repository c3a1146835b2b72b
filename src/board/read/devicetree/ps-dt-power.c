/* Follows a dialect's table of what its driver does with supplies, pins and waits. */
#include "board/read/devicetree/ps-dt-panel.h"
#include "board/read/ps-linux-constants.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define MAX_CHAIN 16
#define MAX_LEVELS 128
#define RESET_NAME "RESET"

void
ps_dt_panel_add_rail (PsDtPanel *self, PsStepList phase, const char *name, double min_uv,
                      double max_uv, PsPlace place)
{
  g_autofree char *label = g_ascii_strup (name, -1);
  gboolean is_negative =
      g_regex_match_simple ("IBB|VSN|AVEE|VGL|VNEG|AVDD.?N|OUTN|ELVSS", label, 0, 0);
  double volts = min_uv == max_uv && min_uv > 0 ? min_uv / 1e6 : NAN;

  if (phase == PS_STEPS_ON && min_uv < max_uv)
    ps_board_draft_remark (
        self->draft, PS_TRUST_INFERRED, place,
        _ ("The board may set %s from %g V to %g V, so its voltage is left unknown."), label,
        (is_negative ? -max_uv : min_uv) / 1e6, (is_negative ? -min_uv : max_uv) / 1e6);
  if (is_negative && isnan (volts))
    ps_board_draft_add_negative_rail (self->draft, phase, label, place);
  else
    ps_board_draft_add_rail (self->draft, phase, label, is_negative ? -volts : volts, place);
}

static double
get_quietly (const PsDtNode *node, const char *name)
{
  guint32 cell = 0;

  return ps_dt_property_get_cell (ps_dt_node_find (node, name), 0, &cell) ? (double) cell : NAN;
}

static void
add_delay (PsDtPanel *self, PsStepList phase, const char *names)
{
  const PsDtProperty *property = names != NULL ? ps_dt_panel_take (self, names) : NULL;
  double time_ms = ps_dt_panel_get_cell (self, property, 0);

  if (property != NULL && !isnan (time_ms))
    ps_board_draft_add_delay (self->draft, phase, property->key.name, time_ms,
                              ps_dt_property_get_place (property, 0));
}

/* A fixed regulator with a GPIO goes on and off with what it feeds. */
static gboolean
is_switch (const PsDtNode *regulator)
{
  return ps_dt_node_is_compatible (regulator, "regulator-fixed")
         && ps_dt_node_find (regulator, "gpio|gpios") != NULL
         && ps_dt_node_find (regulator, "regulator-always-on") == NULL;
}

static void
add_delay_us (PsDtPanel *self, PsStepList phase, const PsDtNode *node, const char *name)
{
  double time_us = get_quietly (node, name);

  if (!isnan (time_us))
    ps_board_draft_add_delay (self->draft, phase, name, time_us / 1000,
                              ps_dt_property_get_place (ps_dt_node_find (node, name), 0));
}

/* The switches that feed a regulator come on before it, and go off after it. */
static void
add_supply (PsDtPanel *self, PsStepList phase, const PsDtProperty *property)
{
  const PsDtNode *chain[MAX_CHAIN] = { ps_dt_property_follow (property) };
  g_autofree char *stem =
      g_strndup (property->key.name, strlen (property->key.name) - strlen ("-supply"));
  guint count = 1;

  for (; count < MAX_CHAIN && is_switch (chain[count - 1]); count++)
    {
      chain[count] = ps_dt_property_follow (ps_dt_node_find (chain[count - 1], "vin-supply"));
      if (!is_switch (chain[count]) || chain[count] == chain[0])
        break;
    }

  for (guint i = 0; i < count; i++)
    {
      const PsDtNode *regulator = chain[phase == PS_STEPS_ON ? count - 1 - i : i];
      const PsDtProperty *own = ps_dt_node_find (regulator, "regulator-name");
      /* "power" says nothing of which supply it is. */
      gboolean takes_own = ps_dt_property_get_string (own, 0) != NULL
                           && (regulator != chain[0] || g_str_has_prefix (stem, "power"));

      ps_dt_panel_add_rail (
          self, phase,
          takes_own       ? ps_dt_property_get_string (own, 0)
          : *stem != '\0' ? stem
                          : "VDD",
          get_quietly (regulator, "regulator-min-microvolt"),
          get_quietly (regulator, "regulator-max-microvolt"),
          ps_dt_property_get_place (regulator != chain[0] && takes_own ? own : property, 0));
      if (phase == PS_STEPS_ON)
        add_delay_us (self, phase, regulator, "startup-delay-us");
      else if (i == count - 1 && ps_dt_node_find (self->node, "unprepare-delay-ms") == NULL)
        add_delay_us (self, phase, regulator, "off-on-delay-us");
    }
}

/* Pairs of a level and a wait. The last level at power-on is the one that the panel runs at. */
static void
add_levels (PsDtPanel *self, PsStepList phase, const PsDtProperty *property, gboolean inverted)
{
  guint count = ps_dt_property_count_cells (property);
  guint32 last = 1;

  if (count >= 2 && phase == PS_STEPS_ON)
    ps_dt_property_get_cell (property, count / 2 * 2 - 2, &last);
  if (count % 2 != 0)
    ps_board_draft_remark (self->draft, PS_TRUST_DOUBTFUL, ps_dt_property_get_place (property, 0),
                           _ ("The last level has no wait, and is left out."));
  for (guint i = 0; i + 1 < count && i < 2 * MAX_LEVELS; i += 2)
    {
      PsPlace place = ps_dt_property_get_place (property, i * PS_DT_CELL_SIZE);
      double level = ps_dt_panel_get_cell (self, property, i);
      double time_ms = ps_dt_panel_get_cell (self, property, i + 1);

      if (isnan (level) || isnan (time_ms))
        return;
      ps_board_draft_add_pin (self->draft, phase, RESET_NAME, PS_CONTROL_RESET,
                              (last != 0) != inverted, (level != 0) != inverted, place);
      ps_board_draft_add_delay (self->draft, phase, property->key.name, time_ms, place);
    }
}

/* The flags are the last cell, however many the controller takes. */
static gboolean
read_gpio_flags (PsDtPanel *self, const PsDtProperty *property, gboolean first,
                 gboolean *active_low)
{
  guint count = ps_dt_property_count_cells (property);
  guint32 flags = 0;

  if (count >= 3 && ps_dt_property_get_cell (property, count - 1, &flags))
    {
      *active_low = (flags & PS_LINUX_GPIO_ACTIVE_LOW) != 0;
      return TRUE;
    }
  if (first && count > 1)
    ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY, ps_dt_property_get_place (property, 0),
                           _ ("The active level of “%s” cannot be told, so the pin is left out."),
                           property->key.name);
  return FALSE;
}

static void
add_gpio (PsDtPanel *self, PsStepList phase, const PsDtPowerRow *row, const PsDtProperty *property,
          gboolean first)
{
  g_autofree char *name =
      g_ascii_strup (property->key.name, (gssize) strcspn (property->key.name, "-"));
  PsControl control = g_str_equal (name, RESET_NAME) ? PS_CONTROL_RESET : PS_CONTROL_ENABLE;
  PsPlace place = ps_dt_property_get_place (property, 0);
  gboolean active_low = FALSE;

  if (!read_gpio_flags (self, property, first, &active_low))
    return;
  if (row->action != PS_DT_PULSES)
    {
      ps_board_draft_add_pin (self->draft, phase, name, control, active_low,
                              (row->action == PS_DT_ASSERT) != active_low, place);
      ps_board_draft_add_delay (self->draft, phase, _ ("in the driver"), row->fixed_ms, place);
      add_delay (self, phase, row->delay);
      return;
    }

  /* The driver writes 0 to reset the panel, so the GPIO's sense is the opposite of the pin's. */
  gboolean on = phase == PS_STEPS_ON;
  double count = ps_dt_panel_take_number (self, "reset-num");
  const PsDtProperty *levels =
      ps_dt_panel_take (self, on ? "reset-on-sequence" : "reset-off-sequence");
  guint changes = count > 0 ? (on ? 2 * (guint) MIN (count, MAX_LEVELS) : 1) : 0;

  for (guint i = 0; i < changes; i++)
    {
      ps_board_draft_add_pin (self->draft, phase, name, control, !active_low,
                              (i % 2 == 1) != active_low, place);
      add_delay (self, phase, row->delay);
    }
  add_levels (self, phase, levels, active_low);
}

static gboolean
matches (const char *patterns, const char *name)
{
  g_auto (GStrv) list = g_strsplit (patterns, "|", -1);

  for (char **pattern = list; *pattern != NULL; pattern++)
    if (g_pattern_match_simple (*pattern, name))
      return !g_str_has_prefix (name, "backlight");
  return FALSE;
}

static void
add_each (PsDtPanel *self, PsStepList phase, const PsDtPowerRow *row)
{
  const GPtrArray *properties = self->node->properties;
  gboolean has_supply = FALSE;

  for (guint i = 0; i < properties->len; i++)
    {
      const PsDtProperty *property =
          properties->pdata[phase == PS_STEPS_ON ? i : properties->len - 1 - i];

      if (property->is_deleted || !matches (row->names, property->key.name))
        continue;

      gboolean first = g_hash_table_add (self->used, (gpointer) property);

      if (row->action != PS_DT_SUPPLIES)
        add_gpio (self, phase, row, property, first);
      else
        {
          has_supply = TRUE;
          add_supply (self, phase, property);
          add_delay (self, phase, row->delay);
        }
    }
  /* The time off counts from here, whatever supplies the panel. */
  if (row->action == PS_DT_SUPPLIES && !has_supply && phase == PS_STEPS_OFF
      && ps_dt_node_find (self->node, "unprepare-delay-ms") != NULL)
    ps_board_draft_add_rail (self->draft, phase, "VDD", NAN, self->draft->place);
}

void
ps_dt_panel_follow (PsDtPanel *self, PsStepList phase, const PsDtPowerRow *rows)
{
  for (const PsDtPowerRow *row = rows; row != NULL && row->action != PS_DT_END; row++)
    switch (row->action)
      {
      case PS_DT_LEVELS:
        add_levels (self, phase, ps_dt_panel_take (self, row->names), FALSE);
        break;
      case PS_DT_DELAY:
        add_delay (self, phase, row->names);
        break;
      case PS_DT_DELAY_US:
        add_delay_us (self, phase, self->node, row->names);
        ps_dt_panel_take (self, row->names);
        break;
      case PS_DT_COMMANDS:
        ps_board_draft_add_stage (self->draft, phase, PS_STAGE_COMMANDS);
        break;
      case PS_DT_VIDEO:
        ps_board_draft_add_stage (self->draft, phase, PS_STAGE_VIDEO);
        break;
      case PS_DT_BACKLIGHT:
        ps_board_draft_add_stage (self->draft, phase, PS_STAGE_BACKLIGHT);
        break;
      default:
        add_each (self, phase, row);
      }
}
