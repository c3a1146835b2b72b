#include "datasheet/pages/ps-page-layout.h"

#include <string.h>

/* In heights of a word. */
#define TOUCHING 0.1
#define SCRIPT_GAP 0.28
#define WORD_GAP 0.72
#define LINE_SPREAD 0.45
#define MAX_COMPARED 64
/* A subscript or a superscript is at most this high. */
#define SCRIPT_HEIGHT 0.86

static PsBox
set_upright (const PsPdfPage *page, const PsWord *word)
{
  PsBox box = word->box;

  if (word->writing == PS_WRITING_UP)
    return (PsBox){ page->height - box.bottom, box.left, page->height - box.top, box.right };
  if (word->writing == PS_WRITING_DOWN)
    return (PsBox){ box.top, page->width - box.right, box.bottom, page->width - box.left };

  double sunk = word->recognized ? page->slope * (box.left - page->width / 2) : 0;

  return (PsBox){ box.left, box.top - sunk, box.right, box.bottom - sunk };
}

typedef struct
{
  const PsWord *word;
  PsBox upright;
} Placed;

static int
compare_numbers (double a, double b)
{
  return (a > b) - (a < b);
}

static int
compare_lefts (gconstpointer a, gconstpointer b)
{
  const Placed *first = a;
  const Placed *second = b;
  int order = compare_numbers (round (first->upright.left), round (second->upright.left));

  /* A word comes before its echoes. */
  if (order == 0)
    order = compare_numbers (round (second->upright.right), round (first->upright.right));
  return order != 0 ? order : (int) strlen (second->word->text) - (int) strlen (first->word->text);
}

static void
free_phrase (gpointer data)
{
  g_array_unref (((PsPhrase *) data)->words);
  g_free (data);
}

static PsWord *
get_last_word (const PsPhrase *phrase)
{
  return &g_array_index (phrase->words, PsWord, phrase->words->len - 1);
}

static double
get_letter_width (const char *text, PsBox box)
{
  return (box.right - box.left) / (double) MAX (g_utf8_strlen (text, -1), 1);
}

/* How well @next continues it; 0 if it does not. */
static double
rate_continuation (const PsPhrase *phrase, const Placed *next)
{
  double own_height = ps_box_get_height (next->upright);
  double height = fmin (phrase->height, own_height);
  double gap = next->upright.left - phrase->upright.right;
  double offset = fabs (ps_box_get_middle (next->upright) - phrase->middle);
  gboolean is_script = height < SCRIPT_HEIGHT * fmax (phrase->height, own_height)
                       && gap < SCRIPT_GAP * phrase->height;

  if (next->word->starts_cell || gap > 2 * height || gap < -0.5 * height
      || offset > (is_script ? 0.55 * fmax (phrase->height, own_height) : 0.35 * height))
    return 0;

  /* The space of a fixed-width font is as wide as a letter. */
  const PsWord *last = get_last_word (phrase);
  double letter = get_letter_width (last->text, last->box);
  gboolean is_fixed = fabs (get_letter_width (next->word->text, next->upright) - letter) < 0.01
                      && fabs (gap - letter) < 0.05;

  return gap <= WORD_GAP * height || is_fixed || next->word->recognized ? 1 / (1 + offset) : 0;
}

static void
continue_phrase (PsPhrase *phrase, const Placed *next)
{
  PsWord *last = phrase->words->len > 0 ? get_last_word (phrase) : NULL;
  double height = ps_box_get_height (next->upright);
  double gap = last != NULL ? next->upright.left - last->box.right : INFINITY;
  gboolean is_script = height < SCRIPT_HEIGHT * phrase->height && !next->word->recognized;

  if (last != NULL && !next->word->recognized
      && gap < (is_script ? SCRIPT_GAP : TOUCHING) * phrase->height)
    {
      g_autofree char *start = last->text;
      /* A raised footnote mark is no digit of the figure before it. */
      gboolean is_mark = is_script && *start != '\0' && g_ascii_isdigit (start[strlen (start) - 1])
                         && ps_box_get_middle (next->upright) < phrase->middle - 0.1 * height;

      last->text = g_strconcat (start, is_mark ? "*" : next->word->text, NULL);
      last->box.right = next->upright.right;
    }
  else
    {
      PsWord word = *next->word;

      word.text = g_strdup (word.text);
      word.box = next->upright;
      g_array_append_val (phrase->words, word);
    }

  /* A sign from a symbol font can have a box of any height. */
  if (last == NULL
      || (!is_script
          && next->upright.right - next->upright.left
                 > phrase->upright.right - phrase->upright.left))
    {
      phrase->middle = ps_box_get_middle (next->upright);
      phrase->height = height;
    }
  phrase->upright = ps_box_unite (phrase->upright, next->upright);
  phrase->box = ps_box_unite (phrase->box, next->word->box);
}

static gboolean
has_letters_in_order (const char *text, const char *letters)
{
  for (; *text != '\0' && *letters != '\0'; text++)
    letters += *text == *letters;
  return *letters == '\0';
}

/* Slides that were printed to PDF draw some letters twice, once for each strip of the page. A strip
 * has only the letters that reach into it, so that "7.0" can come again as "70". */
