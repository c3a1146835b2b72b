/* Reading a chip, and the EDID that a host would find in it. */
#pragma once

#include "device/eeprom/ps-chip-image.h"
#include "device/eeprom/ps-eeprom.h"

typedef struct
{
  PsLayout layout;
  GBytes *image; /* the whole chip, without the copies that a small part shows of itself */
  PsImageKind kind;
  /* The blocks that the EDID declares, as far as they could be read. Where the chip holds no
   * EDID, its first block. */
  PsEdid *edid;
  char *shortfall; /* why declared blocks are missing, or NULL */
} PsReadout;

/* @chip and @watcher may be NULL. */
PsReadout *ps_readout_new (PsBus *bus, const PsChip *chip, const PsWatcher *watcher,
                           GError **error);
void ps_readout_free (PsReadout *self);

/* Of the bytes of @edid, those that the chip does not hold or has no room for. */
gsize ps_readout_count_differences (const PsReadout *self, const PsEdid *edid);
/* The same for the image of a whole chip. */
gsize ps_readout_count_image_differences (const PsReadout *self, GBytes *image);
/* Fails if @edid stops short of blocks that it declares and the chip has: a match would then vouch
 * for bytes that were never compared. */
gboolean ps_readout_check_covered (const PsReadout *self, const PsEdid *edid, GError **error);

/* What is written of an EDID and compared with a chip: its declared blocks, and none of the bytes
 * that a dump may have after them. */
PsEdid *ps_edid_dup_declared (const PsEdid *edid);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsReadout, ps_readout_free)
