#include "board/write/ps-conventions.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

/* What a target's figure adds up. */
#define A (1U << PS_PART_ACTIVE)
#define F (1U << PS_PART_FRONT_PORCH)
#define S (1U << PS_PART_SYNC)
#define B (1U << PS_PART_BACK_PORCH)

typedef struct
{
  const char *name;
  PsWirePolarity set_for;
  const char *constants[2]; /* when it is clear, and when it is set */
} PsFlagRow;

typedef struct
{
  const char *h_names[PS_N_PARTS];
  const char *v_names[PS_N_PARTS];
  guint sums[PS_N_PARTS];
  int offset;
  PsFlagRow flags[PS_N_VIDEO_WIRES];
  int h_max[PS_N_PARTS]; /* 0 where no limit is known */
  int v_max[PS_N_PARTS];
  gboolean needs_syncs; /* its registers hold their widths less one */
} PsConventionRow;

/* clang-format off */
static const PsConventionRow conventions[PS_N_CONVENTIONS] = {
  /* Linux's panel-timing.yaml. pixelclk-active names the edge on which the source drives. */
  [PS_CONVENTION_DEVICETREE] = {
    { "hactive", "hfront-porch", "hsync-len", "hback-porch" },
    { "vactive", "vfront-porch", "vsync-len", "vback-porch" },
    { A, F, S, B }, 0,
    { { "hsync-active", PS_POLARITY_HIGH },
      { "vsync-active", PS_POLARITY_HIGH },
      { "de-active", PS_POLARITY_HIGH },
      { "pixelclk-active", PS_POLARITY_LOW } },
  },
  /* Linux's drm_modes.h and drm_connector.h. */
  [PS_CONVENTION_DRM] = {
    { "hdisplay", "hsync_start", "hsync_end", "htotal" },
    { "vdisplay", "vsync_start", "vsync_end", "vtotal" },
    { A, A | F, A | F | S, A | F | S | B }, 0,
    { { "flags", PS_POLARITY_HIGH, { "DRM_MODE_FLAG_NHSYNC", "DRM_MODE_FLAG_PHSYNC" } },
      { "flags", PS_POLARITY_HIGH, { "DRM_MODE_FLAG_NVSYNC", "DRM_MODE_FLAG_PVSYNC" } },
      { "bus_flags", PS_POLARITY_HIGH, { "DRM_BUS_FLAG_DE_LOW", "DRM_BUS_FLAG_DE_HIGH" } },
      { "bus_flags", PS_POLARITY_HIGH,
        { "DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE", "DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE" } } },
  },
  /* vc4-kms-dpi-generic-overlay.dts: each flag clears the devicetree's property. */
  [PS_CONVENTION_RASPBERRY_PI] = {
    { "hactive", "hfp", "hsync", "hbp" },
    { "vactive", "vfp", "vsync", "vbp" },
    { A, F, S, B }, 0,
    { { "hsync-invert", PS_POLARITY_LOW },
      { "vsync-invert", PS_POLARITY_LOW },
      { "de-invert", PS_POLARITY_LOW },
      { "pixclk-invert", PS_POLARITY_HIGH } },
  },
  /* esp_lcd_panel_rgb.h names the level at rest. Its "clocked out on the falling edge" is where the
   * panel samples: lcd_ll.h says so, and the clock is then high for the first half of each pixel. */
  [PS_CONVENTION_ESP_IDF_RGB] = {
    { "h_res", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch" },
    { "v_res", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch" },
    { A, F, S, B }, 0,
    { { "hsync_idle_low", PS_POLARITY_HIGH },
      { "vsync_idle_low", PS_POLARITY_HIGH },
      { "de_idle_high", PS_POLARITY_LOW },
      { "pclk_active_neg", PS_POLARITY_LOW } },
    { [PS_PART_SYNC] = 128 }, { [PS_PART_SYNC] = 1024 }, TRUE,
  },
  [PS_CONVENTION_ESP_IDF_DSI] = {
    { "h_size", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch" },
    { "v_size", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch" },
    { A, F, S, B }, 0,
  },
  /* The LTDC counts from the start of the sync. Its DEPOL bit is the polarity of "not DE", so the
   * HAL's "active low" gives the usual, active-high DE. Linux's stm/ltdc.c sets the same bits. */
  [PS_CONVENTION_LTDC] = {
    { "AccumulatedActiveW", "TotalWidth", "HorizontalSync", "AccumulatedHBP" },
    { "AccumulatedActiveH", "TotalHeigh", "VerticalSync", "AccumulatedVBP" },
    { S | B | A, S | B | A | F, S, S | B }, -1,
    { { "HSPolarity", PS_POLARITY_HIGH, { "LTDC_HSPOLARITY_AL", "LTDC_HSPOLARITY_AH" } },
      { "VSPolarity", PS_POLARITY_HIGH, { "LTDC_VSPOLARITY_AL", "LTDC_VSPOLARITY_AH" } },
      { "DEPolarity", PS_POLARITY_LOW, { "LTDC_DEPOLARITY_AL", "LTDC_DEPOLARITY_AH" } },
      { "PCPolarity", PS_POLARITY_HIGH, { "LTDC_PCPOLARITY_IPC", "LTDC_PCPOLARITY_IIPC" } } },
    { 0xfff, 0xfff, 0xfff, 0xfff }, { 0x7ff, 0x7ff, 0x7ff, 0x7ff }, TRUE,
  },
  /* Linux's ti-sn65dsi83.c. */
  [PS_CONVENTION_SN65DSI8X] = {
    { "line length", "horizontal front porch", "HSYNC width", "horizontal back porch" },
    { "lines", "vertical front porch", "VSYNC width", "vertical back porch" },
    { A, F, S, B }, 0,
    { { "HSYNC negative", PS_POLARITY_LOW },
      { "VSYNC negative", PS_POLARITY_LOW },
      { "DE negative", PS_POLARITY_LOW } },
    { 4095, 255, 1023, 255 }, { 4095, 255, 1023, 255 },
  },
};
/* clang-format on */

PsTargetFlag
ps_convention_get_flag (PsConvention convention, PsVideoWire wire, const PsPolarities *polarities)
{
  const PsFlagRow *row = &conventions[convention].flags[wire];
  gboolean set = polarities->wires[wire] == row->set_for;

  if (row->name == NULL || polarities->wires[wire] == PS_POLARITY_UNKNOWN)
    return (PsTargetFlag){ 0 };
  return (PsTargetFlag){ row->name, row->constants[set], set };
}

static void
ps_convention_convert (const PsConventionRow *row, const char *const *names, const int *parts,
                       PsTargetFigure *figures)
{
  for (guint i = 0; i < PS_N_PARTS; i++)
    {
      figures[i] = (PsTargetFigure){ names[i], row->offset };
      for (guint part = 0; part < PS_N_PARTS; part++)
        if (row->sums[i] & 1U << part)
          figures[i].value += parts[part];
    }
}

PsTargetFigures
ps_convention_get_figures (PsConvention convention, const PsMode *mode)
{
  const PsConventionRow *row = &conventions[convention];
  const int h[PS_N_PARTS] = { mode->h_active, mode->h_front_porch, mode->h_sync,
                              mode->h_back_porch };
  const int v[PS_N_PARTS] = { mode->v_active, mode->v_front_porch, mode->v_sync,
                              mode->v_back_porch };
  PsTargetFigures figures = { 0 };

  ps_convention_convert (row, row->h_names, h, figures.h);
  ps_convention_convert (row, row->v_names, v, figures.v);
  return figures;
}

static gboolean
ps_convention_check_axis (const PsTargetFigure *figures, const int *maxima, GError **error)
{
  for (guint i = 0; i < PS_N_PARTS; i++)
    if (maxima[i] > 0 && figures[i].value > maxima[i])
      {
        /* Translators: the name of a register or a field, and two numbers. */
        g_set_error (
            error, PS_ERROR, PS_ERROR_REFUSED,
            _ ("“%s” would be %d, but this target holds at most %d. Choose another mode on "
               "the Timing page, or set the mode fields"),
            figures[i].name, figures[i].value, maxima[i]);
        return FALSE;
      }
  return TRUE;
}

gboolean
ps_convention_check (PsConvention convention, const PsMode *mode, GError **error)
{
  const PsConventionRow *row = &conventions[convention];
  PsTargetFigures figures = ps_convention_get_figures (convention, mode);

  if ((guint) mode->pixel_clock_khz > G_MAXUINT32 / 1000)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                         _ ("This target holds a pixel clock of at most 4294 MHz"));
  else if (row->needs_syncs && MIN (mode->h_sync, mode->v_sync) < 1)
    g_set_error_literal (
        error, PS_ERROR, PS_ERROR_REFUSED,
        _ ("This target cannot make a sync of no width. Take 1 from the back porch "
           "for mode.h_sync or mode.v_sync"));
  else
    return ps_convention_check_axis (figures.h, row->h_max, error)
           && ps_convention_check_axis (figures.v, row->v_max, error);
  return FALSE;
}

gboolean
ps_convention_share_blanking (PsMode *mode, guint links, GError **error)
{
  int count = (int) links;

  if (mode->h_front_porch % count != 0 || mode->h_sync % count != 0
      || mode->h_back_porch % count != 0)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("The horizontal porches and sync are %d, %d and %d, which %u links cannot "
                      "share evenly. Set the mode fields"),
                   mode->h_front_porch, mode->h_back_porch, mode->h_sync, links);
      return FALSE;
    }
  mode->h_front_porch /= count;
  mode->h_sync /= count;
  mode->h_back_porch /= count;
  return TRUE;
}
