#include "board/read/devicetree/ps-dt-tree.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

#define MAX_SHOWN_BYTES 32

static guint
hash_key (gconstpointer data)
{
  const PsDtKey *key = data;

  return g_str_hash (key->name) * 31 + g_direct_hash (key->parent);
}

static gboolean
keys_equal (gconstpointer a, gconstpointer b)
{
  const PsDtKey *first = a;
  const PsDtKey *second = b;

  return first->parent == second->parent && g_str_equal (first->name, second->name);
}

static void
empty_property (PsDtProperty *self)
{
  g_byte_array_set_size (self->value, 0);
  g_clear_pointer (&self->line_starts, g_array_unref);
  g_clear_pointer (&self->gaps, g_array_unref);
  self->is_cut = FALSE;
}

static void
free_property (gpointer data)
{
  PsDtProperty *self = data;

  empty_property (self);
  g_byte_array_unref (self->value);
  g_free (self);
}

static void
free_node (gpointer data)
{
  PsDtNode *self = data;

  g_ptr_array_unref (self->properties);
  g_ptr_array_unref (self->children);
  g_ptr_array_unref (self->labels);
  g_array_unref (self->lines);
  g_array_unref (self->flaws);
  g_free (self);
}

static PsDtNode *
add_node (PsDtTree *tree, PsDtNode *parent, const char *name)
{
  PsDtNode *self = g_new0 (PsDtNode, 1);

  self->key = (PsDtKey){ parent, ps_board_file_keep_text (tree->file, name) };
  self->tree = tree;
  self->depth = parent != NULL ? parent->depth + 1 : 0;
  self->properties = g_ptr_array_new ();
  self->children = g_ptr_array_new ();
  self->labels = g_ptr_array_new ();
  self->lines = g_array_new (FALSE, FALSE, sizeof (PsDtLines));
  self->flaws = g_array_new (FALSE, FALSE, sizeof (PsDtFlaw));
  tree->depth = MAX (tree->depth, self->depth);
  g_ptr_array_add (tree->nodes, self);
  g_hash_table_add (tree->node_index, self);
  if (parent != NULL)
    g_ptr_array_add (parent->children, self);
  return self;
}

PsDtTree *
ps_dt_tree_new (PsBoardFile *file)
{
  PsDtTree *self = g_new0 (PsDtTree, 1);

  self->file = file;
  self->nodes = g_ptr_array_new_with_free_func (free_node);
  self->properties = g_ptr_array_new_with_free_func (free_property);
  self->node_index = g_hash_table_new (hash_key, keys_equal);
  self->property_index = g_hash_table_new (hash_key, keys_equal);
  self->labels = g_hash_table_new (g_str_hash, g_str_equal);
  self->phandles = g_hash_table_new (NULL, NULL);
  self->root = add_node (self, NULL, "");
  return self;
}

void
ps_dt_tree_free (PsDtTree *self)
{
  g_hash_table_unref (self->node_index);
  g_hash_table_unref (self->property_index);
  g_hash_table_unref (self->labels);
  g_hash_table_unref (self->phandles);
  g_ptr_array_unref (self->nodes);
  g_ptr_array_unref (self->properties);
  g_clear_pointer (&self->notes, g_array_unref);
  g_free (self);
}

static gpointer
look_up (GHashTable *index, const PsDtNode *parent, const char *names)
{
  if (strchr (names, '|') == NULL)
    return g_hash_table_lookup (index, &(PsDtKey){ (PsDtNode *) parent, names });

  g_auto (GStrv) list = g_strsplit (names, "|", -1);
  gpointer found = NULL;

  for (char **name = list; *name != NULL && found == NULL; name++)
    found = g_hash_table_lookup (index, &(PsDtKey){ (PsDtNode *) parent, *name });
  return found;
}

PsDtNode *
ps_dt_node_find_child (const PsDtNode *self, const char *names)
{
  return self != NULL ? look_up (self->tree->node_index, self, names) : NULL;
}

const PsDtProperty *
ps_dt_node_find (const PsDtNode *self, const char *names)
{
  return self != NULL ? look_up (self->tree->property_index, self, names) : NULL;
}

