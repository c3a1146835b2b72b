#include "panel/ps-panel.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/ps-panel-private.h"

#include <string.h>

PsPanel *
ps_panel_new (void)
{
  PsPanel *self = g_new0 (PsPanel, 1);

  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    self->values[fact].limits = PS_LIMITS_UNKNOWN;
  self->rails = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_rail_free);
  self->connectors = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_connector_free);
  self->sequences = ps_sequences_new ();
  self->commands = ps_command_store_new ();
  return self;
}

PsPanel *
ps_panel_copy (const PsPanel *self)
{
  PsPanel *copy = ps_panel_new ();

  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    {
      const PsFactValue *from = &self->values[fact];
      PsFactValue *to = &copy->values[fact];

      to->limits = from->limits;
      to->text = g_strdup (from->text);
      to->unknown = from->unknown != NULL ? json_object_ref (from->unknown) : NULL;
      ps_provenance_set (&to->provenance, from->provenance.origin, from->provenance.printed,
                         from->provenance.note);
    }
  for (guint i = 0; i < self->rails->len; i++)
    g_ptr_array_add (copy->rails, ps_rail_copy (self->rails->pdata[i]));
  for (guint i = 0; i < self->connectors->len; i++)
    g_ptr_array_add (copy->connectors, ps_connector_copy (self->connectors->pdata[i]));
  g_ptr_array_unref (copy->sequences);
  copy->sequences = ps_sequences_copy (self->sequences);
  ps_panel_set_edid (copy, self->edid);
  ps_command_store_free (copy->commands);
  copy->commands = ps_command_store_copy (self->commands);
  copy->sheet = self->sheet != NULL ? ps_sheet_link_copy (self->sheet) : NULL;
  copy->unknown = self->unknown != NULL ? json_object_ref (self->unknown) : NULL;
  return copy;
}

