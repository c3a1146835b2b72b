/* One panel's node on its way into a draft, and the dialects that such a node is written in. */
#pragma once

#include "board/read/devicetree/ps-dt-tree.h"

typedef struct PsDtPanel PsDtPanel;

/* How a property frames its commands. */
typedef enum
{
  PS_DT_FRAMING_NONE,
  PS_DT_FRAMING_ROCKCHIP,
  PS_DT_FRAMING_QUALCOMM,
  PS_DT_FRAMING_UNISOC,
  PS_DT_FRAMING_AMLOGIC,
  PS_DT_FRAMING_FBTFT,
} PsDtFraming;

typedef enum
{
  PS_DT_END,
  PS_DT_SUPPLIES, /* switches each regulator */
  PS_DT_ASSERT,   /* each GPIO goes to its active level */
  PS_DT_RELEASE,
  PS_DT_PULSES, /* Allwinner's reset */
  PS_DT_LEVELS, /* pairs of the reset pin's level and a wait */
  PS_DT_DELAY,
  PS_DT_DELAY_US,
  PS_DT_COMMANDS,
  PS_DT_VIDEO,
  PS_DT_BACKLIGHT,
} PsDtAction;

/* One thing that a dialect's driver does, if the node has the property. */
typedef struct
{
  PsDtAction action;
  const char *names; /* for regulators and GPIOs these are patterns, with "*" */
  const char *delay; /* the property whose wait follows each of them */
  double fixed_ms;   /* a wait that the driver itself adds */
} PsDtPowerRow;

/* Texts that name properties hold alternatives, with "|" between them. */
typedef struct
{
  const char *form;       /* untranslated */
  const char *marks;      /* a node with one of these properties is of the dialect, */
  const char *compatible; /* if one of its compatible strings holds this; either may be NULL */
  const char *interface;  /* where the node does not say */
  PsDtFraming framing;
  const char *commands[PS_N_STEP_LISTS]; /* each that is there is sent, in this order */
  const PsDtPowerRow *power[PS_N_STEP_LISTS];
  void (*read) (PsDtPanel *self); /* what no table can say; runs after the facts and commands */
} PsDtDialect;

struct PsDtPanel
{
  const PsDtDialect *dialect;
  const PsDtNode *node;
  const PsDtNode *timing; /* may be NULL */
  PsBoardDraft *draft;
  GHashTable *used; /* PsDtProperty */
};

/* NULL if the node describes no panel. @timing may be NULL. */
const PsDtDialect *ps_dt_dialect_find (const PsDtNode *node, const PsDtNode *timing);

/* Looks in the timing and then in the node, and counts the property as used. */
const PsDtProperty *ps_dt_panel_take (PsDtPanel *self, const char *names);
/* NAN if @property is NULL or lacks the cell. A cell that is no number is reported. */
double ps_dt_panel_get_cell (PsDtPanel *self, const PsDtProperty *property, guint index);
double ps_dt_panel_take_number (PsDtPanel *self, const char *names);
/* Puts nothing for NAN. */
void ps_dt_panel_put (PsDtPanel *self, PsFact fact, double value, const PsDtProperty *property);

void ps_dt_panel_read_facts (PsDtPanel *self);
void ps_dt_panel_read_commands (PsDtPanel *self, const PsDtProperty *property, PsStepList list);
/* @rows may be NULL. */
void ps_dt_panel_follow (PsDtPanel *self, PsStepList phase, const PsDtPowerRow *rows);
/* The voltage is that of a regulator, which gives no sign. */
void ps_dt_panel_add_rail (PsDtPanel *self, PsStepList phase, const char *name, double min_uv,
                           double max_uv, PsPlace place);

void ps_dt_read_qualcomm (PsDtPanel *self);
void ps_dt_read_amlogic (PsDtPanel *self);
void ps_dt_read_rocknix (PsDtPanel *self);
void ps_dt_read_allwinner_lcd (PsDtPanel *self);
/* The id of the signal of one of Amlogic's numbered pins. */
char *ps_dt_amlogic_dup_pin_id (PsDtPanel *self, guint index);
/* Passes on what was not understood in the node, and each #if that bears on it. */
void ps_dt_node_report_flaws (const PsDtNode *self, PsBoardDraft *draft);
