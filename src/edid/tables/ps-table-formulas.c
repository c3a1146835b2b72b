/* DisplayID's rarer timings: the compact types II and VI, and those that name a CVT formula. */
#include "edid/tables/ps-row.h"
#include "timing/ps-cvt.h"

#define CELLS PIXELS, .scale = { 8, 8 }
#define MODE_HELP N_ ("Describes a mode that the display takes")

static int
get (const PsNode *node, const char *id)
{
  return (int) ps_node_get_number (node, id);
}

static gboolean
offer_spelled_out (const PsNode *node, PsEdidMode *offered)
{
  int fields = get (node, "interlaced") ? 2 : 1;
  int v_front_porch = get (node, "v_front_porch");
  int v_sync = get (node, "v_sync");

  offered->source = PS_MODE_SOURCE_DISPLAYID;
  offered->preferred = get (node, "preferred");
  offered->mode = (PsMode){
    .pixel_clock_khz = get (node, "pixel_clock_khz"),
    .h_active = get (node, "h_active"),
    .h_front_porch = get (node, "h_front_porch"),
    .h_sync = get (node, "h_sync"),
    .h_back_porch = get (node, "h_blanking") - get (node, "h_front_porch") - get (node, "h_sync"),
    .v_active = get (node, "v_active"),
    .v_front_porch = v_front_porch / fields,
    .v_sync = v_sync / fields,
    .v_back_porch = (get (node, "v_blanking") - v_front_porch - v_sync) / fields,
    .h_sync_positive = get (node, "h_sync_positive"),
    .v_sync_positive = get (node, "v_sync_positive"),
    .interlaced = fields == 2,
  };
  return TRUE;
}

static const PsRow type2[] = {
  NUMBER ("pixel_clock_khz", SPAN (0, 0, 24), N_ ("Pixel clock"), NULL, .unit = PS_UNIT_KHZ,
          .scale = { 10, 10 }),
  TICK ("preferred", 3, 7, N_ ("Preferred")),
  TICK ("interlaced", 3, 4, N_ ("Interlaced")),
  TICK ("h_sync_positive", 3, 3, N_ ("Positive horizontal sync")),
  TICK ("v_sync_positive", 3, 2, N_ ("Positive vertical sync")),
  NUMBER ("h_active", SPAN (4, 0, 9), N_ ("Active pixels"), NULL, CELLS),
  NUMBER ("h_blanking", BITS (5, 7, 1), N_ ("Horizontal blanking"), NULL, CELLS),
  NUMBER ("h_front_porch", BITS (6, 7, 4), N_ ("Horizontal front porch"), NULL, CELLS),
  NUMBER ("h_sync", BITS (6, 3, 0), N_ ("Horizontal sync width"), NULL, CELLS),
  NUMBER ("v_active", SPAN (7, 0, 12), N_ ("Active lines"), NULL, LINES, PLUS_ONE),
  NUMBER ("v_blanking", BYTE (9), N_ ("Vertical blanking"), NULL, LINES, PLUS_ONE),
  NUMBER ("v_front_porch", BITS (10, 7, 4), N_ ("Vertical front porch"), NULL, LINES, PLUS_ONE),
  NUMBER ("v_sync", BITS (10, 3, 0), N_ ("Vertical sync width"), NULL, LINES, PLUS_ONE),
  { 0 },
};

const PsLayout ps_layout_type2_timing = {
  "timing",
  N_ ("Timing"),
  PARTS ({ type2, NULL, MODE_HELP }, { ps_rows_stereo, .shift = 3 }),
  .offers = offer_spelled_out,
};

