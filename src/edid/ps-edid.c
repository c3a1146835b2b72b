#include "edid/ps-edid.h"

#include <string.h>

const guint8 ps_edid_header[] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };

struct PsEdid
{
  GArray *bytes;
};

PsEdid *
ps_edid_new (const guint8 *data, gsize size)
{
  PsEdid *self = g_new0 (PsEdid, 1);

  self->bytes = g_array_sized_new (FALSE, FALSE, 1, size);
  g_array_append_vals (self->bytes, data, size);
  return self;
}

PsEdid *
ps_edid_copy (const PsEdid *self)
{
  return ps_edid_new (ps_edid_get_data (self), ps_edid_get_size (self));
}

void
ps_edid_free (PsEdid *self)
{
  g_array_unref (self->bytes);
  g_free (self);
}

const guint8 *
ps_edid_get_data (const PsEdid *self)
{
  return (const guint8 *) self->bytes->data;
}

gsize
ps_edid_get_size (const PsEdid *self)
{
  return self->bytes->len;
}

GBytes *
ps_edid_dup_bytes (const PsEdid *self)
{
  return g_bytes_new (self->bytes->data, self->bytes->len);
}

gboolean
ps_edid_equal (const PsEdid *a, const PsEdid *b)
{
  if (a == NULL || b == NULL)
    return a == b;
  return a->bytes->len == b->bytes->len
         && memcmp (a->bytes->data, b->bytes->data, a->bytes->len) == 0;
}

void
ps_edid_splice (PsEdid *self, gsize offset, gsize removed, const guint8 *data, gsize added)
{
  g_return_if_fail (offset + removed <= self->bytes->len);

  /* The new bytes may be some of our own. */
  g_autofree guint8 *copy = g_memdup2 (data, added);

  g_array_remove_range (self->bytes, offset, removed);
  g_array_insert_vals (self->bytes, offset, copy, added);
}

gboolean
ps_bytes_are (const guint8 *at, gsize length, guint8 value)
{
  for (gsize i = 0; i < length; i++)
    if (at[i] != value)
      return FALSE;
  return TRUE;
}

guint8
ps_edid_checksum (const guint8 *data, gsize size)
{
  guint8 sum = 0;

  for (gsize i = 0; i < size; i++)
    sum -= data[i];
  return sum;
}
