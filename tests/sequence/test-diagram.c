#include "sequence/samples.h"

#include "draw/sequence/ps-diagram-private.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-sketch.h"
#include "sequence/ps-sequence-template.h"

#define CAPTION(diagram, i) (&g_array_index ((diagram)->captions, PsCaption, i))
#define DIMENSION(diagram, i) (&g_array_index ((diagram)->dimensions, PsDimension, i))

static void
assert_apart (PsRect a, PsRect b, const char *what, const char *other)
{
  /* Boxes may touch. */
  a = (PsRect){ a.x + 1e-3, a.y + 1e-3, a.width - 2e-3, a.height - 2e-3 };
  if (ps_rect_overlaps (a, b))
    g_error ("“%s” at %g, %g overlaps “%s” at %g, %g", what, a.x, a.y, other, b.x, b.y);
}

static void
assert_inside (const PsDiagram *diagram, PsRect box)
{
  g_assert_cmpfloat (box.x, >=, 0);
  g_assert_cmpfloat (box.y, >=, 0);
  g_assert_cmpfloat (box.x + box.width, <=, diagram->width);
  g_assert_cmpfloat (box.y + box.height, <=, diagram->height);
}

static const char *
name_of (const PsCaption *caption)
{
  return caption->text != NULL ? caption->text : "a symbol";
}

static void
assert_tidy (const PsDiagram *diagram)
{
  for (guint i = 0; i < diagram->captions->len; i++)
    {
      const PsCaption *caption = CAPTION (diagram, i);

      assert_inside (diagram, caption->box);
      for (guint j = 0; j < i; j++)
        assert_apart (caption->box, CAPTION (diagram, j)->box, name_of (caption),
                      name_of (CAPTION (diagram, j)));
      for (guint j = 0; j < diagram->dimensions->len; j++)
        assert_apart (caption->box, ps_dimension_get_arrow_box (DIMENSION (diagram, j)),
                      name_of (caption), "an arrow");
      for (guint j = 0; j < diagram->guides->len; j++)
        {
          PsGuide guide = g_array_index (diagram->guides, PsGuide, j);

          assert_apart (caption->box,
                        (PsRect){ guide.x - 0.5, guide.top, 1, guide.bottom - guide.top },
                        name_of (caption), "a line");
        }
    }

  for (guint i = 0; i < diagram->dimensions->len; i++)
    {
      const PsDimension *dimension = DIMENSION (diagram, i);
      PsRect arrow = ps_dimension_get_arrow_box (dimension);

      assert_inside (diagram, arrow);
      for (guint j = 0; j < i; j++)
        assert_apart (arrow, ps_dimension_get_arrow_box (DIMENSION (diagram, j)), "an arrow",
                      "another");
      for (const PsDiagramRow *row = diagram->rows; row < diagram->rows + diagram->row_count; row++)
        assert_apart (dimension->block,
                      (PsRect){ 0, row->top, diagram->width, row->bottom - row->top },
                      dimension->interval->name, row->signal->label);
    }
}

static gboolean
has_caption (const PsDiagram *diagram, const char *text, PsSymbol symbol)
{
  for (guint i = 0; i < diagram->captions->len; i++)
    if (g_strcmp0 (CAPTION (diagram, i)->text, text) == 0 && CAPTION (diagram, i)->symbol == symbol)
      return TRUE;
  return FALSE;
}

/* Nothing was left out or cut short to make room. */
static void
assert_complete (const PsDiagram *diagram, const PsSequence *sequence)
{
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      g_autofree char *value = ps_sequence_format_ms (interval->value_ms);

      g_assert_true (has_caption (diagram, interval->name, PS_SYMBOL_NONE));
      g_assert_true (has_caption (diagram, value, PS_SYMBOL_NONE));
    }
  for (guint i = 0; i < diagram->captions->len; i++)
    {
      const PsCaption *caption = CAPTION (diagram, i);

      if (caption->text != NULL && !caption->style.wrap && caption->style.max_width_px > 0)
        g_assert_cmpfloat (
            ps_label_measure (caption->text, 0, 0,
                              (PsLabelStyle){ caption->style.size_px, caption->style.bold })
                .width,
            <=, caption->style.max_width_px);
    }
}

