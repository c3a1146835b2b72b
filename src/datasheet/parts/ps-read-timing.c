/* Tells what each row of a timing table is, from its words, its symbol and its unit. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-timing-table.h"

#define NONE (-1)
/* A row that is only called "Hsync" is its width if it is this short, and may else be its period.
 */
#define MAX_BARE_SYNC 100

/* The first that matches wins. */
static const struct
{
  PsTimingSpan span;
  const char *words;
  const char *symbols; /* what follows the H or V */
} spans[] = {
  { PS_TIMING_SPAN_FRONT, "front", "^fp?$" },
  { PS_TIMING_SPAN_BACK, "back", "^bp$" },
  { PS_TIMING_SPAN_BLANK, "blank|non-?display|invalid", "^(b|bl|blk|blank)$" },
  { PS_TIMING_SPAN_ACTIVE, "active|display|valid|visible|address|\\(high\\)|resolution",
    "^(d|dp|a|act|active|disp|adr|da|dw)$" },
  { PS_TIMING_SPAN_SYNC, "width|pulse", "^(w|pw|sw|sa|s|sync|spw|lw|wh|wl)$" },
  { PS_TIMING_SPAN_TOTAL, "total|period|cycle|scanning|one (line|frame)|(line|frame) time",
    "^(p|t|total|)$" },
};

static int
find_axis_in_words (const char *text)
{
  gboolean horizontal = ps_sheet_matches (
      "horiz|\\bh[ ._-]?sync|\\bhsd?\\b|(?<![\\w(])h[ .-]+(?=[a-z]{3})|one line|line (period|time)",
      text);
  gboolean vertical = ps_sheet_matches (
      "vertic|\\bv[ ._-]?sync|\\bvsd?\\b|(?<![\\w(])v[ .-]+(?=[a-z]{3})|frame|field", text);

  return horizontal == vertical ? NONE : horizontal ? PS_TIMING_H : PS_TIMING_V;
}

/* Symbols are built alike everywhere: THD, tVBP, Tdisp(h), tWHA, HFP. */
static int
read_symbol (const char *label, int *span)
{
  g_autoptr (GMatchInfo) match = NULL;

  if (!g_regex_match (ps_sheet_get_regex ("(?:^|[\\s(])(?:t ?(disp|blk) ?\\(([hv])\\)|(?:t "
                                          "?(w)?|(?=[hv]\\w))([hv])[_-]?([a-z]{0,6})\\)?)$"),
                      label, 0, &match))
    return NONE;

  gboolean bracketed = g_match_info_get_match_count (match) <= 3;
  g_autofree char *axis = g_match_info_fetch (match, bracketed ? 2 : 4);
  g_autofree char *rest = g_match_info_fetch (match, bracketed ? 1 : 5);
  g_autofree char *width = g_match_info_fetch (match, 3);

  for (guint i = 0; i < G_N_ELEMENTS (spans); i++)
    if (ps_sheet_matches (spans[i].symbols, rest))
      {
        *span = width != NULL && *width != '\0' && *rest == '\0' ? PS_TIMING_SPAN_SYNC
                                                                 : (int) spans[i].span;
        return g_ascii_tolower (axis[0]) == 'h' ? PS_TIMING_H : PS_TIMING_V;
      }
  return NONE;
}

static int
find_span_in_words (const char *text)
{
  for (guint i = 0; i < G_N_ELEMENTS (spans); i++)
    if (ps_sheet_matches (spans[i].words, text))
      return (int) spans[i].span;
  return NONE;
}

static int
classify_span (const PsLimitRow *row, const char *context)
{
  int symbol_span = NONE;
  int symbol_axis = read_symbol (row->label, &symbol_span);
  int axis = find_axis_in_words (row->label);
  int span = find_span_in_words (row->label);

  /* A group's name, centred beside its rows, can land on any of them. */
  if (symbol_axis != NONE)
    axis = symbol_axis;
  if (axis == NONE && row->unit != PS_UNIT_NONE)
    axis = row->unit == PS_UNIT_CLOCKS ? PS_TIMING_H : PS_TIMING_V;
  if (axis == NONE)
    axis = find_axis_in_words (context);

  /* "Period" and "Width-Active" say less than a symbol does. */
  if (span == NONE
      || (symbol_span != NONE && (span == PS_TIMING_SPAN_TOTAL || span == PS_TIMING_SPAN_ACTIVE)))
    span = symbol_span;
  if (span == NONE && row->label[0] == '\0' && row->unit != PS_UNIT_NONE)
    span = find_span_in_words (row->above);
  if (span == NONE
      && ps_sheet_matches ("(^|  )(horizontal|vertical|[hv])[ _-]?sync\\w*(  \\w{1,5})?$",
                           row->label)
      && row->limits.typ < MAX_BARE_SYNC)
    span = PS_TIMING_SPAN_SYNC;
  return axis == NONE || span == NONE ? NONE : axis + span;
}

