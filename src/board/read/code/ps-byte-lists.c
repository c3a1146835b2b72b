/* The layouts of flat byte lists. One is right if its counts lead exactly to the list's end. */
#include "board/read/code/ps-byte-lists.h"

#include "core/ps-i18n.h"

#include <string.h>

#define FLAG 0x80

typedef enum
{
  FLAG_NONE,
  FLAG_ADDS_WAIT,  /* a byte of ms follows the parameters, and 255 means 500 */
  FLAG_WAITS_150,  /* and no byte follows */
  FLAG_COUNT_IS_5, /* the count is a wait in steps of 5 ms; command FF is none */
  ZERO_WAITS,      /* no flag: command 00 with one parameter is a wait */
} WaitStyle;

typedef struct
{
  const char *form;
  /* The bytes before the rest of a record: c command, n count of the rest, N its high byte,
   * t packet type, w wait after it, - a flag. */
  const char *header;
  WaitStyle waits;
  gboolean is_counted; /* the list starts with the number of its records */
  const char *end;
  guint end_size;
} Layout;

/* Those that prove more come first. */
static const Layout layouts[] = {
  { N_ ("Adafruit command list"), "cn", FLAG_ADDS_WAIT, TRUE, "", 0 },
  { N_ ("LovyanGFX command list"), "cn", FLAG_ADDS_WAIT, FALSE, "\xff\xff", 2 },
  { N_ ("Qualcomm command records"), "t---wNn", FLAG_NONE, FALSE, "", 0 },
  { N_ ("Unisoc command records"), "twNn", FLAG_NONE, FALSE, "", 0 },
  { N_ ("Rockchip command records"), "twn", FLAG_NONE, FALSE, "", 0 },
  { N_ ("Adafruit command list"), "cn", FLAG_WAITS_150, FALSE, "\0", 1 },
  { N_ ("Adafruit command list"), "cn", FLAG_COUNT_IS_5, FALSE, "\0", 1 },
  { N_ ("Command list with counts"), "cn", FLAG_ADDS_WAIT, FALSE, "\0", 1 },
  { N_ ("CircuitPython command list"), "cn", FLAG_ADDS_WAIT, FALSE, "", 0 },
  { N_ ("panel-mipi-dbi command list"), "cn", ZERO_WAITS, FALSE, "", 0 },
  { N_ ("Command list with counts"), "n", FLAG_NONE, FALSE, "\0", 1 },
  { N_ ("Command list with counts"), "n", FLAG_NONE, FALSE, "", 0 },
};

/* Arduino_GFX, by name, since its numbers may change. Letters: c and d are the bytes of a command
 * and of data, C and D counted runs of them, and w a wait. */
static const struct
{
  const char *name;
  const char *operands;
} operations[] = {
  { "BEGIN_WRITE", "" },       { "END_WRITE", "" },          { "DELAY", "w" },
  { "WRITE_COMMAND_8", "c" },  { "WRITE_COMMAND_16", "cc" }, { "WRITE_COMMAND_BYTES", "C" },
  { "WRITE_DATA_8", "d" },     { "WRITE_DATA_16", "dd" },    { "WRITE_BYTES", "D" },
  { "WRITE_C8_D8", "cd" },     { "WRITE_C8_D16", "cdd" },    { "WRITE_C8_BYTES", "cD" },
  { "WRITE_C16_D16", "ccdd" },
};

gboolean
ps_name_suggests_commands (const char *name)
{
  return ps_name_matches (name, "init|cmd|command|seq|setting|setup|^list\\d|operations|code");
}

static gboolean
is_byte (const PsCodeCell *cell)
{
  return cell->is_known && cell->value >= 0 && cell->value <= 0xff;
}

static gboolean
is_end (const Layout *layout, const PsCodeCell *at, const PsCodeCell *end)
{
  gsize left = end - at;

  /* "00 00" ends a list as well as "00" does. */
  if (left != layout->end_size && !(layout->end_size == 1 && left == 2))
    return FALSE;
  for (gsize i = 0; i < left; i++)
    if (!at[i].is_known || at[i].value != (guint8) layout->end[i])
      return FALSE;
  return TRUE;
}

