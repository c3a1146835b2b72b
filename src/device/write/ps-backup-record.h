/* The JSON file beside a backup's image. docs/programming.md has the format. */
#pragma once

#include "device/write/ps-backup.h"

char *ps_backup_record_format (const PsBackup *self);
/* Fills in a backup that has only its image, and fails unless @text is the record of that image. */
gboolean ps_backup_record_parse (PsBackup *self, const char *text, GError **error);
