/* Detailed timings, the codes that stand for timings, and image sizes. */
#include "edid/ps-edid-timing.h"
#include "edid/rules/ps-edid-rule-groups.h"
#include "timing/ps-cvt.h"
#include "timing/ps-dmt.h"
#include "timing/ps-gtf.h"

#include <stdlib.h>

#define IMAGE_SIZE_AT 12
/* Linux takes no detailed timing with fewer pixels or lines. */
#define MIN_ACTIVE 64
/* Lower clocks are sound for small panels, but too slow for DVI, HDMI and LVDS, and edid-decode
 * fails them. */
#define SLOW_CLOCK_KHZ 10000
/* The base block gives its size in centimetres. */
#define SIZE_TOLERANCE_MM 9

static void
widen (PsExtremes *span, double value)
{
  span->min = span->max == 0 ? value : MIN (span->min, value);
  span->max = MAX (span->max, value);
}

static void
count_mode (PsEdidRules *self, const PsMode *mode, int pixels_per_clock)
{
  self->mode_count++;
  if (mode == NULL)
    return;
  widen (&self->refresh_hz, ps_mode_get_refresh_hz (mode));
  widen (&self->line_rate_khz, ps_mode_get_line_rate_khz (mode) / pixels_per_clock);
  self->max_clock_khz = MAX (self->max_clock_khz, mode->pixel_clock_khz / pixels_per_clock);
}

void
ps_count_mode (PsEdidRules *self, const PsMode *mode)
{
  count_mode (self, mode, 1);
}

void
ps_count_420_mode (PsEdidRules *self, const PsMode *mode)
{
  count_mode (self, mode, 2);
}

void
ps_rule_timing (PsEdidRules *self, const PsMode *mode, PsByteRange place)
{
  if (mode->h_active == 0 || mode->v_active == 0)
    {
      place.field = mode->h_active == 0 ? "h_active" : "v_active";
      ps_report (self, PS_FATAL, "timing.no-picture", place,
                 _ ("The timing's picture is %d×%d pixels"), mode->h_active, mode->v_active);
      return;
    }

  ps_count_mode (self, mode);
  if (mode->h_sync == 0 || mode->v_sync == 0)
    {
      place.field = mode->h_sync == 0 ? "h_sync" : "v_sync";
      ps_report (self, PS_FATAL, "timing.no-sync", place,
                 _ ("The sync pulses are %d pixels and %d lines wide; hosts drop a mode that lacks "
                    "one"),
                 mode->h_sync, mode->v_sync);
    }
  if (mode->h_back_porch < 0)
    ps_report (self, PS_FATAL, "timing.h-sync-overrun",
               PS_FIELD (place.at, place.length, "h_back_porch"),
               _ ("The front porch and sync take %d pixels, but the blanking has %d"),
               mode->h_front_porch + mode->h_sync,
               mode->h_front_porch + mode->h_sync + mode->h_back_porch);
  if (mode->v_back_porch < 0)
    ps_report (self, PS_FATAL, "timing.v-sync-overrun",
               PS_FIELD (place.at, place.length, "v_back_porch"),
               _ ("The front porch and sync take %d lines, but the blanking has %d"),
               mode->v_front_porch + mode->v_sync,
               mode->v_front_porch + mode->v_sync + mode->v_back_porch);

  /* An interlaced field's front porch has half a line more. */
  place.field = mode->h_front_porch == 0                        ? "h_front_porch"
                : mode->h_back_porch == 0                       ? "h_back_porch"
                : mode->v_front_porch == 0 && !mode->interlaced ? "v_front_porch"
                : mode->v_back_porch == 0                       ? "v_back_porch"
                                                                : NULL;
  if (place.field != NULL)
    ps_report (self, PS_BREACH, "timing.no-porch", place,
               _ ("A porch is zero: they are %d and %d pixels, %d and %d lines"),
               mode->h_front_porch, mode->h_back_porch, mode->v_front_porch, mode->v_back_porch);
}

static void
check_image_size (PsEdidRules *self, const guint8 *descriptor)
{
  guint width_mm;
  guint height_mm;

  ps_dtd_read_image_size (descriptor, &width_mm, &height_mm);

  PsSize image = { (int) width_mm, (int) height_mm };
  PsSize display = self->display_mm;
  PsByteRange place = PS_FIELD (descriptor + IMAGE_SIZE_AT, 3, "width_mm");
  int wider = image.width - display.width, taller = image.height - display.height;

  self->largest_image_mm.width = MAX (self->largest_image_mm.width, image.width);
  self->largest_image_mm.height = MAX (self->largest_image_mm.height, image.height);
  if (display.width == 0)
    return;

  /* An image of another shape fills the display in one direction only. */
  if (image.width == 0 || image.height == 0)
    ps_report (self, PS_BREACH, "timing.no-image-size", place,
               _ ("The timing gives no image size, although the display is %d×%d mm"),
               display.width, display.height);
  else if (!self->cta.image_size_is_loose && abs (MAX (wider, taller)) > SIZE_TOLERANCE_MM)
    ps_report (self, PS_BREACH, "timing.image-size", place,
               _ ("The timing's image is %d×%d mm, but the display is %d×%d mm"), image.width,
               image.height, display.width, display.height);
}

