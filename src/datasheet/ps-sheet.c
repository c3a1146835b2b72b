#include "datasheet/ps-sheet.h"

#include "core/ps-csv.h"
#include "datasheet/pages/ps-page-layout.h"
#include "datasheet/ps-sheet-columns.h"

#include <string.h>

#define MAX_LINE_CHARACTERS 1500
/* Positions on a page are counted as if this many characters fitted across it. */
#define PAGE_CHARACTERS 140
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
  g_clear_pointer (&line->words, g_array_unref);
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

typedef struct
{
  GArray *lines;
  Outline outline;
  PsColumnOrder order;
} Builder;

/* Takes @line, which has its cells and their text. */
static void
add_line (Builder *self, PsLine *line)
{
  if (line->cells->len == 0)
    {
      clear_line (line);
      return;
    }
  follow_outline (&self->outline, line);
  line->topics = self->outline.current;
  if (line->heading)
    self->order = (PsColumnOrder){ 0 };
  ps_column_order_follow (&self->order, line);
  line->printed = line->text;
  line->text = join_cells (line);
  g_array_append_vals (self->lines, line, 1);
}

static PsSheet *
finish (Builder *builder)
{
  PsSheet *self = g_new0 (PsSheet, 1);

  for (guint i = 0; i < MAX_DEPTH; i++)
    g_free (builder->outline.numbers[i]);
  self->count = builder->lines->len;
  self->lines = (PsLine *) (gpointer) g_array_free (builder->lines, FALSE);
  return self;
}

PsSheet *
ps_sheet_new (const char *text)
{
  g_auto (GStrv) raw = g_strsplit (text, "\n", -1);
  Builder builder = { g_array_new (FALSE, TRUE, sizeof (PsLine)) };
  char csv_separator = detect_csv (raw);
  guint page = strchr (text, '\f') != NULL;
  guint number = 0;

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
      add_line (&builder, &line);
    }
  return finish (&builder);
}

static void
clear_word (gpointer data)
{
  g_free (((PsLineWord *) data)->text);
}

static void
add_phrase (PsLine *line, const PsPhrase *phrase, double pitch)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < phrase->words->len; i++)
    {
      const PsWord *word = &g_array_index (phrase->words, PsWord, i);
      PsLineWord placed = { g_strstrip (ps_sheet_clean (word->text)),
                            (word->box.left + word->box.right) / 2 / pitch, line->cells->len,
                            word->recognized ? word->confidence : 1 };

      if (placed.text[0] == '\0')
        {
          g_free (placed.text);
          continue;
        }
      if (text->len > 0)
        g_string_append_c (text, ' ');
      g_string_append (text, placed.text);
      g_array_append_val (line->words, placed);
      line->recognized |= word->recognized;
    }

  if (text->len > 0)
    g_array_append_vals (line->cells,
                         &(PsCell){ g_strdup (text->str), phrase->upright.left / pitch,
                                    phrase->upright.right / pitch, phrase->box },
                         1);
  line->box = ps_box_unite (line->box, phrase->box);
}

static char *
pad_cells (const PsLine *line)
{
  GString *text = g_string_new (NULL);
  glong column = 0;

  for (guint i = 0; i < line->cells->len && column < MAX_LINE_CHARACTERS; i++)
    {
      const PsCell *cell = ps_line_get_cell (line, i);
      glong start = MAX ((glong) fmin (cell->start, MAX_LINE_CHARACTERS), i > 0 ? column + 2 : 0);

      for (; column < start; column++)
        g_string_append_c (text, ' ');
      g_string_append (text, cell->text);
      column += g_utf8_strlen (cell->text, -1);
    }
  return g_string_free (text, FALSE);
}

static void
add_page (Builder *builder, const PsPage *page, guint number, const PsBox *region)
{
  g_autoptr (GPtrArray) lines = ps_page_lay_out (page, region);
  double pitch = fmin (page->width, page->height) / PAGE_CHARACTERS;

  for (guint i = 0; i < lines->len; i++)
    {
      const GPtrArray *phrases = lines->pdata[i];
      PsLine line = { .cells = g_array_new (FALSE, FALSE, sizeof (PsCell)),
                      .page = number,
                      .number = i + 1,
                      .words = g_array_new (FALSE, FALSE, sizeof (PsLineWord)) };

      g_array_set_clear_func (line.cells, clear_cell);
      g_array_set_clear_func (line.words, clear_word);
      for (guint at = 0; at < phrases->len; at++)
        {
          const PsPhrase *phrase = phrases->pdata[at];

          add_phrase (&line, phrase, pitch);
          line.y += phrase->middle / phrases->len;
          line.height += phrase->height / phrases->len;
        }
      line.plain = pad_cells (&line);
      line.text = join_cells (&line);
      add_line (builder, &line);
    }
}

PsSheet *
ps_sheet_new_for_pages (const PsPages *pages, const PsPagePlace *region)
{
  Builder builder = { g_array_new (FALSE, TRUE, sizeof (PsLine)) };

  for (guint number = 1; number <= pages->pages->len; number++)
    if (region == NULL || number < region->page)
      add_page (&builder, ps_pages_get (pages, number), number, NULL);
    else if (number == region->page)
      {
        /* The headings before it say what it is about, but the user knows better what to skip. */
        add_page (&builder, ps_pages_get (pages, number), number,
                  &(PsBox){ -INFINITY, -INFINITY, INFINITY, region->box.top });
        for (guint i = 0; i < builder.lines->len; i++)
          clear_line (&g_array_index (builder.lines, PsLine, i));
        g_array_set_size (builder.lines, 0);
        builder.outline.current &= ~(PS_TOPIC_REVISIONS | PS_TOPIC_HANDLING | PS_TOPIC_TOUCH);
        add_page (&builder, ps_pages_get (pages, number), number, &region->box);
      }
  return finish (&builder);
}

void
ps_sheet_free (PsSheet *self)
{
  for (guint i = 0; i < self->count; i++)
    clear_line (&self->lines[i]);
  g_free (self->lines);
  g_free (self);
}
