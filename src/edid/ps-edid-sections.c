#include "edid/ps-edid-sections.h"

#include "core/ps-i18n.h"
#include "edid/edit/ps-section-actions.h"
#include "edid/layout/ps-cell-value.h"
#include "edid/ps-edid-identity.h"
#include "edid/tables/ps-tables.h"

static void
ps_section_free (gpointer data)
{
  PsSection *self = data;

  g_free (self->path);
  g_free (self->parent);
  g_free (self->label);
  g_free (self->summary);
  g_free (self);
}

static char *
summarize (const PsNode *node)
{
  const PsLayout *layout = node->layout;
  PsEdidMode mode = { 0 };
  PsCell cell;

  if (layout == &ps_layout_base)
    return ps_edid_describe (node->edid);
  if (node->list != NULL && node->list->kind == PS_SECTION_ENTRY && ps_node_is_unused (node))
    return g_strdup (_ ("Unused"));
  if (layout->offers != NULL && layout->offers (node, &mode) && mode.mode.h_active > 0)
    return ps_mode_describe (&mode.mode);
  if (layout->summary == NULL || !ps_node_find_cell (node, layout->summary, &cell))
    return NULL;

  g_autoptr (PsFields) fields = ps_fields_new ();

  ps_cell_describe (&cell, fields);

  const PsField *field = fields->pdata[0];

  return field->note != NULL ? g_strdup (field->note) : ps_field_format (field);
}

PsSections *
ps_edid_list_sections (const PsEdid *self)
{
  PsSections *sections = g_ptr_array_new_with_free_func (ps_section_free);
  g_autoptr (PsNodes) tree = ps_nodes_new (self);

  for (guint i = 0; i < tree->len; i++)
    {
      const PsNode *node = tree->pdata[i];
      PsSection *section = g_new0 (PsSection, 1);

      section->path = g_strdup (node->path);
      section->parent = node->parent != NULL ? g_strdup (node->parent->path) : NULL;
      section->label = ps_node_dup_label (node);
      section->summary = summarize (node);
      section->kind = node->list != NULL ? node->list->kind : PS_SECTION_BLOCK;
      section->actions = ps_node_get_actions (node);
      section->position = node->position;
      section->offset = node->offset;
      section->length = node->size;
      for (const PsNode *outer = node->parent; outer != NULL; outer = outer->parent)
        section->depth++;
      g_ptr_array_add (sections, section);
    }
  return sections;
}

const PsSection *
ps_sections_find (const PsSections *self, const char *path)
{
  for (guint i = 0; i < self->len; i++)
    if (g_str_equal (((const PsSection *) self->pdata[i])->path, path))
      return self->pdata[i];
  return NULL;
}

char *
ps_edid_locate_section (const PsEdid *self, guint offset)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_block (self, offset / PS_EDID_BLOCK_SIZE);
  const PsNode *node = ps_nodes_find_offset (tree, offset);

  return node != NULL ? g_strdup (node->path) : NULL;
}
