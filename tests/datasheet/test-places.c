/* What the datasheet pane rests on: a profile's places, picking and searching, and likely edges. */
#include "datasheet/pages/ps-page-pick.h"
#include "datasheet/pages/ps-page-search.h"
#include "panel/ps-sheet-link.h"
#include "sequence/ps-likely-spans.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-template.h"

#include <string.h>

#define DIGEST "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"
#define HEAD "{\"format\": \"panelsmith-panel\", \"version\": 1, \"datasheet_pdf\": "

static void
test_places_are_kept (void)
{
  g_autoptr (PsPanel) panel = ps_panel_new ();

  ps_panel_link_sheet (panel, "/sheets/a.pdf", DIGEST);
  ps_panel_set_place (panel, "supply.voltage_v.min", (PsPagePlace){ 6, { 10, 20.04, 30, 40 } });
  ps_panel_set_place (panel, "connector1.pin1", (PsPagePlace){ 8, { 1, 2, 3, 4 } });
  ps_panel_set_place (panel, PS_PLACE_SEQUENCE_FIGURE, (PsPagePlace){ 9, { 1, 2, 3, 4 } });

  g_autofree char *text = ps_panel_write (panel);
  g_autoptr (PsPanel) read = ps_panel_read (text, NULL);

  g_assert_nonnull (strstr (text, "\"version\": 1"));
  g_assert_cmpfloat (ps_panel_get_place (read, "supply.voltage_v.max").box.top, ==, 20);
  g_assert_cmpuint (ps_panel_get_place (read, "connector1.pin1.role").page, ==, 8);
  g_assert_cmpuint (ps_panel_get_place (read, "connector1.pin10.role").page, ==, 0);
  g_assert_cmpuint (ps_panel_get_place (read, "sequence.power.t1.min_ms").page, ==, 0);
  g_assert_cmpuint (ps_panel_get_nearby_place (read, "supply.power_w.typ").page, ==, 6);
  g_assert_cmpuint (ps_panel_get_nearby_place (read, "signal.swing_mv").page, ==, 0);

  ps_panel_link_sheet (read, "/moved/a.pdf", DIGEST);
  g_assert_cmpuint (ps_panel_get_place (read, "supply.voltage_v").page, ==, 6);
  ps_panel_link_sheet (read, "/moved/a.pdf", "another");
  g_assert_cmpuint (ps_panel_get_place (read, "supply.voltage_v").page, ==, 0);
}

static void
test_key_is_checked (void)
{
  g_autoptr (PsPanel) own = ps_panel_read (HEAD "\"on the server\"}", NULL);
  g_autofree char *text = ps_panel_write (own);

  g_assert_nonnull (strstr (text, "on the server"));
  g_assert_null (ps_panel_read (HEAD "{\"path\": \"a\", \"sha256\": \"12\"}}", NULL));
  g_assert_null (ps_panel_read (HEAD "{\"path\": \"a\", \"sha256\": \"" DIGEST
                                     "\", \"places\": [{\"field\": \"x\", \"page\": 0}]}}",
                                NULL));
}

/* One line of type, whose letters are 5 points wide. */
static PsPdfPage
set_line (const char *line)
{
  PsPdfPage page = { 600, 800, ps_words_new () };

  for (gsize at = strspn (line, " "); line[at] != '\0'; at += strspn (line + at, " "))
    {
      gsize length = strcspn (line + at, " ");
      PsWord word = { g_strndup (line + at, length),
                      { 5.0 * (double) at, 100, 5.0 * (double) (at + length), 110 } };

      g_array_append_val (page.words, word);
      at += length;
    }
  return page;
}

