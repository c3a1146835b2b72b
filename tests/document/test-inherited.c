#include "ps-test-document.h"

#include "document/ps-inherited-findings.h"
#include "panel/ps-library.h"

static void
assert_summary (PsDocument *document, const char *expected)
{
  g_autofree char *summary = ps_findings_summarize_apart (ps_document_get_findings (document));

  g_assert_cmpstr (summary, ==, expected);
}

static void
test_built_in_panels_are_quiet (void)
{
  g_autoptr (PsLibrary) library = ps_library_load ();
  guint warnings = 0;

  g_assert_cmpuint (library->entries->len, >=, 9);
  for (guint i = 0; i < library->entries->len; i++)
    {
      const PsLibraryEntry *entry = library->entries->pdata[i];
      g_autoptr (PsDocument) document =
          ps_document_new (ps_content_new_panel (ps_panel_copy (entry->panel)), FALSE);
      const PsFindings *findings = ps_document_get_findings (document);

      warnings += ps_findings_count (findings, PS_SEVERITY_WARNING);
      for (guint j = 0; j < findings->len; j++)
        g_assert_cmpint (ps_finding_get_alarm (findings->pdata[j]), ==, PS_SEVERITY_NOTE);
    }
  g_assert_cmpuint (warnings, >, 0);
}

static void
test_an_edit_makes_a_finding_the_users (void)
{
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");

  assert_summary (document, "No errors · 10 findings came with the document");
  g_assert_true (ps_document_set (document, "supply.power_w.max", "0.49", NULL, NULL));
  assert_summary (document, "1 warning · 9 findings came with the document");
  g_assert_cmpstr (((PsFinding *) ps_document_get_findings (document)->pdata[0])->id, ==,
                   "panel.power");
  ps_document_undo (document);
  assert_summary (document, "No errors · 10 findings came with the document");

  ps_document_inherit_nothing (document);
  ps_document_redo (document);
  assert_summary (document, "7 warnings, 3 notes");
  ps_document_inherit (document, ps_document_get_saved (document));
  ps_document_undo (document);
  assert_summary (document, "No errors · 10 findings came with the document");
}

static void
test_errors_and_repeats_are_not_inherited (void)
{
  g_autoptr (PsFindings) origin = ps_findings_new ();
  g_autoptr (PsFindings) now = ps_findings_new ();

  ps_findings_add (origin, "a", PS_SEVERITY_ERROR, "base", "Broken");
  ps_findings_add (origin, "b", PS_SEVERITY_WARNING, "block1.video.mode1", "Odd");
  ps_findings_add (now, "a", PS_SEVERITY_ERROR, "base", "Broken");
  ps_findings_add (now, "b", PS_SEVERITY_WARNING, "block1.video.mode2", "Odd");
  ps_findings_add (now, "b", PS_SEVERITY_WARNING, "block1.video.mode3", "Odd");
  ps_findings_mark_inherited (now, origin);

  g_autofree char *summary = ps_findings_summarize_apart (now);

  g_assert_cmpstr (summary, ==, "1 error, 1 warning · 1 finding came with the document");
}

static void
test_labels (void)
{
  static const char *const cases[][2] = {
    { "timing.pixel_clock_khz.max", "Pixel clock" },
    { "timing.pixel_clock_khz", "Pixel clock" },
    { "base", "Base block" },
    { "base.year", "Base block › Year" },
    { "block7.nothing", NULL },
  };
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *label = ps_document_dup_label (document, cases[i][0]);

      g_assert_cmpstr (label, ==, cases[i][1]);
    }
}

void
add_inherited_tests (void)
{
  g_test_add_func ("/document/inherited/built-in-panels", test_built_in_panels_are_quiet);
  g_test_add_func ("/document/inherited/edit", test_an_edit_makes_a_finding_the_users);
  g_test_add_func ("/document/inherited/errors", test_errors_and_repeats_are_not_inherited);
  g_test_add_func ("/document/labels", test_labels);
}
