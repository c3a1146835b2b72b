#include "edid/ps-edid-structure.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "edid/edit/ps-editor.h"
#include "edid/edit/ps-section-actions.h"
#include "edid/layout/ps-cell.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

#include <string.h>

typedef struct
{
  guint8 bytes[PS_EDID_BLOCK_SIZE];
  guint size;
} Element;

static Element
parse_element (const char *hex, guint size)
{
  g_autoptr (GBytes) bytes = ps_text_from_hex (hex, NULL);
  Element element = { .size = MAX (size, g_bytes_get_size (bytes)) };

  if (g_bytes_get_size (bytes) > 0)
    memcpy (element.bytes, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  return element;
}

PsEdid *
ps_edid_new_blank (void)
{
  static const char start[] = "00ffffffffffff00 6318 0000 00000000 00 22 0104 80 0000 78 06"
                              "ee91a3544c99260f5054 000000 01010101010101010101010101010101";
  Element base = parse_element (start, PS_EDID_BLOCK_SIZE);

  for (guint i = 0; i < PS_EDID_BASE_DESCRIPTORS; i++)
    {
      Element descriptor =
          parse_element (i == 0 ? ps_layout_detailed_timing.blank : ps_list_base_descriptors.unused,
                         PS_EDID_DESCRIPTOR_SIZE);

      memcpy (base.bytes + PS_EDID_DESCRIPTORS_AT + i * descriptor.size, descriptor.bytes,
              descriptor.size);
    }
  base.bytes[PS_EDID_CHECKSUM_AT] = ps_edid_checksum (base.bytes, PS_EDID_CHECKSUM_AT);
  return ps_edid_new (base.bytes, base.size);
}

GArray *
ps_edid_list_additions (const PsEdid *self, const char *parent)
{
  GArray *additions = g_array_new (FALSE, FALSE, sizeof (PsAddition));
  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (self, parent != NULL ? parent : "base");
  const PsNode *owner = parent != NULL ? ps_nodes_find (tree, parent) : NULL;

  if (parent != NULL && owner == NULL)
    return additions;

  g_autoptr (GArray) addable = ps_node_list_addable (owner);

  for (guint i = 0; i < addable->len; i++)
    {
      const PsLayout *layout = g_array_index (addable, PsAddable, i).layout;
      PsAddition addition = { layout->id, _ (layout->label) };

      g_array_append_val (additions, addition);
    }
  return additions;
}

static gboolean
check_whole (const PsEdid *edid, GError **error)
{
  if (ps_edid_count_blocks (edid) > 0)
    return TRUE;
  g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("This EDID is cut short within its base block. Read it again, or "
                          "repair it first"));
  return FALSE;
}

static const PsNode *
find_for (const PsEditor *editor, const char *path, PsSectionActions action, const char *refusal,
          GError **error)
{
  const PsNode *node = ps_nodes_require (editor->before, path, error);

  if (node == NULL || !check_whole (editor->target, error))
    return NULL;
  if (action == 0 || ps_node_get_actions (node) & action)
    return node;
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, "%s: %s", path, refusal);
  return NULL;
}

/* The last element of @list that has @layout, or any layout if that is NULL. */
static const PsNode *
find_last (const PsNode *owner, const PsList *list, const PsLayout *layout)
{
  const PsNode *last = NULL;

  for (const PsNode *child = owner->first_child; child != NULL; child = child->next)
    if (child->list == list && (layout == NULL || child->layout == layout))
      last = child;
  return last;
}

/* Where the standards want a new element: mostly last, but timings before other descriptors. */
static guint
choose_offset (const PsNode *owner, const PsAddable *item, const PsRun *run)
{
  const PsNode *previous = find_last (owner, item->list, NULL);
  const PsNode *hdmi = find_last (owner, item->list, &ps_layout_hdmi);

  if (item->layout == &ps_layout_detailed_timing)
    previous = find_last (owner, item->list, item->layout);
  else if (item->layout == &ps_layout_eeodb || item->layout == &ps_layout_product_1
           || item->layout == &ps_layout_product_2)
    previous = NULL;
  else if (hdmi != NULL
           && (item->layout == &ps_layout_hdmi_forum || item->layout == &ps_layout_hdmi_forum_sink))
    previous = hdmi;
  return previous != NULL ? previous->offset + previous->size : owner->offset + run->start;
}

