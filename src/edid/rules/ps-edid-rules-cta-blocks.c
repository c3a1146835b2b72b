/* CTA-861's data blocks. Offsets count from a block's header byte. */
#include "edid/ps-edid-timing.h"
#include "edid/rules/ps-edid-dependent-fixes.h"
#include "edid/rules/ps-edid-rule-groups.h"
#include "timing/ps-vic.h"

#define FLAG_UNDERSCAN 0x80
#define FLAG_BASIC_AUDIO 0x40

static void
check_audio_format (PsEdidRules *self, const guint8 *entry)
{
  guint format = entry[0] >> 3 & 0x0f;
  guint extended = format == 15 ? entry[2] >> 3 : 0;

  ps_require_defined (self, PS_AT (entry, 1), format, format != 0);
  if (format == 0)
    return;
  if (format == 15)
    ps_require_defined (self, PS_AT (entry + 2, 1), extended,
                        extended >= 4 && extended <= 15 && extended != 9);

  /* 3D LPCM counts its channels in the top bits; AAC and AC-4 lack some sample rates. */
  if (extended == 12)
    ps_require_clear_bits (self, entry + 1, 0xa9);
  else if (extended >= 4 && extended <= 10 && extended != 7)
    ps_require_clear_bits (self, entry + 1, 0xe0);
  else if (extended != 13)
    ps_require_clear_bits (self, entry + 1, 0x80);
  if (format == 1 || format == 14)
    ps_require_clear_bits (self, entry + 2, 0xf8);
}

static void
check_audio (PsEdidRules *self, const PsDataBlock *block)
{
  ps_require_entries (self, block, 1, 3);
  for (guint at = 1; at + 3 <= block->size; at += 3)
    check_audio_format (self, block->data + at);
}

static const PsVic *
require_vic (PsEdidRules *self, const guint8 *at, guint code)
{
  const PsVic *vic = ps_vic_find (code);

  if (code == 0 || code == 128)
    ps_report (self, PS_REMARK, "cta.vic-filler", PS_AT (at, 1),
               _ ("The entry 0x%02X names no format, and hosts skip it"), code);
  else if (vic == NULL)
    ps_report (self, PS_BREACH, "cta.vic-unknown", PS_AT (at, 1),
               _ ("CTA-861 has no video format with the code %u"), code);
  return vic;
}

static void
check_video (PsEdidRules *self, const PsDataBlock *block)
{
  gboolean only_420 = block->tag == PS_CTA_420_VIDEO;

  for (const guint8 *at = block->data + (only_420 ? 2 : 1); at < block->data + block->size; at++)
    {
      gboolean native;
      guint code = ps_svd_get_vic (*at, &native);
      const PsVic *vic = require_vic (self, at, code);

      if (vic == NULL)
        continue;
      if (only_420)
        ps_count_420_mode (self, &vic->mode);
      else
        ps_count_mode (self, &vic->mode);
      if (native)
        ps_rule_native_mode (self, &vic->mode, PS_AT (at, 1));

      if (self->cta.listed[only_420][code])
        {
          ps_report (self, PS_BREACH, "cta.vic-repeated", PS_AT (at, 1),
                     _ ("VIC %u is listed more than once"), code);
          if (!native)
            ps_fix_by_removing_section (self, N_ ("Remove the repeat"));
        }
      else if (only_420 && self->cta.offered[code])
        ps_report (self, PS_BREACH, "cta.vic-420-conflict", PS_AT (at, 1),
                   _ ("VIC %u is said to work only as 4:2:0, but the video block lists it too"),
                   code);
      self->cta.listed[only_420][code] = TRUE;
    }
}

/* Without any bytes the map stands for all modes. */
static void
check_420_map (PsEdidRules *self, const PsDataBlock *block)
{
  const guint8 *map = block->data + 2;
  guint count = 8 * (block->size - 2);

  if (count > 0 && ps_bytes_are (map, count / 8, 0))
    {
      ps_report (self, PS_BREACH, "cta.420-map-empty", PS_WHOLE (block),
                 _ ("The 4:2:0 capability map marks no mode"));
      ps_fix_by_removing_section (self, N_ ("Remove the map"));
    }
  for (guint i = count; i > self->cta.vic_count; i--)
    if (map[(i - 1) / 8] & 1 << (i - 1) % 8)
      {
        ps_report_missing_vic (self, map + (i - 1) / 8, i);
        return;
      }
}

