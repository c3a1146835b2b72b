#include "edid/ps-edid-fields.h"
#include "panel/ps-test-panel.h"

#include <string.h>

#define XW01 "b116xw01-v0"
#define XAN03 "b116xan03-v1"
#define XAN06 "b116xan06.1"
#define B125 "b125xw01-v0"
#define M195 "m195rtn01.1"
#define NOTE PS_SEVERITY_NOTE
#define WARNING PS_SEVERITY_WARNING
#define ERROR PS_SEVERITY_ERROR

typedef struct
{
  const char *panel;
  const char *id;
  PsSeverity severity;
  const char *numbers; /* a part of the message */
  const char *edits;
} Case;

/* All that the datasheets get wrong, each with the edits that settle it. */
static const Case conflicts[] = {
  { M195, "power", WARNING, "5 V × 900 mA is 4.5 W, but the maximum power is given as 4.2 W",
    "supply.power_w.max=4.5" },
  { M195, "power", WARNING, "75 Hz: 5 V × 1000 mA is 5 W", "supply.fast_power_w.max=5" },
  { M195, "inrush-rise", WARNING, "470 µs, but T1 allows 0.5–10 ms",
    "supply.inrush_test_rise_us=500" },
  { M195, "led-spread", WARNING, "2 V, but 9 × 0.2 V is 1.8 V", "led.string_spread_v.max=1.8" },
  { M195, "led-test-current", WARNING, "65 mA", "optics.test_led_current_ma=60" },
  { M195, "pixel-shape", NOTE, "3.3 %", "mechanical.v_pitch_mm=0.2712" },
  { M195, "diagonal", NOTE, "494.11 mm", "mechanical.diagonal_mm=494.1" },
  { M195, "maxima", NOTE, "273.387 MHz", "timing.pixel_clock_khz.max=274000" },
  { M195, "format-inferred", NOTE, "VESA", "interface.lvds_mapping.origin=stated" },
  { XW01, "power", WARNING, "450 mA is 1.485 W", "supply.current_ma.max=267" },
  { XAN03, "power", WARNING, "3.3 V × 300 mA is 0.99 W", "supply.power_test_voltage_v=3" },
  { XAN03, "depth", WARNING, "24 bits a pixel", "color.depth_bits=8" },
  { XAN03, "edid-depth", WARNING, "8 bits", "color.depth_bits=8" },
  { XAN03, "led-voltage", WARNING, "33 V, but a string’s is 30 V", "led.array_voltage_v.typ=30" },
  { XAN03, "unit-interval", WARNING, "12.5 ns, means 80 Mbit/s", "dphy.unit_interval_ns.max=5" },
  { XAN03, "maxima", NOTE, "80.528 MHz", "timing.pixel_clock_khz.max=80530" },
  { XAN03, "pin-corrected", NOTE, "Pin 15", "connector1.pin15.origin=stated" },
  { B125, "typical-rate", WARNING, "55.49 Hz and not 60 Hz. Those totals need 77.86 MHz",
    "timing.pixel_clock_khz.typ=77860" },
  { B125, "timing-sum", WARNING, "1396, but 1366 active and 40 blanking make 1406",
    "timing.h_blanking.min=30" },
  { B125, "power", WARNING, "0.769 W", "supply.power_test_voltage_v=" },
  { B125, "maxima", NOTE, "125.645 MHz", "timing.pixel_clock_khz.max=" },
  { B125, "pin-corrected", NOTE, "Pin 18", "connector1.pin18.printed=" },
  { XAN06, "edid-column", WARNING, "minimum timing (69.3 MHz, 1456 × 793)",
    "base.descriptor1.pixel_clock_khz=69500" },
  { XAN06, "edid-color", WARNING, "Green y -0.017, Blue y +0.026", "color.blue_y.typ=0.133" },
  { XAN06, "power", WARNING, "3 V × 114 mA is 0.342 W", "supply.current_ma.max=167" },
  { XAN06, "led-test-current", WARNING, "25 mA", "led.lifetime_current_ma=25" },
  { XAN06, "diagonal", NOTE, "293.83 mm", "mechanical.diagonal_mm=293.83" },
  { XAN06, "edp-rate", WARNING, "1373.4 Mbit/s, which is 106 % of RBR", "interface.edp_rate=hbr" },
  { XAN06, "edp-rate", WARNING, "1413 Mbit/s, which is 109 % of RBR", "interface.lanes=2" },
};

