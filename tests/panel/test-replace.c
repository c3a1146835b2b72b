#include "panel/ps-test-panel.h"
#include "panel/replace/ps-replace.h"

#include <string.h>

#define XW01 "b116xw01-v0"
#define XAN06 "b116xan06.1"
#define M195 "m195rtn01.1"

static PsReplacement *
compare (const char *original_id, const char *candidate_id, const char *edits)
{
  g_autoptr (PsPanel) original = ps_test_open (original_id, "");
  g_autoptr (PsPanel) candidate = ps_test_open (candidate_id, edits);

  return ps_replacement_check (original, candidate);
}

static gboolean
has_item (const PsReplacement *result, PsAspect aspect, PsVerdict verdict, const char *words)
{
  for (guint i = 0; i < result->items->len; i++)
    {
      const PsReplaceItem *item = result->items->pdata[i];

      if (item->aspect == aspect && item->verdict == verdict
          && strstr (item->message, words) != NULL)
        return TRUE;
    }
  return FALSE;
}

static void
test_builtin_pairs (void)
{
  g_autoptr (PsReplacement) there = compare (XW01, "b116xan03-v1", "");
  g_autoptr (PsReplacement) back = compare ("b116xan03-v1", XW01, "");
  g_autoptr (PsReplacement) larger = compare (XW01, "b125xw01-v0", "");
  g_autoptr (PsReplacement) smaller = compare ("b125xw01-v0", XW01, "");
  g_autoptr (PsReplacement) monitor = compare (XAN06, M195, "");

  g_assert_cmpint (there->verdict, ==, PS_VERDICT_DANGEROUS);
  g_assert_true (has_item (there, PS_ASPECT_PINS, PS_VERDICT_DANGEROUS, "Pin 37"));
  g_assert_true (has_item (there, PS_ASPECT_PINS, PS_VERDICT_DANGEROUS, "Pin 35"));
  g_assert_cmpint (back->verdict, ==, PS_VERDICT_DANGEROUS);
  g_assert_true (has_item (back, PS_ASPECT_PINS, PS_VERDICT_DANGEROUS, "Pin 37"));

  g_assert_cmpint (larger->aspects[PS_ASPECT_INTERFACE], ==, PS_VERDICT_FITS);
  g_assert_cmpint (larger->aspects[PS_ASPECT_PINS], ==, PS_VERDICT_CHANGES);
  g_assert_cmpint (larger->aspects[PS_ASPECT_TIMING], ==, PS_VERDICT_FITS);
  g_assert_cmpint (larger->aspects[PS_ASPECT_SIZE], ==, PS_VERDICT_INCOMPATIBLE);
  g_assert_true (has_item (smaller, PS_ASPECT_SEQUENCE, PS_VERDICT_CHANGES, "≥ 400 ms"));
  g_assert_cmpint (monitor->verdict, ==, PS_VERDICT_DANGEROUS);

  for (const char *const *id = ps_test_builtin_ids; *id != NULL; id++)
    {
      g_autoptr (PsReplacement) same = compare (*id, *id, "");
      g_autoptr (PsReplacement) blank = compare (*id, NULL, "");

      g_assert_cmpint (same->verdict, ==, PS_VERDICT_FITS);
      for (PsAspect aspect = 0; aspect < PS_N_ASPECTS; aspect++)
        g_assert_cmpint (blank->aspects[aspect], ==, PS_VERDICT_UNKNOWN);
    }
}