static void
test_panels (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (sample_panel_ids); i++)
    {
      g_autoptr (PsSequences) all = sample_panel_sequences (sample_panel_ids[i]);

      for (guint j = 0; j < all->len; j++)
        for (int width = PS_DIAGRAM_MIN_WIDTH; width <= 2560; width += width < 1400 ? 35 : 290)
          for (PsAxisKind axis = PS_AXIS_SCHEMATIC; axis <= PS_AXIS_TRUE_SCALE; axis++)
            {
              PsDiagramView view = { .title = sample_panel_ids[i],
                                     .axis = axis,
                                     .room = width * 0.6 };
              g_autoptr (PsDiagram) diagram = ps_diagram_new (all->pdata[j], &view, width);

              assert_tidy (diagram);
              assert_complete (diagram, all->pdata[j]);
            }
    }
}

static void
test_random (void)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 200, 200);
  cairo_t *cr = cairo_create (surface);

  for (guint seed = 0; seed < (g_test_thorough () ? 3000 : 120); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (PsSequence) sequence = sample_random (rand, seed % 40 == 0 ? 300 : seed % 60);
      double width = g_rand_int_range (rand, PS_DIAGRAM_MIN_WIDTH, 2000);
      PsDiagramView view = {
        .title = seed % 2 != 0 ? "A title that is far too long for a narrow picture to hold" : NULL,
        .axis = seed % 3 == 0 ? PS_AXIS_TRUE_SCALE : PS_AXIS_SCHEMATIC,
        .cursor_count = seed % 5 == 0 ? 2 : 0,
        .cursors_ms = { g_rand_double_range (rand, 0, 300), g_rand_double_range (rand, 0, 300) },
        .selected_interval = "T1",
        .selected_edge = PS_EDGE_VIDEO_ON,
      };

      g_test_message ("seed %u", seed);
      if (seed % 6 == 0)
        ps_diagram_view_zoom (&view, sequence, pow (10, g_rand_double_range (rand, 0, 7)), 2, 0);

      g_autoptr (PsDiagram) diagram = ps_diagram_new (sequence, &view, width);

      assert_tidy (diagram);
      ps_diagram_draw (diagram, cr, ps_theme_get (seed % 2));
      ps_diagram_draw_thumbnail (cr, sequence, ps_theme_get (FALSE), seed * 3, seed);
      g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);

      view.before_drag = diagram;
      view.drag_x = g_rand_double_range (rand, -100, width + 100);
      sample_edit_randomly (sequence, rand);

      g_autoptr (PsDiagram) dragged = ps_diagram_new (sequence, &view, width);

      assert_tidy (dragged);
    }
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

/* An eDP panel's signals and four more, with most intervals between edges that are near in time. */
static PsSequence *
make_crowded (GRand *rand)
{
  static const char *const names[] = { "AVDD", "VGH", "RESET_N", "TOUCH_EN" };
  static const char *const lines[] = { ">= 0", "0.5..1000", "<= 5000", ">= 0, best >= 200", "" };
  PsSequence *sequence = ps_sequence_new_bare (PS_TEMPLATE_EDP);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    ps_sequence_add_signal (sequence, NULL, names[i],
                            i < 2 ? PS_SIGNAL_KIND_SUPPLY : PS_SIGNAL_KIND_LOGIC, NULL);

  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);

  while (sequence->intervals->len < 30)
    {
      const PsEdge *from = edges->pdata[g_rand_int_range (rand, 0, (int) edges->len)];
      const PsEdge *to = edges->pdata[g_rand_int_range (rand, 0, (int) edges->len)];

      if (from != to && !ps_edges_run_backwards (from, to)
          && (to->time_ms - from->time_ms < 100 || g_rand_int_range (rand, 0, 20) == 0))
        ps_sequence_sketch_interval (sequence, from->id, to->id,
                                     lines[g_rand_int_range (rand, 0, G_N_ELEMENTS (lines))], NULL);
    }
  return sequence;
}