static PsDtNode *
open_plain_child (PsDtNode *self, const char *name)
{
  PsDtNode *child = g_hash_table_lookup (self->tree->node_index, &(PsDtKey){ self, name });

  return child != NULL ? child : add_node (self->tree, self, name);
}

PsDtNode *
ps_dt_tree_open_reference (PsDtTree *self, const char *label_or_path)
{
  if (*label_or_path == '/')
    {
      g_auto (GStrv) names = g_strsplit (label_or_path, "/", PS_DT_MAX_DEPTH + 3);
      PsDtNode *node = self->root;

      for (char **name = names; *name != NULL; name++)
        if (**name != '\0')
          node = open_plain_child (node, *name);
      return node;
    }

  PsDtNode *node = g_hash_table_lookup (self->labels, label_or_path);

  if (node == NULL || node->is_deleted)
    {
      node = add_node (self, NULL, label_or_path);
      node->is_amendment = TRUE;
      ps_dt_node_add_label (node, label_or_path);
    }
  return node;
}

PsDtNode *
ps_dt_node_open_child (PsDtNode *self, const char *name)
{
  if (!g_str_equal (name, "__overlay__"))
    return open_plain_child (self, name);

  const PsDtProperty *target = ps_dt_node_find (self, "target");
  const PsDtGap *gap = ps_dt_property_find_gap (target, 0, PS_DT_CELL_SIZE);
  const char *reference =
      gap != NULL ? gap->name
                  : ps_dt_property_get_string (ps_dt_node_find (self, "target-path"), 0);
  PsDtNode *node = reference != NULL ? ps_dt_tree_open_reference (self->tree, reference)
                                     : ps_dt_property_follow (target);

  return node != NULL ? node : open_plain_child (self, name);
}

void
ps_dt_node_add_label (PsDtNode *self, const char *label)
{
  gpointer kept = (gpointer) ps_board_file_keep_text (self->tree->file, label);

  if (g_hash_table_lookup (self->tree->labels, kept) != self)
    g_ptr_array_add (self->labels, kept);
  g_hash_table_insert (self->tree->labels, kept, self);
}

void
ps_dt_node_delete (PsDtNode *self) /* NOLINT(misc-no-recursion): the depth is limited */
{
  if (self->is_deleted || self == self->tree->root)
    return;
  self->is_deleted = TRUE;
  g_hash_table_remove (self->tree->node_index, self);
  for (guint i = 0; i < self->children->len; i++)
    ps_dt_node_delete (self->children->pdata[i]);
}

PsDtProperty *
ps_dt_node_set (PsDtNode *self, const char *name, guint line)
{
  PsDtTree *tree = self->tree;
  PsDtProperty *property = g_hash_table_lookup (tree->property_index, &(PsDtKey){ self, name });

  if (property == NULL)
    {
      property = g_new0 (PsDtProperty, 1);
      property->key = (PsDtKey){ self, ps_board_file_keep_text (tree->file, name) };
      property->value = g_byte_array_new ();
      g_ptr_array_add (tree->properties, property);
      g_ptr_array_add (self->properties, property);
      g_hash_table_add (tree->property_index, property);
    }
  empty_property (property);
  property->line = line;
  return property;
}

void
ps_dt_node_unset (PsDtNode *self, const char *name)
{
  PsDtProperty *property =
      g_hash_table_lookup (self->tree->property_index, &(PsDtKey){ self, name });

  if (property != NULL && g_hash_table_remove (self->tree->property_index, property))
    property->is_deleted = TRUE;
}

void
ps_dt_property_finish (PsDtProperty *self)
{
  guint32 phandle = 0;

  if (g_str_has_suffix (self->key.name, "phandle") && ps_dt_property_get_cell (self, 0, &phandle))
    g_hash_table_insert (self->key.parent->tree->phandles, GUINT_TO_POINTER (phandle),
                         self->key.parent);
}

void
ps_dt_property_add_gap (PsDtProperty *self, guint offset, const char *name, gboolean is_reference)
{
  PsDtGap gap = { offset, ps_board_file_keep_text (self->key.parent->tree->file, name),
                  is_reference };

  if (self->gaps == NULL)
    self->gaps = g_array_new (FALSE, FALSE, sizeof gap);
  g_array_append_val (self->gaps, gap);
}