/* One change to a copy gives one verdict. */
static void
test_single_changes (void)
{
  static const struct
  {
    const char *panel;
    const char *edits;
    PsAspect aspect;
    PsVerdict verdict;
    const char *words;
  } cases[] = {
    { XAN06, "general.model=Twin", PS_ASPECT_SEQUENCE, PS_VERDICT_FITS, "suits" },
    { XW01, "general.model=Twin", PS_ASPECT_PINS, PS_VERDICT_FITS, "Every pin" },
    { XW01, "connector1.pin38.role=ground", PS_ASPECT_PINS, PS_VERDICT_DANGEROUS, "shorted" },
    { XW01, "connector1.pin2.role=pwm", PS_ASPECT_PINS, PS_VERDICT_DANGEROUS, "on a signal" },
    { XW01, "connector1.pin40.role=vdd", PS_ASPECT_PINS, PS_VERDICT_DANGEROUS, "wrong supply" },
    { XW01, "connector1.pin10.role=vled", PS_ASPECT_PINS, PS_VERDICT_DANGEROUS, "tied to ground" },
    { XW01, "connector1.pin8.lane=1", PS_ASPECT_PINS, PS_VERDICT_INCOMPATIBLE, "another order" },
    { XW01, "connector1.pin20.role=reset", PS_ASPECT_PINS, PS_VERDICT_INCOMPATIBLE,
      "nothing drives" },
    { XW01, "connector1.pin2.role=unknown", PS_ASPECT_PINS, PS_VERDICT_UNKNOWN, "Pin 2" },
    { XW01, "connector1.pin_count=30", PS_ASPECT_CONNECTOR, PS_VERDICT_INCOMPATIBLE, "30 pins" },
    { XW01, "supply.voltage_v.max=2.7", PS_ASPECT_VOLTAGES, PS_VERDICT_DANGEROUS, "too much" },
    { XW01, "supply.voltage_v.min=4.5", PS_ASPECT_VOLTAGES, PS_VERDICT_INCOMPATIBLE, "too little" },
    { XW01, "supply.current_ma.max=600", PS_ASPECT_VOLTAGES, PS_VERDICT_CHANGES, "600" },
    { XW01, "backlight.voltage_v.max=12", PS_ASPECT_BACKLIGHT, PS_VERDICT_CHANGES, "12 V" },
    { XW01, "backlight.pwm_frequency_hz.min=500", PS_ASPECT_BACKLIGHT, PS_VERDICT_CHANGES,
      "200 Hz" },
    { XW01, "backlight.type=strings", PS_ASPECT_BACKLIGHT, PS_VERDICT_INCOMPATIBLE, "no driver" },
    { XW01, "mechanical.thickness_mm.max=5", PS_ASPECT_SIZE, PS_VERDICT_CHANGES, "5 mm" },
    { XW01, "timing.h_total.min=1500", PS_ASPECT_TIMING, PS_VERDICT_CHANGES, "1500" },
    { XW01, "interface.links=2", PS_ASPECT_INTERFACE, PS_VERDICT_INCOMPATIBLE, "2 links" },
    { XAN06, "backlight.voltage_v.max=5", PS_ASPECT_BACKLIGHT, PS_VERDICT_DANGEROUS, "too much" },
    { XAN06, "sequence.power.t12.min_ms=1000", PS_ASPECT_SEQUENCE, PS_VERDICT_CHANGES, "600 ms" },
    { XAN06, "sequence.power.t12.min_ms=550", PS_ASPECT_SEQUENCE, PS_VERDICT_CHANGES, "stricter" },
    { XAN06, "sequence.power.t3.max_ms=300", PS_ASPECT_SEQUENCE, PS_VERDICT_CHANGES, "300 ms" },
    { XW01, "connector1.pin8.lane=", PS_ASPECT_PINS, PS_VERDICT_UNKNOWN, "lane number" },
    { XW01, "connector1.pin4.role=vdd", PS_ASPECT_PINS, PS_VERDICT_CHANGES, "one rail" },
    { XW01, "connector1.pin37.role=vled", PS_ASPECT_PINS, PS_VERDICT_DANGEROUS, "comes out" },
    { XW01, "connector1.pin31.role=led-cathode", PS_ASPECT_PINS, PS_VERDICT_DANGEROUS,
      "LED current" },
    { XW01, "connectors.count=2 connector2.pin_count=2", PS_ASPECT_CONNECTOR,
      PS_VERDICT_INCOMPATIBLE, "no cable" },
    { XW01, "timing.h_active=1280", PS_ASPECT_TIMING, PS_VERDICT_CHANGES, "1280×768 in place of" },
    { XAN06, "connector1.pin3.role=vdd", PS_ASPECT_PINS, PS_VERDICT_CHANGES, "fewer pins" },
    { XAN06, "color.depth_bits=8", PS_ASPECT_INTERFACE, PS_VERDICT_CHANGES, "to 8 bit" },
    { M195, "connector2.pitch_mm=1.25", PS_ASPECT_CONNECTOR, PS_VERDICT_INCOMPATIBLE, "1.25 mm" },
    { M195, "led.strings=6", PS_ASPECT_BACKLIGHT, PS_VERDICT_INCOMPATIBLE, "channels" },
    { M195, "timing.v_active=1080", PS_ASPECT_TIMING, PS_VERDICT_INCOMPATIBLE, "1600×1080" },
    { M195, "general.model=Twin", PS_ASPECT_INTERFACE, PS_VERDICT_UNKNOWN, "inferred" },
    { M195, "led.string_current_ma.max=40", PS_ASPECT_BACKLIGHT, PS_VERDICT_DANGEROUS, "too much" },
    { M195, "connector2.pin3.role=led-cathode", PS_ASPECT_PINS, PS_VERDICT_DANGEROUS, "pin 3" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsReplacement) result = compare (cases[i].panel, cases[i].panel, cases[i].edits);

      if (result->verdict != cases[i].verdict
          || !has_item (result, cases[i].aspect, cases[i].verdict, cases[i].words))
        g_test_fail_printf ("%s: %s", cases[i].edits, result->summary);
    }
}

