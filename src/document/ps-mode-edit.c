#include "document/ps-mode-edit.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"

#define MAX_LENGTH 65536
#define MAX_CLOCK_KHZ 2e8
#define RATE_DECIMALS 3

#define CLOCK PS_FIGURE_GROUP_CLOCK
#define H PS_FIGURE_GROUP_HORIZONTAL, PS_FIELD_INTEGER, PS_UNIT_PIXELS
#define V PS_FIGURE_GROUP_VERTICAL, PS_FIELD_INTEGER, PS_UNIT_LINES
#define AT(member) G_STRUCT_OFFSET (PsMode, member)

static const struct
{
  PsFigureInfo info;
  glong offset; /* of the member that gives way when the figure is set */
} figures[] = {
  { { "pixel_clock_khz", N_ ("Pixel clock"), CLOCK, PS_FIELD_INTEGER, PS_UNIT_KHZ },
    AT (pixel_clock_khz) },
  { { "refresh_hz", N_ ("Refresh rate"), CLOCK, PS_FIELD_NUMBER, PS_UNIT_HZ },
    AT (pixel_clock_khz) },
  { { "line_rate_khz", N_ ("Line rate"), CLOCK, PS_FIELD_NUMBER, PS_UNIT_KHZ },
    AT (pixel_clock_khz) },
  { { "h_active", N_ ("Active"), H }, AT (h_active) },
  { { "h_front_porch", N_ ("Front porch"), H }, AT (h_front_porch) },
  { { "h_sync", N_ ("Sync"), H }, AT (h_sync) },
  { { "h_back_porch", N_ ("Back porch"), H }, AT (h_back_porch) },
  { { "h_sync_and_back_porch", N_ ("Sync + back porch"), H }, AT (h_back_porch) },
  { { "h_blanking", N_ ("Blanking"), H }, AT (h_back_porch) },
  { { "h_total", N_ ("Total"), H }, AT (h_back_porch) },
  { { "v_active", N_ ("Active"), V }, AT (v_active) },
  { { "v_front_porch", N_ ("Front porch"), V }, AT (v_front_porch) },
  { { "v_sync", N_ ("Sync"), V }, AT (v_sync) },
  { { "v_back_porch", N_ ("Back porch"), V }, AT (v_back_porch) },
  { { "v_sync_and_back_porch", N_ ("Sync + back porch"), V }, AT (v_back_porch) },
  { { "v_blanking", N_ ("Blanking"), V }, AT (v_back_porch) },
  { { "v_total", N_ ("Total"), V }, AT (v_back_porch) },
  { { "h_sync_positive", N_ ("Positive HSYNC"), CLOCK, PS_FIELD_FLAG }, AT (h_sync_positive) },
  { { "v_sync_positive", N_ ("Positive VSYNC"), CLOCK, PS_FIELD_FLAG }, AT (v_sync_positive) },
};

G_STATIC_ASSERT (G_N_ELEMENTS (figures) == PS_N_FIGURES);

const PsFigureInfo *
ps_figure_get_info (PsFigure figure)
{
  return &figures[figure].info;
}

double
ps_figure_get (PsFigure figure, const PsMode *mode)
{
  switch (figure)
    {
    case PS_FIGURE_REFRESH:
      return ps_mode_get_refresh_hz (mode);
    case PS_FIGURE_LINE_RATE:
      return ps_mode_get_line_rate_khz (mode);
    case PS_FIGURE_H_SYNC_AND_BACK:
      return mode->h_sync + mode->h_back_porch;
    case PS_FIGURE_H_BLANKING:
      return ps_mode_get_h_total (mode) - mode->h_active;
    case PS_FIGURE_H_TOTAL:
      return ps_mode_get_h_total (mode);
    case PS_FIGURE_V_SYNC_AND_BACK:
      return mode->v_sync + mode->v_back_porch;
    case PS_FIGURE_V_BLANKING:
      return mode->v_front_porch + mode->v_sync + mode->v_back_porch + 2 * mode->v_border;
    case PS_FIGURE_V_TOTAL:
      return ps_mode_get_v_total (mode);
    default:
      return G_STRUCT_MEMBER (int, mode, figures[figure].offset);
    }
}

char *
ps_figure_format (PsFigure figure, const PsMode *mode)
{
  if (figures[figure].info.type == PS_FIELD_FLAG)
    return g_strdup (ps_figure_get (figure, mode) != 0 ? "true" : "false");
  return ps_number_format (ps_figure_get (figure, mode), RATE_DECIMALS);
}

