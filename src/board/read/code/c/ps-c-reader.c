/* Makes a piece of each driver, function and table, and decides which the user most likely means.
 */
#include "board/read/code/c/ps-c-reader.h"

#include "board/read/code/ps-byte-lists.h"
#include "core/ps-i18n.h"

#include <string.h>

/* A function with fewer commands is a helper. */
#define LEAST_WRITES 3

static gboolean
touches (const GArray *spans, guint first, guint last)
{
  for (guint i = 0; i < spans->len; i++)
    if (g_array_index (spans, PsLineSpan, i).first <= last
        && g_array_index (spans, PsLineSpan, i).last >= first)
      return TRUE;
  return FALSE;
}

static gboolean
is_in_function (const PsCOutline *outline, guint line)
{
  for (guint i = 0; i < outline->functions->len; i++)
    {
      const PsCFunction *function = outline->functions->pdata[i];

      if (function->name->line <= line && line <= function->end->line)
        return TRUE;
    }
  return FALSE;
}

PsPiece *
ps_c_reader_add (PsCReader *self, const char *name, const char *form, guint line, PsCodeTrace *on)
{
  PsPiece *piece = ps_pieces_add (self->pieces, name, form, line, on);
  GHashTableIter iterator;
  gpointer used;

  for (guint i = 0; i < self->choices->len; i++)
    {
      const PsTokenNote *note = &g_array_index (self->choices, PsTokenNote, i);
      /* An #if around the whole piece, with no other branch, only decides whether it is there. */
      gboolean is_guard = note->kind == PS_TOKEN_NOTE_CHOICE && name != NULL && note->line < line
                          && line < note->last_line && !ps_c_source_has_else (self->source, note);

      /* Loose calls have no braces around them, so an #if anywhere between functions may hide one.
       */
      if (note->kind == PS_TOKEN_NOTE_FLAW
          || (name == NULL && !is_in_function (self->outline, note->line))
          || touches (ps_c_walk_get_spans (self->walk), note->line, note->last_line))
        ps_code_trace_remark (on, is_guard ? PS_TRUST_INFERRED : PS_TRUST_DOUBTFUL, note->line,
                              "%s", note->message);
    }
  g_hash_table_iter_init (&iterator, ps_c_walk_get_visited (self->walk));
  while (g_hash_table_iter_next (&iterator, &used, NULL))
    if (g_strcmp0 (used, name) != 0)
      {
        if (!g_hash_table_contains (self->users, used))
          g_hash_table_insert (self->users, used, g_ptr_array_new ());
        g_ptr_array_add (g_hash_table_lookup (self->users, used), piece);
      }
  return piece;
}

/* A table of a shape of its own is what the driver's loop makes of it. */
static PsCodeTrace *
find_sent_rows (PsCReader *self, const char *name)
{
  for (guint i = 0; i < self->pieces->len; i++)
    {
      const PsCodeTrace *whole = ((PsPiece *) self->pieces->pdata[i])->on;
      g_autoptr (PsCodeTrace) rows = ps_code_trace_new ();

      for (guint k = 0; k < whole->events->len; k++)
        if (g_strcmp0 (((PsCodeEvent *) whole->events->pdata[k])->table, name) == 0)
          ps_code_trace_add_copy (rows, whole->events->pdata[k]);
      if (ps_code_trace_count_writes (rows) < 2)
        continue;
      if (ps_code_trace_has_doubts (whole))
        ps_code_trace_remark (
            rows, PS_TRUST_DOUBTFUL, ((PsPiece *) self->pieces->pdata[i])->line, "%s",
            _ ("The table was read through this code, of which not all is certain. "
               "Import that to see why."));
      rows->interface = whole->interface;
      return g_steal_pointer (&rows);
    }
  return NULL;
}

