#include "edid/layout/ps-cell.h"

#include "core/ps-i18n.h"
#include "edid/layout/ps-cell-codecs.h"

#include <math.h>
#include <string.h>

static const PsRow unknown_bytes = {
  .id = "bytes",
  .label = N_ ("Other bytes"),
  .help = N_ ("Padding, or bytes whose meaning is not known"),
  .type = PS_FIELD_BYTES,
  .codec = &ps_codec_bytes,
};

static const PsRow reserved_bits = {
  .id = "reserved",
  .label = N_ ("Reserved bits"),
  .help = N_ ("The bits of this byte that no field holds; they should be zero"),
  .type = PS_FIELD_BYTES,
  .codec = &ps_codec_bytes,
};

guint32
ps_bits_read (const guint8 *bytes, PsBits bits)
{
  guint32 value = 0;

  for (guint i = 0, at = bits.byte * 8 + bits.low; i < bits.width; i++, at++)
    value |= (guint32) (bytes[at / 8] >> at % 8 & 1) << i;
  return value;
}

void
ps_bits_write (guint8 *bytes, PsBits bits, guint32 value)
{
  for (guint i = 0, at = bits.byte * 8 + bits.low; i < bits.width; i++, at++)
    bytes[at / 8] = (bytes[at / 8] & ~(1U << at % 8)) | (value >> i & 1) << at % 8;
}

static PsBits
get_run (const PsCell *self, guint run)
{
  PsBits bits = self->row->bits[run];

  if (self->row->count > 0 && run == 0)
    {
      bits.byte += self->index / 8;
      bits.low = self->row->flags & PS_ROW_MSB_FIRST ? 7 - self->index % 8 : self->index % 8;
    }
  return bits;
}

guint
ps_cell_get_width (const PsCell *self)
{
  guint width = 0;

  for (guint i = 0; i < PS_ROW_MAX_RUNS; i++)
    width += self->row->bits[i].width;
  return width;
}

guint32
ps_cell_read_raw (const PsCell *self)
{
  guint64 raw = 0;

  for (guint i = PS_ROW_MAX_RUNS; i > 0; i--)
    {
      PsBits bits = get_run (self, i - 1);

      raw = raw << bits.width | ps_bits_read (self->node->bytes + self->shift, bits);
    }
  return raw;
}

void
ps_cell_write_raw (const PsCell *self, guint8 *bytes, guint32 raw)
{
  guint64 rest = raw;

  for (guint i = 0; i < PS_ROW_MAX_RUNS; i++)
    {
      PsBits bits = get_run (self, i);

      ps_bits_write (bytes + self->shift, bits, rest);
      rest >>= bits.width;
    }
}

guint
ps_cell_byte (const PsCell *self, guint index)
{
  return ps_node_byte (self->node, self->shift + index);
}

void
ps_cell_get_span (const PsCell *self, guint *start, guint *size)
{
  guint first = get_run (self, 0).byte;
  guint end = first + self->size;

  for (guint i = 0; i < PS_ROW_MAX_RUNS && self->row->bits[i].width > 0; i++)
    {
      PsBits bits = get_run (self, i);

      first = MIN (first, bits.byte);
      end = MAX (end, bits.byte + (bits.low + bits.width + 7U) / 8);
    }
  *start = self->shift + first;
  *size = end - first;
}

void
ps_cell_mark (const PsCell *self, guint8 *mask)
{
  guint start = self->shift + self->row->bits[0].byte;

  if (self->row->codec == NULL)
    ps_cell_write_raw (self, mask, G_MAXUINT32);
  else if (self->mask != 0)
    mask[start] |= self->mask;
  else
    memset (mask + start, 0xff, self->size);
}

static gboolean
is_bitmap (const PsRow *row)
{
  return row->codec == NULL && row->count > 0;
}

static gboolean
fits (const PsCell *cell)
{
  guint start;
  guint size;

  ps_cell_get_span (cell, &start, &size);
  return start + size <= cell->node->size;
}

static void
add_row (GArray *cells, PsCell cell, gboolean modes_only)
{
  const PsRow *row = cell.row;
  guint start = cell.shift + row->bits[0].byte;
  guint count = is_bitmap (row) ? row->count : 1;

  if (row->codec != NULL)
    cell.size =
        row->count != PS_TO_THE_END ? row->count : cell.node->size - MIN (start, cell.node->size);
  if (row->length_byte != 0)
    cell.size = MIN (cell.size, ps_cell_byte (&cell, row->length_byte));

  for (; cell.index < count && fits (&cell); cell.index++)
    {
      PsEdidMode mode = { 0 };

      if (modes_only && ps_cell_read_raw (&cell) == 0)
        continue;
      if (row->offers == NULL || row->offers (&cell, &mode))
        g_array_append_val (cells, cell);
    }
}

