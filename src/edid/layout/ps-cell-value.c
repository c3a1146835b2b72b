#include "edid/layout/ps-cell-value.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

static guint32
get_all_bits (const PsCell *self)
{
  return (G_GUINT64_CONSTANT (1) << ps_cell_get_width (self)) - 1;
}

static PsScale
get_scale (const PsCell *self)
{
  PsScale scale = self->row->scale;

  if (scale.step == 0)
    scale.step = 1;
  if (scale.raw_max == 0)
    scale.raw_max = get_all_bits (self);
  if (self->row->flags & PS_ROW_SIGNED)
    {
      scale.raw_max /= 2;
      scale.raw_min = -scale.raw_max - 1;
    }
  if (self->row->adjust != NULL)
    self->row->adjust (self, &scale);
  return scale;
}

static double
decode (const PsCell *self, const PsScale *scale, gint64 raw)
{
  if (self->row->curve != NULL)
    return self->row->curve (self, raw);
  return (double) raw * scale->step + scale->bias;
}

static double
round_as_shown (const PsCell *self, double value)
{
  g_autofree char *text = ps_number_format (value, self->row->decimals);

  return g_ascii_strtod (text, NULL);
}

static void
get_range (const PsCell *self, const PsScale *scale, double *min, double *max)
{
  gint64 low = scale->raw_min;
  gint64 high = scale->raw_max;

  while (low < high && isnan (decode (self, scale, low)))
    low++;
  while (high > low && isnan (decode (self, scale, high)))
    high--;

  double first = decode (self, scale, low);
  double last = decode (self, scale, high);

  *min = MIN (first, last);
  *max = MAX (first, last);
}

static const PsChoice *
find_word (const PsRow *row, guint32 raw)
{
  return row->choices != NULL ? ps_choice_find_code (row->choices, raw) : NULL;
}

static char *
format_number (const PsCell *self, guint32 raw)
{
  PsScale scale = get_scale (self);
  gint64 number = raw;

  if (self->row->flags & PS_ROW_SIGNED && raw > get_all_bits (self) / 2)
    number -= (gint64) get_all_bits (self) + 1;

  double value = decode (self, &scale, number);

  return isnan (value) ? g_strdup_printf ("0x%02x", raw)
                       : ps_number_format (value, self->row->decimals);
}

char *
ps_cell_dup_value (const PsCell *self)
{
  const PsRow *row = self->row;

  if (self->mask != 0)
    return g_strdup_printf ("%02x", ps_cell_byte (self, 0) & self->mask);
  if (row->codec != NULL)
    return row->codec->read (self->node->bytes + self->shift + row->bits[0].byte, self->size);

  guint32 raw = ps_cell_read_raw (self);
  const PsChoice *word = find_word (row, raw);

  if (row->type == PS_FIELD_FLAG)
    return g_strdup (raw != 0 ? "true" : "false");
  if (word != NULL)
    return g_strdup (word->id);
  if (row->type == PS_FIELD_CHOICE)
    return g_strdup_printf ("0x%02x", raw);
  return format_number (self, raw);
}

void
ps_cell_describe (const PsCell *self, PsFields *fields)
{
  const PsRow *row = self->row;
  const PsPart *part = self->part;
  char id[PS_ID_SIZE];

  ps_cell_get_id (self, id);

  PsField *field = ps_fields_add (fields, g_strconcat (self->node->path, ".", id, NULL),
                                  row->codec != NULL ? row->codec->type : row->type);
  const char *help = row->help == NULL && part != NULL ? part->help : row->help;

  field->section = g_strdup (self->node->path);
  field->label = ps_cell_dup_label (self);
  field->group = part != NULL && part->heading != NULL ? g_strdup (_ (part->heading)) : NULL;
  field->help = help != NULL ? _ (help) : NULL;
  field->unit = row->unit;
  field->choices = row->codec != NULL ? row->codec->choices : row->choices;
  field->value = ps_cell_dup_value (self);
  field->note = row->note != NULL ? row->note (self) : NULL;
  ps_cell_get_span (self, &field->offset, &field->length);
  field->offset += self->node->offset;

  if (field->type == PS_FIELD_NUMBER)
    {
      PsScale scale = get_scale (self);

      get_range (self, &scale, &field->min, &field->max);
      if (row->decimals == 0)
        field->type = PS_FIELD_INTEGER;
      if (row->decimals > 0 || row->curve != NULL)
        {
          field->min = round_as_shown (self, field->min);
          field->max = round_as_shown (self, field->max);
        }
    }
}

static gboolean
refuse_range (const PsCell *self, const char *text, double min, double max, GError **error)
{
  g_autofree char *low = ps_quantity_format (min, PS_UNIT_NONE, self->row->decimals);
  g_autofree char *high = ps_quantity_format (max, self->row->unit, self->row->decimals);
  g_autoptr (GString) words = g_string_new (NULL);

  for (const PsChoice *word = self->row->choices; word != NULL && word->id != NULL; word++)
    g_string_append_printf (words, "%s%s", words->len > 0 ? ", " : "", word->id);

  if (words->len == 0)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("%s does not fit. The range is %s to %s"),
                 text, low, high);
  else
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("%s does not fit. The range is %s to %s, or: %s"), text, low, high, words->str);
  return FALSE;
}

