#include "timing/ps-dmt.h"

#include <math.h>

/* Sync polarities. */
#define P TRUE
#define N FALSE

#define NAMED_RATE_TOLERANCE_HZ 1.5

/* VESA DMT 1.0 revision 13. A mode is its clock, then active, front porch, sync, back porch and
 * border across and down, the polarities, and whether it is interlaced. edid-decode has slips in
 * 0x11, 0x1a, 0x43 and 0x4b: those rows agree with libdisplay-info and Linux instead. */
static const PsDmt dmts[] = {
  { 0x01, 0, FALSE, { 31500, 640, 32, 64, 96, 0, 350, 32, 3, 60, 0, P, N } },
  { 0x02, 0x3119, FALSE, { 31500, 640, 32, 64, 96, 0, 400, 1, 3, 41, 0, N, P } },
  { 0x03, 0, FALSE, { 35500, 720, 36, 72, 108, 0, 400, 1, 3, 42, 0, N, P } },
  { 0x04, 0x3140, FALSE, { 25175, 640, 8, 96, 40, 8, 480, 2, 2, 25, 8, N, N } },
  { 0x05, 0x314c, FALSE, { 31500, 640, 16, 40, 120, 8, 480, 1, 3, 20, 8, N, N } },
  { 0x06, 0x314f, FALSE, { 31500, 640, 16, 64, 120, 0, 480, 1, 3, 16, 0, N, N } },
  { 0x07, 0x3159, FALSE, { 36000, 640, 56, 56, 80, 0, 480, 1, 3, 25, 0, N, N } },
  { 0x08, 0, FALSE, { 36000, 800, 24, 72, 128, 0, 600, 1, 2, 22, 0, P, P } },
  { 0x09, 0x4540, FALSE, { 40000, 800, 40, 128, 88, 0, 600, 1, 4, 23, 0, P, P } },
  { 0x0a, 0x454c, FALSE, { 50000, 800, 56, 120, 64, 0, 600, 37, 6, 23, 0, P, P } },
  { 0x0b, 0x454f, FALSE, { 49500, 800, 16, 80, 160, 0, 600, 1, 3, 21, 0, P, P } },
  { 0x0c, 0x4559, FALSE, { 56250, 800, 32, 64, 152, 0, 600, 1, 3, 27, 0, P, P } },
  { 0x0d, 0, TRUE, { 73250, 800, 48, 32, 80, 0, 600, 3, 4, 29, 0, P, N } },
  { 0x0e, 0, FALSE, { 33750, 848, 16, 112, 112, 0, 480, 6, 8, 23, 0, P, P } },
  { 0x0f, 0, FALSE, { 44900, 1024, 8, 176, 56, 0, 768, 0, 4, 20, 0, P, P, TRUE } },
  { 0x10, 0x6140, FALSE, { 65000, 1024, 24, 136, 160, 0, 768, 3, 6, 29, 0, N, N } },
  { 0x11, 0x614a, FALSE, { 75000, 1024, 24, 136, 144, 0, 768, 3, 6, 29, 0, N, N } },
  { 0x12, 0x614f, FALSE, { 78750, 1024, 16, 96, 176, 0, 768, 1, 3, 28, 0, P, P } },
  { 0x13, 0x6159, FALSE, { 94500, 1024, 48, 96, 208, 0, 768, 1, 3, 36, 0, P, P } },
  { 0x14, 0, TRUE, { 115500, 1024, 48, 32, 80, 0, 768, 3, 4, 38, 0, P, N } },
  { 0x15, 0x714f, FALSE, { 108000, 1152, 64, 128, 256, 0, 864, 1, 3, 32, 0, P, P } },
  { 0x16, 0, TRUE, { 68250, 1280, 48, 32, 80, 0, 768, 3, 7, 12, 0, P, N } },
  { 0x17, 0, FALSE, { 79500, 1280, 64, 128, 192, 0, 768, 3, 7, 20, 0, N, P } },
  { 0x18, 0, FALSE, { 102250, 1280, 80, 128, 208, 0, 768, 3, 7, 27, 0, N, P } },
  { 0x19, 0, FALSE, { 117500, 1280, 80, 136, 216, 0, 768, 3, 7, 31, 0, N, P } },
  { 0x1a, 0, TRUE, { 140250, 1280, 48, 32, 80, 0, 768, 3, 7, 35, 0, P, N } },
  { 0x1b, 0, TRUE, { 71000, 1280, 48, 32, 80, 0, 800, 3, 6, 14, 0, P, N } },
  { 0x1c, 0x8100, FALSE, { 83500, 1280, 72, 128, 200, 0, 800, 3, 6, 22, 0, N, P } },
  { 0x1d, 0x810f, FALSE, { 106500, 1280, 80, 128, 208, 0, 800, 3, 6, 29, 0, N, P } },
  { 0x1e, 0x8119, FALSE, { 122500, 1280, 80, 136, 216, 0, 800, 3, 6, 34, 0, N, P } },
  { 0x1f, 0, TRUE, { 146250, 1280, 48, 32, 80, 0, 800, 3, 6, 38, 0, P, N } },
  { 0x20, 0x8140, FALSE, { 108000, 1280, 96, 112, 312, 0, 960, 1, 3, 36, 0, P, P } },
  { 0x21, 0x8159, FALSE, { 148500, 1280, 64, 160, 224, 0, 960, 1, 3, 47, 0, P, P } },
  { 0x22, 0, TRUE, { 175500, 1280, 48, 32, 80, 0, 960, 3, 4, 50, 0, P, N } },
  { 0x23, 0x8180, FALSE, { 108000, 1280, 48, 112, 248, 0, 1024, 1, 3, 38, 0, P, P } },
  { 0x24, 0x818f, FALSE, { 135000, 1280, 16, 144, 248, 0, 1024, 1, 3, 38, 0, P, P } },
  { 0x25, 0x8199, FALSE, { 157500, 1280, 64, 160, 224, 0, 1024, 1, 3, 44, 0, P, P } },
  { 0x26, 0, TRUE, { 187250, 1280, 48, 32, 80, 0, 1024, 3, 7, 50, 0, P, N } },
  { 0x27, 0, FALSE, { 85500, 1360, 64, 112, 256, 0, 768, 3, 6, 18, 0, P, P } },
  { 0x28, 0, TRUE, { 148250, 1360, 48, 32, 80, 0, 768, 3, 5, 37, 0, P, N } },
  { 0x29, 0, TRUE, { 101000, 1400, 48, 32, 80, 0, 1050, 3, 4, 23, 0, P, N } },
  { 0x2a, 0x9040, FALSE, { 121750, 1400, 88, 144, 232, 0, 1050, 3, 4, 32, 0, N, P } },
  { 0x2b, 0x904f, FALSE, { 156000, 1400, 104, 144, 248, 0, 1050, 3, 4, 42, 0, N, P } },
  { 0x2c, 0x9059, FALSE, { 179500, 1400, 104, 152, 256, 0, 1050, 3, 4, 48, 0, N, P } },
  { 0x2d, 0, TRUE, { 208000, 1400, 48, 32, 80, 0, 1050, 3, 4, 55, 0, P, N } },
  { 0x2e, 0, TRUE, { 88750, 1440, 48, 32, 80, 0, 900, 3, 6, 17, 0, P, N } },
  { 0x2f, 0x9500, FALSE, { 106500, 1440, 80, 152, 232, 0, 900, 3, 6, 25, 0, N, P } },
  { 0x30, 0x950f, FALSE, { 136750, 1440, 96, 152, 248, 0, 900, 3, 6, 33, 0, N, P } },
  { 0x31, 0x9519, FALSE, { 157000, 1440, 104, 152, 256, 0, 900, 3, 6, 39, 0, N, P } },
  { 0x32, 0, TRUE, { 182750, 1440, 48, 32, 80, 0, 900, 3, 6, 44, 0, P, N } },
  { 0x33, 0xa940, FALSE, { 162000, 1600, 64, 192, 304, 0, 1200, 1, 3, 46, 0, P, P } },
  { 0x34, 0xa945, FALSE, { 175500, 1600, 64, 192, 304, 0, 1200, 1, 3, 46, 0, P, P } },
  { 0x35, 0xa94a, FALSE, { 189000, 1600, 64, 192, 304, 0, 1200, 1, 3, 46, 0, P, P } },
  { 0x36, 0xa94f, FALSE, { 202500, 1600, 64, 192, 304, 0, 1200, 1, 3, 46, 0, P, P } },
  { 0x37, 0xa959, FALSE, { 229500, 1600, 64, 192, 304, 0, 1200, 1, 3, 46, 0, P, P } },
  { 0x38, 0, TRUE, { 268250, 1600, 48, 32, 80, 0, 1200, 3, 4, 64, 0, P, N } },
  { 0x39, 0, TRUE, { 119000, 1680, 48, 32, 80, 0, 1050, 3, 6, 21, 0, P, N } },
  { 0x3a, 0xb300, FALSE, { 146250, 1680, 104, 176, 280, 0, 1050, 3, 6, 30, 0, N, P } },
  { 0x3b, 0xb30f, FALSE, { 187000, 1680, 120, 176, 296, 0, 1050, 3, 6, 40, 0, N, P } },
  { 0x3c, 0xb319, FALSE, { 214750, 1680, 128, 176, 304, 0, 1050, 3, 6, 46, 0, N, P } },
  { 0x3d, 0, TRUE, { 245500, 1680, 48, 32, 80, 0, 1050, 3, 6, 53, 0, P, N } },
  { 0x3e, 0xc140, FALSE, { 204750, 1792, 128, 200, 328, 0, 1344, 1, 3, 46, 0, N, P } },
  { 0x3f, 0xc14f, FALSE, { 261000, 1792, 96, 216, 352, 0, 1344, 1, 3, 69, 0, N, P } },
  { 0x40, 0, TRUE, { 333250, 1792, 48, 32, 80, 0, 1344, 3, 4, 72, 0, P, N } },
  { 0x41, 0xc940, FALSE, { 218250, 1856, 96, 224, 352, 0, 1392, 1, 3, 43, 0, N, P } },
  { 0x42, 0xc94f, FALSE, { 288000, 1856, 128, 224, 352, 0, 1392, 1, 3, 104, 0, N, P } },
  { 0x43, 0, TRUE, { 356500, 1856, 48, 32, 80, 0, 1392, 3, 4, 75, 0, P, N } },
  { 0x44, 0, TRUE, { 154000, 1920, 48, 32, 80, 0, 1200, 3, 6, 26, 0, P, N } },
  { 0x45, 0xd100, FALSE, { 193250, 1920, 136, 200, 336, 0, 1200, 3, 6, 36, 0, N, P } },
  { 0x46, 0xd10f, FALSE, { 245250, 1920, 136, 208, 344, 0, 1200, 3, 6, 46, 0, N, P } },
  { 0x47, 0xd119, FALSE, { 281250, 1920, 144, 208, 352, 0, 1200, 3, 6, 53, 0, N, P } },
  { 0x48, 0, TRUE, { 317000, 1920, 48, 32, 80, 0, 1200, 3, 6, 62, 0, P, N } },
  { 0x49, 0xd140, FALSE, { 234000, 1920, 128, 208, 344, 0, 1440, 1, 3, 56, 0, N, P } },
  { 0x4a, 0xd14f, FALSE, { 297000, 1920, 144, 224, 352, 0, 1440, 1, 3, 56, 0, N, P } },
  { 0x4b, 0, TRUE, { 380500, 1920, 48, 32, 80, 0, 1440, 3, 4, 78, 0, P, N } },
  { 0x4c, 0, TRUE, { 268500, 2560, 48, 32, 80, 0, 1600, 3, 6, 37, 0, P, N } },
  { 0x4d, 0, FALSE, { 348500, 2560, 192, 280, 472, 0, 1600, 3, 6, 49, 0, N, P } },
  { 0x4e, 0, FALSE, { 443250, 2560, 208, 280, 488, 0, 1600, 3, 6, 63, 0, N, P } },
  { 0x4f, 0, FALSE, { 505250, 2560, 208, 280, 488, 0, 1600, 3, 6, 73, 0, N, P } },
  { 0x50, 0, TRUE, { 552750, 2560, 48, 32, 80, 0, 1600, 3, 6, 85, 0, P, N } },
  { 0x51, 0, FALSE, { 85500, 1366, 70, 143, 213, 0, 768, 3, 3, 24, 0, P, P } },
  { 0x52, 0xd1c0, FALSE, { 148500, 1920, 88, 44, 148, 0, 1080, 4, 5, 36, 0, P, P } },
  { 0x53, 0xa9c0, TRUE, { 108000, 1600, 24, 80, 96, 0, 900, 1, 3, 96, 0, P, P } },
  { 0x54, 0xe1c0, TRUE, { 162000, 2048, 26, 80, 96, 0, 1152, 1, 3, 44, 0, P, P } },
  { 0x55, 0x81c0, FALSE, { 74250, 1280, 110, 40, 220, 0, 720, 5, 5, 20, 0, P, P } },
  { 0x56, 0, TRUE, { 72000, 1366, 14, 56, 64, 0, 768, 1, 3, 28, 0, P, P } },
  { 0x57, 0, TRUE, { 556744, 4096, 8, 32, 40, 0, 2160, 48, 8, 6, 0, P, N } },
  { 0x58, 0, TRUE, { 556188, 4096, 8, 32, 40, 0, 2160, 48, 8, 6, 0, P, N } },
};

