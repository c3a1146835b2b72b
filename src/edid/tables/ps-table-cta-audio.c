/* CTA-861 data blocks about sound. */
#include "edid/tables/ps-row.h"

#define PCM 1
#define LAST_WITH_BIT_RATE 8
#define EXTENDED 15

static const PsChoice formats[] = {
  { PCM, "pcm", "PCM" },
  { 2, "ac3", "AC-3" },
  { 3, "mpeg1", "MPEG-1" },
  { 4, "mp3", "MP3" },
  { 5, "mpeg2", "MPEG-2" },
  { 6, "aac", "AAC LC" },
  { 7, "dts", "DTS" },
  { 8, "atrac", "ATRAC" },
  { 9, "dsd", "DSD" },
  { 10, "eac3", "E-AC-3" },
  { 11, "dts_hd", "DTS-HD" },
  { 12, "mat", "MAT (TrueHD)" },
  { 13, "dst", "DST" },
  { 14, "wma_pro", "WMA Pro" },
  { EXTENDED, "extended", N_ ("Extended format") },
  { 0 },
};

static const PsChoice extended_formats[] = {
  { 4, "he_aac", "MPEG-4 HE AAC" },
  { 5, "he_aac2", "MPEG-4 HE AAC v2" },
  { 6, "aac_lc", "MPEG-4 AAC LC" },
  { 7, "dra", "DRA" },
  { 8, "he_aac_surround", "MPEG-4 HE AAC + MPEG Surround" },
  { 10, "aac_lc_surround", "MPEG-4 AAC LC + MPEG Surround" },
  { 11, "mpeg_h", "MPEG-H 3D Audio" },
  { 12, "ac4", "AC-4" },
  { 13, "pcm_3d", "PCM 3D Audio" },
  { 14, "auro_cx", "Auro-Cx" },
  { 15, "usac", "MPEG-D USAC" },
  { 0 },
};

static guint
get_format (const PsNode *node)
{
  return node->bytes[0] >> 3 & 15;
}

static gboolean
is_extended (const PsNode *node)
{
  return get_format (node) == EXTENDED;
}

static gboolean
is_3d_pcm (const PsNode *node)
{
  return is_extended (node) && node->bytes[2] >> 3 == 13;
}

static gboolean
is_mpeg_h (const PsNode *node)
{
  return is_extended (node) && node->bytes[2] >> 3 == 11;
}

static gboolean
has_eight_channels (const PsNode *node)
{
  return !is_3d_pcm (node) && !is_mpeg_h (node);
}

static gboolean
is_pcm (const PsNode *node)
{
  return get_format (node) == PCM || is_3d_pcm (node);
}

static gboolean
has_bit_rate (const PsNode *node)
{
  return get_format (node) > PCM && get_format (node) <= LAST_WITH_BIT_RATE;
}

static gboolean
has_options (const PsNode *node)
{
  return get_format (node) > LAST_WITH_BIT_RATE && !is_extended (node);
}

static gboolean
has_extended_options (const PsNode *node)
{
  return is_extended (node) && !is_3d_pcm (node);
}

#define OPTIONS_HELP N_ ("Bits whose meaning the format decides")

static const PsRow format_rows[] = {
  CHOICE ("format", BITS (0, 6, 3), formats, N_ ("Format"), NULL),
  CHOICE ("extended_format", BITS (2, 7, 3), extended_formats, N_ ("Extended format"), NULL,
          .when = is_extended),
  NUMBER ("channels", BITS (0, 2, 0), N_ ("Channels"), N_ ("The most that it takes"), PLUS_ONE,
          .when = has_eight_channels),
  NUMBER ("channels", JOIN (BITS (0, 2, 0), BIT (0, 7), BIT (1, 7)), N_ ("Channels"),
          N_ ("The most that it takes"), PLUS_ONE, .when = is_3d_pcm),
  NUMBER ("level", BITS (0, 2, 0), N_ ("Level"), N_ ("0 if it is not given"), .when = is_mpeg_h),
  NUMBER ("max_bit_rate_kbps", BYTE (2), N_ ("Highest bit rate"), N_ ("In steps of 8"),
          .unit = PS_UNIT_KBIT_S, STEP (8), .when = has_bit_rate),
  NUMBER ("options", BYTE (2), N_ ("Options"), OPTIONS_HELP, .when = has_options),
  NUMBER ("options", BITS (2, 2, 0), N_ ("Options"), OPTIONS_HELP, .when = has_extended_options),
  { 0 },
};