static void
assert_reachable (const PsDiagram *diagram, PsHit wanted)
{
  PsRect box = { 0 };

  g_assert_true (ps_diagram_locate (diagram, wanted, &box));
  g_assert_cmpstr (ps_diagram_hit (diagram, box.x + box.width / 2, box.y + box.height / 2).name, ==,
                   wanted.name);
}

static void
test_crowded (void)
{
  for (guint seed = 0; seed < (g_test_thorough () ? 500 : 12); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (PsSequence) sequence = make_crowded (rand);
      PsDiagramView view = { .editable = TRUE,
                             .room = 600,
                             .axis = seed % 4 == 3 ? PS_AXIS_TRUE_SCALE : PS_AXIS_SCHEMATIC };
      g_autoptr (PsDiagram) diagram = ps_diagram_new (sequence, &view, 560 + 300 * (seed % 3));

      g_test_message ("seed %u is %g high", seed, diagram->height);
      g_assert_cmpuint (diagram->row_count, ==, 12);
      assert_tidy (diagram);
      assert_complete (diagram, sequence);
      for (guint i = 0; i < sequence->intervals->len; i++)
        {
          const char *name = ((const PsInterval *) sequence->intervals->pdata[i])->name;

          assert_reachable (diagram, (PsHit){ PS_HIT_INTERVAL, name });
          assert_reachable (diagram, (PsHit){ PS_HIT_ARROW_END, name, .at_start = i % 2 == 0 });
        }
      for (guint i = 0; i < diagram->row_count; i++)
        assert_reachable (diagram, (PsHit){ PS_HIT_SIGNAL, diagram->rows[i].signal->id });
    }
}

static void
test_schematic_is_readable (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("b116xan06.1");

  sample_set (sequence, "T1=0.5;T12=1000");

  g_autoptr (PsDiagram) diagram = ps_diagram_new (sequence, NULL, 900);

  g_assert_cmpfloat (ps_diagram_get_x (diagram, 0.5) - ps_diagram_get_x (diagram, 0), >, 16);
  g_assert_true (has_caption (diagram, "Training", PS_SYMBOL_NONE));
  g_assert_true (has_caption (diagram, "10%", PS_SYMBOL_NONE));
  g_assert_true (has_caption (diagram, "90%", PS_SYMBOL_NONE));
  g_assert_cmpfloat_with_epsilon (ps_diagram_get_time_ms (diagram, ps_diagram_get_x (diagram, 123)),
                                  123, 1e-6);
}

static void
test_violation_has_a_shape (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("b116xan06.1");
  g_autoptr (PsDiagram) legal = ps_diagram_new (sequence, NULL, 900);

  sample_set (sequence, "T12=100");

  g_autoptr (PsDiagram) violated = ps_diagram_new (sequence, NULL, 900);

  g_assert_false (has_caption (legal, NULL, PS_SYMBOL_VIOLATED));
  g_assert_true (has_caption (legal, "+100", PS_SYMBOL_NONE));
  g_assert_true (has_caption (violated, NULL, PS_SYMBOL_VIOLATED));
  g_assert_true (has_caption (violated, "−400", PS_SYMBOL_NONE));
}

static void
test_hits (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("b116xan06.1");
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  g_autoptr (PsDiagram) diagram = ps_diagram_new (sequence, NULL, 900);

  for (guint i = 0; i < edges->len; i++)
    assert_reachable (diagram, (PsHit){ PS_HIT_EDGE, ((PsEdge *) edges->pdata[i])->id });
  for (guint i = 0; i < sequence->intervals->len; i++)
    assert_reachable (
        diagram, (PsHit){ PS_HIT_INTERVAL, ((PsInterval *) sequence->intervals->pdata[i])->name });
  g_assert_cmpint (ps_diagram_hit (diagram, 1, 1).kind, ==, PS_HIT_NOTHING);
  g_assert_cmpfloat (ps_diagram_snap_time_ms (diagram, ps_diagram_get_x (diagram, 287) + 4), ==,
                     287);
}

