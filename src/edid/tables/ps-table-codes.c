/* List entries that name a mode by a code. */
#include "edid/ps-edid-timing.h"
#include "edid/ps-mode-codes.h"
#include "edid/tables/ps-row.h"
#include "timing/ps-cvt.h"
#include "timing/ps-dmt.h"
#include "timing/ps-gtf.h"
#include "timing/ps-vic.h"

void
ps_offer_code (PsEdidMode *mode, PsModeSource source, guint code)
{
  PsCodedMode coded;

  mode->source = source;
  mode->code = code;
  if (ps_coded_mode_find (source, code, &coded))
    mode->mode = coded.mode;
}

/* Names the mode of the entry that the cell is in. */
static char *
note_mode (const PsCell *cell)
{
  PsEdidMode mode = { 0 };

  cell->node->layout->offers (cell->node, &mode);
  if (mode.mode.h_active == 0)
    return g_strdup (_ ("No standard defines this code"));
  if (mode.source == PS_MODE_SOURCE_VIC)
    return ps_vic_describe (ps_vic_find (mode.code));
  return ps_mode_describe (&mode.mode);
}

gboolean
ps_standard_timing_is_used (const PsNode *node)
{
  return node->bytes[0] > 1;
}

static char *
read_used (const guint8 *bytes, guint size)
{
  return g_strdup (bytes[0] > 1 ? "true" : "false");
}

static gboolean
write_used (GByteArray *bytes, const char *text, GError **error)
{
  gboolean used = FALSE;

  if (!ps_flag_parse (text, &used, error))
    return FALSE;
  if (used != (bytes->data[0] > 1))
    {
      bytes->data[0] = used ? 0x31 : 1;
      bytes->data[1] = used ? 0x40 : 1;
    }
  return TRUE;
}

static const PsCodec used_codec = { PS_FIELD_FLAG, NULL, read_used, write_used };

static const PsChoice aspects[] = {
  { 0, "16:10", "16:10" }, { 1, "4:3", "4:3" }, { 2, "5:4", "5:4" }, { 3, "16:9", "16:9" }, { 0 },
};

static const PsChoice old_aspects[] = {
  { 0, "1:1", "1:1" }, { 1, "4:3", "4:3" }, { 2, "5:4", "5:4" }, { 3, "16:9", "16:9" }, { 0 },
};

static gboolean
knows_16_10 (const PsNode *node)
{
  return ps_node_get_revision (node) >= 3;
}

static gboolean
predates_16_10 (const PsNode *node)
{
  return !knows_16_10 (node);
}

static const PsRow standard_rows[] = {
  NUMBER ("h_active", BYTE (0), N_ ("Active pixels"), N_ ("In steps of 8"), PIXELS,
          .scale = { 8, 248, 2 }),
  CHOICE ("aspect", BITS (1, 7, 6), aspects, N_ ("Aspect ratio"), NULL, .when = knows_16_10),
  CHOICE ("aspect", BITS (1, 7, 6), old_aspects, N_ ("Aspect ratio"), NULL, .when = predates_16_10),
  NUMBER ("refresh_hz", BITS (1, 5, 0), N_ ("Refresh rate"), N_ ("In whole hertz"),
          .unit = PS_UNIT_HZ, .scale.bias = 60),
  { 0 },
};

static gboolean
takes_cvt (const PsNode *node)
{
  const guint8 *base = ps_edid_get_block (node->edid, 0);

  for (guint i = 0; base != NULL && i < PS_EDID_BASE_DESCRIPTORS; i++)
    {
      const guint8 *descriptor = base + PS_EDID_DESCRIPTORS_AT + i * PS_EDID_DESCRIPTOR_SIZE;

      if (ps_descriptor_get_tag (descriptor) == PS_DESCRIPTOR_RANGE_LIMITS && descriptor[10] == 4)
        return ps_node_get_revision (node) >= 4;
    }
  return FALSE;
}

static gboolean
offer_standard (const PsNode *node, PsEdidMode *mode)
{
  PsCvt cvt;
  const PsDmt *dmt = ps_standard_timing_read (node->bytes, ps_node_get_revision (node), &cvt);
  PsGtf gtf = { cvt.h_active, cvt.v_active, cvt.refresh_hz };

  mode->source = PS_MODE_SOURCE_STANDARD;
  if (!ps_standard_timing_is_used (node))
    return FALSE;

  if (dmt != NULL)
    {
      mode->code = dmt->id;
      mode->mode = dmt->mode;
    }
  else if (!(takes_cvt (node) ? ps_cvt_calculate (&cvt, &mode->mode, NULL)
                              : ps_gtf_calculate (&gtf, &mode->mode, NULL)))
    mode->mode = (PsMode){ 0 };
  return TRUE;
}

const PsLayout ps_layout_standard_timing = {
  "standard_timing",
  N_ ("Standard timing"),
  PARTS ({ ROWS (TEXT ("used", 0, 2, used_codec, N_ ("Used"), N_ ("Off for an empty slot"))) },
         { standard_rows, NULL, N_ ("With the width, it gives the height"),
           .when = ps_standard_timing_is_used }),
  .blank = "3140",
  .offers = offer_standard,
};

static gboolean
offer_cvt_rate (const PsCell *cell, PsEdidMode *mode)
{
  PsCvt request = ps_cvt_code_read (cell->node->bytes, cell->row->bits[0].low);

  mode->source = PS_MODE_SOURCE_CVT;
  if (!ps_cvt_calculate (&request, &mode->mode, NULL))
    mode->mode = (PsMode){ 0 };
  return TRUE;
}

