/* The commands that a datasheet prints: a table with a column for each part, or a list of calls. */
#include "core/ps-i18n.h"
#include "datasheet/ps-draft.h"
#include "panel/commands/ps-panel-commands.h"

#include <string.h>

#define BYTE "(?:0x([0-9a-f]{1,2})|([0-9a-f]{2})h?)"
#define MAX_QUIET_LINES 6
#define MIN_WRITES 2
/* How far a cell may stand from its heading, in characters. */
#define COLUMN_REACH 8
#define SLEEP_IN 0x10
#define SLEEP_OUT 0x11
#define DISPLAY_OFF 0x28
#define DISPLAY_ON 0x29

typedef enum
{
  COLUMN_COMMAND,
  COLUMN_DATA,
  COLUMN_DELAY,
  COLUMN_TYPE, /* DSI's data type */
  COLUMN_OTHER,
} Column;

typedef struct
{
  const PsSheet *sheet;
  guint heading; /* PS_NO_LINE in a list of calls */
  PsSteps *steps;
  PsStep *open; /* the write that further data belongs to */
  guint writes;
  guint first_line;
  guint unread_line; /* of the first row that holds more than was taken; PS_NO_LINE without one */
  gboolean recognized;
} List;

static Column
name_column (const char *heading)
{
  static const char *const patterns[] = {
    [COLUMN_COMMAND] = "^(register|reg\\.?|index|address|addr\\.?|cmd|command|instruction)( "
                       "?\\(?hex\\)?| code| address)?$",
    [COLUMN_DATA] = "^(data|param(eter)?s?|values?|setting)( ?\\(?hex\\)?)?$",
    [COLUMN_DELAY] = "^(delay|wait)",
    [COLUMN_TYPE] = "^(data ?type?|DT|DI)\\b",
  };
  Column column = COLUMN_COMMAND;

  while (column < COLUMN_OTHER && !ps_sheet_matches (patterns[column], heading))
    column++;
  return column;
}

static gboolean
heads_commands (const PsLine *line)
{
  guint seen = 0;

  if (line->cells->len < 2
      || !ps_sheet_matches ("(^|  )(reg|index|addr|cmd|command|instr)", line->text))
    return FALSE;
  for (guint i = 0; i < line->cells->len; i++)
    seen |= 1 << name_column (ps_line_get_cell (line, i)->text);
  return (seen & 1 << COLUMN_COMMAND) != 0 && (seen & 1 << COLUMN_DATA) != 0;
}

static Column
find_column (const PsLine *heading, const PsSheetCell *cell)
{
  const PsSheetCell *nearest = NULL;
  double least = COLUMN_REACH;
  gboolean is_repeat = FALSE;

  for (guint i = 0; i < heading->cells->len; i++)
    {
      const PsSheetCell *title = ps_line_get_cell (heading, i);
      double distance = fmax (title->start - cell->end, cell->start - title->end);

      if (distance < least)
        {
          nearest = title;
          least = distance;
        }
    }
  /* Beside "Register", a column called "Command" explains it. */
  for (const PsSheetCell *title = ps_line_get_cell (heading, 0); nearest != NULL && title < nearest;
       title++)
    is_repeat |= name_column (title->text) == name_column (nearest->text)
                 && name_column (title->text) == COLUMN_COMMAND;
  return nearest == NULL || is_repeat ? COLUMN_OTHER : name_column (nearest->text);
}

/* FALSE unless it is nothing but bytes. */
static gboolean
append_bytes (GByteArray *bytes, const char *text)
{
  g_auto (GStrv) words = g_strsplit_set (text, " ,;", -1);
  guint before = bytes->len;

  for (char **word = words; *word != NULL; word++)
    if (ps_sheet_matches ("^" BYTE "$", *word))
      g_byte_array_append (bytes, &(guint8){ g_ascii_strtoull (*word, NULL, 16) }, 1);
    else if (**word != '\0')
      {
        g_byte_array_set_size (bytes, before);
        return FALSE;
      }
  return bytes->len > before;
}

static void
add_write (List *self, guint index, const GByteArray *command, const GByteArray *type)
{
  self->open = type != NULL && type->len == 1
                   ? ps_steps_add_packet (self->steps, type->data[0], command->data, command->len)
                   : ps_steps_add_write (self->steps, PS_FAMILY_DCS, command->data, command->len);
  self->first_line = self->writes++ == 0 ? index : self->first_line;
}

