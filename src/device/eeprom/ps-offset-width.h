/* The first step of a probe: how many offset bytes the chip takes. */
#pragma once

#include "device/eeprom/ps-eeprom.h"

/* Reaches past the EDID header, and the serial number too where the adapter allows. */
#define PS_CHIP_PROBE_SAMPLE_SIZE 24
#define PS_NO_LANDMARK G_MAXSIZE

typedef struct
{
  PsEeprom *eeprom;
  const PsChip *named;
  guint8 *data;        /* room for the largest chip */
  gsize have;          /* bytes of it that have been read once */
  gsize confirmed;     /* and twice */
  gboolean came_round; /* a read past the first bank went on with that bank's start */
} PsChipProbe;

/* Starts the layout, and keeps what it has read. */
gboolean ps_chip_probe_find_width (PsChipProbe *self, GError **error);

/* A landmark is a stretch of bytes that would look different from another offset. */
gsize ps_find_landmark (const guint8 *data, gsize size);
