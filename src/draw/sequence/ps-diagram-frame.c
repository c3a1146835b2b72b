/* What stands around the plot: its heading, its time scale, its remarks and its legend. */
#include "draw/sequence/ps-diagram-private.h"

#include "core/ps-i18n.h"
#include "sequence/ps-sequence-rules.h"

#define SMALL_STYLE ((PsLabelStyle){ .size_px = 10 })
#define MIN_TICK_PITCH 80.0
#define TICK_LENGTH 5.0
#define LEGEND_GAP 16.0
#define LEGEND_LINE 18.0
#define MAX_REMARKS 6

static double
ps_rect_get_bottom (PsRect box)
{
  return box.y + box.height;
}

char *
ps_diagram_view_describe_cursors (const PsDiagramView *view)
{
  g_autofree char *a = ps_sequence_format_ms (view->cursors_ms[0]);
  g_autofree char *b = ps_sequence_format_ms (view->cursors_ms[1]);
  g_autofree char *span = ps_sequence_format_ms (view->cursors_ms[1] - view->cursors_ms[0]);

  if (view->cursor_count == 1)
    return g_strdup_printf ("A = %s", a);
  return g_strdup_printf ("A = %s     B = %s     B − A = %s", a, b, span);
}

static double
ps_diagram_add_cursors (PsDiagram *self, const PsDiagramView *view, double y)
{
  static const char *const letters[PS_DIAGRAM_MAX_CURSORS] = { "A", "B" };
  g_autofree char *readout = ps_diagram_view_describe_cursors (view);
  PsLabelStyle style = { .size_px = 11, .bold = TRUE, .align_x = 1 };

  style.max_width_px = self->width - 2 * PS_DIAGRAM_PADDING;
  y = ps_rect_get_bottom (ps_captions_add (
      self->captions,
      ps_caption_new_text (readout, self->width - PS_DIAGRAM_PADDING, y, style, PS_PEN_ACCENT)));
  y = ceil (y);

  self->cursor_count = MIN (view->cursor_count, PS_DIAGRAM_MAX_CURSORS);
  for (guint i = 0; i < MIN (view->cursor_count, G_N_ELEMENTS (letters)); i++)
    {
      double x = ps_time_axis_get_x (self->axis, view->cursors_ms[i]);

      /* The letters stand back to back, so that both fit however near the cursors are. */
      style.align_x = (i == 0) == (view->cursors_ms[0] <= view->cursors_ms[1]) ? 1.2 : -0.2;
      self->cursors_x[i] = x >= self->plot.x && x <= self->plot.x + self->plot.width ? x : NAN;
      if (!isnan (self->cursors_x[i]))
        ps_diagram_offer_caption (self,
                                  ps_caption_new_text (letters[i], x, y, style, PS_PEN_ACCENT));
    }
  return y + ps_label_measure (letters[0], 0, 0, style).height;
}

double
ps_diagram_add_header (PsDiagram *self, const PsDiagramView *view)
{
  double y = PS_DIAGRAM_PADDING / 2;
  double first_light_ms = ps_sequence_get_first_light_ms (self->sequence);

  if (view->title != NULL)
    {
      g_autofree char *time = ps_sequence_format_ms (first_light_ms);
      g_autofree char *summary = g_strdup_printf (_ ("First light after %s"), time);
      PsLabelStyle style = { .size_px = 15, .bold = TRUE };
      PsRect taken = { self->width };

      if (!isnan (first_light_ms))
        taken = ps_captions_add (
            self->captions,
            ps_caption_new_text (summary, self->width - PS_DIAGRAM_PADDING, PS_DIAGRAM_PADDING + 3,
                                 (PsLabelStyle){ .align_x = 1, .max_width_px = 240 }, PS_PEN_DIM));
      style.max_width_px = taken.x - 3 * PS_DIAGRAM_PADDING;
      y = ps_rect_get_bottom (ps_captions_add (
              self->captions, ps_caption_new_text (view->title, PS_DIAGRAM_PADDING,
                                                   PS_DIAGRAM_PADDING, style, PS_PEN_TEXT)))
          + PS_DIAGRAM_PADDING / 2;
    }
  return ceil (view->cursor_count > 0 ? ps_diagram_add_cursors (self, view, y) : y);
}