/* Rows of a command and one parameter prove nothing by themselves. */
static PsCodeTrace *
read_pairs (PsCValue table)
{
  g_autoptr (PsCodeTrace) trace = ps_code_trace_new ();

  for (guint i = 0; i < table.object->written; i++)
    {
      const PsCObject *row = ps_c_value_get_element (table, i).object;
      PsCodeCell cells[2];

      if (row == NULL || row->written != 2)
        return NULL;
      for (guint k = 0; k < 2; k++)
        cells[k] = ps_c_value_to_cell (g_array_index (row->slots, PsCSlot, k).value);
      if (cells[1].is_known && ps_name_matches (cells[0].name, "delay"))
        ps_code_trace_add_wait (trace, cells[1].value, cells[0].line);
      else
        ps_code_trace_add_write (trace, cells, 2)->name = "";
    }
  ps_code_trace_remark (
      trace, PS_TRUST_DOUBTFUL, table.line, "%s",
      _ ("The rows have no counts. Each was taken as a command and one parameter."));
  return ps_code_trace_count_writes (trace) >= LEAST_WRITES ? g_steal_pointer (&trace) : NULL;
}

/* The C++ class that @at is in or after, or NULL. */
static const char *
find_class (PsCReader *self, const PsToken *at)
{
  const PsToken *first = self->outline->tokens->first;

  for (guint i = 0; i < 100000 && at > first && at < first + self->outline->tokens->count;
       i++, at--)
    if (ps_token_is (at + 1, ":")
        && (ps_token_is (at - 1, "struct") || ps_token_is (at - 1, "class")))
      return at->text;
  return NULL;
}

/* Classes give their tables the same name. It stays with the first, and all get their class's. */
static void
add_table (PsCReader *self, const PsToken *name, const char *form, PsCodeTrace *trace)
{
  const char *owner = find_class (self, name);
  PsPiece *namesake = ps_pieces_find (self->pieces, name->text);
  PsPiece *piece = ps_c_reader_add (self, name->text, form, name->line, trace);
  char *qualified = owner != NULL ? g_strconcat (owner, "::", name->text, NULL) : NULL;

  if (qualified != NULL && namesake == NULL)
    g_ptr_array_add (piece->aliases, qualified);
  else if (qualified != NULL)
    {
      g_free (piece->name);
      piece->name = qualified;
      ps_code_trace_remark (namesake->on, PS_TRUST_INFERRED, name->line,
                            _ ("This is another table of the same name. Import it as %s."),
                            qualified);
    }
}

static void
pass_on_doubts (PsCReader *self, const char *name, const PsCodeTrace *table)
{
  const GPtrArray *users = g_hash_table_lookup (self->users, name);

  for (guint i = 0; users != NULL && i < users->len; i++)
    for (guint k = 0; k < table->remarks->len; k++)
      {
        const PsCodeRemark *remark = &g_array_index (table->remarks, PsCodeRemark, k);

        ps_code_trace_remark (((PsPiece *) users->pdata[i])->on, remark->trust, remark->line, "%s",
                              remark->message);
      }
}

static void
read_table (PsCReader *self, const PsCDeclaration *variable)
{
  const char *name = variable->name->text;
  const char *form = _ ("Table of commands");
  g_autoptr (PsCodeTrace) remarks = ps_code_trace_new ();
  PsCValue table;
  PsCodeTrace *trace;

  if (variable->initializer == NULL || variable->dimensions == 0
      || g_str_has_suffix (name, "_step_bytes"))
    return;
  ps_c_walk_restart (self->walk);
  table = ps_c_walk_variable (self->walk, variable, remarks);
  if (ps_c_value_get_length (table) == 0)
    return;
  trace = ps_c_step_table_read (self->outline, table);
  if (trace == NULL)
    trace = ps_c_table_read (self->outline, table, &form);
  /* The driver's loop knows more than a guess does, but says nothing of a flaw in a known form. */
  if (trace != NULL && ps_code_trace_has_doubts (trace) && trace->interface != NULL)
    pass_on_doubts (self, name, trace);
  else if (trace == NULL || ps_code_trace_has_doubts (trace))
    {
      PsCodeTrace *sent = find_sent_rows (self, name);

      if (sent != NULL && (trace == NULL || !ps_code_trace_has_doubts (sent)))
        {
          g_clear_pointer (&trace, ps_code_trace_free);
          form = _ ("Table of commands");
          trace = g_steal_pointer (&sent);
        }
      g_clear_pointer (&sent, ps_code_trace_free);
    }
  if (trace == NULL && ps_name_suggests_commands (name))
    trace = read_pairs (table);
  if (trace == NULL)
    return;
  if ((ps_token_is (variable->end, ",") || ps_token_is (variable->end, ";"))
      && ps_token_is (variable->end + 1, "{") && !ps_token_is (variable->end + 3, "("))
    ps_code_trace_remark (
        trace, PS_TRUST_LEFT_EMPTY, variable->end[1].line, "%s",
        _ ("A brace ends the table before this line, so the rows from here on are left out."));
  ps_code_trace_extend (trace, remarks);
  add_table (self, variable->name, form, trace);
}

