/* The sections of one EDID, each with its layout. A tree borrows the bytes: an edit ends it. */
#pragma once

#include "edid/layout/ps-layout.h"

#define PS_PATH_SIZE 96 /* four levels of the tables' longest ids */

struct PsNode
{
  char path[PS_PATH_SIZE];
  const PsEdid *edid;
  const guint8 *bytes;
  guint offset;
  guint size;
  gboolean overruns; /* says that it is larger */

  const PsLayout *layout;
  const PsList *list; /* that it is an element of; NULL for the base block and trailing bytes */
  guint position;     /* in that list, from 1 */
  PsNode *parent;
  PsNode *first_child;
  PsNode *next;
};

/* An array of PsNode that owns its elements; each is followed by those inside it. */
typedef GPtrArray PsNodes;

PsNodes *ps_nodes_new (const PsEdid *edid);
/* Of one block, for callers that know where to look. */
PsNodes *ps_nodes_new_for_block (const PsEdid *edid, guint index);
/* Of the block that @path starts with. */
PsNodes *ps_nodes_new_for_path (const PsEdid *edid, const char *path);
/* Also by the path that a section had under its former layout. */
const PsNode *ps_nodes_find (const PsNodes *self, const char *path);
/* Fails with PS_ERROR_NOT_FOUND. */
const PsNode *ps_nodes_require (const PsNodes *self, const char *path, GError **error);
/* The innermost node that holds a byte, or NULL. */
const PsNode *ps_nodes_find_offset (const PsNodes *self, guint offset);

/* 0 beyond the node. */
guint ps_node_byte (const PsNode *self, guint index);
/* Of the EDID: 4 for 1.4. */
guint ps_node_get_revision (const PsNode *self);
const PsNode *ps_node_get_block (const PsNode *self);
/* The element of @list at @position, or NULL. */
const PsNode *ps_node_get_element (const PsNode *self, const PsList *list, guint position);
guint ps_node_count_elements (const PsNode *self, const PsList *list);
/* Whether it is an empty slot. */
gboolean ps_node_is_unused (const PsNode *self);
/* Whether it is a name, a serial number or a text: a descriptor, or a DisplayID string. */
gboolean ps_node_is_text (const PsNode *self);
/* FALSE if the owner has no such list now. The run's end is cut to the owner. */
gboolean ps_node_locate_list (const PsNode *self, const PsList *list, PsRun *run);
char *ps_node_dup_label (const PsNode *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsNodes, g_ptr_array_unref)
