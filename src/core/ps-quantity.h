/* Numbers with units, as people type and read them. */
#pragma once

#include <glib.h>

typedef enum
{
  PS_UNIT_NONE,
  PS_UNIT_PIXELS,
  PS_UNIT_LINES,
  PS_UNIT_CLOCKS,
  PS_UNIT_BITS,
  PS_UNIT_BYTES,
  PS_UNIT_PERCENT,
  PS_UNIT_UI,
  PS_UNIT_HZ,
  PS_UNIT_KHZ,
  PS_UNIT_MHZ,
  PS_UNIT_GHZ,
  PS_UNIT_PS,
  PS_UNIT_NS,
  PS_UNIT_US,
  PS_UNIT_MS,
  PS_UNIT_S,
  PS_UNIT_HOURS,
  PS_UNIT_UM,
  PS_UNIT_MM,
  PS_UNIT_CM,
  PS_UNIT_M,
  PS_UNIT_INCH,
  PS_UNIT_FEET,
  PS_UNIT_MV,
  PS_UNIT_V,
  PS_UNIT_UA,
  PS_UNIT_MA,
  PS_UNIT_A,
  PS_UNIT_MW,
  PS_UNIT_W,
  PS_UNIT_OHM,
  PS_UNIT_KOHM,
  PS_UNIT_PF,
  PS_UNIT_KBIT_S,
  PS_UNIT_MBIT_S,
  PS_UNIT_GBIT_S,
  PS_UNIT_NITS,
  PS_UNIT_GRAMS,
  PS_UNIT_G_FORCE,
  PS_UNIT_CELSIUS,
  PS_UNIT_DEGREES,
} PsUnit;

const char *ps_unit_get_symbol (PsUnit unit);
/* NAN if the units measure different things. */
double ps_unit_convert (double value, PsUnit from, PsUnit to);

/* Reads "200", "0.2 s" or "0x615c" as a value in @unit. A decimal comma is taken only in a locale
 * that uses one, since elsewhere "1,366" could mean either of two numbers. */
gboolean ps_quantity_parse (const char *text, PsUnit unit, double *value, GError **error);
/* For people: "69.3 MHz", with the locale's decimal mark. NAN is a dash. */
char *ps_quantity_format (double value, PsUnit unit, guint max_decimals);
/* For files and programs: "69.3" in every locale, without trailing zeros. */
char *ps_number_format (double value, guint max_decimals);
