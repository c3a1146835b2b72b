#include "draw/panel/ps-mode-drawing.h"

#include "core/ps-i18n.h"
#include "core/ps-quantity.h"
#include "draw/ps-shapes.h"

#include <math.h>
#include <stddef.h>

#define MARGIN 14
#define LEGEND_HEIGHT 24
#define NAME_WIDTH 52   /* for "HSYNC" */
#define ACTIVE_WIDTH 84 /* the active part of a waveform is not to scale */
#define TAIL_WIDTH 14
#define WAVE_HEIGHT 112
#define TRACE_HEIGHT 18
#define GRAB_PX 6
#define PARTS 3

static const gsize porch_offsets[] = {
  offsetof (PsMode, h_front_porch), offsetof (PsMode, h_sync), offsetof (PsMode, h_back_porch),
  offsetof (PsMode, v_front_porch), offsetof (PsMode, v_sync), offsetof (PsMode, v_back_porch),
};

static const char *const part_names[] = { N_ ("Front porch"), N_ ("Sync"), N_ ("Back porch") };
static const guint part_colors[] = { 1, 2, 3 };

int
ps_mode_get_porch (const PsMode *mode, PsPorch porch)
{
  return G_STRUCT_MEMBER (int, mode, porch_offsets[porch]);
}

void
ps_mode_set_porch (PsMode *mode, PsPorch porch, int value)
{
  G_STRUCT_MEMBER (int, mode, porch_offsets[porch]) = value;
}

/* The blanking of one axis up to the end of @parts of its stretches. */
static int
ps_mode_sum_parts (const PsMode *mode, guint axis, guint parts)
{
  int sum = 0;

  for (guint part = 0; part < parts; part++)
    sum += MAX (ps_mode_get_porch (mode, axis * PARTS + part), 0);
  return sum;
}

static int
ps_mode_get_drawn_active (const PsMode *mode, guint axis)
{
  return MAX (axis == 0 ? mode->h_active + 2 * mode->h_border : mode->v_active + 2 * mode->v_border,
              1);
}

static void
ps_mode_layout_fit_frame (PsModeLayout *layout, const PsMode *mode, PsRect room)
{
  double width = ps_mode_get_drawn_active (mode, 0) + ps_mode_sum_parts (mode, 0, PARTS);
  double height = ps_mode_get_drawn_active (mode, 1) + ps_mode_sum_parts (mode, 1, PARTS);
  double scale = fmax (fmin (room.width / width, room.height / height), 1e-6);

  layout->frame_scale = scale;
  layout->frame = (PsRect){ round (room.x + (room.width - width * scale) / 2),
                            round (room.y + (room.height - height * scale) / 2), width * scale,
                            height * scale };
}

PsModeLayout
ps_mode_layout_new (const PsMode *mode, double width, double height)
{
  PsModeLayout layout = { 0 };
  double split = round (width * 0.4);
  double gap = fmax ((height - 2 * WAVE_HEIGHT) / 3, 0);

  ps_mode_layout_fit_frame (
      &layout, mode,
      (PsRect){ MARGIN, MARGIN, split - MARGIN, height - 2 * MARGIN - LEGEND_HEIGHT });
  for (guint axis = 0; axis < 2; axis++)
    {
      PsRect box = { split + 2 * MARGIN, round (gap + axis * (WAVE_HEIGHT + gap)),
                     width - split - 3 * MARGIN, WAVE_HEIGHT };
      /* Some is left over to drag into. */
      double room = (box.width - NAME_WIDTH - ACTIVE_WIDTH - TAIL_WIDTH) * 0.85;

      layout.waves[axis] = box;
      layout.wave_scales[axis] = fmax (room, 1) / MAX (ps_mode_sum_parts (mode, axis, PARTS), 4);
    }
  return layout;
}

