/* Timings that are spelled out: the 18-byte descriptor, and DisplayID's types I and VII.
 *
 * Both store the blanking and not the back porch, and the clock and not the refresh rate. Back
 * porch, total and refresh rate are the same bits on another scale. */
#include "edid/ps-edid-timing.h"
#include "edid/tables/ps-row.h"

static double
get_axis (const PsCell *cell, const char *name)
{
  char id[PS_ID_SIZE];

  g_snprintf (id, sizeof id, "%c_%s", cell->row->id[0], name);
  return ps_node_get_number (cell->node, id);
}

static void
as_back_porch (const PsCell *cell, PsScale *scale)
{
  scale->bias -=
      get_axis (cell, "front_porch") + get_axis (cell, "sync") + 2 * get_axis (cell, "border");
  scale->raw_min = CLAMP ((gint64) -scale->bias, 0, scale->raw_max);
}

static void
as_total (const PsCell *cell, PsScale *scale)
{
  scale->bias += get_axis (cell, "active");
}

static double
count_clocks_per_field (const PsNode *node)
{
  double pixels = ps_node_get_number (node, "h_active") + ps_node_get_number (node, "h_blanking");
  double lines = ps_node_get_number (node, "v_active") + ps_node_get_number (node, "v_blanking");

  /* A descriptor counts a field's whole lines, DisplayID a frame's. */
  if (ps_node_get_number (node, "interlaced") != 0)
    lines = node->layout == &ps_layout_detailed_timing ? lines + 0.5 : lines / 2;
  return pixels * lines;
}

static gboolean
has_size (const PsNode *node)
{
  return count_clocks_per_field (node) > 0;
}

static void
as_refresh_rate (const PsCell *cell, PsScale *scale)
{
  double hz_per_khz = 1000 / count_clocks_per_field (cell->node);

  scale->step *= hz_per_khz;
  scale->bias *= hz_per_khz;
}

#define CLOCK .scale = { 10, 0, 1 }
#define PORCH_HELP N_ ("The blanking stays, so the back porch takes up a change")
#define BLANKING_HELP N_ ("Front porch, sync and back porch together")
#define DERIVED_HELP N_ ("Changing it changes the blanking")

static const PsRow rate[] = {
  NUMBER ("pixel_clock_khz", WORD (0), N_ ("Pixel clock"), N_ ("In steps of 10 kHz"),
          .unit = PS_UNIT_KHZ, CLOCK),
  NUMBER ("refresh_hz", WORD (0), N_ ("Refresh rate"), N_ ("Changing it sets the pixel clock"),
          .unit = PS_UNIT_HZ, CLOCK, .decimals = 3, .adjust = as_refresh_rate, .when = has_size),
  FLAG ("interlaced", 17, 7, N_ ("Interlaced"), N_ ("The vertical values then count one field")),
  { 0 },
};

static const PsRow horizontal[] = {
  NUMBER ("h_active", JOIN (BYTE (2), BITS (4, 7, 4)), N_ ("Active pixels"),
          N_ ("The width of the picture"), PIXELS),
  NUMBER ("h_front_porch", JOIN (BYTE (8), BITS (11, 7, 6)), N_ ("Front porch"), PORCH_HELP,
          PIXELS),
  NUMBER ("h_sync", JOIN (BYTE (9), BITS (11, 5, 4)), N_ ("Sync width"), PORCH_HELP, PIXELS),
  NUMBER ("h_back_porch", SPAN (3, 0, 12), N_ ("Back porch"), DERIVED_HELP, PIXELS,
          .adjust = as_back_porch),
  NUMBER ("h_blanking", SPAN (3, 0, 12), N_ ("Blanking"), BLANKING_HELP, PIXELS),
  NUMBER ("h_total", SPAN (3, 0, 12), N_ ("Total"), DERIVED_HELP, PIXELS, .adjust = as_total),
  NUMBER ("h_border", BYTE (15), N_ ("Border"), N_ ("On each side, within the blanking"), PIXELS),
  { 0 },
};

