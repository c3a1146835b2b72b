/* The blocks of HDMI 1.4 and of the HDMI Forum. Offsets count from the header. */
#include "edid/edit/ps-mode-limits.h"
#include "edid/rules/ps-edid-dependent-fixes.h"
#include "edid/rules/ps-edid-rule-groups.h"
#include "timing/ps-vic.h"

enum
{
  TMDS_AT = 7,
  PRESENT_AT = 8,
};

enum
{
  FORUM_TMDS_AT = 5,
  FORUM_FRL_AT = 7,
  FORUM_VRR_AT = 9,
  FORUM_DSC_AT = 12,
};

#define HAS_LATENCY 0x80
#define HAS_INTERLACED_LATENCY 0x40
#define HAS_VIDEO 0x20
#define UHD_VIC 0x08

#define TMDS_STEP_MHZ 5
#define LAST_FRL_RATE 6
#define SIDE_BY_SIDE_HALF 8

static guint
find_latency_end (const PsDataBlock *block)
{
  guint8 present = block->data[PRESENT_AT];

  return PRESENT_AT + 1 + (!(present & HAS_LATENCY) ? 0 : present & HAS_INTERLACED_LATENCY ? 4 : 2);
}

guint
ps_hdmi_find_video_flags (const PsDataBlock *block)
{
  if (block->size <= PRESENT_AT || (block->data[PRESENT_AT] & HAS_VIDEO) == 0)
    return 0;
  return find_latency_end (block) < block->size ? find_latency_end (block) : 0;
}

static void
check_hdmi_vics (PsEdidRules *self, const guint8 *first, guint count)
{
  for (const guint8 *at = first; at < first + count; at++)
    {
      const PsVic *vic = ps_hdmi_vic_find (*at);

      ps_require_defined (self, PS_AT (at, 1), *at, vic != NULL);
      if (vic == NULL)
        continue;
      ps_count_mode (self, &vic->mode);
      if (self->cta.offered[ps_hdmi_vic_to_vic (*at)])
        self->cta.has_twin_vics = TRUE;
      else
        {
          ps_report (self, PS_BREACH, "hdmi.vic-alone", PS_AT (at, 1),
                     _ ("HDMI VIC %u must also be in a video block, as VIC %u"), *at,
                     ps_hdmi_vic_to_vic (*at));
          if (!self->cta.offered_420_only[ps_hdmi_vic_to_vic (*at)])
            ps_fix_by_adding_twin (self);
        }
    }
}

static void
check_3d (PsEdidRules *self, guint8 flags, const guint8 *at, const guint8 *end)
{
  guint multi = flags >> 5 & 3;

  if (multi == 1 || multi == 2)
    at += MIN (2, end - at);
  if (multi == 2 && at + 2 <= end)
    {
      guint last = g_bit_storage (at[0] << 8 | at[1]);

      if ((at[0] != 0 || at[1] != 0) && last > self->cta.vic_count)
        ps_report_missing_vic (self, at, last);
      at += 2;
    }

  while (at < end)
    {
      guint structure = *at & 0x0f, position = (*at >> 4) + 1;

      if (position > self->cta.vic_count)
        ps_report_missing_vic (self, at, position);
      ps_require_defined (self, PS_AT (at, 1), structure,
                          structure <= SIDE_BY_SIDE_HALF && structure != 7);
      if (structure == SIDE_BY_SIDE_HALF && at + 1 < end)
        {
          guint detail = at[1] >> 4;

          ps_require_defined (self, PS_AT (at + 1, 1), detail,
                              detail <= 1 || (detail >= 6 && detail <= 10));
        }
      at += MIN (structure >= SIDE_BY_SIDE_HALF ? 2 : 1, end - at);
    }
}

void
ps_rule_hdmi (PsEdidRules *self, const PsDataBlock *block)
{
  const guint8 *data = block->data;

  if (self->revision != 3)
    ps_report (self, PS_BREACH, "hdmi.edid-revision",
               PS_FIELD (self->data + PS_EDID_REVISION_AT, 1, "revision"),
               _ ("HDMI is specified for EDID 1.3, and this is 1.%u"), self->revision);
  if (block->size <= TMDS_AT)
    return;

  self->cta.hdmi_limit_mhz = data[TMDS_AT] * TMDS_STEP_MHZ;
  if (self->cta.hdmi_limit_mhz > PS_HDMI_1_MAX_MHZ)
    ps_report (self, PS_BREACH, "hdmi.tmds-rate",
               PS_FIELD (data + TMDS_AT, 1, "max_tmds_clock_mhz"),
               _ ("The TMDS limit is %u MHz; rates above %d MHz belong in the HDMI Forum block"),
               self->cta.hdmi_limit_mhz, PS_HDMI_1_MAX_MHZ);
  if (block->size <= PRESENT_AT)
    return;

  guint at = find_latency_end (block);

  if (!ps_require_size (self, block, at))
    return;
  for (guint i = PRESENT_AT + 1; i < at; i++)
    ps_require_defined (self, PS_AT (data + i, 1), data[i], data[i] <= 251 || data[i] == 255);
  if ((data[PRESENT_AT] & HAS_VIDEO) == 0 || at + 2 > block->size)
    return;

  guint vic_count = data[at + 1] >> 5, end = at + 2 + vic_count + (data[at + 1] & 0x1f);

  if (!ps_require_size (self, block, end))
    return;
  check_hdmi_vics (self, data + at + 2, vic_count);
  check_3d (self, data[at], data + at + 2 + vic_count, data + end);
}

