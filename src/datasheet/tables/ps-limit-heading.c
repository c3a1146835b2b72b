#include "datasheet/tables/ps-limit-heading.h"

#include <string.h>

void
ps_limit_items_clear (PsLimitItems *self)
{
  for (guint i = 0; i < self->count; i++)
    g_free (self->items[i].text);
}

static void
add_item (PsLimitItems *self, const char *text, gsize length, double x, guint cell)
{
  if (self->count == PS_LINE_MAX_ITEMS)
    return;

  PsLimitItem *item = &self->items[self->count++];

  *item = (PsLimitItem){ g_strndup (text, length), .x = x, .cell = cell };
  item->figure = ps_table_figure_parse (item->text);
}

void
ps_limit_items_split (PsLimitItems *self, const PsLine *line, const PsLimitHeading *heading)
{
  for (guint i = 0; line->words != NULL && i < line->words->len; i++)
    {
      const PsLineWord *word = &g_array_index (line->words, PsLineWord, i);

      if (word->x >= heading->left && word->x < heading->right)
        add_item (self, word->text, strlen (word->text), word->x, word->cell);
    }

  for (guint i = 0; line->words == NULL && i < line->cells->len; i++)
    {
      const PsSheetCell *cell = ps_line_get_cell (line, i);

      if (cell->end < heading->left || cell->start >= heading->right)
        continue;

      if (line->separated)
        add_item (self, cell->text, strlen (cell->text), cell->start, i);
      for (const char *at = cell->text; !line->separated && *at != '\0'; at += strspn (at, " "))
        {
          gsize length = strcspn (at, " ");

          add_item (self, at, length,
                    cell->start + (double) g_utf8_pointer_to_offset (cell->text, at)
                        + (double) g_utf8_strlen (at, (gssize) length) / 2,
                    i);
          at += length;
        }
    }
}

gboolean
ps_line_heads_limits (const char *text)
{
  return (strcasestr (text, "min") != NULL) + (strcasestr (text, "typ") != NULL)
                 + (strcasestr (text, "max") != NULL)
             >= 2
         && ps_sheet_matches (
             "\\b(min|typ|max)(imum|ical|e)?\\b\\.?(\\s*[(\\[]\\w+[)\\]]|\\s+value)?[\\s|,;\"]+"
             "(min|typ|max|nom)(imum|ical|inal|e)?\\b",
             text)
         && !ps_sheet_matches ("\\d\\s*\\(?(min|typ|max)|(min|typ|max)\\.?\\)?[\\s|,;:=]+[-+]?\\d",
                               text);
}

static void
add_column (PsLimitHeading *self, PsColumnRole role, double x, PsUnit unit)
{
  if (self->column_count < PS_HEADING_MAX_COLUMNS)
    self->columns[self->column_count++] = (PsLimitColumn){ role, x, unit };
}

/* Not the "(s)" of "Note(s)". */
static void
find_heading_unit (PsLimitHeading *self, const char *text)
{
  g_autofree char *unit = ps_sheet_capture ("(?|[(\\[](ms|msec|us|µs|sec)\\b|(?<![a-z])[(\\[](s)[)"
                                            "\\]]|units?\\s*[:(\\[]\\s*(ms|msec|us|µs|s|"
                                            "sec)\\b)",
                                            text);

  if (unit != NULL && self->unit == PS_UNIT_NONE)
    ps_table_figure_parse_unit (unit, &self->unit);
}

/* "Min (ms)", which in aligned text is two items. */
static PsUnit
find_column_unit (const PsLimitItems *items, guint index)
{
  const PsLimitItem *item = &items->items[index];
  const char *bracket = strpbrk (item->text, "([");
  PsUnit unit = PS_UNIT_NONE;

  if (bracket == NULL && index + 1 < items->count && item[1].cell == item->cell
      && strchr ("([", item[1].text[0]) != NULL)
    bracket = item[1].text;
  if (bracket != NULL)
    ps_table_figure_parse_unit (bracket, &unit);
  return unit;
}

