/* An entry for Linux's panel-edp.c: found by the EDID's code, or else by a compatible string. */
#include "board/write/linux/ps-drm-video.h"
#include "board/write/linux/ps-entry.h"
#include "board/write/linux/ps-stock-plan.h"
#include "board/write/ps-export-delays.h"
#include "core/ps-error.h"
#include "core/ps-escape.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-modes.h"

#include <string.h>

/* The members of struct panel_delay. */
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
  EDP_HPD_ABSENT,
  EDP_UNPREPARE,
  EDP_ENABLE,
  EDP_DISABLE,
  EDP_PREPARE_TO_ENABLE,
  EDP_HPD_RELIABLE,
  EDP_WAIT_COUNT,
};

/* A wait from an earlier edge matters only if it asks for more than @inner brings about anyway. */
static double
ps_kernel_enforce_beyond (PsExporter *self, const PsDelay *delay, const PsDelay *inner)
{
  double wait_ms = ps_exporter_enforce (self, delay);

  return delay->advised_ms > fmax (inner->advised_ms, 0) ? wait_ms : 0;
}

/* The driver has no wait after HPD, so it waits for the latest HPD, and then that much longer. */
static PsEdpWait
ps_kernel_choose_training_wait (PsExporter *self, double hpd_ms)
{
  PsDelay hpd = ps_exporter_get_delay (self, PS_WAIT_HPD_TO_TRAINING);
  PsDelay aux = ps_exporter_get_delay (self, PS_WAIT_AUX_TO_TRAINING);
  PsDelay delay = aux.advised_ms > fmax (hpd.advised_ms, 0) ? aux : hpd;
  double wait_ms = ps_exporter_enforce (self, &delay);

  return (PsEdpWait){ "hpd_reliable", "r", "That comes after the longest time to HPD.", delay,
                      wait_ms > 0 ? hpd_ms + wait_ms : 0 };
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
  PsDelay plugged = ps_exporter_get_delay (self, PS_WAIT_VDD_TO_HPD);
  PsDelay off = ps_exporter_get_delay (self, PS_WAIT_VDD_OFF);

  waits[EDP_HPD_ABSENT] = (PsEdpWait){ "hpd_absent", "", "The driver counts from switch-on.",
                                       plugged, plugged.bounds_ms.max };
  waits[EDP_UNPREPARE] = (PsEdpWait){
    "unprepare", "",
    "The driver counts from switch-off; the regulator of the \"dts\" export adds the fall.", off,
    ps_exporter_enforce (self, &off)
  };
  waits[EDP_ENABLE] =
      (PsEdpWait){ "enable", "e",
                   "That includes the time that the panel may take to show the picture.", enable,
                   ps_exporter_enforce_or_plan (self, &enable) };
  waits[EDP_DISABLE] = (PsEdpWait){ "disable", "d", NULL, dark, ps_exporter_enforce (self, &dark) };
  /* Linux 6.1 has no wait from VDD to the backlight. Counting it from HPD only makes it longer. */
  if (powered.advised_ms > fmax (hpd.advised_ms, 0))
    hpd = powered;
  waits[EDP_PREPARE_TO_ENABLE] =
      (PsEdpWait){ "prepare_to_enable", "p2e", "The driver counts from HPD.", hpd,
                   ps_kernel_enforce_beyond (self, &hpd, &enable) };
  waits[EDP_HPD_RELIABLE] = ps_kernel_choose_training_wait (self, plugged.bounds_ms.max);
}

static void
ps_kernel_write_edp_waits (PsExporter *self, guint indent, const PsEdpWait *waits)
{
  for (const PsEdpWait *wait = waits; wait < waits + EDP_WAIT_COUNT; wait++)
    {
      g_autofree char *limits = ps_delay_describe (&wait->delay);
      g_autofree char *reason = g_strjoin (". ", limits, wait->remark, NULL);

      if (wait->wait_ms > 0 || isnan (wait->wait_ms))
        ps_entry_write_wait (self, indent, wait->member, (PsNodeWait){ wait->wait_ms, reason });
    }
}

/* The driver matches on what the panel's EDID says. */
static gboolean
ps_kernel_get_identity (const PsExporter *self, PsEdidIdentity *identity)
{
  const PsEdid *edid = ps_panel_get_edid (self->panel);
  const char *vendor = ps_panel_get_text (self->panel, PS_FACT_VENDOR_ID);

  if (edid != NULL)
    ps_edid_get_identity (edid, identity);
  else if (ps_panel_has (self->panel, PS_FACT_PRODUCT_CODE) && vendor != NULL
           && strlen (vendor) == 3)
    {
      g_strlcpy (identity->manufacturer, vendor, sizeof identity->manufacturer);
      identity->product_code = ps_panel_get_int (self->panel, PS_FACT_PRODUCT_CODE);
    }
  return strspn (identity->manufacturer, G_CSET_A_2_Z) == 3;
}

