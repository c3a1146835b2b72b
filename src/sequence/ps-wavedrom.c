#include "sequence/ps-wavedrom.h"

#include "core/ps-i18n.h"

/* Room for a label between two arrowheads. */
#define CELLS_PER_STEP 4
#define CHARACTERS_PER_CELL 6

typedef struct
{
  const PsSequence *sequence;
  GArray *times_ms; /* each once, in order */
  guint cell_count;
  gunichar last_node;
  GPtrArray *signal_nodes; /* for each signal, an array of a gunichar for each cell */
  JsonArray *lanes;
  JsonArray *arrows;
} Writer;

/* A lane that holds only arrows. */
typedef struct
{
  gunichar *nodes;
  gboolean *taken;
} Spacer;

static void
ps_spacer_clear (gpointer data)
{
  g_free (((Spacer *) data)->nodes);
  g_free (((Spacer *) data)->taken);
}

/* WaveDrom reads tags such as <b> in any text, and has no way to escape them. */
static char *
ps_wavedrom_escape (const char *text)
{
  GString *plain = g_string_new (text);

  g_string_replace (plain, "<", "‹", 0);
  return g_string_free (plain, FALSE);
}

static void
ps_put_escaped (JsonObject *object, const char *key, const char *text)
{
  g_autofree char *plain = ps_wavedrom_escape (text);

  json_object_set_string_member (object, key, plain);
}

static guint
ps_writer_count_earlier (const Writer *self, double time_ms)
{
  guint count = 0;

  while (count < self->times_ms->len && g_array_index (self->times_ms, double, count) < time_ms)
    count++;
  return count;
}

static guint
ps_writer_get_cell (const Writer *self, const PsEdge *edge)
{
  return (ps_writer_count_earlier (self, edge->time_ms) + 1) * CELLS_PER_STEP;
}

/* A node is one character, and only capitals are invisible. Other alphabets supply enough. */
static gunichar
ps_writer_claim_node (Writer *self, gunichar *slot)
{
  while (*slot == 0)
    if (g_unichar_isupper (++self->last_node)
        && g_unichar_tolower (self->last_node) != self->last_node)
      *slot = self->last_node;
  return *slot;
}

static void
ps_writer_put_nodes (const Writer *self, JsonObject *lane, const gunichar *nodes)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->cell_count; i++)
    g_string_append_unichar (text, nodes[i] != 0 ? nodes[i] : '.');
  json_object_set_string_member (lane, "node", text->str);
}

static char
ps_get_level (const PsSignal *signal, gboolean on)
{
  static const char *const levels[] = {
    [PS_SIGNAL_KIND_SUPPLY] = "01", [PS_SIGNAL_KIND_LOGIC] = "01", [PS_SIGNAL_KIND_PWM] = "lp",
    [PS_SIGNAL_KIND_DATA] = "z5",   [PS_SIGNAL_KIND_STATE] = "z2",
  };

  return levels[signal->kind][on ? 1 : 0];
}

static char
ps_get_brick (const PsEdge *edge, gboolean on)
{
  static const char ramps[] = {
    [PS_EDGE_KIND_RISE_START] = 'u',    [PS_EDGE_KIND_RISE_END] = '1',
    [PS_EDGE_KIND_FALL_START] = 'd',    [PS_EDGE_KIND_FALL_END] = '0',
    [PS_EDGE_KIND_RESTART] = 'u',       [PS_EDGE_KIND_STEP_UP_START] = 'u',
    [PS_EDGE_KIND_STEP_UP_END] = '1',   [PS_EDGE_KIND_STEP_DOWN_START] = 'x',
    [PS_EDGE_KIND_STEP_DOWN_END] = 'z',
  };

  if (edge->kind == PS_EDGE_KIND_MARK && (!on || edge->signal->kind < PS_SIGNAL_KIND_DATA))
    return '.';
  return ramps[edge->kind] != '\0' ? ramps[edge->kind] : ps_get_level (edge->signal, on);
}