void
ps_report_missing_vic (PsEdidRules *self, const guint8 *at, guint position)
{
  ps_report (self, PS_BREACH, "cta.reference", PS_AT (at, 1),
             _ ("This refers to entry %u of the video blocks, whose last is %u"), position,
             self->cta.vic_count);
}

static void
check_capability (PsEdidRules *self, const PsDataBlock *block)
{
  const guint8 *at = block->data + 2;
  guint it_scan = *at >> 2 & 3;

  self->cta.has_capability = TRUE;
  if ((*at & 0x40) == 0)
    ps_report (self, PS_BREACH, "cta.rgb-range-fixed", PS_FIELD (at, 1, "rgb_range_selectable"),
               _ ("Hosts cannot select the RGB range, so black levels may come out wrong"));
  if (self->cta.header == NULL)
    return;

  gboolean underscans = self->cta.header[3] & FLAG_UNDERSCAN;

  if (it_scan == 1 && underscans)
    ps_report (self, PS_BREACH, "cta.scan-conflict", PS_FIELD (at, 1, "it_scan"),
               _ ("This says that computer formats are overscanned, and the header that they are "
                  "underscanned"));
  else if (it_scan == 2 && !underscans)
    ps_report (self, PS_BREACH, "cta.scan-conflict", PS_FIELD (at, 1, "it_scan"),
               _ ("This says that computer formats are underscanned, and the header that they are "
                  "overscanned"));
}

static void
check_colorimetry (PsEdidRules *self, const PsDataBlock *block)
{
  ps_require_clear_bits (self, block->data + 3, 0x0e);
}

static void
check_hdr_static (PsEdidRules *self, const PsDataBlock *block)
{
  ps_require_clear_bits (self, block->data + 2, 0x30);
}

static void
check_hdr_dynamic (PsEdidRules *self, const PsDataBlock *block)
{
  guint at = 2;

  while (at < block->size)
    at += 1 + block->data[at];
  ps_require_size (self, block, at);
}

/* A short video reference is a VIC, or the number of a detailed timing or of a timing block. */
static void
check_reference (PsEdidRules *self, const guint8 *at)
{
  guint detailed = ps_svr_get_position (*at, PS_SVR_FIRST_DETAILED);
  guint type7 = ps_svr_get_position (*at, PS_SVR_FIRST_TYPE7);

  if (detailed > self->cta.descriptor_count)
    ps_report (self, PS_BREACH, "cta.reference", PS_AT (at, 1),
               _ ("This refers to detailed timing %u, and the last is %u"), detailed,
               self->cta.descriptor_count);
  else if (type7 > self->cta.timing_block_count)
    ps_report (self, PS_BREACH, "cta.reference", PS_AT (at, 1),
               _ ("This refers to DisplayID timing %u, and the last is %u"), type7,
               self->cta.timing_block_count);
  else if ((*at >= 1 && *at <= 127) || (*at >= 193 && *at <= 253))
    require_vic (self, at, *at);
}

static void
check_preference (PsEdidRules *self, const PsDataBlock *block)
{
  for (guint at = 2; at < block->size; at++)
    check_reference (self, block->data + at);
}

static void
check_native_resolution (PsEdidRules *self, const PsDataBlock *block)
{
  check_reference (self, block->data + 2);
  if (block->size > 3 && (block->data[3] & 0x01) && ps_require_size (self, block, 8))
    ps_require_clear_bits (self, block->data + 3, 0x7e);
}

static void
check_type7 (PsEdidRules *self, const PsDataBlock *block)
{
  ps_rule_displayid_timing (self, block->data + 3, PS_TYPE7_CLOCK_STEP_KHZ);
}

static void
count_coded_modes (PsEdidRules *self, const PsDataBlock *block)
{
  ps_count_mode (self, NULL);
}

typedef enum
{
  SINGLE = 1 << 0, /* an EDID may have only one */
  AUDIO = 1 << 1,
} Traits;