/* One unit, on however many of the columns, is the whole table's. */
static void
share_column_unit (PsLimitHeading *self)
{
  gboolean differ = FALSE;

  for (guint i = 0; i < self->value_count; i++)
    if (self->columns[i].unit != PS_UNIT_NONE)
      {
        differ |= self->unit != PS_UNIT_NONE && self->unit != self->columns[i].unit;
        self->unit = self->columns[i].unit;
      }
  for (guint i = 0; i < self->value_count && !differ; i++)
    self->columns[i].unit = PS_UNIT_NONE;
}

/* A second set of columns starts at @repeat. With a column of names before it, it is another
 * table; without, the same rows for another mode or model. */
static void
bound_heading (PsLimitHeading *self, const PsSheet *sheet, guint index, double repeat)
{
  double right = INFINITY;

  for (guint i = index - (index > 0); i < MIN (index + 2, sheet->count) && self->aligned; i++)
    for (guint at = 0; at < sheet->lines[i].cells->len; at++)
      {
        const PsSheetCell *cell = ps_line_get_cell (&sheet->lines[i], at);

        if (cell->start > self->columns[self->column_count - 1].x && cell->end < repeat
            && ps_sheet_matches ("^(param|symb|item|signal|name|timing)", cell->text))
          right = fmin (right, cell->start - 2);
      }
  self->right = right;
  self->has_variants = isinf (right);
}

/* A table can have one column of figures, which are then typical ones. */
static gboolean
heads_values (const PsSheet *sheet, guint index)
{
  const PsLine *line = &sheet->lines[index];

  if (line->cells->len < 3 || (line->topics & PS_TOPIC_RATINGS) != 0
      || strcasestr (line->text, "unit") == NULL
      || !ps_sheet_matches ("^(?=.*(^|  )units?(  |$)).*  (values?|typ(ical|\\.)?|setting)(  |$)",
                            line->text))
    return FALSE;
  for (guint i = index - (index > 0); i < MIN (index + 3, sheet->count); i++)
    if (ps_sheet_matches ("(^|  )(min|max)\\b", sheet->lines[i].text))
      return FALSE;
  return TRUE;
}

gboolean
ps_limit_heading_guess (PsLimitHeading *self, const PsSheet *sheet, guint index)
{
  const PsLine *line = &sheet->lines[index];
  g_auto (PsLimitItems) items = { 0 };
  guint run = 0;

  *self = (PsLimitHeading){
    .separated = line->separated, .aligned = TRUE, .page = line->page, .right = INFINITY
  };
  ps_limit_items_split (&items, line, self);
  for (guint i = 0; i <= items.count; i++)
    {
      PsFigureKind kind = i < items.count ? items.items[i].figure.kind : PS_TABLE_FIGURE_WORD;

      if (kind == PS_TABLE_FIGURE_NUMBER || kind == PS_TABLE_FIGURE_BLANK)
        run++;
      else if (run != 3 || i == run)
        run = 0;
      else
        {
          for (PsColumnRole role = PS_ROLE_MIN; role <= PS_ROLE_MAX; role++)
            add_column (self, role, items.items[i - run + role].x, PS_UNIT_NONE);
          self->value_count = run;
          return TRUE;
        }
    }
  return FALSE;
}

/* Of three headings, OCR can lose one. */
static void
restore_typical (PsLimitHeading *self)
{
  if (self->column_count != 2 || self->columns[0].role != PS_ROLE_MIN
      || self->columns[1].role != PS_ROLE_MAX)
    return;
  self->columns[self->column_count++] = self->columns[1];
  self->columns[1] = (PsLimitColumn){ PS_ROLE_TYP, (self->columns[0].x + self->columns[2].x) / 2 };
}