/* Returns where the next record starts, or NULL if there is none at @at. */
static const PsCodeCell *
read_record (const Layout *layout, const PsCodeCell *at, const PsCodeCell *end, PsCodeTrace *trace)
{
  const PsCodeCell *command = NULL;
  gint64 fields[128] = { 0 };
  guint line = at->line;
  gboolean is_flagged;
  gint64 size;
  PsCodeEvent *event;

  for (const char *letter = layout->header; *letter != '\0'; letter++, at++)
    if (at == end || (*letter != 'c' && !is_byte (at)) || (*letter == '-' && at->value > 3))
      return NULL;
    else if (*letter == 'c')
      command = at;
    else
      fields[(int) *letter] = at->value;

  size = fields['N'] << 8 | fields['n'];
  is_flagged = layout->waits != FLAG_NONE && layout->waits != ZERO_WAITS && (size & FLAG);
  if (is_flagged)
    size -= FLAG;
  if (is_flagged && layout->waits != FLAG_ADDS_WAIT)
    fields['w'] = layout->waits == FLAG_WAITS_150 ? 150 : 5 * size;
  if (is_flagged && layout->waits == FLAG_COUNT_IS_5)
    size = 0;
  if (size + (is_flagged && layout->waits == FLAG_ADDS_WAIT) > end - at
      || (command == NULL && size == 0)
      || (layout->header[0] == 't'
          && (fields['t'] > PS_STEP_MAX_PACKET_TYPE
              || (ps_packet_type_classify (fields['t'], NULL) != PS_STEP_WRITE
                  && fields['t'] != 0x07 && fields['t'] != 0x0a))))
    return NULL;

  if (layout->waits == ZERO_WAITS && command != NULL && command->is_known && command->value == 0
      && size == 1 && is_byte (at))
    fields['w'] = at->value;
  else if (layout->waits != FLAG_COUNT_IS_5 || command == NULL || command->value != 0xff)
    {
      event = ps_code_trace_add (trace, PS_CODE_WRITE, line);
      event->packet_type = fields['t'];
      ps_code_trace_append_cells (trace, event, command, command != NULL);
      ps_code_trace_append_cells (trace, event, at, size);
    }
  at += size;
  if (is_flagged && layout->waits == FLAG_ADDS_WAIT)
    {
      if (!is_byte (at))
        return NULL;
      fields['w'] = at->value == 255 ? 500 : at->value;
      at++;
    }
  ps_code_trace_add_wait (trace, fields['w'], at[-1].line);
  return at;
}

/* Returns NULL if the layout fits, and otherwise the cell at which it breaks off. */
static const PsCodeCell *
read_layout (const Layout *layout, const PsCodeCell *cells, gsize count, PsCodeTrace *trace)
{
  const PsCodeCell *end = cells + count;
  const PsCodeCell *at = cells + layout->is_counted;
  gint64 records = 0;

  while (!is_end (layout, at, end))
    {
      const PsCodeCell *next;

      if (at == end || (layout->end_size == 1 && at->is_known && at->value == 0))
        return MIN (at, end - 1);
      next = read_record (layout, at, end, trace);
      if (next == NULL || trace->overflowed)
        return trace->overflowed ? NULL : at;
      at = next;
      records++;
    }
  return layout->is_counted && (!cells->is_known || cells->value != records) ? cells : NULL;
}

static const char *
find_operands (const PsCodeCell *cell)
{
  for (guint i = 0; cell->name != NULL && i < G_N_ELEMENTS (operations); i++)
    if (g_str_equal (cell->name, operations[i].name))
      return operations[i].operands;
  return NULL;
}

static const PsCodeCell *
read_operation (const PsCodeCell *at, const PsCodeCell *end, PsCodeTrace *trace)
{
  const char *operands = find_operands (at);
  guint line = at++->line;

  for (const char *letter = operands; letter != NULL && *letter != '\0'; letter++)
    {
      PsCodeEvent *event = ps_code_trace_find_last_write (trace);
      gint64 size = 1;

      if (g_ascii_isupper (*letter))
        size = at < end && is_byte (at) ? at++->value : G_MAXINT;
      for (gint64 i = 0; i < size; i++)
        if (at + i == end || find_operands (at + i) != NULL)
          return NULL;

      if (*letter == 'w' && at->is_known)
        {
          if (!is_byte (at))
            ps_code_trace_remark (trace, PS_TRUST_DOUBTFUL, line, "%s",
                                  _ ("This wait does not fit into its byte, so it is cut short."));
          ps_code_trace_add_wait (trace, at->value & 0xff, line);
        }
      else if (*letter == 'w' || (event == NULL && g_ascii_tolower (*letter) == 'd'))
        return NULL;
      else
        {
          if (event == NULL || (letter == operands && g_ascii_tolower (*letter) == 'c'))
            event = ps_code_trace_add (trace, PS_CODE_WRITE, line);
          else if (*letter == 'c')
            event->command_size = 2;
          ps_code_trace_append_cells (trace, event, at, size);
        }
      at += size;
    }
  return operands != NULL ? at : NULL;
}

static PsCodeTrace *
read_operations (const PsCodeCell *at, const PsCodeCell *end)
{
  PsCodeTrace *trace = ps_code_trace_new ();

  while (at < end)
    {
      const PsCodeCell *next = read_operation (at, end, trace);

      if (next == NULL)
        {
          ps_code_trace_remark (
              trace, PS_TRUST_LEFT_EMPTY, at->line, "%s",
              _ ("The operation here has too many or too few values. Reading went on "
                 "at the next one."));
          for (next = at + 1; next < end && find_operands (next) == NULL;)
            next++;
        }
      at = next;
    }
  return trace;
}

