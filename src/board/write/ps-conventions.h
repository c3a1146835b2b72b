/* Each target's own idea of polarity, clock edge and back porch. Every export converts here. */
#pragma once

#include "timing/ps-mode.h"

typedef enum
{
  PS_CONVENTION_DEVICETREE, /* the timing nodes of Linux, Rockchip's kernel and Zephyr */
  PS_CONVENTION_DRM,        /* struct drm_display_mode, and bus flags */
  PS_CONVENTION_RASPBERRY_PI,
  PS_CONVENTION_ESP_IDF_RGB,
  PS_CONVENTION_ESP_IDF_DSI,
  PS_CONVENTION_LTDC, /* the fields of ST's HAL, which are also the registers' */
  PS_CONVENTION_SN65DSI8X,
  PS_N_CONVENTIONS,
} PsConvention;

typedef enum
{
  PS_VIDEO_WIRE_HSYNC,
  PS_VIDEO_WIRE_VSYNC,
  PS_VIDEO_WIRE_DE,
  PS_VIDEO_WIRE_CLOCK,
  PS_N_VIDEO_WIRES,
} PsVideoWire;

typedef enum
{
  PS_POLARITY_UNKNOWN,
  PS_POLARITY_LOW,  /* active low; for the clock, the panel samples on its falling edge */
  PS_POLARITY_HIGH, /* active high; for the clock, the panel samples on its rising edge */
} PsWirePolarity;

/* As the panel sees them, which is how datasheets give them. */
typedef struct
{
  PsWirePolarity wires[PS_N_VIDEO_WIRES];
} PsPolarities;

typedef struct
{
  const char *name;     /* of the property or field; NULL if there is none, or it is not known */
  const char *constant; /* the macro that is its value, where the target has such */
  gboolean set;         /* the value of the property or of the register's bit */
} PsTargetFlag;

PsTargetFlag ps_convention_get_flag (PsConvention convention, PsVideoWire wire,
                                     const PsPolarities *polarities);

/* The parts of a line or a frame. A target may count each from somewhere else. */
typedef enum
{
  PS_PART_ACTIVE,
  PS_PART_FRONT_PORCH,
  PS_PART_SYNC,
  PS_PART_BACK_PORCH,
  PS_N_PARTS,
} PsLinePart;

typedef struct
{
  const char *name;
  int value;
} PsTargetFigure;

typedef struct
{
  PsTargetFigure h[PS_N_PARTS];
  PsTargetFigure v[PS_N_PARTS];
} PsTargetFigures;

/* @mode has no borders. The SN65DSI8x wants the blanking of one link: see below. */
PsTargetFigures ps_convention_get_figures (PsConvention convention, const PsMode *mode);
/* Refuses a mode with a figure that the target's registers or cells cannot hold. */
gboolean ps_convention_check (PsConvention convention, const PsMode *mode, GError **error);
/* Shares the horizontal blanking among @links, or refuses it if it does not divide. */
gboolean ps_convention_share_blanking (PsMode *mode, guint links, GError **error);
