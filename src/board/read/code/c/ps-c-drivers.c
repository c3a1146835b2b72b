/* Whole drivers: their callbacks in the order in which the system calls them, and their figures. */
#include "board/read/code/c/ps-c-reader.h"

#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define MODE_TYPES "^(drm_display_mode|display_timing|videomode)$"

static const PsCFunction *
find_callback (PsCReader *self, PsCValue owner, const char *member)
{
  PsCValue value = ps_c_value_get_member (owner, member);

  return value.kind == PS_C_FUNCTION ? ps_c_outline_find_function (self->outline, value.name)
                                     : NULL;
}

static PsCValue
wrap (PsCObject *object)
{
  return (PsCValue){ .kind = object != NULL ? PS_C_STRUCTURE : PS_C_UNKNOWN, .object = object };
}

static double
get_number (PsCValue value)
{
  return value.kind == PS_C_NUMBER ? (double) value.number : NAN;
}

static void
put_value (PsFigures *figures, const char *owner, const char *member, PsCValue value)
{
  g_autofree char *name = g_strconcat (owner, ".", member, NULL);

  if (value.line == 0)
    return;
  if (value.kind == PS_C_NUMBER || value.kind == PS_C_UNKNOWN)
    ps_figures_put (figures, name, get_number (value), value.line);
  else if (ps_c_value_get_length (value) == 3 && g_str_equal (owner, "display_timing"))
    ps_figures_put_limits (figures, name,
                           (PsLimits){ get_number (ps_c_value_get_element (value, 0)),
                                       get_number (ps_c_value_get_element (value, 1)),
                                       get_number (ps_c_value_get_element (value, 2)) },
                           value.line);
}

static const char *
name_mode_type (PsCValue value)
{
  if (ps_c_value_get_member (value, "hdisplay").line > 0)
    return "drm_display_mode";
  return ps_c_value_get_member (value, "hactive").line > 0 ? "display_timing" : NULL;
}

static void
put_members (PsFigures *figures, const PsCObject *object, const char *owner, guint depth)
{
  for (guint i = 0; object != NULL && i < MIN (object->slots->len, 100); i++)
    {
      const PsCSlot *slot = &g_array_index (object->slots, PsCSlot, i);
      PsCObject *inner = ps_c_value_get_structure (slot->value);

      if (slot->member != NULL && inner == NULL)
        put_value (figures, owner, slot->member, slot->value);
      else if (slot->member != NULL && depth < 2 && name_mode_type (slot->value) == NULL)
        put_members (figures, inner, slot->member, depth + 1);
    }
}

static void
put_structure (PsFigures *figures, const PsCObject *object, const char *owner)
{
  const char *mode_type = name_mode_type (wrap ((PsCObject *) object));

  put_members (figures, object, mode_type != NULL ? mode_type : owner, 0);
}

/* A mode, or a list of them, within a panel's description. */
static PsCValue
find_mode_in (const PsCObject *object, guint depth)
{
  PsCValue found = { 0 };

  for (guint i = 0; object != NULL && i < MIN (object->slots->len, 100) && found.object == NULL;
       i++)
    {
      PsCValue value = g_array_index (object->slots, PsCSlot, i).value;

      if (name_mode_type (value) != NULL)
        found = value;
      else if (depth < 1)
        found = find_mode_in (ps_c_value_get_structure (value), depth + 1);
    }
  return found;
}

static PsCObject *
find_handed (PsCReader *self, const char *type_pattern)
{
  const GPtrArray *handed = ps_c_walk_get_kernel (self->walk)->handed;
  PsCObject *only = NULL;

  for (guint i = 0; i < handed->len; i++)
    if (ps_name_matches (((PsCObject *) handed->pdata[i])->type, type_pattern))
      return handed->pdata[i];
  /* The walk may not have got that far, but a file that has just one leaves no doubt. */
  for (guint i = 0; i < self->outline->variables->len; i++)
    {
      const PsCDeclaration *variable = self->outline->variables->pdata[i];

      if (variable->initializer == NULL || !ps_name_matches (variable->type.name, type_pattern))
        continue;
      if (only != NULL)
        return NULL;
      only = ps_c_value_get_structure (ps_c_walk_variable (self->walk, variable, NULL));
    }
  return only;
}

