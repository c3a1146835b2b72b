#include "document/ps-recovery.h"

#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define DELAY_MS 400
#define SUFFIX ".unsaved"
#define GROUP "Unsaved"
#define FORMAT_VERSION 1

struct PsRecovery
{
  PsDocument *document;
  char *path;
  int lock_fd; /* held while we run, which tells other instances that the copy is no orphan */
  guint timeout_id;
  GThreadPool *writer; /* one thread, so that copies reach the disk in order */
};

static char *
ps_recovery_dup_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "panelsmith", "recovery", NULL);
}

static gboolean
ps_recovery_lock (PsRecovery *self)
{
  g_autofree char *path = g_strconcat (self->path, ".lock", NULL);

  if (self->lock_fd >= 0)
    return TRUE;
  self->lock_fd = g_open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (self->lock_fd >= 0 && flock (self->lock_fd, LOCK_EX | LOCK_NB) != 0)
    {
      close (self->lock_fd);
      self->lock_fd = -1;
    }
  return self->lock_fd >= 0;
}

static void
ps_recovery_unlock (PsRecovery *self)
{
  g_autofree char *path = g_strconcat (self->path, ".lock", NULL);

  if (self->lock_fd < 0)
    return;
  g_unlink (path);
  close (self->lock_fd);
  self->lock_fd = -1;
}

/* Takes @text; an empty one deletes the copy. */
static void
ps_recovery_write_cb (gpointer text, gpointer data)
{
  PsRecovery *self = data;
  g_autofree char *contents = text;
  g_autofree char *folder = ps_recovery_dup_folder ();
  g_autoptr (GError) error = NULL;

  if (*contents == '\0')
    g_unlink (self->path);
  else if (ps_file_make_folder (folder, &error))
    {
      ps_recovery_lock (self);
      ps_file_write_text (self->path, contents, &error);
    }
  if (error != NULL)
    g_message (_ ("Unsaved work will not survive a crash. %s"), error->message);
}

static char *
ps_recovery_serialize (PsDocument *document)
{
  const PsContent *content = ps_document_get_content (document);
  PsSaveTarget target = ps_document_get_target (document);
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autofree char *text = ps_content_dup_text (content);

  g_key_file_set_integer (file, GROUP, "Version", FORMAT_VERSION);
  g_key_file_set_string (file, GROUP, content->panel != NULL ? "Profile" : "Edid", text);
  if (target.path != NULL)
    {
      /* A path need not be UTF-8. */
      g_autofree char *escaped = g_uri_escape_string (target.path, "/", FALSE);

      g_key_file_set_string (file, GROUP, "Path", escaped);
      g_key_file_set_string (file, GROUP, "Format", target.format);
      g_key_file_set_string (file, GROUP, "Digest", target.digest);
    }
  return g_key_file_to_data (file, NULL, NULL);
}

static PsContent *
ps_recovery_read_content (GKeyFile *file)
{
  g_autofree char *profile = g_key_file_get_string (file, GROUP, "Profile", NULL);
  g_autofree char *hex = g_key_file_get_string (file, GROUP, "Edid", NULL);
  g_autoptr (GBytes) bytes = hex != NULL ? ps_text_from_hex (hex, NULL) : NULL;
  PsPanel *panel = profile != NULL ? ps_panel_read (profile, NULL) : NULL;

  if (panel != NULL)
    return ps_content_new_panel (panel);
  if (bytes == NULL || g_bytes_get_size (bytes) == 0 || g_bytes_get_size (bytes) > PS_EDID_MAX_SIZE)
    return NULL;
  return ps_content_new_edid (
      ps_edid_new (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)));
}

static PsDocument *
ps_recovery_read (const char *path)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();

  if (!g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL)
      || g_key_file_get_integer (file, GROUP, "Version", NULL) != FORMAT_VERSION)
    return NULL;

  PsContent *content = ps_recovery_read_content (file);

  if (content == NULL)
    return NULL;

  PsDocument *document = ps_document_new (content, TRUE);
  g_autofree char *escaped = g_key_file_get_string (file, GROUP, "Path", NULL);
  g_autofree char *target = g_uri_unescape_string (escaped, NULL);
  g_autofree char *format = g_key_file_get_string (file, GROUP, "Format", NULL);
  g_autofree char *digest = g_key_file_get_string (file, GROUP, "Digest", NULL);

  ps_document_inherit_nothing (document);
  if (target != NULL && format != NULL && digest != NULL)
    ps_document_set_target (document, (PsSaveTarget){ target, format, digest });
  return document;
}

static gboolean
ps_recovery_timeout_cb (gpointer data)
{
  PsRecovery *self = data;

  self->timeout_id = 0;
  g_thread_pool_push (self->writer,
                      ps_document_is_modified (self->document)
                          ? ps_recovery_serialize (self->document)
                          : g_strdup (""),
                      NULL);
  return G_SOURCE_REMOVE;
}

static void
ps_recovery_changed_cb (PsRecovery *self)
{
  if (self->timeout_id == 0)
    self->timeout_id = g_timeout_add (DELAY_MS, ps_recovery_timeout_cb, self);
}

static PsRecovery *
ps_recovery_allocate (const char *file_name)
{
  PsRecovery *self = g_new0 (PsRecovery, 1);
  g_autofree char *folder = ps_recovery_dup_folder ();

  self->path = g_build_filename (folder, file_name, NULL);
  self->lock_fd = -1;
  return self;
}

static void
ps_recovery_watch (PsRecovery *self, PsDocument *document)
{
  self->document = g_object_ref (document);
  self->writer = g_thread_pool_new (ps_recovery_write_cb, self, 1, FALSE, NULL);
  g_signal_connect_swapped (document, "state-changed", G_CALLBACK (ps_recovery_changed_cb), self);
  ps_recovery_changed_cb (self);
}

PsRecovery *
ps_recovery_new (PsDocument *document)
{
  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *file_name = g_strconcat (id, SUFFIX, NULL);
  PsRecovery *self = ps_recovery_allocate (file_name);

  ps_recovery_watch (self, document);
  return self;
}

PsDocument *
ps_recovery_get_document (PsRecovery *self)
{
  return self->document;
}

void
ps_recovery_free (PsRecovery *self)
{
  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_clear_handle_id (&self->timeout_id, g_source_remove);
      g_thread_pool_free (self->writer, FALSE, TRUE);
      g_unlink (self->path);
      g_object_unref (self->document);
    }
  ps_recovery_unlock (self);
  g_free (self->path);
  g_free (self);
}

GPtrArray *
ps_recovery_adopt_orphans (void)
{
  GPtrArray *adopted = g_ptr_array_new ();
  g_autofree char *folder = ps_recovery_dup_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name = NULL; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      if (!g_str_has_suffix (name, SUFFIX))
        continue;

      g_autoptr (PsRecovery) self = ps_recovery_allocate (name);
      g_autoptr (PsDocument) document =
          ps_recovery_lock (self) ? ps_recovery_read (self->path) : NULL;

      if (document != NULL)
        {
          ps_recovery_watch (self, document);
          g_ptr_array_add (adopted, g_steal_pointer (&self));
        }
    }
  return adopted;
}
