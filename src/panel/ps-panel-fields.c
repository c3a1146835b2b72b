/* A profile as fields: list, get and set by path. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-command-edit.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/ps-panel-private.h"
#include "sequence/ps-sequence-fields.h"

#include <string.h>

const PsLimitsPart ps_limits_parts[] = {
  { "min", G_STRUCT_OFFSET (PsLimits, min) },
  { "typ", G_STRUCT_OFFSET (PsLimits, typ) },
  { "max", G_STRUCT_OFFSET (PsLimits, max) },
  { 0 },
};

static const PsFieldType field_types[] = {
  [PS_FACT_KIND_LIMITS] = PS_FIELD_NUMBER, [PS_FACT_KIND_WHOLE_LIMITS] = PS_FIELD_INTEGER,
  [PS_FACT_KIND_NUMBER] = PS_FIELD_NUMBER, [PS_FACT_KIND_INTEGER] = PS_FIELD_INTEGER,
  [PS_FACT_KIND_FLAG] = PS_FIELD_FLAG,     [PS_FACT_KIND_CHOICE] = PS_FIELD_CHOICE,
  [PS_FACT_KIND_TEXT] = PS_FIELD_TEXT,
};

static char *
format_number (const PsFactInfo *info, double number)
{
  if (isnan (number))
    return NULL;
  if (info->kind == PS_FACT_KIND_FLAG)
    return g_strdup (number != 0 ? "true" : "false");
  if (info->kind == PS_FACT_KIND_CHOICE)
    return g_strdup (ps_choice_find_code (info->choices, (guint) number)->id);
  return ps_number_format (number, PS_FACT_DECIMALS);
}

static PsField *
add_field (const PsPanel *self, PsFields *fields, PsFact fact, const char *suffix, double number)
{
  const PsFactInfo *info = ps_fact_get_info (fact);
  PsField *field =
      ps_fields_add (fields, g_strjoin (".", info->path, suffix, NULL), field_types[info->kind]);

  field->section = g_strndup (info->path, strcspn (info->path, "."));
  field->label = g_strdup (_ (info->label));
  field->help = _ (info->help);
  field->unit = info->unit;
  field->choices = info->choices;
  field->note = ps_provenance_describe (&self->values[fact].provenance);
  field->value = info->kind == PS_FACT_KIND_TEXT ? g_strdup (self->values[fact].text)
                                                 : format_number (info, number);
  if (field->type == PS_FIELD_NUMBER || field->type == PS_FIELD_INTEGER)
    {
      field->min = info->min;
      field->max = info->max;
    }
  return field;
}

static void
list_facts (const PsPanel *self, gboolean all, PsFields *fields)
{
  PsMode mode;
  PsModeBasis basis = ps_panel_get_default_mode (self, &mode);

  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    {
      const PsLimits *limits = &self->values[fact].limits;

      if (!all && !ps_panel_shows_fact (self, fact))
        continue;

      if (ps_fact_has_limits (fact))
        for (const PsLimitsPart *part = ps_limits_parts; part->key != NULL; part++)
          add_field (self, fields, fact, part->key, G_STRUCT_MEMBER (double, limits, part->offset));
      else if (ps_fact_is_mode (fact) && !ps_panel_has (self, fact) && basis != PS_MODE_BASIS_NONE)
        ps_replace_text (
            &add_field (self, fields, fact, NULL, ps_mode_get_fact (&mode, fact))->note,
            basis == PS_MODE_BASIS_EDID ? _ ("Follows the EDID until you set it.")
                                        : _ ("Proposed from the limits."));
      else
        add_field (self, fields, fact, NULL, limits->typ);
    }
}

static PsFields *
list_fields (const PsPanel *self, gboolean all)
{
  PsFields *fields = ps_fields_new ();

  list_facts (self, all, fields);

  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self);

  ps_rails_list_fields (rails, fields);
  ps_connectors_list_fields (self->connectors, rails, fields);
  ps_sequences_list_fields (self->sequences, fields);
  return fields;
}

PsFields *
ps_panel_list_fields (const PsPanel *self)
{
  return list_fields (self, FALSE);
}

void
ps_refuse_path (const char *path, GError **error)
{
  PsFact fact;

  if (ps_fact_find (path, &fact) && ps_fact_has_limits (fact))
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("“%s” has three values. Add .min, .typ or .max"), path);
  else
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("The profile has no field “%s”. “panelsmith-cli show” lists its fields"), path);
}

/* Splits "a.b.c" into "a.b", which is returned, and "c". */
static char *
split_last (const char *path, const char **last)
{
  const char *dot = strrchr (path, '.');

  *last = dot != NULL ? dot + 1 : "";
  return g_strndup (path, dot != NULL ? dot - path : 0);
}

/* Finds the provenance that @path is a part of. */
static gboolean
find_provenance (const PsPanel *self, const char *path, const char **key, PsProvenance **provenance)
{
  g_autofree char *owner = split_last (path, key);
  PsFact fact;

  if (!g_strv_contains ((const char *const[]){ "origin", "printed", "note", NULL }, *key))
    return FALSE;
  if (ps_fact_find (owner, &fact))
    {
      *provenance = (PsProvenance *) &self->values[fact].provenance;
      return TRUE;
    }

  const PsRail *rail = g_str_has_prefix (owner, PS_RAIL_PATH_PREFIX)
                           ? ps_rails_find (self->rails, owner + strlen (PS_RAIL_PATH_PREFIX))
                           : NULL;

  *provenance = rail != NULL ? (PsProvenance *) &rail->provenance
                             : ps_connectors_find_provenance (self->connectors, owner);
  return *provenance != NULL;
}

