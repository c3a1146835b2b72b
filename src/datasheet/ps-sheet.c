#include "datasheet/ps-sheet.h"

#include "core/ps-csv.h"
#include "datasheet/ps-sheet-columns.h"

#include <string.h>

#define MAX_LINE_CHARACTERS 1500
#define MAX_DEPTH 5
#define MAX_HEADING_WORDS 9

static const struct
{
  PsTopics topic;
  const char *pattern;
} topic_words[] = {
  { PS_TOPIC_REVISIONS,
    "(record|history) of (revision|change)|(revision|change)s? (history|record)" },
  { PS_TOPIC_RATINGS, "absolute|maximum ratings?" },
  { PS_TOPIC_BACKLIGHT,
    "back-? ?light|\\bLED\\b|\\bB/L\\b|\\bBLU\\b|light ?bar|\\blamp|converter|inverter" },
  { PS_TOPIC_OPTICS, "optical|optics" },
  { PS_TOPIC_SEQUENCE, "(power|on.{0,3}off|supply).*sequenc|power.{0,3}(on|up).{0,5}(off|down)" },
  { PS_TOPIC_TIMING, "timing" },
  { PS_TOPIC_ELECTRICAL, "electrical|operati\\w+ condition" },
  { PS_TOPIC_TOUCH, "touch|digitizer" },
  { PS_TOPIC_EDID, "EDID" },
  { PS_TOPIC_HANDLING, "reliability|packing|packag|shipping|precaution|handling|vibration|shock" },
};

/* A line without a section number is a heading only if it says one of these. */
static const char caption_words[] =
    "^(?:table\\b.*|.*(?:revision|absolute max|(?:electrical|optical|timing) (?:charac|spec)|"
    "sequenc|operating condition|EDID (?:desc|data|table)).*)$";

typedef struct
{
  char *numbers[MAX_DEPTH];
  PsTopics topics[MAX_DEPTH];
  PsTopics section;
  PsTopics current;
} Outline;

static void
clear_cell (gpointer data)
{
  g_free (((PsCell *) data)->text);
}

