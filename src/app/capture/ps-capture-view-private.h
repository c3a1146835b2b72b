#pragma once

#include "app/capture/ps-capture-view.h"
#include "app/capture/ps-channel-popover.h"

struct _PsCaptureView
{
  GtkBox parent_instance;
  GtkWidget *area;
  GtkWidget *scrollbar;
  GtkAdjustment *scroll; /* of the lanes, in pixels */
  GtkWidget *cycle_box;
  GtkAdjustment *cycle; /* from 1 */
  GtkWidget *cycle_count;
  GtkWidget *violations;
  GtkWidget *times;
  GtkWidget *volts;
  GtkWidget *popover;

  PsCaptureState *state;
  PsMeasured *measured; /* what the plot borrows */
  PsPlot *plot;
  guint update_source;
  gboolean updating;

  guint marked_lane; /* G_MAXUINT for none */
  guint cursor;      /* the one that the keys move */
  double pointer_x;  /* NAN while it is elsewhere */
  double pointer_y;
  struct
  {
    PsPlotHit hit;
    PsPlotView before;
    double x;
    double y;
    gboolean moved;
  } drag;
};

/* NULL without a capture. */
PsPlot *ps_capture_view_get_plot (PsCaptureView *self);
void ps_capture_view_mark_lane (PsCaptureView *self, guint lane);
void ps_capture_view_edit_lane (PsCaptureView *self, guint lane);
void ps_capture_view_step_violation (PsCaptureView *self, gboolean forwards);
void ps_capture_view_add_input (PsCaptureView *self, GtkWidget *key_area);
