/* The data blocks of DisplayID 1.3 and 2.1. Offsets count from a block's tag. */
#include "edid/ps-edid-timing.h"
#include "edid/rules/ps-edid-rule-groups.h"
#include "timing/ps-dmt.h"
#include "timing/ps-vic.h"

#include <stdlib.h>

#define HEADER PS_DISPLAYID_BLOCK_HEADER_SIZE
#define ANY 255
#define PREFERRED 0x80
#define LARGEST_BASE_SIZE_MM 2550

static guint
read_16 (const guint8 *at)
{
  return at[0] | at[1] << 8;
}

static guint
read_24 (const guint8 *at)
{
  return read_16 (at) | at[2] << 16;
}

static void
check_product (PsEdidRules *self, const PsDataBlock *block)
{
  if (self->displayid.data_block_count > 0)
    ps_report (self, PS_BREACH, "displayid.product-position", PS_WHOLE (block),
               _ ("The product identification must be the first DisplayID data block"));
  ps_require_size (self, block, 15 + block->data[14]);
}

static void
check_parameters (PsEdidRules *self, const PsDataBlock *block)
{
  const guint8 *data = block->data;
  int tenths = block->tag == PS_DISPLAYID_PARAMETERS_2 && (data[1] & 0x80) ? 10 : 1;
  PsSize image = { (int) read_16 (data + 3) * tenths, (int) read_16 (data + 5) * tenths };
  PsSize pixels = { (int) read_16 (data + 7), (int) read_16 (data + 9) };
  PsSize display = self->display_mm, native = self->cta.native[0];

  if (self->displayid.has[PS_DISPLAYID_PARAMETERS_1]
      || self->displayid.has[PS_DISPLAYID_PARAMETERS_2])
    ps_report_repeated_block (self, block);

  self->displayid.image_mm = (PsSize){ image.width / 10, image.height / 10 };
  if (image.width != 0 && MAX (image.width, image.height) <= LARGEST_BASE_SIZE_MM * 10
      && MAX (abs (image.width - display.width * 10), abs (image.height - display.height * 10))
             >= 100)
    ps_report (self, PS_BREACH, "displayid.image-size", PS_AT (data + 3, 4),
               _ ("The image is %.1f×%.1f mm here, but %d×%d mm in the base block"),
               image.width / 10.0, image.height / 10.0, display.width, display.height);

  if ((pixels.width == 0) != (pixels.height == 0))
    ps_report (self, PS_BREACH, "displayid.native-size", PS_AT (data + 7, 4),
               _ ("The native size is %d×%d pixels; give both or neither"), pixels.width,
               pixels.height);
  else if (pixels.width != 0 && native.width != 0
           && (pixels.width != native.width || pixels.height != native.height))
    ps_report (self, PS_BREACH, "displayid.native-size", PS_AT (data + 7, 4),
               _ ("The native size is %d×%d here, but %d×%d according to CTA-861"), pixels.width,
               pixels.height, native.width, native.height);
}

void
ps_rule_displayid_timing (PsEdidRules *self, const guint8 *timing, guint clock_step_khz)
{
  const guint8 *options = timing + 3;
  PsMode mode;

  ps_displayid_timing_read (timing, clock_step_khz, &mode);
  ps_rule_timing (self, &mode, PS_AT (timing, PS_DISPLAYID_TIMING_SIZE));
  ps_require_defined (self, PS_AT (options, 1), *options & 0x0f, (*options & 0x0f) <= 8);
  ps_require_defined (self, PS_AT (options, 1), 3, (*options >> 5 & 3) != 3);
}

static void
check_detailed_timings (PsEdidRules *self, const PsDataBlock *block)
{
  gboolean type7 = block->tag == PS_DISPLAYID_TYPE7_TIMINGS;
  guint size = PS_DISPLAYID_TIMING_SIZE + (type7 ? block->data[1] >> 4 & 7 : 0);

  /* From revision 2 of type VII, the preferred bit means 4:2:0, and the first timing is preferred.
   */
  gboolean by_position = type7 && (block->data[1] & 7) >= 2;

  ps_require_entries (self, block, HEADER, size);
  for (guint at = HEADER; at + size <= block->size; at += size)
    {
      ps_rule_displayid_timing (self, block->data + at,
                                type7 ? PS_TYPE7_CLOCK_STEP_KHZ : PS_TYPE1_CLOCK_STEP_KHZ);
      self->displayid.has_preferred |= by_position || (block->data[at + 3] & PREFERRED);
    }
}

