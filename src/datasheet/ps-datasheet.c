#include "datasheet/ps-datasheet.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "datasheet/ps-datasheet-text.h"
#include "datasheet/ps-draft.h"

/* Longer than this, a text is a document, and one table does not make it a panel's. */
#define MAX_EXCERPT_LINES 150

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
  if (draft->sheet->count <= MAX_EXCERPT_LINES
      && draft->sheet->lines[draft->sheet->count - 1].page <= 1)
    return (found & ~PS_FOUND_RESOLUTION) != 0;
  return (found & (PS_FOUND_AREA | PS_FOUND_COLOR)) != 0
         || ((found & PS_FOUND_TIMING) != 0
             && (draft->sheet->count <= MAX_EXCERPT_LINES || (found & PS_FOUND_RESOLUTION) != 0));
}

static guint
find_mention (const PsDraft *draft, const char *pattern)
{
  /* An EDID's table names timings and colours too. */
  PsTopics elsewhere = PS_TOPIC_REVISIONS | PS_TOPIC_RATINGS | PS_TOPIC_EDID;

  for (guint i = 0; i < draft->sheet->count && draft->found != PS_FOUND_EDID; i++)
    if ((draft->sheet->lines[i].topics & elsewhere) == 0
        && ps_sheet_matches (pattern, draft->sheet->lines[i].text))
      return i;
  return PS_NO_LINE;
}

/* An excerpt is expected to have only what it speaks of. */
static void
report_missing_parts (PsDraft *draft)
{
  static const struct
  {
    PsFound part;
    const char *label;
    const char *mention;
  } parts[] = {
    { PS_FOUND_AREA, N_ ("Active area"), "active area.*\\d\\d|\\d\\d.{0,40}active area" },
    { PS_FOUND_TIMING, N_ ("Timing table"),
      "(horizontal|vertical|[hv]sync) +(total|period|blank)" },
    { PS_FOUND_COLOR, N_ ("Chromaticity"), "chromaticit|colou?r coord" },
    { PS_FOUND_SUPPLY, N_ ("Supply figures"), "electrical (charac|spec)" },
    { PS_FOUND_PINS, N_ ("Pin table"), "\\bpin (assign|desc|config)" },
    { PS_FOUND_SEQUENCE, N_ ("Power sequence"), "power.{0,12}sequence" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      if ((draft->found & parts[i].part) != 0)
        continue;

      guint line = find_mention (draft, parts[i].mention);

      if (line != PS_NO_LINE || draft->sheet->count > MAX_EXCERPT_LINES)
        ps_draft_add_reading (
            draft, PS_READING_REMARK, _ ("Not found"), _ (parts[i].label), line,
            PS_TRUST_LEFT_EMPTY,
            line != PS_NO_LINE
                ? _ ("The text speaks of it, but it could not be read. It may be a picture, or a "
                     "table whose headings are lost.")
                : _ ("None was found in the text. It may be printed as a picture."));
    }
}

static gboolean
fill_draft (PsDraft *draft, GCancellable *cancellable, GError **error)
{
  static void (*const readers[]) (PsDraft *) = {
    ps_draft_read_edid,       ps_draft_read_pins,       ps_draft_read_identity,
    ps_draft_read_resolution, ps_draft_read_timing,     ps_draft_read_geometry,
    ps_draft_read_color,      ps_draft_read_electrical, ps_draft_read_sequence,
  };

  for (guint i = 0; i < G_N_ELEMENTS (readers) && draft->sheet->count > 0; i++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      readers[i](draft);
    }
  return TRUE;
}

static PsReview *
read_sheet (const PsSheet *sheet, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) tables = ps_sheet_find_limit_tables (sheet);
  g_autoptr (PsReview) self = ps_review_new (PS_REVIEW_DATASHEET);
  PsDraft draft = { sheet, tables, self->panel, self->readings, self->edid_bytes };

  if (!fill_draft (&draft, cancellable, error))
    return NULL;
  if (sheet->count == 0 || !describes_panel (&draft))
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_WRONG_KIND,
          sheet->count == 0 || (sheet->lines[0].page > 1 && sheet->count < 8)
              ? _ ("This PDF has no text, only pictures: it is a scan or a drawing. Run it "
                   "through an OCR program, or ask the vendor for the original")
              : _ ("This does not read as a panel’s datasheet: it has no table of timings, "
                   "colors or EDID bytes. When you paste a table, include its headings"));
      return NULL;
    }
  report_missing_parts (&draft);
  self->sequence_figure = ps_draft_find_sequence_figure (&draft);
  ps_review_sort (self);
  return g_steal_pointer (&self);
}

PsReview *
ps_datasheet_read_full (GBytes *bytes, const PsDatasheetOptions *options, GCancellable *cancellable,
                        GError **error)
{
  if (!ps_pdf_sniff (bytes))
    {
      g_autofree char *text = ps_datasheet_extract_text (bytes, error);
      g_autoptr (PsSheet) sheet = text != NULL ? ps_sheet_new (text) : NULL;

      return sheet != NULL ? read_sheet (sheet, cancellable, error) : NULL;
    }

  g_autoptr (PsPages) pages = ps_pages_read (bytes, cancellable, error);
  g_autoptr (PsSheet) sheet = pages != NULL ? ps_sheet_new_for_pages (pages, NULL) : NULL;
  PsReview *self = sheet != NULL ? read_sheet (sheet, cancellable, error) : NULL;

  if (self != NULL)
    self->pages = g_steal_pointer (&pages);
  return self;
}

PsReview *
ps_datasheet_read (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  return ps_datasheet_read_full (bytes, &(PsDatasheetOptions){ 0 }, cancellable, error);
}

PsReview *
ps_datasheet_read_region (const PsPages *pages, const PsPagePlace *region, const PsPanel *panel,
                          GCancellable *cancellable, GError **error)
{
  g_autoptr (PsSheet) sheet = ps_sheet_new_for_pages (pages, region);
  g_autoptr (GPtrArray) tables = ps_sheet_find_limit_tables (sheet);
  g_autoptr (PsReview) self = ps_review_new (PS_REVIEW_DATASHEET);

  ps_panel_free (self->panel);
  self->panel = ps_panel_copy (panel);

  PsDraft draft = {
    sheet, tables, self->panel, self->readings, self->edid_bytes, .is_region = TRUE
  };

  if (!fill_draft (&draft, cancellable, error))
    return NULL;
  if (self->readings->len == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                           _ ("No figure of a profile was found there. Select the table with its "
                              "headings and the labels of its rows"));
      return NULL;
    }
  ps_review_sort (self);
  return g_steal_pointer (&self);
}
