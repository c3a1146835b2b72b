#include "panel/ps-panel-template.h"

#include "core/ps-i18n.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-modes.h"
#include "panel/ps-edid-claims.h"
#include "sequence/ps-sequence-template.h"

const PsChoice ps_panel_template_choices[] = {
  { PS_PANEL_TEMPLATE_LVDS, "lvds", N_ ("LVDS, single link") },
  { PS_PANEL_TEMPLATE_LVDS_DUAL, "lvds-dual", N_ ("LVDS, dual link") },
  { PS_PANEL_TEMPLATE_EDP, "edp", N_ ("eDP") },
  { PS_PANEL_TEMPLATE_DSI, "dsi", N_ ("MIPI DSI") },
  { PS_PANEL_TEMPLATE_RGB, "rgb", N_ ("Parallel RGB") },
  { PS_PANEL_TEMPLATE_SPI, "spi", N_ ("SPI") },
  { PS_PANEL_TEMPLATE_MCU, "mcu", N_ ("MCU bus") },
  { 0 },
};

/* No voltage and no pin has a usual value: a wrong one would destroy something. Nor has the
 * sampling edge, which a guess would only hide. */
static const struct
{
  PsInterface interface;
  double links;
  double lanes;
  double depth;
  PsFact format_fact;
  double format;
  PsBacklight backlight;
  PsTemplate sequence;
} templates[] = {
  [PS_PANEL_TEMPLATE_LVDS] = { PS_INTERFACE_LVDS, 1, 3, 6, PS_FACT_LVDS_MAPPING,
                               PS_LVDS_MAPPING_JEIDA_18, PS_BACKLIGHT_DRIVER, PS_TEMPLATE_LVDS },
  [PS_PANEL_TEMPLATE_LVDS_DUAL] = { PS_INTERFACE_LVDS, 2, 4, 8, PS_FACT_LVDS_MAPPING,
                                    PS_LVDS_MAPPING_VESA_24, PS_BACKLIGHT_STRINGS,
                                    PS_TEMPLATE_LVDS },
  [PS_PANEL_TEMPLATE_EDP] = { PS_INTERFACE_EDP, NAN, NAN, NAN, PS_FACT_EDP_RATE, NAN,
                              PS_BACKLIGHT_DRIVER, PS_TEMPLATE_EDP },
  [PS_PANEL_TEMPLATE_DSI] = { PS_INTERFACE_DSI, 1, 4, 8, PS_FACT_DSI_FORMAT, PS_DSI_FORMAT_RGB888,
                              PS_BACKLIGHT_DRIVER, PS_TEMPLATE_DSI },
  [PS_PANEL_TEMPLATE_RGB] = { PS_INTERFACE_RGB, NAN, NAN, NAN, PS_FACT_BUS_FORMAT,
                              PS_BUS_FORMAT_RGB888, PS_BACKLIGHT_STRINGS, PS_TEMPLATE_RGB },
  [PS_PANEL_TEMPLATE_SPI] = { PS_INTERFACE_SPI, NAN, NAN, NAN, PS_FACT_BUS_FORMAT,
                              PS_BUS_FORMAT_RGB565, PS_BACKLIGHT_STRINGS, PS_TEMPLATE_SPI },
  [PS_PANEL_TEMPLATE_MCU] = { PS_INTERFACE_MCU, NAN, NAN, NAN, PS_FACT_BUS_FORMAT,
                              PS_BUS_FORMAT_RGB565, PS_BACKLIGHT_STRINGS, PS_TEMPLATE_MCU },
};

/* A value that the fact cannot hold stays unknown. */
static void
infer_limits (PsPanel *self, PsFact fact, PsLimits limits, const char *note)
{
  if (ps_limits_is_known (limits) && ps_panel_set_limits (self, fact, limits, NULL))
    ps_panel_set_provenance (self, fact, PS_ORIGIN_INFERRED, NULL, note);
}

static void
infer (PsPanel *self, PsFact fact, double value, const char *note)
{
  infer_limits (self, fact, (PsLimits){ NAN, value, NAN }, note);
}

PsPanel *
ps_panel_new_from_template (PsPanelTemplate which)
{
  PsPanel *self = ps_panel_new ();
  const char *note = _ ("Usual for this interface: check the datasheet.");

  ps_panel_set_number (self, PS_FACT_INTERFACE, templates[which].interface, NULL);
  ps_panel_set_number (self, PS_FACT_LINKS, templates[which].links, NULL);
  infer (self, PS_FACT_LANES, templates[which].lanes, note);
  infer (self, PS_FACT_BITS_PER_COLOR, templates[which].depth, note);
  infer (self, templates[which].format_fact, templates[which].format, note);
  infer (self, PS_FACT_BACKLIGHT_TYPE, templates[which].backlight, note);
  if (ps_panel_has_raster (self))
    infer (self, PS_FACT_FRAME_RATE, 60, note);
  if (which == PS_PANEL_TEMPLATE_SPI)
    infer (self, PS_FACT_SPI_WIRING, PS_SPI_WIRING_4_WIRE, note);
  if (which == PS_PANEL_TEMPLATE_MCU)
    infer (self, PS_FACT_MCU_BUS, PS_MCU_BUS_8080, note);
  g_ptr_array_add (ps_panel_get_connectors (self), ps_connector_new (PS_CONNECTOR_SIGNAL));
  g_ptr_array_add (ps_panel_get_sequences (self),
                   ps_sequence_new_from_template (templates[which].sequence));
  return self;
}

