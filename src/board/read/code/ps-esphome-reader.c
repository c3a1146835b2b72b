/* The displays of an ESPHome configuration: init_sequence, and the timing beside it. */
#include "board/read/code/ps-code-readers.h"

#include "board/read/code/trace/ps-wait-line.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"

#include <math.h>
#include <string.h>
#include <yaml.h>

#define MAX_NODES 500000
#define MAX_ANCHORS 1000

typedef struct
{
  yaml_document_t document;
  yaml_node_t *substitutions;
  PsPieces *pieces;
  guint8 *visited; /* for each node, since an alias may lead to it again */
} Reader;

static yaml_node_t *
get_node (Reader *self, int index)
{
  return yaml_document_get_node (&self->document, index);
}

static guint
get_line (const yaml_node_t *node)
{
  return node->start_mark.line + 1;
}

static const char *
get_scalar (const yaml_node_t *node)
{
  return node != NULL && node->type == YAML_SCALAR_NODE ? (const char *) node->data.scalar.value
                                                        : NULL;
}

static yaml_node_t *
find_own_value (Reader *self, const yaml_node_t *map, const char *key)
{
  if (map == NULL || map->type != YAML_MAPPING_NODE)
    return NULL;
  for (yaml_node_pair_t *pair = map->data.mapping.pairs.start;
       pair < map->data.mapping.pairs.top && pair < map->data.mapping.pairs.start + 1000; pair++)
    if (g_strcmp0 (get_scalar (get_node (self, pair->key)), key) == 0)
      return get_node (self, pair->value);
  return NULL;
}

/* "<<: *other" adds the keys of another mapping that this one lacks. */
static yaml_node_t *
find_value (Reader *self, const yaml_node_t *map, const char *key)
{
  yaml_node_t *value = find_own_value (self, map, key);

  return value != NULL ? value : find_own_value (self, find_own_value (self, map, "<<"), key);
}

/* A scalar, or what "$name" or "${name}" stands for. */
static const char *
get_text (Reader *self, const yaml_node_t *node)
{
  const char *text = get_scalar (node);
  g_autofree char *name = NULL;
  const char *replacement;

  if (text == NULL || !ps_name_matches (text, "^\\$(\\w+|\\{\\w+\\})$"))
    return text;
  name = g_strndup (text + strspn (text, "${"), strcspn (text + strspn (text, "${"), "}"));
  replacement = get_scalar (find_value (self, self->substitutions, name));
  return replacement != NULL ? replacement : text;
}

static PsCodeCell
read_cell (Reader *self, const yaml_node_t *node)
{
  const char *text = get_text (self, node);
  PsCodeCell cell = { .name = text, .line = get_line (node) };

  /* ESPHome's YAML is of version 1.1, in which a leading 0 means octal. */
  cell.is_known =
      ps_name_matches (text, "^(0x[0-9a-f]{1,8}|0b[01]{1,32}|0[0-7]{0,10}|[1-9]\\d{0,8})$");
  if (cell.is_known)
    cell.value = ps_name_matches (text, "^0b") ? g_ascii_strtoll (text + 2, NULL, 2)
                                               : g_ascii_strtoll (text, NULL, 0);
  return cell;
}

static gboolean
read_wait (const char *text, guint line, PsCodeTrace *trace)
{
  char *unit;
  double time;

  if (!ps_name_matches (text, "^(delay +)?\\d+(\\.\\d+)? ?(ms|s|us|min)$"))
    return FALSE;
  time = g_ascii_strtod (text + strcspn (text, G_CSET_DIGITS), &unit);
  ps_code_trace_add_wait (trace, time * ps_wait_unit_get_ms (unit + (*unit == ' ')), line);
  return TRUE;
}

static void
read_item (Reader *self, const yaml_node_t *item, PsCodeTrace *trace)
{
  const yaml_node_t *delay = find_value (self, item, "delay");

  if (item->type == YAML_SEQUENCE_NODE
      && item->data.sequence.items.top > item->data.sequence.items.start)
    {
      PsCodeEvent *event = ps_code_trace_add (trace, PS_CODE_WRITE, get_line (item));

      for (yaml_node_item_t *at = item->data.sequence.items.start;
           at < item->data.sequence.items.top && event->words->len < 1024; at++)
        {
          PsCodeCell cell = read_cell (self, get_node (self, *at));

          ps_code_trace_append_cells (trace, event, &cell, 1);
        }
      /* ESPHome itself takes 254 bytes at most. */
      if (event->words->len == 1024)
        {
          ps_code_trace_remark_unread (trace, event->line);
          g_array_set_size (event->words, 0);
        }
    }
  else if (read_cell (self, item).is_known)
    ps_code_trace_remark (
        trace, PS_TRUST_LEFT_EMPTY, get_line (item), "%s",
        _ ("This number picks a sequence that is built into ESPHome, and is not in "
           "the file."));
  else if (!read_wait (get_text (self, delay != NULL ? delay : item), get_line (item), trace))
    ps_code_trace_remark_unread (trace, get_line (item));
}

