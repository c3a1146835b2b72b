#include "core/ps-error.h"
#include "edid/ps-edid-tests.h"

#include <gio/gio.h>
#include <string.h>

#define SEED 20260102
#define VGA_TIMING "d60980a020e02d101060a200000000000018"

static void
test_cta_offsets (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("020304c1" VGA_TIMING);
  g_autoptr (PsEdid) before = ps_edid_copy (edid);

  g_assert_cmpstr (add (edid, "block1", "hdmi"), ==, "block1.hdmi");
  add (edid, "block1", "video");
  add (edid, "block1", "hdmi_forum");
  g_assert_cmpstr (add (edid, "block1.hdmi", "mode"), ==, "block1.hdmi.mode1");
  assert_bytes (edid, 0x80,
                "020320c1 6b030c0010000000200020 01 6dd85dc401000000000000000000 4101" VGA_TIMING);

  g_assert_true (ps_edid_remove (edid, "block1.hdmi", NULL));
  g_assert_true (ps_edid_remove (edid, "block1.video", NULL));
  g_assert_true (ps_edid_remove (edid, "block1.hdmi_forum", NULL));
  g_assert_true (ps_edid_equal (before, edid));
}

static void
test_no_room (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("02030600 4101");
  g_autoptr (GError) error = NULL;

  for (guint i = 1; i < 31; i++)
    add (edid, "block1.video", "mode");
  for (guint i = 0; i < 5; i++)
    add (edid, "block1", "timing");
  for (guint i = 0; i < 3; i++)
    add (edid, "base", "text");

  g_autoptr (PsEdid) before = ps_edid_copy (edid);

  assert_refused (ps_edid_add (edid, "block1.video", "mode", NULL, &error), &error,
                  PS_ERROR_NO_ROOM, "block1.video is full");
  assert_refused (ps_edid_add (edid, "block1", "audio", NULL, &error), &error, PS_ERROR_NO_ROOM,
                  "needed: 4, free: 1");
  assert_refused (ps_edid_add (edid, "base", "name", NULL, &error), &error, PS_ERROR_NO_ROOM,
                  "in use");
  assert_refused (ps_edid_remove (edid, "base.input", &error), &error, PS_ERROR_REFUSED,
                  "required");
  g_assert_true (ps_edid_equal (before, edid));
}

static void
test_foreign_bytes_stay (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("020304");
  g_autoptr (GError) error = NULL;

  put (edid, 0xa4, "aabb");
  add (edid, "block1", "hdmi");
  assert_bytes (edid, 0xa4, "aabb");
  assert_refused (ps_edid_add (edid, "block1", "audio", NULL, &error), &error, PS_ERROR_NO_ROOM,
                  "read as a descriptor");
  assert_refused (ps_edid_add (edid, "block1", "microsoft", NULL, &error), &error, PS_ERROR_NO_ROOM,
                  "unknown meaning");
}

static void
test_overrun (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("02030700 451004");
  g_autoptr (GError) error = NULL;

  assert_refused (ps_edid_add (edid, "block1", "audio", NULL, &error), &error, PS_ERROR_REFUSED,
                  "block1.video says");
  g_assert_true (ps_edid_resize (edid, "block1.video", 3, NULL));
  assert_bytes (edid, 0x80, "02030700 421004");
}

static void
test_displayid_lengths (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("7013000300");

  add (edid, "block1", "cta");
  add (edid, "block1.cta", "video");
  add (edid, "block1.cta.video", "mode");
  add (edid, "block1", "product");
  set (edid, "block1.product.name", "Hi");
  assert_bytes (edid, 0x80, "7013170300 00000e585858000000000000ff18024869 810003 420101");
  assert_checksums (edid);

  add (edid, NULL, "displayid");
  assert_bytes (edid, 0x83, "0301");
  g_assert_true (ps_edid_move (edid, "block2", 1, NULL, NULL));
  assert_bytes (edid, 0x80, "7013790301");
  assert_bytes (edid, 0x100, "7013170000");
  assert_checksums (edid);
}

static void
test_references (void)
{
  g_autoptr (PsEdid) edid = new_with_block (
      "02032742 49 610102030405061060 e20f01 70030c00100000002040 06 0001 0081 00 86 e40d828110"
      "" VGA_TIMING);

  g_assert_true (ps_edid_move (edid, "block1.video.mode1", 9, NULL, NULL));
  assert_bytes (edid, 0x84,
                "49 010203040506106061 e30f0001 70030c00100000002040 06 0001 0140 80 76");
  assert_value (edid, "block1.hdmi.stereo2.mode", "8");

  g_assert_true (ps_edid_remove (edid, "block1.video.mode9", NULL));
  assert_value (edid, "block1.ycbcr420_map.mode9", "false");
  assert_value (edid, "block1.hdmi.stereo1.format", "top_and_bottom");
  assert_value (edid, "block1.hdmi.stereo2.format", NULL);

  g_assert_true (ps_edid_remove (edid, "base.descriptor1", NULL));
  assert_value (edid, "block1.preference.choice1.code", "129");
  assert_value (edid, "block1.preference.choice2.code", "16");
  assert_value (edid, "block1.native_timings", "1");
  assert_checksums (edid);
}

