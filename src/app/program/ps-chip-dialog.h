/* Uses of an adapter that need no document. */
#pragma once

#include "device/write/ps-backup.h"

#include <adwaita.h>

/* Opens the EDID of a chip. */
void ps_read_dialog_present (GtkWidget *parent);
void ps_restore_dialog_present (GtkWidget *parent, const PsBackup *backup);
