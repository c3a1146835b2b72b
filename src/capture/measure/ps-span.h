/* The summary of consecutive samples, and how a long list of them is made shorter. */
#pragma once

#include <glib.h>

/* Nothing is known between one span's end and the next one's start. */
typedef struct
{
  double start_s;
  double end_s;
  float first;
  float last;
  float min;
  float max;
  float mean;
  float variance;
  float roughness;    /* the mean square of the steps that lead to its samples */
  gboolean after_gap; /* the value was unknown before it */
  double count;
} PsSpan;

/* Adds @next, which follows it, to @self. */
void ps_span_join (PsSpan *self, const PsSpan *next);
/* Joins the neighbours that differ least, until at most @count spans are left. The newest stay
 * as they are. */
void ps_spans_compact (GArray *spans, guint count);
/* The index of the first span that ends at or after @time_s; the length if there is none. */
guint ps_spans_find (const GArray *spans, double time_s);
