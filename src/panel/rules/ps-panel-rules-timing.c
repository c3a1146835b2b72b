/* The timing table against itself, and a mode against the table. */
#include "core/ps-i18n.h"
#include "panel/ps-panel-private.h"
#include "panel/rules/ps-panel-rules.h"
#include "panel/video/ps-refresh.h"

/* The table's figures are rounded to three digits. */
#define TABLE_SHARE 0.006
/* A rate this near its limit is at it: 60.02 Hz is what a datasheet means by 60. */
#define RATE_ROUNDING_SHARE 0.002
/* How far past the typical value counts as leaving it, where no limit is given. */
#define UNSTATED_SHARE 0.02

static void
check_sums (PsPanelRules *self, PsFact active_fact, PsFact total_fact, PsFact blank_fact)
{
  double active = ps_panel_get_number (self->panel, active_fact);
  const PsFactInfo *info = ps_fact_get_info (total_fact);

  for (PsLimitKind column = 0; column < PS_N_LIMIT_KINDS; column++)
    {
      double total = ps_rules_get (self, total_fact, column);
      double blank = ps_rules_get (self, blank_fact, column);
      const char *path = ps_rules_path (self, total_fact, column);

      if (ps_differ (active + blank, total, 0))
        ps_findings_add (self->findings, "panel.timing-sum", PS_SEVERITY_WARNING, path,
                         _ ("%s: the %s value is given as %.0f, but %.0f active and %.0f blanking "
                            "make %.0f"),
                         _ (info->label), ps_limit_kind_get_label (column), total, active, blank,
                         active + blank);
      else if (total < active)
        ps_findings_add (self->findings, "panel.timing-sum", PS_SEVERITY_WARNING, path,
                         _ ("%s: the %s value, %.0f, is less than the %.0f that are active"),
                         _ (info->label), ps_limit_kind_get_label (column), total, active);
    }
}

static void
check_typical (PsPanelRules *self, const PsTimingLimits *limits)
{
  double clock_khz = limits->pixel_clock_khz.typ;
  double frame = limits->h_total.typ * limits->v_total.typ;
  double rate_hz = 1000 * clock_khz / frame;
  double line_khz = clock_khz / limits->h_total.typ;

  if (ps_differ (rate_hz, limits->frame_rate_hz.typ, TABLE_SHARE))
    ps_findings_add (
        self->findings, "panel.typical-rate", PS_SEVERITY_WARNING,
        ps_rules_path (self, PS_FACT_PIXEL_CLOCK, PS_LIMIT_KIND_TYP),
        _ ("The typical timing, %s over %.0f × %.0f, gives %s and not %s. Those totals need %s"),
        ps_rules_say (self, clock_khz, PS_UNIT_KHZ, 0), limits->h_total.typ, limits->v_total.typ,
        ps_rules_say (self, rate_hz, PS_UNIT_HZ, 2),
        ps_rules_say (self, limits->frame_rate_hz.typ, PS_UNIT_HZ, 2),
        ps_rules_say (self, limits->frame_rate_hz.typ * frame / 1e6, PS_UNIT_MHZ, 2));

  if (ps_differ (line_khz, limits->line_rate_khz.typ, TABLE_SHARE))
    ps_findings_add (self->findings, "panel.typical-line-rate", PS_SEVERITY_WARNING,
                     ps_rules_path (self, PS_FACT_LINE_RATE, PS_LIMIT_KIND_TYP),
                     _ ("The typical clock and horizontal total give a line rate of %s, not %s"),
                     ps_rules_say (self, line_khz, PS_UNIT_KHZ, 2),
                     ps_rules_say (self, limits->line_rate_khz.typ, PS_UNIT_KHZ, 2));

  for (PsLimitKind column = 0; column < PS_N_LIMIT_KINDS; column++)
    {
      double period_ns = ps_rules_get (self, PS_FACT_CLOCK_PERIOD, column);
      double link_khz =
          ps_limit_kind_get (limits->pixel_clock_khz, PS_LIMIT_KIND_MAX - column) / limits->h_step;

      if (ps_differ (1e6 / link_khz, period_ns, TABLE_SHARE))
        ps_findings_add (self->findings, "panel.clock-period", PS_SEVERITY_WARNING,
                         ps_rules_path (self, PS_FACT_CLOCK_PERIOD, column),
                         _ ("A link clock of %s has a period of %s, not %s"),
                         ps_rules_say (self, link_khz, PS_UNIT_KHZ, 0),
                         ps_rules_say (self, 1e6 / link_khz, PS_UNIT_NS, 2),
                         ps_rules_say (self, period_ns, PS_UNIT_NS, 2));
    }
}

