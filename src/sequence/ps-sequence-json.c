#include "sequence/ps-sequence-json.h"

#include "core/ps-i18n.h"
#include "core/ps-json-put.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-numbers.h"

#define NO_KIND G_MAXUINT

static JsonObject *
ps_keep_unknown (JsonObject *object)
{
  return json_object_get_size (object) > 0 ? json_object_ref (object) : NULL;
}

static double
ps_take_time (PsJsonReader *reader, JsonObject *object, const char *key)
{
  double time_ms = ps_json_take_number (reader, object, key);

  if (!(fabs (time_ms) > PS_SEQUENCE_MAX_MS))
    return ps_sequence_round_ms (time_ms);
  ps_json_reader_fail (reader, object, key, _ ("it must be no more than an hour, 3600000 ms"));
  return NAN;
}

/* NULL, and the reader has failed, unless it is a valid id. */
static const char *
ps_take_id (PsJsonReader *reader, JsonObject *object, const char *key)
{
  g_autoptr (GError) error = NULL;
  const char *id =
      ps_json_require (reader, object, key) ? ps_json_take_string (reader, object, key) : NULL;

  if (id == NULL || ps_sequence_check_id (id, &error))
    return id;
  ps_json_reader_fail (reader, object, key, "%s", error->message);
  return NULL;
}

static guint
ps_count_within (PsJsonReader *reader, JsonObject *object, const char *key, JsonArray *array,
                 guint limit)
{
  guint count = array != NULL ? json_array_get_length (array) : 0;

  if (count <= limit)
    return count;
  ps_json_reader_fail (reader, object, key, _ ("it has %u entries, and there is room for %u"),
                       count, limit);
  return 0;
}

static gboolean
ps_read_unique (PsJsonReader *reader, JsonObject *object, const char *key, const char *name,
                gconstpointer existing)
{
  if (existing != NULL)
    ps_json_reader_fail (reader, object, key, _ ("“%s” is used twice"), name);
  return existing == NULL;
}

/* Adds the edge's object to @sources, so that a later fault can name its line. */
static void
ps_read_edge (PsJsonReader *reader, JsonObject *object, PsSequence *sequence, PsSignal *signal,
              GPtrArray *sources)
{
  const char *name = ps_take_id (reader, object, "name");

  if (name == NULL)
    return;

  g_autofree char *id = g_strconcat (signal->id, ".", name, NULL);
  const PsChoice *named = ps_choice_parse (ps_edge_kind_choices, name, NULL);
  guint kind = ps_json_take_choice (reader, object, "kind", ps_edge_kind_choices,
                                    named != NULL ? named->code : NO_KIND);

  if (kind == NO_KIND)
    ps_json_reader_fail (reader, object, "kind", _ ("it is missing"));
  else if (!ps_signal_kind_allows (signal->kind, kind))
    ps_json_reader_fail (reader, object, "kind", _ ("a signal of kind “%s” has no “%s” edge"),
                         ps_choice_find_code (ps_signal_kind_choices, signal->kind)->id,
                         ps_choice_find_code (ps_edge_kind_choices, kind)->id);
  else if (ps_read_unique (reader, object, "name", id, ps_sequence_find_edge (sequence, id)))
    {
      PsEdge *edge = ps_signal_append_edge (signal, name, kind);

      edge->state = g_strdup (ps_json_take_string (reader, object, "state"));
      edge->after = g_strdup (ps_json_take_string (reader, object, "after"));
      edge->delay_ms = ps_take_time (reader, object, "delay_ms");
      if (edge->after == NULL && !isnan (edge->delay_ms))
        ps_json_reader_fail (reader, object, "delay_ms", _ ("it needs an edge in “after”"));
      if (edge->after != NULL && isnan (edge->delay_ms))
        edge->delay_ms = 0;
      edge->held = ps_json_take_flag (reader, object, "held", FALSE) && edge->after != NULL;
      edge->unknown = ps_keep_unknown (object);
      g_ptr_array_add (sources, object);
    }
}

static void
ps_read_signal (PsJsonReader *reader, JsonObject *object, PsSequence *sequence, GPtrArray *sources)
{
  const char *id = ps_take_id (reader, object, "id");

  if (id == NULL || !ps_json_require (reader, object, "kind")
      || !ps_read_unique (reader, object, "id", id, ps_sequence_find_signal (sequence, id)))
    return;

  const char *label = ps_json_take_string (reader, object, "label");
  PsSignalKind kind = ps_json_take_choice (reader, object, "kind", ps_signal_kind_choices, 0);
  PsSignal *signal = ps_sequence_append_signal (sequence, id, label, kind);
  JsonArray *edges = ps_json_take_array (reader, object, "edges", JSON_NODE_OBJECT);
  guint count =
      ps_count_within (reader, object, "edges", edges, PS_SEQUENCE_MAX_EDGES - sources->len);

  signal->owner = ps_json_take_choice (reader, object, "owner", ps_owner_choices, PS_OWNER_SOURCE);
  signal->starts_on = ps_json_take_flag (reader, object, "starts_on", FALSE);
  signal->independent = ps_json_take_flag (reader, object, "independent", FALSE);
  signal->negative = ps_json_take_flag (reader, object, "negative", FALSE);
  signal->control =
      ps_json_take_choice (reader, object, "control", ps_control_choices, signal->control);
  signal->active_low = ps_json_take_flag (reader, object, "active_low", signal->active_low);
  signal->unknown = ps_keep_unknown (object);
  for (guint i = 0; i < count; i++)
    ps_read_edge (reader, json_array_get_object_element (edges, i), sequence, signal, sources);
}

