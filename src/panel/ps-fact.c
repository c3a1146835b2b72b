#include "panel/ps-fact.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/ps-panel-private.h"

#include <string.h>

const PsChoice ps_origin_choices[] = {
  { PS_ORIGIN_STATED, "stated", N_ ("Stated") },
  { PS_ORIGIN_CORRECTED, "corrected", N_ ("Corrected") },
  { PS_ORIGIN_INFERRED, "inferred", N_ ("Inferred") },
  { 0 },
};

const PsChoice ps_fact_sections[] = {
  { 0, "general", N_ ("General") },
  { 1, "mechanical", N_ ("Mechanical") },
  { 2, "environment", N_ ("Environment") },
  { 3, "ratings", N_ ("Absolute Maximum Ratings") },
  { 4, "reliability", N_ ("Reliability") },
  { 5, "optics", N_ ("Optics") },
  { 6, "color", N_ ("Color") },
  { 7, "supply", N_ ("Logic Supply") },
  { 8, "signal", N_ ("Signal Levels") },
  { 9, "backlight", N_ ("Backlight") },
  { 10, "led", N_ ("LED Strings") },
  { 11, "interface", N_ ("Interface") },
  { 12, "dphy", N_ ("D-PHY Limits") },
  { 13, "timing", N_ ("Timing Limits") },
  { 14, "mode", N_ ("Chosen Mode") },
  { 0 },
};

static const PsChoice display_modes[] = {
  { 1, "normally-white", N_ ("Normally white") },
  { 2, "normally-black", N_ ("Normally black") },
  { 0 },
};

static const PsChoice mountings[] = {
  { PS_MOUNTING_NONE, "none", N_ ("No holes") },
  { PS_MOUNTING_SIDE_HOLES, "side-holes", N_ ("Holes in the edges") },
  { PS_MOUNTING_FACE_HOLES, "face-holes", N_ ("Holes in the front or back") },
  { PS_MOUNTING_SIDE_BRACKETS, "side-brackets", N_ ("Brackets left and right") },
  { PS_MOUNTING_TOP_BRACKETS, "top-bottom-brackets", N_ ("Brackets at top and bottom") },
  { 0 },
};

static const PsChoice backlight_types[] = {
  { PS_BACKLIGHT_DRIVER, "driver", N_ ("Driver on the panel") },
  { PS_BACKLIGHT_STRINGS, "strings", N_ ("Bare LED strings") },
  { 0 },
};

static const PsFactInfo facts[PS_N_FACTS] = {
#define FACT(id, path, kind, unit, min, max, scope, label, help)                                   \
  { path, PS_FACT_KIND_##kind, PS_UNIT_##unit, min, max, PS_SCOPE_##scope, label, help, NULL },
#define CHOICE(id, path, choices, scope, label, help)                                              \
  { path, PS_FACT_KIND_CHOICE, PS_UNIT_NONE, 0, 0, PS_SCOPE_##scope, label, help, choices },
#include "panel/ps-fact-rows.h"
#undef FACT
#undef CHOICE
};

const PsFactInfo *
ps_fact_get_info (PsFact fact)
{
  return &facts[fact];
}

gboolean
ps_fact_find (const char *path, PsFact *fact)
{
  for (PsFact i = 0; i < PS_N_FACTS; i++)
    if (g_str_equal (facts[i].path, path))
      {
        *fact = i;
        return TRUE;
      }
  return FALSE;
}

gboolean
ps_fact_has_limits (PsFact fact)
{
  return facts[fact].kind == PS_FACT_KIND_LIMITS || facts[fact].kind == PS_FACT_KIND_WHOLE_LIMITS;
}

const char *
ps_fact_get_key (PsFact fact)
{
  return strchr (facts[fact].path, '.') + 1;
}

gboolean
ps_fact_is_in_section (PsFact fact, const char *section)
{
  return g_str_has_prefix (facts[fact].path, section) && facts[fact].path[strlen (section)] == '.';
}

gboolean
ps_fact_is_mode (PsFact fact)
{
  return ps_fact_is_in_section (fact, "mode");
}

gboolean
ps_check_range (double value, double min, double max, PsUnit unit, gboolean whole, GError **error)
{
  gboolean inside = value >= min && value <= max;

  if (inside && (!whole || value == floor (value)))
    return TRUE;

  g_autofree char *given = ps_quantity_format (value, unit, 6);
  g_autofree char *range = ps_limits_format ((PsLimits){ min, NAN, max }, unit);

  if (inside)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("%s is not a whole number"), given);
  else
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("%s is outside the range %s"), given, range);
  return FALSE;
}

gboolean
ps_fact_check_number (PsFact fact, double value, GError **error)
{
  const PsFactInfo *info = &facts[fact];

  if (isnan (value))
    return TRUE;
  if (info->kind == PS_FACT_KIND_FLAG)
    return ps_check_range (value, 0, 1, PS_UNIT_NONE, TRUE, error);
  if (info->kind != PS_FACT_KIND_CHOICE)
    return ps_check_range (
        value, info->min, info->max, info->unit,
        info->kind == PS_FACT_KIND_INTEGER || info->kind == PS_FACT_KIND_WHOLE_LIMITS, error);

  for (const PsChoice *choice = info->choices; choice->id != NULL; choice++)
    if (choice->code == value)
      return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("%s has no such choice"), info->path);
  return FALSE;
}

gboolean
ps_fact_check_text (const char *text, GError **error)
{
  if (text == NULL)
    return TRUE;
  if (!g_utf8_validate (text, -1, NULL))
    g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED, _ ("The text is not valid UTF-8"));
  else if (g_utf8_strlen (text, -1) > PS_FACT_MAX_TEXT)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("The text is longer than %d characters"),
                 PS_FACT_MAX_TEXT);
  else
    return TRUE;
  return FALSE;
}

void
ps_replace_text (char **place, const char *text)
{
  char *copy = text != NULL && *text != '\0' ? g_strdup (text) : NULL;

  g_free (*place);
  *place = copy;
}

char *
ps_provenance_describe (const PsProvenance *self)
{
  g_autofree char *lead = NULL;

  if (self->origin == PS_ORIGIN_STATED && self->printed != NULL)
    lead = g_strdup_printf (_ ("Printed as “%s”."), self->printed);
  else if (self->origin == PS_ORIGIN_CORRECTED)
    lead = self->printed != NULL
               ? g_strdup_printf (_ ("Corrected; printed as “%s”."), self->printed)
               : g_strdup (_ ("Corrected."));
  else if (self->origin == PS_ORIGIN_INFERRED)
    lead = self->printed != NULL ? g_strdup_printf (_ ("Inferred; printed as “%s”."), self->printed)
                                 : g_strdup (_ ("Inferred."));

  return lead != NULL ? g_strjoin (" ", lead, self->note, NULL) : g_strdup (self->note);
}

void
ps_provenance_set (PsProvenance *self, PsOrigin origin, const char *printed, const char *note)
{
  self->origin = origin;
  ps_replace_text (&self->printed, printed);
  ps_replace_text (&self->note, note);
}

void
ps_provenance_clear (PsProvenance *self)
{
  ps_provenance_set (self, PS_ORIGIN_STATED, NULL, NULL);
}