static gboolean
fill_slot (PsEditor *editor, const PsNode *owner, const PsList *list, guint offset,
           const Element *element, GError **error)
{
  const PsNode *slot = owner->first_child;

  while (slot != NULL && !(slot->list == list && ps_node_is_unused (slot)))
    slot = slot->next;
  if (slot == NULL)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_NO_ROOM,
                   _ ("Every place for it in %s is in use. Remove one first"), owner->path);
      return FALSE;
    }

  ps_editor_replace (editor, slot->offset, slot->size, element->bytes, slot->size);
  ps_editor_follow_added (editor, list, slot->offset);
  if (offset < slot->offset)
    ps_editor_move (editor, slot->offset, slot->size, offset);
  return TRUE;
}

/* @owner is NULL for an extension block. */
static gboolean
insert (PsEditor *editor, const PsNode *owner, const PsList *list, guint offset,
        const Element *element, GError **error)
{
  PsSplice splice = { owner, list, offset, 0, element->bytes, element->size };

  if (owner != NULL && list->unused != NULL)
    return fill_slot (editor, owner, list, offset, element, error);

  if (owner == NULL)
    ps_editor_replace (editor, offset, 0, element->bytes, element->size);
  else if (!ps_editor_splice (editor, &splice, error))
    return FALSE;
  editor->blocks_changed = owner == NULL;
  ps_editor_follow_added (editor, list, offset);
  return TRUE;
}

/* All CTA blocks must agree on their flags, and all DisplayID blocks on their version. */
static void
match_earlier_block (const PsEdid *edid, Element *block)
{
  guint at = block->bytes[0] == PS_EXTENSION_CTA ? 3 : 1;

  if (block->bytes[0] != PS_EXTENSION_CTA && block->bytes[0] != PS_EXTENSION_DISPLAYID)
    return;
  for (guint i = ps_edid_count_own_blocks (edid) - 1; i > 0; i--)
    if (*ps_edid_get_block (edid, i) == block->bytes[0])
      block->bytes[at] = ps_edid_get_block (edid, i)[at];
}

static gboolean
add_item (PsEditor *editor, const PsNode *owner, const PsAddable *item, GError **error)
{
  const PsList *list = item->list;
  PsRun run = list->run;

  if (owner != NULL)
    ps_node_locate_list (owner, list, &run);

  Element element = parse_element (item->layout->blank, run.size);

  if (owner == NULL)
    {
      match_earlier_block (editor->target, &element);
      return insert (editor, NULL, list, ps_edid_measure_own (editor->target), &element, error);
    }

  if (list->length.width > 0)
    element.size = list->length.byte + 1 + ps_bits_read (element.bytes, list->length);
  if (item->layout == &ps_layout_displayid_timing && owner->layout == &ps_layout_type1_timings)
    memcpy (element.bytes, parse_element (owner->layout->blank, 0).bytes + run.start, run.size);
  return insert (editor, owner, list, choose_offset (owner, item, &run), &element, error);
}

gboolean
ps_edid_add (PsEdid *self, const char *parent, const char *id, char **new_path, GError **error)
{
  g_autoptr (PsEditor) editor = ps_editor_new (self);
  const PsNode *owner = NULL;

  if (!check_whole (self, error))
    return FALSE;
  if (parent != NULL
      && (owner = find_for (editor, parent, PS_SECTION_CAN_ADD,
                            _ ("Nothing can be added to this section"), error))
             == NULL)
    return FALSE;

  g_autoptr (GArray) addable = ps_node_list_addable (owner);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < addable->len; i++)
    {
      const PsAddable *item = &g_array_index (addable, PsAddable, i);

      if (g_ascii_strcasecmp (item->layout->id, id) == 0)
        return add_item (editor, owner, item, error) && ps_editor_commit (editor, new_path, error);
      g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", item->layout->id);
    }

  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("“%s” is not one of: %s"), id, ids->str);
  return FALSE;
}

static void
empty_slot (PsEditor *editor, const PsNode *node)
{
  Element unused = parse_element (node->list->unused, node->size);
  const PsNode *last = node;

  /* Later timings close up, since none may follow another kind of descriptor. */
  while (node->layout == &ps_layout_detailed_timing && last->next != NULL
         && last->next->layout == node->layout)
    last = last->next;
  ps_editor_replace (editor, node->offset, node->size, unused.bytes, node->size);
  ps_editor_move (editor, node->offset, node->size, last->offset);
}

static void
remove_block (PsEditor *editor, const PsNode *node)
{
  /* One map is no use without the other. */
  for (guint i = ps_edid_count_blocks (editor->target) - 1; i > 0; i--)
    if (i == node->position
        || (node->layout == &ps_layout_block_map
            && *ps_edid_get_block (editor->target, i) == PS_EXTENSION_BLOCK_MAP))
      ps_editor_replace (editor, i * PS_EDID_BLOCK_SIZE, PS_EDID_BLOCK_SIZE, NULL, 0);
  editor->blocks_changed = TRUE;
}

