#include "draw/capture/ps-spread-drawing.h"

#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#include <math.h>

#define LABEL_PX 10
#define LABEL_HEIGHT 13
#define MARGIN 0.08
/* A bin with one reading among thousands must still be seen. */
#define LEAST_BAR_PX 4

typedef struct
{
  PsRect bars;
  double start_ms;
  double end_ms;
} PsSpreadScale;

static double
ps_spread_scale_get_x (const PsSpreadScale *self, double time_ms)
{
  double share = (time_ms - self->start_ms) / (self->end_ms - self->start_ms);

  return round (self->bars.x + CLAMP (share, 0, 1) * self->bars.width);
}

static void
ps_spread_draw_limits (cairo_t *cr, const PsTheme *theme, const PsSpreadScale *scale,
                       PsLimits limits_ms)
{
  PsRect bars = scale->bars;
  const double bounds_ms[] = { limits_ms.min, limits_ms.max };
  double left = ps_spread_scale_get_x (scale, fmax (limits_ms.min, scale->start_ms));
  double right = ps_spread_scale_get_x (scale, fmin (limits_ms.max, scale->end_ms));
  double taken = bars.x;

  ps_color_use (cr, theme->success, ps_limits_is_known (limits_ms) ? 0.16 : 0);
  cairo_rectangle (cr, left, bars.y, right - left, bars.height);
  cairo_fill (cr);
  for (guint i = 0; i < 2; i++)
    {
      if (isnan (bounds_ms[i]))
        continue;

      g_autofree char *text = ps_sequence_format_ms (bounds_ms[i]);
      double x = i == 0 ? left : right;
      double width = ps_label_measure (text, 0, 0, (PsLabelStyle){ LABEL_PX }).width;
      double text_x = fmax (fmin (x - width / 2, bars.x + bars.width - width), taken);

      ps_color_use (cr, theme->success, 1);
      ps_shape_line (cr, x, bars.y, x, bars.y + bars.height + 2);
      ps_label_draw (cr, text, round (text_x), bars.y + bars.height + 1,
                     (PsLabelStyle){ LABEL_PX });
      taken = text_x + width + 6;
    }
}

void
ps_spread_draw (cairo_t *cr, const PsTheme *theme, const PsSpread *spread, PsLimits limits_ms,
                PsRect box)
{
  double low_ms = fmin (spread->min_ms, fmin (limits_ms.min, limits_ms.max));
  double high_ms = fmax (spread->max_ms, fmax (limits_ms.min, limits_ms.max));
  double margin_ms = high_ms > low_ms ? (high_ms - low_ms) * MARGIN : 1;
  double bin_ms = (spread->max_ms - spread->min_ms) / PS_SPREAD_BINS;
  PsSpreadScale scale = { { box.x, box.y, box.width, box.height - LABEL_HEIGHT },
                          low_ms - margin_ms,
                          high_ms + margin_ms };
  double base = scale.bars.y + scale.bars.height;
  guint most = 1;

  if (!isfinite (bin_ms))
    return;
  ps_color_use (cr, theme->grid, 1);
  ps_shape_line (cr, box.x, base, box.x + box.width, base);
  ps_spread_draw_limits (cr, theme, &scale, limits_ms);
  for (guint i = 0; i < PS_SPREAD_BINS; i++)
    most = MAX (most, spread->bins[i]);
  for (guint i = 0; i < PS_SPREAD_BINS; i++)
    {
      double from_ms = spread->min_ms + i * bin_ms;
      double left = ps_spread_scale_get_x (&scale, from_ms);
      double width = fmax (ps_spread_scale_get_x (&scale, from_ms + bin_ms) - left, 2);
      double height = round (fmax (scale.bars.height * spread->bins[i] / most, LEAST_BAR_PX));
      gboolean outside = from_ms < limits_ms.min || from_ms + bin_ms > limits_ms.max;
      PsColor beyond =
          spread->status_counts[PS_STATUS_VIOLATED] > 0 ? theme->error : theme->warning;

      if (spread->bins[i] == 0)
        continue;
      ps_color_use (cr,
                    outside && spread->status_counts[PS_STATUS_OK] < spread->count ? beyond
                                                                                   : theme->accent,
                    1);
      cairo_rectangle (cr, left, base - height, width, height);
      cairo_fill (cr);
    }
}

char *
ps_spread_describe (const PsSpread *spread)
{
  g_autofree char *min = ps_quantity_format (spread->min_ms, PS_UNIT_NONE, 3);
  g_autofree char *max = ps_quantity_format (spread->max_ms, PS_UNIT_MS, 3);
  g_autofree char *mean = ps_quantity_format (spread->mean_ms, PS_UNIT_MS, 3);
  GString *text = g_string_new (NULL);
  guint violated = spread->status_counts[PS_STATUS_VIOLATED];
  guint undecided = spread->status_counts[PS_STATUS_UNDECIDED];

  g_string_printf (text, _ ("%s to %s, mean %s"), min, max, mean);
  if (violated > 0)
    g_string_append_printf (text, _ ("; %u of %u violated"), violated, spread->count);
  if (undecided > 0)
    g_string_append_printf (text, _ ("; %u of %u undecided"), undecided, spread->count);
  return g_string_free (text, FALSE);
}
