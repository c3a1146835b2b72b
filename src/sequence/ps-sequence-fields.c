#include "sequence/ps-sequence-fields.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-numbers.h"

#define AT(member) G_STRUCT_OFFSET (PsInterval, member)

const PsIntervalNumber ps_interval_numbers[] = {
  { "min_ms", AT (required_ms.min), PS_UNIT_MS, TRUE, N_ ("Minimum"),
    N_ ("The shortest time that the datasheet allows") },
  { "typ_ms", AT (required_ms.typ), PS_UNIT_MS, FALSE, N_ ("Typical"),
    N_ ("The datasheet's typical time") },
  { "max_ms", AT (required_ms.max), PS_UNIT_MS, TRUE, N_ ("Maximum"),
    N_ ("The longest time that the datasheet allows") },
  { "recommended_min_ms", AT (recommended_ms.min), PS_UNIT_MS, FALSE, N_ ("Recommended minimum"),
    N_ ("A shorter time is allowed, and gives a warning") },
  { "recommended_max_ms", AT (recommended_ms.max), PS_UNIT_MS, FALSE, N_ ("Recommended maximum"),
    N_ ("A longer time is allowed, and gives a warning") },
  { "doubtful_min_ms", AT (doubtful_ms.min), PS_UNIT_MS, FALSE, N_ ("Doubtful minimum"),
    N_ ("Printed, but probably a misprint: shown, and not enforced") },
  { "doubtful_max_ms", AT (doubtful_ms.max), PS_UNIT_MS, FALSE, N_ ("Doubtful maximum"),
    N_ ("Printed, but probably a misprint: shown, and not enforced") },
  { "min_pwm_periods", AT (min_pwm_periods), PS_UNIT_NONE, FALSE, N_ ("Minimum in PWM periods"),
    N_ ("A second minimum, which depends on the PWM frequency") },
  { 0 },
};

typedef struct
{
  PsFields *fields;
  const char *section;
  const char *group;
} Lister;

static PsField *
ps_list_field (const Lister *lister, const char *key, PsFieldType type, const char *label,
               const char *help)
{
  PsField *field =
      ps_fields_add (lister->fields, g_strconcat (lister->section, ".", key, NULL), type);

  field->section = g_strdup (lister->section);
  field->group = g_strdup (lister->group);
  field->label = g_strdup (label);
  field->help = help;
  return field;
}

static void
ps_list_number (const Lister *lister, const char *key, PsUnit unit, double value, const char *label,
                const char *help)
{
  PsField *field = ps_list_field (lister, key, PS_FIELD_NUMBER, label, help);

  field->unit = unit;
  field->value = isnan (value) ? NULL : ps_number_format (value, PS_SEQUENCE_DECIMALS);
}

static void
ps_list_choice (const Lister *lister, const char *key, const PsChoice *choices, guint code,
                const char *label, const char *help)
{
  PsField *field = ps_list_field (lister, key, PS_FIELD_CHOICE, label, help);

  field->choices = choices;
  field->value = g_strdup (ps_choice_find_code (choices, code)->id);
}

static void
ps_list_interval (const PsSequence *sequence, const PsInterval *interval, PsFields *fields)
{
  g_autofree char *section = ps_sequence_get_interval_path (sequence, interval);
  Lister lister = { fields, section, interval->name };
  PsField *edges = NULL;

  ps_list_number (&lister, "value_ms", PS_UNIT_MS, interval->value_ms, interval->name,
                  _ ("The planned time between the two edges"));
  edges = ps_list_field (&lister, "edges", PS_FIELD_TEXT, _ ("Edges"),
                         _ ("The two edges that it spans, with a comma between them"));
  if (interval->from != NULL)
    edges->value = g_strconcat (interval->from, ",", interval->to, NULL);
  for (const PsIntervalNumber *number = ps_interval_numbers; number->key != NULL; number++)
    if (number->common || !isnan (PS_INTERVAL_NUMBER (interval, number)))
      ps_list_number (&lister, number->key, number->unit, PS_INTERVAL_NUMBER (interval, number),
                      _ (number->label), _ (number->help));
  ps_list_choice (&lister, "owner", ps_owner_choices, interval->owner, _ ("Owed by"),
                  _ ("The source must wait out what the panel owes"));
  ps_list_choice (&lister, "confidence", ps_confidence_choices, interval->confidence,
                  _ ("Confidence"), _ ("How sure it is that the interval spans these edges"));
  if (interval->note != NULL)
    ps_list_field (&lister, "note", PS_FIELD_TEXT, _ ("Note"), _ ("A remark on this interval"))
        ->value = g_strdup (interval->note);
}

