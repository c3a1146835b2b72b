/* Supplies, the backlight, and the other figures that are one row of a table each. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-supply-row.h"

#define BACKLIGHT                                                                                  \
  "LED|back-? ?light|\\bB/?LU?\\b|V_?BL|converter|light ?bar|string|lamp|PWM|dimming"
#define NO_SUPPLY                                                                                  \
  "ripple|rush|noise|dip|drop|differential|common|threshold|high|low|level|edid|ddc|hpd|signal|"   \
  "logic input|gate|analog|avdd|avee|vcom|vg[hl]|vs[pn]|iovcc|vddi|i/o|touch|sleep|stand-?by|"     \
  "deviation|pulse|peak|leak|fuse"
/* More than this is the voltage of several LEDs in series. */
#define MAX_LED_V 7

typedef enum
{
  ANYWHERE,
  LOGIC, /* not under a heading about the backlight, and without its words */
  LIGHT, /* with either */
} Side;

/* A row is the first of these that it matches, and a fact takes the first such row. */
static const struct
{
  PsFact fact;
  Side side;
  gboolean rating;
  double lowest; /* in the fact's unit */
  double highest;
  const char *words;
  const char *unless;
} rules[] = {
  { PS_FACT_OPERATING_TEMPERATURE, ANYWHERE, TRUE, -60, 125,
    "operat.*temp|temp.*operat|\\bTOP[RA]?\\b", "non-?op|surface|glass" },
  { PS_FACT_OPERATING_TEMPERATURE, ANYWHERE, TRUE, -60, 125, "operat.*temp|temp.*operat",
    "non-?op" },
  { PS_FACT_STORAGE_TEMPERATURE, ANYWHERE, TRUE, -60, 125,
    "storage.*temp|temp.*storage|\\bTSTG?\\b" },
  { PS_FACT_OPERATING_HUMIDITY, ANYWHERE, TRUE, 0, 100, "operat.*humid|humid.*operat" },
  { PS_FACT_STORAGE_HUMIDITY, ANYWHERE, TRUE, 0, 100, "storage.*humid|humid.*storage" },
  { PS_FACT_RATED_VDD, LOGIC, TRUE, -1, 20, "supply|drive voltage|power.*voltage|\\bV(DD|CC)",
    NO_SUPPLY },
  { PS_FACT_RATED_VLED, LIGHT, TRUE, -1, 60, "supply|input voltage|\\bV_?(LED|BL)\\b",
    "control|signal|enable|_EN|PWM|forward|reverse" },
  { PS_FACT_RATED_LED_CURRENT, LIGHT, TRUE, 0, 1000, "(string|forward) current", "pulse|peak" },

  { PS_FACT_INRUSH, LOGIC, FALSE, 100, 10000, "rush" },
  { PS_FACT_RIPPLE, LOGIC, FALSE, 10, 1000, "ripple|\\bV(DD|CC)?_?RP\\b" },
  { PS_FACT_HPD_VOLTAGE, LOGIC, FALSE, 1.5, 5.5, "HPD|hot plug", "low" },
  { PS_FACT_VDD, LOGIC, FALSE, 1.5, 15,
    "supply|drive voltage|(power|input|operating) .*voltage|\\bV(DD|CC|LCD)S?\\b", NO_SUPPLY },
  { PS_FACT_IDD, LOGIC, FALSE, 1, 5000,
    "(supply|input|operating|drive|digital|[VI]DD|[VI]CC) .*current|current (consum|dissip|of "
    "power)|\\b[Il]V?(DD|CC|LCD)\\b",
    NO_SUPPLY },
  { PS_FACT_TOTAL_POWER, ANYWHERE, FALSE, 0.05, 500, "total" },
  { PS_FACT_PDD, LOGIC, FALSE, 0, 30, "power|\\bP(DD|CC|C|D|LCD)\\b",
    NO_SUPPLY "|\\bP_?BL|\\bPLED" },

  { PS_FACT_PWM_FREQUENCY, LIGHT, FALSE, 20, 200000, "(PWM|dimming).*freq|\\bF_?PWM" },
  { PS_FACT_PWM_DUTY, LIGHT, FALSE, 0, 100, "duty" },
  { PS_FACT_PWM_HIGH, LIGHT, FALSE, 0.8, 6, "(PWM|dimming).*(high|\\bH\\b|\\bhi\\b)|high.*PWM" },
  { PS_FACT_PWM_LOW, LIGHT, FALSE, -0.5, 1.5, "(PWM|dimming).*(low|\\bL\\b|\\blo\\b)|low.*PWM" },
  { PS_FACT_ENABLE_HIGH, LIGHT, FALSE, 0.8, 6,
    "(enable|(\\b|_)EN\\b|on/off).*(high|\\bon\\b(?!/))|backlight on\\b(?!/)" },
  { PS_FACT_ENABLE_LOW, LIGHT, FALSE, -0.5, 1.5,
    "(enable|(\\b|_)EN\\b|on/off).*(low|(?<!/)\\boff\\b)|backlight off\\b" },
  { PS_FACT_LED_LIFETIME, ANYWHERE, FALSE, 1000, 200000, "life" },
  { PS_FACT_LED_ARRAY_VOLTAGE, LIGHT, FALSE, 2, 200, "light ?bar.*voltage", "deviation" },
  { PS_FACT_LED_ARRAY_CURRENT, LIGHT, FALSE, 5, 5000, "light ?bar.*current" },
  { PS_FACT_LED_STRING_VOLTAGE, LIGHT, FALSE, 2, 200, "string.*voltage|voltage.*string",
    "deviation" },
  { PS_FACT_LED_FORWARD_VOLTAGE, LIGHT, FALSE, 1.5, MAX_LED_V, "forward voltage" },
  { PS_FACT_LED_CURRENT, LIGHT, FALSE, 1, 500, "(string|forward) current|current per",
    "pulse|peak" },
  { PS_FACT_VLED, LIGHT, FALSE, 2.5, 48,
    "(supply|input|driver|power).*voltage|power supply|\\bV_?(LED|BL)\\b",
    NO_SUPPLY "|PWM|_EN|enable|control|dimming|output|lamp" },
  { PS_FACT_ILED, LIGHT, FALSE, 5, 10000, "(supply|input|power).*current", NO_SUPPLY "|lamp" },
  { PS_FACT_PLED, LIGHT, FALSE, 0, 300, "power|\\bP_?(LED|BLU?)\\b" },

  { PS_FACT_LUMINANCE, ANYWHERE, FALSE, 30, 5000, "lumi|brightness",
    "iform|variat|black|contrast|ratio|intensity" },
  { PS_FACT_CONTRAST, ANYWHERE, FALSE, 50, 2e6, "contrast|^C/?R(  |$)",
    "angle|(CR|C/R|ratio)\\W{0,2}[≥>=]" },
};