/* The timings given by a formula or in short form, of which only the preferred flag is judged. */
static void
check_short_timings (PsEdidRules *self, const PsDataBlock *block)
{
  static const struct
  {
    guint tag, size, options_at;
  } layouts[] = { { PS_DISPLAYID_TYPE2_TIMINGS, 11, 3 },
                  { PS_DISPLAYID_TYPE3_TIMINGS, 3, 0 },
                  { PS_DISPLAYID_TYPE5_TIMINGS, 7, 0 },
                  { PS_DISPLAYID_TYPE6_TIMINGS, 14, 2 } };

  ps_count_mode (self, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (layouts); i++)
    for (guint at = HEADER; layouts[i].tag == block->tag && at + layouts[i].size <= block->size;)
      {
        const guint8 *timing = block->data + at;

        self->displayid.has_preferred |= (timing[layouts[i].options_at] & PREFERRED) != 0;
        at += block->tag == PS_DISPLAYID_TYPE6_TIMINGS ? ps_type6_timing_get_size (timing)
                                                       : layouts[i].size;
      }
}

static void
check_timing_bits (PsEdidRules *self, const PsDataBlock *block)
{
  for (guint i = 0;
       i < 8 * MIN (block->size - HEADER, block->tag == PS_DISPLAYID_VESA_TIMINGS ? 10 : 8); i++)
    if (block->data[HEADER + i / 8] & 1 << i % 8)
      ps_count_mode (self, block->tag == PS_DISPLAYID_VESA_TIMINGS ? &ps_dmt_find (i + 1)->mode
                                                                   : &ps_vic_find (i + 1)->mode);
}

static void
require_ordered (PsEdidRules *self, const guint8 *at, guint length, guint min, guint max)
{
  if (min > max)
    ps_report (self, PS_BREACH, "displayid.range-reversed", PS_AT (at, length),
               _ ("The range starts at %u, above its end at %u"), min, max);
}

static void
check_dynamic_range (PsEdidRules *self, const PsDataBlock *block)
{
  const guint8 *data = block->data;
  guint max_hz = data[10] | ((data[1] & 7) >= 1 ? (data[11] & 3) << 8 : 0);

  require_ordered (self, data + 3, 6, read_24 (data + 3) + 1, read_24 (data + 6) + 1);
  require_ordered (self, data + 9, 2, data[9], max_hz);
}

static void
check_adaptive_sync (PsEdidRules *self, const PsDataBlock *block)
{
  guint size = 6 + (block->data[1] >> 4 & 7);

  ps_require_entries (self, block, HEADER, size);
  for (const guint8 *at = block->data + HEADER; at + size <= block->data + block->size; at += size)
    {
      ps_require_defined (self, PS_AT (at, 1), *at >> 2 & 3, (*at >> 2 & 3) <= 1);
      require_ordered (self, at + 2, 3, at[2], (read_16 (at + 3) & 0x3ff) + 1);
    }
}

static void
check_tiles (PsEdidRules *self, const PsDataBlock *block)
{
  const guint8 *data = block->data;
  guint columns = (data[4] >> 4 | (data[6] >> 6) << 4) + 1;
  guint rows = ((data[4] & 0x0f) | (data[6] >> 4 & 3) << 4) + 1;
  guint column = (data[5] >> 4 | (data[6] >> 2 & 3) << 4) + 1;
  guint row = ((data[5] & 0x0f) | (data[6] & 3) << 4) + 1;

  if (column > columns || row > rows)
    ps_report (self, PS_DOUBT, "displayid.tile-position", PS_AT (data + 4, 3),
               _ ("The tile is in column %u and row %u of a grid of %u×%u"), column, row, columns,
               rows);
  if (((data[3] & 0x40) != 0) != (data[11] != 0))
    ps_report (self, PS_BREACH, "displayid.tile-bezel", PS_AT (data + 11, 1),
               _ ("The bezel's multiplier is %u; it must be 0 exactly when no bezel is described"),
               data[11]);
}

static void
check_embedded_cta (PsEdidRules *self, const PsDataBlock *outer)
{
  PsDataBlockIter iter;
  PsDataBlock block;

  ps_data_block_iter_init_embedded (&iter, outer);
  while (ps_data_block_iter_next (&iter, &block))
    if (ps_require_contained (self, &block))
      ps_rule_cta_data_block (self, &block);
    else
      ps_fix_bits (self, N_ ("Shorten the data block"), block.data, 0x1f, block.size - 1);
}