static JsonObject *
ps_writer_make_lane (const Writer *self, const PsSignal *signal, const gunichar *nodes)
{
  JsonObject *lane = json_object_new ();
  g_autoptr (JsonArray) states = json_array_new ();
  g_autofree char *wave = g_strnfill (self->cell_count, '.');
  g_autofree const char **names = g_new0 (const char *, self->cell_count);
  gboolean on = signal->starts_on;

  wave[0] = ps_get_level (signal, on);
  for (guint i = 0; i < signal->edges->len; i++)
    {
      const PsEdge *edge = signal->edges->pdata[i];
      guint cell = ps_writer_get_cell (self, edge);

      on = edge->kind == PS_EDGE_KIND_ON || (on && edge->kind != PS_EDGE_KIND_OFF);
      /* The middle level stands for the lower of a supply's two voltages. */
      if (i == 0 && edge->kind == PS_EDGE_KIND_STEP_UP_START)
        wave[0] = 'z';
      if (ps_get_brick (edge, on) != '.')
        wave[cell] = ps_get_brick (edge, on);
      names[cell] = edge->state;
    }
  /* A negative rail rests at the top, which is zero. */
  for (guint i = 0; signal->negative && i < self->cell_count; i++)
    if (strchr ("01ud", wave[i]) != NULL)
      wave[i] = "10du"[strcspn ("01ud", (const char[]){ wave[i], '\0' })];
  for (guint i = 0; i < self->cell_count; i++)
    if (wave[i] == '2' || wave[i] == '5')
      {
        g_autofree char *name = ps_wavedrom_escape (names[i]);

        json_array_add_string_element (states, name);
      }

  ps_put_escaped (lane, "name", signal->label);
  json_object_set_string_member (lane, "wave", wave);
  if (json_array_get_length (states) > 0)
    json_object_set_array_member (lane, "data", g_steal_pointer (&states));
  ps_writer_put_nodes (self, lane, nodes);
  return lane;
}

static void
ps_writer_add_arrow (Writer *self, gunichar from, const char *shape, gunichar to, const char *label)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_append_unichar (text, from);
  g_string_append (text, shape);
  g_string_append_unichar (text, to);
  if (label != NULL)
    g_string_append_printf (text, " %s", label);
  json_array_add_string_element (self->arrows, text->str);
}

static char *
ps_writer_make_label (const Writer *self, const PsInterval *interval)
{
  g_autofree char *name = ps_wavedrom_escape (interval->name);
  g_autofree char *value = ps_sequence_format_ms (interval->value_ms);
  g_autofree char *limits =
      ps_limits_format (ps_sequence_get_limits (self->sequence, interval), PS_UNIT_MS);

  if (ps_sequence_get_status (self->sequence, interval) == PS_STATUS_VIOLATED)
    return g_strdup_printf (_ ("%s %s VIOLATES %s"), name, value, limits);
  return g_strdup_printf ("%s %s (%s)", name, value, limits);
}

/* The first of @spacers that is free from one cell to another, which it then no longer is. */
static Spacer *
ps_writer_claim_spacer (const Writer *self, GArray *spacers, int first, int last)
{
  first = MAX (first, 0);
  last = MIN (last, (int) self->cell_count);
  for (guint i = 0;; i++)
    {
      if (i == spacers->len)
        g_array_append_vals (
            spacers,
            &(Spacer){ g_new0 (gunichar, self->cell_count), g_new0 (gboolean, self->cell_count) },
            1);

      Spacer *spacer = &g_array_index (spacers, Spacer, i);
      int at = first;

      while (at < last && !spacer->taken[at])
        at++;
      if (at < last)
        continue;
      for (at = first; at < last; at++)
        spacer->taken[at] = TRUE;
      return spacer;
    }
}

static guint
ps_writer_get_row (const Writer *self, const PsEdge *edge)
{
  guint row = 0;

  g_ptr_array_find (self->sequence->signals, edge->signal, &row);
  return row;
}

