/* Makes a sheet of the words of a PDF. */
#include "datasheet/pages/ps-page-layout.h"
#include "datasheet/text/ps-label-glossary.h"
#include "datasheet/text/ps-sheet-builder.h"

#include <string.h>

/* Positions on a page are counted as if this many characters fitted across it. */
#define PAGE_CHARACTERS 140
/* The share of a page's height, at either end, in which a line can be part of its frame. */
#define FRAME_SHARE 0.16
#define MIN_FRAME_PAGES 3
#define MAX_SPREAD_LETTERS 8

/* A word on its way into a line. */
typedef struct
{
  char *text;
  PsBox upright;
  const PsPhrase *phrase;
  const PsWord *word;
} Piece;

static void
clear_piece (gpointer data)
{
  g_free (((Piece *) data)->text);
}

static GArray *
list_pieces (const GPtrArray *phrases)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));

  g_array_set_clear_func (pieces, clear_piece);
  for (guint i = 0; i < phrases->len; i++)
    {
      const PsPhrase *phrase = phrases->pdata[i];

      for (guint at = 0; at < phrase->words->len; at++)
        {
          const PsWord *word = &g_array_index (phrase->words, PsWord, at);
          Piece piece = { g_strstrip (ps_sheet_clean (word->text)), word->box, phrase, word };

          /* What is left of a rule. */
          if (piece.text[word->recognized ? strspn (piece.text, "|_'‘") : 0] == '\0')
            g_free (piece.text);
          else
            g_array_append_val (pieces, piece);
        }
    }
  return pieces;
}

/* Japanese and Chinese tables spread the letters of a label across its cell. */
static void
gather_term (GArray *pieces, guint first)
{
  Piece *all = &g_array_index (pieces, Piece, 0);
  g_autoptr (GString) term = g_string_new (NULL);
  gsize length = 0;
  guint last = first;

  for (guint i = first;
       i < MIN (pieces->len, first + MAX_SPREAD_LETTERS) && ps_text_is_east_asian (all[i].text);
       i++)
    if (ps_glossary_has (g_string_append (term, all[i].text)->str)
        && (g_utf8_strlen (all[i].text, -1) == 1 || all[i].phrase == all[first].phrase))
      {
        last = i;
        length = term->len;
      }
  if (last == first)
    return;

  const PsPhrase *joined = all[last].phrase;

  g_free (all[first].text);
  all[first].text = g_strndup (term->str, length);
  all[first].upright = ps_box_unite (all[first].upright, all[last].upright);
  for (guint i = last + 1; i < pieces->len && all[i].phrase == joined; i++)
    all[i].phrase = all[first].phrase;
  g_array_remove_range (pieces, first + 1, last - first);
}

static void
clear_word (gpointer data)
{
  g_free (((PsLineWord *) data)->text);
}

static void
add_cells (PsLine *line, const GArray *pieces, double pitch)
{
  const Piece *all = &g_array_index (pieces, Piece, 0);

  for (guint first = 0, end = 0; first < pieces->len; first = end)
    {
      GString *text = g_string_new (NULL);

      for (; end < pieces->len && all[end].phrase == all[first].phrase; end++)
        g_string_append_printf (text, "%s%s", end > first ? " " : "", all[end].text);
      for (guint i = first; i < end; i++)
        {
          gboolean is_foreign = ps_text_is_east_asian (all[i].text);
          PsLineWord word = { is_foreign ? ps_glossary_translate (all[i].text)
                                         : g_strdup (all[i].text),
                              (all[i].upright.left + all[i].upright.right) / 2 / pitch,
                              line->cells->len };

          /* "最小 Min" is one heading. */
          if (word.text[0] == '\0'
              || (is_foreign && end > first + 1 && strcasestr (text->str, word.text) != NULL
                  && !g_str_equal (word.text, all[i].text)))
            g_free (word.text);
          else
            g_array_append_val (line->words, word);
          line->recognized |= all[i].word->recognized;
        }
      g_array_append_vals (
          line->cells,
          &(PsSheetCell){ g_string_free (text, FALSE), all[first].upright.left / pitch,
                          all[end - 1].upright.right / pitch, all[first].phrase->box },
          1);
    }
}

