/* The panel's supplies, under the names that the datasheet gives them. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-supply-row.h"
#include "panel/ps-rail.h"

#include <string.h>

/* VDD, IOVCC, AVEE, VGH, LCD_VCC, VDD3V3 and their like. */
#define RAIL_NAME                                                                                  \
  "(?:(?:LCD|LCM|IO|EL|[ADP])_?)?V_?(?:DD|CC|EE)(?!_?(?:RP|RUSH|LED|BL|EDID|TP|TS)|-\\w)"          \
  "(?:_?[A-Z]{1,3}|_?\\d(?:[V.]\\d)?V?|\\d\\d)?[+-]?|"                                             \
  "V_?(?:G[HL]|S[PN]|CI|COM|BAT|LCD|GON|GOFF|PNL|GG)|ELVSS"
/* Those that a module often makes for itself. */
#define INNER_NAME "^(V_?(G[HL]|COM|GON|GOFF|S[PN])|AV(DD|EE)|EL)"
#define NEGATIVE_NAME "^(VGL|VSN|AVEE|VGOFF|ELVSS)$|-$"
#define NOT_A_RAIL                                                                                 \
  "ripple|rush|noise|\\bdip|drop|differential|threshold|\\b(high|low|[HL])\\W{0,3}level|edid|ddc|" \
  "hpd|touch|\\bC?TP\\b|\\bV_?[IO][HL]\\d?\\b|\\bOTP|\\bMTP|output|logic input"
#define MAX_RAIL_V 40

typedef struct
{
  char *name; /* NULL if the row has no symbol */
  PsValue value;
  gboolean is_from_pin;
} Rail;

static void
clear_rail (gpointer data)
{
  g_free (((Rail *) data)->name);
  ps_value_clear (&((Rail *) data)->value);
}

/* A symbol stands in a cell of its own, or last. "VDD = 3.3 V" is a condition. */
static char *
find_symbol (const PsLimitRow *row)
{
  char *name =
      ps_sheet_capture ("(?:^|  )(" RAIL_NAME ")(?: ?- ?(?:GND|VSS))?\\*?(?:  |$)", row->label);

  if (name == NULL)
    name = ps_sheet_capture ("[ (](" RAIL_NAME ")\\)?(?:  |$)", row->label);
  if (name == NULL)
    name = ps_sheet_capture ("^(" RAIL_NAME ") (?:supply|power|voltage)", row->label);
  return name;
}

static const char *
skip_prefix (const char *name)
{
  return g_str_has_prefix (name, "LCD_") || g_str_has_prefix (name, "LCM_") ? name + strlen ("LCD_")
                                                                            : name;
}

static gboolean
is_named (const char *a, const char *b)
{
  return a != NULL && b != NULL && g_ascii_strcasecmp (skip_prefix (a), skip_prefix (b)) == 0;
}

static Rail *
find_rail (GArray *rails, const char *name)
{
  for (guint i = 0; i < rails->len; i++)
    if (is_named (g_array_index (rails, Rail, i).name, name))
      return &g_array_index (rails, Rail, i);
  return NULL;
}

static const PsDraftPin *
find_pin (const PsDraft *self, const char *name)
{
  for (guint i = 0; i < self->pins->len && name != NULL; i++)
    {
      const PsDraftPin *pin = &g_array_index (self->pins, PsDraftPin, i);
      g_auto (GStrv) aliases = g_strsplit_set (pin->name, "/() ", -1);

      for (char **alias = aliases; *alias != NULL; alias++)
        if (is_named (*alias, name))
          return pin;
    }
  return NULL;
}

static gboolean
is_unused (const PsDraftPin *pin)
{
  return ps_sheet_matches (
      "(^|  )(N\\.?C\\b|no conn|not conn|open\\b)|touch|\\bC?TP\\b(?<!and TP)|\\b[OM]TP\\b",
      pin->description);
}

static gboolean
feeds_backlight (const PsDraftPin *pin)
{
  return pin != NULL && ps_sheet_matches ("\\bLED\\b|back-? ?light", pin->description);
}

