#include "edid/edit/ps-editor.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/layout/ps-cell.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

#include <string.h>

PsEditor *
ps_editor_new (PsEdid *target)
{
  PsEditor *self = g_new0 (PsEditor, 1);
  guint size = ps_edid_get_size (target);

  self->target = target;
  self->before = ps_nodes_new (target);
  self->own_size = ps_edid_measure_own (target);
  self->edid = ps_edid_copy (target);
  self->origins = g_array_sized_new (FALSE, FALSE, sizeof (guint), size);
  for (guint i = 0; i < size; i++)
    g_array_append_val (self->origins, i);
  return self;
}

void
ps_editor_free (PsEditor *self)
{
  g_ptr_array_unref (self->before);
  g_array_unref (self->origins);
  ps_edid_free (self->edid);
  g_free (self);
}

guint
ps_editor_get_origin (const PsEditor *self, guint offset)
{
  return g_array_index (self->origins, guint, offset);
}

void
ps_editor_follow_added (PsEditor *self, const PsList *list, guint offset)
{
  self->followed = g_array_index (self->origins, guint, offset) = PS_ORIGIN_ADDED;
  self->followed_list = list;
}

static const PsNode *
find_followed (const PsEditor *self, const PsNodes *tree)
{
  for (guint i = 0; i < tree->len; i++)
    {
      const PsNode *node = tree->pdata[i];

      if (node->list == self->followed_list
          && ps_editor_get_origin (self, node->offset) == self->followed)
        return node;
    }
  return NULL;
}

void
ps_editor_write (PsEditor *self, guint offset, const guint8 *data, guint size)
{
  ps_edid_splice (self->edid, offset, size, data, size);
}

void
ps_editor_write_byte (PsEditor *self, guint offset, guint8 value)
{
  ps_editor_write (self, offset, &value, 1);
}

void
ps_editor_replace (PsEditor *self, guint offset, guint removed, const guint8 *data, guint added)
{
  g_autofree guint *fresh = g_new (guint, added + 1);

  for (guint i = 0; i < added; i++)
    fresh[i] = PS_ORIGIN_NEW;
  ps_edid_splice (self->edid, offset, removed, data, added);
  g_array_remove_range (self->origins, offset, removed);
  g_array_insert_vals (self->origins, offset, fresh, added);
}

void
ps_editor_move (PsEditor *self, guint from, guint size, guint to)
{
  g_autofree guint8 *bytes = g_memdup2 (ps_edid_get_data (self->edid) + from, size);
  g_autofree guint *origins =
      g_memdup2 (&g_array_index (self->origins, guint, from), size * sizeof (guint));

  ps_editor_replace (self, from, size, NULL, 0);
  ps_edid_splice (self->edid, to, 0, bytes, size);
  g_array_insert_vals (self->origins, to, origins, size);
}

/* A splice, worked out on a copy of its block before any byte moves. */
typedef struct
{
  const PsNode *block;
  guint8 bytes[PS_EDID_BLOCK_SIZE];
  guint used; /* where the padding starts */
  int growth;
} Plan;

static gboolean
check_intact (const PsSplice *splice, const PsNode *node, GError **error)
{
  gboolean goes = node->offset >= splice->offset && node->offset < splice->offset + splice->removed;

  if (goes)
    return TRUE;
  if (node->overruns && !(node == splice->owner && splice->list == NULL))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s says that it is longer than its place allows. Resize or remove it first"),
                   node->path);
      return FALSE;
    }

  for (const PsNode *child = node->first_child; child != NULL; child = child->next)
    if (!check_intact (splice, child, error))
      return FALSE;
  return TRUE;
}

static gboolean
check_header (const Plan *plan, const PsSplice *splice, GError **error)
{
  gboolean cta = plan->block->layout == &ps_layout_cta;

  if (cta && plan->bytes[1] < 3 && splice->list == &ps_list_cta_blocks && plan->growth > 0)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("Data blocks need revision 3. Set %s.revision to 3 first"),
                   plan->block->path);
      return FALSE;
    }
  if ((cta && plan->bytes[2] > PS_EDID_CHECKSUM_AT)
      || (plan->block->layout == &ps_layout_displayid && plan->bytes[2] > PS_DISPLAYID_MAX_PAYLOAD))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s says that its data run past its end. Set %s.%s first"), plan->block->path,
                   plan->block->path, cta ? "descriptor_offset" : "length");
      return FALSE;
    }
  return TRUE;
}

static gboolean
store_count (Plan *plan, const PsNode *node, PsBits bits, int count, GError **error)
{
  if (count >= 1 << bits.width)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_NO_ROOM,
                   _ ("%s is full. Remove something from it, or add another of its kind"),
                   node->path);
      return FALSE;
    }
  ps_bits_write (plan->bytes + (node->offset - plan->block->offset), bits, count);
  return TRUE;
}

static gboolean
recount (Plan *plan, const PsNode *owner, const PsList *list, int elements, GError **error)
{
  PsRun run;

  if (!ps_node_locate_list (owner, list, &run) || run.count.width == 0)
    return TRUE;

  const guint8 *bytes = plan->bytes + (owner->offset - plan->block->offset);
  int count = (int) ps_bits_read (bytes, run.count) + (run.counts_bytes ? plan->growth : elements);

  return store_count (plan, owner, run.count, count, error);
}

