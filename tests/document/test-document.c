#include "ps-test-document.h"

#include "core/ps-file.h"
#include "document/ps-content-file.h"

PsDocument *
open_document (const char *name)
{
  return ps_document_new (ps_content_open (name, 0, NULL, NULL), FALSE);
}

const char *
value_of (PsDocument *document, const char *path)
{
  return ps_document_find_field (document, path)->value;
}

char *
scratch_path (const char *name)
{
  g_assert_true (ps_file_make_folder (g_get_user_data_dir (), NULL));
  return g_build_filename (g_get_user_data_dir (), name, NULL);
}

int
main (int argc, char **argv)
{
  /* G_TEST_OPTION_ISOLATE_DIRS leaks on purpose, which the sanitizer reports. */
  g_autofree char *home = g_dir_make_tmp (NULL, NULL);

  g_setenv ("XDG_DATA_HOME", home, TRUE);
  g_setenv ("XDG_STATE_HOME", home, TRUE);
  g_test_init (&argc, &argv, NULL);
  add_undo_tests ();
  add_file_tests ();
  add_inherited_tests ();
  add_mode_and_summary_tests ();

  int status = g_test_run ();
  g_autoptr (GSubprocess) cleaner =
      g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "rm", "-r", home, NULL);

  g_assert_true (g_subprocess_wait_check (cleaner, NULL, NULL));
  return status;
}