static void
check_forum_rates (PsEdidRules *self, const guint8 *data)
{
  guint rate_mhz = data[FORUM_TMDS_AT] * TMDS_STEP_MHZ, frl = data[FORUM_FRL_AT] >> 4;
  PsByteRange tmds = PS_FIELD (data + FORUM_TMDS_AT, 1, "max_tmds_rate_mhz");

  if (rate_mhz != 0 && (rate_mhz <= PS_HDMI_1_MAX_MHZ || rate_mhz > PS_HDMI_2_MAX_MHZ))
    ps_report (self, PS_BREACH, "hdmi-forum.tmds-rate", tmds,
               _ ("The TMDS limit is %u MHz; here it must be 0, or above %d and up to %d MHz"),
               rate_mhz, PS_HDMI_1_MAX_MHZ, PS_HDMI_2_MAX_MHZ);
  else if (frl >= 2 && rate_mhz < PS_HDMI_2_MAX_MHZ)
    ps_report (self, PS_BREACH, "hdmi-forum.tmds-rate", tmds,
               _ ("The TMDS limit is %u MHz, but a sink with this FRL rate must take %d MHz"),
               rate_mhz, PS_HDMI_2_MAX_MHZ);
  ps_require_defined (self, PS_AT (data + FORUM_FRL_AT, 1), frl, frl <= LAST_FRL_RATE);

  /* A fixed rate link has no pixel clock to limit. */
  self->cta.hdmi_limit_mhz = frl != 0 ? 0 : MAX (self->cta.hdmi_limit_mhz, rate_mhz);
}

static void
check_vrr (PsEdidRules *self, const guint8 *at)
{
  guint min_hz = at[0] & 0x3f, max_hz = (at[0] & 0xc0) << 2 | at[1];

  if (min_hz > 48 || (max_hz != 0 && (min_hz == 0 || max_hz < 100)))
    ps_report (
        self, PS_BREACH, "hdmi-forum.vrr-range", PS_FIELD (at, 2, "vrr_min_hz"),
        _ ("The variable rate is %u to %u Hz; it must start at 1 to 48 Hz, and end at 100 Hz "
           "or more or be left at 0"),
        min_hz, max_hz);
}

void
ps_rule_hdmi_forum (PsEdidRules *self, const PsDataBlock *block)
{
  const guint8 *data = block->data;
  PsByteRange uhd_vic = PS_FIELD (data + FORUM_FRL_AT, 1, "uhd_vic");

  if (self->cta.has_forum)
    ps_report_repeated_block (self, block);
  else if (!self->cta.follows_hdmi)
    ps_report (self, PS_BREACH, "hdmi-forum.position", PS_WHOLE (block),
               _ ("The HDMI Forum block must come right after the HDMI block"));
  self->cta.has_forum = TRUE;

  check_forum_rates (self, data);
  if (self->cta.has_twin_vics && (data[FORUM_FRL_AT] & UHD_VIC) == 0)
    {
      ps_report (
          self, PS_BREACH, "hdmi-forum.uhd-vic", uhd_vic,
          _ ("4K formats are listed both as VICs and as HDMI VICs, but the UHD VIC flag is off"));
      ps_fix_bits (self, N_ ("Set the flag"), uhd_vic.at, UHD_VIC, UHD_VIC);
    }
  else if (!self->cta.has_twin_vics && (data[FORUM_FRL_AT] & UHD_VIC) != 0)
    {
      ps_report (self, PS_BREACH, "hdmi-forum.uhd-vic", uhd_vic,
                 _ ("The UHD VIC flag is on, but no 4K format is listed both as a VIC and as an "
                    "HDMI VIC"));
      ps_fix_bits (self, N_ ("Clear the flag"), uhd_vic.at, UHD_VIC, 0);
    }
  if (block->size > FORUM_VRR_AT + 1)
    check_vrr (self, data + FORUM_VRR_AT);
  if (block->size > FORUM_DSC_AT)
    ps_require_defined (self, PS_AT (data + FORUM_DSC_AT, 1), data[FORUM_DSC_AT] >> 4,
                        data[FORUM_DSC_AT] >> 4 <= LAST_FRL_RATE);
}

void
ps_rule_eeodb (PsEdidRules *self, const PsDataBlock *block)
{
  const guint8 *counter = self->data + PS_EDID_EXTENSION_COUNT_AT;

  if (ps_edid_find_eeodb (self->edid) != block->offset + 2)
    ps_report (self, PS_BREACH, "eeodb.position", PS_WHOLE (block),
               _ ("Hosts only see the extension override as the first data block of block 1"));
  else if (block->data[2] == 0)
    ps_require_defined (self, PS_AT (block->data + 2, 1), 0, FALSE);
  else if (*counter > 1)
    {
      ps_report (self, PS_BREACH, "eeodb.base-count", PS_FIELD (counter, 1, "extension_count"),
                 _ ("With an extension override the base block must count 1 extension, not %u"),
                 *counter);
      ps_fix_bits (self, N_ ("Correct the count"), counter, 0xff, 1);
    }
}
