#include "edid/ps-edid-timing.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/layout/ps-cell.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

#define DTD_CLOCK_STEP_KHZ 10

typedef enum
{
  CLOCK,
  H_ACTIVE,
  H_FRONT_PORCH,
  H_SYNC,
  H_BLANKING,
  H_BORDER,
  V_ACTIVE,
  V_FRONT_PORCH,
  V_SYNC,
  V_BLANKING,
  V_BORDER,
  QUANTITIES,
} Quantity;

static const struct
{
  const char *label;
  PsBits descriptor[2];
  PsBits displayid; /* stores one less, and has no borders */
} places[QUANTITIES] = {
  [CLOCK] = { N_ ("Pixel clock in kHz"), { { 0, 0, 16 } }, { 0, 0, 24 } },
  [H_ACTIVE] = { N_ ("Active pixels"), { { 2, 0, 8 }, { 4, 4, 4 } }, { 4, 0, 16 } },
  [H_FRONT_PORCH] = { N_ ("Horizontal front porch"), { { 8, 0, 8 }, { 11, 6, 2 } }, { 8, 0, 15 } },
  [H_SYNC] = { N_ ("Horizontal sync width"), { { 9, 0, 8 }, { 11, 4, 2 } }, { 10, 0, 16 } },
  [H_BLANKING] = { N_ ("Horizontal blanking"), { { 3, 0, 12 } }, { 6, 0, 16 } },
  [H_BORDER] = { N_ ("Border"), { { 15, 0, 8 } } },
  [V_ACTIVE] = { N_ ("Active lines"), { { 5, 0, 8 }, { 7, 4, 4 } }, { 12, 0, 16 } },
  [V_FRONT_PORCH] = { N_ ("Vertical front porch"), { { 10, 4, 4 }, { 11, 2, 2 } }, { 16, 0, 15 } },
  [V_SYNC] = { N_ ("Vertical sync width"), { { 10, 0, 4 }, { 11, 0, 2 } }, { 18, 0, 16 } },
  [V_BLANKING] = { N_ ("Vertical blanking"), { { 6, 0, 12 } }, { 14, 0, 16 } },
  [V_BORDER] = { N_ ("Border"), { { 16, 0, 8 } } },
};

static void
to_quantities (const PsMode *mode, gint64 values[QUANTITIES])
{
  values[CLOCK] = mode->pixel_clock_khz;
  values[H_ACTIVE] = mode->h_active;
  values[H_FRONT_PORCH] = mode->h_front_porch;
  values[H_SYNC] = mode->h_sync;
  values[H_BORDER] = mode->h_border;
  values[H_BLANKING] =
      values[H_FRONT_PORCH] + mode->h_sync + mode->h_back_porch + 2 * values[H_BORDER];
  values[V_ACTIVE] = mode->v_active;
  values[V_FRONT_PORCH] = mode->v_front_porch;
  values[V_SYNC] = mode->v_sync;
  values[V_BORDER] = mode->v_border;
  values[V_BLANKING] =
      values[V_FRONT_PORCH] + mode->v_sync + mode->v_back_porch + 2 * values[V_BORDER];
}

static PsMode
from_quantities (const int values[QUANTITIES])
{
  return (PsMode){
    .pixel_clock_khz = values[CLOCK],
    .h_active = values[H_ACTIVE],
    .h_front_porch = values[H_FRONT_PORCH],
    .h_sync = values[H_SYNC],
    .h_back_porch =
        values[H_BLANKING] - values[H_FRONT_PORCH] - values[H_SYNC] - 2 * values[H_BORDER],
    .h_border = values[H_BORDER],
    .v_active = values[V_ACTIVE],
    .v_front_porch = values[V_FRONT_PORCH],
    .v_sync = values[V_SYNC],
    .v_back_porch =
        values[V_BLANKING] - values[V_FRONT_PORCH] - values[V_SYNC] - 2 * values[V_BORDER],
    .v_border = values[V_BORDER],
  };
}