static const PsRow type6[] = {
  NUMBER ("pixel_clock_khz", SPAN (0, 0, 22), N_ ("Pixel clock"), NULL, .unit = PS_UNIT_KHZ,
          PLUS_ONE),
  TICK ("preferred", 2, 7, N_ ("Preferred")),
  FLAG ("has_size", 2, 6, N_ ("Image size follows"), NULL, .flags = PS_ROW_SELECTS),
  TICK ("interlaced", 13, 7, N_ ("Interlaced")),
  TICK ("h_sync_positive", 4, 7, N_ ("Positive horizontal sync")),
  TICK ("v_sync_positive", 6, 7, N_ ("Positive vertical sync")),
  NUMBER ("h_active", SPAN (3, 0, 14), N_ ("Active pixels"), NULL, PIXELS, PLUS_ONE),
  NUMBER ("h_blanking", JOIN (BYTE (7), BITS (9, 3, 0)), N_ ("Horizontal blanking"), NULL, PIXELS,
          PLUS_ONE),
  NUMBER ("h_front_porch", JOIN (BYTE (8), BITS (9, 7, 4)), N_ ("Horizontal front porch"), NULL,
          PIXELS, PLUS_ONE),
  NUMBER ("h_sync", BYTE (10), N_ ("Horizontal sync width"), NULL, PIXELS, PLUS_ONE),
  NUMBER ("v_active", SPAN (5, 0, 14), N_ ("Active lines"), NULL, LINES, PLUS_ONE),
  NUMBER ("v_blanking", BYTE (11), N_ ("Vertical blanking"), NULL, LINES, PLUS_ONE),
  NUMBER ("v_front_porch", BYTE (12), N_ ("Vertical front porch"), NULL, LINES, PLUS_ONE),
  NUMBER ("v_sync", BITS (13, 3, 0), N_ ("Vertical sync width"), NULL, LINES, PLUS_ONE),
  { 0 },
};

const PsLayout ps_layout_type6_timing = {
  "timing",
  N_ ("Timing"),
  PARTS ({ type6, NULL, MODE_HELP }, { ps_rows_stereo, .shift = 13 }),
  .offers = offer_spelled_out,
};

static gboolean
offer_request (const PsNode *node, PsCvt *request, PsEdidMode *offered)
{
  request->h_active = get (node, "h_active");
  request->refresh_hz = get (node, "refresh_hz");
  offered->source = PS_MODE_SOURCE_CVT;
  offered->preferred = get (node, "preferred");
  if (request->blanking > PS_CVT_REDUCED_3 || !ps_cvt_calculate (request, &offered->mode, NULL))
    offered->mode = (PsMode){ 0 };
  return TRUE;
}

static const PsChoice blankings[] = {
  { PS_CVT_STANDARD, "standard", N_ ("Standard blanking") },
  { PS_CVT_REDUCED_1, "rb1", N_ ("Reduced blanking") },
  { PS_CVT_REDUCED_2, "rb2", N_ ("Reduced blanking 2") },
  { PS_CVT_REDUCED_3, "rb3", N_ ("Reduced blanking 3") },
  { 0 },
};

static gboolean
offer_type3 (const PsNode *node, PsEdidMode *offered)
{
  static const int shapes[16][2] = { { 1, 1 },  { 5, 4 },   { 4, 3 },   { 15, 9 },
                                     { 16, 9 }, { 16, 10 }, { 64, 27 }, { 256, 135 } };
  const int *shape = shapes[get (node, "aspect")];
  PsCvt request = {
    .v_active = shape[0] != 0 ? get (node, "h_active") * shape[1] / shape[0] : 0,
    .blanking = get (node, "blanking"),
    .interlaced = get (node, "interlaced"),
  };

  return offer_request (node, &request, offered);
}

static const PsRow type3[] = {
  NUMBER ("h_active", BYTE (1), N_ ("Active pixels"), NULL, CELLS),
  CHOICE ("aspect", BITS (0, 3, 0), ps_displayid_aspects, N_ ("Aspect ratio"), NULL),
  NUMBER ("refresh_hz", BITS (2, 6, 0), N_ ("Refresh rate"), NULL, .unit = PS_UNIT_HZ, PLUS_ONE),
  CHOICE ("blanking", BITS (0, 6, 4), blankings, N_ ("Blanking"), NULL),
  TICK ("preferred", 0, 7, N_ ("Preferred")),
  TICK ("interlaced", 2, 7, N_ ("Interlaced")),
  { 0 },
};

const PsLayout ps_layout_type3_timing = { "timing", N_ ("Timing"),
                                          PARTS ({ type3, NULL, MODE_HELP }),
                                          .offers = offer_type3 };

static gboolean
offer_type5 (const PsNode *node, PsEdidMode *offered)
{
  PsCvt request = { .v_active = get (node, "v_active"), .blanking = PS_CVT_REDUCED_2 };

  return offer_request (node, &request, offered);
}