static const PsRow sample_rates[] = {
  TICK ("rate_32k", 1, 0, "32 kHz"),   TICK ("rate_44k1", 1, 1, "44.1 kHz"),
  TICK ("rate_48k", 1, 2, "48 kHz"),   TICK ("rate_88k2", 1, 3, "88.2 kHz"),
  TICK ("rate_96k", 1, 4, "96 kHz"),   TICK ("rate_176k4", 1, 5, "176.4 kHz"),
  TICK ("rate_192k", 1, 6, "192 kHz"), { 0 },
};

static const PsRow sample_sizes[] = {
  TICK ("bits_16", 2, 0, N_ ("16 bits")),
  TICK ("bits_20", 2, 1, N_ ("20 bits")),
  TICK ("bits_24", 2, 2, N_ ("24 bits")),
  { 0 },
};

#define FORMAT_HELP N_ ("Sound that the display takes")

static const PsLayout format = {
  "format",
  N_ ("Format"),
  PARTS ({ format_rows, NULL, FORMAT_HELP }, { sample_rates, N_ ("Sample rates"), FORMAT_HELP },
         { sample_sizes, N_ ("Sample sizes"), FORMAT_HELP, .when = is_pcm }),
  .blank = "090707",
  .summary = "format",
};

static const PsList format_list = { PS_SECTION_ENTRY, .element = &format, .run = { 1, 0, 3 } };

const PsLayout ps_layout_audio = {
  "audio", N_ ("Audio formats"), PARTS (CTA_HEADER), LISTS (&format_list), "23090707", PS_CTA_AUDIO,
};

static const PsRow speakers[] = {
  TICK ("front", 0, 0, N_ ("Front left and right")),
  TICK ("lfe", 0, 1, N_ ("Subwoofer")),
  TICK ("front_center", 0, 2, N_ ("Front center")),
  TICK ("back", 0, 3, N_ ("Back left and right")),
  TICK ("back_center", 0, 4, N_ ("Back center")),
  TICK ("front_inner", 0, 5, N_ ("Front left and right of center")),
  TICK ("back_inner", 0, 6, N_ ("Back left and right of center")),
  TICK ("front_wide", 0, 7, N_ ("Front wide")),
  TICK ("top_front", 1, 0, N_ ("Top front left and right")),
  TICK ("top_center", 1, 1, N_ ("Top center")),
  TICK ("top_front_center", 1, 2, N_ ("Top front center")),
  TICK ("surround", 1, 3, N_ ("Surround left and right")),
  TICK ("lfe2", 1, 4, N_ ("Second subwoofer")),
  TICK ("top_back_center", 1, 5, N_ ("Top back center")),
  TICK ("side", 1, 6, N_ ("Side left and right")),
  TICK ("top_side", 1, 7, N_ ("Top side left and right")),
  TICK ("top_back", 2, 0, N_ ("Top back left and right")),
  TICK ("bottom_front_center", 2, 1, N_ ("Bottom front center")),
  TICK ("bottom_front", 2, 2, N_ ("Bottom front left and right")),
  TICK ("top_surround", 2, 3, N_ ("Top surround left and right")),
  { 0 },
};

#define SPEAKER_HELP N_ ("A speaker or a pair that is present")

const PsLayout ps_layout_speakers = {
  "speakers",      N_ ("Speakers"),        PARTS ({ speakers, NULL, SPEAKER_HELP, 1 }, CTA_HEADER),
  .blank = "8301", .tag = PS_CTA_SPEAKERS,
};

#define DISTANCE .unit = PS_UNIT_M, STEP (0.1), .decimals = 1
#define POSITION STEP (1.0 / 64), .decimals = 3, .flags = PS_ROW_SIGNED
#define POSITION_HELP N_ ("As a share of the farthest speaker’s distance")

