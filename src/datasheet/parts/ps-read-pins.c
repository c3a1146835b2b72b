/* Connectors, from the tables whose pins have the names that connectors have. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-pin-table.h"

#include <string.h>

#define MAX_TABLES 64
#define MAX_LOST_NAMES 3
#define MIN_PINS 4
/* A touch sensor's connector has a reset too. */
#define MIN_BUS_PINS 6
#define ALIASED_NAME "^(.{4,}?)(?: ?/ ?(?=.{4})| or\\b)"

static PsConnector *
make_connector (const PsPinTable *self)
{
  PsConnector *connector = ps_connector_new (PS_CONNECTOR_OTHER);

  for (guint i = 0; i < self->count; i++)
    {
      const PsPinRow *row = &self->pins[i];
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

  gboolean has_bus = ps_connector_find_role (connector, PS_PIN_CHIP_SELECT) > 0
                     || ps_connector_find_role (connector, PS_PIN_RESET) > 0
                     || ps_connector_find_role (connector, PS_PIN_GREEN) > 0;

  /* A parallel interface can have mostly names that we do not know. */
  if (grounds > 0
      && (((has_video || (has_bus && self->count > MIN_BUS_PINS)) && 2 * unknown <= self->count)
          || (has_video && self->count >= 20)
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
judge_pin (const PsConnector *connector, guint number, const PsPinRow *row, PsTrust *trust)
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

/* The summary often says how many pins there are, and so shows a table that was cut short. NULL if
 * nothing speaks against @count. */
static char *
doubt_count (const PsDraft *self, guint count, gboolean *confirmed)
{
  guint other = 0;

  for (guint i = 0; i < self->sheet->count; i++)
    {
      g_autofree char *stated = strcasestr (self->sheet->lines[i].text, "pin") == NULL
                                    ? NULL
                                    : ps_sheet_capture ("(?<![\\w.,&-])([1-9]\\d)[ -]?pins?\\b",
                                                        self->sheet->lines[i].text);
      guint pins = stated != NULL ? g_ascii_strtoull (stated, NULL, 10) : 0;

      *confirmed = pins == count;
      if (*confirmed)
        return NULL;
      other = MAX (other, pins);
    }
  if (other > count)
    return g_strdup_printf (_ ("The table ends at pin %u, but the datasheet speaks of %u pins."),
                            count, other);
  if (count > 20 && count % 5 != 0 && count % 10 != 1 && count % 10 != 4 && count != 39)
    return g_strdup_printf (
        _ ("The table ends at pin %u, which is unusual. Its last rows may be lost."), count);
  return NULL;
}

static void
add_count (PsDraft *self, guint number, guint count, guint line)
{
  gboolean confirmed = FALSE;
  g_autofree char *note = doubt_count (self, count, &confirmed);
  PsReading *reading =
      ps_draft_add_reading (self, PS_READING_CONNECTOR, _ ("Signal connector"), _ ("Pin table"),
                            line, note != NULL ? PS_TRUST_DOUBTFUL : PS_TRUST_READ, note);

  ps_reading_add_part (reading, g_strdup_printf ("connector%u.pin_count", number), _ ("Pins"),
                       NULL);
  if (confirmed)
    g_hash_table_remove (self->from_pictures, reading);
}

static void
add_connector (PsDraft *self, const PsPinTable *table, PsConnector *connector)
{
  GPtrArray *connectors = ps_panel_get_connectors (self->panel);
  gboolean is_signal = connector->kind == PS_CONNECTOR_SIGNAL;
  guint line = 0;

  for (guint i = table->count; i-- > 0;)
    line = table->pins[i].description != NULL ? table->pins[i].line : line;

  guint first_line = line;

  guint index = connectors->len;

  if (g_ptr_array_find (connectors, ps_panel_find_connector (self->panel, connector->kind), &index))
    g_ptr_array_remove_index (connectors, index);
  g_ptr_array_insert (connectors, (int) index, connector);
  for (guint number = 1; number <= table->count; number++)
    {
      const PsPinRow *row = &table->pins[number - 1];
      PsTrust trust = PS_TRUST_READ;
      const char *note = judge_pin (connector, number, row, &trust);
      g_autofree char *label =
          g_strdup_printf (is_signal ? _ ("Pin %u") : _ ("Backlight pin %u"), number);

      line = MAX (row->line, row->description != NULL ? 0 : line);

      PsReading *reading = ps_draft_add_reading (
          self, PS_READING_PIN, is_signal ? _ ("Signal connector") : _ ("Backlight connector"),
          label, line, trust, note);

      ps_reading_narrow (reading, row->box);
      ps_reading_add_part (reading, g_strdup_printf ("connector%u.pin%u.name", index + 1, number),
                           _ ("Name"), NULL);
      ps_reading_add_part (reading, g_strdup_printf ("connector%u.pin%u.role", index + 1, number),
                           _ ("Role"), NULL)
          ->choices = ps_pin_role_choices;
      if (is_signal && row->name != NULL)
        g_array_append_vals (
            self->pins,
            &(PsDraftPin){ g_strdup (row->name),
                           g_strdup (row->description != NULL ? row->description : ""),
                           ps_connector_get_pin (connector, number)->role, line },
            1);
      if (note != NULL)
        ps_provenance_set (&ps_connector_get_pin (connector, number)->provenance,
                           PS_ORIGIN_INFERRED, NULL, note);
    }

  if (is_signal)
    {
      self->pins_line = first_line;
      self->found |= PS_FOUND_PINS;
      add_count (self, index + 1, table->count, line);
    }
  else if (self->sheet->count <= PS_MAX_EXCERPT_LINES)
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

/* A drawing can list the pins again, and its lines get in the way of some. */
static guint
rate_table (const PsPinTable *table)
{
  guint rating = table->has_heading ? 2 * PS_MAX_PINS : 0;
  guint described = 0;

  for (guint i = 0; i < table->count; i++)
    {
      rating += table->pins[i].name != NULL;
      described += table->pins[i].description != NULL && table->pins[i].description[0] != '\0';
    }
  return rating + (2 * described > table->count ? MAX_LOST_NAMES : 0)
         + (table->sheet->lines[table->last_line].recognized ? 0 : PS_MAX_PINS / 8);
}

void
ps_draft_read_pins (PsDraft *self)
{
  PsPinTable *tables[PS_CONNECTOR_OTHER] = { 0 };
  PsConnector *connectors[PS_CONNECTOR_OTHER] = { 0 };

  for (guint i = 0, tried = 0; i < self->sheet->count && tried < MAX_TABLES; i++)
    {
      g_autoptr (PsPinTable) table = ps_pin_table_read (self->sheet, i);

      if (table == NULL || table->count < 2)
        continue;

      g_autoptr (PsConnector) connector = make_connector (table);
      PsConnectorKind kind = connector->kind;

      tried++;
      i = table->last_line;
      if (kind == PS_CONNECTOR_OTHER || (kind == PS_CONNECTOR_SIGNAL && table->count < MIN_PINS)
          || (tables[kind] != NULL && rate_table (tables[kind]) >= rate_table (table)))
        continue;
      g_clear_pointer (&tables[kind], ps_pin_table_free);
      g_clear_pointer (&connectors[kind], ps_connector_free);
      tables[kind] = g_steal_pointer (&table);
      connectors[kind] = g_steal_pointer (&connector);
    }

  for (PsConnectorKind kind = 0; kind < PS_CONNECTOR_OTHER; kind++)
    if (tables[kind] != NULL)
      {
        add_connector (self, tables[kind], connectors[kind]);
        ps_pin_table_free (tables[kind]);
      }
  if (connectors[PS_CONNECTOR_SIGNAL] != NULL && !self->is_region)
    read_part_numbers (self, connectors[PS_CONNECTOR_SIGNAL], 1);
}
