#include "core/ps-error.h"
#include "core/ps-file.h"
#include "document/ps-content-file.h"
#include "document/ps-displays.h"
#include "document/ps-mode-edit.h"
#include "document/ps-recovery.h"
#include "edid/ps-edid-modes.h"
#include "edid/ps-edid-sections.h"
#include "edid/ps-edid-structure.h"

#include <glib/gstdio.h>

#define CLOCK "base.descriptor1.pixel_clock_khz"

static PsDocument *
open_document (const char *name)
{
  return ps_document_new (ps_content_open (name, 0, NULL, NULL), FALSE);
}

static const char *
value_of (PsDocument *document, const char *path)
{
  return ps_document_find_field (document, path)->value;
}

static char *
scratch_path (const char *name)
{
  g_assert_true (ps_file_make_folder (g_get_user_data_dir (), NULL));
  return g_build_filename (g_get_user_data_dir (), name, NULL);
}

static void
test_typing_is_one_step (void)
{
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");
  static const char *const typed[] = { "700", "7000", "70000" };

  for (guint i = 0; i < G_N_ELEMENTS (typed); i++)
    ps_document_set (document, CLOCK, typed[i], CLOCK, NULL);
  g_assert_cmpstr (value_of (document, CLOCK), ==, "70000");
  ps_document_undo (document);
  g_assert_false (ps_document_can_undo (document));
  g_assert_false (ps_document_is_modified (document));
  ps_document_redo (document);
  g_assert_cmpstr (value_of (document, CLOCK), ==, "70000");
}

static void
test_refusal_leaves_no_half_typed_value (void)
{
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");

  g_assert_true (ps_document_set (document, CLOCK, "70000", CLOCK, NULL));
  g_assert_false (ps_document_set (document, CLOCK, "700000", CLOCK, NULL));
  g_assert_cmpstr (value_of (document, CLOCK), ==, "69300");
  g_assert_false (ps_document_can_undo (document));
}

static char *
random_value (const PsField *field, GRand *rand)
{
  int count = 0;

  if (field->type == PS_FIELD_FLAG)
    return g_strdup (g_rand_boolean (rand) ? "true" : "false");
  if (field->type != PS_FIELD_CHOICE)
    return g_strdup_printf ("%d", g_rand_int_range (rand, 0, 100));
  while (field->choices[count].id != NULL)
    count++;
  return g_strdup (field->choices[g_rand_int_range (rand, 0, count)].id);
}

static void
edit_structure (PsDocument *document, GRand *rand)
{
  PsContent *draft = ps_document_begin (document, NULL);
  PsEdid *edid = ps_content_get_edid (draft);
  g_autoptr (PsSections) sections = ps_edid_list_sections (edid);
  const PsSection *section = sections->pdata[g_rand_int_range (rand, 0, (int) sections->len)];
  const PsMode mode = { 74250, 1280, 110, 40, 220, 0, 720, 5, 5, 20 };

  if (g_rand_boolean (rand))
    ps_edid_remove (edid, section->path, NULL);
  else
    ps_edid_add_mode (edid, &mode, g_rand_int_range (rand, 0, 2), NULL, NULL);
  ps_document_commit (document, draft, NULL);
}

