#include "capture/read/ps-csv-cell.h"

#include <math.h>
#include <string.h>

#define MAX_NUMBER_BYTES 64

static const struct
{
  const char *words; /* each between two bars */
  PsCellKind kind;
  double value;
} marks[] = {
  { "|x|z|u|nan|n/a|#n/a|na|null|none|-|--|---|----|?|*|****|1.#ind|1.#qnan|stx|hiz|1'bx|1'bz|",
    PS_CELL_UNKNOWN },
  /* The second ∞ is that of GBK. */
  { "|∞|\xa1\xde|inf|infinity|1.#inf|1.#inf00|unendlich|infini|infinito|oneindig|бесконечность|"
    "正无穷大|ol|o.l|o.l.|0l|ovl|ovld|ovf|over|overload|overrange|over range|over-range|overflow|",
    PS_CELL_ABOVE },
  { "|负无穷大|under|underrange|under range|under-range|underflow|", PS_CELL_BELOW },
  { "|h|hi|high|on|true|wahr|vrai|verdadero|vero|st1|1'b1|1'h1|'1'|", PS_CELL_LEVEL, 1 },
  { "|l|lo|low|off|false|falsch|faux|falso|st0|1'b0|1'h0|'0'|", PS_CELL_LEVEL, 0 },
};

static const struct
{
  const char *symbol;
  int exponent;
} prefixes[] = {
  { "", 0 },   { "m", -3 },  { "u", -6 },  { "µ", -6 }, { "μ", -6 }, { "\xb5", -6 },
  { "n", -9 }, { "p", -12 }, { "f", -15 }, { "k", 3 },  { "м", -3 },
};

static gsize
ps_skip_space (const char *at)
{
  static const char *const spaces[] = { " ", "\u00a0", "\u2009", "\u202f", "\xa0", "'" };

  for (guint i = 0; i < G_N_ELEMENTS (spaces); i++)
    if (g_str_has_prefix (at, spaces[i]))
      return strlen (spaces[i]);
  return 0;
}

/* Copies @text without the spaces that group its digits by three, as in "1 250.000 5". Of a point
 * and a comma, the first groups them too. */
static void
ps_ungroup_digits (const char *text, char *out)
{
  const char *grouping =
      strchr (text, '.') != NULL && strchr (text, ',') != NULL ? strpbrk (text, ".,") : "";
  gboolean fraction = FALSE;
  guint digits = 0;

  while (*text != '\0')
    {
      gsize space = digits > 0 && digits <= 3 ? (*text == *grouping ? 1 : ps_skip_space (text)) : 0;
      gsize next = space > 0 ? strspn (text + space, "0123456789") : 0;

      if (fraction ? digits == 3 && next > 0 && next <= 3 : next == 3)
        {
          text += space;
          digits = 0;
        }
      fraction = fraction || *text == '.' || *text == ',';
      digits = g_ascii_isdigit (*text) ? digits + 1 : 0;
      *out++ = *text++;
    }
  *out = '\0';
}

