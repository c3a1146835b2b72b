/* One structure edit in progress, on a copy of the bytes. Each byte remembers where it was, so
 * that whatever refers to a section by its position can follow it. */
#pragma once

#include "edid/layout/ps-section-nodes.h"

/* The origin of a byte that the edit made, and of the first byte of the section that it added. */
#define PS_ORIGIN_NEW G_MAXUINT
#define PS_ORIGIN_ADDED (G_MAXUINT - 1)

typedef struct
{
  PsEdid *target;  /* untouched until ps_editor_commit */
  PsNodes *before; /* of the target */
  guint own_size;  /* of the target, without a dump's surplus */
  PsEdid *edid;
  GArray *origins; /* of guint, one for each byte */

  guint followed; /* the origin of the section whose new path is wanted */
  const PsList *followed_list;
  gboolean blocks_changed;
} PsEditor;

PsEditor *ps_editor_new (PsEdid *target);
void ps_editor_free (PsEditor *self);
/* Puts right whatever depends on the edit, and stores the result in the target. */
gboolean ps_editor_commit (PsEditor *self, char **new_path, GError **error);

/* Each of these ends the trees of self->edid. Their nodes may be self->before's in a first step. */
void ps_editor_write (PsEditor *self, guint offset, const guint8 *data, guint size);
void ps_editor_write_byte (PsEditor *self, guint offset, guint8 value);
/* Like ps_edid_splice. */
void ps_editor_replace (PsEditor *self, guint offset, guint removed, const guint8 *data,
                        guint added);
/* Moves @size bytes so that they start at @to; the bytes between close up. */
void ps_editor_move (PsEditor *self, guint from, guint size, guint to);

/* A change of size within one block. */
typedef struct
{
  const PsNode *owner;
  const PsList *list; /* that gains or loses an element; NULL if the owner itself changes */
  guint offset;
  guint removed;
  const guint8 *data;
  guint added;
} PsSplice;

/* Takes up or gives back the block's padding, and updates the lengths and counts around it. */
gboolean ps_editor_splice (PsEditor *self, const PsSplice *splice, GError **error);
gboolean ps_editor_remove_element (PsEditor *self, const PsNode *node, GError **error);

guint ps_editor_get_origin (const PsEditor *self, guint offset);
void ps_editor_follow_added (PsEditor *self, const PsList *list, guint offset);

/* ps-editor-blocks.c */
gboolean ps_editor_settle_blocks (PsEditor *self, GError **error);
/* ps-editor-references.c */
gboolean ps_editor_settle_references (PsEditor *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsEditor, ps_editor_free)
