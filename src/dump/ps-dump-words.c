#include "dump/ps-dump-words.h"

#include <string.h>

#define MARK_NOT_ASCII ((PsMarks) 1 << 32)
#define MARK_EMPTY_CELL ((PsMarks) 1 << 33)

static PsMarks
get_mark (char c)
{
  static const char punctuation[] = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
  const char *found = strchr (punctuation, c);

  return found != NULL ? (PsMarks) 1 << (found - punctuation) : MARK_NOT_ASCII;
}

PsMarks
ps_marks_from (const char *characters)
{
  PsMarks marks = 0;

  for (; *characters != '\0'; characters++)
    marks |= get_mark (*characters);
  return marks;
}

static const char *
skip_word (const char *at)
{
  while (g_ascii_isalnum (*at) || *at == '_')
    at++;
  return at;
}

/* Finds the end of the word at @self->start, its digits, and the radix that it declares. */
static void
ps_dump_word_scan (PsDumpWord *self, char before)
{
  static const guint radixes[] = { 16, 10, 8, 2 };
  static const char letters[] = "hdob";
  const char *at = self->start;
  const char *end = skip_word (at);
  const char *letter = *end == '\'' && end[1] != '\0' && g_ascii_isdigit (*at)
                           ? strchr (letters, g_ascii_tolower (end[1]))
                           : NULL;
  char first = g_ascii_tolower (*at);

  self->digits = at;
  if (letter != NULL && g_ascii_isxdigit (end[2]))
    {
      self->radix = radixes[letter - letters];
      self->digits = end + 2;
    }
  else if ((first == '0' && g_ascii_tolower (at[1]) == 'x') || (first == 'x' && at[1] == '"'))
    {
      self->radix = 16;
      self->digits = at + 2;
    }
  else if (first == 'x' || (first == 'h' && (before == '&' || before == '\'')))
    {
      self->radix = 16;
      self->digits = at + 1;
    }
  else if (first == '0' && at[1] == 'b' && end - at == 10 && strspn (at + 2, "01") == 8)
    {
      self->radix = 2;
      self->digits = at + 2;
    }
  self->end = self->radix != 0 ? skip_word (self->digits) : end;

  while (g_ascii_isxdigit (self->digits[self->length]))
    self->length++;

  const char *suffix = self->digits + self->length;

  if (g_ascii_tolower (*suffix) == 'h' && suffix + 1 == self->end && self->radix == 0)
    self->radix = 16;
  else if (suffix != self->end
           && (strchr ("uUlL", *suffix) == NULL || suffix + strspn (suffix, "uUlL8") != self->end
               || (self->radix == 0 && !g_ascii_isdigit (first))))
    self->length = 0;
}

PsDumpLine *
ps_dump_line_new (const char *text)
{
  PsDumpLine *self = g_new0 (PsDumpLine, 1);
  PsMarks marks = 0;
  PsMarks outer_marks = 0; /* as if comments were not there */
  guint spaces = 0;
  gboolean in_comment = FALSE;

  self->text = text;
  self->words = g_array_sized_new (FALSE, FALSE, sizeof (PsDumpWord), 20);
  for (const char *at = text; *at != '\0';)
    {
      char before = at > text ? at[-1] : ' ';
      gboolean negative = *at == '-' && g_ascii_isdigit (at[1]) && !g_ascii_isalnum (before);

      if (*at == ' ' || *at == '\t' || (before == '\\' && strchr ("nrt", *at) != NULL))
        {
          spaces++;
          at++;
        }
      else if (g_ascii_isalnum (*at) || negative)
        {
          PsDumpWord word = { .start = at + negative,
                              .marks = in_comment ? marks : outer_marks,
                              .spaces = spaces,
                              .negative = negative,
                              .in_comment = in_comment };

          ps_dump_word_scan (&word, before);
          g_array_append_val (self->words, word);
          outer_marks = in_comment ? outer_marks : 0;
          marks = spaces = 0;
          at = word.end;
        }
      else if (!in_comment && at[0] == '/' && (at[1] == '*' || at[1] == '/'))
        {
          in_comment = TRUE;
          self->opens_comment = at[1] == '*';
          at += 2;
        }
      else if (at[0] == '*' && at[1] == '/' && (self->opens_comment || !in_comment))
        {
          for (guint i = self->words->len;
               !in_comment && i > 0 && !ps_dump_line_get_word (self, i - 1)->in_comment; i--)
            g_array_index (self->words, PsDumpWord, i - 1).in_comment = TRUE;
          outer_marks = in_comment ? outer_marks : 0;
          in_comment = self->opens_comment = FALSE;
          at += 2;
        }
      else
        {
          PsMarks mark = get_mark (*at);

          if ((*at == ',' || *at == ';') && (marks & mark) != 0)
            mark |= MARK_EMPTY_CELL;
          marks |= mark;
          outer_marks |= in_comment ? 0 : mark;
          at++;
        }
    }
  return self;
}