static void
test_number_keeps_its_unit (void)
{
  static const struct
  {
    const char *line; /* the click is on its seventeenth letter */
    const char *number;
  } cases[] = {
    { "Clock    66.5   72.4    80    MHz   Note 1", "72.4 MHz" },
    { "Clock (MHz)     72.4    80", "72.4 MHz" },
    { "Clock           72.4    80", "72.4" },
    { "Delay           >20ms         us", "20 ms" },
    { "VGL             −7.0          V", "-7.0 V" },
    { "Supply          3,3           V", "3.3 V" },
    { "PWM             20K           Hz", "20 K" },
    { "The clock is at 33.3 MHz.", "33.3 MHz" },
    { "Delay           500           usec", "500 µs" },
    { "Total           1,366", NULL },
    { "Life            1,5000", NULL },
    { "Supply          3.0~3.6       V", NULL },
    { "Input           VDD+0.3       V", NULL },
    { "Delay           T12           ms", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PsPdfPage page = set_line (cases[i].line);
      g_autofree char *number =
          ps_page_pick_number (&page, ps_page_find_word (&page, 82, 105), PS_UNIT_KHZ);

      g_assert_cmpstr (number, ==, cases[i].number);
      g_array_unref (page.words);
    }
}

static void
test_search_stays_in_its_cell (void)
{
  PsPdfPage page = set_line ("Power Supply      12      34");
  PsPdfPages pages = { NULL, g_ptr_array_new () };

  g_ptr_array_add (pages.pages, &page);

  g_autoptr (GArray) phrase = ps_pdf_pages_search (&pages, "power  SUP");
  g_autoptr (GArray) across = ps_pdf_pages_search (&pages, "1234");

  g_assert_cmpuint (phrase->len, ==, 1);
  g_assert_cmpfloat (g_array_index (phrase, PsPagePlace, 0).box.right, ==, 60);
  g_assert_cmpuint (across->len, ==, 0);
  g_ptr_array_unref (pages.pages);
  g_array_unref (page.words);
}

static void
test_usual_table_is_offered (void)
{
  static const struct
  {
    const char *name;
    PsLimits limits_ms;
    const char *from;
    const char *to;
  } rows[] = {
    { "T1", { 0.5, NAN, 10 }, PS_EDGE_VDD_RISE_START, PS_EDGE_VDD_RISE_END },
    { "T2", { 0, NAN, 50 }, PS_EDGE_VDD_RISE_END, PS_EDGE_VIDEO_ON },
    { "T3", { 290, NAN, NAN }, PS_EDGE_VIDEO_ON, PS_EDGE_BACKLIGHT_ON },
    { "T4", { 290, NAN, NAN }, PS_EDGE_BACKLIGHT_OFF, PS_EDGE_VIDEO_OFF },
    { "T5", { 0, NAN, 50 }, PS_EDGE_VIDEO_OFF, PS_EDGE_VDD_FALL_START },
    { "T6", { 1500, NAN, NAN }, PS_EDGE_VDD_FALL_END, PS_EDGE_VDD_RESTART },
  };
  g_autoptr (PsSequence) sequence = ps_sequence_new_bare (PS_TEMPLATE_LVDS);

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      PsInterval *interval = ps_sequence_add_interval (sequence, rows[i].name, NULL, NULL, NULL);
      gboolean mended = FALSE;

      interval->required_ms = rows[i].limits_ms;

      g_autoptr (GArray) spans = ps_sequence_list_likely_spans (sequence, interval, NULL, 1);

      g_assert_cmpstr (g_array_index (spans, PsLikelySpan, 0).from->id, ==, rows[i].from);
      g_assert_cmpstr (g_array_index (spans, PsLikelySpan, 0).to->id, ==, rows[i].to);

      PsSequence *next = ps_sequence_dup_attached (sequence, rows[i].name, rows[i].from, rows[i].to,
                                                   &mended, NULL);

      ps_sequence_free (sequence);
      sequence = next;
      g_assert_cmpuint (sequence->intervals->len, ==, i + 1);
      g_assert_cmpint (ps_sequence_get_status (sequence, sequence->intervals->pdata[i]), ==,
                       PS_STATUS_OK);
      g_assert_cmpfloat (
          ps_sequence_get_span_ms (sequence, PS_EDGE_VDD_FALL_START, PS_EDGE_VDD_FALL_END), >, 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/places/are-kept", test_places_are_kept);
  g_test_add_func ("/places/key-is-checked", test_key_is_checked);
  g_test_add_func ("/places/number-keeps-its-unit", test_number_keeps_its_unit);
  g_test_add_func ("/places/search-stays-in-its-cell", test_search_stays_in_its_cell);
  g_test_add_func ("/places/usual-table-is-offered", test_usual_table_is_offered);
  return g_test_run ();
}
