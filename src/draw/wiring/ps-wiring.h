/* Which pin of an adapter goes to which pin of a panel, to reach its EDID chip. */
#pragma once

#include "draw/ps-theme.h"
#include "panel/ps-panel.h"

#define PS_WIRING_MIN_WIDTH 460
#define PS_WIRING_HEIGHT 250

typedef enum
{
  PS_WIRE_GROUND,
  PS_WIRE_SDA,
  PS_WIRE_SCL,
  PS_WIRE_SUPPLY,
  PS_N_WIRES,
} PsWireRole;

typedef struct
{
  const char *name;
  const char *ground;
  const char *sda;
  const char *scl;
  gboolean five_volt_lines;
} PsWiringAdapter;

typedef struct
{
  PsWireRole role;
  char *from; /* the adapter's pin */
  guint pin;
  char *pin_name;
} PsWire;

typedef struct
{
  char *adapter;
  char *target;
  gboolean five_volt_lines;
  /* The pins of the panel's connector; 0 where the wires go to a clip on the chip instead. */
  guint connector_pins;
  PsWire wires[PS_N_WIRES]; /* from the top of the picture down */
  guint wire_count;
  char *caution;    /* why 3.3 V may be too much for this panel, or NULL */
  GPtrArray *notes; /* translated sentences */
} PsWiring;

/* @panel may be NULL. */
PsWiring *ps_wiring_new (const PsWiringAdapter *adapter, const PsPanel *panel);
void ps_wiring_free (PsWiring *self);

/* The picture in words: "SCL to pin 6 (CLK_EDID), …". */
char *ps_wiring_describe (const PsWiring *self);
void ps_wiring_draw (const PsWiring *self, cairo_t *cr, const PsTheme *theme, double width);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsWiring, ps_wiring_free)
