/* CTA-861 refers to modes by their position: in the 4:2:0 map, HDMI's 3D lists, the order of
 * preference and the count of native timings. After an edit, each is made to mean the same mode. */
#include "edid/edit/ps-editor.h"
#include "edid/layout/ps-cell.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

#include <string.h>

#define GONE G_MAXUINT
#define REFERABLE_IN_3D 16
#define MAP_AT 2
#define MAP_MAX_BYTES 30

static gboolean
is_svd (const PsNode *node)
{
  return node->layout == &ps_layout_svd && node->parent->layout == &ps_layout_video;
}

static gboolean
is_detailed (const PsNode *node)
{
  return node->layout == &ps_layout_detailed_timing && node->list->kind == PS_SECTION_DESCRIPTOR;
}

static gboolean
is_type7 (const PsNode *node)
{
  return node->parent != NULL
         && (node->parent->layout == &ps_layout_cta_type7
             || node->parent->layout == &ps_layout_cta_type10);
}

/* What a dump holds beyond the EDID takes no part in its numbering, and stays as it is. */
static gboolean
was_surplus (const PsEditor *self, guint origin)
{
  return origin >= self->own_size && origin < PS_ORIGIN_ADDED;
}

/* For each mode of one kind before the edit, its index afterwards. NULL if none has moved.
 * With @watch_growth, a new last mode counts as a move, so that a reference which was left over
 * from a longer list does not come to mean it. */
static GArray *
trace (const PsEditor *self, const PsNodes *after, gboolean (*is_kind) (const PsNode *),
       gboolean watch_growth)
{
  g_autoptr (GHashTable) indices = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean moved = FALSE;
  guint count = 0;

  for (guint i = 0; i < after->len; i++)
    {
      const PsNode *node = after->pdata[i];

      if (is_kind (node) && !was_surplus (self, ps_editor_get_origin (self, node->offset)))
        g_hash_table_insert (indices, GUINT_TO_POINTER (ps_editor_get_origin (self, node->offset)),
                             GUINT_TO_POINTER (++count));
    }

  for (guint i = 0; i < self->before->len; i++)
    {
      const PsNode *node = self->before->pdata[i];

      if (!is_kind (node) || was_surplus (self, node->offset))
        continue;

      /* One less than nothing is GONE. */
      guint index =
          GPOINTER_TO_UINT (g_hash_table_lookup (indices, GUINT_TO_POINTER (node->offset))) - 1;

      moved |= index != moves->len;
      g_array_append_val (moves, index);
    }
  return moved || (watch_growth && count > moves->len) ? g_steal_pointer (&moves) : NULL;
}

static guint
follow (const GArray *moves, guint index)
{
  if (moves == NULL)
    return index;
  return index < moves->len ? g_array_index (moves, guint, index) : GONE;
}

/* Returns how many bytes of @moved are needed. */
static guint
move_bits (const GArray *moves, const guint8 *bits, guint size, guint8 *moved, guint room)
{
  guint needed = 0;

  for (guint i = 0; i < size * 8; i++)
    {
      guint index = follow (moves, i);

      if (bits[i / 8] >> i % 8 & 1 && index < room * 8)
        {
          moved[index / 8] |= 1 << index % 8;
          needed = MAX (needed, index / 8 + 1);
        }
    }
  return needed;
}

typedef struct
{
  GArray *svds;
  GArray *detailed;
  GArray *type7;
} Moves;

