/* One file on its way into a capture: its bytes or its lines, with progress and cancellation. */
#pragma once

#include "capture/read/ps-capture-file.h"
#include "capture/read/ps-capture-number.h"

#define PS_CAPTURE_MAX_LINE_BYTES (1 << 20)

typedef struct
{
  GInputStream *stream;
  GCancellable *cancellable;
  PsCapture *capture;
  const char *format; /* set by the reader; translated */

  /* Times of day count from the first one in any of the files. */
  gboolean has_origin;
  PsTimestamp origin;

  /* This file is the part of all the work from progress_start, of the length progress_share. */
  PsCaptureProgress progress;
  gpointer progress_data;
  double progress_start;
  double progress_share;
  int percent;
  goffset size; /* 0 if unknown */
  goffset position;
} PsCaptureSource;

/* FALSE if the reading has been cancelled. */
gboolean ps_capture_source_report (PsCaptureSource *self, double fraction, GError **error);

/* Text in any encoding that ps-text.h knows, with any line ends. */
typedef struct PsLines PsLines;

/* @head holds the bytes that were already read from the source. */
PsLines *ps_lines_new (PsCaptureSource *source, const guint8 *head, gsize head_size);
void ps_lines_free (PsLines *self);
/* The next line, which the caller may change until the next call. NULL at the end, and on an
 * error. Its bytes may be in a legacy code page: see ps_lines_decode. */
char *ps_lines_next (PsLines *self, GError **error);
/* Makes the next call give the same line again. */
void ps_lines_repeat (PsLines *self);
/* Copies of up to @count lines that the next calls will give: fewer if they are long. Call it
 * before the first of them, or after ps_lines_repeat. */
GPtrArray *ps_lines_peek (PsLines *self, guint count, GError **error);
guint64 ps_lines_get_number (const PsLines *self);
/* Sets a PS_ERROR_MALFORMED that names the current line, and returns FALSE. */
gboolean ps_lines_fail (const PsLines *self, GError **error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Part of a line as valid UTF-8. */
char *ps_lines_decode (const char *text);
/* The same, shortened for a message. */
char *ps_lines_quote (const char *text);

gboolean ps_capture_read_sigrok (PsCaptureSource *source, const guint8 *head, gsize head_size,
                                 GError **error);
gboolean ps_capture_read_vcd (PsCaptureSource *source, PsLines *lines, GError **error);
/* Looks at the lines that come next, and leaves them there. */
gboolean ps_capture_is_spice_raw (PsLines *lines);
gboolean ps_capture_read_spice_raw (PsCaptureSource *source, PsLines *lines, GError **error);
gboolean ps_capture_read_csv (PsCaptureSource *source, PsLines *lines, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsLines, ps_lines_free)
