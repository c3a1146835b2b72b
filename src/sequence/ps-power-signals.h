/* The rails and the control pins among a sequence's signals. */
#pragma once

#include "sequence/ps-sequence.h"

typedef enum
{
  PS_POWER_FIRST_UP,   /* the first rail starts to rise */
  PS_POWER_ALL_UP,     /* the last one has risen */
  PS_POWER_FIRST_DOWN, /* the first one starts to fall */
  PS_POWER_ALL_DOWN,
} PsPowerMoment;

/* A supply of the panel itself: not the backlight's, nor one that is independent of the rest. */
gboolean ps_signal_is_rail (const PsSignal *self);
/* The rail that the logic runs from: "vdd", or else the topmost. NULL if there is no rail. */
PsSignal *ps_sequence_find_logic_rail (const PsSequence *self);
/* Its first edge of this kind, or NULL; @self may be NULL too. */
PsEdge *ps_signal_find_edge (const PsSignal *self, PsEdgeKind kind);
/* By the planned times. NULL if no rail has such an edge. */
PsEdge *ps_sequence_find_power_edge (const PsSequence *self, PsPowerMoment moment);

/* The first signal with this role, or NULL. */
PsSignal *ps_sequence_find_control (const PsSequence *self, PsControl control);
/* The level on the wire while the panel runs: reset and standby released, any other pin active. */
gboolean ps_signal_runs_high (const PsSignal *self);
/* The last edge that takes a control pin to that level, after any pulses. NULL if there is none. */
PsEdge *ps_signal_find_release (const PsSignal *self);

/* These edit as ps-sequence-edit.h does. A NULL @id is made from @label. */

/* It rises after the other rails, and falls before them. Use ps_panel_add_rail for a profile. */
PsSignal *ps_sequence_add_rail (PsSequence *self, const char *id, const char *label,
                                gboolean negative, GError **error);
/* It starts low, and has the edges "on" and "off". A pin that runs high is high while the rails are
 * up; one that runs low is high for a moment after they have risen. */
PsSignal *ps_sequence_add_control (PsSequence *self, const char *id, const char *label,
                                   PsControl control, gboolean active_low, GError **error);
/* Only a logic line can be a control pin. Its edges stay as they are on the wire. */
gboolean ps_signal_set_control (PsSignal *self, PsControl control, gboolean active_low,
                                GError **error);
/* Adds the edges "pulse_start", @gap_ms after the pin's release, and "pulse_end", @width_ms later;
 * further pulses are numbered. An active-low reset then goes low, high, low, high. Whatever was
 * measured from the release is now measured from the pulse's end, which is returned. */
PsEdge *ps_sequence_add_pulse (PsSequence *self, PsSignal *signal, double gap_ms, double width_ms,
                               GError **error);
