/* A C header for firmware that drives the panel itself. */
#include "board/write/ps-export-header.h"

#include "board/write/ps-export-delays.h"
#include "board/write/ps-export-video.h"
#include "core/ps-escape.h"
#include "panel/commands/ps-panel-commands.h"

#define BYTES_PER_LINE 8

typedef struct
{
  PsExporter *exporter;
  char *prefix;
} PsHeader;

static void
ps_header_define (const PsHeader *self, const char *name, const char *suffix, double value)
{
  if (!isnan (value))
    ps_exporter_print (self->exporter,
                       value < 0 ? "#define %s_%s%s (%.0f)\n" : "#define %s_%s%s %.0f\n",
                       self->prefix, name, suffix, value + 0.0);
}

static double
ps_known (guint value)
{
  return value > 0 ? value : NAN;
}

static void
ps_header_write_mode (const PsHeader *self, const PsMode *mode)
{
  const struct
  {
    const char *name;
    double value;
  } values[] = {
    { "PIXEL_CLOCK_KHZ", mode->pixel_clock_khz },
    { "PIXEL_CLOCK_HZ", mode->pixel_clock_khz * 1000.0 },
    { "H_ACTIVE", mode->h_active },
    { "H_FRONT_PORCH", mode->h_front_porch },
    { "H_SYNC", mode->h_sync },
    { "H_BACK_PORCH", mode->h_back_porch },
    { "H_TOTAL", ps_mode_get_h_total (mode) },
    { "H_SYNC_POSITIVE", mode->h_sync_positive != FALSE },
    { "V_ACTIVE", mode->v_active },
    { "V_FRONT_PORCH", mode->v_front_porch },
    { "V_SYNC", mode->v_sync },
    { "V_BACK_PORCH", mode->v_back_porch },
    { "V_TOTAL", ps_mode_get_v_total (mode) },
    { "V_SYNC_POSITIVE", mode->v_sync_positive != FALSE },
    { "INTERLACED", mode->interlaced != FALSE },
  };

  ps_exporter_comment_mode (self->exporter, 0, mode);
  if (mode->interlaced)
    ps_exporter_comment (self->exporter, 0,
                         "The vertical porches and sync are those of one field.");
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    ps_header_define (self, values[i].name, "", values[i].value);
}

static void
ps_header_write_facts (const PsHeader *self)
{
  const PsPanel *panel = self->exporter->panel;
  PsLink link = ps_panel_get_link (panel);
  guint width_mm = 0;
  guint height_mm = 0;

  ps_exporter_get_size_mm (self->exporter, &width_mm, &height_mm);
  ps_header_define (self, "WIDTH_MM", "", ps_known (width_mm));
  ps_header_define (self, "HEIGHT_MM", "", ps_known (height_mm));
  ps_exporter_comment_link (self->exporter, 0);
  ps_header_define (
      self, "LINKS", "",
      link.interface == PS_INTERFACE_EDP ? 1 : ps_panel_get_number (panel, PS_FACT_LINKS));
  ps_header_define (self, "LANES_PER_LINK", "", ps_known (link.lanes));
  ps_header_define (self, "BITS_PER_PIXEL", "", ps_known (link.bits_per_pixel));
  if (link.lvds_mapping != PS_LVDS_MAPPING_UNKNOWN)
    ps_exporter_print (self->exporter, "#define %s_LVDS_MAPPING \"%s\"\n", self->prefix,
                       ps_choice_find_code (ps_lvds_mapping_choices, link.lvds_mapping)->id);
  ps_header_define (self, "PWM_HZ", "", round (ps_panel_get_pwm_frequency_hz (panel)));
  ps_header_define (self, "PWM_MIN_DUTY_PERMILLE", "",
                    ceil (ps_panel_get_min_duty_percent (panel) * 10 - 1e-9));
}

static void
ps_header_write_window (const PsHeader *self, const PsMemoryWindow *window)
{
  ps_header_define (self, "H_ACTIVE", "", window->width);
  ps_header_define (self, "V_ACTIVE", "", window->height);
  ps_header_define (self, "COLUMN_OFFSET", "", window->column);
  ps_header_define (self, "ROW_OFFSET", "", window->row);
}