static PsCodeTrace *
read_sequence (Reader *self, const yaml_node_t *list)
{
  PsCodeTrace *trace = ps_code_trace_new ();

  if (list != NULL && list->type != YAML_SEQUENCE_NODE)
    read_item (self, list, trace);
  else if (list != NULL)
    for (yaml_node_item_t *at = list->data.sequence.items.start;
         at < list->data.sequence.items.top && !trace->overflowed; at++)
      read_item (self, get_node (self, *at), trace);
  return trace;
}

static void
put_figures (Reader *self, const yaml_node_t *map, const char *prefix, PsFigures *figures)
{
  for (yaml_node_pair_t *pair = map->data.mapping.pairs.start; pair < map->data.mapping.pairs.top;
       pair++)
    {
      const char *key = get_scalar (get_node (self, pair->key));
      const yaml_node_t *value = get_node (self, pair->value);
      const char *text = get_text (self, value);
      g_autofree char *name = g_strconcat (prefix, key, NULL);
      guint line = get_line (value);
      double clock_hz = 0;

      if (g_strcmp0 (key, "dimensions") == 0 && value->type == YAML_MAPPING_NODE && *prefix == '\0')
        put_figures (self, value, "dimensions.", figures);
      else if (g_strcmp0 (key, "dimensions") == 0 && ps_name_matches (text, "^\\d+x\\d+$"))
        {
          ps_figures_put (figures, "width", g_ascii_strtoll (text, NULL, 10), line);
          ps_figures_put (figures, "height",
                          g_ascii_strtoll (text + strcspn (text, "xX") + 1, NULL, 10), line);
        }
      else if (ps_name_matches (text, "^(true|yes|on|enable|false|no|off|disable)$"))
        ps_figures_put (figures, name, ps_name_matches (text, "^(true|yes|on|enable)$"), line);
      else if (g_strcmp0 (key, "pclk_frequency") == 0 && text != NULL
               && ps_quantity_parse (text, PS_UNIT_HZ, &clock_hz, NULL)
               && ps_name_matches (text, "hz$"))
        ps_figures_put (figures, "pclk_hz", clock_hz, line);
      else if (read_cell (self, value).is_known)
        ps_figures_put (figures, name, read_cell (self, value).value, line);
      else if (text != NULL)
        ps_figures_put (figures, name,
                        ps_name_matches (text, "^\\d+(\\.\\d+)? ?([km]?hz)?$")
                            ? g_ascii_strtod (text, NULL)
                            : NAN,
                        line);
    }
}

static void
read_display (Reader *self, const yaml_node_t *display)
{
  const yaml_node_t *sequence = find_value (self, display, "init_sequence");
  const yaml_node_t *merged = find_own_value (self, display, "<<");
  const char *platform = get_text (self, find_value (self, display, "platform"));
  const char *model = get_text (self, find_value (self, display, "model"));
  const char *id = get_text (self, find_value (self, display, "id"));
  g_autoptr (PsFigures) figures = ps_figures_new ();
  PsCodeTrace *trace;
  PsPiece *piece;

  if (merged != NULL && merged->type == YAML_MAPPING_NODE)
    put_figures (self, merged, "", figures);
  put_figures (self, display, "", figures);
  if (sequence == NULL && !ps_figures_have_size (figures)
      && find_value (self, display, "hsync_back_porch") == NULL)
    return;
  trace = read_sequence (self, sequence);
  if (merged != NULL
      && (merged->type != YAML_MAPPING_NODE || find_own_value (self, merged, "<<") != NULL))
    ps_code_trace_remark_unread (trace, get_line (merged));
  trace->interface = ps_name_matches (platform, "dsi")               ? "dsi"
                     : ps_name_matches (platform, "rgb|dpi|st7701s") ? "rgb"
                                                                     : NULL;
  if (model != NULL && g_ascii_strcasecmp (model, "custom") != 0)
    ps_code_trace_remark (
        trace, PS_TRUST_LEFT_EMPTY, get_line (find_value (self, display, "model")),
        _ ("ESPHome first sends its own commands for the model %s, which are not in "
           "the file."),
        model);
  if (sequence != NULL && platform != NULL)
    ps_code_trace_remark (trace, PS_TRUST_INFERRED, get_line (sequence), "%s",
                          _ ("ESPHome adds commands after this list, such as the pixel format, "
                             "sleep-out and display-on. They are not listed."));
  piece = ps_pieces_add (self->pieces, id != NULL ? id : model, _ ("ESPHome configuration"),
                         get_line (display), trace);
  piece->figures = g_steal_pointer (&figures);
  piece->is_part = sequence == NULL;
}

