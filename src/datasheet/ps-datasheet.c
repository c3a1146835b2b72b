#include "datasheet/ps-datasheet.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "datasheet/pages/ps-ocr.h"
#include "datasheet/ps-picture-pages.h"
#include "datasheet/text/ps-datasheet-text.h"

/* The datasheet of a chip has pins, supplies and a power sequence too. */
static gboolean
describes_panel (const PsDraft *draft)
{
  PsFound found = draft->found;

  /* Anything has an area. */
  if ((found & PS_FOUND_RESOLUTION) == 0)
    found &= ~PS_FOUND_AREA;
  if ((found & PS_FOUND_EDID) != 0)
    return TRUE;
  if (draft->sheet->count <= PS_MAX_EXCERPT_LINES
      && draft->sheet->lines[draft->sheet->count - 1].page <= 1)
    return (found & ~PS_FOUND_RESOLUTION) != 0;
  return (found & (PS_FOUND_AREA | PS_FOUND_COLOR)) != 0
         || ((found & PS_FOUND_TIMING) != 0
             && (draft->sheet->count <= PS_MAX_EXCERPT_LINES
                 || (found & PS_FOUND_RESOLUTION) != 0));
}

/* One reading of a sheet. */
typedef struct
{
  PsSheet *sheet;
  GPtrArray *tables;
  PsReview *review;
  PsDraft draft;
} Attempt;

static void
free_attempt (Attempt *self)
{
  g_clear_pointer (&self->review, ps_review_free);
  ps_draft_clear (&self->draft);
  g_ptr_array_unref (self->tables);
  ps_sheet_free (self->sheet);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Attempt, free_attempt)

/* Takes @sheet. With a @panel, the sheet is a region whose figures go into a copy of that. */
static Attempt *
attempt (PsSheet *sheet, const PsPanel *panel, GCancellable *cancellable, GError **error)
{
  static void (*const readers[]) (PsDraft *) = {
    ps_draft_read_edid,       ps_draft_read_pins,       ps_draft_read_identity,
    ps_draft_read_interface,  ps_draft_read_resolution, ps_draft_read_timing,
    ps_draft_read_geometry,   ps_draft_read_color,      ps_draft_read_rails,
    ps_draft_read_electrical, ps_draft_read_summary,    ps_draft_read_backlight_luminance,
    ps_draft_read_sequence,   ps_draft_read_commands,   ps_draft_doubt_pictures,
    ps_draft_report_mode,
  };
  g_autoptr (Attempt) self = g_new0 (Attempt, 1);
  PsReview *review = self->review = ps_review_new (PS_REVIEW_DATASHEET);

  if (panel != NULL)
    {
      ps_panel_free (review->panel);
      review->panel = ps_panel_copy (panel);
    }
  self->sheet = sheet;
  self->tables = ps_sheet_find_limit_tables (sheet);
  if (panel != NULL && self->tables->len == 0)
    ps_sheet_guess_limit_table (sheet, self->tables);
  ps_draft_init (&self->draft, sheet, self->tables, review);
  self->draft.is_region = panel != NULL;
  for (guint i = 0; i < G_N_ELEMENTS (readers) && sheet->count > 0; i++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      readers[i](&self->draft);
    }
  return g_steal_pointer (&self);
}

static gboolean
has_recognized_page (const PsPdfPages *pages)
{
  for (guint number = 1; pages != NULL && number <= pages->pages->len; number++)
    if (ps_pdf_pages_get (pages, number)->recognized)
      return TRUE;
  return FALSE;
}

/* @unread says which pictures were not read, and why; it may be NULL. */
static PsReview *
conclude (Attempt *self, const char *unread, GError **error)
{
  if (self->sheet->count == 0 || !describes_panel (&self->draft))
    {
      if (unread != NULL)
        g_set_error (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                     _ ("The text of this PDF does not read as a panel’s datasheet. It may be a "
                        "scan. %s"),
                     unread);
      else if (has_recognized_page (self->review->pages))
        g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                             _ ("This does not read as a panel’s datasheet, neither in its text "
                                "nor in its pictures. If it is a scan, it may be too poor"));
      else
        g_set_error_literal (
            error, PS_ERROR, PS_ERROR_WRONG_KIND,
            _ ("This does not read as a panel’s datasheet: it has no table of timings, "
               "colors or EDID bytes. When you paste a table, include its headings"));
      return NULL;
    }

  ps_draft_report_gaps (&self->draft);
  if (unread != NULL)
    ps_draft_add_reading (&self->draft, PS_READING_REMARK, _ ("Not found"), _ ("Pictures"),
                          PS_NO_LINE, PS_TRUST_LEFT_EMPTY, unread);
  self->review->sequence_figure = ps_draft_find_sequence_figure (&self->draft);
  ps_review_sort (self->review);
  return g_steal_pointer (&self->review);
}

