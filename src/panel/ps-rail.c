#include "panel/ps-rail.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/ps-panel-private.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"

#include <string.h>

#define MAIN_NAME "VDD"

PsRail *
ps_rail_new (const char *id, const char *name)
{
  PsRail *self = g_new0 (PsRail, 1);

  self->id = g_strdup (id);
  self->name = g_strdup (name);
  self->voltage_v = PS_LIMITS_UNKNOWN;
  self->current_ma = PS_LIMITS_UNKNOWN;
  self->rating_v = PS_LIMITS_UNKNOWN;
  self->difference_v = PS_LIMITS_UNKNOWN;
  return self;
}

PsRail *
ps_rail_copy (const PsRail *self)
{
  PsRail *copy = ps_rail_new (self->id, self->name);

  copy->voltage_v = self->voltage_v;
  copy->current_ma = self->current_ma;
  copy->rating_v = self->rating_v;
  copy->difference_to = g_strdup (self->difference_to);
  copy->difference_v = self->difference_v;
  ps_provenance_set (&copy->provenance, self->provenance.origin, self->provenance.printed,
                     self->provenance.note);
  copy->unknown = self->unknown != NULL ? json_object_ref (self->unknown) : NULL;
  return copy;
}

void
ps_rail_free (PsRail *self)
{
  g_free (self->id);
  g_free (self->name);
  g_free (self->difference_to);
  ps_provenance_clear (&self->provenance);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

gboolean
ps_rail_is_main (const PsRail *self)
{
  return g_str_equal (self->id, PS_SIGNAL_VDD);
}

gboolean
ps_rail_is_negative (const PsRail *self)
{
  PsLimits voltage = self->voltage_v;

  if (!isnan (voltage.typ))
    return voltage.typ < 0;
  return fmin (voltage.min, voltage.max) < 0 && !(fmax (voltage.min, voltage.max) > 0);
}

char *
ps_rail_format_voltage (const PsRail *self)
{
  PsLimits voltage = self->voltage_v;

  if (!ps_limits_is_known (voltage))
    return g_strdup (_ ("voltage unknown"));
  return isnan (voltage.min) || isnan (voltage.max)
             ? (isnan (voltage.typ) ? ps_limits_format (voltage, PS_UNIT_V)
                                    : ps_quantity_format (voltage.typ, PS_UNIT_V, 3))
             : ps_limits_format (voltage, PS_UNIT_V);
}

char *
ps_rail_get_path (const PsRail *self, const char *key)
{
  if (!ps_rail_is_main (self))
    return g_strconcat (PS_RAIL_PATH_PREFIX, self->id, ".", key, NULL);
  if (g_str_has_prefix (key, "rating_v"))
    return g_strconcat ("ratings.vdd_v", key + strlen ("rating_v"), NULL);
  return g_strconcat ("supply.", key, NULL);
}

static PsRail *
make_main_rail (const PsPanel *self)
{
  const char *name = ps_panel_get_text (self, PS_FACT_VDD_NAME);
  const PsProvenance *provenance = ps_panel_get_provenance (self, PS_FACT_VDD);
  PsRail *rail = ps_rail_new (PS_SIGNAL_VDD, name != NULL ? name : MAIN_NAME);

  rail->voltage_v = ps_panel_get_limits (self, PS_FACT_VDD);
  rail->current_ma = ps_panel_get_limits (self, PS_FACT_IDD);
  rail->rating_v = ps_panel_get_limits (self, PS_FACT_RATED_VDD);
  ps_provenance_set (&rail->provenance, provenance->origin, provenance->printed, provenance->note);
  return rail;
}

static gboolean
knows_main_rail (const PsPanel *self)
{
  const PsSequence *sequence = ps_panel_get_sequence (self);

  return ps_panel_has (self, PS_FACT_VDD_NAME) || ps_panel_has (self, PS_FACT_VDD)
         || ps_panel_has (self, PS_FACT_IDD) || ps_panel_has (self, PS_FACT_RATED_VDD)
         || (sequence != NULL && ps_sequence_find_signal (sequence, PS_SIGNAL_VDD) != NULL);
}

GPtrArray *
ps_panel_list_rails (const PsPanel *self)
{
  GPtrArray *rails = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_rail_free);

  if (self->rails->len == 0 || knows_main_rail (self))
    g_ptr_array_add (rails, make_main_rail (self));
  for (guint i = 0; i < self->rails->len; i++)
    g_ptr_array_add (rails, ps_rail_copy (self->rails->pdata[i]));
  return rails;
}

