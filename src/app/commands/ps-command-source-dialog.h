/* Asks which of several panels or tables the commands are to be taken from. */
#pragma once

#include "board/read/ps-board-file.h"

#include <adwaita.h>

typedef void (*PsDraftFunc) (GtkWidget *owner, const PsBoardDraft *draft);

/* Takes @file. @callback is not called if the user cancels. */
void ps_command_source_dialog_show (GtkWidget *owner, PsBoardFile *file, PsDraftFunc callback);
