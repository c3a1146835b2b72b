/* What a stock driver with a fixed order makes of the power steps. An export replays the driver
 * here with the delays that it wrote, and the run is then judged by the sequence's own limits. */
#pragma once

#include "board/write/linux/ps-overlay.h"
#include "board/write/ps-command-table.h"

typedef struct
{
  PsExporter *exporter;
  const PsPowerSteps *steps;
  double now_ms;
  GPtrArray *done;   /* PsPowerStep, in the driver's order */
  GHashTable *times; /* in ms, by the id of an edge */
} PsReplay;

void ps_replay_init (PsReplay *self, PsExporter *exporter, const PsPowerSteps *steps);
void ps_replay_clear (PsReplay *self);

/* The index of a list's last step before @end that takes @signal to this level, or -1. */
int ps_replay_find (const PsReplay *self, PsStepList list, const PsSignal *signal, gboolean on,
                    int end);
/* The index of the step that lights the backlight or puts it out, or -1. */
int ps_replay_find_light (const PsReplay *self, PsStepList list);
/* The first pin with this role, or NULL. */
const PsSignal *ps_replay_find_pin (const PsReplay *self, PsControl control);
/* The waits between two steps in whole milliseconds; 0 unless @from comes before @to. */
guint ps_replay_sum_ms (const PsReplay *self, PsStepList list, int from, int to);

/* The driver carries out this step now. An @index of -1 does nothing. */
void ps_replay_do (PsReplay *self, PsStepList list, int index);
/* Power-on is over. How long the panel stays lit is not up to the driver. */
void ps_replay_stay_lit (PsReplay *self);
void ps_replay_send (PsReplay *self, const PsCommandTable *table);

/* A driver with one supply gets the rails as a chain of regulators, each feeding the next. The last
 * one waits for the power-on step @until. This writes them and switches them on, and returns the
 * index of the last one's step, or -1 without rails. */
int ps_replay_write_rails (PsReplay *self, PsOverlay *overlay, int until, guint off_time_ms);
/* The panel's power-supply property. */
void ps_replay_write_supply (const PsReplay *self, PsOverlay *overlay);
/* From the first rail going off until the next power-on. */
guint ps_replay_get_off_time_ms (const PsReplay *self);
void ps_replay_drop_rails (PsReplay *self);

/* Warns of each limit that the run breaks and of each step that it skips or moves, and lists the
 * limits that are left to the board. The run ends where the next power-on may start. */
void ps_replay_judge (PsReplay *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsReplay, ps_replay_clear)
