#include "capture/store/ps-ledger.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define MAX_HEAP_BYTES (1 << 19)
#define MAX_RESIDENT_BYTES (1 << 21)
#define MAX_GROWTH_BYTES (1 << 25)

PsLedger *
ps_ledger_new (gsize element_size)
{
  PsLedger *self = g_new0 (PsLedger, 1);

  self->element_size = element_size;
  self->fd = -1;
  return self;
}

static void
ps_ledger_release (PsLedger *self)
{
  if (self->fd >= 0)
    munmap (self->data, self->room_bytes);
  else
    g_free (self->data);
}

void
ps_ledger_free (PsLedger *self)
{
  ps_ledger_release (self);
  if (self->fd >= 0)
    close (self->fd);
  g_free (self);
}

/* /tmp is often memory itself, so /var/tmp comes before it. */
static int
ps_open_nameless_file (void)
{
  const char *folders[] = { g_getenv ("TMPDIR"), "/var/tmp", "/tmp" };

  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    {
      if (folders[i] == NULL || *folders[i] == '\0')
        continue;

      g_autofree char *path = g_build_filename (folders[i], "panelsmith-XXXXXX", NULL);
      int fd = g_mkstemp_full (path, O_RDWR | O_CLOEXEC, 0600);

      if (fd >= 0)
        {
          g_unlink (path);
          return fd;
        }
    }
  return -1;
}

/* The space is claimed first, because writing to a mapping on a full disk kills the process. */
static gboolean
ps_ledger_grow_on_disk (PsLedger *self, gsize room_bytes)
{
  int fd = self->fd >= 0 ? self->fd : ps_open_nameless_file ();
  guint8 *data = fd >= 0 && posix_fallocate (fd, 0, (off_t) room_bytes) == 0
                     ? mmap (NULL, room_bytes, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0)
                     : MAP_FAILED;

  if (data == MAP_FAILED)
    {
      if (fd != self->fd)
        close (fd);
      return FALSE;
    }
  if (self->fd < 0 && self->len > 0)
    memcpy (data, self->data, self->len * self->element_size);
  ps_ledger_release (self);
  self->data = data;
  self->fd = fd;
  return TRUE;
}

static void
ps_ledger_grow_in_memory (PsLedger *self, gsize room_bytes)
{
  guint8 *data = g_malloc (room_bytes);

  if (self->len > 0)
    memcpy (data, self->data, self->len * self->element_size);
  ps_ledger_release (self);
  if (self->fd >= 0)
    close (self->fd);
  self->data = data;
  self->fd = -1;
}

void
ps_ledger_append (PsLedger *self, gconstpointer elements, gsize count)
{
  gsize needed_bytes = (self->len + count) * self->element_size;

  if (count == 0)
    return;
  if (needed_bytes > self->room_bytes)
    {
      gsize room_bytes = needed_bytes + MIN (needed_bytes, MAX_GROWTH_BYTES);

      if (room_bytes <= MAX_HEAP_BYTES || !ps_ledger_grow_on_disk (self, room_bytes))
        ps_ledger_grow_in_memory (self, room_bytes = 2 * needed_bytes);
      self->room_bytes = room_bytes;
    }
  memcpy (ps_ledger_get (self, self->len, count), elements, count * self->element_size);
  self->len += count;
}

void
ps_ledger_truncate (PsLedger *self, gsize length)
{
  self->len = MIN (self->len, length);
}

gpointer
ps_ledger_get (const PsLedger *self, gsize index, gsize count)
{
  /* Dropping the pages of a shared mapping loses nothing, and leaves every address valid. */
  guint *touched_bytes = (guint *) &self->touched_bytes;

  if (self->fd >= 0
      && (guint) g_atomic_int_add (touched_bytes, count * self->element_size) > MAX_RESIDENT_BYTES)
    {
      g_atomic_int_set (touched_bytes, 0);
      madvise (self->data, self->room_bytes, MADV_DONTNEED);
    }
  return self->data + index * self->element_size;
}
