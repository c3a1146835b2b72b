/* The link and the mode that the board sends, against what the replacement takes. */
#include "core/ps-i18n.h"
#include "panel/commands/ps-panel-commands.h"
#include "panel/replace/ps-comparer.h"

static void
compare_choice (PsComparer *self, PsFact fact)
{
  if (!ps_comparer_need (self, fact))
    return;
  if (ps_panel_get_int (self->original, fact) != ps_panel_get_int (self->candidate, fact))
    ps_comparer_add (self, PS_VERDICT_CHANGES, _ ("%s: the source must change from %s to %s"),
                     _ (ps_fact_get_info (fact)->label),
                     ps_comparer_say (self, self->original, fact),
                     ps_comparer_say (self, self->candidate, fact));
  else if (!self->identical
           && (ps_panel_get_provenance (self->original, fact)->origin == PS_ORIGIN_INFERRED
               || ps_panel_get_provenance (self->candidate, fact)->origin == PS_ORIGIN_INFERRED))
    ps_comparer_add (self, PS_VERDICT_UNKNOWN, _ ("%s: %s in both, but that is only inferred"),
                     _ (ps_fact_get_info (fact)->label),
                     ps_comparer_say (self, self->original, fact));
}

/* For what many profiles leave out: nothing is said if both do. */
static void
compare_option (PsComparer *self, PsFact fact)
{
  if (ps_comparer_need_alike (self, fact))
    compare_choice (self, fact);
}

static void
compare_bus_speed (PsComparer *self, PsFact fact)
{
  PsLimits old = ps_panel_get_limits (self->original, fact);
  PsLimits new = ps_panel_get_limits (self->candidate, fact);
  gboolean fits = fact == PS_FACT_SPI_CLOCK ? fmax (old.typ, old.max) <= fmax (new.typ, new.max)
                                            : fmin (old.typ, old.min) >= fmin (new.typ, new.min);

  if (ps_comparer_need (self, fact) && !fits && !self->identical)
    ps_comparer_add (
        self, PS_VERDICT_CHANGES, _ ("%s: the replacement has %s, the original %s: %s"),
        _ (ps_fact_get_info (fact)->label), ps_comparer_say (self, self->candidate, fact),
        ps_comparer_say (self, self->original, fact), _ ("check that the board stays inside it"));
}

/* Another chip needs other commands, and so may the same chip on another glass. */
static void
compare_commands (PsComparer *self, gboolean required)
{
  const char *old = ps_panel_get_text (self->original, PS_FACT_CONTROLLER);
  const char *new = ps_panel_get_text (self->candidate, PS_FACT_CONTROLLER);
  g_autoptr (JsonObject) old_steps = ps_panel_commands_to_json (self->original);
  g_autoptr (JsonObject) new_steps = ps_panel_commands_to_json (self->candidate);
  gboolean has_old = ps_panel_has_commands (self->original);
  gboolean has_new = ps_panel_has_commands (self->candidate);

  if (old != NULL && new != NULL && g_ascii_strcasecmp (old, new) != 0)
    ps_comparer_add (
        self, PS_VERDICT_CHANGES,
        _ ("The controller is %s in place of %s, so the board must send other commands"), new, old);
  else if (has_old != has_new || (required && !has_new))
    ps_comparer_add_unknown (self, has_old ? self->candidate : self->original, _ ("the commands"));
  else if (!json_object_equal (old_steps, new_steps))
    ps_comparer_add (self, PS_VERDICT_CHANGES, "%s",
                     _ ("The two have different commands: the board must send the replacement’s"));
}

static void
compare_buses (PsComparer *self, const PsLink *old, const PsLink *new)
{
  compare_choice (self, PS_FACT_BUS_FORMAT);
  if (old->interface == PS_INTERFACE_RGB)
    {
      compare_choice (self, PS_FACT_SAMPLE_EDGE);
      compare_choice (self, PS_FACT_SYNC_MODE);
      if (new->sync_mode != PS_SYNC_MODE_SYNC)
        compare_choice (self, PS_FACT_DE_ACTIVE);
      if (new->sync_mode != PS_SYNC_MODE_DE)
        {
          compare_choice (self, PS_FACT_HSYNC_ACTIVE);
          compare_choice (self, PS_FACT_VSYNC_ACTIVE);
        }
      compare_option (self, PS_FACT_SPI_WIRING);
    }
  else if (old->interface == PS_INTERFACE_SPI)
    {
      compare_choice (self, PS_FACT_SPI_WIRING);
      compare_bus_speed (self, PS_FACT_SPI_CLOCK);
    }
  else
    {
      compare_choice (self, PS_FACT_MCU_BUS);
      compare_choice (self, PS_FACT_MCU_WIDTH);
      compare_bus_speed (self, PS_FACT_WRITE_CYCLE);
    }
  compare_option (self, PS_FACT_SPI_MODE);
  compare_option (self, PS_FACT_COLUMN_OFFSET);
  compare_option (self, PS_FACT_ROW_OFFSET);
  compare_commands (self, ps_interface_is_addressed (old->interface));
}

static void
compare_dsi (PsComparer *self)
{
  compare_choice (self, PS_FACT_DSI_FORMAT);
  for (PsFact fact = PS_FACT_DSI_MODE; fact <= PS_FACT_DSI_ALIGNED_END; fact++)
    if (fact == PS_FACT_DSI_MODE || ps_panel_get_int (self->original, fact)
        || ps_panel_get_int (self->candidate, fact))
      compare_option (self, fact);
  compare_commands (self, FALSE);
}