gboolean
ps_figure_set (PsFigure figure, PsMode *mode, const char *text, GError **error)
{
  const PsFigureInfo *info = &figures[figure].info;
  double wanted = 0;

  if (info->type == PS_FIELD_FLAG)
    return ps_flag_parse (text, G_STRUCT_MEMBER_P (mode, figures[figure].offset), error);
  if (!ps_quantity_parse (text, info->unit, &wanted, error))
    return FALSE;

  /* Every figure is linear in the member that gives way. */
  PsMode trial = *mode;
  int *member = G_STRUCT_MEMBER_P (&trial, figures[figure].offset);
  gboolean is_clock = info->group == PS_FIGURE_GROUP_CLOCK;
  double highest = is_clock ? MAX_CLOCK_KHZ : MAX_LENGTH;

  *member = 0;
  double base = ps_figure_get (figure, &trial);
  *member = 1;
  double step = ps_figure_get (figure, &trial) - base;
  double count = (wanted - base) / step;

  if (!(count >= 0 && count <= highest))
    {
      g_autofree char *range =
          ps_limits_format ((PsLimits){ base, NAN, round (base + highest * step) }, info->unit);

      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("%s must be within %s"), _ (info->label),
                   range);
      return FALSE;
    }
  if (!is_clock && count != round (count))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s must be %g plus a whole number of steps of %g"), _ (info->label), base,
                   step);
      return FALSE;
    }
  *member = (int) lround (count);
  *mode = trial;
  return TRUE;
}

static PsLimits
ps_limits_less (PsLimits total, int active)
{
  return active > 0 ? (PsLimits){ total.min - active, total.typ - active, total.max - active }
                    : PS_LIMITS_UNKNOWN;
}

PsLimits
ps_figure_get_limits (PsFigure figure, const PsPanel *panel)
{
  if (panel == NULL)
    return PS_LIMITS_UNKNOWN;

  PsTimingLimits limits = ps_panel_get_timing_limits (panel);

  switch (figure)
    {
    case PS_FIGURE_PIXEL_CLOCK:
      return limits.pixel_clock_khz;
    case PS_FIGURE_REFRESH:
      return limits.frame_rate_hz;
    case PS_FIGURE_LINE_RATE:
      return limits.line_rate_khz;
    case PS_FIGURE_H_ACTIVE:
      return ps_limits_exactly (limits.h_active);
    case PS_FIGURE_H_BLANKING:
      return ps_limits_less (limits.h_total, limits.h_active);
    case PS_FIGURE_H_TOTAL:
      return limits.h_total;
    case PS_FIGURE_V_ACTIVE:
      return ps_limits_exactly (limits.v_active);
    case PS_FIGURE_V_BLANKING:
      return ps_limits_less (limits.v_total, limits.v_active);
    case PS_FIGURE_V_TOTAL:
      return limits.v_total;
    default:
      return PS_LIMITS_UNKNOWN;
    }
}

static void
ps_placed_mode_free (gpointer data)
{
  PsPlacedMode *self = data;

  g_free (self->path);
  g_free (self->label);
  g_free (self);
}

static PsPlacedMode *
ps_placed_mode_new (const char *path, const char *place, const PsMode *mode)
{
  g_autofree char *description = ps_mode_describe (mode);
  PsPlacedMode placed = { g_strdup (path), g_strdup_printf ("%s · %s", description, place), *mode };

  return g_memdup2 (&placed, sizeof placed);
}

GPtrArray *
ps_content_list_editable_modes (const PsContent *self)
{
  GPtrArray *placed = g_ptr_array_new_with_free_func (ps_placed_mode_free);
  const PsEdid *edid = ps_content_get_edid (self);
  g_autoptr (PsEdidModes) modes = edid != NULL ? ps_edid_list_modes (edid) : NULL;
  const PsEdidMode *preferred = modes != NULL ? ps_edid_modes_get_preferred (modes) : NULL;
  PsMode own;

  for (guint i = 0; modes != NULL && i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->source == PS_MODE_SOURCE_DETAILED || mode->source == PS_MODE_SOURCE_DISPLAYID)
        g_ptr_array_insert (
            placed, mode == preferred ? 0 : -1,
            ps_placed_mode_new (mode->path,
                                mode == preferred ? _ ("the EDID’s preferred mode") : mode->path,
                                &mode->mode));
    }
  if (self->panel != NULL && ps_panel_get_mode (self->panel, &own) != PS_MODE_BASIS_NONE)
    g_ptr_array_add (placed, ps_placed_mode_new (PS_PROFILE_MODE_PLACE,
                                                 _ ("the profile’s mode, used by exports"), &own));
  return placed;
}

const PsPlacedMode *
ps_placed_modes_find (const GPtrArray *modes, const char *path)
{
  for (guint i = 0; i < modes->len; i++)
    if (g_strcmp0 (((const PsPlacedMode *) modes->pdata[i])->path, path) == 0)
      return modes->pdata[i];
  return NULL;
}

gboolean
ps_content_set_mode (PsContent *self, const char *place, const PsMode *mode, GError **error)
{
  if (g_str_equal (place, PS_PROFILE_MODE_PLACE))
    return ps_content_require_panel (self, error) != NULL
           && ps_panel_set_mode (self->panel, mode, error);

  PsEdid *edid = ps_content_require_edid (self, error);

  return edid != NULL && ps_edid_write_mode (edid, place, mode, error);
}
