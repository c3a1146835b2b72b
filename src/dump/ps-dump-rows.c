#include "dump/ps-dump-rows.h"

#include <string.h>

/* A separator in the middle of the first row is believed if this many bytes follow it. */
#define MIN_WORDS_AFTER_SEPARATOR 4
#define RULER_WORDS 8

const PsDumpLine *
ps_dump_scan_get_line (PsDumpScan *self, guint number)
{
  if (self->split[number] == NULL)
    self->split[number] = ps_dump_line_new (self->lines[number]);
  self->effort += self->split[number]->words->len / 16 + 1;
  return self->split[number];
}

/* The first word from @index on that is not in a comment. */
static guint
skip_comments (const PsDumpLayout *self, const PsDumpLine *line, guint index)
{
  while (self->comments && index < line->words->len
         && ps_dump_line_get_word (line, index)->in_comment)
    index++;
  return index;
}

static guint
count_nibbles (const PsDumpLayout *self, const PsDumpLine *line, guint index)
{
  return index < line->words->len
             ? ps_dump_word_count_nibbles (ps_dump_line_get_word (line, index), &self->spelling)
             : 0;
}

static gboolean
is_joined (const PsDumpLayout *self, const PsDumpWord *word)
{
  return (word->marks & ~self->joints) == 0
         && (!self->has_text || word->spaces <= self->max_spaces);
}

gboolean
ps_dump_layout_read_run (const PsDumpLayout *self, PsDumpRow *row, guint index)
{
  gboolean is_single = self->kind == PS_ROWS_COLUMN || self->kind == PS_ROWS_COLUMN_FROM_END
                       || self->kind >= PS_ROWS_ALL;

  row->start = row->end = index;
  row->nibbles = 0;
  for (guint nibbles; (nibbles = count_nibbles (self, row->line, index)) > 0;)
    {
      row->nibbles += nibbles;
      row->end = index + 1;
      index = skip_comments (self, row->line, index + 1);
      if (is_single || index == row->line->words->len || nibbles < 2 * self->spelling.size
          || !is_joined (self, ps_dump_line_get_word (row->line, index))
          || (row != &self->first && (self->has_text || self->kind == PS_ROWS_RUNS)
              && row->nibbles >= self->first.nibbles))
        break;
    }
  self->scan->effort += row->end - row->start;
  return row->nibbles > 0;
}

static gboolean
is_glued (const PsDumpLayout *self, const PsDumpLine *line, guint index)
{
  return index > 0 && skip_comments (self, line, index - 1) < index
         && count_nibbles (self, line, index - 1) > 0
         && is_joined (self, ps_dump_line_get_word (line, index));
}

static const char *
get_tail (const PsDumpRow *row)
{
  return ps_dump_line_get_word (row->line, row->end - 1)->end;
}

/* No header can be printed, so the first row's characters are mostly dots. */
static gboolean
is_text_column (const PsDumpLayout *self)
{
  const char *tail = get_tail (&self->first);
  guint dots = 0;

  for (const char *at = tail; *at != '\0' && at - tail < 200; at++)
    dots += *at == '.' || !g_ascii_isprint (*at);
  return dots >= 4 && self->first.nibbles >= 8 && self->first.nibbles <= 128
         && strchr (",;/#", tail[strspn (tail, " \t")]) == NULL
         && !ps_dump_layout_resembles_row (self, self->first.line, self->first.end);
}

gboolean
ps_dump_layout_learn (PsDumpLayout *self, guint number, guint index)
{
  const PsDumpLine *line = ps_dump_scan_get_line (self->scan, number);
  PsDumpRow *first = &self->first;

  *first = (PsDumpRow){ line, number };
  self->comments = !ps_dump_line_get_word (line, index)->in_comment;
  self->has_text = FALSE;

  guint second = skip_comments (self, line, index + 1);

  self->joints = count_nibbles (self, line, second) > 0
                         && (self->spelling.size > 0 || self->kind != PS_ROWS_LINES)
                     ? ps_dump_line_get_word (line, second)->marks
                     : ps_marks_from (self->spelling.size > 0 ? "," : "");
  if (self->joints & ps_marks_from (","))
    self->joints |= ps_marks_from ("{}[]");
  if (!ps_dump_layout_read_run (self, first, index))
    return FALSE;

  /* Some dumps put a dash or a bar between the halves of a row. */
  for (PsDumpRow rest = *first;
       self->kind <= PS_ROWS_LABELLED && self->spelling.size > 0 && first->end < line->words->len;)
    {
      PsMarks marks = ps_dump_line_get_word (line, first->end)->marks;

      if ((marks & ~self->joints) == 0 || (marks & ~(self->joints | ps_marks_from ("-|:"))) != 0
          || (self->joints & ps_marks_from (","))
          || !ps_dump_layout_read_run (self, &rest, first->end)
          || rest.end - rest.start < MIN_WORDS_AFTER_SEPARATOR)
        break;
      self->joints |= marks;
      ps_dump_layout_read_run (self, first, index);
    }

  self->max_spaces = 0;
  for (guint i = index + 1; i < first->end; i++)
    self->max_spaces = MAX (self->max_spaces, ps_dump_line_get_word (line, i)->spaces);
  self->glued = is_glued (self, line, index);
  self->has_text = is_text_column (self);
  self->comments &= !self->has_text;
  return TRUE;
}

guint
ps_dump_row_get_label (const PsDumpRow *self)
{
  guint hash = 0;

  for (guint i = 0; i < self->start; i++)
    {
      const PsDumpWord *word = ps_dump_line_get_word (self->line, i);

      for (const char *at = word->start; word->length == 0 && !word->in_comment && at < word->end;
           at++)
        hash = hash * 31 + *at;
    }
  return hash;
}

