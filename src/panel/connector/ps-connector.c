#include "panel/connector/ps-connector.h"

#include "core/ps-i18n.h"
#include "panel/ps-panel-private.h"

const PsChoice ps_pin_role_choices[] = {
  { PS_PIN_UNKNOWN, "unknown", N_ ("Unknown") },
  { PS_PIN_NC, "nc", N_ ("Not connected") },
  { PS_PIN_RESERVED, "reserved", N_ ("Reserved") },
  { PS_PIN_GROUND, "ground", N_ ("Ground") },
  { PS_PIN_VDD, "vdd", N_ ("Logic supply") },
  { PS_PIN_DDC_POWER, "ddc-power", N_ ("EDID supply") },
  { PS_PIN_DDC_CLOCK, "ddc-clock", N_ ("DDC clock") },
  { PS_PIN_DDC_DATA, "ddc-data", N_ ("DDC data") },
  { PS_PIN_DATA_P, "data-p", N_ ("Data +") },
  { PS_PIN_DATA_N, "data-n", N_ ("Data −") },
  { PS_PIN_CLOCK_P, "clock-p", N_ ("Clock +") },
  { PS_PIN_CLOCK_N, "clock-n", N_ ("Clock −") },
  { PS_PIN_AUX_P, "aux-p", N_ ("AUX +") },
  { PS_PIN_AUX_N, "aux-n", N_ ("AUX −") },
  { PS_PIN_HPD, "hpd", N_ ("Hot-plug detect") },
  { PS_PIN_VLED, "vled", N_ ("Backlight supply") },
  { PS_PIN_LED_GROUND, "led-ground", N_ ("Backlight ground") },
  { PS_PIN_PWM, "pwm", N_ ("Backlight PWM") },
  { PS_PIN_BACKLIGHT_ENABLE, "backlight-enable", N_ ("Backlight enable") },
  { PS_PIN_LED_ANODE, "led-anode", N_ ("LED anode") },
  { PS_PIN_LED_CATHODE, "led-cathode", N_ ("LED cathode") },
  { PS_PIN_SELF_TEST, "self-test", N_ ("Self test") },
  { PS_PIN_RESET, "reset", N_ ("Reset") },
  { PS_PIN_OTHER_SUPPLY, "other-supply", N_ ("Other supply") },
  { PS_PIN_OTHER_SIGNAL, "other-signal", N_ ("Other signal") },
  { PS_PIN_RED, "red", N_ ("Red data") },
  { PS_PIN_GREEN, "green", N_ ("Green data") },
  { PS_PIN_BLUE, "blue", N_ ("Blue data") },
  { PS_PIN_PIXEL_CLOCK, "pixel-clock", N_ ("Pixel clock") },
  { PS_PIN_HSYNC, "hsync", N_ ("Horizontal sync") },
  { PS_PIN_VSYNC, "vsync", N_ ("Vertical sync") },
  { PS_PIN_DE, "de", N_ ("Data enable") },
  { PS_PIN_BUS_DATA, "bus-data", N_ ("Bus data") },
  { PS_PIN_CHIP_SELECT, "chip-select", N_ ("Chip select") },
  { PS_PIN_DATA_COMMAND, "data-command", N_ ("Data or command") },
  { PS_PIN_WRITE, "write", N_ ("Write strobe") },
  { PS_PIN_READ, "read", N_ ("Read strobe") },
  { PS_PIN_SERIAL_CLOCK, "serial-clock", N_ ("Serial clock") },
  { PS_PIN_SERIAL_IN, "serial-in", N_ ("Serial data in") },
  { PS_PIN_SERIAL_OUT, "serial-out", N_ ("Serial data out") },
  { PS_PIN_TEARING, "tearing", N_ ("Tearing effect") },
  { PS_PIN_STANDBY, "standby", N_ ("Standby") },
  { PS_PIN_ENABLE, "enable", N_ ("Display enable") },
  { PS_PIN_STRAP, "strap", N_ ("Mode select") },
  { 0 },
};

const PsChoice ps_pin_group_choices[] = {
  { PS_PIN_GROUP_UNUSED, "unused", N_ ("Unused") },
  { PS_PIN_GROUP_GROUND, "ground", N_ ("Ground") },
  { PS_PIN_GROUP_POWER, "power", N_ ("Supply") },
  { PS_PIN_GROUP_VIDEO, "video", N_ ("Video") },
  { PS_PIN_GROUP_DDC, "ddc", N_ ("EDID access") },
  { PS_PIN_GROUP_BACKLIGHT, "backlight", N_ ("Backlight") },
  { PS_PIN_GROUP_CONTROL, "control", N_ ("Control") },
  { 0 },
};

