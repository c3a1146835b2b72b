#include "datasheet/ps-draft.h"

#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"

#define DECIMALS 6

double *
ps_limits_get_part (PsLimits *self, guint part)
{
  return part == 0 ? &self->min : part == 1 ? &self->typ : &self->max;
}

const char *
ps_limits_get_part_label (guint part)
{
  return part == 0 ? _ ("Minimum") : part == 1 ? _ ("Typical") : _ ("Maximum");
}

PsValue
ps_value_new (PsLimits limits, guint line)
{
  return (PsValue){ TRUE, limits, limits, line, PS_TRUST_READ };
}

PsValue
ps_value_from_row (const PsLimitRow *row, PsUnit row_unit, PsUnit unit)
{
  PsValue value = ps_value_new (row->limits, row->line);

  if (row_unit != unit)
    ps_value_scale (&value, ps_unit_convert (1, row_unit, unit));
  if (row->placement == PS_PLACEMENT_SLID)
    ps_value_remark (
        &value, PS_TRUST_REPAIRED,
        _ ("The row has slid out of its columns, so its figures were taken in order."));
  else if (row->placement == PS_PLACEMENT_UNKNOWN)
    ps_value_remark (&value, PS_TRUST_LEFT_EMPTY,
                     _ ("It cannot be told which column each figure belongs to."));
  if (row->has_variants)
    ps_value_remark (
        &value, PS_TRUST_DOUBTFUL,
        _ ("The table has several sets of columns. These are the first set’s figures."));
  if (row->garbled)
    ps_value_remark (&value, PS_TRUST_LEFT_EMPTY, _ ("A figure of this row cannot be read."));
  if (row->starred)
    ps_value_remark (&value, PS_TRUST_DOUBTFUL, _ ("A footnote qualifies this limit: read it."));
  if (row->mended)
    ps_value_remark (&value, PS_TRUST_REPAIRED,
                     _ ("A letter was read as the digit that it looks like."));
  return value;
}

void
ps_value_clear (PsValue *self)
{
  g_clear_pointer (&self->note, g_free);
  self->present = FALSE;
  self->limits = self->printed = PS_LIMITS_UNKNOWN;
}

void
ps_value_remark (PsValue *self, PsTrust trust, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *sentence = g_strdup_vprintf (format, args);
  va_end (args);

  g_autofree char *earlier = self->note;

  self->note =
      earlier != NULL ? g_strconcat (earlier, " ", sentence, NULL) : g_steal_pointer (&sentence);
  self->trust = MIN (self->trust, trust);
}

static double
scale (double number, double factor)
{
  return round (number * factor * 1e6) / 1e6;
}

void
ps_value_scale (PsValue *self, double factor)
{
  for (guint part = 0; part < 3; part++)
    {
      *ps_limits_get_part (&self->limits, part) =
          scale (*ps_limits_get_part (&self->limits, part), factor);
      *ps_limits_get_part (&self->printed, part) =
          scale (*ps_limits_get_part (&self->printed, part), factor);
    }
}

void
ps_value_check_order (PsValue *self)
{
  if (ps_limits_are_ordered (self->limits))
    return;
  self->limits = PS_LIMITS_UNKNOWN;
  ps_value_remark (self, PS_TRUST_LEFT_EMPTY, _ ("Minimum, typical and maximum are out of order."));
}

void
ps_value_check_range (PsValue *self, double lowest, double highest, PsUnit unit)
{
  for (guint part = 0; part < 3; part++)
    {
      double *number = ps_limits_get_part (&self->limits, part);

      if (*number < lowest || *number > highest)
        {
          g_autofree char *text = ps_quantity_format (*number, unit, DECIMALS);

          ps_value_remark (self, PS_TRUST_LEFT_EMPTY, _ ("%s is not a plausible value here."),
                           text);
          *number = NAN;
        }
    }
}

static PsReading *
keep_reading (PsDraft *self, PsReading *reading, guint line)
{
  if (line != PS_NO_LINE)
    {
      reading->page = self->sheet->lines[line].page;
      reading->box = self->sheet->lines[line].box;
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
  PsReading *reading = keep_reading (self, ps_reading_new_for_fact (fact, trust, note), line);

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
  if (has_limits)
    ps_panel_set_limits (self->panel, fact, value->limits, NULL);
  else
    ps_panel_set_number (self->panel, fact, value->limits.typ, NULL);

  g_autofree char *printed = describe_printed (value);
  PsReading *reading =
      add_fact_reading (self, fact, value->line, value->trust, value->note, printed);

  if (!has_limits)
    ps_reading_add_part (reading, g_strdup (info->path), NULL, format_printed (value, 1));
  for (guint part = 0; has_limits && part < 3; part++)
    ps_reading_add_part (
        reading, g_strconcat (info->path, (const char *[]){ ".min", ".typ", ".max" }[part], NULL),
        ps_limits_get_part_label (part), format_printed (value, part));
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

void
ps_draft_doubt (PsDraft *self, PsFact fact, const char *reason)
{
  for (guint i = 0; i < self->readings->len; i++)
    {
      PsReading *reading = self->readings->pdata[i];

      if (!ps_reading_is_of_fact (reading, fact) || reading->part_count == 1)
        continue;

      PsValue value = { .trust = reading->trust, .note = reading->note };
      const PsProvenance *provenance = ps_panel_get_provenance (self->panel, fact);

      ps_value_remark (&value, PS_TRUST_DOUBTFUL, "%s", reason);
      reading->trust = value.trust;
      reading->note = value.note;
      ps_panel_set_provenance (self->panel, fact, provenance->origin, provenance->printed,
                               value.note);
    }
}
