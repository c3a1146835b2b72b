/* Which structure edits a section takes. */
#pragma once

#include "edid/layout/ps-section-nodes.h"

typedef struct
{
  const PsList *list;
  const PsLayout *layout;
} PsAddable;

/* An array of PsAddable. @owner is NULL for extension blocks. */
GArray *ps_node_list_addable (const PsNode *owner);
PsSectionActions ps_node_get_actions (const PsNode *node);
/* The lowest and highest position that it can move to. */
void ps_node_get_positions (const PsNode *node, guint *first, guint *last);
