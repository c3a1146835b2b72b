#include "panel/ps-signal-sorts.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/ps-panel-sequence.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"

#define STAGGER_MS 10.0
#define OFF_TIME_MS 500.0

static const struct
{
  const char *label;
  PsSignalKind kind;
  const char *id; /* where only one signal can be of this sort */
  PsControl control;
  gboolean active_low;
} sorts[] = {
  [PS_SORT_LOGIC_SUPPLY] = { N_ ("Logic supply"), PS_SIGNAL_KIND_SUPPLY, PS_SIGNAL_VDD },
  [PS_SORT_RAIL] = { N_ ("Supply rail"), PS_SIGNAL_KIND_SUPPLY },
  [PS_SORT_VIDEO] = { N_ ("Video"), PS_SIGNAL_KIND_DATA, PS_SIGNAL_VIDEO },
  [PS_SORT_BACKLIGHT] = { N_ ("Backlight enable"), PS_SIGNAL_KIND_LOGIC, PS_SIGNAL_BACKLIGHT },
  [PS_SORT_BACKLIGHT_PWM] = { N_ ("Backlight PWM"), PS_SIGNAL_KIND_PWM, PS_SIGNAL_PWM },
  [PS_SORT_BACKLIGHT_SUPPLY] = { N_ ("Backlight supply"), PS_SIGNAL_KIND_SUPPLY, PS_SIGNAL_VLED },
  [PS_SORT_HPD] = { N_ ("Hot-plug detect"), PS_SIGNAL_KIND_LOGIC, PS_SIGNAL_HPD },
  [PS_SORT_AUX] = { N_ ("AUX channel"), PS_SIGNAL_KIND_DATA, PS_SIGNAL_AUX },
  [PS_SORT_RESET_LOW] = { N_ ("Reset, active low"), PS_SIGNAL_KIND_LOGIC, NULL, PS_CONTROL_RESET,
                          TRUE },
  [PS_SORT_RESET_HIGH] = { N_ ("Reset, active high"), PS_SIGNAL_KIND_LOGIC, NULL,
                           PS_CONTROL_RESET },
  [PS_SORT_STANDBY_LOW] = { N_ ("Standby, active low"), PS_SIGNAL_KIND_LOGIC, NULL,
                            PS_CONTROL_STANDBY, TRUE },
  [PS_SORT_STANDBY_HIGH] = { N_ ("Standby, active high"), PS_SIGNAL_KIND_LOGIC, NULL,
                             PS_CONTROL_STANDBY },
  [PS_SORT_ENABLE_HIGH] = { N_ ("Enable, active high"), PS_SIGNAL_KIND_LOGIC, NULL,
                            PS_CONTROL_ENABLE },
  [PS_SORT_ENABLE_LOW] = { N_ ("Enable, active low"), PS_SIGNAL_KIND_LOGIC, NULL, PS_CONTROL_ENABLE,
                           TRUE },
  [PS_SORT_LOGIC] = { N_ ("Logic line"), PS_SIGNAL_KIND_LOGIC },
  [PS_SORT_PULSES] = { N_ ("Pulse train"), PS_SIGNAL_KIND_PWM },
  [PS_SORT_DATA] = { N_ ("Data link"), PS_SIGNAL_KIND_DATA },
  [PS_SORT_STATE] = { N_ ("State inside the panel"), PS_SIGNAL_KIND_STATE },
};

/* Tried in this order, on a name in lower case with underscores between its words. */
static const struct
{
  const char *pattern;
  PsSignalSort sort;
  PsSignalSort second; /* if there already is one */
} guesses[] = {
  { "pwm|(^|_)dim|bright", PS_SORT_BACKLIGHT_PWM, PS_SORT_PULSES },
  { "(led|bl|blu|back_?light)_?(en|on)|^en_?(bl|led)|^(back_?light|b_?l|blu|led|背光)$",
    PS_SORT_BACKLIGHT, PS_SORT_LOGIC },
  { "^v_?(led|bl)|(led|bl|back_?light)_?(v|p(ow|wr)|supply)", PS_SORT_BACKLIGHT_SUPPLY,
    PS_SORT_RAIL },
  { "hpd|hot_?plug", PS_SORT_HPD, PS_SORT_LOGIC },
  { "(^|_)aux", PS_SORT_AUX, PS_SORT_DATA },
  { "reset|rst|^x?res[xbn]?$|复位", PS_SORT_RESET_LOW },
  { "stby|stand_?by|^stb", PS_SORT_STANDBY_LOW },
  { "(^|_)en(able)?$|^disp$", PS_SORT_ENABLE_HIGH },
  { "lvds|video|mipi|dsi|edp|rgb|main_?link|data|signal|^rx|视频|信号", PS_SORT_VIDEO,
    PS_SORT_DATA },
  { "^(lcd_?|d|io_?)?v_?(dd|cc|in|ci)(i|io|s)?(_|$)|^(power|supply)", PS_SORT_LOGIC_SUPPLY,
    PS_SORT_RAIL },
  { "^[ad]?v_?(dd|cc|ci|ee|ss|g[hl]|s[pn]|com|on|off|bat)|^(io|el)v", PS_SORT_RAIL },
};

