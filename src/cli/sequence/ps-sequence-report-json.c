/* The report for programs. */
#include "cli/sequence/ps-sequence-report.h"

#include "capture/measure/ps-measure-places.h"
#include "cli/ps-print.h"
#include "core/ps-json-put.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const PsMeasuredInterval *
ps_report_find_measured (const PsSequenceReport *self, guint index, const PsInterval *interval)
{
  return self->measurement != NULL && index == 0
             ? ps_measurement_find_interval (self->measurement, interval->name)
             : NULL;
}

static void
ps_put_ms (JsonObject *object, const char *key, double time_ms)
{
  json_object_set_double_member (object, key,
                                 isfinite (time_ms) ? ps_sequence_round_ms (time_ms) : NAN);
}

static void
ps_put_reading (JsonObject *object, const PsCycleReading *reading)
{
  ps_put_ms (object, "value_ms", reading->value_ms);
  json_object_set_string_member (object, "status", ps_status_get_id (reading->status));
  ps_put_ms (object, "low_ms", reading->low_ms);
  ps_put_ms (object, "high_ms", reading->high_ms);
  if (reading->status == PS_STATUS_UNMEASURED)
    return;
  json_object_set_int_member (object, "cycle", reading->cycle + 1);
  ps_put_ms (object, "from_ms", reading->from_ms);
  ps_put_ms (object, "to_ms", reading->to_ms);
}

static void
ps_put_spot (JsonObject *object, const PsSpot *spot)
{
  json_object_set_int_member (object, "cycle", spot->cycle + 1);
  ps_put_ms (object, "start_ms", spot->start_ms);
  ps_put_ms (object, "end_ms", spot->end_ms);
  if (spot->signal != NULL)
    json_object_set_string_member (object, "signal", spot->signal);
  if (isfinite (spot->value_v))
    json_object_set_double_member (object, "value_v", round (spot->value_v * 1000) / 1000);
}

static JsonObject *
ps_spread_to_json (const PsSpread *spread)
{
  JsonObject *object = json_object_new ();

  for (PsStatus status = 0; status < G_N_ELEMENTS (spread->status_counts); status++)
    json_object_set_int_member (object, ps_status_get_id (status), spread->status_counts[status]);
  ps_put_ms (object, "min_ms", spread->min_ms);
  ps_put_ms (object, "max_ms", spread->max_ms);
  ps_put_ms (object, "mean_ms", spread->mean_ms);
  ps_put_ms (object, "deviation_ms", spread->deviation_ms);
  return object;
}

/* The readings are left empty here: see ps_print_with_readings. */
static void
ps_put_measured (JsonObject *object, const PsMeasuredInterval *measured)
{
  ps_put_reading (object, measured != NULL ? &measured->worst : &PS_CYCLE_READING_NONE);
  json_object_set_array_member (object, "readings", json_array_new ());
  json_object_set_string_member (object, "capture_note", measured != NULL ? measured->note : NULL);
  if (measured != NULL && measured->spread.count > 0)
    json_object_set_object_member (object, "spread", ps_spread_to_json (&measured->spread));
}

/* A soak test has too many readings for one tree of JSON, so they are printed one by one, into the
 * arrays that @object has for them. @intervals has the PsMeasuredInterval of each, or NULL. */
static void
ps_print_with_readings (JsonObject *object, const GPtrArray *intervals)
{
  g_autofree char *line = ps_json_format_line (object);
  const char *rest = line;

  for (guint i = 0; i < intervals->len; i++)
    {
      const PsMeasuredInterval *measured = intervals->pdata[i];
      const char *key = strstr (rest, "\"readings\":");

      g_assert (key != NULL);

      gsize length = key - rest + strcspn (key, "]");

      printf ("%.*s", (int) length, rest);
      rest += length;
      for (gsize n = 0; measured != NULL && n < measured->readings->len; n++)
        {
          g_autoptr (JsonObject) reading = json_object_new ();

          ps_put_reading (reading, &ps_ledger_index (measured->readings, PsCycleReading, n));

          g_autofree char *text = ps_json_format_line (reading);

          printf ("%s%s", n > 0 ? ", " : "", text);
        }
    }
  puts (rest);
}

static JsonArray *
ps_report_findings_to_json (const PsSequenceReport *self)
{
  JsonArray *array = ps_findings_to_json (self->findings);

  for (guint i = 0; self->measurement != NULL && i < self->findings->len; i++)
    {
      const PsSpot *spot =
          ps_measurement_spot_finding (self->measurement, self->findings->pdata[i]);

      if (spot != NULL)
        ps_put_spot (json_array_get_object_element (array, i), spot);
    }
  return array;
}

