#include "edid/ps-edid-fields.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/edit/ps-editor.h"
#include "edid/layout/ps-cell-codecs.h"
#include "edid/layout/ps-cell-value.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

#define LONGEST_GAP 3
#define MAX_SUGGESTIONS 40

static gboolean
is_quiet (const PsCell *cell, gboolean for_form)
{
  const guint8 *bytes = cell->node->bytes + cell->shift;

  if (cell->mask != 0)
    return (bytes[0] & cell->mask) == 0;
  return for_form && cell->part == NULL && cell->size <= LONGEST_GAP && bytes[0] == 0
         && cell->shift + cell->size < cell->node->size && ps_bytes_are_padding (bytes, cell->size);
}

static void
add_fields (const PsNode *node, gboolean for_form, PsFields *fields)
{
  g_autoptr (GArray) cells = ps_node_list_cells (node);

  for (guint i = 0; i < cells->len; i++)
    if (!is_quiet (&g_array_index (cells, PsCell, i), for_form))
      ps_cell_describe (&g_array_index (cells, PsCell, i), fields);
}

PsFields *
ps_edid_list_fields (const PsEdid *self)
{
  g_autoptr (PsNodes) tree = ps_nodes_new (self);
  PsFields *fields = ps_fields_new ();

  for (guint i = 0; i < tree->len; i++)
    add_fields (tree->pdata[i], FALSE, fields);
  return fields;
}

PsFields *
ps_edid_list_section_fields (const PsEdid *self, const char *section)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (self, section);
  const PsNode *node = ps_nodes_find (tree, section);
  PsFields *fields = ps_fields_new ();

  if (node != NULL)
    add_fields (node, TRUE, fields);
  return fields;
}

gboolean
ps_edid_is_path (const char *path)
{
  const char *rest = path;

  if (g_str_has_prefix (path, "base") || g_str_has_prefix (path, "trailing"))
    rest += strlen (*path == 'b' ? "base" : "trailing");
  else if (g_str_has_prefix (path, "block") && g_ascii_isdigit (path[strlen ("block")]))
    rest += strlen ("block") + strspn (path + strlen ("block"), "0123456789");
  return rest != path && (*rest == '.' || *rest == '\0');
}

/* Names what the innermost section on the way to @path does have. */
static void
refuse_path (const PsNodes *tree, const char *path, GError **error)
{
  g_autofree char *outer = g_strdup (path);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  const PsNode *node = NULL;
  char id[PS_ID_SIZE];

  while ((node = ps_nodes_find (tree, outer)) == NULL && strrchr (outer, '.') != NULL)
    *strrchr (outer, '.') = '\0';
  if (node == NULL)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                   _ ("This EDID has no field “%s”. The “show” command lists them"), path);
      return;
    }

  g_autoptr (GArray) cells = ps_node_list_cells (node);

  for (guint i = 0; i < cells->len && i <= MAX_SUGGESTIONS; i++)
    if (!is_quiet (&g_array_index (cells, PsCell, i), TRUE))
      {
        ps_cell_get_id (&g_array_index (cells, PsCell, i), id);
        g_strv_builder_add (builder, i < MAX_SUGGESTIONS ? id : "…");
      }
  for (const PsNode *child = node->first_child; child != NULL; child = child->next)
    {
      g_snprintf (id, sizeof id, "%s.*", child->path + strlen (outer) + 1);
      g_strv_builder_add (builder, id);
    }

  g_auto (GStrv) ids = g_strv_builder_end (builder);
  g_autofree char *list = g_strjoinv (", ", ids);

  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("This EDID has no field “%s”. %s has: %s"),
               path, outer, list);
}

static gboolean
find_cell (const PsNodes *tree, const char *path, PsCell *cell, GError **error)
{
  const char *dot = strrchr (path, '.');
  g_autofree char *section = g_strndup (path, dot != NULL ? dot - path : 0);
  const PsNode *node = ps_nodes_find (tree, section);

  if (dot != NULL && node != NULL
      && ((g_str_equal (node->path, section) && ps_node_find_cell (node, dot + 1, cell))
          || ps_node_find_former_cell (node, dot + 1, cell)))
    return TRUE;
  if (error != NULL)
    refuse_path (tree, path, error);
  return FALSE;
}

PsFields *
ps_edid_lookup_field (const PsEdid *self, const char *path, GError **error)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (self, path);
  PsCell cell;

  if (!find_cell (tree, path, &cell, error))
    return NULL;

  PsFields *fields = ps_fields_new ();

  ps_cell_describe (&cell, fields);
  return fields;
}

char *
ps_edid_get (const PsEdid *self, const char *path, GError **error)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (self, path);
  PsCell cell;

  return find_cell (tree, path, &cell, error) ? ps_cell_dup_value (&cell) : NULL;
}

