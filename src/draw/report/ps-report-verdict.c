#include "draw/report/ps-report-verdict.h"

#include "core/ps-i18n.h"
#include "panel/ps-rail.h"

static void
ps_verdict_line_clear (PsVerdictLine *self)
{
  g_free (self->answer);
}

G_GNUC_PRINTF (4, 5)
static void
ps_verdicts_add (PsVerdicts *self, const char *subject, PsStatus status, const char *format, ...)
{
  PsVerdictLine line = { subject, status };
  va_list args;

  va_start (args, format);
  line.answer = g_strdup_vprintf (format, args);
  va_end (args);
  g_array_append_val (self, line);
}

static void
ps_verdicts_add_rules (PsVerdicts *self, const PsFindings *findings)
{
  g_autofree char *counts = ps_findings_summarize (findings);

  if (ps_findings_count (findings, PS_SEVERITY_ERROR) > 0)
    ps_verdicts_add (self, _ ("Rules"), PS_STATUS_VIOLATED,
                     _ ("%s. They are listed under Findings."), counts);
  else if (findings->len > 0)
    ps_verdicts_add (self, _ ("Rules"), PS_STATUS_OK, _ ("No errors. Findings lists %s."), counts);
  else
    ps_verdicts_add (self, _ ("Rules"), PS_STATUS_OK, "%s", _ ("The rules found nothing."));
}

static gboolean
is_bounded (PsLimits limits)
{
  return !isnan (limits.min) || !isnan (limits.max);
}

static void
ps_verdicts_add_mode (PsVerdicts *self, const PsPanel *panel)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();
  PsTimingLimits limits = ps_panel_get_timing_limits (panel);
  PsMode mode = { 0 };

  if (ps_panel_get_mode (panel, &mode) == PS_MODE_BASIS_NONE)
    {
      if (ps_panel_has_raster (panel))
        ps_verdicts_add (self, _ ("Mode"), PS_STATUS_UNDECIDED, "%s",
                         _ ("Cannot tell: the profile has no mode."));
      return;
    }

  ps_panel_check_mode (panel, &mode, findings);
  if (ps_findings_count (findings, PS_SEVERITY_ERROR) > 0)
    ps_verdicts_add (self, _ ("Mode"), PS_STATUS_VIOLATED, "%s",
                     _ ("It is outside the panel’s limits."));
  else if (!is_bounded (limits.pixel_clock_khz) && !is_bounded (limits.frame_rate_hz))
    ps_verdicts_add (
        self, _ ("Mode"), PS_STATUS_UNDECIDED, "%s",
        _ ("Cannot tell: the profile limits neither the pixel clock nor the frame rate."));
  else
    ps_verdicts_add (self, _ ("Mode"), PS_STATUS_OK, "%s",
                     _ ("It is within the limits that the profile gives."));
}

/* Rails that have their limits need no line: the rules judge those. */
static void
ps_verdicts_add_unknown_rails (PsVerdicts *self, const PsPanel *panel)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < rails->len; i++)
    {
      const PsRail *rail = rails->pdata[i];

      if (!ps_limits_is_known (rail->voltage_v))
        g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", rail->name);
    }
  if (names->len > 0)
    ps_verdicts_add (self, _ ("Rails"), PS_STATUS_UNDECIDED,
                     _ ("Cannot tell: the profile gives no voltage for %s."), names->str);
}

static gboolean
has_sequence_error (const PsFindings *findings)
{
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity == PS_SEVERITY_ERROR
          && g_str_has_prefix (finding->id, PS_SEQUENCE_PATH_PREFIX))
        return TRUE;
    }
  return FALSE;
}

static void
ps_verdicts_add_plan (PsVerdicts *self, const PsSequences *sequences, const PsFindings *findings)
{
  const char *subject = _ ("Planned sequence");
  guint limited = 0;
  guint open = 0;
  guint inferred = 0;

  for (guint i = 0; i < sequences->len; i++)
    {
      const PsSequence *sequence = sequences->pdata[i];

      for (guint j = 0; j < sequence->intervals->len; j++)
        {
          const PsInterval *interval = sequence->intervals->pdata[j];

          limited += is_bounded (ps_sequence_get_limits (sequence, interval));
          open +=
              interval->from == NULL || ps_sequence_get_status (sequence, interval) != PS_STATUS_OK;
          inferred += ps_interval_is_inferred (interval);
        }
    }

  if (has_sequence_error (findings))
    ps_verdicts_add (self, subject, PS_STATUS_VIOLATED, "%s",
                     _ ("It breaks a limit or an order rule."));
  else if (limited == 0)
    ps_verdicts_add (self, subject, PS_STATUS_UNDECIDED, "%s",
                     _ ("Cannot tell: the profile has no limits for a power sequence."));
  else if (open > 0)
    ps_verdicts_add (self, subject, PS_STATUS_UNDECIDED,
                     ngettext ("Cannot tell: %u interval lacks its edges or a figure.",
                               "Cannot tell: %u intervals lack their edges or a figure.", open),
                     open);
  else if (inferred > 0)
    ps_verdicts_add (self, subject, PS_STATUS_OK,
                     ngettext ("It meets every limit. The edges of %u interval are inferred.",
                               "It meets every limit. The edges of %u intervals are inferred.",
                               inferred),
                     inferred);
  else
    ps_verdicts_add (self, subject, PS_STATUS_OK, "%s", _ ("It meets every limit and order rule."));
}

PsVerdicts *
ps_verdicts_new (const PsContent *content, const PsFindings *findings,
                 const PsMeasurement *measurement)
{
  PsVerdicts *self = g_array_new (FALSE, FALSE, sizeof (PsVerdictLine));

  g_array_set_clear_func (self, (GDestroyNotify) ps_verdict_line_clear);
  ps_verdicts_add_rules (self, findings);
  if (content->panel != NULL)
    {
      ps_verdicts_add_mode (self, content->panel);
      ps_verdicts_add_unknown_rails (self, content->panel);
      ps_verdicts_add_plan (self, ps_panel_get_sequences (content->panel), findings);
    }
  if (measurement != NULL)
    {
      g_autofree char *summary = ps_measurement_summarize (measurement);

      ps_verdicts_add (self, _ ("Capture"), measurement->status, "%s", summary);
    }
  return self;
}

PsStatus
ps_verdicts_get_status (const PsVerdicts *self)
{
  PsStatus worst = PS_STATUS_OK;

  for (guint i = 0; i < self->len; i++)
    {
      PsStatus status = g_array_index (self, PsVerdictLine, i).status;

      if (status == PS_STATUS_VIOLATED)
        return status;
      if (status != PS_STATUS_OK)
        worst = PS_STATUS_UNDECIDED;
    }
  return worst;
}

const char *
ps_verdict_get_headline (PsStatus status, gboolean measured)
{
  if (status == PS_STATUS_VIOLATED)
    return _ ("Fails: a limit or a rule is broken");
  if (status != PS_STATUS_OK)
    return _ ("Cannot tell: nothing is known to be broken, but not everything could be judged");
  return measured ? _ ("Holds, on paper and in the capture")
                  : _ ("Holds on paper. This report has no measurements");
}
