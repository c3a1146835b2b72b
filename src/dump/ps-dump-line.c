#include "dump/ps-dump-line.h"

#include "edid/ps-edid.h"

#include <string.h>

#define MAX_WORDS 200000
#define MAX_GUTTER_BYTES 256
#define MIN_RUN_DIGITS 12
#define BYTE_SEPARATORS " \t,:;-|\"'"

/* The spellings that only a header gives away: od's, and printf's without padding. */
static const PsSpelling rare_spellings[] = {
  { 16, 1, 2, 1 }, { 10, 1, 3, 1 }, { 8, 3, 3, 1 }, { 8, 6, 6, 2 }, { 2, 8, 8, 1 },
};

void
ps_dump_line_clear (PsDumpLine *self)
{
  g_clear_pointer (&self->words, g_array_unref);
}

static const char *
skip_symbol (const char *at)
{
  /* A debugger names each address: "0x4010 <edid+16>:". */
  gsize length = at[0] == '<' ? strspn (at + 1, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_+.") : 0;

  return length > 0 && at[length + 1] == '>' && at[length + 2] == ':' ? at + length + 2 : at + 1;
}

void
ps_dump_line_split (PsDumpLine *self, const char *text)
{
  if (self->words == NULL)
    self->words = g_array_new (FALSE, FALSE, sizeof (PsDumpWord));
  g_array_set_size (self->words, 0);
  self->text = text;

  for (const char *at = text; *at != '\0' && self->words->len < MAX_WORDS;)
    {
      PsDumpWord word = { .start = at, .digits = at };

      if ((at[0] == '\\' || at[0] == '0') && g_ascii_tolower (at[1]) == 'x'
          && g_ascii_isxdigit (at[2]))
        word.digits += 2;
      else if (!g_ascii_isalnum (*at))
        {
          at = skip_symbol (at);
          continue;
        }

      for (at = word.digits; g_ascii_isalnum (*at);)
        at++;
      word.end = at;
      word.length = at - word.digits;
      word.marked = word.digits > word.start;
      if (!word.marked && word.length > 2 && g_ascii_tolower (at[-1]) == 'h')
        {
          word.length--;
          word.marked = TRUE;
        }
      g_array_append_val (self->words, word);
    }
}

static gboolean
has_only_digits (const PsDumpWord *self, guint radix)
{
  for (guint i = 0; i < self->length; i++)
    if ((guint) g_ascii_xdigit_value (self->digits[i]) >= radix)
      return FALSE;
  return TRUE;
}

gboolean
ps_dump_word_parse (const PsDumpWord *self, guint radix, guint64 *value)
{
  if (self->length > 16 || !has_only_digits (self, radix))
    return FALSE;

  *value = 0;
  for (guint i = 0; i < self->length; i++)
    *value = *value * radix + g_ascii_xdigit_value (self->digits[i]);
  return TRUE;
}

gboolean
ps_dump_word_fits (const PsDumpWord *self, const PsSpelling *spelling)
{
  guint64 value = 0;

  if (self->marked != spelling->marked || self->length < spelling->min_digits
      || self->length > spelling->max_digits)
    return FALSE;
  if (spelling->radix == 16)
    return has_only_digits (self, 16);
  return ps_dump_word_parse (self, spelling->radix, &value) && value >> 8 * spelling->size == 0;
}

gboolean
ps_dump_word_get_spelling (const PsDumpWord *self, PsSpelling *spelling)
{
  guint length = self->length;

  if (length == 2 || length == 4 || length == 8)
    *spelling = (PsSpelling){ 16, length, length, length / 2, self->marked };
  else
    *spelling = (PsSpelling){ 16, 1, G_MAXUINT, 0, self->marked };
  return (spelling->size > 0 || length >= MIN_RUN_DIGITS) && has_only_digits (self, 16);
}

void
ps_dump_line_decode (const PsDumpLine *self, guint start, guint end, const PsSpelling *spelling,
                     GByteArray *nibbles)
{
  for (guint i = start; i < end; i++)
    {
      const PsDumpWord *word = ps_dump_line_get_word (self, i);
      guint size = word->length < spelling->min_digits ? word->length / 2 : spelling->size;
      guint64 value = 0;

      for (guint digit = 0; size == 0 && digit < word->length; digit++)
        g_byte_array_append (nibbles, &(guint8){ g_ascii_xdigit_value (word->digits[digit]) }, 1);
      if (size > 0)
        ps_dump_word_parse (word, spelling->radix, &value);
      for (guint at = 0; at < size; at++)
        {
          guint8 byte = value >> 8 * (spelling->swapped ? at : size - 1 - at);

          g_byte_array_append (nibbles, (const guint8[]){ byte >> 4, byte & 0xf }, 2);
        }
    }
}

static gboolean
is_linked (const PsDumpLine *self, guint index)
{
  const char *gap = ps_dump_line_get_word (self, index - 1)->end;

  return gap + strspn (gap, BYTE_SEPARATORS) == ps_dump_line_get_word (self, index)->start;
}

/* Whether what follows the words up to @end is their bytes as text. Tools differ in how they draw
 * the other characters, so only letters and digits are compared. */
static gboolean
is_gutter (const PsDumpLine *self, guint start, guint end, const PsSpelling *spelling)
{
  g_autoptr (GByteArray) nibbles = g_byte_array_new ();
  const char *tail = ps_dump_line_get_word (self, end - 1)->end;
  int balance[128] = { 0 };
  glong shown = 0;

  if (strnlen (tail, 4 * MAX_GUTTER_BYTES) == 4 * MAX_GUTTER_BYTES)
    return FALSE;

  ps_dump_line_decode (self, start, end, spelling, nibbles);
  for (guint i = 0; i + 1 < nibbles->len; i += 2)
    {
      guint8 byte = nibbles->data[i] << 4 | nibbles->data[i + 1];

      if (g_ascii_isalnum (byte))
        balance[(guchar) g_ascii_tolower (byte)]++;
      shown -= byte != ' ';
    }
  for (const char *at = tail; *at != '\0'; at++)
    {
      if (g_ascii_isalnum (*at))
        balance[(guchar) g_ascii_tolower (*at)]--;
      shown += *at != ' ';
    }

  for (guint i = 0; i < G_N_ELEMENTS (balance); i++)
    if (balance[i] != 0)
      return FALSE;
  /* Some tools draw unprintable bytes as spaces; they set the column off by more than one. */
  return (shown >= 0 && nibbles->len % 16 == 0) || strspn (tail, " \t|") >= 2;
}

static gboolean
is_comment (const PsDumpLine *self, guint index)
{
  const char *gap = ps_dump_line_get_word (self, index - 1)->end;

  gap += strspn (gap, " \t,\\\"'");
  return *gap == '#' || g_str_has_prefix (gap, "//") || g_str_has_prefix (gap, "/*")
         || g_str_has_prefix (gap, "; ") || g_str_has_prefix (gap, "-- ") || *gap == '<';
}

guint
ps_dump_line_end_run (const PsDumpLine *self, guint start, const PsSpelling *spelling,
                      gboolean *clean)
{
  guint count = self->words->len;
  guint end = start;

  while (end < count && (end == start || is_linked (self, end)))
    {
      const PsDumpWord *word = ps_dump_line_get_word (self, end);

      if (ps_dump_word_fits (word, spelling))
        {
          /* Digits of any number are one word, or several of a length. */
          if (spelling->size == 0 && end > start
              && (word->length != ps_dump_line_get_word (self, start)->length
                  || word->length < MIN_RUN_DIGITS))
            break;
          end++;
          continue;
        }
      /* The last word of a dump can be short. */
      end += spelling->radix == 16 && word->length < spelling->min_digits && word->length % 2 == 0
             && word->marked == spelling->marked && has_only_digits (word, 16);
      break;
    }

  *clean = TRUE;
  if (end == start || end - start > MAX_GUTTER_BYTES)
    {
      *clean = end == count;
      return end;
    }

  /* The text column can itself start with what reads as hex: at most a word for three bytes. */
  for (guint cut = end; cut > start && end - cut <= (end - start) / 3 + 1; cut--)
    if (cut < count && is_gutter (self, start, cut, spelling))
      return cut;
  *clean = end == count || is_comment (self, end);
  return end;
}

static gboolean
spells_header (const PsDumpLine *self, guint start, const PsSpelling *spelling)
{
  g_autoptr (GByteArray) nibbles = g_byte_array_new ();

  for (guint i = start; nibbles->len < 2 * PS_EDID_HEADER_SIZE; i++)
    {
      if (i == self->words->len || !ps_dump_word_fits (ps_dump_line_get_word (self, i), spelling)
          || (i > start && !is_linked (self, i)))
        return FALSE;
      ps_dump_line_decode (self, i, i + 1, spelling, nibbles);
    }
  for (guint i = 0; i < PS_EDID_HEADER_SIZE; i++)
    if ((nibbles->data[2 * i] << 4 | nibbles->data[2 * i + 1]) != ps_edid_header[i])
      return FALSE;
  return TRUE;
}

static gboolean
spells_header_either_way (const PsDumpLine *self, guint start, PsSpelling *spelling)
{
  if (spells_header (self, start, spelling))
    return TRUE;
  spelling->swapped = TRUE;
  return spelling->size > 1 && spells_header (self, start, spelling);
}

gboolean
ps_dump_line_find_header (const PsDumpLine *self, guint *start, PsSpelling *spelling)
{
  static const char *const signs[] = { "ff", "255", "377", "177777", "11111111" };
  gboolean possible = FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (signs) && !possible; i++)
    possible = strcasestr (self->text, signs[i]) != NULL;

  for (*start = 0; possible && *start < self->words->len; (*start)++)
    {
      const PsDumpWord *word = ps_dump_line_get_word (self, *start);

      if (strchr ("01fF", word->digits[0]) == NULL)
        continue;
      if (ps_dump_word_get_spelling (word, spelling)
          && spells_header_either_way (self, *start, spelling))
        return TRUE;
      for (guint i = 0; i < G_N_ELEMENTS (rare_spellings); i++)
        {
          *spelling = rare_spellings[i];
          spelling->marked = word->marked;
          if (spells_header_either_way (self, *start, spelling))
            return TRUE;
        }
    }
  return FALSE;
}

char *
ps_dump_line_get_prefix_shape (const PsDumpLine *self, guint index)
{
  GString *shape = g_string_new (NULL);

  for (guint i = 0; i <= index; i++)
    for (const char *at = i > 0 ? ps_dump_line_get_word (self, i - 1)->end : self->text;
         at < ps_dump_line_get_word (self, i)->start; at++)
      if (g_ascii_ispunct (*at))
        g_string_append_c (shape, *at);
  return g_string_free (shape, FALSE);
}
