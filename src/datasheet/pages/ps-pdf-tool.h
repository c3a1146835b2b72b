/* Runs poppler's tools and tesseract as child processes, so that their crashes are not ours. */
#pragma once

#include <gio/gio.h>

#define PS_TOOL_TIMEOUT_MS 60000

typedef struct
{
  const char *const *argv;
  GBytes *input;
  gsize max_bytes;  /* of its output */
  guint timeout_ms; /* 0 for PS_TOOL_TIMEOUT_MS */
} PsToolCall;

gboolean ps_tool_is_installed (const char *program);
/* What it writes to its standard output, with a NUL after it. Blocks the calling thread. */
GBytes *ps_tool_run (const PsToolCall *call, GCancellable *cancellable, GError **error);
