#include "edid/edit/ps-section-actions.h"

#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

static void
offer (GArray *addable, const PsNode *owner, const PsList *list, const PsLayout *layout)
{
  PsAddable item = { list, layout };

  if (layout->blank != NULL && (layout->can_add == NULL || layout->can_add (owner)))
    g_array_append_val (addable, item);
}

static void
offer_list (GArray *addable, const PsNode *owner, const PsList *list)
{
  for (const PsLayout *const *known = list->catalog; known != NULL && *known != NULL; known++)
    offer (addable, owner, list, *known);
  offer (addable, owner, list, list->element);
}

GArray *
ps_node_list_addable (const PsNode *owner)
{
  GArray *addable = g_array_new (FALSE, FALSE, sizeof (PsAddable));
  PsRun run;

  if (owner == NULL)
    offer_list (addable, NULL, &ps_list_extensions);
  else if (ps_edid_count_blocks (owner->edid) > 0)
    for (const PsList *const *list = owner->layout->lists; list != NULL && *list != NULL; list++)
      if (!(*list)->fixed && ps_node_locate_list (owner, *list, &run))
        offer_list (addable, owner, *list);
  return addable;
}

void
ps_node_get_positions (const PsNode *node, guint *first, guint *last)
{
  guint eeodb = ps_edid_find_eeodb (node->edid);

  *first = 1;
  if (node->parent != NULL)
    {
      *last = ps_node_count_elements (node->parent, node->list);
      if (eeodb != 0 && node->parent->offset == PS_EDID_BLOCK_SIZE
          && node->list == &ps_list_cta_blocks)
        *first = 2;
    }
  else
    {
      *last = ps_edid_count_own_blocks (node->edid) - 1;
      if (eeodb != 0 || *ps_edid_get_block (node->edid, 1) == PS_EXTENSION_BLOCK_MAP)
        *first = 2;
    }

  if (node->position < *first || node->position > *last || node->layout == &ps_layout_block_map)
    *first = *last = node->position;
}

PsSectionActions
ps_node_get_actions (const PsNode *node)
{
  g_autoptr (GArray) addable = ps_node_list_addable (node);
  guint actions = addable->len > 0 ? PS_SECTION_CAN_ADD : 0;
  guint first;
  guint last;

  if (node->layout == &ps_layout_trailing)
    return PS_SECTION_CAN_REMOVE;
  if (node->list == NULL || node->list->fixed || ps_edid_count_blocks (node->edid) == 0)
    return (PsSectionActions) actions;

  ps_node_get_positions (node, &first, &last);
  if (node->position > first)
    actions |= PS_SECTION_CAN_MOVE_UP;
  if (node->position < last)
    actions |= PS_SECTION_CAN_MOVE_DOWN;
  if (node->list->length.width > 0)
    actions |= PS_SECTION_CAN_RESIZE;
  if (ps_node_is_unused (node))
    return (PsSectionActions) actions;

  if (node->list->least == 0 || last > node->list->least)
    actions |= PS_SECTION_CAN_REMOVE;
  if (node->layout != &ps_layout_block_map && node->layout != &ps_layout_eeodb && !node->overruns
      && node->position <= last
      && (node->parent != NULL || node->position < ps_edid_count_own_blocks (node->edid)))
    actions |= PS_SECTION_CAN_DUPLICATE;
  return (PsSectionActions) actions;
}
