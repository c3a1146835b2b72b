/* Giving one EDID the identity of another. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/layout/ps-section-nodes.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

#include <string.h>

static const PsNode *
get_descriptor (const PsNodes *tree, guint index)
{
  return ps_nodes_find_offset (tree, PS_EDID_DESCRIPTORS_AT + index * PS_EDID_DESCRIPTOR_SIZE);
}

/* Hosts that check a panel look for its texts in their places, so each keeps its own if it can. */
static gboolean
copy_texts (const PsEdid *self, const PsEdid *source, guint8 *base, GError **error)
{
  static const guint8 unused[PS_EDID_DESCRIPTOR_SIZE] = { [3] = PS_DESCRIPTOR_UNUSED };
  g_autoptr (PsNodes) ours = ps_nodes_new_for_block (self, 0);
  g_autoptr (PsNodes) theirs = ps_nodes_new_for_block (source, 0);
  gboolean vacant[PS_EDID_BASE_DESCRIPTORS];
  gboolean waiting[PS_EDID_BASE_DESCRIPTORS];

  for (guint i = 0; i < PS_EDID_BASE_DESCRIPTORS; i++)
    {
      const PsNode *slot = get_descriptor (ours, i);
      const PsNode *text = get_descriptor (theirs, i);

      vacant[i] = ps_node_is_text (slot) || ps_node_is_unused (slot);
      waiting[i] = ps_node_is_text (text) && !vacant[i];
      if (vacant[i] && ps_node_is_text (text))
        memcpy (base + slot->offset, text->bytes, text->size);
      else if (ps_node_is_text (slot))
        memcpy (base + slot->offset, unused, sizeof unused);
      vacant[i] &= !ps_node_is_text (text);
    }

  for (guint i = 0, slot = 0; i < PS_EDID_BASE_DESCRIPTORS; i++)
    {
      if (!waiting[i])
        continue;
      while (slot < PS_EDID_BASE_DESCRIPTORS && !vacant[slot])
        slot++;
      if (slot == PS_EDID_BASE_DESCRIPTORS)
        {
          g_set_error_literal (error, PS_ERROR, PS_ERROR_NO_ROOM,
                               _ ("The other EDID has more texts than this one has descriptors "
                                  "for. Remove a descriptor first, or copy only the codes"));
          return FALSE;
        }
      memcpy (base + get_descriptor (ours, slot++)->offset, get_descriptor (theirs, i)->bytes,
              PS_EDID_DESCRIPTOR_SIZE);
    }
  return TRUE;
}

typedef struct
{
  PsEdid *edid;
  const PsEdid *source;
  const PsNode *source_product; /* its DisplayID product block; may be NULL */
  PsEdidIdentity before;
  PsEdidIdentity wanted;
  GStrvBuilder *kept;
} Copy;

static gboolean
is_product (const PsNode *node)
{
  return node->layout == &ps_layout_product_1 || node->layout == &ps_layout_product_2;
}

GStrv
ps_edid_list_product_blocks (const PsEdid *self)
{
  g_autoptr (PsNodes) nodes = ps_nodes_new (self);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; i < nodes->len; i++)
    if (is_product (nodes->pdata[i]))
      g_strv_builder_add (paths, ((const PsNode *) nodes->pdata[i])->path);
  return g_strv_builder_end (paths);
}

static char *
get_in (const PsEdid *edid, const char *section, const char *id)
{
  g_autofree char *path = g_strconcat (section, ".", id, NULL);

  return ps_edid_get (edid, path, NULL);
}

/* A field that cannot take @value, or has none to take, is listed as kept. */
static void
set_or_keep (Copy *copy, const PsNode *product, const char *id, const char *value)
{
  g_autofree char *path = g_strconcat (product->path, ".", id, NULL);

  if (value == NULL || !ps_edid_set (copy->edid, path, value, NULL))
    g_strv_builder_add (copy->kept, path);
}

