/* CTA-861's video format block: resolutions with sets of rates, whose timings are OVT's. */
#include "core/ps-error.h"
#include "edid/ps-edid-fields.h"
#include "edid/tables/ps-row.h"
#include "timing/ps-ovt.h"

static const PsChoice resolutions[] = {
  { 1, "1280x720", "1280×720" },
  { 2, "1280x720_wide", "1280×720, 64:27" },
  { 3, "1680x720", "1680×720" },
  { 4, "1920x1080", "1920×1080" },
  { 5, "1920x1080_wide", "1920×1080, 64:27" },
  { 6, "2560x1080", "2560×1080" },
  { 7, "3840x1080", "3840×1080" },
  { 8, "2560x1440", "2560×1440" },
  { 9, "3440x1440", "3440×1440" },
  { 10, "5120x1440", "5120×1440" },
  { 11, "3840x2160", "3840×2160" },
  { 12, "3840x2160_wide", "3840×2160, 64:27" },
  { 13, "5120x2160", "5120×2160" },
  { 14, "7680x2160", "7680×2160" },
  { 15, "5120x2880", "5120×2880" },
  { 16, "5120x2880_wide", "5120×2880, 64:27" },
  { 17, "6880x2880", "6880×2880" },
  { 18, "10240x2880", "10240×2880" },
  { 19, "7680x4320", "7680×4320" },
  { 20, "7680x4320_wide", "7680×4320, 64:27" },
  { 21, "10240x4320", "10240×4320" },
  { 22, "15360x4320", "15360×4320" },
  { 23, "11520x6480", "11520×6480" },
  { 24, "11520x6480_wide", "11520×6480, 64:27" },
  { 25, "15360x6480", "15360×6480" },
  { 26, "15360x8640", "15360×8640" },
  { 27, "15360x8640_wide", "15360×8640, 64:27" },
  { 28, "20480x8640", "20480×8640" },
  { 0 },
};

static const PsRow format_rows[] = {
  CHOICE ("resolution", BITS (0, 5, 0), resolutions, N_ ("Resolution"), NULL),
  TICK ("rate_24", 0, 6, "24 Hz"),
  TICK ("rate_48", 2, 0, "48 Hz"),
  TICK ("rate_144", 1, 6, "144 Hz"),
  TICK ("base_50", 0, 7, N_ ("Multiples of 50 Hz")),
  TICK ("base_60", 1, 7, N_ ("Multiples of 60 Hz")),
  TICK ("times_half", 1, 0, "× 0.5"),
  TICK ("times_1", 1, 1, "× 1"),
  TICK ("times_2", 1, 2, "× 2"),
  TICK ("times_4", 1, 3, "× 4"),
  TICK ("times_6", 1, 4, "× 6"),
  TICK ("times_8", 1, 5, "× 8"),
  { 0 },
};

const PsLayout ps_layout_video_format = {
  "format",
  N_ ("Format"),
  PARTS ({ format_rows, NULL,
           N_ ("A size and its rates, with OVT timings. An entry of one byte always has 30 and 60 "
               "Hz") }),
  .blank = "08",
  .summary = "resolution",
};

static gboolean
locate_formats (const PsNode *block, PsRun *run)
{
  run->size = 1 + (ps_node_byte (block, 1) & 3);
  return TRUE;
}

static const PsList formats = { PS_SECTION_ENTRY, .element = &ps_layout_video_format,
                                .run.start = 2, .locate = locate_formats };

static const PsRow format_options[] = {
  TICK ("ycbcr420", 1, 7, "YCbCr 4:2:0"),
  TICK ("fractional_rates", 1, 6, N_ ("Prefers 1000/1001 of the rates")),
  NUMBER ("entry_size", BITS (1, 1, 0), N_ ("Size of an entry"), N_ ("Changing it moves no bytes"),
          .unit = PS_UNIT_BYTES, PLUS_ONE),
  { 0 },
};