static int
classify (const PsLimitRow *row)
{
  g_autofree char *context = g_strjoin ("  ", row->above, row->label, row->below, NULL);
  static const char clock[] = "clock|clk|\\bd?ck\\b|1 ?/ ?tc|\\bfc\\b";

  if (row->placement == PS_PLACEMENT_NONE || row->number_count == 0
      || ps_sheet_matches ("spread|modulat|deviat|interfer|skew|jitter|pwm|dimming|lamp|\\bLED|"
                           "\\baux|\\bSCL|i2c|spi\\b|set ?up|hold|byte ?cl|per lane|lane "
                           "(cl|rate|speed)|bit ?(rate|cl)|data rate|oscill",
                           row->label))
    return NONE;

  switch (row->unit)
    {
    case PS_UNIT_MHZ:
      return ps_sheet_matches (clock, context) || ps_sheet_matches ("frequency", row->label)
                 ? PS_TIMING_CLOCK
                 : NONE;
    case PS_UNIT_KHZ:
      if (ps_sheet_matches (clock, row->label))
        return PS_TIMING_CLOCK;
      return ps_sheet_matches ("horiz|hsync|line|\\bfh\\b|1 ?/ ?th", context) ? PS_TIMING_LINE_RATE
                                                                              : NONE;
    case PS_UNIT_HZ:
      return ps_sheet_matches ("frame|refresh|vertic|vsync|\\bf[vr]\\b|1 ?/ ?tv", context)
                     || row->label[0] == '\0'
                 ? PS_TIMING_FRAME_RATE
                 : NONE;
    case PS_UNIT_NS:
      return ps_sheet_matches (clock, context)
                     && ps_sheet_matches ("period|cycle|^\\W*t(c|clk)$", row->label)
                     && !ps_sheet_matches ("high|low", row->label)
                 ? PS_TIMING_CLOCK_PERIOD
                 : NONE;
    case PS_UNIT_NONE:
      if (ps_sheet_matches ("(frame|refresh) rate", row->label))
        return PS_TIMING_FRAME_RATE;
      return classify_span (row, context);
    case PS_UNIT_CLOCKS:
    case PS_UNIT_LINES:
      return classify_span (row, context);
    default:
      return NONE;
    }
}

static PsValue
make_value (const PsLimitRow *row, int timing)
{
  gboolean is_active =
      timing < PS_TIMING_FRAME_RATE && timing % PS_N_TIMING_SPANS == PS_TIMING_SPAN_ACTIVE;

  /* One figure is often centred across the three columns. */
  if (is_active && row->placement == PS_PLACEMENT_UNKNOWN
      && row->numbers[0] == row->numbers[row->number_count - 1])
    return ps_value_new ((PsLimits){ NAN, row->numbers[0], NAN }, row->line);
  return ps_value_from_row (row, row->unit, timing == PS_TIMING_CLOCK ? PS_UNIT_MHZ : row->unit);
}

/* A period is often given in lines, in Hz and in ms, on three rows that share one label. */
static int
classify_unlabelled (const PsLimitTable *table, guint index)
{
  PsLimitRow row = *ps_limit_table_get_row (table, index);

  if (row.label[0] != '\0' || (row.unit != PS_UNIT_CLOCKS && row.unit != PS_UNIT_LINES))
    return NONE;
  for (int step = 1; step >= -1; step -= 2)
    {
      const PsLimitRow *other =
          index + step < table->rows->len ? ps_limit_table_get_row (table, index + step) : NULL;

      if (other == NULL || other->unit == PS_UNIT_CLOCKS || other->unit == PS_UNIT_LINES)
        continue;
      row.label = other->label;

      int timing = classify (&row);

      if (timing != NONE && (timing < PS_TIMING_V) == (row.unit == PS_UNIT_CLOCKS))
        return timing;
    }
  return NONE;
}