static gboolean
has_figure_between (const PsLimitHeading *self, const PsSheet *sheet, guint index)
{
  double middle = (self->columns[0].x + self->columns[1].x) / 2;

  for (guint i = index + 1; i < MIN (index + 8, sheet->count); i++)
    for (guint at = 0; at < sheet->lines[i].cells->len; at++)
      {
        const PsSheetCell *cell = ps_line_get_cell (&sheet->lines[i], at);

        if (fabs ((cell->start + cell->end) / 2 - middle) < 1.5 && g_ascii_isdigit (cell->text[0]))
          return TRUE;
      }
  return FALSE;
}

gboolean
ps_limit_heading_read (PsLimitHeading *self, const PsSheet *sheet, guint index, double left)
{
  const PsLine *line = &sheet->lines[index];
  g_auto (PsLimitItems) items = { 0 };
  guint seen = 0;

  gboolean is_single = !ps_line_heads_limits (line->text);

  if (is_single && !heads_values (sheet, index))
    return FALSE;

  *self = (PsLimitHeading){ .separated = line->separated,
                            .aligned = line->cells->len > 1,
                            .page = line->page,
                            .left = left,
                            .right = INFINITY };
  ps_limit_items_split (&items, line, self);
  for (guint i = 0; i < items.count; i++)
    {
      PsColumnRole role = ps_column_find_role (items.items[i].text);

      if (is_single && ps_sheet_matches ("^(values?|setting)$", items.items[i].text))
        role = PS_ROLE_TYP;
      if (role <= PS_ROLE_MAX && (seen & 1 << role) != 0)
        {
          bound_heading (self, sheet, index, items.items[i].x);
          break;
        }
      if (role <= PS_ROLE_MAX)
        add_column (self, role, items.items[i].x, find_column_unit (&items, i));
      seen |= 1 << role;
    }
  if (line->recognized && self->column_count == 2 && has_figure_between (self, sheet, index))
    restore_typical (self);
  self->value_count = self->column_count;
  share_column_unit (self);

  /* The other headings are often centred on a row of two lines. */
  for (guint i = index - MIN (index, line->words != NULL ? 2 : 1); i <= index; i++)
    {
      g_auto (PsLimitItems) others = { 0 };

      if (sheet->lines[i].separated != line->separated
          || (i + 2 == index && fabs (line->y - sheet->lines[i].y) > 2 * line->height))
        continue;
      ps_limit_items_split (&others, &sheet->lines[i], self);
      find_heading_unit (self, sheet->lines[i].text);
      for (guint at = 0; at < others.count; at++)
        {
          PsColumnRole role = ps_column_find_role (others.items[at].text);

          if (role == PS_ROLE_UNIT || role == PS_ROLE_NOTE
              || (role == PS_ROLE_OTHER && ps_sheet_matches ("^symb", others.items[at].text)))
            add_column (self, role, others.items[at].x, PS_UNIT_NONE);
        }
    }
  if (index > 1)
    find_heading_unit (self, sheet->lines[index - 2].text);
  return self->value_count >= (is_single ? 1 : 2) && self->column_count >= 2;
}

const PsLimitColumn *
ps_limit_heading_find_column (const PsLimitHeading *self, double x)
{
  const PsLimitColumn *nearest = &self->columns[0];
  double pitch = fabs (self->columns[1].x - self->columns[0].x);

  for (guint i = 1; i < self->column_count; i++)
    if (fabs (self->columns[i].x - x) < fabs (nearest->x - x))
      nearest = &self->columns[i];

  double distance = fabs (nearest->x - x);

  if (self->separated)
    return distance == 0 ? nearest : NULL;
  for (guint i = 0; i < self->value_count; i++)
    if (&self->columns[i] != nearest && distance > 0.7 * fabs (self->columns[i].x - x))
      return NULL;
  return distance <= MAX (7, 0.6 * pitch) ? nearest : NULL;
}