static gboolean
ps_read_reference (PsJsonReader *reader, JsonObject *object, const char *key,
                   const PsSequence *sequence, const char *id)
{
  if (id == NULL)
    ps_json_reader_fail (reader, object, key, _ ("it is missing"));
  else if (ps_sequence_find_edge (sequence, id) == NULL)
    ps_json_reader_fail (reader, object, key, _ ("the sequence has no edge “%s”"), id);
  else
    return TRUE;
  return FALSE;
}

static void
ps_read_interval (PsJsonReader *reader, JsonObject *object, PsSequence *sequence)
{
  const char *name = ps_json_require (reader, object, "name")
                         ? ps_json_take_string (reader, object, "name")
                         : NULL;
  const char *from = ps_json_take_string (reader, object, "from");
  const char *to = ps_json_take_string (reader, object, "to");

  if (name == NULL
      || !ps_read_unique (reader, object, "name", name, ps_sequence_find_interval (sequence, name)))
    return;
  if ((from != NULL || to != NULL)
      && !(ps_read_reference (reader, object, "from", sequence, from)
           && ps_read_reference (reader, object, "to", sequence, to)))
    return;

  g_autofree char *key = ps_interval_make_key (name);
  PsInterval *interval = ps_sequence_append_interval (sequence, name, from, to);

  if (*key == '\0')
    ps_json_reader_fail (reader, object, "name", _ ("it needs a letter or a digit"));
  if (from != NULL && g_strcmp0 (from, to) == 0)
    ps_json_reader_fail (reader, object, "to", _ ("an interval needs two different edges"));
  for (const PsIntervalNumber *number = ps_interval_numbers; number->key != NULL; number++)
    PS_INTERVAL_NUMBER (interval, number) = ps_take_time (reader, object, number->key);
  if (interval->min_pwm_periods <= 0 || interval->min_pwm_periods > PS_SEQUENCE_MAX_PWM_PERIODS)
    ps_json_reader_fail (reader, object, "min_pwm_periods", _ ("it must be above 0, up to %d"),
                         PS_SEQUENCE_MAX_PWM_PERIODS);
  interval->chosen_ms = ps_take_time (reader, object, "value_ms");
  interval->owner = ps_json_take_choice (reader, object, "owner", ps_owner_choices, 0);
  interval->confidence =
      ps_json_take_choice (reader, object, "confidence", ps_confidence_choices, 0);
  interval->note = g_strdup (ps_json_take_string (reader, object, "note"));
  interval->unknown = ps_keep_unknown (object);
}

static PsSequence *
ps_read_sequence (PsJsonReader *reader, JsonObject *object, const char *id)
{
  PsSequence *self = ps_sequence_new (id, ps_json_take_string (reader, object, "title"));
  JsonArray *signals = ps_json_take_array (reader, object, "signals", JSON_NODE_OBJECT);
  JsonArray *intervals = ps_json_take_array (reader, object, "intervals", JSON_NODE_OBJECT);
  guint count = ps_count_within (reader, object, "signals", signals, PS_SEQUENCE_MAX_SIGNALS);
  g_autoptr (GPtrArray) sources = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;

  self->note = g_strdup (ps_json_take_string (reader, object, "note"));
  if (!ps_sequence_set_pwm_frequency (
          self, ps_json_take_number (reader, object, "pwm_frequency_hz"), &error))
    ps_json_reader_fail (reader, object, "pwm_frequency_hz", "%s", error->message);
  ps_probes_read (self->probes, reader, object);
  self->unknown = ps_keep_unknown (object);

  for (guint i = 0; i < count; i++)
    ps_read_signal (reader, json_array_get_object_element (signals, i), self, sources);

  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);

  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];

      if (edge->after != NULL)
        ps_read_reference (reader, sources->pdata[i], "after", self, edge->after);
    }

  count = ps_count_within (reader, object, "intervals", intervals, PS_SEQUENCE_MAX_INTERVALS);
  for (guint i = 0; i < count; i++)
    ps_read_interval (reader, json_array_get_object_element (intervals, i), self);
  ps_sequence_update (self);
  return self;
}

