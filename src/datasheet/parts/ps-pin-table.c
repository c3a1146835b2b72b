#include "datasheet/parts/ps-pin-table.h"

#include <string.h>

#define MAX_LINES_BETWEEN_PINS 24
#define MAX_LOST_PINS 3
#define MAX_NAME_LENGTH 28
/* How far the cells of a column stand apart, in characters. */
#define COLUMN_SLACK 4

void
ps_pin_table_free (PsPinTable *self)
{
  for (guint i = 0; i < self->count; i++)
    {
      g_free (self->pins[i].name);
      g_free (self->pins[i].description);
    }
  g_free (self);
}

/* "7", "31-33", "1~4" or "2,3". Returns what follows it in the cell, or NULL. */
static const char *
read_numbers (const char *text, guint *first, guint *last)
{
  g_autoptr (GMatchInfo) match = NULL;
  int end = 0;

  if (!g_ascii_isdigit (text[0])
      || !g_regex_match (
          ps_sheet_get_regex ("^\\d{1,3}(?:(?: ?[-~,] ?\\d{1,3})*? ?[-~,] ?(\\d{1,3}))?(?: +|$)"),
          text, 0, &match))
    return NULL;

  g_autofree char *upper = g_match_info_fetch (match, 1);
  guint commas = 0;

  g_match_info_fetch_pos (match, 0, NULL, &end);
  *first = g_ascii_strtoull (text, NULL, 10);
  *last = upper != NULL && *upper != '\0' ? g_ascii_strtoull (upper, NULL, 10) : *first;
  for (int i = 0; i < end; i++)
    commas += text[i] == ',';
  if (commas > 0 && *last - *first != commas)
    return NULL;
  return *first >= 1 && *last >= *first && *last <= PS_MAX_PINS ? text + end : NULL;
}

/* Splits "VDD Power supply" after the name, which can have a detached sign or second word. */
static void
split_name (const char *text, PsPinRow *pin)
{
  g_autofree char *name = ps_sheet_capture ("^(\\S+(?: [-+](?= |$)| (?-i:[A-Z0-9]{1,4})[-+](?= "
                                            "|$)| (?-i:[PN]|GND|PWM|EN|ENABLE)(?= |$))?)",
                                            text);

  pin->name = g_strdup (name);
  pin->description = g_strdup (name != NULL ? text + strlen (name) : "");
}

/* Whether they start alike, or are centered alike. */
static gboolean
is_in_column (const PsSheetCell *model, const PsSheetCell *cell)
{
  return fabs (model->start - cell->start) < COLUMN_SLACK
         || fabs (model->start + model->end - cell->start - cell->end) < 2 * COLUMN_SLACK;
}

static PsPinRow
read_pin (PsPinTable *self, guint index, guint cell, guint end, const char *rest)
{
  const PsLine *line = &self->sheet->lines[index];
  g_autoptr (GString) description = g_string_new (NULL);
  PsPinRow pin = { .line = index };

  if (*rest == '\0')
    cell = MIN (cell + 1 + (cell + 2 + self->skipped <= end ? self->skipped : 0), end);
  if (cell == end)
    return pin;

  const PsSheetCell *first = ps_line_get_cell (line, cell);
  const char *text = *rest != '\0' ? rest : first->text;
  gboolean placed = *rest == '\0' && end == line->cells->len && cell <= 1 + self->skipped;
  gboolean comparable =
      placed && self->name_x > 0 && (line->separated || line->page == self->name_page);

  for (guint i = cell + 1; i < end; i++)
    g_string_append_printf (description, "%s%s", i > cell + 1 ? "  " : "",
                            ps_line_get_cell (line, i)->text);

  /* With the name's cell empty or merged, the first thing in the row is its description. */
  if (comparable && line->words != NULL && is_in_column (&self->name_cell, first))
    comparable = FALSE;
  if (comparable && first->start > self->name_x + (line->separated ? 0 : 3))
    {
      pin.description = g_strjoin ("  ", text, description->str, NULL);
      return pin;
    }

  if (placed)
    self->name_cell = (PsSheetCell){ NULL, first->start, first->end };
  if (!line->separated && (cell + 1 == end || ps_sheet_matches ("^\\S+( \\S+){3}", text)))
    split_name (text, &pin);
  else
    pin = (PsPinRow){ g_strdup (text), g_strdup (description->str), index };
  if (pin.name != NULL && g_utf8_strlen (pin.name, -1) > MAX_NAME_LENGTH)
    g_clear_pointer (&pin.name, g_free);
  if (placed && cell + 1 < end)
    {
      self->name_x = first->end;
      self->name_page = line->page;
    }
  return pin;
}

