/* The header, the checksums, and which of the bytes are blocks of the EDID. */
#include "edid/rules/ps-edid-rule-groups.h"

#include <string.h>

#define BLOCK PS_EDID_BLOCK_SIZE
#define MAP_ENTRIES 126

static void
check_header (PsEdidRules *self)
{
  guint length = MIN (self->size, PS_EDID_HEADER_SIZE);
  guint wrong = 0;

  for (guint i = 0; i < length; i++)
    wrong += self->data[i] != ps_edid_header[i];
  if (wrong == 0)
    return;
  ps_report (self, PS_FATAL, "edid.header", PS_FIELD (self->data, length, "header"),
             _ ("The header differs from 00 FF FF FF FF FF FF 00 in %u of its bytes"), wrong);

  /* The checksum stays: it is the witness for the other bytes. */
  if (ps_fix_is_wanted (self, N_ ("Restore the header")))
    ps_edid_splice (self->repaired, 0, length, ps_edid_header, length);
}

/* A read past the end of a chip starts again at its first byte. Returns the size before that. */
static gsize
check_repeat (PsEdidRules *self)
{
  for (gsize start = BLOCK; start + PS_EDID_HEADER_SIZE <= self->size; start += BLOCK)
    {
      gsize end = start;

      while (end < self->size
             && memcmp (self->data + end, self->data + end - start, MIN (BLOCK, self->size - end))
                    == 0)
        end = MIN (end + BLOCK, self->size);
      if (end == start)
        continue;

      /* After an edit, the old copy of an extension differs. It must not pass for one more. */
      if (start == BLOCK * ps_edid_count_declared_blocks (self->edid))
        end = MAX (end, MIN (2 * start, self->size));

      ps_report (self, PS_FATAL, "edid.repeated", PS_AT (self->data + start, end - start),
                 _ ("The dump starts over at byte %u: the next %u bytes are a copy"), (guint) start,
                 (guint) (end - start));
      ps_fix_by_removing (self, N_ ("Remove the copy"), self->data + start, end - start);
      return start;
    }
  return self->size;
}

static void
check_count (PsEdidRules *self, gsize size)
{
  guint declared = ps_edid_count_declared_blocks (self->edid);
  guint count = self->block_count;
  guint override = ps_edid_find_eeodb (self->edid);
  const guint8 *counter = self->data + PS_EDID_EXTENSION_COUNT_AT;
  const guint8 *rest = self->data + count * BLOCK;
  guint rest_size = size - count * BLOCK;

  if (override != 0 && *counter != 0 && self->data[override] != 0 && count > 1)
    counter = self->data + override;

  if (count < declared && rest_size > 0 && rest_size < BLOCK)
    {
      ps_report (
          self, PS_FATAL, "edid.cut-short", PS_AT (rest, rest_size),
          _ ("Block %u ends after %u of its 128 bytes. Read the whole EDID from the display"),
          count, rest_size);
      return;
    }
  if (count < declared)
    ps_report (self, PS_FATAL, "edid.extension-count", PS_FIELD (counter, 1, "extension_count"),
               ngettext ("The extension count is %u, but %u extension block follows. Read the "
                         "whole EDID from the display",
                         "The extension count is %u, but %u extension blocks follow. Read the "
                         "whole EDID from the display",
                         count - 1),
               declared - 1, count - 1);
  else if (count > declared)
    {
      ps_report (self, PS_FATAL, "edid.extension-count", PS_FIELD (counter, 1, "extension_count"),
                 ngettext ("The extension count is %u, but %u extension block follows",
                           "The extension count is %u, but %u extension blocks follow", count - 1),
                 declared - 1, count - 1);
      ps_fix_bits (self, N_ ("Correct the count"), counter, 0xff, count - 1);
    }
  if (rest_size > 0)
    {
      if (ps_bytes_are_blank (rest, rest_size))
        ps_report (self, PS_REMARK, "edid.trailing-blank", PS_AT (rest, rest_size),
                   _ ("The EDID is followed by %u blank bytes, which hosts do not read"),
                   rest_size);
      else
        ps_report (self, PS_DOUBT, "edid.trailing-data", PS_AT (rest, rest_size),
                   _ ("The EDID is followed by %u bytes of other data, which hosts do not read"),
                   rest_size);
      ps_fix_by_removing (self, N_ ("Remove the bytes"), rest, rest_size);
    }
}

