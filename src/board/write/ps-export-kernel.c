/* Entries for Linux's panel-simple.c (LVDS and DSI) and panel-edp.c. */
#include "board/write/ps-export-delays.h"

#include "core/ps-error.h"
#include "core/ps-escape.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-modes.h"

#include <string.h>

#define UNENFORCED                                                                                 \
  "This entry cannot enforce the following: the driver has no member for them, and a sleep "       \
  "guarantees no maximum. The \"dts\" export has the waits between PWM and enable."

static const char *const bus_formats[] = {
  [PS_LVDS_MAPPING_JEIDA_18] = "RGB666_1X7X3_SPWG",
  [PS_LVDS_MAPPING_JEIDA_24] = "RGB888_1X7X4_JEIDA",
  [PS_LVDS_MAPPING_VESA_24] = "RGB888_1X7X4_SPWG",
};

static const char *const dsi_formats[] = {
  [PS_DSI_FORMAT_RGB888] = "RGB888",
  [PS_DSI_FORMAT_RGB666] = "RGB666",
  [PS_DSI_FORMAT_RGB666_PACKED] = "RGB666_PACKED",
  [PS_DSI_FORMAT_RGB565] = "RGB565",
};

static void
ps_kernel_write_axis (PsExporter *self, char axis, int active, int front_porch, int sync,
                      int back_porch)
{
  ps_exporter_print (self, "\t.%cdisplay = %d,\n", axis, active);
  ps_exporter_print (self, "\t.%csync_start = %d,\t/* + %d */\n", axis, active + front_porch,
                     front_porch);
  ps_exporter_print (self, "\t.%csync_end = %d,\t/* + %d */\n", axis, active + front_porch + sync,
                     sync);
  ps_exporter_print (self, "\t.%ctotal = %d,\t\t/* + %d */\n", axis,
                     active + front_porch + sync + back_porch, back_porch);
}

static void
ps_kernel_write_mode (PsExporter *self, const char *symbol, const PsMode *mode)
{
  ps_exporter_print (self, "\n");
  ps_exporter_comment_mode (self, 0, mode);
  ps_exporter_print (self, "static const struct drm_display_mode %s_mode = {\n\t.clock = %d,\n",
                     symbol, mode->pixel_clock_khz);
  ps_kernel_write_axis (self, 'h', mode->h_active, mode->h_front_porch, mode->h_sync,
                        mode->h_back_porch);
  ps_kernel_write_axis (self, 'v', mode->v_active, mode->v_front_porch, mode->v_sync,
                        mode->v_back_porch);
  ps_exporter_print (self, "\t.flags = DRM_MODE_FLAG_%cHSYNC | DRM_MODE_FLAG_%cVSYNC,\n};\n",
                     mode->h_sync_positive ? 'P' : 'N', mode->v_sync_positive ? 'P' : 'N');
}

/* Leaves out a member whose value is not known. @remark may be NULL. */
static void
ps_kernel_write_member (PsExporter *self, guint indent, const char *member, double wait_ms,
                        const PsDelay *delay, const char *remark)
{
  g_autofree char *tabs = g_strnfill (indent, '\t');
  g_autofree char *description = ps_delay_describe (delay);

  if (isnan (wait_ms))
    {
      ps_exporter_comment (self, indent, "%s is not known, so the driver will not wait.", member);
      return;
    }
  ps_exporter_comment (self, indent, "%s%s%s", description, remark != NULL ? ". " : "",
                       remark != NULL ? remark : "");
  ps_exporter_print (self, "%s.%s = %u,\n", tabs, member, ps_delay_round_up (wait_ms));
}

static void
ps_kernel_write_simple_delays (PsExporter *self, guint indent)
{
  PsDelay rise = ps_exporter_get_delay (self, PS_WAIT_VDD_RISE);
  PsDelay prepare = ps_exporter_get_delay (self, PS_WAIT_VDD_TO_VIDEO);
  PsDelay enable = ps_exporter_get_delay (self, PS_WAIT_VIDEO_TO_LIGHT);
  PsDelay disable = ps_exporter_get_delay (self, PS_WAIT_DARK_TO_VIDEO);
  PsDelay fall = ps_exporter_get_delay (self, PS_WAIT_VDD_FALL);
  PsDelay off = ps_exporter_get_delay (self, PS_WAIT_VDD_OFF);
  guint rise_ms = ps_delay_round_up (rise.planned_ms);
  guint fall_ms = ps_delay_round_up (ps_exporter_allow (self, &fall));
  g_autofree char *rising = g_strdup_printf (
      "It starts at switch-on, so it includes the planned rise of %u ms.", rise_ms);
  g_autofree char *falling =
      g_strdup_printf ("It starts at switch-off, so it includes %u ms for the fall.", fall_ms);

  ps_kernel_write_member (self, indent, "prepare",
                          rise_ms + ps_exporter_enforce_or_plan (self, &prepare), &prepare,
                          rise_ms > 0 ? rising : "Add the time that VDD takes to rise.");
  ps_kernel_write_member (self, indent, "enable", ps_exporter_enforce_or_plan (self, &enable),
                          &enable, NULL);
  ps_kernel_write_member (self, indent, "disable", ps_exporter_enforce_or_plan (self, &disable),
                          &disable, NULL);
  ps_kernel_write_member (self, indent, "unprepare",
                          fall_ms + ps_exporter_enforce_or_plan (self, &off), &off,
                          fall_ms > 0 ? falling : "Add the time that VDD takes to fall.");
}