static JsonObject *
ps_report_interval_to_json (const PsSequenceReport *self, guint index, const PsInterval *interval)
{
  const PsSequence *sequence = self->sequences->pdata[index];
  const PsMeasuredInterval *measured = ps_report_find_measured (self, index, interval);
  PsLimits limits = ps_sequence_get_limits (sequence, interval);
  JsonObject *object = json_object_new ();
  double value_ms = interval->value_ms;

  json_object_set_string_member (object, "name", interval->name);
  ps_put_ms (object, "min_ms", limits.min);
  ps_put_ms (object, "max_ms", limits.max);
  if (self->measurement != NULL)
    {
      ps_put_measured (object, measured);
      ps_put_ms (object, "planned_ms", interval->value_ms);
      value_ms = measured != NULL ? measured->worst.value_ms : NAN;
    }
  else
    {
      ps_put_ms (object, "value_ms", value_ms);
      json_object_set_string_member (
          object, "status", ps_status_get_id (ps_sequence_get_status (sequence, interval)));
    }
  ps_put_ms (object, "margin_ms", ps_sequence_get_margin_ms (sequence, interval, value_ms));
  ps_put_ms (object, "recommended_min_ms", interval->recommended_ms.min);
  ps_put_ms (object, "recommended_max_ms", interval->recommended_ms.max);
  ps_put_ms (object, "doubtful_min_ms", interval->doubtful_ms.min);
  ps_put_ms (object, "doubtful_max_ms", interval->doubtful_ms.max);
  json_object_set_string_member (object, "sequence", sequence->id);
  json_object_set_string_member (object, "from", interval->from);
  json_object_set_string_member (object, "to", interval->to);
  json_object_set_string_member (object, "owner",
                                 ps_choice_find_code (ps_owner_choices, interval->owner)->id);
  json_object_set_string_member (
      object, "confidence", ps_choice_find_code (ps_confidence_choices, interval->confidence)->id);
  json_object_set_string_member (object, "note", interval->note);
  return object;
}

/* Programs look intervals up by name, so a name appears again only to report a violation. */
static gboolean
ps_report_is_repeat (const PsSequenceReport *self, guint index, const PsInterval *interval)
{
  gboolean violated =
      self->measurement == NULL
      && ps_sequence_get_status (self->sequences->pdata[index], interval) == PS_STATUS_VIOLATED;

  for (guint i = 0; i < index; i++)
    {
      const PsSequence *earlier = self->sequences->pdata[i];
      const PsInterval *twin = ps_sequence_find_interval (earlier, interval->name);

      if (twin != NULL
          && (!violated || ps_sequence_get_status (earlier, twin) == PS_STATUS_VIOLATED))
        return TRUE;
    }
  return FALSE;
}

static JsonObject *
ps_edges_to_json (const PsSequence *sequence)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  JsonObject *object = json_object_new ();

  for (guint i = 0; i < edges->len; i++)
    ps_put_ms (object, ((PsEdge *) edges->pdata[i])->id, ((PsEdge *) edges->pdata[i])->time_ms);
  return object;
}

static JsonObject *
ps_report_capture_to_json (const PsSequenceReport *self)
{
  const PsSequence *sequence = self->sequences->pdata[0];
  JsonObject *object = json_object_new ();
  JsonObject *channels = json_object_new ();

  for (guint i = 0; i < sequence->signals->len; i++)
    {
      const char *id = ((PsSignal *) sequence->signals->pdata[i])->id;

      json_object_set_string_member (channels, id, ps_channel_map_get (self->map, id, NULL));
    }
  json_object_set_string_member (object, "status", ps_status_get_id (self->measurement->status));
  json_object_set_string_member (object, "format", self->measurement->capture->format);
  json_object_set_int_member (object, "cycles", self->measurement->cycle_count);
  json_object_set_object_member (object, "channels", channels);
  return object;
}

void
ps_sequence_report_print_json (const PsSequenceReport *self)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autoptr (GPtrArray) measured = g_ptr_array_new ();
  JsonArray *intervals = json_array_new ();

  for (guint i = 0; i < self->sequences->len; i++)
    {
      const PsSequence *sequence = self->sequences->pdata[i];

      for (guint j = 0; j < sequence->intervals->len; j++)
        if (!ps_report_is_repeat (self, i, sequence->intervals->pdata[j]))
          {
            const PsInterval *interval = sequence->intervals->pdata[j];

            json_array_add_object_element (intervals,
                                           ps_report_interval_to_json (self, i, interval));
            if (self->measurement != NULL)
              g_ptr_array_add (measured, (gpointer) ps_report_find_measured (self, i, interval));
          }
    }

  json_object_set_string_member (object, "file", self->file);
  json_object_set_array_member (object, "intervals", intervals);
  ps_put_ms (object, "first_light_ms",
             self->solution != NULL ? self->solution->first_light_ms
                                    : ps_sequence_get_first_light_ms (self->sequences->pdata[0]));
  json_object_set_object_member (object, "edges_ms", ps_edges_to_json (self->sequences->pdata[0]));
  json_object_set_array_member (object, "findings", ps_report_findings_to_json (self));
  if (self->solution != NULL)
    {
      json_object_set_array_member (object, "conflicts",
                                    ps_json_array_from_texts (self->solution->conflicts));
      json_object_set_array_member (object, "remarks",
                                    ps_json_array_from_texts (self->solution->remarks));
    }
  if (self->measurement != NULL)
    json_object_set_object_member (object, "capture", ps_report_capture_to_json (self));
  ps_print_with_readings (object, measured);
}
