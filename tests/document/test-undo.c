#include "ps-test-document.h"

#include "edid/ps-edid-modes.h"
#include "edid/ps-edid-sections.h"
#include "edid/ps-edid-structure.h"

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
test_gestures_end (void)
{
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");

  g_assert_true (ps_document_set (document, CLOCK, "70000", CLOCK, NULL));
  ps_document_end_gesture (document, CLOCK);
  g_assert_true (ps_document_set (document, CLOCK, "71000", CLOCK, NULL));
  ps_document_cancel_gesture (document, CLOCK);
  g_assert_cmpstr (value_of (document, CLOCK), ==, "70000");
  g_assert_false (ps_document_can_redo (document));
}

static void
test_fix_is_one_step (void)
{
  g_autoptr (PsDocument) good = open_document ("panel:b116xan06.1");
  const PsEdid *edid = ps_content_get_edid (ps_document_get_content (good));
  g_autofree guint8 *bytes = g_memdup2 (ps_edid_get_data (edid), ps_edid_get_size (edid));

  bytes[127]++;

  g_autoptr (PsDocument) document =
      ps_document_new (ps_content_new_edid (ps_edid_new (bytes, ps_edid_get_size (edid))), FALSE);
  const PsFinding *gravest = ps_document_get_findings (document)->pdata[0];

  g_assert_cmpstr (gravest->id, ==, "edid.checksum");
  g_assert_true (ps_document_apply_fix (document, gravest, NULL));
  g_assert_true (ps_edid_equal (ps_document_get_content (document)->bare_edid, edid));
  g_assert_null (ps_findings_find (ps_document_get_findings (document), "edid.checksum"));
  ps_document_undo (document);
  g_assert_false (ps_document_is_modified (document));
  g_assert_nonnull (ps_findings_find (ps_document_get_findings (document), "edid.checksum"));
}

void
add_undo_tests (void)
{
  g_test_add_func ("/document/typing-is-one-step", test_typing_is_one_step);
  g_test_add_func ("/document/refusal-leaves-no-half-typed-value",
                   test_refusal_leaves_no_half_typed_value);
  g_test_add_func ("/document/random-edits-undo", test_random_edits_undo);
  g_test_add_func ("/document/gestures-end", test_gestures_end);
  g_test_add_func ("/document/fix-is-one-step", test_fix_is_one_step);
}
