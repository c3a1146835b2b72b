/* Finds EDIDs among a text's numbers. Wherever a number could start one, it proposes how the
 * numbers are spelled and how the rows are laid out, and keeps the reading that the bytes
 * themselves prove. */
#include "dump/ps-dump-rows.h"

#include <string.h>

/* How far a header's first 0xFF may be from the zero before it. */
#define FF_REACH_LINES 4
#define FF_REACH_WORDS 32
#define MIN_ROW_NIBBLES 16
#define MIN_SENTENCE_WORDS 4
#define AS_FIRST G_MAXUINT

/* What says that an EDID may start at a word. */
typedef enum
{
  CLUE_HEADER,
  CLUE_ROW,     /* it starts a row of bytes, perhaps of a larger image */
  CLUE_VERSION, /* the header may be anything, but the version is in its place */
} Clue;

typedef struct
{
  PsDumpScan *scan;
  PsDumpFind *best; /* of those that start in this line */
  guint unread;     /* the first line that no reading has covered */
} Search;

static const PsSpelling spellings[] = {
  { 16, AS_FIRST, AS_FIRST },
  { 16, AS_FIRST, AS_FIRST, .swapped = TRUE },
  { 16, 0 },
  { 10, 1 },
  { 16, 1 },
  { 8, 1 },
  { 2, 1 },
  { 16, 1, AS_FIRST },
  { 10, 1, AS_FIRST },
  { 10, 2, .swapped = TRUE },
  { 10, 2 },
  { 8, 2, AS_FIRST, .swapped = TRUE },
  { 8, 4, AS_FIRST, .swapped = TRUE },
  { 10, 4, .swapped = TRUE },
  { 10, 4 },
};

/* The strictest first. Only the first three pass over so little that they need no whole blocks. */
#define N_STRICT_RULES 3
static const PsRowRule rules[] = {
  { PS_ROWS_SAME_PLACE },
  { PS_ROWS_SAME_PLACE, .skips_comments = TRUE },
  { PS_ROWS_ENDING, .skips_comments = TRUE },
  { PS_ROWS_SAME_LABEL },
  { PS_ROWS_SAME_PLACE, .same_length = TRUE },
  { PS_ROWS_SAME_PLACE, .one_word = TRUE },
  { PS_ROWS_ENDING, .one_word = TRUE, .skips_comments = TRUE },
  { PS_ROWS_ANYWHERE, .same_length = TRUE },
  { PS_ROWS_ANYWHERE, .one_word = TRUE, .skips_comments = TRUE },
  { PS_ROWS_ANYWHERE, .one_word = TRUE },
  { PS_ROWS_ANYWHERE, .one_word = TRUE, .numbers_between = 1 },
  { PS_ROWS_ANYWHERE, .one_word = TRUE, .numbers_between = 2 },
};

static guint
count_signs (const PsDumpFind *find)
{
  return ps_edid_count_signs (find->bytes->data, find->bytes->len);
}

/* Whole blocks, with all fields but one in their places. */
static gboolean
is_in_shape (const PsDumpFind *find)
{
  return find != NULL && find->problem == NULL && find->bytes->len % PS_EDID_BLOCK_SIZE == 0
         && count_signs (find) >= PS_EDID_ALL_SIGNS - 1;
}

/* A looser reading could only differ by chance: one checksum in 256 is right that way. */
static gboolean
is_settled (const Search *self)
{
  return (is_in_shape (self->best) && ps_dump_find_is_complete (self->best)
          && count_signs (self->best) == PS_EDID_ALL_SIGNS)
         || ps_dump_scan_is_spent (self->scan);
}

static guint
rank (const PsDumpFind *find)
{
  return 8 * count_signs (find) + 4 * is_in_shape (find)
         + 2 * (is_in_shape (find) && ps_dump_find_is_complete (find)) + find->proven;
}

static gboolean
is_better (const PsDumpFind *find, const PsDumpFind *best)
{
  if (best->firm)
    return find->proven
           || (find->addressed && find->problem == NULL && find->bytes->len > best->bytes->len);
  if (find->firm)
    return !best->proven && !is_in_shape (best)
           && !(best->addressed && best->problem == NULL && best->bytes->len > find->bytes->len);
  if (best->problem != NULL)
    return find->problem == NULL && (is_in_shape (find) || find->bytes->len >= best->bytes->len)
           && rank (find) >= rank (best);
  return rank (find) > rank (best)
         || (rank (find) == rank (best) && find->bytes->len > best->bytes->len && !best->addressed
             && find->problem == NULL && best->bytes->len % PS_EDID_BLOCK_SIZE != 0);
}