static gboolean
ps_is_volts (const char *symbol)
{
  static const char *const symbols[] = { "V", "VDC", "V DC", "volt", "volts", "В" };

  for (guint i = 0; i < G_N_ELEMENTS (symbols); i++)
    if (g_ascii_strcasecmp (symbol, symbols[i]) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
ps_cell_apply_unit (PsCsvCell *self, const char *symbol)
{
  if (ps_is_minute_unit (symbol))
    {
      self->unit = PS_CELL_UNIT_TIME;
      self->number.value *= 60;
      self->number.last_place += 2;
      return TRUE;
    }

  double unit_s = ps_number_parse_time_unit (symbol);
  int exponent = unit_s > 0 ? (int) lround (log10 (unit_s)) : 0;

  self->unit = unit_s > 0 ? PS_CELL_UNIT_TIME : PS_CELL_UNIT_NONE;
  for (guint i = 0; i < G_N_ELEMENTS (prefixes) && self->unit == PS_CELL_UNIT_NONE; i++)
    {
      if (!g_str_has_prefix (symbol, prefixes[i].symbol))
        continue;

      const char *base = symbol + strlen (prefixes[i].symbol);

      exponent = prefixes[i].exponent;
      if (*base == '\0')
        self->unit = PS_CELL_UNIT_PREFIX;
      else if (ps_is_volts (base))
        self->unit = PS_CELL_UNIT_VOLTS;
      else if (g_str_equal (base, "A") || g_str_equal (base, "W"))
        self->unit = PS_CELL_UNIT_CURRENT;
    }
  self->number.value = exponent < 0 ? self->number.value / pow (10, -exponent)
                                    : self->number.value * pow (10, exponent);
  self->number.last_place += exponent;
  return self->unit != PS_CELL_UNIT_NONE;
}

static gboolean
ps_cell_read_quantity (PsCsvCell *self, const char *text)
{
  char plain[MAX_NUMBER_BYTES] = "";

  ps_ungroup_digits (text, plain);

  const char *end = ps_number_scan (plain, TRUE, &self->number);

  return end != NULL && (*end == '\0' || ps_cell_apply_unit (self, end + ps_skip_space (end)));
}

/* A word in place of a number, which may keep the number's sign and its unit. */
static PsCsvCell
ps_cell_read_mark (const char *text)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  gsize sign = g_str_has_prefix (lower, "−") ? strlen ("−") : strchr ("+-", *lower) != NULL;

  if (g_str_has_suffix (lower, " v"))
    lower[strlen (lower) - 2] = '\0';
  if (lower[sign] == '\0' || lower[sign] == '-')
    sign = 0;

  g_autofree char *word = g_strconcat ("|", lower + sign, "|", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (strstr (marks[i].words, word) != NULL)
      return marks[i].kind == PS_CELL_ABOVE && sign > 0 && *lower != '+'
                 ? (PsCsvCell){ PS_CELL_BELOW }
                 : (PsCsvCell){ marks[i].kind, { marks[i].value } };
  if (strlen (text) > 2 && text[strspn (text, "+>")] == '\0')
    return (PsCsvCell){ PS_CELL_ABOVE };
  return (PsCsvCell){ strlen (text) > 2 && text[strspn (text, "<")] == '\0' ? PS_CELL_BELOW
                                                                            : PS_CELL_TEXT };
}

PsCsvCell
ps_cell_parse (const char *text)
{
  static const char *const bounds[] = { ">", "<", "≥", "≤" };
  PsCsvCell self = { PS_CELL_NUMBER };

  if (*text == '\0')
    return (PsCsvCell){ PS_CELL_EMPTY };
  if (strlen (text) >= MAX_NUMBER_BYTES || strchr (text, '|') != NULL)
    return (PsCsvCell){ PS_CELL_TEXT };
  if (ps_cell_read_quantity (&self, text))
    return self;
  for (guint i = 0; i < G_N_ELEMENTS (bounds); i++)
    {
      const char *bound = g_str_has_prefix (text, bounds[i]) ? text + strlen (bounds[i]) : NULL;

      if (bound != NULL && ps_cell_read_quantity (&self, bound + (*bound == ' ')))
        return (PsCsvCell){ i % 2 == 0 ? PS_CELL_ABOVE : PS_CELL_BELOW };
    }

  const char *end = ps_timestamp_scan (text, &self.stamp);

  if (end != NULL && *end == '\0')
    return (PsCsvCell){ PS_CELL_STAMP, .stamp = self.stamp };
  return ps_cell_read_mark (text);
}

PsCellUnit
ps_cell_parse_unit (const char *text)
{
  PsCsvCell self = { PS_CELL_NUMBER };

  return ps_cell_apply_unit (&self, text) && self.unit != PS_CELL_UNIT_PREFIX ? self.unit
                                                                              : PS_CELL_UNIT_NONE;
}