static void
add_cell (PsLine *line, const char *text, gsize length, double start, double end)
{
  PsCell cell = { g_strstrip (g_strndup (text, length)), start, end };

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

static guint
count_character (const char *text, char character)
{
  guint count = 0;

  for (; *text != '\0'; text++)
    count += *text == character;
  return count;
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
clear_line (PsLine *line)
{
  g_array_unref (line->cells);
  g_free (line->plain);
  g_free (line->printed);
  g_free (line->text);
}

static void
split_line (PsLine *line, char csv_separator)
{
  line->cells = g_array_new (FALSE, FALSE, sizeof (PsCell));
  g_array_set_clear_func (line->cells, clear_cell);

  if (csv_separator != '\0' && strchr (line->plain, csv_separator) != NULL)
    split_at_separators (line, csv_separator);
  else if (strchr (line->plain, '\t') != NULL)
    split_at_separators (line, '\t');
  else if (count_character (line->plain, '|')
           > (line->plain[strspn (line->plain, " ")] == '|' ? 1U : 2U))
    split_at_separators (line, '|');
  else
    split_at_spaces (line);
  line->text = join_cells (line);
}

static PsTopics
find_topics (const char *title)
{
  PsTopics topics = 0;

  for (guint i = 0; i < G_N_ELEMENTS (topic_words); i++)
    if (ps_sheet_matches (topic_words[i].pattern, title))
      topics |= topic_words[i].topic;
  return topics;
}

static void
enter_section (Outline *self, const char *number, PsTopics topics)
{
  g_autofree char *dotted = g_strdelimit (g_strconcat (number, ".", NULL), "-", '.');

  /* Some vendors number a chapter "4.0". */
  if (g_str_has_suffix (dotted, ".0."))
    dotted[strlen (dotted) - 2] = '\0';

  guint depth = MIN (count_character (dotted, '.'), MAX_DEPTH) - 1;

  for (guint i = 0; i < depth; i++)
    if (self->numbers[i] != NULL && g_str_has_prefix (dotted, self->numbers[i]))
      topics |= self->topics[i];
  for (guint i = depth; i < MAX_DEPTH; i++)
    g_clear_pointer (&self->numbers[i], g_free);
  self->numbers[depth] = g_steal_pointer (&dotted);
  self->topics[depth] = self->section = self->current = topics;
}

static void
follow_outline (Outline *self, PsLine *line)
{
  const char *text = line->text + strspn (line->text, "# <[");

  if (line->cells->len > 2 || count_character (text, ' ') >= MAX_HEADING_WORDS + line->cells->len)
    return;

  g_autofree char *number = ps_sheet_capture (
      "^((?:1?\\d|20)(?:[.-]\\d\\d?){0,4})[.)]?\\s*(?-i:[A-Z])[a-z/&-]{2}[^=≤≥<>%]*$", text);
  PsTopics topics = 0;

  /* "12 VDD Power supply" is a pin. */
  if (number != NULL && (line->cells->len == 1 || text[strcspn (text, ". -")] != ' ')
      && number[0] != '0')
    {
      topics = find_topics (text);
      line->heading = topics != 0 || text[strcspn (text, ". -")] != ' ';
      if (line->heading)
        enter_section (self, number, topics);
    }
  else if (line->cells->len == 1 && !g_str_has_suffix (text, ".")
           && !ps_sheet_matches ("^note|refer|see ", text)
           && (line->text[0] == '#' || ps_sheet_matches (caption_words, text))
           && (topics = find_topics (text)) != 0)
    {
      PsTopics kept = self->section & ~PS_TOPIC_REVISIONS;

      line->heading = TRUE;
      self->current =
          topics | ((topics & ~PS_TOPIC_BACKLIGHT) != 0 ? kept & ~PS_TOPIC_RATINGS : kept);
    }
}

PsSheet *
ps_sheet_new (const char *text)
{
  g_auto (GStrv) raw = g_strsplit (text, "\n", -1);
  GArray *lines = g_array_new (FALSE, TRUE, sizeof (PsLine));
  char csv_separator = detect_csv (raw);
  guint page = strchr (text, '\f') != NULL;
  guint number = 0;
  Outline outline = { 0 };
  PsColumnOrder order = { 0 };

  for (char **source = raw; *source != NULL; source++)
    {
      guint breaks = count_character (*source, '\f');

      page += breaks;
      number = breaks > 0 ? 1 : number + 1;
      if (g_utf8_strlen (*source, -1) > MAX_LINE_CHARACTERS)
        *g_utf8_offset_to_pointer (*source, MAX_LINE_CHARACTERS) = '\0';

      const char *start = *source + strspn (*source, "\f");

      /* Nothing, or the rule under a table's heading. */
      if (start[strspn (start, " \t")] == '\0'
          || (start[strspn (start, " |:+=-")] == '\0' && strstr (start, "----") != NULL)
          || (start[strspn (start, " |:-")] == '\0' && strchr (start, '|') != NULL))
        continue;

      PsLine line = { .plain = ps_sheet_clean (start), .page = page, .number = number };

      split_line (&line, csv_separator);
      if (line.cells->len == 0)
        {
          clear_line (&line);
          continue;
        }
      follow_outline (&outline, &line);
      line.topics = outline.current;
      if (line.heading)
        order = (PsColumnOrder){ 0 };
      ps_column_order_follow (&order, &line);
      line.printed = line.text;
      line.text = join_cells (&line);
      g_array_append_val (lines, line);
    }

  for (guint i = 0; i < MAX_DEPTH; i++)
    g_free (outline.numbers[i]);

  PsSheet *self = g_new0 (PsSheet, 1);

  self->count = lines->len;
  self->lines = (PsLine *) (gpointer) g_array_free (lines, FALSE);
  return self;
}

void
ps_sheet_free (PsSheet *self)
{
  for (guint i = 0; i < self->count; i++)
    clear_line (&self->lines[i]);
  g_free (self->lines);
  g_free (self);
}
