/* Shorthand for writing tables. Bit numbers are as the standards print them. What follows the
 * label and help of a row are designated members of PsRow. */
#pragma once

#include "core/ps-i18n.h"
#include "edid/layout/ps-cell-codecs.h"
#include "edid/layout/ps-cell.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

#include <math.h>

/* clang-format off */
#define BITS(byte, high, low) { (byte), (low), (high) - (low) + 1 }
#define BIT(byte, bit) { (byte), (bit), 1 }
#define BYTE(byte) { (byte), 0, 8 }
#define WORD(byte) { (byte), 0, 16 }
/* Little-endian, across bytes. */
#define SPAN(byte, low, width) { (byte), (low), (width) }
/* Bits that lie apart, least significant first. */
#define JOIN(...) __VA_ARGS__

#define NUMBER(name, where, title, ...) \
  { .id = (name), .type = PS_FIELD_NUMBER, .bits = { where }, .label = (title), \
    .help = __VA_ARGS__ }
#define CHOICE(name, where, options, title, ...) \
  { .id = (name), .type = PS_FIELD_CHOICE, .bits = { where }, .choices = (options), \
    .label = (title), .help = __VA_ARGS__ }
#define FLAG(name, byte, bit, title, ...) \
  { .id = (name), .type = PS_FIELD_FLAG, .bits = { BIT (byte, bit) }, .label = (title), \
    .help = __VA_ARGS__ }
/* A flag that its part's help explains. */
#define TICK(name, byte, bit, title) FLAG (name, byte, bit, title, NULL)
/* Flags named @prefix and their number from 1, or after their modes if @prefix is empty. */
#define BITMAP(prefix, byte, flags, title, ...) \
  { .id = (prefix), .type = PS_FIELD_FLAG, .bits = { BIT (byte, 0) }, .count = (flags), \
    .label = (title), .help = __VA_ARGS__ }
#define TEXT(name, byte, size, how, title, ...) \
  { .id = (name), .type = PS_FIELD_TEXT, .bits = { { (byte), 0, 0 } }, .count = (size), \
    .codec = &(how), .label = (title), .help = __VA_ARGS__ }
#define PADDING(byte, size, ...) \
  TEXT ("padding", byte, size, ps_codec_padding, N_ ("Padding"), __VA_ARGS__)

#define ROWS(...) (const PsRow[]){ __VA_ARGS__, { 0 } }
#define PARTS(...) (const PsPart[]){ __VA_ARGS__, { 0 } }
#define LISTS(...) (const PsList *const[]){ __VA_ARGS__, NULL }

/* The parts that say what type a section is. */
#define DESCRIPTOR_TYPE { ps_rows_descriptor_type, N_ ("Structure") }
#define CTA_HEADER { ps_rows_cta_header, N_ ("Structure") }
#define CTA_VENDOR_HEADER { ps_rows_cta_vendor_header, N_ ("Structure") }
#define CTA_EXTENDED_HEADER { ps_rows_cta_extended_header, N_ ("Structure") }
#define CTA_EXTENDED_VENDOR_HEADER { ps_rows_cta_extended_vendor_header, N_ ("Structure") }
#define DISPLAYID_HEADER { ps_rows_displayid_header, N_ ("Structure") }

#define FEATURE_HELP N_ ("A feature that the display supports")
#define DEVICE_HELP N_ ("Describes how the display is built")
#define LAYOUT_HELP N_ ("Of this section’s layout")
#define LINK_HELP N_ ("Describes the display’s input")
#define TRANSFER_HELP N_ ("How the light rises with the signal")
#define PADDING_HELP N_ ("Fills the rest of the descriptor")
#define TYPE_HELP N_ ("Changing it reads the same bytes in another way")

/* Recurring kinds of number. */
#define PIXELS .unit = PS_UNIT_PIXELS
#define LINES .unit = PS_UNIT_LINES
#define PLUS_ONE .scale.bias = 1
#define STEP(size) .scale.step = (size)
#define FRACTION(parts) .scale.step = 1.0 / (parts), .decimals = 4
#define GAMMA .scale = { 0.01, 1, 0, 254 }, .decimals = 2, .choices = ps_unspecified_ff
#define PITCH .unit = PS_UNIT_MM, STEP (0.01), .decimals = 2
#define RATIO .scale = { 0.01, 1 }, .decimals = 2
/* clang-format on */
