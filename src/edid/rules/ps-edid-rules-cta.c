/* The frame of a CTA-861 extension, and what its blocks must say between them. */
#include "edid/ps-edid-timing.h"
#include "edid/rules/ps-edid-dependent-fixes.h"
#include "edid/rules/ps-edid-rule-groups.h"

enum
{
  REVISION_AT = 1,
  OFFSET_AT = 2,
  FLAGS_AT = 3,
};

#define ESTABLISHED_VGA 0x20

static void
survey_data_block (PsCtaFacts *cta, const PsDataBlock *block)
{
  if (block->tag == PS_CTA_VIDEO)
    for (guint i = 1; i < block->size; i++)
      {
        guint vic = ps_svd_get_vic (block->data[i], NULL);

        cta->offered[vic] = TRUE;
        if (cta->vic_count < G_N_ELEMENTS (cta->vics))
          cta->vics[cta->vic_count++] = vic;
      }
  else if (block->tag == PS_CTA_420_VIDEO)
    for (guint i = 2; i < block->size; i++)
      cta->offered_420_only[ps_svd_get_vic (block->data[i], NULL)] = TRUE;
  else if (block->tag == PS_CTA_TYPE7_TIMING)
    cta->timing_block_count++;
  else if (block->tag == PS_CTA_TYPE10_TIMINGS && block->size > 2)
    cta->timing_block_count += (block->size - 3) / (6 + (block->data[2] >> 4 & 7));
  else if (block->tag == PS_CTA_VENDOR && block->oui == PS_OUI_HDMI)
    {
      guint flags_at = ps_hdmi_find_video_flags (block);

      cta->hdmi = block->data;
      cta->image_size_is_loose = flags_at != 0 && (block->data[flags_at] & 0x08) != 0;
    }
}

void
ps_survey_cta (PsEdidRules *self)
{
  PsCtaIter iter;
  PsDataBlock block;

  for (guint index = 0; index < self->block_count; index++)
    {
      const guint8 *extension = ps_edid_get_block (self->edid, index);
      guint first, count = ps_edid_find_descriptors (self->edid, index, &first);

      for (guint i = 0; i < count; i++)
        self->cta.descriptor_count +=
            ps_descriptor_get_tag (extension + first + i * PS_EDID_DESCRIPTOR_SIZE)
            == PS_DESCRIPTOR_TIMING;
      if (index > 0 && extension[0] == PS_EXTENSION_CTA && self->cta.header == NULL)
        self->cta.header = extension;
    }

  ps_cta_iter_init (&iter, self->edid, self->block_count);
  while (ps_cta_iter_next (&iter, &block))
    survey_data_block (&self->cta, &block);
}

static void
check_header (PsEdidRules *self, const guint8 *extension)
{
  const guint8 *revision = extension + REVISION_AT, *flags = extension + FLAGS_AT;
  const guint8 *first = self->cta.header;
  gboolean has_data_blocks = extension[OFFSET_AT] > PS_CTA_HEADER_SIZE;

  if (*revision == 0 || *revision == 2 || (*revision == 1 && has_data_blocks))
    {
      ps_report (self, PS_BREACH, "cta.revision", PS_FIELD (revision, 1, "revision"),
                 _ ("The extension has revision %u; those in use are 3, and 1 without data blocks"),
                 *revision);
      ps_fix_bits (self, N_ ("Set the revision to 3"), revision, 0xff, 3);
    }
  else if (*revision > 3)
    ps_report (self, PS_DOUBT, "cta.revision-unknown", PS_FIELD (revision, 1, "revision"),
               _ ("There is no revision %u of this extension; it is checked as 3"), *revision);
  else if (*revision == 1)
    ps_require_clear_bits (self, flags, 0xff);

  if (*revision < 2)
    return;
  if (extension != first && first[REVISION_AT] >= 2 && *flags != first[FLAGS_AT])
    {
      ps_report (self, PS_BREACH, "cta.flags-differ", PS_AT (flags, 1),
                 _ ("The flags are 0x%02X here and 0x%02X in the first CTA block, but must agree"),
                 *flags, first[FLAGS_AT]);
      ps_fix_bits (self, N_ ("Copy the first block's flags"), flags, 0xff, first[FLAGS_AT]);
    }
  if (extension == first && (*flags & 0x0fu) > self->cta.descriptor_count)
    {
      ps_report (self, PS_BREACH, "cta.native-count", PS_FIELD (flags, 1, "native_timings"),
                 _ ("The count of native timings is %u, but the EDID's detailed timings number %u"),
                 *flags & 0x0f, self->cta.descriptor_count);
      ps_fix_bits (self, N_ ("Correct the count"), flags, 0x0f, self->cta.descriptor_count);
    }
}

