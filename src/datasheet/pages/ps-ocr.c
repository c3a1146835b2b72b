/* tesseract loses the lone digits of a ruled table, and runs its cells together. So the cells are
 * found here, and it is shown a picture that has each on a line of its own. */
#include "datasheet/pages/ps-ocr.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "datasheet/pages/ps-page-ink.h"
#include "datasheet/pages/ps-pdf-tool.h"

#include <string.h>

#define POINTS_PER_INCH 72.0
/* The longer side of an A3 page at PS_INK_DPI. */
#define MAX_PAGE_PIXELS 4200
#define MAX_PICTURE_BYTES ((gsize) 64 * 1024 * 1024)
#define MAX_ANSWER_BYTES ((gsize) 8 * 1024 * 1024)
/* tesseract takes no picture that is higher than 32767. */
#define MAX_LIST_HEIGHT 30000
/* A page with more is a drawing or a photograph. */
#define MAX_RUNS 1500
#define MARGIN 24
#define PADDING 4
/* A few letters are recognized badly on their own, so they are shown several times. */
#define SHORT_RUN_MARKS 3
#define COPIES 3
#define MIN_CONFIDENCE 0.2
/* A line of type is this much higher than its capitals. */
#define LINE_HEIGHT 1.5

typedef struct
{
  const PsInkRun *run;
  int top;   /* in the list */
  int pitch; /* from one copy to the next */
  guint copies;
  GArray *words[COPIES]; /* PsWord */
} Entry;

gboolean
ps_ocr_is_installed (void)
{
  return ps_tool_is_installed ("tesseract");
}

static void
clear_entry (gpointer data)
{
  for (guint i = 0; i < COPIES; i++)
    g_array_unref (((Entry *) data)->words[i]);
}

static void
copy_run (const PsInk *ink, PsPixelBox box, guint8 *corner, int stride)
{
  int darkest = 1;

  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      darkest = MAX (darkest, ink->pixels[y * ink->width + x]);
  for (int y = MAX (box.top - PADDING, 0); y < MIN (box.bottom + PADDING, ink->height); y++)
    for (int x = MAX (box.left - PADDING, 0); x < MIN (box.right + PADDING, ink->width); x++)
      corner[(y - box.top) * stride + x - box.left] =
          255 - MIN (255, 255 * ink->pixels[y * ink->width + x] / darkest);
}

static GBytes *
draw_list (const PsInk *ink, const GArray *entries, int height)
{
  int width = 0;

  for (guint i = 0; i < entries->len; i++)
    {
      const Entry *entry = &g_array_index (entries, Entry, i);

      width = MAX (width, 2 * MARGIN + entry->pitch * (int) entry->copies);
    }

  GString *picture = g_string_new (NULL);

  g_string_printf (picture, "P5\n%d %d\n255\n", width, height);

  gsize start = picture->len;

  g_string_set_size (picture, start + (gsize) width * height);
  memset (picture->str + start, 255, picture->len - start);
  for (guint i = 0; i < entries->len; i++)
    {
      const Entry *entry = &g_array_index (entries, Entry, i);

      for (gsize copy = 0; copy < entry->copies; copy++)
        copy_run (ink, entry->run->box,
                  (guint8 *) picture->str + start + (gsize) entry->top * width + MARGIN
                      + copy * entry->pitch,
                  width);
    }
  return g_string_free_to_bytes (picture);
}

/* A row of tesseract's table: level, five numbers, the box, the confidence and the text. */
static void
take_word (GArray *entries, const char *row)
{
  g_auto (GStrv) fields = g_strsplit (row, "\t", 12);

  if (g_strv_length (fields) != 12 || !g_str_equal (fields[0], "5")
      || *g_strstrip (fields[11]) == '\0')
    return;

  double left = g_ascii_strtod (fields[6], NULL) - MARGIN;
  double width = g_ascii_strtod (fields[8], NULL);
  double middle = g_ascii_strtod (fields[7], NULL) + g_ascii_strtod (fields[9], NULL) / 2;
  guint index = 0;

  while (index + 1 < entries->len
         && g_array_index (entries, Entry, index + 1).top - MARGIN / 2.0 < middle)
    index++;

  Entry *entry = &g_array_index (entries, Entry, index);
  double copy = CLAMP (floor ((left + width / 2) / entry->pitch), 0, entry->copies - 1);
  PsPixelBox box = entry->run->box;

  char *text = fields[11];
  gsize length = strlen (text);
  gsize copies = entry->copies > 1 && width > entry->pitch ? (gsize) (width / entry->pitch) + 1 : 1;

  /* The copies can be taken for one word. */
  if (length % copies != 0 || strncmp (text, text + length / copies, length - length / copies) != 0)
    return;
  text[length / copies] = '\0';
  left = copies > 1 ? box.left : left + box.left - copy * entry->pitch;
  g_array_append_vals (entry->words[(guint) copy],
                       &(PsWord){ g_utf8_make_valid (text, -1),
                                  { CLAMP (left, box.left, box.right - 1), box.top,
                                    CLAMP (left + width, box.left + 1, box.right), box.bottom },
                                  .recognized = TRUE,
                                  .confidence = g_ascii_strtod (fields[10], NULL) / 100 },
                       1);
}