static void
ps_diagram_add_tick (PsDiagram *self, double time_ms, double y)
{
  double x = ps_time_axis_get_x (self->axis, time_ms);
  g_autofree char *text = ps_quantity_format (time_ms, PS_UNIT_NONE, PS_SEQUENCE_DECIMALS);
  PsLabelStyle style = SMALL_STYLE;

  style.align_x = 0.5;
  g_array_append_val (self->ticks, x);
  ps_diagram_offer_caption (self, ps_caption_new_text (text, x, y, style, PS_PEN_DIM));
}

static double
ps_choose_tick_step (double least_ms)
{
  double decade = pow (10, floor (log10 (least_ms)));

  return decade * (least_ms <= 2 * decade ? 2 : least_ms <= 5 * decade ? 5 : 10);
}

double
ps_diagram_add_scale (PsDiagram *self)
{
  double y = ps_rect_get_bottom (self->plot) + TICK_LENGTH;
  PsKnot first = ps_time_axis_get_first (self->axis);
  PsKnot last = ps_time_axis_get_last (self->axis);
  PsLabelStyle style = SMALL_STYLE;

  style.max_width_px = self->plot.x - PS_DIAGRAM_PADDING;

  PsRect unit =
      ps_captions_add (self->captions, ps_caption_new_text (_ ("Time, ms"), PS_DIAGRAM_PADDING, y,
                                                            style, PS_PEN_DIM));

  if (self->axis_kind == PS_AXIS_SCHEMATIC)
    for (guint i = 1; i + 1 < self->axis->len; i++)
      ps_diagram_add_tick (self, g_array_index (self->axis, PsKnot, i).time_ms, y);
  else
    {
      double step_ms = ps_choose_tick_step ((last.time_ms - first.time_ms) * MIN_TICK_PITCH
                                            / (last.x - first.x));

      for (gint64 i = (gint64) ceil (first.time_ms / step_ms); i * step_ms <= last.time_ms; i++)
        ps_diagram_add_tick (self, i * step_ms, y);
    }
  return ceil (ps_rect_get_bottom (unit));
}

static double
ps_diagram_add_remark (PsDiagram *self, PsSymbol symbol, PsPen ink, const char *text, double y)
{
  double x = PS_DIAGRAM_PADDING + PS_SIGN_SIZE + 5;
  PsLabelStyle style = { .size_px = 11, .wrap = TRUE };

  style.max_width_px = self->width - PS_DIAGRAM_PADDING - x;
  ps_captions_add (self->captions,
                   ps_caption_new_symbol (symbol, PS_DIAGRAM_PADDING, y + 7.5, ink));
  return ceil (ps_rect_get_bottom (
             ps_captions_add (self->captions, ps_caption_new_text (text, x, y, style, ink))))
         + 3;
}

static double
ps_diagram_add_findings (PsDiagram *self, double y)
{
  g_autoptr (PsFindings) planned = ps_findings_new ();
  g_autoptr (GPtrArray) remarks = g_ptr_array_new ();

  ps_sequence_check (self->sequence, planned);
  for (guint i = 0; i < planned->len; i++)
    {
      PsFinding *finding = planned->pdata[i];

      if (finding->severity == PS_SEVERITY_ERROR && !g_str_equal (finding->id, "sequence.violated"))
        g_ptr_array_add (remarks, finding);
    }

  for (guint i = 0; i < MIN (remarks->len, MAX_REMARKS + 1); i++)
    {
      const PsFinding *finding = remarks->pdata[i];
      guint left = remarks->len - i;
      g_autofree char *text =
          i < MAX_REMARKS
              ? g_strdup (finding->message)
              : g_strdup_printf (
                  ngettext ("There is %u more finding", "There are %u more findings", left), left);

      y = ps_diagram_add_remark (self, PS_SYMBOL_VIOLATED, PS_PEN_ERROR, text, y);
    }
  return y;
}