const PsLayout ps_layout_video_formats = {
  "video_formats",
  N_ ("Formats by resolution"),
  PARTS ({ format_options, NULL, FEATURE_HELP }, CTA_HEADER),
  LISTS (&formats),
  "c4 02 088200",
  PS_CTA_VIDEO_FORMATS,
  .former = &ps_layout_cta_unknown,
};

/* An entry's first three bytes, as one little-endian number. */
#define BASE_50 0x80U
#define BASE_60 0x8000U
#define FACTOR(index) (0x100U << (index))
#define SHORT_ENTRY (BASE_60 | FACTOR (0) | FACTOR (1))

/* Each rate, and the flags that it needs. 300 Hz is 6 times 50, whatever the base of 60 says. */
static const struct
{
  int hz;
  guint32 flags;
} rates[] = {
  { 24, 0x40 },
  { 25, BASE_50 | FACTOR (0) },
  { 30, BASE_60 | FACTOR (0) },
  { 48, 0x10000 },
  { 50, BASE_50 | FACTOR (1) },
  { 60, BASE_60 | FACTOR (1) },
  { 100, BASE_50 | FACTOR (2) },
  { 120, BASE_60 | FACTOR (2) },
  { 144, 0x4000 },
  { 200, BASE_50 | FACTOR (3) },
  { 240, BASE_60 | FACTOR (3) },
  { 300, BASE_50 | FACTOR (4) },
  { 360, BASE_60 | FACTOR (4) },
  { 400, BASE_50 | FACTOR (5) },
  { 480, BASE_60 | FACTOR (5) },
};

static guint32
read_flags (const PsNode *node)
{
  return node->bytes[0] | (node->size > 1 ? ps_node_byte (node, 1) << 8 : SHORT_ENTRY)
         | ps_node_byte (node, 2) << 16;
}

/* A bit for each of the rates. */
static guint
find_rates (guint32 flags)
{
  guint found = 0;

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    if ((flags & rates[i].flags) == rates[i].flags)
      found |= 1U << i;
  return found;
}

GArray *
ps_video_format_list_modes (const PsNode *node)
{
  GArray *modes = g_array_new (FALSE, FALSE, sizeof (PsMode));
  const PsChoice *resolution = ps_choice_find_code (resolutions, node->bytes[0] & 0x3f);

  if (resolution == NULL)
    return modes;

  char *rest = NULL;
  int width = (int) g_ascii_strtoll (resolution->id, &rest, 10);
  int height = (int) g_ascii_strtoll (rest + 1, NULL, 10);
  guint offered = find_rates (read_flags (node));
  PsMode mode;

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    if (offered >> i & 1 && ps_ovt_calculate (width, height, rates[i].hz, &mode, NULL))
      g_array_append_val (modes, mode);
  return modes;
}

gboolean
ps_video_format_remove_rate (PsEdid *edid, const PsEdidMode *mode, GError **error)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (edid, mode->section);
  const PsNode *node = ps_nodes_find (tree, mode->section);
  guint32 flags = read_flags (node);
  guint index = 0;

  while (index + 1 < G_N_ELEMENTS (rates)
         && rates[index].hz != lround (ps_mode_get_refresh_hz (&mode->mode)))
    index++;

  guint wanted = find_rates (flags) & ~(1U << index);

  /* Its factor goes if that leaves the others, or else its base. */
  for (guint bit = 6; bit < 8 * MIN (node->size, 3); bit++)
    if (find_rates (flags & ~(1U << bit)) == wanted && (1U << bit & (BASE_50 | BASE_60)) == 0)
      return ps_edid_set_bytes (edid, node->offset + bit / 8,
                                &(guint8){ node->bytes[bit / 8] & ~(1U << bit % 8) }, 1, error);
  for (guint byte = 0; byte < MIN (node->size, 2); byte++)
    if (find_rates (flags & ~(BASE_50 << 8 * byte)) == wanted)
      return ps_edid_set_bytes (edid, node->offset + byte,
                                &(guint8){ node->bytes[byte] & ~BASE_50 }, 1, error);
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("This rate shares its flags with others. Edit or remove %s"), mode->section);
  return FALSE;
}
