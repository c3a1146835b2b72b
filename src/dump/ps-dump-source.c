/* Bytes as programs spell them: lists of numbers, and strings with escapes. */
#include "core/ps-i18n.h"
#include "dump/ps-dump-scan.h"

#include <string.h>

#define WORD_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_'$&."
#define MAX_ELEMENT_LENGTH 40

/* A place in the text that moves across lines. */
typedef struct
{
  const PsDumpScan *scan;
  guint line;
  const char *at;
} Cursor;

/* A comment that is a number, which may be the offset of its row. */
typedef struct
{
  guint line;
  guint size; /* of the list at the start of that line */
  guint64 values[2];
} Remark;

static const struct
{
  const char *text;
  guint radix;
} radix_prefixes[] = {
  { "0x", 16 }, { "$", 16 }, { "8'h", 16 }, { "&h", 16 }, { "8'd", 10 }, { "8'b", 2 },
};

static const char *const list_fillers[] = { ".byte", "db", ".db", "dcb", "dc.b", "defb", "byte" };

static gboolean
next_line (Cursor *self)
{
  if (self->line + 1 >= self->scan->line_count)
    {
      self->at += strlen (self->at);
      return FALSE;
    }
  self->at = self->scan->lines[++self->line];
  return TRUE;
}

/* *@radix is 0 for a word that is not a number. */
static gsize
read_number (const char *at, guint *radix, gint64 *value)
{
  gboolean negative = at[0] == '-' && g_ascii_isdigit (at[1]);
  gsize length = negative + strspn (at + negative, WORD_CHARACTERS);
  const char *digits = at + negative;
  const char *end = at + length;
  char *stop = NULL;

  /* A quote after the number closes a string. */
  while (end > digits && (end[-1] == '\'' || end[-1] == '.'))
    end--;
  *radix = g_ascii_isdigit (*digits) ? 10 : 0;
  for (guint i = 0; i < G_N_ELEMENTS (radix_prefixes) && digits == at + negative; i++)
    if (g_ascii_strncasecmp (digits, radix_prefixes[i].text, strlen (radix_prefixes[i].text)) == 0)
      {
        *radix = radix_prefixes[i].radix;
        digits += strlen (radix_prefixes[i].text);
      }
  if (*radix == 10 && g_ascii_tolower (end[-1]) == 'h')
    {
      *radix = 16;
      end--;
    }
  /* With a leading zero it is C's octal or a row of plain hex. */
  if (*radix == 0 || !g_ascii_isxdigit (*digits) || end - digits > 12
      || (*radix == 10 && digits[0] == '0' && g_ascii_isdigit (digits[1])))
    {
      *radix = 0;
      return length;
    }

  *value = (gint64) g_ascii_strtoull (digits, &stop, *radix) * (negative ? -1 : 1);
  if (stop != end && !(g_ascii_tolower (*stop) == 'u' && end - stop <= 2)
      && !g_str_has_prefix (stop, "_u8"))
    *radix = 0;
  return length;
}

static void
note_remark (GArray *remarks, const char *comment, guint line, guint size)
{
  const char *digits = comment + strspn (comment, " \t/*#;@");
  gsize length = strspn (digits, G_CSET_DIGITS "abcdefABCDEFxXh");
  Remark remark = { line, size };

  if (length == 0 || length > 10 || g_ascii_isalnum (digits[length])
      || (!g_ascii_isdigit (*digits) && length != 2))
    return;
  remark.values[0] = g_ascii_strtoull (digits, NULL, 16);
  remark.values[1] = g_ascii_strtoull (digits, NULL, 10);
  g_array_append_val (remarks, remark);
}

/* Where comments count the bytes, they must count all of them. */
static void
check_remarks (PsDumpFind *find, const GArray *remarks)
{
  for (guint radix = 0; radix < 2; radix++)
    {
      const Remark *jump = NULL;
      guint agreeing = 0;
      guint skipped = 0;

      for (guint i = 1; i < remarks->len; i++)
        {
          const Remark *remark = &g_array_index (remarks, Remark, i);
          guint64 counted = remark->values[radix] - remark[-1].values[radix];
          guint found = remark->size - remark[-1].size;

          agreeing += counted == found && found > 0;
          if (jump == NULL && counted > found && counted <= PS_EDID_MAX_SIZE)
            {
              jump = remark;
              skipped = counted - found;
            }
        }
      if (jump != NULL && agreeing >= 2 && 4 * agreeing >= 3 * (remarks->len - 2)
          && (find->bytes->len % PS_EDID_BLOCK_SIZE != 0 || !ps_dump_find_is_complete (find)))
        ps_dump_find_fail (find, jump->line,
                           _ ("By the offsets in the comments, bytes are missing before this row "
                              "(%u of them). Copy the array again, with every row"),
                           skipped);
    }
}

typedef struct
{
  Cursor cursor;
  PsDumpFind *find;
  GArray *remarks;
  guint line_start_size;
  gboolean after_comma;
} List;

static gboolean
advance_line (List *self)
{
  self->line_start_size = self->find->bytes->len;
  return next_line (&self->cursor);
}

