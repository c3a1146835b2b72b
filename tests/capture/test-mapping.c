#include "capture/ps-test-capture.h"

#include "sequence/ps-sequence-template.h"

static char *
ps_test_map (const char *names, const char *text)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_from_template (PS_TEMPLATE_EDP);
  g_autoptr (PsCapture) capture = ps_capture_new ();
  g_auto (GStrv) each = g_strsplit (names, "|", -1);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; each[i] != NULL; i++)
    ps_channel_add (ps_capture_add_channel (capture, each[i], NULL), 0,
                    g_str_has_suffix (each[i], "analog") ? 3.3F : 1);
  g_assert_true (ps_capture_finish (capture, NULL));

  g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, capture, text, &error);

  return map != NULL ? ps_channel_map_format (map, sequence) : g_strdup (error->message);
}

static void
test_maps (void)
{
  static const char *const cases[][3] = {
    { "LCD_VCC|EDP_HPD|AUX_P|AUX_N|ML0P|BL_EN|BL_PWM|LED_PWR", NULL,
      "vdd=LCD_VCC,hpd=EDP_HPD,aux=AUX_P,video=ML0P,backlight_enable=BL_EN,pwm=BL_PWM,vled=LED_"
      "PWR" },
    { "VDD (V)|LVDS clk|enable|VLED", NULL,
      "vdd=VDD (V),video=LVDS clk,backlight_enable=enable,vled=VLED" },
    { "VDD|VDD analog", NULL, "vdd=VDD analog" },
    { "CH1|CH2|D0|SCL|DDC_CLK", NULL, "" },
    /* Each of these would be measured wrongly. */
    { "LCD_VDD_EN|VLED_EN|BL_EN_N", NULL, "" },
    { "VDD_LCD_EN|VCC_LED_EN", NULL, "" },
    { "LCD_VDD_PG|BL_FAULT", NULL, "" },
    { "PWM#|BL_ON/OFF", NULL, "backlight_enable=BL_ON/OFF" },
    { "PWR_BL", NULL, "" },
    { "I_VDD|VLED current", NULL, "" },
    { "BL_EN_N (V)|/PWM|HPD_L", NULL, "" },
    { "VCC_LED|L_BKLT_EN", NULL, "backlight_enable=L_BKLT_EN,vled=VCC_LED" },
    { "VDD_BL|VDD_LCD|BL_EN_3V3", NULL, "vdd=VDD_LCD,backlight_enable=BL_EN_3V3,vled=VDD_BL" },
    { "PWM0|PWM1", NULL, "" },
    { "CH1|CH 2|PWM", " VDD = ch1 , backlight_enable=!CH2,",
      "vdd=CH1,backlight_enable=!CH 2,pwm=PWM" },
    { "VDD|PWM", "vled=VDD,pwm=", "pwm=,vled=VDD" },
    { "a,b|GPIO", "vdd=a,b,video.on=GPIO", "vdd=a,b,video.on=GPIO" },
    { "CH1", "vdd=CH9", "*no channel “CH9”*CH1" },
    { "CH1", "vcc=CH1", "*no signal “vcc”*vdd, hpd*" },
    { "CH1", "display=CH1", "*no signal “display”*" },
    { "CH1", "CH1", "*SIGNAL=CHANNEL*" },
    { "CH1", "vdd=CH1,vdd=CH1", "*given twice*" },
    { "ab|AB", "vdd=Ab", "*could be*" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *result = ps_test_map (cases[i][0], cases[i][1]);

      if (!g_pattern_match_simple (cases[i][2], result))
        g_assert_cmpstr (result, ==, cases[i][2]);
    }
}

static void
test_current_is_no_rail (void)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_from_template (PS_TEMPLATE_LVDS);
  g_autoptr (PsCapture) capture =
      ps_test_read ("Time [s],VDD (mA),VDD (V),VLED [A],LVDS (A)\n0,0,0,0,0\n0.5,250,3.3,0.2,1\n");
  g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, capture, NULL, NULL);
  g_autofree char *text = ps_channel_map_format (map, sequence);

  g_assert_cmpstr (text, ==, "vdd=VDD (V),video=LVDS (A)");
}

void
ps_test_add_mapping (void)
{
  g_test_add_func ("/map/guess-and-parse", test_maps);
  g_test_add_func ("/map/current-is-no-rail", test_current_is_no_rail);
}
