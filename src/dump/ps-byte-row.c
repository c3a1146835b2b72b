#include "dump/ps-byte-row.h"

#include "core/ps-csv.h"

#include <string.h>

#define MAX_LINE_LENGTH 4096
#define MAX_ADDRESS 0xffff
#define HEADER_REACH 24
#define RADIX_REACH 160
#define LAST_FF_ADDRESS 6

static void
split_cell (GArray *words, const char *text, guint cell)
{
  guint position = 0;

  for (const char *at = text; *at != '\0';)
    {
      gsize blanks = strspn (at, " \t|");
      gsize length = strcspn (at + blanks, " \t|");
      PsRowWord word = { .cell = cell, .position = position + blanks };

      at += blanks;
      memcpy (word.text, at, MIN (length, sizeof word.text - 1));
      if (length > 0)
        g_array_append_val (words, word);
      position = word.position + g_utf8_strlen (at, (gssize) length);
      at += length;
    }
}

GArray *
ps_row_split (const char *line, char separator)
{
  GArray *words = g_array_new (FALSE, FALSE, sizeof (PsRowWord));

  if (strnlen (line, MAX_LINE_LENGTH) == MAX_LINE_LENGTH)
    return words;
  if (separator == '\0')
    {
      split_cell (words, line, 0);
      return words;
    }

  g_auto (GStrv) cells = ps_csv_split (line, separator);

  for (guint i = 0; cells[i] != NULL; i++)
    split_cell (words, cells[i], i);
  return words;
}

int
ps_row_word_parse (const PsRowWord *self, guint radix, gboolean *mended)
{
  const char *digits = self->text + strspn (self->text, "'*");
  gsize length = strcspn (digits, "*:");
  gboolean changed = FALSE;
  int value = 0;

  if (radix != 10 && length > 2 && digits[0] == '0'
      && g_ascii_tolower (digits[1]) == (radix == 16 ? 'x' : 'b'))
    {
      digits += 2;
      length -= 2;
    }
  else if (radix != 10 && length > 1
           && g_ascii_tolower (digits[length - 1]) == (radix == 16 ? 'h' : 'b'))
    length--;
  if (length == 0 || length > 12)
    return -1;

  for (gsize i = 0; i < length; i++)
    {
      int digit = g_ascii_xdigit_value (digits[i]);

      /* Spreadsheets group the digits of what they take for a large number. */
      if (radix == 2 && (digits[i] == '_' || digits[i] == ',') && i > 0)
        continue;
      /* Not in a word such as "to" or "Of": only in capitals or beside digits. */
      if (digit < 0 && strchr ("OoIl", digits[i]) != NULL && length > 1
          && (digits[i] == 'O' ? strspn (digits, "ABCDEFO" G_CSET_DIGITS) >= length
                               : strcspn (digits, G_CSET_DIGITS) < length))
        {
          digit = digits[i] == 'I' || digits[i] == 'l';
          changed = TRUE;
        }
      if (digit < 0 || (guint) digit >= radix || value > MAX_ADDRESS)
        return -1;
      value = value * (int) radix + digit;
    }
  if (mended != NULL)
    *mended |= changed;
  return value;
}

gboolean
ps_row_word_is_bits (const PsRowWord *self)
{
  gsize length = strlen (self->text);

  return length >= 7 && length <= 11 && ps_row_word_parse (self, 2, NULL) >= 0;
}

int
ps_row_word_parse_byte (const PsRowWord *self, PsColumn kind, gboolean *mended)
{
  static const guint radixes[PS_N_COLUMNS] = { 16, 2, 10 };
  int value = ps_row_word_parse (self, radixes[kind], mended);
  gsize digits = strspn (self->text, "01OoIl");

  /* With a digit too many, there is no telling which. */
  if (value < 0 || value > G_MAXUINT8 || (kind == PS_COLUMN_BINARY && digits > 8))
    return PS_ROW_UNREADABLE;
  return value;
}

static int
classify_all_ones (const PsRowWord *word)
{
  if (ps_row_word_parse (word, 16, NULL) == 0xff)
    return PS_COLUMN_HEX;
  if (g_str_equal (word->text, "255"))
    return PS_COLUMN_DECIMAL;
  return ps_row_word_is_bits (word) && ps_row_word_parse (word, 2, NULL) >= 0x7f
                 && ((ps_row_word_parse (word, 2, NULL) + 1) & 0x7f) == 0
             ? PS_COLUMN_BINARY
             : -1;
}