/* A new signal is on within the first of these that there is, or around it. */
static const struct
{
  PsSignalSort sort;
  const char *on;
  const char *off;
  gboolean around;
} nests[] = {
  { PS_SORT_VIDEO, PS_EDGE_COMMANDS_INIT_END, PS_EDGE_COMMANDS_EXIT },
  { PS_SORT_VIDEO, PS_EDGE_AUX_ON, PS_EDGE_AUX_OFF },
  { PS_SORT_VIDEO, PS_EDGE_HPD_ON, "hpd.off" },
  { PS_SORT_VIDEO, "reset.on", "reset.off" },
  { PS_SORT_VIDEO, PS_EDGE_VDD_RISE_END, PS_EDGE_VDD_FALL_START },
  { PS_SORT_AUX, PS_EDGE_HPD_ON, "hpd.off" },
  { PS_SORT_BACKLIGHT, PS_EDGE_PWM_ON, PS_EDGE_PWM_OFF },
  { PS_SORT_BACKLIGHT, PS_EDGE_VIDEO_ON, PS_EDGE_VIDEO_OFF },
  { PS_SORT_BACKLIGHT_PWM, PS_EDGE_BACKLIGHT_ON, PS_EDGE_BACKLIGHT_OFF, TRUE },
  { PS_SORT_BACKLIGHT_PWM, PS_EDGE_VLED_RISE_END, PS_EDGE_VLED_FALL_START },
  { PS_SORT_BACKLIGHT_PWM, PS_EDGE_VIDEO_ON, PS_EDGE_VIDEO_OFF },
  { PS_SORT_BACKLIGHT_SUPPLY, PS_EDGE_PWM_ON, PS_EDGE_PWM_OFF, TRUE },
  { PS_SORT_BACKLIGHT_SUPPLY, PS_EDGE_BACKLIGHT_ON, PS_EDGE_BACKLIGHT_OFF, TRUE },
  { PS_SORT_BACKLIGHT_SUPPLY, PS_EDGE_VIDEO_ON, PS_EDGE_VIDEO_OFF },
};

const char *
ps_signal_sort_get_label (PsSignalSort sort)
{
  return _ (sorts[sort].label);
}

PsSignalSort
ps_signal_sort_guess (const PsSequence *sequence, const char *name)
{
  g_autofree char *key = ps_interval_make_key (name);

  for (guint i = 0; i < G_N_ELEMENTS (guesses); i++)
    if (g_regex_match_simple (guesses[i].pattern, key, 0, 0))
      {
        const char *id = sorts[guesses[i].sort].id;

        return id != NULL && ps_sequence_find_signal (sequence, id) != NULL ? guesses[i].second
                                                                            : guesses[i].sort;
      }
  return PS_SORT_LOGIC;
}

const char *
ps_signal_describe_sort (const PsSignal *signal)
{
  for (guint i = 0; i < PS_SORT_COUNT; i++)
    if (sorts[i].kind == signal->kind && sorts[i].control == signal->control
        && sorts[i].active_low == signal->active_low
        && (sorts[i].id == NULL || g_str_equal (sorts[i].id, signal->id)))
      return ps_signal_sort_get_label (i);
  return ps_sequence_choice_label (ps_control_choices, signal->control);
}

PsRail *
ps_panel_dup_signal_rail (const PsPanel *self, const PsSignal *signal)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self);
  const PsRail *rail = ps_rails_find (rails, signal->id);

  return rail != NULL && signal->kind == PS_SIGNAL_KIND_SUPPLY ? ps_rail_copy (rail) : NULL;
}

static PsSignal *
ps_panel_add_supply (PsPanel *self, PsSequence *sequence, gboolean is_logic, const char *name,
                     const char *voltage, GError **error)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self);
  gboolean normal = sequence == ps_panel_get_sequence (self);
  gboolean first = ps_panel_lacks_first_rail (self);
  const PsRail *known = first ? NULL : ps_rails_find_named (rails, name);

  if (!normal || known != NULL || (is_logic && !first))
    {
      if (*voltage != '\0')
        {
          g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("Leave the voltage out: that of %s is set on the Electrical page"), name);
          return NULL;
        }
      if (known != NULL)
        return ps_sequence_add_rail (sequence, known->id, known->name, ps_rail_is_negative (known),
                                     error);

      PsSignal *signal =
          ps_sequence_add_rail (sequence, is_logic ? PS_SIGNAL_VDD : NULL, name, FALSE, error);

      return signal != NULL && normal
                     && !ps_panel_set (self, ps_fact_get_info (PS_FACT_VDD_NAME)->path, name, error)
                 ? NULL
                 : signal;
    }

  g_autofree char *id = ps_panel_enter_rail (self, name, voltage, error);
  PsSignal *signal = id != NULL ? ps_sequence_find_signal (sequence, id) : NULL;

  return id == NULL || signal != NULL ? signal
                                      : ps_sequence_add_rail (sequence, id, name, FALSE, error);
}

