/* The power-on and power-off commands: their list, its editor, and a comparison beside it. */
#pragma once

#include "app/widgets/ps-page.h"

#define PS_TYPE_COMMANDS_PAGE (ps_commands_page_get_type ())
G_DECLARE_FINAL_TYPE (PsCommandsPage, ps_commands_page, PS, COMMANDS_PAGE, PsPage)
