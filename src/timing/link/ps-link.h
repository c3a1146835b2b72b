/* The link between a source and a panel, and what a pixel clock asks of it. Whatever is unknown is
 * 0 or NAN. */
#pragma once

#include "timing/link/ps-dsi.h"
#include "timing/link/ps-edp.h"
#include "timing/link/ps-lvds.h"
#include "timing/link/ps-pixel-bus.h"

typedef enum
{
  PS_INTERFACE_UNKNOWN,
  PS_INTERFACE_LVDS,
  PS_INTERFACE_EDP,
  PS_INTERFACE_DSI,
  PS_INTERFACE_RGB,
  PS_INTERFACE_SPI,
  PS_INTERFACE_MCU,
} PsInterface;

extern const PsChoice ps_interface_choices[];

/* Whether the picture travels on differential lanes: LVDS, eDP and DSI. */
gboolean ps_interface_has_lanes (PsInterface interface);
/* Whether the source writes into the controller's memory, without a pixel clock or porches. */
gboolean ps_interface_is_addressed (PsInterface interface);

typedef struct
{
  PsInterface interface;
  guint links;          /* at least 1 */
  guint lanes;          /* data lanes in each link */
  guint bits_per_color; /* on the wire, like bits_per_pixel */
  guint bits_per_pixel;
  PsLvdsMapping lvds_mapping;
  PsEdpRate edp_rate; /* the highest */
  PsDsiFormat dsi_format;
  PsLimits lane_rate_mbps; /* LVDS and DSI */

  PsBusFormat bus_format; /* RGB, SPI and MCU */
  PsSyncMode sync_mode;   /* RGB, like the next two; the syncs' polarities are in the mode */
  PsActiveLevel de_active;
  PsSampleEdge sample_edge;
  PsSpiWiring spi_wiring; /* SPI, or an RGB panel that takes its commands that way */
  PsMcuBus mcu_bus;
  guint mcu_width_bits;
} PsLink;

/* The pixels alone, over all lanes. */
double ps_link_get_stream_mbps (const PsLink *self, double pixel_clock_khz);
/* LVDS: the rate on the wire. eDP and DSI: a lane's share of the pixels, without coding, packet
 * overhead or bursts. */
double ps_link_get_lane_rate_mbps (const PsLink *self, double pixel_clock_khz);
/* The pixel clocks that the link is known to carry. */
PsLimits ps_link_get_clock_limits_khz (const PsLink *self);
/* For people: "LVDS, 2 links of 4 lanes". */
char *ps_link_describe (const PsLink *self);