static void
put_assigned (PsCReader *self, PsFigures *figures, const char *owner, const char *pattern)
{
  const GPtrArray *names = ps_c_walk_list_assigned (self->walk);

  for (guint i = 0; i < names->len; i++)
    if (ps_name_matches (names->pdata[i], pattern))
      put_value (figures, owner, names->pdata[i],
                 ps_c_walk_get_assigned (self->walk, names->pdata[i]));
}

static void
put_linux_figures (PsCReader *self, PsPiece *piece, PsCObject *description)
{
  PsCValue connector = ps_c_walk_get_kernel (self->walk)->connector;
  PsCValue mode = find_mode_in (description, 0);
  PsCObject *chosen = ps_c_value_get_structure (mode);

  if (name_mode_type (wrap (description)) != NULL)
    chosen = description;
  if (chosen == NULL)
    chosen = find_handed (self, MODE_TYPES);
  if (mode.object != NULL && ps_c_value_get_length (mode) > 1)
    ps_code_trace_remark (piece->on, PS_TRUST_INFERRED, mode.object->line, "%s",
                          _ ("The driver has several modes, of which the first was taken."));
  else if (chosen == NULL)
    ps_code_trace_remark (piece->on, PS_TRUST_LEFT_EMPTY, piece->line, "%s",
                          _ ("No mode was found for this panel. It may be in the devicetree or the "
                             "EDID."));
  put_value (piece->figures, "panel", "connector_type", connector);
  put_structure (piece->figures, description, "panel");
  put_structure (piece->figures, chosen, "mode");
  put_assigned (self, piece->figures, "dsi",
                "^(display_info\\.)?(width_mm|height_mm|bpc|bus_flags)$");
  if (piece->on->is_dual)
    {
      ps_figures_put (piece->figures, "dsi.links", 2, piece->line);
      ps_figures_put (piece->figures, "dsi.both_links", TRUE, piece->line);
      ps_code_trace_remark (piece->on, PS_TRUST_INFERRED, piece->line, "%s",
                            _ ("The driver sends its commands to two links. Each is listed once."));
    }
}

static void
add_named_wait (PsCodeTrace *trace, PsCValue delays, const char *member)
{
  PsCValue time = ps_c_value_get_member (delays, member);
  guint before = trace->events->len;

  if (time.kind == PS_C_NUMBER)
    ps_code_trace_add_wait (trace, time.number, time.line);
  if (trace->events->len > before)
    {
      ((PsCodeEvent *) trace->events->pdata[before])->name = member;
      ((PsCodeEvent *) trace->events->pdata[before])->is_interval = TRUE;
    }
}

/* panel-simple and panel-edp power up through the kernel's power management, by these delays. */
static void
add_simple_sequence (PsCValue description, guint line, PsCodeTrace *on, PsCodeTrace *off)
{
  static const char *const taken[] = {
    "prepare", "hpd_absent", "enable", "disable", "unprepare", NULL,
  };
  PsCValue delays = ps_c_value_get_member (description, "delay");
  const PsCObject *object = ps_c_value_get_structure (delays);

  ps_code_trace_add_switch (on, PS_CODE_RAIL, "power", TRUE, line);
  add_named_wait (on, delays, "prepare");
  add_named_wait (on, delays, "hpd_absent");
  ps_code_trace_add_switch (on, PS_CODE_VIDEO, NULL, TRUE, line);
  add_named_wait (on, delays, "enable");
  ps_code_trace_add_switch (on, PS_CODE_BACKLIGHT, NULL, TRUE, line);
  ps_code_trace_add_switch (off, PS_CODE_BACKLIGHT, NULL, FALSE, line);
  add_named_wait (off, delays, "disable");
  ps_code_trace_add_switch (off, PS_CODE_VIDEO, NULL, FALSE, line);
  ps_code_trace_add_switch (off, PS_CODE_RAIL, "power", FALSE, line);
  add_named_wait (off, delays, "unprepare");
  for (guint i = 0; object != NULL && i < object->slots->len; i++)
    {
      const PsCSlot *slot = &g_array_index (object->slots, PsCSlot, i);

      if (slot->member != NULL && slot->value.line > 0 && !g_strv_contains (taken, slot->member))
        ps_code_trace_remark_unread (on, slot->value.line);
    }
}