static void
weigh (Search *self, PsDumpFind *find)
{
  PsDumpFind *best = self->best;

  if (best == NULL || is_better (find, best))
    {
      g_clear_pointer (&self->best, ps_dump_find_free);
      self->best = find;
    }
  else if (find->proven && rank (find) == rank (best)
           && memcmp (find->bytes->data, best->bytes->data,
                      MIN (find->bytes->len, best->bytes->len))
                  != 0)
    ps_dump_scan_offer (self->scan, find); /* the user must choose */
  else
    ps_dump_find_free (find);
}

/* Reads only as far as the clue, since nearly every proposal fails there. */
static gboolean
shows_clue (const PsDumpLayout *layout, Clue clue)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  PsDumpRow row = layout->top;
  int odd = -1;

  /* A sentence may quote the header. */
  if (row.stray != NULL && row.nibbles == 2 * PS_EDID_HEADER_SIZE
      && row.first.place >= MIN_SENTENCE_WORDS)
    return FALSE;
  do
    {
      ps_dump_layout_decode (layout, &row, bytes, &odd);
      if (clue == CLUE_ROW)
        return (row.nibbles >= MIN_ROW_NIBBLES || (row.first.place == 0 && row.stray == NULL))
               && !ps_dump_is_ruler (bytes->data, bytes->len);
      if (clue == CLUE_HEADER && bytes->len > 0
          && memcmp (bytes->data, ps_edid_header, MIN (bytes->len, PS_EDID_HEADER_SIZE)) != 0)
        return FALSE;
      if (bytes->len >= (clue == CLUE_HEADER ? PS_EDID_HEADER_SIZE : PS_DUMP_MIN_FRAGMENT))
        return clue == CLUE_HEADER || ps_edid_has_version (bytes->data, bytes->len);
      /* Only the offsets say how many bytes a range of addresses stands for. */
      if (row.first.place == 2 && row.first.marks == ps_marks_from ("]:"))
        return TRUE;
    }
  while (ps_dump_layout_next_row (layout, &row));
  return FALSE;
}

/* The more a reading passes over, the more its bytes have to show. */
static gboolean
is_credible (Search *self, const PsDumpLayout *layout, const PsDumpFind *find, Clue clue,
             gboolean is_strict)
{
  const GByteArray *bytes = find->bytes;
  const PsDumpFind *best = self->best;

  if (!ps_dump_scan_accepts (self->scan, find)
      || (clue == CLUE_VERSION && !ps_edid_starts_with_timing (bytes->data, bytes->len)))
    return FALSE;
  /* A heading's zero, or a few bytes in a sentence, start no dump. */
  if (clue != CLUE_VERSION
      && (find->addressed
          || (is_strict && !layout->is_glued
              && (layout->top.stray == NULL || layout->top.nibbles >= MIN_ROW_NIBBLES))))
    return TRUE;
  /* The numbers in any prose can be strung into a block that a dump lacks. */
  if (is_in_shape (best) && bytes->len > best->bytes->len
      && !ps_dump_is_known_extension (bytes->data + best->bytes->len,
                                      bytes->len - best->bytes->len))
    return FALSE;
  /* No checksum notices a zero that is out of place, so none overrules the offsets. */
  if (best != NULL && best->problem != NULL && layout->rule.place == PS_ROWS_ANYWHERE
      && count_signs (best) > 0 && (best->addressed || !find->proven))
    return FALSE;
  /* A part of what a stricter reading took needs proof. */
  if (best != NULL && best->problem == NULL && best->bytes->len >= bytes->len && !find->proven)
    return FALSE;
  return is_in_shape (find) || (find->firm && find->addressed);
}

static gboolean
get_spelling (const PsDumpWord *word, guint index, Clue clue, PsSpelling *self)
{
  gboolean is_padded = word->length > 1 && word->digits[0] == '0';

  *self = spellings[index];
  if (self->width == AS_FIRST)
    self->width = word->length;
  if (self->size == AS_FIRST)
    self->size = word->length / 2;

  /* A long word is a row rather than a number, unless it only makes sense backwards. */
  if (spellings[index].size == AS_FIRST)
    return word->length % 2 == 0 && (self->swapped ? self->size > 1 : self->size <= 8)
           && (word->radix == 0 || (word->radix == 16 && self->size > 1));
  if (self->size == 0)
    return word->length > (clue == CLUE_ROW ? 15 : 2)
           || (clue == CLUE_HEADER && g_ascii_strncasecmp (word->end, " ffff", 5) == 0);
  if (self->width > 0 || (clue == CLUE_ROW && self->size > 1 && word->radix == 0))
    return word->radix == 0 && word->length > 2;
  /* Only bits and octal digits say nothing about the next word by their leading zeros. */
  return word->radix != 0 ? self->radix == 10
                          : !is_padded || (self->radix < 10 && word->length > 2);
}

