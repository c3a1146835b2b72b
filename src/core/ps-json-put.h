/* Adds members to an object that is being written. Whatever is unknown is left out. */
#pragma once

#include "core/ps-json.h"

void ps_json_put_text (JsonObject *object, const char *key, const char *text);
void ps_json_put_number (JsonObject *object, const char *key, double number);
void ps_json_put_choice (JsonObject *object, const char *key, const PsChoice *choices, guint code);

JsonArray *ps_json_array_from_texts (const GPtrArray *texts);
