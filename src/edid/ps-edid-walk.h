/* Finding the parts of an EDID without allocating. Safe on any bytes: nothing that is handed out
 * reaches past the data. Offsets count from the start of the EDID. */
#pragma once

#include "edid/ps-edid.h"

/* The base block, as in VESA E-EDID A.2, table 3.1. */
enum
{
  PS_EDID_MANUFACTURER_AT = 0x08,
  PS_EDID_PRODUCT_CODE_AT = 0x0a,
  PS_EDID_SERIAL_NUMBER_AT = 0x0c,
  PS_EDID_WEEK_AT = 0x10,
  PS_EDID_YEAR_AT = 0x11,
  PS_EDID_VERSION_AT = 0x12,
  PS_EDID_REVISION_AT = 0x13,
  PS_EDID_INPUT_AT = 0x14,
  PS_EDID_WIDTH_AT = 0x15,
  PS_EDID_HEIGHT_AT = 0x16,
  PS_EDID_GAMMA_AT = 0x17,
  PS_EDID_FEATURES_AT = 0x18,
  PS_EDID_CHROMATICITY_AT = 0x19,
  PS_EDID_ESTABLISHED_AT = 0x23,
  PS_EDID_STANDARD_AT = 0x26,
};

#define PS_EDID_DESCRIPTORS_AT 54
#define PS_EDID_EXTENSION_COUNT_AT 126
#define PS_EDID_CHECKSUM_AT 127

#define PS_EDID_FIRST_YEAR 1990
#define PS_EDID_MODEL_YEAR 0xff /* in place of a week */
#define PS_EDID_FEATURE_CONTINUOUS 0x01
#define PS_EDID_FEATURE_PREFERRED 0x02
#define PS_EDID_FEATURE_SRGB 0x04
#define PS_EDID_DESCRIPTOR_SIZE 18
#define PS_EDID_BASE_DESCRIPTORS 4
#define PS_EDID_SECOND_MAP 128 /* the block that maps those after it */
#define PS_CTA_HEADER_SIZE 4
#define PS_DISPLAYID_HEADER_SIZE 5 /* with the extension tag */
#define PS_DISPLAYID_MAX_PAYLOAD 121
#define PS_DISPLAYID_BLOCK_HEADER_SIZE 3
#define PS_DISPLAYID_VERSION_2 0x20

/* CTA-861's short video references: beside VICs, two runs of codes that count timings. */
#define PS_SVR_FIRST_DETAILED 129
#define PS_SVR_FIRST_TYPE7 145
#define PS_SVR_RUN 16

typedef enum
{
  PS_EXTENSION_CTA = 0x02,
  PS_EXTENSION_VTB = 0x10,
  PS_EXTENSION_DISPLAY_INFORMATION = 0x40,
  PS_EXTENSION_LOCALIZED_STRINGS = 0x50,
  PS_EXTENSION_DISPLAYID = 0x70,
  PS_EXTENSION_BLOCK_MAP = 0xf0,
} PsExtensionTag;

typedef enum
{
  PS_DESCRIPTOR_LAST_VENDOR = 0x0f,
  PS_DESCRIPTOR_UNUSED = 0x10,
  PS_DESCRIPTOR_ESTABLISHED = 0xf7,
  PS_DESCRIPTOR_CVT_CODES = 0xf8,
  PS_DESCRIPTOR_COLOR_MANAGEMENT = 0xf9,
  PS_DESCRIPTOR_STANDARD = 0xfa,
  PS_DESCRIPTOR_WHITE_POINTS = 0xfb,
  PS_DESCRIPTOR_NAME = 0xfc,
  PS_DESCRIPTOR_RANGE_LIMITS = 0xfd,
  PS_DESCRIPTOR_TEXT = 0xfe,
  PS_DESCRIPTOR_SERIAL = 0xff,
  PS_DESCRIPTOR_TIMING = 0x100, /* has no tag: its clock is not zero */
} PsDescriptorTag;

