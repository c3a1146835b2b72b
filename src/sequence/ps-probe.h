/* Which channel of an instrument shows a signal. A sequence remembers these for the next capture.
 */
#pragma once

#include "core/ps-json.h"

#define PS_PROBE_MAX_V 1000.0

typedef struct
{
  char *id;      /* of a signal, or of an edge that a marker line shows */
  char *channel; /* NULL where the signal is left out on purpose */
  gboolean inverted;
  double threshold_v; /* between off and on; NAN to have it found */
  JsonObject *unknown;
} PsProbe;

/* An array of PsProbe that owns its elements. */
typedef GPtrArray PsProbes;

PsProbes *ps_probes_new (void);
PsProbes *ps_probes_copy (const PsProbes *self);
/* NULL if there is none for this id. */
PsProbe *ps_probes_find (const PsProbes *self, const char *id);
/* Copies @probe, in place of any that has its id. */
void ps_probes_put (PsProbes *self, const PsProbe *probe);

/* Both use the key "probes" of a sequence's @object. */
void ps_probes_read (PsProbes *self, PsJsonReader *reader, JsonObject *object);
void ps_probes_write (const PsProbes *self, JsonObject *object);