static void
check_maxima (PsPanelRules *self, const PsTimingLimits *limits)
{
  double rate_hz = fmax (limits->frame_rate_hz.typ, limits->frame_rate_hz.max);
  double needed_khz = rate_hz * limits->h_total.max * limits->v_total.max / 1000;

  if (needed_khz > limits->pixel_clock_khz.max)
    ps_findings_add (
        self->findings, "panel.maxima", PS_SEVERITY_NOTE,
        ps_rules_path (self, PS_FACT_PIXEL_CLOCK, PS_LIMIT_KIND_MAX),
        _ ("The maxima cannot be combined: %.0f × %.0f at %s needs %s, and the clock ends at %s"),
        limits->h_total.max, limits->v_total.max, ps_rules_say (self, rate_hz, PS_UNIT_HZ, 2),
        ps_rules_say (self, needed_khz, PS_UNIT_KHZ, 0),
        ps_rules_say (self, limits->pixel_clock_khz.max, PS_UNIT_KHZ, 0));
}

static void
check_odd_limits (PsPanelRules *self, int step)
{
  static const PsFact facts[] = { PS_FACT_H_ACTIVE, PS_FACT_H_TOTAL, PS_FACT_H_BLANK };

  for (guint i = 0; i < G_N_ELEMENTS (facts); i++)
    {
      double value = ps_panel_get_number (self->panel, facts[i]);

      if (fmod (value, step) > 0)
        ps_findings_add (self->findings, "panel.odd-limit", PS_SEVERITY_WARNING,
                         ps_rules_path (self, facts[i], PS_LIMIT_KIND_TYP),
                         _ ("%s: %.0f cannot be shared evenly among %d links"),
                         _ (ps_fact_get_info (facts[i])->label), value, step);
    }
}

static void
check_reachable (PsPanelRules *self, const PsTimingLimits *limits)
{
  g_autoptr (GError) error = NULL;
  PsMode mode;

  if (limits->h_active > 0 && limits->v_active > 0 && ps_limits_is_known (limits->h_total)
      && ps_limits_is_known (limits->v_total) && !isnan (limits->pixel_clock_khz.max)
      && !ps_refresh_find_mode (limits, NAN, NULL, &mode, &error))
    ps_findings_add (self->findings, "panel.no-mode", PS_SEVERITY_WARNING,
                     ps_rules_path (self, PS_FACT_FRAME_RATE, PS_LIMIT_KIND_TYP), "%s",
                     error->message);
}

typedef struct
{
  const char *id;
  PsFact limit;
  PsFact cause; /* the mode's field to look at */
  double value;
  PsLimits limits;
  double rounding_share;
} Measure;

static void
check_measure (PsPanelRules *self, const Measure *measure, const char *subject)
{
  const PsFactInfo *info = ps_fact_get_info (measure->limit);
  const char *path = ps_fact_get_info (measure->cause)->path;
  PsLimits limits = measure->limits;
  gboolean low = measure->value < limits.min;
  double bound = low ? limits.min : limits.max;

  if (!ps_limits_contain (limits, measure->value))
    ps_findings_add (self->findings, measure->id,
                     ps_differ (measure->value, bound, measure->rounding_share)
                         ? PS_SEVERITY_ERROR
                         : PS_SEVERITY_WARNING,
                     path,
                     low ? _ ("%s: %s is %s, below the panel’s minimum of %s")
                         : _ ("%s: %s is %s, above the panel’s maximum of %s"),
                     subject, _ (info->label), ps_rules_say (self, measure->value, info->unit, 3),
                     ps_rules_say (self, bound, info->unit, 3));
  else if (ps_differ (measure->value, limits.typ, UNSTATED_SHARE)
           && isnan (measure->value < limits.typ ? limits.min : limits.max)
           && measure->limit != PS_FACT_FRAME_TOTAL && measure->limit != PS_FACT_LINE_RATE)
    ps_findings_add (
        self->findings, "panel.mode-unstated",
        measure->limit == PS_FACT_FRAME_RATE ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE, path,
        _ ("%s: %s is %s. The datasheet gives %s as typical, and no limit on that side"), subject,
        _ (info->label), ps_rules_say (self, measure->value, info->unit, 2),
        ps_rules_say (self, limits.typ, info->unit, 2));
}

static void
check_mode_steps (PsPanelRules *self, const PsMode *mode, int step, const char *subject)
{
  const char *path = ps_fact_get_info (PS_FACT_MODE_H_BACK_PORCH)->path;

  if (ps_mode_get_h_total (mode) % step != 0)
    ps_findings_add (self->findings, "panel.mode-odd", PS_SEVERITY_ERROR, path,
                     _ ("%s: a horizontal total of %d cannot be sent on %d links, which carry %d "
                        "pixels in each clock"),
                     subject, ps_mode_get_h_total (mode), step, step);
  else if (mode->h_front_porch % step != 0 || mode->h_sync % step != 0)
    ps_findings_add (
        self->findings, "panel.mode-odd", PS_SEVERITY_WARNING, path,
        _ ("%s: the horizontal porches and sync (%d, %d, %d) should be multiples of %d "
           "on %d links, or the source will round them"),
        subject, mode->h_front_porch, mode->h_sync, mode->h_back_porch, step, step);
}

