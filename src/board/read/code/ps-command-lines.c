/* Text that has one command or one wait on each line. */
#include "board/read/code/ps-code-readers.h"

#include "board/read/code/ps-byte-lists.h"
#include "board/read/code/trace/ps-wait-line.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

/* The longest wait of panel-mipi-dbi, which writes a longer one as several. */
#define LONGEST_DELAY_MS 255

typedef enum
{
  LINE_OTHER,
  LINE_MIPI_DBI, /* command 0x11 */
  LINE_R,        /* R11, or RFF 77 01 */
  LINE_REGISTER, /* REGISTER,FF,2,77,01 */
  LINE_BARE,     /* FF 77 01 */
  LINE_WAIT,
  N_LINE_KINDS,
} LineKind;

static LineKind
classify (const PsToken *at)
{
  if (at->kind != PS_TOKEN_WORD && at->kind != PS_TOKEN_NUMBER)
    return LINE_OTHER;
  if (g_ascii_strcasecmp (at->text, "command") == 0 && at[1].kind == PS_TOKEN_NUMBER)
    return LINE_MIPI_DBI;
  if (g_ascii_strcasecmp (at->text, "REGISTER") == 0 && ps_token_is (at + 1, ","))
    return LINE_REGISTER;
  if (ps_wait_line_starts (at))
    return LINE_WAIT;
  if (ps_name_matches (at->text, "^R[0-9a-f]{2}h?$"))
    return LINE_R;
  return ps_name_matches (at->text, "^(0x[0-9a-f]{1,2}|[0-9a-f]{2}h?)$") ? LINE_BARE : LINE_OTHER;
}

static gboolean
read_number (const char *text, gboolean is_hex, gint64 *value)
{
  if (ps_name_matches (text, "^0x[0-9a-f]{1,8}$")
      || (is_hex && ps_name_matches (text, "^[0-9a-f]{1,2}h?$")))
    *value = g_ascii_strtoll (text, NULL, 16);
  /* "011" might be octal, and panel-mipi-dbi's own tool refuses it. */
  else if (!is_hex && ps_name_matches (text, "^(0+|[1-9]\\d{0,8})$"))
    *value = g_ascii_strtoll (text, NULL, 10);
  else
    return FALSE;
  return TRUE;
}

static gboolean
read_cells (const PsToken *at, const PsToken *end, LineKind kind, GArray *cells)
{
  for (const PsToken *first = at; at < end; at++)
    {
      PsCodeCell cell = { .is_known = TRUE, .line = at->line };

      if (ps_token_is (at, ",") || ps_token_is (at, ";")
          || (at == first && (kind == LINE_MIPI_DBI || kind == LINE_REGISTER)))
        continue;
      if (at->kind == PS_TOKEN_STRING
          || !read_number (at->text + (at == first && kind == LINE_R), kind != LINE_MIPI_DBI,
                           &cell.value))
        return FALSE;
      g_array_append_val (cells, cell);
    }
  return cells->len > 0;
}

static gboolean
read_wait (const PsToken *at, const PsToken *end, PsCodeTrace *trace, gboolean *goes_on)
{
  double wait_ms = ps_wait_line_read_ms (at, end, trace);

  if (isnan (wait_ms))
    return FALSE;
  if (*goes_on && wait_ms < PS_STEP_MAX_WAIT_MS / 2
      && ((PsCodeEvent *) trace->events->pdata[trace->events->len - 1])->wait_ms
             < PS_STEP_MAX_WAIT_MS / 2)
    ((PsCodeEvent *) trace->events->pdata[trace->events->len - 1])->wait_ms += wait_ms;
  else
    ps_code_trace_add_wait (trace, wait_ms, at->line);
  *goes_on = wait_ms == LONGEST_DELAY_MS;
  return TRUE;
}

static gboolean
read_write (const PsToken *at, const PsToken *end, LineKind kind, PsCodeTrace *trace)
{
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (PsCodeCell));
  gint64 stated = -1;

  if (!read_cells (at, end, kind, cells))
    return FALSE;
  if (kind == LINE_REGISTER && cells->len > 1)
    {
      stated = g_array_index (cells, PsCodeCell, 1).value;
      g_array_remove_index (cells, 1);
      /* The count may be decimal among hex bytes. */
      if (stated / 16 * 10 + stated % 16 == cells->len - 1)
        stated = cells->len - 1;
      stated++;
    }
  ps_code_trace_add_write (trace, &g_array_index (cells, PsCodeCell, 0), cells->len)->stated_count =
      stated;
  return TRUE;
}

static const PsToken *
find_line_end (const PsToken *at)
{
  do
    at++;
  while (!at->starts_line);
  return at;
}

static const PsToken *
find_comment (const PsToken *at, const PsToken *end)
{
  while (at < end && !ps_token_is (at, "#"))
    at++;
  return at;
}

/* Bare bytes may be records with counts, whose line breaks mean nothing. */
static PsCodeTrace *
read_as_records (const PsTokens *tokens, const char **form)
{
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (PsCodeCell));
  g_autoptr (PsCodeTrace) trace = NULL;
  const PsToken *first = tokens->first;
  const PsToken *end = first + tokens->count;

  for (const PsToken *at = first; at < end; at++)
    if (ps_token_is (at, "["))
      {
        first = at + 1;
        end = ps_token_find_closing (at);
        if (end->kind != PS_TOKEN_END && end[1 + ps_token_is (end + 1, ";")].kind != PS_TOKEN_END)
          return NULL;
        break;
      }
  if (!read_cells (first, end, LINE_BARE, cells))
    return NULL;
  trace =
      ps_byte_list_read (&g_array_index (cells, PsCodeCell, 0), cells->len, PS_LIST_NAMED, form);
  return trace != NULL && !ps_code_trace_has_doubts (trace) ? g_steal_pointer (&trace) : NULL;
}