static GArray *
vote (const Entry *entry)
{
  GArray *best = entry->words[0];
  double best_rating = 0;

  for (guint i = 0; i < entry->copies; i++)
    {
      double rating = 0;

      for (guint other = 0; other < entry->copies && entry->words[i]->len > 0; other++)
        if (entry->words[other]->len == entry->words[i]->len
            && g_str_equal (g_array_index (entry->words[other], PsWord, 0).text,
                            g_array_index (entry->words[i], PsWord, 0).text))
          rating += MIN_CONFIDENCE + g_array_index (entry->words[other], PsWord, 0).confidence;
      if (rating > best_rating)
        {
          best = entry->words[i];
          best_rating = rating;
        }
    }
  return best;
}

static const GRegex *
get_specks (void)
{
  static GRegex *regex;

  if (g_once_init_enter (&regex))
    g_once_init_leave (&regex,
                       g_regex_new ("^[“‘’\"'_«#|.,]+(?=\\w)|(?<=\\w)[‘’_|]+$", 0, 0, NULL));
  return regex;
}

/* Takes a word whose box is in pixels, and gives it the height that type of its size has. */
static void
add_word (PsPdfPage *page, PsWord word, double letter_height, double scale)
{
  double middle = ps_box_get_middle (word.box);
  double reach = LINE_HEIGHT * letter_height / 2;

  /* Specks are read as quotes and the like. */
  g_autofree char *clean = g_regex_replace (get_specks (), word.text, -1, 0, "", 0, NULL);

  word.text = g_strdup (clean != NULL ? clean : word.text);
  word.box = (PsBox){ word.box.left / scale, (middle - reach) / scale, word.box.right / scale,
                      (middle + reach) / scale };
  g_array_append_val (page->words, word);
}

static gboolean
read_list (PsPdfPage *page, const PsInk *ink, GArray *entries, int height, double scale,
           GCancellable *cancellable, GError **error)
{
  static const char *const argv[] = { "tesseract",
                                      "-",
                                      "-",
                                      "--dpi",
                                      G_STRINGIFY (PS_INK_DPI), "--psm", "6", "-l", "eng", "-c",
                                                   "tessedit_do_invert=0", "-c",
                                                   "tessedit_create_tsv=1", NULL };
  g_autoptr (GBytes) picture = draw_list (ink, entries, height);
  g_autoptr (GBytes) answer =
      ps_tool_run (&(PsToolCall){ argv, picture, MAX_ANSWER_BYTES }, cancellable, error);

  if (answer == NULL)
    return FALSE;

  g_auto (GStrv) rows =
      g_strsplit (g_bytes_get_size (answer) > 0 ? g_bytes_get_data (answer, NULL) : "", "\n", -1);

  for (char **row = rows; *row != NULL; row++)
    take_word (entries, *row);
  for (guint i = 0; i < entries->len; i++)
    {
      const Entry *entry = &g_array_index (entries, Entry, i);
      GArray *words = vote (entry);

      for (guint at = 0; at < words->len; at++)
        {
          PsWord word = g_array_index (words, PsWord, at);

          word.starts_cell = at == 0;
          if (word.confidence >= MIN_CONFIDENCE || entry->run->mark_count > 1
              || g_ascii_isdigit (*word.text))
            add_word (page, word, entry->run->letter_height, scale);
        }
    }
  return TRUE;
}

