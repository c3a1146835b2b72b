#include "capture/ps-test-capture.h"

#include <string.h>

PsSequence *
ps_test_make_sequence (void)
{
  static const struct
  {
    const char *name;
    const char *from;
    const char *to;
    double min_ms;
    double max_ms;
    double value_ms;
  } intervals[] = {
    { "rise", PS_EDGE_VDD_RISE_START, PS_EDGE_VDD_RISE_END, 0.5, 10, 2 },
    { "to video", PS_EDGE_VDD_RISE_END, PS_EDGE_VIDEO_ON, 0, 50, 20 },
    { "to light", PS_EDGE_VIDEO_ON, PS_EDGE_BACKLIGHT_ON, 200, NAN, 250 },
    { "lit", PS_EDGE_BACKLIGHT_ON, PS_EDGE_BACKLIGHT_OFF, NAN, NAN, 300 },
    { "to dark", PS_EDGE_BACKLIGHT_OFF, PS_EDGE_VIDEO_OFF, 100, NAN, 150 },
    { "to fall", PS_EDGE_VIDEO_OFF, PS_EDGE_VDD_FALL_START, 0, 50, 20 },
    { "fall", PS_EDGE_VDD_FALL_START, PS_EDGE_VDD_FALL_END, NAN, 10, 5 },
    { "off", PS_EDGE_VDD_FALL_END, PS_EDGE_VDD_RESTART, 400, NAN, 500 },
    { "pwm lead", PS_EDGE_PWM_ON, PS_EDGE_BACKLIGHT_ON, 10, NAN, 20 },
    { "pwm lag", PS_EDGE_BACKLIGHT_OFF, PS_EDGE_PWM_OFF, 10, NAN, 20 },
  };
  static const char *const ids[] = { PS_SIGNAL_VIDEO, PS_SIGNAL_BACKLIGHT, PS_SIGNAL_PWM };
  static const PsSignalKind kinds[] = { PS_SIGNAL_KIND_DATA, PS_SIGNAL_KIND_LOGIC,
                                        PS_SIGNAL_KIND_PWM };
  PsSequence *sequence = ps_sequence_new ("power", "Power");
  PsSignal *vdd = ps_sequence_append_signal (sequence, PS_SIGNAL_VDD, "VDD", PS_SIGNAL_KIND_SUPPLY);

  ps_signal_append_edge (vdd, "rise_start", PS_EDGE_KIND_RISE_START);
  ps_signal_append_edge (vdd, "rise_end", PS_EDGE_KIND_RISE_END);
  ps_signal_append_edge (vdd, "fall_start", PS_EDGE_KIND_FALL_START);
  ps_signal_append_edge (vdd, "fall_end", PS_EDGE_KIND_FALL_END);
  ps_signal_append_edge (vdd, "restart", PS_EDGE_KIND_RESTART);
  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      PsSignal *signal = ps_sequence_append_signal (sequence, ids[i], ids[i], kinds[i]);

      ps_signal_append_edge (signal, "on", PS_EDGE_KIND_ON);
      ps_signal_append_edge (signal, "off", PS_EDGE_KIND_OFF);
    }
  for (guint i = 0; i < G_N_ELEMENTS (intervals); i++)
    {
      PsInterval *interval = ps_sequence_append_interval (sequence, intervals[i].name,
                                                          intervals[i].from, intervals[i].to);

      interval->required_ms = (PsLimits){ intervals[i].min_ms, NAN, intervals[i].max_ms };
      interval->chosen_ms = intervals[i].value_ms;
    }
  ps_sequence_update (sequence);
  return sequence;
}

PsCapture *
ps_test_read (const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  PsCapture *capture = ps_capture_read_bytes (bytes, &error);

  g_assert_no_error (error);
  return capture;
}

char *
ps_test_join_names (const PsCapture *capture)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < capture->channels->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? "|" : "",
                            ((const PsChannel *) capture->channels->pdata[i])->name);
  return g_string_free (names, FALSE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ps_test_add_readers ();
  ps_test_add_sessions ();
  ps_test_add_mapping ();
  ps_test_add_measuring ();
  ps_test_add_signals ();
  ps_test_add_store ();
  ps_test_add_soaks ();
  ps_test_add_voltages ();
  return g_test_run ();
}
