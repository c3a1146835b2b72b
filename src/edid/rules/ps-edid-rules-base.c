/* The base block outside its descriptors. */
#include "edid/rules/ps-edid-rule-groups.h"
#include "timing/ps-dmt.h"

#include <string.h>
#include <time.h>

#define GAMMA_2_2 120

static void
check_version (PsEdidRules *self)
{
  const guint8 *version = self->data + PS_EDID_VERSION_AT;
  PsByteRange revision = PS_FIELD (version + 1, 1, "revision");

  self->revision = self->data[PS_EDID_REVISION_AT];
  if (*version != 1)
    {
      ps_report (self, PS_FATAL, "base.version", PS_FIELD (version, 1, "version"),
                 _ ("The version is %u, and hosts only take version 1"), *version);
      ps_fix_bits (self, N_ ("Set the version to 1"), version, 0xff, 1);
    }
  if (self->revision > 4)
    ps_report (self, PS_DOUBT, "base.revision-unknown", revision,
               _ ("There is no EDID 1.%u; it is checked as 1.4"), self->revision);
  else if (self->revision < 3)
    ps_report (self, PS_REMARK, "base.revision-old", revision,
               _ ("EDID 1.%u is obsolete; new displays use 1.3 or 1.4"), self->revision);
}

static void
check_identity (PsEdidRules *self)
{
  const guint8 *data = self->data;
  guint code = data[PS_EDID_MANUFACTURER_AT] << 8 | data[PS_EDID_MANUFACTURER_AT + 1];
  guint week = data[PS_EDID_WEEK_AT], last_week = self->revision >= 4 ? 54 : 53;
  gboolean letters = TRUE;
  time_t now = time (NULL);
  struct tm today;

  for (guint shift = 0; shift <= 10; shift += 5)
    letters &= (code >> shift & 0x1f) >= 1 && (code >> shift & 0x1f) <= 26;
  if (!letters)
    ps_report (self, PS_BREACH, "base.manufacturer",
               PS_FIELD (data + PS_EDID_MANUFACTURER_AT, 2, "manufacturer"),
               _ ("The manufacturer code 0x%04X does not spell three letters"), code);
  ps_require_clear_bits (self, data + PS_EDID_MANUFACTURER_AT, 0x80);

  if (week == PS_EDID_MODEL_YEAR && self->revision < 4)
    ps_report (self, PS_BREACH, "base.week", PS_FIELD (data + PS_EDID_WEEK_AT, 1, "week"),
               _ ("Week 255 marks a model year, which only EDID 1.4 has"));
  else if (week != PS_EDID_MODEL_YEAR && week > last_week)
    ps_report (self, PS_BREACH, "base.week", PS_FIELD (data + PS_EDID_WEEK_AT, 1, "week"),
               _ ("The week of manufacture is %u, and the last is %u"), week, last_week);

  /* A model year may be the next one. */
  if (gmtime_r (&now, &today) != NULL
      && PS_EDID_FIRST_YEAR + data[PS_EDID_YEAR_AT] > 1900 + today.tm_year + 1)
    ps_report (self, PS_BREACH, "base.year", PS_FIELD (data + PS_EDID_YEAR_AT, 1, "year"),
               _ ("The year %d has not come yet"), PS_EDID_FIRST_YEAR + data[PS_EDID_YEAR_AT]);
}

static void
check_input (PsEdidRules *self)
{
  const guint8 *input = self->data + PS_EDID_INPUT_AT;
  guint depth = *input >> 4 & 7, interface = *input & 0x0f;
  guint8 later_bits = *input & (self->revision >= 2 ? 0x7e : 0x7f);

  if ((*input & 0x80) == 0)
    return;
  if (self->revision >= 4)
    {
      ps_require_defined (self, PS_FIELD (input, 1, "bits_per_color"), depth, depth < 7);
      ps_require_defined (self, PS_FIELD (input, 1, "interface"), interface, interface <= 5);
    }
  else if (later_bits != 0)
    ps_report (self, PS_BREACH, "base.input", PS_AT (input, 1),
               _ ("The input sets bits 0x%02X, but EDID 1.%u has no color depth or interface yet"),
               later_bits, self->revision);
}

