/* The report for people. */
#include "cli/sequence/ps-sequence-report.h"

#include "cli/ps-print.h"
#include "core/ps-i18n.h"

static char *
ps_describe_span (const PsSequence *sequence, const PsInterval *interval)
{
  g_autofree char *span = ps_sequence_describe_interval (sequence, interval);
  GString *text = g_string_new (span);

  if (interval->owner == PS_OWNER_PANEL)
    g_string_append_printf (text, " (%s)", _ ("owed by the panel"));
  if (ps_interval_is_inferred (interval))
    g_string_append_printf (text, " (%s)",
                            interval->confidence == PS_CONFIDENCE_GUESSED ? _ ("weakly inferred")
                                                                          : _ ("inferred"));
  return g_string_free (text, FALSE);
}

static void
ps_report_print_intervals (const PsSequenceReport *self, guint index)
{
  const PsSequence *sequence = self->sequences->pdata[index];
  g_autoptr (GPtrArray) rows = ps_table_new ();
  gboolean measuring = self->measurement != NULL;

  ps_table_add_row (rows, _ ("Interval"), measuring ? _ ("Measured") : _ ("Value"), _ ("Limits"),
                    _ ("Margin"), _ ("Status"), _ ("Edges"), NULL);
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      const PsCycleReading *reading =
          measuring ? &ps_measurement_find_interval (self->measurement, interval->name)->worst
                    : NULL;
      PsStatus status = measuring ? reading->status : ps_sequence_get_status (sequence, interval);
      g_autofree char *value = measuring ? ps_cycle_reading_format (reading)
                                         : ps_sequence_format_ms (interval->value_ms);
      double margin_ms = ps_sequence_get_margin_ms (
          sequence, interval, measuring ? reading->value_ms : interval->value_ms);
      /* A margin beside an undecided interval would read as a pass. */
      g_autofree char *margin =
          ps_quantity_format (status == PS_STATUS_UNDECIDED ? NAN : margin_ms, PS_UNIT_MS,
                              measuring ? 3 : PS_SEQUENCE_DECIMALS);
      g_autofree char *limits = ps_sequence_describe_limits (sequence, interval);
      g_autofree char *span = ps_describe_span (sequence, interval);
      g_autofree char *verdict = status == PS_STATUS_VIOLATED || status == PS_STATUS_UNDECIDED
                                     ? g_utf8_strup (ps_status_get_label (status), -1)
                                     : g_strdup (ps_status_get_label (status));

      ps_table_add_row (rows, interval->name, value, limits, margin, verdict, span, NULL);
    }
  ps_print_table (rows);
}

static void
ps_print_edges (const PsSequence *sequence)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  g_autoptr (GPtrArray) rows = ps_table_new ();

  ps_table_add_row (rows, _ ("Edge"), _ ("Time"), _ ("Meaning"), NULL);
  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];
      g_autofree char *time = ps_sequence_format_ms (edge->time_ms);
      g_autofree char *meaning = ps_edge_describe (edge);

      ps_table_add_row (rows, edge->id, time, meaning, NULL);
    }
  ps_print ("\n");
  ps_print_table (rows);
}

static void
ps_print_sentences (const GPtrArray *sentences)
{
  for (guint i = 0; i < sentences->len; i++)
    ps_print ("  %s\n", (const char *) sentences->pdata[i]);
}

/* Each note once, after the names of all the intervals that it concerns. */
static void
ps_print_notes (const GPtrArray *intervals)
{
  g_autoptr (GHashTable) printed = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < intervals->len; i++)
    {
      const PsMeasuredInterval *first = intervals->pdata[i];

      if (first->note == NULL || !g_hash_table_add (printed, first->note))
        continue;
      ps_print ("  %s", first->name);
      for (guint j = i + 1; j < intervals->len; j++)
        {
          const PsMeasuredInterval *other = intervals->pdata[j];

          if (g_strcmp0 (other->note, first->note) == 0)
            ps_print (", %s", other->name);
        }
      ps_print (": %s\n", first->note);
    }
}

static void
ps_report_print_capture (const PsSequenceReport *self)
{
  g_autofree char *capture = ps_capture_describe (self->measurement->capture);
  g_autofree char *map = ps_channel_map_format (self->map, self->sequences->pdata[0]);

  ps_print (_ ("Capture: %s\nChannels: %s\nPower cycles: %u (the worst reading is shown)\n"),
            capture, map, self->measurement->cycle_count);
  ps_print_notes (self->measurement->intervals);
}

void
ps_sequence_report_print (const PsSequenceReport *self)
{
  if (self->solution != NULL && self->solution->conflicts->len > 0)
    {
      ps_print ("%s\n", _ ("No sequence can meet all of these:"));
      ps_print_sentences (self->solution->conflicts);
      return;
    }

  for (guint i = 0; i < (self->measurement != NULL ? 1 : self->sequences->len); i++)
    {
      const PsSequence *sequence = self->sequences->pdata[i];
      double first_light_ms = ps_sequence_get_first_light_ms (sequence);
      g_autofree char *first_light = ps_sequence_format_ms (first_light_ms);

      ps_print ("%s%s (%s)\n", i > 0 ? "\n" : "", sequence->title, sequence->id);
      ps_report_print_intervals (self, i);
      if (self->measurement != NULL)
        ps_report_print_capture (self);
      else if (!isnan (first_light_ms))
        ps_print (_ ("Time to first light: %s\n"), first_light);
      if (i == 0 && self->solution != NULL)
        ps_print_sentences (self->solution->remarks);
      if (self->with_edges)
        ps_print_edges (sequence);
    }
  if (self->findings->len > 0)
    ps_print ("\n");
  ps_print_findings (self->findings);
  if (self->measurement != NULL)
    {
      g_autofree char *summary = ps_measurement_summarize (self->measurement);

      ps_print ("\n%s\n", summary);
    }
}
