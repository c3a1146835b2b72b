/* A measurement's result comes through the main loop, so a test that does not run that loop
 * decides what happens first, however fast the thread is. */
#include "app/capture/ps-capture-state.h"

#include "document/ps-content-file.h"

#include <glib/gstdio.h>
#include <math.h>

/* Enough for a measurement to go to a thread. */
#define ROWS 70000

static void
opened_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_assert_true (ps_capture_state_open_finish (result, NULL));
}

/* Work under way holds a reference to the state. */
static void
wait_until_idle (PsCaptureState *state)
{
  while (g_atomic_int_get (&G_OBJECT (state)->ref_count) > 1)
    if (!g_main_context_iteration (NULL, FALSE))
      g_thread_yield ();
}

static void
open_capture (PsCaptureState *state)
{
  g_autofree char *path = NULL;
  g_autoptr (GString) text = g_string_new ("Time [us],LCD_VCC,LVDS_CLK,BL_EN\n");

  for (guint n = 0; n < ROWS; n++)
    g_string_append_printf (text, "%u,%d,%d,%d\n", 5 * n, n > 2000, n > 6000, n > 36000);
  g_close (g_file_open_tmp (NULL, &path, NULL), NULL);
  g_assert_true (g_file_set_contents (path, text->str, -1, NULL));
  ps_capture_state_open_async (state, (const char *[]){ path, NULL }, opened_cb, NULL);
  wait_until_idle (state);
  g_unlink (path);
}

static PsStatus
get_t3_status (PsCaptureState *state)
{
  const PsMeasurement *measurement = ps_capture_state_get_measured (state)->source.measurement;

  return ps_measurement_find_interval (measurement, "T3")->worst.status;
}

static void
follow (PsCaptureState *state, PsDocument *document)
{
  ps_capture_state_follow (state,
                           ps_panel_get_sequence (ps_document_get_content (document)->panel));
}

static void
test_cancel_measuring (void)
{
  g_autoptr (PsDocument) document =
      ps_document_new (ps_content_open ("panel:b125xw01-v0", 0, NULL, NULL), FALSE);
  g_autoptr (PsCaptureState) state = ps_capture_state_new (document);

  follow (state, document);
  open_capture (state);
  g_assert_cmpint (get_t3_status (state), ==, PS_STATUS_VIOLATED);

  ps_capture_state_set_probe (state,
                              &(PsProbe){ .channel = (char[]){ "BL_EN" }, .threshold_v = NAN });
  follow (state, document);
  ps_capture_state_cancel (state);
  wait_until_idle (state);
  g_assert_true (ps_capture_state_is_paused (state));
  g_assert_false (ps_capture_state_is_current (state));
  g_assert_cmpint (get_t3_status (state), ==, PS_STATUS_VIOLATED);

  ps_capture_state_resume (state);
  wait_until_idle (state);
  g_assert_true (ps_capture_state_is_current (state));
  g_assert_cmpint (get_t3_status (state), ==, PS_STATUS_UNMEASURED);

  /* The next edit ends the pause too. */
  follow (state, document);
  ps_capture_state_cancel (state);
  g_assert_true (ps_capture_state_is_paused (state));
  follow (state, document);
  g_assert_false (ps_capture_state_is_paused (state));
  wait_until_idle (state);
  g_assert_true (ps_capture_state_is_current (state));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/capture-state/cancel-measuring", test_cancel_measuring);
  return g_test_run ();
}