static const PsRow vertical[] = {
  NUMBER ("v_active", JOIN (BYTE (5), BITS (7, 7, 4)), N_ ("Active lines"),
          N_ ("The height of the picture"), LINES),
  NUMBER ("v_front_porch", JOIN (BITS (10, 7, 4), BITS (11, 3, 2)), N_ ("Front porch"), PORCH_HELP,
          LINES),
  NUMBER ("v_sync", JOIN (BITS (10, 3, 0), BITS (11, 1, 0)), N_ ("Sync width"), PORCH_HELP, LINES),
  NUMBER ("v_back_porch", SPAN (6, 0, 12), N_ ("Back porch"), DERIVED_HELP, LINES,
          .adjust = as_back_porch),
  NUMBER ("v_blanking", SPAN (6, 0, 12), N_ ("Blanking"), BLANKING_HELP, LINES),
  NUMBER ("v_total", SPAN (6, 0, 12), N_ ("Total"), DERIVED_HELP, LINES, .adjust = as_total),
  NUMBER ("v_border", BYTE (16), N_ ("Border"), N_ ("On each side, within the blanking"), LINES),
  { 0 },
};

static const PsChoice sync_types[] = {
  { 3, "separate", N_ ("Digital, separate") },
  { 2, "composite", N_ ("Digital, composite") },
  { 0, "analog", N_ ("Analog, composite") },
  { 1, "bipolar", N_ ("Analog, bipolar composite") },
  { 0 },
};

static gboolean
has_digital_sync (const PsNode *node)
{
  return (node->bytes[17] & 0x10) != 0;
}

static gboolean
has_analog_sync (const PsNode *node)
{
  return !has_digital_sync (node);
}

static gboolean
has_separate_sync (const PsNode *node)
{
  return (node->bytes[17] & 0x18) == 0x18;
}

static gboolean
has_composite_sync (const PsNode *node)
{
  return !has_separate_sync (node);
}

#define POLARITY_HELP N_ ("Off for a pulse that goes low")

static const PsRow sync_rows[] = {
  CHOICE ("sync_type", BITS (17, 4, 3), sync_types, N_ ("Sync type"),
          N_ ("Panels have separate digital sync")),
  FLAG ("h_sync_positive", 17, 1, N_ ("Positive horizontal sync"), POLARITY_HELP,
        .when = has_digital_sync),
  FLAG ("v_sync_positive", 17, 2, N_ ("Positive vertical sync"), POLARITY_HELP,
        .when = has_separate_sync),
  FLAG ("serration", 17, 2, N_ ("Serrated vertical sync"),
        N_ ("Line pulses go on during the vertical sync"), .when = has_composite_sync),
  FLAG ("sync_on_all", 17, 1, N_ ("Sync on all colors"), N_ ("Off for sync on green only"),
        .when = has_analog_sync),
  { 0 },
};

static const PsChoice stereo_modes[] = {
  { 0, "none", N_ ("None") },
  { 1, "none_bit0", N_ ("None, with bit 0 set") },
  { 2, "sequential_right", N_ ("Field sequential, right eye on sync") },
  { 4, "sequential_left", N_ ("Field sequential, left eye on sync") },
  { 3, "interleaved_right", N_ ("Interleaved, right eye on even lines") },
  { 5, "interleaved_left", N_ ("Interleaved, left eye on even lines") },
  { 6, "four_way", N_ ("Four-way interleaved") },
  { 7, "side_by_side", N_ ("Side by side") },
  { 0 },
};

static const PsRow picture[] = {
  NUMBER ("width_mm", JOIN (BYTE (12), BITS (14, 7, 4)), N_ ("Width"),
          N_ ("Of the picture; 0 if it varies"), .unit = PS_UNIT_MM),
  NUMBER ("height_mm", JOIN (BYTE (13), BITS (14, 3, 0)), N_ ("Height"),
          N_ ("Of the picture; 0 if it varies"), .unit = PS_UNIT_MM),
  CHOICE ("stereo", JOIN (BIT (17, 0), BITS (17, 6, 5)), stereo_modes, N_ ("Stereo"),
          N_ ("How a 3D picture is sent")),
  { 0 },
};