/* Takes the layout from a row that gives 0xFF for one of the first addresses. */
static gboolean
learn_from_row (PsRowLayout *self, const char *line, char separator, int *addresses)
{
  g_autoptr (GArray) words = ps_row_split (line, separator);
  guint seen = 0;

  *self = (PsRowLayout){ separator };
  for (guint i = 0; i < words->len; i++)
    {
      const PsRowWord *word = &g_array_index (words, PsRowWord, i);
      int kind = classify_all_ones (word);
      int number = ps_row_word_parse (word, 16, NULL);

      if (kind >= 0 && ((self->address_count == 0 && separator == '\0') || (seen & 1 << kind) != 0))
        return FALSE;
      if (kind >= 0)
        {
          seen |= 1 << kind;
          self->columns[self->column_count].kind = kind;
          self->columns[self->column_count].cell = word->cell;
          self->columns[self->column_count++].position = word->position;
          self->ends_line = i + 1 == words->len;
        }
      else if (seen != 0 && number >= 0
               && (separator == '\0' || word->cell == self->columns[0].cell))
        break; /* another row, run into this one */
      else if ((seen == 0 || self->address_count == 0) && number >= 1
               && number <= LAST_FF_ADDRESS + 1 && self->address_count < PS_ROW_MAX_ADDRESSES
               && (self->address_count == 0 || ps_row_word_parse (word - 1, 16, NULL) >= 0))
        {
          self->addresses[self->address_count].cell = word->cell;
          addresses[self->address_count++] = number;
        }
    }
  return seen != 0 && self->address_count > 0
         && (separator == '\0' || self->columns[0].cell != self->addresses[0].cell);
}

static gboolean
learn_with_any_separator (PsRowLayout *self, const char *line, int *addresses)
{
  if (strcasestr (line, "ff") == NULL && strstr (line, "255") == NULL)
    return FALSE;
  for (const char *separator = "\t|;,"; *separator != '\0'; separator++)
    if (strchr (line, *separator) != NULL && learn_from_row (self, line, *separator, addresses))
      return TRUE;
  return learn_from_row (self, line, '\0', addresses);
}

/* Hex addresses run 9, A; decimal ones 9, 10. */
static void
learn_radixes (PsRowLayout *self, const char *const *lines, guint first, guint end)
{
  guint lettered[PS_ROW_MAX_ADDRESSES] = { 0 };

  for (guint line = first; line < MIN (end, first + RADIX_REACH); line++)
    {
      g_autoptr (GArray) words = ps_row_split (lines[line], self->separator);
      guint start = 0;

      /* Past a heading in the margin. */
      while (
          start < words->len && !g_ascii_isdigit (g_array_index (words, PsRowWord, start).text[0])
          && (self->address_count > 1 || strlen (g_array_index (words, PsRowWord, start).text) > 2))
        start++;
      for (guint i = 0; i < self->address_count; i++)
        for (guint at = 0; at < words->len && words->len > 1; at++)
          {
            const PsRowWord *word = &g_array_index (words, PsRowWord, at);

            if (self->separator != '\0' ? word->cell == self->addresses[i].cell
                                        : at == start + i && at + 1 < words->len)
              lettered[i] +=
                  ps_row_word_parse (word, 16, NULL) >= 0 && ps_row_word_parse (word, 10, NULL) < 0;
          }
    }
  for (guint i = 0; i < self->address_count; i++)
    self->addresses[i].radix = lettered[i] >= 4 ? 16 : 10;
}

gboolean
ps_row_layout_learn (PsRowLayout *self, const char *const *lines, guint line_count, guint *line)
{
  for (; *line < line_count; (*line)++)
    {
      int lowest[PS_ROW_MAX_ADDRESSES] = { 0 };
      int highest[PS_ROW_MAX_ADDRESSES] = { 0 };
      guint rows = 1;

      if (!learn_with_any_separator (self, lines[*line], lowest))
        continue;

      memcpy (highest, lowest, sizeof highest);
      for (guint next = *line + 1; next < MIN (line_count, *line + HEADER_REACH); next++)
        {
          int addresses[PS_ROW_MAX_ADDRESSES] = { 0 };
          PsRowLayout other;

          if (!learn_with_any_separator (&other, lines[next], addresses)
              || addresses[0] <= highest[0])
            continue;
          rows++;
          if (other.address_count == self->address_count)
            memcpy (highest, addresses, sizeof highest);
          /* A damaged row shows fewer columns than there are. */
          if (other.address_count == self->address_count && other.column_count > self->column_count)
            *self = other;
        }
      if (rows < 3)
        continue;

      for (guint i = 0; i < self->address_count; i++)
        self->addresses[i].first = highest[i] > LAST_FF_ADDRESS && lowest[i] > 1;
      learn_radixes (self, lines, *line, line_count);
      return TRUE;
    }
  return FALSE;
}