void
ps_rule_detailed_timing (PsEdidRules *self, const guint8 *descriptor)
{
  PsByteRange place = PS_AT (descriptor, PS_EDID_DESCRIPTOR_SIZE);
  gboolean first = descriptor == self->data + PS_EDID_DESCRIPTORS_AT;
  PsMode mode;

  ps_dtd_read (descriptor, &mode);
  self->descriptor_count++;

  /* Old displays fill unused descriptors with 0x01 or spaces, and hosts pass over those. */
  if (!first
      && (MIN (mode.h_active, mode.v_active) < MIN_ACTIVE
          || ps_bytes_are (descriptor, PS_EDID_DESCRIPTOR_SIZE, descriptor[0])))
    {
      ps_report (self, PS_BREACH, "timing.filler", place,
                 _ ("The descriptor reads as a timing of %d×%d pixels, and is probably filler"),
                 mode.h_active, mode.v_active);
      return;
    }

  ps_rule_timing (self, &mode, place);
  if (mode.pixel_clock_khz < SLOW_CLOCK_KHZ)
    ps_report (self, PS_BREACH, "timing.slow-clock", PS_FIELD (descriptor, 2, "pixel_clock_khz"),
               _ ("The pixel clock is %.2f MHz. A small RGB panel may need that, but edid-decode "
                  "takes a timing below %d MHz for invalid data"),
               mode.pixel_clock_khz / 1000.0, SLOW_CLOCK_KHZ / 1000);
  if (mode.h_border != 0 || mode.v_border != 0)
    ps_report (self, PS_REMARK, "timing.border", PS_AT (descriptor + 15, 2),
               _ ("The timing has borders of %d pixels and %d lines, on which hosts disagree"),
               mode.h_border, mode.v_border);
  check_image_size (self, descriptor);

  if (self->cta.header != NULL && self->cta.header[1] >= 2
      && self->descriptor_count <= (self->cta.header[3] & 0x0fu))
    ps_rule_native_mode (self, &mode, place);
}

void
ps_rule_image_sizes (PsEdidRules *self)
{
  PsSize image = self->largest_image_mm;

  if (self->display_mm.width == 0 && self->displayid.image_mm.width == 0
      && (image.width != 0 || image.height != 0))
    ps_report (self, PS_BREACH, "base.no-size",
               PS_FIELD (self->data + PS_EDID_WIDTH_AT, 2, "width_cm"),
               _ ("The timings have images of up to %d×%d mm, but the display has no size"),
               image.width, image.height);
}

static void
check_standard_timing (PsEdidRules *self, const guint8 *code)
{
  static const guint8 unused[] = { 0x01, 0x01 };

  if (code[0] <= 1)
    {
      if (code[0] == 1 && code[1] == 1)
        return;
      ps_report (self, PS_BREACH, "standard-timing.unused", PS_AT (code, 2),
                 _ ("An unused standard timing is written 01 01, not %02X %02X"), code[0], code[1]);
      ps_fix_bytes (self, N_ ("Mark it as unused"), code, unused, sizeof unused);
      return;
    }

  PsCvt size;
  const PsDmt *dmt = ps_standard_timing_read (code, self->revision, &size);
  PsGtf request = { size.h_active, size.v_active, size.refresh_hz };
  PsMode mode;

  if (dmt != NULL)
    ps_count_mode (self, &dmt->mode);
  else if (self->revision < 2)
    ps_count_mode (self, NULL);
  else if (ps_gtf_calculate (&request, &mode, NULL) && mode.h_front_porch > 0)
    ps_count_mode (self, &mode);
  else
    ps_report (self, PS_BREACH, "standard-timing.too-small", PS_AT (code, 2),
               _ ("GTF has no timing as small as %d×%d at %.0f Hz"), request.h_active,
               request.v_active, request.refresh_hz);
}

void
ps_rule_standard_timings (PsEdidRules *self, const guint8 *first, guint count)
{
  for (guint i = 0; i < count; i++)
    check_standard_timing (self, first + 2 * i);
}

void
ps_rule_cvt_code (PsEdidRules *self, const guint8 *code)
{
  static const guint preferred_rates_hz[] = { 50, 60, 75, 85 };
  guint preferred_hz = preferred_rates_hz[code[2] >> 5 & 3];
  gboolean offers_preferred = FALSE;
  PsMode mode;

  ps_require_defined (self, PS_AT (code, 1), code[0], code[0] != 0);
  ps_require_clear_bits (self, code + 1, 0x03);
  ps_require_clear_bits (self, code + 2, 0x80);

  for (guint bit = 0; bit < PS_CVT_CODE_RATES; bit++)
    {
      PsCvt request = ps_cvt_code_read (code, bit);

      if ((code[2] >> bit & 1) == 0)
        continue;
      offers_preferred |= request.refresh_hz == preferred_hz;
      if (ps_cvt_calculate (&request, &mode, NULL))
        ps_count_mode (self, &mode);
    }
  if (!offers_preferred)
    ps_report (self, PS_BREACH, "cvt-code.preferred-rate", PS_AT (code + 2, 1),
               _ ("The CVT code prefers %u Hz, but does not offer that rate"), preferred_hz);
}