/* The point and the sign are the first marks that a poor picture loses. */
static void
restore_marks (Rail *rail)
{
  PsLimits *limits = &rail->value.limits;
  gboolean is_gate = rail->name != NULL && ps_sheet_matches ("^VG|^AVDD", rail->name);
  gboolean is_negative = rail->name != NULL && ps_sheet_matches (NEGATIVE_NAME, rail->name);

  for (guint part = 0; part < 3; part++)
    {
      double *volts = ps_limits_get_part (limits, part);

      while (*volts == floor (*volts) && fabs (*volts) > (is_gate ? MAX_RAIL_V : 12))
        *volts /= fabs (*volts) >= 100 && !is_gate ? 100 : 10;
      *volts = is_negative ? -fabs (*volts) : *volts;
      if (fabs (*volts - *ps_limits_get_part (&rail->value.printed, part)) > 0
          && rail->value.trust > PS_TRUST_REPAIRED)
        ps_value_remark (&rail->value, PS_TRUST_REPAIRED,
                         _ ("A lost decimal point or sign was put back."));
    }
}

static Rail
read_rail (const PsDraft *self, const PsLimitTable *table, guint index, const char *name)
{
  const PsLimitRow *row = ps_limit_table_get_row (table, index);
  Rail rail = { g_strdup (name),
                ps_value_from_row (row, row->unit == PS_UNIT_MV ? PS_UNIT_MV : PS_UNIT_V,
                                   PS_UNIT_V) };
  PsLimits *limits = &rail.value.limits;

  if (self->sheet->lines[row->line].recognized)
    restore_marks (&rail);
  /* Some order a supply below ground by its size. */
  if (limits->max < limits->min && limits->min < 0)
    {
      *limits = (PsLimits){ limits->max, limits->typ, limits->min };
      ps_value_remark (&rail.value, PS_TRUST_INFERRED,
                       _ ("The limits are printed by size, and were put in order."));
    }
  return rail;
}

/* Later tables are often the driver chip's, whose supplies the connector need not have. */
static gboolean
is_on_connector (const PsDraft *self, const char *name, gboolean is_first_table)
{
  const PsDraftPin *pin = find_pin (self, name);

  if (pin != NULL)
    return !is_unused (pin);
  if (name != NULL && ps_sheet_matches (INNER_NAME, name))
    return self->pins->len == 0
           || (is_first_table && self->sheet->lines[self->pins_line].recognized);
  return is_first_table;
}

static void
read_table (PsDraft *self, const PsLimitTable *table, GArray *rails)
{
  gboolean is_first_table = rails->len == 0;

  for (guint i = 0; i < table->rows->len && rails->len < PS_MAX_RAILS; i++)
    {
      const PsLimitRow *row = ps_limit_table_get_row (table, i);
      PsTopics topics = self->sheet->lines[row->line].topics;

      if ((row->number_count == 0 && !row->garbled)
          || (topics & (PS_TOPIC_TOUCH | PS_TOPIC_HANDLING | PS_TOPIC_SEQUENCE | PS_TOPIC_OPTICS))
                 != 0
          || (row->unit != PS_UNIT_V && row->unit != PS_UNIT_NONE
              && !self->sheet->lines[row->line].recognized)
          || ps_limit_row_is_rating (row, topics))
        continue;

      g_autofree char *name = find_symbol (row);
      g_autofree char *context = g_strjoin (" ", row->above, row->label, NULL);
      const PsDraftPin *pin = find_pin (self, name);

      if (name == NULL && rails->len > 0 && is_first_table && row->unit == PS_UNIT_V
          && row->label[0] != '\0' && g_array_index (rails, Rail, 0).name != NULL
          && ps_sheet_matches ("supply", row->label) && ps_limit_row_is_supply (row, topics))
        ps_draft_add_reading (
            self, PS_READING_REMARK, _ ("Rails"), row->label, row->line, PS_TRUST_LEFT_EMPTY,
            _ ("This supply has no name that we know. If the board feeds it, add it as a rail."));
      if (name == NULL
              ? rails->len > 0 || !ps_limit_row_is_supply (row, topics)
                    || (table->is_secondary && (topics & PS_TOPIC_ELECTRICAL) == 0
                        && self->pins->len > 0)
              : ps_sheet_matches (NOT_A_RAIL, row->label)
                    || !is_on_connector (self, name, is_first_table)
                    || (row->unit != PS_UNIT_V && ps_sheet_matches ("current|consum", row->label))
                    || (pin == NULL && ps_limit_row_is_of_backlight (row, topics, context)))
        continue;

      Rail rail = read_rail (self, table, i, name);
      Rail *earlier = find_rail (rails, name);

      if (earlier != NULL && earlier->is_from_pin)
        {
          g_array_remove_index (rails, earlier - &g_array_index (rails, Rail, 0));
          earlier = NULL;
        }
      if (name == NULL || (i + 1 < table->rows->len && row[1].label[0] == '\0'))
        ps_value_note_other_conditions (&rail.value, table, i, topics);
      if (earlier != NULL && is_first_table
          && !(earlier->value.limits.typ == rail.value.limits.typ))
        ps_value_remark (&earlier->value, PS_TRUST_DOUBTFUL,
                         _ ("The next row gives other figures for another condition. These are the "
                            "first row’s."));
      if (earlier == NULL && feeds_backlight (pin) && !ps_draft_has (self, PS_FACT_VLED))
        {
          ps_value_remark (&rail.value, PS_TRUST_INFERRED,
                           _ ("By the pin table, %s feeds the backlight."), name);
          ps_draft_put (self, PS_FACT_VLED, &rail.value);
        }
      if (earlier == NULL && !feeds_backlight (pin)
          && (name == NULL || ps_limits_is_known (rail.value.printed)
              || rail.value.trust == PS_TRUST_LEFT_EMPTY))
        g_array_append_val (rails, rail);
      else
        clear_rail (&rail);
    }
}