static void
check_checksum (PsEdidRules *self, guint index, PsBlockTrust trust)
{
  const guint8 *block = self->data + index * BLOCK, *stored = block + PS_EDID_CHECKSUM_AT;
  guint8 right = ps_edid_checksum (block, PS_EDID_CHECKSUM_AT);

  if (*stored == right)
    return;
  ps_report (self, PS_FATAL, "edid.checksum", PS_FIELD (stored, 1, "checksum"),
             _ ("The checksum of block %u is 0x%02X, but its bytes need 0x%02X"), index, *stored,
             right);

  /* Only this byte: a wrong inner checksum is a finding of its own. */
  if (trust == PS_BLOCK_TRUST_BYTES && ps_fix_is_wanted (self, N_ ("Correct the checksum")))
    {
      right = ps_edid_checksum (ps_edid_get_block (self->repaired, index), PS_EDID_CHECKSUM_AT);
      ps_edid_splice (self->repaired, stored - self->data, 1, &right, 1);
    }
}

/* EDID 1.3 lists its extensions in a map as soon as there are two. */
static void
check_maps_present (PsEdidRules *self)
{
  static const guint indexes[] = { 1, PS_EDID_SECOND_MAP };

  if (self->data[PS_EDID_REVISION_AT] != 3 || ps_edid_find_eeodb (self->edid) != 0)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (indexes); i++)
    {
      guint at = indexes[i] * BLOCK;

      if (self->block_count > indexes[i] + 1 && self->data[at] != PS_EXTENSION_BLOCK_MAP)
        ps_report (self, PS_BREACH, "block-map.missing", PS_AT (self->data + at, 1),
                   _ ("With %u extension blocks, EDID 1.3 wants a block map as block %u"),
                   self->block_count - 1, indexes[i]);
    }
}

void
ps_rule_framing (PsEdidRules *self)
{
  if (self->size >= BLOCK && ps_bytes_are_blank (self->data, BLOCK))
    {
      ps_report (self, PS_FATAL, "edid.blank", PS_AT (self->data, BLOCK),
                 _ ("Every byte of the base block is 0x%02X, as in an erased or absent chip"),
                 self->data[0]);
      return;
    }

  if (self->size < BLOCK)
    {
      self->damaged = TRUE;
      check_header (self);
      ps_report (self, PS_FATAL, "edid.cut-short", PS_AT (self->data, self->size),
                 _ ("The base block ends after %u of its 128 bytes. Read the EDID again"),
                 (guint) self->size);
      return;
    }

  PsBlockTrust trusts[PS_EDID_MAX_BLOCKS] = { PS_BLOCK_TRUST_CHECKSUM };
  gboolean damaged = FALSE;

  self->block_count = ps_edid_count_own_blocks (self->edid);
  for (guint i = 0; i < self->block_count && trusts[0] != PS_BLOCK_TRUST_NOTHING; i++)
    if (ps_edid_checksum (self->data + i * BLOCK, BLOCK) != 0
        || (i == 0 && memcmp (self->data, ps_edid_header, PS_EDID_HEADER_SIZE) != 0))
      {
        trusts[i] = ps_rule_damage (self, i);
        damaged |= trusts[i] == PS_BLOCK_TRUST_NOTHING;
      }

  self->damaged = damaged;
  check_header (self);
  check_count (self, check_repeat (self));
  for (guint i = 0; i < self->block_count; i++)
    check_checksum (self, i, trusts[i]);
  check_maps_present (self);
}

void
ps_rule_block_map (PsEdidRules *self, guint index)
{
  const guint8 *map = self->data + index * BLOCK;
  guint8 tags[MAP_ENTRIES] = { 0 };

  if (index != 1 && index != PS_EDID_SECOND_MAP)
    {
      ps_report (self, PS_BREACH, "block-map.position", PS_AT (map, 1),
                 _ ("A block map can only be block 1 or 128, and this is block %u"), index);
      return;
    }

  for (guint i = 0; i < MAP_ENTRIES && index + 1 + i < self->block_count; i++)
    tags[i] = map[(1 + i) * BLOCK];
  for (guint i = 0; i < MAP_ENTRIES; i++)
    if (map[1 + i] != tags[i])
      {
        ps_report (self, PS_BREACH, "block-map.mismatch", PS_AT (map + 1 + i, 1),
                   _ ("The map lists 0x%02X for block %u, where it should list 0x%02X"), map[1 + i],
                   index + 1 + i, tags[i]);
        ps_fix_bytes (self, N_ ("Rebuild the map"), map + 1, tags, MAP_ENTRIES);
        return;
      }
}
