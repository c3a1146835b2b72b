#include "core/ps-json.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define MAX_DEPTH 64

struct PsJsonReader
{
  JsonParser *parser;
  GHashTable *lines; /* "object key" to its line; an empty key stands for the object itself */
  GPtrArray *taken;  /* JsonNode */
  GError *error;
};

static char *
ps_json_place (JsonObject *object, const char *key)
{
  return g_strdup_printf ("%p %s", (void *) object, key);
}

/* The parser recurses without a limit, wraps integers that are too long, and drops whatever
 * follows the first value or a zero character. */
static gboolean
ps_json_precheck (const char *text, GError **error)
{
  gboolean quoted = FALSE;
  guint line = 1;
  int depth = 0;
  const char *first = text + strspn (text, " \t\r\n");

  if (*first == '\0')
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND, _ ("This is not a JSON object"));
      return FALSE;
    }

  for (const char *at = text; *at != '\0'; at++)
    {
      const char *problem = NULL;

      line += *at == '\n';
      if (quoted && strncmp (at, "\\u0000", strlen ("\\u0000")) == 0)
        problem = _ ("text cannot hold a zero character");
      else if (quoted && at[0] == '\\' && at[1] != '\0')
        at++;
      else if (at == first && *at != '{' && *at != '/' && *at != '#')
        problem = _ ("JSON must start with an opening brace here");
      else if (depth <= 0 && at != first && !g_ascii_isspace (*at))
        problem = _ ("there is more after the closing brace");
      else if (*at == '"')
        quoted = !quoted;
      else if (quoted)
        continue;
      else if (strchr ("]}", *at) != NULL)
        depth--;
      else if (strchr ("[{", *at) != NULL && ++depth > MAX_DEPTH)
        problem = _ ("the nesting is too deep");
      else if (*at == '\'' || *at == '/' || *at == '#')
        problem = _ ("JSON has neither comments nor single quotes");
      else if (g_ascii_isdigit (*at))
        {
          char *end = NULL;
          double number = g_ascii_strtod (at, &end);
          gboolean whole = at + strspn (at, "0123456789") == end;

          if (!isfinite (number) || (whole && number >= (double) G_MAXINT64))
            problem = _ ("a number is too large");
          else if (at[0] == '0' && g_ascii_isalnum (at[1]) && g_ascii_tolower (at[1]) != 'e')
            problem = _ ("a JSON number is decimal and has no leading zero");
          at = end - 1;
        }

      if (problem != NULL)
        {
          g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("Line %u: %s"), line, problem);
          return FALSE;
        }
    }
  return TRUE;
}

static guint
ps_json_reader_get_line (PsJsonReader *self, JsonObject *object, const char *key)
{
  g_autofree char *place = ps_json_place (object, key);

  return GPOINTER_TO_UINT (g_hash_table_lookup (self->lines, place));
}

static void
ps_json_reader_member_cb (JsonParser *parser, JsonObject *object, const char *key, gpointer data)
{
  PsJsonReader *self = data;
  gpointer line = GUINT_TO_POINTER (json_parser_get_current_line (parser));

  if (!g_hash_table_insert (self->lines, ps_json_place (object, key), line) && *key != '\0')
    ps_json_reader_fail (self, object, key, _ ("it is given twice"));
  if (ps_json_reader_get_line (self, object, "") == 0)
    g_hash_table_insert (self->lines, ps_json_place (object, ""), line);
}

static void
ps_json_reader_object_end_cb (JsonParser *parser, JsonObject *object, gpointer data)
{
  ps_json_reader_member_cb (parser, object, "", data);
}

PsJsonReader *
ps_json_reader_new (const char *text, GError **error)
{
  if (!ps_json_precheck (text, error))
    return NULL;

  g_autoptr (PsJsonReader) self = g_new0 (PsJsonReader, 1);
  g_autoptr (GError) syntax = NULL;

  self->parser = json_parser_new ();
  self->lines = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->taken = g_ptr_array_new_with_free_func ((GDestroyNotify) json_node_unref);
  g_signal_connect (self->parser, "object-member", G_CALLBACK (ps_json_reader_member_cb), self);
  g_signal_connect (self->parser, "object-end", G_CALLBACK (ps_json_reader_object_end_cb), self);

  if (!json_parser_load_from_data (self->parser, text, -1, &syntax))
    {
      /* The parser's message reads "<data>:LINE:COLUMN: reason". */
      g_auto (GStrv) parts = g_strsplit (syntax->message, ":", 4);

      if (g_strv_length (parts) == 4)
        g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("Line %s is not valid JSON:%s"),
                     parts[1], parts[3]);
      else
        g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED, syntax->message);
      return NULL;
    }

  return ps_json_reader_finish (self, error) ? g_steal_pointer (&self) : NULL;
}