/* Five of the established timings are IBM's and Apple's, and have no DMT id. The two of
 * 720×400 have the vertical porches that Linux sends; edid-decode has them the other way round. */
static const struct
{
  guint dmt;
  PsMode mode;
} established[PS_ESTABLISHED_COUNT] = {
  { 0, { 28320, 720, 18, 108, 54, 0, 400, 12, 2, 35, 0, N, P } },
  { 0, { 35500, 720, 18, 108, 54, 0, 400, 21, 2, 26, 0, N, P } },
  { 0x04 },
  { 0, { 30240, 640, 64, 64, 96, 0, 480, 3, 3, 39, 0, N, N } },
  { 0x05 },
  { 0x06 },
  { 0x08 },
  { 0x09 },
  { 0x0a },
  { 0x0b },
  { 0, { 57284, 832, 32, 64, 224, 0, 624, 1, 3, 39, 0, N, N } },
  { 0x0f },
  { 0x10 },
  { 0x11 },
  { 0x12 },
  { 0x24 },
  { 0, { 100000, 1152, 48, 128, 128, 0, 870, 3, 3, 39, 0, P, P } },
};

static const guint8 established_iii[PS_ESTABLISHED_III_COUNT] = {
  0x01, 0x02, 0x03, 0x07, 0x0e, 0x0c, 0x13, 0x15, 0x16, 0x17, 0x18, 0x19, 0x20, 0x21, 0x23,
  0x25, 0x27, 0x2e, 0x2f, 0x30, 0x31, 0x29, 0x2a, 0x2b, 0x2c, 0x39, 0x3a, 0x3b, 0x3c, 0x33,
  0x34, 0x35, 0x36, 0x37, 0x3e, 0x3f, 0x41, 0x42, 0x44, 0x45, 0x46, 0x47, 0x49, 0x4a,
};

