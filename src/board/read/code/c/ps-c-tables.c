/* Tables with a row for each command. The shape whose counts fit the lists is the right one. */
#include "board/read/code/c/ps-c-walk.h"

#include "board/read/code/ps-byte-lists.h"
#include "core/ps-i18n.h"

#include <string.h>

#define MAX_FIELDS 4

typedef struct
{
  const char *form;
  /* c command, L list of parameters, n their count, w wait after it, t packet type, and f a count
   * whose highest bit is a wait and whose value FF ends the table. */
  const char *fields;
  const char *interface;
} Shape;

static const Shape shapes[] = {
  { N_ ("ESP-IDF table"), "cLnw", NULL },
  { N_ ("MediaTek table"), "tcnL", "dsi" },
  { N_ ("MediaTek or Allwinner table"), "cnL", "dsi" },
  { N_ ("Table of commands"), "cnLw", NULL },
  { N_ ("Table of commands"), "cLf", NULL },
};

typedef struct
{
  PsCodeCell type;
  PsCodeCell command;
  PsCodeCell count;
  PsCodeCell wait;
  GArray *list;
  guint line;
} Row;

/* A flag is known by its name; a plain number with its value acts as the flag too. */
typedef struct
{
  const char *pattern;
  gint64 value; /* -1 if the file defines none */
  gboolean is_in_count;
} Flag;

static gboolean
split_row (PsCValue value, const Shape *shape, Row *row)
{
  guint length = value.object != NULL ? value.object->written : 0;
  PsCodeCell zero = { 0, TRUE, NULL, value.line };

  if (length < 2 || length > strlen (shape->fields))
    return FALSE;
  *row = (Row){ zero, zero, zero, zero, g_array_set_size (row->list, 0), value.line };
  for (guint i = 0; i < length; i++)
    {
      PsCValue field = g_array_index (value.object->slots, PsCSlot, i).value;
      gboolean is_list = field.kind == PS_C_POINTER || field.kind == PS_C_TEXT;
      char letter = shape->fields[i];

      if (letter != 'L' && (is_list || field.object != NULL))
        return FALSE;
      if (letter != 'L')
        *(letter == 'c'   ? &row->command
          : letter == 't' ? &row->type
          : letter == 'w' ? &row->wait
                          : &row->count) = ps_c_value_to_cell (field);
      else if (is_list)
        ps_c_value_append_cells (field, row->list);
      else if (field.kind != PS_C_NUMBER || field.number != 0)
        {
          PsCodeCell cell = ps_c_value_to_cell (field);

          g_array_append_val (row->list, cell);
        }
    }
  return TRUE;
}

static void
define_flag (Flag *flag, const PsCOutline *outline, guint line)
{
  for (guint i = 0; i < outline->tokens->macros->len; i++)
    {
      const PsMacro *macro = outline->tokens->macros->pdata[i];
      const PsToken *body = &g_array_index (macro->body, PsToken, 0);

      if (macro->line > 0 && macro->line <= line && g_str_has_prefix (macro->name, "REGFLAG")
          && ps_name_matches (macro->name, flag->pattern)
          && !ps_token_evaluate (&body, NULL, NULL, &flag->value, NULL))
        flag->value = -1;
    }
}

static gboolean
is_named (const PsCodeCell *cell, const Flag *flag)
{
  return ps_name_matches (cell->name, flag->pattern);
}

static gboolean
is_flagged (const Row *row, const Flag *flag)
{
  return is_named (&row->command, flag) || is_named (&row->count, flag);
}

static gboolean
is_flagged_by_value (const Row *row, const Flag *flag)
{
  const PsCodeCell *cell = flag->is_in_count ? &row->count : &row->command;

  return cell->is_known && flag->value >= 0 && cell->value == flag->value;
}

static gint64
get_count (const Row *row, const Shape *shape)
{
  if (strchr (shape->fields, 'f') != NULL)
    return row->count.value & 0x7f;
  return CLAMP (row->count.value, -2, PS_STEPS_MAX_BYTES + 1);
}

