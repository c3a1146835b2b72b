#include "datasheet/pages/ps-page-search.h"

#include <string.h>

static void
append_folded (GString *folded, const char *text)
{
  g_autofree char *plain = g_utf8_normalize (text, -1, G_NORMALIZE_NFKC);

  for (const char *at = plain; at != NULL && *at != '\0'; at = g_utf8_next_char (at))
    if (!g_unichar_isspace (g_utf8_get_char (at)))
      g_string_append_unichar (folded, g_unichar_tolower (g_utf8_get_char (at)));
}

/* Whether @next goes on where @word ends, and is no cell of another column or line. */
static gboolean
continues (const PsWord *word, const PsWord *next)
{
  double height = fmax (ps_box_get_height (word->box), ps_box_get_height (next->box));

  return word->writing != PS_WRITING_ACROSS
         || (fabs (ps_box_get_middle (word->box) - ps_box_get_middle (next->box)) < height
             && fabs (next->box.left - word->box.right) < height);
}

static void
search_page (const PsPdfPage *page, guint number, const char *wanted, GArray *places)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GPtrArray) owners = g_ptr_array_new (); /* the word of each byte of the text */
  gsize length = strlen (wanted);

  for (guint i = 0; i < page->words->len; i++)
    {
      PsWord *word = &g_array_index (page->words, PsWord, i);

      if (i > 0 && !continues (word - 1, word))
        g_string_append_c (text, '\n');
      append_folded (text, word->text);
      while (owners->len < text->len)
        g_ptr_array_add (owners, word);
    }

  for (const char *at = strstr (text->str, wanted);
       at != NULL && places->len < PS_SEARCH_MAX_MATCHES; at = strstr (at + length, wanted))
    {
      PsPagePlace place = { number };

      for (gsize i = 0; i < length; i++)
        place.box = ps_box_unite (place.box, ((PsWord *) owners->pdata[at - text->str + i])->box);
      g_array_append_val (places, place);
    }
}

GArray *
ps_pdf_pages_search (const PsPdfPages *pages, const char *text)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (PsPagePlace));
  g_autoptr (GString) wanted = g_string_new (NULL);

  append_folded (wanted, text);
  for (guint number = 1;
       wanted->len > 0 && number <= pages->pages->len && places->len < PS_SEARCH_MAX_MATCHES;
       number++)
    search_page (ps_pdf_pages_get (pages, number), number, wanted->str, places);
  return places;
}
