#include "board/read/code/trace/ps-wait-line.h"

#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

/* No panel waits this many seconds. */
#define MOST_SECONDS 5

gboolean
ps_wait_line_starts (const PsToken *at)
{
  return at->kind == PS_TOKEN_WORD
         && ps_name_matches (at->text, "^(m?delay|wait|sleep)(_?[mu]s)?$");
}

double
ps_wait_unit_get_ms (const char *unit)
{
  static const struct
  {
    const char *pattern;
    double ms;
  } units[] = {
    { "^ns$", 1e-6 }, { "^(u|µ|μ)s(ec)?$", 1e-3 }, { "^ms(ec)?$", 1 }, { "^s(ec)?$", 1e3 },
    { "^min$", 6e4 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    if (ps_name_matches (unit, units[i].pattern))
      return units[i].ms;
  return NAN;
}

double
ps_wait_guess_sleep_ms (const char *word, double time, guint line, PsCodeTrace *trace)
{
  gboolean is_seconds = g_str_equal (word, "sleep") && time <= MOST_SECONDS;

  ps_code_trace_remark (trace, PS_TRUST_DOUBTFUL, line,
                        is_seconds ? _ ("%s names no unit, and was taken to count seconds.")
                                   : _ ("%s names no unit, and was taken to count milliseconds."),
                        word);
  return is_seconds ? 1000 * time : time;
}

double
ps_wait_line_read_ms (const PsToken *at, const PsToken *end, PsCodeTrace *trace)
{
  g_autofree char *text = ps_token_spell (at + 1, end);
  char *unit;
  double time;

  if (!ps_name_matches (
          text, "^[(,:= ]*(0x[0-9a-f]+|0|[1-9]\\d*|\\d+\\.\\d+) ?((µ|μ)?[mnus][a-z]*)?[); ]*$"))
    return NAN;
  time = g_ascii_strtod (text + strcspn (text, G_CSET_DIGITS), &unit);
  unit += *unit == ' ';
  unit[strcspn (unit, "); ")] = '\0';
  if (*unit != '\0')
    return time * ps_wait_unit_get_ms (unit);
  if (g_ascii_strcasecmp (at->text, "sleep") == 0)
    return ps_wait_guess_sleep_ms (at->text, time, at->line, trace);
  return ps_name_matches (at->text, "us$") ? time / 1000 : time;
}
