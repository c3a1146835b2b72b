/* Works out which chip is there without changing it. */
#pragma once

#include "device/eeprom/ps-eeprom.h"

/* Fills in the layout and returns the whole chip, on which two reads agree. @named is the part
 * that the user says it is, or NULL; it is refused where the chip shows otherwise.
 *
 * A blank chip shows neither its size nor its offset width. Unless it is named, it is taken to
 * have one offset byte, and the first write has to prove that. */
GBytes *ps_probe (PsEeprom *eeprom, const PsChip *named, GError **error);

/* Whether a chip that gave @bank with one offset byte proves to take two. */
gboolean ps_probe_is_wide (const PsEeprom *eeprom, const guint8 *bank);

/* For a chip whose offsets are not as wide as those of the @named part. Returns FALSE. */
gboolean ps_probe_fail_width (const PsChip *named, GError **error);

/* For people: "24C02 (256 bytes)". */
char *ps_layout_describe (const PsLayout *layout);