void
ps_panel_free (PsPanel *self)
{
  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    {
      g_free (self->values[fact].text);
      ps_provenance_clear (&self->values[fact].provenance);
      g_clear_pointer (&self->values[fact].unknown, json_object_unref);
    }
  g_ptr_array_unref (self->rails);
  g_ptr_array_unref (self->connectors);
  g_ptr_array_unref (self->sequences);
  g_clear_pointer (&self->edid, ps_edid_free);
  ps_command_store_free (self->commands);
  g_clear_pointer (&self->sheet, ps_sheet_link_free);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

gboolean
ps_panel_has (const PsPanel *self, PsFact fact)
{
  return self->values[fact].text != NULL || ps_limits_is_known (self->values[fact].limits);
}

PsLimits
ps_panel_get_limits (const PsPanel *self, PsFact fact)
{
  return self->values[fact].limits;
}

double
ps_panel_get_number (const PsPanel *self, PsFact fact)
{
  return self->values[fact].limits.typ;
}

int
ps_panel_get_int (const PsPanel *self, PsFact fact)
{
  double number = ps_panel_get_number (self, fact);

  return isnan (number) ? 0 : (int) fmin (number, G_MAXINT);
}

const char *
ps_panel_get_text (const PsPanel *self, PsFact fact)
{
  return self->values[fact].text;
}

const PsProvenance *
ps_panel_get_provenance (const PsPanel *self, PsFact fact)
{
  return &self->values[fact].provenance;
}

char *
ps_panel_format_fact (const PsPanel *self, PsFact fact)
{
  const PsFactInfo *info = ps_fact_get_info (fact);
  PsLimits limits = ps_panel_get_limits (self, fact);

  if (!ps_panel_has (self, fact))
    return NULL;
  if (info->kind == PS_FACT_KIND_TEXT)
    return g_strdup (ps_panel_get_text (self, fact));
  if (info->kind == PS_FACT_KIND_FLAG)
    return g_strdup (limits.typ != 0 ? _ ("yes") : _ ("no"));
  if (info->kind == PS_FACT_KIND_CHOICE)
    return g_strdup (_ (ps_choice_find_code (info->choices, (guint) limits.typ)->label));
  if (isnan (limits.typ))
    return ps_limits_format (limits, info->unit);
  if (isnan (limits.min) && isnan (limits.max))
    return ps_quantity_format (limits.typ, info->unit, 6);

  g_autofree char *min = ps_quantity_format (limits.min, PS_UNIT_NONE, 6);
  g_autofree char *typ = ps_quantity_format (limits.typ, PS_UNIT_NONE, 6);
  g_autofree char *max = ps_quantity_format (limits.max, PS_UNIT_NONE, 6);

  return g_strchomp (
      g_strdup_printf ("%s / %s / %s %s", min, typ, max, ps_unit_get_symbol (info->unit)));
}

gboolean
ps_panel_shows_fact (const PsPanel *self, PsFact fact)
{
  PsInterface interface = ps_panel_get_interface (self);
  PsBacklight backlight = ps_panel_get_int (self, PS_FACT_BACKLIGHT_TYPE);
  gboolean bus = interface == PS_INTERFACE_RGB || ps_interface_is_addressed (interface);
  const gboolean suits[] = {
    [PS_SCOPE_ANY] = TRUE,
    [PS_SCOPE_LVDS] = interface == PS_INTERFACE_LVDS,
    [PS_SCOPE_EDP] = interface == PS_INTERFACE_EDP,
    [PS_SCOPE_DSI] = interface == PS_INTERFACE_DSI,
    [PS_SCOPE_LVDS_DSI] = interface == PS_INTERFACE_LVDS || interface == PS_INTERFACE_DSI,
    [PS_SCOPE_LANES] = !bus,
    [PS_SCOPE_RGB] = interface == PS_INTERFACE_RGB,
    [PS_SCOPE_MCU] = interface == PS_INTERFACE_MCU,
    [PS_SCOPE_SPI_RGB] = interface == PS_INTERFACE_SPI || interface == PS_INTERFACE_RGB,
    [PS_SCOPE_BUS] = bus,
    [PS_SCOPE_ADDRESSED] = ps_interface_is_addressed (interface),
    [PS_SCOPE_RASTER] = ps_panel_has_raster (self),
    [PS_SCOPE_COMMANDS] = bus || interface == PS_INTERFACE_DSI,
    [PS_SCOPE_DRIVER] = backlight != PS_BACKLIGHT_STRINGS,
    [PS_SCOPE_STRINGS] = backlight != PS_BACKLIGHT_DRIVER,
  };

  return suits[ps_fact_get_info (fact)->scope] || ps_panel_has (self, fact);
}

gboolean
ps_panel_set_limits (PsPanel *self, PsFact fact, PsLimits limits, GError **error)
{
  g_return_val_if_fail (ps_fact_get_info (fact)->kind != PS_FACT_KIND_TEXT, FALSE);
  g_return_val_if_fail (ps_fact_has_limits (fact) || (isnan (limits.min) && isnan (limits.max)),
                        FALSE);

  if (!ps_fact_check_number (fact, limits.min, error)
      || !ps_fact_check_number (fact, limits.typ, error)
      || !ps_fact_check_number (fact, limits.max, error))
    return FALSE;
  self->values[fact].limits = limits;
  return TRUE;
}

gboolean
ps_panel_set_number (PsPanel *self, PsFact fact, double value, GError **error)
{
  PsLimits limits = ps_panel_get_limits (self, fact);

  limits.typ = value;
  return ps_panel_set_limits (self, fact, limits, error);
}

gboolean
ps_panel_set_text (PsPanel *self, PsFact fact, const char *text, GError **error)
{
  g_return_val_if_fail (ps_fact_get_info (fact)->kind == PS_FACT_KIND_TEXT, FALSE);

  if (!ps_fact_check_text (text, error))
    return FALSE;
  if (fact != PS_FACT_VENDOR_ID || text == NULL || *text == '\0')
    {
      ps_replace_text (&self->values[fact].text, text);
      return TRUE;
    }

  g_autofree char *letters = g_ascii_strup (text, -1);

  if (strlen (letters) != 3 || strspn (letters, G_CSET_A_2_Z) != 3)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("“%s” is not three letters"), text);
      return FALSE;
    }
  ps_replace_text (&self->values[fact].text, letters);
  return TRUE;
}

