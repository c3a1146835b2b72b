/* The range limits descriptor. VESA E-EDID A.2, section 3.10.3.3. */
#include "edid/tables/ps-row.h"

#define OFFSETS_AT 4
#define FORMULA_AT 10
#define SECONDARY_GTF 2
#define CVT 4

static gboolean
has_offsets (const PsNode *node)
{
  return ps_node_get_revision (node) >= 4;
}

static gboolean
lacks_offsets (const PsNode *node)
{
  return !has_offsets (node);
}

/* A ninth bit adds 255. A minimum's counts only with its maximum's, which is the next bit up. */
static gboolean
is_raised (const PsCell *cell, int neighbour)
{
  return ps_cell_byte (cell, OFFSETS_AT) >> (cell->row->bits[1].low + neighbour) & 1;
}

static double
decode_maximum (const PsCell *cell, guint raw)
{
  return raw > 255 ? raw - 1 : raw;
}

static double
decode_minimum (const PsCell *cell, guint raw)
{
  return is_raised (cell, 1) ? decode_maximum (cell, raw) : raw & 255;
}

static void
limit_minimum (const PsCell *cell, PsScale *scale)
{
  if (!is_raised (cell, 1))
    scale->raw_max = 255;
}

static void
limit_maximum (const PsCell *cell, PsScale *scale)
{
  if (is_raised (cell, -1) && is_raised (cell, 0))
    scale->raw_min = 257;
}

#define MINIMUM .scale.raw_min = 1, .curve = decode_minimum, .adjust = limit_minimum
#define MAXIMUM .scale.raw_min = 1, .curve = decode_maximum, .adjust = limit_maximum

static const PsRow wide_rates[] = {
  NUMBER ("min_v_rate_hz", JOIN (BYTE (5), BIT (OFFSETS_AT, 0)), N_ ("Lowest refresh rate"), NULL,
          .unit = PS_UNIT_HZ, MINIMUM),
  NUMBER ("max_v_rate_hz", JOIN (BYTE (6), BIT (OFFSETS_AT, 1)), N_ ("Highest refresh rate"), NULL,
          .unit = PS_UNIT_HZ, MAXIMUM),
  NUMBER ("min_h_rate_khz", JOIN (BYTE (7), BIT (OFFSETS_AT, 2)), N_ ("Lowest line rate"), NULL,
          .unit = PS_UNIT_KHZ, MINIMUM),
  NUMBER ("max_h_rate_khz", JOIN (BYTE (8), BIT (OFFSETS_AT, 3)), N_ ("Highest line rate"), NULL,
          .unit = PS_UNIT_KHZ, MAXIMUM),
  { 0 },
};

static const PsRow rates[] = {
  NUMBER ("min_v_rate_hz", BYTE (5), N_ ("Lowest refresh rate"), NULL, .unit = PS_UNIT_HZ,
          .scale.raw_min = 1),
  NUMBER ("max_v_rate_hz", BYTE (6), N_ ("Highest refresh rate"), NULL, .unit = PS_UNIT_HZ,
          .scale.raw_min = 1),
  NUMBER ("min_h_rate_khz", BYTE (7), N_ ("Lowest line rate"), NULL, .unit = PS_UNIT_KHZ,
          .scale.raw_min = 1),
  NUMBER ("max_h_rate_khz", BYTE (8), N_ ("Highest line rate"), NULL, .unit = PS_UNIT_KHZ,
          .scale.raw_min = 1),
  { 0 },
};

static const PsChoice formulas[] = {
  { 0, "gtf", "GTF" },
  { 1, "none", N_ ("None") },
  { SECONDARY_GTF, "secondary_gtf", N_ ("GTF with a second curve") },
  { CVT, "cvt", "CVT" },
  { 0 },
};

static gboolean
has_gtf_curve (const PsNode *node)
{
  return node->bytes[FORMULA_AT] == SECONDARY_GTF;
}

static gboolean
has_cvt (const PsNode *node)
{
  return node->bytes[FORMULA_AT] == CVT;
}

static gboolean
has_padding (const PsNode *node)
{
  return !has_gtf_curve (node) && !has_cvt (node) && ps_bytes_are_padding (node->bytes + 11, 7);
}

