/* The limits and order rules of one or more sequences, as bounds between shared points in time.
 * Private to this folder. */
#pragma once

#include "sequence/ps-sequence-rules.h"
#include "sequence/ps-sequence-solve.h"
#include "sequence/ps-time-bounds.h"

typedef enum
{
  PS_DEMAND_LIMIT,
  PS_DEMAND_RULE,
  PS_DEMAND_PANEL_TIME, /* the panel takes all the time that it may */
  PS_DEMAND_FIXED,
  PS_DEMAND_RECOMMENDED,
} PsDemandKind;

typedef struct
{
  PsDemandKind kind;
  const PsSolveInput *input;
  const PsInterval *interval; /* NULL for a rule */
  PsOrderRule rule;
  gboolean is_max;
  double limit_ms;
  PsArc arc;
} PsDemand;

typedef struct
{
  const PsSolveInput *inputs;
  guint input_count;
  GHashTable *points;
  GArray *demands; /* PsDemand */
} PsDemands;

/* With @slow_panel, what the panel owes is fixed at its maximum. */
PsDemands *ps_demands_new (const PsSolveInput *inputs, guint count, gboolean slow_panel);
void ps_demands_free (PsDemands *self);
/* Edges with one id share a point, except those that a panel makes in its own time, and
 * those that its commands hold. */
guint ps_demands_get_point (const PsDemands *self, const PsSolveInput *input, const char *edge_id);
GPtrArray *ps_demands_find_conflicts (const PsDemands *self);
/* Holds every demand but the recommended ones. Only for a problem without conflicts. */
PsTimeBounds *ps_demands_build_bounds (const PsDemands *self);

char *ps_demand_describe (const PsDemand *self);
/* Takes @sentence, and puts the panel's name before it if it has one. */
char *ps_solve_input_attribute (const PsSolveInput *self, char *sentence);
gint64 ps_ms_to_ns (double time_ms);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDemands, ps_demands_free)
