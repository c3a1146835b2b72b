#include "dump/ps-dump-cursor.h"

#include <string.h>

#define LOOKAHEAD_ROWS 16

void
ps_dump_cursor_decode (PsDumpCursor *self, guint start)
{
  guint end = ps_dump_line_end_run (&self->line, start, &self->spelling, &self->clean);

  g_byte_array_set_size (self->row, 0);
  ps_dump_line_decode (&self->line, start, end, &self->spelling, self->row);
}

static gboolean
get_offset (const PsDumpLine *line, guint prefix, guint radix, guint64 *offset)
{
  if (prefix == 0 || prefix > line->words->len)
    return FALSE;

  const PsDumpWord *word = ps_dump_line_get_word (line, prefix - 1);
  char before = word->start > line->text ? word->start[-1] : ' ';

  /* The end of a timestamp can count up like an offset. */
  if (before == '.' || (before == ':' && word->length < 4))
    return FALSE;
  return ps_dump_word_parse (word, radix, offset);
}

gboolean
ps_dump_cursor_get_offset (const PsDumpCursor *self, guint64 *offset)
{
  return get_offset (&self->line, self->prefix, self->offset_radix, offset);
}

/* How well the word before the bytes counts them, over the rows after @first. A row number, which
 * is no use as an offset but is no byte either, counts with @step_is_row. */
static int
rate_offsets (PsDumpCursor *self, guint first, guint prefix, guint radix, gboolean step_is_row)
{
  guint64 previous = 0;
  guint64 step = 0;
  guint64 origin = 0;
  int rating = 0;
  guint rows = 0;

  for (guint i = first; i < MIN (self->scan->line_count, first + 2 * LOOKAHEAD_ROWS); i++)
    {
      guint64 offset = 0;

      ps_dump_line_split (&self->line, self->scan->lines[i]);
      if (i > first && strchr (self->line.text, '*') != NULL && self->line.words->len < prefix)
        step = 0;
      if (!get_offset (&self->line, prefix, radix, &offset))
        {
          if (i == first)
            return 0;
          continue;
        }
      ps_dump_cursor_decode (self, prefix);
      if (i == first)
        origin = offset;
      if (i > first && self->row->len == 0 && self->line.words->len > prefix)
        continue;

      if (step > 0 && offset - previous == step)
        rating += 4;
      else if (!step_is_row && origin == 0 && offset > previous && offset % 8 == 0)
        rating += 1;
      else if (i > first)
        rating -= 2;
      previous = offset;
      step = step_is_row ? 1 : self->row->len / 2;
      if (++rows == LOOKAHEAD_ROWS)
        break;
    }
  return rating;
}

static guint
choose_radix (PsDumpCursor *self, guint first, guint prefix)
{
  static const guint radixes[] = { 16, 8, 10 };
  guint best = 0;
  int best_rating = 0;

  for (guint i = 0; i < G_N_ELEMENTS (radixes); i++)
    {
      int rating = rate_offsets (self, first, prefix, radixes[i], FALSE);

      if (rating > best_rating)
        {
          best_rating = rating;
          best = radixes[i];
        }
    }
  return best;
}

/* The line's longest run of hex, for a dump whose header is damaged or not on one line. */
static gboolean
find_longest_run (PsDumpCursor *self, guint *start)
{
  PsSpelling best = { 0 };
  guint best_length = 0;
  guint count = self->line.words->len;

  for (guint i = 0; i < count;)
    {
      PsSpelling spelling;
      gboolean clean = FALSE;
      guint end = i + 1;

      if (ps_dump_word_get_spelling (ps_dump_line_get_word (&self->line, i), &spelling))
        {
          end = MAX (end, ps_dump_line_end_run (&self->line, i, &spelling, &clean));

          guint length = (end - i) * ps_dump_line_get_word (&self->line, i)->length;

          if (clean && length > best_length && (length >= PS_DUMP_MIN_ROW_NIBBLES || i == 0))
            {
              best = spelling;
              best_length = length;
              *start = i;
            }
          /* What ends one run as a short word can start the next. */
          end -= end > i + 1
                 && !ps_dump_word_fits (ps_dump_line_get_word (&self->line, end - 1), &spelling);
        }
      i = end;
    }
  self->spelling = best;
  return best_length > 0;
}

static gboolean
is_ruler (const GByteArray *row)
{
  guint i = 0;

  while (2 * i + 1 < row->len && (guint) (row->data[2 * i] << 4 | row->data[2 * i + 1]) == i)
    i++;
  return i >= 8 && 2 * i == row->len;
}

gboolean
ps_dump_cursor_learn_layout (PsDumpCursor *self, guint first)
{
  guint start = 0;
  gboolean clean = FALSE;

  ps_dump_line_split (&self->line, self->scan->lines[first]);

  gboolean has_header = ps_dump_line_find_header (&self->line, &start, &self->spelling);

  if (!has_header && !find_longest_run (self, &start))
    return FALSE;
  ps_dump_cursor_decode (self, start);
  if (is_ruler (self->row))
    return FALSE;

  guint end = ps_dump_line_end_run (&self->line, start, &self->spelling, &clean);
  guint words = end - start;

  self->offset_radix = choose_radix (self, first, start);
  /* An offset can be spelled like the bytes. It then makes the row one word too long. */
  if (self->offset_radix == 0 && !has_header && words > 2)
    {
      self->offset_radix = choose_radix (self, first, start + 1);
      start += self->offset_radix > 0 || rate_offsets (self, first, start + 1, 10, TRUE) > 4;
    }

  gboolean numbered = self->offset_radix == 0 && rate_offsets (self, first, start, 10, TRUE) > 0;

  ps_dump_line_split (&self->line, self->scan->lines[first]);
  self->prefix_is_hex =
      start > 0 && ps_dump_line_end_run (&self->line, 0, &self->spelling, &clean) > start;
  /* Stray bytes before the header belong to the dump, unless the row is whole without them. */
  if (self->prefix_is_hex && has_header && self->offset_radix == 0 && !numbered
      && self->spelling.size > 0 && words % 8 != 0)
    {
      start = 0;
      self->prefix_is_hex = FALSE;
    }

  self->prefix_is_hex |= numbered;
  self->prefix = start;
  g_free (self->prefix_shape);
  self->prefix_shape = ps_dump_line_get_prefix_shape (&self->line, start);
  if (self->offset_radix > 0)
    {
      get_offset (&self->line, start, self->offset_radix, &self->origin);
      self->offset_digits = ps_dump_line_get_word (&self->line, start - 1)->length;
    }
  ps_dump_cursor_decode (self, start);
  self->full_row = self->row->len;
  return self->row->len > 0;
}
