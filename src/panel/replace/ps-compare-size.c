/* Whether the replacement goes into the original's housing. */
#include "core/ps-i18n.h"
#include "panel/replace/ps-comparer.h"

#define OUTLINE_SLACK_MM 0.5
#define THICKNESS_SLACK_MM 0.05
#define ACTIVE_AREA_SHARE 0.02
/* The play of a screw in its hole, and of a cable. */
#define HOLE_SLACK_MM 0.3
#define CONNECTOR_SLACK_MM 2

static double
get_nominal (const PsPanel *panel, PsFact fact)
{
  PsLimits limits = ps_panel_get_limits (panel, fact);

  return !isnan (limits.typ) ? limits.typ : fmax (limits.min, limits.max);
}

static void
add_difference (PsComparer *self, PsVerdict verdict, PsFact fact)
{
  ps_comparer_add (
      self, verdict, _ ("%s: %s in place of %s"), _ (ps_fact_get_info (fact)->label),
      ps_text_pool_value (self->words, get_nominal (self->candidate, fact), PS_UNIT_MM, 2),
      ps_text_pool_value (self->words, get_nominal (self->original, fact), PS_UNIT_MM, 2));
}

static void
compare_outlines (PsComparer *self)
{
  static const PsFact facts[] = { PS_FACT_ACTIVE_WIDTH, PS_FACT_ACTIVE_HEIGHT, PS_FACT_WIDTH,
                                  PS_FACT_HEIGHT, PS_FACT_THICKNESS };

  for (guint i = 0; i < G_N_ELEMENTS (facts); i++)
    {
      double old_mm = get_nominal (self->original, facts[i]);
      double new_mm = get_nominal (self->candidate, facts[i]);
      gboolean is_picture = !ps_fact_has_limits (facts[i]);

      if (!ps_comparer_need (self, facts[i])
          || (facts[i] == PS_FACT_THICKNESS ? new_mm - old_mm <= THICKNESS_SLACK_MM
                                            : fabs (new_mm - old_mm) <= OUTLINE_SLACK_MM))
        continue;
      add_difference (self,
                      is_picture && fabs (new_mm / old_mm - 1) > ACTIVE_AREA_SHARE
                          ? PS_VERDICT_INCOMPATIBLE
                          : PS_VERDICT_CHANGES,
                      facts[i]);
    }
}

/* Datasheets give these only in a drawing, so most profiles lack them. That is said, and does not
 * count against the replacement. Returns the paths that could not be compared. */
static GString *
compare_mountings (PsComparer *self)
{
  static const struct
  {
    PsFact fact;
    double slack_mm;
    gboolean needs_holes;
  } rows[] = {
    { PS_FACT_MOUNTING, 0, FALSE },
    { PS_FACT_HOLE_H_SPACING, HOLE_SLACK_MM, TRUE },
    { PS_FACT_HOLE_V_SPACING, HOLE_SLACK_MM, TRUE },
    { PS_FACT_CONNECTOR_OFFSET, CONNECTOR_SLACK_MM, FALSE },
  };
  gboolean holeless = ps_panel_get_int (self->original, PS_FACT_MOUNTING) == PS_MOUNTING_NONE
                      || ps_panel_get_int (self->candidate, PS_FACT_MOUNTING) == PS_MOUNTING_NONE;
  GString *missing = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      PsFact fact = rows[i].fact;
      double apart =
          fabs (get_nominal (self->candidate, fact) - get_nominal (self->original, fact));

      if ((rows[i].needs_holes && holeless) || apart <= rows[i].slack_mm)
        continue;
      if (isnan (apart))
        g_string_append_printf (missing, "%s%s", missing->len > 0 ? ", " : "",
                                ps_fact_get_info (fact)->path);
      else
        ps_comparer_add (self, PS_VERDICT_CHANGES, _ ("%s: %s in place of %s"),
                         _ (ps_fact_get_info (fact)->label),
                         ps_comparer_say (self, self->candidate, fact),
                         ps_comparer_say (self, self->original, fact));
    }
  return missing;
}

void
ps_compare_sizes (PsComparer *self)
{
  guint first = self->items->len;

  compare_outlines (self);

  g_autoptr (GString) missing = compare_mountings (self);

  if (missing->len == 0 || self->identical)
    return;
  if (self->items->len == first)
    ps_comparer_add (self, PS_VERDICT_FITS, "%s", _ ("Picture and outline agree"));
  ps_comparer_add (self, PS_VERDICT_FITS, _ ("Not compared, since a profile lacks them: %s"),
                   missing->str);
}
