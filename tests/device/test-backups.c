/* Which backup a restore takes, and when it is refused. */
#include "core/ps-error.h"
#include "device/rig.h"

#include <string.h>

#define MID_WRITE_CYCLES 2

static char *
interrupt_write (Rig *rig, guint variant)
{
  g_autoptr (PsEdid) edid = rig_make_edid (1, variant);

  rig_unplug_after_cycles (rig, MID_WRITE_CYCLES);

  g_autoptr (PsWriteResult) result = rig_write (rig, edid, NULL);

  g_assert_cmpint (result->outcome, ==, PS_OUTCOME_DAMAGED);
  g_assert_false (rig_is_untouched (rig));
  rig->fault = FAULT_NONE;
  return g_strdup (result->backup_path);
}

static char *
write_variant (Rig *rig, guint variant)
{
  g_autoptr (PsEdid) edid = rig_make_edid (1, variant);
  g_autoptr (PsWriteResult) result = rig_write (rig, edid, NULL);

  g_assert_no_error (result->error);
  return g_strdup (result->backup_path);
}

static void
assert_restores (Rig *rig, const char *backup, guint variant)
{
  g_autoptr (PsEdid) edid = rig_make_edid (1, variant);
  g_autoptr (PsWriteResult) result = rig_restore (rig, backup, NULL);

  g_assert_no_error (result->error);
  g_assert_cmpmem (rig->model->memory, 128, ps_edid_get_data (edid), 128);
  g_assert_cmpuint (rig_count_unfinished (), ==, 0);
}

static void
test_newest_and_named (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autofree char *first = write_variant (rig, 2);
  g_autofree char *name = g_path_get_basename (first);

  g_free (write_variant (rig, 3));
  assert_restores (rig, NULL, 2);
  /* Again changes nothing: a restore's own backup is not the default. */
  assert_restores (rig, NULL, 2);
  assert_restores (rig, name, 1);
}

static void
test_interrupted_twice (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autofree char *first = interrupt_write (rig, 2);
  g_autofree char *second = interrupt_write (rig, 2);

  /* The second attempt's own backup holds the damage. */
  g_assert_cmpstr (second, ==, first);
  g_assert_cmpuint (rig_count_unfinished (), ==, 2);
  assert_restores (rig, NULL, 1);
}

static void
test_interrupted_restore (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);

  g_free (write_variant (rig, 2));
  rig_unplug_after_cycles (rig, MID_WRITE_CYCLES);

  g_autoptr (PsWriteResult) result = rig_restore (rig, NULL, NULL);

  g_assert_cmpint (result->outcome, ==, PS_OUTCOME_DAMAGED);
  rig->fault = FAULT_NONE;
  assert_restores (rig, NULL, 1);
}

static void
test_writing_again_ends_the_reminder (void)
{
  g_autoptr (Rig) other = rig_new (256, 0);
  g_autoptr (Rig) twin = rig_new (256, 1);
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autoptr (PsEdid) stranger = rig_make_edid (1, 7);

  memcpy (other->model->memory, ps_edid_get_data (stranger), 128);
  g_free (interrupt_write (rig, 2));
  g_free (write_variant (other, 2));
  g_free (write_variant (twin, 2));
  g_assert_cmpuint (rig_count_unfinished (), ==, 1);
  g_free (write_variant (rig, 2));
  g_assert_cmpuint (rig_count_unfinished (), ==, 0);
}

static void
test_two_damaged_panels (void)
{
  g_autoptr (Rig) second = rig_new (256, 1);
  g_autoptr (Rig) first = rig_new (256, 1);
  g_autofree char *first_backup = interrupt_write (first, 2);
  g_autofree char *second_backup = interrupt_write (second, 2);
  g_autoptr (PsWriteResult) result = rig_restore (first, first_backup, NULL);
  g_autoptr (GPtrArray) left = ps_backup_list_unfinished ();

  g_assert_no_error (result->error);
  g_assert_cmpuint (left->len, ==, 1);
  g_assert_cmpstr (((PsBackup *) left->pdata[0])->path, ==, second_backup);
  assert_restores (second, NULL, 1);
}

