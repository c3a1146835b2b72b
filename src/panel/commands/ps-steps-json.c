#include "panel/commands/ps-steps-json.h"

#include "core/ps-i18n.h"
#include "core/ps-json-put.h"
#include "core/ps-text.h"
#include "sequence/ps-sequence.h"

/* A step has exactly one of these keys. */
static const char *const kind_keys[] = {
  [PS_STEP_WRITE] = "write",   [PS_STEP_WAIT] = "wait_ms", [PS_STEP_WAIT_FRAMES] = "wait_frames",
  [PS_STEP_PIN] = "pin",       [PS_STEP_VIDEO] = "video",  [PS_STEP_READ] = "read",
  [PS_STEP_PACKET] = "packet",
};

static const PsChoice levels[] = { { FALSE, "low", NULL }, { TRUE, "high", NULL }, { 0 } };

static void
put_packet (JsonObject *object, const PsStep *step)
{
  g_autofree char *hex = ps_text_to_hex (step->data, step->size);
  g_autofree char *type = ps_text_to_hex (&step->packet_type, 1);

  ps_json_put_text (object, kind_keys[step->kind], hex);
  if (step->packet_type != 0)
    ps_json_put_text (object, "type", type);
  else if (step->family != PS_FAMILY_DCS)
    ps_json_put_choice (object, "family", ps_family_choices, step->family);
  if (step->command_size != 1)
    ps_json_put_number (object, "command_bytes", step->command_size);
  if (step->kind == PS_STEP_READ)
    ps_json_put_number (object, "reply_bytes", step->reply_size);
}

JsonObject *
ps_step_to_json (const PsStep *self)
{
  JsonObject *object = json_object_new ();
  const char *key = kind_keys[self->kind];

  if (ps_step_is_sent (self))
    put_packet (object, self);
  else if (ps_step_is_wait (self))
    ps_json_put_number (object, key,
                        self->kind == PS_STEP_WAIT ? self->wait_ms : self->wait_frames);
  else if (self->kind == PS_STEP_VIDEO)
    json_object_set_boolean_member (object, key, self->on);
  else
    {
      ps_json_put_text (object, key, self->pin);
      ps_json_put_choice (object, "level", levels, self->on != FALSE);
    }
  ps_json_put_text (object, "note", self->note);
  if (self->line > 0)
    ps_json_put_number (object, "line", self->line);
  ps_json_add_unknown (object, self->unknown);
  return object;
}

JsonArray *
ps_steps_to_json (const PsSteps *self)
{
  JsonArray *array = json_array_sized_new (self->len);

  for (guint i = 0; i < self->len; i++)
    json_array_add_object_element (array, ps_step_to_json (self->pdata[i]));
  return array;
}

static guint
take_count (PsJsonReader *reader, JsonObject *object, const char *key, guint fallback)
{
  double number = ps_json_take_number (reader, object, key);

  if (number >= 0 && number <= G_MAXINT && number == floor (number))
    return (guint) number;
  if (!isnan (number))
    ps_json_reader_fail (reader, object, key, _ ("it must be a whole number, 0 or more"));
  return fallback;
}

static GBytes *
take_hex (PsJsonReader *reader, JsonObject *object, const char *key)
{
  const char *text = ps_json_take_string (reader, object, key);
  g_autoptr (GError) error = NULL;
  GBytes *bytes = text != NULL ? ps_text_from_hex (text, &error) : NULL;

  if (error != NULL)
    ps_json_reader_fail (reader, object, key, "%s", error->message);
  return bytes;
}

static void
take_packet (PsJsonReader *reader, JsonObject *object, PsStep *step)
{
  g_autoptr (GBytes) bytes = take_hex (reader, object, kind_keys[step->kind]);
  g_autoptr (GBytes) type = take_hex (reader, object, "type");

  if (bytes != NULL)
    ps_step_append_bytes (step, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  if (type != NULL && g_bytes_get_size (type) == 1)
    step->packet_type = *(const guint8 *) g_bytes_get_data (type, NULL);
  else if (type != NULL)
    ps_json_reader_fail (reader, object, "type", _ ("it must be two hex digits"));
  ps_packet_type_classify (step->packet_type, &step->family);
  if (step->packet_type == 0)
    step->family = ps_json_take_choice (reader, object, "family", ps_family_choices, PS_FAMILY_DCS);
  else if (ps_json_take_choice (reader, object, "family", ps_family_choices, step->family)
           != step->family)
    ps_json_reader_fail (reader, object, "family", _ ("the packet type is of the other family"));
  step->command_size = take_count (reader, object, "command_bytes", 1);
  if (step->kind == PS_STEP_READ)
    step->reply_size = take_count (reader, object, "reply_bytes", 1);
}

/* NULL if the object is no step. */
static PsStep *
take_step (PsJsonReader *reader, JsonObject *object)
{
  guint found = 0;
  PsStepKind kind = PS_STEP_WRITE;

  for (guint i = 0; i < G_N_ELEMENTS (kind_keys); i++)
    if (json_object_has_member (object, kind_keys[i]))
      {
        kind = i;
        found++;
      }
  if (found != 1)
    {
      ps_json_reader_fail (reader, object, "write",
                           _ ("a step has exactly one of “write”, “wait_ms”, “wait_frames”, “pin”, "
                              "“video”, “read” and “packet”"));
      return NULL;
    }

  PsStep *step = ps_step_new (kind);
  const char *key = kind_keys[kind];
  g_autoptr (GError) error = NULL;

  ps_json_require (reader, object, key);
  if (ps_step_is_sent (step))
    take_packet (reader, object, step);
  else if (kind == PS_STEP_WAIT)
    step->wait_ms = ps_sequence_round_ms (ps_json_take_number (reader, object, key));
  else if (kind == PS_STEP_WAIT_FRAMES)
    step->wait_frames = ps_json_take_number (reader, object, key);
  else if (kind == PS_STEP_VIDEO)
    step->on = ps_json_take_flag (reader, object, key, TRUE);
  else
    {
      step->pin = g_strdup (ps_json_take_string (reader, object, key));
      ps_json_require (reader, object, "level");
      step->on = (gboolean) ps_json_take_choice (reader, object, "level", levels, FALSE);
    }

  const char *note = ps_json_take_string (reader, object, "note");

  if (note != NULL && g_utf8_strlen (note, -1) > PS_STEP_MAX_NOTE)
    ps_json_reader_fail (reader, object, "note", _ ("The text is longer than %d characters"),
                         PS_STEP_MAX_NOTE);
  ps_step_set_note (step, note);
  step->line = take_count (reader, object, "line", 0);
  step->unknown = json_object_get_size (object) > 0 ? json_object_ref (object) : NULL;
  if (!ps_step_check (step, &error))
    ps_json_reader_fail (reader, object, key, "%s", error->message);
  return step;
}

PsSteps *
ps_steps_take_json (PsJsonReader *reader, JsonObject *object, const char *key)
{
  JsonArray *array = ps_json_take_array (reader, object, key, JSON_NODE_OBJECT);
  PsSteps *steps = ps_steps_new ();
  g_autoptr (GError) error = NULL;

  for (guint i = 0; array != NULL && i < json_array_get_length (array); i++)
    {
      PsStep *step = take_step (reader, json_array_get_object_element (array, i));

      if (step != NULL)
        g_ptr_array_add (steps, step);
    }
  if (ps_steps_check (steps, &error) && ps_json_reader_finish (reader, NULL))
    return steps;
  if (error != NULL)
    ps_json_reader_fail (reader, object, key, "%s", error->message);
  g_ptr_array_set_size (steps, 0);
  return steps;
}
