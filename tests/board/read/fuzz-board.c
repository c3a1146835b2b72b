/* Every reader of board software, as far as the profile that it drafts. */
#include "board/read/ps-import.h"
#include "panel/ps-panel-template.h"
#include "support/ps-fuzz.h"

#define MAX_REVIEWS 4

static void
check_review (const PsReview *review)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsFindings) findings = ps_review_list_findings (review, FALSE);
  g_autoptr (PsPanel) panel = ps_review_dup_panel (review);
  g_autofree char *text = ps_panel_write (panel);
  g_autoptr (PsPanel) again = ps_panel_read (text, &error);

  /* Whatever is drafted must open. */
  g_assert_no_error (error);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsBoardFile) file = ps_board_file_read (bytes, NULL, &error);

  ps_board_sniff (bytes);
  g_assert ((file == NULL) == (error != NULL));
  for (guint i = 0; file != NULL && i < MIN (file->drafts->len, MAX_REVIEWS); i++)
    {
      g_autoptr (PsReview) review = ps_board_draft_make_review (file->drafts->pdata[i], NULL);
      g_autoptr (PsPanel) other = ps_panel_new_from_template (PS_PANEL_TEMPLATE_DSI);

      if (review == NULL)
        continue;
      check_review (review);
      if (ps_review_merge_into (review, other, NULL))
        check_review (review);
    }
  return 0;
}
