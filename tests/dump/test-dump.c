/* What is written reads back, for EDIDs of any length and content. */
#include "core/ps-error.h"
#include "dump/ps-dump.h"

#include <string.h>

#define SEED 20240229

static const guint8 header[] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };

/* Random, but rich in what trips a reader: runs, hex digits as text, and rows that count. */
static PsEdid *
make_edid (GRand *rand, gsize size)
{
  static const char text[] = "0123456789abcdef |*#/;,";
  g_autofree guint8 *data = g_malloc (size);
  int style = 0;

  for (gsize i = 0; i < size; i++)
    {
      if (i % 16 == 0)
        style = g_rand_int_range (rand, 0, 6);
      data[i] = style == 0   ? 0x00
                : style == 1 ? 0xff
                : style == 2 ? i % 16
                : style == 3 ? (guint8) text[g_rand_int_range (rand, 0, sizeof text - 1)]
                             : g_rand_int (rand);
    }
  memcpy (data, header, MIN (size, sizeof header));
  if (size >= PS_EDID_BLOCK_SIZE && g_rand_boolean (rand))
    data[0x7e] = size / PS_EDID_BLOCK_SIZE - 1;
  return ps_edid_new (data, size);
}

static void
assert_round_trips (const PsEdid *edid)
{
  guint count = 0;
  const PsDumpFormat *formats = ps_dump_get_formats (&count);

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) written = ps_dump_write (edid, &formats[i]);
      g_autoptr (PsDumps) dumps = ps_dump_read (written, &error);

      g_test_message ("%zu bytes as %s", ps_edid_get_size (edid), formats[i].id);
      g_assert_no_error (error);
      g_assert_cmpuint (dumps->len, ==, 1);

      const PsDump *dump = dumps->pdata[0];

      g_assert_cmpmem (ps_edid_get_data (dump->edid), ps_edid_get_size (dump->edid),
                       ps_edid_get_data (edid), ps_edid_get_size (edid));
      g_assert_true (dump->format == &formats[i]);
    }
}

static void
test_any_length (void)
{
  static const gsize sizes[] = { 32, 33, 100, 127, 128, 129, 200, 256, 257, 384, 512, 2048 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);

  for (guint i = 0; i < 2 * G_N_ELEMENTS (sizes); i++)
    {
      g_autoptr (PsEdid) edid = make_edid (rand, sizes[i % G_N_ELEMENTS (sizes)]);

      assert_round_trips (edid);
    }
}

static void
test_largest (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  g_autoptr (PsEdid) edid = make_edid (rand, PS_EDID_MAX_SIZE);
  g_autoptr (GError) error = NULL;

  assert_round_trips (edid);
  ps_edid_splice (edid, PS_EDID_MAX_SIZE, 0, header, 1);

  for (const char *const *id = (const char *const[]){ "binary", "hex", "c", "intel-hex", NULL };
       *id != NULL; id++)
    {
      g_autoptr (GBytes) written = ps_dump_write (edid, ps_dump_find_format (*id, NULL, NULL));

      g_assert_null (ps_dump_read (written, &error));
      g_assert_nonnull (strstr (error->message, "32768"));
      g_clear_error (&error);
    }
}

static void
test_noise_is_refused (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);

  for (guint i = 0; i < 2000; i++)
    {
      guint32 noise[64];
      g_autoptr (GError) error = NULL;

      for (guint at = 0; at < G_N_ELEMENTS (noise); at++)
        noise[at] = g_rand_int (rand);

      g_autoptr (GBytes) bytes = g_bytes_new (noise, sizeof noise);

      g_assert_null (ps_dump_read (bytes, &error));
      g_assert_error (error, PS_ERROR, PS_ERROR_WRONG_KIND);
    }
}

/* Saving over a log, or over a file with comments, would destroy the rest of it. */
static void
test_only_bare_files_are_rewritable (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  g_autoptr (PsEdid) edid = make_edid (rand, PS_EDID_BLOCK_SIZE);
  g_autoptr (GBytes) hex = ps_dump_write (edid, ps_dump_find_format (NULL, "A.TXT", NULL));
  char *text = g_strdup_printf ("From the bench panel:\n%.*s", (int) g_bytes_get_size (hex),
                                (const char *) g_bytes_get_data (hex, NULL));
  g_autoptr (GBytes) noted = g_bytes_new_take (text, strlen (text));
  g_autoptr (PsDumps) dumps = ps_dump_read (noted, NULL);
  const PsDump *dump = dumps->pdata[0];

  g_assert_true (ps_edid_equal (dump->edid, edid));
  g_assert_null (dump->format);
  g_assert_cmpuint (dump->line, ==, 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/dump/any-length", test_any_length);
  g_test_add_func ("/dump/largest", test_largest);
  g_test_add_func ("/dump/noise-is-refused", test_noise_is_refused);
  g_test_add_func ("/dump/only-bare-files-are-rewritable", test_only_bare_files_are_rewritable);
  return g_test_run ();
}
