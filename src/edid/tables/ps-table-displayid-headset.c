/* DisplayID's two blocks for virtual and augmented reality, as edid-decode reads them. The standard
 * keeps them out of an EDID's extensions, so they are read and edited, but not offered as new. */
#include "edid/tables/ps-row.h"

#define FIXED_POINT STEP (1.0 / 8192), .decimals = 4
#define LENGTH(id, byte, label)                                                                    \
  NUMBER (id, WORD (byte), label, NULL, .unit = PS_UNIT_CM, FIXED_POINT)
#define ANGLE(id, byte, label) NUMBER (id, WORD (byte), label, N_ ("In radians"), FIXED_POINT)
#define HEADSET_HELP N_ ("Describes a headset’s displays and lenses")

static const PsChoice interleavings[] = { { 0, "side_by_side", N_ ("Side by side") },
                                          { 1, "stacked", N_ ("Stacked") },
                                          { 0 } };

static const PsChoice extended_frames[] = {
  { 0, "side_by_side", N_ ("Side by side") },
  { 1, "eyes_stacked", N_ ("Eyes stacked") },
  { 2, "layers_stacked", N_ ("Layers stacked") },
  { 0 },
};

static const PsChoice replications[] = {
  { 0, "1", "1" }, { 1, "4", "4" }, { 2, "8", "8" }, { 3, "16", "16" }, { 0 }
};

static const PsChoice stream_counts[] = { { 0, "none", N_ ("None") },
                                          { 1, "one", "1" },
                                          { 2, "two", "2" },
                                          { 3, "either", N_ ("Either") },
                                          { 0 } };

static const PsRow transport[] = {
  NUMBER ("displays", BITS (4, 3, 0), N_ ("Displays"), NULL, PLUS_ONE),
  NUMBER ("streams", BITS (4, 7, 4), N_ ("Streams"), NULL, PLUS_ONE),
  NUMBER ("layers", BITS (5, 3, 0), N_ ("Layers"), NULL, PLUS_ONE),
  TICK ("interleaves_layers", 3, 0, N_ ("Two layers in alternate frames")),
  CHOICE ("interleaved_eyes", BIT (3, 4), interleavings, N_ ("Eyes in alternate frames"), NULL),
  TICK ("extends_frame", 3, 1, N_ ("Two layers in one frame")),
  CHOICE ("extended_frame", BITS (3, 6, 5), extended_frames, N_ ("Layout of that frame"), NULL),
  TICK ("metadata_in_line", 5, 4, N_ ("Metadata in the first line")),
  TICK ("metadata_in_packet", 5, 5, N_ ("Metadata in a packet")),
  CHOICE ("replication", BITS (5, 7, 6), replications, N_ ("Replication factor"), NULL),
  CHOICE ("foveated_streams", BITS (0x25, 1, 0), stream_counts,
          N_ ("Streams for foveated rendering"), NULL),
  CHOICE ("layer0_streams", BITS (0x50, 1, 0), stream_counts, N_ ("Streams of layer 0"), NULL),
  CHOICE ("layer1_streams", BITS (0x50, 3, 2), stream_counts, N_ ("Streams of layer 1"), NULL),
  { 0 },
};

static const PsChoice motions[] = {
  { 0, "not_straight", N_ ("Not in a straight line") },
  { 1, "with_displays", N_ ("With the displays") },
  { 2, "alone", N_ ("Without the displays") },
  { 0 },
};

static const PsRow optics[] = {
  NUMBER ("clear_width", WORD (0x0e), N_ ("Width of the undistorted area"), NULL, PIXELS),
  NUMBER ("clear_height", WORD (0x10), N_ ("Height of the undistorted area"), NULL, LINES),
  ANGLE ("interocular_angle", 0x17, N_ ("Interocular angle")),
  ANGLE ("h_view", 0x26, N_ ("Horizontal field of view")),
  TICK ("lenses_adjust", 0x19, 0, N_ ("The lenses can be moved")),
  CHOICE ("lens_motion", BITS (0x19, 2, 1), motions, N_ ("They move"), NULL),
  TICK ("reports_lens_distance", 0x19, 3, N_ ("Reports the distance of the lenses")),
  TICK ("uses_pupil_distance", 0x19, 4, N_ ("Uses the pupil distance")),
  LENGTH ("lens_min_cm", 0x1a, N_ ("Least lens distance")),
  LENGTH ("lens_range_cm", 0x1c, N_ ("Range of the lens distance")),
  NUMBER ("pupil_offset_cm", WORD (0x1e), N_ ("Offset of the pupils’ center"), NULL,
          .unit = PS_UNIT_CM, FIXED_POINT, .flags = PS_ROW_SIGNED),
  LENGTH ("pupil_min_cm", 0x20, N_ ("Least pupil distance")),
  LENGTH ("pupil_range_cm", 0x22, N_ ("Range of the pupil distance")),
  { 0 },
};

