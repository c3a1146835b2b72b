#include "app/import/ps-import-job.h"

typedef struct
{
  GBytes *bytes;
  char *path;
  PsDatasheetOptions options;
} FileJob;

typedef struct
{
  GTask *task;
  guint pages_done;
  guint page_count;
} Progress;

typedef struct
{
  PsPdfPages *pages;
  PsPagePlace region;
  PsPanel *panel;
} RegionJob;

static void
ps_file_job_free (gpointer data)
{
  FileJob *job = data;

  g_bytes_unref (job->bytes);
  g_free (job->path);
  g_free (job);
}

static gboolean
ps_import_job_report_cb (gpointer data)
{
  g_autofree Progress *progress = data;
  g_autoptr (GTask) task = progress->task;
  const FileJob *job = g_task_get_task_data (task);

  if (!g_cancellable_is_cancelled (g_task_get_cancellable (task)) && !g_task_get_completed (task))
    job->options.progress (progress->pages_done, progress->page_count, job->options.user_data);
  return G_SOURCE_REMOVE;
}

static void
ps_import_job_progress_cb (guint pages_done, guint page_count, gpointer task)
{
  Progress progress = { g_object_ref (task), pages_done, page_count };

  g_idle_add (ps_import_job_report_cb, g_memdup2 (&progress, sizeof progress));
}

static void
ps_import_job_thread (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  const FileJob *job = data;
  PsDatasheetOptions options = job->options;
  GError *error = NULL;

  options.progress = ps_import_job_progress_cb;
  options.user_data = task;

  PsImport *import = ps_import_read (job->bytes, job->path, &options, cancellable, &error);

  if (import != NULL)
    g_task_return_pointer (task, import, (GDestroyNotify) ps_import_free);
  else
    g_task_return_error (task, error);
}

void
ps_import_job_start (GBytes *bytes, const char *path, PsDatasheetOptions options,
                     GCancellable *cancellable, GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, options.user_data);
  FileJob job = { g_bytes_ref (bytes), g_strdup (path), options };

  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), ps_file_job_free);
  g_task_run_in_thread (task, ps_import_job_thread);
}

PsImport *
ps_import_job_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
ps_region_job_free (gpointer data)
{
  RegionJob *job = data;

  ps_pdf_pages_unref (job->pages);
  ps_panel_free (job->panel);
  g_free (job);
}

static void
ps_region_job_thread (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  const RegionJob *job = data;
  GError *error = NULL;
  PsReview *review =
      ps_datasheet_read_region (job->pages, &job->region, job->panel, cancellable, &error);

  if (review != NULL)
    g_task_return_pointer (task, review, (GDestroyNotify) ps_review_free);
  else
    g_task_return_error (task, error);
}

void
ps_region_job_start (PsPdfPages *pages, PsPagePlace region, const PsPanel *panel,
                     GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);
  RegionJob job = { ps_pdf_pages_ref (pages), region, ps_panel_copy (panel) };

  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), ps_region_job_free);
  g_task_run_in_thread (task, ps_region_job_thread);
}

PsReview *
ps_region_job_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