static double
ps_mode_layout_get_wave_x (const PsModeLayout *layout, const PsMode *mode, guint axis, guint parts)
{
  const PsRect *box = &layout->waves[axis];

  return fmin (box->x + NAME_WIDTH + ACTIVE_WIDTH
                   + ps_mode_sum_parts (mode, axis, parts) * layout->wave_scales[axis],
               box->x + box->width);
}

/* From the frame's corner. */
static double
ps_mode_layout_get_frame_px (const PsModeLayout *layout, const PsMode *mode, guint axis,
                             guint parts)
{
  return (ps_mode_get_drawn_active (mode, axis) + ps_mode_sum_parts (mode, axis, parts))
         * layout->frame_scale;
}

PsModeHandle
ps_mode_layout_find_handle (const PsModeLayout *layout, const PsMode *mode, double x, double y)
{
  PsModeHandle best = { PS_PORCH_NONE };
  double nearest = GRAB_PX;
  PsRect frame = { layout->frame.x, layout->frame.y, layout->frame.width + GRAB_PX,
                   layout->frame.height + GRAB_PX };

  for (PsPorch porch = 0; porch < PS_PORCH_NONE; porch++)
    {
      guint axis = porch / PARTS;
      guint parts = porch % PARTS + 1;
      PsModeHandle handle = { porch, FALSE, layout->wave_scales[axis] };
      double distance = fabs (x - ps_mode_layout_get_wave_x (layout, mode, axis, parts));

      if (ps_rect_contains (frame, x, y))
        {
          handle = (PsModeHandle){ porch, axis == 1, layout->frame_scale };
          distance = fabs ((axis == 0 ? x - frame.x : y - frame.y)
                           - ps_mode_layout_get_frame_px (layout, mode, axis, parts));
        }
      else if (!ps_rect_contains (layout->waves[axis], x, y))
        continue;

      if (distance <= nearest)
        {
          best = handle;
          nearest = distance;
        }
    }
  return best;
}

int
ps_mode_handle_drag (PsModeHandle self, const PsMode *start, int step, double dx, double dy)
{
  int from = ps_mode_get_porch (start, self.porch);
  int moved = step * (int) lround ((self.moves_down ? dy : dx) / self.px_per_unit / step);

  return MAX (from + moved, MIN (from, step));
}

static void
ps_mode_draw_frame (cairo_t *cr, const PsTheme *theme, const PsModeLayout *layout,
                    const PsMode *mode, PsPorch highlighted)
{
  double x = layout->frame.x;
  double y = layout->frame.y;
  double width = ps_mode_layout_get_frame_px (layout, mode, 0, PARTS);
  double height = ps_mode_layout_get_frame_px (layout, mode, 1, PARTS);
  PsRect active = { x, y, ps_mode_layout_get_frame_px (layout, mode, 0, 0),
                    ps_mode_layout_get_frame_px (layout, mode, 1, 0) };

  ps_color_use (cr, theme->accent, 0.16);
  cairo_rectangle (cr, x, y, active.width, active.height);
  cairo_fill (cr);
  for (PsPorch porch = 0; porch < PS_PORCH_NONE; porch++)
    {
      double from = ps_mode_layout_get_frame_px (layout, mode, porch / PARTS, porch % PARTS);
      double to = ps_mode_layout_get_frame_px (layout, mode, porch / PARTS, porch % PARTS + 1);

      ps_color_use (cr, theme->series[part_colors[porch % PARTS]], porch == highlighted ? 1 : 0.55);
      if (porch < PARTS)
        cairo_rectangle (cr, x + from, y, to - from, active.height);
      else
        cairo_rectangle (cr, x, y + from, width, to - from);
      cairo_fill (cr);
    }
  ps_color_use (cr, theme->dim, 1);
  cairo_set_line_width (cr, 1);
  cairo_rectangle (cr, x - 0.5, y - 0.5, ceil (width) + 1, ceil (height) + 1);
  cairo_stroke (cr);

  g_autofree char *size =
      g_strdup_printf ("%d × %d%s", mode->h_active, mode->v_active, mode->interlaced ? "i" : "");
  g_autofree char *total = g_strdup_printf (_ ("of %d × %d in all"), ps_mode_get_h_total (mode),
                                            ps_mode_get_v_total (mode));
  PsLabelStyle style = { 16, TRUE, 0.5, 1, fmax (active.width - 4, 1) };

  ps_color_use (cr, theme->foreground, 1);
  ps_label_draw (cr, size, x + active.width / 2, y + active.height / 2 + 2, style);
  style = (PsLabelStyle){ 12, FALSE, 0.5, 0, style.max_width_px };
  ps_color_use (cr, theme->dim, 1);
  ps_label_draw (cr, total, x + active.width / 2, y + active.height / 2 + 2, style);
}