static GArray *
list_table_cells (const PsNode *node, gboolean modes_only)
{
  GArray *cells = g_array_new (FALSE, FALSE, sizeof (PsCell));

  for (const PsPart *part = node->layout->parts; part != NULL && part->rows != NULL; part++)
    {
      if (part->when != NULL && !part->when (node))
        continue;

      guint shift = part->shift + (part->find_shift != NULL ? part->find_shift (node) : 0);

      for (const PsRow *row = part->rows; row->id != NULL; row++)
        if ((!modes_only || row->offers != NULL) && (row->when == NULL || row->when (node)))
          add_row (cells, (PsCell){ node, part, row, shift }, modes_only);
    }
  return cells;
}

GArray *
ps_node_list_mode_cells (const PsNode *node)
{
  return list_table_cells (node, TRUE);
}

GArray *
ps_node_list_cells (const PsNode *node)
{
  GArray *cells = list_table_cells (node, FALSE);
  g_autofree guint8 *explained = g_malloc0 (node->size + 1);

  for (guint i = 0; i < cells->len; i++)
    ps_cell_mark (&g_array_index (cells, PsCell, i), explained);
  for (const PsNode *child = node->first_child; child != NULL; child = child->next)
    memset (explained + (child->offset - node->offset), 0xff, child->size);

  for (guint at = 0; at < node->size;)
    {
      PsCell cell = { .node = node, .row = &unknown_bytes, .shift = at, .size = 1 };

      if (explained[at] != 0)
        {
          cell.row = &reserved_bits;
          cell.mask = ~explained[at];
        }
      else
        while (at + cell.size < node->size && explained[at + cell.size] == 0)
          cell.size++;

      if (explained[at] != 0xff)
        g_array_append_val (cells, cell);
      at += cell.size;
    }
  return cells;
}

gboolean
ps_node_find_cell (const PsNode *node, const char *id, PsCell *cell)
{
  g_autoptr (GArray) cells = ps_node_list_cells (node);
  char other[PS_ID_SIZE];

  for (guint i = 0; i < cells->len; i++)
    {
      *cell = g_array_index (cells, PsCell, i);
      ps_cell_get_id (cell, other);
      if (g_str_equal (id, other))
        return TRUE;
    }
  return FALSE;
}

gboolean
ps_node_find_former_cell (const PsNode *node, const char *id, PsCell *cell)
{
  PsNode former = *node;

  former.layout = node->layout->former;
  former.first_child = NULL;

  gboolean found = former.layout != NULL && ps_node_find_cell (&former, id, cell);

  cell->node = node;
  return found;
}

double
ps_node_get_number (const PsNode *node, const char *id)
{
  for (const PsPart *part = node->layout->parts; part->rows != NULL; part++)
    for (const PsRow *row = part->rows; row->id != NULL; row++)
      {
        PsCell cell = { node, part, row, part->shift };

        if (g_str_equal (row->id, id) && fits (&cell))
          return ps_cell_read_raw (&cell) * (row->scale.step != 0 ? row->scale.step : 1)
                 + row->scale.bias;
      }
  return 0;
}

/* As the standards name it: "1024x768_60". */
static void
name_after_mode (const PsCell *self, char id[PS_ID_SIZE])
{
  PsEdidMode offered = { 0 };

  self->row->offers (self, &offered);

  const PsMode *mode = &offered.mode;
  double rate = round (ps_mode_get_refresh_hz (mode));
  gboolean reduced = ps_mode_get_h_total (mode) - mode->h_active == 160 && mode->h_sync == 32;

  /* VESA calls 72.8 Hz 72. */
  g_snprintf (id, PS_ID_SIZE, "%dx%d%s_%d%s", mode->h_active, mode->v_active,
              mode->interlaced ? "i" : "", rate == 73 ? 72 : (int) rate, reduced ? "_rb" : "");
}

void
ps_cell_get_id (const PsCell *self, char id[PS_ID_SIZE])
{
  if (self->part == NULL)
    g_snprintf (id, PS_ID_SIZE, "%s%u", self->row->id, self->shift);
  else if (!is_bitmap (self->row))
    g_strlcpy (id, self->row->id, PS_ID_SIZE);
  else if (*self->row->id != '\0')
    g_snprintf (id, PS_ID_SIZE, "%s%u", self->row->id, self->index + 1);
  else
    name_after_mode (self, id);
}

char *
ps_cell_dup_label (const PsCell *self)
{
  PsEdidMode offered = { 0 };

  if (!is_bitmap (self->row))
    return g_strdup (_ (self->row->label));
  if (self->row->offers != NULL && self->row->offers (self, &offered))
    return ps_mode_describe (&offered.mode);
  return g_strdup_printf ("%s %u", _ (self->row->label), self->index + 1);
}