const PsRail *
ps_rails_find (const GPtrArray *rails, const char *id)
{
  for (guint i = 0; i < rails->len; i++)
    if (g_strcmp0 (((const PsRail *) rails->pdata[i])->id, id) == 0)
      return rails->pdata[i];
  return NULL;
}

/* "V_GH" and "Vgh" are one name, but "AVDD+" and "AVDD-" are two. */
static char *
fold_name (const char *name)
{
  g_autofree char *folded = g_utf8_casefold (name, -1);
  GString *text = g_string_new (folded);

  g_string_replace (text, "−", "-", 0);
  g_string_replace (text, "_", "", 0);
  g_string_replace (text, " ", "", 0);
  return g_string_free (text, FALSE);
}

const PsRail *
ps_rails_find_named (const GPtrArray *rails, const char *name)
{
  g_autofree char *wanted = fold_name (name);

  for (guint i = 0; i < rails->len; i++)
    {
      g_autofree char *own = fold_name (((const PsRail *) rails->pdata[i])->name);

      if (g_str_equal (own, wanted))
        return rails->pdata[i];
    }
  return NULL;
}

const PsRail *
ps_rails_find_for_pin (const GPtrArray *rails, const PsPin *pin)
{
  if (!ps_pin_role_has_rail (pin->role))
    return NULL;
  if (pin->rail != NULL)
    return ps_rails_find (rails, pin->rail);

  const PsRail *named = pin->name != NULL ? ps_rails_find_named (rails, pin->name) : NULL;

  return named != NULL || pin->role != PS_PIN_VDD ? named : ps_rails_find (rails, PS_SIGNAL_VDD);
}

gboolean
ps_rails_check_id (const GPtrArray *rails, const char *id, GError **error)
{
  static const char *const taken[] = {
    PS_SIGNAL_VDD,     PS_SIGNAL_RESET, PS_SIGNAL_HPD, PS_SIGNAL_AUX,       PS_SIGNAL_VIDEO,
    PS_SIGNAL_DISPLAY, PS_SIGNAL_VLED,  PS_SIGNAL_PWM, PS_SIGNAL_BACKLIGHT, NULL,
  };

  if (!ps_sequence_check_id (id, error))
    return FALSE;
  if (!g_strv_contains (taken, id) && ps_rails_find (rails, id) == NULL)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("“%s” is the id of another rail or signal. Choose another"), id);
  return FALSE;
}

gboolean
ps_panel_check_rail_name (const PsPanel *self, const char *id, const char *name, GError **error)
{
  if (!ps_fact_check_text (name, error))
    return FALSE;

  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self);
  const PsRail *other = ps_rails_find_named (rails, name);

  if (name[strspn (name, " \t\n")] == '\0')
    g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED, _ ("A rail needs a name"));
  else if (other != NULL && g_strcmp0 (other->id, id) != 0)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("There is already a rail “%s”. Choose another name"), other->name);
  else
    return TRUE;
  return FALSE;
}

static char *
make_id (const PsPanel *self, const char *name)
{
  g_autofree char *key = ps_interval_make_key (name);
  const char *stem = ps_sequence_check_id (key, NULL) && strlen (key) < 32 ? key : "rail";
  char *id = g_strdup (stem);

  for (guint number = 2; !ps_rails_check_id (self->rails, id, NULL); number++)
    {
      g_free (id);
      id = g_strdup_printf ("%s%u", stem, number);
    }
  return id;
}

/* A supply signal that is there already becomes the rail's. */
static gboolean
add_signal (PsSequence *sequence, const PsRail *rail, GError **error)
{
  const PsSignal *signal = ps_sequence_find_signal (sequence, rail->id);

  return (signal != NULL && signal->kind == PS_SIGNAL_KIND_SUPPLY)
         || ps_sequence_add_rail (sequence, rail->id, rail->name, ps_rail_is_negative (rail), error)
                != NULL;
}