void
ps_panel_rules_mode (PsPanelRules *self, const PsMode *mode, const char *subject)
{
  PsTimingLimits limits = ps_panel_get_timing_limits (self->panel);
  double h_total = ps_mode_get_h_total (mode);
  double v_total = ps_mode_get_v_total (mode);
  const Measure measures[] = {
    /* These two matter when the profile has only one side of the picture. */
    { "panel.mode-size", PS_FACT_H_ACTIVE, PS_FACT_H_ACTIVE, mode->h_active,
      ps_limits_exactly (limits.h_active) },
    { "panel.mode-size", PS_FACT_V_ACTIVE, PS_FACT_V_ACTIVE, mode->v_active,
      ps_limits_exactly (limits.v_active) },
    { "panel.mode-clock", PS_FACT_PIXEL_CLOCK, PS_FACT_MODE_PIXEL_CLOCK, mode->pixel_clock_khz,
      limits.pixel_clock_khz },
    { "panel.mode-h-total", PS_FACT_H_TOTAL, PS_FACT_MODE_H_BACK_PORCH, h_total, limits.h_total },
    { "panel.mode-v-total", PS_FACT_V_TOTAL, PS_FACT_MODE_V_BACK_PORCH, v_total, limits.v_total },
    { "panel.mode-frame-total", PS_FACT_FRAME_TOTAL, PS_FACT_MODE_V_BACK_PORCH, h_total * v_total,
      limits.frame_total },
    { "panel.mode-rate", PS_FACT_FRAME_RATE, PS_FACT_MODE_PIXEL_CLOCK,
      ps_mode_get_refresh_hz (mode), limits.frame_rate_hz, RATE_ROUNDING_SHARE },
    { "panel.mode-line-rate", PS_FACT_LINE_RATE, PS_FACT_MODE_PIXEL_CLOCK,
      ps_mode_get_line_rate_khz (mode), limits.line_rate_khz, RATE_ROUNDING_SHARE },
  };

  if (limits.h_active > 0 && limits.v_active > 0
      && (mode->h_active != limits.h_active || mode->v_active != limits.v_active
          || mode->interlaced))
    {
      /* A size that was only read from an EDID may be a monitor's, which scales. */
      gboolean sure =
          ps_panel_get_provenance (self->panel, PS_FACT_H_ACTIVE)->origin != PS_ORIGIN_INFERRED;

      ps_findings_add (self->findings, "panel.mode-size",
                       sure ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
                       ps_fact_get_info (PS_FACT_H_ACTIVE)->path,
                       _ ("%s: the panel takes only progressive modes of %d×%d"), subject,
                       limits.h_active, limits.v_active);
      return;
    }

  for (guint i = 0; i < G_N_ELEMENTS (measures); i++)
    check_measure (self, &measures[i], subject);
  check_mode_steps (self, mode, limits.h_step, subject);
  ps_panel_rules_mode_porches (self, mode, subject);
  ps_panel_rules_mode_link (self, mode, subject);
}

static void
check_chosen_mode (PsPanelRules *self)
{
  PsMode mode;
  PsModeBasis basis = ps_panel_get_mode (self->panel, &mode);

  if (basis == PS_MODE_BASIS_CHOSEN)
    ps_panel_rules_mode (self, &mode, _ ("The chosen mode"));

  for (PsFact fact = 0; fact < PS_N_FACTS && basis == PS_MODE_BASIS_NONE; fact++)
    if (ps_fact_is_mode (fact) && ps_panel_has (self->panel, fact))
      {
        ps_findings_add (self->findings, "panel.mode-incomplete", PS_SEVERITY_WARNING,
                         ps_fact_get_info (fact)->path,
                         _ ("The chosen mode is not used until it has its active size, its clock, "
                            "and all its porches and syncs"));
        break;
      }
}

void
ps_panel_rules_timing_is_known (PsPanelRules *self)
{
  PsTimingLimits limits = ps_panel_get_timing_limits (self->panel);

  if (ps_panel_has_raster (self->panel) && !ps_limits_is_known (limits.pixel_clock_khz)
      && !ps_limits_is_known (limits.frame_rate_hz) && !ps_limits_is_known (limits.h_total)
      && !ps_limits_is_known (limits.v_total))
    ps_findings_add (
        self->findings, "panel.no-timing", PS_SEVERITY_WARNING,
        ps_rules_path (self, PS_FACT_PIXEL_CLOCK, PS_LIMIT_KIND_TYP), "%s",
        _ ("The profile has no clock, frame rate or totals to check the EDID’s modes against"));
}

void
ps_panel_rules_timing (PsPanelRules *self)
{
  PsTimingLimits limits = ps_panel_get_timing_limits (self->panel);
  PsMode mode;

  /* A driver may state a mode even for a panel that needs none, and exports then use it. */
  if (!ps_panel_has_raster (self->panel))
    {
      if (ps_panel_get_mode (self->panel, &mode) == PS_MODE_BASIS_CHOSEN)
        check_chosen_mode (self);
      return;
    }
  check_chosen_mode (self);
  ps_panel_rules_porches (self);
  check_sums (self, PS_FACT_H_ACTIVE, PS_FACT_H_TOTAL, PS_FACT_H_BLANK);
  check_sums (self, PS_FACT_V_ACTIVE, PS_FACT_V_TOTAL, PS_FACT_V_BLANK);
  check_typical (self, &limits);
  check_maxima (self, &limits);
  check_odd_limits (self, limits.h_step);
  check_reachable (self, &limits);
}
