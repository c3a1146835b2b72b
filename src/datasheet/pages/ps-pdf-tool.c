#include "datasheet/pages/ps-pdf-tool.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixoutputstream.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define POLL_US 2000

typedef int MemoryFile;

G_DEFINE_AUTO_CLEANUP_FREE_FUNC (MemoryFile, close, -1)

gboolean
ps_tool_is_installed (const char *program)
{
  g_autofree char *path = g_find_program_in_path (program);

  return path != NULL;
}

/* Files, unlike pipes, cannot stall us or raise SIGPIPE when the child stops reading. */
static int
open_memory_file (GBytes *contents, GError **error)
{
  int fd = memfd_create ("panelsmith-pdf", MFD_CLOEXEC);

  if (fd < 0)
    {
      g_set_error (error, G_IO_ERROR, g_io_error_from_errno (errno),
                   _ ("Could not make a temporary file: %s"), g_strerror (errno));
      return -1;
    }
  if (contents == NULL)
    return fd;

  g_autoptr (GOutputStream) stream = g_unix_output_stream_new (fd, FALSE);

  if (!g_output_stream_write_all (stream, g_bytes_get_data (contents, NULL),
                                  g_bytes_get_size (contents), NULL, NULL, error))
    {
      close (fd);
      return -1;
    }
  lseek (fd, 0, SEEK_SET);
  return fd;
}

static gsize
get_size (int fd)
{
  struct stat status;

  return fstat (fd, &status) == 0 ? (gsize) status.st_size : 0;
}

static GBytes *
read_back (int fd, gsize max_bytes)
{
  gsize size = MIN (get_size (fd), max_bytes);
  char *data = g_malloc (size + 1);
  gssize count = pread (fd, data, size, 0);

  data[MAX (count, 0)] = '\0';
  return g_bytes_new_take (data, MAX (count, 0));
}

static gboolean
wait_for_child (const PsToolCall *call, GSubprocess *child, int output, GCancellable *cancellable,
                GError **error)
{
  guint timeout_ms = call->timeout_ms > 0 ? call->timeout_ms : PS_TOOL_TIMEOUT_MS;
  gint64 deadline = g_get_monotonic_time () + timeout_ms * G_TIME_SPAN_MILLISECOND;

  /* GLib reaps the child on a thread of its own, and then forgets its identifier. */
  for (gboolean running = TRUE; running;)
    {
      running = g_subprocess_get_identifier (child) != NULL;
      if (get_size (output) > call->max_bytes)
        g_set_error_literal (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                             _ ("This PDF holds far more than a panel’s datasheet. Save the pages "
                                "about the panel as a PDF of their own"));
      else if (running && g_get_monotonic_time () > deadline)
        g_set_error (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
                     _ ("%s did not finish with this PDF in %.3g s. Copy the text from a PDF "
                        "viewer and paste it instead"),
                     call->argv[0], timeout_ms / 1000.0);
      else if (!g_cancellable_set_error_if_cancelled (cancellable, error))
        {
          g_usleep (running ? POLL_US : 0);
          continue;
        }

      g_subprocess_force_exit (child);
      g_subprocess_wait (child, NULL, NULL);
      return FALSE;
    }
  return g_subprocess_wait (child, NULL, error);
}

static gboolean
is_poppler (const PsToolCall *call)
{
  return g_str_has_prefix (call->argv[0], "pdf");
}

static void
explain_failure (const PsToolCall *call, int messages, GError **error)
{
  g_autoptr (GBytes) bytes = read_back (messages, 4096);
  g_autofree char *text =
      g_utf8_make_valid (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));

  text[strcspn (text, "\n")] = '\0';
  if (!is_poppler (call))
    g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("%s failed: %s"), call->argv[0], text);
  else if (memmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), "password",
                   strlen ("password"))
           != NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED,
                         _ ("This PDF is locked with a password. Open it in a PDF viewer and save "
                            "a copy without one"));
  else
    g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
                 _ ("%s cannot read this PDF. It may be damaged or cut short: download it again"),
                 call->argv[0]);
}

GBytes *
ps_tool_run (const PsToolCall *call, GCancellable *cancellable, GError **error)
{
  if (!ps_tool_is_installed (call->argv[0]))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                   _ ("Reading this PDF needs the program %s. Install the package %s, or paste the "
                      "datasheet’s text instead"),
                   call->argv[0], is_poppler (call) ? "poppler-utils" : "tesseract-ocr");
      return NULL;
    }

  g_auto (MemoryFile) input = open_memory_file (call->input, error);
  g_auto (MemoryFile) output = input < 0 ? -1 : open_memory_file (NULL, error);
  g_auto (MemoryFile) messages = output < 0 ? -1 : open_memory_file (NULL, error);

  if (messages < 0)
    return NULL;

  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_NONE);

  /* Pages are recognized side by side, and tesseract's own threads only get in each other's way. */
  g_subprocess_launcher_setenv (launcher, "OMP_THREAD_LIMIT", "1", TRUE);
  g_subprocess_launcher_take_stdin_fd (launcher, fcntl (input, F_DUPFD_CLOEXEC, 0));
  g_subprocess_launcher_take_stdout_fd (launcher, fcntl (output, F_DUPFD_CLOEXEC, 0));
  g_subprocess_launcher_take_stderr_fd (launcher, fcntl (messages, F_DUPFD_CLOEXEC, 0));

  g_autoptr (GSubprocess) child = g_subprocess_launcher_spawnv (launcher, call->argv, error);

  if (child == NULL || !wait_for_child (call, child, output, cancellable, error))
    return NULL;
  if (!g_subprocess_get_successful (child))
    {
      explain_failure (call, messages, error);
      return NULL;
    }
  return read_back (output, call->max_bytes);
}