static void
walk_panel (PsCReader *self, PsCValue callbacks, guint line, PsCodeTrace *on, PsCodeTrace *off)
{
  gboolean has_video = g_strcmp0 (callbacks.object->type, "drm_panel_funcs") == 0;

  ps_c_walk_function (self->walk, find_callback (self, callbacks, "prepare"), on);
  if (has_video)
    ps_code_trace_add_switch (on, PS_CODE_VIDEO, NULL, TRUE, line);
  ps_c_walk_function (self->walk, find_callback (self, callbacks, "enable"), on);
  ps_c_walk_function (self->walk, find_callback (self, callbacks, "disable"), off);
  if (has_video)
    ps_code_trace_add_switch (off, PS_CODE_VIDEO, NULL, FALSE, line);
  ps_c_walk_function (self->walk, find_callback (self, callbacks, "unprepare"), off);
}

/* A driver that starts by waiting on a clock keeps the panel off for a time after the power-off. */
static void
move_off_time (PsCodeTrace *on, PsCodeTrace *off)
{
  while (on->measures_time && on->events->len > 0 && off->events->len > 0
         && ((PsCodeEvent *) on->events->pdata[0])->kind == PS_CODE_WAIT)
    {
      ((PsCodeEvent *) on->events->pdata[0])->is_interval = TRUE;
      ps_code_trace_add_copy (off, on->events->pdata[0]);
      g_ptr_array_remove_index (on->events, 0);
    }
}

static void
read_linux_panel (PsCReader *self, PsCValue driver, const char *bus, PsCValue match)
{
  PsCValue compatible = ps_c_value_get_member (match, "compatible");
  PsCValue data = ps_c_value_get_member (match, "data");
  PsCObject *description = ps_c_value_get_structure (data);
  g_autoptr (PsFigures) figures = ps_figures_new ();
  g_autoptr (PsCodeTrace) probing = ps_code_trace_new ();
  g_autoptr (PsCodeTrace) on = ps_code_trace_new ();
  g_autoptr (PsCodeTrace) off = ps_code_trace_new ();
  PsCValue callbacks;
  PsPiece *piece;

  ps_c_walk_restart (self->walk);
  ps_c_walk_get_kernel (self->walk)->match = match;
  ps_c_walk_function (self->walk, find_callback (self, driver, "probe"), probing);
  callbacks = wrap (find_handed (self, "^drm_(panel|simple_display_pipe)_funcs$"));
  if (callbacks.object == NULL)
    return;
  put_assigned (self, figures, "dsi", "^(lanes|format|mode_flags)$");
  /* A driver on another bus registers its only link. */
  if (g_str_equal (bus, "mipi_dsi_driver")
      && ps_c_walk_get_kernel (self->walk)->added_link_line > 0)
    {
      ps_figures_put (figures, "dsi.links", 2, ps_c_walk_get_kernel (self->walk)->added_link_line);
      ps_figures_put (figures, "dsi.both_links", FALSE, compatible.line);
    }
  if (ps_code_trace_count_writes (probing) > 0)
    ps_code_trace_remark (
        on, PS_TRUST_LEFT_EMPTY, ps_code_trace_find_last_write (probing)->line, "%s",
        _ ("The driver also sends commands when it is loaded. They are left out."));
  if (ps_name_matches (ps_c_value_get_member (callbacks, "prepare").name,
                       "^panel_(simple|edp)_prepare$"))
    add_simple_sequence (ps_c_value_get_member (data, "desc").object != NULL
                             ? ps_c_value_get_member (data, "desc")
                             : data,
                         compatible.line, on, off);
  else
    {
      walk_panel (self, callbacks, compatible.line, on, off);
      move_off_time (on, off);
    }
  ps_c_walk_function (self->walk, find_callback (self, callbacks, "get_modes"), NULL);

  if (g_str_equal (bus, "mipi_dsi_driver"))
    on->interface = "dsi";
  piece = ps_c_reader_add (self, compatible.name, _ ("Linux panel driver"), compatible.line,
                           g_steal_pointer (&on));
  ps_code_trace_settle (off);
  piece->off = g_steal_pointer (&off);
  piece->figures = g_steal_pointer (&figures);
  if (description != NULL && description->variable != NULL)
    g_ptr_array_add (piece->aliases, g_strdup (description->variable));
  put_linux_figures (self, piece, description);
}