static gboolean
offer_detailed (const PsNode *node, PsEdidMode *mode)
{
  const guint8 *bytes = node->bytes;

  mode->source = PS_MODE_SOURCE_DETAILED;
  ps_dtd_read (bytes, &mode->mode);
  ps_dtd_read_image_size (bytes, &mode->width_mm, &mode->height_mm);
  if (node->offset == PS_EDID_DESCRIPTORS_AT)
    {
      gboolean marked = (node->parent->bytes[PS_EDID_FEATURES_AT] & PS_EDID_FEATURE_PREFERRED) != 0;

      mode->preferred = marked || ps_node_get_revision (node) >= 3;
      mode->native = marked && ps_node_get_revision (node) >= 4;
    }
  return TRUE;
}

const PsLayout ps_layout_detailed_timing = {
  "timing",
  N_ ("Detailed timing"),
  PARTS ({ rate }, { horizontal, N_ ("Horizontal") }, { vertical, N_ ("Vertical") },
         { sync_rows, N_ ("Sync") }, { picture, N_ ("Picture") }),
  .blank = "d609 80a020 e02d10 1060a200 000000 0000 18", /* 640×480 at 60 Hz */
  .tag = PS_DESCRIPTOR_TIMING,
  .offers = offer_detailed,
};

guint
ps_displayid_timing_get_step_khz (const PsNode *node)
{
  return node->parent->layout == &ps_layout_type1_timings ? PS_TYPE1_CLOCK_STEP_KHZ
                                                          : PS_TYPE7_CLOCK_STEP_KHZ;
}

static gboolean
can_be_preferred (const PsNode *node)
{
  /* Revision 2 of type VII, which is also CTA's, gave the bit to 4:2:0. */
  return node->parent->layout == &ps_layout_type1_timings
         || (node->parent->layout == &ps_layout_type7_timings && (node->parent->bytes[1] & 7) < 2);
}

static gboolean
can_be_420 (const PsNode *node)
{
  return !can_be_preferred (node);
}

static void
as_displayid_clock (const PsCell *cell, PsScale *scale)
{
  scale->step = scale->bias = ps_displayid_timing_get_step_khz (cell->node);
}

static void
as_displayid_refresh_rate (const PsCell *cell, PsScale *scale)
{
  as_displayid_clock (cell, scale);
  as_refresh_rate (cell, scale);
}

static const PsRow displayid_rate[] = {
  NUMBER ("pixel_clock_khz", SPAN (0, 0, 24), N_ ("Pixel clock"),
          N_ ("In steps of 10 kHz for type I, 1 kHz for type VII"), .unit = PS_UNIT_KHZ,
          .adjust = as_displayid_clock),
  NUMBER ("refresh_hz", SPAN (0, 0, 24), N_ ("Refresh rate"),
          N_ ("Changing it sets the pixel clock"), .unit = PS_UNIT_HZ, .decimals = 3,
          .adjust = as_displayid_refresh_rate),
  FLAG ("interlaced", 3, 4, N_ ("Interlaced"), N_ ("The vertical values still count a frame")),
  FLAG ("preferred", 3, 7, N_ ("Preferred"), N_ ("A host should choose this mode"),
        .when = can_be_preferred),
  FLAG ("ycbcr420", 3, 7, "YCbCr 4:2:0", N_ ("An encoding that it takes besides RGB"),
        .when = can_be_420),
  { 0 },
};