/* Whether the header's first bytes are here, before any thought of rows. */
static gboolean
may_start_header (Search *self, const PsDumpWord *first, const PsSpelling *spelling)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  PsDumpWord word = *first;
  int odd = -1;

  ps_dump_word_decode (&word, spelling, bytes, &odd);
  if (bytes->len != 1 || bytes->data[0] != 0)
    return bytes->len > 1 && bytes->data[0] == 0 && bytes->data[1] == 0xff;
  for (guint i = 0; i < FF_REACH_WORDS && memchr (bytes->data, 0xff, bytes->len) == NULL
                    && ps_dump_word_next (&word, FALSE) && word.line < first->line + FF_REACH_LINES;
       i++)
    ps_dump_word_decode (&word, spelling, bytes, &(int){ -1 });
  self->scan->effort += word.end - first->start;
  return memchr (bytes->data, 0xff, bytes->len) != NULL;
}

static void
propose (Search *self, const PsDumpWord *word, Clue clue)
{
  PsSpelling fitting[G_N_ELEMENTS (spellings)];
  guint count = 0;

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    count += get_spelling (word, i, clue, &fitting[count])
             && ps_dump_word_count_nibbles (word, &fitting[count]) > 0
             && (clue != CLUE_HEADER || may_start_header (self, word, &fitting[count]));

  for (guint i = 0; i < (clue == CLUE_ROW ? N_STRICT_RULES : G_N_ELEMENTS (rules)); i++)
    for (guint j = 0; j < count && !is_settled (self); j++)
      {
        PsDumpLayout layout = { self->scan, rules[i], fitting[j] };
        g_autoptr (PsDumpFind) find = NULL;

        if (!ps_dump_layout_learn (&layout, word) || !shows_clue (&layout, clue))
          continue;
        find = ps_dump_layout_assemble (&layout);
        if (clue == CLUE_ROW && find->bytes->len >= PS_EDID_BLOCK_SIZE)
          self->unread = MAX (self->unread, find->last_line + 1);
        if (is_credible (self, &layout, find, clue, i < N_STRICT_RULES))
          weigh (self, g_steal_pointer (&find));
      }
}

/* Most lines of a log can be passed over without splitting them into words. */
static gboolean
may_hold_ff (const char *text)
{
  static const char *const parts[] = { "ff", "FF",   "255",  "77",    "1111",
                                       "-1", "-256", "6528", "429496" };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (strstr (text, parts[i]) != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
may_hold_row (const char *text)
{
  guint digits = 0;

  for (const char *at = text; *at != '\0' && digits < MIN_ROW_NIBBLES; at++)
    if (g_ascii_isxdigit (*at))
      digits++;
    else if (*at == '.' || (g_ascii_isalpha (*at) && strchr ("xhu", *at | ' ') == NULL))
      digits = 0;
  return digits >= MIN_ROW_NIBBLES || (digits > 0 && strlen (text) <= 8);
}

/* Tries the words of a line that start at or after @from. */
static void
search_line (Search *self, guint number, const char *from, Clue clue)
{
  PsDumpWord word = ps_dump_word_before (ps_dump_scan_get_line (self->scan, number), number);
  guint run = 0;

  for (PsDumpWord previous = word;
       !is_settled (self) && ps_dump_word_next (&word, FALSE) && word.line == number;
       previous = word)
    {
      /* A row starts where the numbers do, or after an offset or two. */
      run = word.length == 0 ? 0 : word.length == previous.length ? run + 1 : 1;
      if (word.length > 0 && word.start >= from
          && (clue != CLUE_ROW || (run <= 3 && word.place <= FF_REACH_WORDS)))
        propose (self, &word, clue);
    }
  self->scan->effort += word.start - word.line_start;
}

void
ps_dump_scan_numbers (PsDumpScan *scan, gboolean any_header)
{
  Search self = { scan };
  const char *from = scan->text;
  guint ff_line = 0; /* the next that has a hint of a header */

  for (guint number = 0;
       self.best != NULL || (number < scan->line_count && !ps_dump_scan_is_spent (scan));)
    {
      while (ff_line < scan->line_count
             && (ff_line < number || !may_hold_ff (scan->lines[ff_line])))
        ff_line++;

      if (any_header)
        search_line (&self, number, from, CLUE_VERSION);
      else if (ff_line < number + FF_REACH_LINES)
        search_line (&self, number, from, CLUE_HEADER);
      if (!any_header && self.best == NULL && number >= self.unread
          && may_hold_row (scan->lines[number]))
        search_line (&self, number, from, CLUE_ROW);

      /* A zero in a heading can pass for the first byte, so the next lines get their turn. */
      if (self.best == NULL
          || (!is_settled (&self)
              && number < MIN (self.best->last_line, self.best->first_line + FF_REACH_LINES)))
        {
          number++;
          continue;
        }

      /* A line may hold several displays. */
      from = self.best->end;
      number = self.best->last_line;
      self.unread = MAX (self.unread, number + 1);
      ps_dump_scan_offer (scan, g_steal_pointer (&self.best));
    }
}
