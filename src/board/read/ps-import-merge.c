/* Adds what was read to a profile that exists. */
#include "board/read/ps-import.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-panel-commands.h"
#include "panel/ps-rail.h"

/* The reading becomes a remark, since its field no longer holds its value. */
G_GNUC_PRINTF (3, 4)
static void
set_aside (PsReading *reading, PsTrust trust, const char *format, ...)
{
  va_list args;

  for (; reading->part_count > 0; reading->part_count--)
    {
      g_clear_pointer (&reading->parts[reading->part_count - 1].path, g_free);
      g_clear_pointer (&reading->parts[reading->part_count - 1].printed, g_free);
    }
  reading->kind = PS_READING_REMARK;
  reading->trust = trust;
  g_free (reading->note);
  va_start (args, format);
  reading->note = g_strdup_vprintf (format, args);
  va_end (args);
}

static void
remark (PsReview *review, const char *label, PsTrust trust, const char *note)
{
  g_ptr_array_add (review->readings,
                   ps_reading_new (PS_READING_REMARK, _ ("Remarks"), label, trust, note));
}

static void
copy_fact (PsPanel *to, const PsPanel *from, PsFact fact)
{
  const PsProvenance *provenance = ps_panel_get_provenance (from, fact);

  if (ps_fact_get_info (fact)->kind == PS_FACT_KIND_TEXT)
    ps_panel_set_text (to, fact, ps_panel_get_text (from, fact), NULL);
  else if (ps_fact_has_limits (fact))
    ps_panel_set_limits (to, fact, ps_panel_get_limits (from, fact), NULL);
  else
    ps_panel_set_number (to, fact, ps_panel_get_number (from, fact), NULL);
  ps_panel_set_provenance (to, fact, provenance->origin, provenance->printed, provenance->note);
}

static gboolean
differs (const PsPanel *read, const PsPanel *own, PsFact fact)
{
  g_autofree char *first = ps_panel_format_fact (read, fact);
  g_autofree char *second = ps_panel_format_fact (own, fact);

  return first != NULL && second != NULL && !g_str_equal (first, second);
}

static void
report_difference (PsReview *review, const PsPanel *merged, PsFact fact)
{
  g_autofree char *read = ps_panel_format_fact (review->panel, fact);
  g_autofree char *own = ps_panel_format_fact (merged, fact);
  PsLimits limits = ps_panel_get_limits (merged, fact);
  double value = ps_panel_get_limits (review->panel, fact).typ;
  gboolean is_harmless = ps_fact_get_info (fact)->kind == PS_FACT_KIND_TEXT
                         || (value >= limits.min && value <= limits.max) || value == limits.typ;

  for (guint i = 0; i < review->readings->len; i++)
    if (ps_reading_is_of_fact (review->readings->pdata[i], fact))
      set_aside (review->readings->pdata[i], is_harmless ? PS_TRUST_INFERRED : PS_TRUST_LEFT_EMPTY,
                 _ ("The file has %s. The profile keeps its own value: %s."), read,
                 own != NULL ? own : _ ("unknown"));
}

static void
merge_facts (PsReview *review, PsPanel *merged, gboolean keeps_power)
{
  const PsPanel *read = review->panel;
  gboolean same_size =
      !differs (read, merged, PS_FACT_H_ACTIVE) && !differs (read, merged, PS_FACT_V_ACTIVE);

  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    {
      gboolean is_mode = ps_fact_is_in_section (fact, "mode");
      gboolean is_timing = is_mode || ps_fact_is_in_section (fact, "timing");
      /* Which of the file's rails is the profile's first one cannot be told. */
      gboolean is_rail = review->kind == PS_REVIEW_BOARD && keeps_power
                         && (fact == PS_FACT_VDD || fact == PS_FACT_VDD_NAME);

      if (!ps_panel_has (read, fact) || is_rail)
        continue;
      if ((same_size || !is_timing) && (is_mode || !ps_panel_has (merged, fact)))
        copy_fact (merged, read, fact);
      else if (!ps_panel_has (merged, fact) || differs (read, merged, fact))
        report_difference (review, merged, fact);
    }
}