static gsize
measure_filler (const char *at)
{
  gsize length = strspn (at, WORD_CHARACTERS);

  for (guint i = 0; i < G_N_ELEMENTS (list_fillers); i++)
    if (strlen (list_fillers[i]) == length
        && g_ascii_strncasecmp (at, list_fillers[i], length) == 0)
      return length;
  return 0;
}

/* Moves to the next word of the list. FALSE at its end. */
static gboolean
skip_separators (List *self, gboolean in_line_comment)
{
  Cursor *cursor = &self->cursor;
  gboolean closed = FALSE;

  for (self->after_comma = FALSE;;)
    {
      const char *at = cursor->at;

      if (g_str_has_prefix (at, "#if") || g_str_has_prefix (at, "#else"))
        {
          if (!ps_dump_find_is_complete (self->find))
            ps_dump_find_fail (self->find, cursor->line,
                               _ ("Which bytes follow depends on a condition. Remove the branch "
                                  "that you do not want"));
          return FALSE;
        }

      if (g_str_has_prefix (at, "/*"))
        {
          note_remark (self->remarks, at, cursor->line, self->line_start_size);
          for (cursor->at += 2; (at = strstr (cursor->at, "*/")) == NULL;)
            if (!advance_line (self))
              return FALSE;
          cursor->at = at + 2;
        }
      else if (*at == '\0' || *at == '#' || g_str_has_prefix (at, "//")
               || g_str_has_prefix (at, "-- ")
               || (*at == ';' && !closed && !g_ascii_isdigit (at[1])))
        {
          note_remark (self->remarks, at, cursor->line, self->line_start_size);
          if (in_line_comment || !advance_line (self))
            return FALSE;
        }
      else if (measure_filler (at) > 0)
        cursor->at += measure_filler (at);
      else if (strchr (" \t,\\()", *at) != NULL || (*at == ';' && !closed))
        {
          self->after_comma |= *at == ',' || *at == ';';
          cursor->at++;
        }
      else if (*at == '}' || (*at == '{' && closed && self->after_comma))
        {
          /* One pair of braces for each block is still one list. */
          closed = *at == '}';
          self->after_comma = !closed;
          cursor->at++;
        }
      else
        return !closed;
    }
}

static gboolean
is_byte (gint64 value)
{
  return value >= G_MININT8 && value <= G_MAXUINT8;
}

static void
refuse_element (List *self, const char *start, gsize length)
{
  g_autofree char *element = g_utf8_make_valid (start, (gssize) MIN (length, MAX_ELEMENT_LENGTH));

  if (self->find->bytes->len >= PS_EDID_HEADER_SIZE && !ps_dump_find_is_complete (self->find))
    ps_dump_find_fail (self->find, self->cursor.line,
                       _ ("“%s” is not a byte. Put its value in its place"), element);
}

/* The list may have stopped at what only a compiler can work out: "0x10 | 2", "~1", "' '" or
 * "[5] = 1". Read as rows, its numbers would be taken for bytes. */
static void
refuse_expression (List *self)
{
  const char *line = self->cursor.scan->lines[self->cursor.line];
  const char *start = self->cursor.at;
  const char *end = start + strcspn (start, ",}");

  while (start > line && start[-1] != ',')
    start--;
  start += strspn (start, " \t");
  if (*end == '\0' || end - start > MAX_ELEMENT_LENGTH)
    return;

  g_autofree char *element = g_utf8_make_valid (start, end - start);

  /* Not the date that starts a line of a log, nor a column that shows the bytes as text. */
  if (g_regex_match_simple (
          "^(\\(*(0x\\w+\\)* *-|(0x\\w+|\\d+)\\)* *([|&^+*/%?]|[|&<>=!][|&<>=]| [-<>]))"
          " *[\\w(~]|~|'.+'$|\\[\\w+\\] ?=)",
          element, G_REGEX_CASELESS, 0)
      && (strchr (element, ':') == NULL || strchr (element, '?') != NULL))
    refuse_element (self, start, end - start);
}

static void
read_list (PsDumpScan *scan, Cursor *cursor, guint first_radix, gboolean in_line_comment)
{
  g_autoptr (GArray) remarks = g_array_new (FALSE, FALSE, sizeof (Remark));
  List list = { *cursor, ps_dump_find_new (cursor->line, N_ ("array in source code")), remarks };
  const char *comment = strstr (scan->lines[cursor->line], "/*");
  guint commas = 0;

  if (comment != NULL && comment < cursor->at)
    note_remark (remarks, comment, cursor->line, 0);

  do
    {
      guint radix = 0;
      gint64 value = 0;
      gsize length = read_number (list.cursor.at, &radix, &value);
      gboolean fits = radix > 0 && is_byte (value);

      if (!fits && list.after_comma && length > 0 && list.cursor.at[length] == ',')
        refuse_element (&list, list.cursor.at, length);
      /* Without a comma, a number may be the start of whatever follows the list. */
      if (!fits
          || (list.find->bytes->len > 0 && !list.after_comma
              && (radix != first_radix || (commas > 0 && ps_dump_find_is_complete (list.find)))))
        break;

      commas += list.after_comma;
      ps_dump_find_append (list.find, &(guint8){ value }, 1);
      list.find->last_line = list.cursor.line;
      list.cursor.at += length;
      *cursor = list.cursor;
    }
  while (skip_separators (&list, in_line_comment));

  if (commas > 0 && ps_dump_has_header (list.find->bytes->data, list.find->bytes->len))
    refuse_expression (&list);
  if (first_radix == 10)
    list.find->form = N_ ("list of decimal numbers");
  check_remarks (list.find, remarks);
  if (list.find->bytes->len > 0)
    ps_dump_scan_offer (scan, list.find);
  else
    ps_dump_find_free (list.find);
}

