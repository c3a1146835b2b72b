/* What the command line does not reach: a converter that hangs, and corrections. */
#include "core/ps-error.h"
#include "datasheet/pages/ps-tool.h"
#include "datasheet/ps-datasheet.h"

#include <string.h>

static GBytes *
wrap (const char *text)
{
  return g_bytes_new_static (text, strlen (text));
}

static void
extract_with (const char *script, guint timeout_ms, GCancellable *cancellable, GError **error)
{
  const char *const argv[] = { "sh", "-c", script, NULL };

  g_assert_null (ps_tool_run (&(PsToolCall){ argv, NULL, 1000, timeout_ms }, cancellable, error));
}

static void
test_converter_is_stopped (void)
{
  static const char hangs[] = "exec sleep 3600\n";
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  extract_with (hangs, 50, NULL, &error);
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT);
  g_clear_error (&error);

  extract_with ("printf %2000s x\nexec sleep 3600\n", G_MAXINT, NULL, &error);
  g_assert_error (error, PS_ERROR, PS_ERROR_TOO_LARGE);
  g_clear_error (&error);

  g_cancellable_cancel (cancellable);
  extract_with (hangs, G_MAXINT, cancellable, &error);
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_correction (void)
{
  g_autoptr (GBytes) text = wrap ("Item\tMin\tTyp\tMax\tUnit\nSupply voltage\t3.0\t33\t3.6\tV\n");
  g_autoptr (PsReview) datasheet = ps_datasheet_read (text, NULL, NULL);
  const PsReading *reading = datasheet->readings->pdata[0];
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (reading->trust, ==, PS_TRUST_LEFT_EMPTY);
  g_assert_cmpstr (reading->parts[1].printed, ==, "33");
  g_assert_false (ps_review_correct (datasheet, reading, 1, "three", &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_REFUSED);
  g_assert_true (ps_review_correct (datasheet, reading, 1, "3300 mV", NULL));

  g_autoptr (PsPanel) panel = ps_review_dup_panel (datasheet);

  g_assert_cmpfloat_with_epsilon (ps_panel_get_number (panel, PS_FACT_VDD), 3.3, 1e-9);
  g_assert_cmpint (ps_panel_get_provenance (panel, PS_FACT_VDD)->origin, ==, PS_ORIGIN_STATED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/datasheet/converter-is-stopped", test_converter_is_stopped);
  g_test_add_func ("/datasheet/correction", test_correction);
  return g_test_run ();
}
