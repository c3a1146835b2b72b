/* The list of the panels and tables that a file of board software holds. */
#pragma once

#include "board/read/ps-board-file.h"

#include <adwaita.h>

#define PS_TYPE_DRAFT_CHOOSER (ps_draft_chooser_get_type ())
G_DECLARE_FINAL_TYPE (PsDraftChooser, ps_draft_chooser, PS, DRAFT_CHOOSER, GtkBox)

/* Borrows @file. Emits "chosen" with the index of a draft. */
GtkWidget *ps_draft_chooser_new (const PsBoardFile *file);
