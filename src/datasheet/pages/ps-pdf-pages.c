#include "datasheet/pages/ps-pdf-pages.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "datasheet/pages/ps-pdf-tool.h"

#include <string.h>

#define MAGIC "%PDF-"
/* Readers accept this much of anything before it. */
#define MAGIC_REACH 1024
#define MAX_MARKUP_BYTES ((gsize) 64 * 1024 * 1024)
#define MIN_GARBLED_WORDS 20
#define MAX_WORDS_PER_PAGE 20000
/* The largest page that PDF allows. */
#define MAX_POINTS 14400.0

gboolean
ps_pdf_sniff (GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *magic =
      size > 0 ? memmem (data, MIN (size, MAGIC_REACH), MAGIC, strlen (MAGIC)) : NULL;

  return magic != NULL && (magic == data || magic[-1] == '\n' || !g_ascii_isprint (magic[-1]));
}

static void
clear_word (gpointer data)
{
  g_free (((PsWord *) data)->text);
}

GArray *
ps_words_new (void)
{
  GArray *words = g_array_new (FALSE, FALSE, sizeof (PsWord));

  g_array_set_clear_func (words, clear_word);
  return words;
}

void
ps_pdf_page_free (PsPdfPage *self)
{
  g_array_unref (self->words);
  g_free (self);
}

PsPdfPage *
ps_pdf_page_copy (const PsPdfPage *self)
{
  PsPdfPage *copy = g_memdup2 (self, sizeof *self);

  copy->words = ps_words_new ();
  for (guint i = 0; i < self->words->len; i++)
    {
      PsWord word = g_array_index (self->words, PsWord, i);

      word.text = g_strdup (word.text);
      g_array_append_val (copy->words, word);
    }
  return copy;
}

gboolean
ps_page_is_garbled (const PsPdfPage *self)
{
  guint odd = 0;

  for (guint i = 0; i < self->words->len; i++)
    {
      const char *text = g_array_index (self->words, PsWord, i).text;
      guint signs = 0;
      guint length = 0;

      for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at), length++)
        {
          gunichar c = g_utf8_get_char (at);

          signs += c < ' ' || (c >= 0x7f && c <= 0xff) || (c >= 0xe000 && c <= 0xf8ff)
                   || c == 0xfffd || (c < 0x7f && strchr ("!\"#$&'\\^`{|}@?;", (int) c) != NULL);
        }
      /* Fonts that count their glyphs from the space spell "This" as "7KLV". */
      odd += 4 * signs > length
             || (length > 3 && !g_ascii_isalpha (*text)
                 && strspn (text + 1, G_CSET_A_2_Z "[\\]") == length - 1);
    }
  return self->words->len >= MIN_GARBLED_WORDS && 3 * odd > self->words->len;
}

static PsPdfPages *
make_pages (GBytes *pdf)
{
  PsPdfPages *self = g_atomic_rc_box_new0 (PsPdfPages);

  self->pdf = g_bytes_ref (pdf);
  self->pages = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_pdf_page_free);
  return self;
}

PsPdfPages *
ps_pdf_pages_copy (const PsPdfPages *self)
{
  PsPdfPages *copy = make_pages (self->pdf);

  for (guint i = 0; i < self->pages->len; i++)
    g_ptr_array_add (copy->pages, ps_pdf_page_copy (self->pages->pdata[i]));
  return copy;
}

void
ps_pdf_pages_replace (PsPdfPages *self, guint number, PsPdfPage *page)
{
  ps_pdf_page_free (self->pages->pdata[number - 1]);
  self->pages->pdata[number - 1] = page;
}

/* The value of the next attribute. strtod would take a tenth of the time of the whole draft. */
static double
read_attribute (const char **at)
{
  const char *digit = strchr (*at, '"');
  double value = 0;
  double divisor = 1;

  if (digit == NULL)
    return 0;

  double sign = *++digit == '-' ? -1 : 1;

  for (digit += sign < 0; g_ascii_isdigit (*digit); digit++)
    value = fmin (10 * value + (*digit - '0'), MAX_POINTS);
  for (digit += *digit == '.'; g_ascii_isdigit (*digit) && divisor < 1e9; digit++)
    {
      value = 10 * value + (*digit - '0');
      divisor *= 10;
    }
  *at = digit + (*digit == '"');
  return sign * value / divisor;
}

static char *
unescape (const char *text, gsize length)
{
  static const char *const entities[][2] = {
    { "&lt;", "<" }, { "&gt;", ">" }, { "&quot;", "\"" }, { "&apos;", "'" }, { "&amp;", "&" },
  };
  g_autofree char *valid = g_utf8_make_valid (text, (gssize) length);
  GString *plain = g_string_new (valid);

  for (guint i = 0; i < G_N_ELEMENTS (entities) && strchr (plain->str, '&') != NULL; i++)
    g_string_replace (plain, entities[i][0], entities[i][1], 0);
  return g_string_free (plain, FALSE);
}