char *
ps_panel_get (const PsPanel *self, const char *path, GError **error)
{
  const char *key = NULL;
  PsProvenance *provenance = NULL;

  if (find_provenance (self, path, &key, &provenance))
    {
      const char *text = g_str_equal (key, "note") ? provenance->note : provenance->printed;

      if (g_str_equal (key, "origin"))
        text = ps_choice_find_code (ps_origin_choices, provenance->origin)->id;
      return g_strdup (text != NULL ? text : "");
    }

  if (g_str_has_prefix (path, PS_COMMANDS_PATH_PREFIX))
    return ps_panel_get_step_field (self, path, error);

  g_autoptr (PsFields) fields = list_fields (self, TRUE);
  const PsField *field = ps_fields_find (fields, path);

  if (field != NULL)
    return g_strdup (field->value != NULL ? field->value : "");
  ps_refuse_path (path, error);
  return NULL;
}

static gboolean
set_provenance (PsProvenance *provenance, const char *key, const char *value, GError **error)
{
  if (g_str_equal (key, "origin"))
    {
      const PsChoice *origin =
          *value != '\0' ? ps_choice_parse (ps_origin_choices, value, error) : ps_origin_choices;

      if (origin != NULL)
        provenance->origin = origin->code;
      return origin != NULL;
    }

  if (!ps_fact_check_text (value, error))
    return FALSE;
  ps_replace_text (g_str_equal (key, "note") ? &provenance->note : &provenance->printed, value);
  return TRUE;
}

static gboolean
parse_number (const PsFactInfo *info, const char *text, double *number, GError **error)
{
  g_autofree char *plain = g_strstrip (g_strdup (text));
  const PsChoice *choice = NULL;
  gboolean flag = FALSE;

  if (*plain == '\0')
    *number = NAN;
  else if (info->kind == PS_FACT_KIND_CHOICE)
    {
      if ((choice = ps_choice_parse (info->choices, plain, error)) == NULL)
        return FALSE;
      *number = choice->code;
    }
  else if (info->kind == PS_FACT_KIND_FLAG)
    {
      if (!ps_flag_parse (plain, &flag, error))
        return FALSE;
      *number = flag;
    }
  else if (!ps_quantity_parse (plain, info->unit, number, error))
    return FALSE;
  /* A clock may be rounded, as in an EDID. A count may not. */
  else if (info->kind == PS_FACT_KIND_INTEGER && info->unit == PS_UNIT_KHZ)
    *number = round (*number);
  return TRUE;
}

/* The reasons given for an inferred or corrected value do not hold for the user's own. A triple
 * keeps them, since they may concern its other parts. */
static void
forget_reasons (PsFactValue *value)
{
  PsProvenance *provenance = &value->provenance;

  if (provenance->origin != PS_ORIGIN_STATED)
    ps_provenance_set (provenance, PS_ORIGIN_STATED, provenance->printed, NULL);
}

static gboolean
set_fact (PsPanel *self, PsFact fact, gsize offset, const char *text, GError **error)
{
  const PsFactInfo *info = ps_fact_get_info (fact);
  g_autofree char *before = ps_panel_format_fact (self, fact);
  PsLimits limits = ps_panel_get_limits (self, fact);

  if (fact == PS_FACT_VDD_NAME && *text != '\0'
      && !ps_panel_check_rail_name (self, PS_SIGNAL_VDD, text, error))
    return FALSE;
  if (info->kind == PS_FACT_KIND_TEXT
          ? !ps_panel_set_text (self, fact, text, error)
          : !parse_number (info, text, G_STRUCT_MEMBER_P (&limits, offset), error)
                || !ps_panel_set_limits (self, fact, limits, error))
    return FALSE;

  g_autofree char *after = ps_panel_format_fact (self, fact);

  if (g_strcmp0 (before, after) != 0 && (!ps_fact_has_limits (fact) || after == NULL))
    forget_reasons (&self->values[fact]);
  if (fact == PS_FACT_VDD_NAME && g_strcmp0 (before, after) != 0)
    ps_panel_update_rail_signals (self, PS_SIGNAL_VDD);
  return TRUE;
}

static gboolean
set_field (PsPanel *self, const char *path, const char *value, GError **error)
{
  const char *last = NULL;
  PsProvenance *provenance = NULL;
  g_autofree char *owner = split_last (path, &last);
  PsFact fact;

  if (value == NULL)
    value = "";
  if (find_provenance (self, path, &last, &provenance))
    return set_provenance (provenance, last, value, error);
  if (g_str_has_prefix (path, PS_SEQUENCE_PATH_PREFIX))
    return ps_sequences_set_field (self->sequences, path, value, error);
  if (g_str_has_prefix (path, PS_COMMANDS_PATH_PREFIX))
    return ps_panel_set_step_field (self, path, value, error);
  if (g_str_has_prefix (path, PS_RAIL_PATH_PREFIX))
    return ps_panel_set_rail_field (self, path, value, error);
  if (g_str_has_prefix (path, "connector"))
    return ps_connectors_set_field (self->connectors, path, value, error);

  if (ps_fact_find (path, &fact) && !ps_fact_has_limits (fact))
    return set_fact (self, fact, G_STRUCT_OFFSET (PsLimits, typ), value, error);
  if (ps_fact_find (owner, &fact) && ps_fact_has_limits (fact))
    for (const PsLimitsPart *part = ps_limits_parts; part->key != NULL; part++)
      if (g_str_equal (part->key, last))
        return set_fact (self, fact, part->offset, value, error);

  ps_refuse_path (path, error);
  return FALSE;
}

gboolean
ps_panel_set (PsPanel *self, const char *path, const char *value, GError **error)
{
  if (!set_field (self, path, value, error))
    return FALSE;
  /* An interval may have changed a wait, and a new frame rate the length of one. */
  ps_panel_sync_commands (self);
  return TRUE;
}