static void
add_wait (PsCodeTrace *trace, const PsCodeCell *time, double factor, guint line)
{
  if (time->is_known)
    ps_code_trace_add_wait (trace, time->value * factor, line);
  else
    ps_code_trace_remark (trace, PS_TRUST_LEFT_EMPTY, line,
                          _ ("The file does not give the value of %s, so this wait is left out."),
                          time->name != NULL ? time->name : "?");
}

static void
add_write (PsCodeTrace *trace, const Shape *shape, const Row *row)
{
  const PsCodeCell *list = (const PsCodeCell *) (gconstpointer) row->list->data;
  gint64 count = get_count (row, shape);
  PsCodeEvent *event = ps_code_trace_add (trace, PS_CODE_WRITE, row->line);
  PsCodeCell command = row->command;

  if (command.is_known && command.value > 0xff && command.value <= 0xffff)
    {
      event->command_size = 2;
      ps_code_event_append (event, command.value >> 8);
      command.value &= 0xff;
    }
  ps_code_trace_append_cells (trace, event, &command, 1);
  if (!row->count.is_known || count < 0 || count > PS_STEPS_MAX_BYTES || !row->type.is_known)
    {
      event->unknown = ps_code_trace_keep (trace, row->count.name != NULL ? row->count.name : "?");
      return;
    }
  event->packet_type = row->type.value & PS_STEP_MAX_PACKET_TYPE;
  ps_code_trace_append_cells (trace, event, list, MIN (count, row->list->len));
  for (gint64 i = row->list->len; i < count; i++)
    ps_code_event_append (event, 0);
  if (ps_code_count_disagrees (count, row->list->len, list))
    ps_code_trace_remark_count (trace, row->line, count, row->list->len);

  add_wait (trace, &row->wait, 1, row->line);
  if (count != row->count.value)
    {
      ps_code_trace_add_wait (trace, 100, row->line);
      ps_code_trace_remark_once (trace, PS_TRUST_DOUBTFUL, row->line, "%s",
                                 _ ("A count’s highest bit asks for a wait, whose length is in the "
                                    "code that sends the table. It was taken as 100 ms."));
    }
}

/* MediaTek has the flag as the command and the time as the count. Allwinner has the flag as the
 * count and the time in the list. */
static void
add_flagged_wait (PsCodeTrace *trace, const Row *row, const Flag *wait)
{
  const PsCodeCell *first = row->list->len > 0 ? &g_array_index (row->list, PsCodeCell, 0) : NULL;
  gboolean has_flag_as_count =
      is_named (&row->count, wait) || (wait->is_in_count && is_flagged_by_value (row, wait));
  gboolean is_in_list =
      first != NULL && (has_flag_as_count || (row->count.value == 0 && first->value != 0));

  if (row->type.name == NULL
      && (has_flag_as_count != wait->is_in_count || is_in_list != wait->is_in_count))
    ps_code_trace_remark (trace, PS_TRUST_DOUBTFUL, row->line, "%s",
                          _ ("This was taken as a wait, but its flag or its time is not where the "
                             "driver looks for it."));
  add_wait (trace, is_in_list ? first : &row->count,
            ps_name_matches (row->command.name, "udelay|_us$") ? 0.001 : 1, row->line);
}

static void
read_rows (PsCodeTrace *trace, PsCValue table, const Shape *shape, const Flag *wait,
           const Flag *end)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (PsCodeCell));
  Row row = { .list = list };
  guint ended = 0;

  for (guint i = 0; i < table.object->written && !trace->overflowed; i++)
    {
      PsCValue value = ps_c_value_get_element (table, i);
      gboolean waits;

      if (!split_row (value, shape, &row))
        {
          if (value.object == NULL || value.object->written > 0)
            ps_code_trace_remark_unread (trace, value.line);
          continue;
        }
      waits =
          is_flagged (&row, wait) || (!is_flagged (&row, end) && is_flagged_by_value (&row, wait));
      if (strchr (shape->fields, 'f') != NULL && row.count.value == 0xff)
        break;
      if (!waits && !is_flagged (&row, end) && !is_flagged_by_value (&row, end))
        {
          if (ended > 0)
            ps_code_trace_remark (
                trace, PS_TRUST_DOUBTFUL, ended, "%s",
                _ ("Rows follow this end mark. They were read, but some drivers stop "
                   "here."));
          add_write (trace, shape, &row);
          continue;
        }
      if (!is_flagged (&row, waits ? wait : end))
        ps_code_trace_remark (
            trace, PS_TRUST_DOUBTFUL, row.line, "%s",
            _ ("This number is also one of the table’s flags, so the driver takes the "
               "row as that flag and does not send it."));
      else if (!waits)
        ended = row.line;
      if (waits)
        add_flagged_wait (trace, &row, wait);
    }
}