static gboolean
read_linux_driver (PsCReader *self, PsCValue driver, const char *bus, GError **error)
{
  PsCValue matches =
      ps_c_value_get_member (ps_c_value_get_member (driver, "driver"), "of_match_table");

  for (guint i = 0; i < ps_c_value_get_length (matches); i++)
    {
      PsCValue match = ps_c_value_get_element (matches, i);

      if (ps_c_value_get_member (match, "compatible").kind == PS_C_TEXT)
        read_linux_panel (self, driver, bus, match);
      if (!ps_c_walk_check (self->walk, error) || !ps_pieces_check_count (self->pieces, error))
        return FALSE;
    }
  return TRUE;
}

static void
read_description (PsCReader *self, const PsCDeclaration *variable)
{
  PsCValue value;
  PsCValue inner;
  PsPiece *piece;

  ps_c_walk_restart (self->walk);
  value = ps_c_walk_variable (self->walk, variable, NULL);
  inner = ps_c_value_get_member (value, "desc");
  piece = ps_c_reader_add (self, variable->name->text, _ ("Linux panel description"),
                           variable->name->line, ps_code_trace_new ());
  piece->figures = ps_figures_new ();
  piece->off = ps_code_trace_new ();
  if (name_mode_type (value) == NULL)
    add_simple_sequence (inner.object != NULL ? inner : value, piece->line, piece->on, piece->off);
  if (inner.object != NULL)
    {
      put_value (piece->figures, "dsi", "mode_flags", ps_c_value_get_member (value, "flags"));
      put_value (piece->figures, "dsi", "format", ps_c_value_get_member (value, "format"));
    }
  put_linux_figures (self, piece, ps_c_value_get_structure (value));
}

static GPtrArray *
list_variables (PsCReader *self, const char *type_pattern)
{
  GPtrArray *list = g_ptr_array_new ();

  for (guint i = 0; i < self->outline->variables->len && list->len <= PS_BOARD_MAX_DRAFTS; i++)
    {
      PsCDeclaration *variable = self->outline->variables->pdata[i];

      if (variable->initializer != NULL && ps_name_matches (variable->type.name, type_pattern))
        g_ptr_array_add (list, variable);
    }
  return list;
}

guint
ps_c_read_descriptions (PsCReader *self, guint first)
{
  g_autoptr (GPtrArray) descriptions = list_variables (self, "^panel_desc(_dsi)?$");
  g_autoptr (GPtrArray) modes = list_variables (self, MODE_TYPES);
  const GPtrArray *chosen = descriptions->len > 0 ? descriptions : modes;

  if (self->pieces->len == first)
    {
      for (guint i = 0; i < chosen->len; i++)
        read_description (self, chosen->pdata[i]);
      return chosen->len;
    }
  if (modes->len == 1)
    put_structure (
        self->figures,
        ps_c_value_get_structure (ps_c_walk_variable (self->walk, modes->pdata[0], NULL)), "mode");
  return 0;
}