static double
round_to (double value, double steps)
{
  return round (value * steps) / steps;
}

/* The EDID's range limits count only if its own modes keep to them. */
static PsLimits
widen (double typ, double min, double max, gboolean trusted)
{
  return trusted ? (PsLimits){ min, typ, max } : (PsLimits){ NAN, typ, NAN };
}

static void
infer_timing (PsPanel *self, const PsEdid *edid, const PsEdidModes *modes, const PsMode *mode,
              const char *note)
{
  const char *section = ps_edid_claim_range_section (edid);
  PsLimits rate = PS_LIMITS_UNKNOWN;
  PsLimits clock = PS_LIMITS_UNKNOWN;
  gboolean trusted = section != NULL;

  if (section != NULL)
    {
      rate.min = ps_edid_claim_number (edid, section, "min_v_rate_hz");
      rate.max = ps_edid_claim_number (edid, section, "max_v_rate_hz");
      clock.max = 1000 * ps_edid_claim_number (edid, section, "max_pixel_clock_mhz");
    }
  for (guint i = 0; i < modes->len; i++)
    {
      const PsMode *other = &((const PsEdidMode *) modes->pdata[i])->mode;

      if (other->h_active == mode->h_active && other->v_active == mode->v_active)
        trusted = trusted && ps_limits_contain (rate, ps_mode_get_refresh_hz (other))
                  && ps_limits_contain (clock, other->pixel_clock_khz);
    }

  infer (self, PS_FACT_H_ACTIVE, mode->h_active, note);
  infer (self, PS_FACT_V_ACTIVE, mode->v_active, note);
  infer (self, PS_FACT_H_TOTAL, ps_mode_get_h_total (mode), note);
  infer (self, PS_FACT_V_TOTAL, ps_mode_get_v_total (mode), note);
  infer (self, PS_FACT_H_BLANK, ps_mode_get_h_total (mode) - mode->h_active, note);
  infer (self, PS_FACT_V_BLANK, ps_mode_get_v_total (mode) - mode->v_active, note);
  infer_limits (self, PS_FACT_PIXEL_CLOCK, widen (mode->pixel_clock_khz, NAN, clock.max, trusted),
                note);
  infer_limits (self, PS_FACT_FRAME_RATE,
                widen (round_to (ps_mode_get_refresh_hz (mode), 100), rate.min, rate.max, trusted),
                note);
}

static void
infer_size (PsPanel *self, const PsEdid *edid, const PsEdidMode *preferred, const char *note)
{
  double width_mm = 10 * ps_edid_claim_number (edid, "base", "width_cm");
  double height_mm = 10 * ps_edid_claim_number (edid, "base", "height_cm");
  gboolean has_cm = width_mm > 0 && height_mm > 0;

  /* Some timings hold centimeters or an aspect ratio where millimeters belong. */
  if (preferred != NULL && preferred->width_mm > 0 && preferred->height_mm > 0
      && (!has_cm || fabs (preferred->width_mm - width_mm) <= 10))
    {
      width_mm = preferred->width_mm;
      height_mm = preferred->height_mm;
    }
  else if (!has_cm)
    return;
  infer (self, PS_FACT_ACTIVE_WIDTH, width_mm, note);
  infer (self, PS_FACT_ACTIVE_HEIGHT, height_mm, note);
}

static void
infer_colors (PsPanel *self, const PsEdid *edid, const char *note)
{
  double colors[PS_N_COLOR_FACTS];

  ps_edid_claim_colors (edid, colors);
  /* A 0 stands for no value. */
  for (guint i = 0; i < PS_N_COLOR_FACTS; i++)
    if (colors[i] > 0)
      infer (self, PS_FACT_RED_X + i, round_to (colors[i], 10000), note);
}

static void
infer_text (PsPanel *self, PsFact fact, const char *text, const char *note)
{
  if (text != NULL && *text != '\0' && ps_panel_set_text (self, fact, text, NULL))
    ps_panel_set_provenance (self, fact, PS_ORIGIN_INFERRED, NULL, note);
}

PsPanel *
ps_panel_new_from_edid (const PsEdid *edid)
{
  PsPanel *self = ps_panel_new ();
  const char *note = _ ("From the EDID.");
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);
  PsEdidIdentity identity;

  ps_panel_set_edid (self, edid);
  if (ps_edid_get_size (edid) < PS_EDID_BLOCK_SIZE)
    return self;

  ps_edid_get_identity (edid, &identity);
  infer_text (self, PS_FACT_MODEL, identity.name, note);
  infer_text (self, PS_FACT_VENDOR_ID, identity.manufacturer, note);
  infer_text (self, PS_FACT_MANUFACTURER, ps_vendor_get_name (identity.manufacturer), note);
  infer (self, PS_FACT_PRODUCT_CODE, identity.product_code, note);
  infer (self, PS_FACT_YEAR, identity.year, note);
  infer (self, PS_FACT_GAMMA, ps_edid_claim_number (edid, "base", "gamma"), note);
  infer (self, PS_FACT_BITS_PER_COLOR, ps_edid_claim_number (edid, "base.input", "bits_per_color"),
         note);
  if (ps_edid_claim_is (edid, "base.input.interface", "displayport"))
    infer (self, PS_FACT_INTERFACE, PS_INTERFACE_EDP, note);
  infer_colors (self, edid, note);
  infer_size (self, edid, preferred, note);
  if (preferred != NULL && !preferred->mode.interlaced)
    infer_timing (self, edid, modes, &preferred->mode, note);
  return self;
}
