#include "datasheet/ps-pdf.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <errno.h>
#include <gio/gunixoutputstream.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAGIC "%PDF-"
/* Readers accept this much of anything before it. */
#define MAGIC_REACH 1024
#define POLL_MS 20

typedef int MemoryFile;

G_DEFINE_AUTO_CLEANUP_FREE_FUNC (MemoryFile, close, -1)

gboolean
ps_pdf_sniff (GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *magic =
      size > 0 ? memmem (data, MIN (size, MAGIC_REACH), MAGIC, strlen (MAGIC)) : NULL;

  return magic != NULL && (magic == data || magic[-1] == '\n' || !g_ascii_isprint (magic[-1]));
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

  return g_bytes_new_take (data, MAX (count, 0));
}

static gboolean
wait_for_child (GSubprocess *child, int output, guint timeout_ms, gsize max_bytes,
                GCancellable *cancellable, GError **error)
{
  gint64 deadline = g_get_monotonic_time () + timeout_ms * G_TIME_SPAN_MILLISECOND;

  /* GLib reaps the child on a thread of its own, and then forgets its identifier. */
  for (gboolean running = TRUE; running;)
    {
      running = g_subprocess_get_identifier (child) != NULL;
      if (get_size (output) > max_bytes)
        g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                     _ ("This PDF has over %zu MiB of text, far more than a panel’s datasheet. "
                        "Save the pages about the panel as a PDF of their own"),
                     max_bytes >> 20);
      else if (running && g_get_monotonic_time () > deadline)
        g_set_error (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
                     _ ("pdftotext did not finish with this PDF in %.3g s. Copy the text from a "
                        "PDF viewer and paste it instead"),
                     timeout_ms / 1000.0);
      else if (!g_cancellable_set_error_if_cancelled (cancellable, error))
        {
          g_usleep (running ? POLL_MS * 1000 : 0);
          continue;
        }

      g_subprocess_force_exit (child);
      g_subprocess_wait (child, NULL, NULL);
      return FALSE;
    }
  return g_subprocess_wait (child, NULL, error);
}

static void
explain_failure (int messages, GError **error)
{
  g_autoptr (GBytes) bytes = read_back (messages, 4096);
  gsize size = 0;
  const char *text = g_bytes_get_data (bytes, &size);
  gboolean locked = size > 0 && memmem (text, size, "password", strlen ("password")) != NULL;

  g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED,
                       locked ? _ ("This PDF is locked with a password. Open it in a PDF viewer "
                                   "and save a copy without one")
                              : _ ("pdftotext cannot read this PDF. It may be damaged or cut "
                                   "short: download it again"));
}

GBytes *
ps_pdf_extract_text (GBytes *pdf, guint timeout_ms, gsize max_bytes, GCancellable *cancellable,
                     GError **error)
{
  g_autofree char *program = g_find_program_in_path ("pdftotext");

  if (program == NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                           _ ("Reading a PDF needs the program pdftotext. Install the package "
                              "poppler-utils, or paste the datasheet’s text instead"));
      return NULL;
    }

  g_auto (MemoryFile) input = open_memory_file (pdf, error);
  g_auto (MemoryFile) output = input < 0 ? -1 : open_memory_file (NULL, error);
  g_auto (MemoryFile) messages = output < 0 ? -1 : open_memory_file (NULL, error);

  if (messages < 0)
    return NULL;

  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_NONE);

  g_subprocess_launcher_take_stdin_fd (launcher, dup (input));
  g_subprocess_launcher_take_stdout_fd (launcher, dup (output));
  g_subprocess_launcher_take_stderr_fd (launcher, dup (messages));

  g_autoptr (GSubprocess) child = g_subprocess_launcher_spawn (launcher, error, program, "-layout",
                                                               "-enc", "UTF-8", "-", "-", NULL);

  if (child == NULL || !wait_for_child (child, output, timeout_ms, max_bytes, cancellable, error))
    return NULL;
  if (!g_subprocess_get_successful (child))
    {
      explain_failure (messages, error);
      return NULL;
    }
  return read_back (output, max_bytes);
}
