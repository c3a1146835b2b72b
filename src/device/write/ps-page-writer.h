/* Stores bytes in a chip whose page size is not known, through a bus whose limits are not either.
 */
#pragma once

#include "device/eeprom/ps-eeprom.h"

typedef struct
{
  PsEeprom eeprom;
  const guint8 *before;
  const guint8 *target; /* the whole chip as it should be */
  guint8 *current;      /* and as it is believed to be */
  guint min_page;       /* safe without having been tried */
  guint sure_page;
  guint max_page;
  guint max_piece; /* what the bus has not refused to write at once */
} PsWriter;

/* Call it first. @stated is the user's page size, or 0. */
void ps_writer_choose_pages (PsWriter *self, guint stated);

/* One write cycle. Data that the chip refuses is PS_DEVICE_ERROR_NOT_STORED. */
gboolean ps_writer_store (PsWriter *self, gsize offset, const guint8 *data, gsize length,
                          GError **error);
/* Writes the bytes that differ from @goal, from the first to the last in each page. */
gboolean ps_writer_write (PsWriter *self, const guint8 *goal, GError **error);
/* The same for mending: it takes no chances with the page size, and reads the chip back. */
gboolean ps_writer_mend (PsWriter *self, const guint8 *goal, guint page, GError **error);

/* Reads the whole chip into current. */
gboolean ps_writer_refresh (PsWriter *self, GError **error);
gboolean ps_writer_holds (const PsWriter *self, const guint8 *goal);
/* Returns FALSE. */
gboolean ps_writer_fail_not_stored (const PsWriter *self, gsize offset, GError **error);
