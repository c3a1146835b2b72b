/* What the commands for an EDID's jobs share. */
#pragma once

#include "cli/edid/ps-edid-cli.h"
#include "edid/jobs/ps-job-report.h"

typedef struct
{
  /* Adds the job's state to @object, and gives it in words. */
  char *(*describe) (const PsEdid *edid, JsonObject *object);
  /* Takes one word of the command line. @value is NULL unless it was written as NAME=VALUE. */
  gboolean (*take) (const PsEdid *edid, const char *name, const char *value, GError **error);
  void (*read) (const PsEdid *edid);
  PsJobReport *(*apply) (PsEdid *edid, GError **error);
} PsJobCommand;

extern const GOptionEntry ps_job_options[];

/* With FILE alone it prints the job's state. With further words it applies them and saves. */
PsExit ps_job_cli_run (const PsJobCommand *command, char **arguments, GError **error);
/* Says that @name is none of the @known words, and returns FALSE. */
gboolean ps_job_cli_refuse (const char *name, const char *known, GError **error);
/* A whole number, in decimal or after "0x". */
gboolean ps_job_cli_parse_count (const char *text, guint most, guint *count, GError **error);
/* To standard error. */
void ps_job_report_print (const PsJobReport *report);
void ps_job_report_put_json (const PsJobReport *report, JsonObject *object);