gboolean
ps_limit_row_is_rating (const PsLimitRow *row, PsTopics topics)
{
  /* A heading can be lost, but a supply that works has no limits around zero. */
  if (row->unit == PS_UNIT_V && row->limits.min < 0 && row->limits.min > -1 && row->limits.max > 1
      && isnan (row->limits.typ))
    return TRUE;
  return (topics & PS_TOPIC_RATINGS) != 0
         && !(row->unit == PS_UNIT_V && row->limits.min > 0 && row->limits.typ > 0);
}

gboolean
ps_limit_row_is_of_backlight (const PsLimitRow *row, PsTopics topics, const char *context)
{
  if ((topics & PS_TOPIC_BACKLIGHT) == 0 && !ps_sheet_matches (BACKLIGHT, context))
    return FALSE;

  /* One table can hold both. Under a heading that names the backlight, VCC may be its driver's. */
  return ps_sheet_matches (BACKLIGHT, row->label)
         || !ps_sheet_matches (
             (topics & PS_TOPIC_BACKLIGHT) != 0
                 ? "\\bLCD\\b|logic (supply|power)|(supply|power) (\\w+ ){0,2}logic"
                 : "logic(?! input)|\\bLCD\\b|\\b[VIP](DD|CC)\\b",
             row->label);
}