/* Draws the interval in one of @spacers, if those lie below the upper of its signals. */
static void
ps_writer_add_interval (Writer *self, const PsInterval *interval, guint row, GArray *spacers)
{
  const PsEdge *ends[] = { ps_sequence_find_edge (self->sequence, interval->from),
                           ps_sequence_find_edge (self->sequence, interval->to) };

  if (ends[0] == NULL || ends[1] == NULL
      || MIN (ps_writer_get_row (self, ends[0]), ps_writer_get_row (self, ends[1])) != row)
    return;

  g_autofree char *label = ps_writer_make_label (self, interval);
  const int cells[] = { (int) ps_writer_get_cell (self, ends[0]),
                        (int) ps_writer_get_cell (self, ends[1]) };
  int middle = (cells[0] + cells[1]) / 2;
  int reach =
      MAX (ABS (cells[1] - middle), (int) g_utf8_strlen (label, -1) / CHARACTERS_PER_CELL / 2 + 1);
  Spacer *spacer = ps_writer_claim_spacer (self, spacers, middle - reach, middle + reach);

  for (guint i = 0; i < 2; i++)
    {
      gunichar *nodes = self->signal_nodes->pdata[ps_writer_get_row (self, ends[i])];
      gunichar own = ps_writer_claim_node (self, &nodes[cells[i]]);

      ps_writer_add_arrow (self, own, "-", ps_writer_claim_node (self, &spacer->nodes[cells[i]]),
                           NULL);
    }
  ps_writer_add_arrow (self, spacer->nodes[cells[0]], "<->", spacer->nodes[cells[1]], label);
}

/* Only intervals of this row and those above it claim its nodes, so they are complete by now. */
static void
ps_writer_add_row (Writer *self, guint row)
{
  g_autoptr (GArray) spacers = g_array_new (FALSE, FALSE, sizeof (Spacer));

  g_array_set_clear_func (spacers, ps_spacer_clear);
  for (guint i = 0; i < self->sequence->intervals->len; i++)
    ps_writer_add_interval (self, self->sequence->intervals->pdata[i], row, spacers);
  json_array_add_object_element (self->lanes,
                                 ps_writer_make_lane (self, self->sequence->signals->pdata[row],
                                                      self->signal_nodes->pdata[row]));
  for (guint i = 0; i < spacers->len; i++)
    {
      JsonObject *lane = json_object_new ();

      ps_writer_put_nodes (self, lane, g_array_index (spacers, Spacer, i).nodes);
      json_array_add_object_element (self->lanes, lane);
    }
}

char *
ps_wavedrom_write (const PsSequence *sequence, const char *title)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  g_autoptr (GArray) times_ms = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GPtrArray) signal_nodes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (JsonObject) root = json_object_new ();
  Writer writer = { sequence, times_ms, 0, 0, signal_nodes, json_array_new (), json_array_new () };
  JsonObject *head = json_object_new ();
  JsonObject *foot = json_object_new ();

  for (guint i = 0; i < edges->len; i++)
    {
      double time_ms = ((PsEdge *) edges->pdata[i])->time_ms;
      guint at = ps_writer_count_earlier (&writer, time_ms);

      if (at == times_ms->len || g_array_index (times_ms, double, at) != time_ms)
        g_array_insert_val (times_ms, at, time_ms);
    }
  writer.cell_count = (times_ms->len + 1) * CELLS_PER_STEP;
  for (guint i = 0; i < sequence->signals->len; i++)
    g_ptr_array_add (signal_nodes, g_new0 (gunichar, writer.cell_count));
  for (guint i = 0; i < sequence->signals->len; i++)
    ps_writer_add_row (&writer, i);

  ps_put_escaped (head, "text", title != NULL ? title : sequence->title);
  ps_put_escaped (foot, "text", _ ("Not to scale"));
  json_object_set_array_member (root, "signal", writer.lanes);
  json_object_set_array_member (root, "edge", writer.arrows);
  json_object_set_object_member (root, "head", head);
  json_object_set_object_member (root, "foot", foot);
  return ps_json_format_file (root);
}
