/* The rails after the first, as fields. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/ps-panel-private.h"

#include <string.h>

const PsRailLimits ps_rail_limits[] = {
  { "voltage_v", G_STRUCT_OFFSET (PsRail, voltage_v), PS_UNIT_V, -PS_RAIL_MAX_V, PS_RAIL_MAX_V,
    N_ ("Voltage"), N_ ("With its sign: the minimum of a negative rail is furthest from zero") },
  { "current_ma", G_STRUCT_OFFSET (PsRail, current_ma), PS_UNIT_MA, 0, PS_RAIL_MAX_MA,
    N_ ("Current"), N_ ("Drawn from this rail, without a sign") },
  { "rating_v", G_STRUCT_OFFSET (PsRail, rating_v), PS_UNIT_V, -PS_RAIL_MAX_V, PS_RAIL_MAX_V,
    N_ ("Absolute maximum rating"), N_ ("Beyond this the panel can be damaged for good") },
  { "difference_v", G_STRUCT_OFFSET (PsRail, difference_v), PS_UNIT_V, -2 * PS_RAIL_MAX_V,
    2 * PS_RAIL_MAX_V, N_ ("Difference"),
    N_ ("The limits of this rail’s voltage minus the other rail’s") },
  { 0 },
};

static PsField *
add_field (PsFields *fields, const PsRail *rail, const char *key, PsFieldType type,
           const char *label, const char *help)
{
  PsField *field = ps_fields_add (fields, ps_rail_get_path (rail, key), type);

  field->section = g_strconcat (PS_RAIL_PATH_PREFIX, rail->id, NULL);
  field->group = g_strdup (rail->name);
  field->label = g_strdup (label);
  field->help = help;
  return field;
}

void
ps_rails_fill_choice (const GPtrArray *rails, const PsRail *except, const char *value,
                      PsField *field)
{
  g_autoptr (GArray) choices = g_array_new (TRUE, TRUE, sizeof (PsChoice));

  for (guint i = 0; i < rails->len; i++)
    {
      const PsRail *rail = rails->pdata[i];

      if (rail != except || g_strcmp0 (rail->id, value) == 0)
        g_array_append_vals (choices, &(PsChoice){ i, rail->id, rail->name }, 1);
    }
  /* A file may name a rail that it lacks. The rules report that, and the field shows it. */
  if (value != NULL && ps_rails_find (rails, value) == NULL)
    g_array_append_vals (choices, &(PsChoice){ rails->len, value, value }, 1);
  field->choices = ps_choices_intern (&g_array_index (choices, PsChoice, 0));
  field->value = g_strdup (value);
}

/* Adds the choice of the other rail, and returns whether the limits between the two apply. */
static gboolean
list_difference_to (const PsRail *rail, const GPtrArray *rails, PsFields *fields)
{
  ps_rails_fill_choice (
      rails, rail, rail->difference_to,
      add_field (fields, rail, "difference_to", PS_FIELD_CHOICE, _ ("Limited against"),
                 _ ("The other rail, where the datasheet limits a difference such as VGH − VGL")));
  return rail->difference_to != NULL || ps_limits_is_known (rail->difference_v);
}

static void
list_limits (const PsRail *rail, const PsRailLimits *row, PsFields *fields)
{
  for (const PsLimitsPart *part = ps_limits_parts; part->key != NULL; part++)
    {
      g_autofree char *key = g_strconcat (row->key, ".", part->key, NULL);
      PsField *field =
          add_field (fields, rail, key, PS_FIELD_NUMBER, _ (row->label), _ (row->help));
      double value = PS_RAIL_NUMBER (rail, row, part);

      field->unit = row->unit;
      field->min = row->min;
      field->max = row->max;
      field->value = isnan (value) ? NULL : ps_number_format (value, PS_FACT_DECIMALS);
      if (row == ps_rail_limits)
        field->note = ps_provenance_describe (&rail->provenance);
    }
}

static void
list_rail (const PsRail *rail, const GPtrArray *rails, PsFields *fields)
{
  add_field (fields, rail, "name", PS_FIELD_TEXT, _ ("Name"), _ ("As the datasheet has it"))
      ->value = g_strdup (rail->name);
  for (const PsRailLimits *row = ps_rail_limits; row->key != NULL; row++)
    if (row->offset != G_STRUCT_OFFSET (PsRail, difference_v)
        || list_difference_to (rail, rails, fields))
      list_limits (rail, row, fields);
}

void
ps_rails_list_fields (const GPtrArray *rails, PsFields *fields)
{
  for (guint i = 0; i < rails->len; i++)
    if (!ps_rail_is_main (rails->pdata[i]))
      list_rail (rails->pdata[i], rails, fields);
}

static gboolean
set_name (PsPanel *self, PsRail *rail, const char *id, const char *name, GError **error)
{
  if (rail == NULL)
    return ps_panel_add_rail (self, id, name, PS_LIMITS_UNKNOWN, error) != NULL;
  if (*name == '\0')
    {
      ps_panel_remove_rail (self, id);
      return TRUE;
    }
  if (!ps_panel_check_rail_name (self, id, name, error))
    return FALSE;
  ps_replace_text (&rail->name, name);
  ps_panel_update_rail_signals (self, id);
  return TRUE;
}

