/* A diagnosis as a file that can be sent to others: JSON, without any serial number. */
#pragma once

#include "core/ps-json.h"
#include "device/diagnose/ps-diagnosis.h"

/* The report without its trace. */
JsonObject *ps_diagnosis_to_json (const PsDiagnosis *self);
char *ps_diagnosis_format_report (const PsDiagnosis *self);
gboolean ps_diagnosis_save (const PsDiagnosis *self, const char *path, GError **error);

/* Makes the diagnosis again from the trace in a report. @changes receives a line for each finding
 * that comes out otherwise than the report has it. */
PsDiagnosis *ps_diagnosis_replay (GBytes *report, GStrv *changes, GError **error);
PsDiagnosis *ps_diagnosis_replay_file (const char *path, GStrv *changes, GError **error);