/* Users' mistakes, each with the edits that make it. */
static const Case mistakes[] = {
  { XAN06, "mode-clock", ERROR, "is 90 MHz, above the panel’s maximum of 78.5 MHz",
    "base.descriptor1.pixel_clock_khz=90000" },
  { XAN06, "mode-clock", ERROR, "below the panel’s minimum of 69.3 MHz",
    "mode.pixel_clock_khz=69299" },
  { XAN06, "mode-frame-total", ERROR, "1308333", "mode.h_back_porch=204" },
  { XAN06, "edp-rate", ERROR, "106 % of RBR", "interface.edp_rate=rbr mode.pixel_clock_khz=76300" },
  { XAN06, "edp-spread", WARNING, "99.9 %", "interface.edp_rate=rbr mode.pixel_clock_khz=71900" },
  { XAN06, "edid-not-chosen", WARNING, "70 MHz", "mode.pixel_clock_khz=70000" },
  { XAN06, "mode-unstated", WARNING, "67.56 Hz", "mode.pixel_clock_khz=78000" },
  { XAN06, "pwm-frequency", ERROR, "20000 Hz", "backlight.chosen_pwm_hz=20kHz" },
  { XAN06, "pwm-duty", ERROR, "5–100 %", "backlight.chosen_min_duty_percent=1" },
  { XAN06, "pwm-sequence", WARNING, "200 Hz", "backlight.chosen_pwm_hz=200" },
  { XAN06, "edid-size", WARNING, "31 cm", "base.width_cm=31" },
  { XAN06, "edid-size", WARNING, "14 mm", "base.descriptor1.height_mm=14" },
  { XAN06, "edid-depth", WARNING, "8 bits", "base.input.bits_per_color=8" },
  { XAN06, "edid-interface", WARNING, "DVI", "base.input.interface=dvi" },
  { XAN06, "edid-color-tolerance", WARNING, "0.558–0.618", "base.chromaticity.red_x=0.64" },
  { XAN06, "edid-identity", NOTE, "0x0001", "base.product_code=1" },
  { XAN06, "lanes", WARNING, "not 3", "interface.lanes=3" },
  { XAN06, "edid-interface", WARNING, "analog", "base.input.digital=false" },
  { XW01, "timing-sum", WARNING, "less than the 1366",
    "timing.h_blanking.min= timing.h_total.min=713" },
  { XW01, "led-power", WARNING, "6 W", "backlight.voltage_v.typ=12 backlight.current_ma.typ=500" },
  { XW01, "mode-size", ERROR, "1366×768", "base.standard.timing1.used=true" },
  { XW01, "mode-h-total", ERROR, "1416 px", "base.descriptor1.h_total=1416" },
  { XW01, "mode-v-total", ERROR, "778 lines", "mode.v_back_porch=1" },
  { XW01, "mode-rate", ERROR, "minimum of 50 Hz", "mode.pixel_clock_khz=48000" },
  { XW01, "mode-rate", WARNING, "49.97", "mode.pixel_clock_khz=59950" },
  { XW01, "total-power", WARNING, "3.86 W", "supply.total_power_w.max=3" },
  { XW01, "rating", WARNING, "5 V", "supply.voltage_v.max=5" },
  { XW01, "limits-order", WARNING, "Voltage", "supply.voltage_v.min=3.4" },
  { XW01, "pin-pairs", WARNING, "Data +", "connector1.pin8.role=data-p" },
  { XW01, "pin-lanes", WARNING, "needs 6", "interface.links=2" },
  { XW01, "pin-unknown", NOTE, "1 pin", "connector1.pin_count=41" },
  { XW01, "lanes", WARNING, "4 lanes, not 3", "interface.lvds_mapping=vesa-24" },
  { XW01, "pitch", WARNING, "273.2 mm", "mechanical.h_pitch_mm=0.2" },
  { XW01, "outline", WARNING, "300 mm", "mechanical.active_width_mm=300" },
  { XW01, "chromaticity", WARNING, "1.233", "color.red_x.typ=0.9" },
  { XAN03, "lane-rate", ERROR, "1696.8 Mbit/s", "interface.lanes=1" },
  { XAN03, "no-mode", WARNING, "120 Hz", "timing.frame_rate_hz.typ=120" },
  { XAN03, "led-current", WARNING, "80 mA", "led.strings=4" },
  { B125, "mode-h-total", ERROR, "minimum of 1406 px",
    "mode.h_front_porch=10 mode.h_sync=10 mode.h_back_porch=14" },
  { M195, "mode-odd", ERROR, "2161", "mode.h_back_porch=481" },
  { M195, "mode-odd", WARNING, "(49, 32, 479)", "mode.h_front_porch=49 mode.h_back_porch=479" },
  { M195, "odd-limit", WARNING, "2161", "timing.h_total.typ=2161" },
  { M195, "mode-line-rate", ERROR, "45.6 kHz", "mode.pixel_clock_khz=90000" },
  { M195, "typical-line-rate", WARNING, "56.02 kHz", "timing.line_rate_khz.typ=60" },
  { M195, "clock-period", WARNING, "16.53 ns", "timing.link_clock_period_ns.typ=15" },
  { M195, "led-power", WARNING, "8.37 W", "led.strings=5" },
  { M195, "pin-strings", WARNING, "4 LED cathodes", "led.strings=5" },
  { M195, "mode-clock", ERROR, "maximum of 153.846 MHz",
    "timing.pixel_clock_khz.max= mode.pixel_clock_khz=154000" },
  { XAN03, "lane-rate", ERROR, "80–1000 Mbit/s",
    "interface.lane_rate_mbps.min= interface.lane_rate_mbps.max= interface.lanes=1" },
  { NULL, "mode-incomplete", WARNING, "not used", "mode.h_sync=8" },
};