static const PsRow room[] = {
  TICK ("has_count", 2, 6, N_ ("Speaker count is given")),
  NUMBER ("speaker_count", BITS (2, 4, 0), N_ ("Speaker count"), NULL, PLUS_ONE),
  TICK ("has_locations", 2, 5, N_ ("Speaker locations follow")),
  TICK ("has_display_position", 2, 7, N_ ("Display position is given")),
  NUMBER ("max_x_m", BYTE (6), N_ ("Farthest speaker, x"), NULL, DISTANCE),
  NUMBER ("max_y_m", BYTE (7), N_ ("Farthest speaker, y"), NULL, DISTANCE),
  NUMBER ("max_z_m", BYTE (8), N_ ("Farthest speaker, z"), NULL, DISTANCE),
  NUMBER ("display_x", BYTE (9), N_ ("Display position, x"), POSITION_HELP, POSITION),
  NUMBER ("display_y", BYTE (10), N_ ("Display position, y"), POSITION_HELP, POSITION),
  NUMBER ("display_z", BYTE (11), N_ ("Display position, z"), POSITION_HELP, POSITION),
  { 0 },
};

const PsLayout ps_layout_room = {
  "room",
  N_ ("Room configuration"),
  PARTS ({ room, NULL, N_ ("Describes the listening room") },
         { speakers, N_ ("Speakers"), SPEAKER_HELP, 3 }, CTA_EXTENDED_HEADER),
  .blank = "e5130001",
  .tag = PS_CTA_ROOM,
};

static const PsChoice speaker_names[] = {
  { 0, "fl", "FL" },
  { 1, "fr", "FR" },
  { 2, "fc", "FC" },
  { 3, "lfe1", "LFE1" },
  { 4, "bl", "BL" },
  { 5, "br", "BR" },
  { 6, "flc", "FLc" },
  { 7, "frc", "FRc" },
  { 8, "bc", "BC" },
  { 9, "lfe2", "LFE2" },
  { 10, "sil", "SiL" },
  { 11, "sir", "SiR" },
  { 12, "tpfl", "TpFL" },
  { 13, "tpfr", "TpFR" },
  { 14, "tpfc", "TpFC" },
  { 15, "tpc", "TpC" },
  { 16, "tpbl", "TpBL" },
  { 17, "tpbr", "TpBR" },
  { 18, "tpsil", "TpSiL" },
  { 19, "tpsir", "TpSiR" },
  { 20, "tpbc", "TpBC" },
  { 21, "btfc", "BtFC" },
  { 22, "btfl", "BtFL" },
  { 23, "btfr", "BtFR" },
  { 24, "flw", "FLw" },
  { 25, "frw", "FRw" },
  { 26, "ls", "LS" },
  { 27, "rs", "RS" },
  { 31, "unspecified", N_ ("Not specified") },
  { 0 },
};

static const PsRow location_rows[] = {
  CHOICE ("speaker", BITS (1, 4, 0), speaker_names, N_ ("Speaker"),
          N_ ("F is front, B back, Si side, Tp top and Bt bottom; L, C and R are left, center and "
              "right")),
  NUMBER ("channel", BITS (0, 4, 0), N_ ("Channel"), N_ ("Counted from 0")),
  TICK ("active", 0, 5, N_ ("In use")),
  FLAG ("has_position", 0, 6, N_ ("A position follows"), N_ ("Changing it moves no bytes"),
        .flags = PS_ROW_SELECTS),
  NUMBER ("x", BYTE (2), "x", POSITION_HELP, POSITION),
  NUMBER ("y", BYTE (3), "y", POSITION_HELP, POSITION),
  NUMBER ("z", BYTE (4), "z", POSITION_HELP, POSITION),
  { 0 },
};

static const PsLayout location = { "speaker", N_ ("Speaker"),
                                   PARTS ({ location_rows, NULL, SPEAKER_HELP }),
                                   .blank = "6000c04000", .summary = "speaker" };