void
ps_compare_interfaces (PsComparer *self)
{
  PsLink old = ps_panel_get_link (self->original);
  PsLink new = ps_panel_get_link (self->candidate);
  const char *old_name = ps_text_pool_keep (self->words, ps_link_describe (&old));
  const char *new_name = ps_text_pool_keep (self->words, ps_link_describe (&new));

  if (!ps_comparer_need (self, PS_FACT_INTERFACE))
    return;
  if (old.interface != new.interface || old.links != new.links
      || (old.lanes > 0 && new.lanes > old.lanes))
    {
      ps_comparer_add (self, PS_VERDICT_INCOMPATIBLE,
                       _ ("The board sends %s; the replacement takes %s"), old_name, new_name);
      return;
    }

  if (!ps_interface_has_lanes (old.interface))
    {
      compare_buses (self, &old, &new);
      return;
    }

  /* A link that is not stated counts as single, which is no ground for calling two the same. */
  if (old.interface != PS_INTERFACE_EDP)
    ps_comparer_need (self, PS_FACT_LINKS);
  if (old.lanes == 0 || new.lanes == 0)
    ps_comparer_need (self, PS_FACT_LANES);
  else if (new.lanes < old.lanes)
    ps_comparer_add (self, PS_VERDICT_CHANGES, _ ("The board sends %s; the replacement takes %s"),
                     old_name, new_name);
  else
    ps_comparer_add (self, PS_VERDICT_FITS, _ ("Both take %s"), old_name);

  if (old.interface == PS_INTERFACE_LVDS)
    compare_choice (self, PS_FACT_LVDS_MAPPING);
  else if (old.interface == PS_INTERFACE_DSI)
    compare_dsi (self);
  else
    compare_choice (self, PS_FACT_BITS_PER_COLOR);
  if (ps_panel_has (self->original, PS_FACT_FALLING_EDGE)
      && ps_panel_has (self->candidate, PS_FACT_FALLING_EDGE))
    compare_choice (self, PS_FACT_FALLING_EDGE);
}

/* Whether the board can read this panel's EDID. */
static gboolean
has_edid_pins (const PsPanel *panel)
{
  const PsConnector *connector = ps_panel_find_connector (panel, PS_CONNECTOR_SIGNAL);

  return connector != NULL
         && (ps_connector_find_role (connector, PS_PIN_DDC_DATA) > 0
             || ps_connector_find_role (connector, PS_PIN_AUX_P) > 0);
}

/* Typical values alone cannot vouch for a mode that differs from them. */
static void
need_bound (PsComparer *self, PsFact fact, double value, PsLimits limits, gboolean capped)
{
  const char *missing = NULL;

  if (!(value >= limits.typ) && isnan (limits.min))
    missing = ".min";
  else if (!(value <= limits.typ) && isnan (limits.max) && !capped)
    missing = ".max";
  if (missing != NULL)
    ps_comparer_add_unknown (
        self, self->candidate,
        ps_text_pool_keep (self->words,
                           g_strconcat (ps_fact_get_info (fact)->path, missing, NULL)));
}

static void
compare_syncs (PsComparer *self)
{
  if (ps_panel_get_number (self->original, PS_FACT_DE_ONLY) != 0
      && ps_panel_get_number (self->candidate, PS_FACT_DE_ONLY) == 0)
    ps_comparer_add (self, PS_VERDICT_CHANGES, "%s",
                     _ ("The replacement is timed by the syncs: check the porches and polarities "
                        "that the board sends"));
}

void
ps_compare_timings (PsComparer *self)
{
  PsTimingLimits limits = ps_panel_get_timing_limits (self->candidate);
  g_autoptr (PsFindings) findings = ps_findings_new ();
  PsMode mode;
  PsModeBasis basis = ps_panel_get_mode (self->original, &mode);

  if (!ps_comparer_need (self, PS_FACT_H_ACTIVE) || !ps_comparer_need (self, PS_FACT_V_ACTIVE))
    return;
  if (mode.h_active != limits.h_active || mode.v_active != limits.v_active)
    {
      ps_comparer_add (self,
                       has_edid_pins (self->original) && has_edid_pins (self->candidate)
                           ? PS_VERDICT_CHANGES
                           : PS_VERDICT_INCOMPATIBLE,
                       _ ("The source must send %d×%d in place of %d×%d"), limits.h_active,
                       limits.v_active, mode.h_active, mode.v_active);
      return;
    }
  if (!ps_panel_has_raster (self->candidate))
    {
      ps_comparer_add (self, PS_VERDICT_FITS,
                       _ ("Both show %d×%d, and the replacement has no video timing"),
                       mode.h_active, mode.v_active);
      return;
    }
  if (basis == PS_MODE_BASIS_NONE)
    {
      ps_comparer_add_unknown (self, self->original, _ ("a mode"));
      return;
    }
  if (self->identical)
    return;

  gboolean capped = !isnan (limits.frame_total.max);

  need_bound (self, PS_FACT_H_TOTAL, ps_mode_get_h_total (&mode), limits.h_total, capped);
  need_bound (self, PS_FACT_V_TOTAL, ps_mode_get_v_total (&mode), limits.v_total, capped);
  compare_syncs (self);
  if (!ps_limits_is_known (limits.pixel_clock_khz))
    ps_comparer_add_unknown (self, self->candidate, "timing.pixel_clock_khz");

  ps_panel_check_mode (self->candidate, &mode, findings);
  for (guint i = 0; i < findings->len; i++)
    ps_comparer_add (self, PS_VERDICT_CHANGES, _ ("The original’s %s"),
                     ((const PsFinding *) findings->pdata[i])->message);
}
