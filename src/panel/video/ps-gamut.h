/* A display's primaries and white point in CIE 1931 xy, and how they compare with the standards. */
#pragma once

#include "panel/ps-panel.h"

typedef enum
{
  PS_POINT_RED,
  PS_POINT_GREEN,
  PS_POINT_BLUE,
  PS_POINT_WHITE,
  PS_POINT_NONE,
} PsGamutPoint;

typedef struct
{
  double x;
  double y;
} PsXy;

/* Whatever is unknown is NAN. */
typedef struct
{
  PsXy points[PS_POINT_NONE];
  PsLimits x_limits[PS_POINT_NONE]; /* the datasheet's */
  PsLimits y_limits[PS_POINT_NONE];
  double gamma;
} PsGamut;

typedef struct
{
  const char *name;
  PsXy primaries[3];
} PsGamutStandard;

#define PS_N_GAMUT_STANDARDS 3
extern const PsGamutStandard ps_gamut_standards[PS_N_GAMUT_STANDARDS];

/* The points are the EDID's or, without one, the datasheet's typical ones. Either may be NULL. */
PsGamut ps_gamut_new (const PsPanel *panel, const PsEdid *edid);
const char *ps_gamut_point_get_label (PsGamutPoint point);
/* The field that holds one coordinate, in an EDID or in a profile. */
char *ps_gamut_dup_path (PsGamutPoint point, gboolean is_y, gboolean in_edid);

/* The share of the standard's triangle that lies inside the display's. */
double ps_gamut_get_coverage_percent (const PsGamut *self, const PsGamutStandard *standard);
/* The display's area over the standard's, which is what datasheets quote for NTSC. */
double ps_gamut_get_area_percent (const PsGamut *self, const PsGamutStandard *standard);