static void
find_displays (Reader *self, int index, guint depth)
{
  const yaml_node_t *node = get_node (self, index);

  if (node == NULL || self->visited[index] || depth > PS_YAML_MAX_NESTING
      || self->pieces->len > PS_BOARD_MAX_DRAFTS)
    return;
  self->visited[index] = TRUE;
  if (find_value (self, node, "init_sequence") != NULL
      || (find_value (self, node, "platform") != NULL
          && (find_value (self, node, "dimensions") != NULL
              || find_value (self, node, "hsync_back_porch") != NULL)))
    read_display (self, node);
  else if (node->type == YAML_MAPPING_NODE)
    for (yaml_node_pair_t *pair = node->data.mapping.pairs.start;
         pair < node->data.mapping.pairs.top; pair++)
      find_displays (self, pair->value, depth + 1);
  else if (node->type == YAML_SEQUENCE_NODE)
    for (yaml_node_item_t *at = node->data.sequence.items.start; at < node->data.sequence.items.top;
         at++)
      find_displays (self, *at, depth + 1);
}

static void
start_parser (yaml_parser_t *parser, const char *text)
{
  yaml_parser_initialize (parser);
  yaml_parser_set_input_string (parser, (const guchar *) text, strlen (text));
}

/* libyaml is slow on deep nesting and on many aliases, so those are refused before it loads. */
static gboolean
check_size (const char *text, GError **error)
{
  yaml_parser_t parser;
  yaml_event_t event;
  guint depth = 0;
  guint nodes = 0;
  guint anchors = 0;
  gboolean fits = TRUE;

  start_parser (&parser, text);
  while (fits && yaml_parser_parse (&parser, &event) && event.type != YAML_NO_EVENT)
    {
      depth += event.type == YAML_SEQUENCE_START_EVENT || event.type == YAML_MAPPING_START_EVENT;
      depth -= event.type == YAML_SEQUENCE_END_EVENT || event.type == YAML_MAPPING_END_EVENT;
      anchors +=
          event.type == YAML_ALIAS_EVENT
          || (event.type == YAML_SCALAR_EVENT && event.data.scalar.anchor != NULL)
          || (event.type == YAML_SEQUENCE_START_EVENT && event.data.sequence_start.anchor != NULL)
          || (event.type == YAML_MAPPING_START_EVENT && event.data.mapping_start.anchor != NULL);
      fits = depth <= PS_YAML_MAX_NESTING && ++nodes <= MAX_NODES && anchors <= MAX_ANCHORS;
      yaml_event_delete (&event);
    }
  yaml_parser_delete (&parser);
  if (!fits)
    g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                 _ ("The YAML passes the limit of %d levels, %d values or %d anchors and aliases"),
                 PS_YAML_MAX_NESTING, MAX_NODES, MAX_ANCHORS);
  return fits;
}

gboolean
ps_esphome_read (const char *text, gboolean is_pasted, PsPieces *pieces, GError **error)
{
  Reader self = { .pieces = pieces };
  g_autofree guint8 *visited = NULL;
  yaml_parser_t parser;
  yaml_node_t *root;

  if (!check_size (text, error))
    return FALSE;
  start_parser (&parser, text);
  if (!yaml_parser_load (&parser, &self.document))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("Line %u is not valid YAML: %s"),
                   (guint) parser.problem_mark.line + 1,
                   parser.problem != NULL ? parser.problem : "?");
      yaml_parser_delete (&parser);
      return FALSE;
    }
  yaml_parser_delete (&parser);

  root = yaml_document_get_root_node (&self.document);
  self.substitutions = find_value (&self, root, "substitutions");
  visited = g_malloc0 (self.document.nodes.top - self.document.nodes.start + 2);
  self.visited = visited;
  find_displays (&self, 1, 0);
  if (is_pasted && pieces->len == 0 && root != NULL && root->type == YAML_SEQUENCE_NODE)
    ps_pieces_add (pieces, NULL, _ ("ESPHome configuration"), 1, read_sequence (&self, root));
  yaml_document_delete (&self.document);
  return ps_pieces_check_count (pieces, error);
}
