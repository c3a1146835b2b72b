#include "ps-test-document.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-text.h"
#include "document/ps-background-load.h"
#include "document/ps-host-displays.h"
#include "document/ps-recovery.h"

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
count_cb (guint *count)
{
  (*count)++;
}

static void
test_saving (void)
{
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");
  g_autofree char *profile = scratch_path ("a.panel.json");
  g_autofree char *binary = scratch_path ("a.bin");
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  guint changes = 0;

  g_signal_connect_swapped (document, "changed", G_CALLBACK (count_cb), &changes);
  g_assert_true (ps_document_set (document, CLOCK, "70000", NULL, NULL));
  g_assert_true (save (document, binary, "binary", FALSE, NULL));
  g_assert_true (ps_document_is_modified (document));
  g_assert_null (ps_document_get_target (document).path);
  g_assert_true (save (document, profile, PS_PROFILE_FORMAT, FALSE, NULL));
  g_assert_false (ps_document_is_modified (document));
  /* A save is no change, or its end would replace what is being typed by then. */
  g_assert_cmpuint (changes, ==, 1);
  g_assert_cmpuint (ps_document_get_revision (document), ==, 1);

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

static char *
wait_for_recovery_file (void)
{
  g_autofree char *folder =
      g_build_filename (g_get_user_state_dir (), "panelsmith", "recovery", NULL);

  for (;; g_usleep (G_TIME_SPAN_MILLISECOND))
    {
      g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

      g_main_context_iteration (NULL, FALSE);
      for (const char *name = NULL; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
        if (g_str_has_suffix (name, ".unsaved") && !g_str_has_prefix (name, "broken"))
          return g_build_filename (folder, name, NULL);
    }
}

static void
test_recovery_keeps_a_whole_profile (void)
{
  g_autoptr (PsDocument) document = open_document ("panel:b116xw01-v0");
  PsRecovery *running = ps_recovery_new (document);

  ps_document_set_target (document, (PsSaveTarget){ "/caf\351.json", PS_PROFILE_FORMAT, "0" });
  g_assert_true (ps_document_set (document, "general.notes", "a=b \\n [电源]", NULL, NULL));

  g_autofree char *path = wait_for_recovery_file ();
  g_autoptr (GBytes) copy = ps_file_read (path, G_MAXUINT, NULL);
  g_autoptr (GPtrArray) while_running = ps_recovery_adopt_orphans ();

  g_assert_cmpuint (while_running->len, ==, 0);
  ps_recovery_free (running);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
  g_assert_true (ps_file_write (path, copy, NULL));

  g_autoptr (GPtrArray) orphans = ps_recovery_adopt_orphans ();

  g_assert_cmpuint (orphans->len, ==, 1);

  g_autoptr (PsRecovery) adopted = orphans->pdata[0];
  PsDocument *recovered = ps_recovery_get_document (adopted);
  g_autofree char *expected = ps_content_dup_text (ps_document_get_content (document));
  g_autofree char *text = ps_content_dup_text (ps_document_get_content (recovered));

  g_assert_cmpstr (text, ==, expected);
  g_assert_cmpstr (ps_document_get_target (recovered).path, ==, "/caf\351.json");
}

static PsLoaded *
load (const char *name, const char *pasted, GError **error)
{
  g_autoptr (GObject) owner = g_object_new (G_TYPE_OBJECT, NULL);
  g_autoptr (GBytes) bytes = pasted != NULL ? g_bytes_new (pasted, strlen (pasted)) : NULL;
  g_autoptr (GAsyncResult) result = NULL;

  ps_load_async (owner, name, bytes, keep_result_cb, &result);
  while (result == NULL)
    g_main_context_iteration (NULL, TRUE);
  return ps_load_finish (result, error);
}

static const PsSource *
first_source (const PsLoaded *loaded)
{
  return loaded->sources->pdata[0];
}

static void
test_only_a_file_of_its_own_is_saved_over (void)
{
  g_autoptr (PsLoaded) library = load ("panel:b116xan06.1", NULL, NULL);
  const PsContent *content = first_source (library)->content;
  const PsEdid *edid = ps_content_get_edid (content);
  g_autofree char *hex = ps_text_to_hex (ps_edid_get_data (edid), ps_edid_get_size (edid));
  g_autofree char *log =
      g_strdup_printf ("eDP-1 connected\n\tEDID:\n\t\t%s\n\tscaling mode: None\n", hex);
  g_autofree char *path = scratch_path ("own.panel.json");

  g_assert_true (ps_content_save (content, path, NULL, NULL));

  g_autoptr (PsLoaded) profile = load (path, NULL, NULL);
  g_autoptr (PsLoaded) plain = load (NULL, hex, NULL);
  g_autoptr (PsLoaded) in_log = load (NULL, log, NULL);

  g_assert_null (first_source (library)->format);
  g_assert_cmpstr (first_source (profile)->format, ==, PS_PROFILE_FORMAT);
  g_assert_cmpstr (first_source (plain)->format, ==, "hex");
  g_assert_null (first_source (in_log)->format);
  g_assert_true (ps_edid_equal (first_source (in_log)->content->bare_edid, edid));
}

static void
test_loading_errors_name_the_file (void)
{
  g_autofree char *path = scratch_path ("shopping.txt");
  g_autoptr (GError) error = NULL;

  g_assert_null (load (path, NULL, &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_NOENT);
  g_clear_error (&error);
  g_assert_true (ps_file_write_text (path, "milk\n", NULL));
  g_assert_null (load (path, NULL, &error));
  g_assert_true (g_str_has_prefix (error->message, "shopping.txt: "));
  g_clear_error (&error);
  g_assert_null (load ("panel:none", NULL, &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_NOT_FOUND);
}

void
add_file_tests (void)
{
  g_test_add_func ("/document/saving", test_saving);
  g_test_add_func ("/document/recovery", test_recovery);
  g_test_add_func ("/document/displays", test_displays);
  g_test_add_func ("/document/recovery-keeps-a-whole-profile", test_recovery_keeps_a_whole_profile);
  g_test_add_func ("/document/only-a-file-of-its-own-is-saved-over",
                   test_only_a_file_of_its_own_is_saved_over);
  g_test_add_func ("/document/loading-errors-name-the-file", test_loading_errors_name_the_file);
}