static gboolean
suits_unit (PsUnit row_unit, PsUnit unit)
{
  /* Only where no other unit is in use can it go without saying. */
  if (row_unit == PS_UNIT_NONE)
    return unit == PS_UNIT_NONE || unit == PS_UNIT_V || unit == PS_UNIT_CELSIUS
           || unit == PS_UNIT_HOURS || unit == PS_UNIT_NITS || unit == PS_UNIT_PERCENT;
  return row_unit == unit || (unit != PS_UNIT_NONE && !isnan (ps_unit_convert (1, row_unit, unit)));
}

static int
match_rule (const PsLimitRow *row, PsTopics topics, const char *words, const char *context)
{
  gboolean light = ps_limit_row_is_of_backlight (row, topics, context);
  gboolean rating = ps_limit_row_is_rating (row, topics);

  for (guint i = 0; i < G_N_ELEMENTS (rules); i++)
    if ((rules[i].side == ANYWHERE || rules[i].rating == rating)
        && rules[i].side != (light ? LOGIC : LIGHT)
        && suits_unit (row->unit, ps_fact_get_info (rules[i].fact)->unit)
        && (row->unit != PS_UNIT_NONE || !ps_sheet_matches ("current|consum", words))
        && ps_sheet_matches (rules[i].words, words)
        && (rules[i].unless == NULL || !ps_sheet_matches (rules[i].unless, words)))
      return (int) i;
  return -1;
}

/* A row's own words decide. Those around it count only where it has too few. */
static int
classify (const PsLimitRow *row, PsTopics topics)
{
  g_autofree char *with_above = g_strjoin (" ", row->above, row->label, NULL);
  g_autofree char *with_below = g_strjoin (" ", row->label, row->below, NULL);
  g_autofree char *below_first = g_strjoin (" ", row->below, row->label, NULL);
  g_autofree char *all = g_strjoin (" ", row->above, row->label, row->below, NULL);
  const char *const tries[] = { row->label, all, with_below, with_above, below_first };
  gboolean wordy = ps_sheet_matches ("[a-z]{3,} +[a-z]{3,} +[a-z]{3,}", row->label);

  for (guint i = 0; i < G_N_ELEMENTS (tries); i++)
    {
      int rule = match_rule (row, topics, tries[i], wordy && i == 0 ? row->label : all);

      /* What rules a row out holds, whichever words are left off. */
      if (rule >= 0
          && (i <= 1 || rules[rule].unless == NULL || !ps_sheet_matches (rules[rule].unless, all)))
        return rule;
    }
  return -1;
}

gboolean
ps_limit_row_is_supply (const PsLimitRow *row, PsTopics topics)
{
  int rule = classify (row, topics);

  return rule >= 0 && rules[rule].fact == PS_FACT_VDD;
}

void
ps_value_note_other_conditions (PsValue *value, const PsLimitTable *table, guint index,
                                PsTopics topics)
{
  const PsLimitRow *row = ps_limit_table_get_row (table, index);
  int rule = classify (row, topics);

  for (guint i = index + 1; i < MIN (table->rows->len, index + 3); i++)
    {
      const PsLimitRow *next = ps_limit_table_get_row (table, i);

      if (next->number_count == 0)
        continue;
      if (next->unit == row->unit && (classify (next, topics) == rule || next->label[0] == '\0'))
        ps_value_remark (value, PS_TRUST_DOUBTFUL,
                         _ ("The next row gives other figures for another condition. These are the "
                            "first row’s."));
      return;
    }
}

static int
find_rule (PsFact fact)
{
  int rule = 0;

  while (rules[rule].fact != fact)
    rule++;
  return rule;
}

