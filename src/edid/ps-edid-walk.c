#include "edid/ps-edid-walk.h"

#include "edid/ps-edid-plausibility.h"

#include <string.h>

guint
ps_edid_count_blocks (const PsEdid *self)
{
  return MIN (ps_edid_get_size (self) / PS_EDID_BLOCK_SIZE, PS_EDID_MAX_BLOCKS);
}

const guint8 *
ps_edid_get_block (const PsEdid *self, guint index)
{
  if (index >= ps_edid_count_blocks (self))
    return NULL;
  return ps_edid_get_data (self) + index * PS_EDID_BLOCK_SIZE;
}

guint
ps_edid_find_eeodb (const PsEdid *self)
{
  PsDataBlockIter iter;
  PsDataBlock first;

  /* Hosts look for it in one place only. */
  ps_data_block_iter_init (&iter, self, 1);
  if (ps_data_block_iter_next (&iter, &first) && first.tag == PS_CTA_EEODB && first.size >= 3)
    return first.offset + 2;
  return 0;
}

guint
ps_edid_count_declared_blocks (const PsEdid *self)
{
  const guint8 *data = ps_edid_get_data (self);
  guint override = ps_edid_find_eeodb (self);

  if (ps_edid_get_size (self) <= PS_EDID_EXTENSION_COUNT_AT
      || data[PS_EDID_EXTENSION_COUNT_AT] == 0)
    return 1;
  return 1 + data[override != 0 && data[override] != 0 ? override : PS_EDID_EXTENSION_COUNT_AT];
}

gboolean
ps_bytes_are_blank (const guint8 *bytes, gsize size)
{
  return size == 0
         || ((*bytes == 0x00 || *bytes == 0xff) && memcmp (bytes, bytes + 1, size - 1) == 0);
}

guint
ps_edid_count_own_blocks (const PsEdid *self)
{
  const guint8 *base = ps_edid_get_data (self);
  guint present = ps_edid_count_blocks (self);
  guint declared = ps_edid_count_declared_blocks (self);
  guint own = MIN (present, 1);

  for (guint i = 1; i < present; i++)
    {
      const guint8 *block = base + (gsize) i * PS_EDID_BLOCK_SIZE;

      if (memcmp (block, base, PS_EDID_HEADER_SIZE) == 0
          || (i >= declared
              && (own < i || !ps_extension_tag_is_assigned (*block)
                  || ps_edid_checksum (block, PS_EDID_BLOCK_SIZE) != 0)))
        break;
      if (!ps_bytes_are_blank (block, PS_EDID_BLOCK_SIZE))
        own = i + 1;
    }
  return own;
}

guint
ps_edid_measure_own (const PsEdid *self)
{
  return ps_edid_count_own_blocks (self) * PS_EDID_BLOCK_SIZE;
}

guint
ps_displayid_find_checksum (const guint8 *block)
{
  return block[2] <= PS_DISPLAYID_MAX_PAYLOAD ? PS_DISPLAYID_HEADER_SIZE + block[2] : 0;
}

void
ps_edid_update_checksums (PsEdid *self, guint index)
{
  const guint8 *stored = ps_edid_get_block (self, index);
  guint8 block[PS_EDID_BLOCK_SIZE];

  if (stored == NULL)
    return;
  memcpy (block, stored, sizeof block);

  guint inner = ps_displayid_find_checksum (block);

  if (index > 0 && block[0] == PS_EXTENSION_DISPLAYID && inner != 0)
    block[inner] = ps_edid_checksum (block + 1, inner - 1);
  block[PS_EDID_CHECKSUM_AT] = ps_edid_checksum (block, PS_EDID_CHECKSUM_AT);
  ps_edid_splice (self, index * sizeof block, sizeof block, block, sizeof block);
}

guint
ps_descriptor_get_tag (const guint8 *descriptor)
{
  return descriptor[0] != 0 || descriptor[1] != 0 ? PS_DESCRIPTOR_TIMING : descriptor[3];
}

guint
ps_edid_find_descriptors (const PsEdid *self, guint index, guint *first)
{
  static const guint8 zeros[PS_EDID_DESCRIPTOR_SIZE];
  const guint8 *block = ps_edid_get_block (self, index);
  gsize size = ps_edid_get_size (self);
  guint count = 0;

  *first = PS_EDID_DESCRIPTORS_AT;
  if (index == 0)
    return size < *first ? 0 : MIN ((size - *first) / sizeof zeros, PS_EDID_BASE_DESCRIPTORS);
  if (block == NULL || block[0] != PS_EXTENSION_CTA || block[2] < PS_CTA_HEADER_SIZE)
    return 0;

  *first = block[2];
  for (guint at = *first; at + sizeof zeros <= PS_EDID_CHECKSUM_AT; at += sizeof zeros, count++)
    if (memcmp (block + at, zeros, sizeof zeros) == 0)
      break;
  return count;
}