gboolean
ps_edid_remove (PsEdid *self, const char *path, GError **error)
{
  g_autoptr (PsEditor) editor = ps_editor_new (self);
  const PsNode *node = find_for (editor, path, PS_SECTION_CAN_REMOVE,
                                 _ ("This section is either required or already unused"), error);

  if (node == NULL)
    return FALSE;

  if (node->list == NULL)
    ps_editor_replace (editor, node->offset, node->size, NULL, 0);
  else if (node->parent == NULL)
    remove_block (editor, node);
  else if (node->list->unused != NULL)
    empty_slot (editor, node);
  else if (!ps_editor_remove_element (editor, node, error))
    return FALSE;
  return ps_editor_commit (editor, NULL, error);
}

gboolean
ps_edid_duplicate (PsEdid *self, const char *path, char **new_path, GError **error)
{
  g_autoptr (PsEditor) editor = ps_editor_new (self);
  const PsNode *node = find_for (editor, path, PS_SECTION_CAN_DUPLICATE,
                                 _ ("This section cannot be duplicated"), error);

  if (node == NULL)
    return FALSE;

  Element copy = { .size = node->size };

  memcpy (copy.bytes, node->bytes, node->size);
  return insert (editor, node->parent, node->list, node->offset + node->size, &copy, error)
         && ps_editor_commit (editor, new_path, error);
}

gboolean
ps_edid_move (PsEdid *self, const char *path, guint position, char **new_path, GError **error)
{
  g_autoptr (PsEditor) editor = ps_editor_new (self);
  const PsNode *node = find_for (editor, path, PS_SECTION_CAN_MOVE_UP | PS_SECTION_CAN_MOVE_DOWN,
                                 _ ("This section has no other place to go"), error);
  guint offset = position * PS_EDID_BLOCK_SIZE;
  guint first;
  guint last;

  if (node == NULL)
    return FALSE;
  ps_node_get_positions (node, &first, &last);
  if (position < first || position > last)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("%s can go to positions %u to %u, not %u"),
                   path, first, last, position);
      return FALSE;
    }

  if (node->parent != NULL)
    {
      const PsNode *other = ps_node_get_element (node->parent, node->list, position);

      if (node->overruns || other->overruns)
        {
          g_set_error (
              error, PS_ERROR, PS_ERROR_REFUSED,
              _ ("%s says that it is longer than its place allows. Resize or remove it first"),
              node->overruns ? node->path : other->path);
          return FALSE;
        }
      offset = position > node->position ? other->offset + other->size - node->size : other->offset;
    }

  ps_editor_move (editor, node->offset, node->size, offset);
  editor->blocks_changed = node->parent == NULL;
  editor->followed = node->offset;
  editor->followed_list = node->list;
  return ps_editor_commit (editor, new_path, error);
}

/* Whatever tells its type must stay. */
static guint
get_least_size (const PsNode *node)
{
  g_autoptr (GArray) cells = ps_node_list_cells (node);
  guint least = 1;

  for (guint i = 0; i < cells->len; i++)
    {
      const PsCell *cell = &g_array_index (cells, PsCell, i);
      guint start;
      guint size;

      ps_cell_get_span (cell, &start, &size);
      if (cell->row->flags & PS_ROW_SELECTS)
        least = MAX (least, start + size);
    }

  /* Without a payload, DisplayID's product block would read as padding. */
  if (node->layout == &ps_layout_product_1)
    least++;
  return node->layout == &ps_layout_eeodb ? 3 : least;
}

gboolean
ps_edid_resize (PsEdid *self, const char *path, guint length, GError **error)
{
  static const guint8 zeros[PS_EDID_BLOCK_SIZE];
  g_autoptr (PsEditor) editor = ps_editor_new (self);
  const PsNode *node =
      find_for (editor, path, PS_SECTION_CAN_RESIZE, _ ("Only a data block can be resized"), error);

  if (node == NULL)
    return FALSE;

  guint least = get_least_size (node);
  guint most =
      MIN (node->list->length.byte + (1U << node->list->length.width), PS_DISPLAYID_MAX_PAYLOAD);
  guint kept = MIN (length, node->size);
  PsSplice splice = { node, NULL, node->offset + kept, node->size - kept, zeros, length - kept };

  if (length < least || length > most)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("%s can have %u to %u bytes, not %u"),
                   path, least, most, length);
      return FALSE;
    }
  return ps_editor_splice (editor, &splice, error) && ps_editor_commit (editor, NULL, error);
}