static void
clear_moves (Moves *moves)
{
  g_clear_pointer (&moves->svds, g_array_unref);
  g_clear_pointer (&moves->detailed, g_array_unref);
  g_clear_pointer (&moves->type7, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Moves, clear_moves)

static gboolean
settle_map (PsEditor *self, const PsNode *map, const Moves *moves, GError **error)
{
  guint8 moved[MAP_MAX_BYTES] = { 0 };
  guint size = map->size - MAP_AT;
  guint needed =
      MAX (size, move_bits (moves->svds, map->bytes + MAP_AT, size, moved, sizeof moved));
  guint offset = map->offset + MAP_AT;

  if (needed > size
      && !ps_editor_splice (self, &(PsSplice){ map, NULL, offset + size, 0, moved, needed - size },
                            error))
    return FALSE;
  ps_editor_write (self, offset, moved, needed);
  return TRUE;
}

static void
settle_3d_mask (PsEditor *self, const PsNode *hdmi, const Moves *moves)
{
  guint at = ps_hdmi_find_3d_mask (hdmi);
  guint8 moved[2] = { 0 };

  if (at == 0)
    return;
  move_bits (moves->svds, (const guint8[]){ hdmi->bytes[at + 1], hdmi->bytes[at] }, 2, moved, 2);
  ps_editor_write (self, hdmi->offset + at, (const guint8[]){ moved[1], moved[0] }, 2);
}

/* A reference whose mode is gone, or is now past the sixteenth, goes too. */
static gboolean
settle_3d_mode (PsEditor *self, const PsNode *node, const Moves *moves, GError **error)
{
  guint index = follow (moves->svds, node->bytes[0] >> 4);

  if (index >= REFERABLE_IN_3D)
    return ps_editor_remove_element (self, node, error);
  ps_editor_write_byte (self, node->offset, index << 4 | (node->bytes[0] & 15));
  return TRUE;
}

static gboolean
settle_reference (PsEditor *self, const PsNode *node, guint at, const Moves *moves, GError **error)
{
  guint code = ps_node_byte (node, at);
  guint first = code < PS_SVR_FIRST_TYPE7 ? PS_SVR_FIRST_DETAILED : PS_SVR_FIRST_TYPE7;
  guint position = ps_svr_get_position (code, first);

  if (position == 0)
    return TRUE;

  guint index =
      follow (first == PS_SVR_FIRST_DETAILED ? moves->detailed : moves->type7, position - 1);

  if (index >= PS_SVR_RUN)
    return ps_editor_remove_element (self, node, error);
  ps_editor_write_byte (self, node->offset + at, first + index);
  return TRUE;
}

static void
settle_native_count (PsEditor *self, const PsNode *cta, const Moves *moves)
{
  guint count = cta->bytes[3] & 15;

  for (guint i = 0; i < (cta->bytes[3] & 15U); i++)
    count -= follow (moves->detailed, i) == GONE;
  ps_editor_write_byte (self, cta->offset + 3, (cta->bytes[3] & 0xf0) | count);
}

static gboolean
is_affected (const PsEditor *self, const PsNode *node, const Moves *moves)
{
  const PsLayout *layout = node->layout;

  /* A copy of block 1 brings an HF-EEODB along, which means nothing anywhere else. */
  if (layout == &ps_layout_eeodb)
    return ps_editor_get_origin (self, node->offset) == PS_ORIGIN_NEW;
  if (layout == &ps_layout_420_map || layout == &ps_layout_hdmi
      || layout == &ps_layout_hdmi_3d_mode)
    return moves->svds != NULL;
  if (layout == &ps_layout_reference || layout == &ps_layout_native_resolution)
    return moves->detailed != NULL || moves->type7 != NULL;
  return layout == &ps_layout_cta && moves->detailed != NULL;
}

static gboolean
settle (PsEditor *self, const PsNode *node, const Moves *moves, GError **error)
{
  const PsLayout *layout = node->layout;

  if (layout == &ps_layout_eeodb)
    return ps_editor_remove_element (self, node, error);
  if (layout == &ps_layout_420_map)
    return settle_map (self, node, moves, error);
  if (layout == &ps_layout_hdmi_3d_mode)
    return settle_3d_mode (self, node, moves, error);
  if (layout == &ps_layout_reference || layout == &ps_layout_native_resolution)
    return settle_reference (self, node, layout == &ps_layout_reference ? 0 : 2, moves, error);

  if (layout == &ps_layout_hdmi)
    settle_3d_mask (self, node, moves);
  else
    settle_native_count (self, node, moves);
  return TRUE;
}

gboolean
ps_editor_settle_references (PsEditor *self, GError **error)
{
  g_autoptr (PsEdid) snapshot = ps_edid_copy (self->edid);
  g_autoptr (PsNodes) after = ps_nodes_new (snapshot);
  g_auto (Moves) moves = {
    trace (self, after, is_svd, TRUE),
    trace (self, after, is_detailed, FALSE),
    trace (self, after, is_type7, FALSE),
  };

  /* From the end, so that a change of size moves nothing that is still to come. */
  for (guint i = after->len; i > 0; i--)
    {
      const PsNode *was = after->pdata[i - 1];

      if (!is_affected (self, was, &moves)
          || was_surplus (self, ps_editor_get_origin (self, was->offset)))
        continue;

      g_autoptr (PsNodes) block =
          ps_nodes_new_for_block (self->edid, was->offset / PS_EDID_BLOCK_SIZE);
      const PsNode *node = ps_nodes_find (block, was->path);

      if (node != NULL && !settle (self, node, &moves, error))
        return FALSE;
    }
  return TRUE;
}