static int
find_usual_height (const GArray *runs)
{
  gsize sum = 0;
  gsize count = 0;

  for (guint i = 0; i < runs->len; i++)
    if (g_array_index (runs, PsInkRun, i).mark_count > SHORT_RUN_MARKS)
      {
        sum += g_array_index (runs, PsInkRun, i).letter_height;
        count += g_array_index (runs, PsInkRun, i).letter_height > 0;
      }
  return count > 0 ? (int) (sum / count) : 0;
}

static gboolean
read_runs (PsPdfPage *page, const PsInk *ink, const GArray *runs, double scale,
           GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  int usual = find_usual_height (runs);
  int height = MARGIN;

  g_array_set_clear_func (entries, clear_entry);
  for (guint i = 0; i < runs->len && usual > 0; i++)
    {
      const PsInkRun *run = &g_array_index (runs, PsInkRun, i);
      PsPixelBox box = run->box;
      int width = box.right - box.left;

      if (run->letter_height == 0 && width > 1.6 * (box.bottom - box.top) && 4 * width > usual
          && width < 2 * usual)
        add_word (page,
                  (PsWord){ (char *) "-",
                            { box.left, box.top, box.right, box.bottom },
                            .recognized = TRUE,
                            .confidence = 1,
                            .starts_cell = TRUE },
                  usual, scale);
      /* Specks and arrowheads are left out, and first of all where there are too many. */
      if (2 * run->letter_height < usual
          || (runs->len > MAX_RUNS && run->mark_count < SHORT_RUN_MARKS))
        continue;

      Entry entry = { run, height, width + 3 * run->letter_height / 2,
                      run->mark_count <= SHORT_RUN_MARKS && width < 3 * usual ? COPIES : 1 };

      for (guint copy = 0; copy < COPIES; copy++)
        entry.words[copy] = ps_words_new ();
      g_array_append_val (entries, entry);
      height += box.bottom - box.top + MARGIN;
      if (height < MAX_LIST_HEIGHT)
        continue;
      if (!read_list (page, ink, entries, height, scale, cancellable, error))
        return FALSE;
      g_array_set_size (entries, 0);
      height = MARGIN;
    }
  return entries->len == 0 || read_list (page, ink, entries, height, scale, cancellable, error);
}

static PsInk *
render (const PsPdfPages *pages, guint number, int dpi, GCancellable *cancellable, GError **error)
{
  g_autofree char *page = g_strdup_printf ("%u", number);
  g_autofree char *resolution = g_strdup_printf ("%d", dpi);
  const char *const argv[] = { "pdftoppm", "-gray", "-r", resolution, "-f",
                               page,       "-l",    page, "-",        NULL };
  g_autoptr (GBytes) picture =
      ps_tool_run (&(PsToolCall){ argv, pages->pdf, MAX_PICTURE_BYTES }, cancellable, error);
  PsInk *ink = picture != NULL ? ps_ink_new (picture) : NULL;

  if (picture != NULL && ink == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("Page %u cannot be drawn"), number);
  return ink;
}

PsPdfPage *
ps_page_recognize (const PsPdfPages *pages, guint number, GCancellable *cancellable, GError **error)
{
  const PsPdfPage *original = ps_pdf_pages_get (pages, number);

  g_return_val_if_fail (original != NULL, NULL);

  g_autoptr (PsPdfPage) page = ps_pdf_page_copy (original);

  if (page->recognized)
    return g_steal_pointer (&page);

  double inches = fmax (page->width, page->height) / POINTS_PER_INCH;
  int dpi = (int) fmin (PS_INK_DPI, MAX_PAGE_PIXELS / inches);
  double scale = dpi / POINTS_PER_INCH;
  g_autoptr (PsInk) ink = render (pages, number, dpi, cancellable, error);

  if (ink == NULL)
    return NULL;
  if (ps_page_is_garbled (page))
    g_array_set_size (page->words, 0);
  for (guint i = 0; i < page->words->len; i++)
    {
      PsBox box = g_array_index (page->words, PsWord, i).box;

      ps_ink_erase (ink,
                    (PsPixelBox){ (int) (box.left * scale) - 2, (int) (box.top * scale) - 2,
                                  (int) (box.right * scale) + 3, (int) (box.bottom * scale) + 3 });
    }

  g_autoptr (GArray) runs = ps_ink_find_runs (ink, &page->slope);

  page->recognized = TRUE;
  return read_runs (page, ink, runs, scale, cancellable, error) ? g_steal_pointer (&page) : NULL;
}
