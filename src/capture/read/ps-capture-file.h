/* Reads the files of logic analysers and oscilloscopes: sigrok sessions, VCD and CSV. Each is read
 * once, as a stream, and recognised by its contents. */
#pragma once

#include "capture/measure/ps-capture.h"

#include <gio/gio.h>

/* The most that a sigrok session may unpack to. */
#define PS_CAPTURE_MAX_UNPACKED_BYTES (G_GUINT64_CONSTANT (4) << 30)

/* Called in the reading thread, at most once for each percent. */
typedef void (*PsCaptureProgress) (double fraction, gpointer user_data);

/* Several @paths are the channels of one recording, on one time base. A path may be "-" for
 * standard input. Errors name the file and the line. @progress and @cancellable may be NULL. */
PsCapture *ps_capture_read_files (const char *const *paths, PsCaptureProgress progress,
                                  gpointer user_data, GCancellable *cancellable, GError **error);
PsCapture *ps_capture_read_bytes (GBytes *bytes, GError **error);