/* Both start as the same panel. */
static void
test_both_changed (void)
{
  static const struct
  {
    const char *original;
    const char *candidate;
    PsVerdict verdict;
    const char *words;
  } cases[] = {
    { "connector1.pin20.role=other-supply", "connector1.pin20.role=other-supply",
      PS_VERDICT_UNKNOWN, "no voltage" },
    { "", "supply.voltage_v.min= supply.voltage_v.typ= supply.voltage_v.max=13.2",
      PS_VERDICT_UNKNOWN, "lower limit" },
    { "", "backlight.pwm_high_v.max=1.98", PS_VERDICT_UNKNOWN, "backlight.pwm_high_v" },
    { "backlight.pwm_high_v.min=2.5", "backlight.pwm_high_v.max=3.6", PS_VERDICT_CHANGES,
      "≤ 3.6 V" },
    { "backlight.pwm_high_v.typ=5", "backlight.pwm_high_v.max=3.6", PS_VERDICT_CHANGES, "5 V" },
    { "", "interface.links=", PS_VERDICT_UNKNOWN, "interface.links" },
    { "", "interface.lvds_falling_edge=false", PS_VERDICT_CHANGES, "falling edge" },
    { "", "timing.de_only=false", PS_VERDICT_CHANGES, "syncs" },
    { "mode.v_back_porch=60",
      "timing.v_total.max= timing.v_blanking.max= timing.frame_rate_hz.typ=", PS_VERDICT_UNKNOWN,
      "timing.v_total.max" },
    { "mode.v_back_porch=20", "timing.v_total.min= timing.v_blanking.min=", PS_VERDICT_UNKNOWN,
      "timing.v_total.min" },
    { "mode.v_back_porch=30", "timing.v_total.min= timing.v_blanking.min=", PS_VERDICT_FITS,
      "inside its limits" },
    { "backlight.pwm_high_v.typ=3.3", "backlight.pwm_high_v.min=2.5 backlight.pwm_high_v.max=3.6",
      PS_VERDICT_FITS, "suits it" },
    { "backlight.pwm_high_v.typ=3.3", "backlight.pwm_high_v.typ=3.3", PS_VERDICT_FITS, "suits it" },
    { "backlight.pwm_high_v.typ=5", "backlight.pwm_high_v.typ=1.8", PS_VERDICT_CHANGES, "1.8 V" },
    { "backlight.pwm_high_v.typ=3.3", "backlight.pwm_high_v.max=3.6", PS_VERDICT_UNKNOWN,
      "lower limit" },
    { "backlight.pwm_high_v.typ=5", "backlight.pwm_high_v.min=1.2", PS_VERDICT_UNKNOWN,
      "upper limit" },
    { "mechanical.mounting=side-brackets", "mechanical.mounting=top-bottom-brackets",
      PS_VERDICT_CHANGES, "top and bottom in place of Brackets left" },
    { "mechanical.hole_h_spacing_mm=271", "mechanical.hole_h_spacing_mm=272", PS_VERDICT_CHANGES,
      "272 mm in place of 271 mm" },
    { "mechanical.connector_offset_mm=99", "mechanical.connector_offset_mm=180", PS_VERDICT_CHANGES,
      "180 mm" },
    { "mechanical.mounting=side-holes mechanical.hole_h_spacing_mm=271",
      "mechanical.mounting=side-holes mechanical.hole_h_spacing_mm=271.2", PS_VERDICT_FITS,
      "lacks them: mechanical.hole_v_spacing_mm, mechanical.connector_offset_mm" },
    { "mechanical.mounting=none mechanical.connector_offset_mm=99",
      "mechanical.mounting=none mechanical.connector_offset_mm=100", PS_VERDICT_FITS,
      "mounting agree" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsPanel) original = ps_test_open (XW01, cases[i].original);
      g_autoptr (PsPanel) candidate = ps_test_open (XW01, cases[i].candidate);
      gboolean said = FALSE;

      ps_test_edit (candidate, "general.model=Twin");

      g_autoptr (PsReplacement) result = ps_replacement_check (original, candidate);

      for (PsAspect aspect = 0; aspect < PS_N_ASPECTS; aspect++)
        said = said || has_item (result, aspect, cases[i].verdict, cases[i].words);
      if (result->verdict != cases[i].verdict || !said)
        g_test_fail_printf ("%s: %s", cases[i].candidate, result->summary);
    }
}

void
ps_test_add_replace (void)
{
  g_test_add_func ("/replace/builtin-pairs", test_builtin_pairs);
  g_test_add_func ("/replace/single-changes", test_single_changes);
  g_test_add_func ("/replace/both-changed", test_both_changed);
}