gboolean
ps_dt_tree_check_limits (const PsDtTree *self, guint nesting, GError **error)
{
  if (MAX (self->depth, nesting) > PS_DT_MAX_DEPTH)
    g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                 _ ("The devicetree’s nodes are nested more than %d deep"), PS_DT_MAX_DEPTH);
  else if (self->nodes->len + self->properties->len > PS_DT_MAX_ITEMS)
    g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                 _ ("The devicetree has more than %d nodes and properties"), PS_DT_MAX_ITEMS);
  else
    return TRUE;
  return FALSE;
}

/* The index of the first element at or after @offset, in an array of gaps or of line starts. */
static guint
find_offset (GArray *array, guint offset)
{
  gsize size = g_array_get_element_size (array);
  guint low = 0;

  for (guint high = array->len; low < high;)
    {
      guint middle = low + (high - low) / 2;
      guint start = 0;

      memcpy (&start, array->data + middle * size, sizeof start);
      if (start < offset)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

const PsDtGap *
ps_dt_property_find_gap (const PsDtProperty *self, guint offset, guint size)
{
  if (self == NULL || self->gaps == NULL)
    return NULL;

  guint index = find_offset (self->gaps, offset);
  const PsDtGap *gap = index < self->gaps->len ? &g_array_index (self->gaps, PsDtGap, index) : NULL;

  return gap != NULL && gap->offset < offset + size ? gap : NULL;
}

guint
ps_dt_property_count_cells (const PsDtProperty *self)
{
  return self != NULL ? self->value->len / PS_DT_CELL_SIZE : 0;
}

gboolean
ps_dt_property_get_cell (const PsDtProperty *self, guint index, guint32 *cell)
{
  guint offset = index * PS_DT_CELL_SIZE;

  if (index >= ps_dt_property_count_cells (self)
      || ps_dt_property_find_gap (self, offset, PS_DT_CELL_SIZE) != NULL)
    return FALSE;
  memcpy (cell, self->value->data + offset, PS_DT_CELL_SIZE);
  *cell = GUINT32_FROM_BE (*cell);
  return TRUE;
}

PsDtNode *
ps_dt_property_follow (const PsDtProperty *self)
{
  const PsDtGap *gap = ps_dt_property_find_gap (self, 0, PS_DT_CELL_SIZE);
  PsDtNode *node = NULL;
  guint32 phandle = 0;

  if (gap != NULL && *gap->name == '/')
    {
      g_auto (GStrv) names = g_strsplit (gap->name + 1, "/", PS_DT_MAX_DEPTH);

      node = self->key.parent->tree->root;
      for (char **name = names; *name != NULL; name++)
        node = ps_dt_node_find_child (node, *name);
    }
  else if (gap != NULL)
    node = g_hash_table_lookup (self->key.parent->tree->labels, gap->name);
  else if (ps_dt_property_get_cell (self, 0, &phandle))
    node = g_hash_table_lookup (self->key.parent->tree->phandles, GUINT_TO_POINTER (phandle));
  return node != NULL && !node->is_deleted ? node : NULL;
}

const char *
ps_dt_property_get_string (const PsDtProperty *self, guint index)
{
  if (self == NULL || self->value->len == 0 || self->value->data[self->value->len - 1] != '\0')
    return NULL;

  const char *text = (const char *) self->value->data;
  const char *end = text + self->value->len;

  for (; index > 0 && text < end; index--)
    text += strlen (text) + 1;
  return text < end && (guchar) *text >= ' ' && g_utf8_validate (text, -1, NULL) ? text : NULL;
}

gboolean
ps_dt_node_is_compatible (const PsDtNode *self, const char *part)
{
  const PsDtProperty *property = ps_dt_node_find (self, "compatible");

  return property != NULL && property->value->len > 0
         && memmem (property->value->data, property->value->len, part, strlen (part)) != NULL;
}

gboolean
ps_dt_node_is_enabled (const PsDtNode *self)
{
  for (; self != NULL; self = self->key.parent)
    {
      const char *status = ps_dt_property_get_string (ps_dt_node_find (self, "status"), 0);

      if (status != NULL && !g_str_has_prefix (status, "ok"))
        return FALSE;
    }
  return TRUE;
}

char *
ps_dt_node_dup_path (const PsDtNode *self)
{
  GString *path = g_string_new (NULL);

  for (; self != NULL && self != self->tree->root; self = self->key.parent)
    {
      g_string_prepend (path, self->key.name);
      g_string_prepend_c (path, self->is_amendment ? '&' : '/');
    }
  if (path->len == 0)
    g_string_append_c (path, '/');
  return g_string_free (path, FALSE);
}

guint
ps_dt_property_get_line (const PsDtProperty *self, guint offset)
{
  guint index = self->line_starts != NULL ? find_offset (self->line_starts, offset + 1) : 0;

  return index > 0 ? g_array_index (self->line_starts, PsDtLineStart, index - 1).line : self->line;
}

/* As source would have it, from @offset on. */
static char *
spell_property (const PsDtProperty *self, guint offset)
{
  const GByteArray *value = self->value;
  const char *text = ps_dt_property_get_string (self, 0);
  gboolean as_cells = value->len % PS_DT_CELL_SIZE == 0 && offset % PS_DT_CELL_SIZE == 0;

  if (value->len == 0)
    return g_strconcat (self->key.name, ";", NULL);
  if (text != NULL && g_ascii_isalnum (text[0]) && g_ascii_isprint (text[1]) && offset < value->len)
    return g_strdup_printf ("%s = \"%s\"", self->key.name, (const char *) value->data + offset);

  GString *spelling = g_string_new (self->key.name);
  guint at = offset;

  g_string_append_printf (spelling, " = %c%s", as_cells ? '<' : '[', offset > 0 ? "… " : "");
  for (; at < MIN (value->len, offset + MAX_SHOWN_BYTES); at += as_cells ? PS_DT_CELL_SIZE : 1)
    {
      const PsDtGap *gap = ps_dt_property_find_gap (self, at, 1);
      guint32 cell = 0;

      if (at > offset)
        g_string_append_c (spelling, ' ');
      if (gap != NULL)
        g_string_append_printf (spelling, "%s%s", gap->is_reference ? "&" : "", gap->name);
      else if (as_cells && ps_dt_property_get_cell (self, at / PS_DT_CELL_SIZE, &cell))
        g_string_append_printf (spelling, value->len > PS_DT_CELL_SIZE ? "0x%x" : "%u", cell);
      else
        g_string_append_printf (spelling, "%02x", value->data[at]);
    }
  g_string_append_printf (spelling, "%s%c", at < value->len ? " …" : "", as_cells ? '>' : ']');
  return g_string_free (spelling, FALSE);
}

/* What an included file holds has the line of its #include, whose text would say nothing. */
static gboolean
shows_itself (const PsDtNode *node, guint line)
{
  g_autofree char *text = ps_board_file_dup_line (node->tree->file, line);

  return line > 0 && !g_str_has_prefix (text, "#include") && !g_str_has_prefix (text, "/include/");
}

static PsPlace
describe_place (const PsDtNode *node, guint line, const char *text)
{
  PsBoardFile *file = node->tree->file;
  g_autofree char *path = ps_dt_node_dup_path (node);
  g_autofree char *within =
      node->tree->title != NULL ? g_strdup_printf ("%s, %s", node->tree->title, path) : NULL;

  return (PsPlace){ line, ps_board_file_keep_text (file, within != NULL ? within : path),
                    ps_board_file_keep_text (file, text) };
}

PsPlace
ps_dt_property_get_place (const PsDtProperty *self, guint offset)
{
  guint line = offset > 0 ? ps_dt_property_get_line (self, offset) : self->line;

  if (shows_itself (self->key.parent, line))
    return PS_LINE (line);

  g_autofree char *text = spell_property (self, offset);

  return describe_place (self->key.parent, line, text);
}

PsPlace
ps_dt_node_get_place (const PsDtNode *self)
{
  guint line = self->lines->len > 0 ? g_array_index (self->lines, PsDtLines, 0).first : 0;

  return shows_itself (self, line) ? PS_LINE (line) : describe_place (self, line, "");
}
