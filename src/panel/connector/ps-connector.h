/* A connector and its pins. Whatever is unknown is NULL or NAN. Read the structures freely; users'
 * edits go through ps_panel_set, as "connector1.pin_count" or "connector1.pin7.role". */
#pragma once

#include "core/ps-json.h"
#include "panel/ps-fact.h"

#define PS_MAX_CONNECTORS 8
#define PS_MAX_PINS 200
#define PS_PIN_MAX_LANE 23
#define PS_PIN_MAX_LINK 4

typedef enum
{
  PS_PIN_UNKNOWN,
  PS_PIN_NC,
  PS_PIN_RESERVED, /* the panel may use it: leave it open */
  PS_PIN_GROUND,
  PS_PIN_VDD,
  PS_PIN_DDC_POWER,
  PS_PIN_DDC_CLOCK,
  PS_PIN_DDC_DATA,
  PS_PIN_DATA_P,
  PS_PIN_DATA_N,
  PS_PIN_CLOCK_P,
  PS_PIN_CLOCK_N,
  PS_PIN_AUX_P,
  PS_PIN_AUX_N,
  PS_PIN_HPD,
  PS_PIN_VLED,
  PS_PIN_LED_GROUND,
  PS_PIN_PWM,
  PS_PIN_BACKLIGHT_ENABLE,
  PS_PIN_LED_ANODE,
  PS_PIN_LED_CATHODE,
  PS_PIN_SELF_TEST,
  PS_PIN_RESET,
  PS_PIN_OTHER_SUPPLY,
  PS_PIN_OTHER_SIGNAL,
  PS_PIN_RED,
  PS_PIN_GREEN,
  PS_PIN_BLUE,
  PS_PIN_PIXEL_CLOCK,
  PS_PIN_HSYNC,
  PS_PIN_VSYNC,
  PS_PIN_DE,
  PS_PIN_BUS_DATA,
  PS_PIN_CHIP_SELECT,
  PS_PIN_DATA_COMMAND,
  PS_PIN_WRITE,
  PS_PIN_READ,
  PS_PIN_SERIAL_CLOCK,
  PS_PIN_SERIAL_IN,
  PS_PIN_SERIAL_OUT,
  PS_PIN_TEARING,
  PS_PIN_STANDBY,
  PS_PIN_ENABLE,
  PS_PIN_STRAP, /* tied high or low, to choose a mode or a scan direction */
} PsPinRole;

#define PS_N_PIN_ROLES (PS_PIN_STRAP + 1)

/* For drawings and legends. */
typedef enum
{
  PS_PIN_GROUP_UNUSED,
  PS_PIN_GROUP_GROUND,
  PS_PIN_GROUP_POWER,
  PS_PIN_GROUP_VIDEO,
  PS_PIN_GROUP_DDC, /* what reaches the EDID: DDC and its supply, or AUX */
  PS_PIN_GROUP_BACKLIGHT,
  PS_PIN_GROUP_CONTROL,
} PsPinGroup;

typedef enum
{
  PS_CONNECTOR_SIGNAL,
  PS_CONNECTOR_BACKLIGHT,
  PS_CONNECTOR_OTHER,
} PsConnectorKind;

extern const PsChoice ps_pin_role_choices[];
extern const PsChoice ps_pin_group_choices[];
extern const PsChoice ps_connector_kind_choices[];

typedef struct
{
  char *name;
  PsPinRole role;
  int lane;   /* a data lane or a bit from 0, or an LED string; -1 if unknown */
  int link;   /* from 1; the first carries the first pixel of a line */
  char *rail; /* the id of a supply pin's rail, where its name and role do not tell */
  PsProvenance provenance;
  JsonObject *unknown;
} PsPin;

typedef struct
{
  PsConnectorKind kind;
  char *manufacturer;
  char *part;
  char *alternative; /* a second source */
  char *mating_manufacturer;
  char *mating_part;
  char *note;
  double pitch_mm;
  GPtrArray *pins; /* PsPin; a pin's number is its place, from 1 */
  JsonObject *unknown;
} PsConnector;

PsConnector *ps_connector_new (PsConnectorKind kind);
PsConnector *ps_connector_copy (const PsConnector *self);
void ps_connector_free (PsConnector *self);
/* Adds one without pins: the first for the signals, the second for the backlight. */
void ps_connectors_append (GPtrArray *connectors);

/* Later pins move up by one. NULL if @number is not from 1 to one past the last, or it is full. */
PsPin *ps_connector_insert_pin (PsConnector *self, guint number);
void ps_connector_remove_pin (PsConnector *self, guint number);
/* Appends a pin whose role, lane and link are guessed from its name and from @description, which
 * may be NULL. NULL if the connector is full. */
PsPin *ps_connector_append_pin (PsConnector *self, const char *name, const char *description);
/* NULL if there is none. */
PsPin *ps_connector_get_pin (const PsConnector *self, guint number);
/* The number of the first pin with this role, or 0. */
guint ps_connector_find_role (const PsConnector *self, PsPinRole role);
guint ps_connector_count_role (const PsConnector *self, PsPinRole role);

/* Sets role, lane and link from the name; the role is UNKNOWN where the name says too little. */
void ps_pin_guess_role (PsPin *self, const char *description);
/* For people: "Data +, lane 2, link 2". */
char *ps_pin_describe_role (const PsPin *self);
PsPinGroup ps_pin_role_get_group (PsPinRole role);
gboolean ps_pin_role_is_supply (PsPinRole role);
gboolean ps_pin_role_is_ground (PsPinRole role);
gboolean ps_pin_role_has_lane (PsPinRole role);
gboolean ps_pin_role_has_rail (PsPinRole role);
gboolean ps_pin_role_has_link (PsPinRole role);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsConnector, ps_connector_free)
