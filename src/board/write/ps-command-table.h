/* A list's commands as most targets hold them: each with the whole milliseconds to wait after it.
 */
#pragma once

#include "board/write/ps-power-steps.h"

typedef struct
{
  const PsStep *command;
  guint index; /* among the power steps */
  guint wait_ms;
} PsCommandRow;

typedef struct
{
  PsStepList list;
  GArray *rows;  /* PsCommandRow */
  guint lead_ms; /* what the profile's own list waits before its first command */
  guint rounded; /* how many waits were no whole number of milliseconds */
} PsCommandTable;

/* What a target's table can hold. */
typedef struct
{
  gsize max_size;             /* of a command with its parameters */
  guint max_command_size;     /* 0 where only the bytes in their order matter */
  gboolean takes_generic;     /* DSI's generic writes */
  gboolean takes_compression; /* DSI's packets 07 and 0A */
} PsTableLimits;

/* The last row takes the wait that follows it and, where a limit needs them, the further ones
 * before the power step @until. Refuses a read, a pin that moves between two commands, and what is
 * past @limits. */
PsCommandTable *ps_command_table_new (const PsExporter *exporter, const PsPowerSteps *steps,
                                      PsStepList list, guint until, const PsTableLimits *limits,
                                      GError **error);
void ps_command_table_free (PsCommandTable *self);
PsCommandRow *ps_command_table_get (const PsCommandTable *self, guint row);
/* Says so if waits were rounded up, or counted in frames at a rate that is not known. */
void ps_command_table_comment (const PsCommandTable *self, PsExporter *exporter, guint indent);
void ps_exporter_comment_frames (PsExporter *self, guint indent, PsStepList list);

/* Refuses an export for one of the profile's steps, and returns FALSE. @reason is translated. */
gboolean ps_exporter_refuse_step (const PsExporter *self, PsStepList list, const PsStep *step,
                                  const char *reason, GError **error);

typedef struct
{
  const char *prefix; /* of each byte's two hex digits */
  const char *separator;
  const char *line_break; /* stands for the separator where a line is full */
  guint per_line;
} PsByteStyle;

void ps_exporter_print_bytes (PsExporter *self, const guint8 *data, gsize size,
                              const PsByteStyle *style);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsCommandTable, ps_command_table_free)
