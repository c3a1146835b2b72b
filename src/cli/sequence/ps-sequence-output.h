/* The file that the sequence command writes: a diagram, the report, or the edited profile. */
#pragma once

#include "document/ps-content.h"
#include "draw/report/ps-report.h"
#include "draw/sequence/ps-diagram-file.h"

typedef struct
{
  /* As given on the command line. */
  char *path; /* NULL to write nothing */
  char *format_id;
  gboolean true_scale;
  char *range;
  int width;
  gboolean dark;

  /* Set by ps_sequence_output_prepare. */
  gboolean saves_profile;
  PsDiagramFormat format;
  PsDiagramView view;

  /* Set by ps_sequence_output_add_capture; otherwise its measurement is NULL. */
  PsReportCapture capture;
} PsSequenceOutput;

gboolean ps_sequence_output_prepare (PsSequenceOutput *self, gboolean with_capture, GError **error);
/* Has the picture show the capture instead of the plan: the range that was given, on the capture's
 * time base, or else the power cycle numbered @cycle from 1, or with 0 the worst. */
void ps_sequence_output_add_capture (PsSequenceOutput *self, const PsPlotSource *source,
                                     guint cycle);
/* Fails if it would replace one of @paths, which may be NULL. */
gboolean ps_sequence_output_check_inputs (const PsSequenceOutput *self, char **paths,
                                          GError **error);
/* The profile that is worked on may be replaced, but only by a profile. */
gboolean ps_sequence_output_check_profile (const PsSequenceOutput *self, const char *path,
                                           GError **error);
gboolean ps_sequence_output_write (const PsSequenceOutput *self, const PsContent *content,
                                   const PsSequence *sequence, GError **error);
