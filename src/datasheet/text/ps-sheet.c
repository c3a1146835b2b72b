#include "datasheet/text/ps-sheet.h"

#include "core/ps-csv.h"
#include "core/ps-text.h"
#include "datasheet/text/ps-label-glossary.h"
#include "datasheet/text/ps-sheet-builder.h"

#include <string.h>

static void
clear_cell (gpointer data)
{
  g_free (((PsSheetCell *) data)->text);
}

static void
add_cell (PsLine *line, const char *text, gsize length, double start, double end)
{
  PsSheetCell cell = { g_strstrip (g_strndup (text, length)), start, end };

  if (cell.text[0] != '\0')
    g_array_append_val (line->cells, cell);
  else
    g_free (cell.text);
}

static void
split_at_separators (PsLine *line, char separator)
{
  const char *text = line->plain;

  if (separator == '|')
    {
      text += strspn (text, " ");
      text += *text == '|';
    }

  const char delimiter[] = { separator, '\0' };
  g_auto (GStrv) cells = separator == ',' || separator == ';' || strchr (text, '"') == text
                             ? ps_csv_split (text, separator)
                             : g_strsplit (text, delimiter, -1);

  line->separated = TRUE;
  for (guint i = 0; cells[i] != NULL; i++)
    add_cell (line, cells[i], strlen (cells[i]), i * PS_CELL_PITCH, i * PS_CELL_PITCH);
}

static void
split_at_spaces (PsLine *line)
{
  double position = 0;

  for (const char *at = line->plain; *at != '\0';)
    {
      gsize blanks = strspn (at, " ");
      const char *gap = strstr (at + blanks, "  ");
      gsize length = gap != NULL ? (gsize) (gap - at) - blanks : strlen (at + blanks);
      double start = position + (double) blanks;

      position = start + (double) g_utf8_strlen (at + blanks, (gssize) length);
      add_cell (line, at + blanks, length, start, position);
      at += blanks + length;
    }
}

/* Prose has commas too, but with a space after them. */
static char
detect_csv (char *const *lines)
{
  for (const char *separator = ";,"; *separator != '\0'; separator++)
    {
      guint filled = 0;
      guint tabular = 0;

      for (char *const *line = lines; *line != NULL; line++)
        {
          guint tight = 0;

          for (const char *at = *line; (at = strchr (at, *separator)) != NULL; at++)
            tight += at[1] != ' ' || at[2] == '"' || g_ascii_isdigit (at[2]);
          filled += (*line)[strspn (*line, " \t\f")] != '\0';
          tabular += tight >= 2 && strpbrk (*line, "\t|") == NULL;
        }
      if (tabular >= 2 && 5 * tabular >= 2 * filled)
        return *separator;
    }
  return '\0';
}

static char *
join_cells (const PsLine *line)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < line->cells->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "  " : "", ps_line_get_cell (line, i)->text);
  return g_string_free (text, FALSE);
}

static void
clear_line (gpointer data)
{
  PsLine *line = data;

  g_array_unref (line->cells);
  g_clear_pointer (&line->words, g_array_unref);
  g_free (line->plain);
  g_free (line->printed);
  g_free (line->text);
}

static void
split_line (PsLine *line, char csv_separator)
{
  if (csv_separator != '\0' && strchr (line->plain, csv_separator) != NULL)
    split_at_separators (line, csv_separator);
  else if (strchr (line->plain, '\t') != NULL)
    split_at_separators (line, '\t');
  else if (ps_text_count_byte (line->plain, '|')
           > (line->plain[strspn (line->plain, " ")] == '|' ? 1U : 2U))
    split_at_separators (line, '|');
  else
    split_at_spaces (line);
}

PsSheetBuilder
ps_sheet_builder_start (void)
{
  PsSheetBuilder self = { g_array_new (FALSE, TRUE, sizeof (PsLine)) };

  g_array_set_clear_func (self.lines, clear_line);
  return self;
}

PsLine
ps_line_start (guint page, guint number)
{
  PsLine line = { .cells = g_array_new (FALSE, FALSE, sizeof (PsSheetCell)),
                  .page = page,
                  .number = number };

  g_array_set_clear_func (line.cells, clear_cell);
  return line;
}

void
ps_sheet_builder_add (PsSheetBuilder *self, PsLine *line)
{
  if (line->cells->len == 0)
    {
      clear_line (line);
      return;
    }

  line->printed = join_cells (line);
  for (guint i = 0; i < line->cells->len; i++)
    {
      PsSheetCell *cell = &g_array_index (line->cells, PsSheetCell, i);
      g_autofree char *foreign = ps_text_is_east_asian (cell->text) ? cell->text : NULL;

      if (foreign != NULL)
        cell->text = ps_glossary_translate (foreign);
    }
  line->text = join_cells (line);
  ps_sheet_outline_follow (&self->outline, line);
  if (line->heading)
    self->order = (PsColumnOrder){ 0 };
  ps_column_order_follow (&self->order, line);
  if (line->separated)
    {
      g_free (line->text);
      line->text = join_cells (line);
    }
  g_array_append_vals (self->lines, line, 1);
}

PsSheet *
ps_sheet_builder_finish (PsSheetBuilder *self)
{
  PsSheet *sheet = g_new0 (PsSheet, 1);

  ps_sheet_outline_clear (&self->outline);
  sheet->count = self->lines->len;
  sheet->lines = (PsLine *) (gpointer) g_array_free (self->lines, FALSE);
  return sheet;
}

PsSheet *
ps_sheet_new (const char *text)
{
  g_auto (GStrv) raw = g_strsplit (text, "\n", -1);
  PsSheetBuilder builder = ps_sheet_builder_start ();
  char csv_separator = detect_csv (raw);
  guint page = strchr (text, '\f') != NULL;
  guint number = 0;

  for (char **source = raw; *source != NULL; source++)
    {
      guint breaks = ps_text_count_byte (*source, '\f');

      page += breaks;
      number = breaks > 0 ? 1 : number + 1;
      if (g_utf8_strlen (*source, -1) > PS_MAX_LINE_CHARACTERS)
        *g_utf8_offset_to_pointer (*source, PS_MAX_LINE_CHARACTERS) = '\0';

      const char *start = *source + strspn (*source, "\f");

      /* Nothing, or the rule under a table's heading. */
      if (start[strspn (start, " \t")] == '\0'
          || (start[strspn (start, " |:+=-")] == '\0' && strstr (start, "----") != NULL)
          || (start[strspn (start, " |:-")] == '\0' && strchr (start, '|') != NULL))
        continue;

      PsLine line = ps_line_start (page, number);

      line.plain = ps_sheet_clean (start);
      split_line (&line, csv_separator);
      ps_sheet_builder_add (&builder, &line);
    }
  return ps_sheet_builder_finish (&builder);
}

void
ps_sheet_free (PsSheet *self)
{
  for (guint i = 0; i < self->count; i++)
    clear_line (&self->lines[i]);
  g_free (self->lines);
  g_free (self);
}
