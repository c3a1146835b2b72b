/* Flat lists of bytes whose own counts frame the commands. */
#pragma once

#include "board/read/code/trace/ps-code-trace.h"

typedef enum
{
  PS_LIST_UNNAMED, /* it may be anything, so only a layout that fits exactly counts */
  PS_LIST_NAMED,   /* it is meant as commands, so a layout that breaks off is reported */
  PS_LIST_PYTHON,  /* the same, and CircuitPython's layout settles a tie */
} PsListHint;

/* Tries every layout. Returns NULL if none fits, and otherwise sets @form to its name. */
PsCodeTrace *ps_byte_list_read (const PsCodeCell *cells, gsize count, PsListHint hint,
                                const char **form);
/* Whether a table or a variable of this name is meant to hold commands. */
gboolean ps_name_suggests_commands (const char *name);