static gboolean
add_wait (List *self, const char *text, gboolean is_bare)
{
  g_autofree char *digits = ps_sheet_capture (
      is_bare ? "^[>≥= ]*(\\d+(?:\\.\\d+)?) ?(?:[mµu]?s|msec)?$"
              : "(?:^|  )(?:wait|delay)\\W{0,4}(\\d+(?:\\.\\d+)?) ?(?:[mµu]s|msec)\\b",
      text);

  if (digits == NULL)
    return FALSE;
  /* What is waited for before the first command belongs to the power sequence. */
  if (self->writes > 0)
    ps_steps_add_wait (self->steps, g_ascii_strtod (digits, NULL)
                                        * (ps_sheet_matches ("\\d ?[µu]s", text) ? 1e-3
                                           : ps_sheet_matches ("\\d ?s$", text)  ? 1e3
                                                                                 : 1));
  self->open = NULL;
  return TRUE;
}

static gboolean
read_row (List *self, guint index)
{
  const PsLine *line = &self->sheet->lines[index];
  g_autoptr (GByteArray) command = g_byte_array_new ();
  g_autoptr (GByteArray) data = g_byte_array_new ();
  g_autoptr (GByteArray) type = g_byte_array_new ();
  const char *delay = NULL;
  gboolean is_whole = TRUE;

  for (guint i = 0; i < line->cells->len; i++)
    {
      const PsSheetCell *cell = ps_line_get_cell (line, i);
      Column column = find_column (&self->sheet->lines[self->heading], cell);

      if (column == COLUMN_DELAY)
        delay = cell->text;
      /* A lone digit counts the parameters. */
      else if (column != COLUMN_OTHER && !ps_sheet_matches ("^(-+|\\d|none|N/?A)$", cell->text))
        {
          g_autofree char *digits =
              g_strdelimit (g_strdup (cell->text), line->recognized ? "Oo" : "", '0');

          is_whole &= append_bytes (column == COLUMN_COMMAND ? command
                                    : column == COLUMN_DATA  ? data
                                                             : type,
                                    digits);
        }
    }

  gboolean has_bytes = command->len + data->len > 0;

  if (!is_whole || (command->len == 0 && data->len > 0 && self->open == NULL))
    {
      if (has_bytes
          || (self->open != NULL && ps_sheet_matches ("^\\w\\w?(  \\w\\w)?$", line->text)))
        self->unread_line = MIN (self->unread_line, index);
      if (has_bytes)
        self->open = NULL;
      return add_wait (self, line->text, FALSE) || has_bytes;
    }
  if (command->len > 0)
    add_write (self, index, command, type);
  if (data->len > 0)
    ps_step_append_bytes (self->open, data->data, data->len);
  return (delay != NULL ? add_wait (self, delay, TRUE) : add_wait (self, line->text, FALSE))
         || has_bytes;
}

/* "WriteComm(0x3A); WriteData(0x55); Delay(120);" */
static gboolean
read_calls (List *self, guint index)
{
  const char *text = self->sheet->lines[index].text;
  g_autofree char *code = g_strndup (
      text, strstr (text, "//") != NULL ? (gsize) (strstr (text, "//") - text) : strlen (text));
  g_autoptr (GMatchInfo) match = NULL;
  gboolean any = FALSE;

  if (strchr (code, '(') == NULL)
    return FALSE;
  for (g_regex_match (ps_sheet_get_regex ("(\\w+) ?\\(([^()]*)\\) ?;"), code, 0, &match);
       g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *name = g_match_info_fetch (match, 1);
      g_autofree char *arguments = g_strstrip (g_match_info_fetch (match, 2));
      g_autoptr (GByteArray) bytes = g_byte_array_new ();
      gboolean has_bytes =
          ps_sheet_matches ("^0x\\w+( ?, ?0x\\w+)*$", arguments) && append_bytes (bytes, arguments);
      g_autofree char *time =
          g_strconcat (arguments, ps_sheet_matches ("us$|^udelay|micro", name) ? "us" : "", NULL);

      if (has_bytes && ps_sheet_matches ("com|cmd|reg|index|inst", name))
        add_write (self, index, bytes, NULL);
      else if (has_bytes && self->open != NULL && ps_sheet_matches ("dat|par", name))
        ps_step_append_bytes (self->open, bytes->data, bytes->len);
      else if (self->writes == 0)
        continue;
      else if (!ps_sheet_matches ("delay|wait|sleep", name) || !add_wait (self, time, TRUE))
        self->unread_line = MIN (self->unread_line, index);
      any = TRUE;
    }
  return any;
}

/* From 1; 0 if it is not sent. */
static guint
find_last (const List *self, guint8 command)
{
  for (guint i = self->steps->len; i > 0; i--)
    {
      const PsStep *step = self->steps->pdata[i - 1];

      /* Some send a zero after it. */
      if (ps_step_is_sent (step) && step->data[0] == command
          && (step->size == 1 || (step->size == 2 && step->data[1] == 0)))
        return i;
    }
  return 0;
}

