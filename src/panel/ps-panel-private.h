/* What the files of a profile share. */
#pragma once

#include "panel/commands/ps-command-store.h"
#include "panel/ps-panel.h"
#include "panel/ps-rail.h"

/* Decimals of a number in a field's value. */
#define PS_FACT_DECIMALS 10

typedef struct
{
  PsLimits limits; /* a single number, a flag or a choice's code is the typ */
  char *text;
  PsProvenance provenance;
  JsonObject *unknown;
} PsFactValue;

typedef struct PsSheetLink PsSheetLink;

struct PsPanel
{
  PsFactValue values[PS_N_FACTS];
  GPtrArray *rails; /* PsRail: all but the one in the "supply." facts */
  GPtrArray *connectors;
  PsSequences *sequences;
  PsEdid *edid;
  PsCommandStore *commands;
  PsSheetLink *sheet; /* NULL without a PDF */
  /* Keys that this version does not know; a section's are under its id. Never changed once read, so
   * copies share it. */
  JsonObject *unknown;
};

/* A connector's text, described once for its fields and for the file. */
typedef struct
{
  const char *key;
  gsize offset; /* in PsConnector */
  const char *label;
  const char *help;
} PsConnectorText;

/* Ends with a NULL key. */
extern const PsConnectorText ps_connector_texts[];
#define PS_CONNECTOR_TEXT(connector, row) G_STRUCT_MEMBER (char *, connector, (row)->offset)
#define PS_CONNECTOR_MIN_PITCH_MM 0.1
#define PS_CONNECTOR_MAX_PITCH_MM 10.0

void ps_connectors_list_fields (const GPtrArray *connectors, const GPtrArray *rails,
                                PsFields *fields);
gboolean ps_connectors_set_field (GPtrArray *connectors, const char *path, const char *value,
                                  GError **error);
/* The provenance of the pin whose path is @path, or NULL. */
PsProvenance *ps_connectors_find_provenance (const GPtrArray *connectors, const char *path);

typedef struct
{
  const char *key;
  gsize offset; /* in PsLimits */
} PsLimitsPart;

/* A rail's triple, described once for its fields and for the file. */
typedef struct
{
  const char *key;
  gsize offset; /* in PsRail */
  PsUnit unit;
  double min;
  double max;
  const char *label;
  const char *help;
} PsRailLimits;

/* Each ends with a NULL key. */
extern const PsLimitsPart ps_limits_parts[];
extern const PsRailLimits ps_rail_limits[];
#define PS_RAIL_NUMBER(rail, row, part)                                                            \
  G_STRUCT_MEMBER (double, rail, (row)->offset + (part)->offset)

int ps_panel_get_format_version (const PsPanel *self);
/* Version 1 knows no rails, so a further supply there may feed the backlight or a touch sensor. */
void ps_panel_place_supplies (PsPanel *self);

PsSheetLink *ps_sheet_link_copy (const PsSheetLink *self);
void ps_sheet_link_free (PsSheetLink *self);
/* It needs no new format version: a reader that only keeps it gets every figure right. */
void ps_panel_take_sheet (PsPanel *self, PsJsonReader *reader, JsonObject *root);
void ps_panel_put_sheet (const PsPanel *self, JsonObject *root);

/* Here and for the connectors, @rails is a list from ps_panel_list_rails(). */
void ps_rails_list_fields (const GPtrArray *rails, PsFields *fields);
/* Makes @field a choice among @rails but for @except, with the id @value. Both may be NULL. */
void ps_rails_fill_choice (const GPtrArray *rails, const PsRail *except, const char *value,
                           PsField *field);
gboolean ps_rails_check_id (const GPtrArray *rails, const char *id, GError **error);
/* Whether the rail @id, or with NULL a new one, may have this name. */
gboolean ps_panel_check_rail_name (const PsPanel *self, const char *id, const char *name,
                                   GError **error);
gboolean ps_panel_set_rail_field (PsPanel *self, const char *path, const char *value,
                                  GError **error);
/* Gives each rail's signals its sign, and those of the rail @renamed, if any, its name. */
void ps_panel_update_rail_signals (PsPanel *self, const char *renamed);

/* Refuses a number outside a range, or a fraction if it must be @whole. */
gboolean ps_check_range (double value, double min, double max, PsUnit unit, gboolean whole,
                         GError **error);
/* Empty text becomes NULL. */
void ps_replace_text (char **place, const char *text);
void ps_refuse_path (const char *path, GError **error);

gboolean ps_fact_is_mode (PsFact fact);
/* What the "mode." facts that are not set follow. */
PsModeBasis ps_panel_get_default_mode (const PsPanel *self, PsMode *mode);