static const PsRow displayid_horizontal[] = {
  NUMBER ("h_active", WORD (4), N_ ("Active pixels"), N_ ("The width of the picture"), PIXELS,
          PLUS_ONE),
  NUMBER ("h_front_porch", SPAN (8, 0, 15), N_ ("Front porch"), PORCH_HELP, PIXELS, PLUS_ONE),
  NUMBER ("h_sync", WORD (10), N_ ("Sync width"), PORCH_HELP, PIXELS, PLUS_ONE),
  NUMBER ("h_back_porch", WORD (6), N_ ("Back porch"), DERIVED_HELP, PIXELS, PLUS_ONE,
          .adjust = as_back_porch),
  NUMBER ("h_blanking", WORD (6), N_ ("Blanking"), BLANKING_HELP, PIXELS, PLUS_ONE),
  NUMBER ("h_total", WORD (6), N_ ("Total"), DERIVED_HELP, PIXELS, PLUS_ONE, .adjust = as_total),
  FLAG ("h_sync_positive", 9, 7, N_ ("Positive horizontal sync"), POLARITY_HELP),
  { 0 },
};

static const PsRow displayid_vertical[] = {
  NUMBER ("v_active", WORD (12), N_ ("Active lines"), N_ ("The height of the picture"), LINES,
          PLUS_ONE),
  NUMBER ("v_front_porch", SPAN (16, 0, 15), N_ ("Front porch"), PORCH_HELP, LINES, PLUS_ONE),
  NUMBER ("v_sync", WORD (18), N_ ("Sync width"), PORCH_HELP, LINES, PLUS_ONE),
  NUMBER ("v_back_porch", WORD (14), N_ ("Back porch"), DERIVED_HELP, LINES, PLUS_ONE,
          .adjust = as_back_porch),
  NUMBER ("v_blanking", WORD (14), N_ ("Blanking"), BLANKING_HELP, LINES, PLUS_ONE),
  NUMBER ("v_total", WORD (14), N_ ("Total"), DERIVED_HELP, LINES, PLUS_ONE, .adjust = as_total),
  FLAG ("v_sync_positive", 17, 7, N_ ("Positive vertical sync"), POLARITY_HELP),
  { 0 },
};

const PsChoice ps_displayid_aspects[] = {
  { 0, "1:1", "1:1" },
  { 1, "5:4", "5:4" },
  { 2, "4:3", "4:3" },
  { 3, "15:9", "15:9" },
  { 4, "16:9", "16:9" },
  { 5, "16:10", "16:10" },
  { 6, "64:27", "64:27" },
  { 7, "256:135", "256:135" },
  { 8, "unspecified", N_ ("Not specified") },
  { 0 },
};

static const PsChoice displayid_stereo_modes[] = {
  { 0, "none", N_ ("None") },
  { 1, "always", N_ ("Always") },
  { 2, "optional", N_ ("As the user chooses") },
  { 0 },
};

const PsRow ps_rows_stereo[] = {
  CHOICE ("stereo", BITS (0, 6, 5), displayid_stereo_modes, N_ ("Stereo"),
          N_ ("Whether the mode is shown in 3D")),
  { 0 },
};

static gboolean
offer_displayid (const PsNode *node, PsEdidMode *mode)
{
  mode->source = PS_MODE_SOURCE_DISPLAYID;
  ps_displayid_timing_read (node->bytes, ps_displayid_timing_get_step_khz (node), &mode->mode);
  mode->preferred = can_be_preferred (node) && node->bytes[3] & 0x80;
  return TRUE;
}

const PsLayout ps_layout_displayid_timing = {
  "timing",
  N_ ("Timing"),
  PARTS ({ displayid_rate }, { displayid_horizontal, N_ ("Horizontal") },
         { displayid_vertical, N_ ("Vertical") },
         { ROWS (CHOICE ("aspect", BITS (3, 3, 0), ps_displayid_aspects, N_ ("Aspect ratio"),
                         N_ ("The shape of the picture"))),
           N_ ("Picture") },
         { ps_rows_stereo, N_ ("Picture"), .shift = 3 }),
  .blank = "566200 02 7f02 9f00 0f00 5f00 df01 2c00 0900 0100", /* 640×480, as type VII */
  .offers = offer_displayid,
};