static gboolean
check_voltage (double value_v, GError **error)
{
  return isnan (value_v)
         || ps_check_range (value_v, -PS_RAIL_MAX_V, PS_RAIL_MAX_V, PS_UNIT_V, FALSE, error);
}

PsRail *
ps_panel_add_rail (PsPanel *self, const char *id, const char *name, PsLimits voltage_v,
                   GError **error)
{
  if (self->rails->len >= PS_MAX_RAILS)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_NO_ROOM,
                   _ ("A profile holds at most %d rails besides the logic supply"), PS_MAX_RAILS);
      return NULL;
    }
  if (!ps_panel_check_rail_name (self, NULL, name, error) || !check_voltage (voltage_v.min, error)
      || !check_voltage (voltage_v.typ, error) || !check_voltage (voltage_v.max, error)
      || (id != NULL && !ps_rails_check_id (self->rails, id, error)))
    return NULL;

  g_autofree char *own_id = id != NULL ? g_strdup (id) : make_id (self, name);
  g_autoptr (PsRail) rail = ps_rail_new (own_id, name);
  PsSequence *sequence = ps_panel_get_sequence (self);

  rail->voltage_v = voltage_v;
  if (sequence != NULL && !add_signal (sequence, rail, error))
    return NULL;
  g_ptr_array_add (self->rails, rail);
  ps_panel_update_rail_signals (self, own_id);
  return g_steal_pointer (&rail);
}

void
ps_panel_remove_rail (PsPanel *self, const char *id)
{
  PsRail *rail = (PsRail *) ps_rails_find (self->rails, id);

  if (rail == NULL)
    return;
  for (guint i = 0; i < self->sequences->len; i++)
    {
      PsSignal *signal = ps_sequence_find_signal (self->sequences->pdata[i], id);

      if (signal != NULL && signal->kind == PS_SIGNAL_KIND_SUPPLY)
        ps_sequence_remove_signal (self->sequences->pdata[i], signal);
    }
  for (guint i = 0; i < self->connectors->len; i++)
    {
      const GPtrArray *pins = ((const PsConnector *) self->connectors->pdata[i])->pins;

      for (guint j = 0; j < pins->len; j++)
        if (g_strcmp0 (((PsPin *) pins->pdata[j])->rail, id) == 0)
          g_clear_pointer (&((PsPin *) pins->pdata[j])->rail, g_free);
    }
  for (guint i = 0; i < self->rails->len; i++)
    {
      PsRail *other = self->rails->pdata[i];

      if (g_strcmp0 (other->difference_to, id) == 0)
        {
          g_clear_pointer (&other->difference_to, g_free);
          other->difference_v = PS_LIMITS_UNKNOWN;
        }
    }
  g_ptr_array_remove (self->rails, rail);
}

void
ps_panel_update_rail_signals (PsPanel *self, const char *renamed)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self);

  for (guint i = 0; i < self->sequences->len; i++)
    for (guint j = 0; j < rails->len; j++)
      {
        const PsRail *rail = rails->pdata[j];
        PsSignal *signal = ps_sequence_find_signal (self->sequences->pdata[i], rail->id);

        if (signal == NULL || signal->kind != PS_SIGNAL_KIND_SUPPLY)
          continue;
        if (ps_limits_is_known (rail->voltage_v))
          signal->negative = ps_rail_is_negative (rail);
        if (g_strcmp0 (rail->id, renamed) == 0)
          ps_replace_text (&signal->label, rail->name);
      }
}

gboolean
ps_panel_add_rail_signals (PsPanel *self, GError **error)
{
  PsSequence *sequence = ps_panel_get_sequence (self);

  for (guint i = 0; sequence != NULL && i < self->rails->len; i++)
    if (!add_signal (sequence, self->rails->pdata[i], error))
      return FALSE;
  ps_panel_update_rail_signals (self, ps_panel_has (self, PS_FACT_VDD_NAME) ? PS_SIGNAL_VDD : NULL);
  return TRUE;
}
