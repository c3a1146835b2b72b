#include "core/ps-csv.h"
#include "core/ps-error.h"
#include "core/ps-escape.h"
#include "core/ps-file.h"
#include "core/ps-finding.h"
#include "core/ps-json.h"
#include "core/ps-limits.h"
#include "core/ps-search.h"
#include "core/ps-text.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static void
assert_text (char *got, const char *expected)
{
  g_assert_cmpstr (got, ==, expected);
  g_free (got);
}

static void
test_quantities (void)
{
  static const struct
  {
    const char *text;
    PsUnit unit;
    double value;
  } cases[] = {
    { "69.3 MHz", PS_UNIT_KHZ, 69300 },
    { "69.3mhz", PS_UNIT_KHZ, 69300 },
    { " 0.2s ", PS_UNIT_MS, 200 },
    { "470us", PS_UNIT_MS, 0.47 },
    { "470 μs", PS_UNIT_MS, 0.47 },
    { "0x615c", PS_UNIT_NONE, 0x615c },
    { "−20 °C", PS_UNIT_CELSIUS, -20 },
    { "010", PS_UNIT_NONE, 10 },
    { "1,366", PS_UNIT_PIXELS, NAN },
    { "1.2.3", PS_UNIT_NONE, NAN },
    { "5 V", PS_UNIT_MS, NAN },
    { "inf", PS_UNIT_MS, NAN },
    { "", PS_UNIT_MS, NAN },
    { "1 366", PS_UNIT_NONE, NAN },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      double value = NAN;

      if (ps_quantity_parse (cases[i].text, cases[i].unit, &value, &error))
        g_assert_cmpfloat (value, ==, cases[i].value);
      else
        g_assert_true (isnan (cases[i].value));
    }
  assert_text (ps_number_format (100, 0), "100");
  assert_text (ps_number_format (-0.0001, 2), "0");
  assert_text (ps_quantity_format (60.0204, PS_UNIT_HZ, 2), "60.02 Hz");
}

static void
test_limits (void)
{
  g_assert_true (ps_limits_contain ((PsLimits){ 0, NAN, 0.3 }, 0.1 + 0.2));
  g_assert_false (ps_limits_contain ((PsLimits){ 500, NAN, NAN }, 499.999));
  g_assert_false (ps_limits_are_ordered ((PsLimits){ 2, NAN, 1 }));
  assert_text (ps_limits_format ((PsLimits){ 0.5, NAN, 10 }, PS_UNIT_MS), "0.5–10 ms");
  assert_text (ps_limits_format ((PsLimits){ 200, NAN, NAN }, PS_UNIT_MS), "≥ 200 ms");
}

static void
test_decoding (void)
{
  static const struct
  {
    const char *data;
    gsize size;
    const char *text;
  } cases[] = {
    { "\xef\xbb\xbfx\r\ny\rz", 9, "x\ny\nz" },
    { "\xff\xfex\0\xb5\0", 6, "xµ" },
    { "\0x\0y", 4, "xy" },
    { "5\xb5s\x96\x1a", 5, "5µs–" },
    { "\265\347\324\264,3.3\241\3000.3 V,5\246\314s", 20, "电源,3.3±0.3 V,5μs" },
    { "\241\334 50 \246\314s", 9, "≤ 50 μs" },
    { "Gr\366\337e", 5, "Größe" },
    { "\2615\260, 25 \260C, cd/m\262", 17, "±5°, 25 °C, cd/m²" },
    { "\302\265s \347\224\265\346\272\220 \302\265s \261\260", 17, "µs 电源 µs ±°" },
    { "", 0, "" },
    { "\0\xff\xff\xff\xff\xff\xff\0", 8, NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new (cases[i].data, cases[i].size);

      assert_text (ps_text_decode (bytes, NULL), cases[i].text);
    }
}

static void
test_escaping (void)
{
  g_autoptr (GString) row = g_string_new (NULL);
  g_auto (GStrv) cells = ps_csv_split ("a; \"b;\"\"c\" ;11.6\";", ';');

  assert_text (ps_escape_terminal ("a\x1b[2J\xff\n", FALSE), "a\\x1b[2J\\xff\\x0a");
  assert_text (ps_escape_c_string ("\"\\\n1?\?/"), "\"\\\"\\\\\\0121\\077?/\"");
  assert_text (ps_escape_comment ("a */ b \\ "), "a * / b \\.");
  assert_text (ps_escape_identifier ("15.6\" FHD", '_'), "panel_15_6_fhd");
  ps_csv_append_text (row, "=A1,\"");
  g_assert_cmpstr (row->str, ==, "\"'=A1,\"\"\"");
  g_assert_cmpstrv (cells, ((const char *[]){ "a", "b;\"c", "11.6\"", "", NULL }));
}

static void
test_files (void)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (folder, "file", NULL);
  g_autofree char *link = g_build_filename (folder, "link", NULL);
  g_autoptr (GError) error = NULL;
  GStatBuf info;

  g_assert_cmpint (symlink ("file", link), ==, 0);
  g_assert_true (ps_file_write_text (link, "old", NULL));
  g_assert_true (ps_file_is_same (path, link));
  g_assert_false (ps_file_is_same (path, folder));
  g_assert_cmpint (g_chmod (path, 0640), ==, 0);
  g_assert_true (ps_file_write_text (link, "newer", NULL));
  g_assert_cmpint (g_stat (path, &info), ==, 0);
  g_assert_cmpint (info.st_mode & 0777, ==, 0640);

  g_autoptr (GBytes) contents = ps_file_read (path, 5, NULL);

  g_assert_cmpmem (g_bytes_get_data (contents, NULL), g_bytes_get_size (contents), "newer", 5);
  g_assert_null (ps_file_read (path, 4, &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_TOO_LARGE);
  g_assert_null (ps_file_read ("/dev/zero", 100000, NULL));
  g_assert_false (ps_file_write_text ("/dev/full", "lost", NULL));
  g_unlink (link);
  g_unlink (path);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_full_disk_keeps_the_old_file (void)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (folder, "file", NULL);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  struct rlimit usual = { 0 };

  g_assert_true (ps_file_write_text (path, "old", NULL));
  g_assert_cmpint (getrlimit (RLIMIT_FSIZE, &usual), ==, 0);
  signal (SIGXFSZ, SIG_IGN);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 4, usual.rlim_max });
  ps_file_write_text (path, "too long", &error);
  setrlimit (RLIMIT_FSIZE, &usual);

  g_assert_nonnull (error);
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, "old");
  g_unlink (path);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_findings (void)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();

  assert_text (ps_findings_summarize (findings), "No findings");
  ps_findings_add (findings, "a", PS_SEVERITY_NOTE, NULL, "first");
  ps_findings_add (findings, "b", PS_SEVERITY_NOTE, NULL, "second");
  ps_findings_add (findings, "c", PS_SEVERITY_ERROR, NULL, "third");
  ps_findings_sort (findings);
  assert_text (ps_findings_summarize (findings), "1 error, 2 notes");
  g_assert_true (findings->pdata[0] == ps_findings_find (findings, "c"));
  g_assert_true (findings->pdata[1] == ps_findings_find (findings, "a"));
}

