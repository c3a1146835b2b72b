/* Tells which figure of a line belongs to which column. */
#include "datasheet/tables/ps-limit-heading.h"

#include <string.h>

static gboolean
is_slot (const PsLimitItem *item)
{
  return item->figure.kind != PS_TABLE_FIGURE_WORD && item->figure.kind != PS_TABLE_FIGURE_UNIT;
}

/* In aligned text a number among words is one of them: "5 points", "CIE 1931". */
static void
demote_numbers_in_prose (PsLimitItems *self, const PsLimitHeading *heading, const PsLine *line)
{
  for (guint i = 0; i < self->count && !line->separated; i++)
    {
      PsLimitItem *item = &self->items[i];
      gboolean before_word = i + 1 < self->count && item[1].cell == item->cell
                             && item[1].figure.kind == PS_TABLE_FIGURE_WORD;
      gboolean after_word =
          i > 0 && item[-1].cell == item->cell && item[-1].figure.kind == PS_TABLE_FIGURE_WORD;
      const PsLimitColumn *column =
          heading->aligned ? ps_limit_heading_find_column (heading, item->x) : NULL;

      if (!is_slot (item))
        continue;
      /* "0.7 VDD" is a share of a supply. */
      if (before_word && item->figure.kind == PS_TABLE_FIGURE_NUMBER
          && ps_sheet_matches ("^([x*]$|[x*]?(io|[ad])?v(dd|cc|ee|ci))", item[1].text)
          && column != NULL && column->role <= PS_ROLE_MAX)
        item->figure.kind = PS_TABLE_FIGURE_FORMULA;
      else if ((after_word
                && ps_sheet_matches ("^(note|cie|table|fig\\.?|figure)$|=$", item[-1].text))
               || (heading->aligned && line->cells->len > 1 && (before_word || after_word)
                   && (column == NULL || column->role > PS_ROLE_MAX)))
        item->figure.kind = PS_TABLE_FIGURE_WORD;
    }
}

/* In a PDF, "- 20" in one cell is a figure below zero, and not a dash and a figure. */
static void
attach_signs (PsLimitItems *self, const PsLine *line)
{
  for (guint i = 0; i + 1 < self->count && line->words != NULL; i++)
    {
      PsLimitItem *item = &self->items[i];

      if (strchr ("+-", item->text[0]) == NULL || strlen (item->text) != 1
          || item[1].cell != item->cell || item[1].figure.kind != PS_TABLE_FIGURE_NUMBER
          || (i > 0 && item[-1].cell == item->cell)
          || (i + 2 < self->count && item[2].cell == item->cell && is_slot (item + 2)))
        continue;
      item[1].figure.value *= item->text[0] == '-' ? -1 : 1;
      item[1].figure.may_be_note = FALSE;
      g_free (item->text);
      memmove (item, item + 1, (--self->count - i) * sizeof (PsLimitItem));
    }
}

/* "120 (Note 1, 6)" has one figure. */
static void
drop_note_marks (PsLimitItems *self)
{
  for (guint i = 1; i < self->count; i++)
    {
      PsLimitItem *item = &self->items[i];
      guint end = i;

      if (item[-1].figure.kind != PS_TABLE_FIGURE_NUMBER || item[-1].cell != item->cell
          || g_ascii_strncasecmp (item->text, "(note", strlen ("(note")) != 0)
        continue;
      for (gboolean closed = FALSE;
           !closed && end < self->count && self->items[end].cell == item->cell; end++)
        {
          closed = strchr (self->items[end].text, ')') != NULL;
          g_free (self->items[end].text);
        }
      item[-1].figure.starred = TRUE;
      memmove (item, self->items + end, (self->count - end) * sizeof (PsLimitItem));
      self->count -= end - i;
    }
}

/* No table prints "05", but OCR loses the point of "0.5". */
static void
restore_points (PsLimitItems *self, const PsLine *line)
{
  for (guint i = 0; i < self->count && line->recognized; i++)
    {
      PsLimitItem *item = &self->items[i];
      gsize length = strlen (item->text);

      if (item->text[0] == '0' && length > 1 && strspn (item->text, G_CSET_DIGITS) == length)
        {
          item->figure.value /= pow (10, (double) length - 1);
          item->figure.mended = TRUE;
        }
      else if (g_str_equal (item->text, "O") || g_str_equal (item->text, "o"))
        item->figure = (PsTableFigure){ PS_TABLE_FIGURE_NUMBER, .mended = TRUE };
    }
}

