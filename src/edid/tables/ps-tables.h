/* What the tables share with each other, and the layouts that edits must know by name. */
#pragma once

#include "edid/layout/ps-layout.h"

/* ps-table-common.c */
extern const PsChoice ps_unspecified_0[];
extern const PsChoice ps_unspecified_ff[];
extern const PsChoice ps_weeks[];
extern const PsRow ps_rows_checksum[];
extern const PsRow ps_rows_extension_tag[];
extern const PsLayout ps_layout_trailing;
extern const PsLayout ps_layout_block_map;
extern const PsLayout ps_layout_unknown_block;
extern const PsList ps_list_extensions;
char *ps_note_hex (const PsCell *cell);
char *ps_note_checksum (const PsCell *cell);
/* For elements whose first byte is their whole size. */
guint ps_measure_by_first_byte (const guint8 *element, guint available);

/* ps-table-di-ext.c and ps-table-ls-ext.c */
extern const PsLayout ps_layout_display_information;
extern const PsLayout ps_layout_localized_strings;

/* ps-table-base.c */
extern const PsLayout ps_layout_base;

/* ps-table-descriptors.c */
extern const PsLayout ps_layout_unused_descriptor;
extern const PsLayout ps_layout_empty_descriptor;
extern const PsLayout ps_layout_unknown_descriptor;
extern const PsLayout *const ps_descriptor_catalog[];
extern const PsList ps_list_base_descriptors;
extern const PsRow ps_rows_descriptor_type[];

/* ps-table-range.c and ps-table-panel.c */
extern const PsLayout ps_layout_range_limits;
extern const PsLayout ps_layout_epi;
extern const PsLayout ps_layout_spwg_limits;
extern const PsLayout ps_layout_spwg_backlight;
extern const PsLayout ps_layout_brightness_table;

/* ps-table-detailed.c */
extern const PsLayout ps_layout_detailed_timing;
extern const PsLayout ps_layout_displayid_timing;
extern const PsRow ps_rows_stereo[];
extern const PsChoice ps_displayid_aspects[];
/* Of a node with ps_layout_displayid_timing. */
guint ps_displayid_timing_get_step_khz (const PsNode *node);

/* ps-table-codes.c */
extern const PsLayout ps_layout_standard_timing;
extern const PsLayout ps_layout_cvt_code;
extern const PsLayout ps_layout_svd;
extern const PsLayout ps_layout_hdmi_vic;
extern const PsLayout ps_layout_timing_code;
gboolean ps_standard_timing_is_used (const PsNode *node);
/* Fills in the source, the code and, if the code is known, the mode. */
void ps_offer_code (PsEdidMode *mode, PsModeSource source, guint code);

/* ps-table-formulas.c */
extern const PsLayout ps_layout_type2_timing;
extern const PsLayout ps_layout_type3_timing;
extern const PsLayout ps_layout_type5_timing;
extern const PsLayout ps_layout_type6_timing;
extern const PsLayout ps_layout_formula_timing;

