#include "app/capture/ps-capture-state.h"

#include "capture/measure/ps-panel-measure.h"
#include "capture/read/ps-capture-file.h"
#include "panel/ps-panel-sequence.h"

#include <math.h>

/* Up to this many samples, measuring is quicker than showing that it goes on. */
#define QUICK_SAMPLES 200000

/* A thread fills it in. What it owns stands behind the PsMeasured that others see. */
typedef struct
{
  PsMeasured shared;
  guint edition;
  PsPanel *panel;
  PsCapture *capture;
  PsChannelMap *map;
  PsMeasurement *measurement;
  int permille; /* atomic */
} Job;

struct _PsCaptureState
{
  GObject parent_instance;
  PsDocument *document;
  char *sequence_id; /* NULL if there is none */
  guint edition;     /* counts the changes to either */

  Job *shown;
  GTask *opening;
  GCancellable *measuring;
  gboolean paused; /* measuring was cancelled, and waits for the next edit or to be resumed */
  PsPlotView view;
};

G_DEFINE_FINAL_TYPE (PsCaptureState, ps_capture_state, G_TYPE_OBJECT)

static guint changed_signal;
static guint moved_signal;
static guint opened_signal;

static void
ps_job_clear (gpointer data)
{
  Job *self = data;

  g_strfreev (self->shared.paths);
  g_clear_pointer (&self->measurement, ps_measurement_free);
  g_clear_pointer (&self->map, ps_channel_map_free);
  g_clear_pointer (&self->capture, ps_capture_unref);
  ps_panel_free (self->panel);
}

static void
ps_job_unref (gpointer self)
{
  g_atomic_rc_box_release_full (self, ps_job_clear);
}

PsMeasured *
ps_measured_ref (PsMeasured *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
ps_measured_unref (PsMeasured *self)
{
  ps_job_unref (self);
}

/* Without @capture, the job reads @paths first. */
static Job *
ps_job_new (PsCaptureState *state, const char *const *paths, PsCapture *capture)
{
  Job *self = g_atomic_rc_box_new0 (Job);

  self->edition = state->edition;
  self->panel = ps_panel_copy (ps_document_get_content (state->document)->panel);
  self->capture = capture != NULL ? ps_capture_ref (capture) : NULL;
  self->shared.paths = g_strdupv ((char **) paths);
  self->shared.source.sequence =
      ps_sequences_find (ps_panel_get_sequences (self->panel), state->sequence_id);
  return self;
}

/* The mapping comes from the profile alone, so that Undo takes it back like any other edit. */
static void
ps_job_measure (Job *self, GCancellable *cancellable)
{
  PsPlotSource *source = &self->shared.source;

  source->map = self->map = ps_channel_map_parse (source->sequence, self->capture, NULL, NULL);
  source->measurement = self->measurement =
      ps_panel_measure (self->panel, source->sequence, self->capture, self->map, cancellable);
}

static void
ps_job_progress_cb (double fraction, gpointer data)
{
  g_atomic_int_set (&((Job *) data)->permille, (int) (fraction * 1000));
}

static void
ps_job_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *self = data;
  GError *error = NULL;

  if (self->capture == NULL)
    self->capture = ps_capture_read_files ((const char *const *) self->shared.paths,
                                           ps_job_progress_cb, self, cancellable, &error);
  if (self->capture == NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  ps_job_progress_cb (1, self);
  ps_job_measure (self, cancellable);
  if (!g_task_return_error_if_cancelled (task))
    g_task_return_boolean (task, TRUE);
}

/* Takes @job. */
static void
ps_job_start (Job *job, GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);

  g_task_set_task_data (task, job, ps_job_unref);
  g_task_run_in_thread (task, ps_job_thread);
}

static gboolean
ps_capture_is_quick (const PsCapture *capture)
{
  guint64 count = 0;

  for (guint i = 0; i < capture->channels->len; i++)
    count += ((const PsChannel *) capture->channels->pdata[i])->sample_count;
  return count <= QUICK_SAMPLES;
}