/* The members of a struct panel_desc. */
static void
ps_kernel_write_desc (PsExporter *self, guint indent, const char *symbol, guint bits_per_color)
{
  g_autofree char *tabs = g_strnfill (indent, '\t');
  guint width_mm = 0;
  guint height_mm = 0;

  ps_exporter_print (self, "%s.modes = &%s_mode,\n%s.num_modes = 1,\n%s.bpc = %u,\n", tabs, symbol,
                     tabs, tabs, bits_per_color);
  if (ps_exporter_get_size_mm (self, &width_mm, &height_mm))
    ps_exporter_print (self, "%s.size = {\n%s\t.width = %u,\n%s\t.height = %u,\n%s},\n", tabs, tabs,
                       width_mm, tabs, height_mm, tabs);
  else
    ps_exporter_comment (self, indent, "size is not known.");
  if (self->sequence == NULL)
    return;
  ps_exporter_print (self, "%s.delay = {\n", tabs);
  ps_kernel_write_simple_delays (self, indent + 1);
  ps_exporter_print (self, "%s},\n", tabs);
}

static gboolean
ps_kernel_write_lvds (PsExporter *self, const char *symbol, const PsLink *link, GError **error)
{
  if (link->lvds_mapping == PS_LVDS_MAPPING_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_LVDS_MAPPING, error);

  ps_exporter_print (self, "\nstatic const struct panel_desc %s = {\n", symbol);
  ps_kernel_write_desc (self, 1, symbol, ps_lvds_get_bits_per_color (link->lvds_mapping));
  ps_exporter_comment_link (self, 1);
  ps_exporter_print (self,
                     "\t.bus_format = MEDIA_BUS_FMT_%s,\n\t.bus_flags = DRM_BUS_FLAG_DE_HIGH,\n",
                     bus_formats[link->lvds_mapping]);
  if (link->links > 1)
    ps_exporter_comment (self, 1, "The %u links are described by the ports of the devicetree node.",
                         link->links);
  ps_exporter_print (self, "\t.connector_type = DRM_MODE_CONNECTOR_LVDS,\n};\n");
  return TRUE;
}

static gboolean
ps_kernel_write_dsi (PsExporter *self, const char *symbol, const PsLink *link, GError **error)
{
  gboolean clock_stops = ps_panel_get_int (self->panel, PS_FACT_DSI_CLOCK_STOPS);

  if (link->dsi_format == PS_DSI_FORMAT_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_DSI_FORMAT, error);
  if (link->lanes == 0)
    return ps_exporter_need (self, PS_FACT_LANES, error);
  if (link->links > 1)
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_REFUSED,
          _ ("panel-simple drives one DSI link, so this panel needs a driver of its "
             "own. Export a C header for its figures"));
      return FALSE;
    }

  ps_exporter_print (self, "\nstatic const struct panel_desc_dsi %s = {\n\t.desc = {\n", symbol);
  ps_kernel_write_desc (self, 2, symbol, ps_dsi_get_bits_per_color (link->dsi_format));
  ps_exporter_print (self, "\t\t.connector_type = DRM_MODE_CONNECTOR_DSI,\n\t},\n");
  ps_exporter_comment (self, 1, "Video mode. panel-simple sends the panel no commands.");
  ps_exporter_comment_link (self, 1);
  ps_exporter_print (
      self, "\t.flags = MIPI_DSI_MODE_VIDEO%s,\n\t.format = MIPI_DSI_FMT_%s,\n\t.lanes = %u,\n};\n",
      clock_stops ? " | MIPI_DSI_CLOCK_NON_CONTINUOUS" : "", dsi_formats[link->dsi_format],
      link->lanes);
  return TRUE;
}