/* A table can go on to a second mode, which starts where a quantity comes again. */
static guint
read_table (const PsLimitTable *table, PsValue *values, guint *second_mode)
{
  guint count = 0;
  int previous = NONE;

  for (guint i = 0; i < table->rows->len; i++)
    {
      const PsLimitRow *row = ps_limit_table_get_row (table, i);
      int timing = classify (row);

      if (timing == NONE)
        timing = classify_unlabelled (table, i);
      if (timing == NONE)
        continue;
      if (values[timing].present && timing != previous && count >= 4 && *second_mode == 0)
        *second_mode = row->line;
      if (!values[timing].present)
        {
          values[timing] = make_value (row, timing);
          count++;
        }
      previous = timing;
    }
  return count;
}

static gboolean
has_span (const PsValue *values)
{
  return values[PS_TIMING_H + PS_TIMING_SPAN_TOTAL].present
         || values[PS_TIMING_V + PS_TIMING_SPAN_TOTAL].present
         || values[PS_TIMING_H + PS_TIMING_SPAN_BACK].present
         || values[PS_TIMING_H + PS_TIMING_SPAN_BLANK].present;
}

static void
clear_values (PsValue *values)
{
  for (guint i = 0; i < PS_N_TIMINGS; i++)
    ps_value_clear (&values[i]);
}

static gboolean
names_pixel_clock (const PsLimitTable *table)
{
  for (guint i = 0; i < table->rows->len; i++)
    {
      const PsLimitRow *row = ps_limit_table_get_row (table, i);
      int timing = classify (row);

      if (timing == PS_TIMING_FRAME_RATE
          || (row->number_count > 0 && ps_limit_row_is_video_period (row))
          || (timing == PS_TIMING_CLOCK
              && ps_sheet_matches ("\\b[DP]CLK|(dot|pixel) ?cl", row->label)))
        return TRUE;
    }
  return FALSE;
}

/* The tables for DE mode and for sync mode are of one mode, if their typical figures agree. */
static gboolean
differ (const PsValue *a, const PsValue *b)
{
  return fabs (a->limits.typ - b->limits.typ) > 0;
}

/* Some vendors give each axis a table of its own, and the rates in yet another. The fullest table
 * is taken first, and the others fill its gaps unless they describe another mode. */
static void
collect (PsDraft *self, PsTimingTable *timing)
{
  g_autofree gboolean *used = g_new0 (gboolean, self->tables->len + 1);
  guint other_mode = 0;

  for (guint round = 0; round < 4; round++)
    {
      PsValue values[PS_N_TIMINGS] = { 0 };
      guint best = 0;
      guint best_count = 0;
      guint unused = 0;
      gboolean overlaps = FALSE;

      for (guint i = 0; i < self->tables->len; i++)
        {
          const PsLimitTable *table = self->tables->pdata[i];
          guint count = used[i]
                                || (self->sheet->lines[table->heading].topics
                                    & (PS_TOPIC_OPTICS | PS_TOPIC_RATINGS | PS_TOPIC_TOUCH))
                                       != 0
                            ? 0
                            : read_table (table, values, &unused);

          count += count > 0 && has_span (values) ? PS_N_TIMINGS : 0;
          if (count > best_count)
            {
              best = i;
              best_count = count;
            }
          clear_values (values);
        }
      if (best_count == 0
          || (round == 0 && best_count < PS_N_TIMINGS
              && !names_pixel_clock (self->tables->pdata[best])))
        break;

      used[best] = TRUE;
      read_table (self->tables->pdata[best], values, &other_mode);
      for (guint i = 0; i < PS_TIMING_FRAME_RATE; i++)
        overlaps |= values[i].present && timing->values[i].present
                    && differ (&values[i], &timing->values[i]);
      if (overlaps && other_mode == 0)
        other_mode = ((const PsLimitTable *) self->tables->pdata[best])->heading;
      for (guint i = 0; i < PS_N_TIMINGS; i++)
        if (!overlaps && values[i].present && !timing->values[i].present)
          {
            timing->values[i] = values[i];
            values[i].note = NULL;
          }
      clear_values (values);
    }

  if (other_mode > 0)
    ps_draft_add_reading (self, PS_READING_REMARK, _ ("Timing"), _ ("Timing table"), other_mode,
                          PS_TRUST_DOUBTFUL,
                          _ ("The datasheet gives timings for more than one mode. Only one was "
                             "read: check that it is the one that you want."));
}