/* What is kept must be readable from the file again, whatever an importer hands over. */
static char *
make_storable (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);

  return g_utf8_substring (valid, 0, MIN (g_utf8_strlen (valid, -1), PS_FACT_MAX_TEXT));
}

void
ps_panel_set_provenance (PsPanel *self, PsFact fact, PsOrigin origin, const char *printed,
                         const char *note)
{
  g_autofree char *kept_printed = make_storable (printed);
  g_autofree char *kept_note = make_storable (note);

  ps_provenance_set (&self->values[fact].provenance, origin, kept_printed, kept_note);
}

const char *
ps_panel_get_name (const PsPanel *self)
{
  const char *model = ps_panel_get_text (self, PS_FACT_MODEL);

  return model != NULL ? model : _ ("Unnamed panel");
}

char *
ps_panel_summarize (const PsPanel *self)
{
  GString *text = g_string_new (NULL);
  PsLink link = ps_panel_get_link (self);
  g_autofree char *interface = ps_link_describe (&link);
  const PsConnector *connector = ps_panel_find_connector (self, PS_CONNECTOR_SIGNAL);
  double diagonal_mm = ps_panel_get_number (self, PS_FACT_DIAGONAL);

  if (isnan (diagonal_mm))
    diagonal_mm = hypot (ps_panel_get_number (self, PS_FACT_ACTIVE_WIDTH),
                         ps_panel_get_number (self, PS_FACT_ACTIVE_HEIGHT));
  if (!isnan (diagonal_mm))
    {
      g_autofree char *inches = ps_quantity_format (
          ps_unit_convert (diagonal_mm, PS_UNIT_MM, PS_UNIT_INCH), PS_UNIT_NONE, 1);

      g_string_append_printf (text, "%s″ ", inches);
    }
  if (ps_panel_has (self, PS_FACT_H_ACTIVE) && ps_panel_has (self, PS_FACT_V_ACTIVE))
    g_string_append_printf (text, "%d×%d, ", ps_panel_get_int (self, PS_FACT_H_ACTIVE),
                            ps_panel_get_int (self, PS_FACT_V_ACTIVE));
  g_string_append (text, interface);
  if (connector != NULL && connector->pins->len > 0)
    g_string_append_printf (text, ngettext (", %u pin", ", %u pins", connector->pins->len),
                            connector->pins->len);
  return g_string_free (text, FALSE);
}

double
ps_panel_get_pwm_frequency_hz (const PsPanel *self)
{
  double chosen = ps_panel_get_number (self, PS_FACT_CHOSEN_PWM_FREQUENCY);

  return !isnan (chosen) ? chosen : ps_panel_get_number (self, PS_FACT_PWM_FREQUENCY);
}

double
ps_panel_get_min_duty_percent (const PsPanel *self)
{
  double chosen = ps_panel_get_number (self, PS_FACT_CHOSEN_PWM_DUTY);

  return !isnan (chosen) ? chosen : ps_panel_get_limits (self, PS_FACT_PWM_DUTY).min;
}

PsEdid *
ps_panel_get_edid (const PsPanel *self)
{
  return self->edid;
}

void
ps_panel_set_edid (PsPanel *self, const PsEdid *edid)
{
  PsEdid *copy = edid != NULL ? ps_edid_copy (edid) : NULL;

  g_clear_pointer (&self->edid, ps_edid_free);
  self->edid = copy;
}

PsSequences *
ps_panel_get_sequences (const PsPanel *self)
{
  return self->sequences;
}

PsSequence *
ps_panel_get_sequence (const PsPanel *self)
{
  return self->sequences->len > 0 ? self->sequences->pdata[0] : NULL;
}

GPtrArray *
ps_panel_get_connectors (const PsPanel *self)
{
  return self->connectors;
}

PsConnector *
ps_panel_find_connector (const PsPanel *self, PsConnectorKind kind)
{
  for (guint i = 0; i < self->connectors->len; i++)
    if (((PsConnector *) self->connectors->pdata[i])->kind == kind)
      return self->connectors->pdata[i];
  return NULL;
}