static void
ps_capture_state_take (PsCaptureState *self, Job *job)
{
  g_clear_pointer (&self->shown, ps_job_unref);
  self->shown = g_atomic_rc_box_acquire (job);
  ps_plot_view_show_range (&self->view, job->measurement, self->view.start_ms, self->view.end_ms);
}

static void ps_capture_state_update (PsCaptureState *self);

static void
ps_capture_state_measured_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsCaptureState) self = data;
  Job *job = g_task_get_task_data (G_TASK (result));

  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;
  g_clear_object (&self->measuring);
  if (self->shown != NULL && self->shown->capture == job->capture)
    ps_capture_state_take (self, job);
  ps_capture_state_update (self);
}

/* One measurement runs at a time, and the edits that come meanwhile share the next. */
static void
ps_capture_state_update (PsCaptureState *self)
{
  if (self->shown != NULL && self->shown->edition != self->edition && self->sequence_id != NULL
      && self->measuring == NULL && !self->paused)
    {
      Job *job =
          ps_job_new (self, (const char *const *) self->shown->shared.paths, self->shown->capture);

      /* A page that is out of sight hears late that its sequence is gone. */
      if (job->shared.source.sequence == NULL)
        ps_job_unref (job);
      else if (ps_capture_is_quick (self->shown->capture))
        {
          ps_job_measure (job, NULL);
          ps_capture_state_take (self, job);
          ps_job_unref (job);
        }
      else
        {
          self->measuring = g_cancellable_new ();
          ps_job_start (job, self->measuring, ps_capture_state_measured_cb, g_object_ref (self));
        }
    }
  g_signal_emit (self, changed_signal, 0);
}

void
ps_capture_state_follow (PsCaptureState *self, const PsSequence *sequence)
{
  g_free (self->sequence_id);
  self->sequence_id = sequence != NULL ? g_strdup (sequence->id) : NULL;
  self->edition++;
  self->paused = FALSE;
  if (self->shown != NULL)
    ps_capture_state_update (self);
}

static void
ps_capture_state_opened_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) opening = data;
  PsCaptureState *self = g_task_get_source_object (opening);
  Job *job = g_task_get_task_data (G_TASK (result));
  GError *error = NULL;

  if (self->opening == opening)
    self->opening = NULL;
  if (!g_task_propagate_boolean (G_TASK (result), &error))
    {
      ps_capture_state_update (self);
      g_task_return_error (opening, error);
      return;
    }

  self->view = (PsPlotView){ 0 };
  self->paused = FALSE;
  ps_capture_state_take (self, job);
  ps_plot_view_show_cycle (&self->view, job->measurement, ps_plot_choose_cycle (job->measurement));
  ps_capture_state_update (self);
  g_signal_emit (self, opened_signal, 0);
  g_task_return_boolean (opening, TRUE);
}