/* A table without a row for it can have the frame rate in its caption. */
static void
read_captioned_rate (const PsDraft *self, PsValue *values)
{
  guint line = values[PS_TIMING_CLOCK].line;

  for (guint i = line; i-- > 0 && line - i <= 3 && !values[PS_TIMING_FRAME_RATE].present;)
    {
      g_autofree char *hz = ps_sheet_capture ("^\\W*(?:refresh|frame) rate\\W*(\\d{2,3}) ?Hz\\W*$",
                                              self->sheet->lines[i].text);

      if (hz != NULL)
        values[PS_TIMING_FRAME_RATE] =
            ps_value_new ((PsLimits){ NAN, g_ascii_strtod (hz, NULL), NAN }, i);
    }
}

/* The summary, the timing table and the EDID each give the resolution. */
static void
put_active (PsDraft *self, PsFact fact, const PsValue *axis, int stated, int in_edid)
{
  const PsValue *tabled = &axis[PS_TIMING_SPAN_ACTIVE];
  double in_table = tabled->present ? ps_limits_get_constant (tabled->limits) : NAN;
  g_auto (PsValue) value = ps_value_new ((PsLimits){ NAN, stated, NAN }, self->resolution_line);

  if (stated == 0 && !isnan (in_table))
    {
      value = ps_value_new ((PsLimits){ NAN, in_table, NAN }, tabled->line);
      if (tabled->note != NULL)
        ps_value_remark (&value, tabled->trust, "%s", tabled->note);
    }
  else if (stated == 0 && in_edid > 0)
    {
      ps_panel_set_number (self->panel, fact, in_edid, NULL);
      ps_panel_set_provenance (self->panel, fact, PS_ORIGIN_INFERRED, NULL, _ ("From the EDID."));
      return;
    }
  else if (stated == 0)
    return;
  else if (!isnan (in_table) && in_table != stated && in_edid != stated)
    {
      /* A table that adds up has a second witness in its total. */
      gboolean backed =
          in_table == in_edid
          || in_table
                 == axis[PS_TIMING_SPAN_TOTAL].limits.typ - axis[PS_TIMING_SPAN_BLANK].limits.typ;

      value.limits.typ = backed ? in_table : NAN;
      ps_value_remark (&value, backed ? PS_TRUST_REPAIRED : PS_TRUST_LEFT_EMPTY,
                       _ ("The summary says %d, and the timing table %.10g."), stated, in_table);
    }
  else if (!isnan (in_table) && in_table != stated)
    ps_value_remark (&value, PS_TRUST_DOUBTFUL,
                     _ ("The summary says %d, and the timing table %.10g."), stated, in_table);

  if (in_edid > 0 && !isnan (value.limits.typ) && value.limits.typ != in_edid)
    ps_value_remark (&value, PS_TRUST_DOUBTFUL, _ ("The EDID says %d."), in_edid);
  value.confirmed = in_table == stated || in_edid == stated || (stated == 0 && tabled->confirmed);
  ps_draft_put (self, fact, &value);
}

/* Typical figures for all three parts of an axis make the mode. A panel with an EDID has that from
 * there. */
static void
put_porches (PsDraft *self, PsTimingTable *timing, guint axis, gboolean has_edid)
{
  static const PsFact facts[2][3][2] = {
    { { PS_FACT_H_FRONT_PORCH, PS_FACT_MODE_H_FRONT_PORCH },
      { PS_FACT_H_SYNC, PS_FACT_MODE_H_SYNC },
      { PS_FACT_H_BACK_PORCH, PS_FACT_MODE_H_BACK_PORCH } },
    { { PS_FACT_V_FRONT_PORCH, PS_FACT_MODE_V_FRONT_PORCH },
      { PS_FACT_V_SYNC, PS_FACT_MODE_V_SYNC },
      { PS_FACT_V_BACK_PORCH, PS_FACT_MODE_V_BACK_PORCH } },
  };
  PsValue *parts = timing->values + axis * PS_N_TIMING_SPANS + PS_TIMING_SPAN_FRONT;
  const PsValue *other_back = timing->values + !axis * PS_N_TIMING_SPANS + PS_TIMING_SPAN_BACK;
  gboolean has_sync = timing->back_has_sync[axis];
  gboolean is_whole = !isnan (parts[0].limits.typ + parts[1].limits.typ + parts[2].limits.typ);
  /* The profile has one way of counting for both axes. */
  gboolean is_odd = has_sync && other_back->present && !timing->back_has_sync[!axis]
                    && (timing->adds_up[!axis] || !isnan (parts[1].limits.typ));

  for (guint i = 0; i < 3; i++)
    {
      PsValue *part = &parts[i];
      gboolean with_sync = has_sync && i == 2;
      g_auto (PsValue) chosen = *part;

      chosen.note = g_strdup (part->note);
      chosen.limits =
          (PsLimits){ NAN, part->limits.typ - (with_sync ? parts[1].limits.typ : 0), NAN };
      chosen.confirmed = timing->adds_up[axis];
      if (with_sync)
        ps_value_remark (&chosen,
                         isnan (chosen.limits.typ) ? PS_TRUST_LEFT_EMPTY : PS_TRUST_INFERRED,
                         _ ("The datasheet counts the sync as part of the back porch."));
      if (with_sync && is_odd)
        ps_draft_put (self, facts[axis][i][0], &chosen);
      else if (has_edid || !is_whole || isnan (ps_limits_get_constant (part->limits)))
        ps_draft_put (self, facts[axis][i][0], part);
      if (!has_edid && !isnan (chosen.limits.typ)
          && (is_whole || !ps_panel_has (self->panel, PS_FACT_PIXEL_CLOCK)))
        ps_draft_put (self, facts[axis][i][1], &chosen);
    }
  if (has_sync && !is_odd && ps_draft_has (self, facts[axis][2][0]))
    ps_draft_put_text (self, PS_FACT_BACK_PORCH_HAS_SYNC, "true", parts[2].line, PS_TRUST_INFERRED,
                       _ ("The totals add up only in this way."));
}