/* Small modules give the forward voltage and current of all their LEDs together. */
static gboolean
is_of_whole_array (const PsDraft *self, const PsLimitTable *table)
{
  for (guint i = 0; i < table->rows->len; i++)
    {
      const PsLimitRow *row = ps_limit_table_get_row (table, i);

      if (row->unit == PS_UNIT_V && row->number_count > 0 && row->numbers[0] > MAX_LED_V
          && classify (row, self->sheet->lines[row->line].topics)
                 == find_rule (PS_FACT_LED_FORWARD_VOLTAGE))
        return TRUE;
    }
  return FALSE;
}

static int
reclassify_for_array (const PsLimitRow *row, PsTopics topics, int rule)
{
  g_autofree char *words = g_strjoin ("  ", row->label, row->remark, NULL);

  if (rule == find_rule (PS_FACT_LED_FORWARD_VOLTAGE))
    return find_rule (PS_FACT_LED_ARRAY_VOLTAGE);
  if (row->unit == PS_UNIT_MA && !ps_limit_row_is_rating (row, topics)
      && ps_sheet_matches ("(forward|LED) current", row->label)
      && !ps_sheet_matches ("\\b(per|each|string|pulse|peak)|(/|\\b1) ?LED", words))
    return find_rule (PS_FACT_LED_ARRAY_CURRENT);
  return rule;
}

/* The glass lets only a few percent of that through. */
static gboolean
may_be_bare_luminance (const PsLimitRow *row, PsTopics topics, int rule)
{
  return rule == find_rule (PS_FACT_LUMINANCE)
         && (topics & (PS_TOPIC_BACKLIGHT | PS_TOPIC_OPTICS)) == PS_TOPIC_BACKLIGHT
         && !ps_sheet_matches ("LC[DM]|module|surface|panel", row->label);
}

static void
read_table (PsDraft *self, const PsLimitTable *table, gboolean *done)
{
  gboolean of_array = is_of_whole_array (self, table);

  for (guint i = 0; i < table->rows->len; i++)
    {
      PsLimitRow copy = *ps_limit_table_get_row (table, i);
      const PsLimitRow *row = &copy;
      PsTopics topics = self->sheet->lines[row->line].topics;

      if ((row->number_count == 0 && !row->garbled)
          || (topics & (PS_TOPIC_TOUCH | PS_TOPIC_HANDLING | PS_TOPIC_SEQUENCE)) != 0
          || ps_sheet_matches ("^(C?TP|touch)\\b", row->label))
        continue;

      int rule = classify (row, topics);

      if (rule < 0 && copy.unit == PS_UNIT_NONE && copy.shared_unit != PS_UNIT_NONE)
        {
          copy.unit = copy.shared_unit;
          rule = classify (row, topics);
        }

      int as_labelled = rule;

      if (of_array)
        rule = reclassify_for_array (row, topics, rule);
      /* The rails have a reader of their own. */
      if (rule < 0 || done[rule] || rules[rule].fact == PS_FACT_VDD
          || may_be_bare_luminance (row, topics, rule)
          || (ps_draft_has (self, rules[rule].fact) && rule > 0))
        continue;

      PsUnit unit = ps_fact_get_info (rules[rule].fact)->unit;
      g_auto (PsValue) value =
          ps_value_from_row (row, row->unit != PS_UNIT_NONE ? row->unit : unit, unit);

      ps_value_check_range (&value, rules[rule].lowest, rules[rule].highest, unit);
      if (row->unit == PS_UNIT_NONE && unit == PS_UNIT_NITS
          && ((topics & PS_TOPIC_OPTICS) == 0 || !ps_limits_is_known (value.limits)))
        continue;
      if (rules[rule].fact == PS_FACT_OPERATING_TEMPERATURE && rule > 0)
        ps_value_remark (&value, PS_TRUST_INFERRED,
                         _ ("It is given for the panel’s surface, which is warmer than the air."));
      if (rule != as_labelled)
        ps_value_remark (
            &value, PS_TRUST_INFERRED,
            _ ("The table’s forward voltage is too high for one LED, so this was taken "
               "for all of them together."));
      ps_value_note_other_conditions (&value, table, i, topics);
      ps_draft_put (self, rules[rule].fact, &value);
      /* Words about a figure can look like its row. */
      done[rule] = row->number_count > 0 && row->placement != PS_PLACEMENT_UNKNOWN;
      if ((rules[rule].fact == PS_FACT_VLED || rules[rule].fact == PS_FACT_PLED)
          && self->sheet->count <= PS_MAX_EXCERPT_LINES)
        self->found |= PS_FOUND_SUPPLY;
    }
}