/* A library may keep its table in a function that only returns it. */
static void
read_local_tables (PsCReader *self, const PsCFunction *function, GPtrArray *kept)
{
  for (const PsToken *at = function->first; at < function->end; at++)
    if ((ps_token_is (at, "static") || ps_token_is (at, "const"))
        && (at[-1].kind == PS_TOKEN_MARK && !ps_token_is (at - 1, "(")))
      {
        PsCType type;

        for (at = ps_c_read_type (at, &type); self->pieces->len <= PS_BOARD_MAX_DRAFTS; at++)
          {
            PsCDeclaration *table = g_new0 (PsCDeclaration, 1);

            /* The walk remembers a variable by its address. */
            g_ptr_array_add (kept, table);
            at = ps_c_read_declarator (at, &type, table);
            if (table->name != NULL && ps_name_suggests_commands (table->name->text))
              read_table (self, table);
            if (!ps_token_is (at, ","))
              break;
          }
      }
}

static void
read_function (PsCReader *self, const PsCFunction *function)
{
  g_autoptr (PsCodeTrace) trace = ps_code_trace_new ();
  PsPiece *piece;

  if (!ps_c_walk_may_send (self->walk, function))
    return;
  ps_c_walk_restart (self->walk);
  ps_c_walk_function (self->walk, function, trace);
  if (ps_code_trace_count_writes (trace) == 0)
    return;
  piece = ps_c_reader_add (self, function->name->text, _ ("C function"), function->name->line,
                           g_steal_pointer (&trace));
  piece->is_part =
      ps_code_trace_count_writes (piece->on) < LEAST_WRITES
      || (ps_code_trace_has_doubts (piece->on) && !ps_code_trace_sends (piece->on, 0x11)
          && !ps_code_trace_sends (piece->on, 0x29) && !ps_name_suggests_commands (piece->name));
}

static gboolean
has_hex_number (const char *line)
{
  return ps_name_matches (line, "\\b0x[0-9a-f]|^\\W*R?[0-9a-f]{2}\\b|\\(\\s*\\d|delay");
}

static void
read_loose (PsCReader *self, char **lines)
{
  g_autoptr (PsCodeTrace) trace = ps_code_trace_new ();
  guint count = g_strv_length (lines);
  guint start;

  ps_c_walk_restart (self->walk);
  ps_c_walk_loose (self->walk, trace);
  if (ps_code_trace_count_writes (trace) == 0)
    return;
  start = ((PsCodeEvent *) trace->events->pdata[0])->line;
  for (guint i = 0; i < self->outline->unread->len; i++)
    {
      guint line = g_array_index (self->outline->unread, guint, i);

      if (ps_figures_were_on_line (self->figures, line) || line == 0 || line > count)
        continue;
      if (line < start && !has_hex_number (lines[line - 1]))
        ps_code_trace_remark (trace, PS_TRUST_INFERRED, line, "%s",
                              _ ("This line was taken as a heading."));
      else
        ps_code_trace_remark_unread (trace, line);
    }
  ps_c_reader_add (self, NULL, _ ("Vendor’s command list"), start, g_steal_pointer (&trace));
}

