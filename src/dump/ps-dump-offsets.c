#include "dump/ps-dump-offsets.h"

/* Enough single bytes to tell hex offsets from decimal ones. */
#define SAMPLE_ROWS 20
#define MAX_COLUMNS 12

gboolean
ps_dump_offsets_read (const PsDumpOffsets *self, const PsDumpRow *row, guint64 *first,
                      guint64 *last)
{
  PsDumpWord word = row->last;
  PsDumpWord next = ps_dump_word_before (row->first.line_start, 0);

  if (self->radix == 0 || row->first.start - row->first.line_start > PS_DUMP_MAX_LEAD)
    return FALSE;
  if (self->in_comment)
    {
      if (!ps_dump_word_next (&word, FALSE) || word.place == 0 || row->stray != NULL)
        return FALSE;
    }
  else
    for (word = next; ps_dump_word_next (&next, FALSE) && next.start < row->first.start
                      && next.place <= self->column;)
      word = next;

  if (!ps_dump_word_parse (&word, self->radix, first) || *first > G_MAXUINT64 / self->unit)
    return FALSE;
  *last = *first;
  if (g_str_has_prefix (word.end, "..") && !ps_dump_word_parse (&next, self->radix, last))
    return FALSE;
  *first *= self->unit;
  *last *= self->unit;
  return *first <= *last;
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

      votes += known && first == expected;
      expected = known ? last + rows[i].nibbles / 2 : G_MAXUINT64;
    }
  return votes;
}

PsDumpOffsets
ps_dump_offsets_learn (const PsDumpLayout *layout)
{
  static const guint radixes[] = { 16, 10, 8 };
  const PsDumpRow *top = &layout->top;
  PsDumpRow rows[SAMPLE_ROWS] = { *top };
  PsDumpRow row = *top;
  guint count = 1;

  for (guint i = 1; i < SAMPLE_ROWS && ps_dump_layout_next_row (layout, &row); i++)
    if (row.nibbles >= top->nibbles)
      rows[count++] = row;

  /* A time stamp may count the rows by chance, so only a lone number is believed to. */
  const guint units[] = { 1, layout->spelling.size, top->first.place == 1 ? top->nibbles / 2 : 0 };
  guint columns = MIN (top->first.place + 2 * layout->rule.skips_comments, MAX_COLUMNS);
  PsDumpOffsets best = { 0 };
  guint most = (count - 1) / 3;

  for (guint column = 0; column <= columns + 1; column++)
    for (guint i = 0; i < G_N_ELEMENTS (radixes) * G_N_ELEMENTS (units); i++)
      {
        PsDumpOffsets each = { column < columns ? column : G_MAXUINT, column > columns,
                               radixes[i % G_N_ELEMENTS (radixes)],
                               units[i / G_N_ELEMENTS (radixes)] };
        guint64 last = 0;
        guint votes = each.unit > 0 && ps_dump_offsets_read (&each, top, &each.origin, &last)
                          ? count_votes (&each, rows, count)
                          : 0;

        if (votes > most)
          best = each;
        most = MAX (most, votes);
      }
  layout->scan->effort += (guint64) count * (columns + 1) * G_N_ELEMENTS (radixes);
  return best;
}
