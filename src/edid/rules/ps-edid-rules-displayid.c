/* The frame of a DisplayID extension, and what its blocks must say between them. */
#include "edid/rules/ps-edid-dependent-fixes.h"
#include "edid/rules/ps-edid-rule-groups.h"

enum
{
  VERSION_AT = 1,
  LENGTH_AT = 2,
  PRODUCT_TYPE_AT = 3,
  COUNT_AT = 4,
};

/* How many DisplayID extensions follow. */
static guint
count_later (PsEdidRules *self, guint index)
{
  guint count = 0;

  while (++index < self->block_count)
    count += self->data[index * PS_EDID_BLOCK_SIZE] == PS_EXTENSION_DISPLAYID;
  return count;
}

static void
check_first_header (PsEdidRules *self, const guint8 *extension, guint index)
{
  guint type = extension[PRODUCT_TYPE_AT], later = count_later (self, index);
  PsByteRange place = PS_FIELD (extension + PRODUCT_TYPE_AT, 1, "product_type");

  if (type == 0)
    ps_report (self, PS_BREACH, "displayid.no-product-type", place,
               _ ("The first DisplayID block must say what kind of product this is"));
  ps_require_defined (self, place, type,
                      type <= (extension[VERSION_AT] >= PS_DISPLAYID_VERSION_2 ? 8 : 6));
  if (extension[COUNT_AT] != later)
    {
      ps_report (self, PS_BREACH, "displayid.extension-count",
                 PS_FIELD (extension + COUNT_AT, 1, "extension_count"),
                 _ ("The count of further DisplayID blocks is %u, where it should be %u"),
                 extension[COUNT_AT], later);
      ps_fix_bits (self, N_ ("Correct the count"), extension + COUNT_AT, 0xff, later);
    }
}

static void
check_later_header (PsEdidRules *self, const guint8 *extension)
{
  guint version = extension[VERSION_AT], first = self->displayid.header[VERSION_AT];

  if (extension[PRODUCT_TYPE_AT] != 0 || extension[COUNT_AT] != 0)
    {
      ps_report (self, PS_BREACH, "displayid.later-header", PS_AT (extension + PRODUCT_TYPE_AT, 2),
                 _ ("Only the first DisplayID block has a product type and a count"));
      ps_fix_bytes (self, N_ ("Clear the bytes"), extension + PRODUCT_TYPE_AT, NULL, 2);
    }
  if (version != first)
    ps_report (self, PS_BREACH, "displayid.versions-differ",
               PS_FIELD (extension + VERSION_AT, 1, "version"),
               _ ("This block is DisplayID %u.%u, but the first is %u.%u"), version >> 4,
               version & 0x0f, first >> 4, first & 0x0f);
}

/* The section ends at the first data block boundary after which there is only a checksum, either
 * at once or behind padding. */
static void
fix_length (PsEdidRules *self, const guint8 *extension)
{
  const guint last = PS_DISPLAYID_HEADER_SIZE + PS_DISPLAYID_MAX_PAYLOAD;

  for (guint at = PS_DISPLAYID_HEADER_SIZE; at <= last;
       at += PS_DISPLAYID_BLOCK_HEADER_SIZE + extension[at + 2])
    {
      gboolean here = ps_bytes_are (extension + at + 1, last - at, 0);

      if (here || ps_bytes_are (extension + at, last - at, 0))
        {
          ps_fix_bits (self, N_ ("Shorten the section"), extension + LENGTH_AT, 0xff,
                       (here ? at : last) - PS_DISPLAYID_HEADER_SIZE);
          return;
        }
    }
}

/* Returns FALSE if the section is not where its length says. */
static gboolean
check_section (PsEdidRules *self, const guint8 *extension)
{
  guint at = ps_displayid_find_checksum (extension);

  if (at == 0)
    {
      ps_report (self, PS_FATAL, "displayid.length", PS_FIELD (extension + LENGTH_AT, 1, "length"),
                 _ ("The section claims %u bytes, but a block holds %d"), extension[LENGTH_AT],
                 PS_DISPLAYID_MAX_PAYLOAD);
      fix_length (self, extension);
      return FALSE;
    }

  guint8 right = ps_edid_checksum (extension + 1, at - 1);

  if (extension[at] != right)
    {
      ps_report (
          self, PS_FATAL, "displayid.checksum", PS_FIELD (extension + at, 1, "displayid_checksum"),
          _ ("The DisplayID checksum is 0x%02X, but its bytes need 0x%02X"), extension[at], right);
      ps_fix_bytes (self, N_ ("Correct the checksum"), extension + at, &right, 1);
    }
  ps_require_padding (self, extension + at + 1, PS_EDID_CHECKSUM_AT - at - 1);
  return TRUE;
}

