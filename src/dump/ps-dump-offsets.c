#include "dump/ps-dump-offsets.h"

#include <string.h>

/* Enough single bytes to tell hex offsets from decimal ones. */
#define SAMPLE_ROWS 20
#define SAMPLE_LINES 48
#define MAX_INDEX 8

static gboolean
read_word (const PsDumpOffsets *self, const PsDumpRow *row, guint index, guint64 *offset)
{
  if (index >= row->line->words->len
      || !ps_dump_word_parse (ps_dump_line_get_word (row->line, index), self->radix, offset)
      || *offset > G_MAXUINT64 / self->unit)
    return FALSE;
  *offset *= self->unit;
  return TRUE;
}

gboolean
ps_dump_offsets_read (const PsDumpOffsets *self, const PsDumpRow *row, guint64 *first,
                      guint64 *last)
{
  guint index = self->place == PS_OFFSETS_FROM_START ? self->index
                : self->place == PS_OFFSETS_BEFORE   ? row->start - 1 - self->index
                                                     : row->end;

  if (!read_word (self, row, index, last))
    return FALSE;

  const PsDumpWord *word = ps_dump_line_get_word (row->line, index);

  *first = *last;
  if (self->place == PS_OFFSETS_BEFORE && index > 0 && strncmp (word[-1].end, "..", 2) == 0)
    return read_word (self, row, index - 1, first) && *first <= *last;
  return self->place == PS_OFFSETS_IN_COMMENT ? word->in_comment : index < row->start;
}

static guint
count_votes (const PsDumpOffsets *self, const PsDumpRow *rows, guint count)
{
  guint votes = 0;
  guint64 expected = G_MAXUINT64;

  for (guint i = 0; i < count; i++)
    {
      guint64 first = 0;
      guint64 last = 0;
      gboolean known = ps_dump_offsets_read (self, &rows[i], &first, &last);

      if (i == 0 && !known)
        return 0;
      votes += known && first == expected;
      expected = known ? last + rows[i].nibbles / 2 : G_MAXUINT64;
    }
  return votes;
}

PsDumpOffsets
ps_dump_offsets_learn (const PsDumpLayout *layout)
{
  static const guint radixes[] = { 16, 10, 8 };
  const PsDumpRow *first = &layout->first;
  PsDumpRow rows[SAMPLE_ROWS];
  guint count = 1;

  rows[0] = *first;
  if (first->start == 0 && first->end == first->line->words->len)
    return (PsDumpOffsets){ 0 };
  for (guint i = first->number + 1;
       i < MIN (layout->scan->line_count, first->number + SAMPLE_LINES) && count < SAMPLE_ROWS; i++)
    count += ps_dump_layout_find_row (layout, i, &rows[count])
             && rows[count].nibbles >= first->nibbles
             && (rows[count].start > 0) == (first->start > 0)
             && !ps_dump_line_is_ruler (rows[count].line);

  /* A time stamp may count the rows by chance, so only a number that stands alone is believed to.
   */
  const guint units[] = { 1, layout->spelling.size, first->start == 1 ? first->nibbles / 2 : 0 };
  PsDumpOffsets best = { 0 };
  guint most = (count - 1) / 3;

  for (PsOffsetPlace place = 0; place <= PS_OFFSETS_IN_COMMENT; place++)
    for (guint index = 0;
         index < (place == PS_OFFSETS_IN_COMMENT ? 1 : MIN (first->start, MAX_INDEX)); index++)
      for (guint i = 0; i < G_N_ELEMENTS (radixes) * G_N_ELEMENTS (units); i++)
        {
          PsDumpOffsets each = { place, index, radixes[i % G_N_ELEMENTS (radixes)],
                                 units[i / G_N_ELEMENTS (radixes)] };
          guint votes = each.unit > 0 ? count_votes (&each, rows, count) : 0;
          guint64 last = 0;

          if (votes > most && ps_dump_offsets_read (&each, first, &each.origin, &last))
            {
              most = votes;
              best = each;
            }
        }
  return best;
}
