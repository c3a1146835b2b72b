#include "timing/link/ps-link.h"

#include "core/ps-i18n.h"

const PsChoice ps_interface_choices[] = {
  { PS_INTERFACE_LVDS, "lvds", N_ ("LVDS") },
  { PS_INTERFACE_EDP, "edp", N_ ("eDP") },
  { PS_INTERFACE_DSI, "dsi", N_ ("MIPI DSI") },
  { PS_INTERFACE_RGB, "rgb", N_ ("Parallel RGB") },
  { PS_INTERFACE_SPI, "spi", N_ ("SPI") },
  { PS_INTERFACE_MCU, "mcu", N_ ("MCU bus") },
  { 0 },
};

gboolean
ps_interface_has_lanes (PsInterface interface)
{
  return interface == PS_INTERFACE_LVDS || interface == PS_INTERFACE_EDP
         || interface == PS_INTERFACE_DSI;
}

gboolean
ps_interface_is_addressed (PsInterface interface)
{
  return interface == PS_INTERFACE_SPI || interface == PS_INTERFACE_MCU;
}

double
ps_link_get_stream_mbps (const PsLink *self, double pixel_clock_khz)
{
  return self->bits_per_pixel > 0 ? pixel_clock_khz * self->bits_per_pixel / 1000 : NAN;
}

double
ps_link_get_lane_rate_mbps (const PsLink *self, double pixel_clock_khz)
{
  if (self->interface == PS_INTERFACE_LVDS)
    return ps_lvds_get_lane_rate_mbps (pixel_clock_khz, self->links);
  if (self->interface == PS_INTERFACE_UNKNOWN || self->lanes == 0)
    return NAN;
  return ps_link_get_stream_mbps (self, pixel_clock_khz) / (self->lanes * self->links);
}

PsLimits
ps_link_get_clock_limits_khz (const PsLink *self)
{
  double mbps_per_mhz = ps_link_get_lane_rate_mbps (self, 1000);
  PsLimits lane = self->lane_rate_mbps;

  if (self->interface == PS_INTERFACE_EDP)
    {
      lane = PS_LIMITS_UNKNOWN;
      if (self->edp_rate != PS_EDP_RATE_UNKNOWN)
        lane.max = ps_edp_get_payload_mbps (self->edp_rate, 1);
    }
  return (PsLimits){ 1000 * lane.min / mbps_per_mhz, NAN, 1000 * lane.max / mbps_per_mhz };
}

char *
ps_link_describe (const PsLink *self)
{
  const PsChoice *interface = ps_choice_find_code (ps_interface_choices, self->interface);

  if (interface == NULL)
    return g_strdup (_ ("unknown interface"));

  const char *name = _ (interface->label);

  if (self->interface == PS_INTERFACE_RGB && self->bits_per_pixel > 0)
    return g_strdup_printf (_ ("%s, %u bits"), name, self->bits_per_pixel);
  if (self->interface == PS_INTERFACE_MCU && self->mcu_width_bits > 0)
    return g_strdup_printf (_ ("%s, %u bits"), name, self->mcu_width_bits);
  if (self->interface == PS_INTERFACE_SPI && self->spi_wiring != PS_SPI_WIRING_UNKNOWN)
    return g_strdup_printf ("%s, %s", name,
                            ps_choice_find_code (ps_spi_wiring_choices, self->spi_wiring)->id);
  if (self->links > 1 && self->lanes == 0)
    return g_strdup_printf (_ ("%s, %u links"), name, self->links);
  if (self->links > 1)
    return g_strdup_printf (
        ngettext ("%s, %u links of %u lane", "%s, %u links of %u lanes", self->lanes), name,
        self->links, self->lanes);
  if (self->lanes == 0)
    return g_strdup (name);
  return g_strdup_printf (ngettext ("%s, %u lane", "%s, %u lanes", self->lanes), name, self->lanes);
}
