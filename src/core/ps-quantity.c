#include "core/ps-quantity.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <langinfo.h>
#include <math.h>
#include <string.h>

typedef enum
{
  DIMENSION_COUNT,
  DIMENSION_PIXELS,
  DIMENSION_LINES,
  DIMENSION_CLOCKS,
  DIMENSION_BITS,
  DIMENSION_RATIO,
  DIMENSION_UI,
  DIMENSION_FREQUENCY,
  DIMENSION_TIME,
  DIMENSION_LENGTH,
  DIMENSION_VOLTAGE,
  DIMENSION_CURRENT,
  DIMENSION_POWER,
  DIMENSION_RESISTANCE,
  DIMENSION_CAPACITANCE,
  DIMENSION_BIT_RATE,
  DIMENSION_LUMINANCE,
  DIMENSION_MASS,
  DIMENSION_ACCELERATION,
  DIMENSION_TEMPERATURE,
  DIMENSION_ANGLE,
} Dimension;

static const struct
{
  const char *symbol;
  Dimension dimension;
  double factor;
  const char *ascii;
} units[] = {
  [PS_UNIT_NONE] = { "", DIMENSION_COUNT, 1 },
  [PS_UNIT_PIXELS] = { "px", DIMENSION_PIXELS, 1 },
  [PS_UNIT_LINES] = { "lines", DIMENSION_LINES, 1 },
  [PS_UNIT_CLOCKS] = { "clocks", DIMENSION_CLOCKS, 1 },
  [PS_UNIT_BITS] = { "bits", DIMENSION_BITS, 1 },
  [PS_UNIT_BYTES] = { "bytes", DIMENSION_BITS, 8 },
  [PS_UNIT_PERCENT] = { "%", DIMENSION_RATIO, 1 },
  [PS_UNIT_UI] = { "UI", DIMENSION_UI, 1 },
  [PS_UNIT_HZ] = { "Hz", DIMENSION_FREQUENCY, 1 },
  [PS_UNIT_KHZ] = { "kHz", DIMENSION_FREQUENCY, 1e3 },
  [PS_UNIT_MHZ] = { "MHz", DIMENSION_FREQUENCY, 1e6 },
  [PS_UNIT_GHZ] = { "GHz", DIMENSION_FREQUENCY, 1e9 },
  [PS_UNIT_PS] = { "ps", DIMENSION_TIME, 1e-12 },
  [PS_UNIT_NS] = { "ns", DIMENSION_TIME, 1e-9 },
  [PS_UNIT_US] = { "µs", DIMENSION_TIME, 1e-6, "us" },
  [PS_UNIT_MS] = { "ms", DIMENSION_TIME, 1e-3 },
  [PS_UNIT_S] = { "s", DIMENSION_TIME, 1 },
  [PS_UNIT_HOURS] = { "h", DIMENSION_TIME, 3600 },
  [PS_UNIT_UM] = { "µm", DIMENSION_LENGTH, 1e-6, "um" },
  [PS_UNIT_MM] = { "mm", DIMENSION_LENGTH, 1e-3 },
  [PS_UNIT_CM] = { "cm", DIMENSION_LENGTH, 1e-2 },
  [PS_UNIT_M] = { "m", DIMENSION_LENGTH, 1 },
  [PS_UNIT_INCH] = { "in", DIMENSION_LENGTH, 0.0254, "inch" },
  [PS_UNIT_FEET] = { "ft", DIMENSION_LENGTH, 0.3048 },
  [PS_UNIT_MV] = { "mV", DIMENSION_VOLTAGE, 1e-3 },
  [PS_UNIT_V] = { "V", DIMENSION_VOLTAGE, 1 },
  [PS_UNIT_UA] = { "µA", DIMENSION_CURRENT, 1e-6, "uA" },
  [PS_UNIT_MA] = { "mA", DIMENSION_CURRENT, 1e-3 },
  [PS_UNIT_A] = { "A", DIMENSION_CURRENT, 1 },
  [PS_UNIT_MW] = { "mW", DIMENSION_POWER, 1e-3 },
  [PS_UNIT_W] = { "W", DIMENSION_POWER, 1 },
  [PS_UNIT_OHM] = { "Ω", DIMENSION_RESISTANCE, 1, "ohm" },
  [PS_UNIT_KOHM] = { "kΩ", DIMENSION_RESISTANCE, 1e3, "kohm" },
  [PS_UNIT_PF] = { "pF", DIMENSION_CAPACITANCE, 1 },
  [PS_UNIT_KBIT_S] = { "kbit/s", DIMENSION_BIT_RATE, 1e3, "kbps" },
  [PS_UNIT_MBIT_S] = { "Mbit/s", DIMENSION_BIT_RATE, 1e6, "Mbps" },
  [PS_UNIT_GBIT_S] = { "Gbit/s", DIMENSION_BIT_RATE, 1e9, "Gbps" },
  [PS_UNIT_NITS] = { "cd/m²", DIMENSION_LUMINANCE, 1, "cd/m2" },
  [PS_UNIT_GRAMS] = { "g", DIMENSION_MASS, 1 },
  [PS_UNIT_G_FORCE] = { "G", DIMENSION_ACCELERATION, 1 },
  [PS_UNIT_CELSIUS] = { "°C", DIMENSION_TEMPERATURE, 1, "C" },
  [PS_UNIT_DEGREES] = { "°", DIMENSION_ANGLE, 1, "deg" },
};

