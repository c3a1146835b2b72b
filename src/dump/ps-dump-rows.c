#include "dump/ps-dump-rows.h"

#include <string.h>

/* Headings, comments, or what another program logged, between two rows. */
#define MAX_GAP_LINES 40
#define MAX_GAP_CHARACTERS 8192
#define MAX_TEXT_BYTES 64

/* Whether no more stands from @at to the end of the line than the row's bytes as characters. */
static gboolean
fits_text_column (const PsDumpRow *row, const char *at, guint min_dots)
{
  guint count = 0;
  guint dots = 0;

  for (at += strspn (at, " \t"); *at != '\n' && *at != '\0' && count <= MAX_TEXT_BYTES + 2;
       at = g_utf8_next_char (at))
    {
      count += *at != ' ';
      dots += *at == '.' || !g_ascii_isprint (*at);
    }
  return count <= MIN (row->nibbles / 2, MAX_TEXT_BYTES) + 2 && dots >= min_dots;
}

static const char *
find_stray (const PsDumpLayout *self, const PsDumpRow *row)
{
  const char *at = row->last.end;

  if (self->has_text && (row->nibbles == self->top.nibbles || fits_text_column (row, at, 0)))
    return NULL;

  while (*at != '\n' && *at != '\0')
    {
      const char *end = ps_dump_skip_comment (at, at[-1]);

      if (end == at && strchr (" \t,;)]}>\"\\`|_", *at) == NULL && !g_str_has_prefix (at, "*/")
          && (g_ascii_isalnum (*at) || (ps_mark_get (*at) & self->joints) == 0))
        return at;
      self->scan->effort += end - at + 1;
      if (memchr (at, '\n', end - at) != NULL || *at == '*')
        break;
      at = MAX (end, at + 1);
    }
  return NULL;
}

/* Reads the run that starts at @row->first. */
static void
read_run (const PsDumpLayout *self, PsDumpRow *row)
{
  gboolean is_bounded = row != &self->top && (self->has_text || self->rule.same_length);
  PsDumpWord word = row->first;

  row->nibbles = 0;
  row->last = word;
  for (guint nibbles; (nibbles = ps_dump_word_count_nibbles (&word, &self->spelling)) > 0;)
    {
      row->nibbles += nibbles;
      row->last = word;
      if (self->rule.one_word || nibbles < 2 * self->spelling.size
          || (is_bounded && row->nibbles >= self->top.nibbles)
          || !ps_dump_word_next (&word, self->rule.skips_comments) || word.place == 0
          || (word.marks & ~self->joints) != 0 || (is_bounded && word.spaces > self->max_spaces))
        break;
    }
  self->scan->effort += word.end - row->first.start;
  row->stray = row->nibbles > 0 ? find_stray (self, row) : NULL;
}

/* A line full of bytes may still end in a word, as the last of an array does. */
static gboolean
ends_line (const PsDumpRow *row)
{
  return row->stray == NULL
         || row->last.place - row->first.place >= (row->first.place == 0 ? 3 : 7);
}

gboolean
ps_dump_layout_learn (PsDumpLayout *self, const PsDumpWord *word)
{
  PsDumpWord *first = &self->top.first;
  PsDumpWord previous = { 0 };
  PsDumpWord second = *word;
  PsMarks comma = ps_marks_from (",");

  /* Comments change the word's place in its line. */
  *first = word->start - word->line_start < PS_DUMP_MAX_LEAD
               ? ps_dump_word_before (word->line_start, word->line)
               : *word;
  while (first->end < word->end)
    {
      previous = *first;
      ps_dump_word_next (first, self->rule.skips_comments);
    }
  ps_dump_word_next (&second, self->rule.skips_comments);
  self->scan->effort += MAX (second.end, first->end) - word->start;
  if (first->start != word->start)
    return FALSE;

  self->joints = second.place > 0 && ps_dump_word_count_nibbles (&second, &self->spelling) > 0
                         && (self->spelling.size > 0 || second.length == first->length)
                     ? second.marks
                     : comma * (self->spelling.size > 0);
  /* An array may nest, and some dumps put a dash or a bar between the halves of a row. */
  self->joints |= ps_marks_from (self->joints & comma ? "{}[]" : "-|│");
  self->is_glued = ps_dump_word_count_nibbles (&previous, &self->spelling) > 0
                   && (first->marks & ~self->joints) == 0;
  self->max_spaces = second.spaces + 2;
  read_run (self, &self->top);

  /* No header can be printed, so the first row's characters are mostly dots. */
  self->has_text = self->top.nibbles > 0 && fits_text_column (&self->top, self->top.last.end, 4);
  if (self->has_text)
    self->top.stray = NULL;
  return self->top.nibbles > 0 && (self->rule.place != PS_ROWS_ENDING || ends_line (&self->top));
}

static gboolean
may_start_row (const PsDumpLayout *self, const PsDumpWord *word)
{
  const PsDumpWord *top = &self->top.first;

  if (ps_dump_word_count_nibbles (word, &self->spelling) == 0)
    return FALSE;
  if (self->rule.place == PS_ROWS_ANYWHERE)
    return word->radix == top->radix;
  /* Other punctuation makes the line a comment, or the number part of a formula. */
  if (word->place == 0
      && (word->marks & ~(top->marks | self->joints | ps_marks_from ("{[(<\"'>|+"))) != 0)
    return FALSE;

  if (self->rule.place == PS_ROWS_SAME_LABEL && top->label != 0)
    return word->label == top->label && word->marks == top->marks;
  return self->rule.place == PS_ROWS_ENDING || word->place == top->place;
}

gboolean
ps_dump_layout_next_row (const PsDumpLayout *self, PsDumpRow *row)
{
  gboolean flows = self->rule.place == PS_ROWS_ANYWHERE;
  PsDumpWord word = row->last;
  PsDumpRow next = *row;
  gboolean found = FALSE;
  guint numbers = 0;
  guint lines = row->gap;

  while (!found && ps_dump_word_next (&word, self->rule.skips_comments)
         && word.line - row->last.line <= MAX_GAP_LINES
         && word.start - row->last.end <= MAX_GAP_CHARACTERS)
    {
      next.gap = lines - (lines > 0 && word.place > 0);
      if (word.place == 0 && (word.marks & ps_marks_from ("/*")) == 0 && lines++ == 0)
        next.skipped = word;
      if (word.length == 0 || (!flows && word.line == row->last.line)
          || numbers++ < self->rule.numbers_between)
        continue;

      if (may_start_row (self, &word))
        {
          next.first = word;
          read_run (self, &next);
          found = flows ? next.nibbles >= self->top.nibbles
                        : self->rule.place != PS_ROWS_ENDING || ends_line (&next);
          word = next.last;
        }
      if (self->rule.numbers_between > 0)
        break;
    }
  self->scan->effort += word.start - row->last.end;
  *row = next;
  return found;
}

void
ps_dump_layout_decode (const PsDumpLayout *self, const PsDumpRow *row, GByteArray *bytes, int *odd)
{
  for (PsDumpWord word = row->first; row->nibbles > 0;
       ps_dump_word_next (&word, self->rule.skips_comments))
    {
      ps_dump_word_decode (&word, &self->spelling, bytes, odd);
      if (word.start >= row->last.start)
        break;
    }
}

gboolean
ps_dump_is_ruler (const guint8 *data, gsize size)
{
  return size >= 8 && memmem ("\0\1\2\3\4\5\6\7\10\11", 10, data, 8) != NULL;
}
