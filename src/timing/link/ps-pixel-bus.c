#include "timing/link/ps-pixel-bus.h"

#include "core/ps-i18n.h"

const PsChoice ps_bus_format_choices[] = {
  { PS_BUS_FORMAT_RGB888, "rgb888", N_ ("RGB888, 24 bits") },
  { PS_BUS_FORMAT_RGB666, "rgb666", N_ ("RGB666, 18 bits") },
  { PS_BUS_FORMAT_RGB565, "rgb565", N_ ("RGB565, 16 bits") },
  { PS_BUS_FORMAT_RGB666_PADHI, "rgb666-padhi", N_ ("RGB666 on 24 lines") },
  { PS_BUS_FORMAT_BGR888, "bgr888", N_ ("BGR888, 24 bits") },
  { PS_BUS_FORMAT_RGB888_SERIAL, "rgb888-serial", N_ ("Serial RGB, 3 × 8 bits") },
  { 0 },
};

const PsChoice ps_sync_mode_choices[] = {
  { PS_SYNC_MODE_DE, "de", N_ ("DE mode") },
  { PS_SYNC_MODE_SYNC, "sync", N_ ("Sync mode") },
  { PS_SYNC_MODE_BOTH, "both", N_ ("DE and syncs") },
  { 0 },
};

const PsChoice ps_active_level_choices[] = {
  { PS_ACTIVE_HIGH, "high", N_ ("Active high") },
  { PS_ACTIVE_LOW, "low", N_ ("Active low") },
  { 0 },
};

const PsChoice ps_sample_edge_choices[] = {
  { PS_SAMPLE_EDGE_RISING, "rising", N_ ("Rising edge") },
  { PS_SAMPLE_EDGE_FALLING, "falling", N_ ("Falling edge") },
  { 0 },
};

const PsChoice ps_spi_wiring_choices[] = {
  { PS_SPI_WIRING_3_WIRE, "3-wire", N_ ("3-wire, 9-bit words") },
  { PS_SPI_WIRING_4_WIRE, "4-wire", N_ ("4-wire, with a D/C pin") },
  { PS_SPI_WIRING_QUAD, "quad", N_ ("Quad SPI") },
  { 0 },
};

const PsChoice ps_mcu_bus_choices[] = {
  { PS_MCU_BUS_8080, "8080", N_ ("8080, with WR and RD") },
  { PS_MCU_BUS_6800, "6800", N_ ("6800, with E and R/W") },
  { 0 },
};

static const struct
{
  guint bits_per_pixel;
  guint bits_per_color;
  guint lines;
} formats[] = {
  [PS_BUS_FORMAT_UNKNOWN] = { 0, 0, 0 },        [PS_BUS_FORMAT_RGB888] = { 24, 8, 24 },
  [PS_BUS_FORMAT_RGB666] = { 18, 6, 18 },       [PS_BUS_FORMAT_RGB565] = { 16, 6, 16 },
  [PS_BUS_FORMAT_RGB666_PADHI] = { 18, 6, 18 }, [PS_BUS_FORMAT_BGR888] = { 24, 8, 24 },
  [PS_BUS_FORMAT_RGB888_SERIAL] = { 24, 8, 8 },
};

guint
ps_bus_format_get_bits_per_pixel (PsBusFormat format)
{
  return formats[format].bits_per_pixel;
}

guint
ps_bus_format_get_bits_per_color (PsBusFormat format)
{
  return formats[format].bits_per_color;
}

guint
ps_bus_format_get_lines (PsBusFormat format)
{
  return formats[format].lines;
}

/* An 18-bit pixel travels as three bytes, each with two bits to spare. */
static double
count_bytes (PsBusFormat format)
{
  return format != PS_BUS_FORMAT_UNKNOWN ? ceil (formats[format].bits_per_pixel / 8.0) : NAN;
}

double
ps_spi_get_clocks_per_pixel (PsSpiWiring wiring, PsBusFormat format)
{
  static const double clocks_per_byte[] = {
    [PS_SPI_WIRING_UNKNOWN] = NAN,
    [PS_SPI_WIRING_3_WIRE] = 9,
    [PS_SPI_WIRING_4_WIRE] = 8,
    [PS_SPI_WIRING_QUAD] = 2,
  };

  return clocks_per_byte[wiring] * count_bytes (format);
}

double
ps_mcu_get_writes_per_pixel (guint width_bits, PsBusFormat format)
{
  guint bits = formats[format].bits_per_pixel;

  if (width_bits == 0 || bits == 0)
    return NAN;
  if (width_bits >= bits)
    return 1;
  /* Nine lines take half of an 18-bit pixel, and sixteen take two colors, of one pixel or two. */
  if (width_bits == 9 && bits == 18)
    return 2;
  return count_bytes (format) / (width_bits >= 16 ? 2 : 1);
}