static gboolean
looks_like_descriptor (const guint8 *extension, guint offset)
{
  const guint8 *at = extension + offset;
  PsMode mode;

  if (offset + PS_EDID_DESCRIPTOR_SIZE > PS_EDID_CHECKSUM_AT)
    return FALSE;
  if (ps_descriptor_get_tag (at) != PS_DESCRIPTOR_TIMING)
    return at[2] == 0 && at[3] >= PS_DESCRIPTOR_ESTABLISHED;
  ps_dtd_read (at, &mode);

  double refresh_hz = ps_mode_get_refresh_hz (&mode);

  return refresh_hz >= 23 && refresh_hz <= 500 && mode.h_back_porch > 0 && mode.v_back_porch > 0
         && ps_mode_get_h_total (&mode) < 3 * mode.h_active
         && ps_mode_get_v_total (&mode) < 2 * mode.v_active && mode.h_border + mode.v_border <= 16;
}

/* Either the last data block's length is wrong or the offset of the descriptors is. Only what
 * follows can tell: a sound timing where the offset points, or nothing more after the block. */
static void
fix_overrun (PsEdidRules *self, const guint8 *extension, const PsDataBlock *block)
{
  guint start = block->data - extension, end = start + block->declared_size;
  guint offset = start + block->size;

  if (end <= PS_EDID_CHECKSUM_AT && !ps_bytes_are (extension + offset, end - offset, 0)
      && !looks_like_descriptor (extension, offset)
      && (looks_like_descriptor (extension, end)
          || ps_bytes_are (extension + end, PS_EDID_CHECKSUM_AT - end, 0)))
    ps_fix_bits (self, N_ ("Move the offset past the data block"), extension + OFFSET_AT, 0xff,
                 end);
  else if (looks_like_descriptor (extension, offset)
           || ps_bytes_are (extension + offset, PS_EDID_CHECKSUM_AT - offset, 0))
    ps_fix_bits (self, N_ ("Shorten the data block"), block->data, 0x1f, block->size - 1);
}

void
ps_rule_cta (PsEdidRules *self, guint index)
{
  const guint8 *extension = ps_edid_get_block (self->edid, index);
  guint offset = extension[OFFSET_AT];
  PsDataBlockIter iter;
  PsDataBlock block;

  check_header (self, extension);
  if (offset == 0)
    {
      ps_require_padding (self, extension + PS_CTA_HEADER_SIZE,
                          PS_EDID_CHECKSUM_AT - PS_CTA_HEADER_SIZE);
      return;
    }
  if (offset < PS_CTA_HEADER_SIZE || offset > PS_EDID_CHECKSUM_AT)
    {
      ps_report (
          self, PS_FATAL, "cta.offset", PS_FIELD (extension + OFFSET_AT, 1, "descriptor_offset"),
          _ ("The descriptors are said to start at byte %u, outside the block's 4 to 127"), offset);
      return;
    }

  ps_data_block_iter_init (&iter, self->edid, index);
  while (ps_data_block_iter_next (&iter, &block))
    if (ps_require_contained (self, &block))
      ps_rule_cta_data_block (self, &block);
    else
      fix_overrun (self, extension, &block);

  guint count = ps_edid_find_descriptors (self->edid, index, &offset);
  guint end = offset + count * PS_EDID_DESCRIPTOR_SIZE;

  ps_rule_descriptors (self, extension + offset, count);
  ps_require_padding (self, extension + end, PS_EDID_CHECKSUM_AT - end);
}

