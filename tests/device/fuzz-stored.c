/* Gives the input to the readers of the backup record, the production log, the serial counter and
 * the report of a connection test. tests/device/version-1 and tests/device/reports have seeds. */
#include "core/ps-file.h"
#include "core/ps-text.h"
#include "device/diagnose/ps-diagnosis-report.h"
#include "device/diagnose/ps-diagnosis-text.h"
#include "device/write/ps-backup-record.h"
#include "device/write/ps-production-log.h"
#include "device/write/ps-serial-counter.h"
#include "device/write/ps-serial-number.h"
#include "edid/ps-edid-structure.h"
#include "support/ps-fuzz.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CHIP_SIZE 256

static char *home;
static char *log_path;
static char *counter_path;
static PsEdid *product;

/* Waiting for the disk would take nearly all the time. */
int
fsync (int fd)
{
  return 0;
}

static void
tear_down (void)
{
  g_unlink (log_path);
  for (char *path = counter_path; strlen (path) >= strlen (home); *strrchr (path, '/') = '\0')
    g_remove (path);
}

static void
set_up (void)
{
  guint32 serial = 0;

  home = g_dir_make_tmp ("panelsmith-XXXXXX", NULL);
  g_assert_nonnull (home);
  g_setenv ("XDG_DATA_HOME", home, TRUE);
  product = ps_edid_new_blank ();
  g_assert_true (ps_serial_reserve (product, FALSE, 1, &serial, NULL));

  g_autofree char *folder = g_build_filename (home, "panelsmith", "serials", NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  counter_path = g_build_filename (folder, g_dir_read_name (dir), NULL);
  log_path = g_build_filename (home, "log.csv", NULL);
  atexit (tear_down);
}

static void
try_record (const char *text)
{
  g_autoptr (GBytes) image =
      g_bytes_new_take (memset (g_malloc (CHIP_SIZE), 0xff, CHIP_SIZE), CHIP_SIZE);
  g_autoptr (PsBackup) backup = ps_backup_new (image, NULL, 1, NULL);
  g_autoptr (PsBackup) again = ps_backup_new (image, NULL, 1, NULL);

  if (!ps_backup_record_parse (backup, text, NULL))
    return;

  g_autofree char *written = ps_backup_record_format (backup);

  g_free (ps_backup_format_time (backup));
  g_assert_true (ps_backup_explains (backup, image));
  g_assert_true (ps_backup_record_parse (again, written, NULL));
  g_assert_true (g_bytes_equal (backup->intended, again->intended));
  g_assert_cmpstr (backup->adapter, ==, again->adapter);
}

/* A log that is accepted must give back the number that is added to it. */
static void
try_log (GBytes *bytes)
{
  g_assert_true (ps_file_write (log_path, bytes, NULL));

  g_autoptr (PsProductionLog) log = ps_production_log_open (log_path, NULL);

  if (log == NULL || ps_production_log_get_last_serial (log) == G_MAXUINT32)
    return;

  guint32 next = ps_production_log_get_last_serial (log) + 1;
  g_autoptr (PsEdid) edid = ps_edid_copy (product);
  g_autoptr (GError) error = NULL;

  g_assert_true (ps_serial_stamp (edid, next, NULL, NULL));
  g_assert_true (
      ps_production_log_append (log, edid, "virtual:a,b;\"c\"\t", &(PsWriteResult){ 0 }, NULL));

  g_autoptr (PsProductionLog) again = ps_production_log_open (log_path, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (ps_production_log_get_last_serial (again), ==, next);
}

static void
try_counter (GBytes *bytes)
{
  guint32 first = 0;
  guint32 second = 0;

  g_assert_true (ps_file_write (counter_path, bytes, NULL));
  if (!ps_serial_reserve (product, FALSE, 1, &first, NULL) || first == G_MAXUINT32)
    return;
  g_assert_true (ps_serial_peek (product, FALSE, 1, &second, NULL));
  g_assert_cmpuint (second, ==, first + 1);
}

static void
try_report (GBytes *bytes)
{
  g_auto (GStrv) changes = NULL;
  g_autoptr (PsDiagnosis) diagnosis = ps_diagnosis_replay (bytes, &changes, NULL);

  if (diagnosis != NULL)
    g_array_unref (ps_diagnosis_list_observations (diagnosis));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autofree char *text = ps_text_decode (bytes, NULL);

  if (home == NULL)
    set_up ();
  if (text != NULL)
    try_record (text);
  try_log (bytes);
  try_counter (bytes);
  try_report (bytes);
  return 0;
}
