/* The tables of steps that Panelsmith's own c-header export holds. */
#include "board/read/code/c/ps-c-walk.h"

#include <string.h>

enum
{
  KIND,
  ID,
  SIZE,
  VALUE,
  DATA,
};

static PsCValue
get_field (PsCValue row, guint index)
{
  if (row.object == NULL || index >= row.object->slots->len)
    return (PsCValue){ 0 };
  return g_array_index (row.object->slots, PsCSlot, index).value;
}

static const char *
get_kind (PsCValue row)
{
  const char *name = get_field (row, KIND).name;

  return name != NULL && g_str_has_prefix (name, "PANEL_STEP_") ? name + strlen ("PANEL_STEP_")
                                                                : "";
}

static gboolean
add_sent (PsCodeTrace *trace, PsCValue row, gboolean reads)
{
  gint64 size = get_field (row, SIZE).number;
  gint64 type = get_field (row, ID).number;
  PsCValue data = get_field (row, DATA);
  PsCodeEvent *event;
  PsStep usual;

  if (size < 0 || size > ps_c_value_get_length (data) || type < 0 || type > PS_STEP_MAX_PACKET_TYPE)
    return FALSE;
  event = ps_code_trace_add (trace, reads ? PS_CODE_READ : PS_CODE_WRITE, row.line);
  for (guint i = 0; i < size; i++)
    {
      PsCodeCell cell = ps_c_value_to_cell (ps_c_value_get_element (data, i));

      ps_code_trace_append_cells (trace, event, &cell, 1);
    }
  if (type != 0)
    ps_packet_type_classify (type, &event->family);
  /* The export spells out every type, but a profile keeps only an unusual one. */
  usual = (PsStep){ .kind = PS_STEP_WRITE, .size = size, .family = event->family };
  event->packet_type = reads || type == ps_step_get_natural_type (&usual) ? 0 : type;
  if (type != 0)
    trace->interface = "dsi";
  if (reads)
    event->reply_size = get_field (row, VALUE).number & 0xffff;
  else
    event->command_size = CLAMP (get_field (row, VALUE).number, 1, PS_STEP_MAX_COMMAND_SIZE);
  return TRUE;
}

/* A supply or a pin is named by the macro that numbers it, as in PANEL_RAIL_AVDD. */
static gboolean
add_switch (PsCodeTrace *trace, PsCValue row, PsCodeEventKind kind, const char *infix)
{
  const char *macro = get_field (row, ID).name;
  const char *found = macro != NULL ? g_strrstr (macro, infix) : NULL;

  if (found != NULL)
    ps_code_trace_add_switch (trace, kind, found + strlen (infix),
                              get_field (row, VALUE).number != 0, row.line);
  return found != NULL;
}

static double
find_volts (const PsCOutline *outline, const char *rail, const char *part)
{
  g_autofree char *name = g_strconcat (rail, part, NULL);

  return ps_c_outline_find_figure (outline, name, NULL) / 1000;
}

/* Its voltages are macros beside the one that numbers it. */
static gboolean
add_rail (PsCodeTrace *trace, const PsCOutline *outline, PsCValue row)
{
  const char *macro = get_field (row, ID).name;

  if (!add_switch (trace, row, PS_CODE_RAIL, "_RAIL_"))
    return FALSE;

  PsCodeEvent *event = trace->events->pdata[trace->events->len - 1];

  event->voltage_v =
      (PsLimits){ find_volts (outline, macro, "_MIN_MV"), find_volts (outline, macro, "_MV"),
                  find_volts (outline, macro, "_MAX_MV") };
  event->is_rated = ps_limits_is_known (event->voltage_v);
  return TRUE;
}

static gboolean
add_row (PsCodeTrace *trace, const PsCOutline *outline, PsCValue row)
{
  const char *kind = get_kind (row);
  gint64 value = get_field (row, VALUE).number;

  for (guint i = ID; i <= VALUE; i++)
    if (get_field (row, i).kind != PS_C_NUMBER)
      return FALSE;
  if (g_str_equal (kind, "WRITE") || g_str_equal (kind, "PACKET") || g_str_equal (kind, "READ"))
    return add_sent (trace, row, g_str_equal (kind, "READ"));
  if (g_str_equal (kind, "RAIL"))
    return add_rail (trace, outline, row);
  if (g_str_equal (kind, "PIN"))
    return add_switch (trace, row, PS_CODE_PIN, "_PIN_");
  if (g_str_equal (kind, "WAIT"))
    ps_code_trace_add_wait (trace, value / 1000.0, row.line);
  else if (g_str_equal (kind, "VIDEO"))
    ps_code_trace_add_switch (trace, PS_CODE_VIDEO, NULL, value != 0, row.line);
  else if (g_str_equal (kind, "BACKLIGHT"))
    ps_code_trace_add_switch (trace, PS_CODE_BACKLIGHT, NULL, value != 0, row.line);
  else
    return g_str_equal (kind, "END");
  return TRUE;
}

PsCodeTrace *
ps_c_step_table_read (const PsCOutline *outline, PsCValue table)
{
  PsCodeTrace *trace;

  if (*get_kind (ps_c_value_get_element (table, 0)) == '\0')
    return NULL;
  trace = ps_code_trace_new ();
  for (guint i = 0; i < ps_c_value_get_length (table) && !trace->overflowed; i++)
    {
      PsCValue row = ps_c_value_get_element (table, i);
      guint before = trace->events->len;

      if (!add_row (trace, outline, row))
        ps_code_trace_remark_unread (trace, row.line);
      /* Only its comment tells a wait of the sequence from one of the commands. */
      else if (trace->events->len > before && g_str_equal (get_kind (row), "WAIT")
               && g_strcmp0 (ps_tokens_get_comment (outline->tokens, row.line - 1),
                             "A wait among the commands")
                      != 0)
        ((PsCodeEvent *) trace->events->pdata[before])->is_interval = TRUE;
    }
  return trace;
}