/* "0.5 ms  10 ms" is two figures, and "0.5  10  ms" is two and their unit. */
static void
attach_units (PsLimitItems *self)
{
  guint pairs = 0;

  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i + 1 < self->count; i++)
      {
        PsLimitItem *item = &self->items[i];

        if (item->figure.kind != PS_TABLE_FIGURE_NUMBER
            || item[1].figure.kind != PS_TABLE_FIGURE_UNIT || item[1].cell != item->cell)
          continue;
        if (pass == 0)
          {
            guint next =
                i + 2 + (i + 2 < self->count && item[2].figure.kind == PS_TABLE_FIGURE_BLANK);

            pairs += next + 1 < self->count
                     && self->items[next].figure.kind == PS_TABLE_FIGURE_NUMBER
                     && self->items[next + 1].figure.kind == PS_TABLE_FIGURE_UNIT;
          }
        else if (pairs > 0)
          {
            item->figure.unit = item[1].figure.unit;
            item->x = (item->x + item[1].x) / 2;
            g_free (item[1].text);
            memmove (item + 1, item + 2, (--self->count - i - 1) * sizeof (PsLimitItem));
          }
      }
}

typedef struct
{
  guint start;
  guint end;
} Run;

static gboolean
is_under_values (const PsLimitHeading *heading, const PsLimitItem *item)
{
  const PsLimitColumn *column = ps_limit_heading_find_column (heading, item->x);

  return column != NULL && column->role <= PS_ROLE_MAX;
}

/* The figures of a row: the run that stands under the most columns, or else the longest. */
static Run
find_run (const PsLimitItems *items, const PsLimitHeading *heading, gboolean placed)
{
  Run best = { 0 };
  guint best_rating = 0;

  for (guint start = 0; start < items->count; start++)
    {
      guint end = start;
      guint rating = 0;

      /* A word in a column of figures is a formula, or a figure that was garbled. */
      for (; end < items->count; end++)
        {
          const PsLimitItem *item = &items->items[end];
          gboolean under = placed && is_under_values (heading, item);

          if (!is_slot (item)
              && !(under && end > start && end + 1 < items->count && is_slot (item + 1)
                   && is_under_values (heading, item + 1)))
            break;
          rating += 1 + 4 * under + (item->figure.kind == PS_TABLE_FIGURE_NUMBER);
        }
      rating +=
          end > start && end < items->count && items->items[end].figure.kind == PS_TABLE_FIGURE_UNIT
              ? 2
              : 0;
      if (rating > best_rating)
        {
          best_rating = rating;
          best = (Run){ start, end };
        }
      start = end;
    }
  return best;
}

static void
put (PsLimitRow *row, const PsLimitColumn *column, const PsTableFigure *figure)
{
  double *parts[] = { &row->limits.min, &row->limits.typ, &row->limits.max };
  PsUnit unit = figure->unit != PS_UNIT_NONE ? figure->unit : column->unit;
  PsColumnRole role = column->role;

  if (figure->kind != PS_TABLE_FIGURE_NUMBER)
    return;
  /* "≥200" is a minimum, though it is centred across the columns. */
  if (role == PS_ROLE_TYP && figure->bound != 0 && row->number_count == 1)
    role = figure->bound < 0 ? PS_ROLE_MIN : PS_ROLE_MAX;
  /* Either the sign or the column is wrong. */
  if ((role == PS_ROLE_MIN && figure->bound > 0) || (role == PS_ROLE_MAX && figure->bound < 0))
    {
      row->garbled = TRUE;
      return;
    }
  if (row->unit == PS_UNIT_NONE)
    row->unit = unit;
  *parts[role] =
      unit != PS_UNIT_NONE ? ps_unit_convert (figure->value, unit, row->unit) : figure->value;
  row->garbled |= isnan (*parts[role]);
}

/* Whether a number that is under no column of figures refers to a note, or is a condition. */
static gboolean
is_aside (const PsLimitItem *item, const PsLimitHeading *heading, Run run, gboolean after_figure)
{
  const PsLimitColumn *column = ps_limit_heading_find_column (heading, item->x);
  gboolean under_notes = column != NULL && column->role == PS_ROLE_NOTE;
  gboolean is_extra = run.end - run.start > heading->value_count;

  if (item->x <= heading->columns[heading->value_count - 1].x)
    return under_notes && is_extra;
  return item->figure.may_be_note && (column != NULL ? under_notes : after_figure && is_extra);
}