static PsFigures *
gather_figures (PsCOutline *outline, char **lines)
{
  PsFigures *figures = ps_figures_new ();

  /* A header's macros may describe the panel, but its code is that of a library. */
  for (guint i = 0; lines[i] != NULL; i++)
    if (strstr (lines[i], "include") != NULL && lines[i][strspn (lines[i], " \t")] == '#')
      ps_figures_skip_line (figures, i + 1);

  for (guint i = 0; i < outline->tokens->macros->len; i++)
    {
      const PsMacro *macro = outline->tokens->macros->pdata[i];
      g_autoptr (GArray) body = NULL;
      const PsToken *at;
      gint64 value;

      if (macro->line == 0 || macro->parameters->len > 0)
        continue;
      body = ps_tokens_expand_macro (outline->tokens, macro, NULL);
      at = body != NULL ? &g_array_index (body, PsToken, 0) : NULL;
      if (at != NULL && ps_token_is (at, "{"))
        ps_figures_scan (figures, at);
      else if (at != NULL && at->kind == PS_TOKEN_STRING)
        ps_figures_offer_choice (figures, macro->name, at->text, macro->line);
      else if (at != NULL && ps_token_evaluate (&at, NULL, NULL, &value, NULL)
               && at->kind == PS_TOKEN_END)
        ps_figures_offer (figures, macro->name, value, macro->line);
    }
  ps_figures_scan (figures, outline->tokens->first);
  return figures;
}

static gboolean
is_covered (PsCReader *self, const PsPiece *piece)
{
  const GPtrArray *users =
      piece->name != NULL ? g_hash_table_lookup (self->users, piece->name) : NULL;

  for (guint i = 0; users != NULL && i < users->len; i++)
    {
      PsPiece *user = users->pdata[i];

      /* A wrapper adds nothing; and code with doubts must not hide a table that has none. */
      if (ps_code_trace_equal (user->on, piece->on)
          || (ps_code_trace_has_doubts (user->on) && !ps_code_trace_has_doubts (piece->on)
              && ps_code_trace_count_writes (piece->on) * 2
                     > ps_code_trace_count_writes (user->on)))
        user->is_part = TRUE;
      else if (!user->is_part)
        return TRUE;
    }
  return FALSE;
}

/* A part of a driver has that driver's figures, where just one of its panels uses it. */
static PsFigures *
find_figures (PsCReader *self, const PsPiece *piece, guint first, guint drivers)
{
  const GPtrArray *users =
      piece->name != NULL ? g_hash_table_lookup (self->users, piece->name) : NULL;
  PsFigures *found = NULL;

  if (drivers <= 1)
    return drivers == 0 ? self->figures : ((PsPiece *) self->pieces->pdata[first])->figures;
  for (guint i = first; users != NULL && i < first + drivers; i++)
    if (g_ptr_array_find ((GPtrArray *) users, self->pieces->pdata[i], NULL))
      {
        if (found != NULL)
          return NULL;
        found = ((PsPiece *) self->pieces->pdata[i])->figures;
      }
  return found;
}

/* An ESP-IDF table does not show its bus, but the headers of its driver do. */
static const char *
find_included_interface (const PsTokens *tokens)
{
  gboolean has_dsi = FALSE;
  gboolean has_rgb = FALSE;

  for (guint i = 0; i < tokens->notes->len; i++)
    {
      const char *subject = g_array_index (tokens->notes, PsTokenNote, i).subject;

      has_dsi |= g_str_equal (subject, "esp_lcd_mipi_dsi.h");
      has_rgb |= g_str_equal (subject, "esp_lcd_panel_rgb.h");
    }
  return has_dsi == has_rgb ? NULL : has_dsi ? "dsi" : "rgb";
}

