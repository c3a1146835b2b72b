#include "dump/ps-dump-words.h"

#include <string.h>

#define MARK_NOT_ASCII ((PsMarks) 1 << 32)
#define MARK_EMPTY_CELL ((PsMarks) 1 << 33)

PsMarks
ps_mark_get (char c)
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
    marks |= ps_mark_get (*characters);
  return marks;
}

/* Finds the end of the word at @self->start, its digits, and the radix that it declares. */
static void
ps_dump_word_scan (PsDumpWord *self, char before)
{
  static const guint radixes[] = { 16, 10, 8, 2 };
  static const char letters[] = "hdob";
  const char *at = self->start;
  const char *quote = at + strspn (at, G_CSET_DIGITS);
  const char *letter = *quote == '\'' && quote > at ? strchr (letters, quote[1] | ' ') : NULL;
  char first = (char) (*at | ' ');

  self->radix = 16;
  if (letter != NULL)
    self->radix = radixes[letter - letters];
  else if (first == '0' && at[1] == 'b' && strspn (at + 2, "01") == 8 && !g_ascii_isxdigit (at[10]))
    self->radix = 2;
  else if (first != 'x' && (first != '0' || (at[1] | ' ') != 'x')
           && (first != 'h' || strchr ("&'", before) == NULL))
    self->radix = 0;
  at += self->radix == 0               ? 0
        : letter != NULL               ? quote + 2 - at
        : first == '0' || at[1] == '"' ? 2
                                       : 1;

  for (self->digits = at, self->length = 0; g_ascii_isxdigit (*at) || *at == '_'; at++)
    self->length += *at != '_';
  for (self->end = at; g_ascii_isalnum (*self->end) || *self->end == '_';)
    self->end++;

  if ((*at | ' ') == 'h' && at + 1 == self->end && self->radix == 0)
    self->radix = 16;
  else if (at != self->end
           && (at + strspn (at, "uUlL8") != self->end
               || (self->radix == 0 && !g_ascii_isdigit (first))))
    self->length = 0;
}

const char *
ps_dump_skip_comment (const char *at, char before)
{
  const char *end = NULL;

  if (at[0] == '/' && at[1] == '*')
    return (end = strstr (at + 2, "*/")) != NULL ? end + 2 : at + strlen (at);
  if (at[0] == '<' && (g_ascii_isalpha (at[1]) || at[1] == '/'))
    return *(end = at + 1 + strcspn (at + 1, "<>\n")) == '>' ? end + 1 : at;
  if ((at[0] == '/' && at[1] == '/')
      || (g_ascii_isspace (before)
          && (at[0] == ';' || (at[0] == '#' && at[1] == ' ') || (at[0] == '-' && at[1] == '-'))))
    return strchrnul (at, '\n');
  return at;
}

PsDumpWord
ps_dump_word_before (const char *line_start, guint line)
{
  return (PsDumpWord){ line_start, line_start, .line_start = line_start, .line = line };
}

gboolean
ps_dump_word_next (PsDumpWord *self, gboolean skips_comments)
{
  const char *at = self->end;

  for (const char *c = self->start; self->length == 0 && c < self->end; c++)
    self->label = self->label * 31 + *c;
  self->place += self->start < self->end;
  self->marks = self->spaces = 0;

  for (const char *comment_end = at; *at != '\0'; at++)
    {
      char before = at > self->line_start ? at[-1] : ' ';

      if (*at == '\n')
        *self = ps_dump_word_before (at + 1, self->line + 1);
      else if (at < comment_end)
        continue;
      else if (*at == ' ' || *at == '\t' || (before == '\\' && strchr ("nrt", *at) != NULL))
        self->spaces++;
      else if (g_ascii_isalnum (*at)
               || (*at == '-' && g_ascii_isdigit (at[1]) && !g_ascii_isalnum (before)))
        {
          self->negative = *at == '-';
          self->start = at + self->negative;
          ps_dump_word_scan (self, before);
          return TRUE;
        }
      else if (!skips_comments || (comment_end = ps_dump_skip_comment (at, before)) == at)
        self->marks |= strchr (",;", *at) != NULL && (self->marks & ps_mark_get (*at)) != 0
                           ? MARK_EMPTY_CELL
                           : ps_mark_get (*at);
    }
  self->start = self->end = at;
  self->length = self->place = 0;
  return FALSE;
}

gboolean
ps_dump_word_parse (const PsDumpWord *self, guint radix, guint64 *value)
{
  radix = self->radix != 0 ? self->radix : radix;
  *value = 0;
  for (guint i = 0, count = 0; count < self->length; i++)
    if (self->digits[i] != '_')
      {
        guint digit = g_ascii_xdigit_value (self->digits[i]);

        if (digit >= radix || *value >> 60 != 0)
          return FALSE;
        *value = *value * radix + digit;
        count++;
      }
  return self->length > 0;
}

static gboolean
is_hex_string (const PsSpelling *spelling)
{
  return spelling->size == 0 || (spelling->radix == 16 && spelling->width == 2 * spelling->size);
}

guint
ps_dump_word_count_nibbles (const PsDumpWord *self, const PsSpelling *spelling)
{
  guint64 value = 0;

  /* The last group of a dump may be short. */
  if (is_hex_string (spelling))
    return spelling->size == 0 || (self->length == spelling->width && self->radix % 16 == 0)
                   || (self->length < spelling->width && self->length % 2 == 0
                       && !spelling->swapped)
               ? self->length
               : 0;

  gboolean is_decimal = self->radix == 0 && spelling->radix == 10;

  if (!ps_dump_word_parse (self, spelling->radix, &value)
      || (is_decimal && self->negative ? 2 * value - 1 : value) >> 8 * spelling->size != 0)
    return 0;
  /* In source code a leading zero makes a number octal. */
  if (spelling->width > 0 ? self->length != spelling->width
                          : is_decimal && self->digits[0] == '0' && value > 7)
    return 0;
  return 2 * spelling->size;
}

void
ps_dump_word_decode (const PsDumpWord *self, const PsSpelling *spelling, GByteArray *bytes,
                     int *odd)
{
  const char *at = self->digits;
  guint first = bytes->len;
  guint64 value = 0;

  if (!is_hex_string (spelling) && ps_dump_word_parse (self, spelling->radix, &value)
      && self->negative && self->radix == 0 && spelling->radix == 10)
    value = -value;

  for (guint left = ps_dump_word_count_nibbles (self, spelling); left > 0; left--)
    {
      while (*at == '_')
        at++;

      int digit = is_hex_string (spelling) ? g_ascii_xdigit_value (*at++)
                                           : (int) (value >> 4 * (left - 1) & 0xf);

      if (*odd >= 0)
        g_byte_array_append (bytes, &(guint8){ *odd << 4 | digit }, 1);
      *odd = *odd >= 0 ? -1 : digit;
    }
  for (guint low = first, high = bytes->len - 1; spelling->swapped && low + 1 < high + 1;
       low++, high--)
    {
      guint8 byte = bytes->data[low];

      bytes->data[low] = bytes->data[high];
      bytes->data[high] = byte;
    }
}