/* Typed lines fit a weak layout by chance. One that wakes the panel, or has packet types, does not.
 */
static gboolean
is_proven (const PsCodeTrace *records, LineKind kind)
{
  const PsCodeEvent *last = ps_code_trace_find_last_write (records);

  return ps_code_trace_sends (records, 0x11)
         || (last != NULL && last->packet_type != 0
             && (kind == LINE_OTHER || ps_code_trace_count_writes (records) > 1));
}

/* In "0xB1, 14, …" the 14 is decimal, and a count. */
static gboolean
is_c_list (const PsTokens *tokens)
{
  gboolean has_prefixed = FALSE;
  gboolean has_plain = FALSE;

  for (const PsToken *at = tokens->first; at->kind != PS_TOKEN_END; at++)
    if (ps_token_is (at, "{"))
      return TRUE;
    else if (ps_token_is (at + 1, ","))
      *(g_ascii_strncasecmp (at->text, "0x", 2) == 0 ? &has_prefixed : &has_plain) = TRUE;
  return has_prefixed && has_plain;
}

static LineKind
find_main_kind (const PsTokens *tokens, gboolean is_pasted)
{
  guint counts[N_LINE_KINDS] = { 0 };
  LineKind best = LINE_MIPI_DBI;

  for (const PsToken *at = tokens->first; at->kind != PS_TOKEN_END; at = find_line_end (at))
    if (!ps_token_is (at, "#"))
      counts[classify (at)]++;
  for (LineKind kind = LINE_R; kind <= (is_pasted ? LINE_BARE : LINE_REGISTER); kind++)
    if (counts[kind] > counts[best] && (kind != LINE_BARE || counts[best] == 0))
      best = kind;
  if (is_pasted && counts[LINE_WAIT] > 0 && counts[LINE_OTHER] == 0 && counts[best] == 0)
    return LINE_BARE;
  return counts[best] > 0 && counts[best] + counts[LINE_WAIT] + 8 * !is_pasted >= counts[LINE_OTHER]
             ? best
             : LINE_OTHER;
}

static PsCodeTrace *
read_lines (const PsTokens *tokens, LineKind main_kind, const PsFigures *figures)
{
  PsCodeTrace *trace = ps_code_trace_new ();
  gboolean goes_on = FALSE;

  for (const PsToken *at = tokens->first; at->kind != PS_TOKEN_END; at = find_line_end (at))
    {
      const PsToken *end = find_comment (at, find_line_end (at));
      LineKind kind = classify (at);
      gboolean is_read = at == end || ps_figures_were_on_line (figures, at->line);

      if (kind == LINE_WAIT)
        is_read = read_wait (at, end, trace, &goes_on);
      else if (kind != LINE_OTHER && (kind != LINE_BARE || main_kind == LINE_BARE))
        is_read = read_write (at, end, kind, trace);
      goes_on &= main_kind == LINE_MIPI_DBI && (kind == LINE_WAIT || at == end);
      if (!is_read)
        ps_code_trace_remark_unread (trace, at->line);
    }
  for (guint i = 0; i < tokens->notes->len; i++)
    ps_code_trace_remark (trace, PS_TRUST_DOUBTFUL,
                          g_array_index (tokens->notes, PsTokenNote, i).line, "%s",
                          g_array_index (tokens->notes, PsTokenNote, i).message);
  return trace;
}

gboolean
ps_command_lines_read (const char *text, gboolean is_pasted, PsPieces *pieces, GError **error)
{
  /* For panel-mipi-dbi, the marks of a C comment start nothing. */
  g_autoptr (PsTokens) script = ps_tokens_split (text, PS_LANGUAGE_SCRIPT, error);
  g_autoptr (PsTokens) code = script != NULL ? ps_tokens_split (text, PS_LANGUAGE_C, error) : NULL;
  g_autoptr (PsFigures) figures = ps_figures_new ();
  g_autoptr (PsCodeTrace) records = NULL;
  const PsTokens *tokens = script;
  const char *form = NULL;
  PsCodeTrace *trace;
  LineKind kind;

  if (code == NULL)
    return FALSE;
  kind = find_main_kind (script, is_pasted);
  if (kind != LINE_MIPI_DBI)
    {
      tokens = code;
      kind = find_main_kind (code, is_pasted);
    }
  if (kind == LINE_BARE && is_c_list (code))
    return TRUE;
  if (is_pasted && !is_c_list (code))
    records = read_as_records (code, &form);
  ps_figures_scan (figures, tokens->first);

  if (records != NULL && is_proven (records, kind))
    trace = g_steal_pointer (&records);
  else if (kind == LINE_OTHER)
    return TRUE;
  else
    {
      trace = read_lines (tokens, kind, figures);
      if (records != NULL)
        ps_code_trace_remark (trace, PS_TRUST_DOUBTFUL, tokens->first->line,
                              _ ("The counts also fit another layout: %s."), form);
      form = kind == LINE_MIPI_DBI ? _ ("panel-mipi-dbi text") : _ ("Vendor’s command list");
    }
  ps_pieces_add (pieces, NULL, form, tokens->first->line, trace)->figures =
      g_steal_pointer (&figures);
  return TRUE;
}