static void
sort_out (PsCReader *self, guint first, guint drivers)
{
  const char *interface = find_included_interface (self->outline->tokens);

  for (guint i = first + drivers; i < self->pieces->len; i++)
    {
      PsPiece *piece = self->pieces->pdata[i];
      PsFigures *figures = find_figures (self, piece, first, drivers);

      if (piece->on->interface == NULL)
        piece->on->interface = interface;
      piece->figures = figures != NULL ? ps_figures_ref (figures) : NULL;
      piece->is_part |= drivers > 0 || ps_piece_is_power_off (piece) || is_covered (self, piece);
    }
}

static gboolean
read_outline (PsCReader *self, const char *text, GError **error)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new_with_free_func (g_free);
  g_auto (GStrv) lines = NULL;
  const GPtrArray *functions = self->outline->functions;
  guint first = self->pieces->len;
  guint drivers;

  if (!ps_c_read_drivers (self, error))
    return FALSE;
  drivers = self->pieces->len - first;
  if (drivers == 0)
    {
      lines = g_strsplit (text, "\n", -1);
      self->figures = gather_figures (self->outline, lines);
      read_loose (self, lines);
    }
  for (guint i = 0; i < functions->len && self->pieces->len <= PS_BOARD_MAX_DRAFTS; i++)
    read_function (self, functions->pdata[i]);
  for (guint i = 0; i < self->outline->variables->len && self->pieces->len <= PS_BOARD_MAX_DRAFTS;
       i++)
    read_table (self, self->outline->variables->pdata[i]);
  for (guint i = 0; i < functions->len; i++)
    read_local_tables (self, functions->pdata[i], kept);
  if (!ps_c_walk_check (self->walk, error) || !ps_pieces_check_count (self->pieces, error))
    return FALSE;
  if (drivers == 0)
    drivers = ps_c_read_descriptions (self, first);
  if (self->pieces->len == first && self->figures != NULL && ps_figures_have_timing (self->figures))
    ps_pieces_add (self->pieces, NULL, _ ("Timing in C"), 1, ps_code_trace_new ());
  sort_out (self, first, drivers);
  return TRUE;
}

static gboolean
read_branch (PsCSource *source, const char *text, guint wanted_line, PsPieces *pieces,
             GError **error)
{
  PsTokens *tokens = ps_c_source_preprocess (source, wanted_line, error);
  g_autoptr (PsCOutline) outline = tokens != NULL ? ps_c_outline_new (tokens, error) : NULL;
  g_autoptr (PsCWalk) walk = outline != NULL ? ps_c_walk_new (outline) : NULL;
  g_autoptr (GHashTable) users =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GArray) choices = outline != NULL ? ps_c_source_list_choices (source, tokens) : NULL;
  PsCReader self = { source, outline, walk, pieces, users, NULL, choices };
  gboolean succeeded = outline != NULL && read_outline (&self, text, error);

  g_clear_pointer (&self.figures, ps_figures_unref);
  return succeeded;
}

gboolean
ps_c_read (const char *text, const char *path, PsPieces *pieces, GError **error)
{
  g_autoptr (PsCSource) source = ps_c_source_new (text, path, error);
  guint line;

  if (source == NULL || !read_branch (source, text, 0, pieces, error))
    return FALSE;
  /* What an #if hides can still be asked for by its name. */
  while ((line = ps_c_source_find_hidden (source, pieces)) > 0)
    {
      g_autoptr (PsPieces) others = ps_pieces_new ();
      gboolean has_main = FALSE;

      if (!read_branch (source, text, line, others, error))
        return FALSE;
      for (guint i = 0; i < pieces->len; i++)
        has_main |= !((PsPiece *) pieces->pdata[i])->is_part;
      for (guint i = 0; i < others->len;)
        {
          PsPiece *piece = others->pdata[i];

          piece->is_part |= has_main;
          if (ps_pieces_find (pieces, piece->name) == NULL)
            g_ptr_array_add (pieces, g_ptr_array_steal_index (others, i));
          else
            i++;
        }
    }
  return ps_pieces_check_count (pieces, error);
}
