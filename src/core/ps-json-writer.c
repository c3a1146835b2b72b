/* json-glib's generator prints 0.1 with seventeen digits and gives every value its own line. */
#include "core/ps-json.h"

#include "core/ps-escape.h"

#include <math.h>

#define WIDTH_COLUMNS 120
#define ONE_LINE (-1)

static void ps_json_append (GString *out, JsonNode *node, int indent, gsize give_up_at);

void
ps_json_add_unknown (JsonObject *object, JsonObject *unknown)
{
  g_autoptr (GList) keys = unknown != NULL ? json_object_get_members (unknown) : NULL;

  for (GList *key = keys; key != NULL; key = key->next)
    if (!json_object_has_member (object, key->data))
      json_object_set_member (object, key->data, json_object_dup_member (unknown, key->data));
}

static void
ps_json_append_string (GString *out, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  g_string_append_c (out, '"');
  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (c == '"' || c == '\\')
        g_string_append_printf (out, "\\%c", *at);
      else if (c == '\n')
        g_string_append (out, "\\n");
      else if (c < 0x80 && g_ascii_isprint (c))
        g_string_append_c (out, *at);
      else if (ps_escape_is_invisible (c) && c <= G_MAXUINT16)
        g_string_append_printf (out, "\\u%04x", c);
      else
        g_string_append_unichar (out, c);
    }
  g_string_append_c (out, '"');
}

static void
ps_json_append_double (GString *out, double value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_ascii_formatd (digits, sizeof digits, "%.15g", value);
  if (g_ascii_strtod (digits, NULL) != value)
    g_ascii_dtostr (digits, sizeof digits, value);
  g_string_append (out, isfinite (value) ? digits : "null");
}

static void
ps_json_append_break (GString *out, int indent, const char *on_one_line)
{
  if (indent == ONE_LINE)
    g_string_append (out, on_one_line);
  else
    g_string_append_printf (out, "\n%*s", indent, "");
}

static void
ps_json_append_container (GString *out, JsonNode *node, int indent, gsize give_up_at)
{
  JsonObject *object = JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
  g_autoptr (GList) items = object != NULL ? json_object_get_members (object)
                                           : json_array_get_elements (json_node_get_array (node));
  int inner = indent == ONE_LINE ? ONE_LINE : indent + 2;

  g_string_append_c (out, object != NULL ? '{' : '[');
  for (GList *item = items; item != NULL && out->len <= give_up_at; item = item->next)
    {
      if (item != items)
        g_string_append_c (out, ',');
      ps_json_append_break (out, inner, item != items ? " " : "");
      if (object != NULL)
        {
          ps_json_append_string (out, item->data);
          g_string_append (out, ": ");
        }
      ps_json_append (out,
                      object != NULL ? json_object_get_member (object, item->data) : item->data,
                      inner, give_up_at);
    }
  ps_json_append_break (out, indent, "");
  g_string_append_c (out, object != NULL ? '}' : ']');
}

static void
ps_json_append (GString *out, JsonNode *node, int indent, gsize give_up_at)
{
  if (JSON_NODE_HOLDS_OBJECT (node) || JSON_NODE_HOLDS_ARRAY (node))
    {
      gsize start = out->len;
      gsize end =
          indent == ONE_LINE ? give_up_at : start + WIDTH_COLUMNS - MIN (indent, WIDTH_COLUMNS);

      ps_json_append_container (out, node, ONE_LINE, end);
      if (indent == 0 || (indent > 0 && out->len > end))
        ps_json_append_container (g_string_truncate (out, start), node, indent, G_MAXSIZE);
    }
  else if (JSON_NODE_HOLDS_NULL (node))
    g_string_append (out, "null");
  else if (json_node_get_value_type (node) == G_TYPE_STRING)
    ps_json_append_string (out, json_node_get_string (node));
  else if (json_node_get_value_type (node) == G_TYPE_BOOLEAN)
    g_string_append (out, json_node_get_boolean (node) ? "true" : "false");
  else if (json_node_get_value_type (node) == G_TYPE_INT64)
    g_string_append_printf (out, "%" G_GINT64_FORMAT, json_node_get_int (node));
  else
    ps_json_append_double (out, json_node_get_double (node));
}

static GString *
ps_json_format (JsonObject *object, int indent)
{
  g_autoptr (JsonNode) node = json_node_init_object (json_node_alloc (), object);
  GString *out = g_string_new (NULL);

  ps_json_append (out, node, indent, G_MAXSIZE);
  return out;
}

char *
ps_json_format_line (JsonObject *object)
{
  return g_string_free (ps_json_format (object, ONE_LINE), FALSE);
}

char *
ps_json_format_file (JsonObject *object)
{
  return g_string_free (g_string_append (ps_json_format (object, 0), "\n"), FALSE);
}
