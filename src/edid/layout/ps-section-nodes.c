#include "edid/layout/ps-section-nodes.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

#include <stdlib.h>
#include <string.h>

static void add_children (PsNodes *tree, PsNode *owner);

guint
ps_node_byte (const PsNode *self, guint index)
{
  return index < self->size ? self->bytes[index] : 0;
}

guint
ps_node_get_revision (const PsNode *self)
{
  return ps_edid_get_size (self->edid) > PS_EDID_REVISION_AT
             ? ps_edid_get_data (self->edid)[PS_EDID_REVISION_AT]
             : 0;
}

const PsNode *
ps_node_get_block (const PsNode *self)
{
  while (self->parent != NULL)
    self = self->parent;
  return self;
}

const PsNode *
ps_node_get_element (const PsNode *self, const PsList *list, guint position)
{
  for (const PsNode *child = self->first_child; child != NULL; child = child->next)
    if (child->list == list && child->position == position)
      return child;
  return NULL;
}

guint
ps_node_count_elements (const PsNode *self, const PsList *list)
{
  guint count = 0;

  for (const PsNode *child = self->first_child; child != NULL; child = child->next)
    count += child->list == list;
  return count;
}

gboolean
ps_node_is_unused (const PsNode *self)
{
  if (self->list == NULL || self->list->unused == NULL)
    return FALSE;
  if (self->list->kind == PS_SECTION_DESCRIPTOR)
    return self->layout == &ps_layout_unused_descriptor
           || self->layout == &ps_layout_empty_descriptor;
  if (self->layout == &ps_layout_standard_timing)
    return !ps_standard_timing_is_used (self);

  for (guint i = 0; i < self->size; i++)
    if (self->bytes[i] != 0)
      return FALSE;
  return TRUE;
}

gboolean
ps_node_is_text (const PsNode *self)
{
  return g_strcmp0 (self->layout->summary, "text") == 0;
}

gboolean
ps_node_locate_list (const PsNode *self, const PsList *list, PsRun *run)
{
  *run = list->run;
  if (list->locate != NULL && !list->locate (self, run))
    return FALSE;
  if (run->end == 0 || run->end > self->size)
    run->end = self->size;
  return run->start <= run->end;
}

char *
ps_node_dup_label (const PsNode *self)
{
  const char *label = _ (self->layout->label);

  if (self->list == NULL || self->list->kind == PS_SECTION_TOPIC
      || self->list->kind == PS_SECTION_DATA_BLOCK)
    return g_strdup (label);
  if (self->list->kind == PS_SECTION_BLOCK)
    return g_strdup_printf (_ ("Block %u: %s"), self->position, label);
  if (self->list->kind == PS_SECTION_DESCRIPTOR)
    return g_strdup_printf (_ ("Descriptor %u: %s"), self->position, label);
  return g_strdup_printf ("%s %u", label, self->position);
}

static PsNode *
add_node (PsNodes *tree, const PsEdid *edid, guint offset, guint size)
{
  PsNode *node = g_new0 (PsNode, 1);

  node->edid = edid;
  node->bytes = ps_edid_get_data (edid) + offset;
  node->offset = offset;
  node->size = size;
  g_ptr_array_add (tree, node);
  return node;
}

static const PsLayout *
choose_layout (const PsNode *node, guint tag, guint32 oui)
{
  for (const PsLayout *const *known = node->list->catalog; known != NULL && *known != NULL; known++)
    if ((*known)->tag == tag && ((*known)->oui == 0 || (*known)->oui == oui)
        && ((*known)->matches == NULL || (*known)->matches (node)))
      return *known;
  return node->list->element;
}

static gboolean
answers_to (const PsLayout *layout, const char *id)
{
  return g_str_equal (layout->id, id)
         || (layout->former != NULL && g_str_equal (layout->former->id, id));
}

/* Data blocks go by their type, so that a path outlives edits to its neighbours. One that has
 * gained a type still counts among those of its former type, which so keep their paths. */
static void
write_path (const PsNode *node, const PsLayout *layout, char path[PS_PATH_SIZE])
{
  const char *id = node->list->id != NULL ? node->list->id : layout->id;
  guint number = node->list->kind == PS_SECTION_TOPIC ? 0 : node->position;

  if (node->list->kind == PS_SECTION_DATA_BLOCK)
    {
      number = 0;
      for (const PsNode *other = node->parent->first_child; other != node; other = other->next)
        if (other->list == node->list && answers_to (other->layout, id))
          number = MAX (number, 1) + 1;
    }

  /* By hand, since checking thousands of EDIDs would spend most of its time in printf. */
  char *end = g_stpcpy (g_stpcpy (g_stpcpy (path, node->parent->path), "."), id);

  for (guint place = 100; place > 0; place /= 10)
    if (number >= place)
      *end++ = (char) ('0' + number / place % 10);
  *end = '\0';
}

