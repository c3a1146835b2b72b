/* The STM32's LTDC: an initializer for the HAL's LTDC_InitTypeDef, and the registers' values. */
#include "board/write/ps-export-video.h"

#define HIGH_HALF 16

static const struct
{
  const char *name;
  PsLinePart part;
} timing_registers[] = {
  { "SSCR", PS_PART_SYNC },
  { "BPCR", PS_PART_BACK_PORCH },
  { "AWCR", PS_PART_ACTIVE },
  { "TWCR", PS_PART_FRONT_PORCH },
};

static const guint polarity_bits[PS_N_VIDEO_WIRES] = {
  [PS_VIDEO_WIRE_HSYNC] = 31,
  [PS_VIDEO_WIRE_VSYNC] = 30,
  [PS_VIDEO_WIRE_DE] = 29,
  [PS_VIDEO_WIRE_CLOCK] = 28,
};

static void
ps_ltdc_write_register (PsExporter *self, const char *prefix, const char *name, guint high,
                        guint low)
{
  ps_exporter_print (self, "#define %s_LTDC_%s 0x%08XU\n", prefix, name, high << HIGH_HALF | low);
}

/* Returns the same polarities as bits of GCR. */
static guint
ps_ltdc_write_init (PsExporter *self, const char *prefix, const PsTargetFigures *figures)
{
  PsPolarities polarities = ps_exporter_require_polarities (self, 0);
  guint bits = 0;

  if (ps_panel_get_interface (self->panel) != PS_INTERFACE_RGB)
    ps_exporter_warn (
        self, 0,
        "The clock's polarity is left at its default, since it depends on the board's "
        "transmitter and not on this panel. All four must match that transmitter.");
  ps_exporter_comment (self, 0,
                       "For hltdc.Init = (LTDC_InitTypeDef) %s_LTDC_INIT. The HAL names DE the "
                       "other way round: its \"active low\" gives a DE that is high during the "
                       "picture.",
                       prefix);
  ps_exporter_print (self, "#define %s_LTDC_INIT { \\\n", prefix);
  for (PsVideoWire wire = 0; wire < PS_N_VIDEO_WIRES; wire++)
    {
      PsTargetFlag flag = ps_convention_get_flag (PS_CONVENTION_LTDC, wire, &polarities);

      if (flag.name != NULL)
        ps_exporter_print (self, "\t.%s = %s, \\\n", flag.name, flag.constant);
      if (flag.set)
        bits |= 1U << polarity_bits[wire];
    }
  for (guint i = 0; i < G_N_ELEMENTS (timing_registers); i++)
    {
      PsLinePart part = timing_registers[i].part;

      ps_exporter_print (self, "\t.%s = %d, \\\n\t.%s = %d, \\\n", figures->h[part].name,
                         figures->h[part].value, figures->v[part].name, figures->v[part].value);
    }
  ps_exporter_print (self, "}\n\n");
  return bits;
}

gboolean
ps_export_write_ltdc (PsExporter *self, GError **error)
{
  g_autofree char *prefix = ps_exporter_make_prefix (self);
  PsMode mode = { 0 };

  if (!ps_exporter_get_target_mode (self, PS_CONVENTION_LTDC, &mode, error))
    return FALSE;

  PsTargetFigures figures = ps_convention_get_figures (PS_CONVENTION_LTDC, &mode);

  ps_exporter_begin (self, "settings for an STM32's LTDC");
  ps_exporter_print (self, "#ifndef %s_LTDC_H\n#define %s_LTDC_H\n\n", prefix, prefix);
  ps_exporter_comment_mode (self, 0, &mode);
  ps_exporter_comment (self, 0, "Set the PLL that feeds the LTDC to this clock.");
  ps_exporter_print (self,
                     "#define %s_LTDC_CLOCK_HZ %d000U\n#define %s_LTDC_WIDTH %d\n"
                     "#define %s_LTDC_HEIGHT %d\n\n",
                     prefix, mode.pixel_clock_khz, prefix, mode.h_active, prefix, mode.v_active);

  guint polarities = ps_ltdc_write_init (self, prefix, &figures);

  ps_exporter_comment (self, 0, "The same as registers. Of GCR these are only the top four bits.");
  for (guint i = 0; i < G_N_ELEMENTS (timing_registers); i++)
    ps_ltdc_write_register (self, prefix, timing_registers[i].name,
                            figures.h[timing_registers[i].part].value,
                            figures.v[timing_registers[i].part].value);
  ps_ltdc_write_register (self, prefix, "GCR_POLARITIES", 0, polarities);
  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 0, "The window of a layer that fills the screen.");
  ps_ltdc_write_register (self, prefix, "WHPCR", figures.h[PS_PART_ACTIVE].value,
                          figures.h[PS_PART_BACK_PORCH].value + 1);
  ps_ltdc_write_register (self, prefix, "WVPCR", figures.v[PS_PART_ACTIVE].value,
                          figures.v[PS_PART_BACK_PORCH].value + 1);
  ps_exporter_leave_sequence (self, "The LTDC", "c-header");
  ps_exporter_print (self, "\n#endif\n");
  return TRUE;
}
