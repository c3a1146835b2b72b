/* How edge times follow from chosen values. Private to this folder.
 *
 * Held edges, chosen intervals and then delays tie edges together; a tie that would close a loop is
 * left out. That gives a tree which hangs from VDD's first edge, and in which every edge has one
 * time. */
#pragma once

#include "sequence/ps-sequence-edit.h"

typedef struct
{
  PsEdge *edge;
  int parent; /* -1 for a root */
  guint root; /* differs from the tree's where nothing ties the edge to it */
  guint depth;
  PsHandle link; /* to the parent */
} PsTreeNode;

typedef struct
{
  PsTreeNode *nodes;
  guint *order; /* parents before their children */
  guint count;
} PsTree;

PsTree *ps_tree_new (const PsSequence *sequence);
void ps_tree_free (PsTree *self);
/* -1 if there is no such edge. */
int ps_tree_find (const PsTree *self, const char *edge_id);
/* The links from one edge to another, as PsHandle; direction says how each adds to the span. */
GArray *ps_tree_get_path (const PsTree *self, guint from, guint to);

/* The reverse of ps_sequence_update: chooses values and delays that give the present time_ms. */
void ps_sequence_adopt_times (PsSequence *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsTree, ps_tree_free)