static void
test_random_edits_undo (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);
  g_autoptr (PsDocument) document = open_document ("panel:b116xw01-v0");
  g_autofree char *original = ps_panel_write (ps_document_get_content (document)->panel);
  g_autoptr (PsEdid) bytes =
      ps_edid_copy (ps_content_get_edid (ps_document_get_content (document)));
  guint steps = 0;

  for (guint i = 0; i < 200; i++)
    {
      const PsFields *fields = ps_document_get_fields (document);
      const PsField *field = fields->pdata[g_rand_int_range (rand, 0, (int) fields->len)];
      g_autofree char *path = g_strdup (field->path);
      g_autofree char *value = random_value (field, rand);

      if (i % 10 == 0)
        edit_structure (document, rand);
      else
        ps_document_set (document, path, value, i % 2 ? path : NULL, NULL);
    }

  g_autoptr (PsContent) edited = ps_document_begin (document, NULL);

  g_assert_false (ps_edid_equal (bytes, ps_content_get_edid (edited)));
  for (; ps_document_can_undo (document); steps++)
    ps_document_undo (document);

  g_autofree char *restored = ps_panel_write (ps_document_get_content (document)->panel);

  g_assert_cmpuint (steps, >, 50);
  g_assert_cmpstr (restored, ==, original);
  g_assert_true (ps_edid_equal (bytes, ps_content_get_edid (ps_document_get_content (document))));
  while (ps_document_can_redo (document))
    ps_document_redo (document);

  g_autofree char *expected = ps_content_dup_text (edited);
  g_autofree char *redone = ps_content_dup_text (ps_document_get_content (document));

  g_assert_cmpstr (redone, ==, expected);
}

static void
keep_result_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  *(GAsyncResult **) data = g_object_ref (result);
}

static gboolean
save (PsDocument *document, const char *path, const char *format, gboolean overwrite,
      GError **error)
{
  g_autoptr (GAsyncResult) result = NULL;

  ps_document_save_async (document, path, format, overwrite, keep_result_cb, &result);
  while (result == NULL)
    g_main_context_iteration (NULL, TRUE);
  return ps_document_save_finish (document, result, error);
}

