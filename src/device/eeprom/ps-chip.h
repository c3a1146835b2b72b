/* The 24Cxx family. */
#pragma once

#include <glib.h>

#define PS_CHIP_ADDRESS 0x50
#define PS_CHIP_BANK_SIZE 256
#define PS_CHIP_MIN_SIZE 128
/* Up to here a part takes one offset byte, and one I2C address for each bank. */
#define PS_CHIP_MAX_BANKED_SIZE 2048
/* From here on it takes two. */
#define PS_CHIP_MIN_WIDE_SIZE 4096
#define PS_CHIP_MAX_SIZE 65536
#define PS_CHIP_MAX_PAGE 128

typedef struct
{
  const char *name;
  gsize size;
  guint offset_bytes;
  /* Makers differ: every part of this name has at least min_page and at most max_page. */
  guint min_page;
  guint usual_page;
  guint max_page;
  /* Also speaks DDC1, for which it has a VCLK pin in the place of WP. */
  gboolean dual_mode;
} PsChip;

/* In order of size, and then the dual-mode parts. */
const PsChip *ps_chips (gsize *count);
/* NULL if no part has exactly this size. */
const PsChip *ps_chip_for_size (gsize size);
/* Takes a name as it is printed on a part, such as "24c02", "AT24C02D" or "24LCS21A". */
const PsChip *ps_chip_parse (const char *text, GError **error);
