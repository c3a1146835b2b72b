/* The range limits descriptor, and whether the modes keep to it. */
#include "edid/edit/ps-mode-limits.h"
#include "edid/rules/ps-edid-rule-groups.h"

#include <math.h>
#include <string.h>

enum
{
  OFFSETS_AT = 4,
  V_RATE_AT = 5,
  H_RATE_AT = 7,
  CLOCK_AT = 9,
  KIND_AT = 10,
  DETAILS_AT = 11,
};

enum
{
  KIND_GTF = 0,
  KIND_LIMITS_ONLY = 1,
  KIND_SECONDARY_GTF = 2,
  KIND_CVT = 4,
};

#define CLOCK_STEP_MHZ 10
#define WIDEN N_ ("Widen the limits, which claims more than the maker did")

static PsExtremes
read_rates (PsEdidRules *self, const guint8 *descriptor, guint at)
{
  guint offsets = self->revision >= 4 ? descriptor[OFFSETS_AT] >> (at - V_RATE_AT) & 3 : 0;

  return (PsExtremes){ descriptor[at] + (offsets == 3 ? 255 : 0),
                       descriptor[at + 1] + (offsets >= 2 ? 255 : 0) };
}

static void
check_kind (PsEdidRules *self, const guint8 *descriptor)
{
  PsByteRange place = PS_FIELD (descriptor + KIND_AT, 1, "formula");
  guint kind = descriptor[KIND_AT];
  gboolean continuous = self->data[PS_EDID_FEATURES_AT] & PS_EDID_FEATURE_CONTINUOUS;

  if (kind > KIND_SECONDARY_GTF && kind != KIND_CVT)
    ps_require_defined (self, place, kind, FALSE);
  else if (self->revision < 4 && (kind == KIND_LIMITS_ONLY || kind == KIND_CVT))
    ps_report (self, PS_BREACH, "range.kind-too-new", place,
               _ ("Range limits without GTF came with EDID 1.4, and this is 1.%u"), self->revision);
  else if (self->revision >= 4 && kind != KIND_LIMITS_ONLY && !continuous)
    ps_report (self, PS_BREACH, "range.not-continuous", place,
               _ ("The limits offer %s timings, but the continuous frequency flag is off"),
               kind == KIND_CVT ? "CVT" : "GTF");
}

static void
check_details (PsEdidRules *self, const guint8 *descriptor)
{
  static const guint8 filler[] = { '\n', ' ', ' ', ' ', ' ', ' ', ' ' };
  const guint8 *details = descriptor + DETAILS_AT;

  if (descriptor[KIND_AT] == KIND_SECONDARY_GTF)
    {
      ps_require_clear_bits (self, details, 0xff);
      if (ps_bytes_are (details + 1, 6, 0))
        ps_report (self, PS_BREACH, "range.no-curve", PS_AT (details + 1, 6),
                   _ ("The secondary GTF curve is announced, but all its values are zero"));
    }
  else if (descriptor[KIND_AT] == KIND_CVT)
    {
      ps_require_clear_bits (self, details + 3, 0x07);
      ps_require_defined (self, PS_AT (details + 4, 1), details[4] >> 5, details[4] >> 5 <= 4);
      ps_require_clear_bits (self, details + 4, 0x07);
      ps_require_clear_bits (self, details + 5, 0x0f);
    }
  else if (descriptor[KIND_AT] <= KIND_LIMITS_ONLY && memcmp (details, filler, sizeof filler) != 0)
    {
      ps_report (self, PS_BREACH, "range.ending", PS_AT (details, sizeof filler),
                 _ ("The range limits must end with a line feed and six spaces"));
      ps_fix_bytes (self, N_ ("End the descriptor properly"), details, filler, sizeof filler);
    }
}

void
ps_rule_range_limits (PsEdidRules *self, const guint8 *descriptor)
{
  PsExtremes v = read_rates (self, descriptor, V_RATE_AT),
             h = read_rates (self, descriptor, H_RATE_AT);

  self->range_limits = descriptor;
  check_kind (self, descriptor);
  if (v.min > v.max)
    ps_report (self, PS_BREACH, "range.reversed",
               PS_FIELD (descriptor + V_RATE_AT, 2, "min_v_rate_hz"),
               _ ("The lowest refresh rate, %.0f Hz, is above the highest, %.0f Hz"), v.min, v.max);
  if (h.min > h.max)
    ps_report (self, PS_BREACH, "range.reversed",
               PS_FIELD (descriptor + H_RATE_AT, 2, "min_h_rate_khz"),
               _ ("The lowest line rate, %.0f kHz, is above the highest, %.0f kHz"), h.min, h.max);
  if (descriptor[CLOCK_AT] == 0 && self->revision >= 4)
    ps_report (self, PS_BREACH, "range.no-clock",
               PS_FIELD (descriptor + CLOCK_AT, 1, "max_pixel_clock_mhz"),
               _ ("EDID 1.4 requires the highest pixel clock, and it is 0"));
  check_details (self, descriptor);
}

