#include "draw/wiring/ps-wiring.h"

#include "core/ps-i18n.h"

#include <math.h>
#include <stdlib.h>

#define USUAL_SUPPLY_V 3.3
/* The low end of 3.3 V ± 10 %. */
#define MIN_USUAL_SUPPLY_V 2.97

/* The same on every 24Cxx in an 8-pin package. */
static const struct
{
  guint pin;
  const char *name;
} chip_pins[PS_N_WIRES] = {
  [PS_WIRE_GROUND] = { 4, "GND" },
  [PS_WIRE_SDA] = { 5, "SDA" },
  [PS_WIRE_SCL] = { 6, "SCL" },
  [PS_WIRE_SUPPLY] = { 8, "VCC" },
};

static void
add_wire (PsWiring *self, PsWireRole role, const char *from, guint pin, const char *pin_name)
{
  self->wires[self->wire_count++] = (PsWire){ role, g_strdup (from), pin, g_strdup (pin_name) };
}

static void
add_note (PsWiring *self, const char *note)
{
  g_ptr_array_add (self->notes, g_strdup (note));
}

static guint
find_nearest_ground (const PsConnector *connector, guint to)
{
  guint nearest = 0;

  for (guint pin = 1; pin <= connector->pins->len; pin++)
    if (ps_connector_get_pin (connector, pin)->role == PS_PIN_GROUND
        && (nearest == 0 || abs ((int) pin - (int) to) < abs ((int) nearest - (int) to)))
      nearest = pin;
  return nearest;
}

static int
compare_pins (const void *a, const void *b)
{
  return (int) ((const PsWire *) a)->pin - (int) ((const PsWire *) b)->pin;
}

static gboolean
wire_connector (PsWiring *self, const char *const *from, const PsPanel *panel)
{
  const PsConnector *connector = ps_panel_find_connector (panel, PS_CONNECTOR_SIGNAL);

  if (connector == NULL || ps_panel_get_interface (panel) == PS_INTERFACE_EDP)
    return FALSE;

  guint clock = ps_connector_find_role (connector, PS_PIN_DDC_CLOCK);
  const guint pins[PS_N_WIRES] = {
    [PS_WIRE_GROUND] = find_nearest_ground (connector, clock),
    [PS_WIRE_SDA] = ps_connector_find_role (connector, PS_PIN_DDC_DATA),
    [PS_WIRE_SCL] = clock,
    [PS_WIRE_SUPPLY] = ps_connector_find_role (connector, PS_PIN_DDC_POWER),
  };

  if (pins[PS_WIRE_GROUND] == 0 || pins[PS_WIRE_SDA] == 0 || clock == 0)
    return FALSE;

  for (PsWireRole role = 0; role < PS_N_WIRES; role++)
    if (pins[role] != 0)
      {
        const PsPin *pin = ps_connector_get_pin (connector, pins[role]);

        add_wire (self, role, from[role], pins[role],
                  pin->name != NULL ? pin->name : chip_pins[role].name);
      }
  qsort (self->wires, self->wire_count, sizeof *self->wires, compare_pins);
  self->target = g_strdup (ps_panel_get_name (panel));
  self->connector_pins = connector->pins->len;
  if (pins[PS_WIRE_SUPPLY] == 0)
    add_note (self,
              _ ("This connector has no supply pin for the EDID chip alone. Power the panel’s "
                 "logic from a supply of its own, not from the adapter."));
  add_note (self, _ ("The picture shows the order of the pins, not the side that pin 1 is on: look "
                     "for its mark. Unplug the panel from its mainboard first."));
  return TRUE;
}

static const char *
explain_clip (const PsPanel *panel)
{
  if (panel == NULL)
    return _ (
        "An EDID does not say which pins its connector has, so this shows a clip on the chip. "
        "An eDP connector has no I2C at all; a profile of an LVDS panel shows its DDC pins.");
  if (ps_panel_get_interface (panel) == PS_INTERFACE_EDP)
    return _ ("An eDP connector has no I2C, only the AUX channel, so the clip goes on the EEPROM "
              "on the panel’s circuit board.");
  return _ (
      "This profile names no DDC pins, so the clip goes on the EEPROM, if the panel has one.");
}

static void
wire_clip (PsWiring *self, const char *const *from, const PsPanel *panel)
{
  for (PsWireRole role = 0; role < PS_N_WIRES; role++)
    add_wire (self, role, from[role], chip_pins[role].pin, chip_pins[role].name);
  self->target = g_strdup (_ ("EEPROM, from above"));
  add_note (self, explain_clip (panel));
  add_note (self, _ ("Pin 7 (WP) must be low for writing. Check the chip’s marking first: some run "
                     "on 1.8 V, and an SPI flash looks the same."));
}

/* NAN if the profile does not say. */
static double
choose_supply_v (const PsPanel *panel)
{
  PsLimits limits =
      panel != NULL ? ps_panel_get_limits (panel, PS_FACT_DDC_VOLTAGE) : PS_LIMITS_UNKNOWN;

  if (!ps_limits_is_known (limits) || !isnan (limits.typ))
    return limits.typ;
  if (ps_limits_contain (limits, USUAL_SUPPLY_V))
    return USUAL_SUPPLY_V;
  /* With one bound unknown, both of these give the other. */
  return (fmin (limits.min, limits.max) + fmax (limits.min, limits.max)) / 2;
}

static char *
describe_levels (const PsWiring *self, double supply_v, const char *supply)
{
  if (supply_v < MIN_USUAL_SUPPLY_V)
    return g_strdup_printf (_ ("This panel’s EDID chip runs on %s. Pull SDA and SCL up to no more "
                               "than that: a 3.3 V adapter needs a level shifter."),
                            supply);
  if (isnan (supply_v) && self->connector_pins > 0)
    return g_strdup (_ ("The profile does not give the voltage of these pins, and some panels use "
                        "1.8 V. Look it up before you connect a 3.3 V adapter."));
  return NULL;
}

PsWiring *
ps_wiring_new (const PsWiringAdapter *adapter, const PsPanel *panel)
{
  PsWiring *self = g_new0 (PsWiring, 1);
  double supply_v = choose_supply_v (panel);
  g_autofree char *supply =
      ps_quantity_format (isnan (supply_v) ? USUAL_SUPPLY_V : supply_v, PS_UNIT_V, 2);
  const char *const from[PS_N_WIRES] = { adapter->ground, adapter->sda, adapter->scl, supply };

  self->adapter = g_strdup (adapter->name);
  self->five_volt_lines = adapter->five_volt_lines;
  self->notes = g_ptr_array_new_with_free_func (g_free);
  if (panel == NULL || !wire_connector (self, from, panel))
    wire_clip (self, from, panel);
  self->caution = describe_levels (self, supply_v, supply);
  return self;
}

void
ps_wiring_free (PsWiring *self)
{
  if (self == NULL)
    return;
  for (guint i = 0; i < self->wire_count; i++)
    {
      g_free (self->wires[i].from);
      g_free (self->wires[i].pin_name);
    }
  g_free (self->adapter);
  g_free (self->target);
  g_free (self->caution);
  g_ptr_array_unref (self->notes);
  g_free (self);
}

char *
ps_wiring_describe (const PsWiring *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->wire_count; i++)
    {
      g_string_append (text, i > 0 ? ", " : "");
      g_string_append_printf (text, _ ("%s to pin %u (%s)"), self->wires[i].from,
                              self->wires[i].pin, self->wires[i].pin_name);
    }
  return g_string_free (text, FALSE);
}
