/* The file that the sequence command writes: a diagram, the report, or the edited profile. */
#pragma once

#include "document/ps-content.h"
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

  /* Set by ps_sequence_output_prepare. The caller may add a measurement to the view. */
  gboolean saves_profile;
  PsDiagramFormat format;
  PsDiagramView view;
  char *channels; /* those of the measurement, for the report */
} PsSequenceOutput;

gboolean ps_sequence_output_prepare (PsSequenceOutput *self, GError **error);
/* Fails if it would replace one of @paths, which may be NULL. */
gboolean ps_sequence_output_check_inputs (const PsSequenceOutput *self, char **paths,
                                          GError **error);
/* The profile that is worked on may be replaced, but only by a profile. */
gboolean ps_sequence_output_check_profile (const PsSequenceOutput *self, const char *path,
                                           GError **error);
gboolean ps_sequence_output_write (const PsSequenceOutput *self, const PsContent *content,
                                   const PsSequence *sequence, GError **error);