void
ps_capture_state_open_async (PsCaptureState *self, const char *const *paths,
                             GAsyncReadyCallback callback, gpointer data)
{
  g_return_if_fail (self->sequence_id != NULL);

  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Job *job = ps_job_new (self, paths, NULL);

  ps_capture_state_cancel (self);
  self->opening = g_task_new (self, cancellable, callback, data);
  g_task_set_task_data (self->opening, g_atomic_rc_box_acquire (job), ps_job_unref);
  ps_job_start (job, cancellable, ps_capture_state_opened_cb, self->opening);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
ps_capture_state_open_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

double
ps_capture_state_get_progress (PsCaptureState *self)
{
  Job *job = self->opening != NULL ? g_task_get_task_data (self->opening) : NULL;

  return job != NULL ? g_atomic_int_get (&job->permille) / 1000.0 : NAN;
}

void
ps_capture_state_cancel (PsCaptureState *self)
{
  if (self->opening != NULL)
    g_cancellable_cancel (g_task_get_cancellable (g_steal_pointer (&self->opening)));
  else if (self->measuring != NULL)
    {
      g_cancellable_cancel (self->measuring);
      g_clear_object (&self->measuring);
      self->paused = TRUE;
    }
  else
    return;
  g_signal_emit (self, changed_signal, 0);
}

gboolean
ps_capture_state_is_paused (PsCaptureState *self)
{
  return self->paused && self->opening == NULL && self->shown != NULL;
}

void
ps_capture_state_resume (PsCaptureState *self)
{
  self->paused = FALSE;
  ps_capture_state_update (self);
}

void
ps_capture_state_close (PsCaptureState *self)
{
  ps_capture_state_cancel (self);
  g_clear_pointer (&self->shown, ps_job_unref);
  g_signal_emit (self, changed_signal, 0);
}

PsMeasured *
ps_capture_state_get_measured (PsCaptureState *self)
{
  return self->shown != NULL && self->sequence_id != NULL ? &self->shown->shared : NULL;
}

gboolean
ps_capture_state_is_current (PsCaptureState *self)
{
  return self->shown != NULL && self->shown->edition == self->edition;
}

void
ps_capture_state_set_probe (PsCaptureState *self, const PsProbe *probe)
{
  PsContent *draft = ps_document_begin (self->document, NULL);
  PsSequence *sequence =
      ps_sequences_find (ps_panel_get_sequences (draft->panel), self->sequence_id);
  g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, self->shown->capture, NULL, NULL);
  g_autoptr (GPtrArray) ids = ps_channel_map_list_ids (sequence);

  /* A signal that loses its channel to another is open to a guess again. One that is only taken
   * off it is left out, or it would be guessed back. */
  for (guint i = 0; i < ids->len; i++)
    {
      PsProbe *old = ps_probes_find (sequence->probes, ids->pdata[i]);

      if (g_strcmp0 (ps_channel_map_get (map, ids->pdata[i], NULL), probe->channel) != 0
          || g_strcmp0 (ids->pdata[i], probe->id) == 0)
        continue;
      if (probe->id == NULL)
        ps_probes_put (sequence->probes, &(PsProbe){ ids->pdata[i], .threshold_v = NAN });
      else if (old != NULL)
        g_ptr_array_remove (sequence->probes, old);
    }
  if (probe->id != NULL)
    ps_probes_put (sequence->probes, probe);
  ps_document_commit (self->document, draft, NULL);
}

PsPlotView
ps_capture_state_get_view (PsCaptureState *self)
{
  return self->view;
}

void
ps_capture_state_set_view (PsCaptureState *self, const PsPlotView *view)
{
  self->view = *view;
  g_signal_emit (self, moved_signal, 0);
}

void
ps_capture_state_show_spot (PsCaptureState *self, const PsSpot *spot)
{
  ps_plot_view_show_spot (&self->view, self->shown->measurement, spot);
  g_signal_emit (self, moved_signal, 0);
}

PsCaptureState *
ps_capture_state_new (PsDocument *document)
{
  PsCaptureState *self = g_object_new (PS_TYPE_CAPTURE_STATE, NULL);

  self->document = g_object_ref (document);
  return self;
}

static void
ps_capture_state_finalize (GObject *object)
{
  PsCaptureState *self = PS_CAPTURE_STATE (object);

  g_object_unref (self->document);
  g_free (self->sequence_id);
  g_clear_pointer (&self->shown, ps_job_unref);
  G_OBJECT_CLASS (ps_capture_state_parent_class)->finalize (object);
}

static guint
ps_capture_state_add_signal (const char *name)
{
  return g_signal_new (name, PS_TYPE_CAPTURE_STATE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, 0);
}

static void
ps_capture_state_class_init (PsCaptureStateClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_capture_state_finalize;
  changed_signal = ps_capture_state_add_signal ("changed");
  moved_signal = ps_capture_state_add_signal ("moved");
  opened_signal = ps_capture_state_add_signal ("opened");
}

static void
ps_capture_state_init (PsCaptureState *self)
{
}