#define FLOAT_HELP N_ ("A 32-bit floating-point number in hex, with its lowest byte first")
/* @n is 0 for the right eye and 1 for the left, whose fields follow. */
#define EYE(eye, n)                                                                                \
  ROWS (NUMBER (eye "_clear_x", WORD (0x06 + 4 * (n)), N_ ("Undistorted area, x"), NULL, PIXELS),  \
        NUMBER (eye "_clear_y", WORD (0x08 + 4 * (n)), N_ ("Undistorted area, y"), NULL, LINES),   \
        NUMBER (eye "_orientation", SPAN (0x12, 4 * (n), 3), N_ ("Orientation"), NULL),            \
        LENGTH (eye "_lens_cm", 0x13 + 2 * (n), N_ ("Lens diameter")),                             \
        TICK (eye "_reports_display", 0x24, n, N_ ("Reports the distance to the display")),        \
        TICK (eye "_reports_eye", 0x24, 2 + (n), N_ ("Reports the distance to the eye")),          \
        ANGLE (eye "_view_right", 0x28 + 8 * (n), N_ ("View to the right")),                       \
        ANGLE (eye "_view_left", 0x2a + 8 * (n), N_ ("View to the left")),                         \
        ANGLE (eye "_view_up", 0x2c + 8 * (n), N_ ("View upward")),                                \
        ANGLE (eye "_view_down", 0x2e + 8 * (n), N_ ("View downward")),                            \
        NUMBER (eye "_focal_length", SPAN (0x38 + 4 * (n), 0, 32), N_ ("Focal length"),            \
                N_ ("In pixels per radian"), STEP (1.0 / 65536), .decimals = 5),                   \
        TEXT (eye "_center_y", 0x40 + 8 * (n), 4, ps_codec_hex, N_ ("Center of projection, y"),    \
              FLOAT_HELP),                                                                         \
        TEXT (eye "_center_x", 0x44 + 8 * (n), 4, ps_codec_hex, N_ ("Center of projection, x"),    \
              FLOAT_HELP))

const PsLayout ps_layout_headset = {
  "headset",
  N_ ("Headset"),
  PARTS ({ transport, NULL, HEADSET_HELP }, { optics, N_ ("Lenses"), HEADSET_HELP },
         { EYE ("right", 0), N_ ("Right eye"), HEADSET_HELP },
         { EYE ("left", 1), N_ ("Left eye"), HEADSET_HELP }, DISPLAYID_HEADER),
  .tag = PS_DISPLAYID_HEADSET,
  .former = &ps_layout_displayid_unknown,
};

static const PsChoice corrections[] = {
  { 0, "none", N_ ("None") },
  { 1, "chromatic", N_ ("Chromatic aberration") },
  { 2, "both", N_ ("That and distortion") },
  { 0 },
};

static const PsChoice reprojections[] = {
  { 0, "none", N_ ("None") }, { 1, "3dof", "3DoF" }, { 2, "6dof", "3DoF, 6DoF" }, { 0 }
};

#define FACTOR(id, byte)                                                                           \
  NUMBER (id, BYTE (byte), N_ ("Other factor"), NULL, STEP (1.0 / 32), .decimals = 5)

static const PsRow layer[] = {
  TEXT ("oui", 3, 3, ps_codec_oui, N_ ("Vendor OUI"), HEADSET_HELP),
  NUMBER ("product_code", WORD (6), N_ ("Product code"), HEADSET_HELP),
  NUMBER ("serial_number", SPAN (8, 0, 32), N_ ("Serial number"), HEADSET_HELP),
  NUMBER ("layer", BITS (0x0c, 3, 0), N_ ("Layer"), HEADSET_HELP),
  TICK ("cropping", 0x0c, 5, N_ ("Cropping")),
  CHOICE ("lens_correction", BITS (0x0e, 1, 0), corrections, N_ ("Lens correction"), NULL),
  TICK ("gamma", 0x0f, 0, N_ ("Gamma")),
  TICK ("degamma", 0x0f, 2, N_ ("Inverse gamma")),
  TICK ("mura", 0x0f, 4, N_ ("Mura compensation")),
  TICK ("vbi", 0x0f, 6, "VBI"),
  CHOICE ("reprojection", BITS (0x10, 1, 0), reprojections, N_ ("Reprojection"), NULL),
  TICK ("side_by_side", 0x16, 0, N_ ("Side by side")),
  TICK ("stacked", 0x16, 1, N_ ("Stacked")),
  { 0 },
};

static const PsRow scaling[] = {
  TICK ("scale_2", 0x11, 0, "× 2"),
  TICK ("scale_3", 0x11, 1, "× 3"),
  TICK ("scale_4", 0x11, 2, "× 4"),
  TICK ("scale_5", 0x11, 3, "× 5"),
  TICK ("scale_6", 0x11, 4, "× 6"),
  TICK ("scale_8", 0x11, 5, "× 8"),
  TICK ("scale_other", 0x11, 6, N_ ("Other factors follow")),
  FACTOR ("factor1", 0x12),
  FACTOR ("factor2", 0x13),
  FACTOR ("factor3", 0x14),
  FACTOR ("factor4", 0x15),
  { 0 },
};

static const PsRow settings[] = {
  TICK ("sets_layer", 0x0c, 4, N_ ("Layer")),
  CHOICE ("sets_lens_correction", BITS (0x0e, 3, 2), corrections, N_ ("Lens correction"), NULL),
  TICK ("sets_gamma", 0x0f, 1, N_ ("Gamma")),
  TICK ("sets_degamma", 0x0f, 3, N_ ("Inverse gamma")),
  TICK ("sets_mura", 0x0f, 5, N_ ("Mura compensation")),
  TICK ("sets_vbi", 0x0f, 7, "VBI"),
  TICK ("sets_3dof", 0x10, 2, "3DoF"),
  TICK ("sets_6dof", 0x10, 3, "6DoF"),
  TICK ("sets_scaling", 0x11, 7, N_ ("Scaling")),
  { 0 },
};

const PsLayout ps_layout_headset_layer = {
  "headset_layer",
  N_ ("Headset layer"),
  PARTS ({ layer, NULL, FEATURE_HELP }, { scaling, N_ ("Scaling"), FEATURE_HELP },
         { settings, N_ ("Configurable"), N_ ("A feature that the source may set") },
         DISPLAYID_HEADER),
  .tag = PS_DISPLAYID_HEADSET_LAYER,
  .summary = "layer",
  .former = &ps_layout_displayid_unknown,
};
