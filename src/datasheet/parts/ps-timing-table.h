/* A datasheet's timing table, between being read and being believed. */
#pragma once

#include "datasheet/ps-draft.h"

/* The frame rates that a table may mean. */
#define PS_LOWEST_RATE_HZ 20
#define PS_HIGHEST_RATE_HZ 520

typedef enum
{
  PS_TIMING_SPAN_TOTAL,
  PS_TIMING_SPAN_ACTIVE,
  PS_TIMING_SPAN_BLANK,
  PS_TIMING_SPAN_FRONT,
  PS_TIMING_SPAN_SYNC,
  PS_TIMING_SPAN_BACK,
  PS_N_TIMING_SPANS,
} PsTimingSpan;

/* A span of either axis is that axis plus its PsTimingSpan. */
typedef enum
{
  PS_TIMING_H = 0,
  PS_TIMING_V = PS_N_TIMING_SPANS,
  PS_TIMING_FRAME_RATE = 2 * PS_N_TIMING_SPANS, /* Hz */
  PS_TIMING_CLOCK,                              /* MHz */
  PS_TIMING_LINE_RATE,                          /* kHz */
  PS_TIMING_CLOCK_PERIOD,                       /* ns */
  PS_N_TIMINGS,
} PsTiming;

typedef struct
{
  PsValue values[PS_N_TIMINGS];
  int width; /* of the whole picture; 0 if it is not known */
  int height;
  int links;
  gboolean is_dsi;
  gboolean adds_up[2];
  gboolean back_has_sync[2]; /* across, and down */
} PsTimingTable;

/* Finds figures that sit under the wrong labels, by what they add up to. */
void ps_timing_table_unshuffle (PsTimingTable *self);
/* Turns link clocks into pixels, and repairs or empties what fails the arithmetic. */
void ps_timing_table_verify (PsTimingTable *self);

/* The one figure of a quantity that does not vary, wherever in its row it stands; else NAN. */
double ps_limits_get_constant (PsLimits self);