static const struct
{
  guint tag;
  guint32 oui; /* 0 for any */
  guint min_size;
  Traits traits;
  void (*check) (PsEdidRules *self, const PsDataBlock *block);
} kinds[] = {
  { PS_CTA_AUDIO, 0, 4, AUDIO, check_audio },
  { PS_CTA_VIDEO, 0, 2, 0, check_video },
  { PS_CTA_VENDOR, PS_OUI_HDMI, 6, 0, ps_rule_hdmi },
  { PS_CTA_VENDOR, PS_OUI_HDMI_FORUM, 8, 0, ps_rule_hdmi_forum },
  { PS_CTA_VENDOR, 0, 4 },
  { PS_CTA_SPEAKERS, 0, 4, SINGLE | AUDIO },
  { PS_CTA_TRANSFER, 0, 8, SINGLE },
  { PS_CTA_VIDEO_FORMATS, 0, 2, 0, count_coded_modes },
  { PS_CTA_EXTENDED, 0, 2 },
  { PS_CTA_VIDEO_CAPABILITY, 0, 3, SINGLE, check_capability },
  { PS_CTA_VENDOR_VIDEO, 0, 5 },
  { PS_CTA_DISPLAY_DEVICE, 0, 32, SINGLE },
  { PS_CTA_COLORIMETRY, 0, 4, SINGLE, check_colorimetry },
  { PS_CTA_HDR_STATIC, 0, 4, SINGLE, check_hdr_static },
  { PS_CTA_HDR_DYNAMIC, 0, 5, 0, check_hdr_dynamic },
  { PS_CTA_NATIVE_RESOLUTION, 0, 3, SINGLE, check_native_resolution },
  { PS_CTA_PREFERENCE, 0, 3, SINGLE, check_preference },
  { PS_CTA_420_VIDEO, 0, 3, 0, check_video },
  { PS_CTA_420_MAP, 0, 2, SINGLE, check_420_map },
  { PS_CTA_VENDOR_AUDIO, 0, 5, AUDIO },
  { PS_CTA_HDMI_AUDIO, 0, 4, SINGLE | AUDIO },
  { PS_CTA_ROOM, 0, 6, SINGLE | AUDIO },
  { PS_CTA_SPEAKER_LOCATIONS, 0, 4, AUDIO },
  { PS_CTA_INFOFRAMES, 0, 4 },
  { PS_CTA_PRODUCT, 0, 5, SINGLE },
  { PS_CTA_TYPE7_TIMING, 0, 3 + PS_DISPLAYID_TIMING_SIZE, 0, check_type7 },
  { PS_CTA_TYPE8_TIMINGS, 0, 4, 0, count_coded_modes },
  { PS_CTA_TYPE10_TIMINGS, 0, 9, 0, count_coded_modes },
  { PS_CTA_EEODB, 0, 3, SINGLE, ps_rule_eeodb },
  { PS_CTA_HDMI_FORUM_SINK, 0, 8, 0, ps_rule_hdmi_forum },
  { PS_CTA_TONE_MAPPING, 0, 3, SINGLE },
};

G_STATIC_ASSERT (G_N_ELEMENTS (kinds) <= 32);

static void
check_traits (PsEdidRules *self, const PsDataBlock *block, guint kind)
{
  const guint8 *flags = self->cta.header != NULL ? self->cta.header + 3 : NULL;

  if ((kinds[kind].traits & SINGLE) && (self->cta.seen_singles & 1u << kind))
    ps_report_repeated_block (self, block);
  self->cta.seen_singles |= 1u << kind;

  if ((kinds[kind].traits & AUDIO) && flags != NULL && (*flags & FLAG_BASIC_AUDIO) == 0)
    ps_report (self, PS_BREACH, "cta.audio-flag", PS_WHOLE (block),
               _ ("The block describes audio, but the header's basic audio flag is off"));
}

void
ps_rule_cta_data_block (PsEdidRules *self, const PsDataBlock *block)
{
  guint kind = 0;

  while (
      kind < G_N_ELEMENTS (kinds)
      && (kinds[kind].tag != block->tag || (kinds[kind].oui != 0 && kinds[kind].oui != block->oui)))
    kind++;

  if (kind == G_N_ELEMENTS (kinds))
    ps_report (self, PS_REMARK, "data-block.unknown", PS_WHOLE (block),
               _ ("The data block has the unknown tag 0x%02X, and hosts will skip it"),
               block->tag & 0xff);
  else
    {
      check_traits (self, block, kind);
      if (ps_require_size (self, block, kinds[kind].min_size) && kinds[kind].check != NULL)
        kinds[kind].check (self, block);
    }
  self->cta.follows_hdmi = block->tag == PS_CTA_VENDOR && block->oui == PS_OUI_HDMI;
}
