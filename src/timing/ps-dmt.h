/* VESA's Display Monitor Timings, and the established timings that an EDID names with one bit. */
#pragma once

#include "timing/ps-mode.h"

#define PS_ESTABLISHED_COUNT 17
#define PS_ESTABLISHED_III_COUNT 44

typedef struct
{
  guint id;
  guint standard_code; /* the two bytes of its standard timing, first byte high; 0 if it has none */
  gboolean reduced_blanking;
  PsMode mode;
} PsDmt;

/* Each gives NULL where there is no such timing. */
const PsDmt *ps_dmt_find (guint id);
const PsDmt *ps_dmt_find_standard (guint standard_code);
const PsDmt *ps_dmt_match (const PsMode *mode);
/* In the order of their ids. */
const PsDmt *ps_dmt_list (gsize *count);

/* @index counts bits from the top bit of the first byte: byte 0x23 of the base block, or byte 6 of
 * an Established Timings III descriptor. NULL past the last. */
const PsMode *ps_established_get (guint index);
const PsDmt *ps_established_iii_get (guint index);
