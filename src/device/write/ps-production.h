/* Production mode: wait for a panel, write it with the next serial number, log it, and wait for it
 * to be taken away. */
#pragma once

#include "device/write/ps-safe-write.h"

typedef enum
{
  PS_PRODUCTION_WAITING, /* for the panel that will get this serial number */
  PS_PRODUCTION_WRITING,
  PS_PRODUCTION_FINISHED, /* with a result */
  PS_PRODUCTION_RETURNED, /* the panel that got this number is back, and is left as it is */
  PS_PRODUCTION_REMOVING, /* waiting for the panel to be taken away */
} PsProductionStep;

typedef struct
{
  const PsEdid *edid;
  const char *log_path;
  guint32 first_serial;    /* numbers that have been used are skipped */
  const char *serial_text; /* a pattern as in ps_serial_stamp, or NULL */
  guint count;             /* stop after so many panels; 0 to run until cancelled */
  PsWriteOptions options;  /* keep_serial does not apply */

  /* @result is NULL except with PS_PRODUCTION_FINISHED. */
  void (*report) (PsProductionStep step, guint32 serial, const PsWriteResult *result,
                  gpointer user_data);
  gpointer user_data;
} PsProduction;

/* A panel that fails is logged and the run goes on; the error is for what ends it, such as a lost
 * adapter or a log that cannot be written. Cancelling is a normal end. */
gboolean ps_production_run (const PsProduction *self, PsBus *bus, const char *adapter,
                            const PsWatcher *watcher, GError **error);
