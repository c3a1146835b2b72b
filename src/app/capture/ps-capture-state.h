/* The capture that is open, measured against one of the document's sequences, and the part of it
 * that is looked at. Long work runs in a thread. Emits "changed" when work starts or ends, "moved"
 * when only the view has changed, and "opened" when a new capture has come. */
#pragma once

#include "document/ps-document.h"
#include "draw/capture/ps-plot.h"

#define PS_TYPE_CAPTURE_STATE (ps_capture_state_get_type ())
G_DECLARE_FINAL_TYPE (PsCaptureState, ps_capture_state, PS, CAPTURE_STATE, GObject)

/* One measurement, with its own copy of all that went into it. It never changes. */
typedef struct
{
  PsPlotSource source;
  GStrv paths;
} PsMeasured;

PsMeasured *ps_measured_ref (PsMeasured *self);
void ps_measured_unref (PsMeasured *self);

PsCaptureState *ps_capture_state_new (PsDocument *document);
/* To be called when the document has changed, or another sequence is shown. It may be NULL. */
void ps_capture_state_follow (PsCaptureState *self, const PsSequence *sequence);

/* Reads @paths as the channels of one recording. What is open stays until that has succeeded. A
 * later call cancels an earlier one. */
void ps_capture_state_open_async (PsCaptureState *self, const char *const *paths,
                                  GAsyncReadyCallback callback, gpointer data);
gboolean ps_capture_state_open_finish (GAsyncResult *result, GError **error);
/* How much of the files has been read, from 0 to 1; NAN unless they are being opened. */
double ps_capture_state_get_progress (PsCaptureState *self);
/* Stops the opening, or else the measuring. That is then paused until an edit, or it is resumed. */
void ps_capture_state_cancel (PsCaptureState *self);
gboolean ps_capture_state_is_paused (PsCaptureState *self);
void ps_capture_state_resume (PsCaptureState *self);
void ps_capture_state_close (PsCaptureState *self);

/* The last measurement, or NULL without a capture. */
PsMeasured *ps_capture_state_get_measured (PsCaptureState *self);
/* FALSE from an edit until the capture has been measured again. */
gboolean ps_capture_state_is_current (PsCaptureState *self);

/* Edits the profile, so that the probe's channel shows its signal and no other. Without an id, the
 * channel shows none. */
void ps_capture_state_set_probe (PsCaptureState *self, const PsProbe *probe);

PsPlotView ps_capture_state_get_view (PsCaptureState *self);
void ps_capture_state_set_view (PsCaptureState *self, const PsPlotView *view);
void ps_capture_state_show_spot (PsCaptureState *self, const PsSpot *spot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsMeasured, ps_measured_unref)
