/* The supplies of a panel, without the backlight's. The first is the one that the "supply." facts
 * describe. Whatever is unknown is NAN or NULL. Users' edits go through ps_panel_set, as
 * "rail.vgl.voltage_v.typ"; setting "rail.vgl.name" adds that rail, and emptying it removes it. */
#pragma once

#include "panel/ps-panel.h"

#define PS_MAX_RAILS 16 /* besides the first */
#define PS_RAIL_MAX_V 100.0
#define PS_RAIL_MAX_MA 1e5
#define PS_RAIL_PATH_PREFIX "rail."

typedef struct
{
  char *id;           /* of its signal in the sequences; "vdd" is the one in "supply." */
  char *name;         /* the datasheet's; never NULL */
  PsLimits voltage_v; /* min <= typ <= max with their signs: -7.7, -7, -6.3 */
  PsLimits current_ma;
  PsLimits rating_v; /* the absolute maximum ratings */
  /* The limits of this rail's voltage less that of another, as for VGH - VGL. */
  char *difference_to; /* the other's id */
  PsLimits difference_v;
  PsProvenance provenance;
  JsonObject *unknown;
} PsRail;

PsRail *ps_rail_new (const char *id, const char *name);
PsRail *ps_rail_copy (const PsRail *self);
void ps_rail_free (PsRail *self);
gboolean ps_rail_is_main (const PsRail *self);
gboolean ps_rail_is_negative (const PsRail *self);
/* For people: its range, or else its typical value. */
char *ps_rail_format_voltage (const PsRail *self);
/* The path of a field, such as "voltage_v.typ": "supply.voltage_v.typ" for the first rail. */
char *ps_rail_get_path (const PsRail *self, const char *key);

/* Copies of every rail, as an array of PsRail that owns them; never empty. The one in "supply." is
 * first. It is left out only where there are others, and neither a fact nor a signal tells of it.
 */
GPtrArray *ps_panel_list_rails (const PsPanel *self);
/* The element of such a list that has this id, or NULL. */
const PsRail *ps_rails_find (const GPtrArray *rails, const char *id);
/* The same by name, whatever the letter case, spaces and underscores. */
const PsRail *ps_rails_find_named (const GPtrArray *rails, const char *name);
/* The rail that a pin belongs to, by its "rail", its name or its role; NULL if there is none. */
const PsRail *ps_rails_find_for_pin (const GPtrArray *rails, const PsPin *pin);

/* Adds a rail after the others, and its signal to the normal sequence if there is one. A NULL @id
 * is made from @name. The panel keeps the rail, and the caller may set its current, its rating and
 * its provenance in place. For the first rail set PS_FACT_VDD_NAME and PS_FACT_VDD instead. */
PsRail *ps_panel_add_rail (PsPanel *self, const char *id, const char *name, PsLimits voltage_v,
                           GError **error);
/* Whether the profile has no rail at all yet: no name, no voltage and no further rail. */
gboolean ps_panel_lacks_first_rail (const PsPanel *self);
/* Adds a rail as a user types it, and returns its id. @voltage is empty, a typical value, a minimum
 * and a maximum, or all three. A positive one becomes the first rail if that is still lacking, and
 * its name is not one that bias supplies have. */
char *ps_panel_enter_rail (PsPanel *self, const char *name, const char *voltage, GError **error);
/* Removes its signal too. Intervals that touched it are detached, and keep their limits. */
void ps_panel_remove_rail (PsPanel *self, const char *id);
/* Gives the normal sequence a signal for each rail that it lacks, with the rail's name and sign.
 * Call it after putting in a new sequence. */
gboolean ps_panel_add_rail_signals (PsPanel *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsRail, ps_rail_free)
