/* Finds the rows that a wrapped label, or a cell that is merged across rows, belongs to. A PDF does
 * not say, but such words are centered on their rows. */
#include "datasheet/tables/ps-limit-heading.h"

#include <string.h>

/* In heights of a line. */
#define WRAP_PITCH 1.45
#define CENTER_TOLERANCE 0.45
#define MAX_SYMBOL_LENGTH 3
#define MAX_BLOCKS 256

/* The lines of one cell. */
typedef struct
{
  GString *text;
  double start;
  double end;
  double top; /* the middles of its first and last lines */
  double bottom;
  double height;
  guint page;
  int anchor; /* the row with figures that it has a line in, or -1 */
  int first;  /* of the rows that it covers, or -1 */
  int last;
} Block;

typedef struct
{
  const PsSheet *sheet;
  GArray *rows;
  Block blocks[MAX_BLOCKS];
  guint count;
} Spans;

static PsLimitRow *
get_row (const Spans *self, int index)
{
  return &g_array_index (self->rows, PsLimitRow, index);
}

static const PsLine *
get_line (const Spans *self, int index)
{
  return &self->sheet->lines[get_row (self, index)->line];
}

static gboolean
has_figures (const Spans *self, int index)
{
  return get_row (self, index)->placement != PS_PLACEMENT_NONE;
}

static gboolean
overlaps (const Block *self, double start, double end)
{
  return fmin (self->end, end) - fmax (self->start, start) > 0;
}

static gboolean
is_bare_row (const PsLine *line)
{
  PsUnit unit;

  for (guint i = 2; i < line->cells->len; i++)
    if (ps_table_figure_parse_unit (ps_line_get_cell (line, i)->text, &unit))
      return TRUE;
  return FALSE;
}

/* Whether words at the height @y are not the wrapped label of the row @anchor: they are nearer to
 * another, or are the symbol of a row without figures. */
static gboolean
belongs_elsewhere (const Spans *self, double y, int anchor, const char *text)
{
  const PsLine *own = get_line (self, anchor);

  for (int i = MAX (anchor - 4, 0); i < MIN (anchor + 5, (int) self->rows->len); i++)
    if (has_figures (self, i) && get_line (self, i)->page == own->page
        && fabs (get_line (self, i)->y - y) < fabs (own->y - y) - own->height / 4)
      return TRUE;
  return strlen (text) <= MAX_SYMBOL_LENGTH && fabs (own->y - y) > 0.8 * own->height;
}

static void
add_cell (Spans *self, int index, const PsSheetCell *cell)
{
  const PsLine *line = get_line (self, index);
  /* A row can have lost its figures. */
  int anchor = has_figures (self, index) || is_bare_row (line) ? index : -1;

  for (guint i = self->count; i-- > 0;)
    {
      Block *block = &self->blocks[i];

      if (block->page != line->page || !overlaps (block, cell->start, cell->end))
        continue;
      if (line->y - block->bottom > WRAP_PITCH * line->height
          || (anchor >= 0 && block->anchor >= 0))
        break;
      if (block->anchor >= 0
              ? belongs_elsewhere (self, line->y, block->anchor, cell->text)
              : anchor >= 0 && belongs_elsewhere (self, block->bottom, anchor, block->text->str))
        break;
      /* Where cells follow closely, one ends as far below its row as it began above. */
      if (block->anchor >= 0 && block->top < get_line (self, block->anchor)->y
          && line->y + block->top > 2 * get_line (self, block->anchor)->y + line->height / 2)
        break;
      g_string_append_printf (block->text, " %s", cell->text);
      block->start = fmin (block->start, cell->start);
      block->end = fmax (block->end, cell->end);
      block->bottom = line->y;
      block->anchor = MAX (block->anchor, anchor);
      return;
    }
  if (self->count < MAX_BLOCKS)
    self->blocks[self->count++] = (Block){ g_string_new (cell->text),
                                           cell->start,
                                           cell->end,
                                           line->y,
                                           line->y,
                                           line->height,
                                           line->page,
                                           anchor,
                                           -1,
                                           -1 };
}

/* Whether row @index has room for @block: no other cell of that column is in it. */
static gboolean
is_open (const Spans *self, const Block *block, int index)
{
  const PsLine *line = get_line (self, index);

  if (line->page != block->page)
    return FALSE;
  for (const Block *other = self->blocks; other < self->blocks + self->count; other++)
    if (other != block && other->page == block->page && overlaps (other, block->start, block->end)
        && (other < block ? index <= MAX (other->last, other->anchor)
                          : line->y >= other->top - line->height / 2))
      return FALSE;
  return TRUE;
}

