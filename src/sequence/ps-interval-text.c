/* The line becomes a string with a letter for each token, and a table gives that its meaning. */
#include "sequence/ps-interval-text.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-sequence-edit.h"

#include <string.h>

#define MAX_TOKENS 24

/* Besides these, 'n' is a number and 'N' the name. A space stands for nothing. */
static const struct
{
  const char *text;
  char token;
} signs[] = {
  { "<=", '<' }, { "=<", '<' }, { "<", '<' },  { "≤", '<' },   { "≦", '<' },  { "⩽", '<' },
  { "＜", '<' }, { ">=", '>' }, { "=>", '>' }, { ">", '>' },   { "≥", '>' },  { "≧", '>' },
  { "⩾", '>' },  { "＞", '>' }, { "=", '=' },  { "...", '~' }, { "..", '~' }, { "…", '~' },
  { "~", '~' },  { "～", '~' }, { "〜", '~' }, { "---", '-' }, { "--", '-' }, { "-", '-' },
  { "–", '-' },  { "—", '-' },  { "−", '-' },  { ",", ',' },   { ";", ',' },  { "，", ',' },
  { ":", ' ' },  { "/", ' ' },  { "|", ' ' },  { "(", ' ' },   { ")", ' ' },  { "[", ' ' },
  { "]", ' ' },
};

static const struct
{
  const char *text;
  char token;
} keywords[] = {
  { "min", 'l' },     { "minimum", 'l' }, { "typ", 't' },  { "typical", 't' },     { "max", 'h' },
  { "maximum", 'h' }, { "to", '~' },      { "best", 'b' }, { "recommended", 'b' },
};

static const struct
{
  const char *text;
  double ms;
} units[] = {
  { "ms", 1 },    { "msec", 1 },  { "s", 1e3 },     { "sec", 1e3 }, { "us", 1e-3 },
  { "µs", 1e-3 }, { "μs", 1e-3 }, { "usec", 1e-3 }, { "ns", 1e-6 },
};

/* The first that fits is taken. Each number is the low, typical or high limit, or the value. */
static const struct
{
  const char *tokens;
  const char *meanings;
} phrases[] = {
  { "n<N<n", "lh" }, { "n>N>n", "hl" }, { "n<N", "l" },  { "n>N", "h" },   { "=n~n", "lh" },
  { "=n-n", "lh" },  { "=nl", "l" },    { "=nt", "t" },  { "=nh", "h" },   { "=n", "v" },
  { ">n", "l" },     { "<n", "h" },     { "ln", "l" },   { "tn", "t" },    { "hn", "h" },
  { "l=n", "l" },    { "t=n", "t" },    { "h=n", "h" },  { "nl", "l" },    { "nt", "t" },
  { "nh", "h" },     { "n~n", "lh" },   { "n-n", "lh" }, { "nnn", "lth" }, { "nn-", "lt" },
  { "-nn", "th" },   { "n--", "l" },    { "-n-", "t" },  { "--n", "h" },   { "---", "" },
  { "nn", "lh" },    { "n-", "l" },     { "n~", "l" },   { "-n", "h" },    { "~n", "h" },
  { "N", "" },       { ",", "" },       { "b", "" },
};

typedef struct
{
  char tokens[MAX_TOKENS + 1];
  double numbers[MAX_TOKENS];
  double units_ms[MAX_TOKENS]; /* 0 where none was written */
  guint count;
  gboolean other_units; /* than ms */
  const char *name_start;
  const char *name_end;
} Line;

static gboolean
ps_refuse_line (GError **error)
{
  g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("Write the limits like T3 >= 200, T6 <= 10 or T1 0.5..10 ms"));
  return FALSE;
}

static char
ps_line_get_last (const Line *self)
{
  return self->count > 0 ? self->tokens[self->count - 1] : '\0';
}

static gboolean
ps_line_add (Line *self, char token, GError **error)
{
  if (self->count == MAX_TOKENS)
    return ps_refuse_line (error);
  self->tokens[self->count++] = token;
  return TRUE;
}