static gboolean
ps_kernel_write_simple (PsExporter *self, const char *compatible, const char *symbol,
                        GError **error)
{
  PsLink link = ps_panel_get_link (self->panel);
  gboolean dsi = link.interface == PS_INTERFACE_DSI;
  PsMode mode = { 0 };

  if (!ps_exporter_get_plain_mode (self, &mode, error))
    return FALSE;
  ps_exporter_begin (self, "entry for drivers/gpu/drm/panel/panel-simple.c");
  ps_kernel_write_mode (self, symbol, &mode);
  if (!(dsi ? ps_kernel_write_dsi : ps_kernel_write_lvds) (self, symbol, &link, error))
    return FALSE;

  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 0,
                       "Move this element into %s[], in order of the compatible strings.%s",
                       dsi ? "dsi_of_match" : "platform_of_match",
                       dsi ? ""
                           : " The devicetree node must then have this string alone, and no "
                             "timing, size or mapping.");
  ps_exporter_print (self,
                     "static const struct of_device_id %s_match[] = {\n\t{\n\t\t.compatible = "
                     "\"%s\",\n\t\t.data = &%s,\n\t},\n};\n\n",
                     symbol, compatible, symbol);
  ps_exporter_comment_unenforced (self, UNENFORCED);
  return TRUE;
}

/* The members of struct panel_delay that an entry may leave out. */
typedef struct
{
  const char *member;
  const char *suffix; /* in the struct's name */
  const char *remark;
  PsDelay delay;
  double wait_ms;
} PsEdpWait;

enum
{
  EDP_ENABLE,
  EDP_DISABLE,
  EDP_PREPARE_TO_ENABLE,
  EDP_POWERED_ON_TO_ENABLE,
  EDP_WAIT_COUNT,
};

/* A wait from an earlier edge matters only if it asks for more than @inner brings about anyway. */
static double
ps_kernel_enforce_beyond (PsExporter *self, const PsDelay *delay, const PsDelay *inner)
{
  double wait_ms = ps_exporter_enforce (self, delay);

  return delay->advised_ms > fmax (inner->advised_ms, 0) ? wait_ms : 0;
}

static void
ps_kernel_choose_edp_waits (PsExporter *self, PsEdpWait *waits)
{
  PsDelay video = ps_exporter_get_delay (self, PS_WAIT_VIDEO_TO_LIGHT);
  PsDelay trained = ps_exporter_get_delay (self, PS_WAIT_TRAINED_TO_LIGHT);
  PsDelay dark = ps_exporter_get_delay (self, PS_WAIT_DARK_TO_VIDEO);
  PsDelay hpd = ps_exporter_get_delay (self, PS_WAIT_HPD_TO_LIGHT);
  PsDelay powered = ps_exporter_get_delay (self, PS_WAIT_VDD_TO_LIGHT);
  /* The driver starts this wait when link training has ended, before the video is valid. */
  gboolean from_training =
      trained.from != NULL
      && (trained.advised_ms > video.advised_ms || self->basis == PS_DELAYS_PLAN);
  PsDelay enable = from_training ? trained : video;

  ps_exporter_enforce (self, &video);
  waits[EDP_ENABLE] =
      (PsEdpWait){ "enable", "e",
                   "That includes the time that the panel may take to show the picture.", enable,
                   ps_exporter_enforce_or_plan (self, &enable) };
  waits[EDP_DISABLE] = (PsEdpWait){ "disable", "d", NULL, dark, ps_exporter_enforce (self, &dark) };
  waits[EDP_PREPARE_TO_ENABLE] = (PsEdpWait){ "prepare_to_enable", "p2e", NULL, hpd,
                                              ps_kernel_enforce_beyond (self, &hpd, &enable) };
  waits[EDP_POWERED_ON_TO_ENABLE] = (PsEdpWait){ "powered_on_to_enable", "po2e", NULL, powered,
                                                 ps_kernel_enforce_beyond (self, &powered, &hpd) };
}

/* Returns the name of the struct panel_delay, which says what it holds. */
static char *
ps_kernel_write_edp_delays (PsExporter *self, GError **error)
{
  PsDelay hpd = ps_exporter_get_delay (self, PS_WAIT_VDD_TO_HPD);
  PsDelay off = ps_exporter_get_delay (self, PS_WAIT_VDD_OFF);
  double off_ms = ps_exporter_enforce (self, &off);
  PsEdpWait waits[EDP_WAIT_COUNT];

  /* Without an entry the driver waits 2 s, which is safer than an entry that does not wait. */
  if (isnan (hpd.bounds_ms.max) || !(off_ms > 0))
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_REFUSED,
          _ ("panel-edp needs the longest time from VDD to HPD and the shortest time "
             "off. Add those intervals to the power sequence"));
      return NULL;
    }

  GString *name = g_string_new (NULL);

  ps_kernel_choose_edp_waits (self, waits);
  g_string_printf (name, "delay_%u_%u", ps_delay_round_up (hpd.bounds_ms.max),
                   ps_delay_round_up (off_ms));
  for (const PsEdpWait *wait = waits; wait < waits + EDP_WAIT_COUNT; wait++)
    if (wait->wait_ms > 0)
      g_string_append_printf (name, "_%s%u", wait->suffix, ps_delay_round_up (wait->wait_ms));

  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 0, "Leave this out if the driver already has one of this name.");
  ps_exporter_print (self, "static const struct panel_delay %s = {\n", name->str);
  ps_kernel_write_member (self, 1, "hpd_absent", hpd.bounds_ms.max, &hpd,
                          "The driver counts from switch-on.");
  ps_kernel_write_member (
      self, 1, "unprepare", off_ms, &off,
      "The driver counts from switch-off: add the fall time if VDD falls slowly.");
  for (const PsEdpWait *wait = waits; wait < waits + EDP_WAIT_COUNT; wait++)
    if (wait->wait_ms > 0 || isnan (wait->wait_ms))
      ps_kernel_write_member (self, 1, wait->member, wait->wait_ms, &wait->delay, wait->remark);
  ps_exporter_print (self, "};\n");
  return g_string_free (name, FALSE);
}

