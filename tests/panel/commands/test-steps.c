#include "panel/commands/ps-command-edit.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-step-meaning.h"
#include "panel/commands/ps-step-text.h"
#include "panel/commands/ps-steps-diff.h"
#include "panel/ps-panel-template.h"

#include <string.h>

#define WAKE "11; wait 120; 29"

static PsSteps *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  PsSteps *steps = ps_steps_parse (text, &error);

  g_assert_no_error (error);
  return steps;
}

static void
test_text (void)
{
  static const char *const cases[][2] = {
    { "0xb9, 0xF1,1", "B9 F1 01" },
    { "３Ａ\u00a055，0", "3A 55 00" },
    { "wait 20 µs", "wait 0.02 ms" },
    { "1100", "1100" },
    { "3a00 55", "3A00 55" },
    { "generic b0 04", "generic B0 04" },
    { "generic", "generic" },
    { "type 15 36 00", "36 00" },
    { "type 05 11 00", "type 05 11 00" },
    { "type 07 01 00", "type 07 01 00" },
    { "read 04 bytes 3", "read 04 bytes 3" },
    { "read generic DA", "read generic DA" },
    { "WAIT 1.5s", "wait 1500 ms" },
    { "wait 20 us", "wait 0.02 ms" },
    { "wait 1 frames", "wait 1 frame" },
    { "pin reset LOW # 复位; Now", "pin reset low  # 复位; Now" },
    { "video off", "video off" },
    { "120" },
    { "11 0102" },
    { "hello" },
    { "type" },
    { "type 40 00" },
    { "wait" },
    { "wait -1" },
    { "wait 61 s" },
    { "pin reset" },
    { "pin re-set high" },
    { "video" },
    { "read 04 bytes" },
    { "read" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (PsStep) step = ps_step_parse (cases[i][0], &error);
      g_autofree char *text = step != NULL ? ps_step_format_with_note (step) : NULL;

      g_assert_cmpstr (text, ==, cases[i][1]);
      g_assert_true ((error != NULL) == (step == NULL));
      if (step == NULL)
        continue;

      g_autoptr (PsPanel) panel = ps_panel_new ();

      g_assert_true (ps_panel_set (panel, "commands.off", text, NULL));

      g_autofree char *file = ps_panel_write (panel);
      g_autoptr (PsPanel) back = ps_panel_read (file, NULL);
      g_autofree char *got = ps_panel_get (back, "commands.off.1", NULL);

      g_assert_cmpstr (got, ==, text);
      g_assert_true (ps_step_equal (step, ps_panel_get_steps (back, PS_STEPS_OFF)->pdata[0]));
    }

  g_autoptr (GError) error = NULL;

  g_assert_null (ps_steps_parse ("# title\r\n11; 29\r\n\r\nxx", &error));
  g_assert_true (g_str_has_prefix (error->message, "Line 4: “xx”"));
}

/* Each case gives what its last step means. */
static void
test_meanings (void)
{
  static const char *const cases[][2] = {
    { "11", "Sleep out" },
    { "11 00", "Sleep out" },
    { "1100", "Sleep out" },
    { "0011" },
    { "11 03" },
    { "36 00 00" },
    { "36 68", "Address mode: BGR order, columns right to left, rows and columns exchanged" },
    { "3A 55", "Pixel format: 16 bits per pixel" },
    { "3A 60", "Pixel format: 18 bits per pixel for video" },
    { "3A 75", "Pixel format: 24 bits per pixel for video, 16 for memory writes" },
    { "2A 00 23 00 CC", "Columns: 35 to 204, 170 in all" },
    { "2B 00 00 01 3F", "Rows: 0 to 319, 320 in all" },
    { "51 0F FF", "Brightness: 4095, or 65295 if the low byte comes first" },
    { "read 0A", "Read the power mode" },
    { "type 07 01 00", "Compression mode" },
    { "FF 98 81 03", "Select page 03 (ILI9881)" },
    { "FF 98 81 03; 11 00" },
    { "FF 98 81 03; 11" },
    { "FF 98 81 03; FF 98 81 00; 11 00", "Sleep out" },
    { "FF 98 81 03; pin reset low; pin reset high; 11", "Sleep out" },
    { "FF 77 01 00 00 11; 11 00" },
    { "FF 77 01 00 00 11; 11", "Sleep out" },
    { "E0 00; E0 02; 29 00" },
    { "E0 02; 29 00", "Display on" },
    { "FF 20; FF 10; 29 00", "Display on" },
    { "FF 30; FF 52; FF 01; 36 08" },
    { "FF 30; FF 52; FF 01; FF 30; FF 52; FF 00; 29", "Display on" },
    { "BD 00; BD 01; 36 00", "Address mode: RGB order" },
    { "0F 1F; 10 1F; 11 00" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsSteps) steps = parse (cases[i][0]);
      g_autoptr (GArray) meanings = ps_steps_list_meanings (steps);
      g_autofree char *text = ps_step_explain (
          steps->pdata[steps->len - 1], &g_array_index (meanings, PsMeaning, steps->len - 1));

      g_test_message ("%s", cases[i][0]);
      g_assert_cmpstr (text, ==, cases[i][1]);
    }
}

static void
test_diff (void)
{
  static const char *const cases[][3] = {
    { "11; wait 100; wait 20 # x", "type 05 11; wait 120", "" },
    { "B1 01 02 03; B2 00", "B1 01 05 03; B2 00", "value Register B1, Parameter 2 differs;" },
    { "B1 01", "B1 01 02", "value Register B1, Bytes sent: 2 against 3;" },
    { "B1 01", "generic B1 01", "packet-type Register B1;" },
    { "11; wait 120; 29", "wait 5; 11; wait 2 frames; 29", "wait The start;wait Sleep out (11);" },
    { "B1 01; B2 02; B3 03; 29", "29; B1 01; B2 02; B3 03", "order Display on (29);" },
    { "B1 01; B1 02; B1 03", "B1 01; B1 03", "only-first Register B1;" },
    { "FF 98 81 01; 22 0A; FF 98 81 02", "FF 98 81 01; FF 98 81 02; 22 0A",
      "only-first Page 01, register 22;only-second Page 02, register 22;" },
    { "pin reset low", "pin reset high", "value Pin reset;" },
    { "", "29", "only-second Display on (29);" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsSteps) first = parse (cases[i][0]);
      g_autoptr (PsSteps) second = parse (cases[i][1]);
      g_autoptr (GPtrArray) changes = ps_steps_diff (first, second);
      g_autoptr (GString) found = g_string_new (NULL);

      for (guint n = 0; n < changes->len; n++)
        {
          const PsStepChange *change = changes->pdata[n];

          g_string_append_printf (found, "%s %s%s%s;", ps_step_change_choices[change->kind].id,
                                  change->subject, change->detail != NULL ? ", " : "",
                                  change->detail != NULL ? change->detail : "");
        }
      g_assert_cmpstr (found->str, ==, cases[i][2]);
    }
}

/* The ids and paths of the findings on commands. Each fix is applied if @fix. */
static char *
judge (PsPanel *panel, gboolean fix)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();
  GString *found = g_string_new (NULL);

  ps_panel_check (panel, NULL, findings);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (!g_str_has_prefix (finding->id, "commands."))
        continue;
      g_string_append_printf (found, "%s@%s", finding->id + strlen ("commands."),
                              finding->path + strlen ("commands."));
      if (fix && finding->fix_path != NULL)
        g_assert_true (ps_panel_set (panel, finding->fix_path, finding->fix_value, NULL));
    }
  return g_string_free (found, FALSE);
}

