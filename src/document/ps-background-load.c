#include "document/ps-background-load.h"

#include "board/read/ps-board-file.h"
#include "board/read/ps-import.h"
#include "core/ps-file.h"
#include "core/ps-task.h"
#include "core/ps-text.h"
#include "timing/text/ps-mode-text.h"

#include <string.h>

void
ps_loaded_free (PsLoaded *self)
{
  g_free (self->name);
  g_free (self->mode_text);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_pointer (&self->sources, g_ptr_array_unref);
  g_free (self);
}

static gboolean
ps_load_from_library (PsLoaded *self, GError **error)
{
  PsSource source = { 0 };

  source.content = ps_content_open (self->name, 0, &source.form, error);
  if (source.content == NULL)
    return FALSE;
  source.label = ps_content_dup_name (source.content);
  self->sources = ps_sources_new ();
  g_ptr_array_add (self->sources, g_memdup2 (&source, sizeof source));
  return TRUE;
}

/* A devicetree or a driver that names its panel, or has commands, is more than a mode. */
static char *
ps_load_dup_mode_text (GBytes *bytes)
{
  g_autofree char *text =
      g_bytes_get_size (bytes) <= PS_MODE_TEXT_MAX_BYTES ? ps_text_decode (bytes, NULL) : NULL;
  PsMode mode;

  if (text == NULL || strstr (text, "compatible") != NULL
      || !ps_mode_text_parse (text, &mode, NULL, NULL))
    return NULL;

  g_autoptr (PsBoardFile) file = ps_board_file_read (bytes, NULL, NULL);

  return file != NULL && ps_board_file_has_commands (file) ? NULL : g_steal_pointer (&text);
}

static gboolean
ps_load (PsLoaded *self, GError **error)
{
  if (self->name != NULL && g_str_has_prefix (self->name, PS_LIBRARY_PREFIX))
    return ps_load_from_library (self, error);

  if (self->bytes == NULL)
    self->bytes = ps_file_read (self->name, PS_IMPORT_MAX_BYTES, error);
  if (self->bytes == NULL)
    return FALSE;
  if (ps_content_is_datasheet (self->bytes))
    return TRUE;

  self->sources = ps_sources_read (self->bytes, error);
  if (ps_content_is_board_software (self->bytes, self->sources))
    {
      g_clear_pointer (&self->sources, g_ptr_array_unref);
      g_clear_error (error);
      self->mode_text = ps_load_dup_mode_text (self->bytes);
      return TRUE;
    }
  if (self->sources == NULL && self->name != NULL)
    {
      g_autofree char *name = g_filename_display_basename (self->name);

      g_prefix_error (error, "%s: ", name);
    }
  return self->sources != NULL;
}

static void
ps_load_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  g_autoptr (PsLoaded) self = data;
  GError *error = NULL;

  if (ps_load (self, &error))
    g_task_return_pointer (task, g_steal_pointer (&self), (GDestroyNotify) ps_loaded_free);
  else
    g_task_return_error (task, error);
}

void
ps_load_async (gpointer source_object, const char *name, GBytes *bytes,
               GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = ps_task_new (source_object, callback, data);
  PsLoaded *self = g_new0 (PsLoaded, 1);

  self->name = g_strdup (name);
  self->bytes = bytes != NULL ? g_bytes_ref (bytes) : NULL;
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, ps_load_thread);
}

PsLoaded *
ps_load_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
ps_library_load_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  g_task_return_pointer (task, ps_library_load (), (GDestroyNotify) ps_library_free);
}

void
ps_library_load_async (gpointer source_object, GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = ps_task_new (source_object, callback, NULL);

  g_task_run_in_thread (task, ps_library_load_thread);
}

PsLibrary *
ps_library_load_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}