static void
set_kind_aside (PsReview *review, PsReadingKind kind, const char *reason)
{
  for (guint i = review->readings->len; i-- > 0;)
    {
      PsReading *reading = review->readings->pdata[i];
      g_autoptr (GString) values = g_string_new (NULL);

      if (reading->kind != kind)
        continue;
      if (reading->part_count == 0)
        {
          g_ptr_array_remove_index (review->readings, i);
          continue;
        }
      for (guint part = 0; part < reading->part_count; part++)
        {
          g_autofree char *value = ps_review_get_value (review, reading, part);

          g_string_append_printf (values, "%s%s", part > 0 ? " / " : "",
                                  *value != '\0' ? value : "–");
        }
      if (reading->unit != PS_UNIT_NONE)
        g_string_append_printf (values, " %s", ps_unit_get_symbol (reading->unit));
      set_aside (reading, PS_TRUST_LEFT_EMPTY, _ ("The file has %s. %s"), values->str, reason);
    }
}

static gboolean
take_power (const PsPanel *read, PsPanel *merged, GError **error)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (read);
  g_autoptr (GPtrArray) own_rails = ps_panel_list_rails (merged);
  const PsSequences *sequences = ps_panel_get_sequences (read);

  for (guint i = 0; i < rails->len; i++)
    {
      const PsRail *rail = rails->pdata[i];

      if (ps_rail_is_main (rail) || ps_rails_find (own_rails, rail->id) != NULL)
        continue;

      PsRail *added = ps_panel_add_rail (merged, rail->id, rail->name, rail->voltage_v, error);

      if (added == NULL)
        return FALSE;
      added->current_ma = rail->current_ma;
      added->rating_v = rail->rating_v;
      added->difference_to = g_strdup (rail->difference_to);
      added->difference_v = rail->difference_v;
    }
  for (guint i = 0; i < sequences->len; i++)
    g_ptr_array_add (ps_panel_get_sequences (merged), ps_sequence_copy (sequences->pdata[i]));
  return ps_panel_add_rail_signals (merged, error);
}

static gboolean
merge_commands (PsReview *review, PsPanel *merged, GError **error)
{
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    {
      const PsSteps *own = ps_panel_get_steps (merged, list);
      g_autoptr (PsSteps) steps = ps_steps_copy (ps_panel_get_steps (review->panel, list)->len > 0
                                                     ? ps_panel_get_steps (review->panel, list)
                                                     : own);

      if (own->len > 0 && !ps_steps_equal (own, steps))
        remark (review, list == PS_STEPS_ON ? _ ("Power-on commands") : _ ("Power-off commands"),
                PS_TRUST_INFERRED, _ ("They take the place of those that the profile had."));
      if (!ps_panel_set_steps (merged, list, steps, error))
        return FALSE;
    }
  return TRUE;
}

static void
merge_parts (PsReview *review, PsPanel *merged)
{
  GPtrArray *own = ps_panel_get_connectors (merged);
  const GPtrArray *read = ps_panel_get_connectors (review->panel);
  gboolean has_connectors = own->len > 0;

  if (has_connectors)
    {
      set_kind_aside (review, PS_READING_CONNECTOR, _ ("The profile keeps its own connectors."));
      set_kind_aside (review, PS_READING_PIN, _ ("The profile keeps its own connectors."));
    }
  for (guint i = 0; !has_connectors && i < read->len; i++)
    g_ptr_array_add (own, ps_connector_copy (read->pdata[i]));

  if (ps_panel_get_edid (merged) == NULL || review->edid_bytes->len == 0)
    return;
  for (guint i = review->readings->len; i-- > 0;)
    if (((const PsReading *) review->readings->pdata[i])->kind == PS_READING_BYTE)
      g_ptr_array_remove_index (review->readings, i);
  g_array_set_size (review->edid_bytes, 0);
  remark (review, _ ("EDID"), PS_TRUST_LEFT_EMPTY, _ ("The profile keeps its own EDID."));
}

gboolean
ps_review_merge_into (PsReview *review, const PsPanel *profile, GError **error)
{
  g_autoptr (PsPanel) merged = ps_panel_copy (profile);
  gboolean keeps_power = ps_panel_get_sequence (profile) != NULL;

  merge_facts (review, merged, keeps_power);
  merge_parts (review, merged);
  if (keeps_power)
    {
      set_kind_aside (review, PS_READING_INTERVAL, _ ("The profile keeps its own power sequence."));
      set_kind_aside (review, PS_READING_RAIL, _ ("The profile keeps its own rails."));
      review->keeps_times = TRUE;
    }
  if (!merge_commands (review, merged, error)
      || (!keeps_power && !take_power (review->panel, merged, error)))
    return FALSE;
  ps_panel_sync_commands (merged);
  ps_panel_free (review->panel);
  review->panel = g_steal_pointer (&merged);
  ps_review_sort (review);
  return TRUE;
}
