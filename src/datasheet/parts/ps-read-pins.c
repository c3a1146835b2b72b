/* Pin tables: rows that count up from 1, with names that connectors have. */
#include "core/ps-i18n.h"
#include "datasheet/ps-draft.h"

#include <string.h>

#define MAX_LINES_BETWEEN_PINS 24
#define MAX_LOST_PINS 3
#define MAX_NAME_LENGTH 28
#define MAX_TABLES 64
#define MIN_PINS 4
#define ALIASED_NAME "^(.{4,}?)(?: ?/ ?(?=.{4})| or\\b)"

typedef struct
{
  char *name; /* NULL if it is lost */
  char *description;
  guint line;
} Pin;

typedef struct
{
  const PsSheet *sheet;
  Pin pins[PS_MAX_PINS];
  guint count;
  guint last;    /* of the left half, where two are printed side by side */
  guint skipped; /* cells between the number and the name */
  double name_x; /* in the row before, on this page */
  guint name_page;
} Table;

static void
clear_table (Table *self)
{
  for (guint i = 0; i < self->count; i++)
    {
      g_free (self->pins[i].name);
      g_free (self->pins[i].description);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Table, clear_table)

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
split_name (const char *text, Pin *pin)
{
  g_autofree char *name = ps_sheet_capture ("^(\\S+(?: [-+](?= |$)| (?-i:[A-Z0-9]{1,4})[-+](?= "
                                            "|$)| (?-i:[PN]|GND|PWM|EN|ENABLE)(?= |$))?)",
                                            text);

  pin->name = g_strdup (name);
  pin->description = g_strdup (name != NULL ? text + strlen (name) : "");
}

static Pin
read_pin (Table *self, guint index, guint cell, guint end, const char *rest)
{
  const PsLine *line = &self->sheet->lines[index];
  g_autoptr (GString) description = g_string_new (NULL);
  Pin pin = { .line = index };

  if (*rest == '\0')
    cell = MIN (cell + 1 + (cell + 2 + self->skipped <= end ? self->skipped : 0), end);
  if (cell == end)
    return pin;

  const PsCell *first = ps_line_get_cell (line, cell);
  const char *text = *rest != '\0' ? rest : first->text;
  gboolean placed = *rest == '\0' && end == line->cells->len && cell <= 1 + self->skipped;
  gboolean comparable =
      placed && self->name_x > 0 && (line->separated || line->page == self->name_page);

  for (guint i = cell + 1; i < end; i++)
    g_string_append_printf (description, "%s%s", i > cell + 1 ? "  " : "",
                            ps_line_get_cell (line, i)->text);

  /* With the name's cell empty or merged, the first thing in the row is its description. */
  if (comparable && first->start > self->name_x + (line->separated ? 0 : 3))
    {
      pin.description = g_strjoin ("  ", text, description->str, NULL);
      return pin;
    }

  if (!line->separated && (cell + 1 == end || ps_sheet_matches ("^\\S+( \\S+){3}", text)))
    split_name (text, &pin);
  else
    pin = (Pin){ g_strdup (text), g_strdup (description->str), index };
  if (pin.name != NULL && g_utf8_strlen (pin.name, -1) > MAX_NAME_LENGTH)
    g_clear_pointer (&pin.name, g_free);
  if (placed && cell + 1 < end)
    {
      self->name_x = first->end;
      self->name_page = line->page;
    }
  return pin;
}

static void
store (Table *self, guint first, guint last, Pin pin)
{
  for (guint number = first; number <= last; number++)
    if (self->pins[number - 1].line == 0 && self->pins[number - 1].name == NULL)
      self->pins[number - 1] = (Pin){ g_strdup (pin.name), g_strdup (pin.description), pin.line };
  self->count = MAX (self->count, last);
  g_free (pin.name);
  g_free (pin.description);
}

static gboolean
read_row (Table *self, guint index)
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
          store (self, right_first, right_last, read_pin (self, index, cell, end, right));
          end = cell;
        }
    }

  store (self, first, last, read_pin (self, index, 0, end, rest));
  self->last = last;
  return TRUE;
}

