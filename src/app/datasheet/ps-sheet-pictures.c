#include "app/datasheet/ps-sheet-pictures.h"

#include "datasheet/pages/ps-page-picture.h"

/* Pages this far from those in sight keep their pictures. */
#define KEPT_PAGES 2
/* Scrolling and zooming pass many pages and scales that nobody looks at. */
#define SETTLE_MS 60

struct _PsSheetPictures
{
  GObject parent_instance;
  PsPdfPages *pages;
  PsSheetPicture *pictures;
  guint first;
  guint last;
  double pixels_per_point;
  guint timer;
  GCancellable *cancellable; /* NULL unless a page is being rendered */
};

G_DEFINE_FINAL_TYPE (PsSheetPictures, ps_sheet_pictures, G_TYPE_OBJECT)

typedef struct
{
  PsPdfPages *pages;
  guint number;
  double pixels_per_point;
} Job;

static guint rendered_signal;

static void ps_sheet_pictures_render_next (PsSheetPictures *self);

static void
ps_job_free (gpointer data)
{
  ps_pdf_pages_unref (((Job *) data)->pages);
  g_free (data);
}

static void
ps_sheet_pictures_thread (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;
  PsPagePicture *picture =
      ps_page_picture_new (job->pages, job->number, job->pixels_per_point, cancellable, &error);

  if (picture != NULL)
    g_task_return_pointer (task, picture, (GDestroyNotify) ps_page_picture_free);
  else
    g_task_return_error (task, error);
}

static void
ps_sheet_pictures_done_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  const Job *job = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;
  g_autoptr (PsPagePicture) rendered = g_task_propagate_pointer (G_TASK (result), &error);

  /* Only its end cancels, so there is nothing left to tell. */
  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;

  PsSheetPictures *self = data;
  PsSheetPicture *picture = &self->pictures[job->number - 1];

  g_clear_object (&self->cancellable);
  g_clear_object (&picture->texture);
  g_free (picture->failure);
  picture->failure = rendered == NULL ? g_strdup (error->message) : NULL;
  picture->asked = job->pixels_per_point;
  if (rendered != NULL)
    {
      picture->texture =
          gdk_memory_texture_new (rendered->width, rendered->height, GDK_MEMORY_R8G8B8,
                                  rendered->pixels, (gsize) 3 * rendered->width);
      picture->width = rendered->width / rendered->pixels_per_point;
      picture->height = rendered->height / rendered->pixels_per_point;
    }
  g_signal_emit (self, rendered_signal, 0, job->number);
  ps_sheet_pictures_render_next (self);
}

static gboolean
ps_sheet_pictures_lacks (PsSheetPictures *self, guint number)
{
  return number >= 1 && number <= self->pages->pages->len
         && self->pictures[number - 1].asked != self->pixels_per_point;
}

static void
ps_sheet_pictures_render_next (PsSheetPictures *self)
{
  guint number = self->first;

  while (number <= self->last + 1 && !ps_sheet_pictures_lacks (self, number))
    number++;
  if (number > self->last + 1)
    number = self->first - 1;
  if (self->cancellable != NULL || self->timer != 0 || !ps_sheet_pictures_lacks (self, number))
    return;
  self->cancellable = g_cancellable_new ();

  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, ps_sheet_pictures_done_cb, self);
  Job job = { ps_pdf_pages_ref (self->pages), number, self->pixels_per_point };

  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), ps_job_free);
  g_task_run_in_thread (task, ps_sheet_pictures_thread);
}

static gboolean
ps_sheet_pictures_settled_cb (gpointer data)
{
  PsSheetPictures *self = data;

  self->timer = 0;
  ps_sheet_pictures_render_next (self);
  return G_SOURCE_REMOVE;
}

void
ps_sheet_pictures_want (PsSheetPictures *self, guint first, guint last, double pixels_per_point)
{
  if (first == self->first && last == self->last && pixels_per_point == self->pixels_per_point)
    return;
  self->first = first;
  self->last = last;
  self->pixels_per_point = pixels_per_point;
  for (guint number = 1; number <= self->pages->pages->len; number++)
    if (number + KEPT_PAGES < first || number > last + KEPT_PAGES)
      {
        g_clear_object (&self->pictures[number - 1].texture);
        self->pictures[number - 1].asked = 0;
      }
  g_clear_handle_id (&self->timer, g_source_remove);
  self->timer = g_timeout_add (SETTLE_MS, ps_sheet_pictures_settled_cb, self);
}

const PsSheetPicture *
ps_sheet_pictures_get (PsSheetPictures *self, guint number)
{
  return &self->pictures[number - 1];
}

PsSheetPictures *
ps_sheet_pictures_new (PsPdfPages *pages)
{
  PsSheetPictures *self = g_object_new (PS_TYPE_SHEET_PICTURES, NULL);

  self->pages = ps_pdf_pages_ref (pages);
  self->pictures = g_new0 (PsSheetPicture, pages->pages->len);
  for (guint i = 0; i < pages->pages->len; i++)
    {
      self->pictures[i].width = ps_pdf_pages_get (pages, i + 1)->width;
      self->pictures[i].height = ps_pdf_pages_get (pages, i + 1)->height;
    }
  return self;
}

static void
ps_sheet_pictures_finalize (GObject *object)
{
  PsSheetPictures *self = PS_SHEET_PICTURES (object);

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_handle_id (&self->timer, g_source_remove);
  for (guint i = 0; i < self->pages->pages->len; i++)
    {
      g_clear_object (&self->pictures[i].texture);
      g_free (self->pictures[i].failure);
    }
  g_free (self->pictures);
  ps_pdf_pages_unref (self->pages);
  G_OBJECT_CLASS (ps_sheet_pictures_parent_class)->finalize (object);
}

static void
ps_sheet_pictures_class_init (PsSheetPicturesClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_sheet_pictures_finalize;
  rendered_signal = g_signal_new ("rendered", PS_TYPE_SHEET_PICTURES, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
ps_sheet_pictures_init (PsSheetPictures *self)
{
}