gboolean
ps_dump_line_is_ruler (const PsDumpLine *self)
{
  guint count = self->words->len;
  guint first = 0;
  guint64 value = 0;

  /* A title may stand over the offsets. */
  while (first < count && ps_dump_line_get_word (self, first)->length == 0)
    first++;
  for (guint i = 0; i < RULER_WORDS; i++)
    if (first + i >= count
        || !ps_dump_word_parse (ps_dump_line_get_word (self, first + i), 16, &value) || value != i)
      return FALSE;
  return TRUE;
}

/* Whether the same punctuation stands before it as before the first row. */
static gboolean
has_lead (const PsDumpLayout *self, const PsDumpRow *row)
{
  PsMarks others = ps_dump_line_get_word (row->line, row->start)->marks
                   ^ ps_dump_line_get_word (self->first.line, self->first.start)->marks;

  /* A bracket closes what stands before it. */
  return others == 0 || others == ps_marks_from ("]");
}

/* Whether what stands before the run is what may stand before a row. */
static gboolean
may_lead (const PsDumpLayout *self, const PsDumpRow *row)
{
  const PsDumpRow *first = &self->first;
  PsMarks lead = ps_dump_line_get_word (first->line, first->start)->marks;
  PsMarks marks = ps_dump_line_get_word (row->line, row->start)->marks;

  if (skip_comments (self, row->line, 0) == row->start)
    return (marks & ~(lead | self->joints | ps_marks_from ("{[(<\"'>|+*"))) == 0;
  if (has_lead (self, row) && skip_comments (self, first->line, 0) < first->start)
    return TRUE;
  return row->nibbles >= MAX (first->nibbles, 16) && (marks & ps_marks_from ("{[(<=:]\"")) != 0;
}

gboolean
ps_dump_layout_find_row (const PsDumpLayout *self, guint number, PsDumpRow *row)
{
  const PsDumpRow *first = &self->first;
  const PsDumpLine *line = ps_dump_scan_get_line (self->scan, number);
  guint count = line->words->len;
  guint place = self->kind == PS_ROWS_COLUMN_FROM_END
                    ? count - (first->line->words->len - first->start)
                    : first->start;
  PsDumpRow run = { line, number };

  *row = run;
  if (place < count && skip_comments (self, line, place) == place
      && (self->kind > PS_ROWS_LABELLED || self->glued || !is_glued (self, line, place)
          || count == first->line->words->len)
      && ps_dump_layout_read_run (self, &run, place)
      && (self->kind > PS_ROWS_LABELLED || may_lead (self, &run)))
    *row = run;

  /* Labels and time stamps vary in length, and a row may go on from the one before without any. */
  if (self->kind <= PS_ROWS_LABELLED && row->nibbles < first->nibbles
      && !(self->glued && row->nibbles > 0))
    for (guint i = 0; (i = skip_comments (self, line, i)) < count; i = MAX (run.end, i + 1))
      if (ps_dump_layout_read_run (self, &run, i)
          && run.nibbles + has_lead (self, &run)
                 > row->nibbles + (row->nibbles > 0 && has_lead (self, row))
          && may_lead (self, &run))
        *row = run;

  return row->nibbles > 0
         && (self->kind != PS_ROWS_LABELLED
             || ps_dump_row_get_label (row) == ps_dump_row_get_label (first));
}

void
ps_dump_layout_decode (const PsDumpLayout *self, const PsDumpRow *row, guint max_bytes,
                       GByteArray *bytes, int *odd)
{
  guint limit = bytes->len + max_bytes;

  for (guint i = row->start; i < row->end && bytes->len < limit;
       i = skip_comments (self, row->line, i + 1))
    ps_dump_word_decode (ps_dump_line_get_word (row->line, i), &self->spelling, bytes, odd);
}

const char *
ps_dump_layout_find_stray (const PsDumpLayout *self, const PsDumpRow *row)
{
  static const char *const endings[] = { "#", ";", "--", "//", "</" };
  const char *at = get_tail (row);

  if (self->has_text)
    {
      at += strspn (at, " \t");
      return row->nibbles >= self->first.nibbles || g_utf8_strlen (at, 1000) <= row->nibbles / 2 + 2
                 ? NULL
                 : at;
    }

  while (*at != '\0'
         && (strchr (" \t,)]}>\"\\`|_", *at) != NULL
             || (g_ascii_ispunct (*at) && (ps_marks_from ((char[]){ *at, '\0' }) & self->joints))))
    at++;
  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    if (g_str_has_prefix (at, endings[i]))
      return NULL;
  if (at[0] == '/' && at[1] == '*'
      && skip_comments (self, row->line, row->end) == row->line->words->len)
    return NULL;
  return *at != '\0' && !(at[0] == '*' && at[1] == '/') ? at : NULL;
}

gboolean
ps_dump_layout_resembles_row (const PsDumpLayout *self, const PsDumpLine *line, guint index)
{
  guint nibbles = 0;
  guint bytes = 0;
  guint others = 0;

  for (guint i = index; (i = skip_comments (self, line, i)) < line->words->len && i < index + 64;
       i++)
    {
      const PsDumpWord *word = ps_dump_line_get_word (line, i);
      guint count = count_nibbles (self, line, i);

      /* One wrong letter spoils a whole row that is written without spaces. */
      for (const char *at = word->start; count == 0 && self->spelling.size == 0 && at < word->end;
           at++)
        nibbles += word->end - word->start >= 16 && g_ascii_isxdigit (*at);
      nibbles += count;
      bytes += count > 0;
      others += count == 0;
    }
  return (bytes > others || self->spelling.size == 0) && nibbles >= 6
         && 2 * nibbles >= MIN (self->first.nibbles, 32);
}
