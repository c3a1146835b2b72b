/* What each interval's dimension says, before it is given a place. */
#include "draw/sequence/ps-diagram-private.h"

#include "core/ps-i18n.h"
#include "sequence/ps-sequence-edit.h"

#define NAME_STYLE ((PsLabelStyle){ .size_px = 11.5, .bold = TRUE, .max_width_px = 90 })
#define VALUE_STYLE ((PsLabelStyle){ .size_px = 11.5, .max_width_px = 100 })
#define DETAIL_STYLE ((PsLabelStyle){ .size_px = 10, .max_width_px = 190 })
#define WORD_GAP 4.0

const PsEdgeMark *
ps_diagram_find_mark (const PsDiagram *self, const char *edge_id)
{
  for (guint i = 0; edge_id != NULL && i < self->marks->len; i++)
    if (g_str_equal (g_array_index (self->marks, PsEdgeMark, i).edge->id, edge_id))
      return &g_array_index (self->marks, PsEdgeMark, i);
  return NULL;
}

static PsGauge
ps_gauge_new (PsLimits limits, double value_ms)
{
  double min_ms = limits.min;
  PsGauge gauge = { 0.25, isnan (limits.max) ? 1 : 0.75 };

  if (value_ms < min_ms)
    gauge.value = 0.1;
  else if (value_ms > limits.max)
    gauge.value = 0.9;
  else if (isnan (limits.max))
    gauge.value = 0.9 - 0.65 / (1 + 2 * (value_ms - min_ms) / fmax (fabs (min_ms), 10));
  else
    gauge.value =
        0.25 + 0.5 * (limits.max > min_ms ? (value_ms - min_ms) / (limits.max - min_ms) : 0);
  return gauge;
}

static char *
ps_format_limits (const PsSequence *sequence, const PsInterval *interval)
{
  g_autofree char *required =
      ps_limits_format (ps_sequence_get_limits (sequence, interval), PS_UNIT_MS);
  g_autofree char *recommended = ps_limits_format (interval->recommended_ms, PS_UNIT_NONE);
  g_autofree char *doubtful = ps_limits_format (interval->doubtful_ms, PS_UNIT_NONE);
  g_autofree char *periods = ps_quantity_format (interval->min_pwm_periods, PS_UNIT_NONE, 3);
  GString *text = g_string_new (required);

  if (!isnan (interval->min_pwm_periods))
    g_string_append_printf (text, _ (" (%s PWM periods)"), periods);
  if (ps_limits_is_known (interval->recommended_ms))
    g_string_append_printf (text, _ (" (best %s)"), recommended);
  if (ps_limits_is_known (interval->doubtful_ms))
    g_string_append_printf (text, " (%s?)", doubtful);
  return g_string_free (text, FALSE);
}

/* Lines of captions that start at 0, centred on each other in the end. */
typedef struct
{
  GArray *captions;
  double x;
  double y;
  double height;
  double line_widths[3];
  guint line_ends[3];
  guint line_count;
} Block;

static void
ps_block_add_text (Block *self, const char *text, PsLabelStyle style, PsPen ink)
{
  style.align_y = 0.5;
  self->x +=
      ps_captions_add (self->captions,
                       ps_caption_new_text (text, self->x, self->y + self->height / 2, style, ink))
          .width
      + WORD_GAP;
}

static void
ps_block_add_symbol (Block *self, PsSymbol symbol, PsPen ink, const PsGauge *gauge)
{
  PsCaption caption = ps_caption_new_symbol (symbol, self->x, self->y + self->height / 2, ink);

  if (gauge != NULL)
    caption.gauge = *gauge;
  self->x += ps_captions_add (self->captions, caption).width + WORD_GAP;
}

/* Letters of another script may be taller than ours, so a line takes its height from its parts. */
static void
ps_block_end_line (Block *self, double gap)
{
  guint first = self->line_count > 0 ? self->line_ends[self->line_count - 1] : 0;

  self->height = 0;
  for (guint i = first; i < self->captions->len; i++)
    self->height = fmax (self->height, g_array_index (self->captions, PsCaption, i).box.height);
  self->height = ceil (self->height);
  for (guint i = first; i < self->captions->len; i++)
    g_array_index (self->captions, PsCaption, i).box.y += self->height / 2;

  self->line_widths[self->line_count] = self->x - WORD_GAP;
  self->line_ends[self->line_count++] = self->captions->len;
  self->y += self->height + gap;
  self->x = 0;
  self->height = 0;
}

/* The block's top is above 0, the height of the arrow. */
static PsRect
ps_block_finish (Block *self, double arrow_y)
{
  double width = 0;
  guint at = 0;

  for (guint line = 0; line < self->line_count; line++)
    width = fmax (width, ceil (self->line_widths[line]));
  for (guint line = 0; line < self->line_count; line++)
    for (; at < self->line_ends[line]; at++)
      g_array_index (self->captions, PsCaption, at).box.x +=
          floor ((width - self->line_widths[line]) / 2);
  return (PsRect){ 0, -arrow_y, width, self->y };
}

static void
ps_block_add_margin (Block *self, double margin_ms, PsPen ink)
{
  g_autofree char *number = ps_quantity_format (fabs (margin_ms), PS_UNIT_NONE, 6);
  g_autofree char *text = g_strconcat (margin_ms < 0 ? "−" : "+", number, NULL);
  PsLabelStyle style = DETAIL_STYLE;

  style.bold = margin_ms < 0;
  style.max_width_px = 70;
  if (!isnan (margin_ms))
    ps_block_add_text (self, text, style, margin_ms < 0 ? PS_PEN_ERROR : ink);
}

