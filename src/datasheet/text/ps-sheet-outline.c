/* Follows a datasheet's headings, to know what each line is about. */
#include "core/ps-text.h"
#include "datasheet/text/ps-sheet-builder.h"

#include <string.h>

#define MAX_HEADING_WORDS 9
/* As many words as this can be a numbered note. */
#define SENTENCE_WORDS 5
/* In characters. Further right stands a column of notes. */
#define MAX_HEADING_START 70
#define CONTENTS_RUN 5

static const struct
{
  PsTopics topic;
  const char *pattern;
} topic_words[] = {
  { PS_TOPIC_REVISIONS,
    "(records?|history) of (revision|change)|(revision|change|revised?)s? (history|record)" },
  { PS_TOPIC_RATINGS, "absolute|maximum ratings?|limiting values" },
  { PS_TOPIC_BACKLIGHT,
    "back-? ?light|\\bLED\\b|\\bB/L\\b|\\bBLU\\b|light ?bar|\\blamp|converter|inverter" },
  { PS_TOPIC_OPTICS, "optical|optics" },
  { PS_TOPIC_SEQUENCE,
    "(power|on.{0,3}off|supply|voltage).*sequenc|power.{0,3}(on|up).{0,5}(off|down)|"
    "sequences? (of|for) (the )?(supply|power)|(power.{0,3}(on|up|off|down)|reset( input)?) "
    "timing" },
  { PS_TOPIC_TIMING, "timing" },
  { PS_TOPIC_ELECTRICAL, "electrical|operati\\w+ condition|\\bDC charac" },
  { PS_TOPIC_TOUCH, "touch|digitizer|\\bC?TP\\b" },
  { PS_TOPIC_EDID, "EDID" },
  { PS_TOPIC_HANDLING,
    "reliability|packing|packag|shipping|precaution|handling|vibration|shock|inspection" },
};

/* A line without a section number is a heading only if it says one of these. */
static const char caption_words[] =
    "^(?:table\\b.*|.*(?:revision|absolute max|(?:electrical|optical|timing|DC) (?:charac|spec)|"
    "sequenc|operating condition|back-?light (?:unit|spec|charac|driving)|reset timing|EDID "
    "(?:desc|data|table)).*)$";
/* These end the topic before them, and have none of their own. */
static const char plain_caption_words[] =
    "^\\W*(general (desc|spec|info)\\w*|features|mechanical (draw|spec|info|charac)\\w*|"
    "(interface )?pin (desc|assign|config)\\w*)\\W*$";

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
enter_section (PsSheetOutline *self, const char *number, PsTopics topics, const char *title)
{
  g_autofree char *dotted = g_strdelimit (g_strconcat (number, ".", NULL), "-", '.');
  /* Some vendors put the operating conditions under the ratings. */
  PsTopics heritable =
      ps_sheet_matches ("operati\\w+ condition|recommend|consumption|driving", title)
          ? ~(guint) PS_TOPIC_RATINGS
          : ~0U;

  /* Some vendors number a chapter "4.0". */
  if (g_str_has_suffix (dotted, ".0."))
    dotted[strlen (dotted) - 2] = '\0';

  guint depth = MIN (ps_text_count_byte (dotted, '.'), PS_SHEET_OUTLINE_MAX_DEPTH) - 1;

  for (guint i = 0; i < depth; i++)
    if (self->numbers[i] != NULL && g_str_has_prefix (dotted, self->numbers[i]))
      topics |= self->topics[i] & heritable;
  for (guint i = depth; i < PS_SHEET_OUTLINE_MAX_DEPTH; i++)
    g_clear_pointer (&self->numbers[i], g_free);
  self->numbers[depth] = g_steal_pointer (&dotted);
  self->topics[depth] = self->section = self->current = topics;
}

/* The notes under a table are numbered too, from 1. */
static gboolean
is_note (const PsSheetOutline *self, const PsLine *line, const char *number, const char *text)
{
  guint64 chapter = 0;

  for (guint i = 0; i < PS_SHEET_OUTLINE_MAX_DEPTH; i++)
    if (self->numbers[i] != NULL)
      chapter = g_ascii_strtoull (self->numbers[i], NULL, 10);
  if (line->words == NULL)
    return FALSE;

  guint64 own = g_ascii_strtoull (number, NULL, 10);

  return ps_line_get_cell (line, 0)->start > MAX_HEADING_START
         || (ps_text_count_byte (text, ' ') >= SENTENCE_WORDS && strpbrk (number, ".-") == NULL
             && (own != chapter + 1 || g_str_has_suffix (text, ".")) && chapter > 0
             && strpbrk (text, G_CSET_a_2_z) != NULL);
}