/* The end of the number at @at, or NULL. A dash that touches what is before it is no sign. */
static const char *
ps_find_number_end (const char *text, const char *at)
{
  const char *end = at;

  if (at == text || !g_ascii_isalnum (at[-1]))
    end += *at == '-' || *at == '+' ? 1 : g_str_has_prefix (at, "−") ? strlen ("−") : 0;
  if (!g_ascii_isdigit (end[*end == '.']))
    return NULL;
  while (g_ascii_isdigit (*end) || ((*end == '.' || *end == ',') && g_ascii_isdigit (end[1])))
    end++;
  return end;
}

static int
ps_find_sign (const char *at)
{
  for (guint i = 0; i < G_N_ELEMENTS (signs); i++)
    if (g_str_has_prefix (at, signs[i].text))
      return (int) i;
  return -1;
}

/* A unit also counts for the numbers before it, back to a comma or to "best". */
static gboolean
ps_line_add_unit (Line *self, double unit_ms)
{
  gboolean used = FALSE;

  for (guint i = self->count; i > 0 && strchr (",b", self->tokens[i - 1]) == NULL; i--)
    if (self->tokens[i - 1] == 'n' && self->units_ms[i - 1] == 0)
      {
        self->units_ms[i - 1] = unit_ms;
        used = TRUE;
      }
  self->other_units |= used && unit_ms != 1;
  return used;
}

static gboolean
ps_word_is (const char *start, const char *end, const char *word)
{
  return (gsize) (end - start) == strlen (word)
         && g_ascii_strncasecmp (start, word, strlen (word)) == 0;
}

/* Returns the end of the word, or NULL. */
static const char *
ps_line_add_word (Line *self, const char *start, GError **error)
{
  const char *end = start;

  while (g_unichar_isalpha (g_utf8_get_char (end)))
    end = g_utf8_next_char (end);
  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    if (ps_word_is (start, end, units[i].text) && !g_ascii_isdigit (*end)
        && (ps_line_add_unit (self, units[i].ms) || ps_line_get_last (self) == '-'))
      return end;
  for (guint i = 0; i < G_N_ELEMENTS (keywords); i++)
    if (ps_word_is (start, end, keywords[i].text) && *end != '_'
        && (keywords[i].token != '~' || ps_line_get_last (self) == 'n'))
      return ps_line_add (self, keywords[i].token, error) ? end + (*end == '.') : NULL;

  while (*end != '\0' && !g_unichar_isspace (g_utf8_get_char (end))
         && (*end == '-' || ps_find_sign (end) < 0))
    end = g_utf8_next_char (end);
  if (ps_line_get_last (self) != 'N')
    {
      /* After a number it would be a unit, such as frames, and must not pass for the name. */
      if (self->name_start != NULL
          || (self->count > 0 && strchr ("<>", ps_line_get_last (self)) == NULL))
        {
          g_autofree char *word = g_strndup (start, end - start);

          g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("“%s” is no unit of time. Use s, ms, us or ns"), word);
          return NULL;
        }
      self->name_start = start;
      if (!ps_line_add (self, 'N', error))
        return NULL;
    }
  self->name_end = end;
  return end;
}

static gboolean
ps_line_scan (Line *self, const char *text, const char *at, GError **error)
{
  while (at != NULL && *at != '\0')
    {
      const char *end = ps_find_number_end (text, at);
      int sign = ps_find_sign (at);

      if (g_unichar_isspace (g_utf8_get_char (at)))
        at = g_utf8_next_char (at);
      else if (end != NULL)
        {
          g_autofree char *digits = g_strndup (at, end - at);

          if (!ps_line_add (self, 'n', error)
              || !ps_quantity_parse (digits, PS_UNIT_NONE, &self->numbers[self->count - 1], error))
            return FALSE;
          at = end;
        }
      else if (sign >= 0)
        {
          if (signs[sign].token != ' ' && !ps_line_add (self, signs[sign].token, error))
            return FALSE;
          at += strlen (signs[sign].text);
        }
      else
        at = ps_line_add_word (self, at, error);
    }
  return at != NULL;
}

