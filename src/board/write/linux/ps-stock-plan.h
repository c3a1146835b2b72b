/* How far the drivers that come with Linux can follow a panel's timeline.
 *
 * They switch one supply and one pin, in an order of their own. Further rails hang from that supply
 * as a chain of regulators. The only waits are those of the regulator nodes, of the backlight node
 * and, with the "kernel" export, of the driver's entry for the panel. */
#pragma once

#include "board/write/linux/ps-overlay.h"
#include "board/write/ps-power-steps.h"

typedef enum
{
  PS_ENTRY_PREPARE,
  PS_ENTRY_ENABLE,
  PS_ENTRY_DISABLE,
  PS_N_ENTRY_WAITS,
} PsEntryWait;

typedef struct
{
  PsPowerSteps *steps;
  GArray *regulators;     /* PsRegulatorNode, in the order in which they come on */
  const PsSignal *supply; /* the one that the driver switches; NULL if there is no rail */
  const PsSignal *pin;    /* the one on enable-gpios; may be NULL */
  PsBacklightNode backlight;
  PsNodeWait entry[PS_N_ENTRY_WAITS]; /* NAN where nothing is known */

  GPtrArray *unkept; /* names of intervals, and other demands in words */
  GPtrArray *late;   /* names of the intervals that switching off a second late would break */
  GStringChunk *reasons;
} PsStockPlan;

/* The nodes are the same with and without the entry. DSI and eDP always count on one. The minima
 * that the plan keeps join the exporter's "enforced". */
PsStockPlan *ps_stock_plan_new (PsExporter *exporter, gboolean with_entry, GError **error);
void ps_stock_plan_free (PsStockPlan *self);
/* Says what @driver, such as "panel-lvds", leaves undone, and lists the limits that remain. */
void ps_stock_plan_conclude (const PsStockPlan *self, PsExporter *exporter, const char *driver);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsStockPlan, ps_stock_plan_free)
