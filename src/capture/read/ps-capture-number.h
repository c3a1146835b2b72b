/* Numbers as instruments and spreadsheets write them, whatever the locale. */
#pragma once

#include <glib.h>

typedef struct
{
  double value;
  char mark;           /* its decimal mark; '\0' if it has none */
  gboolean scientific; /* it has an exponent */
  int last_place;      /* the power of ten of its last digit */
} PsNumber;

typedef struct
{
  gint64 seconds;
  double fraction_s;
  int last_place;
  gboolean dateless; /* the seconds count from some midnight */
} PsTimestamp;

/* Reads a number at @text and returns what follows it; NULL if there is none. A comma is a decimal
 * mark only if @decimal_comma. */
const char *ps_number_scan (const char *text, gboolean decimal_comma, PsNumber *number);
/* A sample rate such as "500 kHz" or "1.5GSa/s", in Hz; 0 if it is not one. */
double ps_number_parse_rate (const char *text);
/* The seconds in a unit such as "ms" or "microseconds"; 0 if it is not one. */
double ps_number_parse_time_unit (const char *text);
/* Apart from the other units, since in the heading of a channel "min" is a minimum. */
gboolean ps_is_minute_unit (const char *text);
/* Reads an ISO 8601 date and time, or a time of day, to its last digit. Returns what follows it, or
 * NULL. @text must be one cell. */
const char *ps_timestamp_scan (const char *text, PsTimestamp *timestamp);
