/* Keeps two programs on one computer from taking the same number. */
#pragma once

#include <glib.h>

typedef struct PsFolderLock PsFolderLock;

/* Creates @folder if it is new, and waits until no other program holds it. */
PsFolderLock *ps_folder_lock_take (const char *folder, GError **error);
void ps_folder_lock_release (PsFolderLock *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsFolderLock, ps_folder_lock_release)