static const PsRow clock_and_formula[] = {
  NUMBER ("max_pixel_clock_mhz", BYTE (9), N_ ("Highest pixel clock"), N_ ("In steps of 10 MHz"),
          .unit = PS_UNIT_MHZ, STEP (10)),
  CHOICE ("formula", BYTE (FORMULA_AT), formulas, N_ ("Timing formula"),
          N_ ("How a host may work out further modes")),
  { 0 },
};

static const PsRow gtf_curve[] = {
  NUMBER ("gtf_start_khz", BYTE (12), N_ ("From line rate"), NULL, .unit = PS_UNIT_KHZ, STEP (2)),
  NUMBER ("gtf_c", BYTE (13), N_ ("Offset C"), NULL, STEP (0.5), .decimals = 1),
  NUMBER ("gtf_m", WORD (14), N_ ("Gradient M"), NULL),
  NUMBER ("gtf_k", BYTE (16), N_ ("Scaling factor K"), NULL),
  NUMBER ("gtf_j", BYTE (17), N_ ("Weighting J"), NULL, STEP (0.5), .decimals = 1),
  { 0 },
};

static const PsChoice aspects[] = {
  { 0, "4:3", "4:3" }, { 1, "16:9", "16:9" }, { 2, "16:10", "16:10" },
  { 3, "5:4", "5:4" }, { 4, "15:9", "15:9" }, { 0 },
};

static const PsRow cvt[] = {
  TEXT ("cvt_version", 11, 1, ps_codec_dotted, N_ ("Version"), N_ ("Of the CVT standard")),
  NUMBER ("clock_reduction_mhz", BITS (12, 7, 2), N_ ("Clock reduction"),
          N_ ("Is taken off the highest pixel clock"), .unit = PS_UNIT_MHZ, STEP (0.25),
          .decimals = 2),
  NUMBER ("max_h_active", JOIN (BYTE (13), BITS (12, 1, 0)), N_ ("Widest line"),
          N_ ("0 for no limit"), PIXELS, STEP (8)),
  TICK ("aspect_4_3", 14, 7, "4:3"),
  TICK ("aspect_16_9", 14, 6, "16:9"),
  TICK ("aspect_16_10", 14, 5, "16:10"),
  TICK ("aspect_5_4", 14, 4, "5:4"),
  TICK ("aspect_15_9", 14, 3, "15:9"),
  CHOICE ("preferred_aspect", BITS (15, 7, 5), aspects, N_ ("Preferred aspect ratio"), NULL),
  TICK ("reduced_blanking", 15, 4, N_ ("Reduced blanking")),
  TICK ("standard_blanking", 15, 3, N_ ("Standard blanking")),
  TICK ("h_shrink", 16, 7, N_ ("Shrinks horizontally")),
  TICK ("h_stretch", 16, 6, N_ ("Stretches horizontally")),
  TICK ("v_shrink", 16, 5, N_ ("Shrinks vertically")),
  TICK ("v_stretch", 16, 4, N_ ("Stretches vertically")),
  NUMBER ("preferred_rate_hz", BYTE (17), N_ ("Preferred refresh rate"), NULL, .unit = PS_UNIT_HZ),
  { 0 },
};

const PsLayout ps_layout_range_limits = {
  "range_limits",
  N_ ("Range limits"),
  PARTS ({ wide_rates, NULL, N_ ("A minimum can be over 255 only while its maximum is"),
           .when = has_offsets },
         { rates, NULL, N_ ("Up to 255 before EDID 1.4"), .when = lacks_offsets },
         { clock_and_formula },
         { gtf_curve, N_ ("Second GTF curve"), N_ ("A parameter of GTF’s blanking formula"),
           .when = has_gtf_curve },
         { cvt, "CVT", N_ ("Applies to the modes that a host works out"), .when = has_cvt },
         DESCRIPTOR_TYPE,
         { ROWS (PADDING (11, 7, PADDING_HELP)), N_ ("Structure"), .when = has_padding }),
  .blank = "000000fd00 324b 1e53 11 01 0a202020202020",
  .tag = PS_DESCRIPTOR_RANGE_LIMITS,
};