static void
test_block_maps (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("020304");
  g_autoptr (GError) error = NULL;

  set (edid, "base.revision", "3");
  g_assert_cmpstr (add (edid, NULL, "displayid"), ==, "block3");
  assert_bytes (edid, 0x7e, "03");
  assert_bytes (edid, 0x80, "f0027000");

  while (ps_edid_add (edid, NULL, "vtb", NULL, &error))
    ;
  assert_refused (FALSE, &error, PS_ERROR_NO_ROOM, "blocks");
  assert_value (edid, "block128.tag", "block_map");
  assert_value (edid, "block1.entry126.tag", "vtb");
  assert_value (edid, "block128.entry126.tag", "vtb");
  assert_checksums (edid);

  g_assert_true (ps_edid_remove (edid, "block1", NULL));
  g_assert_cmpuint (ps_edid_count_blocks (edid), ==, 253);
  assert_value (edid, "block127.tag", "vtb");
  assert_value (edid, "base.extension_count", "252");
}

static void
test_eeodb (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("02030600 4101");
  g_autoptr (GError) error = NULL;

  add (edid, "block1", "eeodb");
  set (edid, "base.revision", "3");
  add (edid, NULL, "displayid");
  g_assert_true (ps_edid_duplicate (edid, "block1", NULL, NULL));
  assert_bytes (edid, 0x7e, "01");
  assert_bytes (edid, 0x80, "02030900 e27803 4101");
  assert_bytes (edid, 0x100, "02030600 4101");
  assert_refused (ps_edid_move (edid, "block3", 1, NULL, &error), &error, PS_ERROR_REFUSED,
                  "2 to 3");

  g_assert_true (ps_edid_remove (edid, "block1.eeodb", NULL));
  assert_bytes (edid, 0x7e, "03");
  assert_checksums (edid);
}

static void
test_surplus (void)
{
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();

  ps_edid_splice (edid, 128, 0, ps_edid_get_data (edid), 128);
  ps_edid_splice (edid, 256, 0, (const guint8 *) "abc", 3);
  g_assert_cmpstr (add (edid, NULL, "cta"), ==, "block1");
  g_assert_true (ps_edid_remove (edid, "trailing", NULL));
  g_assert_true (ps_edid_remove (edid, "block2", NULL));
  g_assert_cmpuint (ps_edid_get_size (edid), ==, 256);
  assert_value (edid, "base.extension_count", "1");
}

static gboolean
edit_at_random (GRand *rand, PsEdid *edid, GError **error)
{
  g_autoptr (PsSections) sections = ps_edid_list_sections (edid);
  const PsSection *section = sections->pdata[g_rand_int_range (rand, 0, (int) sections->len)];
  int what = g_rand_int_range (rand, 0, 16);

  if (what < 2 && section->actions & PS_SECTION_CAN_REMOVE)
    return ps_edid_remove (edid, section->path, error);
  if (what < 4 && section->actions & PS_SECTION_CAN_DUPLICATE)
    return ps_edid_duplicate (edid, section->path, NULL, error);
  if (what < 6 && section->actions & PS_SECTION_CAN_MOVE_UP)
    return ps_edid_move (edid, section->path, section->position - 1, NULL, error);
  if (what < 8 && section->actions & PS_SECTION_CAN_MOVE_DOWN)
    return ps_edid_move (edid, section->path, section->position + 1, NULL, error);

  while (section != NULL && !(section->actions & PS_SECTION_CAN_ADD))
    section = section->parent != NULL ? ps_sections_find (sections, section->parent) : NULL;

  g_autofree char *block =
      g_strdup_printf ("block%d", g_rand_int_range (rand, 0, (int) ps_edid_count_blocks (edid)));

  if (what > 10)
    section = ps_sections_find (sections, block);

  const char *parent = section != NULL ? section->path : NULL;
  g_autoptr (GArray) additions = ps_edid_list_additions (edid, parent);

  if (additions->len == 0)
    return TRUE;

  const char *id =
      g_array_index (additions, PsAddition, g_rand_int_range (rand, 0, additions->len)).id;

  /* The judge, Debian 12's edid-decode, stops at any such block. */
  return g_str_equal (id, "video_formats") || ps_edid_add (edid, parent, id, NULL, error);
}