/* The driver matches on what the panel's EDID says. */
static gboolean
ps_kernel_get_identity (const PsExporter *self, PsEdidIdentity *identity, GError **error)
{
  const PsEdid *edid = ps_panel_get_edid (self->panel);
  const char *vendor = ps_panel_get_text (self->panel, PS_FACT_VENDOR_ID);

  if (edid != NULL)
    ps_edid_get_identity (edid, identity);
  else if (!ps_panel_has (self->panel, PS_FACT_PRODUCT_CODE))
    return ps_exporter_need (self, PS_FACT_PRODUCT_CODE, error);
  else if (vendor != NULL && strlen (vendor) == 3)
    {
      g_strlcpy (identity->manufacturer, vendor, sizeof identity->manufacturer);
      identity->product_code = ps_panel_get_int (self->panel, PS_FACT_PRODUCT_CODE);
    }
  return strspn (identity->manufacturer, G_CSET_A_2_Z) == 3
         || ps_exporter_need (self, PS_FACT_VENDOR_ID, error);
}

static gboolean
ps_kernel_overrides_edid (const PsExporter *self)
{
  const PsEdid *edid = ps_panel_get_edid (self->panel);
  g_autoptr (PsEdidModes) modes = edid != NULL ? ps_edid_list_modes (edid) : NULL;
  const PsEdidMode *preferred = modes != NULL ? ps_edid_modes_get_preferred (modes) : NULL;
  PsMode mode = { 0 };

  return ps_panel_get_mode (self->panel, &mode) == PS_MODE_BASIS_CHOSEN
         && (preferred == NULL || !ps_mode_equal (&mode, &preferred->mode));
}

static gboolean
ps_kernel_write_edp (PsExporter *self, const char *symbol, GError **error)
{
  gboolean overrides = ps_kernel_overrides_edid (self);
  PsEdidIdentity identity = { 0 };
  PsMode mode = { 0 };

  if (!ps_kernel_get_identity (self, &identity, error)
      || (overrides && !ps_exporter_get_plain_mode (self, &mode, error)))
    return FALSE;
  ps_exporter_begin (self, "entry for drivers/gpu/drm/panel/panel-edp.c");
  if (overrides)
    ps_kernel_write_mode (self, symbol, &mode);

  g_autofree char *delays = ps_kernel_write_edp_delays (self, error);
  g_autofree char *name = ps_escape_c_string (*identity.name != '\0' ? identity.name : self->name);
  const char *vendor = identity.manufacturer;

  if (delays == NULL)
    return FALSE;
  ps_exporter_print (self, "\n");
  ps_exporter_comment (
      self, 0,
      "Move this element into edp_panels[], in order of vendor and product code. Other models "
      "may share the code: the driver tries it with the EDID's name first.");
  ps_exporter_print (self,
                     "static const struct edp_panel_entry %s_entry[] = "
                     "{\n\tEDP_PANEL_ENTRY%s('%c', '%c', '%c', 0x%04x, &%s, %s",
                     symbol, overrides ? "2" : "", vendor[0], vendor[1], vendor[2],
                     identity.product_code, delays, name);
  if (overrides)
    ps_exporter_print (self, ",\n\t\t\t &%s_mode", symbol);
  ps_exporter_print (self, "),\n};\n\n");
  ps_exporter_comment_unenforced (self, UNENFORCED);
  return TRUE;
}

gboolean
ps_export_write_kernel (PsExporter *self, GError **error)
{
  PsInterface interface = ps_panel_get_interface (self->panel);
  g_autofree char *compatible = ps_exporter_make_compatible (self);
  g_autofree char *symbol = ps_escape_identifier (compatible, '_');

  if (interface == PS_INTERFACE_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_INTERFACE, error);
  if (interface == PS_INTERFACE_EDP)
    return ps_kernel_write_edp (self, symbol, error);
  return ps_kernel_write_simple (self, compatible, symbol, error);
}