/* MediaTek names its choices; they are put as Linux numbers them. */
static void
put_mediatek_figures (PsCReader *self, PsPiece *piece)
{
  static const struct
  {
    const char *member;
    const char *pattern;
    const char *setting;
    double value;
  } choices[] = {
    { "type", "^LCM_TYPE_DSI$", "panel.connector_type", 16 },
    { "type", "^LCM_TYPE_DPI$", "panel.connector_type", 17 },
    { "dsi.PS", "^LCM_PACKED_PS_24BIT", "dsi.format", 0 },
    { "dsi.PS", "^LCM_LOOSELY_PS_18BIT", "dsi.format", 1 },
    { "dsi.PS", "^LCM_PACKED_PS_18BIT", "dsi.format", 2 },
    { "dsi.PS", "^LCM_PACKED_PS_16BIT", "dsi.format", 3 },
    { "dsi.mode", "^CMD_MODE$", "dsi.traffic", PS_TRAFFIC_COMMAND },
    { "dsi.mode", "^SYNC_PULSE_VDO_MODE$", "dsi.traffic", PS_TRAFFIC_SYNC_PULSE },
    { "dsi.mode", "^SYNC_EVENT_VDO_MODE$", "dsi.traffic", PS_TRAFFIC_SYNC_EVENT },
    { "dsi.mode", "^BURST_VDO_MODE$", "dsi.traffic", PS_TRAFFIC_BURST },
  };
  static const char *const clocks[] = { "dsi.PLL_CLOCK", "dsi.data_rate", "dsi.fbk_div",
                                        "dsi.pll_div1",  "dpi.PLL_CLOCK", "dpi.dpi_clock" };

  for (guint i = 0; i < G_N_ELEMENTS (clocks); i++)
    if (ps_c_walk_get_assigned (self->walk, clocks[i]).line > 0)
      ps_code_trace_remark (piece->on, PS_TRUST_LEFT_EMPTY,
                            ps_c_walk_get_assigned (self->walk, clocks[i]).line,
                            _ ("“%s” sets a clock of the board, from which no pixel clock was "
                               "worked out. Set the pixel clock or the frame rate."),
                            clocks[i]);
  put_assigned (self, piece->figures, "params", ".");
  for (guint i = 0; i < G_N_ELEMENTS (choices); i++)
    {
      PsCValue value = ps_c_walk_get_assigned (self->walk, choices[i].member);

      if (ps_name_matches (value.name, choices[i].pattern))
        ps_figures_put (piece->figures, choices[i].setting, choices[i].value, value.line);
    }
  if (ps_name_matches (ps_c_walk_get_assigned (self->walk, "type").name, "^LCM_TYPE_DBI$"))
    piece->on->interface = "mcu";
}

static void
read_vendor_driver (PsCReader *self, const PsCDeclaration *variable, PsCValue driver)
{
  PsCValue flows = ps_c_value_get_member (driver, "func");
  PsCValue name = ps_c_value_get_member (driver, "name");
  gboolean is_allwinner = flows.object != NULL;
  const PsCFunction *start = is_allwinner ? find_callback (self, flows, "cfg_open_flow")
                                          : find_callback (self, driver, "init");
  PsCodeTrace *on;
  PsCodeTrace *off;
  PsPiece *piece;

  if (start == NULL)
    return;
  on = ps_code_trace_new ();
  off = ps_code_trace_new ();
  ps_c_walk_restart (self->walk);
  ps_c_walk_function (self->walk, find_callback (self, driver, "get_params"), NULL);
  ps_c_walk_function (self->walk, find_callback (self, driver, "init_power"), on);
  ps_c_walk_function (self->walk, start, on);
  ps_c_walk_function (self->walk,
                      is_allwinner ? find_callback (self, flows, "cfg_close_flow")
                                   : find_callback (self, driver, "suspend"),
                      off);
  ps_c_walk_function (self->walk, find_callback (self, driver, "suspend_power"), off);
  piece =
      ps_c_reader_add (self, name.kind == PS_C_TEXT ? name.name : variable->name->text,
                       is_allwinner ? _ ("Allwinner panel driver") : _ ("MediaTek panel driver"),
                       variable->name->line, on);
  g_ptr_array_add (piece->aliases, g_strdup (variable->name->text));
  ps_code_trace_settle (off);
  piece->off = off;
  piece->figures = ps_figures_new ();
  if (!is_allwinner)
    put_mediatek_figures (self, piece);
}

gboolean
ps_c_read_drivers (PsCReader *self, GError **error)
{
  for (guint i = 0; i < self->outline->variables->len; i++)
    {
      const PsCDeclaration *variable = self->outline->variables->pdata[i];
      const char *type = variable->type.name;
      PsCValue driver;

      if (variable->initializer == NULL || !ps_name_matches (type, "_driver$|lcd_panel(_t)?$"))
        continue;
      driver = ps_c_walk_variable (self->walk, variable, NULL);
      if (find_callback (self, driver, "probe") == NULL)
        read_vendor_driver (self, variable, driver);
      else if (!read_linux_driver (self, driver, type, error))
        return FALSE;
      if (!ps_pieces_check_count (self->pieces, error))
        return FALSE;
    }
  return TRUE;
}