gboolean
ps_exporter_has_edid_code (const PsExporter *self)
{
  PsEdidIdentity identity = { 0 };

  return ps_kernel_get_identity (self, &identity);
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
ps_kernel_write_by_code (PsExporter *self, const char *symbol, const PsEdidIdentity *identity,
                         const PsEdpWait *waits, GError **error)
{
  gboolean overrides = ps_kernel_overrides_edid (self);
  g_autoptr (GString) delays = g_string_new ("delay");
  g_autofree char *name =
      ps_escape_c_string (*identity->name != '\0' ? identity->name : self->name);
  const char *vendor = identity->manufacturer;
  PsMode mode = { 0 };

  /* Without an entry the driver waits 2 s, which is safer than an entry that does not wait. */
  if (isnan (waits[EDP_HPD_ABSENT].wait_ms) || !(waits[EDP_UNPREPARE].wait_ms > 0))
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_REFUSED,
          _ ("panel-edp needs the longest time from VDD to HPD and the shortest time "
             "off. Add those intervals to the power sequence"));
      return FALSE;
    }
  if (overrides && !ps_exporter_get_plain_mode (self, &mode, error))
    return FALSE;
  if (overrides)
    ps_drm_write_mode (self, symbol, &mode, FALSE);

  for (const PsEdpWait *wait = waits; wait < waits + EDP_WAIT_COUNT; wait++)
    if (wait->wait_ms > 0)
      g_string_append_printf (delays, "_%s%u", wait->suffix, ps_delay_round_up (wait->wait_ms));
  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 0, "Leave this out if the driver already has one of this name.");
  ps_exporter_print (self, "static const struct panel_delay %s = {\n", delays->str);
  ps_kernel_write_edp_waits (self, 1, waits);
  ps_exporter_print (self, "};\n\n");
  ps_exporter_comment (self, 0,
                       "Move this element into edp_panels[], in order of vendor and product code. "
                       "Other models may share the code. Linux 6.12 tries it with the EDID's name "
                       "first; 6.1 takes the first element with the code.");
  ps_exporter_print (self,
                     "static const struct edp_panel_entry %s_entry[] = "
                     "{\n\tEDP_PANEL_ENTRY%s('%c', '%c', '%c', 0x%04x, &%s, %s",
                     symbol, overrides ? "2" : "", vendor[0], vendor[1], vendor[2],
                     identity->product_code, delays->str, name);
  if (overrides)
    ps_exporter_print (self, ",\n\t\t\t &%s_mode", symbol);
  ps_exporter_print (self, "),\n};\n\n");
  return TRUE;
}

static gboolean
ps_kernel_write_by_compatible (PsExporter *self, const char *symbol, const PsEdpWait *waits,
                               GError **error)
{
  PsDrmVideo video = { 0 };

  if (!ps_drm_video_init (&video, self, error))
    return FALSE;
  ps_drm_write_mode (self, symbol, &video.mode, FALSE);
  ps_exporter_print (self,
                     "\nstatic const struct panel_desc %s = {\n\t.modes = &%s_mode,\n"
                     "\t.num_modes = 1,\n",
                     symbol, symbol);
  ps_entry_write_format (self, 1, video.bits_per_color);
  ps_exporter_print (self, "\t.delay = {\n");
  ps_kernel_write_edp_waits (self, 2, waits);
  ps_exporter_print (self, "\t},\n};\n\n");
  ps_entry_write_match (self, "platform_of_match", symbol);
  return TRUE;
}

gboolean
ps_export_write_panel_edp (PsExporter *self, GError **error)
{
  g_autofree char *compatible = ps_exporter_make_compatible (self);
  g_autofree char *symbol = ps_escape_identifier (compatible, '_');
  PsEdidIdentity identity = { 0 };
  PsEdpWait waits[EDP_WAIT_COUNT];

  ps_kernel_choose_edp_waits (self, waits);

  g_autoptr (PsStockPlan) plan = ps_stock_plan_new (self, TRUE, error);

  if (plan == NULL)
    return FALSE;
  ps_exporter_begin (self, "entry for drivers/gpu/drm/panel/panel-edp.c, to go with the \"dts\" "
                           "export");
  if (!(ps_kernel_get_identity (self, &identity)
            ? ps_kernel_write_by_code (self, symbol, &identity, waits, error)
            : ps_kernel_write_by_compatible (self, symbol, waits, error)))
    return FALSE;
  ps_stock_plan_conclude (plan, self, "panel-edp");
  return TRUE;
}