GBytes *
ps_edid_dup_field_mask (const PsEdid *self, const char *path)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (self, path);
  PsCell cell;
  guint start;
  guint size;

  if (!find_cell (tree, path, &cell, NULL))
    return NULL;

  g_autofree guint8 *mask = g_malloc0 (cell.node->size + 1);

  ps_cell_mark (&cell, mask);
  ps_cell_get_span (&cell, &start, &size);
  return g_bytes_new (mask + start, size);
}

/* Replaces a whole block. Of its checksums, those in @kept (a mask) stay as they are given. */
static void
store_block (PsEdid *self, guint index, const guint8 *block, const guint8 *kept)
{
  guint8 bytes[PS_EDID_BLOCK_SIZE];
  const guint8 *was = ps_edid_get_block (self, index);
  guint inner = index > 0 && block[0] == PS_EXTENSION_DISPLAYID && was[0] == block[0]
                    ? ps_displayid_find_checksum (block)
                    : 0;

  memcpy (bytes, block, sizeof bytes);
  if (inner != 0 && !kept[inner] && memcmp (was + 1, bytes + 1, inner - 1) != 0)
    {
      /* When the length moves the checksum, the old one must not stay behind as data. */
      guint old = ps_displayid_find_checksum (was);

      if (old != 0 && old != inner && !kept[old] && was[old] == ps_edid_checksum (was + 1, old - 1))
        bytes[old] = 0;
      bytes[inner] = ps_edid_checksum (bytes + 1, inner - 1);
    }
  if (!kept[PS_EDID_CHECKSUM_AT] && memcmp (was, bytes, sizeof bytes) != 0)
    bytes[PS_EDID_CHECKSUM_AT] = ps_edid_checksum (bytes, PS_EDID_CHECKSUM_AT);
  ps_edid_splice (self, index * sizeof bytes, sizeof bytes, bytes, sizeof bytes);
}

/* Within one block, or past the last. Only the bytes from @start to @end count as typed. */
static void
overwrite (PsEdid *self, gsize offset, const guint8 *data, gsize size, gsize start, gsize end)
{
  guint index = MIN (offset / PS_EDID_BLOCK_SIZE, PS_EDID_MAX_BLOCKS);
  const guint8 *stored = ps_edid_get_block (self, index);
  guint8 block[PS_EDID_BLOCK_SIZE];
  guint8 kept[PS_EDID_BLOCK_SIZE] = { 0 };

  if (stored == NULL)
    {
      ps_edid_splice (self, offset, size, data, size);
      return;
    }

  memcpy (block, stored, sizeof block);
  memcpy (block + offset % sizeof block, data, size);
  memset (kept + offset % sizeof block + start, TRUE, end - start);
  store_block (self, index, block, kept);
}

static gboolean
resize_section (PsEdid *self, const PsNode *node, const GByteArray *bytes, GError **error)
{
  g_autoptr (PsEditor) editor = ps_editor_new (self);
  guint header = node->list->length.byte + 1;
  PsSplice splice = {
    node,
    NULL,
    node->offset + header,
    node->size - header,
    bytes->data + header,
    bytes->len - header,
  };

  return ps_editor_splice (editor, &splice, error) && ps_editor_commit (editor, NULL, error);
}

gboolean
ps_edid_set (PsEdid *self, const char *path, const char *value, GError **error)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (self, path);
  PsCell cell;
  guint start = 0;
  guint size = 0;

  if (!find_cell (tree, path, &cell, error))
    return FALSE;

  g_autoptr (GByteArray) bytes = ps_cell_encode (&cell, value, error);

  if (bytes == NULL)
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  if (bytes->len != cell.node->size)
    return resize_section (self, cell.node, bytes, error);

  if (cell.row->flags & PS_ROW_CHECKSUM)
    ps_cell_get_span (&cell, &start, &size);
  overwrite (self, cell.node->offset, bytes->data, bytes->len, start, start + size);
  return TRUE;
}

gboolean
ps_edid_set_bytes (PsEdid *self, gsize offset, const guint8 *data, gsize size, GError **error)
{
  gsize total = ps_edid_get_size (self);

  if (offset > total || size > total - offset)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("That goes past the end of this EDID, whose last byte is at 0x%zX"),
                   total - 1);
      return FALSE;
    }

  g_autofree guint8 *copy = g_memdup2 (data, size);

  for (gsize done = 0, part; done < size; done += part)
    {
      part = MIN (size - done, PS_EDID_BLOCK_SIZE - (offset + done) % PS_EDID_BLOCK_SIZE);
      overwrite (self, offset + done, copy + done, part, 0, part);
    }
  return TRUE;
}
