/* Opens a file, pasted text or the library off the main loop. */
#pragma once

#include "document/ps-content-file.h"
#include "panel/ps-library.h"

#include <gio/gio.h>

typedef struct
{
  char *name;         /* a path or "panel:ID"; NULL for pasted text */
  GBytes *bytes;      /* NULL for a library panel */
  PsSources *sources; /* NULL for a datasheet or board software, which is imported */
  char *mode_text;    /* the text, if it is imported and holds no more than one mode to take */
} PsLoaded;

/* Give @name or @bytes. */
void ps_load_async (gpointer source_object, const char *name, GBytes *bytes,
                    GAsyncReadyCallback callback, gpointer data);
PsLoaded *ps_load_finish (GAsyncResult *result, GError **error);
void ps_loaded_free (PsLoaded *self);

void ps_library_load_async (gpointer source_object, GAsyncReadyCallback callback);
PsLibrary *ps_library_load_finish (GAsyncResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsLoaded, ps_loaded_free)
