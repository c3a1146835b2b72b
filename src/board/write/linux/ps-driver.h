/* What the files that write a panel's own Linux driver share. */
#pragma once

#include "board/write/linux/ps-drm-video.h"
#include "board/write/ps-power-steps.h"

typedef enum
{
  PS_DRIVER_BUS_PLATFORM,
  PS_DRIVER_BUS_DSI,
  PS_DRIVER_BUS_SPI,
} PsDriverBus;

/* The callbacks of a DRM panel. Video runs from the end of the first to the start of the last. */
typedef enum
{
  PS_CALLBACK_PREPARE,
  PS_CALLBACK_ENABLE,
  PS_CALLBACK_DISABLE,
  PS_CALLBACK_UNPREPARE,
  PS_N_CALLBACKS,
} PsCallback;

/* Some neighbouring steps of a list. */
typedef struct
{
  const PsPowerStep *const *steps;
  guint count;
} PsStepRun;

/* A supply or a GPIO that the driver switches. */
typedef struct
{
  const PsSignal *signal;
  char *property; /* before "-supply" or "-gpios" */
  char *symbol;   /* a supply's in upper case */
} PsDriverLine;

typedef struct
{
  PsExporter *exporter;
  PsDrmVideo video;
  PsDriverBus bus;
  char *compatible;
  char *module; /* "panel-auo-b116xw01-v0" */
  char *symbol; /* "b116xw01_v0" */

  PsPowerSteps *steps;
  PsStepRun stages[PS_N_CALLBACKS];
  const PsPowerStep *off_time; /* may be NULL */
  GArray *supplies;            /* PsDriverLine, like gpios */
  GArray *gpios;

  /* DRM lights the backlight last and puts it out first. Where the timeline has another order, the
   * driver does both itself. Otherwise these waits, which may be NULL, are the backlight node's. */
  gboolean drives_backlight;
  const PsSignal *light; /* the signal that the backlight device stands for */
  const PsPowerStep *before_enable;
  const PsPowerStep *after_disable;
} PsDriver;

/* Prints code, in which "$n" is the driver's symbol and "$N" the same in upper case. A line that is
 * too long is broken between arguments. Not for users' text. */
G_GNUC_PRINTF (2, 3) void ps_driver_print (const PsDriver *self, const char *format, ...);
/* NULL if the driver does not switch this signal itself. */
const PsDriverLine *ps_driver_find_line (const GArray *lines, const PsSignal *signal);
gboolean ps_driver_has_dc_pin (const PsDriver *self);
gboolean ps_driver_has_second_dsi (const PsDriver *self);

void ps_driver_write_source (const PsDriver *self);
/* The functions that switch the panel on and off. */
void ps_driver_write_power (const PsDriver *self);
/* The functions and macros that send commands, and the statement for one. */
void ps_driver_write_senders (const PsDriver *self);
void ps_driver_write_command (const PsDriver *self, const PsStep *command);
void ps_driver_write_overlay (const PsDriver *self);
void ps_driver_write_binding (const PsDriver *self);