static char *
describe_unread (const GArray *numbers, const PsDatasheetOptions *options, const char *problem)
{
  g_autofree char *list = ps_page_numbers_describe (numbers);
  g_autofree char *reason =
      options->skip_pictures ? g_strdup (_ ("Text recognition was skipped."))
      : !ps_ocr_is_installed ()
          ? g_strdup (_ ("To have them read, install the package tesseract-ocr."))
      : problem != NULL
          ? g_strconcat (problem, ".", NULL)
          : g_strdup_printf (_ ("Only %d pages are recognized."), PS_MAX_PICTURE_PAGES);

  return g_strdup_printf (_ ("The pictures on these pages were not read: %s. %s"), list, reason);
}

/* The text is read first. Pictures take a thousand times as long, and are for what it lacks. */
static PsReview *
read_pages (PsPdfPages *pages, const PsDatasheetOptions *options, GCancellable *cancellable,
            GError **error)
{
  g_autoptr (Attempt) self =
      attempt (ps_sheet_new_for_pages (pages, NULL), NULL, cancellable, error);
  g_autoptr (GArray) numbers =
      self != NULL ? ps_draft_list_picture_pages (&self->draft, pages, cancellable, error) : NULL;
  g_autofree char *problem = NULL;

  if (numbers == NULL)
    return NULL;
  if (numbers->len > 0 && !options->skip_pictures && ps_ocr_is_installed ())
    {
      if (!ps_pdf_pages_recognize (pages, numbers, options, &problem, cancellable, error))
        return NULL;
      free_attempt (self);
      self = attempt (ps_sheet_new_for_pages (pages, NULL), NULL, cancellable, error);
      if (self == NULL)
        return NULL;
    }

  g_autofree char *unread = numbers->len > 0 ? describe_unread (numbers, options, problem) : NULL;

  self->review->pages = ps_pdf_pages_ref (pages);
  return conclude (self, unread, error);
}

PsReview *
ps_datasheet_read_full (GBytes *bytes, const PsDatasheetOptions *options, GCancellable *cancellable,
                        GError **error)
{
  if (ps_pdf_sniff (bytes))
    {
      g_autoptr (PsPdfPages) pages = ps_pdf_pages_read (bytes, cancellable, error);

      return pages != NULL ? read_pages (pages, options, cancellable, error) : NULL;
    }

  g_autofree char *text = ps_datasheet_extract_text (bytes, error);
  g_autoptr (Attempt) self =
      text != NULL ? attempt (ps_sheet_new (text), NULL, cancellable, error) : NULL;

  return self != NULL ? conclude (self, NULL, error) : NULL;
}

PsReview *
ps_datasheet_read (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  return ps_datasheet_read_full (bytes, &(PsDatasheetOptions){ 0 }, cancellable, error);
}

PsReview *
ps_datasheet_read_region (const PsPdfPages *pages, const PsPagePlace *region, const PsPanel *panel,
                          GCancellable *cancellable, GError **error)
{
  const PsPdfPage *page = ps_pdf_pages_get (pages, region->page);
  g_autoptr (Attempt) self =
      attempt (ps_sheet_new_for_pages (pages, region), panel, cancellable, error);

  if (self != NULL && self->review->readings->len == 0 && page != NULL && !page->recognized
      && (self->sheet->count == 0 || ps_ocr_is_installed ()))
    {
      PsPdfPage *recognized = ps_page_recognize (pages, region->page, cancellable, error);

      if (recognized == NULL)
        return NULL;

      g_autoptr (PsPdfPages) copy = ps_pdf_pages_copy (pages);

      ps_pdf_pages_replace (copy, region->page, recognized);
      free_attempt (self);
      self = attempt (ps_sheet_new_for_pages (copy, region), panel, cancellable, error);
    }
  if (self == NULL)
    return NULL;
  if (self->review->readings->len == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                           _ ("No figure of a profile was found there. Select the table with its "
                              "headings and the labels of its rows"));
      return NULL;
    }
  ps_review_sort (self->review);
  return g_steal_pointer (&self->review);
}