static PsFindings *
check (const PsPanel *panel)
{
  PsFindings *findings = ps_findings_new ();

  ps_panel_check (panel, ps_panel_get_edid (panel), findings);
  return findings;
}

static const PsFinding *
find (const PsFindings *findings, const Case *wanted)
{
  g_autofree char *id = g_strconcat ("panel.", wanted->id, NULL);

  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (g_str_equal (finding->id, id) && finding->severity == wanted->severity
          && strstr (finding->message, wanted->numbers) != NULL)
        return finding;
    }
  return NULL;
}

static void
expect (const Case *wanted, const char *edits, gboolean present)
{
  g_autoptr (PsPanel) panel = ps_test_open (wanted->panel, edits);
  g_autoptr (PsFindings) findings = check (panel);
  const PsFinding *finding = find (findings, wanted);

  if ((finding != NULL) != present)
    g_test_fail_printf ("%s “%s” after “%s”", wanted->id, wanted->numbers, edits);
  if (finding == NULL || finding->fix_path == NULL)
    return;

  g_autofree char *fix = g_strconcat (finding->fix_path, "=", finding->fix_value, NULL);

  ps_test_edit (panel, fix);

  g_autoptr (PsFindings) after = check (panel);

  g_assert_null (find (after, wanted));
}

static void
test_conflicts (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (conflicts); i++)
    {
      expect (&conflicts[i], "", TRUE);
      expect (&conflicts[i], conflicts[i].edits, FALSE);
    }
}

static void
test_nothing_else (void)
{
  for (const char *const *id = ps_test_builtin_ids; *id != NULL; id++)
    {
      g_autoptr (PsPanel) panel = ps_test_open (*id, "");
      g_autoptr (PsFindings) findings = check (panel);
      guint unexplained = 0;

      g_assert_cmpuint (ps_findings_count (findings, ERROR), ==, 0);
      for (guint i = 0; i < findings->len; i++)
        unexplained += g_str_has_prefix (((PsFinding *) findings->pdata[i])->id, "panel.");
      for (guint i = 0; i < G_N_ELEMENTS (conflicts); i++)
        unexplained -= g_str_equal (conflicts[i].panel, *id);
      g_assert_cmpuint (unexplained, ==, 0);
    }
}

static void
test_mistakes (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (mistakes); i++)
    expect (&mistakes[i], mistakes[i].edits, TRUE);
}

static void
test_sequences_are_included (void)
{
  g_autoptr (PsPanel) panel = ps_test_open (XAN06, "sequence.power.t12.value_ms=100");
  g_autoptr (PsFindings) findings = check (panel);

  g_assert_cmpuint (ps_findings_count (findings, ERROR), ==, 1);
}

static void
test_edid_without_a_mode (void)
{
  static const guint8 dummy_descriptor[18] = { [3] = 0x10 };
  g_autoptr (PsPanel) panel = ps_test_open (XAN06, "");

  g_assert_true (ps_edid_set_bytes (ps_panel_get_edid (panel), 0x36, dummy_descriptor,
                                    sizeof dummy_descriptor, NULL));

  g_autoptr (PsFindings) findings = check (panel);

  g_assert_nonnull (find (findings, &(Case){ XAN06, "edid-no-mode", ERROR, "no detailed" }));
}

void
ps_test_add_checks (void)
{
  g_test_add_func ("/checks/datasheet-conflicts", test_conflicts);
  g_test_add_func ("/checks/nothing-else", test_nothing_else);
  g_test_add_func ("/checks/mistakes", test_mistakes);
  g_test_add_func ("/checks/edid-without-a-mode", test_edid_without_a_mode);
  g_test_add_func ("/checks/sequences", test_sequences_are_included);
}