/* What is wrong that no dimension can show. */
static double
ps_diagram_add_remarks (PsDiagram *self, double y)
{
  g_autoptr (GString) loose = g_string_new (NULL);

  y = ps_diagram_add_findings (self, y);
  for (guint i = 0; i < self->sequence->intervals->len; i++)
    {
      const PsInterval *interval = self->sequence->intervals->pdata[i];

      if (interval->from == NULL)
        g_string_append_printf (loose, "%s%s", loose->len > 0 ? ", " : "", interval->name);
    }
  if (loose->len == 0)
    return y;

  g_autofree char *text =
      g_strdup_printf (_ ("Not attached to edges, so not drawn: %s"), loose->str);

  return ps_diagram_add_remark (self, PS_SYMBOL_CAUTION, PS_PEN_WARNING, text, y);
}

static void
ps_diagram_add_key (PsDiagram *self, PsPoint *pen, PsSymbol symbol, PsPen ink, const char *text)
{
  PsLabelStyle style = SMALL_STYLE;
  PsCaption sample = ps_caption_new_symbol (symbol, 0, 0, ink);
  double indent = symbol != PS_SYMBOL_NONE ? sample.box.width + 5 : 0;

  style.align_y = 0.5;
  style.max_width_px = self->width - 2 * PS_DIAGRAM_PADDING - indent;
  if (pen->x + indent + ps_label_measure (text, 0, 0, style).width
      > self->width - PS_DIAGRAM_PADDING)
    *pen = (PsPoint){ PS_DIAGRAM_PADDING, pen->y + LEGEND_LINE };
  if (symbol != PS_SYMBOL_NONE)
    ps_captions_add (self->captions, ps_caption_new_symbol (symbol, pen->x, pen->y, ink));
  pen->x += indent + LEGEND_GAP
            + ps_captions_add (self->captions, ps_caption_new_text (text, pen->x + indent, pen->y,
                                                                    style, PS_PEN_DIM))
                  .width;
}

double
ps_diagram_add_footer (PsDiagram *self, double y)
{
  PsPoint pen = { PS_DIAGRAM_PADDING, ps_diagram_add_remarks (self, y + 8) + LEGEND_LINE / 2 };
  gboolean inferred = FALSE;
  gboolean owed = FALSE;
  gboolean doubtful = FALSE;
  gboolean violated = FALSE;

  for (guint i = 0; i < self->dimensions->len; i++)
    {
      const PsDimension *dimension = &g_array_index (self->dimensions, PsDimension, i);

      inferred |= ps_interval_is_inferred (dimension->interval);
      owed |= dimension->interval->owner == PS_OWNER_PANEL;
      doubtful |= ps_limits_is_known (dimension->interval->doubtful_ms);
      violated |= dimension->violated;
    }

  if (self->axis_kind == PS_AXIS_SCHEMATIC)
    ps_diagram_add_key (self, &pen, PS_SYMBOL_NONE, PS_PEN_DIM, _ ("Not to scale"));
  if (self->dimensions->len > 0)
    ps_diagram_add_key (self, &pen, PS_SYMBOL_GAUGE, PS_PEN_TEXT,
                        _ ("Allowed window; + is the margin"));
  if (owed)
    ps_diagram_add_key (self, &pen, PS_SYMBOL_PANEL, PS_PEN_TEXT, _ ("Owed by the panel"));
  if (inferred)
    ps_diagram_add_key (self, &pen, PS_SYMBOL_INFERRED, PS_PEN_TEXT, _ ("Edges inferred"));
  if (doubtful)
    ps_diagram_add_key (self, &pen, PS_SYMBOL_NONE, PS_PEN_DIM, _ ("(?) Probable misprint"));
  if (violated)
    ps_diagram_add_key (self, &pen, PS_SYMBOL_VIOLATED, PS_PEN_ERROR, _ ("Violated"));
  return pen.y + LEGEND_LINE / 2;
}