static gboolean
update_lengths (Plan *plan, const PsSplice *splice, GError **error)
{
  if (splice->list != NULL
      && !recount (plan, splice->owner, splice->list, plan->growth > 0 ? 1 : -1, error))
    return FALSE;

  for (const PsNode *node = splice->owner; node->parent != NULL; node = node->parent)
    {
      PsBits length = node->list->length;

      if (!store_count (plan, node, length, (int) node->size + plan->growth - length.byte - 1,
                        error)
          || !recount (plan, node->parent, node->list, 0, error))
        return FALSE;
    }
  return TRUE;
}

static guint
find_padding (const PsNode *block)
{
  guint used = 0;
  PsRun run;

  for (const PsList *const *list = block->layout->lists; *list != NULL; list++)
    if (ps_node_locate_list (block, *list, &run))
      used = MAX (used, run.start);
  for (const PsNode *child = block->first_child; child != NULL; child = child->next)
    used = MAX (used, child->offset + child->size - block->offset);
  return used;
}

/* Only zeros are padding: some makers keep data of their own at the end of a block. */
static gboolean
check_room (const Plan *plan, GError **error)
{
  int room = plan->block->layout == &ps_layout_displayid ? -1 : 0; /* for its checksum */
  guint at = plan->used;

  for (; at < PS_EDID_CHECKSUM_AT && plan->bytes[at] == 0; at++)
    room++;
  if (plan->growth <= MAX (room, 0))
    return TRUE;

  if (at < PS_EDID_CHECKSUM_AT)
    g_set_error (error, PS_ERROR, PS_ERROR_NO_ROOM,
                 _ ("%s has bytes of unknown meaning where this would go. Set them to zero, or "
                    "add another block"),
                 plan->block->path);
  else
    g_set_error (error, PS_ERROR, PS_ERROR_NO_ROOM,
                 _ ("There is no room in %s (bytes needed: %d, free: %d). Remove something, or "
                    "add another block"),
                 plan->block->path, plan->growth, MAX (room, 0));
  return FALSE;
}

static gboolean
make_plan (Plan *plan, const PsSplice *splice, GError **error)
{
  const PsNode *block = ps_node_get_block (splice->owner);

  plan->block = block;
  plan->used = find_padding (block);
  plan->growth = (int) splice->added - (int) splice->removed;
  memcpy (plan->bytes, block->bytes, sizeof plan->bytes);
  if (!check_header (plan, splice, error) || !check_intact (splice, block, error))
    return FALSE;

  if (block->layout == &ps_layout_cta)
    plan->bytes[2] = MAX (plan->bytes[2], PS_CTA_HEADER_SIZE);
  if (block->layout == &ps_layout_displayid)
    {
      guint checksum = ps_displayid_find_checksum (plan->bytes);
      guint used = plan->used + plan->growth;

      /* A section that is padded to a fixed length keeps it. */
      plan->bytes[checksum] = 0;
      if (plan->used == checksum || used > checksum)
        plan->bytes[2] = used - PS_DISPLAYID_HEADER_SIZE;
    }
  return check_room (plan, error) && update_lengths (plan, splice, error);
}

gboolean
ps_editor_splice (PsEditor *self, const PsSplice *splice, GError **error)
{
  static const guint8 zeros[PS_EDID_BLOCK_SIZE];
  Plan plan;

  if (!make_plan (&plan, splice, error))
    return FALSE;

  guint start = plan.block->offset;
  guint index = start / PS_EDID_BLOCK_SIZE;
  gboolean cta = plan.block->layout == &ps_layout_cta;
  g_autofree guint8 *data = g_memdup2 (splice->data, splice->added);
  guint first = 0;

  ps_editor_write (self, start, plan.bytes, sizeof plan.bytes);
  ps_editor_replace (self, start + plan.used, MAX (plan.growth, 0), zeros, MAX (-plan.growth, 0));
  ps_editor_replace (self, splice->offset, splice->removed, data, splice->added);
  if (!cta)
    return TRUE;

  guint descriptors = ps_edid_find_descriptors (self->edid, index, &first);

  if (first + descriptors * PS_EDID_DESCRIPTOR_SIZE == plan.used + plan.growth)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_NO_ROOM,
               _ ("The bytes at the end of block%u would then read as a descriptor. Set them to "
                  "zero first"),
               index);
  return FALSE;
}

gboolean
ps_editor_remove_element (PsEditor *self, const PsNode *node, GError **error)
{
  return ps_editor_splice (self, &(PsSplice){ node->parent, node->list, node->offset, node->size },
                           error);
}

/* A block that only moved keeps its checksum, right or wrong. */
static void
update_checksums (PsEditor *self)
{
  for (guint i = 0; i < ps_edid_count_blocks (self->edid); i++)
    {
      guint origin = ps_editor_get_origin (self, i * PS_EDID_BLOCK_SIZE);
      const guint8 *was = ps_edid_get_block (self->target, origin / PS_EDID_BLOCK_SIZE);

      if (was == NULL || memcmp (was, ps_edid_get_block (self->edid, i), PS_EDID_BLOCK_SIZE) != 0)
        ps_edid_update_checksums (self->edid, i);
    }
}

gboolean
ps_editor_commit (PsEditor *self, char **new_path, GError **error)
{
  if (!ps_editor_settle_blocks (self, error) || !ps_editor_settle_references (self, error))
    return FALSE;
  update_checksums (self);

  if (new_path != NULL)
    {
      g_autoptr (PsNodes) tree = ps_nodes_new (self->edid);
      const PsNode *node = find_followed (self, tree);

      *new_path = g_strdup (node != NULL ? node->path : "base");
    }

  ps_edid_splice (self->target, 0, ps_edid_get_size (self->target), ps_edid_get_data (self->edid),
                  ps_edid_get_size (self->edid));
  return TRUE;
}
