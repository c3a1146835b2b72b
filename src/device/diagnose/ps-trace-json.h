/* A trace as it is saved. Nothing here takes serial numbers out: redact the trace first. */
#pragma once

#include "core/ps-json.h"
#include "device/diagnose/ps-trace.h"

JsonArray *ps_trace_to_json (const PsTrace *trace);
/* @array may be NULL. A flaw fails @reader. */
PsTrace *ps_trace_from_json (PsJsonReader *reader, JsonArray *array);

/* Sets the members "result" and, unless it is a NAK, "message". @failure may be NULL. */
void ps_failure_to_json (JsonObject *object, const GError *failure);
GError *ps_failure_from_json (PsJsonReader *reader, JsonObject *object);
/* @text without the bytes that a driver quotes when it fails with @failure, which may be NULL. */
char *ps_failure_hide_bytes (const GError *failure, const char *text);

/* A whole number from 0 to @max, or @fallback if it is missing. */
gint64 ps_json_take_count (PsJsonReader *reader, JsonObject *object, const char *key, gint64 max,
                           gint64 fallback);