static gboolean
check_range (Quantity quantity, gint64 value, gint64 min, gint64 max, GError **error)
{
  if (value >= min && value <= max)
    return TRUE;
  /* Translators: what is meant, its value, and the limits */
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("%s: %lld does not fit. The range is %lld to %lld"), _ (places[quantity].label),
               (long long) value, (long long) min, (long long) max);
  return FALSE;
}

void
ps_dtd_read (const guint8 *descriptor, PsMode *mode)
{
  guint flags = descriptor[17];
  int values[QUANTITIES];

  for (guint i = 0; i < QUANTITIES; i++)
    {
      const PsBits *bits = places[i].descriptor;

      values[i] = (int) (ps_bits_read (descriptor, bits[0])
                         | ps_bits_read (descriptor, bits[1]) << bits[0].width);
    }

  *mode = from_quantities (values);
  mode->pixel_clock_khz *= DTD_CLOCK_STEP_KHZ;
  mode->interlaced = (flags & 0x80) != 0;
  mode->h_sync_positive = (flags & 0x12) == 0x12;
  mode->v_sync_positive = (flags & 0x1c) == 0x1c;
  if (mode->interlaced)
    mode->v_active *= 2;
}

static guint8
encode_flags (guint8 flags, const PsMode *mode)
{
  gboolean digital = (flags & 0x10) != 0;
  gboolean separate = (flags & 0x18) == 0x18;

  /* Composite sync stays for as long as it can say what the mode needs. */
  if ((mode->v_sync_positive && !separate) || (mode->h_sync_positive && !digital))
    {
      flags |= 0x18;
      digital = separate = TRUE;
    }
  if (digital)
    flags = (flags & ~0x02) | (mode->h_sync_positive ? 0x02 : 0);
  if (separate)
    flags = (flags & ~0x04) | (mode->v_sync_positive ? 0x04 : 0);
  return (flags & ~0x80) | (mode->interlaced ? 0x80 : 0);
}

gboolean
ps_dtd_write (guint8 *descriptor, const PsMode *mode, GError **error)
{
  guint8 bytes[PS_EDID_DESCRIPTOR_SIZE] = { [17] = 0x18 };
  gint64 values[QUANTITIES];

  if (ps_descriptor_get_tag (descriptor) == PS_DESCRIPTOR_TIMING)
    memcpy (bytes, descriptor, sizeof bytes);
  if (mode->interlaced && mode->v_active % 2 != 0)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("An interlaced timing needs an even number of lines, not %d"),
                   mode->v_active);
      return FALSE;
    }

  to_quantities (mode, values);
  values[V_ACTIVE] /= mode->interlaced ? 2 : 1;
  for (guint i = 0; i < QUANTITIES; i++)
    {
      const PsBits *bits = places[i].descriptor;
      gint64 step = i == CLOCK ? DTD_CLOCK_STEP_KHZ : 1;
      gint64 max = ((1 << (bits[0].width + bits[1].width)) - 1) * step;

      if (!check_range (i, values[i], i == CLOCK ? step : 0, max, error))
        return FALSE;

      guint32 raw = (values[i] + step / 2) / step;

      ps_bits_write (bytes, bits[0], raw);
      ps_bits_write (bytes, bits[1], raw >> bits[0].width);
    }

  bytes[17] = encode_flags (bytes[17], mode);
  memcpy (descriptor, bytes, sizeof bytes);
  return TRUE;
}

gboolean
ps_mode_equal_when_stored (const PsMode *a, const PsMode *b)
{
  PsMode rounded[] = { *a, *b };

  for (guint i = 0; i < G_N_ELEMENTS (rounded); i++)
    rounded[i].pixel_clock_khz =
        (rounded[i].pixel_clock_khz + DTD_CLOCK_STEP_KHZ / 2) / DTD_CLOCK_STEP_KHZ;
  return ps_mode_equal (&rounded[0], &rounded[1]);
}

void
ps_dtd_read_image_size (const guint8 *descriptor, guint *width_mm, guint *height_mm)
{
  *width_mm = descriptor[12] | (descriptor[14] >> 4) << 8;
  *height_mm = descriptor[13] | (descriptor[14] & 15) << 8;
}