static void
test_rules (void)
{
  static const struct
  {
    const char *on;
    const char *expected;
    gboolean has_fix;
    const char *path;
    const char *value;
    gboolean spi;
  } cases[] = {
    { "3A 77; 2A 00 00 00 EF; 2B 00 00 01 3F;" WAKE, "" },
    { "01; wait 1;" WAKE, "short-reset-wait@on.3", TRUE },
    { "pin reset low; wait 1; pin reset high;" WAKE, "short-reset-wait@on.4", TRUE },
    { WAKE, "short-reset-wait@on.1", FALSE, "sequence.power.tc1.value_ms", "1" },
    { "pin reset low;" WAKE, "sent-in-reset@on.2" },
    { "11; wait 20; 36 00; wait 20; 29", "short-sleep-out-wait@on.1", TRUE },
    { "11; 36 00; wait 120; 29", "short-sleep-out-wait@on.1", TRUE },
    { WAKE, "short-sleep-in-wait@off.1", TRUE, "commands.off", "10" },
    { "11; wait 120", "no-display-on@on" },
    { WAKE "; 28", "no-display-on@on.4" },
    { "11; wait 120; FF 98 81 01; 29", "no-display-on@on.4" },
    { "FF 98 81 01; 11 00; FF 98 81 00; 29", "no-sleep-out@on" },
    { "3A 57;" WAKE, "depth@on.1" },
    { "3A 66;" WAKE, "", FALSE, "interface.dsi_format", "rgb666" },
    { "3A 75;" WAKE, "", FALSE, "interface.bus_format", "rgb565", TRUE },
    { "3A 56;" WAKE, "depth@on.1", FALSE, "interface.bus_format", "rgb565", TRUE },
    { "2A 00 00 00 F0;" WAKE, "window@on.1" },
    { "2B 00 00 00 EF;" WAKE, "window@on.1" },
    { "36 60; 2A 00 00 01 3F; 2B 00 00 00 EF;" WAKE, "" },
    { "2A 00 00 00 EF;" WAKE, "window@on.1", FALSE, "interface.column_offset", "35", TRUE },
    { "type 15 B1 01 02;" WAKE, "packet-type@on.1", TRUE },
    { "type 05 36 00;" WAKE, "packet-type@on.1", TRUE },
    { "type 05 11 00; wait 120; 29", "" },
    { "11; wait 9 frames; 29", "no-frame-rate@on.2", FALSE, "timing.frame_rate_hz.typ", "", TRUE },
    { "pin vdd high;" WAKE, "not-drawn@on.1" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsPanel) panel =
          ps_panel_new_from_template (cases[i].spi ? PS_PANEL_TEMPLATE_SPI : PS_PANEL_TEMPLATE_DSI);

      g_test_message ("%s", cases[i].on);
      g_assert_true (ps_panel_set (panel, "timing.h_active", "240", NULL));
      g_assert_true (ps_panel_set (panel, "timing.v_active", "320", NULL));
      g_assert_true (ps_panel_set (panel, "commands.on", cases[i].on, NULL));
      g_assert_true (cases[i].path == NULL
                     || ps_panel_set (panel, cases[i].path, cases[i].value, NULL));

      g_autofree char *found = judge (panel, TRUE);
      g_autofree char *left = judge (panel, FALSE);

      g_assert_cmpstr (found, ==, cases[i].expected);
      g_assert_cmpstr (left, ==, cases[i].has_fix ? "" : cases[i].expected);
    }
}

