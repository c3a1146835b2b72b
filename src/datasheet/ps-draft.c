#include "datasheet/ps-draft.h"

#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"

#define DECIMALS 6

static void
clear_pin (gpointer data)
{
  g_free (((PsDraftPin *) data)->name);
  g_free (((PsDraftPin *) data)->description);
}

void
ps_draft_init (PsDraft *self, const PsSheet *sheet, const GPtrArray *tables, PsReview *review)
{
  *self = (PsDraft){ sheet,
                     tables,
                     review->panel,
                     review->readings,
                     review->edid_bytes,
                     .pins = g_array_new (FALSE, FALSE, sizeof (PsDraftPin)),
                     .used_lines = g_new0 (gboolean, sheet->count + 1),
                     .from_pictures = g_hash_table_new (NULL, NULL),
                     .timing_line = PS_NO_LINE };
  g_array_set_clear_func (self->pins, clear_pin);
}

void
ps_draft_clear (PsDraft *self)
{
  g_array_unref (self->pins);
  g_free (self->used_lines);
  g_hash_table_unref (self->from_pictures);
}

gboolean
ps_draft_has (const PsDraft *self, PsFact fact)
{
  return self->has[fact];
}

static PsReading *
keep_reading (PsDraft *self, PsReading *reading, guint line)
{
  if (line != PS_NO_LINE)
    {
      reading->page = self->sheet->lines[line].page;
      self->used_lines[line] = TRUE;
      reading->box = self->sheet->lines[line].box;
      if (self->sheet->lines[line].recognized)
        g_hash_table_add (self->from_pictures, reading);
      reading->line = self->sheet->lines[line].number;
      ps_reading_set_source (reading, self->sheet->lines[line].printed);
    }
  g_ptr_array_add (self->readings, reading);
  return reading;
}

PsReading *
ps_draft_add_reading (PsDraft *self, PsReadingKind kind, const char *group, const char *label,
                      guint line, PsTrust trust, const char *note)
{
  return keep_reading (self, ps_reading_new (kind, group, label, trust, note), line);
}

static PsReading *
add_fact_reading (PsDraft *self, PsFact fact, guint line, PsTrust trust, const char *note,
                  const char *printed)
{
  /* A fact has one reading: a later one is made only where it is the better. */
  for (guint i = self->readings->len; i-- > 0;)
    if (ps_reading_is_of_fact (self->readings->pdata[i], fact))
      {
        g_hash_table_remove (self->from_pictures, self->readings->pdata[i]);
        g_ptr_array_remove_index (self->readings, i);
      }

  PsReading *reading = keep_reading (self, ps_reading_new_for_fact (fact, trust, note), line);

  self->has[fact] = trust != PS_TRUST_LEFT_EMPTY || ps_panel_has (self->panel, fact);
  if (note != NULL)
    ps_panel_set_provenance (self->panel, fact,
                             trust == PS_TRUST_REPAIRED || trust == PS_TRUST_LEFT_EMPTY
                                 ? PS_ORIGIN_CORRECTED
                             : trust == PS_TRUST_READ ? PS_ORIGIN_STATED
                                                      : PS_ORIGIN_INFERRED,
                             printed, note);
  return reading;
}

/* NULL if it is what the draft has. */
static char *
format_printed (PsValue *value, guint part)
{
  double printed = *ps_limits_get_part (&value->printed, part);

  return isnan (printed) || printed == *ps_limits_get_part (&value->limits, part)
             ? NULL
             : ps_number_format (printed, DECIMALS);
}

static char *
describe_printed (PsValue *value)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint part = 0; part < 3; part++)
    {
      g_autofree char *printed = format_printed (value, part);

      if (printed != NULL)
        g_string_append_printf (text, "%s%s %s", text->len > 0 ? ", " : "",
                                (const char *[]){ "min", "typ", "max" }[part], printed);
    }
  return text->len > 0 ? g_strdup (text->str) : NULL;
}

static void
add_limit_parts (PsReading *reading, const char *path, PsValue *value)
{
  for (guint part = 0; part < 3; part++)
    ps_reading_add_part (reading,
                         g_strconcat (path, (const char *[]){ ".min", ".typ", ".max" }[part], NULL),
                         ps_limits_get_part_label (part), format_printed (value, part));
}

void
ps_draft_put (PsDraft *self, PsFact fact, PsValue *value)
{
  const PsFactInfo *info = ps_fact_get_info (fact);
  gboolean has_limits = ps_fact_has_limits (fact);

  if (!value->present || (!ps_limits_is_known (value->limits) && value->trust == PS_TRUST_READ))
    return;

  ps_value_check_order (value);
  for (guint part = 0; part < 3; part++)
    {
      g_autoptr (GError) error = NULL;
      double *number = ps_limits_get_part (&value->limits, part);

      if (!isnan (*number) && !ps_fact_check_number (fact, *number, &error))
        {
          ps_value_remark (value, PS_TRUST_LEFT_EMPTY, "%s.", error->message);
          *number = NAN;
        }
    }
  /* What a region cannot read takes nothing from the profile. */
  if (self->is_region && !ps_limits_is_known (value->limits))
    value->limits = ps_panel_get_limits (self->panel, fact);
  if (has_limits)
    ps_panel_set_limits (self->panel, fact, value->limits, NULL);
  else
    ps_panel_set_number (self->panel, fact, value->limits.typ, NULL);

  g_autofree char *printed = describe_printed (value);
  PsReading *reading =
      add_fact_reading (self, fact, value->line, value->trust, value->note, printed);

  ps_reading_narrow (reading, value->box);
  if (!has_limits)
    ps_reading_add_part (reading, g_strdup (info->path), NULL, format_printed (value, 1));
  else
    add_limit_parts (reading, info->path, value);
  self->confirmed[fact] = value->confirmed;
}