void
ps_dump_line_free (PsDumpLine *self)
{
  g_array_unref (self->words);
  g_free (self);
}

gboolean
ps_dump_word_parse (const PsDumpWord *self, guint radix, guint64 *value)
{
  radix = self->radix != 0 ? self->radix : radix;
  *value = 0;
  for (guint i = 0; i < self->length; i++)
    {
      guint digit = g_ascii_xdigit_value (self->digits[i]);

      if (digit >= radix || *value > G_MAXUINT64 / radix - 1)
        return FALSE;
      *value = *value * radix + digit;
    }
  return self->length > 0;
}

static gboolean
is_hex_string (const PsSpelling *spelling)
{
  return spelling->radix == 16 && spelling->size != 1;
}

guint
ps_dump_word_count_nibbles (const PsDumpWord *self, const PsSpelling *spelling)
{
  gboolean is_decimal = self->radix == 0 && (spelling->marked || spelling->radix == 10);
  guint64 value = 0;

  if (self->radix != 0 && !spelling->marked && spelling->radix != 10)
    return 0;
  if (is_hex_string (spelling))
    {
      if (spelling->size == 0 || self->radix != (spelling->marked ? 16 : 0))
        return spelling->size == 0 ? self->length : 0;
      if (self->length == 0 || self->length > 2 * spelling->size)
        return 0;
      if (spelling->marked || self->length == 2 * spelling->size)
        return 2 * spelling->size;
      /* The last group of a dump may be short. */
      return !spelling->swapped && self->length % 2 == 0 ? self->length : 0;
    }

  if (self->radix == 0 && !spelling->marked
      && (self->length < spelling->min_digits || self->length > spelling->max_digits))
    return 0;
  if (!ps_dump_word_parse (self, is_decimal ? 10 : spelling->radix, &value)
      || (is_decimal && self->negative ? value > 128 : value >> 8 * spelling->size != 0))
    return 0;
  /* In source code a leading zero makes a number octal. */
  if (is_decimal && spelling->min_digits <= 1 && self->digits[0] == '0' && value > 7)
    return 0;
  return 2 * spelling->size;
}

void
ps_dump_word_decode (const PsDumpWord *self, const PsSpelling *spelling, GByteArray *bytes,
                     int *odd)
{
  guint first = bytes->len;

  if (is_hex_string (spelling))
    for (guint left = ps_dump_word_count_nibbles (self, spelling); left > 0; left--)
      {
        int digit =
            left > self->length ? 0 : g_ascii_xdigit_value (self->digits[self->length - left]);

        if (*odd >= 0)
          g_byte_array_append (bytes, &(guint8){ *odd << 4 | digit }, 1);
        *odd = *odd >= 0 ? -1 : digit;
      }
  else
    {
      guint radix = spelling->marked ? 10 : spelling->radix;
      guint64 value = 0;

      ps_dump_word_parse (self, radix, &value);
      value = self->negative && self->radix == 0 && radix == 10 ? -value : value;
      for (guint left = spelling->size; left > 0; left--)
        g_byte_array_append (bytes, &(guint8){ value >> 8 * (left - 1) }, 1);
    }

  for (guint i = 0; spelling->swapped && i < (bytes->len - first) / 2; i++)
    {
      guint8 byte = bytes->data[first + i];

      bytes->data[first + i] = bytes->data[bytes->len - 1 - i];
      bytes->data[bytes->len - 1 - i] = byte;
    }
}