/* A cheap test that spares a log's many numbers a closer look. */
static gboolean
may_start_list (const char *after)
{
  after += strspn (after, " \t");
  return *after == '\0' || strchr (",;/#$0123456789-", *after) != NULL;
}

void
ps_dump_scan_lists (PsDumpScan *self)
{
  Cursor cursor = { self, 0, self->lines[0] };

  do
    for (gboolean in_line_comment = FALSE; *cursor.at != '\0';)
      {
        guint radix = 0;
        gint64 value = 0;
        guint line = cursor.line;
        gsize length = g_ascii_isalnum (*cursor.at) || strchr ("$&_", *cursor.at) != NULL
                           ? read_number (cursor.at, &radix, &value)
                           : 0;

        if (radix > 0 && is_byte (value) && may_start_list (cursor.at + length))
          read_list (self, &cursor, radix, in_line_comment);
        else
          {
            in_line_comment |= g_str_has_prefix (cursor.at, "// ")
                               || g_str_has_prefix (cursor.at, "# ")
                               || g_str_has_prefix (cursor.at, "//0");
            cursor.at += MAX (length, 1);
          }
        in_line_comment &= line == cursor.line;
      }
  while (next_line (&cursor));
}

/* Reads one character of a C or Python string. */
static const char *
read_character (const char *at, guint8 *byte)
{
  static const char names[] = "abtnvfr";

  *byte = *at;
  if (at[0] != '\\' || at[1] == '\0')
    return at + 1;

  if (g_ascii_tolower (at[1]) == 'x' && g_ascii_isxdigit (at[2]))
    {
      gboolean two = g_ascii_isxdigit (at[3]) != 0;

      *byte = two ? g_ascii_xdigit_value (at[2]) << 4 | g_ascii_xdigit_value (at[3])
                  : g_ascii_xdigit_value (at[2]);
      return at + 3 + two;
    }

  gsize octal = MIN (strspn (at + 1, "01234567"), 3);
  const char *name = strchr (names, at[1]);

  *byte = octal > 0 ? 0 : name != NULL ? '\a' + (name - names) : at[1];
  for (gsize i = 1; i <= octal; i++)
    *byte = *byte * 8 + (at[i] - '0');
  return at + 1 + MAX (octal, 1);
}

/* Moves to the opening quote of a string that is joined to the one before. */
static gboolean
find_next_literal (Cursor *cursor)
{
  for (;;)
    {
      cursor->at += strspn (cursor->at, " \t\\+b");
      if (*cursor->at == '"' || *cursor->at == '\'')
        return TRUE;

      const char *close = g_str_has_prefix (cursor->at, "/*") ? strstr (cursor->at, "*/") : NULL;

      if (close != NULL)
        cursor->at = close + 2;
      else if ((*cursor->at != '\0' && *cursor->at != '#' && !g_str_has_prefix (cursor->at, "//"))
               || !next_line (cursor))
        return FALSE;
    }
}

static void
read_string (PsDumpScan *scan, Cursor *cursor)
{
  PsDumpFind *find = ps_dump_find_new (cursor->line, N_ ("string in source code"));
  Cursor ahead = *cursor;

  do
    {
      char quote = *ahead.at++;

      while (*ahead.at != quote && *ahead.at != '\0')
        {
          guint8 byte = 0;

          if (g_str_equal (ahead.at, "\\"))
            {
              next_line (&ahead);
              continue;
            }
          ahead.at = read_character (ahead.at, &byte);
          ps_dump_find_append (find, &byte, 1);
        }
      ahead.at += *ahead.at == quote;
      find->last_line = ahead.line;
      *cursor = ahead;
    }
  while (find_next_literal (&ahead));

  ps_dump_scan_offer (scan, find);
}

void
ps_dump_scan_strings (PsDumpScan *self)
{
  Cursor cursor = { self, 0, self->lines[0] };

  do
    for (const char *quote; (quote = strpbrk (cursor.at, "\"'")) != NULL;)
      {
        gboolean is_data =
            quote[1] == '\\' && quote[2] != '\0' && strchr ("xX0123", quote[2]) != NULL;

        cursor.at = quote + !is_data;
        if (is_data)
          read_string (self, &cursor);
      }
  while (next_line (&cursor));
}
