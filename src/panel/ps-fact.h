/* The kinds of fact that a profile holds. ps-fact-rows.h lists them. */
#pragma once

#include "core/ps-field.h"

#define PS_FACT_MAX_TEXT 4096

typedef enum
{
#define FACT(id, ...) PS_FACT_##id,
#define CHOICE(id, ...) PS_FACT_##id,
#include "panel/ps-fact-rows.h"
#undef FACT
#undef CHOICE
  PS_N_FACTS,
} PsFact;

typedef enum
{
  PS_FACT_KIND_LIMITS, /* three fields: PATH.min, PATH.typ and PATH.max */
  PS_FACT_KIND_WHOLE_LIMITS,
  PS_FACT_KIND_NUMBER,
  PS_FACT_KIND_INTEGER,
  PS_FACT_KIND_FLAG,
  PS_FACT_KIND_CHOICE,
  PS_FACT_KIND_TEXT,
} PsFactKind;

/* The panels that a fact applies to. Others list it only while it has a value. */
typedef enum
{
  PS_SCOPE_ANY,
  PS_SCOPE_LVDS,
  PS_SCOPE_EDP,
  PS_SCOPE_DSI,
  PS_SCOPE_LVDS_DSI,
  PS_SCOPE_LANES, /* LVDS, eDP, DSI, or not known yet */
  PS_SCOPE_RGB,
  PS_SCOPE_MCU,
  PS_SCOPE_SPI_RGB,
  PS_SCOPE_BUS,       /* RGB, SPI and MCU */
  PS_SCOPE_ADDRESSED, /* SPI and MCU */
  PS_SCOPE_RASTER,    /* all but those two */
  PS_SCOPE_COMMANDS,  /* DSI, RGB, SPI and MCU */
  PS_SCOPE_DRIVER,
  PS_SCOPE_STRINGS,
} PsScope;

typedef enum
{
  PS_BACKLIGHT_UNKNOWN,
  PS_BACKLIGHT_DRIVER,  /* on the panel: it takes VLED, enable and PWM */
  PS_BACKLIGHT_STRINGS, /* bare LEDs: the board regulates their current */
} PsBacklight;

typedef enum
{
  PS_MOUNTING_UNKNOWN,
  PS_MOUNTING_NONE,
  PS_MOUNTING_SIDE_HOLES,
  PS_MOUNTING_FACE_HOLES,
  PS_MOUNTING_SIDE_BRACKETS,
  PS_MOUNTING_TOP_BRACKETS,
} PsMounting;

typedef enum
{
  PS_ORIGIN_STATED,    /* by the datasheet, or by the user */
  PS_ORIGIN_CORRECTED, /* the datasheet prints something else */
  PS_ORIGIN_INFERRED,  /* the datasheet does not say it outright */
} PsOrigin;

extern const PsChoice ps_origin_choices[];

/* Where a value came from. Either text may be NULL. */
typedef struct
{
  PsOrigin origin;
  char *printed; /* what the datasheet shows in its place */
  char *note;
} PsProvenance;

typedef struct
{
  const char *path; /* "SECTION.KEY" */
  PsFactKind kind;
  PsUnit unit;
  double min; /* the range that can be stored, for numbers */
  double max;
  PsScope scope;
  const char *label; /* untranslated, like help */
  const char *help;
  const PsChoice *choices;
} PsFactInfo;

/* The sections in order: each id starts the paths of its facts. */
extern const PsChoice ps_fact_sections[];

const PsFactInfo *ps_fact_get_info (PsFact fact);
/* Takes the fact's own path, without ".min" or the like. */
gboolean ps_fact_find (const char *path, PsFact *fact);
gboolean ps_fact_has_limits (PsFact fact);
/* The part of the path after the section. */
const char *ps_fact_get_key (PsFact fact);
gboolean ps_fact_is_in_section (PsFact fact, const char *section);
/* Refuses a number outside the fact's range, or a fraction where it must be whole. */
gboolean ps_fact_check_number (PsFact fact, double value, GError **error);
gboolean ps_fact_check_text (const char *text, GError **error);

/* For people: "Corrected; printed as 980. The rows are out of order." NULL if there is nothing to
 * say. */
char *ps_provenance_describe (const PsProvenance *self);
void ps_provenance_set (PsProvenance *self, PsOrigin origin, const char *printed, const char *note);
void ps_provenance_clear (PsProvenance *self);
