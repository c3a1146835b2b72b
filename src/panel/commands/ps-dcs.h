/* The standard commands of the Display Command Set, which DSI, SPI and MCU controllers share. */
#pragma once

#include <glib.h>

/* Those that rules and the timeline ask for. */
typedef enum
{
  PS_DCS_SOFT_RESET = 0x01,
  PS_DCS_SLEEP_IN = 0x10,
  PS_DCS_SLEEP_OUT = 0x11,
  PS_DCS_DISPLAY_OFF = 0x28,
  PS_DCS_DISPLAY_ON = 0x29,
  PS_DCS_COLUMNS = 0x2a,
  PS_DCS_ROWS = 0x2b,
  PS_DCS_ADDRESS_MODE = 0x36,
  PS_DCS_PIXEL_FORMAT = 0x3a,
} PsDcs;

/* In the address mode: rows and columns change places. */
#define PS_DCS_EXCHANGE 0x20

typedef struct
{
  guint8 code;
  guint8 min_parameters;
  guint16 max_parameters;
  const char *name; /* untranslated */
  /* What the parameters say, for people. May be NULL. */
  char *(*decode) (const guint8 *parameters, gsize count);
} PsDcsCommand;

/* Each gives NULL if the number is not a standard one. */
const PsDcsCommand *ps_dcs_find_write (guint code);
const PsDcsCommand *ps_dcs_find_read (guint code);

/* The bits of a pixel that half of the pixel format's parameter stands for, or 0. */
guint ps_dcs_get_depth_bits (guint code);
/* Two parameters as one number, high byte first. */
guint ps_dcs_get_word (const guint8 *parameters);
