#include "panel/video/ps-gamut.h"

#include "core/ps-i18n.h"
#include "panel/ps-edid-claims.h"

#include <string.h>

/* Each side of the clipping triangle can add one corner. */
#define MAX_CORNERS 12

const PsGamutStandard ps_gamut_standards[PS_N_GAMUT_STANDARDS] = {
  { "sRGB", { { 0.640, 0.330 }, { 0.300, 0.600 }, { 0.150, 0.060 } } },
  { "DCI-P3", { { 0.680, 0.320 }, { 0.265, 0.690 }, { 0.150, 0.060 } } },
  { "NTSC", { { 0.670, 0.330 }, { 0.210, 0.710 }, { 0.140, 0.080 } } },
};

static PsFact
get_fact (PsGamutPoint point, gboolean is_y)
{
  return PS_FACT_RED_X + 2 * point + (is_y ? 1 : 0);
}

const char *
ps_gamut_point_get_label (PsGamutPoint point)
{
  return (const char *const[]){ _ ("Red"), _ ("Green"), _ ("Blue"), _ ("White") }[point];
}

char *
ps_gamut_dup_path (PsGamutPoint point, gboolean is_y, gboolean in_edid)
{
  PsFact fact = get_fact (point, is_y);

  return in_edid ? ps_edid_claim_color_path (fact)
                 : g_strconcat (ps_fact_get_info (fact)->path, ".typ", NULL);
}

PsGamut
ps_gamut_new (const PsPanel *panel, const PsEdid *edid)
{
  PsGamut self = { .gamma = panel != NULL ? ps_panel_get_number (panel, PS_FACT_GAMMA) : NAN };
  double claimed[PS_N_COLOR_FACTS] = { 0 };

  if (edid != NULL)
    {
      self.gamma = ps_edid_claim_number (edid, "base", "gamma");
      ps_edid_claim_colors (edid, claimed);
    }
  for (PsGamutPoint point = 0; point < PS_POINT_NONE; point++)
    {
      PsFact x = get_fact (point, FALSE);
      PsFact y = get_fact (point, TRUE);

      self.x_limits[point] = panel != NULL ? ps_panel_get_limits (panel, x) : PS_LIMITS_UNKNOWN;
      self.y_limits[point] = panel != NULL ? ps_panel_get_limits (panel, y) : PS_LIMITS_UNKNOWN;
      self.points[point] = edid != NULL
                               ? (PsXy){ claimed[x - PS_FACT_RED_X], claimed[y - PS_FACT_RED_X] }
                               : (PsXy){ self.x_limits[point].typ, self.y_limits[point].typ };
    }
  return self;
}

static double
ps_polygon_get_area (const PsXy *corners, guint count)
{
  double twice = 0;

  for (guint i = 0; i < count; i++)
    twice += corners[i].x * corners[(i + 1) % count].y - corners[(i + 1) % count].x * corners[i].y;
  return fabs (twice) / 2;
}

/* Keeps the part of a convex polygon to the left of the line from @a to @b. */
static guint
ps_polygon_clip (PsXy *corners, guint count, PsXy a, PsXy b)
{
  PsXy kept[MAX_CORNERS];
  guint size = 0;

  for (guint i = 0; i < count && size + 2 <= MAX_CORNERS; i++)
    {
      PsXy p = corners[i];
      PsXy q = corners[(i + 1) % count];
      double p_side = (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
      double q_side = (b.x - a.x) * (q.y - a.y) - (b.y - a.y) * (q.x - a.x);

      if (p_side >= 0)
        kept[size++] = p;
      if ((p_side >= 0) != (q_side >= 0))
        {
          double t = p_side / (p_side - q_side);

          kept[size++] = (PsXy){ p.x + t * (q.x - p.x), p.y + t * (q.y - p.y) };
        }
    }
  memcpy (corners, kept, size * sizeof (PsXy));
  return size;
}

double
ps_gamut_get_coverage_percent (const PsGamut *self, const PsGamutStandard *standard)
{
  PsXy corners[MAX_CORNERS] = { self->points[0], self->points[1], self->points[2] };
  guint count = 3;

  if (isnan (ps_polygon_get_area (corners, count)))
    return NAN;
  for (guint i = 0; i < 3; i++)
    count =
        ps_polygon_clip (corners, count, standard->primaries[i], standard->primaries[(i + 1) % 3]);
  return 100 * ps_polygon_get_area (corners, count) / ps_polygon_get_area (standard->primaries, 3);
}

double
ps_gamut_get_area_percent (const PsGamut *self, const PsGamutStandard *standard)
{
  return 100 * ps_polygon_get_area (self->points, 3) / ps_polygon_get_area (standard->primaries, 3);
}