/* Whether most rows prove @shape by a count that is the length of their list. */
static gboolean
fits (PsCValue table, const Shape *shape, Flag *wait, Flag *end)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (PsCodeCell));
  Row row = { .list = list };
  guint proofs = 0;
  guint others = 0;

  for (guint i = 0; i < table.object->written; i++)
    {
      PsCValue value = ps_c_value_get_element (table, i);

      if (!split_row (value, shape, &row))
        {
          others++;
          continue;
        }
      if (is_flagged (&row, wait) || is_flagged (&row, end))
        end->is_in_count = wait->is_in_count |=
            is_named (&row.count, wait) || is_named (&row.count, end);
      else if (value.object->written > (guint) (strchr (shape->fields, 'L') - shape->fields)
               && row.count.is_known
               && (get_count (&row, shape) == list->len || get_count (&row, shape) + list->len == 1)
               && (list->len > 0 || table.object->type != NULL
                   || ps_name_suggests_commands (table.object->variable))
               && (list->len != 1
                   || g_array_index (value.object->slots, PsCSlot,
                                     strchr (shape->fields, 'L') - shape->fields)
                              .value.kind
                          != PS_C_NUMBER))
        proofs++;
      else
        others++;
    }
  return proofs > 0 && proofs >= others;
}

static gboolean
has_lists (PsCValue table)
{
  for (guint i = 0; i < table.object->written; i++)
    {
      PsCValue row = ps_c_value_get_element (table, i);

      for (guint k = 0; row.object != NULL && k < MIN (row.object->written, MAX_FIELDS); k++)
        {
          PsCValue field = g_array_index (row.object->slots, PsCSlot, k).value;

          if (field.kind == PS_C_POINTER || g_strcmp0 (field.name, "NULL") == 0
              || (field.kind == PS_C_TEXT && field.name[0] == '\\'))
            return TRUE;
        }
    }
  return FALSE;
}

PsCodeTrace *
ps_c_table_read (const PsCOutline *outline, PsCValue table, const char **form)
{
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (PsCodeCell));

  if (ps_c_value_get_length (table) == 0 || table.number != 0)
    return NULL;
  if (ps_c_value_get_element (table, 0).object == NULL)
    {
      ps_c_value_append_cells (table, cells);
      return table.object->width > 1
                 ? NULL
                 : ps_byte_list_read ((const PsCodeCell *) (gconstpointer) cells->data, cells->len,
                                      ps_name_suggests_commands (table.object->variable)
                                          ? PS_LIST_NAMED
                                          : PS_LIST_UNNAMED,
                                      form);
    }
  for (guint i = 0; i < G_N_ELEMENTS (shapes) && has_lists (table); i++)
    {
      Flag wait = { "(flag|cmd|tbl|table)\\w*delay|delay\\w*(flag|cmd)|^delay$", -1, FALSE };
      Flag end = { "end_?of_?table|(flag|cmd|tbl|table)_end|end_flag", -1, FALSE };
      PsCodeTrace *trace;

      if (!fits (table, &shapes[i], &wait, &end))
        continue;
      if (g_str_equal (shapes[i].fields, "cnL"))
        {
          define_flag (&wait, outline, table.object->last_line);
          define_flag (&end, outline, table.object->last_line);
        }
      trace = ps_code_trace_new ();
      trace->interface = shapes[i].interface;
      read_rows (trace, table, &shapes[i], &wait, &end);
      *form = _ (shapes[i].form);
      return trace;
    }
  return NULL;
}