static void
ps_edge_place (PsEdge *self, const PsEdge *after, double delay_ms)
{
  g_free (self->after);
  self->after = g_strdup (after->id);
  self->delay_ms = delay_ms;
}

/* Puts its edges in the usual order with the others', so that most arrows will run forwards. */
static void
ps_sequence_nest_signal (PsSequence *self, PsSignal *signal, PsSignalSort sort)
{
  for (guint i = 0; i < G_N_ELEMENTS (nests); i++)
    {
      const PsEdge *on = ps_sequence_find_edge (self, nests[i].on);
      const PsEdge *off = ps_sequence_find_edge (self, nests[i].off);
      /* Those around the backlight must still fit within the video. */
      double gap_ms = nests[i].around ? -STAGGER_MS / 2 : 2 * STAGGER_MS;

      if (nests[i].sort != sort || on == NULL || off == NULL
          || off->time_ms - on->time_ms < 10 * STAGGER_MS)
        continue;
      ps_edge_place (signal->edges->pdata[0], on, gap_ms);
      ps_edge_place (signal->edges->pdata[signal->edges->len / 2], off, -gap_ms);
      ps_sequence_update (self);
      return;
    }
}

PsSignal *
ps_panel_add_signal (PsPanel *self, PsSequence *sequence, PsSignalSort sort, const char *name,
                     const char *voltage, GError **error)
{
  const PsSignal *rival =
      sorts[sort].id != NULL ? ps_sequence_find_signal (sequence, sorts[sort].id) : NULL;
  /* Commands and exports ask for the reset pin by its id, whatever the datasheet calls it. */
  gboolean is_reset = sorts[sort].control == PS_CONTROL_RESET
                      && ps_sequence_find_signal (sequence, PS_SIGNAL_RESET) == NULL;
  PsSignal *signal = NULL;

  if (rival != NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("Only one signal can be of the kind “%s”, and %s is"),
                 ps_signal_sort_get_label (sort), rival->label);
  else if (sort <= PS_SORT_RAIL)
    signal =
        ps_panel_add_supply (self, sequence, sort == PS_SORT_LOGIC_SUPPLY, name, voltage, error);
  else if (sorts[sort].control != PS_CONTROL_NONE)
    signal = ps_sequence_add_control (sequence, is_reset ? PS_SIGNAL_RESET : NULL, name,
                                      sorts[sort].control, sorts[sort].active_low, error);
  else
    signal = ps_sequence_add_signal (sequence, sorts[sort].id, name, sorts[sort].kind, error);
  if (signal == NULL)
    return NULL;

  if (sort == PS_SORT_HPD)
    signal->owner = PS_OWNER_PANEL;
  if (sort == PS_SORT_VIDEO)
    ((PsEdge *) signal->edges->pdata[0])->state = g_strdup (_ ("Valid video"));
  if (g_str_equal (signal->id, PS_SIGNAL_VDD) && signal->kind == PS_SIGNAL_KIND_SUPPLY
      && ps_signal_find_edge (signal, PS_EDGE_KIND_RESTART) == NULL
      && ps_sequence_add_edge (sequence, signal, "restart", PS_EDGE_KIND_RESTART,
                               PS_EDGE_VDD_FALL_END, OFF_TIME_MS, error)
             == NULL)
    return NULL;
  ps_sequence_nest_signal (sequence, signal, sort);
  ps_sequence_move_signal (sequence, signal, PS_SEQUENCE_MAX_SIGNALS);
  return signal;
}

gboolean
ps_panel_rename_signal (PsPanel *self, PsSequence *sequence, PsSignal *signal, const char *name,
                        GError **error)
{
  g_autoptr (PsRail) rail = ps_panel_dup_signal_rail (self, signal);
  g_autofree char *path = rail != NULL ? ps_rail_get_path (rail, "name") : NULL;

  return g_str_equal (name, signal->label)
         || (ps_sequence_rename_signal (sequence, signal, name, error)
             && (rail == NULL || ps_panel_set (self, path, name, error)));
}

gboolean
ps_panel_remove_signal (PsPanel *self, PsSequence *sequence, PsSignal *signal, GError **error)
{
  g_autoptr (PsRail) rail = ps_panel_dup_signal_rail (self, signal);

  if (!ps_signal_check_own (signal, error))
    return FALSE;
  if (rail != NULL && !ps_rail_is_main (rail) && sequence == ps_panel_get_sequence (self))
    ps_panel_remove_rail (self, rail->id);
  else
    ps_sequence_remove_signal (sequence, signal);
  return TRUE;
}
