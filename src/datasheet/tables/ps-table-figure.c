#include "datasheet/tables/ps-table-figure.h"

#include "datasheet/text/ps-sheet.h"

#include <math.h>
#include <string.h>

#define MAX_FIGURE_LENGTH 40

/* Lower case, between spaces. */
static const struct
{
  PsUnit unit;
  const char *spellings;
} units[] = {
  { PS_UNIT_CLOCKS, " tclock tclk tc tck clk clks clock clocks dclk tdclk pclk tpclk tcph pixel "
                    "pixels dot dots dotclk tdck tclkin ck dck dclks pclks dotclock tcl tp " },
  { PS_UNIT_LINES, " tline line lines th thp h hs hsync hsd hsyncs tlines h-line hline " },
  { PS_UNIT_PERCENT, " % %rh " },
  { PS_UNIT_UI, " ui ul " },
  { PS_UNIT_HZ, " hz fps " },
  { PS_UNIT_KHZ, " khz " },
  { PS_UNIT_MHZ, " mhz " },
  { PS_UNIT_PS, " ps " },
  { PS_UNIT_NS, " ns nsec " },
  { PS_UNIT_US, " us µs usec µsec " },
  { PS_UNIT_MS, " ms msec " },
  { PS_UNIT_S, " s sec second seconds " },
  { PS_UNIT_HOURS, " hr hrs hour hours " },
  { PS_UNIT_UM, " um µm " },
  { PS_UNIT_MM, " mm " },
  { PS_UNIT_MV, " mv mvp-p mvpp " },
  { PS_UNIT_V, " v volt volts vdc " },
  { PS_UNIT_UA, " ua µa " },
  { PS_UNIT_MA, " ma marms " },
  { PS_UNIT_A, " a amp arms " },
  { PS_UNIT_MW, " mw " },
  { PS_UNIT_W, " w watt watts " },
  { PS_UNIT_MBIT_S, " mbps mbit/s " },
  { PS_UNIT_NITS, " cd/m2 cd/m cd/ ed/m2 nit nits " },
  { PS_UNIT_GRAMS, " g gram grams " },
  { PS_UNIT_CELSIUS, " °c oc degc ℃ 'c " },
  { PS_UNIT_DEGREES, " deg degree degrees ° " },
};

gboolean
ps_table_figure_parse_unit (const char *text, PsUnit *unit)
{
  char key[MAX_FIGURE_LENGTH + 3] = " ";
  gsize length = 1;

  for (const char *at = text; *at != '\0'; at++)
    {
      if (length > MAX_FIGURE_LENGTH)
        return FALSE;
      if (strchr ("[]()._ ", *at) == NULL)
        key[length++] = g_ascii_tolower (*at);
    }
  key[length] = ' ';

  for (guint i = 0; length > 1 && i < G_N_ELEMENTS (units); i++)
    if (strstr (units[i].spellings, key) != NULL)
      {
        *unit = units[i].unit;
        return TRUE;
      }
  return FALSE;
}

static double
read_digits (char *digits, gboolean *mended)
{
  g_autoptr (GString) number = g_string_new (NULL);
  gboolean grouped = strchr (digits, ',') != NULL
                     && ps_sheet_matches ("^[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?$", digits);

  *mended = strpbrk (digits, "OolI") != NULL;
  g_strdelimit (digits, "Oo", '0');
  g_strdelimit (digits, "lI", '1');
  for (const char *at = digits; *at != '\0'; at++)
    if (*at != ',' || !grouped)
      g_string_append_c (number, *at == ',' ? '.' : *at);

  char *end = NULL;
  double value = g_ascii_strtod (number->str, &end);

  return *end == '\0' ? value : NAN;
}

static gboolean
parse_number (const char *text, PsTableFigure *figure)
{
  g_autoptr (GMatchInfo) match = NULL;
  char *end = NULL;

  /* Most figures are bare, and a regular expression costs many times more than this. */
  if (g_ascii_isdigit (*text) && text[strspn (text, G_CSET_DIGITS ".")] == '\0')
    {
      figure->value = g_ascii_strtod (text, &end);
      if (*end == '\0' && end[-1] != '.')
        return TRUE;
    }

  /* As a spreadsheet can write it. */
  if (strpbrk (text, "Ee") != NULL && ps_sheet_matches ("^[-+]?\\d(\\.\\d+)?e[-+]\\d\\d?$", text))
    {
      figure->value = g_ascii_strtod (text, NULL);
      return TRUE;
    }

  /* Parentheses mark a figure as provisional; after it they refer to a note. */
  if (!g_regex_match (
          ps_sheet_get_regex (
              "^[(<>≤≥]?\\s?([-+]?(?-i:[Ol]?[.,]?\\d[\\dOol]*|\\d)(?:[.,](?-i:[\\dOol]+))*)\\)?"
              "\\s?(k(?!hz))?([^\\d()*:\\s][^()*:\\s]{0,7})?\\)?(?::1)?"
              "\\s?(\\*\\d?|\\((?:note\\s?|\\*)?\\d\\))?$"),
          text, 0, &match))
    return FALSE;

  g_autofree char *digits = g_match_info_fetch (match, 1);
  g_autofree char *kilo = g_match_info_fetch (match, 2);
  g_autofree char *unit = g_match_info_fetch (match, 3);
  g_autofree char *footnote = g_match_info_fetch (match, 4);

  figure->value =
      read_digits (digits, &figure->mended) * (kilo != NULL && *kilo != '\0' ? 1000 : 1);
  figure->starred = footnote != NULL && *footnote == '*';
  return isfinite (figure->value)
         && (unit == NULL || *unit == '\0' || ps_table_figure_parse_unit (unit, &figure->unit));
}

/* "4", "(1)" or "1,2". */
static gboolean
may_be_note (const char *text)
{
  for (text += *text == '('; *text >= '1' && *text <= '9'; text += 2)
    if (text[1] != ',')
      return text[1] == '\0' || g_str_equal (text + 1, ")");
  return FALSE;
}

PsTableFigure
ps_table_figure_parse (const char *text)
{
  PsTableFigure figure = { PS_TABLE_FIGURE_WORD };
  gboolean has_digit = strpbrk (text, G_CSET_DIGITS) != NULL;

  if (strlen (text) > MAX_FIGURE_LENGTH)
    return figure;

  if (has_digit && parse_number (text, &figure))
    {
      figure.kind = PS_TABLE_FIGURE_NUMBER;
      figure.bound = (*text == '<' || g_str_has_prefix (text, "≤"))
                     - (*text == '>' || g_str_has_prefix (text, "≥"));
      figure.may_be_note = may_be_note (text);
      return figure;
    }

  figure = (PsTableFigure){ PS_TABLE_FIGURE_WORD };
  if (ps_table_figure_parse_unit (text, &figure.unit))
    figure.kind = PS_TABLE_FIGURE_UNIT;
  else if (ps_sheet_matches ("^\\(?([-_•·ı~/ ]+|tbd|t\\.b\\.d\\.?|n/?a|∞)\\)?$", text))
    figure.kind = PS_TABLE_FIGURE_BLANK;
  else if (ps_sheet_matches (
               "^(±\\s?[\\d.]+|typ\\.?\\s?[-+]\\s?[\\d.]*|[\\d.]+\\s?[+*x]?\\s?v[a-z]{2,4}"
               "|(\\d+|t[a-z]{1,3}|v[a-z]{2,4}|gnd)\\s?[-+]\\s?([\\d.]+|[a-z]|t[a-z]{1,3}))$",
               text))
    figure.kind = PS_TABLE_FIGURE_FORMULA;
  return figure;
}
