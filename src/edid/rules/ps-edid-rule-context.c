#include "edid/rules/ps-edid-rule-context.h"

#include "edid/ps-edid-sections.h"

/* Random bytes break thousands of rules, and nobody reads that far. Errors are always listed. */
#define MAX_WARNINGS 200

static const PsSeverity severities[] = {
  [PS_FATAL] = PS_SEVERITY_ERROR,
  [PS_BREACH] = PS_SEVERITY_WARNING,
  [PS_DOUBT] = PS_SEVERITY_WARNING,
  [PS_REMARK] = PS_SEVERITY_NOTE,
};

static char *
locate (PsEdidRules *self, PsByteRange place)
{
  g_autofree char *section = ps_edid_locate_section (self->edid, place.at - self->data);

  if (section == NULL || place.field == NULL)
    return g_steal_pointer (&section);
  return g_strconcat (section, ".", place.field, NULL);
}

void
ps_report (PsEdidRules *self, PsGravity verdict, const char *id, PsByteRange place,
           const char *format, ...)
{
  va_list args;

  if (verdict != PS_FATAL && self->repaired == NULL && ++self->warning_count > MAX_WARNINGS)
    {
      if (self->overflow == NULL)
        self->overflow =
            ps_findings_add (self->findings, "edid.more-findings", PS_SEVERITY_NOTE, NULL,
                             _ ("Only the first %d warnings and notes are listed"), MAX_WARNINGS);
      self->overflow->nonconforming |= verdict == PS_BREACH;
      self->last = NULL;
      return;
    }

  va_start (args, format);
  self->last = ps_findings_add_valist (self->findings, id, severities[verdict], NULL, format, args);
  va_end (args);
  self->last->nonconforming = verdict == PS_FATAL || verdict == PS_BREACH;
  self->last->offset = place.at - self->data;
  self->last->length = place.length;
  if (self->repaired == NULL)
    self->last->path = locate (self, place);
}

gboolean
ps_fix_is_wanted (PsEdidRules *self, const char *label)
{
  PsFinding *last = self->last;

  if (last == NULL || self->damaged)
    return FALSE;
  ps_finding_set_fix (last, _ (label), NULL, NULL);
  if (self->repaired == NULL || self->resized)
    return FALSE;
  if (self->wanted != NULL
          ? self->wanted->offset != last->offset || !g_str_equal (self->wanted->id, last->id)
          : last->severity < self->least)
    return FALSE;
  last->path = locate (self, PS_AT (self->data + last->offset, last->length));
  g_ptr_array_add (self->fixed, last);
  return TRUE;
}

void
ps_fix_bytes (PsEdidRules *self, const char *label, const guint8 *at, const guint8 *bytes,
              guint length)
{
  static const guint8 zeros[PS_EDID_BLOCK_SIZE];
  gsize offset = at - self->data;

  if (!ps_fix_is_wanted (self, label))
    return;
  ps_edid_splice (self->repaired, offset, length, bytes != NULL ? bytes : zeros, length);
  ps_edid_update_checksums (self->repaired, offset / PS_EDID_BLOCK_SIZE);
}

void
ps_fix_bits (PsEdidRules *self, const char *label, const guint8 *at, guint8 mask, guint8 bits)
{
  /* An earlier fix in this run may have changed the other bits. */
  const guint8 *now = self->repaired != NULL && !self->resized
                          ? ps_edid_get_data (self->repaired) + (at - self->data)
                          : at;
  guint8 byte = (*now & ~mask) | bits;

  ps_fix_bytes (self, label, at, &byte, 1);
}

void
ps_fix_by_removing (PsEdidRules *self, const char *label, const guint8 *at, guint length)
{
  if (!ps_fix_is_wanted (self, label))
    return;
  ps_edid_splice (self->repaired, at - self->data, length, NULL, 0);
  self->resized = TRUE;
}

void
ps_require_clear_bits (PsEdidRules *self, const guint8 *at, guint8 mask)
{
  if ((*at & mask) == 0)
    return;
  ps_report (self, PS_BREACH, "edid.reserved-bits", PS_AT (at, 1),
             _ ("Byte 0x%02X has the reserved bits 0x%02X set"), (guint) (at - self->data),
             *at & mask);
  ps_fix_bits (self, N_ ("Clear the bits"), at, mask, 0);
}

void
ps_require_padding (PsEdidRules *self, const guint8 *at, guint length)
{
  guint offset = at - self->data;

  if (ps_bytes_are (at, length, 0))
    return;
  ps_report (self, PS_BREACH, "edid.padding", PS_AT (at, length),
             _ ("The unused bytes 0x%02X to 0x%02X are not all zero"), offset, offset + length - 1);
  ps_fix_bytes (self, N_ ("Clear the bytes"), at, NULL, length);
}

void
ps_require_defined (PsEdidRules *self, PsByteRange place, guint value, gboolean defined)
{
  if (!defined)
    ps_report (self, PS_BREACH, "edid.reserved-value", place,
               _ ("Byte 0x%02X holds the code %u, to which the standard gives no meaning"),
               (guint) (place.at - self->data), value);
}

void
ps_require_entries (PsEdidRules *self, const PsDataBlock *block, guint header, guint entry_size)
{
  if ((block->size - header) % entry_size != 0)
    ps_report (self, PS_BREACH, "data-block.length", PS_WHOLE (block),
               _ ("The data block's list is %u bytes long, but each entry takes %u"),
               block->size - header, entry_size);
}

gboolean
ps_require_size (PsEdidRules *self, const PsDataBlock *block, guint size)
{
  if (block->size < size)
    ps_report (self, PS_BREACH, "data-block.length", PS_WHOLE (block),
               _ ("The data block needs at least %u bytes, but has %u"), size, block->size);
  return block->size >= size;
}

gboolean
ps_require_contained (PsEdidRules *self, const PsDataBlock *block)
{
  if (block->size < block->declared_size)
    ps_report (self, PS_FATAL, "data-block.overrun", PS_WHOLE (block),
               _ ("The data block claims %u bytes, but the space for data blocks ends after %u"),
               block->declared_size, block->size);
  return block->size == block->declared_size;
}

void
ps_report_repeated_block (PsEdidRules *self, const PsDataBlock *block)
{
  ps_report (self, PS_BREACH, "data-block.repeated", PS_WHOLE (block),
             _ ("An EDID may have only one data block of this type"));
}