void
ps_rule_native_mode (PsEdidRules *self, const PsMode *mode, PsByteRange place)
{
  PsSize *native = &self->cta.native[mode->interlaced ? 1 : 0];

  if (native->width == 0)
    *native = (PsSize){ mode->h_active, mode->v_active };
  else if (native->width != mode->h_active || native->height != mode->v_active)
    {
      ps_report (self, PS_BREACH, "cta.native-sizes", place,
                 _ ("Both %d×%d and %d×%d are marked as native, but a display has one native size"),
                 native->width, native->height, mode->h_active, mode->v_active);

      /* Detailed timings are native by a count, so those after this one lose the mark too. */
      if (place.length == 1)
        ps_fix_bits (self, N_ ("Take away its native mark"), place.at, 0x80, 0);
      else
        ps_fix_bits (self, N_ ("Take away its native mark"), self->cta.header + FLAGS_AT, 0x0f,
                     self->descriptor_count - 1);
    }
}

void
ps_rule_cta_whole (PsEdidRules *self)
{
  const PsCtaFacts *cta = &self->cta;

  if (cta->header == NULL)
    return;

  PsByteRange first = PS_AT (cta->header, PS_CTA_HEADER_SIZE);
  const guint8 *vga = self->data + PS_EDID_ESTABLISHED_AT;
  guint index = (cta->header - self->data) / PS_EDID_BLOCK_SIZE;

  if (!cta->offered[1] && (*vga & ESTABLISHED_VGA) == 0)
    {
      ps_report (self, PS_BREACH, "cta.no-vga", PS_AT (vga, 1),
                 _ ("CTA-861 requires 640×480 at 60 Hz, as an established timing or as VIC 1"));
      ps_fix_bits (self, N_ ("Offer that mode, which claims more than the maker did"), vga,
                   ESTABLISHED_VGA, ESTABLISHED_VGA);
    }
  if (!cta->has_capability)
    {
      ps_report (
          self, PS_BREACH, "cta.no-video-capability", first,
          _ ("Without a video capability block, hosts must guess whether RGB is full range"));
      ps_fix_by_adding_capability (self);
    }
  if (cta->native[1].width != 0 && cta->native[0].width == 0)
    {
      ps_report (
          self, PS_BREACH, "cta.native-interlaced", first,
          _ ("The only native mode, %d×%d, is interlaced; a progressive one is required too"),
          cta->native[1].width, cta->native[1].height);
      ps_fix_interlaced_native_marks (self);
    }

  if (cta->hdmi == NULL)
    return;
  if (index != (self->data[PS_EDID_BLOCK_SIZE] == PS_EXTENSION_BLOCK_MAP ? 2 : 1))
    ps_report (self, PS_BREACH, "hdmi.block-order", first,
               _ ("HDMI wants the CTA block as the first extension, but it is block %u"), index);
  if (cta->hdmi_limit_mhz != 0 && self->max_clock_khz > (int) cta->hdmi_limit_mhz * 1000)
    {
      ps_report (self, PS_BREACH, "hdmi.mode-too-fast",
                 PS_AT (cta->hdmi, 1 + (cta->hdmi[0] & 0x1f)),
                 _ ("The fastest mode needs %.2f MHz, but the TMDS limit is %u MHz"),
                 self->max_clock_khz / 1000.0, cta->hdmi_limit_mhz);
      ps_fix_hdmi_limit (self);
    }
}