/* An extended tag is told from a plain one by 0x700. */
typedef enum
{
  PS_CTA_AUDIO = 1,
  PS_CTA_VIDEO = 2,
  PS_CTA_VENDOR = 3,
  PS_CTA_SPEAKERS = 4,
  PS_CTA_TRANSFER = 5,
  PS_CTA_VIDEO_FORMATS = 6,
  PS_CTA_EXTENDED = 7, /* only when the block is too short to say which */
  PS_CTA_VIDEO_CAPABILITY = 0x700,
  PS_CTA_VENDOR_VIDEO = 0x701,
  PS_CTA_DISPLAY_DEVICE = 0x702,
  PS_CTA_COLORIMETRY = 0x705,
  PS_CTA_HDR_STATIC = 0x706,
  PS_CTA_HDR_DYNAMIC = 0x707,
  PS_CTA_NATIVE_RESOLUTION = 0x708,
  PS_CTA_PREFERENCE = 0x70d,
  PS_CTA_420_VIDEO = 0x70e,
  PS_CTA_420_MAP = 0x70f,
  PS_CTA_VENDOR_AUDIO = 0x711,
  PS_CTA_HDMI_AUDIO = 0x712,
  PS_CTA_ROOM = 0x713,
  PS_CTA_SPEAKER_LOCATIONS = 0x714,
  PS_CTA_INFOFRAMES = 0x720,
  PS_CTA_PRODUCT = 0x721,
  PS_CTA_TYPE7_TIMING = 0x722,
  PS_CTA_TYPE8_TIMINGS = 0x723,
  PS_CTA_TYPE10_TIMINGS = 0x72a,
  PS_CTA_EEODB = 0x778,
  PS_CTA_HDMI_FORUM_SINK = 0x779,
  PS_CTA_TONE_MAPPING = 0x77a,
} PsCtaTag;

typedef enum
{
  PS_OUI_AMD = 0x00001a,
  PS_OUI_NVIDIA = 0x00044b,
  PS_OUI_HDMI = 0x000c03,
  PS_OUI_DOLBY = 0x00d046,
  PS_OUI_UHD_ALLIANCE = 0x1abbfb,
  PS_OUI_VESA = 0x3a0292,
  PS_OUI_HDR10_PLUS = 0x90848b,
  PS_OUI_HDMI_FORUM = 0xc45dd8,
  PS_OUI_MICROSOFT = 0xca125c,
  PS_OUI_APPLE_REVERSED = 0xfa1000, /* as Apple writes it in DisplayID */
} PsOui;

/* A number tells apart the blocks that both DisplayID 1 and 2 have. */
typedef enum
{
  PS_DISPLAYID_PRODUCT_1 = 0x00,
  PS_DISPLAYID_PARAMETERS_1 = 0x01,
  PS_DISPLAYID_COLOR = 0x02,
  PS_DISPLAYID_TYPE1_TIMINGS = 0x03,
  PS_DISPLAYID_TYPE2_TIMINGS = 0x04,
  PS_DISPLAYID_TYPE3_TIMINGS = 0x05,
  PS_DISPLAYID_TYPE4_TIMINGS = 0x06,
  PS_DISPLAYID_VESA_TIMINGS = 0x07,
  PS_DISPLAYID_CTA_TIMINGS = 0x08,
  PS_DISPLAYID_RANGE_1 = 0x09,
  PS_DISPLAYID_SERIAL = 0x0a,
  PS_DISPLAYID_TEXT = 0x0b,
  PS_DISPLAYID_DEVICE = 0x0c,
  PS_DISPLAYID_POWER_SEQUENCE = 0x0d,
  PS_DISPLAYID_TRANSFER = 0x0e,
  PS_DISPLAYID_INTERFACE_1 = 0x0f,
  PS_DISPLAYID_STEREO_1 = 0x10,
  PS_DISPLAYID_TYPE5_TIMINGS = 0x11,
  PS_DISPLAYID_TILES_1 = 0x12,
  PS_DISPLAYID_TYPE6_TIMINGS = 0x13,
  PS_DISPLAYID_PRODUCT_2 = 0x20,
  PS_DISPLAYID_PARAMETERS_2 = 0x21,
  PS_DISPLAYID_TYPE7_TIMINGS = 0x22,
  PS_DISPLAYID_TYPE8_TIMINGS = 0x23,
  PS_DISPLAYID_TYPE9_TIMINGS = 0x24,
  PS_DISPLAYID_RANGE_2 = 0x25,
  PS_DISPLAYID_INTERFACE_2 = 0x26,
  PS_DISPLAYID_STEREO_2 = 0x27,
  PS_DISPLAYID_TILES_2 = 0x28,
  PS_DISPLAYID_CONTAINER = 0x29,
  PS_DISPLAYID_TYPE10_TIMINGS = 0x2a,
  PS_DISPLAYID_ADAPTIVE_SYNC = 0x2b,
  PS_DISPLAYID_HEADSET = 0x2c,
  PS_DISPLAYID_HEADSET_LAYER = 0x2d,
  PS_DISPLAYID_LUMINANCE_RANGE = 0x2e,
  PS_DISPLAYID_VENDOR_2 = 0x7e,
  PS_DISPLAYID_VENDOR_1 = 0x7f,
  PS_DISPLAYID_CTA = 0x81,
} PsDisplayIdTag;

