/* Finds the figure that says which edges a datasheet's intervals span. */
#include "datasheet/ps-draft.h"

/* Around the words of a figure, for its lines. */
#define MARGIN_POINTS 12
/* A stretch without words that is higher than this holds a picture. */
#define PICTURE_POINTS 90
/* A figure has at least this many labels. */
#define FULL_RATING 8

/* How much the lines from @first to @last look like a waveform: short labels, or no words. */
static guint
rate (const PsSheet *sheet, guint first, guint last)
{
  guint rating = 1;

  for (guint i = first; i <= last; i++)
    {
      const PsLine *line = &sheet->lines[i];

      rating += ps_sheet_matches ("^(t ?\\w{1,2}(  |$))+$|\\b[19]0 ?%|^\\w{2,8}$", line->text);
      if (i + 1 < sheet->count
          && (line[1].page != line->page || line[1].box.top - line->box.bottom > PICTURE_POINTS))
        rating += line[1].page == line->page ? FULL_RATING / 2 : 1;
    }
  return MIN (rating, FULL_RATING);
}

PsPagePlace
ps_draft_find_sequence_figure (const PsDraft *self)
{
  const PsSheet *sheet = self->sheet;
  guint table_page = self->sequence_line > 0 ? sheet->lines[self->sequence_line].page : 0;
  PsPagePlace best = { 0 };
  guint best_rating = 0;

  for (guint first = 0, last = 0; first < sheet->count; first = ++last)
    {
      const PsLine *line = &sheet->lines[first];
      PsBox box = line->box;

      if ((line->topics & PS_TOPIC_SEQUENCE) == 0 || ps_box_is_empty (box))
        continue;
      while (last + 1 < sheet->count && sheet->lines[last + 1].page == line->page
             && (sheet->lines[last + 1].topics & PS_TOPIC_SEQUENCE) != 0)
        box = ps_box_unite (box, sheet->lines[++last].box);
      if (last + 1 < sheet->count && sheet->lines[last + 1].page == line->page)
        box.bottom = fmax (box.bottom, sheet->lines[last + 1].box.top - MARGIN_POINTS);

      /* The table of contents names it too, far from the table. */
      guint rating = rate (sheet, first, last) + line->heading
                     + (line->page == table_page || line->page + 1 == table_page ? FULL_RATING : 0);

      if (rating > best_rating
          && (line->heading || line->page == table_page || best.page + 1 == line->page))
        {
          best = (PsPagePlace){ line->page,
                                { fmax (0, box.left - MARGIN_POINTS),
                                  fmax (0, box.top - MARGIN_POINTS), box.right + MARGIN_POINTS,
                                  box.bottom + MARGIN_POINTS } };
          best_rating = rating;
        }
    }
  if (best.page == 0 && table_page > 0 && !ps_box_is_empty (sheet->lines[self->sequence_line].box))
    return (PsPagePlace){ table_page, sheet->lines[self->sequence_line].box };
  return best;
}
