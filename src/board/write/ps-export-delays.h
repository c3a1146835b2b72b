/* The waits that drivers know by name, taken from a sequence by their edges. A datasheet's own
 * names for its intervals only ever appear in comments. */
#pragma once

#include "board/write/ps-exporter.h"

typedef enum
{
  PS_WAIT_VDD_RISE,
  PS_WAIT_VDD_TO_HPD,
  PS_WAIT_VDD_TO_VIDEO,
  PS_WAIT_VDD_TO_LIGHT,
  PS_WAIT_HPD_TO_TRAINING,
  PS_WAIT_AUX_TO_TRAINING,
  PS_WAIT_HPD_TO_LIGHT,
  PS_WAIT_TRAINED_TO_LIGHT,
  PS_WAIT_VIDEO_TO_LIGHT,
  PS_WAIT_VLED_TO_PWM,
  PS_WAIT_PWM_TO_ENABLE,
  PS_WAIT_DISABLE_TO_PWM,
  PS_WAIT_PWM_TO_VLED,
  PS_WAIT_DARK_TO_VIDEO,
  PS_WAIT_VIDEO_TO_VDD,
  PS_WAIT_VDD_FALL,
  PS_WAIT_VDD_OFF,
} PsWait;

/* Whatever is unknown is NAN. */
typedef struct
{
  const PsEdge *from; /* both NULL if the sequence lacks either */
  const PsEdge *to;
  const PsInterval *interval; /* the one between those very edges; may be NULL */
  PsLimits bounds_ms;         /* from every limit and order rule together */
  double advised_ms;          /* the minimum, with what the datasheet recommends */
  double planned_ms;
} PsDelay;

PsDelay ps_exporter_get_delay (const PsExporter *self, PsWait wait);
/* The wait to export, on the exporter's basis. NAN where the datasheet sets no minimum and the plan
 * does not count. Its interval is then no longer listed as unenforced. */
double ps_exporter_enforce (PsExporter *self, const PsDelay *delay);
/* The same, but the planned value stands in for a minimum that is missing or 0. */
double ps_exporter_enforce_or_plan (PsExporter *self, const PsDelay *delay);
/* How long a ramp may take: its maximum, or else what is planned. */
double ps_exporter_allow (const PsExporter *self, const PsDelay *delay);
/* Rounds up to whole milliseconds. NAN and less than nothing give 0. */
guint ps_delay_round_up (double time_ms);

/* "T5, video.on to backlight_enable.on: at least 200 ms" */
char *ps_delay_describe (const PsDelay *self);
char *ps_interval_describe_plainly (const PsSequence *sequence, const PsInterval *interval);
/* Lists the limits that the exported text leaves to the board. */
void ps_exporter_comment_unenforced (PsExporter *self, const char *heading);
