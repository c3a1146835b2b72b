/* The bytes of a timing, for both the tables and the rules: the 18-byte descriptor, DisplayID's 20
 * bytes, and the codes that stand for a formula.
 *
 * Writing changes only the bits that a PsMode describes, rounds the clock to the layout's step,
 * and refuses a value that does not fit with PS_ERROR_REFUSED, changing nothing. */
#pragma once

#include "timing/ps-cvt.h"
#include "timing/ps-dmt.h"

#define PS_DISPLAYID_TIMING_SIZE 20
#define PS_CVT_CODE_SIZE 3
#define PS_CVT_CODE_RATES 5
#define PS_TYPE1_CLOCK_STEP_KHZ 10
#define PS_TYPE7_CLOCK_STEP_KHZ 1

void ps_dtd_read (const guint8 *descriptor, PsMode *mode);
/* A descriptor that held no timing is cleared first, and gets separate digital sync. */
gboolean ps_dtd_write (guint8 *descriptor, const PsMode *mode, GError **error);
/* Whether they differ by no more than a descriptor's rounding of the clock. */
gboolean ps_mode_equal_when_stored (const PsMode *a, const PsMode *b);
void ps_dtd_read_image_size (const guint8 *descriptor, guint *width_mm, guint *height_mm);
void ps_dtd_write_image_size (guint8 *descriptor, guint width_mm, guint height_mm);

void ps_displayid_timing_read (const guint8 *timing, guint clock_step_khz, PsMode *mode);
gboolean ps_displayid_timing_write (guint8 *timing, guint clock_step_khz, const PsMode *mode,
                                    GError **error);
/* Of a type VI timing, which may end in an image size. It reads three bytes. */
guint ps_type6_timing_get_size (const guint8 *timing);

/* The two bytes of a standard timing in use, in an EDID 1.@revision. Gives its DMT, or NULL for a
 * size and a rate that a formula must complete. */
const PsDmt *ps_standard_timing_read (const guint8 *code, guint revision, PsCvt *request);
/* What the three bytes of a CVT code ask for with the flag at @bit of their last. */
PsCvt ps_cvt_code_read (const guint8 *code, guint bit);