/* The limits are whole numbers, so rates are rounded. Before EDID 1.4, 255 is all that fits. */
static gboolean
exceeds (PsEdidRules *self, PsExtremes used, PsExtremes limits)
{
  gboolean unbounded = limits.max == 0 || (limits.max == 255 && self->revision < 4);

  return limits.min <= limits.max
         && (round (used.min) < limits.min || (!unbounded && round (used.max) > limits.max));
}

static void
repair_bits (PsEdidRules *self, guint at, guint8 mask, guint bits)
{
  gsize offset = self->range_limits + at - self->data;
  guint8 byte = (ps_edid_get_data (self->repaired)[offset] & ~mask) | bits;

  ps_edid_splice (self->repaired, offset, 1, &byte, 1);
  ps_edid_update_checksums (self->repaired, offset / PS_EDID_BLOCK_SIZE);
}

/* Lowering the start of variable refresh would change how every mode is driven, so that stays. */
static void
fix_rates (PsEdidRules *self, guint at, PsExtremes used, PsExtremes limits)
{
  gboolean keeps_min = at == V_RATE_AT && ps_edid_limits_give_vrr (self->edid);
  double most = self->revision >= 4 ? 510 : 255;
  guint min = (guint) (keeps_min ? limits.min : MIN (limits.min, MAX (round (used.min), 1)));
  guint max = (guint) (limits.max == 0 ? 0 : CLAMP (round (used.max), limits.max, most));
  guint shift = at - V_RATE_AT;

  if ((min == limits.min && max == limits.max) || !ps_fix_is_wanted (self, WIDEN))
    return;
  repair_bits (self, at, 0xff, min > 255 ? min - 255 : min);
  repair_bits (self, at + 1, 0xff, max > 255 ? max - 255 : max);
  if (self->revision >= 4)
    repair_bits (self, OFFSETS_AT, 3 << shift, (min > 255 ? 3 : max > 255 ? 2 : 0) << shift);
}

static void
fix_clock (PsEdidRules *self)
{
  if (!ps_fix_is_wanted (self, WIDEN))
    return;
  repair_bits (self, CLOCK_AT, 0xff,
               MIN ((self->max_clock_khz - 1) / (CLOCK_STEP_MHZ * 1000) + 1, 0xff));

  /* With CVT, a second field takes something off it. */
  if (self->range_limits[KIND_AT] == KIND_CVT)
    repair_bits (self, DETAILS_AT + 1, 0xfc, 0);
}

void
ps_rule_modes_in_range (PsEdidRules *self)
{
  const guint8 *descriptor = self->range_limits;

  if (self->mode_count == 0)
    ps_report (self, PS_FATAL, "edid.no-modes",
               PS_AT (self->data + PS_EDID_DESCRIPTORS_AT, PS_EDID_DESCRIPTOR_SIZE),
               _ ("The EDID offers no mode that a host could use"));
  if (descriptor == NULL || self->max_clock_khz == 0)
    return;

  /* Listed modes take precedence over the limits, so hosts cope. */
  PsExtremes v = read_rates (self, descriptor, V_RATE_AT),
             h = read_rates (self, descriptor, H_RATE_AT);
  int limit_mhz = descriptor[CLOCK_AT] * CLOCK_STEP_MHZ;

  if (exceeds (self, self->refresh_hz, v))
    {
      ps_report (
          self, PS_DOUBT, "range.refresh-rate",
          PS_FIELD (descriptor + V_RATE_AT, 2,
                    round (self->refresh_hz.min) < v.min ? "min_v_rate_hz" : "max_v_rate_hz"),
          _ ("The modes span %.1f to %.1f Hz, but the range limits are %.0f to %.0f Hz"),
          self->refresh_hz.min, self->refresh_hz.max, v.min, v.max);

      fix_rates (self, V_RATE_AT, self->refresh_hz, v);
    }
  if (exceeds (self, self->line_rate_khz, h))
    {
      ps_report (
          self, PS_DOUBT, "range.line-rate",
          PS_FIELD (descriptor + H_RATE_AT, 2,
                    round (self->line_rate_khz.min) < h.min ? "min_h_rate_khz" : "max_h_rate_khz"),
          _ ("The modes span %.1f to %.1f kHz, but the range limits are %.0f to %.0f kHz"),
          self->line_rate_khz.min, self->line_rate_khz.max, h.min, h.max);
      fix_rates (self, H_RATE_AT, self->line_rate_khz, h);
    }
  if (limit_mhz != 0 && descriptor[CLOCK_AT] != 0xff && self->max_clock_khz > limit_mhz * 1000)
    {
      ps_report (self, PS_DOUBT, "range.pixel-clock",
                 PS_FIELD (descriptor + CLOCK_AT, 1, "max_pixel_clock_mhz"),
                 _ ("The fastest mode needs %.2f MHz, but the range limits end at %d MHz"),
                 self->max_clock_khz / 1000.0, limit_mhz);
      fix_clock (self);
    }
}
