#include "core/ps-json-put.h"

#include <math.h>

void
ps_json_put_text (JsonObject *object, const char *key, const char *text)
{
  if (text != NULL)
    json_object_set_string_member (object, key, text);
}

void
ps_json_put_number (JsonObject *object, const char *key, double number)
{
  if (!isnan (number))
    json_object_set_double_member (object, key, number);
}

void
ps_json_put_choice (JsonObject *object, const char *key, const PsChoice *choices, guint code)
{
  ps_json_put_text (object, key, ps_choice_find_code (choices, code)->id);
}

JsonArray *
ps_json_array_from_texts (const GPtrArray *texts)
{
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < texts->len; i++)
    json_array_add_string_element (array, texts->pdata[i]);
  return array;
}