static gboolean
has_wait (const PsCodeTrace *trace)
{
  return ps_code_trace_count_writes (trace) < trace->events->len;
}

/* A table of gamma values fits some layout now and then, but does not wake a panel. */
static gboolean
is_plausible (const PsCodeTrace *trace, const Layout *layout, PsListHint hint)
{
  if (layout->waits == ZERO_WAITS && !has_wait (trace))
    return FALSE;
  if (ps_code_trace_sends (trace, 0x11) && ps_code_trace_sends (trace, 0x29))
    return TRUE;
  if (hint == PS_LIST_UNNAMED)
    return FALSE;
  return ps_code_trace_count_writes (trace) >= (hint == PS_LIST_PYTHON || layout->is_counted
                                                        || layout->end_size == 2
                                                        || layout->header[0] == 't'
                                                    ? 1U
                                                    : 3U);
}

static PsCodeTrace *
read_longest_start (const PsCodeCell *cells, gsize count, const char **form)
{
  g_autoptr (PsCodeTrace) best = NULL;
  const PsCodeCell *farthest = cells;

  for (const Layout *layout = layouts; layout < layouts + G_N_ELEMENTS (layouts); layout++)
    {
      g_autoptr (PsCodeTrace) trace = ps_code_trace_new ();
      const PsCodeCell *stop = read_layout (layout, cells, count, trace);

      if (stop == NULL || ps_code_trace_count_writes (trace) < 3 || layout->header[0] == 'n'
          || (best != NULL
              && ps_code_trace_count_writes (trace) <= ps_code_trace_count_writes (best)))
        continue;
      g_clear_pointer (&best, ps_code_trace_free);
      best = g_steal_pointer (&trace);
      farthest = stop;
      *form = _ (layout->form);
    }
  if (best != NULL)
    ps_code_trace_remark (
        best, PS_TRUST_LEFT_EMPTY, farthest->line, "%s",
        _ ("The counts do not add up to the end of the list. They fail here, so a "
           "count at or before this place is wrong."));
  return g_steal_pointer (&best);
}

PsCodeTrace *
ps_byte_list_read (const PsCodeCell *cells, gsize count, PsListHint hint, const char **form)
{
  g_autoptr (PsCodeTrace) found = NULL;
  const Layout *winner = NULL;

  if (count < 2)
    return NULL;
  if (find_operands (cells) != NULL)
    {
      *form = _ ("Arduino_GFX operations");
      return read_operations (cells, cells + count);
    }
  for (const Layout *layout = layouts; layout < layouts + G_N_ELEMENTS (layouts); layout++)
    {
      g_autoptr (PsCodeTrace) trace = ps_code_trace_new ();
      gboolean is_circuitpython =
          layout->waits == FLAG_ADDS_WAIT && layout->end_size == 0 && !layout->is_counted;

      if (read_layout (layout, cells, count, trace) != NULL || !is_plausible (trace, layout, hint))
        continue;
      if (hint == PS_LIST_PYTHON && is_circuitpython)
        {
          *form = _ (layout->form);
          return g_steal_pointer (&trace);
        }
      /* Some controllers have a register 00, but only a wait would follow sleep-out. */
      if (found == NULL || (layout->waits == ZERO_WAITS && !has_wait (found)))
        {
          if (found != NULL)
            ps_code_trace_remark (trace, PS_TRUST_DOUBTFUL, cells->line, "%s",
                                  _ ("Command 00 with one parameter was taken as a wait, as in "
                                     "panel-mipi-dbi’s firmware."));
          g_clear_pointer (&found, ps_code_trace_free);
          found = g_steal_pointer (&trace);
          winner = layout;
          *form = _ (layout->form);
        }
      else if (winner != NULL && !winner->is_counted && winner->end_size == 0
               && winner->header[0] != 't' && !ps_code_trace_equal (found, trace))
        ps_code_trace_remark (found, PS_TRUST_DOUBTFUL, cells->line,
                              _ ("The counts also fit another layout: %s."), _ (layout->form));
    }
  if (winner != NULL && winner->waits == FLAG_WAITS_150 && has_wait (found))
    ps_code_trace_remark (
        found, PS_TRUST_INFERRED, cells->line, "%s",
        _ ("A count’s highest bit was taken as a wait of 150 ms, as in Adafruit’s "
           "ILI9341 library."));
  if (found == NULL && hint != PS_LIST_UNNAMED)
    return read_longest_start (cells, count, form);
  return g_steal_pointer (&found);
}
