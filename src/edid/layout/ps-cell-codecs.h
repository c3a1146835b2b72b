/* The ways in which whole bytes are written as text. */
#pragma once

#include "edid/layout/ps-layout.h"

extern const PsCodec ps_codec_bytes;
/* Hex digits too, of bytes whose meaning is known. */
extern const PsCodec ps_codec_hex;
extern const PsCodec ps_codec_manufacturer;
/* ASCII, ended by a line feed and padded with spaces. Other bytes are written like \xB5. */
extern const PsCodec ps_codec_padded_text;
extern const PsCodec ps_codec_fixed_text;
/* As long as it is typed. */
extern const PsCodec ps_codec_string;
/* "00-0C-03", stored with its last byte first, and with its first byte first. */
extern const PsCodec ps_codec_oui_reversed;
extern const PsCodec ps_codec_oui;
extern const PsCodec ps_codec_uuid;
/* One hex digit for each half of a byte, with dots between: "1.3", "1.0.0.0". */
extern const PsCodec ps_codec_dotted;
/* A line feed and spaces, only spaces, or zeros; see ps_bytes_are_padding. */
extern const PsCodec ps_codec_padding;

gboolean ps_bytes_are_padding (const guint8 *bytes, guint size);