static gboolean
sends (const List *self, guint8 command)
{
  return find_last (self, command) > 0;
}

static void
put_list (PsDraft *self, const List *list, gboolean *done)
{
  gboolean wakes = sends (list, SLEEP_OUT) || sends (list, DISPLAY_ON);
  /* A list that wakes the panel can begin by switching it off. */
  gboolean sleeps = MAX (find_last (list, SLEEP_IN), find_last (list, DISPLAY_OFF))
                    > MAX (find_last (list, SLEEP_OUT), find_last (list, DISPLAY_ON));
  PsStepList which = sleeps && !wakes ? PS_STEPS_OFF : PS_STEPS_ON;
  g_autoptr (GError) error = NULL;
  g_autofree char *note = NULL;
  PsTrust trust = PS_TRUST_LEFT_EMPTY;

  /* A map of the registers has the same columns, and is no list to send. */
  if (list->writes < MIN_WRITES || (!wakes && !sleeps && !self->is_region))
    return;

  if (done[which] || (wakes && sleeps))
    note = g_strdup (_ ("These commands were not taken, since it is not clear when to send them. "
                        "Select the rows that you want in the datasheet."));
  else if (!ps_panel_set_steps (self->panel, which, list->steps, &error))
    note = g_strconcat (error->message, ".", NULL);
  else
    {
      gboolean is_whole = list->unread_line == PS_NO_LINE;
      gboolean ends = sleeps || sends (list, DISPLAY_ON);

      done[which] = TRUE;
      trust = is_whole && ends && !list->recognized ? PS_TRUST_INFERRED : PS_TRUST_DOUBTFUL;
      note = g_strdup_printf (
          _ ("Commands that were read: %u. %s"), list->writes,
          list->recognized
              ? _ ("They were recognized in a picture: compare every row and every byte.")
          : !is_whole ? _ ("This row could not be read, and is not among them.")
          : !ends     ? _ ("None of them switches the display on, so the list may go on.")
                      : _ ("Steps that switch a rail or a pin are left to the power sequence."));
    }
  ps_draft_add_reading (self, PS_READING_REMARK, _ ("Commands"),
                        which == PS_STEPS_ON ? _ ("Power-on commands") : _ ("Power-off commands"),
                        list->unread_line != PS_NO_LINE && !list->recognized ? list->unread_line
                                                                             : list->first_line,
                        trust, note);
  self->found |= PS_FOUND_COMMANDS;
}

/* Returns the line after it. */
static guint
read_list (List *self, guint start)
{
  guint i = start;

  for (guint quiet = 0; i < self->sheet->count && quiet < MAX_QUIET_LINES; i++)
    {
      const PsLine *line = &self->sheet->lines[i];
      gboolean is_table = self->heading != PS_NO_LINE;

      /* A table repeats its heading on a new page, and the next table has its own. */
      if (is_table && heads_commands (line) && line->page != self->sheet->lines[self->heading].page
          && !sends (self, DISPLAY_ON))
        self->heading = i;
      else if (line->is_frame)
        continue;
      else if (line->heading || (is_table && heads_commands (line))
               || (!is_table && self->writes > 0 && ps_sheet_matches ("^void ", line->text)))
        break;
      else if (is_table ? read_row (self, i) : read_calls (self, i))
        {
          quiet = 0;
          self->recognized |= line->recognized;
        }
      else
        quiet++;
    }
  return i;
}

void
ps_draft_read_commands (PsDraft *self)
{
  PsInterface interface = ps_panel_get_interface (self->panel);
  gboolean done[] = { [PS_STEPS_ON] = FALSE, [PS_STEPS_OFF] = FALSE };

  for (guint i = 0;
       i < self->sheet->count && interface != PS_INTERFACE_LVDS && interface != PS_INTERFACE_EDP;)
    {
      const PsLine *line = &self->sheet->lines[i];
      gboolean is_table = heads_commands (line);

      if (!ps_line_is_current (line)
          || !(is_table
               || (strstr (line->text, "(0") != NULL
                   && ps_sheet_matches ("(com|cmd|reg|index|inst)\\w* ?\\(0x", line->text))))
        {
          i++;
          continue;
        }

      g_autoptr (PsSteps) steps = ps_steps_new ();
      List list = { self->sheet, is_table ? i : PS_NO_LINE, steps, .unread_line = PS_NO_LINE };
      guint end = read_list (&list, i + is_table);

      put_list (self, &list, done);
      i = MAX (end, i + 1);
    }
}