const char *
ps_unit_get_symbol (PsUnit unit)
{
  return units[unit].symbol;
}

/* Takes the ASCII spelling too. Letter case matters only to tell two units apart. */
static gboolean
ps_unit_from_symbol (const char *symbol, PsUnit *unit)
{
  static int (*const comparisons[]) (const char *, const char *) = { strcmp, g_ascii_strcasecmp };
  g_autoptr (GString) wanted = g_string_new (symbol);

  /* Greek mu and the micro sign look alike, and both are typed. */
  g_string_replace (wanted, "\u03bc", "µ", 0);
  for (guint pass = 0; pass < G_N_ELEMENTS (comparisons); pass++)
    for (guint i = 0; i < G_N_ELEMENTS (units); i++)
      if (comparisons[pass](wanted->str, units[i].symbol) == 0
          || (units[i].ascii != NULL && comparisons[pass](wanted->str, units[i].ascii) == 0))
        {
          *unit = (PsUnit) i;
          return TRUE;
        }
  return FALSE;
}

double
ps_unit_convert (double value, PsUnit from, PsUnit to)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (from == to)
    return value;
  if (units[from].dimension != units[to].dimension)
    return NAN;

  /* Through decimal, so that 69.3 MHz is exactly 69300 kHz. */
  g_ascii_formatd (digits, sizeof digits, "%.14g", value * units[from].factor / units[to].factor);
  return g_ascii_strtod (digits, NULL);
}

gboolean
ps_quantity_parse (const char *text, PsUnit unit, double *value, GError **error)
{
  g_autoptr (GString) plain = g_string_new (text);
  PsUnit given = unit;
  char *rest = NULL;

  g_string_replace (plain, "−", "-", 0);
  g_string_replace (plain, "\u00a0", " ", 0);
  if (g_str_equal (nl_langinfo (RADIXCHAR), ","))
    g_string_replace (plain, ",", ".", 0);

  double number = g_ascii_strtod (plain->str, &rest);

  if (rest == plain->str || !isfinite (number) || *rest == '.' || *rest == ',')
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("“%s” is not a number. Write it like 1366 or 0.5, without thousands "
                      "separators"),
                   text);
      return FALSE;
    }

  g_strstrip (rest);
  if ((*rest != '\0' && !ps_unit_from_symbol (rest, &given))
      || !isfinite (number = ps_unit_convert (number, given, unit)))
    {
      if (unit == PS_UNIT_NONE)
        g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("“%s” is not a plain number"), text);
      else
        g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("“%s” is not a value in %s"), text,
                     units[unit].symbol);
      return FALSE;
    }

  *value = number;
  return TRUE;
}

char *
ps_number_format (double value, guint max_decimals)
{
  char format[16];
  char digits[400]; /* the largest double has 309 */

  g_snprintf (format, sizeof format, "%%.%uf", MIN (max_decimals, 17));
  g_ascii_formatd (digits, sizeof digits, format, value);
  if (strchr (digits, '.') != NULL)
    {
      char *end = digits + strlen (digits) - 1;

      while (*end == '0')
        end--;
      end[*end == '.' ? 0 : 1] = '\0';
    }
  return g_strdup (g_str_equal (digits, "-0") ? "0" : digits);
}

char *
ps_quantity_format (double value, PsUnit unit, guint max_decimals)
{
  if (isnan (value))
    return g_strdup ("–");

  g_autofree char *number = ps_number_format (value, max_decimals);
  GString *text = g_string_new (number);

  if (g_str_equal (nl_langinfo (RADIXCHAR), ","))
    g_string_replace (text, ".", ",", 1);
  if (unit != PS_UNIT_NONE && unit != PS_UNIT_DEGREES)
    g_string_append_c (text, ' ');
  g_string_append (text, units[unit].symbol);
  return g_string_free (text, FALSE);
}