static void
test_saving (void)
{
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");
  g_autofree char *profile = scratch_path ("a.panel.json");
  g_autofree char *binary = scratch_path ("a.bin");
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  g_assert_true (ps_document_set (document, CLOCK, "70000", NULL, NULL));
  g_assert_true (save (document, binary, "binary", FALSE, NULL));
  g_assert_true (ps_document_is_modified (document));
  g_assert_null (ps_document_get_target (document).path);
  g_assert_true (save (document, profile, PS_PROFILE_FORMAT, FALSE, NULL));
  g_assert_false (ps_document_is_modified (document));

  g_assert_true (ps_file_write_text (profile, "theirs", NULL));
  g_assert_false (save (document, profile, PS_PROFILE_FORMAT, FALSE, &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_CHANGED_ON_DISK);
  g_assert_true (g_file_get_contents (profile, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, "theirs");
  g_assert_true (save (document, profile, PS_PROFILE_FORMAT, TRUE, NULL));

  g_autoptr (PsDocument) reopened = open_document (profile);

  g_assert_cmpstr (value_of (reopened, CLOCK), ==, "70000");
}

static void
test_recovery (void)
{
  g_autofree char *folder =
      g_build_filename (g_get_user_state_dir (), "panelsmith", "recovery", NULL);
  g_autofree char *orphan = g_build_filename (folder, "crashed.unsaved", NULL);
  g_autofree char *broken = g_build_filename (folder, "broken.unsaved", NULL);

  g_assert_true (ps_file_make_folder (folder, NULL));
  g_assert_true (ps_file_write_text (
      orphan, "[Unsaved]\nVersion=1\nEdid=00ffab\nPath=/a%20b.bin\nFormat=binary\nDigest=0\n",
      NULL));
  g_assert_true (ps_file_write_text (broken, "[Unsaved]\nVersion=2\nEdid=00\n", NULL));

  g_autoptr (GPtrArray) first = ps_recovery_adopt_orphans ();
  g_autoptr (GPtrArray) second = ps_recovery_adopt_orphans ();

  g_assert_cmpuint (first->len, ==, 1);
  g_assert_cmpuint (second->len, ==, 0);

  PsDocument *document = ps_recovery_get_document (first->pdata[0]);
  const PsEdid *edid = ps_content_get_edid (ps_document_get_content (document));

  g_assert_true (ps_document_is_modified (document));
  g_assert_cmpstr (ps_document_get_target (document).path, ==, "/a b.bin");
  g_assert_cmpmem (ps_edid_get_data (edid), ps_edid_get_size (edid), "\x00\xff\xab", 3);
  ps_recovery_free (first->pdata[0]);
  g_assert_false (g_file_test (orphan, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_test (broken, G_FILE_TEST_EXISTS));
}

static void
test_displays (void)
{
  g_autoptr (PsContent) content = ps_content_open ("panel:b116xan06.1", 0, NULL, NULL);
  g_autofree char *drm = scratch_path ("drm");
  g_autofree char *lit = g_build_filename (drm, "card0-eDP-1", "edid", NULL);
  g_autofree char *dark = g_build_filename (drm, "card0-DP-1", "edid", NULL);

  for (guint i = 0; i < 2; i++)
    {
      g_autofree char *folder = g_path_get_dirname (i == 0 ? lit : dark);

      g_assert_true (ps_file_make_folder (folder, NULL));
    }
  g_assert_true (ps_content_save (content, lit, "binary", NULL));
  g_assert_true (ps_file_write_text (dark, "", NULL));

  g_autoptr (PsSources) displays = ps_displays_list (drm);

  g_assert_cmpuint (displays->len, ==, 1);
  g_assert_cmpstr (((PsSource *) displays->pdata[0])->connector, ==, "eDP-1");
  g_assert_true (ps_edid_equal (((PsSource *) displays->pdata[0])->content->bare_edid,
                                ps_content_get_edid (content)));
}

static void
test_figures (void)
{
  static const PsMode start = { 69300, 1366, 48, 32, 10, 0, 768, 4, 6, 15 };
  static const struct
  {
    PsFigure figure;
    PsFigure follower;
    const char *text;
    double expected; /* NAN if it is refused */
  } cases[] = {
    { PS_FIGURE_REFRESH, PS_FIGURE_PIXEL_CLOCK, "75", 86596 },
    { PS_FIGURE_LINE_RATE, PS_FIGURE_PIXEL_CLOCK, "50 kHz", 72800 },
    { PS_FIGURE_H_SYNC_AND_BACK, PS_FIGURE_H_BACK_PORCH, "80", 48 },
    { PS_FIGURE_H_BLANKING, PS_FIGURE_H_TOTAL, "234", 1600 },
    { PS_FIGURE_V_TOTAL, PS_FIGURE_V_BACK_PORCH, "794", 16 },
    { PS_FIGURE_V_SYNC, PS_FIGURE_V_TOTAL, "7", 794 },
    { PS_FIGURE_H_BLANKING, PS_FIGURE_H_TOTAL, "79", NAN },
    { PS_FIGURE_H_ACTIVE, PS_FIGURE_H_ACTIVE, "1366.5", NAN },
    { PS_FIGURE_REFRESH, PS_FIGURE_REFRESH, "1e12", NAN },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PsMode mode = start;

      if (ps_figure_set (cases[i].figure, &mode, cases[i].text, NULL))
        g_assert_cmpfloat (ps_figure_get (cases[i].follower, &mode), ==, cases[i].expected);
      else
        g_assert_true (isnan (cases[i].expected) && ps_mode_equal (&mode, &start));
    }
}

int
main (int argc, char **argv)
{
  /* G_TEST_OPTION_ISOLATE_DIRS leaks on purpose, which the sanitizer reports. */
  g_autofree char *home = g_dir_make_tmp (NULL, NULL);

  g_setenv ("XDG_DATA_HOME", home, TRUE);
  g_setenv ("XDG_STATE_HOME", home, TRUE);
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/document/typing-is-one-step", test_typing_is_one_step);
  g_test_add_func ("/document/refusal", test_refusal_leaves_no_half_typed_value);
  g_test_add_func ("/document/random-edits-undo", test_random_edits_undo);
  g_test_add_func ("/document/saving", test_saving);
  g_test_add_func ("/document/recovery", test_recovery);
  g_test_add_func ("/document/displays", test_displays);
  g_test_add_func ("/document/figures", test_figures);

  int status = g_test_run ();
  g_autoptr (GSubprocess) cleaner =
      g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "rm", "-r", home, NULL);

  g_assert_true (g_subprocess_wait_check (cleaner, NULL, NULL));
  return status;
}