void
ps_sequences_list_fields (const PsSequences *self, PsFields *fields)
{
  for (guint i = 0; i < self->len; i++)
    {
      const PsSequence *sequence = self->pdata[i];
      g_autofree char *section = ps_sequence_get_path (sequence);
      Lister lister = { fields, section, sequence->title };

      if (ps_sequence_uses_pwm_frequency (sequence))
        ps_list_number (&lister, "pwm_frequency_hz", PS_UNIT_HZ, sequence->pwm_frequency_hz,
                        _ ("PWM frequency"), _ ("For the limits that count PWM periods"));
      for (guint j = 0; j < sequence->intervals->len; j++)
        ps_list_interval (sequence, sequence->intervals->pdata[j], fields);
    }
}

static gboolean
ps_parse_optional (const char *text, PsUnit unit, double *value, GError **error)
{
  *value = NAN;
  return *text == '\0' || ps_quantity_parse (text, unit, value, error);
}

static gboolean
ps_set_number (PsSequence *sequence, PsInterval *interval, const PsIntervalNumber *number,
               const char *text, GError **error)
{
  PsInterval wanted = *interval;
  double *value = &PS_INTERVAL_NUMBER (&wanted, number);

  if (!ps_parse_optional (text, number->unit, value, error))
    return FALSE;
  *value = ps_sequence_round_ms (*value);
  if (wanted.min_pwm_periods <= 0 || wanted.min_pwm_periods > PS_SEQUENCE_MAX_PWM_PERIODS)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("The number of PWM periods must be above 0, up to %d"),
                   PS_SEQUENCE_MAX_PWM_PERIODS);
      return FALSE;
    }
  if (!ps_sequence_check_limits (wanted.doubtful_ms, error)
      || !ps_sequence_set_limits (sequence, interval, wanted.required_ms, wanted.recommended_ms,
                                  error))
    return FALSE;
  PS_INTERVAL_NUMBER (interval, number) = *value;
  return TRUE;
}

static gboolean
ps_set_edges (PsSequence *sequence, PsInterval *interval, const char *text, GError **error)
{
  g_auto (GStrv) ids = g_strsplit (text, ",", -1);

  if (ids[0] == NULL)
    return ps_sequence_attach (sequence, interval, NULL, NULL, error);
  if (g_strv_length (ids) == 2)
    return ps_sequence_attach (sequence, interval, g_strstrip (ids[0]), g_strstrip (ids[1]), error);
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("“%s” is not two edges. Write them like vdd.rise_end,video.on"), text);
  return FALSE;
}

gboolean
ps_sequence_set_interval_field (PsSequence *self, PsInterval *interval, const char *key,
                                const char *value, GError **error)
{
  const PsChoice *choice = NULL;
  double value_ms = NAN;

  for (const PsIntervalNumber *number = ps_interval_numbers; number->key != NULL; number++)
    if (g_str_equal (key, number->key))
      return ps_set_number (self, interval, number, value, error);

  if (g_str_equal (key, "value_ms"))
    return ps_quantity_parse (value, PS_UNIT_MS, &value_ms, error)
           && ps_sequence_set_value (self, interval, value_ms, error);
  if (g_str_equal (key, "edges"))
    return ps_set_edges (self, interval, value, error);
  if (g_str_equal (key, "name"))
    return ps_sequence_rename_interval (self, interval, value, error);
  if (g_str_equal (key, "note"))
    {
      g_free (interval->note);
      interval->note = *value != '\0' ? g_utf8_make_valid (value, -1) : NULL;
      return TRUE;
    }
  if (g_str_equal (key, "owner"))
    {
      if ((choice = ps_choice_parse (ps_owner_choices, value, error)) != NULL)
        interval->owner = choice->code;
      return choice != NULL;
    }
  if (g_str_equal (key, "confidence"))
    {
      if ((choice = ps_choice_parse (ps_confidence_choices, value, error)) != NULL)
        interval->confidence = choice->code;
      return choice != NULL;
    }
  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
               _ ("An interval has no field “%s”. Some that it has are value_ms, min_ms, max_ms "
                  "and edges"),
               key);
  return FALSE;
}

gboolean
ps_sequences_set_field (PsSequences *self, const char *path, const char *value, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (path, ".", -1);
  guint count = g_strv_length (parts);
  PsSequence *sequence = count >= 3 && g_str_has_prefix (path, PS_SEQUENCE_PATH_PREFIX)
                             ? ps_sequences_find (self, parts[1])
                             : NULL;
  double frequency_hz = NAN;

  if (sequence != NULL && count == 3 && g_str_equal (parts[2], "pwm_frequency_hz"))
    return ps_parse_optional (value, PS_UNIT_HZ, &frequency_hz, error)
           && ps_sequence_set_pwm_frequency (sequence, frequency_hz, error);
  if (sequence != NULL && count == 4)
    {
      PsInterval *interval = ps_sequence_require_interval (sequence, parts[2], error);

      return interval != NULL
             && ps_sequence_set_interval_field (sequence, interval, parts[3], value, error);
    }
  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
               _ ("There is no field “%s”. A sequence's fields look like "
                  "sequence.power.t1.value_ms"),
               path);
  return FALSE;
}