/* The facts of the RGB, SPI, MCU and DSI buses. A choice is the string that the profile holds. */
static void
ps_header_write_bus (const PsHeader *self)
{
  static const struct
  {
    PsFact fact;
    const char *name;
    const PsChoice *choices;
  } facts[] = {
    { PS_FACT_BUS_FORMAT, "BUS_FORMAT", ps_bus_format_choices },
    { PS_FACT_SYNC_MODE, "FRAMING", ps_sync_mode_choices },
    { PS_FACT_SPI_WIRING, "SPI_WIRING", ps_spi_wiring_choices },
    { PS_FACT_SPI_MODE, "SPI_MODE" },
    { PS_FACT_MCU_BUS, "MCU_BUS", ps_mcu_bus_choices },
    { PS_FACT_MCU_WIDTH, "MCU_WIDTH_BITS" },
    { PS_FACT_DSI_MODE, "DSI_MODE", ps_dsi_mode_choices },
    { PS_FACT_DSI_FORMAT, "DSI_FORMAT", ps_dsi_format_choices },
    { PS_FACT_DSI_BOTH_LINKS, "DSI_COMMANDS_ON_BOTH" },
  };
  const PsPanel *panel = self->exporter->panel;
  PsLink link = ps_panel_get_link (panel);

  for (guint i = 0; i < G_N_ELEMENTS (facts); i++)
    if (facts[i].choices == NULL)
      ps_header_define (self, facts[i].name, "", ps_panel_get_number (panel, facts[i].fact));
    else if (ps_panel_has (panel, facts[i].fact))
      ps_exporter_print (
          self->exporter, "#define %s_%s \"%s\"\n", self->prefix, facts[i].name,
          ps_choice_find_code (facts[i].choices, ps_panel_get_int (panel, facts[i].fact))->id);
  if (link.de_active != PS_ACTIVE_UNKNOWN)
    ps_header_define (self, "DE_ACTIVE_HIGH", "", link.de_active == PS_ACTIVE_HIGH);
  if (link.sample_edge != PS_SAMPLE_EDGE_UNKNOWN)
    ps_header_define (self, "SAMPLES_ON_RISING_EDGE", "",
                      link.sample_edge == PS_SAMPLE_EDGE_RISING);
  ps_header_define (self, "SPI_MAX_HZ", "",
                    round (ps_panel_get_limits (panel, PS_FACT_SPI_CLOCK).max * 1e6));
  ps_header_define (self, "WRITE_CYCLE_MIN_NS", "",
                    ceil (ps_panel_get_limits (panel, PS_FACT_WRITE_CYCLE).min));
  if (ps_panel_has (panel, PS_FACT_DSI_MODE))
    {
      ps_exporter_comment (self->exporter, 0, "The bits of Linux's mode_flags");
      ps_exporter_print (self->exporter, "#define %s_DSI_FLAGS 0x%x\n", self->prefix,
                         (guint) ps_panel_get_dsi_flags (panel));
    }
}

/* Rounds inwards, so that a wait within the macros is within the limits. */
static void
ps_header_define_times (const PsHeader *self, const char *name, double planned_ms,
                        PsLimits limits_ms)
{
  ps_header_define (self, name, "_US", round (planned_ms * 1000));
  ps_header_define (self, name, "_MIN_US", ceil (limits_ms.min * 1000 - 1e-6));
  ps_header_define (self, name, "_MAX_US", floor (limits_ms.max * 1000 + 1e-6));
}

static void
ps_header_write_delays (const PsHeader *self)
{
  static const struct
  {
    PsWait wait;
    const char *name;
  } waits[] = {
    { PS_WAIT_VDD_RISE, "VDD_RISE" },
    { PS_WAIT_VDD_TO_HPD, "VDD_TO_HPD" },
    { PS_WAIT_VDD_TO_VIDEO, "VDD_TO_VIDEO" },
    { PS_WAIT_VIDEO_TO_LIGHT, "VIDEO_TO_BACKLIGHT" },
    { PS_WAIT_VLED_TO_PWM, "VLED_TO_PWM" },
    { PS_WAIT_PWM_TO_ENABLE, "PWM_TO_BACKLIGHT" },
    { PS_WAIT_DISABLE_TO_PWM, "BACKLIGHT_OFF_TO_PWM_OFF" },
    { PS_WAIT_PWM_TO_VLED, "PWM_OFF_TO_VLED_OFF" },
    { PS_WAIT_DARK_TO_VIDEO, "BACKLIGHT_OFF_TO_VIDEO_OFF" },
    { PS_WAIT_VIDEO_TO_VDD, "VIDEO_OFF_TO_VDD_OFF" },
    { PS_WAIT_VDD_FALL, "VDD_FALL" },
    { PS_WAIT_VDD_OFF, "VDD_OFF" },
  };
  PsExporter *exporter = self->exporter;

  ps_exporter_comment (
      exporter, 0,
      "The power sequence: for each wait the planned value and the limits, in microseconds. A ramp "
      "runs between 10 %% and 90 %%, and the waits lie between the ramps.");
  for (guint i = 0; i < G_N_ELEMENTS (waits); i++)
    {
      PsDelay delay = ps_exporter_get_delay (exporter, waits[i].wait);
      g_autofree char *description = ps_delay_describe (&delay);

      if (isnan (delay.planned_ms))
        continue;
      ps_exporter_print (exporter, "\n");
      ps_exporter_comment (exporter, 0, "%s", description);
      ps_header_define_times (self, waits[i].name, delay.planned_ms, delay.bounds_ms);
      g_ptr_array_add (exporter->enforced, (gpointer) delay.interval);
    }
}

