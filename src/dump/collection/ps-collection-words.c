/* Words are kept in lower case and without punctuation, each between spaces, since a label's
 * "LP156WF6 (SP)(B1)" is the EDID's "LP156WF6-SPB1". Those of the file's path follow a tab. */
#include "dump/collection/ps-collection-words.h"

#include "dump/collection/ps-unit-bytes.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-timing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MM_PER_INCH 25.4
#define MAX_INCHES 120
/* A 15.6″ panel of 344 by 193 mm measures 15.5″, and a 23.8″ monitor is sold as 24″. */
#define DECIMAL_SLACK_TENTHS 1
#define WHOLE_SLACK_TENTHS 5
/* Shorter words occur inside too many others. */
#define MIN_INNER_LENGTH 3

enum
{
  COST_WORD = 0,
  COST_NUMBER = 6, /* more than any size that fits */
  COST_START = 8,
  COST_PATH_WORD = 10,
  COST_INSIDE = 12,
  COST_PATH_START = 14,
};

typedef struct
{
  char *text;
  gsize length;
  guint size_tenths; /* 0 unless it can be a size */
  guint slack_tenths;
  gboolean only_size;
} Term;

struct PsQuery
{
  GArray *terms;
};

static gboolean
read_first_mode (const guint8 *base, PsMode *mode)
{
  const guint8 *first = ps_base_get_descriptor (base, 0);

  if (first[0] == 0 && first[1] == 0)
    return FALSE;
  ps_dtd_read (first, mode);
  return TRUE;
}

guint
ps_base_get_diagonal_tenths (const guint8 *base)
{
  const guint8 *first = ps_base_get_descriptor (base, 0);
  gboolean has_size = base[PS_EDID_WIDTH_AT] > 0 && base[PS_EDID_HEIGHT_AT] > 0;
  double coarse_mm = has_size ? 10 * hypot (base[PS_EDID_WIDTH_AT], base[PS_EDID_HEIGHT_AT]) : 0;
  guint width_mm = 0;
  guint height_mm = 0;

  if (first[0] != 0 || first[1] != 0)
    ps_dtd_read_image_size (first, &width_mm, &height_mm);

  /* The timing's size is finer, but some makers put centimetres or an aspect ratio there. */
  double fine_mm = hypot (width_mm, height_mm);
  gboolean use_fine = !has_size || fabs (fine_mm - coarse_mm) < 20;

  return (guint) lround ((use_fine ? fine_mm : coarse_mm) * 10 / MM_PER_INCH);
}

char *
ps_base_summarize (const guint8 *base)
{
  GString *text = g_string_new (NULL);
  guint tenths = ps_base_get_diagonal_tenths (base);
  PsMode mode;

  if (tenths > 0)
    g_string_append_printf (text, "%u.%u″ ", tenths / 10, tenths % 10);
  if (read_first_mode (base, &mode))
    g_string_append_printf (text, "%d×%d", mode.h_active, mode.v_active);
  return g_strchomp (g_string_free (text, FALSE));
}

static gboolean
is_word_byte (char c)
{
  return g_ascii_isalnum (c) || (guchar) c >= 0x80;
}

/* Any of @separators ends a word, or with NULL any punctuation. Other punctuation is dropped. */
static void
append_words (GString *words, const char *text, const char *separators)
{
  for (const char *at = text;; at++)
    {
      if (is_word_byte (*at))
        g_string_append_c (words, g_ascii_tolower (*at));
      else if ((separators == NULL || strchr (separators, *at) != NULL)
               && words->str[words->len - 1] != ' ')
        g_string_append_c (words, ' ');
      if (*at == '\0')
        return;
    }
}

static char *
fold (const char *text)
{
  if (g_str_is_ascii (text))
    return g_ascii_strdown (text, -1);

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *plain = g_utf8_normalize (valid, -1, G_NORMALIZE_ALL_COMPOSE);

  return g_utf8_casefold (plain, -1);
}

static void
append_descriptor (GString *words, const guint8 *descriptor)
{
  char text[PS_DESCRIPTOR_TEXT_SIZE + 1] = "";

  if (!ps_descriptor_has_tag (descriptor, PS_DESCRIPTOR_NAME)
      && !ps_descriptor_has_tag (descriptor, PS_DESCRIPTOR_TEXT)
      && !ps_descriptor_has_tag (descriptor, PS_DESCRIPTOR_SERIAL))
    return;

  /* Dell parts its own number from the maker's with a byte that is no letter. */
  for (guint i = 0; i < PS_DESCRIPTOR_TEXT_SIZE; i++)
    {
      char c = (char) descriptor[PS_DESCRIPTOR_TEXT_AT + i];

      text[i] = g_ascii_isprint (c) ? c : ' ';
    }
  append_words (words, g_strstrip (text), " ");
  if (strchr (text, ' ') != NULL)
    append_words (words, text, "");
}