static void
read_heading (PsSheetOutline *self, PsLine *line)
{
  if (line->cells->len > 3)
    return;

  /* The conditions of its table can follow it. */
  g_autofree char *title =
      strchr (line->text, '=') != NULL
          ? ps_sheet_capture ("^(\\d[^=]*?[a-z]{4}) *(?:[(\\[]|  )[^=]{1,8}=", line->text)
          : NULL;
  const char *text = title != NULL ? title : line->text + strspn (line->text, "# <[");

  if (line->cells->len > 2U + (title != NULL)
      || ps_text_count_byte (text, ' ') >= MAX_HEADING_WORDS + line->cells->len)
    return;

  g_autofree char *number =
      g_ascii_isdigit (*text) && *text != '0' ? ps_sheet_capture (
          "^((?:1?\\d|20)(?:[.-]\\d\\d?){0,4})(?: ?[.),、])?\\s*"
          "(?:(?-i:[A-Z])(?:[a-z/&-]{2}|C )|[\\p{Han}\\p{Katakana}]{2})[^=≤≥<>%]*$",
          text)
                                              : NULL;
  PsTopics topics = 0;

  if (number != NULL)
    {
      gboolean is_dotted = strpbrk (number, ".-") != NULL || ps_sheet_matches ("^\\d+ ?[.、]", text)
                           || text[strlen (number)] != ' ';
      /* "12  LED anode" is a pin. */
      PsTopics telling = is_dotted || line->cells->len == 1 ? ~0U
                         : line->words == NULL
                             ? 0
                             : PS_TOPIC_RATINGS | PS_TOPIC_OPTICS | PS_TOPIC_ELECTRICAL
                                   | PS_TOPIC_SEQUENCE | PS_TOPIC_TIMING | PS_TOPIC_HANDLING;

      topics = find_topics (text);
      line->heading = ((topics & telling) != 0 || is_dotted) && !is_note (self, line, number, text);
      if (line->heading)
        enter_section (self, number, topics, text);
    }
  else if (line->cells->len > 1 || g_str_has_suffix (text, "."))
    return;
  else if ((line->text[0] == '#' || ps_sheet_matches (caption_words, text))
           && !ps_sheet_matches ("^note|refer|see ", text) && (topics = find_topics (text)) != 0)
    {
      PsTopics kept = self->section & ~PS_TOPIC_REVISIONS;

      line->heading = TRUE;
      self->current =
          topics | ((topics & ~PS_TOPIC_BACKLIGHT) != 0 ? kept & ~PS_TOPIC_RATINGS : kept);
    }
  else if ((self->section & ~PS_TOPIC_REVISIONS) == 0
           && ps_sheet_matches (plain_caption_words, text))
    self->current = self->section = 0;
}

void
ps_sheet_outline_follow (PsSheetOutline *self, PsLine *line)
{
  /* A list of the sections says nothing of what follows it, and a record of revisions that goes on
   * repeats its title. */
  if (line->page != self->page && line->words != NULL
      && (self->is_contents || (self->current & PS_TOPIC_REVISIONS) != 0))
    ps_sheet_outline_clear (self);
  self->page = line->page;

  read_heading (self, line);
  self->heading_run = line->heading ? self->heading_run + 1 : 0;
  self->is_contents |= self->heading_run >= CONTENTS_RUN
                       || strstr (line->text, "..........") != NULL
                       || (line->cells->len == 1 && strlen (line->text) < 20
                           && ps_sheet_matches ("^\\W*(table of )?contents?\\W*$", line->text));
  line->topics = self->current;
}

void
ps_sheet_outline_clear (PsSheetOutline *self)
{
  for (guint i = 0; i < PS_SHEET_OUTLINE_MAX_DEPTH; i++)
    g_free (self->numbers[i]);
  *self = (PsSheetOutline){ 0 };
}
