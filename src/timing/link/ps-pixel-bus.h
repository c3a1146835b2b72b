/* The single-ended links: parallel RGB, and the SPI and MCU buses of a controller that keeps the
 * picture in its own memory. Whatever is unknown is 0 or NAN. */
#pragma once

#include "core/ps-field.h"
#include "core/ps-limits.h"

typedef enum
{
  PS_BUS_FORMAT_UNKNOWN,
  PS_BUS_FORMAT_RGB888,
  PS_BUS_FORMAT_RGB666,
  PS_BUS_FORMAT_RGB565,
  PS_BUS_FORMAT_RGB666_PADHI, /* each color in the low six of eight lines */
  PS_BUS_FORMAT_BGR888,
  PS_BUS_FORMAT_RGB888_SERIAL, /* eight lines, and three clocks for each pixel */
} PsBusFormat;

/* What tells an RGB panel where the picture is. */
typedef enum
{
  PS_SYNC_MODE_UNKNOWN,
  PS_SYNC_MODE_DE,
  PS_SYNC_MODE_SYNC,
  PS_SYNC_MODE_BOTH,
} PsSyncMode;

typedef enum
{
  PS_ACTIVE_UNKNOWN,
  PS_ACTIVE_HIGH,
  PS_ACTIVE_LOW,
} PsActiveLevel;

/* The edge on which the panel samples. The source drives on the other one. */
typedef enum
{
  PS_SAMPLE_EDGE_UNKNOWN,
  PS_SAMPLE_EDGE_RISING,
  PS_SAMPLE_EDGE_FALLING,
} PsSampleEdge;

typedef enum
{
  PS_SPI_WIRING_UNKNOWN,
  PS_SPI_WIRING_3_WIRE, /* a ninth bit before each byte tells data from commands */
  PS_SPI_WIRING_4_WIRE, /* a D/C pin does */
  PS_SPI_WIRING_QUAD,
} PsSpiWiring;

typedef enum
{
  PS_MCU_BUS_UNKNOWN,
  PS_MCU_BUS_8080,
  PS_MCU_BUS_6800,
} PsMcuBus;

extern const PsChoice ps_bus_format_choices[];
extern const PsChoice ps_sync_mode_choices[];
extern const PsChoice ps_active_level_choices[];
extern const PsChoice ps_sample_edge_choices[];
extern const PsChoice ps_spi_wiring_choices[];
extern const PsChoice ps_mcu_bus_choices[];

guint ps_bus_format_get_bits_per_pixel (PsBusFormat format);
/* Of green, where the colors differ. */
guint ps_bus_format_get_bits_per_color (PsBusFormat format);
/* The data lines that carry a pixel on a parallel RGB bus. */
guint ps_bus_format_get_lines (PsBusFormat format);

/* The clocks of an SPI bus, or the writes on an MCU bus of @width_bits, that one pixel takes. */
double ps_spi_get_clocks_per_pixel (PsSpiWiring wiring, PsBusFormat format);
double ps_mcu_get_writes_per_pixel (guint width_bits, PsBusFormat format);