static void
check_tag_version (PsEdidRules *self, const PsDataBlock *block, guint version)
{
  guint tag = block->tag;
  guint tag_version = tag < PS_DISPLAYID_PRODUCT_2 || tag == PS_DISPLAYID_VENDOR_1 ? 1
                      : tag < 0x80                                                 ? 2
                                                                                   : 0;

  if (tag_version != 0 && tag_version != (version >= PS_DISPLAYID_VERSION_2 ? 2 : 1))
    ps_report (self, PS_BREACH, "displayid.tag-version", PS_AT (block->data, 1),
               _ ("The tag 0x%02X belongs to DisplayID %u, but the block is DisplayID %u.%u"), tag,
               tag_version, version >> 4, version & 0x0f);
}

/* A block whose end is cut off by the section, when only padding follows, can have its room. */
static void
fix_overrun (PsEdidRules *self, const guint8 *extension, const PsDataBlock *block)
{
  guint at = ps_displayid_find_checksum (extension);
  guint length = block->data + block->declared_size - extension - PS_DISPLAYID_HEADER_SIZE;
  guint end = PS_DISPLAYID_HEADER_SIZE + length + 1;

  if (at == 0)
    return;
  if (ps_bytes_are (extension + at + 1, PS_EDID_CHECKSUM_AT - at - 1, 0))
    ps_fix_bits (self, N_ ("Shorten the data block"), block->data + 2, 0xff,
                 block->size - PS_DISPLAYID_BLOCK_HEADER_SIZE);
  else if (length <= PS_DISPLAYID_MAX_PAYLOAD
           && ps_bytes_are (extension + end, PS_EDID_CHECKSUM_AT - end, 0))
    ps_fix_bits (self, N_ ("Lengthen the section"), extension + LENGTH_AT, 0xff, length);
}

/* The last data block, if it runs past the section. */
static gboolean
check_overrun (PsEdidRules *self, guint index)
{
  PsDataBlockIter iter;
  PsDataBlock block;

  ps_data_block_iter_init (&iter, self->edid, index);
  while (ps_data_block_iter_next (&iter, &block))
    if (!ps_require_contained (self, &block))
      {
        fix_overrun (self, ps_edid_get_block (self->edid, index), &block);
        return FALSE;
      }
  return TRUE;
}

void
ps_rule_displayid (PsEdidRules *self, guint index)
{
  const guint8 *extension = ps_edid_get_block (self->edid, index);
  PsDataBlockIter iter;
  PsDataBlock block;

  /* With a wrong length the checksum is looked for in the wrong place, and must not be "fixed". */
  gboolean sound = (ps_displayid_find_checksum (extension) == 0 || check_overrun (self, index))
                   && check_section (self, extension);

  if (self->displayid.header == NULL)
    {
      self->displayid.header = extension;
      check_first_header (self, extension, index);
    }
  else
    check_later_header (self, extension);

  ps_data_block_iter_init (&iter, self->edid, index);
  while (ps_data_block_iter_next (&iter, &block) && block.size == block.declared_size)
    {
      check_tag_version (self, &block, extension[VERSION_AT]);
      ps_rule_displayid_data_block (self, &block);
    }
  if (sound)
    ps_require_padding (self, self->data + iter.offset, iter.end - iter.offset);
}

void
ps_rule_displayid_whole (PsEdidRules *self)
{
  const PsDisplayIdFacts *facts = &self->displayid;

  if (facts->header == NULL)
    return;

  PsByteRange first = PS_AT (facts->header, PS_DISPLAYID_HEADER_SIZE);
  guint type = facts->header[PRODUCT_TYPE_AT];
  gboolean is_display = facts->header[VERSION_AT] >= PS_DISPLAYID_VERSION_2
                            ? type >= 2 && type <= 8
                            : (type >= 2 && type <= 4) || type == 6;

  if ((facts->has[PS_DISPLAYID_TILES_1] || facts->has[PS_DISPLAYID_TILES_2])
      && !facts->has[PS_DISPLAYID_PRODUCT_1] && !facts->has[PS_DISPLAYID_PRODUCT_2])
    ps_report (self, PS_BREACH, "displayid.no-product", first,
               _ ("A tiled display must have a DisplayID product identification block"));
  if (is_display && !facts->has[PS_DISPLAYID_PARAMETERS_1]
      && !facts->has[PS_DISPLAYID_PARAMETERS_2])
    ps_report (self, PS_BREACH, "displayid.no-parameters", first,
               _ ("A display's DisplayID must have a display parameters block"));
  if (is_display && !facts->has[PS_DISPLAYID_TYPE1_TIMINGS]
      && !facts->has[PS_DISPLAYID_TYPE7_TIMINGS])
    {
      ps_report (self, PS_BREACH, "displayid.no-timing", first,
                 _ ("A display's DisplayID must have a type I or type VII timing"));
      ps_fix_displayid_preference (self);
    }
  else if (!facts->has_preferred)
    {
      ps_report (self, PS_BREACH, "displayid.no-preferred-timing", first,
                 _ ("None of DisplayID's timings is marked as preferred"));
      ps_fix_displayid_preference (self);
    }
}
