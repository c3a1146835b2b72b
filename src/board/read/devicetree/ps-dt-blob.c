/* Flattened devicetrees, alone or anywhere inside a larger file. */
#include "board/read/devicetree/ps-dt-tree.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <libfdt.h>
#include <string.h>

#define MAX_NAME_BYTES 255
#define UNRESOLVED_PHANDLE G_MAXUINT32

gssize
ps_dt_blob_find (GBytes *bytes, gsize offset, gsize *size)
{
  static const guint8 magic[] = { 0xd0, 0x0d, 0xfe, 0xed };
  gsize length = 0;
  const guint8 *data = g_bytes_get_data (bytes, &length);

  while (offset + sizeof (struct fdt_header) <= length)
    {
      const guint8 *found = memmem (data + offset, length - offset, magic, sizeof magic);
      /* libfdt wants it aligned. */
      union
      {
        struct fdt_header header;
        guint64 alignment;
      } copy;

      if (found == NULL || (gsize) (data + length - found) < sizeof copy.header)
        break;
      memcpy (&copy.header, found, sizeof copy.header);
      /* Code that looks for a blob holds the magic number too. */
      if (fdt_check_header (&copy.header) == 0)
        {
          *size = fdt_totalsize (&copy.header);
          return found - data;
        }
      offset = found - data + 1;
    }
  return -1;
}

/* An overlay lists where it refers to the labels of the board: "PATH:PROPERTY:OFFSET" to label. */
static GHashTable *
read_fixups (const void *fdt)
{
  GHashTable *fixups = g_hash_table_new (g_str_hash, g_str_equal);
  int node = fdt_subnode_offset (fdt, 0, "__fixups__");

  for (int at = node >= 0 ? fdt_first_property_offset (fdt, node) : -1; at >= 0;
       at = fdt_next_property_offset (fdt, at))
    {
      const char *label = NULL;
      int size = 0;
      const char *places = fdt_getprop_by_offset (fdt, at, &label, &size);

      if (places == NULL || size == 0 || places[size - 1] != '\0'
          || strnlen (label, MAX_NAME_BYTES + 1) > MAX_NAME_BYTES)
        continue;
      for (const char *place = places; place < places + size; place += strlen (place) + 1)
        g_hash_table_insert (fixups, (gpointer) place, (gpointer) label);
    }
  return fixups;
}

static void
name_references (PsDtProperty *property, const char *path, GHashTable *fixups)
{
  for (guint i = 0; i < ps_dt_property_count_cells (property); i++)
    {
      guint32 cell = 0;

      if (!ps_dt_property_get_cell (property, i, &cell) || cell != UNRESOLVED_PHANDLE)
        continue;

      g_autofree char *place =
          g_strdup_printf ("%s:%s:%u", path, property->key.name, i * PS_DT_CELL_SIZE);
      const char *label = g_hash_table_lookup (fixups, place);

      if (label != NULL)
        ps_dt_property_add_gap (property, i * PS_DT_CELL_SIZE, label, TRUE);
    }
}

static gboolean
check_name (const char *name, GError **error)
{
  if (name != NULL && strnlen (name, MAX_NAME_BYTES + 1) <= MAX_NAME_BYTES)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
               _ ("The devicetree blob is damaged: a name is missing or over %d bytes long"),
               MAX_NAME_BYTES);
  return FALSE;
}

static gboolean
read_properties (const void *fdt, int offset, PsDtNode *node, const char *path, GHashTable *fixups,
                 GError **error)
{
  for (int at = fdt_first_property_offset (fdt, offset); at >= 0;
       at = fdt_next_property_offset (fdt, at))
    {
      const char *name = NULL;
      int size = 0;
      const guint8 *value = fdt_getprop_by_offset (fdt, at, &name, &size);

      if (!check_name (value != NULL ? name : NULL, error)
          || !ps_dt_tree_check_limits (node->tree, 0, error))
        return FALSE;

      PsDtProperty *property = ps_dt_node_set (node, name, 0);

      g_byte_array_append (property->value, value, size);
      if (g_hash_table_size (fixups) > 0)
        name_references (property, path, fixups);
      ps_dt_property_finish (property);
    }
  return TRUE;
}

static gboolean
read_nodes (const void *fdt, PsDtTree *tree, GError **error)
{
  g_autoptr (GHashTable) fixups = read_fixups (fdt);
  g_autoptr (GString) path = g_string_new (NULL);
  PsDtNode *nodes[PS_DT_MAX_DEPTH + 1] = { tree->root };
  gsize path_sizes[G_N_ELEMENTS (nodes)] = { 0 };
  int skipped_depth = G_MAXINT;

  for (int at = 0, depth = 0; at >= 0 && depth >= 0; at = fdt_next_node (fdt, at, &depth))
    {
      const char *name = fdt_get_name (fdt, at, NULL);

      if (depth > skipped_depth)
        continue;
      if (!check_name (name, error))
        return FALSE;
      /* It repeats the names of the nodes and properties that hold references. */
      skipped_depth = g_str_equal (name, "__local_fixups__") ? depth : G_MAXINT;
      if (depth == skipped_depth)
        continue;
      if (!ps_dt_tree_check_limits (tree, depth, error))
        return FALSE;
      if (depth > 0)
        {
          nodes[depth] = ps_dt_node_open_child (nodes[depth - 1], name);
          g_string_truncate (path, path_sizes[depth - 1]);
          g_string_append_printf (path, "/%s", name);
          path_sizes[depth] = path->len;
        }
      if (!read_properties (fdt, at, nodes[depth], path->str, fixups, error))
        return FALSE;
    }
  return TRUE;
}

PsDtTree *
ps_dt_blob_parse (PsBoardFile *file, GBytes *blob, GError **error)
{
  gsize size = g_bytes_get_size (blob);
  g_autofree void *fdt = g_memdup2 (g_bytes_get_data (blob, NULL), size);
  int status = fdt_check_full (fdt, size);

  if (status != 0)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("The devicetree blob is damaged (%s)"),
                   fdt_strerror (status));
      return NULL;
    }

  g_autoptr (PsDtTree) tree = ps_dt_tree_new (file);

  return read_nodes (fdt, tree, error) ? g_steal_pointer (&tree) : NULL;
}