static void
copy_product_codes (Copy *copy, const PsNode *product)
{
  static const char *const ids[] = { "product_code", "serial_number", "week", "year" };
  const PsNode *theirs = copy->source_product;

  /* DisplayID 2 names the maker by an IEEE OUI, which three letters do not give. */
  if (theirs != NULL && theirs->layout == product->layout)
    {
      g_autofree char *maker = get_in (copy->source, theirs->path, "manufacturer");

      set_or_keep (copy, product, "manufacturer", maker);
    }
  else if (product->layout == &ps_layout_product_1)
    set_or_keep (copy, product, "manufacturer", copy->wanted.manufacturer);
  else if (!g_str_equal (copy->before.manufacturer, copy->wanted.manufacturer))
    set_or_keep (copy, product, "manufacturer", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      g_autofree char *value =
          get_in (copy->source, theirs != NULL ? theirs->path : "base", ids[i]);

      set_or_keep (copy, product, ids[i], value);
    }
}

static void
copy_product_name (Copy *copy, const PsNode *product)
{
  g_autofree char *name = get_in (copy->edid, product->path, "name");

  if (copy->source_product != NULL)
    {
      g_autofree char *theirs = get_in (copy->source, copy->source_product->path, "name");

      set_or_keep (copy, product, "name", theirs);
    }
  else if (name != NULL && *name != '\0')
    set_or_keep (copy, product, "name", copy->wanted.name);
}

/* Laptops read the base block, but a product block that disagrees would give the panel away. */
static void
copy_to_extensions (Copy *copy, const PsNodes *ours, PsIdentityParts parts)
{
  for (guint i = 0; i < ours->len; i++)
    {
      const PsNode *node = ours->pdata[i];

      if (parts & PS_IDENTITY_CODES && is_product (node))
        copy_product_codes (copy, node);
      if ((parts & PS_IDENTITY_TEXTS) == 0 || node->offset < PS_EDID_BLOCK_SIZE)
        continue;
      if (is_product (node))
        copy_product_name (copy, node);
      else if (ps_node_is_text (node))
        set_or_keep (copy, node, "text", NULL);
    }
}

gboolean
ps_edid_copy_identity (PsEdid *self, const PsEdid *source, PsIdentityParts parts, GStrv *kept,
                       GError **error)
{
  guint8 base[PS_EDID_BLOCK_SIZE];

  if (ps_edid_count_blocks (self) == 0 || ps_edid_count_blocks (source) == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("Both EDIDs need a whole base block, and one is cut short"));
      return FALSE;
    }

  memcpy (base, ps_edid_get_data (self), sizeof base);
  if (parts & PS_IDENTITY_CODES)
    memcpy (base + PS_EDID_MANUFACTURER_AT, ps_edid_get_data (source) + PS_EDID_MANUFACTURER_AT,
            PS_EDID_VERSION_AT - PS_EDID_MANUFACTURER_AT);
  if (parts & PS_IDENTITY_TEXTS && !copy_texts (self, source, base, error))
    return FALSE;

  g_autoptr (PsEdid) snapshot = ps_edid_copy (self);
  g_autoptr (PsNodes) ours = ps_nodes_new (snapshot);
  g_autoptr (PsNodes) theirs = ps_nodes_new (source);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  Copy copy = { self, source, .kept = paths };

  for (guint i = 0; i < theirs->len && copy.source_product == NULL; i++)
    if (is_product (theirs->pdata[i]))
      copy.source_product = theirs->pdata[i];
  ps_edid_get_identity (self, &copy.before);
  ps_edid_get_identity (source, &copy.wanted);

  ps_edid_set_bytes (self, 0, base, PS_EDID_CHECKSUM_AT, NULL);
  copy_to_extensions (&copy, ours, parts);
  if (kept != NULL)
    *kept = g_strv_builder_end (paths);
  return TRUE;
}

char *
ps_identity_describe_kept (GStrv kept)
{
  g_autofree char *list = g_strjoinv (", ", kept);

  return *kept != NULL ? g_strdup_printf (_ ("These fields keep their old values: %s"), list)
                       : NULL;
}