static const struct
{
  guint tag;
  guint min_payload;
  guint max_payload;
  void (*check) (PsEdidRules *self, const PsDataBlock *block);
} kinds[] = {
  { PS_DISPLAYID_PRODUCT_1, 12, ANY, check_product },
  { PS_DISPLAYID_PARAMETERS_1, 12, 12, check_parameters },
  { PS_DISPLAYID_COLOR, 1, ANY },
  { PS_DISPLAYID_TYPE1_TIMINGS, 0, ANY, check_detailed_timings },
  { PS_DISPLAYID_TYPE2_TIMINGS, 0, ANY, check_short_timings },
  { PS_DISPLAYID_TYPE3_TIMINGS, 0, ANY, check_short_timings },
  { PS_DISPLAYID_TYPE4_TIMINGS, 0, ANY, check_short_timings },
  { PS_DISPLAYID_VESA_TIMINGS, 0, ANY, check_timing_bits },
  { PS_DISPLAYID_CTA_TIMINGS, 0, ANY, check_timing_bits },
  { PS_DISPLAYID_RANGE_1, 15, 15 },
  { PS_DISPLAYID_SERIAL, 0, ANY },
  { PS_DISPLAYID_TEXT, 0, ANY },
  { PS_DISPLAYID_DEVICE, 13, 13 },
  { PS_DISPLAYID_POWER_SEQUENCE, 6, 6 },
  { PS_DISPLAYID_TRANSFER, 1, ANY },
  { PS_DISPLAYID_INTERFACE_1, 10, 10 },
  { PS_DISPLAYID_STEREO_1, 1, ANY },
  { PS_DISPLAYID_TYPE5_TIMINGS, 0, ANY, check_short_timings },
  { PS_DISPLAYID_TILES_1, 22, 22, check_tiles },
  { PS_DISPLAYID_TYPE6_TIMINGS, 0, ANY, check_short_timings },
  { PS_DISPLAYID_PRODUCT_2, 12, ANY, check_product },
  { PS_DISPLAYID_PARAMETERS_2, 29, 29, check_parameters },
  { PS_DISPLAYID_TYPE7_TIMINGS, 0, ANY, check_detailed_timings },
  { PS_DISPLAYID_TYPE8_TIMINGS, 0, ANY, check_short_timings },
  { PS_DISPLAYID_TYPE9_TIMINGS, 0, ANY, check_short_timings },
  { PS_DISPLAYID_RANGE_2, 9, 9, check_dynamic_range },
  { PS_DISPLAYID_INTERFACE_2, 9, ANY },
  { PS_DISPLAYID_STEREO_2, 1, ANY },
  { PS_DISPLAYID_TILES_2, 22, 22, check_tiles },
  { PS_DISPLAYID_CONTAINER, 16, 16 },
  { PS_DISPLAYID_TYPE10_TIMINGS, 0, ANY, check_short_timings },
  { PS_DISPLAYID_ADAPTIVE_SYNC, 0, ANY, check_adaptive_sync },
  { PS_DISPLAYID_HEADSET, 79, 79 },
  { PS_DISPLAYID_HEADSET_LAYER, 20, 20 },
  { PS_DISPLAYID_LUMINANCE_RANGE, 6, 6 },
  { PS_DISPLAYID_VENDOR_2, 3, ANY },
  { PS_DISPLAYID_VENDOR_1, 3, ANY },
  { PS_DISPLAYID_CTA, 0, ANY, check_embedded_cta },
};

void
ps_rule_displayid_data_block (PsEdidRules *self, const PsDataBlock *block)
{
  gsize kind = 0;

  while (kind < G_N_ELEMENTS (kinds) && kinds[kind].tag != block->tag)
    kind++;

  if (kind == G_N_ELEMENTS (kinds))
    ps_report (self, PS_REMARK, "data-block.unknown", PS_WHOLE (block),
               _ ("The data block has the unknown tag 0x%02X, and hosts will skip it"), block->tag);
  else if (block->size > HEADER + kinds[kind].max_payload)
    ps_report (self, PS_BREACH, "data-block.length", PS_WHOLE (block),
               _ ("The data block should have %u bytes, but has %u"),
               HEADER + kinds[kind].max_payload, block->size);
  else if (ps_require_size (self, block, HEADER + kinds[kind].min_payload)
           && kinds[kind].check != NULL)
    kinds[kind].check (self, block);

  self->displayid.has[block->tag] = TRUE;
  self->displayid.data_block_count++;
}