static gboolean
ps_line_store (const Line *self, guint at, double *slot_ms, GError **error)
{
  if (!isnan (*slot_ms))
    return ps_refuse_line (error);
  if (self->units_ms[at] == 0 && self->other_units && self->numbers[at] != 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("Not every time here is in ms, so give each its unit"));
      return FALSE;
    }
  *slot_ms = ps_sequence_round_ms (self->numbers[at] * self->units_ms[at]
                                   + (self->units_ms[at] == 0 ? self->numbers[at] : 0));
  return TRUE;
}

static gboolean
ps_line_read (const Line *self, PsIntervalText *result, GError **error)
{
  PsLimits *limits = &result->required_ms;

  for (guint at = 0; at < self->count;)
    {
      guint i = 0;

      while (i < G_N_ELEMENTS (phrases) && !g_str_has_prefix (self->tokens + at, phrases[i].tokens))
        i++;
      if (i == G_N_ELEMENTS (phrases))
        return ps_refuse_line (error);
      if (self->tokens[at] == 'b')
        limits = &result->recommended_ms;

      const char *meaning = phrases[i].meanings;

      for (const char *token = phrases[i].tokens; *token != '\0'; token++, at++)
        {
          double *slot_ms = *meaning == 'l'   ? &limits->min
                            : *meaning == 't' ? &limits->typ
                            : *meaning == 'h' ? &limits->max
                                              : &result->value_ms;

          if (*token == 'n' && !ps_line_store (self, at, slot_ms, error))
            return FALSE;
          meaning += *token == 'n';
        }
    }
  return isnan (result->recommended_ms.typ) || ps_refuse_line (error);
}

gboolean
ps_interval_text_parse (PsIntervalText *self, const char *text, const char *known_name,
                        GError **error)
{
  Line line = { 0 };
  const char *at = text;

  *self = (PsIntervalText){ NULL, PS_LIMITS_UNKNOWN, PS_LIMITS_UNKNOWN, NAN };
  if (!g_utf8_validate (text, -1, NULL))
    return ps_refuse_line (error);
  if (known_name != NULL && g_str_has_prefix (text, known_name)
      && strchr (" ,", text[strlen (known_name)]) != NULL)
    {
      at += strlen (known_name);
      line = (Line){ .tokens = "N", .count = 1, .name_start = text, .name_end = at };
    }
  if (!ps_line_scan (&line, text, at, error) || !ps_line_read (&line, self, error)
      || !ps_sequence_check_limits (self->required_ms, error)
      || !ps_sequence_check_limits (self->recommended_ms, error))
    return FALSE;
  if (line.name_start != NULL)
    self->name = g_strndup (line.name_start, line.name_end - line.name_start);
  return TRUE;
}

void
ps_interval_text_clear (PsIntervalText *self)
{
  g_clear_pointer (&self->name, g_free);
}

static void
ps_append_limits (GString *line, const char *lead, PsLimits limits)
{
  g_autofree char *min = ps_number_format (limits.min, PS_SEQUENCE_DECIMALS);
  g_autofree char *max = ps_number_format (limits.max, PS_SEQUENCE_DECIMALS);

  if (!isnan (limits.min) && !isnan (limits.max))
    g_string_append_printf (line, "%s %s..%s ms", lead, min, max);
  else if (!isnan (limits.min))
    g_string_append_printf (line, "%s >= %s ms", lead, min);
  else if (!isnan (limits.max))
    g_string_append_printf (line, "%s <= %s ms", lead, max);
}

char *
ps_interval_format_line (const PsInterval *interval)
{
  GString *line = g_string_new (interval->name);
  g_autofree char *typ = ps_number_format (interval->required_ms.typ, PS_SEQUENCE_DECIMALS);

  ps_append_limits (line, "", interval->required_ms);
  if (!isnan (interval->required_ms.typ))
    g_string_append_printf (line, ", typ %s ms", typ);
  ps_append_limits (line, ", best", interval->recommended_ms);
  return g_string_free (line, FALSE);
}