static void
check_color (PsEdidRules *self)
{
  static const guint8 srgb[] = { 0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54 };
  const guint8 *features = self->data + PS_EDID_FEATURES_AT, *gamma = self->data + PS_EDID_GAMMA_AT;
  const guint8 *points = self->data + PS_EDID_CHROMATICITY_AT;
  gboolean is_srgb = memcmp (points, srgb, sizeof srgb) == 0;
  PsByteRange flag = PS_FIELD (features, 1, "srgb");

  if ((*features & PS_EDID_FEATURE_SRGB) && !is_srgb)
    ps_report (self, PS_BREACH, "base.srgb-claimed", flag,
               _ ("The display claims sRGB, but its primaries or white point are others"));
  else if (!(*features & PS_EDID_FEATURE_SRGB) && is_srgb)
    {
      ps_report (self, PS_BREACH, "base.srgb-unclaimed", flag,
                 _ ("The primaries and white point are those of sRGB, but its flag is off"));
      ps_fix_bits (self, N_ ("Set the sRGB flag"), features, PS_EDID_FEATURE_SRGB,
                   PS_EDID_FEATURE_SRGB);
    }
  if ((*features & PS_EDID_FEATURE_SRGB) && *gamma != GAMMA_2_2 && *gamma != 0xff)
    ps_report (self, PS_DOUBT, "base.srgb-gamma", PS_FIELD (gamma, 1, "gamma"),
               _ ("The display claims sRGB, whose gamma is 2.2, but gives %.2f"),
               1 + *gamma / 100.0);
  if (ps_bytes_are (points, sizeof srgb, 0))
    ps_report (self, PS_REMARK, "base.no-chromaticity", PS_AT (points, sizeof srgb),
               _ ("The color coordinates are all zero, so hosts will assume sRGB"));
}

static void
check_preferred (PsEdidRules *self)
{
  const guint8 *features = self->data + PS_EDID_FEATURES_AT,
               *first = self->data + PS_EDID_DESCRIPTORS_AT;
  gboolean flagged = *features & PS_EDID_FEATURE_PREFERRED;
  gboolean present = ps_descriptor_get_tag (first) == PS_DESCRIPTOR_TIMING;

  if (self->revision == 3 && !flagged)
    {
      ps_report (self, PS_BREACH, "base.preferred-flag", PS_AT (features, 1),
                 _ ("EDID 1.3 must flag its first detailed timing as preferred"));
      if (present)
        ps_fix_bits (self, N_ ("Set the flag"), features, PS_EDID_FEATURE_PREFERRED,
                     PS_EDID_FEATURE_PREFERRED);
    }
  if ((flagged || self->revision >= 4) && !present)
    ps_report (self, PS_BREACH, "base.no-preferred-timing", PS_AT (first, PS_EDID_DESCRIPTOR_SIZE),
               _ ("The first descriptor must be the preferred timing, but is not a timing"));
}

static gboolean
has_descriptor (PsEdidRules *self, PsDescriptorTag tag)
{
  for (guint i = 0; i < PS_EDID_BASE_DESCRIPTORS; i++)
    if (ps_descriptor_get_tag (self->data + PS_EDID_DESCRIPTORS_AT + i * PS_EDID_DESCRIPTOR_SIZE)
        == tag)
      return TRUE;
  return FALSE;
}

static void
check_required_descriptors (PsEdidRules *self)
{
  PsByteRange base = PS_AT (self->data, PS_EDID_BLOCK_SIZE);

  if (self->revision < 3)
    return;
  if (!has_descriptor (self, PS_DESCRIPTOR_NAME))
    {
      if (self->revision == 3)
        ps_report (self, PS_BREACH, "base.no-name", base,
                   _ ("EDID 1.3 requires a product name descriptor, and there is none"));
      else
        ps_report (self, PS_REMARK, "base.unnamed", base,
                   _ ("There is no product name descriptor, so hosts show a generic name"));
    }
  if (has_descriptor (self, PS_DESCRIPTOR_RANGE_LIMITS))
    return;
  if (self->revision == 3)
    ps_report (self, PS_BREACH, "base.no-range-limits", base,
               _ ("EDID 1.3 requires a range limits descriptor, and there is none"));
  else if (self->data[PS_EDID_FEATURES_AT] & PS_EDID_FEATURE_CONTINUOUS)
    ps_report (self, PS_BREACH, "base.no-range-limits", base,
               _ ("The display claims continuous frequencies, but gives no range limits"));
}

void
ps_rule_base (PsEdidRules *self)
{
  const guint8 *data = self->data;

  if (data[PS_EDID_WIDTH_AT] != 0 && data[PS_EDID_HEIGHT_AT] != 0)
    self->display_mm = (PsSize){ data[PS_EDID_WIDTH_AT] * 10, data[PS_EDID_HEIGHT_AT] * 10 };

  check_version (self);
  check_identity (self);
  check_input (self);
  check_color (self);
  for (guint i = 0; i < PS_ESTABLISHED_COUNT; i++)
    if (data[PS_EDID_ESTABLISHED_AT + i / 8] & (0x80 >> i % 8))
      ps_count_mode (self, ps_established_get (i));
  ps_rule_standard_timings (self, data + PS_EDID_STANDARD_AT, 8);
  check_preferred (self);
  ps_rule_descriptors (self, data + PS_EDID_DESCRIPTORS_AT, PS_EDID_BASE_DESCRIPTORS);
  check_required_descriptors (self);
}