static gboolean
set_number (PsRail *rail, const PsRailLimits *row, const PsLimitsPart *part, const char *text,
            GError **error)
{
  double value = NAN;

  if (text[strspn (text, " \t")] != '\0'
      && (!ps_quantity_parse (text, row->unit, &value, error)
          || !ps_check_range (value, row->min, row->max, row->unit, FALSE, error)))
    return FALSE;
  PS_RAIL_NUMBER (rail, row, part) = value;
  return TRUE;
}

static gboolean
set_difference_to (const PsPanel *self, PsRail *rail, const char *text, GError **error)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self);
  const PsChoice *other = NULL;
  PsField field = { 0 };

  if (*text == '\0')
    {
      g_clear_pointer (&rail->difference_to, g_free);
      rail->difference_v = PS_LIMITS_UNKNOWN;
      return TRUE;
    }
  ps_rails_fill_choice (rails, ps_rails_find (rails, rail->id), NULL, &field);
  other = ps_choice_parse (field.choices, text, error);
  if (other != NULL)
    ps_replace_text (&rail->difference_to, other->id);
  return other != NULL;
}

gboolean
ps_panel_lacks_first_rail (const PsPanel *self)
{
  return self->rails->len == 0 && !ps_panel_has (self, PS_FACT_VDD_NAME)
         && !ps_panel_has (self, PS_FACT_VDD);
}

/* Datasheets put brackets around provisional figures, and list a negative rail's either way round.
 */
static gboolean
parse_voltages (const char *text, PsLimits *limits, GError **error)
{
  g_auto (GStrv) words =
      g_regex_split_simple ("[\\s/;()]+(?![\\s/;()]*m?V\\b)|[,](?=\\s)", text, 0, 0);
  double values[3] = { NAN, NAN, NAN };
  guint count = 0;

  for (char **word = words; *word != NULL; word++)
    {
      if (**word == '\0')
        continue;
      if (count == G_N_ELEMENTS (values))
        {
          g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                               _ ("Give the typical voltage, or the minimum, typical and maximum"));
          return FALSE;
        }
      if (!ps_quantity_parse (*word, PS_UNIT_V, &values[count++], error))
        return FALSE;
    }
  if (count <= 1)
    *limits = (PsLimits){ NAN, values[0], NAN };
  else
    *limits = (PsLimits){ fmin (values[0], values[count - 1]), count == 3 ? values[1] : NAN,
                          fmax (values[0], values[count - 1]) };
  return TRUE;
}

char *
ps_panel_enter_rail (PsPanel *self, const char *name, const char *voltage, GError **error)
{
  g_autofree char *bare = g_strstrip (g_strdup (name));
  PsLimits limits = PS_LIMITS_UNKNOWN;

  if (!parse_voltages (voltage, &limits, error))
    return NULL;
  if (ps_panel_lacks_first_rail (self) && !(fmin (limits.min, limits.typ) < 0)
      && !g_regex_match_simple ("^(V_?(G[HL]|S[PN]|COM)|AVDD|AVEE)", bare, G_REGEX_CASELESS, 0))
    return ps_panel_check_rail_name (self, PS_SIGNAL_VDD, bare, error)
                   && ps_panel_set_limits (self, PS_FACT_VDD, limits, error)
                   && ps_panel_set (self, ps_fact_get_info (PS_FACT_VDD_NAME)->path, bare, error)
               ? g_strdup (PS_SIGNAL_VDD)
               : NULL;

  const PsRail *rail = ps_panel_add_rail (self, NULL, bare, limits, error);

  return rail != NULL ? g_strdup (rail->id) : NULL;
}

gboolean
ps_panel_set_rail_field (PsPanel *self, const char *path, const char *value, GError **error)
{
  g_auto (GStrv) words = g_strsplit (path, ".", 4);
  guint count = g_strv_length (words);
  PsRail *rail = (PsRail *) ps_rails_find (self->rails, words[1]);

  if (count >= 3 && g_str_equal (words[1], PS_SIGNAL_VDD))
    g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                         _ ("The first rail’s fields are supply.name, supply.voltage_v, "
                            "supply.current_ma and ratings.vdd_v"));
  else if (count == 3 && g_str_equal (words[2], "name"))
    return set_name (self, rail, words[1], value, error);
  else if (count >= 3 && rail == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("There is no rail “%s”. To add it, first set rail.%s.name"), words[1],
                 words[1]);
  else if (count == 3 && g_str_equal (words[2], "difference_to"))
    return set_difference_to (self, rail, value, error);
  else
    {
      for (const PsRailLimits *row = ps_rail_limits; count == 4 && row->key != NULL; row++)
        for (const PsLimitsPart *part = ps_limits_parts; part->key != NULL; part++)
          if (g_str_equal (words[2], row->key) && g_str_equal (words[3], part->key))
            {
              gboolean done = set_number (rail, row, part, value, error);

              ps_panel_update_rail_signals (self, NULL);
              return done;
            }
      g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                   _ ("There is no field “%s”. A rail’s fields look like rail.vgh.voltage_v.typ"),
                   path);
    }
  return FALSE;
}
