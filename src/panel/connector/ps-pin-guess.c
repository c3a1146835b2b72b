/* Tells a pin's role from the names that datasheets give it. */
#include "panel/connector/ps-connector.h"

#include <string.h>

#define BACKLIGHT "(LED|BL|BKL|BKLT|BACKLIGHT)"
#define SUPPLY_WORD "(VDD|VCC|VIN|PWR|POWER)"

/* The first row that matches wins. Names are in upper case, without spaces or underscores. */
static const struct
{
  const char *name;
  const char *description; /* must match too, if it is given */
  PsPinRole role;
} rows[] = {
  { "SELFTEST|BIST|AGING", NULL, PS_PIN_SELF_TEST },
  { "RESERVE|^RSV", NULL, PS_PIN_RESERVED },
  { "^N[./]?C\\b", "reserve|test|do not", PS_PIN_RESERVED },
  { "^N[./]?C\\b|^NOCONN", NULL, PS_PIN_NC },
  { BACKLIGHT "(GND|VSS)|(GND|VSS)" BACKLIGHT, NULL, PS_PIN_LED_GROUND },
  { "GND|VSS|GROUND", "\\b" BACKLIGHT "\\b", PS_PIN_LED_GROUND },
  { "GND|VSS|GROUND", NULL, PS_PIN_GROUND },
  { "^(TS|TP|TOUCH).*(VDD|VCC|VIN|PWR|POWER|[35]V)|^V(TS|TP)", NULL, PS_PIN_OTHER_SUPPLY },
  { "^(TS|TP|TOUCH|USB)", NULL, PS_PIN_OTHER_SIGNAL },
  { "^V?LED-$", "ground", PS_PIN_LED_GROUND },
  { "^V?LED\\+$", "supply|power", PS_PIN_VLED },
  { "PWM|DIM", NULL, PS_PIN_PWM },
  { BACKLIGHT "(EN|ON)|^EN" BACKLIGHT, NULL, PS_PIN_BACKLIGHT_ENABLE },
  { SUPPLY_WORD "(EN|ON)", NULL, PS_PIN_OTHER_SIGNAL },
  { "^V?LED\\d*(\\+|A)|VSLED|ANODE|BLAN\\d*$", NULL, PS_PIN_LED_ANODE },
  { "^(V?LED\\d*(-|K)|FB\\d)|CATHODE|BLCA\\d*$", NULL, PS_PIN_LED_CATHODE },
  { "^CH\\d+$", "LED", PS_PIN_LED_CATHODE },
  { "^V(LED|BL)|" BACKLIGHT SUPPLY_WORD "|" SUPPLY_WORD BACKLIGHT, NULL, PS_PIN_VLED },
  { "^(I2C|DDC)?SCL$|CL(OC)?K(EDID|DDC)|(EDID|DDC)S?CL", NULL, PS_PIN_DDC_CLOCK },
  { "^(I2C|DDC)?SDA$|DATA?(EDID|DDC)|(EDID|DDC)S?DA", NULL, PS_PIN_DDC_DATA },
  { "^V(DD|CC)?E?(EDID|DDC)|(EDID|DDC)" SUPPLY_WORD, NULL, PS_PIN_DDC_POWER },
  { SUPPLY_WORD, "EDID|DDC", PS_PIN_DDC_POWER },
  { "^(IO(VDD|VCC)|(VDD|VCC)IO?$|VSP|VSN|VGH|VGL|AVEE|VCOM)", NULL, PS_PIN_OTHER_SUPPLY },
  { "^(LCD|[AD])?" SUPPLY_WORD "|^VLCD", NULL, PS_PIN_VDD },
  { "HPD|HOTPLUG", NULL, PS_PIN_HPD },
  { "RESET|^N?RST|RESX|^XRES", NULL, PS_PIN_RESET },
  { "AUX.*[P+]$", NULL, PS_PIN_AUX_P },
  { "AUX.*[N-]$", NULL, PS_PIN_AUX_N },
  { "(CL?K|^RX[OE]?C).*[P+]$", NULL, PS_PIN_CLOCK_P },
  { "(CL?K|^RX[OE]?C).*[NM-]$", NULL, PS_PIN_CLOCK_N },
  { "\\d[P+]$", NULL, PS_PIN_DATA_P },
  { "\\d[NM-]$", NULL, PS_PIN_DATA_N },
  { "SYNC|^TE$|EN$|^WP", NULL, PS_PIN_OTHER_SIGNAL },
};

static char *
normalize (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  GString *text = g_string_ascii_up (g_string_new (valid));

  g_string_replace (text, "−", "-", 0);
  g_string_replace (text, "–", "-", 0);
  g_string_replace (text, " ", "", 0);
  g_string_replace (text, "_", "", 0);
  return g_string_free (text, FALSE);
}

static gboolean
matches (const char *pattern, const char *text)
{
  return g_regex_match_simple (pattern, text, G_REGEX_CASELESS, G_REGEX_MATCH_DEFAULT);
}

static int
find_last_digit (const char *name)
{
  for (gsize i = strlen (name); i > 0; i--)
    if (g_ascii_isdigit (name[i - 1]))
      return g_ascii_digit_value (name[i - 1]);
  return -1;
}

void
ps_pin_guess_role (PsPin *self, const char *description)
{
  g_autofree char *name = normalize (self->name != NULL ? self->name : "");
  g_autofree char *words = g_utf8_make_valid (description != NULL ? description : "", -1);

  self->role = PS_PIN_UNKNOWN;
  for (guint i = 0; i < G_N_ELEMENTS (rows) && self->role == PS_PIN_UNKNOWN; i++)
    if (matches (rows[i].name, name)
        && (rows[i].description == NULL || matches (rows[i].description, words)))
      self->role = rows[i].role;

  int lane = ps_pin_role_has_lane (self->role) ? find_last_digit (name) : -1;
  gboolean even = matches ("^RX?(IN)?E|EVEN", name) || matches ("\\beven\\b", words);

  self->lane = lane;
  self->link = ps_pin_role_has_link (self->role) && even ? 2 : 1;
}