static const PsChoice cvt_aspects[] = {
  { 0, "4:3", "4:3" }, { 1, "16:9", "16:9" }, { 2, "16:10", "16:10" }, { 3, "15:9", "15:9" }, { 0 },
};

static const PsChoice cvt_rates[] = {
  { 0, "50", "50 Hz" }, { 1, "60", "60 Hz" }, { 2, "75", "75 Hz" }, { 3, "85", "85 Hz" }, { 0 },
};

static const PsRow cvt_rows[] = {
  NUMBER ("v_active", JOIN (BYTE (0), BITS (1, 7, 4)), N_ ("Active lines"), N_ ("An even number"),
          LINES, .scale = { 2, 2 }),
  CHOICE ("aspect", BITS (1, 3, 2), cvt_aspects, N_ ("Aspect ratio"),
          N_ ("With the height, it gives the width")),
  CHOICE ("preferred_rate_hz", BITS (2, 6, 5), cvt_rates, N_ ("Preferred refresh rate"),
          N_ ("One of those that are turned on")),
  FLAG ("rate_50", 2, 4, "50 Hz", NULL, .offers = offer_cvt_rate),
  FLAG ("rate_60", 2, 3, "60 Hz", NULL, .offers = offer_cvt_rate),
  FLAG ("rate_75", 2, 2, "75 Hz", NULL, .offers = offer_cvt_rate),
  FLAG ("rate_85", 2, 1, "85 Hz", NULL, .offers = offer_cvt_rate),
  FLAG ("rate_60_rb", 2, 0, N_ ("60 Hz, reduced blanking"), NULL, .offers = offer_cvt_rate),
  { 0 },
};

const PsLayout ps_layout_cvt_code = {
  "cvt",
  N_ ("CVT code"),
  PARTS ({ cvt_rows, NULL, N_ ("A mode that the display takes") }),
  .blank = "ef0028",
};

static gboolean
is_native (const PsNode *node)
{
  gboolean native = FALSE;

  ps_svd_get_vic (node->bytes[0], &native);
  return native;
}

static gboolean
can_be_native (const PsNode *node)
{
  guint vic = ps_svd_get_vic (node->bytes[0], NULL);

  return vic >= 1 && vic <= 64;
}

/* Only codes that leave the native flag as it is are in use. */
static double
decode_vic (const PsCell *cell, guint raw)
{
  gboolean native = FALSE;
  guint vic = ps_svd_get_vic (raw, &native);

  return native == is_native (cell->node) && raw != 128 ? (double) vic : NAN;
}

static gboolean
offer_svd (const PsNode *node, PsEdidMode *mode)
{
  ps_offer_code (mode, PS_MODE_SOURCE_VIC, ps_svd_get_vic (node->bytes[0], &mode->native));
  mode->only_420 = node->parent->layout == &ps_layout_420_video;
  return (node->bytes[0] & 0x7f) != 0;
}

static const PsRow svd_rows[] = {
  NUMBER ("vic", BYTE (0), "VIC", N_ ("The number of a CTA-861 format; at most 64 while native"),
          .scale = { .raw_min = 1, .raw_max = 253 }, .curve = decode_vic, .note = note_mode),
  FLAG ("native", 0, 7, N_ ("Native"), N_ ("The display shows it without scaling"),
        .when = can_be_native),
  { 0 },
};

const PsLayout ps_layout_svd = { "mode", N_ ("Mode"), PARTS ({ svd_rows }), .blank = "01",
                                 .offers = offer_svd };

static gboolean
offer_hdmi_vic (const PsNode *node, PsEdidMode *mode)
{
  ps_offer_code (mode, PS_MODE_SOURCE_HDMI_VIC, node->bytes[0]);
  return TRUE;
}

const PsLayout ps_layout_hdmi_vic = {
  "mode",
  N_ ("Mode"),
  PARTS ({ ROWS (NUMBER ("hdmi_vic", BYTE (0), "HDMI VIC", N_ ("1 to 4 are HDMI’s own 4K formats"),
                         .note = note_mode)) }),
  .blank = "01",
  .offers = offer_hdmi_vic,
};

static gboolean
offer_timing_code (const PsNode *node, PsEdidMode *mode)
{
  static const PsModeSource sources[] = { PS_MODE_SOURCE_DMT, PS_MODE_SOURCE_VIC,
                                          PS_MODE_SOURCE_HDMI_VIC };
  guint kind = (guint) ps_node_get_number (node->parent, "code_type");

  if (kind >= G_N_ELEMENTS (sources))
    return FALSE;
  ps_offer_code (mode, sources[kind], node->bytes[0] | ps_node_byte (node, 1) << 8);
  return TRUE;
}

static gboolean
is_one_byte (const PsNode *node)
{
  return node->size == 1;
}

static const PsRow timing_code_rows[] = {
  NUMBER ("code", BYTE (0), N_ ("Code"), NULL, .note = note_mode, .when = is_one_byte),
  NUMBER ("code", WORD (0), N_ ("Code"), NULL, .note = note_mode),
  { 0 },
};

const PsLayout ps_layout_timing_code = {
  "mode",
  N_ ("Mode"),
  PARTS ({ timing_code_rows, NULL, N_ ("A DMT id, VIC or HDMI VIC, as its block says") }),
  .blank = "04",
  .offers = offer_timing_code,
};