static void
ps_mode_draw_legend (cairo_t *cr, const PsTheme *theme, double x, double y)
{
  for (guint part = 0; part < PARTS; part++)
    {
      ps_color_use (cr, theme->series[part_colors[part]], 0.55);
      ps_shape_box (cr, (PsRect){ x, y - 5, 10, 10 }, 2);
      cairo_fill (cr);
      ps_color_use (cr, theme->dim, 1);
      x += ps_label_draw (cr, _ (part_names[part]), x + 14, y, (PsLabelStyle){ 11, .align_y = 0.5 })
               .width
           + 26;
    }
}

/* A level that flips between @from and @to. */
static void
ps_mode_draw_trace (cairo_t *cr, const PsTheme *theme, const char *name, PsRect box, double from,
                    double to, gboolean high_between)
{
  double outside = box.y + (high_between ? box.height : 0);
  double inside = box.y + (high_between ? 0 : box.height);

  ps_color_use (cr, theme->foreground, 1);
  ps_label_draw (cr, name, box.x, box.y + box.height / 2, (PsLabelStyle){ 11, TRUE, 0, 0.5 });
  cairo_move_to (cr, box.x + NAME_WIDTH, outside);
  cairo_line_to (cr, round (from), outside);
  cairo_line_to (cr, round (from), inside);
  cairo_line_to (cr, round (to), inside);
  cairo_line_to (cr, round (to), outside);
  cairo_line_to (cr, box.x + box.width, outside);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
}

static void
ps_mode_draw_wave_title (cairo_t *cr, const PsTheme *theme, PsRect box, const PsMode *mode,
                         guint axis)
{
  double hz = axis == 0 ? ps_mode_get_line_rate_khz (mode) * 1e3 : ps_mode_get_refresh_hz (mode);
  g_autofree char *period = axis == 0 ? ps_quantity_format (hz > 0 ? 1e6 / hz : NAN, PS_UNIT_US, 2)
                                      : ps_quantity_format (hz > 0 ? 1e3 / hz : NAN, PS_UNIT_MS, 2);
  g_autofree char *title = g_strdup_printf (
      axis == 0 ? _ ("One line: %s, in pixels") : _ ("One frame: %s, in lines"), period);

  ps_color_use (cr, theme->dim, 1);
  ps_label_draw (cr, title, box.x, box.y, (PsLabelStyle){ .max_width_px = box.width });
}