void
ps_json_reader_free (PsJsonReader *self)
{
  g_object_unref (self->parser);
  g_hash_table_unref (self->lines);
  g_ptr_array_unref (self->taken);
  g_clear_error (&self->error);
  g_free (self);
}

JsonObject *
ps_json_reader_get_root (PsJsonReader *self)
{
  return json_node_get_object (json_parser_get_root (self->parser));
}

void
ps_json_reader_fail (PsJsonReader *self, JsonObject *object, const char *key, const char *format,
                     ...)
{
  va_list args;

  if (self->error != NULL)
    return;

  va_start (args, format);
  g_autofree char *reason = g_strdup_vprintf (format, args);
  va_end (args);

  guint line = ps_json_reader_get_line (self, object, key);

  g_set_error (&self->error, PS_ERROR, PS_ERROR_MALFORMED, _ ("Line %u, key “%s”: %s"),
               line > 0 ? line : ps_json_reader_get_line (self, object, ""), key, reason);
}

gboolean
ps_json_reader_finish (PsJsonReader *self, GError **error)
{
  if (self->error == NULL)
    return TRUE;
  g_propagate_error (error, g_error_copy (self->error));
  return FALSE;
}

gboolean
ps_json_require (PsJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = json_object_get_member (object, key);

  if (node != NULL && !JSON_NODE_HOLDS_NULL (node))
    return TRUE;
  ps_json_reader_fail (self, object, key, _ ("it is missing"));
  return FALSE;
}

static JsonNode *
ps_json_take (PsJsonReader *self, JsonObject *object, const char *key, GType type,
              const char *complaint)
{
  JsonNode *node = json_object_get_member (object, key);

  if (node == NULL)
    return NULL;

  g_ptr_array_add (self->taken, json_node_ref (node));
  json_object_remove_member (object, key);
  if (JSON_NODE_HOLDS_NULL (node))
    return NULL;

  GType found = json_node_get_value_type (node);

  if (found == type || (found == G_TYPE_INT64 && type == G_TYPE_DOUBLE))
    return node;
  ps_json_reader_fail (self, object, key, "%s", complaint);
  return NULL;
}

const char *
ps_json_take_string (PsJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = ps_json_take (self, object, key, G_TYPE_STRING, _ ("it must be quoted text"));

  return node != NULL ? json_node_get_string (node) : NULL;
}

double
ps_json_take_number (PsJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = ps_json_take (self, object, key, G_TYPE_DOUBLE,
                                 _ ("it must be a number, without quotes or a unit"));

  return node != NULL ? json_node_get_double (node) : NAN;
}

gboolean
ps_json_take_flag (PsJsonReader *self, JsonObject *object, const char *key, gboolean fallback)
{
  JsonNode *node = ps_json_take (self, object, key, G_TYPE_BOOLEAN, _ ("it must be true or false"));

  return node != NULL ? json_node_get_boolean (node) : fallback;
}

guint
ps_json_take_choice (PsJsonReader *self, JsonObject *object, const char *key,
                     const PsChoice *choices, guint fallback)
{
  const char *id = ps_json_take_string (self, object, key);
  g_autoptr (GError) error = NULL;

  if (id == NULL)
    return fallback;

  const PsChoice *choice = ps_choice_parse (choices, id, &error);

  if (choice != NULL)
    return choice->code;
  ps_json_reader_fail (self, object, key, "%s", error->message);
  return fallback;
}

JsonObject *
ps_json_take_object (PsJsonReader *self, JsonObject *object, const char *key)
{
  JsonNode *node =
      ps_json_take (self, object, key, JSON_TYPE_OBJECT, _ ("it must be an object in braces"));

  return node != NULL ? json_node_get_object (node) : NULL;
}

JsonArray *
ps_json_take_array (PsJsonReader *self, JsonObject *object, const char *key,
                    JsonNodeType element_type)
{
  JsonNode *node =
      ps_json_take (self, object, key, JSON_TYPE_ARRAY, _ ("it must be a list in brackets"));

  if (node == NULL)
    return NULL;

  JsonArray *array = json_node_get_array (node);

  for (guint i = 0; i < json_array_get_length (array); i++)
    if (json_node_get_node_type (json_array_get_element (array, i)) != element_type)
      {
        ps_json_reader_fail (self, object, key, _ ("entry %u is of the wrong type"), i + 1);
        return NULL;
      }
  return array;
}