static char *
pad_cells (const PsLine *line)
{
  GString *text = g_string_new (NULL);
  glong column = 0;

  for (guint i = 0; i < line->cells->len && column < PS_MAX_LINE_CHARACTERS; i++)
    {
      const PsSheetCell *cell = ps_line_get_cell (line, i);
      glong start =
          MAX ((glong) fmin (cell->start, PS_MAX_LINE_CHARACTERS), i > 0 ? column + 2 : 0);

      for (; column < start; column++)
        g_string_append_c (text, ' ');
      g_string_append (text, cell->text);
      column += g_utf8_strlen (cell->text, -1);
    }
  return g_string_free (text, FALSE);
}

static void
add_page (PsSheetBuilder *builder, const PsPdfPage *page, guint number, const PsBox *region)
{
  g_autoptr (GPtrArray) lines = ps_page_lay_out (page, region);

  for (guint i = 0; i < lines->len; i++)
    {
      const GPtrArray *phrases = lines->pdata[i];
      g_autoptr (GArray) pieces = list_pieces (phrases);
      PsLine line = ps_line_start (number, i + 1);

      line.words = g_array_new (FALSE, FALSE, sizeof (PsLineWord));
      g_array_set_clear_func (line.words, clear_word);
      for (guint at = 0; at < phrases->len; at++)
        {
          const PsPhrase *phrase = phrases->pdata[at];

          line.box = ps_box_unite (line.box, phrase->box);
          line.y += phrase->middle / phrases->len;
          line.height += phrase->height / phrases->len;
        }
      for (guint at = 0; at < pieces->len; at++)
        if (ps_text_is_east_asian (g_array_index (pieces, Piece, at).text))
          gather_term (pieces, at);
      add_cells (&line, pieces, fmin (page->width, page->height) / PAGE_CHARACTERS);
      line.plain = pad_cells (&line);
      ps_sheet_builder_add (builder, &line);
    }
}

/* Its letters and its height on the page, or NULL for a line that cannot be part of the frame. */
static char *
make_frame_key (const PsPdfPages *pages, const PsLine *line)
{
  double share = line->y / ps_pdf_pages_get (pages, line->page)->height;

  if (share > FRAME_SHARE && share < 1 - FRAME_SHARE)
    return NULL;

  GString *key = g_string_new (NULL);

  for (const char *at = line->text; *at != '\0'; at++)
    if (!g_ascii_isdigit (*at) && *at != ' ')
      g_string_append_c (key, *at);
  g_string_append_printf (key, "%.0f", line->y / line->height);
  return g_string_free (key, FALSE);
}

/* The title block and the page number stand between the rows of a table that goes on. */
static void
mark_frames (PsSheet *self, const PsPdfPages *pages)
{
  g_autoptr (GHashTable) counts = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func (g_free);
  guint needed = MAX (MIN_FRAME_PAGES, pages->pages->len / 3);

  for (guint i = 0; i < self->count; i++)
    {
      char *key = make_frame_key (pages, &self->lines[i]);

      g_ptr_array_add (keys, key);
      if (key != NULL)
        g_hash_table_insert (
            counts, key,
            GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (counts, key)) + 1));
    }
  for (guint i = 0; i < self->count; i++)
    self->lines[i].is_frame =
        keys->pdata[i] != NULL
        && GPOINTER_TO_UINT (g_hash_table_lookup (counts, keys->pdata[i])) >= needed;
}

PsSheet *
ps_sheet_new_for_pages (const PsPdfPages *pages, const PsPagePlace *region)
{
  PsSheetBuilder builder = ps_sheet_builder_start ();

  for (guint number = 1; number <= pages->pages->len; number++)
    if (region == NULL || number < region->page)
      add_page (&builder, ps_pdf_pages_get (pages, number), number, NULL);
    else if (number == region->page)
      {
        /* The headings before it say what it is about, but the user knows better what to skip. */
        add_page (&builder, ps_pdf_pages_get (pages, number), number,
                  &(PsBox){ -INFINITY, -INFINITY, INFINITY, region->box.top });
        g_array_set_size (builder.lines, 0);
        builder.outline.current &= ~(PS_TOPIC_REVISIONS | PS_TOPIC_HANDLING | PS_TOPIC_TOUCH);
        add_page (&builder, ps_pdf_pages_get (pages, number), number, &region->box);
      }
  if (region != NULL && region->page > pages->pages->len)
    g_array_set_size (builder.lines, 0);

  PsSheet *self = ps_sheet_builder_finish (&builder);

  mark_frames (self, pages);
  return self;
}