/* "Power supply (2.8 V)" or "3.0 ~ 3.6 V". */
static PsValue
read_pin_voltage (const PsDraftPin *pin)
{
  g_autofree char *words = g_strjoin ("  ", pin->name, pin->description, NULL);
  g_autofree char *low = ps_sheet_capture (
      "(?<![\\w.])(\\d+(?:\\.\\d+)?) ?V? ?(?:~|-|to) ?\\d+(?:\\.\\d+)? ?V\\b", words);
  g_autofree char *high = ps_sheet_capture ("\\d ?V? ?(?:~|-|to) ?(\\d+(?:\\.\\d+)?) ?V\\b", words);
  g_autofree char *typical = ps_sheet_capture (
      "(?<![\\w.~/±-])(?<!~ |to |- |or )([-+]?\\d+(?:\\.\\d+)?) ?V\\b(?! ?(?:~|-|to|/|or))", words);
  gboolean is_range = low != NULL && high != NULL;
  PsValue value = ps_value_new ((PsLimits){ is_range ? g_ascii_strtod (low, NULL) : NAN,
                                            typical != NULL ? g_ascii_strtod (typical, NULL) : NAN,
                                            is_range ? g_ascii_strtod (high, NULL) : NAN },
                                pin->line);

  if (ps_limits_is_known (value.limits))
    ps_value_remark (&value, PS_TRUST_INFERRED,
                     _ ("No table of limits has it. This is from the pin table."));
  else
    ps_value_remark (&value, PS_TRUST_LEFT_EMPTY,
                     _ ("The connector has this supply, but no voltage was found for it."));
  return value;
}

/* A pin and a table can call one supply by two names, so a pin adds one only where they run short.
 */
static void
read_pins (const PsDraft *self, GArray *rails)
{
  g_autoptr (GArray) extra = g_array_new (FALSE, FALSE, sizeof (Rail));
  guint unmatched = 0;

  g_array_set_clear_func (extra, clear_rail);
  for (guint i = 0; i < rails->len; i++)
    unmatched += find_pin (self, g_array_index (rails, Rail, i).name) == NULL;
  for (guint i = 0; i < self->pins->len; i++)
    {
      const PsDraftPin *pin = &g_array_index (self->pins, PsDraftPin, i);
      g_autofree char *name = ps_sheet_capture ("^(" RAIL_NAME ")(?:[ /(]|$)", pin->name);
      gboolean is_known = name == NULL || find_rail (extra, name) != NULL;

      for (guint at = 0; at < rails->len && !is_known; at++)
        is_known = find_pin (self, g_array_index (rails, Rail, at).name) == find_pin (self, name);
      if (!is_known && !is_unused (pin) && !feeds_backlight (pin)
          && !ps_sheet_matches ("EDID|DDC|output|capacitor", pin->description)
          && (rails->len == 0 || !self->sheet->lines[pin->line].recognized))
        g_array_append_vals (extra,
                             &(Rail){ g_steal_pointer (&name), read_pin_voltage (pin), TRUE }, 1);
    }
  for (guint i = unmatched; i < extra->len && rails->len < PS_MAX_RAILS; i++)
    {
      g_array_append_val (rails, g_array_index (extra, Rail, i));
      g_array_index (extra, Rail, i) = (Rail){ 0 };
    }
}