static void
read_word (PsPdfPage *page, const char *at)
{
  PsWord word = { 0 };

  word.box.left = read_attribute (&at);
  word.box.top = read_attribute (&at);
  word.box.right = read_attribute (&at);
  word.box.bottom = read_attribute (&at);
  if (*at++ != '>' || !(word.box.bottom > word.box.top))
    return;
  word.box.right = fmax (word.box.right, word.box.left + 0.1);
  word.text = unescape (at, strcspn (at, "<"));
  g_array_append_val (page->words, word);
}

/* pdftotext does not say which way a line runs, but its words show it. */
static void
find_writing (GArray *words, guint first)
{
  if (first >= words->len)
    return;

  PsWord *line = &g_array_index (words, PsWord, first);
  guint count = words->len - first;
  PsBox start = line[0].box;
  PsBox end = line[count - 1].box;
  gboolean turned = count > 1
                        ? fabs (end.right - start.right) < 0.1 && fabs (end.left - start.left) < 0.1
                        : g_utf8_strlen (line->text, -1) > 3
                              && ps_box_get_height (start) > 1.5 * (start.right - start.left);

  for (guint i = 0; i < count && turned; i++)
    line[i].writing = end.top > start.top ? PS_WRITING_DOWN : PS_WRITING_UP;
}

/* It gives the size of a page that is turned as it was before. */
static void
correct_size (PsPdfPage *page)
{
  for (guint i = 0; i < page->words->len; i++)
    {
      PsBox box = g_array_index (page->words, PsWord, i).box;

      if (page->width < page->height ? box.left > page->width : box.top > page->height)
        {
          *page = (PsPdfPage){ page->height, page->width, page->words };
          return;
        }
    }
}

/* It is not always well-formed XML, but it has one element to a line. */
static gboolean
read_markup (PsPdfPages *self, const char *markup)
{
  PsPdfPage *page = NULL;
  guint line_start = 0;

  for (const char *at = markup; (at = strchr (at, '<')) != NULL; at++)
    if (g_str_has_prefix (at, "<page "))
      {
        page = g_new0 (PsPdfPage, 1);
        page->width = fmax (1, read_attribute (&at));
        page->height = fmax (1, read_attribute (&at));
        page->words = ps_words_new ();
        g_ptr_array_add (self->pages, page);
        at--;
      }
    else if (page == NULL)
      continue;
    else if (g_str_has_prefix (at, "<word "))
      read_word (page, at);
    else if (g_str_has_prefix (at, "<line "))
      line_start = page->words->len;
    else if (g_str_has_prefix (at, "</line>"))
      find_writing (page->words, line_start);
    else if (g_str_has_prefix (at, "</page>"))
      {
        if (page->words->len > MAX_WORDS_PER_PAGE)
          return FALSE;
        correct_size (page);
      }
  return self->pages->len <= PS_PDF_MAX_PAGES;
}

PsPdfPages *
ps_pdf_pages_read (GBytes *pdf, GCancellable *cancellable, GError **error)
{
  /* Slanted text is a watermark. */
  static const char *const argv[] = {
    "pdftotext", "-bbox-layout", "-nodiag", "-enc", "UTF-8", "-", "-", NULL
  };

  if (g_bytes_get_size (pdf) > PS_PDF_MAX_BYTES)
    {
      g_set_error (
          error, PS_ERROR, PS_ERROR_TOO_LARGE,
          _ ("This is over %zu MiB, far more than a panel’s datasheet. Keep only the pages "
             "about the panel"),
          PS_PDF_MAX_BYTES >> 20);
      return NULL;
    }

  g_autoptr (GBytes) markup =
      ps_tool_run (&(PsToolCall){ argv, pdf, MAX_MARKUP_BYTES }, cancellable, error);

  if (markup == NULL)
    return NULL;

  g_autoptr (PsPdfPages) self = make_pages (pdf);

  if (g_bytes_get_size (markup) == 0 || read_markup (self, g_bytes_get_data (markup, NULL)))
    return g_steal_pointer (&self);

  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
               _ ("This PDF has over %d pages, or over %d words on a page, far more than a panel’s "
                  "datasheet. Save the pages about the panel as a PDF of their own"),
               PS_PDF_MAX_PAGES, MAX_WORDS_PER_PAGE);
  return NULL;
}

PsPdfPages *
ps_pdf_pages_ref (PsPdfPages *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_pages (gpointer data)
{
  PsPdfPages *self = data;

  g_bytes_unref (self->pdf);
  g_ptr_array_unref (self->pages);
}

void
ps_pdf_pages_unref (PsPdfPages *self)
{
  g_atomic_rc_box_release_full (self, clear_pages);
}

PsPdfPage *
ps_pdf_pages_get (const PsPdfPages *self, guint number)
{
  return number >= 1 && number <= self->pages->len ? self->pages->pdata[number - 1] : NULL;
}