void
ps_data_block_iter_init (PsDataBlockIter *iter, const PsEdid *edid, guint index)
{
  const guint8 *block = index > 0 ? ps_edid_get_block (edid, index) : NULL;
  guint start = index * PS_EDID_BLOCK_SIZE;

  *iter = (PsDataBlockIter){ .edid = ps_edid_get_data (edid) };
  if (block == NULL)
    return;

  if (block[0] == PS_EXTENSION_CTA)
    {
      iter->offset = start + PS_CTA_HEADER_SIZE;
      iter->end = start + CLAMP (block[2], PS_CTA_HEADER_SIZE, PS_EDID_CHECKSUM_AT);
    }
  else if (block[0] == PS_EXTENSION_DISPLAYID)
    {
      iter->offset = start + PS_DISPLAYID_HEADER_SIZE;
      iter->end = iter->offset + MIN (block[2], PS_DISPLAYID_MAX_PAYLOAD);
      iter->displayid = TRUE;
    }
}

void
ps_data_block_iter_init_embedded (PsDataBlockIter *iter, const PsDataBlock *outer)
{
  *iter = (PsDataBlockIter){
    .edid = outer->data - outer->offset,
    .offset = outer->offset + PS_DISPLAYID_BLOCK_HEADER_SIZE,
    .end = outer->offset + outer->size,
  };
}

static void
identify_cta_block (PsDataBlock *block)
{
  const guint8 *data = block->data;
  guint at = 1;

  block->tag = data[0] >> 5;
  if (block->tag == PS_CTA_EXTENDED && block->size > at)
    block->tag = 0x700 | data[at++];
  if ((block->tag == PS_CTA_VENDOR || block->tag == PS_CTA_VENDOR_VIDEO
       || block->tag == PS_CTA_VENDOR_AUDIO)
      && block->size >= at + 3)
    block->oui = data[at] | data[at + 1] << 8 | data[at + 2] << 16;
}

static void
identify_displayid_block (PsDataBlock *block)
{
  const guint8 *data = block->data;

  block->tag = data[0];
  if ((block->tag == PS_DISPLAYID_VENDOR_2 || block->tag == PS_DISPLAYID_VENDOR_1)
      && block->size >= 6)
    block->oui = data[3] << 16 | data[4] << 8 | data[5];
}

gboolean
ps_data_block_iter_next (PsDataBlockIter *iter, PsDataBlock *block)
{
  if (iter->offset + (iter->displayid ? PS_DISPLAYID_BLOCK_HEADER_SIZE : 1) > iter->end)
    return FALSE;

  const guint8 *data = iter->edid + iter->offset;

  /* DisplayID pads with zeros, although tag 0 is also its product block. */
  if (iter->displayid && data[0] == 0 && data[2] == 0)
    return FALSE;

  *block = (PsDataBlock){ .data = data, .offset = iter->offset };
  block->declared_size =
      iter->displayid ? PS_DISPLAYID_BLOCK_HEADER_SIZE + data[2] : 1 + (data[0] & 0x1f);
  block->size = MIN (block->declared_size, iter->end - iter->offset);
  if (iter->displayid)
    identify_displayid_block (block);
  else
    identify_cta_block (block);
  iter->offset += block->size;
  return TRUE;
}

void
ps_cta_iter_init (PsCtaIter *iter, const PsEdid *edid, guint block_count)
{
  *iter = (PsCtaIter){ .edid = edid, .block_count = block_count };
}

gboolean
ps_cta_iter_next (PsCtaIter *iter, PsDataBlock *block)
{
  while (!ps_data_block_iter_next (&iter->embedded, block))
    if (!ps_data_block_iter_next (&iter->outer, block))
      {
        if (++iter->index >= iter->block_count)
          return FALSE;
        ps_data_block_iter_init (&iter->outer, iter->edid, iter->index);
      }
    else if (!iter->outer.displayid)
      return TRUE;
    else if (block->tag == PS_DISPLAYID_CTA)
      ps_data_block_iter_init_embedded (&iter->embedded, block);
  return TRUE;
}

guint
ps_svr_get_position (guint svr, guint first)
{
  return svr >= first && svr < first + PS_SVR_RUN ? svr - first + 1 : 0;
}

guint
ps_svd_get_vic (guint8 svd, gboolean *native)
{
  /* The top bit marks a native mode only among the first 64 codes. */
  gboolean marked = svd > 128 && svd <= 192;

  if (native != NULL)
    *native = marked;
  return marked ? svd - 128 : svd;
}
