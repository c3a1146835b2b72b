/* What the command line does not reach: a converter that hangs, and corrections. */
#include "core/ps-error.h"
#include "datasheet/pages/ps-pdf-tool.h"
#include "datasheet/ps-datasheet.h"

#include <string.h>

static GBytes *
wrap (const char *text)
{
  return g_bytes_new_static (text, strlen (text));
}

static void
extract_with (const char *script, guint timeout_ms, GCancellable *cancellable, GError **error)
{
  const char *const argv[] = { "sh", "-c", script, NULL };

  g_assert_null (ps_tool_run (&(PsToolCall){ argv, NULL, 1000, timeout_ms }, cancellable, error));
}

static void
test_converter_is_stopped (void)
{
  static const char hangs[] = "exec sleep 3600\n";
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  extract_with (hangs, 50, NULL, &error);
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT);
  g_clear_error (&error);

  extract_with ("printf %2000s x\nexec sleep 3600\n", G_MAXINT, NULL, &error);
  g_assert_error (error, PS_ERROR, PS_ERROR_TOO_LARGE);
  g_clear_error (&error);

  g_cancellable_cancel (cancellable);
  extract_with (hangs, G_MAXINT, cancellable, &error);
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_correction (void)
{
  g_autoptr (GBytes) text = wrap ("Item\tMin\tTyp\tMax\tUnit\nSupply voltage\t3.0\t33\t3.6\tV\n");
  g_autoptr (PsReview) datasheet = ps_datasheet_read (text, NULL, NULL);
  const PsReading *reading = datasheet->readings->pdata[0];
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (reading->trust, ==, PS_TRUST_LEFT_EMPTY);
  g_assert_cmpstr (reading->parts[1].printed, ==, "33");
  g_assert_false (ps_review_correct (datasheet, reading, 1, "three", &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_REFUSED);
  g_assert_true (ps_review_correct (datasheet, reading, 1, "3300 mV", NULL));

  g_autoptr (PsPanel) panel = ps_review_dup_panel (datasheet);

  g_assert_cmpfloat_with_epsilon (ps_panel_get_number (panel, PS_FACT_VDD), 3.3, 1e-9);
  g_assert_cmpint (ps_panel_get_provenance (panel, PS_FACT_VDD)->origin, ==, PS_ORIGIN_STATED);
}

static void
correct_typical (PsReview *review, PsFact fact, const char *value)
{
  for (guint i = 0; i < review->readings->len; i++)
    {
      const PsReading *reading = review->readings->pdata[i];

      if (ps_reading_is_of_fact (reading, fact))
        {
          g_assert_true (ps_review_correct (review, reading, reading->part_count / 2, value, NULL));
          return;
        }
    }
  g_assert_not_reached ();
}

static void
test_mode_follows_correction (void)
{
  g_autoptr (GBytes) text = wrap ("Item\tMin\tTyp\tMax\tUnit\n"
                                  "Clock frequency\t26.4\t38.3\t46.8\tMHz\n"
                                  "Frame rate\t-\t60\t-\tHz\n"
                                  "Horizontal total\t908\t1056\t1200\tDCLK\n"
                                  "Horizontal active\t-\t800\t-\tDCLK\n"
                                  "Horizontal front porch\t20\t120\t200\tDCLK\n"
                                  "Horizontal pulse width\t8\t48\t80\tDCLK\n"
                                  "Horizontal back porch\t80\t88\t120\tDCLK\n"
                                  "Vertical total\t510\t525\t650\tlines\n"
                                  "Vertical active\t-\t480\t-\tlines\n");
  g_autoptr (PsReview) review = ps_datasheet_read (text, NULL, NULL);
  PsMode mode;

  correct_typical (review, PS_FACT_PIXEL_CLOCK, "33.2 MHz");
  correct_typical (review, PS_FACT_PIXEL_CLOCK, "33.3 MHz");
  correct_typical (review, PS_FACT_H_FRONT_PORCH, "");
  correct_typical (review, PS_FACT_H_FRONT_PORCH, "128");
  ps_panel_get_mode (review->panel, &mode);
  g_assert_cmpint (ps_mode_get_fact (&mode, PS_FACT_MODE_PIXEL_CLOCK), ==, 33300);
  g_assert_cmpint (ps_mode_get_fact (&mode, PS_FACT_MODE_H_FRONT_PORCH), ==, 128);

  /* A figure that was chosen apart from the typical one stays. */
  correct_typical (review, PS_FACT_MODE_PIXEL_CLOCK, "30 MHz");
  correct_typical (review, PS_FACT_PIXEL_CLOCK, "33.4 MHz");
  g_assert_cmpint (ps_panel_get_int (review->panel, PS_FACT_MODE_PIXEL_CLOCK), ==, 30000);
}

/* poppler rebuilds the index that this lacks. Each is the stream of a page. */
static GBytes *
make_pdf (const char *first, const char *second)
{
  static const char page[] =
      "%d 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 600 800] /Contents %d 0 R"
      " /Resources << /Font << /F << /Subtype /Type1 /BaseFont /Helvetica >> >> >> >> endobj\n"
      "%d 0 obj << /Length %zu >> stream\n%s\nendstream endobj\n";
  GString *pdf = g_string_new ("%PDF-1.4\n1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj\n"
                               "2 0 obj << /Type /Pages /Kids [3 0 R 5 0 R] /Count 2 >> endobj\n");

  g_string_append_printf (pdf, page, 3, 4, 4, strlen (first), first);
  g_string_append_printf (pdf, page, 5, 6, 6, strlen (second), second);
  g_string_append (pdf, "trailer << /Root 1 0 R >>\n%%EOF\n");
  return g_string_free_to_bytes (pdf);
}

#define TEXT(y, words) "BT /F 10 Tf 50 " #y " Td (" words ") Tj ET "
#define ROW(y, name, min, typ, max, unit)                                                          \
  "BT /F 10 Tf 50 " #y " Td (" name ") Tj 150 0 Td (" min ") Tj 60 0 Td (" typ                     \
  ") Tj 60 0 Td (" max ") Tj 60 0 Td (" unit ") Tj ET "

static void
test_places_and_regions (void)
{
  g_autoptr (GBytes) pdf =
      make_pdf (TEXT (700, "Resolution 800 x 480") TEXT (680, "Active area 108.0 x 64.8 mm")
                    ROW (400, "Supply voltage", "3.0", "3.3", "3.6", "V"),
                TEXT (700, "5. Power sequence") ROW (400, "Symbol", "Min", "Typ", "Max", "Unit")
                    ROW (380, "T1", "1", "-", "10", "ms"));
  g_autoptr (PsReview) review =
      ps_datasheet_read_full (pdf, &(PsDatasheetOptions){ .skip_pictures = TRUE }, NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (review->sequence_figure.page, ==, 2);
  g_assert_true (ps_box_holds (review->sequence_figure.box, (PsBox){ 200, 200, 210, 210 }));
  g_assert_false (ps_panel_has (review->panel, PS_FACT_VDD));

  /* Without its heading, the order of the columns is a guess. */
  g_autoptr (PsReview) part = ps_datasheet_read_region (
      review->pages, &(PsPagePlace){ 1, { 40, 380, 500, 420 } }, review->panel, NULL, NULL);
  const PsReading *reading = part->readings->pdata[0];

  g_assert_true (ps_reading_is_of_fact (reading, PS_FACT_VDD));
  g_assert_cmpint (reading->trust, ==, PS_TRUST_DOUBTFUL);
  g_assert_cmpuint (reading->page, ==, 1);
  g_assert_true (ps_box_holds (reading->box, (PsBox){ 260, 395, 270, 399 }));
  g_assert_cmpfloat (ps_box_get_height (reading->box), <, 15);
  ps_review_absorb (review, part);
  g_assert_cmpfloat (ps_panel_get_limits (review->panel, PS_FACT_VDD).max, ==, 3.6);
  g_assert_cmpint (ps_panel_get_int (review->panel, PS_FACT_H_ACTIVE), ==, 800);

  g_assert_null (ps_datasheet_read_region (review->pages, &(PsPagePlace){ 2, { 40, 80, 500, 120 } },
                                           review->panel, NULL, &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_NOT_FOUND);
}

static void
cancel_after_a_page (guint pages_done, guint page_count, gpointer user_data)
{
  g_assert_cmpuint (page_count, ==, 2);
  g_assert_cmpuint (pages_done, <=, 1);
  if (pages_done == 1)
    g_cancellable_cancel (user_data);
}

static void
test_recognition_is_cancelled (void)
{
  g_autoptr (GBytes) pdf = make_pdf ("", "");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_assert_null (ps_datasheet_read_full (
      pdf, &(PsDatasheetOptions){ FALSE, cancel_after_a_page, cancellable }, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/datasheet/converter-is-stopped", test_converter_is_stopped);
  g_test_add_func ("/datasheet/correction", test_correction);
  g_test_add_func ("/datasheet/mode-follows-correction", test_mode_follows_correction);
  g_test_add_func ("/datasheet/places-and-regions", test_places_and_regions);
  g_test_add_func ("/datasheet/recognition-is-cancelled", test_recognition_is_cancelled);
  return g_test_run ();
}