void
ps_words_append (GString *words, const guint8 *base, const char *path)
{
  guint maker = base[PS_EDID_MANUFACTURER_AT] << 8 | base[PS_EDID_MANUFACTURER_AT + 1];
  guint product = base[PS_EDID_PRODUCT_CODE_AT] | base[PS_EDID_PRODUCT_CODE_AT + 1] << 8;
  char letters[] = { (char) ('@' + (maker >> 10 & 31)), (char) ('@' + (maker >> 5 & 31)),
                     (char) ('@' + (maker & 31)), '\0' };
  const char *vendor = ps_vendor_get_name (letters);
  g_autofree char *place = fold (path);
  char text[64];
  PsMode mode;

  g_string_append_c (words, ' ');
  g_snprintf (text, sizeof text, "%s %s%04x 0x%04x", letters, letters, product, product);
  append_words (words, text, " ");
  if (vendor != NULL)
    append_words (words, vendor, " ");
  for (guint slot = 0; slot < PS_EDID_BASE_DESCRIPTORS; slot++)
    append_descriptor (words, ps_base_get_descriptor (base, slot));
  if (read_first_mode (base, &mode))
    {
      g_snprintf (text, sizeof text, "%dx%d %d%c", mode.h_active, mode.v_active, mode.v_active,
                  mode.interlaced ? 'i' : 'p');
      append_words (words, text, " ");
    }

  const char *name = strrchr (place, '/') != NULL ? strrchr (place, '/') + 1 : place;

  g_string_append (words, "\t ");
  append_words (words, place, NULL);
  if (strpbrk (name, ".-_") != NULL)
    append_words (words, name, " ");
}

static gboolean
is_inch_mark (const char *text)
{
  return g_strv_contains (
      (const char *const[]){ "\"", "''", "in", "inch", "inches", "-inch", NULL }, text);
}

static void
read_size (Term *term, const char *word)
{
  g_autofree char *number = g_strdelimit (g_strdup (word), ",", '.');
  gsize digits = strspn (number, "0123456789.");
  gboolean has_mark = is_inch_mark (number + digits);

  if (number[digits] != '\0' && !has_mark)
    return;
  number[digits] = '\0';

  double inches = g_ascii_strtod (number, NULL);

  if (inches < 1 || inches > MAX_INCHES)
    return;
  term->size_tenths = (guint) lround (inches * 10);
  term->slack_tenths = strchr (number, '.') != NULL ? DECIMAL_SLACK_TENTHS : WHOLE_SLACK_TENTHS;
  term->only_size = has_mark || strchr (number, '.') != NULL;
}

static void
clear_term (gpointer data)
{
  g_free (((Term *) data)->text);
}

PsQuery *
ps_query_new (const char *text)
{
  g_autofree char *folded = fold (text);
  g_autoptr (GString) plain = g_string_new (folded);
  g_autoptr (GArray) terms = g_array_new (FALSE, FALSE, sizeof (Term));
  static const char *const spellings[][2] = {
    { "×", "x" }, { "*", "x" }, { " x ", "x" }, { "′′", "\"" }, { "”", "\"" },
  };

  g_array_set_clear_func (terms, clear_term);
  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    g_string_replace (plain, spellings[i][0], spellings[i][1], 0);

  g_auto (GStrv) words = g_strsplit_set (plain->str, " \t\n/", -1);

  for (char **word = words; *word != NULL; word++)
    {
      Term *last = terms->len > 0 ? &g_array_index (terms, Term, terms->len - 1) : NULL;
      g_autoptr (GString) bare = g_string_new (" ");

      append_words (bare, *word, "");
      if (last != NULL && last->size_tenths > 0 && is_inch_mark (*word))
        last->only_size = TRUE;
      else if (bare->len > 1)
        {
          Term term = { g_strndup (bare->str + 1, bare->len - 2), bare->len - 2 };

          read_size (&term, *word);
          g_array_append_val (terms, term);
        }
    }
  if (terms->len == 0)
    return NULL;

  PsQuery *self = g_new0 (PsQuery, 1);

  self->terms = g_steal_pointer (&terms);
  return self;
}

void
ps_query_free (PsQuery *self)
{
  g_array_unref (self->terms);
  g_free (self);
}

static guint
get_text_cost (const Term *term, const char *words)
{
  guint cost = PS_QUERY_NO_MATCH;

  for (const char *at = strstr (words, term->text); at != NULL && cost != COST_WORD;
       at = strstr (at + 1, term->text))
    {
      gboolean starts = at > words && at[-1] == ' ';
      gboolean whole = starts && at[term->length] == ' ';
      gboolean in_path = memchr (words, '\t', at - words) != NULL;

      if (whole)
        cost = MIN (cost, in_path ? COST_PATH_WORD : COST_WORD);
      else if (starts)
        cost = MIN (cost, in_path ? COST_PATH_START : COST_START);
      else if (!in_path && term->length >= MIN_INNER_LENGTH)
        cost = MIN (cost, COST_INSIDE);
    }
  return cost;
}

static guint
get_term_cost (const Term *term, const char *words, guint diagonal_tenths)
{
  if (term->size_tenths == 0)
    return get_text_cost (term, words);

  guint off = (guint) abs ((int) diagonal_tenths - (int) term->size_tenths);

  if (off <= term->slack_tenths)
    return off;

  guint cost = term->only_size ? PS_QUERY_NO_MATCH : get_text_cost (term, words);

  return cost == COST_WORD || cost == COST_PATH_WORD ? cost + COST_NUMBER : PS_QUERY_NO_MATCH;
}

guint
ps_query_get_cost (const PsQuery *self, const char *words, guint diagonal_tenths)
{
  guint sum = 0;

  for (guint i = 0; i < self->terms->len; i++)
    {
      guint cost = get_term_cost (&g_array_index (self->terms, Term, i), words, diagonal_tenths);

      if (cost == PS_QUERY_NO_MATCH)
        return cost;
      sum += cost;
    }
  return sum;
}