const PsDmt *
ps_dmt_find (guint id)
{
  return id >= 1 && id <= G_N_ELEMENTS (dmts) ? &dmts[id - 1] : NULL;
}

const PsDmt *
ps_dmt_find_standard (guint standard_code)
{
  for (gsize i = 0; standard_code != 0 && i < G_N_ELEMENTS (dmts); i++)
    if (dmts[i].standard_code == standard_code)
      return &dmts[i];
  return NULL;
}

const PsDmt *
ps_dmt_find_size (int h_active, int v_active, double refresh_hz, gboolean reduced_blanking)
{
  const PsDmt *nearest = NULL;
  double least_hz = NAMED_RATE_TOLERANCE_HZ;

  for (const PsDmt *dmt = dmts; dmt < dmts + G_N_ELEMENTS (dmts); dmt++)
    {
      if (dmt->mode.h_active != h_active || dmt->mode.v_active != v_active
          || dmt->reduced_blanking != !!reduced_blanking)
        continue;

      double distance_hz = fabs (ps_mode_get_refresh_hz (&dmt->mode) - refresh_hz);

      if (distance_hz < least_hz)
        {
          nearest = dmt;
          least_hz = distance_hz;
        }
    }
  return nearest;
}

const PsDmt *
ps_dmt_match (const PsMode *mode)
{
  for (gsize i = 0; i < G_N_ELEMENTS (dmts); i++)
    if (ps_mode_equal (&dmts[i].mode, mode))
      return &dmts[i];
  return NULL;
}

const PsDmt *
ps_dmt_list (gsize *count)
{
  *count = G_N_ELEMENTS (dmts);
  return dmts;
}

const PsMode *
ps_established_get (guint index)
{
  if (index >= PS_ESTABLISHED_COUNT)
    return NULL;
  return established[index].dmt != 0 ? &dmts[established[index].dmt - 1].mode
                                     : &established[index].mode;
}

const PsDmt *
ps_established_iii_get (guint index)
{
  return index < PS_ESTABLISHED_III_COUNT ? ps_dmt_find (established_iii[index]) : NULL;
}
