/* Modelines, as xorg.conf, cvt, xrandr --newmode and the logs of Xorg and the kernel have them. */
#include "core/ps-i18n.h"
#include "timing/text/ps-spelling.h"

#include <math.h>
#include <string.h>

#define NUMBER_COUNT 9
#define SEPARATORS " \n\";|`'\\*=()[]{}<>"
#define DRM_TYPE_PREFERRED 0x08

typedef struct
{
  char *text;
  const char *place;
  double number; /* NAN if it is none */
  gboolean starts_line;
  gboolean starts_aside; /* a bracket or the end of a command comes before it */
} Word;

static void
word_clear (gpointer word)
{
  g_free (((Word *) word)->text);
}

/* cvt and gtf print the clock with the locale's decimal mark. */
static double
read_number (const char *word)
{
  g_autofree char *copy = g_strdelimit (g_strdup (word), ",", '.');
  const char *digits_end = copy + strspn (copy, "0123456789.");
  char *end = NULL;
  double value = g_ascii_strtod (copy, &end);

  return end > copy && end == digits_end && (*end == '\0' || g_str_equal (end, "mhz")) ? value
                                                                                       : NAN;
}

/* A comma parts words, unless it is the only mark in a number. */
static gsize
measure_word (const char *c)
{
  gsize length = strcspn (c, SEPARATORS ",");
  gsize decimals = c[length] == ',' ? strspn (c + length + 1, "0123456789") : 0;
  const char *after = c + length + 1 + decimals;

  if (decimals > 0 && strspn (c, "0123456789") == length && c[-1] != ','
      && !(*after == ',' && g_ascii_isgraph (after[1])))
    length += 1 + decimals;
  return length;
}

/* The length of a quoted name, or 0 for a quote around something else. Xorg's log puts the rate
 * right after the name: "1366x768"x60.0. */
static gsize
measure_name (const char *c)
{
  gsize length = 1 + strcspn (c + 1, "\"\n");
  g_autofree char *inside = g_strndup (c + 1, length - 1);
  guint gaps = 0;

  for (const char *at = inside; *at != '\0'; at++)
    gaps += *at == ' ' && at[1] != ' ';
  if (c[length] != '"' || gaps >= NUMBER_COUNT - 1 || inside[0] == ' '
      || ps_mode_spelling_find_flag (inside) != 0)
    return 0;
  length++;
  return length + (c[length] == 'x' ? strcspn (c + length, " \n") : 0);
}

/* A log's "[  5.310]". */
static gsize
measure_time (const char *c)
{
  gsize length = 1 + strspn (c + 1, " ");

  length += strspn (c + length, "0123456789.");
  return c[length] == ']' ? length + 1 : 0;
}

/* @text must have a character before it. */
static GArray *
split_words (const char *text)
{
  GArray *words = g_array_new (FALSE, FALSE, sizeof (Word));
  Word word = { .starts_line = TRUE };

  g_array_set_clear_func (words, word_clear);
  for (const char *c = text; *c != '\0';)
    {
      gsize length = *c == '"' ? measure_name (c) : *c == '[' ? measure_time (c) : measure_word (c);
      gsize kept = length;

      word.starts_line |= *c == '\n';
      word.starts_aside |= strchr ("(;|&", *c) != NULL;
      while (kept > 0 && strchr (".:!&", c[kept - 1]) != NULL)
        kept--;
      if (kept > 0 && *c != '[' && !(kept == 3 && strncmp (c, "mhz", 3) == 0))
        {
          word.text = g_strndup (c, kept);
          word.place = c;
          word.number = read_number (word.text);
          g_array_append_val (words, word);
          word = (Word){ 0 };
        }
      c += MAX (length, 1);
    }
  return words;
}

static gboolean
is_keyword (const Word *word)
{
  return g_str_equal (word->text, "modeline") || g_str_has_suffix (word->text, "-newmode");
}

/* The kernel logs the rate first, the clock in kHz, and the type and flags in hex. */
static gboolean
is_from_kernel (const Word *word, const Word *end)
{
  if (end - word < NUMBER_COUNT + 3)
    return FALSE;
  for (guint i = 0; i <= NUMBER_COUNT; i++)
    if (isnan (word[i].number))
      return FALSE;
  return g_str_has_prefix (word[NUMBER_COUNT + 1].text, "0x")
         && g_str_has_prefix (word[NUMBER_COUNT + 2].text, "0x");
}

/* Nine numbers, which may be wrapped, and no tenth. */
static gboolean
is_modeline (const Word *word, const Word *end)
{
  const Word *after = word;

  while (after < end && after - word < NUMBER_COUNT && !isnan (after->number))
    after++;
  return after - word == NUMBER_COUNT
         && (after == end || isnan (after->number) || after->starts_line || after->starts_aside);
}

static const Word *
read_flags (PsSpelledMode *mode, const Word *word, const Word *end)
{
  guint flags = 0;

  for (; word < end; word++)
    {
      guint flag = ps_mode_spelling_find_flag (word->text);
      gboolean apart = word->starts_line || word->starts_aside || is_keyword (word);

      if (flag == 0 && apart && strstr (word->text, "sync") == NULL)
        break;
      if (flag == 0 && strpbrk (word->text, "abcdefghijklmnopqrstuvwxyz0123456789") != NULL)
        ps_spelled_mode_refuse_flag (mode, word->text);
      flags |= flag;
    }
  mode->is_bare &= flags == 0;
  ps_spelled_mode_set_drm_flags (mode, flags);
  return word;
}

static void
finish (PsSpelledMode *mode, double clock_khz, const Word *n)
{
  ps_spelled_mode_finish (mode, clock_khz,
                          (PsEdges){ n[0].number, n[1].number, n[2].number, n[3].number },
                          (PsEdges){ n[4].number, n[5].number, n[6].number, n[7].number });
}

static const Word *
read_kernel_mode (PsSpelledMode *mode, const Word *word)
{
  const Word *type = word + NUMBER_COUNT + 1;

  if (g_ascii_strtoull (type->text, NULL, 16) & DRM_TYPE_PREFERRED)
    mode->mark = PS_MODE_MARK_PREFERRED;
  ps_spelled_mode_set_drm_flags (mode, (guint) g_ascii_strtoull (type[1].text, NULL, 16));
  finish (mode, word[1].number, word + 2);
  return type + 2;
}

void
ps_mode_spelling_read_modelines (PsModeSpelling *self)
{
  g_autofree char *padded = g_strconcat (" ", self->text, NULL);
  g_autoptr (GArray) words = split_words (padded + 1);

  if (words->len == 0)
    return;

  const Word *first = &g_array_index (words, Word, 0);
  const Word *end = first + words->len;

  for (const Word *word = first; word < end;)
    {
      const char *place = self->text + (word->place - padded - 1);
      gboolean named = word - first >= 2 && is_keyword (word - 2);
      gboolean may_start = word == first || word->starts_line || isnan (word[-1].number) || named;

      if (is_from_kernel (word, end))
        word = read_kernel_mode (ps_mode_spelling_add (self, place, _ ("Kernel log")), word);
      else if (may_start && is_modeline (word, end))
        {
          PsSpelledMode *mode = ps_mode_spelling_add (self, place, _ ("Modeline"));
          const Word *clock = word;

          mode->is_bare = !named && !(word > first && is_keyword (word - 1));
          word = read_flags (mode, word + NUMBER_COUNT, end);
          finish (mode, clock->number * 1000, clock + 1);
        }
      else
        word++;
    }
}