void
ps_draft_add_limits_reading (PsDraft *self, const char *group, const char *label, const char *path,
                             PsUnit unit, PsValue *value)
{
  PsReading *reading = ps_draft_add_reading (self, PS_READING_RAIL, group, label, value->line,
                                             value->trust, value->note);

  reading->unit = unit;
  ps_reading_narrow (reading, value->box);
  add_limit_parts (reading, path, value);
}

void
ps_draft_add_derived (PsDraft *self, PsFact fact, PsFact limits, PsTrust trust, const char *note)
{
  PsReading *reading =
      keep_reading (self, ps_reading_new_for_fact (fact, trust, note), self->timing_line);

  ps_reading_add_part (reading, g_strdup (ps_fact_get_info (fact)->path), NULL, NULL);
  for (guint i = 0; i < self->readings->len; i++)
    {
      const PsReading *row = self->readings->pdata[i];

      if (!ps_reading_is_of_fact (row, limits) || row->source == NULL)
        continue;
      reading->page = row->page;
      reading->line = row->line;
      reading->box = row->box;
      ps_reading_set_source (reading, row->source);
    }
}

void
ps_draft_put_number (PsDraft *self, PsFact fact, double number, guint line, PsTrust trust,
                     const char *note)
{
  g_auto (PsValue) value = ps_value_new ((PsLimits){ NAN, number, NAN }, line);

  if (note != NULL)
    ps_value_remark (&value, trust, "%s", note);
  ps_draft_put (self, fact, &value);
}

void
ps_draft_put_text (PsDraft *self, PsFact fact, const char *text, guint line, PsTrust trust,
                   const char *note)
{
  const PsFactInfo *info = ps_fact_get_info (fact);

  if (ps_panel_set (self->panel, info->path, text, NULL))
    ps_reading_add_part (add_fact_reading (self, fact, line, trust, note, NULL),
                         g_strdup (info->path), NULL, NULL)
        ->choices = info->choices;
}

gboolean
ps_draft_get_edid_mode (const PsDraft *self, PsMode *mode, guint *width_mm, guint *height_mm)
{
  g_autoptr (PsEdid) edid = ps_edid_from_draft_bytes (self->edid_bytes);
  g_autoptr (PsEdidModes) modes = edid != NULL ? ps_edid_list_modes (edid) : NULL;
  const PsEdidMode *preferred = modes != NULL ? ps_edid_modes_get_preferred (modes) : NULL;

  if (preferred == NULL || preferred->mode.h_active <= 0 || preferred->mode.v_active <= 0)
    return FALSE;
  *mode = preferred->mode;
  if (width_mm != NULL)
    {
      *width_mm = preferred->width_mm;
      *height_mm = preferred->height_mm;
    }
  return TRUE;
}

static void
doubt_reading (PsDraft *self, PsReading *reading, const char *reason)
{
  PsValue value = { .trust = reading->trust, .note = reading->note };

  ps_value_remark (&value, PS_TRUST_DOUBTFUL, "%s", reason);
  reading->trust = value.trust;
  reading->note = value.note;
  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    if (ps_reading_is_of_fact (reading, fact))
      {
        const PsProvenance *provenance = ps_panel_get_provenance (self->panel, fact);
        g_autofree char *printed = g_strdup (provenance->printed);

        ps_panel_set_provenance (self->panel, fact, provenance->origin, printed, value.note);
      }
}

void
ps_draft_doubt (PsDraft *self, PsFact fact, const char *reason)
{
  for (guint i = 0; i < self->readings->len; i++)
    if (ps_reading_is_of_fact (self->readings->pdata[i], fact))
      doubt_reading (self, self->readings->pdata[i], reason);
}

static gboolean
is_confirmed (const PsDraft *self, const PsReading *reading)
{
  if (reading->kind == PS_READING_BYTE)
    return self->is_edid_confirmed;
  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    if (self->confirmed[fact] && ps_reading_is_of_fact (reading, fact))
      return TRUE;
  return FALSE;
}

void
ps_draft_doubt_pictures (PsDraft *self)
{
  for (guint i = 0; i < self->readings->len; i++)
    {
      PsReading *reading = self->readings->pdata[i];

      if (reading->part_count > 0 && g_hash_table_contains (self->from_pictures, reading)
          && !is_confirmed (self, reading))
        doubt_reading (self, reading,
                       _ ("It was recognized in a picture, and no other figure confirms it."));
    }
}