/* The pin table is a second witness. */
static void
compare_with_pin (const PsDraft *self, Rail *rail)
{
  const PsDraftPin *pin = find_pin (self, rail->name);

  for (guint i = 0; i < self->pins->len && pin == NULL && rail->name == NULL; i++)
    if (g_array_index (self->pins, PsDraftPin, i).role == PS_PIN_VDD)
      pin = &g_array_index (self->pins, PsDraftPin, i);

  g_auto (PsValue) stated =
      pin != NULL ? read_pin_voltage (pin) : ps_value_new (PS_LIMITS_UNKNOWN, 0);
  PsLimits limits = rail->value.limits;
  double volts = fabs (stated.limits.typ);

  if (volts < 0.95 * fmin (fabs (limits.typ), fmin (fabs (limits.min), fabs (limits.max)))
      || volts > 1.05 * fmax (fabs (limits.typ), fmax (fabs (limits.min), fabs (limits.max))))
    ps_value_remark (&rail->value, PS_TRUST_DOUBTFUL, _ ("The pin table says %g V."),
                     stated.limits.typ);
}

/* The row of this rail's rating, or of its current. */
static const PsLimitRow *
find_companion (const PsDraft *self, const char *name, gboolean rating)
{
  g_autofree char *current = g_strconcat ("I", name, NULL);

  for (guint t = 0; t < self->tables->len && name != NULL; t++)
    {
      const PsLimitTable *table = self->tables->pdata[t];

      for (guint i = 0; i < table->rows->len; i++)
        {
          const PsLimitRow *row = ps_limit_table_get_row (table, i);

          if (!ps_limits_is_known (row->limits) || row->unit != (rating ? PS_UNIT_V : PS_UNIT_MA)
              || ps_limit_row_is_rating (row, self->sheet->lines[row->line].topics) != rating)
            continue;

          g_autofree char *symbol =
              rating ? find_symbol (row) : ps_sheet_capture ("(?:^| )(I\\w+)(?:  |$)", row->label);

          if (is_named (symbol, rating ? name : current))
            return row;
        }
    }
  return NULL;
}

static void
put_limits (PsDraft *self, PsRail *rail, const char *key, PsLimits *limits, PsUnit unit,
            const char *format, PsValue *value)
{
  g_autofree char *label = g_strdup_printf ("%s %s", rail->name, format);
  g_autofree char *path = ps_rail_get_path (rail, key);

  ps_value_check_range (value, unit == PS_UNIT_V ? -PS_RAIL_MAX_V : 0,
                        unit == PS_UNIT_V ? PS_RAIL_MAX_V : PS_RAIL_MAX_MA, unit);
  ps_value_check_order (value);
  *limits = value->limits;
  ps_draft_add_limits_reading (self, _ ("Rails"), label, path, unit, value);
}

