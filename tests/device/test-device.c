#include "device/rig.h"

#include <glib/gstdio.h>
#include <unistd.h>

int
main (int argc, char **argv)
{
  /* G_TEST_OPTION_ISOLATE_DIRS leaks, which would hide leaks of ours. The sweep makes and removes a
   * backup for each fault, which costs half of its time on a disk. */
  g_autofree char *home = g_build_filename (
      g_access ("/dev/shm", W_OK) == 0 ? "/dev/shm" : g_get_tmp_dir (), "panelsmith-XXXXXX", NULL);

  g_assert_nonnull (g_mkdtemp (home));
  g_setenv ("XDG_DATA_HOME", home, TRUE);
  g_test_init (&argc, &argv, NULL);
  add_probe_tests ();
  add_guard_tests ();
  add_backup_tests ();
  add_trial_tests ();
  add_real_chip_tests ();
  add_diagnosis_tests ();
  add_read_only_tests ();
  add_sweep_tests ();

  int status = g_test_run ();
  g_autofree char *backups = ps_backup_get_folder ();
  g_autofree char *ours = g_path_get_dirname (backups);

  rig_forget_backups ();
  g_rmdir (backups);
  g_rmdir (ours);
  g_rmdir (home);
  return status;
}
