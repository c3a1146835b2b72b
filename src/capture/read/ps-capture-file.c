#include "capture/read/ps-capture-source.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define HEAD_BYTES 512

static gboolean
ps_capture_read_text (PsCaptureSource *source, const guint8 *head, gsize head_size, GError **error)
{
  g_autoptr (PsLines) lines = ps_lines_new (source, head, head_size);
  g_autoptr (GError) failure = NULL;
  const char *line = NULL;

  /* sigrok-cli writes its META lines into whatever it prints. */
  while ((line = ps_lines_next (lines, &failure)) != NULL)
    {
      line += strspn (line, " \t");
      if (*line == '\0' || g_str_has_prefix (line, "META "))
        continue;
      ps_lines_repeat (lines);
      if (*line == '$')
        return ps_capture_read_vcd (source, lines, error);
      if (g_str_has_prefix (line, "Title:") && ps_capture_is_spice_raw (lines))
        return ps_capture_read_spice_raw (source, lines, error);
      return ps_capture_read_csv (source, lines, error);
    }

  if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  else
    g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                         _ ("The file is empty. Save the capture again"));
  return FALSE;
}

static gboolean
ps_capture_read_source (PsCaptureSource *source, GError **error)
{
  PsCapture *capture = source->capture;
  guint first = capture->channels->len;
  guint8 head[HEAD_BYTES];
  gsize size = 0;
  gboolean any = FALSE;

  if (!g_input_stream_read_all (source->stream, head, sizeof head, &size, source->cancellable,
                                error))
    return FALSE;
  source->position = (goffset) size;
  if (size >= 4 && memcmp (head, "PK\3\4", 4) == 0
          ? !ps_capture_read_sigrok (source, head, size, error)
          : !ps_capture_read_text (source, head, size, error))
    return FALSE;

  for (guint i = first; i < capture->channels->len; i++)
    {
      PsChannel *channel = capture->channels->pdata[i];

      ps_channel_finish (channel);
      any = any || channel->sample_count > 0;
    }
  if (!any)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED,
                           _ ("The capture holds no samples. Save it again from the instrument"));
      return FALSE;
    }

  if (capture->format == NULL)
    capture->format = g_strdup (source->format);
  return TRUE;
}

static gboolean
ps_capture_read_path (PsCaptureSource *source, const char *path, GError **error)
{
  gboolean piped = g_str_equal (path, "-");
  int fd = piped ? STDIN_FILENO : open (path, O_RDONLY | O_CLOEXEC);
  struct stat status = { 0 };

  if (fd < 0)
    {
      int code = errno;

      g_set_error_literal (error, G_FILE_ERROR, g_file_error_from_errno (code), g_strerror (code));
      return FALSE;
    }

  g_autoptr (GInputStream) stream = g_unix_input_stream_new (fd, !piped);

  if (fstat (fd, &status) == 0 && S_ISDIR (status.st_mode))
    {
      g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_ISDIR,
                           _ ("This is a folder. Name the capture files in it"));
      return FALSE;
    }
  source->stream = stream;
  source->size = S_ISREG (status.st_mode) ? status.st_size : 0;
  return ps_capture_read_source (source, error);
}

/* Files that share no moment cannot be channels of one recording. */
static gboolean
ps_capture_check_overlap (const PsCapture *capture, guint first_new, GError **error)
{
  double start_s[2] = { INFINITY, INFINITY };
  double end_s[2] = { -INFINITY, -INFINITY };

  for (guint i = 0; i < capture->channels->len; i++)
    {
      const PsChannel *channel = capture->channels->pdata[i];
      guint side = i >= first_new;

      if (channel->sample_count == 0)
        continue;
      start_s[side] = MIN (start_s[side], ps_channel_get_start_s (channel));
      end_s[side] = MAX (end_s[side], ps_channel_get_end_s (channel));
    }

  if (first_new == 0 || MAX (start_s[0], start_s[1]) <= MIN (end_s[0], end_s[1]))
    return TRUE;
  g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("Its times do not overlap those of the files before it. Give only the "
                          "files of one recording"));
  return FALSE;
}

PsCapture *
ps_capture_read_files (const char *const *paths, PsCaptureProgress progress, gpointer user_data,
                       GCancellable *cancellable, GError **error)
{
  g_autoptr (PsCapture) capture = ps_capture_new ();
  guint count = g_strv_length ((char **) paths);
  PsCaptureSource source = {
    .cancellable = cancellable,
    .capture = capture,
    .progress = progress,
    .progress_data = user_data,
    .progress_share = 1.0 / MAX (count, 1),
  };

  for (guint i = 0; i < count; i++)
    {
      guint first_new = capture->channels->len;

      source.progress_start = i * source.progress_share;
      if (!ps_capture_read_path (&source, paths[i], error)
          || !ps_capture_check_overlap (capture, first_new, error))
        {
          ps_file_prefix_error (error, paths[i]);
          return NULL;
        }
    }
  return ps_capture_finish (capture, error) ? g_steal_pointer (&capture) : NULL;
}

PsCapture *
ps_capture_read_bytes (GBytes *bytes, GError **error)
{
  g_autoptr (PsCapture) capture = ps_capture_new ();
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (bytes);
  PsCaptureSource source = { stream, .capture = capture,
                             .size = (goffset) g_bytes_get_size (bytes) };

  if (!ps_capture_read_source (&source, error) || !ps_capture_finish (capture, error))
    return NULL;
  return g_steal_pointer (&capture);
}