const PsChoice ps_connector_kind_choices[] = {
  { PS_CONNECTOR_SIGNAL, "signal", N_ ("Signal") },
  { PS_CONNECTOR_BACKLIGHT, "backlight", N_ ("Backlight") },
  { PS_CONNECTOR_OTHER, "other", N_ ("Other") },
  { 0 },
};

const PsConnectorText ps_connector_texts[] = {
  { "manufacturer", G_STRUCT_OFFSET (PsConnector, manufacturer), N_ ("Manufacturer"),
    N_ ("Who makes the connector on the panel") },
  { "part", G_STRUCT_OFFSET (PsConnector, part), N_ ("Part number"),
    N_ ("The connector on the panel") },
  { "alternative", G_STRUCT_OFFSET (PsConnector, alternative), N_ ("Alternative"),
    N_ ("Another part that the panel may carry") },
  { "mating_manufacturer", G_STRUCT_OFFSET (PsConnector, mating_manufacturer),
    N_ ("Mating manufacturer"), N_ ("Who makes the plug on the cable") },
  { "mating_part", G_STRUCT_OFFSET (PsConnector, mating_part), N_ ("Mating part"),
    N_ ("The plug on the cable") },
  { "note", G_STRUCT_OFFSET (PsConnector, note), N_ ("Note"), N_ ("Such as which end has pin 1") },
  { 0 },
};

