/* Steps as a profile stores them, and as the command line prints them. */
#pragma once

#include "panel/commands/ps-steps.h"

JsonObject *ps_step_to_json (const PsStep *self);
JsonArray *ps_steps_to_json (const PsSteps *self);
/* Takes the list @key out of @object. It is empty if it is missing; a flaw fails the reader. */
PsSteps *ps_steps_take_json (PsJsonReader *reader, JsonObject *object, const char *key);
