/* What the parts of the replacement check share. */
#pragma once

#include "panel/ps-rail.h"
#include "panel/ps-text-pool.h"
#include "panel/replace/ps-replace.h"

typedef struct
{
  const PsPanel *original; /* the board and the cable were made for this one */
  const PsPanel *candidate;
  gboolean identical;         /* then what is unknown is at least the same in both */
  const GPtrArray *old_rails; /* PsRail */
  const GPtrArray *new_rails;
  PsAspect aspect;
  GPtrArray *items;
  PsTextPool *words;
} PsComparer;

PsReplaceItem *ps_comparer_add (PsComparer *self, PsVerdict verdict, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Reports the profile that lacks @fact, if one does. */
gboolean ps_comparer_need (PsComparer *self, PsFact fact);
/* The same for a fact that many datasheets leave out: nothing is reported if both lack it. */
gboolean ps_comparer_need_alike (PsComparer *self, PsFact fact);
/* Reports that @panel lacks @what. */
void ps_comparer_add_unknown (PsComparer *self, const PsPanel *panel, const char *what);
const char *ps_comparer_say (PsComparer *self, const PsPanel *panel, PsFact fact);

/* What it does to a rail to be fed with another. @consequence is NULL if it fits. */
PsVerdict ps_judge_rail (const PsRail *given, const PsRail *taken, const char **consequence);

void ps_compare_interfaces (PsComparer *self);
void ps_compare_connectors (PsComparer *self);
void ps_compare_pins (PsComparer *self);
void ps_compare_voltages (PsComparer *self);
void ps_compare_rails (PsComparer *self);
void ps_compare_backlights (PsComparer *self);
void ps_compare_sizes (PsComparer *self);
void ps_compare_timings (PsComparer *self);
void ps_compare_sequences (PsComparer *self);
