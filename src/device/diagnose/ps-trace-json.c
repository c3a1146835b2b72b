#include "device/diagnose/ps-trace-json.h"

#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "device/eeprom/ps-chip.h"

#include <math.h>

#define RESULT_OK G_MAXUINT
#define MAX_TIME_US (24 * G_TIME_SPAN_HOUR)

/* Any failure that has no row is saved as the last. */
static const PsChoice results[] = {
  { RESULT_OK, "ok" },
  { PS_DEVICE_ERROR_ADDRESS_NAK, "address-nak" },
  { PS_DEVICE_ERROR_DATA_NAK, "data-nak" },
  { PS_DEVICE_ERROR_TIMEOUT, "timeout" },
  { PS_DEVICE_ERROR_UNPLUGGED, "unplugged" },
  { PS_DEVICE_ERROR_STUCK, "stuck" },
  { PS_DEVICE_ERROR_PERMISSION, "permission" },
  { PS_DEVICE_ERROR_BUSY, "busy" },
  { PS_DEVICE_ERROR_UNSUPPORTED, "unsupported" },
  { PS_DEVICE_ERROR_WRONG_MODE, "wrong-mode" },
  { PS_DEVICE_ERROR_REFUSED, "refused" },
  { PS_DEVICE_ERROR_PROTOCOL, "error" },
  { 0 },
};

char *
ps_failure_hide_bytes (const GError *failure, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  if (!g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_PROTOCOL))
    return g_steal_pointer (&valid);

  /* Between quotation marks of any language. */
  g_autoptr (GRegex) quoted =
      g_regex_new ("(?<=[\\p{Pi}\\p{Pf}\\p{Ps}\"])\\s?[0-9a-f]+\\s?(?=\\p{P})", 0, 0, NULL);

  return g_regex_replace_literal (quoted, valid, -1, 0, "…", 0, NULL);
}

void
ps_failure_to_json (JsonObject *object, const GError *failure)
{
  const PsChoice *result = &results[0];

  if (failure != NULL)
    result =
        failure->domain == PS_DEVICE_ERROR ? ps_choice_find_code (results, failure->code) : NULL;
  json_object_set_string_member (object, "result", result != NULL ? result->id : "error");
  if (failure != NULL && !ps_error_is_nak (failure))
    {
      g_autofree char *message = ps_failure_hide_bytes (failure, failure->message);

      json_object_set_string_member (object, "message", message);
    }
}

GError *
ps_failure_from_json (PsJsonReader *reader, JsonObject *object)
{
  ps_json_require (reader, object, "result");

  guint code = ps_json_take_choice (reader, object, "result", results, RESULT_OK);
  const char *message = ps_json_take_string (reader, object, "message");

  if (code == RESULT_OK)
    return NULL;
  return g_error_new_literal (PS_DEVICE_ERROR, (int) code,
                              message != NULL ? message : ps_choice_find_code (results, code)->id);
}

static void
set_bytes (JsonObject *object, const char *key, const GByteArray *bytes)
{
  g_autofree char *hex = ps_text_to_hex (bytes->data, bytes->len);

  if (bytes->len > 0)
    json_object_set_string_member (object, key, hex);
}

JsonArray *
ps_trace_to_json (const PsTrace *trace)
{
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < trace->len; i++)
    {
      const PsTransfer *transfer = trace->pdata[i];
      JsonObject *object = json_object_new ();

      json_object_set_int_member (object, "start_us", transfer->start_us);
      json_object_set_int_member (object, "end_us", transfer->end_us);
      if (transfer->times > 1)
        json_object_set_int_member (object, "times", transfer->times);
      if (transfer->segment != PS_NO_SEGMENT)
        json_object_set_int_member (object, "segment", transfer->segment);
      json_object_set_int_member (object, "address", transfer->address);
      set_bytes (object, "sent", transfer->sent);
      json_object_set_int_member (object, "read", (gint64) transfer->read_length);
      ps_failure_to_json (object, transfer->error);
      set_bytes (object, "received", transfer->received);
      json_array_add_object_element (array, object);
    }
  return array;
}

gint64
ps_json_take_count (PsJsonReader *reader, JsonObject *object, const char *key, gint64 max,
                    gint64 fallback)
{
  double number = ps_json_take_number (reader, object, key);

  if (isnan (number))
    return fallback;
  if (number >= 0 && number <= (double) max && number == floor (number))
    return (gint64) number;
  ps_json_reader_fail (reader, object, key, _ ("it must be a whole number from 0 to %.0f"),
                       (double) max);
  return fallback;
}

static void
take_bytes (PsJsonReader *reader, JsonObject *object, const char *key, GByteArray *bytes)
{
  const char *hex = ps_json_take_string (reader, object, key);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) parsed = hex != NULL ? ps_text_from_hex (hex, &error) : NULL;

  if (parsed != NULL)
    g_byte_array_append (bytes, g_bytes_get_data (parsed, NULL), g_bytes_get_size (parsed));
  else if (error != NULL)
    ps_json_reader_fail (reader, object, key, "%s", error->message);
}

static PsTransfer *
transfer_from_json (PsJsonReader *reader, JsonObject *object)
{
  ps_json_require (reader, object, "address");

  PsTransfer *self = ps_transfer_new (ps_json_take_count (reader, object, "address", 0x7f, 0));
  gint64 times = ps_json_take_count (reader, object, "times", G_MAXINT, 1);

  self->start_us = ps_json_take_count (reader, object, "start_us", MAX_TIME_US, 0);
  self->end_us = ps_json_take_count (reader, object, "end_us", MAX_TIME_US, self->start_us);
  self->times = MAX (times, 1);
  self->segment = (int) ps_json_take_count (reader, object, "segment", G_MAXUINT8, PS_NO_SEGMENT);
  self->read_length = ps_json_take_count (reader, object, "read", PS_CHIP_MAX_SIZE, 0);
  self->error = ps_failure_from_json (reader, object);
  take_bytes (reader, object, "sent", self->sent);
  take_bytes (reader, object, "received", self->received);

  gsize expected = self->error == NULL ? self->read_length : 0;

  if (self->received->len != expected)
    ps_json_reader_fail (reader, object, "received", _ ("it has %u bytes, and should have %zu"),
                         self->received->len, expected);
  return self;
}

PsTrace *
ps_trace_from_json (PsJsonReader *reader, JsonArray *array)
{
  PsTrace *trace = ps_trace_new ();

  for (guint i = 0; array != NULL && i < json_array_get_length (array); i++)
    g_ptr_array_add (trace, transfer_from_json (reader, json_array_get_object_element (array, i)));
  return trace;
}