static void
ps_pin_free (gpointer data)
{
  PsPin *self = data;

  g_free (self->name);
  g_free (self->rail);
  ps_provenance_clear (&self->provenance);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

PsConnector *
ps_connector_new (PsConnectorKind kind)
{
  PsConnector *self = g_new0 (PsConnector, 1);

  self->kind = kind;
  self->pitch_mm = NAN;
  self->pins = g_ptr_array_new_with_free_func (ps_pin_free);
  return self;
}

PsConnector *
ps_connector_copy (const PsConnector *self)
{
  PsConnector *copy = ps_connector_new (self->kind);

  for (const PsConnectorText *row = ps_connector_texts; row->key != NULL; row++)
    PS_CONNECTOR_TEXT (copy, row) = g_strdup (PS_CONNECTOR_TEXT (self, row));
  copy->pitch_mm = self->pitch_mm;
  copy->unknown = self->unknown != NULL ? json_object_ref (self->unknown) : NULL;

  for (guint i = 0; i < self->pins->len; i++)
    {
      PsPin *pin = g_memdup2 (self->pins->pdata[i], sizeof (PsPin));

      pin->name = g_strdup (pin->name);
      pin->rail = g_strdup (pin->rail);
      pin->provenance.printed = g_strdup (pin->provenance.printed);
      pin->provenance.note = g_strdup (pin->provenance.note);
      if (pin->unknown != NULL)
        json_object_ref (pin->unknown);
      g_ptr_array_add (copy->pins, pin);
    }
  return copy;
}

void
ps_connector_free (PsConnector *self)
{
  for (const PsConnectorText *row = ps_connector_texts; row->key != NULL; row++)
    g_free (PS_CONNECTOR_TEXT (self, row));
  g_ptr_array_unref (self->pins);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

void
ps_connectors_append (GPtrArray *connectors)
{
  g_ptr_array_add (connectors, ps_connector_new (MIN (connectors->len, PS_CONNECTOR_OTHER)));
}

PsPin *
ps_connector_insert_pin (PsConnector *self, guint number)
{
  if (number < 1 || number > self->pins->len + 1 || self->pins->len >= PS_MAX_PINS)
    return NULL;

  PsPin *pin = g_new0 (PsPin, 1);

  pin->lane = -1;
  pin->link = 1;
  g_ptr_array_insert (self->pins, (int) number - 1, pin);
  return pin;
}

void
ps_connector_remove_pin (PsConnector *self, guint number)
{
  if (ps_connector_get_pin (self, number) != NULL)
    g_ptr_array_remove_index (self->pins, number - 1);
}

PsPin *
ps_connector_append_pin (PsConnector *self, const char *name, const char *description)
{
  PsPin *pin = ps_connector_insert_pin (self, self->pins->len + 1);

  if (pin == NULL)
    return NULL;
  if (ps_fact_check_text (name, NULL))
    ps_replace_text (&pin->name, name);
  ps_pin_guess_role (pin, description);
  return pin;
}

PsPin *
ps_connector_get_pin (const PsConnector *self, guint number)
{
  return number >= 1 && number <= self->pins->len ? self->pins->pdata[number - 1] : NULL;
}

guint
ps_connector_find_role (const PsConnector *self, PsPinRole role)
{
  for (guint i = 0; i < self->pins->len; i++)
    if (((const PsPin *) self->pins->pdata[i])->role == role)
      return i + 1;
  return 0;
}

guint
ps_connector_count_role (const PsConnector *self, PsPinRole role)
{
  guint count = 0;

  for (guint i = 0; i < self->pins->len; i++)
    count += ((const PsPin *) self->pins->pdata[i])->role == role;
  return count;
}

char *
ps_pin_describe_role (const PsPin *self)
{
  GString *text = g_string_new (_ (ps_choice_find_code (ps_pin_role_choices, self->role)->label));

  if (ps_pin_role_has_lane (self->role) && self->lane >= 0)
    g_string_append_printf (text,
                            self->role == PS_PIN_LED_CATHODE    ? _ (", string %d")
                            : ps_pin_role_has_link (self->role) ? _ (", lane %d")
                                                                : _ (", bit %d"),
                            self->lane);
  if (ps_pin_role_has_link (self->role) && self->link > 1)
    g_string_append_printf (text, _ (", link %d"), self->link);
  return g_string_free (text, FALSE);
}

PsPinGroup
ps_pin_role_get_group (PsPinRole role)
{
  static const PsPinGroup groups[PS_N_PIN_ROLES] = {
    [PS_PIN_GROUND] = PS_PIN_GROUP_GROUND,
    [PS_PIN_VDD] = PS_PIN_GROUP_POWER,
    [PS_PIN_DDC_POWER] = PS_PIN_GROUP_DDC,
    [PS_PIN_DDC_CLOCK] = PS_PIN_GROUP_DDC,
    [PS_PIN_DDC_DATA] = PS_PIN_GROUP_DDC,
    [PS_PIN_DATA_P] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_DATA_N] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_CLOCK_P] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_CLOCK_N] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_AUX_P] = PS_PIN_GROUP_DDC,
    [PS_PIN_AUX_N] = PS_PIN_GROUP_DDC,
    [PS_PIN_HPD] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_VLED] = PS_PIN_GROUP_BACKLIGHT,
    [PS_PIN_LED_GROUND] = PS_PIN_GROUP_GROUND,
    [PS_PIN_PWM] = PS_PIN_GROUP_BACKLIGHT,
    [PS_PIN_BACKLIGHT_ENABLE] = PS_PIN_GROUP_BACKLIGHT,
    [PS_PIN_LED_ANODE] = PS_PIN_GROUP_BACKLIGHT,
    [PS_PIN_LED_CATHODE] = PS_PIN_GROUP_BACKLIGHT,
    [PS_PIN_SELF_TEST] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_RESET] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_OTHER_SUPPLY] = PS_PIN_GROUP_POWER,
    [PS_PIN_OTHER_SIGNAL] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_RED] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_GREEN] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_BLUE] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_PIXEL_CLOCK] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_HSYNC] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_VSYNC] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_DE] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_BUS_DATA] = PS_PIN_GROUP_VIDEO,
    [PS_PIN_CHIP_SELECT] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_DATA_COMMAND] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_WRITE] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_READ] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_SERIAL_CLOCK] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_SERIAL_IN] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_SERIAL_OUT] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_TEARING] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_STANDBY] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_ENABLE] = PS_PIN_GROUP_CONTROL,
    [PS_PIN_STRAP] = PS_PIN_GROUP_CONTROL,
  };

  return groups[role];
}

gboolean
ps_pin_role_is_supply (PsPinRole role)
{
  return role == PS_PIN_VDD || role == PS_PIN_DDC_POWER || role == PS_PIN_VLED
         || role == PS_PIN_LED_ANODE || role == PS_PIN_OTHER_SUPPLY;
}

gboolean
ps_pin_role_is_ground (PsPinRole role)
{
  return ps_pin_role_get_group (role) == PS_PIN_GROUP_GROUND;
}

gboolean
ps_pin_role_has_lane (PsPinRole role)
{
  return role == PS_PIN_DATA_P || role == PS_PIN_DATA_N || role == PS_PIN_LED_CATHODE
         || role == PS_PIN_RED || role == PS_PIN_GREEN || role == PS_PIN_BLUE
         || role == PS_PIN_BUS_DATA;
}

gboolean
ps_pin_role_has_rail (PsPinRole role)
{
  return role == PS_PIN_VDD || role == PS_PIN_OTHER_SUPPLY;
}

gboolean
ps_pin_role_has_link (PsPinRole role)
{
  return role == PS_PIN_DATA_P || role == PS_PIN_DATA_N || role == PS_PIN_CLOCK_P
         || role == PS_PIN_CLOCK_N;
}