/* "DB0~DB7" beside eight numbers names each of them. */
static char *
name_member (const char *name, guint index, guint count)
{
  g_autoptr (GMatchInfo) match = NULL;

  if (name == NULL || count == 1
      || !g_regex_match (
          ps_sheet_get_regex ("^([a-z_]+)\\[?(\\d\\d?) ?(?:[-~:]|to) ?\\1?(\\d\\d?)\\]?$"), name, 0,
          &match))
    return g_strdup (name);

  g_autofree char *stem = g_match_info_fetch (match, 1);
  g_autofree char *from = g_match_info_fetch (match, 2);
  g_autofree char *to = g_match_info_fetch (match, 3);
  int first = (int) g_ascii_strtoll (from, NULL, 10);
  int step = (int) g_ascii_strtoll (to, NULL, 10) - first;

  return ABS (step) + 1 == (int) count
             ? g_strdup_printf ("%s%d", stem, first + (step > 0 ? 1 : -1) * (int) index)
             : g_strdup (name);
}

static void
store (PsPinTable *self, guint first, guint last, PsPinRow pin)
{
  for (guint number = first; number <= last; number++)
    if (self->pins[number - 1].description == NULL && self->pins[number - 1].name == NULL)
      self->pins[number - 1] = (PsPinRow){ name_member (pin.name, number - first, last - first + 1),
                                           g_strdup (pin.description), pin.line, pin.box };
  self->count = MAX (self->count, last);
  g_free (pin.name);
  g_free (pin.description);
}

/* A number that is centered beside several lines can have its name on one of those. */
static void
find_stray_name (const PsPinTable *self, guint index, PsPinRow *pin)
{
  const PsLine *line = &self->sheet->lines[index];

  for (guint i = index - (index > 0);
       i < MIN (index + 2, self->sheet->count) && pin->name == NULL && self->last > 0; i++)
    {
      const PsLine *other = &self->sheet->lines[i];
      const PsSheetCell *cell = ps_line_get_cell (other, 0);

      if (i != index && line->words != NULL && other->page == line->page
          && fabs (other->y - line->y) < line->height
          && cell->start > ps_line_get_cell (line, 0)->end && is_in_column (&self->name_cell, cell)
          && g_utf8_strlen (cell->text, -1) <= MAX_NAME_LENGTH)
        pin->name = g_strdup (cell->text);
    }
}

/* OCR loses a lone number, or makes letters of it, more often than it loses a whole row. */
static gboolean
read_unnumbered_row (PsPinTable *self, guint index)
{
  const PsLine *line = &self->sheet->lines[index];
  const PsSheetCell *first = ps_line_get_cell (line, 0);
  guint cell = is_in_column (&self->number_cell, first) && g_utf8_strlen (first->text, -1) <= 3;

  if (!line->recognized || self->last == 0 || self->last >= PS_MAX_PINS || self->count > self->last
      || index > self->last_line + 2 || cell + 2 > line->cells->len
      || !is_in_column (&self->name_cell, ps_line_get_cell (line, cell))
      || strlen (ps_line_get_cell (line, cell)->text) > MAX_NAME_LENGTH / 2
      || ps_sheet_matches ("symbol|name|assign", ps_line_get_cell (line, cell)->text))
    return FALSE;
  self->last++;
  store (self, self->last, self->last,
         (PsPinRow){ g_strdup (ps_line_get_cell (line, cell)->text),
                     g_strdup (ps_line_get_cell (line, line->cells->len - 1)->text), index });
  return TRUE;
}

