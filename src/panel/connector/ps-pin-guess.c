/* Tells a pin's role from the names that datasheets give it. */
#include "panel/connector/ps-connector.h"

#include <string.h>

#define BACKLIGHT "(LED|BL|BKL|BKLT|BACKLIGHT)"
#define LOW "[/N]?"
#define SERIAL "^(?!.*(I2C|EDID|DDC)).*(SPI|serial interface)"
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
  { "^ELV(SS|DD)", NULL, PS_PIN_OTHER_SUPPLY }, /* an OLED has ELVSS below ground */
  { "GND|VSS|GROUND", NULL, PS_PIN_GROUND },
  { "^(TS|C?TP|TOUCH).*(VDD|VCC|VIN|PWR|POWER|[35]V)|^V(TS|TP)", NULL, PS_PIN_OTHER_SUPPLY },
  { "^(TS|C?TP|TOUCH|USB)", NULL, PS_PIN_OTHER_SIGNAL },
  { "^V?LED-$", "ground", PS_PIN_LED_GROUND },
  { "^V?LED\\+$", "anode", PS_PIN_LED_ANODE },
  { "^V?LED\\+$", "supply|power", PS_PIN_VLED },
  { "PWM|DIM", NULL, PS_PIN_PWM },
  { BACKLIGHT "(EN|ON)|^EN" BACKLIGHT, NULL, PS_PIN_BACKLIGHT_ENABLE },
  { SUPPLY_WORD "(EN|ON)", NULL, PS_PIN_OTHER_SIGNAL },
  { "^V?LED\\d*(\\+|A)|VSLED|ANODE|BLAN\\d*$", NULL, PS_PIN_LED_ANODE },
  { "^(V?LED\\d*(-|K)|FB\\d)|CATHODE|BLCA\\d*$", NULL, PS_PIN_LED_CATHODE },
  { "^CH\\d+$", "LED", PS_PIN_LED_CATHODE },
  { "^V(LED|BL)|" BACKLIGHT SUPPLY_WORD "|" SUPPLY_WORD BACKLIGHT, NULL, PS_PIN_VLED },
  { "^SCL$", SERIAL, PS_PIN_SERIAL_CLOCK },
  { "^SDA$", SERIAL, PS_PIN_SERIAL_IN },
  { "^(I2C|DDC)?SCL$|CL(OC)?K(EDID|DDC)|(EDID|DDC)S?CL", NULL, PS_PIN_DDC_CLOCK },
  { "^(I2C|DDC)?SDA$|DATA?(EDID|DDC)|(EDID|DDC)S?DA", NULL, PS_PIN_DDC_DATA },
  { "^V(DD|CC)?E?(EDID|DDC)|(EDID|DDC)" SUPPLY_WORD, NULL, PS_PIN_DDC_POWER },
  { SUPPLY_WORD, "EDID|DDC", PS_PIN_DDC_POWER },
  { "^(IO(VDD|VCC)|(VDD|VCC)IO?$|VSP|VSN|VGH|VGL|AVEE|VCOM)", NULL, PS_PIN_OTHER_SUPPLY },
  { "^AVDD", "analog", PS_PIN_OTHER_SUPPLY },
  { "^AVDD[PN+-]$", NULL, PS_PIN_OTHER_SUPPLY },
  { "^(LCD|[AD])?" SUPPLY_WORD "|^VLCD", NULL, PS_PIN_VDD },
  { "HPD|HOTPLUG", NULL, PS_PIN_HPD },
  { "RESET|^(LC[DM]|G)?[/N]?(RST|RES$)|RESX|^XRES", NULL, PS_PIN_RESET },
  { "AUX.*[P+]$", NULL, PS_PIN_AUX_P },
  { "AUX.*[N-]$", NULL, PS_PIN_AUX_N },
  { "(CL?K|^RX[OE]?C).*[P+]$", NULL, PS_PIN_CLOCK_P },
  { "(CL?K|^RX[OE]?C).*[NM-]$", NULL, PS_PIN_CLOCK_N },
  { "(\\d|DO)[P+]$|D(ATA)?P\\d$", NULL, PS_PIN_DATA_P },
  { "(\\d|DO)[NM-]$|D(ATA)?N\\d$", NULL, PS_PIN_DATA_N },
  { "^(LCD)?(R|RED|DR)\\d$", NULL, PS_PIN_RED },
  { "^(LCD)?(G|GREEN|DG)\\d$", NULL, PS_PIN_GREEN },
  { "^(LCD)?(B|BLUE)\\d$", NULL, PS_PIN_BLUE },
  { "^DB\\d$", "blue", PS_PIN_BLUE },
  { "^(LCD)?(D|DB|DATA)\\d\\d?$", NULL, PS_PIN_BUS_DATA },
  { "^(LCD)?(D|P|DOT|PIX|N)CL?K$", NULL, PS_PIN_PIXEL_CLOCK },
  { "^CL?K$", "pixel|dot|sampl", PS_PIN_PIXEL_CLOCK },
  { "^(LCD)?H(S|SD|SYNC)$", NULL, PS_PIN_HSYNC },
  { "^(LCD)?V(S|SD|SYNC)$", NULL, PS_PIN_VSYNC },
  { "^(LCD)?(DE|DEN|ENB)$", NULL, PS_PIN_DE },
  { "^ENABLE$", "data", PS_PIN_DE },
  { "^(Q?SPI|LCD)?" LOW "CS[XBN]?$", NULL, PS_PIN_CHIP_SELECT },
  { "^(D/?CX?|RS|A0)$", NULL, PS_PIN_DATA_COMMAND },
  { "^" LOW "(WR[XBN]?|R/?W)$", NULL, PS_PIN_WRITE },
  { "^" LOW "RD[XBN]?$", NULL, PS_PIN_READ },
  { "^(SPI)?SCL?K$|^SPISCL$|^SPICLK$", NULL, PS_PIN_SERIAL_CLOCK },
  { "^(SPI)?(SDI|MOSI|DIN)$|^SPISDA$", NULL, PS_PIN_SERIAL_IN },
  { "^(SPI)?(SDO|MISO|DOUT)$", NULL, PS_PIN_SERIAL_OUT },
  { "^(TE|FMARK)$", NULL, PS_PIN_TEARING },
  { "^" LOW "(STBY|STANDBY|STB)[BN]?$", NULL, PS_PIN_STANDBY },
  { "^DISP(ON|EN)?$", NULL, PS_PIN_ENABLE },
  { "^(MODE|IM\\d|L/?R|R/?L|U/?D|UPDN|SHLR|DITHB?)$", NULL, PS_PIN_STRAP },
  { "SYNC|EN$|^WP", NULL, PS_PIN_OTHER_SIGNAL },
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

/* Compiled once, since a datasheet's pins ask thousands of times. @pattern is a static string. */
static gboolean
matches (const char *pattern, const char *text)
{
  static GHashTable *compiled;
  static GMutex lock;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);

  if (compiled == NULL)
    compiled = g_hash_table_new (NULL, NULL);
  if (!g_hash_table_contains (compiled, pattern))
    g_hash_table_insert (compiled, (gpointer) pattern,
                         g_regex_new (pattern, G_REGEX_CASELESS | G_REGEX_OPTIMIZE, 0, NULL));
  return g_regex_match (g_hash_table_lookup (compiled, pattern), text, 0, NULL);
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

  if (self->role == PS_PIN_BUS_DATA)
    lane = (int) g_ascii_strtoull (name + strcspn (name, "0123456789"), NULL, 10);
  self->lane = lane <= PS_PIN_MAX_LANE ? lane : -1;
  self->link = ps_pin_role_has_link (self->role) && even ? 2 : 1;
}