void
ps_draft_read_timing (PsDraft *self)
{
  static const struct
  {
    int timing;
    PsFact fact;
  } destinations[] = {
    { PS_TIMING_FRAME_RATE, PS_FACT_FRAME_RATE },
    { PS_TIMING_CLOCK, PS_FACT_PIXEL_CLOCK },
    { PS_TIMING_H + PS_TIMING_SPAN_TOTAL, PS_FACT_H_TOTAL },
    { PS_TIMING_H + PS_TIMING_SPAN_BLANK, PS_FACT_H_BLANK },
    { PS_TIMING_V + PS_TIMING_SPAN_TOTAL, PS_FACT_V_TOTAL },
    { PS_TIMING_V + PS_TIMING_SPAN_BLANK, PS_FACT_V_BLANK },
    { PS_TIMING_LINE_RATE, PS_FACT_LINE_RATE },
    { PS_TIMING_CLOCK_PERIOD, PS_FACT_CLOCK_PERIOD },
  };
  PsMode mode = { 0 };
  gboolean has_edid = ps_draft_get_edid_mode (self, &mode, NULL, NULL);
  PsTimingTable timing = { .width = self->width > 0 ? self->width : mode.h_active,
                           .height = self->height > 0 ? self->height : mode.v_active,
                           .links = ps_panel_get_int (self->panel, PS_FACT_LINKS) };
  PsValue *values = timing.values;

  /* A region is held against what the profile has. */
  if (self->is_region && timing.width == 0)
    {
      timing.width = ps_panel_get_int (self->panel, PS_FACT_H_ACTIVE);
      timing.height = ps_panel_get_int (self->panel, PS_FACT_V_ACTIVE);
    }
  timing.is_dsi = ps_panel_get_interface (self->panel) == PS_INTERFACE_DSI;
  clear_values (values);
  collect (self, &timing);
  for (guint i = 0; i < PS_N_TIMINGS; i++)
    if (values[i].present && self->timing_line == PS_NO_LINE)
      self->timing_line = values[i].line;
  read_captioned_rate (self, values);
  if (has_span (values))
    self->found |= PS_FOUND_TIMING;
  ps_timing_table_unshuffle (&timing);
  ps_timing_table_verify (&timing);

  put_active (self, PS_FACT_H_ACTIVE, values + PS_TIMING_H, self->width, mode.h_active);
  put_active (self, PS_FACT_V_ACTIVE, values + PS_TIMING_V, self->height, mode.v_active);
  ps_value_scale (&values[PS_TIMING_CLOCK], 1000);
  if (ps_panel_get_interface (self->panel) != PS_INTERFACE_LVDS)
    ps_value_clear (&values[PS_TIMING_CLOCK_PERIOD]);
  for (guint i = 0; i < G_N_ELEMENTS (destinations); i++)
    ps_draft_put (self, destinations[i].fact, &values[destinations[i].timing]);
  for (guint axis = 0; axis < 2; axis++)
    put_porches (self, &timing, axis, has_edid);
  clear_values (values);
}