static PsNode *
add_element (PsNodes *tree, PsNode *owner, const PsList *list, const PsDataBlock *place)
{
  PsNode *node = add_node (tree, owner->edid, place->offset, place->size);
  PsNode **link = &owner->first_child;

  node->parent = owner;
  node->list = list;
  node->position = 1;
  for (; *link != NULL; link = &(*link)->next)
    node->position += (*link)->list == list;
  *link = node;

  node->overruns = place->declared_size > place->size;
  node->layout = choose_layout (node, place->tag, place->oui);
  write_path (node, node->layout, node->path);
  add_children (tree, node);
  return node;
}

static void
add_data_blocks (PsNodes *tree, PsNode *owner, const PsList *list, const PsRun *run)
{
  PsDataBlockIter iter = {
    .edid = ps_edid_get_data (owner->edid),
    .offset = owner->offset + run->start,
    .end = owner->offset + run->end,
    .displayid = list == &ps_list_displayid_blocks,
  };
  PsDataBlock block;

  while (ps_data_block_iter_next (&iter, &block))
    add_element (tree, owner, list, &block);
}

static void
add_entries (PsNodes *tree, PsNode *owner, const PsList *list, const PsRun *run)
{
  for (guint at = run->start; at < run->end;)
    {
      PsDataBlock place = { .offset = owner->offset + at, .size = run->size };

      if (list->measure != NULL)
        place.size = list->measure (owner->bytes + at, run->end - at);
      if (list->kind == PS_SECTION_TOPIC)
        place.size = run->end - at;
      if (place.size == 0 || at + place.size > run->end)
        return;
      if (list->kind == PS_SECTION_DESCRIPTOR)
        place.tag = ps_descriptor_get_tag (owner->bytes + at);
      at += add_element (tree, owner, list, &place)->size;
    }
}

static void
add_children (PsNodes *tree, PsNode *owner)
{
  for (const PsList *const *list = owner->layout->lists; list != NULL && *list != NULL; list++)
    {
      PsRun run;

      if (!ps_node_locate_list (owner, *list, &run))
        continue;
      if ((*list)->kind == PS_SECTION_DATA_BLOCK)
        add_data_blocks (tree, owner, *list, &run);
      else
        add_entries (tree, owner, *list, &run);
    }
}

/* The index after the last whole block stands for whatever is left. */
static void
add_block (PsNodes *tree, const PsEdid *edid, guint index)
{
  gsize size = ps_edid_get_size (edid);
  guint count = MAX (ps_edid_count_blocks (edid), 1);
  guint offset = MIN (index, count) * PS_EDID_BLOCK_SIZE;

  if (offset >= size)
    return;

  PsNode *node = add_node (tree, edid, offset, size - offset);

  if (index >= count)
    {
      node->layout = &ps_layout_trailing;
      g_strlcpy (node->path, "trailing", sizeof node->path);
      return;
    }

  node->size = MIN (node->size, PS_EDID_BLOCK_SIZE);
  node->position = index;
  if (index == 0)
    {
      node->layout = &ps_layout_base;
      g_strlcpy (node->path, "base", sizeof node->path);
    }
  else
    {
      node->list = &ps_list_extensions;
      node->layout = choose_layout (node, node->bytes[0], 0);
      g_snprintf (node->path, sizeof node->path, "block%u", index);
    }
  add_children (tree, node);
}

PsNodes *
ps_nodes_new (const PsEdid *edid)
{
  PsNodes *tree = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i <= MAX (ps_edid_count_blocks (edid), 1); i++)
    add_block (tree, edid, i);
  return tree;
}

PsNodes *
ps_nodes_new_for_block (const PsEdid *edid, guint index)
{
  PsNodes *tree = g_ptr_array_new_with_free_func (g_free);

  add_block (tree, edid, index);
  return tree;
}

PsNodes *
ps_nodes_new_for_path (const PsEdid *edid, const char *path)
{
  guint64 index = g_str_has_prefix (path, "trailing") ? PS_EDID_MAX_BLOCKS : 0;

  if (g_str_has_prefix (path, "block"))
    index = g_ascii_strtoull (path + strlen ("block"), NULL, 10);
  return ps_nodes_new_for_block (edid, MIN (index, PS_EDID_MAX_BLOCKS));
}

const PsNode *
ps_nodes_find (const PsNodes *self, const char *path)
{
  for (guint i = 0; i < self->len; i++)
    if (g_str_equal (((const PsNode *) self->pdata[i])->path, path))
      return self->pdata[i];

  for (guint i = 0; i < self->len; i++)
    {
      const PsNode *node = self->pdata[i];
      char former[PS_PATH_SIZE];

      if (node->layout->former == NULL || node->parent == NULL)
        continue;
      write_path (node, node->layout->former, former);
      if (g_str_equal (former, path))
        return node;
    }
  return NULL;
}

const PsNode *
ps_nodes_require (const PsNodes *self, const char *path, GError **error)
{
  const PsNode *node = ps_nodes_find (self, path);

  if (node == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("This EDID has no section “%s”. The “sections” command lists them"), path);
  return node;
}

const PsNode *
ps_nodes_find_offset (const PsNodes *self, guint offset)
{
  for (guint i = self->len; i > 0; i--)
    {
      const PsNode *node = self->pdata[i - 1];

      if (offset >= node->offset && offset - node->offset < node->size)
        return node;
    }
  return NULL;
}