static gint64
find_nearest (const PsCell *self, const PsScale *scale, double value)
{
  gint64 best = scale->raw_min;
  double least = INFINITY;

  if (self->row->curve == NULL)
    return CLAMP (llround ((value - scale->bias) / scale->step), scale->raw_min, scale->raw_max);

  for (gint64 raw = scale->raw_min; raw <= scale->raw_max; raw++)
    {
      double distance = fabs (decode (self, scale, raw) - value);

      if (distance < least)
        {
          least = distance;
          best = raw;
        }
    }
  return best;
}

static gboolean
parse_number (const PsCell *self, const char *text, guint32 *raw, GError **error)
{
  const PsRow *row = self->row;
  PsScale scale = get_scale (self);
  double value;
  double min;
  double max;

  if (!ps_quantity_parse (text, row->unit, &value, error))
    return FALSE;

  /* A limit is shown rounded, and must be taken back as it is shown. */
  get_range (self, &scale, &min, &max);
  if (!(value >= MIN (min, round_as_shown (self, min))
        && value <= MAX (max, round_as_shown (self, max))))
    return refuse_range (self, text, min, max, error);

  gint64 nearest = find_nearest (self, &scale, value);
  double stored = decode (self, &scale, nearest);
  gboolean is_count = row->unit == PS_UNIT_NONE || row->unit == PS_UNIT_PIXELS
                      || row->unit == PS_UNIT_LINES || row->unit == PS_UNIT_BYTES;

  /* 1366 pixels must never become 1368. */
  if (is_count && row->decimals == 0 && stored != value)
    {
      g_autofree char *other = ps_quantity_format (stored, row->unit, row->decimals);

      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s cannot be stored here. The nearest value that can is %s"), text, other);
      return FALSE;
    }

  *raw = (guint32) nearest & get_all_bits (self);
  return TRUE;
}

static gboolean
parse_raw (const PsCell *self, const char *text, guint32 *raw, GError **error)
{
  const PsRow *row = self->row;
  const PsChoice *word = row->choices != NULL ? ps_choice_parse (row->choices, text, NULL) : NULL;
  gboolean flag = FALSE;
  guint64 code = 0;

  if (word != NULL)
    {
      *raw = word->code;
      return TRUE;
    }
  if (row->type == PS_FIELD_NUMBER)
    return parse_number (self, text, raw, error);
  if (row->type == PS_FIELD_FLAG)
    {
      if (!ps_flag_parse (text, &flag, error))
        return FALSE;
      *raw = flag;
      return TRUE;
    }

  if (g_ascii_strncasecmp (text, "0x", 2) == 0
      && g_ascii_string_to_unsigned (text + 2, 16, 0, get_all_bits (self), &code, NULL))
    {
      *raw = code;
      return TRUE;
    }
  return ps_choice_parse (row->choices, text, error) != NULL;
}

static gboolean
encode_text (const PsCell *self, GByteArray *bytes, const char *text, GError **error)
{
  const PsRow *row = self->row;
  guint start = self->shift + row->bits[0].byte;
  g_autoptr (GByteArray) own = g_byte_array_sized_new (self->size + 1);

  g_byte_array_append (own, bytes->data + start, self->size);
  if (!row->codec->write (own, text, error))
    return FALSE;

  if (self->mask != 0)
    {
      if (own->data[0] & ~self->mask)
        {
          g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("%s does not fit. Only the bits of %02x are reserved here"), text,
                       self->mask);
          return FALSE;
        }
      own->data[0] |= bytes->data[start] & ~self->mask;
    }

  if (row->length_byte != 0)
    bytes->data[self->shift + row->length_byte] = own->len;
  g_byte_array_set_size (bytes, start);
  g_byte_array_append (bytes, own->data, own->len);
  g_byte_array_append (bytes, self->node->bytes + start + self->size,
                       self->node->size - start - self->size);
  return TRUE;
}

GByteArray *
ps_cell_encode (const PsCell *self, const char *text, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autofree char *current = ps_cell_dup_value (self);
  guint32 raw = 0;

  g_byte_array_append (bytes, self->node->bytes, self->node->size);

  /* What is there already may be out of range or oddly padded, and stays so. */
  if (g_str_equal (current, text))
    return g_steal_pointer (&bytes);

  if (self->row->codec != NULL)
    return encode_text (self, bytes, text, error) ? g_steal_pointer (&bytes) : NULL;

  g_autofree char *word = g_strstrip (g_strdup (text));

  if (!parse_raw (self, word, &raw, error))
    return NULL;
  ps_cell_write_raw (self, bytes->data, raw);
  return g_steal_pointer (&bytes);
}
