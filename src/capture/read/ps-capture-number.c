#include "capture/read/ps-capture-number.h"

#include <math.h>
#include <string.h>

#define MAX_DIGITS 18
#define MAX_EXPONENT 9999
#define MINUS_SIGN "−"

static const double powers[] = { 1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                 1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22 };

static inline gboolean
ps_is_digit (char c)
{
  return (unsigned) (c - '0') < 10;
}

static inline const char *
ps_number_scan_sign (const char *at, gboolean *negative)
{
  if (G_UNLIKELY (*at == MINUS_SIGN[0]) && g_str_has_prefix (at, MINUS_SIGN))
    {
      *negative = TRUE;
      return at + strlen (MINUS_SIGN);
    }
  *negative = *at == '-';
  return at + (*at == '-' || *at == '+');
}

/* strtod would take most of the time that a large file needs, and knows no decimal comma. */
const char *
ps_number_scan (const char *text, gboolean decimal_comma, PsNumber *number)
{
  gboolean negative = FALSE;
  const char *at = ps_number_scan_sign (text, &negative);
  const char *start = at;
  guint64 digits = 0;
  int place = 0;

  *number = (PsNumber){ 0 };
  for (; ps_is_digit (*at); at++)
    if (digits < (guint64) powers[MAX_DIGITS])
      digits = digits * 10 + (*at - '0');
    else
      place++;

  if (*at == '.' || (*at == ',' && decimal_comma))
    for (number->mark = *at++; ps_is_digit (*at); at++)
      if (digits < (guint64) powers[MAX_DIGITS])
        {
          digits = digits * 10 + (*at - '0');
          place--;
        }
  if (at - start == (number->mark != '\0'))
    return NULL;

  if (*at == 'e' || *at == 'E')
    {
      gboolean small = FALSE;
      int exponent = 0;

      at = ps_number_scan_sign (at + 1, &small);
      if (!ps_is_digit (*at))
        return NULL;
      for (; ps_is_digit (*at); at++)
        exponent = MIN (exponent * 10 + (*at - '0'), MAX_EXPONENT);
      place += small ? -exponent : exponent;
      number->scientific = TRUE;
    }

  double scale =
      ABS (place) < (int) G_N_ELEMENTS (powers) ? powers[ABS (place)] : pow (10, ABS (place));
  double value = place < 0 || digits == 0 ? (double) digits / scale : (double) digits * scale;

  number->value = negative ? -value : value;
  number->last_place = place;
  return at;
}

double
ps_number_parse_rate (const char *text)
{
  static const char prefixes[] = "kmgt";
  PsNumber number = { 0 };
  const char *unit = ps_number_scan (text + strspn (text, " \t"), TRUE, &number);

  if (unit == NULL)
    return 0;
  unit += strspn (unit, " \t");

  const char *prefix = *unit != '\0' ? strchr (prefixes, g_ascii_tolower (*unit)) : NULL;
  double rate_hz = number.value * (prefix != NULL ? powers[3 * (prefix - prefixes + 1)] : 1);

  return rate_hz >= 1e-6 && rate_hz <= 1e15 ? rate_hz : 0;
}

double
ps_number_parse_time_unit (const char *text)
{
  static const struct
  {
    const char *names[10];
    double unit_s;
  } units[] = {
    { { "s", "sec", "secs", "second", "seconds", "sek", "sekunden", "secondes", "с", "秒" }, 1 },
    { { "ms", "msec", "millisecond", "milliseconds", "millisekunden", "millisecondes", "мс", "毫秒",
        "ミリ秒" },
      1e-3 },
    { { "us", "µs", "μs", "\xb5s", "usec", "microsecond", "microseconds", "mikrosekunden", "мкс",
        "微秒" },
      1e-6 },
    { { "ns", "nanosecond", "nanoseconds", "nsec", "нс", "纳秒" }, 1e-9 },
    { { "ps", "picosecond", "picoseconds" }, 1e-12 },
    { { "fs", "femtosecond", "femtoseconds" }, 1e-15 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    for (guint n = 0; n < G_N_ELEMENTS (units[i].names) && units[i].names[n] != NULL; n++)
      if (g_ascii_strcasecmp (text, units[i].names[n]) == 0)
        return units[i].unit_s;
  return 0;
}

/* Matches @pattern, in which 0 is any digit, and collects each group of digits. */
static const char *
ps_timestamp_scan_groups (const char *at, const char *pattern, int *groups)
{
  for (; *pattern != '\0'; pattern++, at++)
    if (*pattern == '0' && ps_is_digit (*at))
      *groups = *groups * 10 + (*at - '0');
    else if (*pattern != '0'
             && (g_ascii_toupper (*at) == *pattern || (*pattern == 'T' && *at == ' ')))
      groups++;
    else
      return NULL;
  return at;
}

/* Any other date may have its day and month either way round, so only the time of day is read. */
static const char *
ps_timestamp_scan_clock (const char *text, PsTimestamp *timestamp)
{
  gsize date = strspn (text, "0123456789./-");
  const char *at = date >= strlen ("1/1/26") && text[date] == ' ' ? text + date + 1 : text;
  int parts[3] = { 0 };
  PsNumber fraction = { 0 };

  at = ps_timestamp_scan_groups (at, *at != '\0' && at[1] == ':' ? "0:00:00" : "00:00:00", parts);
  if (at != NULL && (*at == '.' || *at == ','))
    at = ps_number_scan (at, TRUE, &fraction);
  *timestamp = (PsTimestamp){ (parts[0] * 60 + parts[1]) * 60 + parts[2], fraction.value,
                              fraction.last_place, .dateless = TRUE };
  return at;
}

const char *
ps_timestamp_scan (const char *text, PsTimestamp *timestamp)
{
  int parts[6] = { 0 };
  int zone[2] = { 0 };
  PsNumber fraction = { 0 };
  GDate date = { 0 };
  const char *at = ps_timestamp_scan_groups (text, "0000-00-00T00:00:00", parts);

  if (at == NULL)
    return ps_timestamp_scan_clock (text, timestamp);
  if (!g_date_valid_dmy (parts[2], parts[1], parts[0]))
    return NULL;
  if ((*at == '.' || *at == ',') && (at = ps_number_scan (at, TRUE, &fraction)) == NULL)
    return NULL;

  int sign = *at == '-' ? -1 : 1;

  if (*at == '+' || *at == '-')
    at = ps_timestamp_scan_groups (at + 1, "00:00", zone);
  else if (g_ascii_toupper (*at) == 'Z')
    at++;

  g_date_set_dmy (&date, parts[2], parts[1], parts[0]);

  gint64 hours = (gint64) g_date_get_julian (&date) * 24 + parts[3] - sign * zone[0];

  timestamp->seconds = (hours * 60 + parts[4] - sign * zone[1]) * 60 + parts[5];
  timestamp->fraction_s = fraction.value;
  timestamp->last_place = fraction.last_place;
  timestamp->dateless = FALSE;
  return at;
}