/* The intervals that have no common name go by the datasheet's. */
static void
ps_header_write_intervals (const PsHeader *self, const PsSequence *sequence, GHashTable *used)
{
  PsExporter *exporter = self->exporter;

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      g_autofree char *words = g_strconcat (sequence->id, " ", interval->name, NULL);
      g_autofree char *lower = ps_escape_identifier (words, '_');
      g_autofree char *description = ps_interval_describe_plainly (sequence, interval);
      char *name = g_ascii_strup (lower, -1);

      if (g_ptr_array_find (exporter->enforced, interval, NULL))
        {
          g_free (name);
          continue;
        }
      while (g_hash_table_contains (used, name) || g_str_has_suffix (name, "_MIN")
             || g_str_has_suffix (name, "_MAX"))
        {
          g_autofree char *taken = name;

          name = g_strdup_printf ("%s_%u", taken, i + 1);
        }
      g_hash_table_add (used, name);

      ps_exporter_print (exporter, "\n");
      ps_exporter_comment (exporter, 0, "%s%s", description,
                           interval->owner == PS_OWNER_PANEL ? "; the panel's own time" : "");
      ps_header_define_times (self, name, interval->value_ms,
                              ps_sequence_get_limits (sequence, interval));
    }
}

static void
ps_header_write_edid (const PsHeader *self, const char *symbol)
{
  PsExporter *exporter = self->exporter;
  const PsEdid *edid = ps_panel_get_edid (exporter->panel);

  if (edid == NULL)
    {
      if (ps_interface_has_lanes (ps_panel_get_interface (exporter->panel)))
        ps_exporter_comment (exporter, 0,
                             "The profile has no EDID. \"panelsmith-cli generate\" builds one.");
      return;
    }

  gsize size = ps_edid_get_size (edid);

  ps_header_define (self, "EDID_SIZE", "", (double) size);
  ps_exporter_print (
      exporter,
      "#ifdef __GNUC__\n__attribute__((unused))\n#endif\nstatic const uint8_t %s_edid[%u] = {",
      symbol, (guint) size);
  for (gsize i = 0; i < size; i++)
    ps_exporter_print (exporter, "%s0x%02x,", i % BYTES_PER_LINE == 0 ? "\n\t" : " ",
                       ps_edid_get_data (edid)[i]);
  ps_exporter_print (exporter, "\n};\n");
}

gboolean
ps_export_write_header (PsExporter *exporter, GError **error)
{
  g_autofree char *symbol = ps_escape_identifier (exporter->name, '_');
  g_autofree char *prefix = g_ascii_strup (symbol, -1);
  g_autofree char *name = ps_escape_c_string (exporter->name);
  g_autoptr (GHashTable) used = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  const PsSequences *sequences = ps_panel_get_sequences (exporter->panel);
  PsHeader self = { exporter, prefix };
  PsMode mode = { 0 };
  PsMemoryWindow window = { 0 };
  gboolean addressed =
      ps_interface_is_addressed (ps_panel_get_interface (exporter->panel))
      || (!ps_panel_has_raster (exporter->panel) && !ps_exporter_get_mode (exporter, &mode, NULL));

  if (addressed ? !ps_exporter_get_window (exporter, &window, error)
                : !ps_exporter_get_mode (exporter, &mode, error))
    return FALSE;

  ps_exporter_begin (exporter, "timing, power sequence and EDID. What is not known has no macro");
  ps_exporter_print (
      exporter,
      "#ifndef %s_PANEL_H\n#define %s_PANEL_H\n\n#include <stdint.h>\n\n#define %s_NAME %s\n",
      prefix, prefix, prefix, name);
  ps_header_write_facts (&self);
  ps_header_write_bus (&self);
  ps_exporter_print (exporter, "\n");
  if (addressed)
    ps_header_write_window (&self, &window);
  else
    ps_header_write_mode (&self, &mode);
  ps_exporter_print (exporter, "\n");

  if (exporter->sequence == NULL)
    ps_exporter_comment (exporter, 0, "No power sequence is known.");
  else
    ps_header_write_delays (&self);
  for (guint i = 0; i < sequences->len; i++)
    ps_header_write_intervals (&self, sequences->pdata[i], used);

  ps_exporter_print (exporter, "\n");
  if ((exporter->sequence != NULL || ps_panel_has_commands (exporter->panel))
      && !ps_header_write_steps (exporter, symbol, prefix, error))
    return FALSE;
  ps_exporter_print (exporter, "\n");
  ps_header_write_edid (&self, symbol);
  ps_exporter_print (exporter, "\n#endif\n");
  return TRUE;
}