static void
put_rail (PsDraft *self, Rail *found)
{
  g_autoptr (GPtrArray) earlier = ps_panel_list_rails (self->panel);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < earlier->len; i++)
    if (!ps_rail_is_main (earlier->pdata[i])
        && is_named (((PsRail *) earlier->pdata[i])->name, found->name))
      ps_panel_remove_rail (self->panel, ((PsRail *) earlier->pdata[i])->id);
  ps_value_check_range (&found->value, -MAX_RAIL_V, MAX_RAIL_V, PS_UNIT_V);
  ps_value_check_order (&found->value);

  PsRail *rail = ps_panel_add_rail (self->panel, NULL, found->name, found->value.limits, &error);

  if (rail == NULL)
    {
      ps_draft_add_reading (self, PS_READING_REMARK, _ ("Rails"), found->name, found->value.line,
                            PS_TRUST_LEFT_EMPTY, error->message);
      return;
    }
  if (found->value.note != NULL)
    ps_provenance_set (&rail->provenance, PS_ORIGIN_INFERRED, NULL, found->value.note);
  put_limits (self, rail, "voltage_v", &rail->voltage_v, PS_UNIT_V, _ ("voltage"), &found->value);
  for (int rating = 0; rating < 2; rating++)
    {
      const PsLimitRow *row = find_companion (self, found->name, rating);
      g_auto (PsValue) value =
          row != NULL ? ps_value_from_row (row, row->unit, row->unit) : (PsValue){ 0 };

      if (row != NULL)
        put_limits (self, rail, rating ? "rating_v" : "current_ma",
                    rating ? &rail->rating_v : &rail->current_ma, row->unit,
                    rating ? _ ("rating") : _ ("current"), &value);
    }
}

static void
put_main (PsDraft *self, Rail *rail)
{
  const PsLimitRow *row = find_companion (self, rail->name, TRUE);
  g_auto (PsValue) rating =
      row != NULL ? ps_value_from_row (row, PS_UNIT_V, PS_UNIT_V) : (PsValue){ 0 };

  ps_value_check_range (&rail->value, 1, 25, PS_UNIT_V);
  ps_draft_put (self, PS_FACT_VDD, &rail->value);
  if (rail->name != NULL)
    {
      PsReading *reading = self->readings->pdata[self->readings->len - 1];

      /* Among several rails, "Voltage" would not say which. */
      if (ps_reading_is_of_fact (reading, PS_FACT_VDD))
        {
          g_free (reading->label);
          reading->label = g_strdup_printf ("%s %s", rail->name, _ ("voltage"));
        }
      ps_draft_put_text (self, PS_FACT_VDD_NAME, rail->name, rail->value.line, PS_TRUST_READ, NULL);
    }
  ps_draft_put (self, PS_FACT_RATED_VDD, &rating);
}

/* The logic's supply. Where the profile has one already, only that name will do. */
static Rail *
choose_main (const PsDraft *self, GArray *rails)
{
  const char *taken = ps_panel_get_text (self->panel, PS_FACT_VDD_NAME);

  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < rails->len; i++)
      {
        Rail *rail = &g_array_index (rails, Rail, i);

        if (rail->name == NULL
            || (taken != NULL
                    ? is_named (taken, rail->name)
                    : !ps_sheet_matches (INNER_NAME, rail->name)
                          && !(fmin (rail->value.printed.min, rail->value.printed.typ) < 0)
                          && (pass == 1 || !ps_sheet_matches ("IO|I$|EE", rail->name))))
          return rail;
      }
  return NULL;
}

void
ps_draft_read_rails (PsDraft *self)
{
  g_autoptr (GArray) rails = g_array_new (FALSE, FALSE, sizeof (Rail));

  g_array_set_clear_func (rails, clear_rail);
  for (guint i = 0; i < self->tables->len; i++)
    {
      /* What the pin table says in text comes before a picture of the driver chip's table. */
      if (self->sheet->lines[((const PsLimitTable *) self->tables->pdata[i])->heading].recognized
          && rails->len == 0 && self->pins->len > 0
          && !self->sheet->lines[self->pins_line].recognized)
        {
          read_pins (self, rails);
          for (guint at = rails->len; at-- > 0;)
            if (!ps_limits_is_known (g_array_index (rails, Rail, at).value.limits))
              g_array_remove_index (rails, at);
        }
      read_table (self, self->tables->pdata[i], rails);
    }
  if (rails->len > 0)
    self->found |= PS_FOUND_SUPPLY;
  if (!self->is_region)
    read_pins (self, rails);

  for (guint i = 0; i < rails->len; i++)
    compare_with_pin (self, &g_array_index (rails, Rail, i));

  Rail *logic = choose_main (self, rails);

  if (logic != NULL)
    put_main (self, logic);
  for (guint i = 0; i < rails->len; i++)
    if (&g_array_index (rails, Rail, i) != logic)
      put_rail (self, &g_array_index (rails, Rail, i));
}