/* Whether the board feeds a driver or the LEDs themselves. */
static void
infer_backlight (PsDraft *self)
{
  const GPtrArray *connectors = ps_panel_get_connectors (self->panel);
  gboolean driver = ps_panel_has (self->panel, PS_FACT_ENABLE_HIGH);
  gboolean strings = FALSE;

  for (guint i = 0; i < connectors->len; i++)
    {
      driver |= ps_connector_find_role (connectors->pdata[i], PS_PIN_VLED) > 0
                && ps_connector_find_role (connectors->pdata[i], PS_PIN_BACKLIGHT_ENABLE) > 0;
      strings |= ps_connector_find_role (connectors->pdata[i], PS_PIN_LED_CATHODE) > 0;
    }
  if (driver != strings)
    ps_panel_set (self->panel, ps_fact_get_info (PS_FACT_BACKLIGHT_TYPE)->path,
                  driver ? "driver" : "strings", NULL);
}

/* Power is voltage times current, whichever of the supply's limits it was worked out at. */
static void
verify_power (PsDraft *self, PsFact voltage, PsFact current, PsFact power)
{
  PsLimits volts = ps_panel_get_limits (self->panel, voltage);
  PsLimits milliamps = ps_panel_get_limits (self->panel, current);
  PsLimits watts = ps_panel_get_limits (self->panel, power);

  for (guint part = 1; part < 3; part++)
    {
      double amps = *ps_limits_get_part (&milliamps, part) / 1000;
      double stated = *ps_limits_get_part (&watts, part);

      if (!(stated < 0.9 * fmin (volts.min, volts.typ) * amps
            || stated > 1.1 * fmax (volts.max, volts.typ) * amps))
        continue;

      g_autofree char *note = g_strdup_printf (
          _ ("%.10g mA at %.10g V is %.2f W, but the power is printed as %.10g W."), 1000 * amps,
          volts.typ, amps * volts.typ, stated);

      ps_draft_doubt (self, current, note);
      ps_draft_doubt (self, power, note);
      return;
    }
}

void
ps_draft_read_backlight_luminance (PsDraft *self)
{
  for (guint t = 0; t < self->tables->len; t++)
    {
      const PsLimitTable *table = self->tables->pdata[t];

      for (guint i = 0; i < table->rows->len && !ps_draft_has (self, PS_FACT_LUMINANCE); i++)
        {
          const PsLimitRow *row = ps_limit_table_get_row (table, i);
          PsTopics topics = self->sheet->lines[row->line].topics;

          if (row->unit != PS_UNIT_NITS || row->number_count == 0
              || !may_be_bare_luminance (row, topics, classify (row, topics)))
            continue;

          g_auto (PsValue) value = ps_value_from_row (row, row->unit, row->unit);

          ps_value_remark (
              &value, PS_TRUST_DOUBTFUL,
              _ ("It stands in the backlight’s table, and may be the brightness of the "
                 "backlight without the glass."));
          ps_draft_put (self, PS_FACT_LUMINANCE, &value);
        }
    }
}

void
ps_draft_read_electrical (PsDraft *self)
{
  gboolean done[G_N_ELEMENTS (rules)] = { 0 };

  for (guint i = 0; i < self->tables->len; i++)
    read_table (self, self->tables->pdata[i], done);
  verify_power (self, PS_FACT_VDD, PS_FACT_IDD, PS_FACT_PDD);
  verify_power (self, PS_FACT_VLED, PS_FACT_ILED, PS_FACT_PLED);
  infer_backlight (self);
}
