#include "app/export/ps-export-saving.h"

#include "board/write/ps-export-save.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-task.h"

typedef struct
{
  PsContent *content;
  PsExport *export;
  char *path;
} PsExportSaving;

static void
ps_export_saving_free (gpointer data)
{
  PsExportSaving *self = data;

  ps_content_free (self->content);
  ps_export_free (self->export);
  g_free (self->path);
  g_free (self);
}

static char *
ps_export_saving_run (const PsExportSaving *self, GError **error)
{
  gboolean whole = FALSE;

  if (!ps_content_export (self->content, self->export, error))
    return NULL;

  g_auto (GStrv) notes = ps_export_save (self->export, self->path, &whole, error);
  g_autofree char *name = g_filename_display_basename (self->path);
  guint others = self->export->files->len - 1;

  if (notes == NULL)
    return NULL;
  if (!whole)
    {
      g_autofree char *lines = g_strjoinv ("\n", notes);

      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("“%s” was saved, but not every file that goes with it.\n%s"), name, lines);
      return NULL;
    }
  if (others == 0)
    return g_strdup_printf (_ ("Saved “%s”"), name);
  return g_strdup_printf (
      ngettext ("Saved “%s” and %u file beside it", "Saved “%s” and %u files beside it", others),
      name, others);
}

static void
ps_export_saving_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;
  char *done = ps_export_saving_run (data, &error);

  if (done != NULL)
    g_task_return_pointer (task, done, g_free);
  else
    g_task_return_error (task, error);
}

void
ps_export_save_async (gpointer owner, const PsContent *content, PsExport *export, const char *path,
                      GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = ps_task_new (owner, callback, NULL);
  PsExportSaving *self = g_new (PsExportSaving, 1);

  *self = (PsExportSaving){ ps_content_copy (content), export, g_strdup (path) };
  g_task_set_task_data (task, self, ps_export_saving_free);
  g_task_run_in_thread (task, ps_export_saving_thread);
}

char *
ps_export_save_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
