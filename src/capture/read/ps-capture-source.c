#include "capture/read/ps-capture-source.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

#include <errno.h>
#include <string.h>

#define CHUNK_BYTES (1 << 16)
/* A chunk of UTF-16 grows by half at most. */
#define BUFFER_BYTES (PS_CAPTURE_MAX_LINE_BYTES + 2 * CHUNK_BYTES)
#define PEEK_BYTES (1 << 17)
#define QUOTED_CHARACTERS 40
#define DOS_END_OF_FILE '\x1a'

struct PsLines
{
  PsCaptureSource *source;
  GIConv converter; /* NULL for UTF-8 */
  char raw[CHUNK_BYTES];
  gsize raw_size;
  gboolean at_end;
  guint returns; /* carriage returns that came last, and may belong to a line feed */

  char *buffer;
  char *next;
  char *end;
  char *line;
  gboolean repeat;
  guint64 number;
};

gboolean
ps_capture_source_report (PsCaptureSource *self, double fraction, GError **error)
{
  double whole = self->progress_start + self->progress_share * CLAMP (fraction, 0, 1);

  if (self->progress != NULL && (int) (whole * 100) > self->percent)
    {
      self->percent = (int) (whole * 100);
      self->progress (whole, self->progress_data);
    }
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

PsLines *
ps_lines_new (PsCaptureSource *source, const guint8 *head, gsize head_size)
{
  PsLines *self = g_new0 (PsLines, 1);
  gsize mark_size = 0;
  const char *encoding = ps_text_detect_encoding (head, head_size, &mark_size);

  g_assert (head_size < CHUNK_BYTES);
  self->source = source;
  self->converter = g_str_equal (encoding, "UTF-8") ? NULL : g_iconv_open ("UTF-8", encoding);
  self->raw_size = head_size - mark_size;
  memcpy (self->raw, head + mark_size, self->raw_size);
  self->buffer = self->next = self->end = g_malloc (BUFFER_BYTES + 1);
  return self;
}

void
ps_lines_free (PsLines *self)
{
  if (self->converter != NULL)
    g_iconv_close (self->converter);
  g_free (self->buffer);
  g_free (self);
}

/* Leaves one line feed for each of LF, CR, CR LF and CR CR LF. Returns the new end. */
static char *
ps_lines_unify_ends (PsLines *self, char *start, char *end)
{
  char *out = self->returns > 0 ? start : memchr (start, '\r', end - start);

  if (out == NULL)
    return end;
  for (const char *in = out; in < end; in++)
    {
      if (*in == '\r' && self->returns++ == 0)
        *out++ = '\n';
      else if (*in != '\r')
        {
          if (*in != '\n' || self->returns == 0)
            *out++ = *in;
          self->returns = 0;
        }
    }
  return out;
}

static gboolean
ps_lines_convert (PsLines *self, GError **error)
{
  char *in = self->raw;
  char *out = self->end;
  gsize room = self->buffer + BUFFER_BYTES - out;

  if (self->converter == NULL)
    {
      memcpy (out, in, self->raw_size);
      out += self->raw_size;
      self->raw_size = 0;
    }
  else if (g_iconv (self->converter, &in, &self->raw_size, &out, &room) == (gsize) -1
           && (errno != EINVAL || self->at_end))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED,
                           _ ("The text’s encoding is damaged. Save the capture again"));
      return FALSE;
    }
  memmove (self->raw, in, self->raw_size);
  self->end = ps_lines_unify_ends (self, self->end, out);
  return TRUE;
}

static gboolean
ps_lines_fill (PsLines *self, GError **error)
{
  PsCaptureSource *source = self->source;
  gsize pending = self->end - self->next;

  if (pending > PS_CAPTURE_MAX_LINE_BYTES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("Line %lu is longer than 1 MB, so this is not a capture"),
                   (gulong) self->number + 1);
      return FALSE;
    }
  memmove (self->buffer, self->next, pending);
  self->next = self->buffer;
  self->end = self->buffer + pending;

  gssize size = g_input_stream_read (source->stream, self->raw + self->raw_size,
                                     CHUNK_BYTES - self->raw_size, source->cancellable, error);

  if (size < 0)
    return FALSE;
  self->at_end = size == 0;
  self->raw_size += size;
  source->position += size;
  return ps_lines_convert (self, error)
         && ps_capture_source_report (
             source, source->size > 0 ? (double) source->position / (double) source->size : 0,
             error);
}

char *
ps_lines_next (PsLines *self, GError **error)
{
  char *stop = NULL;

  if (self->repeat)
    {
      self->repeat = FALSE;
      return self->line;
    }

  while ((stop = memchr (self->next, '\n', self->end - self->next)) == NULL && !self->at_end)
    if (!ps_lines_fill (self, error))
      return NULL;

  self->line = self->next;
  self->next = stop != NULL ? stop + 1 : self->end;
  if (stop == NULL)
    {
      stop = self->end;
      while (stop > self->line && (stop[-1] == '\0' || stop[-1] == DOS_END_OF_FILE))
        stop--;
      if (stop == self->line)
        return NULL;
    }

  self->number++;
  if (memchr (self->line, '\0', stop - self->line) != NULL)
    {
      ps_lines_fail (self, error, "%s",
                     _ ("this is binary data. Save the capture as CSV, VCD or a sigrok session"));
      return NULL;
    }
  *stop = '\0';
  return self->line;
}

void
ps_lines_repeat (PsLines *self)
{
  self->repeat = TRUE;
}

GPtrArray *
ps_lines_peek (PsLines *self, guint count, GError **error)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);

  /* The buffer is about to move, so the line to repeat goes back among those to come. */
  if (self->repeat)
    {
      char *stop = self->line + strlen (self->line);

      *stop = '\n';
      self->end = self->at_end && self->next == self->end ? stop : self->end;
      self->next = self->line;
      self->number--;
      self->repeat = FALSE;
    }
  while (!self->at_end && self->end - self->next < PEEK_BYTES)
    if (!ps_lines_fill (self, error))
      return NULL;

  for (const char *at = self->next; at < self->end && lines->len < count;)
    {
      const char *stop = memchr (at, '\n', self->end - at);

      if (stop == NULL && !self->at_end)
        break;
      stop = stop != NULL ? stop : self->end;
      g_ptr_array_add (lines, g_strndup (at, stop - at));
      at = stop + 1;
    }
  return g_steal_pointer (&lines);
}

guint64
ps_lines_get_number (const PsLines *self)
{
  return self->number;
}

gboolean
ps_lines_fail (const PsLines *self, GError **error, const char *format, ...)
{
  va_list args;

  va_start (args, format);

  g_autofree char *reason = g_strdup_vprintf (format, args);

  va_end (args);
  g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("line %lu: %s"), (gulong) self->number,
               reason);
  return FALSE;
}

char *
ps_lines_decode (const char *text)
{
  if (g_utf8_validate (text, -1, NULL))
    return g_strdup (text);

  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  char *decoded = ps_text_decode (bytes, NULL);

  return decoded != NULL ? decoded : g_utf8_make_valid (text, -1);
}

char *
ps_lines_quote (const char *text)
{
  g_autofree char *decoded = g_strstrip (ps_lines_decode (text));

  if (g_utf8_strlen (decoded, -1) <= QUOTED_CHARACTERS)
    return g_steal_pointer (&decoded);
  *g_utf8_offset_to_pointer (decoded, QUOTED_CHARACTERS) = '\0';
  return g_strconcat (decoded, "…", NULL);
}
