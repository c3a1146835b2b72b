/* The groups of rules, one file each. */
#pragma once

#include "edid/ps-edid-plausibility.h"
#include "edid/rules/ps-edid-rule-context.h"

/* Sets block_count, which is 0 if even the base block is incomplete. */
void ps_rule_framing (PsEdidRules *self);
void ps_rule_block_map (PsEdidRules *self, guint index);

typedef enum
{
  PS_BLOCK_TRUST_CHECKSUM, /* it is right, once the header is */
  PS_BLOCK_TRUST_BYTES,    /* they look sound, so the checksum is what is wrong */
  PS_BLOCK_TRUST_NOTHING,  /* a finding names the damage */
} PsBlockTrust;

/* For a whole block whose header or checksum is wrong. */
PsBlockTrust ps_rule_damage (PsEdidRules *self, guint index);

void ps_rule_base (PsEdidRules *self);
/* A run of 18-byte descriptors, in any block. */
void ps_rule_descriptors (PsEdidRules *self, const guint8 *first, guint count);
void ps_rule_range_limits (PsEdidRules *self, const guint8 *descriptor);
/* After every mode has been counted. */
void ps_rule_modes_in_range (PsEdidRules *self);

/* Counts a mode among those that the EDID offers; NULL is one whose rates are not worked out. */
void ps_count_mode (PsEdidRules *self, const PsMode *mode);
void ps_count_420_mode (PsEdidRules *self, const PsMode *mode);
void ps_rule_timing (PsEdidRules *self, const PsMode *mode, PsByteRange place);
void ps_rule_detailed_timing (PsEdidRules *self, const guint8 *descriptor);
void ps_rule_standard_timings (PsEdidRules *self, const guint8 *first, guint count);
void ps_rule_cvt_code (PsEdidRules *self, const guint8 *code);
void ps_rule_image_sizes (PsEdidRules *self);

void ps_survey_cta (PsEdidRules *self);
void ps_rule_cta (PsEdidRules *self, guint index);
void ps_rule_cta_data_block (PsEdidRules *self, const PsDataBlock *block);
void ps_rule_cta_whole (PsEdidRules *self);
void ps_rule_native_mode (PsEdidRules *self, const PsMode *mode, PsByteRange place);
/* @position counts the entries of the video blocks from 1. */
void ps_report_missing_vic (PsEdidRules *self, const guint8 *at, guint position);

/* Where the HDMI block's video flags are, or 0. */
guint ps_hdmi_find_video_flags (const PsDataBlock *block);
void ps_rule_hdmi (PsEdidRules *self, const PsDataBlock *block);
void ps_rule_hdmi_forum (PsEdidRules *self, const PsDataBlock *block);
void ps_rule_eeodb (PsEdidRules *self, const PsDataBlock *block);

void ps_rule_displayid (PsEdidRules *self, guint index);
void ps_rule_displayid_data_block (PsEdidRules *self, const PsDataBlock *block);
/* The 20 bytes of a type I or VII timing. */
void ps_rule_displayid_timing (PsEdidRules *self, const guint8 *timing, guint clock_step_khz);
void ps_rule_displayid_whole (PsEdidRules *self);
