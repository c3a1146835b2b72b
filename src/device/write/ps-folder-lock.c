#include "device/write/ps-folder-lock.h"

#include "core/ps-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

struct PsFolderLock
{
  int fd;
};

PsFolderLock *
ps_folder_lock_take (const char *folder, GError **error)
{
  if (!ps_file_make_folder (folder, error))
    return NULL;

  PsFolderLock *self = g_new0 (PsFolderLock, 1);

  /* A file system without locks is no reason to stop a bench. */
  self->fd = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
  while (self->fd >= 0 && flock (self->fd, LOCK_EX) != 0 && errno == EINTR)
    continue;
  return self;
}

void
ps_folder_lock_release (PsFolderLock *self)
{
  if (self->fd >= 0)
    close (self->fd);
  g_free (self);
}