static void
test_edits (void)
{
  static const char *const cases[][2] = {
    { "set 2 wait 5; B0", "B1\nwait 5 ms\nB0\nB3" },
    { "set 1-3 29", "29" },
    { "insert 4 29", "B1\nB2\nB3\n29" },
    { "append 29 # lit", "B1\nB2\nB3\n29  # lit" },
    { "remove 1-2", "B3" },
    { "move 1-2 2", "B3\nB1\nB2" },
    { "move 3 1", "B3\nB1\nB2" },
    { "move 1-2 3" },
    { "remove 4" },
    { "remove 0" },
    { "remove 3-2" },
    { "insert 5 29" },
    { "set 1" },
    { "set 1 29; zz" },
    { "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsPanel) panel = ps_panel_new ();

      g_assert_true (ps_panel_set (panel, "commands.on", "B1; B2; B3", NULL));
      g_assert_cmpint (ps_panel_run_step_edit (panel, PS_STEPS_ON, cases[i][0], NULL), ==,
                       cases[i][1] != NULL);

      g_autofree char *text = ps_panel_get (panel, "commands.on", NULL);

      g_assert_cmpstr (text, ==, cases[i][1] != NULL ? cases[i][1] : "B1\nB2\nB3");
    }
}

/* Whatever the edits, the lane keeps in step, and the file gives back the same times. */
static void
test_random_edits (void)
{
  static const char *const steps[] = {
    "11",
    "29",
    "28",
    "10",
    "B1 00",
    "wait 7",
    "wait 130",
    "wait 0",
    "wait 2 frames",
    "pin reset low",
    "pin reset high",
    "pin bias high",
    "pin bias low",
    "video on",
    "video off",
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint round = 0; round < 12; round++)
    {
      g_autoptr (PsPanel) panel =
          ps_panel_new_from_template (PS_PANEL_TEMPLATE_DSI + (PsPanelTemplate) (round % 4));

      for (guint i = 0; i < 25; i++)
        {
          PsStepList list = g_rand_int_range (random, 0, PS_N_STEP_LISTS);
          int length = (int) ps_panel_get_steps (panel, list)->len;
          int at = g_rand_int_range (random, 0, length + 1);
          gboolean removes = at < length && g_rand_int_range (random, 0, 3) == 0;
          g_autoptr (PsSteps) step =
              parse (steps[g_rand_int_range (random, 0, G_N_ELEMENTS (steps))]);

          g_assert_true (
              ps_panel_splice_steps (panel, list, at, removes, removes ? NULL : step, NULL));

          g_autofree char *text = ps_panel_write (panel);
          g_autoptr (PsPanel) back = ps_panel_read (text, NULL);
          g_autofree char *again = ps_panel_write (back);
          g_autofree char *on = ps_panel_get (panel, "commands.on", NULL);
          g_autofree char *off = ps_panel_get (panel, "commands.off", NULL);

          g_test_message ("round %u: %s | %s", round, g_strdelimit (on, "\n", ';'),
                          g_strdelimit (off, "\n", ';'));
          g_assert_true (ps_panel_lane_is_in_step (panel));
          g_assert_cmpstr (again, ==, text);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/steps/text", test_text);
  g_test_add_func ("/steps/meanings", test_meanings);
  g_test_add_func ("/steps/diff", test_diff);
  g_test_add_func ("/steps/rules", test_rules);
  g_test_add_func ("/steps/edits", test_edits);
  g_test_add_func ("/steps/random-edits", test_random_edits);
  return g_test_run ();
}