static gboolean
read_row (PsPinTable *self, guint index, gboolean is_apart)
{
  const PsLine *line = &self->sheet->lines[index];
  guint first = 0;
  guint last = 0;
  const char *rest = read_numbers (ps_line_get_cell (line, 0)->text, &first, &last);
  guint end = line->cells->len;

  if (rest == NULL || first <= self->last || first > self->last + 1 + MAX_LOST_PINS
      || (*rest == '\0' && end == 1 && first != self->last + 1)
      || ps_sheet_matches ("^\\d+\\s*(/"
                           "|of)\\s*\\d+\\b|^\\d+\\s+(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|"
                           "dec)[a-z]*\\.? \\d{4}",
                           line->text))
    return FALSE;

  if (line->words != NULL && self->last > 0 && *rest == '\0'
      && (line->page == self->sheet->lines[self->last_line].page || is_apart)
      && !is_in_column (&self->number_cell, ps_line_get_cell (line, 0))
      && !(first == self->last + 1 && end > 1 && !is_apart))
    return FALSE;
  if ((is_apart || (line->recognized && self->last > 0 && index == self->last_line + 1))
      && first != self->last + 1)
    return FALSE;
  if (is_apart
      && (end == 1 || *rest != '\0'
          || !is_in_column (&self->name_cell,
                            ps_line_get_cell (line, 1 + (end > 2 ? self->skipped : 0)))))
    return FALSE;

  /* The right half of the table continues from the left. */
  for (guint cell = 2; cell + 1 < end; cell++)
    {
      guint right_first = 0;
      guint right_last = 0;
      const char *right =
          read_numbers (ps_line_get_cell (line, cell)->text, &right_first, &right_last);

      if (right != NULL && *right == '\0' && right_first > last
          && (self->last == 0
              || (right_first > self->count && right_first <= self->count + 2
                  && self->count > self->last)))
        {
          PsPinRow pin = read_pin (self, index, cell, end, right);

          pin.box = ps_line_get_box (line, cell, end);
          store (self, right_first, right_last, pin);
          end = cell;
        }
    }

  PsPinRow pin = read_pin (self, index, 0, end, rest);

  pin.box = ps_line_get_box (line, 0, end);
  find_stray_name (self, index, &pin);
  store (self, first, last, pin);
  self->number_cell =
      (PsSheetCell){ NULL, ps_line_get_cell (line, 0)->start, ps_line_get_cell (line, 0)->end };
  self->last = last;
  return TRUE;
}

/* The direction can come before the name: "Pin  I/O  Symbol". */
static gboolean
read_heading (PsPinTable *self, guint index)
{
  for (guint i = index; i-- > 0 && index - i <= 4;)
    {
      const char *text = self->sheet->lines[i].text;

      if (ps_sheet_matches (
              "^(?>.*?(pin|\\bno\\b|terminal)).*(symbol|name|signal|function|descr|assign)", text))
        {
          self->skipped = ps_sheet_matches ("(I/O|type)\\s+(pin )?(symbol|name|signal)", text);
          return TRUE;
        }
    }
  return FALSE;
}

static gboolean
can_start (const PsLine *line)
{
  return (line->text[0] == '1' || (line->recognized && strchr ("23", line->text[0]) != NULL))
         && !g_ascii_isdigit (line->text[1]) && line->text[1] != '.' && ps_line_is_current (line);
}

PsPinTable *
ps_pin_table_read (const PsSheet *sheet, guint start)
{
  if (!can_start (&sheet->lines[start]))
    return NULL;

  g_autoptr (PsPinTable) self = g_new0 (PsPinTable, 1);
  gboolean is_apart = FALSE;
  guint quiet = 0;

  self->sheet = sheet;
  self->last_line = start;
  self->has_heading = read_heading (self, start);
  if (!read_row (self, start, FALSE))
    return NULL;

  /* In a PDF, a row that is in the table's columns belongs to it even after notes and a page break.
   */
  for (guint i = start + 1;
       i < sheet->count && sheet->lines[i].page <= sheet->lines[self->last_line].page + 1; i++)
    {
      const PsLine *line = &sheet->lines[i];

      if (line->is_frame)
        continue;
      if (read_row (self, i, is_apart) || (!is_apart && read_unnumbered_row (self, i)))
        {
          self->last_line = i;
          is_apart = FALSE;
          quiet = 0;
          continue;
        }
      if (line->text[0] == '1'
          && ps_sheet_matches (line->words != NULL ? "^1  [a-z]" : "^1\\s+[a-z]", line->text))
        break;
      is_apart |= ++quiet > MAX_LINES_BETWEEN_PINS
                  || (line->heading && g_ascii_isdigit (line->text[strspn (line->text, "# ")]));
      if (is_apart && line->words == NULL)
        break;
    }
  return g_steal_pointer (&self);
}
