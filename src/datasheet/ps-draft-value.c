#include "datasheet/ps-draft-value.h"

#include "core/ps-i18n.h"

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

  value.box = row->box;
  if (row_unit != unit)
    ps_value_scale (&value, ps_unit_convert (1, row_unit, unit));
  if (row->placement == PS_PLACEMENT_SLID)
    ps_value_remark (
        &value, PS_TRUST_REPAIRED,
        _ ("The row has slid out of its columns, so its figures were taken in order."));
  else if (row->placement == PS_PLACEMENT_UNKNOWN)
    ps_value_remark (&value, PS_TRUST_LEFT_EMPTY,
                     _ ("It cannot be told which column each figure belongs to."));
  if (row->is_guessed)
    ps_value_remark (
        &value, PS_TRUST_DOUBTFUL,
        _ ("The table has no heading. Its columns were taken for minimum, typical and maximum."));
  if (row->has_variants)
    ps_value_remark (
        &value, PS_TRUST_DOUBTFUL,
        _ ("The table has several sets of columns. These are the first set’s figures."));
  if (row->garbled)
    ps_value_remark (&value, PS_TRUST_LEFT_EMPTY, _ ("A figure of this row cannot be read."));
  if (row->starred)
    ps_value_remark (&value, PS_TRUST_DOUBTFUL, _ ("A footnote qualifies this limit: read it."));
  if (row->mended)
    ps_value_remark (
        &value, PS_TRUST_REPAIRED,
        _ ("A letter was read as the digit that it looks like, or a lost point was put back."));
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