static gboolean
is_printed_again (const PsPhrase *phrase, const Placed *next)
{
  const PsWord *last = get_last_word (phrase);

  return next->upright.right <= last->box.right + 0.5 && next->upright.left >= last->box.left - 1
         && fabs (ps_box_get_middle (next->upright) - ps_box_get_middle (last->box))
                < TOUCHING * phrase->height
         && has_letters_in_order (last->text, next->word->text);
}

/* The array does not own them. */
static GPtrArray *
make_phrases (const GArray *placed)
{
  GPtrArray *phrases = g_ptr_array_new ();
  g_autoptr (GPtrArray) open = g_ptr_array_new ();

  for (guint i = 0; i < placed->len; i++)
    {
      const Placed *next = &g_array_index (placed, Placed, i);
      PsPhrase *best = NULL;
      double best_rating = 0;
      gboolean is_echo = FALSE;

      for (guint at = open->len; at-- > 0;)
        {
          PsPhrase *phrase = open->pdata[at];
          gboolean is_level = phrase->upright.top < next->upright.bottom
                              && phrase->upright.bottom > next->upright.top;
          double rating = is_level ? rate_continuation (phrase, next) : 0;

          is_echo |= is_level && is_printed_again (phrase, next);
          if (rating > best_rating)
            {
              best = phrase;
              best_rating = rating;
            }
          else if (next->upright.left - phrase->upright.right > 2 * phrase->height)
            g_ptr_array_remove_index_fast (open, at);
        }
      if (is_echo)
        continue;
      if (best == NULL)
        {
          best = g_new0 (PsPhrase, 1);
          best->words = ps_words_new ();
          g_ptr_array_add (phrases, best);
          g_ptr_array_add (open, best);
        }
      continue_phrase (best, next);
    }
  return phrases;
}

static int
compare_middles (gconstpointer a, gconstpointer b)
{
  return compare_numbers ((*(PsPhrase *const *) a)->middle, (*(PsPhrase *const *) b)->middle);
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  return compare_numbers ((*(PsPhrase *const *) a)->upright.left,
                          (*(PsPhrase *const *) b)->upright.left);
}

static gboolean
make_one_line (PsPhrase *const *phrases, guint count)
{
  double height = 0;

  for (guint i = 0; i < count; i++)
    height += phrases[i]->height / count;
  if (phrases[count - 1]->middle - phrases[0]->middle > LINE_SPREAD * height)
    return FALSE;
  for (guint i = 0; i < count && count <= MAX_COMPARED; i++)
    for (guint other = 0; other < i; other++)
      if (fmin (phrases[i]->upright.right, phrases[other]->upright.right)
              - fmax (phrases[i]->upright.left, phrases[other]->upright.left)
          > height)
        return FALSE;
  return TRUE;
}

/* Where the widest step down is. A label between two rows thus takes neither's figures. */
static guint
find_break (PsPhrase *const *phrases, guint count)
{
  guint best = count / 2;

  for (guint i = 1; i < count; i++)
    if (phrases[i]->middle - phrases[i - 1]->middle
        > phrases[best]->middle - phrases[best - 1]->middle + 0.01)
      best = i;
  return best;
}

static void
add_lines (GPtrArray *lines, const GArray *placed)
{
  g_autoptr (GPtrArray) sorted = make_phrases (placed);
  PsPhrase **phrases = (PsPhrase **) sorted->pdata;

  g_ptr_array_sort (sorted, compare_middles);
  for (guint first = 0, count = 1; first < sorted->len; first += count, count = 1)
    {
      GPtrArray *line = g_ptr_array_new_with_free_func (free_phrase);

      while (first + count < sorted->len
             && phrases[first + count]->middle - phrases[first]->middle
                    < 2 * phrases[first]->height)
        count++;
      while (count > 1 && !make_one_line (phrases + first, count))
        count = find_break (phrases + first, count);
      for (guint i = 0; i < count; i++)
        g_ptr_array_add (line, phrases[first + i]);
      g_ptr_array_add (lines, line);
    }
}

GPtrArray *
ps_page_lay_out (const PsPdfPage *page, const PsBox *region)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (PsWriting writing = PS_WRITING_ACROSS; writing <= PS_WRITING_DOWN; writing++)
    {
      g_autoptr (GArray) placed = g_array_new (FALSE, FALSE, sizeof (Placed));

      for (guint i = 0; i < page->words->len; i++)
        {
          const PsWord *word = &g_array_index (page->words, PsWord, i);

          if (word->writing == writing && (region == NULL || ps_box_holds (*region, word->box)))
            g_array_append_vals (placed, &(Placed){ word, set_upright (page, word) }, 1);
        }
      g_array_sort (placed, compare_lefts);
      add_lines (lines, placed);
    }
  for (guint i = 0; i < lines->len; i++)
    g_ptr_array_sort (lines->pdata[i], compare_starts);
  return lines;
}

char *
ps_page_dup_text (const PsPdfPage *page, const PsBox *region)
{
  g_autoptr (GPtrArray) lines = ps_page_lay_out (page, region);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < lines->len; i++)
    {
      const GPtrArray *line = lines->pdata[i];

      for (guint at = 0; at < line->len; at++)
        {
          const GArray *words = ((const PsPhrase *) line->pdata[at])->words;

          for (guint n = 0; n < words->len; n++)
            g_string_append_printf (text, "%s%s",
                                    at + n > 0 ? " "
                                    : i > 0    ? "\n"
                                               : "",
                                    g_array_index (words, PsWord, n).text);
        }
    }
  return g_string_free (text, FALSE);
}