/* The direction can come before the name: "Pin  I/O  Symbol". */
static gboolean
read_heading (Table *self, guint index)
{
  for (guint i = index; i-- > 0 && index - i <= 3;)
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

/* Returns the last line of the table. */
static guint
read_table (Table *self, guint start)
{
  guint last_line = start;

  for (guint i = start; i < self->sheet->count && i - last_line <= MAX_LINES_BETWEEN_PINS; i++)
    {
      const PsLine *line = &self->sheet->lines[i];

      if (read_row (self, i))
        last_line = i;
      else if (i == start
               || (line->heading && g_ascii_isdigit (line->text[strspn (line->text, "# ")]))
               || ps_sheet_matches ("^1\\s+[a-z]", line->text))
        break;
    }
  return last_line;
}

static PsConnector *
make_connector (const Table *self)
{
  PsConnector *connector = ps_connector_new (PS_CONNECTOR_OTHER);

  for (guint i = 0; i < self->count; i++)
    {
      const Pin *row = &self->pins[i];
      /* Of two names for one pin, "DSI_D0P/RIN0P" or "BIST or NC", the first is kept. */
      g_autofree char *first =
          row->name != NULL ? ps_sheet_capture (ALIASED_NAME, row->name) : NULL;
      PsPin *pin =
          ps_connector_append_pin (connector, first != NULL ? first : row->name, row->description);

      if (pin->role == PS_PIN_NC && row->description != NULL
          && ps_sheet_matches ("option", row->description))
        pin->role = PS_PIN_RESERVED;
    }

  guint unknown = ps_connector_count_role (connector, PS_PIN_UNKNOWN);
  guint grounds = ps_connector_count_role (connector, PS_PIN_GROUND);
  guint led = ps_connector_count_role (connector, PS_PIN_LED_ANODE)
              + ps_connector_count_role (connector, PS_PIN_LED_CATHODE)
              + ps_connector_count_role (connector, PS_PIN_VLED);
  gboolean has_video = ps_connector_find_role (connector, PS_PIN_DATA_P) > 0;

  /* A parallel interface has mostly names that we do not know. */
  if (grounds > 0
      && ((has_video && 2 * unknown <= self->count)
          || (self->count >= 20 && ps_connector_find_role (connector, PS_PIN_VDD) > 0)))
    connector->kind = PS_CONNECTOR_SIGNAL;
  else if (led > 0 && !has_video && 2 * unknown <= self->count)
    connector->kind = PS_CONNECTOR_BACKLIGHT;
  return connector;
}

static PsPinRole
get_partner (PsPinRole role)
{
  static const PsPinRole pairs[][2] = { { PS_PIN_DATA_P, PS_PIN_DATA_N },
                                        { PS_PIN_CLOCK_P, PS_PIN_CLOCK_N },
                                        { PS_PIN_AUX_P, PS_PIN_AUX_N } };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (role == pairs[i][0] || role == pairs[i][1])
      return pairs[i][role == pairs[i][0]];
  return PS_PIN_UNKNOWN;
}

static gboolean
has_partner (const PsConnector *connector, guint number)
{
  const PsPin *pin = ps_connector_get_pin (connector, number);

  for (guint other = MAX (number, 3) - 2; other <= MIN (number + 2, connector->pins->len); other++)
    if (ps_connector_get_pin (connector, other)->role == get_partner (pin->role)
        && ps_connector_get_pin (connector, other)->lane == pin->lane)
      return TRUE;
  return FALSE;
}

static const char *
judge_pin (const PsConnector *connector, guint number, const Pin *row, PsTrust *trust)
{
  const PsPin *pin = ps_connector_get_pin (connector, number);
  const char *description = row->description != NULL ? row->description : "";
  gboolean is_ground =
      ps_sheet_matches ("ground|(GND|VSS)(?!  \\w)|return|shield|\\b0 ?V", description);

  *trust = row->name == NULL ? PS_TRUST_LEFT_EMPTY : PS_TRUST_DOUBTFUL;
  if (row->name == NULL)
    return row->description == NULL ? _ ("The row of this pin is lost.")
                                    : _ ("The row has no name for the pin.");
  if (get_partner (pin->role) != PS_PIN_UNKNOWN && !has_partner (connector, number))
    return _ ("The other half of this pair is not beside it.");
  if (ps_pin_role_is_ground (pin->role)
          ? !is_ground && ps_sheet_matches ("data|clock|power|supply", description)
          : (ps_pin_role_is_supply (pin->role) || get_partner (pin->role) != PS_PIN_UNKNOWN)
                && ps_sheet_matches ("^\\W*(\\w+ )?(ground|no conn)", description))
    return _ ("Its name and its description disagree. The name was followed.");

  if (get_partner (pin->role) != PS_PIN_UNKNOWN && number > 1 && row[-1].name != NULL
      && ps_connector_get_pin (connector, number - 1)->role == get_partner (pin->role)
      && ps_connector_get_pin (connector, number - 1)->lane == pin->lane
      && strlen (row[-1].name) != strlen (row->name))
    return _ ("Its name is not spelled like that of the other half of its pair.");

  gboolean aliased = g_strcmp0 (pin->name, row->name) != 0;

  *trust = aliased ? PS_TRUST_INFERRED : PS_TRUST_READ;
  return aliased ? _ ("The pin has two names or uses. The first was kept.") : NULL;
}

/* The summary often says how many pins there are, and so shows a table that was cut short. */
static void
verify_count (PsDraft *self, guint count, guint table_line)
{
  guint other = 0;

  for (guint i = 0; i < self->sheet->count; i++)
    {
      g_autofree char *stated =
          ps_sheet_capture ("(?<![\\w.,&-])([2-9]\\d)[ -]?pins?\\b", self->sheet->lines[i].text);
      guint pins = stated != NULL ? g_ascii_strtoull (stated, NULL, 10) : 0;

      if (pins == count)
        return;
      other = MAX (other, pins);
    }

  g_autofree char *note =
      other > count
          ? g_strdup_printf (_ ("The table ends at pin %u, but the datasheet speaks of %u pins."),
                             count, other)
          : g_strdup_printf (
              _ ("The table ends at pin %u, which is unusual. Its last rows may be lost."), count);

  if (other > count || (count % 5 != 0 && count % 10 != 1 && count % 10 != 4))
    ps_draft_add_reading (self, PS_READING_REMARK, _ ("Signal connector"), _ ("Pin table"),
                          table_line, PS_TRUST_DOUBTFUL, note);
}

static void
add_connector (PsDraft *self, const Table *table, PsConnector *connector)
{
  GPtrArray *connectors = ps_panel_get_connectors (self->panel);
  gboolean is_signal = connector->kind == PS_CONNECTOR_SIGNAL;
  guint line = table->pins[0].line;

  guint index = connectors->len;

  if (g_ptr_array_find (connectors, ps_panel_find_connector (self->panel, connector->kind), &index))
    g_ptr_array_remove_index (connectors, index);
  g_ptr_array_insert (connectors, (int) index, connector);
  for (guint number = 1; number <= table->count; number++)
    {
      const Pin *row = &table->pins[number - 1];
      PsTrust trust = PS_TRUST_READ;
      const char *note = judge_pin (connector, number, row, &trust);
      g_autofree char *label =
          g_strdup_printf (is_signal ? _ ("Pin %u") : _ ("Backlight pin %u"), number);

      line = MAX (row->line, row->description != NULL ? 0 : line);

      PsReading *reading = ps_draft_add_reading (
          self, PS_READING_PIN, is_signal ? _ ("Signal connector") : _ ("Backlight connector"),
          label, line, trust, note);

      ps_reading_add_part (reading, g_strdup_printf ("connector%u.pin%u.name", index + 1, number),
                           _ ("Name"), NULL);
      ps_reading_add_part (reading, g_strdup_printf ("connector%u.pin%u.role", index + 1, number),
                           _ ("Role"), NULL)
          ->choices = ps_pin_role_choices;
      if (note != NULL)
        ps_provenance_set (&ps_connector_get_pin (connector, number)->provenance,
                           PS_ORIGIN_INFERRED, NULL, note);
    }

  if (is_signal)
    {
      self->pins_line = table->pins[0].line;
      verify_count (self, table->count, line);
    }
  self->found |= PS_FOUND_PINS;
}

static void
read_part_numbers (PsDraft *self, PsConnector *connector, guint number)
{
  static const char part[] =
      "(?:part (?:no|number)|type)\\b[^:]{0,16}?[.:\\s]\\s*:?\\s*((?:[a-z-]+ "
      ")?(?-i:(?=[A-Z0-9-]*\\d)[A-Z0-9][A-Z0-9()-]{6,}))";
  guint nearness = 0;

  for (guint i = 0; i < self->sheet->count && connector->mating_part == NULL; i++)
    {
      const PsLine *line = &self->sheet->lines[i];

      nearness = ps_sheet_matches ("connector", line->text) ? 4 : nearness - (nearness > 0);
      if (nearness == 0
          || (line->topics & (PS_TOPIC_REVISIONS | PS_TOPIC_BACKLIGHT | PS_TOPIC_TOUCH)) != 0)
        continue;

      char *found = ps_sheet_capture (part, line->text);
      gboolean mating = connector->part != NULL || ps_sheet_matches ("mating|user", line->text);

      if (found == NULL)
        continue;
      *(mating ? &connector->mating_part : &connector->part) = found;
      ps_reading_add_part (
          ps_draft_add_reading (self, PS_READING_CONNECTOR, _ ("Signal connector"),
                                mating ? _ ("Mating part") : _ ("Connector part"), i, PS_TRUST_READ,
                                NULL),
          g_strdup_printf ("connector%u.%s", number, mating ? "mating_part" : "part"), NULL, NULL);
    }
}

void
ps_draft_read_pins (PsDraft *self)
{
  gboolean done[PS_CONNECTOR_OTHER] = { 0 };

  /* Tables with a heading first, and the signal connector before the backlight's. */
  for (guint pass = 0; pass < 4; pass++)
    {
      PsConnectorKind kind = pass < 2 ? PS_CONNECTOR_SIGNAL : PS_CONNECTOR_BACKLIGHT;

      for (guint i = 0, tried = 0; i < self->sheet->count && tried < MAX_TABLES && !done[kind]; i++)
        {
          const PsLine *line = &self->sheet->lines[i];

          if (line->text[0] != '1' || g_ascii_isdigit (line->text[1]) || line->text[1] == '.'
              || (line->topics & (PS_TOPIC_REVISIONS | PS_TOPIC_TOUCH | PS_TOPIC_EDID)) != 0)
            continue;

          g_auto (Table) table = { self->sheet };

          if (read_heading (&table, i) != (pass % 2 == 0))
            continue;

          guint last = read_table (&table, i);
          g_autoptr (PsConnector) connector =
              table.count >= (kind == PS_CONNECTOR_SIGNAL ? MIN_PINS : 2) ? make_connector (&table)
                                                                          : NULL;

          tried += connector != NULL;
          if (connector != NULL && connector->kind == kind)
            {
              add_connector (self, &table, g_steal_pointer (&connector));
              done[kind] = TRUE;
            }
          i = last;
        }
    }

  PsConnector *signal = ps_panel_find_connector (self->panel, PS_CONNECTOR_SIGNAL);

  if (signal != NULL)
    read_part_numbers (self, signal, 1);
}
