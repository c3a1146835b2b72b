/* Reads any input as a capture and measures it. An input that starts with "[" is packed as the
 * members of a sigrok session first, since a fuzzer rarely gets past an archive's checksums. */
#include "capture/measure/ps-measure.h"
#include "capture/ps-test-zip.h"
#include "capture/read/ps-capture-file.h"
#include "draw/capture/ps-plot.h"
#include "sequence/ps-sequence-template.h"
#include "support/ps-fuzz.h"

#include <math.h>
#include <string.h>

static void
ps_fuzz_measure (PsCapture *capture, PsTemplate which)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_from_template (which);
  g_autoptr (PsChannelMap) map = ps_channel_map_new ();

  for (guint i = 0; i < sequence->signals->len; i++)
    ps_channel_map_set (
        map, ((const PsSignal *) sequence->signals->pdata[i])->id,
        ((const PsChannel *) capture->channels->pdata[i % capture->channels->len])->name, FALSE);

  g_autoptr (PsMeasurement) measurement = ps_measure (sequence, capture, map);

  ps_measurement_check_rail (measurement, sequence, PS_SIGNAL_VDD, (PsLimits){ 3, 3.3, 3.6 });
  ps_measurement_check_line (measurement, sequence, PS_SIGNAL_PWM, (PsLimits){ 2, NAN, 3.6 },
                             (PsLimits){ 0, NAN, 0.8 });
  for (guint i = 0; i < measurement->intervals->len; i++)
    {
      const PsCycleReading *worst =
          &((const PsMeasuredInterval *) measurement->intervals->pdata[i])->worst;

      g_assert (worst->status == PS_STATUS_UNMEASURED || worst->low_ms <= worst->high_ms);
    }

  PsPlotView view = { 0 };

  ps_plot_view_show_cycle (&view, measurement, ps_plot_choose_cycle (measurement));
  g_assert (view.start_ms < view.end_ms);
  ps_plot_free (ps_plot_new (&(PsPlotSource){ sequence, map, measurement },
                             &(PsPlotFrame){ PS_PLOT_MIN_WIDTH, PS_PLOT_MIN_HEIGHT }, &view));
}

static GBytes *
ps_fuzz_make_session (const uint8_t *data, size_t size)
{
  gsize text_size = strnlen ((const char *) data, size);
  gsize half = (size - text_size) / 8 * 4;

  return ps_test_zip ((PsTestMember[]){ { "metadata", data, text_size },
                                        { "logic-1-1", data + text_size, half },
                                        { "analog-1-9-1", data + size - half, half },
                                        { 0 } });
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes =
      size > 0 && data[0] == '[' ? ps_fuzz_make_session (data, size) : g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsCapture) capture = ps_capture_read_bytes (bytes, &error);

  if (capture == NULL)
    {
      g_assert (g_utf8_validate (error->message, -1, NULL));
      return 0;
    }
  g_free (ps_capture_describe (capture));
  ps_fuzz_measure (capture, size % 4 == 0 ? PS_TEMPLATE_HOT_PLUG : PS_TEMPLATE_EDP);
  return 0;
}