static gboolean
place_by_position (PsLimitRow *row, const PsLimitItems *items, Run run,
                   const PsLimitHeading *heading)
{
  PsLimitRow placed = *row;
  guint filled = 0;

  for (guint i = run.start; i < run.end; i++)
    {
      const PsLimitItem *item = &items->items[i];
      const PsLimitColumn *column = ps_limit_heading_find_column (heading, item->x);

      if (column != NULL && column->role <= PS_ROLE_MAX)
        {
          if ((filled & 1 << column->role) != 0)
            return FALSE;
          filled |= 1 << column->role;
          put (&placed, column, &item->figure);
        }
      else if (item->figure.kind == PS_TABLE_FIGURE_NUMBER
               && !is_aside (item, heading, run, filled != 0))
        return FALSE;
    }

  /* A unit out of its column shows a slide that dashes would hide. */
  if (run.end - run.start == heading->value_count && filled != 0
      && (guint) __builtin_popcount (filled) < heading->value_count && run.end < items->count
      && items->items[run.end].figure.kind == PS_TABLE_FIGURE_UNIT
      && (is_under_values (heading, &items->items[run.end])
          || items->items[run.end - 1].x > heading->columns[heading->value_count - 1].x + 4))
    return FALSE;
  if (filled == 0)
    return FALSE;
  *row = placed;
  return TRUE;
}

static PsPlacement
place_in_order (PsLimitRow *row, const PsLimitItems *items, Run run, PsLimitHeading *heading,
                const PsLine *line, gboolean placed)
{
  const PsLimitItem *chosen[PS_LINE_MAX_ITEMS];
  guint wanted = heading->value_count;
  gboolean before_unit =
      run.end < items->count && items->items[run.end].figure.kind == PS_TABLE_FIGURE_UNIT;
  guint count = 0;

  while (run.end - run.start > wanted && !before_unit
         && (items->items[run.end - 1].figure.may_be_note
             || items->items[run.end - 1].figure.kind == PS_TABLE_FIGURE_BLANK))
    run.end--;
  /* A dash for the symbol, on a line that has no positions to tell by. */
  if (!placed && run.end - run.start == wanted + 1
      && items->items[run.start].figure.kind == PS_TABLE_FIGURE_BLANK)
    run.start++;

  gboolean exact = run.end - run.start == wanted;

  for (guint i = run.start; i < run.end; i++)
    if (exact || items->items[i].figure.kind == PS_TABLE_FIGURE_NUMBER)
      chosen[count++] = &items->items[i];
  if (count != wanted)
    return PS_PLACEMENT_UNKNOWN;

  gboolean all_numbers = TRUE;

  for (guint i = 0; i < count; i++)
    {
      put (row, &heading->columns[i], &chosen[i]->figure);
      all_numbers &= chosen[i]->figure.kind == PS_TABLE_FIGURE_NUMBER;
    }

  /* Each page is laid out on its own, so a full row shows where this one has its columns. */
  if (exact && heading->aligned && !heading->separated && !line->separated
      && line->page != heading->page)
    {
      double shift = chosen[count - 1]->x - heading->columns[count - 1].x;

      for (guint i = 0; i < heading->column_count; i++)
        heading->columns[i].x = i < count ? chosen[i]->x : heading->columns[i].x + shift;
      heading->page = line->page;
    }
  return exact && (all_numbers || !placed) ? PS_PLACEMENT_SURE : PS_PLACEMENT_SLID;
}

static char *
join_items (const PsLimitItems *items, guint start, guint end)
{
  GString *text = g_string_new (NULL);

  for (guint i = start; i < end; i++)
    g_string_append_printf (text, "%s%s",
                            i == start                                         ? ""
                            : items->items[i].cell == items->items[i - 1].cell ? " "
                                                                               : "  ",
                            items->items[i].text);
  return g_string_free (text, FALSE);
}

static gboolean
is_in_unit_column (const PsLimitHeading *heading, const PsLimitItem *item)
{
  const PsLimitColumn *column =
      heading->aligned ? ps_limit_heading_find_column (heading, item->x) : NULL;

  return column != NULL && column->role == PS_ROLE_UNIT;
}

