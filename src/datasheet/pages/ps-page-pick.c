#include "datasheet/pages/ps-page-pick.h"

#include "datasheet/pages/ps-page-layout.h"
#include "datasheet/tables/ps-table-figure.h"

#include <string.h>

/* A click may miss a word by this much. */
#define REACH_POINTS 1.5

PsBox
ps_page_find_word (const PsPdfPage *page, double x, double y)
{
  PsBox reach = { x - REACH_POINTS, y - REACH_POINTS, x + REACH_POINTS, y + REACH_POINTS };
  PsBox found = { 0 };

  for (guint i = 0; i < page->words->len; i++)
    {
      PsBox box = g_array_index (page->words, PsWord, i).box;

      /* A watermark lies over many words. */
      if (box.left <= reach.right && box.right >= reach.left && box.top <= reach.bottom
          && box.bottom >= reach.top
          && (ps_box_is_empty (found) || ps_box_get_height (box) < ps_box_get_height (found)))
        found = box;
    }
  return found;
}

char *
ps_page_pick_text (const PsPdfPage *page, PsBox box)
{
  g_autofree char *text = ps_page_dup_text (page, &box);

  g_strstrip (g_strdelimit (text, "\n", ' '));
  return *text != '\0' ? g_steal_pointer (&text) : NULL;
}

/* The symbol of the unit that @word names, or NULL. */
static const char *
find_unit (const char *word)
{
  g_autofree char *bare = g_strstrip (g_strdelimit (g_strdup (word), "()[],;.", ' '));
  g_autofree char *one = g_strconcat ("1 ", bare, NULL);
  double value = NAN;

  if (*bare == '\0' || g_ascii_isdigit (*bare))
    return NULL;
  for (PsUnit unit = PS_UNIT_NONE + 1; unit <= PS_UNIT_DEGREES; unit++)
    if (ps_quantity_parse (one, unit, &value, NULL) && value == 1)
      return ps_unit_get_symbol (unit);

  /* "usec" or "Volt". Shorter spellings, and those of counts, are also words and symbols. */
  PsUnit spelled = PS_UNIT_NONE;

  return strlen (bare) > 2 && ps_table_figure_parse_unit (bare, &spelled)
                 && spelled != PS_UNIT_CLOCKS && spelled != PS_UNIT_LINES
             ? ps_unit_get_symbol (spelled)
             : NULL;
}

/* The nearest to the right, where tables have their units; failing that, one in brackets in the
 * row's label. */
static const char *
find_unit_in_row (const PsPdfPage *page, PsBox box)
{
  const char *found = NULL;
  double nearest = INFINITY;

  for (guint i = 0; i < page->words->len; i++)
    {
      const PsWord *word = &g_array_index (page->words, PsWord, i);
      double middle = ps_box_get_middle (word->box);
      gboolean follows = word->box.left > (box.left + box.right) / 2;
      double distance =
          follows ? word->box.left - box.right : page->width + box.left - word->box.right;

      if (middle < box.top || middle > box.bottom || distance >= nearest
          || !(follows || strpbrk (word->text, "([") != NULL))
        continue;

      const char *symbol = find_unit (word->text);

      if (symbol != NULL)
        {
          found = symbol;
          nearest = distance;
        }
    }
  return found;
}

char *
ps_page_pick_number (const PsPdfPage *page, PsBox box, PsUnit unit)
{
  g_autofree char *text = ps_page_pick_text (page, box);
  g_autoptr (GString) plain = g_string_new (text);
  g_autoptr (GMatchInfo) match = NULL;
  /* A comma before three digits could be either mark, so "1,366" is no number here. */
  g_autoptr (GRegex) regex = g_regex_new ("^[^0-9+.-]*(?<![A-Za-z])(?:\\+|(-))?([0-9]+(?:\\.[0-9]+|"
                                          ",[0-9]{1,2}|(?<=\\b0),[0-9]+)?|\\.[0-9]+)"
                                          " ?([^0-9]*|cd/m2)$",
                                          0, 0, NULL);

  g_string_replace (plain, "−", "-", 0);
  g_string_replace (plain, "–", "-", 0);
  g_string_replace (plain, "－", "-", 0);
  if (!g_regex_match (regex, plain->str, 0, &match))
    return NULL;

  g_autofree char *sign = g_match_info_fetch (match, 1);
  g_autofree char *digits = g_strdelimit (g_match_info_fetch (match, 2), ",", '.');
  g_autofree char *rest = g_match_info_fetch (match, 3);
  gboolean has_own = *g_strstrip (g_strdelimit (rest, "()[],;.*", ' ')) != '\0';
  const char *symbol = has_own ? find_unit (rest) : find_unit_in_row (page, box);

  /* Letters that are no unit of ours may be one all the same, such as the K of "20K". */
  if (has_own && symbol == NULL)
    symbol = rest;
  else if (unit == PS_UNIT_NONE && !has_own)
    symbol = NULL;
  return g_strconcat (sign, digits, symbol != NULL ? " " : NULL, symbol, NULL);
}
