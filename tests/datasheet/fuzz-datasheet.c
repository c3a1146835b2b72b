#include "datasheet/ps-datasheet.h"
#include "support/ps-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;

  ps_datasheet_sniff (bytes);
  /* That would fuzz pdftotext. */
  if (ps_pdf_sniff (bytes))
    return 0;

  g_autoptr (PsReview) datasheet = ps_datasheet_read (bytes, NULL, &error);

  g_assert ((datasheet == NULL) == (error != NULL));
  if (datasheet == NULL)
    return 0;

  g_autoptr (PsFindings) findings = ps_review_list_findings (datasheet, FALSE);
  g_autoptr (PsEdid) edid = ps_review_dup_edid (datasheet, NULL);
  g_autoptr (PsPanel) panel = ps_review_dup_panel (datasheet);
  g_autofree char *text = ps_panel_write (panel);
  g_autoptr (PsPanel) again = ps_panel_read (text, &error);

  /* Whatever is drafted must open. */
  g_assert_no_error (error);
  return 0;
}