static void
test_json_keeps_unknown_keys (void)
{
  g_autoptr (PsJsonReader) reader =
      ps_json_reader_new ("{\"a\": 0.1, \"later\": [1, {\"b\": \"\\u001b\\u2066\"}]}", NULL);
  JsonObject *root = ps_json_reader_get_root (reader);
  g_autoptr (JsonObject) saved = json_object_new ();

  json_object_set_double_member (saved, "a", ps_json_take_number (reader, root, "a"));
  ps_json_add_unknown (saved, root);
  assert_text (ps_json_format_file (saved),
               "{\n  \"a\": 0.1,\n  \"later\": [1, {\"b\": \"\\u001b\\u2066\"}]\n}\n");
}

static void
test_json_errors (void)
{
  static const char *const cases[][2] = {
    { "{\n\"x\": 1,\n\"a\": \"2\",\n\"y\": 3\n}", "Line 3, key “a”" },
    { "{\n\"a\": 1,\n\"a\": 2\n}", "Line 3, key “a”: it is given twice" },
    { "{\"a\": 1}\n{\"a\": 2}", "Line 2: there is more" },
    { "{\"b\": \"x\\u0000y\"}", "Line 1: text cannot hold" },
    { "0{\"a\": 1}", "Line 1: JSON must start" },
    { "{\n\"a\": 010}", "Line 2: a JSON number" },
    { "{\n\"a\": 18446744073709551617}", "Line 2: a number is too large" },
    { "{\n\"x\": 1\n\"a\": 2}", "Line 2 is not valid JSON" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (PsJsonReader) reader = ps_json_reader_new (cases[i][0], &error);

      if (reader != NULL)
        {
          ps_json_take_number (reader, ps_json_reader_get_root (reader), "a");
          g_assert_false (ps_json_reader_finish (reader, &error));
        }
      assert_text (g_strndup (error->message, strlen (cases[i][1])), cases[i][1]);
    }
}

static void
test_search (void)
{
  static const char *const rows[][2] = {
    { "timing.clock_khz", "Frequency" },
    { "a", "Pixel clock" },
    { "b", "Gamma" },
    { "c", "CLOCK lanes" },
  };
  g_autoptr (PsFields) fields = ps_fields_new ();

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    ps_fields_add (fields, g_strdup (rows[i][0]), PS_FIELD_TEXT)->label = g_strdup (rows[i][1]);

  g_autoptr (PsFields) all = ps_fields_search (fields, "Clock", 10);
  g_autoptr (PsFields) best = ps_fields_search (fields, "Clock", 2);
  const gpointer expected[] = { fields->pdata[1], fields->pdata[3], fields->pdata[0] };

  g_assert_cmpmem (all->pdata, all->len * sizeof (gpointer), expected, sizeof expected);
  g_assert_cmpmem (best->pdata, best->len * sizeof (gpointer), expected, 2 * sizeof (gpointer));
  g_assert_true (ps_text_matches ("1920×1080 at 60 Hz", "hz 1920X1080"));
  g_assert_false (ps_text_matches ("1920×1080 at 60 Hz", "1920 50"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/core/quantities", test_quantities);
  g_test_add_func ("/core/limits", test_limits);
  g_test_add_func ("/core/decoding", test_decoding);
  g_test_add_func ("/core/escaping", test_escaping);
  g_test_add_func ("/core/files", test_files);
  g_test_add_func ("/core/full-disk", test_full_disk_keeps_the_old_file);
  g_test_add_func ("/core/findings", test_findings);
  g_test_add_func ("/core/json/unknown-keys", test_json_keeps_unknown_keys);
  g_test_add_func ("/core/json/errors", test_json_errors);
  g_test_add_func ("/core/search", test_search);
  return g_test_run ();
}