static void
ps_dimension_write (PsDimension *self, const PsSequence *sequence)
{
  const PsInterval *interval = self->interval;
  PsLimits limits = ps_sequence_get_limits (sequence, interval);
  PsStatus status = ps_sequence_get_status (sequence, interval);
  gboolean violated = status == PS_STATUS_VIOLATED;
  gboolean cautioned = status == PS_STATUS_UNDECIDED
                       || !ps_limits_contain (interval->recommended_ms, interval->value_ms);
  PsPen ink = violated ? PS_PEN_ERROR : PS_PEN_TEXT;
  double margin_ms = ps_sequence_get_margin_ms (sequence, interval, interval->value_ms);
  PsGauge gauge = ps_gauge_new (ps_sequence_get_allowed (sequence, interval), interval->value_ms);
  g_autofree char *value = ps_sequence_format_ms (interval->value_ms);
  g_autofree char *allowed = ps_format_limits (sequence, interval);
  Block block = { .captions = self->captions };

  if (violated || cautioned)
    ps_block_add_symbol (&block, violated ? PS_SYMBOL_VIOLATED : PS_SYMBOL_CAUTION,
                         violated ? PS_PEN_ERROR : PS_PEN_WARNING, NULL);
  ps_block_add_text (&block, interval->name, NAME_STYLE, ink);
  ps_block_add_text (&block, value, VALUE_STYLE, ink);
  if (!isnan (interval->value_ms) && (!isnan (limits.min) || !isnan (limits.max)))
    ps_block_add_symbol (&block, PS_SYMBOL_GAUGE, ink, &gauge);
  ps_block_end_line (&block, 2 * PS_ARROW_HALF_HEIGHT + 0.5);

  double arrow_y = block.y - PS_ARROW_HALF_HEIGHT - 0.25;

  ps_block_add_text (&block, allowed, DETAIL_STYLE, PS_PEN_DIM);
  /* The panel's time is taken at its limit, so it has no margin to speak of. */
  if (violated || interval->owner == PS_OWNER_SOURCE)
    ps_block_add_margin (&block, margin_ms, PS_PEN_SUCCESS);
  ps_block_end_line (&block, 0);

  self->block = ps_block_finish (&block, arrow_y);
  self->violated = violated;
}

/* The range of places that the limits leave to the edge which the interval moves. */
static PsRect
ps_dimension_find_window (const PsDimension *self, const PsDiagram *diagram)
{
  const PsEdge *from = ps_sequence_find_edge (diagram->sequence, self->interval->from);
  const PsEdge *to = ps_sequence_find_edge (diagram->sequence, self->interval->to);
  PsLimits limits = ps_sequence_get_limits (diagram->sequence, self->interval);
  PsHandle handle = { 0 };
  gboolean backwards = ps_sequence_get_handle (diagram->sequence, from, &handle)
                       && handle.interval == self->interval;
  const double bounds_ms[] = { ps_sequence_get_allowed (diagram->sequence, self->interval).min,
                               isnan (limits.max) ? 1e3 * PS_SEQUENCE_MAX_MS : limits.max };
  double x[2];

  for (guint i = 0; i < 2; i++)
    {
      x[i] = ps_time_axis_get_x (diagram->axis, backwards ? to->time_ms - bounds_ms[1 - i]
                                                          : from->time_ms + bounds_ms[i]);
      x[i] = CLAMP (x[i], diagram->plot.x, diagram->plot.x + diagram->plot.width);
    }
  return (PsRect){ x[0], 0, isnan (limits.min) && isnan (limits.max) ? 0 : x[1] - x[0], 0 };
}

PsRect
ps_dimension_get_arrow_box (const PsDimension *self)
{
  double tail = self->outside ? PS_ARROW_TAIL_LENGTH : 0;

  return (PsRect){ self->left - tail, self->y - PS_ARROW_HALF_HEIGHT,
                   self->right - self->left + 2 * tail, 2 * PS_ARROW_HALF_HEIGHT };
}

void
ps_diagram_add_dimensions (PsDiagram *self, const PsDiagramView *view)
{
  for (guint i = 0; i < self->sequence->intervals->len; i++)
    {
      const PsInterval *interval = self->sequence->intervals->pdata[i];
      const PsEdgeMark *from = ps_diagram_find_mark (self, interval->from);
      const PsEdgeMark *to = ps_diagram_find_mark (self, interval->to);

      if (from == NULL || to == NULL)
        continue;

      gboolean reversed = to->at.x < from->at.x;
      PsDimension dimension = {
        .interval = interval,
        .ends = { reversed ? to : from, reversed ? from : to },
        .left = fmax (fmin (from->at.x, to->at.x), self->plot.x),
        .right = fmin (fmax (from->at.x, to->at.x), self->plot.x + self->plot.width),
        .selected = g_strcmp0 (interval->name, view->selected_interval) == 0,
        .hovered = g_strcmp0 (interval->name, view->hovered_interval) == 0,
      };

      if (dimension.left > dimension.right)
        continue;
      dimension.outside = dimension.right - dimension.left < 2 * PS_ARROW_HEAD_LENGTH + 2;
      dimension.captions = ps_captions_new ();
      ps_dimension_write (&dimension, self->sequence);
      dimension.ink = dimension.violated                        ? PS_PEN_ERROR
                      : dimension.selected || dimension.hovered ? PS_PEN_ACCENT
                                                                : PS_PEN_TEXT;
      if (dimension.selected || dimension.hovered)
        dimension.window = ps_dimension_find_window (&dimension, self);
      self->lane_height = fmax (self->lane_height, dimension.block.height);
      g_array_append_val (self->dimensions, dimension);
    }
}