PsSequences *
ps_sequences_from_json (PsJsonReader *reader, JsonArray *array)
{
  PsSequences *self = ps_sequences_new ();
  guint count = ps_count_within (reader, ps_json_reader_get_root (reader), "sequences", array,
                                 PS_MAX_SEQUENCES);

  for (guint i = 0; i < count; i++)
    {
      JsonObject *object = json_array_get_object_element (array, i);
      const char *id = ps_take_id (reader, object, "id");

      if (id != NULL && ps_read_unique (reader, object, "id", id, ps_sequences_find (self, id)))
        g_ptr_array_add (self, ps_read_sequence (reader, object, id));
    }
  return self;
}

static JsonObject *
ps_write_edge (const PsEdge *edge)
{
  JsonObject *object = json_object_new ();
  const char *kind = ps_choice_find_code (ps_edge_kind_choices, edge->kind)->id;

  ps_json_put_text (object, "name", ps_edge_get_name (edge));
  if (!g_str_equal (kind, ps_edge_get_name (edge)))
    ps_json_put_text (object, "kind", kind);
  ps_json_put_text (object, "state", edge->state);
  ps_json_put_text (object, "after", edge->after);
  /* The commands' waits are written once, with the commands. */
  if (edge->held)
    json_object_set_boolean_member (object, "held", TRUE);
  else
    ps_json_put_number (object, "delay_ms", edge->delay_ms);
  ps_json_add_unknown (object, edge->unknown);
  return object;
}

static JsonObject *
ps_write_signal (const PsSignal *signal)
{
  JsonObject *object = json_object_new ();
  JsonArray *edges = json_array_new ();
  gboolean reset =
      signal->kind == PS_SIGNAL_KIND_LOGIC && g_str_equal (signal->id, PS_SIGNAL_RESET);

  ps_json_put_text (object, "id", signal->id);
  ps_json_put_text (object, "label", signal->label);
  ps_json_put_choice (object, "kind", ps_signal_kind_choices, signal->kind);
  if (signal->owner != PS_OWNER_SOURCE)
    ps_json_put_choice (object, "owner", ps_owner_choices, signal->owner);
  if (signal->starts_on)
    json_object_set_boolean_member (object, "starts_on", TRUE);
  if (signal->independent)
    json_object_set_boolean_member (object, "independent", TRUE);
  if (signal->negative)
    json_object_set_boolean_member (object, "negative", TRUE);
  /* What the id implies is left out, so that a profile from before these keys stays as it was. */
  if (signal->control != (reset ? PS_CONTROL_RESET : PS_CONTROL_NONE))
    ps_json_put_choice (object, "control", ps_control_choices, signal->control);
  if (signal->active_low != reset)
    json_object_set_boolean_member (object, "active_low", signal->active_low);
  for (guint i = 0; i < signal->edges->len; i++)
    json_array_add_object_element (edges, ps_write_edge (signal->edges->pdata[i]));
  json_object_set_array_member (object, "edges", edges);
  ps_json_add_unknown (object, signal->unknown);
  return object;
}

static JsonObject *
ps_write_interval (const PsInterval *interval)
{
  JsonObject *object = json_object_new ();

  ps_json_put_text (object, "name", interval->name);
  ps_json_put_text (object, "from", interval->from);
  ps_json_put_text (object, "to", interval->to);
  for (const PsIntervalNumber *number = ps_interval_numbers; number->key != NULL; number++)
    ps_json_put_number (object, number->key, PS_INTERVAL_NUMBER (interval, number));
  ps_json_put_number (object, "value_ms", interval->chosen_ms);
  if (interval->owner != PS_OWNER_SOURCE)
    ps_json_put_choice (object, "owner", ps_owner_choices, interval->owner);
  if (interval->confidence != PS_CONFIDENCE_STATED)
    ps_json_put_choice (object, "confidence", ps_confidence_choices, interval->confidence);
  ps_json_put_text (object, "note", interval->note);
  ps_json_add_unknown (object, interval->unknown);
  return object;
}

JsonArray *
ps_sequences_to_json (const PsSequences *self)
{
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < self->len; i++)
    {
      const PsSequence *sequence = self->pdata[i];
      JsonObject *object = json_object_new ();
      JsonArray *signals = json_array_new ();
      JsonArray *intervals = json_array_new ();

      ps_json_put_text (object, "id", sequence->id);
      ps_json_put_text (object, "title", sequence->title);
      ps_json_put_text (object, "note", sequence->note);
      ps_json_put_number (object, "pwm_frequency_hz", sequence->pwm_frequency_hz);
      for (guint j = 0; j < sequence->signals->len; j++)
        json_array_add_object_element (signals, ps_write_signal (sequence->signals->pdata[j]));
      for (guint j = 0; j < sequence->intervals->len; j++)
        json_array_add_object_element (intervals,
                                       ps_write_interval (sequence->intervals->pdata[j]));
      json_object_set_array_member (object, "signals", signals);
      json_object_set_array_member (object, "intervals", intervals);
      ps_probes_write (sequence->probes, object);
      ps_json_add_unknown (object, sequence->unknown);
      json_array_add_object_element (array, object);
    }
  return array;
}