static guint
measure_location (const guint8 *entry, guint available)
{
  return entry[0] & 0x40 ? 5 : 2;
}

static const PsList locations = { PS_SECTION_ENTRY, .element = &location, .run.start = 2,
                                  .measure = measure_location };

const PsLayout ps_layout_speaker_locations = {
  "speaker_locations",
  N_ ("Speaker locations"),
  PARTS (CTA_EXTENDED_HEADER),
  LISTS (&locations),
  "e614 6000c04000",
  PS_CTA_SPEAKER_LOCATIONS,
  .former = &ps_layout_cta_unknown,
};

#define HDMI_FORMATS_AT 4
#define HDMI_ENTRY_SIZE 4

static gboolean
is_hdmi_pcm (const PsNode *node)
{
  return (node->bytes[0] & 15) == PCM;
}

static const PsLayout hdmi_format = {
  "format",
  N_ ("Format"),
  PARTS ({ ROWS (CHOICE ("format", BITS (0, 3, 0), formats, N_ ("Format"), NULL),
                 NUMBER ("channels", BITS (1, 4, 0), N_ ("Channels"), N_ ("The most that it takes"),
                         PLUS_ONE)),
           NULL, FORMAT_HELP },
         { sample_rates, N_ ("Sample rates"), FORMAT_HELP, 1 },
         { sample_sizes, N_ ("Sample sizes"), FORMAT_HELP, 1, is_hdmi_pcm }),
  .summary = "format",
};

static const PsChoice channel_sets[] = {
  { 1, "10_2", "10.2" }, { 2, "22_2", "22.2" }, { 3, "30_2", "30.2" }, { 0 }
};

static const PsLayout hdmi_speakers = {
  "speakers",
  N_ ("Speakers"),
  PARTS ({ ROWS (CHOICE ("channels", BITS (3, 7, 4), channel_sets, N_ ("Channels"), NULL),
                 TICK ("surround_direct", 2, 4, N_ ("Surround direct left and right"))),
           NULL, SPEAKER_HELP },
         { speakers, NULL, SPEAKER_HELP }),
  .summary = "channels",
};

static guint
count_hdmi_formats (const PsNode *block)
{
  return ps_node_byte (block, 3) & 7;
}

static gboolean
locate_hdmi_formats (const PsNode *block, PsRun *run)
{
  run->end = run->start + count_hdmi_formats (block) * HDMI_ENTRY_SIZE;
  return TRUE;
}

static gboolean
locate_hdmi_speakers (const PsNode *block, PsRun *run)
{
  run->start += count_hdmi_formats (block) * HDMI_ENTRY_SIZE;
  run->end = run->start + HDMI_ENTRY_SIZE;
  return count_hdmi_formats (block) > 0;
}

static const PsList hdmi_lists[] = {
  { PS_SECTION_ENTRY, .element = &hdmi_format, .run = { HDMI_FORMATS_AT, 0, HDMI_ENTRY_SIZE },
    .locate = locate_hdmi_formats, .fixed = TRUE },
  { PS_SECTION_ENTRY, .element = &hdmi_speakers, .run = { HDMI_FORMATS_AT, 0, HDMI_ENTRY_SIZE },
    .locate = locate_hdmi_speakers, .fixed = TRUE },
};

static const PsRow hdmi_audio[] = {
  NUMBER ("streams", BITS (2, 1, 0), N_ ("Streams"), N_ ("The most that it takes"), PLUS_ONE),
  TICK ("unmixed_streams", 2, 2, N_ ("Keeps the streams unmixed")),
  NUMBER ("format_count", BITS (3, 2, 0), N_ ("3D audio formats"),
          N_ ("Changing it moves no bytes")),
  { 0 },
};

const PsLayout ps_layout_hdmi_audio = {
  "hdmi_audio",
  N_ ("HDMI audio"),
  PARTS ({ hdmi_audio, NULL, FEATURE_HELP }, CTA_EXTENDED_HEADER),
  LISTS (&hdmi_lists[0], &hdmi_lists[1]),
  "e312 0100",
  PS_CTA_HDMI_AUDIO,
  .former = &ps_layout_cta_unknown,
};