static void
test_way_out_among_panels_of_one_model (void)
{
  g_autoptr (Rig) second = rig_new (256, 1);
  g_autoptr (Rig) first = rig_new (256, 1);

  /* A byte of its own near the end, like a serial text, that the write does not reach. */
  second->model->memory[124]++;
  second->model->memory[127]--;

  g_autofree char *first_backup = interrupt_write (first, 2);
  g_autofree char *second_backup = interrupt_write (second, 2);
  g_autofree char *way_out = interrupt_write (first, 2);

  g_assert_cmpstr (second_backup, !=, first_backup);
  g_assert_cmpstr (way_out, ==, first_backup);
}

/* With no reminder to go by, the restore's own backup would hold the damage. */
static void
test_way_out_of_a_failed_repair (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autofree char *path = write_variant (rig, 2);

  rig->model->memory[127]++;
  rig_unplug_after_cycles (rig, MID_WRITE_CYCLES);

  g_autoptr (PsWriteResult) result = rig_restore (rig, path, NULL);

  g_assert_cmpint (result->outcome, ==, PS_OUTCOME_DAMAGED);
  g_assert_cmpstr (result->backup_path, ==, path);
}

static void
test_other_panel (void)
{
  g_autoptr (Rig) other = rig_new (4096, 1);
  g_autoptr (Rig) small = rig_new (256, 1);
  g_autoptr (Rig) rig = rig_new (4096, 1);

  rig_fill (rig, 256);
  rig_fill (other, 256);
  other->model->memory[3000] ^= 1;
  g_free (write_variant (rig, 2));

  g_autoptr (PsWriteResult) firmware = rig_restore (other, NULL, NULL);
  g_autoptr (PsWriteResult) size = rig_restore (small, NULL, &(PsWriteOptions){ .force = TRUE });

  g_assert_error (firmware->error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_FORCE);
  g_assert_error (size->error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED);
  g_assert_cmpuint (other->model->write_cycles + small->model->write_cycles, ==, 0);
}

static void
replace_in_record (const char *image_path, const char *from, const char *to)
{
  g_autoptr (GString) path = g_string_new (image_path);
  g_autofree char *contents = NULL;

  g_string_replace (path, ".bin", ".json", 0);
  g_assert_true (g_file_get_contents (path->str, &contents, NULL, NULL));

  g_autoptr (GString) text = g_string_new (contents);

  g_assert_cmpuint (g_string_replace (text, from, to, 1), ==, 1);
  g_assert_true (g_file_set_contents (path->str, text->str, -1, NULL));
}

static void
test_broken_backups (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autofree char *older = write_variant (rig, 2);
  g_autofree char *path = write_variant (rig, 3);

  g_assert_true (g_file_set_contents (path, (const char *) rig->model->memory, 256, NULL));

  g_autoptr (PsWriteResult) changed = rig_restore (rig, NULL, NULL);

  g_assert_error (changed->error, PS_ERROR, PS_ERROR_MALFORMED);
  replace_in_record (older, "\"version\": 1", "\"version\": 2");

  g_autoptr (PsWriteResult) newer = rig_restore (rig, older, NULL);

  g_assert_error (newer->error, PS_ERROR, PS_ERROR_TOO_NEW);
}

static void
test_running_write_is_not_unfinished (void)
{
  g_autoptr (GBytes) image = g_bytes_new_take (g_malloc0 (256), 256);
  PsBackup *backup = ps_backup_new (image, image, 1, RIG_ADAPTER);

  rig_forget_backups ();
  g_assert_true (ps_backup_store (backup, NULL));
  g_assert_cmpuint (rig_count_unfinished (), ==, 0);
  ps_backup_free (backup);
  g_assert_cmpuint (rig_count_unfinished (), ==, 1);
}

void
add_backup_tests (void)
{
  g_test_add_func ("/backups/newest-and-named", test_newest_and_named);
  g_test_add_func ("/backups/interrupted-twice", test_interrupted_twice);
  g_test_add_func ("/backups/interrupted-restore", test_interrupted_restore);
  g_test_add_func ("/backups/writing-again-ends-the-reminder",
                   test_writing_again_ends_the_reminder);
  g_test_add_func ("/backups/two-damaged-panels", test_two_damaged_panels);
  g_test_add_func ("/backups/way-out-among-one-model", test_way_out_among_panels_of_one_model);
  g_test_add_func ("/backups/way-out-of-a-failed-repair", test_way_out_of_a_failed_repair);
  g_test_add_func ("/backups/other-panel", test_other_panel);
  g_test_add_func ("/backups/broken", test_broken_backups);
  g_test_add_func ("/backups/running-write", test_running_write_is_not_unfinished);
}