void
ps_dtd_write_image_size (guint8 *descriptor, guint width_mm, guint height_mm)
{
  descriptor[12] = width_mm;
  descriptor[13] = height_mm;
  descriptor[14] = (width_mm >> 8) << 4 | height_mm >> 8;
}

void
ps_displayid_timing_read (const guint8 *timing, guint clock_step_khz, PsMode *mode)
{
  int values[QUANTITIES];

  for (guint i = 0; i < QUANTITIES; i++)
    values[i] =
        places[i].displayid.width > 0 ? (int) ps_bits_read (timing, places[i].displayid) + 1 : 0;

  *mode = from_quantities (values);
  mode->pixel_clock_khz *= (int) clock_step_khz;
  mode->interlaced = (timing[3] & 0x10) != 0;
  mode->h_sync_positive = timing[9] >> 7;
  mode->v_sync_positive = timing[17] >> 7;
  if (mode->interlaced)
    {
      mode->v_front_porch /= 2;
      mode->v_sync /= 2;
      mode->v_back_porch /= 2;
    }
}

gboolean
ps_displayid_timing_write (guint8 *timing, guint clock_step_khz, const PsMode *mode, GError **error)
{
  guint8 bytes[PS_DISPLAYID_TIMING_SIZE];
  gint64 values[QUANTITIES];

  memcpy (bytes, timing, sizeof bytes);
  to_quantities (mode, values);

  /* A border is only more porch to the link. */
  values[H_FRONT_PORCH] += values[H_BORDER];
  values[V_FRONT_PORCH] += values[V_BORDER];
  if (mode->interlaced)
    {
      values[V_FRONT_PORCH] *= 2;
      values[V_SYNC] *= 2;
      values[V_BLANKING] = 2 * values[V_BLANKING] + 1;
    }

  for (guint i = 0; i < QUANTITIES; i++)
    {
      PsBits bits = places[i].displayid;
      gint64 step = i == CLOCK ? clock_step_khz : 1;

      if (bits.width == 0)
        continue;
      if (!check_range (i, values[i], step, step << bits.width, error))
        return FALSE;
      ps_bits_write (bytes, bits, (values[i] + step / 2) / step - 1);
    }

  ps_bits_write (bytes, (PsBits){ 3, 4, 1 }, mode->interlaced != FALSE);
  ps_bits_write (bytes, (PsBits){ 9, 7, 1 }, mode->h_sync_positive != FALSE);
  ps_bits_write (bytes, (PsBits){ 17, 7, 1 }, mode->v_sync_positive != FALSE);
  memcpy (timing, bytes, sizeof bytes);
  return TRUE;
}

guint
ps_type6_timing_get_size (const guint8 *timing)
{
  return timing[2] & 0x40 ? 17 : 14;
}

const PsDmt *
ps_standard_timing_read (const guint8 *code, guint revision, PsCvt *request)
{
  static const int shapes[][2] = { { 16, 10 }, { 4, 3 }, { 5, 4 }, { 16, 9 } };
  const int *shape = shapes[code[1] >> 6];
  gboolean square = code[1] >> 6 == 0 && revision < 3;
  int width = (code[0] + 31) * 8;

  *request = (PsCvt){
    .h_active = width,
    .v_active = square ? width : width * shape[1] / shape[0],
    .refresh_hz = 60 + (code[1] & 0x3f),
  };
  return square ? NULL : ps_dmt_find_standard (code[0] << 8 | code[1]);
}

PsCvt
ps_cvt_code_read (const guint8 *code, guint bit)
{
  static const int shapes[][2] = { { 4, 3 }, { 16, 9 }, { 16, 10 }, { 15, 9 } };
  static const int rates_hz[PS_CVT_CODE_RATES] = { 60, 85, 75, 60, 50 };
  const int *shape = shapes[code[1] >> 2 & 3];
  int lines = ((code[0] | (code[1] >> 4) << 8) + 1) * 2;

  return (PsCvt){
    .h_active = lines * shape[0] / shape[1] / 8 * 8,
    .v_active = lines,
    .refresh_hz = rates_hz[bit],
    .blanking = bit == 0 ? PS_CVT_REDUCED_1 : PS_CVT_STANDARD,
  };
}