static const PsRow type5[] = {
  NUMBER ("h_active", WORD (2), N_ ("Active pixels"), NULL, PIXELS, PLUS_ONE),
  NUMBER ("v_active", WORD (4), N_ ("Active lines"), NULL, LINES, PLUS_ONE),
  NUMBER ("refresh_hz", BYTE (6), N_ ("Refresh rate"), NULL, .unit = PS_UNIT_HZ, PLUS_ONE),
  TICK ("preferred", 0, 7, N_ ("Preferred")),
  TICK ("fractional_rate", 0, 4, N_ ("Also at 1000/1001 of the rate")),
  { 0 },
};

const PsLayout ps_layout_type5_timing = {
  "timing",
  N_ ("Timing"),
  PARTS ({ type5, NULL, MODE_HELP }, { ps_rows_stereo }),
  .offers = offer_type5,
};

/* Types IX and X share their first six bytes; X may have two more. */
static gboolean
is_short (const PsNode *node)
{
  return node->size == 6;
}

static gboolean
is_reduced_3 (const PsNode *node)
{
  return (node->bytes[0] & 7) == PS_CVT_REDUCED_3;
}

static gboolean
is_not_reduced_3 (const PsNode *node)
{
  return !is_reduced_3 (node);
}

static gboolean
offer_formula (const PsNode *node, PsEdidMode *offered)
{
  PsCvt request = { .v_active = get (node, "v_active"), .blanking = get (node, "blanking") };

  if (is_reduced_3 (node))
    {
      int steps = get (node, "h_blank_code");

      if (!get (node, "wide_h_blank"))
        request.h_blank = 80 + 8 * steps;
      else
        request.h_blank = 160 + 8 * (steps <= 5 ? steps : 5 - steps);
      steps = get (node, "v_blank_code");
      request.v_blank_us = get (node, "short_v_blank") ? 300 + 20 * steps : 460 + 35 * steps;
      request.early_v_sync = get (node, "early_v_sync");
    }
  return offer_request (node, &request, offered);
}

static const PsRow formula[] = {
  NUMBER ("h_active", WORD (1), N_ ("Active pixels"), NULL, PIXELS, PLUS_ONE),
  NUMBER ("v_active", WORD (3), N_ ("Active lines"), NULL, LINES, PLUS_ONE),
  NUMBER ("refresh_hz", SPAN (5, 0, 10), N_ ("Refresh rate"), NULL, .unit = PS_UNIT_HZ, PLUS_ONE),
  NUMBER ("refresh_hz", BYTE (5), N_ ("Refresh rate"), NULL, .unit = PS_UNIT_HZ, PLUS_ONE,
          .when = is_short),
  CHOICE ("blanking", BITS (0, 2, 0), blankings, N_ ("Blanking"), NULL),
  FLAG ("fractional_rate", 0, 4, N_ ("Also at 1000/1001 of the rate"), NULL,
        .when = is_not_reduced_3),
  TICK ("ycbcr420", 0, 7, "YCbCr 4:2:0"),
  { 0 },
};

static const PsRow reduced_3[] = {
  TICK ("wide_h_blank", 0, 4, N_ ("Blanking from 160 pixels, not 80")),
  TICK ("early_v_sync", 0, 3, N_ ("Early vertical sync")),
  NUMBER ("h_blank_code", BITS (6, 4, 2), N_ ("Further horizontal blanking"),
          N_ ("In steps of 8 pixels")),
  NUMBER ("v_blank_code", BITS (6, 7, 5), N_ ("Further vertical blanking"),
          N_ ("In steps of 35 µs, or 20 µs from 300 µs")),
  TICK ("short_v_blank", 7, 0, N_ ("Blanking from 300 µs, not 460")),
  { 0 },
};

const PsLayout ps_layout_formula_timing = {
  "timing",
  N_ ("Timing"),
  PARTS ({ formula, NULL, MODE_HELP }, { ps_rows_stereo },
         { reduced_3, N_ ("Reduced blanking 3"), MODE_HELP, .when = is_reduced_3 }),
  .blank = "02 7f07 3704 3b",
  .offers = offer_formula,
};
