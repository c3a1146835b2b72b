/* The nodes and properties that the devicetree overlays share. Whatever belongs to the board is a
 * placeholder: a label that starts with "board_", and the lines of &board_gpio, counted from 0. */
#pragma once

#include "board/write/ps-exporter.h"

typedef struct
{
  PsExporter *exporter;
  guint gpio_count;
} PsOverlay;

/* A wait of 0 is left out. The reason is its comment, and may be NULL. */
typedef struct
{
  double wait_ms;
  const char *reason;
} PsNodeWait;

typedef struct
{
  const PsSignal *supply;
  const PsSignal *input; /* the supply that comes on before it and goes off after it; may be NULL */
  PsNodeWait startup;
  PsNodeWait off_time;
  gboolean always_on;
} PsRegulatorNode;

typedef struct
{
  gboolean has_enable;
  const PsSignal *supply; /* may be NULL */
  PsNodeWait before_enable;
  PsNodeWait after_disable;
} PsBacklightNode;

/* Writes the first comment, and opens the root node. */
PsOverlay ps_overlay_begin (PsExporter *exporter, const char *purpose);
/* Closes the root node, and opens the bus with this label, whose children have one address. */
void ps_overlay_enter_bus (PsOverlay *self, const char *label);

/* Both go in the root node. The labels are "panel_" and the supply's id, and "panel_backlight". */
void ps_overlay_write_regulator (PsOverlay *self, const PsRegulatorNode *node);
void ps_overlay_write_backlight (PsOverlay *self, const PsBacklightNode *node);

/* "NAME-supply" */
void ps_overlay_write_supply (PsOverlay *self, guint indent, const char *name,
                              const PsSignal *supply);
/* "NAME-gpios", on the next free line. */
void ps_overlay_write_gpio (PsOverlay *self, guint indent, const char *name, gboolean active_low);
/* One port, or two for a dual LVDS link. */
void ps_overlay_write_ports (PsOverlay *self, guint indent);