/* ps-table-cta*.c and ps-table-hdmi.c */
extern const PsRow ps_rows_cta_header[];
extern const PsRow ps_rows_cta_extended_header[];
extern const PsRow ps_rows_cta_vendor_header[];
extern const PsRow ps_rows_cta_extended_vendor_header[];
extern const PsLayout *const ps_cta_catalog[];
extern const PsLayout ps_layout_cta;
extern const PsLayout ps_layout_cta_unknown;
extern const PsList ps_list_cta_blocks;
extern const PsLayout ps_layout_video;
extern const PsLayout ps_layout_420_video;
extern const PsLayout ps_layout_420_map;
extern const PsLayout ps_layout_video_capability;
extern const PsLayout ps_layout_colorimetry;
extern const PsLayout ps_layout_hdr_static;
extern const PsLayout ps_layout_hdr_dynamic;
extern const PsLayout ps_layout_preference;
extern const PsLayout ps_layout_reference;
extern const PsLayout ps_layout_native_resolution;
extern const PsLayout ps_layout_cta_type7;
extern const PsLayout ps_layout_cta_type8;
extern const PsLayout ps_layout_cta_type10;
extern const PsLayout ps_layout_audio;
extern const PsLayout ps_layout_speakers;
extern const PsLayout ps_layout_room;
extern const PsLayout ps_layout_speaker_locations;
extern const PsLayout ps_layout_hdmi_audio;
extern const PsLayout ps_layout_video_formats;
extern const PsLayout ps_layout_cta_transfer;
extern const PsLayout ps_layout_cta_device;
extern const PsLayout ps_layout_cta_product;
extern const PsLayout ps_layout_tone_mapping;
extern const PsLayout ps_layout_hdmi;
extern const PsLayout ps_layout_hdmi_3d_mode;
extern const PsLayout ps_layout_hdmi_forum;
extern const PsLayout ps_layout_hdmi_forum_sink;
extern const PsLayout ps_layout_eeodb;
extern const PsLayout ps_layout_amd;
extern const PsLayout ps_layout_nvidia;
extern const PsLayout ps_layout_microsoft;
extern const PsLayout ps_layout_hdr10_plus;
extern const PsLayout ps_layout_dolby_vision;
extern const PsLayout ps_layout_dolby_audio;
extern const PsLayout ps_layout_video_format;
/* An array of the PsMode of a node with ps_layout_video_format. */
GArray *ps_video_format_list_modes (const PsNode *node);
/* Refuses where the flags cannot say the other rates without that of @mode. */
gboolean ps_video_format_remove_rate (PsEdid *edid, const PsEdidMode *mode, GError **error);
/* Where in an HDMI block its mask of 3D modes is, or 0. */
guint ps_hdmi_find_3d_mask (const PsNode *node);
/* Names the mode at @index among those of all the video blocks. */
char *ps_describe_svd (const PsEdid *edid, guint index);
/* CTA-861's code for a peak luminance, and that for a minimum, which follows its peak. */
double ps_decode_max_luminance (const PsCell *cell, guint raw);
double ps_decode_min_luminance (guint peak, guint raw);

/* ps-table-displayid*.c */
extern const PsRow ps_rows_displayid_header[];
extern const PsLayout ps_layout_displayid;
extern const PsList ps_list_displayid_blocks;
extern const PsLayout ps_layout_type1_timings;
extern const PsLayout ps_layout_type7_timings;
extern const PsLayout ps_layout_product_1;
extern const PsLayout ps_layout_product_2;
extern const PsLayout ps_layout_parameters_1;
extern const PsLayout ps_layout_parameters_2;
extern const PsLayout ps_layout_color;
extern const PsLayout ps_layout_device;
extern const PsLayout ps_layout_luminance_range;
extern const PsLayout ps_layout_tiles_1;
extern const PsLayout ps_layout_tiles_2;
extern const PsLayout ps_layout_range_1;
extern const PsLayout ps_layout_range_2;
extern const PsLayout ps_layout_power_sequence;
extern const PsLayout ps_layout_interface_1;
extern const PsLayout ps_layout_interface_2;
extern const PsLayout ps_layout_adaptive_sync;
extern const PsLayout ps_layout_vesa;
extern const PsLayout ps_layout_transfer;
extern const PsLayout ps_layout_curve_step;
extern const PsLayout ps_layout_stereo_1;
extern const PsLayout ps_layout_stereo_2;
extern const PsLayout ps_layout_headset;
extern const PsLayout ps_layout_headset_layer;
extern const PsLayout ps_layout_displayid_unknown;
extern const PsChoice ps_code_types[];
extern const PsChoice ps_corners[];
extern const PsChoice ps_line_directions[];
extern const PsChoice ps_orientations[];
extern const PsChoice ps_protections[];
extern const PsChoice ps_subpixels[];
gboolean ps_is_displayid_1 (const PsNode *block);
gboolean ps_is_displayid_2 (const PsNode *block);