/* Returns the item after the unit, or after the figures. */
static guint
read_unit (PsLimitRow *row, const PsLimitItems *items, Run run, const PsLimitHeading *heading,
           gboolean placed)
{
  while (heading->has_variants && run.end < items->count && is_slot (&items->items[run.end]))
    run.end++;
  for (guint i = run.end; i < MIN (items->count, run.end + 2); i++)
    if (items->items[i].figure.kind == PS_TABLE_FIGURE_UNIT
        && (!placed || run.end - run.start >= heading->value_count
            || !is_under_values (heading, &items->items[i])
            || (!heading->separated && items->items[i].cell == items->items[i - (i > 0)].cell)))
      {
        row->unit = items->items[i].figure.unit;
        return i + 1;
      }
    else if (!placed || !is_under_values (heading, &items->items[i]))
      break;

  for (guint i = 0; i < items->count; i++)
    if (items->items[i].figure.kind == PS_TABLE_FIGURE_UNIT
        && (is_in_unit_column (heading, &items->items[i])
            || (i + 1 == run.start && items->items[i].text[0] == '[')))
      row->unit = items->items[i].figure.unit;
  return run.end;
}

/* A cell of its own in a column of figures that starts like a number and is none: "5O.x", "50~100".
 */
static gboolean
has_garbled_figure (const PsLimitItems *items, const PsLimitHeading *heading)
{
  for (guint i = 0; i < items->count; i++)
    {
      const PsLimitItem *item = &items->items[i];

      if (item->figure.kind == PS_TABLE_FIGURE_WORD
          && g_ascii_isdigit (item->text[strspn (item->text, "(<>≤≥+-. ")])
          && (i == 0 || item[-1].cell != item->cell)
          && (i + 1 == items->count || item[1].cell != item->cell)
          && is_under_values (heading, item))
        return TRUE;
    }
  return FALSE;
}

PsLimitRow
ps_limit_row_read (PsLimitHeading *heading, const PsSheet *sheet, guint index)
{
  const PsLine *line = &sheet->lines[index];
  PsLimitRow row = { index, .limits = PS_LIMITS_UNKNOWN, .has_variants = heading->has_variants };
  gboolean placed = heading->aligned && line->separated == heading->separated
                    && (line->separated
                        || (line->page == heading->page
                            && (line->cells->len > 1 || ps_line_get_cell (line, 0)->start > 0)));
  g_auto (PsLimitItems) items = { 0 };

  ps_limit_items_split (&items, line, heading);
  for (guint i = 0; i < items.count; i++)
    row.box = ps_box_unite (row.box, ps_line_get_cell (line, items.items[i].cell)->box);
  attach_signs (&items, line);
  drop_note_marks (&items);
  restore_points (&items, line);
  demote_numbers_in_prose (&items, heading, line);
  attach_units (&items);

  Run run = find_run (&items, heading, placed);

  if (heading->has_variants && run.end - run.start == 2 * heading->value_count)
    run.end -= heading->value_count;

  for (guint i = run.start; i < run.end; i++)
    {
      const PsTableFigure *figure = &items.items[i].figure;

      if (figure->kind == PS_TABLE_FIGURE_NUMBER && row.number_count < PS_ROW_MAX_NUMBERS)
        row.numbers[row.number_count++] = figure->value;
      row.starred |= figure->starred;
      row.mended |= figure->mended;
    }

  /* A number alone, away from the columns, refers to a note or ends a description. */
  if (run.end - run.start == 1 && !(placed && is_under_values (heading, &items.items[run.start]))
      && (items.items[run.start].figure.may_be_note || (heading->aligned && items.count == 1)))
    run.end = run.start;

  if (run.end == run.start)
    {
      double limit = heading->columns[0].x - (heading->separated ? 0 : 3);

      row.number_count = 0;
      for (run.start = 0;
           run.start < items.count && (!heading->aligned || items.items[run.start].x < limit);)
        run.start++;
      run.end = run.start;
    }

  guint after = read_unit (&row, &items, run, heading, placed);

  if (run.end > run.start)
    row.placement =
        row.number_count == 0 || (placed && place_by_position (&row, &items, run, heading))
            ? PS_PLACEMENT_SURE
            : place_in_order (&row, &items, run, heading, line, placed);
  for (guint i = run.start; i < run.end && row.unit == PS_UNIT_NONE; i++)
    row.unit = items.items[i].figure.unit;
  if (row.unit == PS_UNIT_NONE)
    row.unit = heading->unit;
  row.garbled |= placed && has_garbled_figure (&items, heading);
  row.label = join_items (&items, 0, run.start);
  row.remark = join_items (&items, after, items.count);
  return row;
}