static void
ps_mode_draw_wave (cairo_t *cr, const PsTheme *theme, const PsModeLayout *layout,
                   const PsMode *mode, guint axis, PsPorch highlighted)
{
  PsRect box = layout->waves[axis];
  double top = box.y + 22;
  double bottom = top + 2 * TRACE_HEIGHT + 26;
  double edges[PARTS + 1];
  g_autofree char *active = g_strdup_printf ("%d", axis == 0 ? mode->h_active : mode->v_active);
  PsLabelStyle centered = { .align_x = 0.5 };

  for (guint i = 0; i <= PARTS; i++)
    edges[i] = ps_mode_layout_get_wave_x (layout, mode, axis, i);

  ps_mode_draw_wave_title (cr, theme, box, mode, axis);
  ps_color_use (cr, theme->accent, 0.16);
  cairo_rectangle (cr, box.x + NAME_WIDTH, top, ACTIVE_WIDTH, bottom - top);
  cairo_rectangle (cr, edges[PARTS], top, box.x + box.width - edges[PARTS], bottom - top);
  cairo_fill (cr);
  ps_color_use (cr, theme->dim, 1);

  PsRect last = ps_label_draw (cr, active, edges[0] - ACTIVE_WIDTH / 2.0, bottom + 7, centered);

  for (guint part = 0; part < PARTS; part++)
    {
      PsPorch porch = axis * PARTS + part;
      PsColor color = theme->series[part_colors[part]];
      g_autofree char *value = g_strdup_printf ("%d", ps_mode_get_porch (mode, porch));
      PsLabelStyle style = { .bold = TRUE };
      double half = ps_label_measure (value, 0, 0, style).width / 2;

      ps_color_use (cr, color, porch == highlighted ? 0.45 : 0.22);
      cairo_rectangle (cr, edges[part], top, edges[part + 1] - edges[part], bottom - top);
      cairo_fill (cr);
      ps_color_use (cr, color, 1);
      ps_shape_line (cr, edges[part + 1], top, edges[part + 1], bottom);
      ps_shape_dot (cr, edges[part + 1], bottom, porch == highlighted ? 5.5 : 4);
      cairo_fill (cr);
      last = ps_label_draw (
          cr, value, fmax ((edges[part] + edges[part + 1]) / 2 - half, last.x + last.width + 8),
          bottom + 7, style);
    }

  ps_mode_draw_trace (cr, theme, "DE", (PsRect){ box.x, top + 7, box.width, TRACE_HEIGHT },
                      edges[0], edges[PARTS], FALSE);
  ps_mode_draw_trace (cr, theme, axis == 0 ? "HSYNC" : "VSYNC",
                      (PsRect){ box.x, top + TRACE_HEIGHT + 17, box.width, TRACE_HEIGHT }, edges[1],
                      edges[2], axis == 0 ? mode->h_sync_positive : mode->v_sync_positive);

  /* A break mark, since the active part is shortened. */
  ps_color_use (cr, theme->background, 1);
  cairo_set_line_width (cr, 5);
  cairo_move_to (cr, edges[0] - ACTIVE_WIDTH / 2.0 + 5, top - 1);
  cairo_line_to (cr, edges[0] - ACTIVE_WIDTH / 2.0 - 5, bottom + 1);
  cairo_stroke (cr);
}

void
ps_mode_draw (cairo_t *cr, const PsTheme *theme, const PsModeLayout *layout, const PsMode *mode,
              PsPorch highlighted)
{
  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, layout->waves[0].x - MARGIN,
                   layout->frame.y + layout->frame.height + MARGIN);
  cairo_clip (cr);
  ps_mode_draw_frame (cr, theme, layout, mode, highlighted);
  cairo_restore (cr);
  ps_mode_draw_legend (cr, theme, fmin (layout->frame.x, fmax (layout->waves[0].x - 300, MARGIN)),
                       layout->frame.y + layout->frame.height + LEGEND_HEIGHT - 4);
  for (guint axis = 0; axis < 2; axis++)
    ps_mode_draw_wave (cr, theme, layout, mode, axis, highlighted);
}

void
ps_mode_draw_thumbnail (cairo_t *cr, const PsTheme *theme, const PsMode *mode, double width,
                        double height)
{
  PsModeLayout layout = { 0 };

  ps_mode_layout_fit_frame (&layout, mode, (PsRect){ 8, 8, width - 16, height - 16 });
  ps_mode_draw_frame (cr, theme, &layout, mode, PS_PORCH_NONE);
}
