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

  /* Fortran writes D for E. Without a decimal mark or a sign, 1D5 is rather hexadecimal. */
  if (G_UNLIKELY (*at >= 'D')
      && (*at == 'e' || *at == 'E'
          || ((*at == 'D' || *at == 'd')
              && (number->mark != '\0' || at[1] == '+' || at[1] == '-'))))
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

/* Whether @text is one of the symbols for a second, perhaps with a full stop. */
static gboolean
ps_is_second_symbol (const char *text)
{
  static const char *const symbols[] = { "s", "sec", "secs", "sek", "seg", "с", "сек", "秒", "초" };
  gsize length = strlen (text) - g_str_has_suffix (text, ".");

  for (guint i = 0; i < G_N_ELEMENTS (symbols); i++)
    if (strlen (symbols[i]) == length && g_ascii_strncasecmp (text, symbols[i], length) == 0)
      return TRUE;
  return FALSE;
}

/* Whether @text is the word for a second, in whatever number and case. */
static gboolean
ps_is_second_word (const char *text)
{
  static const char *const stems[] = { "second",  "sekund", "sekunt", "segund",
                                       "ssegund", "secund", "saniye", "секунд" };

  for (guint i = 0; i < G_N_ELEMENTS (stems); i++)
    if (g_ascii_strncasecmp (text, stems[i], strlen (stems[i])) == 0)
      {
        const char *ending = text + strlen (stems[i]);

        return strlen (ending) <= 2 && strpbrk (ending, "_ " G_CSET_DIGITS) == NULL;
      }
  return FALSE;
}

double
ps_number_parse_time_unit (const char *text)
{
  static const struct
  {
    const char *prefixes[12];
    double unit_s;
  } units[] = {
    { { "" }, 1 },
    { { "m", "milli", "mili", "м", "милли", "毫", "ミリ", "밀리" }, 1e-3 },
    { { "u", "µ", "μ", "\xb5", "micro", "mikro", "мк", "микро", "微", "マイクロ", "마이크로" },
      1e-6 },
    { { "n", "nano", "н", "нано", "纳", "納", "ナノ", "나노" }, 1e-9 },
    { { "p", "pico", "piko" }, 1e-12 },
    { { "f", "femto" }, 1e-15 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    for (const char *const *prefix = units[i].prefixes; *prefix != NULL; prefix++)
      if (g_ascii_strncasecmp (text, *prefix, strlen (*prefix)) == 0
          && (ps_is_second_symbol (text + strlen (*prefix))
              || ps_is_second_word (text + strlen (*prefix))))
        return units[i].unit_s;
  return 0;
}

gboolean
ps_is_minute_unit (const char *text)
{
  static const char *const words[] = { "min",     "min.",   "mins",    "minute", "minutes",
                                       "minuten", "minuto", "minutos", "minuti", "мин",
                                       "минуты",  "分",     "分钟",    "分鐘",   "분" };

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strcasecmp (text, words[i]) == 0)
      return TRUE;
  return FALSE;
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

  const char *pattern = *at != '\0' && at[1] == ':' ? "0:00:00" : "00:00:00";
  /* A spreadsheet shows minutes and seconds as 05:00.25. */
  gboolean hourless = strlen (at) > 5 && at[2] == ':' && (at[5] == '.' || at[5] == ',');

  at = ps_timestamp_scan_groups (at, hourless ? "00:00" : pattern, parts + hourless);
  if (at != NULL && (*at == '.' || *at == ','))
    at = ps_number_scan (at, TRUE, &fraction);
  else if (at != NULL && *at == ':' && strspn (at + 1, G_CSET_DIGITS) == 3)
    {
      at = ps_number_scan (at + 1, FALSE, &fraction);
      fraction = (PsNumber){ fraction.value / 1000, .last_place = -3 };
    }
  if (at != NULL
      && (g_ascii_strncasecmp (at, " AM", 3) == 0 || g_ascii_strncasecmp (at, " PM", 3) == 0))
    {
      parts[0] = parts[0] % 12 + 12 * (g_ascii_toupper (at[1]) == 'P');
      at += 3;
    }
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