/* The whole blocks that are present, the base included; at most PS_EDID_MAX_BLOCKS. */
guint ps_edid_count_blocks (const PsEdid *self);
/* The blocks that the EDID says it has, the base included; HF-EEODB overrides the base block. */
guint ps_edid_count_declared_blocks (const PsEdid *self);
/* The blocks that belong to the EDID, as opposed to a dump's surplus. A blank block or the base
 * block again is none, even if it is counted; a sound extension is one, even if it is not. */
guint ps_edid_count_own_blocks (const PsEdid *self);
/* The same in bytes. */
guint ps_edid_measure_own (const PsEdid *self);
/* Whether the bytes are all 0x00 or all 0xFF, as an erased or absent chip gives. */
gboolean ps_bytes_are_blank (const guint8 *bytes, gsize size);
/* NULL unless the whole block is present. */
const guint8 *ps_edid_get_block (const PsEdid *self, guint index);
/* Where HF-EEODB keeps its count, or 0 without one. */
guint ps_edid_find_eeodb (const PsEdid *self);

/* Where in a DisplayID block its inner checksum is, or 0 if its length overruns the block. */
guint ps_displayid_find_checksum (const guint8 *block);
/* Makes the checksums of one block right: DisplayID's inner one, then the outer. */
void ps_edid_update_checksums (PsEdid *self, guint index);

guint ps_descriptor_get_tag (const guint8 *descriptor);
/* How many 18-byte descriptors a block holds, and where in the block the first is. Those of a CTA
 * block end at the first that is all zeros. */
guint ps_edid_find_descriptors (const PsEdid *self, guint index, guint *first);

/* A data block of CTA-861 or DisplayID. */
typedef struct
{
  const guint8 *data; /* from its header on */
  guint offset;
  guint size;          /* with the header, cut to what its container holds */
  guint declared_size; /* larger than size when it overruns */
  guint tag;           /* a PsCtaTag, or a PsDisplayIdTag */
  guint32 oui;         /* of a vendor block; otherwise 0 */
} PsDataBlock;

typedef struct
{
  const guint8 *edid;
  guint offset; /* of the next data block; after the last, of the padding */
  guint end;
  gboolean displayid;
} PsDataBlockIter;

/* Over the data blocks of an extension; there are none unless it is CTA or DisplayID. */
void ps_data_block_iter_init (PsDataBlockIter *iter, const PsEdid *edid, guint index);
/* Over the CTA data blocks inside a DisplayID block whose tag is PS_DISPLAYID_CTA. */
void ps_data_block_iter_init_embedded (PsDataBlockIter *iter, const PsDataBlock *outer);
gboolean ps_data_block_iter_next (PsDataBlockIter *iter, PsDataBlock *block);

/* Over the CTA data blocks of the first @block_count blocks, those inside DisplayID included. */
typedef struct
{
  const PsEdid *edid;
  guint index;
  guint block_count;
  PsDataBlockIter outer;
  PsDataBlockIter embedded;
} PsCtaIter;

void ps_cta_iter_init (PsCtaIter *iter, const PsEdid *edid, guint block_count);
gboolean ps_cta_iter_next (PsCtaIter *iter, PsDataBlock *block);

/* Which timing of the run from @first on a short video reference means, from 1; 0 if none. */
guint ps_svr_get_position (guint svr, guint first);
/* The VIC of a short video descriptor; @native may be NULL. */
guint ps_svd_get_vic (guint8 svd, gboolean *native);
