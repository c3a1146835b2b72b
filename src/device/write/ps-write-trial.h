/* Every write begins with one byte, which has to show up in a read before anything else is sent.
 * If it does not, the chip may still have stored it: a timing controller can answer reads from its
 * own copy of the EDID and pass writes on. Such a byte is written back unseen. */
#pragma once

#include "device/write/ps-backup.h"
#include "device/write/ps-page-writer.h"

#define PS_TRIAL_MAX_CELLS 4

/* The cells that may have changed without a read showing it. Start from { 0 }. */
typedef struct
{
  struct
  {
    guint offset_bytes;
    gsize offset;
  } cells[PS_TRIAL_MAX_CELLS];
  guint count;
  gboolean accepted; /* a write may have got through, so failing to undo it is damage */
} PsTrial;

/* Also settles the width and the size where reading left them in doubt. @intended is what the start
 * of the chip is to hold. */
gboolean ps_trial_run (PsTrial *self, PsWriter *writer, GBytes *intended, GError **error);
/* Writes the old bytes to the cells, without relying on reads. */
gboolean ps_trial_undo (const PsTrial *self, PsWriter *writer, GError **error);
/* The trial with which the write behind @backup began, as far as @layout can undo it. */
PsTrial ps_trial_recall (const PsBackup *backup, const PsLayout *layout);