static void
test_zoom (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("m195rtn01.1");
  PsDiagramView view = { .axis = PS_AXIS_TRUE_SCALE };
  g_autoptr (PsDiagram) whole = ps_diagram_new (sequence, &view, 900);

  ps_diagram_view_zoom (&view, sequence, 4, 622, 0);

  g_autoptr (PsDiagram) near = ps_diagram_new (sequence, &view, 900);

  g_assert_cmpfloat_with_epsilon (ps_diagram_get_x (near, 622), ps_diagram_get_x (whole, 622),
                                  1e-6);
  g_assert_cmpfloat_with_epsilon (ps_diagram_get_dragged_ms (near, 0, 400),
                                  ps_diagram_get_dragged_ms (whole, 0, 100), 1e-6);
  g_assert_false (has_caption (near, "T7", PS_SYMBOL_NONE));

  /* However far the wheel turns, the sequence stays in sight. */
  ps_diagram_view_zoom (&view, sequence, 1e12, 622, 0);
  g_assert_cmpfloat_with_epsilon (view.end_ms - view.start_ms, 0.001, 1e-9);
  ps_diagram_view_zoom (&view, sequence, 1e-12, 622, 1e9);
  g_assert_cmpfloat (view.start_ms, <, 0);
  g_assert_cmpfloat (view.end_ms, >, 2992);

  g_assert_true (ps_diagram_view_parse_range (&view, "-500us:0.03s"));
  g_assert_cmpfloat_with_epsilon (view.start_ms, -0.5, 1e-9);
  g_assert_cmpfloat_with_epsilon (view.end_ms, 30, 1e-9);
}

static void
test_cursors (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("m195rtn01.1");
  PsDiagramView view = { .axis = PS_AXIS_TRUE_SCALE,
                         .cursor_count = 2,
                         .cursors_ms = { 1000, 2500 } };
  g_autoptr (PsDiagram) diagram = ps_diagram_new (sequence, &view, 900);
  PsHit hit = ps_diagram_hit (diagram, ps_diagram_get_x (diagram, 2500) + 3, 20);

  assert_tidy (diagram);
  g_assert_true (
      has_caption (diagram, "A = 1000 ms     B = 2500 ms     B − A = 1500 ms", PS_SYMBOL_NONE));
  g_assert_cmpint (hit.kind, ==, PS_HIT_CURSOR);
  g_assert_cmpuint (hit.cursor, ==, 1);
  g_assert_cmpfloat (ps_diagram_snap_time_ms (diagram, ps_diagram_get_x (diagram, 2401)), ==, 2400);

  /* One that is out of sight cannot be picked up. */
  g_assert_true (ps_diagram_view_parse_range (&view, "900:2499"));

  g_autoptr (PsDiagram) near = ps_diagram_new (sequence, &view, 900);

  g_assert_cmpint (ps_diagram_hit (near, ps_diagram_get_x (near, 2499), 20).kind, ==,
                   PS_HIT_NOTHING);
}

void
add_diagram_tests (void)
{
  g_test_add_func ("/diagram/panels", test_panels);
  g_test_add_func ("/diagram/random", test_random);
  g_test_add_func ("/diagram/crowded", test_crowded);
  g_test_add_func ("/diagram/schematic-is-readable", test_schematic_is_readable);
  g_test_add_func ("/diagram/violation-has-a-shape", test_violation_has_a_shape);
  g_test_add_func ("/diagram/hits", test_hits);
  g_test_add_func ("/diagram/zoom", test_zoom);
  g_test_add_func ("/diagram/cursors", test_cursors);
}