static guint
count_matches (const char *text, const char *pattern)
{
  g_auto (GStrv) parts = g_regex_split_simple (pattern, text, G_REGEX_MULTILINE, 0);

  return g_strv_length (parts) - 1;
}

/* It must find the same blocks and timings, and no fault in sums, lengths, counts or padding. */
static void
assert_edid_decode_agrees (const PsEdid *edid)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) judge =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error,
                        "edid-decode", "--check", "--skip-hex-dump", NULL);
  g_autoptr (GBytes) input = ps_edid_dup_bytes (edid);
  g_autoptr (GBytes) output = NULL;

  g_assert_no_error (error);
  g_assert_true (g_subprocess_communicate (judge, input, NULL, &output, NULL, NULL));
  g_assert_true (g_subprocess_get_if_exited (judge));

  g_autofree char *text =
      g_utf8_make_valid (g_bytes_get_data (output, NULL), (gssize) g_bytes_get_size (output));
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  guint spelled_out = 0;

  for (guint i = 0; i < modes->len; i++)
    spelled_out += ((const PsEdidMode *) modes->pdata[i])->source <= PS_MODE_SOURCE_DISPLAYID;
  if (count_matches (text, "^Checksum: 0x..(?!.*should)") != ps_edid_count_blocks (edid)
      || count_matches (text, "^ +Hfront ") != spelled_out
      || count_matches (text, "should be 0x|(?i:padding|invalid length|not enough bytes)|Block "
                              "[0-9]+ tag mismatch|but got [0-9]|Filler|should be 0 in ext")
             > 0)
    g_error ("%s", text);
}

/* Moving bytes on the word of a broken header would destroy what a repair needs. */
static void
test_broken_headers (void)
{
  static const struct
  {
    const char *block, *id, *words;
  } cases[] = {
    { "020104", "video", "revision" },
    { "020380", "video", "descriptor_offset" },
    { "70137a0200", "text", "block1.length" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsEdid) edid = new_with_block (cases[i].block);
      g_autoptr (PsEdid) before = ps_edid_copy (edid);
      g_autoptr (GError) error = NULL;

      assert_refused (ps_edid_add (edid, "block1", cases[i].id, NULL, &error), &error,
                      PS_ERROR_REFUSED, cases[i].words);
      g_assert_true (ps_edid_equal (before, edid));
    }
}

static void
test_embedded_references (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("7020090200 810006 421061 e20f02");
  g_autoptr (PsFields) fields = ps_edid_lookup_field (edid, "block1.cta.ycbcr420_map.mode2", NULL);

  g_assert_true (g_str_has_prefix (((const PsField *) fields->pdata[0])->note, "3840×2160"));
  g_assert_true (ps_edid_remove (edid, "block1.cta.video.mode1", NULL));
  assert_bytes (edid, 0x80, "7020080200 810005 4161 e20f01");
  assert_checksums (edid);
}

static void
test_random_edits (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  guint done = 0;

  for (guint round = 0; round < 60; round++)
    {
      g_autoptr (PsEdid) edid = new_with_block (round % 3 == 0   ? "020304"
                                                : round % 3 == 1 ? "7013000200"
                                                                 : "7020790200");

      set (edid, "base.revision", round % 2 ? "3" : "4");
      for (guint step = 0; step < 60; step++)
        {
          g_autoptr (PsEdid) before = ps_edid_copy (edid);
          g_autoptr (GError) error = NULL;

          if (edit_at_random (rand, edid, &error))
            done++;
          else
            g_assert_true (error != NULL && ps_edid_equal (before, edid));
          assert_checksums (edid);
          g_assert_cmpuint (ps_edid_count_declared_blocks (edid), ==, ps_edid_count_blocks (edid));
        }
      assert_edid_decode_agrees (edid);
    }
  g_assert_cmpuint (done, >, 2000);
}

void
add_structure_tests (void)
{
  g_test_add_func ("/edid/structure/cta-offsets", test_cta_offsets);
  g_test_add_func ("/edid/structure/no-room", test_no_room);
  g_test_add_func ("/edid/structure/foreign-bytes-stay", test_foreign_bytes_stay);
  g_test_add_func ("/edid/structure/overrun", test_overrun);
  g_test_add_func ("/edid/structure/displayid-lengths", test_displayid_lengths);
  g_test_add_func ("/edid/structure/references", test_references);
  g_test_add_func ("/edid/structure/block-maps", test_block_maps);
  g_test_add_func ("/edid/structure/eeodb", test_eeodb);
  g_test_add_func ("/edid/structure/surplus", test_surplus);
  g_test_add_func ("/edid/structure/broken-headers", test_broken_headers);
  g_test_add_func ("/edid/structure/embedded-references", test_embedded_references);
  g_test_add_func ("/edid/structure/random-edits", test_random_edits);
}