/* The most rows that it is centered on. */
static void
find_rows (const Spans *self, Block *block)
{
  double middle = (block->top + block->bottom) / 2;
  int count = block->anchor < 0 || has_figures (self, block->anchor) ? (int) self->rows->len : 0;

  for (int first = 0; first < count; first++)
    {
      if (!has_figures (self, first) || get_line (self, first)->y > middle + block->height
          || !is_open (self, block, first))
        continue;
      for (int last = first;
           last < count && (!has_figures (self, last) || is_open (self, block, last)); last++)
        if (has_figures (self, last)
            && fabs ((get_line (self, first)->y + get_line (self, last)->y) / 2 - middle)
                   < CENTER_TOLERANCE * block->height)
          {
            block->first = first;
            block->last = last;
          }
      if (block->first >= 0)
        return;
    }
  block->first = block->last = block->anchor;
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  double left = (*(const Block *const *) a)->start;
  double right = (*(const Block *const *) b)->start;

  return (left > right) - (left < right);
}

static void
append (GString *text, const char *cell)
{
  g_string_append_printf (text, "%s%s", text->len > 0 ? "  " : "", cell);
}

static void
label_row (const Spans *self, int index)
{
  PsLimitRow *row = get_row (self, index);
  g_autoptr (GPtrArray) blocks = g_ptr_array_new ();
  g_autoptr (GString) own = g_string_new (NULL);
  g_autoptr (GString) shared = g_string_new (NULL);
  gboolean is_wrapped = FALSE;

  for (guint i = 0; i < self->count; i++)
    if (self->blocks[i].anchor == index
        || (self->blocks[i].first <= index && index <= self->blocks[i].last))
      g_ptr_array_add (blocks, (gpointer) &self->blocks[i]);
  g_ptr_array_sort (blocks, compare_starts);
  for (guint i = 0; i < blocks->len; i++)
    {
      const Block *block = blocks->pdata[i];
      gboolean is_own = block->anchor == index || block->first == block->last;

      append (is_own ? own : shared, block->text->str);
      is_wrapped |= is_own && (block->anchor != index || block->bottom > block->top);
    }

  if (is_wrapped)
    {
      g_free (row->label);
      row->label = g_strdup (own->str);
    }
  /* Words that are centered on nothing are left to the lines around. */
  if (is_wrapped || shared->len > 0)
    {
      g_free (row->above);
      row->above = g_strdup (shared->str);
      row->below[0] = '\0';
    }
}

static void
spread_unit (const Spans *self, const Block *block)
{
  PsUnit unit = PS_UNIT_NONE;

  for (int i = block->first; i >= 0 && i <= block->last; i++)
    if (has_figures (self, i) && get_row (self, i)->unit == PS_UNIT_NONE
        && ps_table_figure_parse_unit (block->text->str, &unit))
      {
        /* A unit on a row of its own may have empty cells around it, rather than reach into them.
         */
        get_row (self, i)->shared_unit = unit;
        get_row (self, i)->unit = block->anchor < 0 ? unit : PS_UNIT_NONE;
      }
}

void
ps_limit_rows_find_spans (GArray *rows, const PsSheet *sheet, const PsLimitHeading *heading)
{
  g_autofree Spans *self = g_new0 (Spans, 1);
  double pitch = heading->value_count > 1 ? heading->columns[1].x - heading->columns[0].x : 10;
  guint label_count = 0;

  self->sheet = sheet;
  self->rows = rows;
  /* The labels first, and then the units. */
  for (guint pass = 0; pass < 2; pass++)
    {
      label_count = self->count;
      for (int i = 0; i < (int) rows->len; i++)
        for (guint at = 0; at < get_line (self, i)->cells->len; at++)
          {
            const PsSheetCell *cell = ps_line_get_cell (get_line (self, i), at);
            const PsLimitColumn *column =
                ps_limit_heading_find_column (heading, (cell->start + cell->end) / 2);
            gboolean is_unit = column != NULL && column->role == PS_ROLE_UNIT;

            if (pass == 1 ? is_unit
                          : !is_unit && cell->end > heading->left
                                && cell->end < heading->columns[0].x - 0.3 * pitch)
              add_cell (self, i, cell);
          }
    }

  for (guint i = 0; i < self->count; i++)
    find_rows (self, &self->blocks[i]);
  for (guint i = label_count; i < self->count; i++)
    {
      spread_unit (self, &self->blocks[i]);
      g_string_free (self->blocks[i].text, TRUE);
    }
  self->count = label_count;
  for (int i = 0; i < (int) rows->len; i++)
    if (has_figures (self, i))
      label_row (self, i);
  for (guint i = 0; i < self->count; i++)
    g_string_free (self->blocks[i].text, TRUE);
}
