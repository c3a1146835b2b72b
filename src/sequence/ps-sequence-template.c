#include "sequence/ps-sequence-template.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-sequence-tree.h"

#include <string.h>

#define LVDS (1U << PS_TEMPLATE_LVDS)
#define EDP (1U << PS_TEMPLATE_EDP)
#define DSI (1U << PS_TEMPLATE_DSI)
#define AUX_ONLY (1U << PS_TEMPLATE_EDP_AUX_ONLY)
#define HOT_PLUG (1U << PS_TEMPLATE_HOT_PLUG)
#define RGB (1U << PS_TEMPLATE_RGB)
#define ADDRESSED (1U << PS_TEMPLATE_SPI | 1U << PS_TEMPLATE_MCU)
/* Panels on lanes mostly have an LED driver, and the others bare LEDs. */
#define DRIVER (LVDS | EDP | DSI)
#define BUS (RGB | ADDRESSED)
#define LIT (DRIVER | BUS)

#define HOLD_MS 1000
#define USUAL_PWM_HZ 1000

const PsChoice ps_template_choices[] = {
  { PS_TEMPLATE_LVDS, "lvds", N_ ("LVDS") },
  { PS_TEMPLATE_EDP, "edp", N_ ("eDP") },
  { PS_TEMPLATE_DSI, "dsi", N_ ("MIPI DSI") },
  { PS_TEMPLATE_RGB, "rgb", N_ ("Parallel RGB") },
  { PS_TEMPLATE_SPI, "spi", N_ ("SPI") },
  { PS_TEMPLATE_MCU, "mcu", N_ ("MCU bus") },
  { PS_TEMPLATE_EDP_AUX_ONLY, "edp-aux-only", N_ ("eDP, AUX only") },
  { PS_TEMPLATE_HOT_PLUG, "hot-plug", N_ ("Adapter hot-plug") },
  { 0 },
};

static const struct
{
  guint templates;
  const char *id;
  const char *label;
  PsSignalKind kind;
  PsOwner owner;
} signals[] = {
  { LIT | AUX_ONLY, PS_SIGNAL_VDD, N_ ("VDD"), PS_SIGNAL_KIND_SUPPLY },
  { EDP, PS_SIGNAL_DISPLAY, N_ ("Display"), PS_SIGNAL_KIND_STATE, PS_OWNER_PANEL },
  { EDP | AUX_ONLY, PS_SIGNAL_HPD, N_ ("HPD"), PS_SIGNAL_KIND_LOGIC, PS_OWNER_PANEL },
  { EDP | AUX_ONLY, PS_SIGNAL_AUX, N_ ("AUX"), PS_SIGNAL_KIND_DATA },
  { DSI | ADDRESSED, PS_SIGNAL_RESET, N_ ("RESET_N"), PS_SIGNAL_KIND_LOGIC },
  { DRIVER | RGB, PS_SIGNAL_VIDEO, N_ ("Video"), PS_SIGNAL_KIND_DATA },
  { ADDRESSED, PS_SIGNAL_VIDEO, N_ ("Pixel data"), PS_SIGNAL_KIND_DATA },
  { LIT, PS_SIGNAL_BACKLIGHT, N_ ("Backlight"), PS_SIGNAL_KIND_LOGIC },
  { DRIVER | HOT_PLUG, PS_SIGNAL_PWM, N_ ("PWM"), PS_SIGNAL_KIND_PWM },
  { DRIVER | HOT_PLUG, PS_SIGNAL_VLED, N_ ("VLED"), PS_SIGNAL_KIND_SUPPLY },
};

/* Each edge with the delay that places it while no interval does. */
static const struct
{
  guint templates;
  const char *id;
  PsEdgeKind kind;
  const char *after;
  double delay_ms;
  const char *state;
} edges[] = {
  { LIT | AUX_ONLY, "vdd.rise_start", PS_EDGE_KIND_RISE_START },
  { LIT | AUX_ONLY, "vdd.rise_end", PS_EDGE_KIND_RISE_END, "vdd.rise_start", 2 },
  { LIT, "vdd.fall_start", PS_EDGE_KIND_FALL_START, "video.off", 20 },
  { AUX_ONLY, "vdd.fall_start", PS_EDGE_KIND_FALL_START, "aux.off", 0 },
  { LIT | AUX_ONLY, "vdd.fall_end", PS_EDGE_KIND_FALL_END, "vdd.fall_start", 5 },
  { LIT | AUX_ONLY, "vdd.restart", PS_EDGE_KIND_RESTART, "vdd.fall_end", 600 },
  { EDP, "display.black", PS_EDGE_KIND_ON, "vdd.rise_end", 200, N_ ("Black") },
  { EDP, "display.picture", PS_EDGE_KIND_MARK, "video.on", 50, N_ ("Picture") },
  { EDP, "display.black_again", PS_EDGE_KIND_MARK, "video.off", 0, N_ ("Black") },
  { EDP, "display.off", PS_EDGE_KIND_OFF, "vdd.fall_start", 0 },
  { EDP | AUX_ONLY, "hpd.on", PS_EDGE_KIND_ON, "vdd.rise_end", 200 },
  { EDP | AUX_ONLY, "hpd.off", PS_EDGE_KIND_OFF, "vdd.fall_start", 0 },
  { EDP | AUX_ONLY, "aux.on", PS_EDGE_KIND_ON, "hpd.on", 0, N_ ("Operational") },
  { EDP, "aux.off", PS_EDGE_KIND_OFF, "vdd.fall_start", 0 },
  { AUX_ONLY, "aux.off", PS_EDGE_KIND_OFF, "aux.on", HOLD_MS },
  { DSI | ADDRESSED, "reset.on", PS_EDGE_KIND_ON, "vdd.rise_end", 10 },
  { DSI | ADDRESSED, "reset.off", PS_EDGE_KIND_OFF, "vdd.fall_start", -10 },
  { EDP, "video.training", PS_EDGE_KIND_ON, "hpd.on", 10, N_ ("Training") },
  { EDP, "video.idle", PS_EDGE_KIND_MARK, "video.training", 10, N_ ("Idle") },
  { EDP, "video.on", PS_EDGE_KIND_MARK, "video.idle", 5, N_ ("Valid video") },
  { LVDS | DSI | RGB, "video.on", PS_EDGE_KIND_ON, "vdd.rise_end", 20, N_ ("Valid video") },
  { ADDRESSED, "video.on", PS_EDGE_KIND_ON, "reset.on", 150, N_ ("Picture") },
  { DRIVER | RGB, "video.off", PS_EDGE_KIND_OFF, "backlight_enable.off", 250 },
  { ADDRESSED, "video.off", PS_EDGE_KIND_OFF, "backlight_enable.off", 20 },
  { DRIVER | RGB, "backlight_enable.on", PS_EDGE_KIND_ON, "video.on", 250 },
  { ADDRESSED, "backlight_enable.on", PS_EDGE_KIND_ON, "video.on", 50 },
  { LIT, "backlight_enable.off", PS_EDGE_KIND_OFF, "backlight_enable.on", HOLD_MS },
  { DRIVER, "vled.rise_start", PS_EDGE_KIND_RISE_START, "vled.rise_end", -2 },
  { DRIVER, "vled.rise_end", PS_EDGE_KIND_RISE_END, "pwm.on", -15 },
  { DRIVER, "vled.fall_start", PS_EDGE_KIND_FALL_START, "pwm.off", 15 },
  { DRIVER, "vled.fall_end", PS_EDGE_KIND_FALL_END, "vled.fall_start", 5 },
  { HOT_PLUG, "vled.step_up_start", PS_EDGE_KIND_STEP_UP_START },
  { HOT_PLUG, "vled.step_up_end", PS_EDGE_KIND_STEP_UP_END, "vled.step_up_start", 30 },
  { HOT_PLUG, "vled.step_down_start", PS_EDGE_KIND_STEP_DOWN_START, "vled.step_up_end", 100 },
  { HOT_PLUG, "vled.step_down_end", PS_EDGE_KIND_STEP_DOWN_END, "vled.step_down_start", 30 },
  { DRIVER, "pwm.on", PS_EDGE_KIND_ON, "backlight_enable.on", -15 },
  { DRIVER, "pwm.off", PS_EDGE_KIND_OFF, "backlight_enable.off", 15 },
};

static const struct
{
  guint templates;
  const char *name;
  const char *from;
  const char *to;
  double min_ms;
  double max_ms;
  PsOwner owner;
  double min_pwm_periods;
} intervals[] = {
  { LIT | AUX_ONLY, "T1", "vdd.rise_start", "vdd.rise_end", 0.5, 10 },
  { LVDS, "T2", "vdd.rise_end", "video.on", 0, 50 },
  /* Without a maximum, like T5: the commands and their waits lie between these edges. */
  { DSI, "T2", "vdd.rise_end", "video.on", 0, NAN },
  { LVDS | DSI, "T3", "video.on", "backlight_enable.on", 200, NAN },
  { LVDS | DSI, "T4", "backlight_enable.off", "video.off", 200, NAN },
  { LVDS, "T5", "video.off", "vdd.fall_start", 0, 50 },
  { DSI, "T5", "video.off", "vdd.fall_start", 0, NAN },
  { LVDS | DSI, "T6", "vdd.fall_start", "vdd.fall_end", 0, 10 },
  { LVDS | DSI, "T7", "vdd.fall_end", "vdd.restart", 500, NAN },
  { LVDS | DSI, "T8", "vled.rise_end", "pwm.on", 10, NAN },
  { LVDS | DSI, "T9", "pwm.on", "backlight_enable.on", 10, NAN },
  { LVDS | DSI, "T10", "backlight_enable.off", "pwm.off", 10, NAN },
  { LVDS | DSI, "T11", "pwm.off", "vled.fall_start", 10, NAN },
  { LVDS | DSI, "T12", "vled.rise_start", "vled.rise_end", 0.5, 10 },
  { DSI, "T13", "vdd.rise_end", "reset.on", 1, NAN },
  { DSI, "T14", "reset.on", "video.on", 5, NAN },
  { DSI, "T15", "video.off", "reset.off", 0, NAN },
  { RGB, "T2", "vdd.rise_end", "video.on", 0, NAN },
  { RGB, "T3", "video.on", "backlight_enable.on", 200, NAN },
  { RGB, "T4", "backlight_enable.off", "video.off", 200, NAN },
  { RGB, "T5", "video.off", "vdd.fall_start", 0, NAN },
  { RGB, "T6", "vdd.fall_end", "vdd.restart", 500, NAN },
  { ADDRESSED, "T2", "vdd.rise_end", "reset.on", 1, NAN },
  { ADDRESSED, "T3", "reset.on", "video.on", 120, NAN },
  { ADDRESSED, "T4", "video.on", "backlight_enable.on", 0, NAN },
  { ADDRESSED, "T5", "backlight_enable.off", "video.off", 0, NAN },
  { ADDRESSED, "T6", "video.off", "reset.off", 0, NAN },
  { EDP, "T2", "vdd.rise_end", "display.black", 0, 200, PS_OWNER_PANEL },
  { EDP | AUX_ONLY, "T3", "vdd.rise_end", "hpd.on", 0, 200, PS_OWNER_PANEL },
  { EDP, "T4", "hpd.on", "video.training", NAN, NAN },
  { EDP, "T5", "video.training", "video.idle", NAN, NAN },
  { EDP, "T6", "video.idle", "video.on", NAN, NAN },
  { EDP, "T7", "video.on", "display.picture", 0, 50, PS_OWNER_PANEL },
  { EDP, "T8", "video.on", "backlight_enable.on", NAN, NAN },
  { EDP, "T9", "backlight_enable.off", "video.off", NAN, NAN },
  { EDP, "T10", "video.off", "vdd.fall_start", 0, 500 },
  { EDP | AUX_ONLY, "T11", "vdd.fall_start", "vdd.fall_end", NAN, 10 },
  { EDP | AUX_ONLY, "T12", "vdd.fall_end", "vdd.restart", 500, NAN },
  { EDP, "T13", "vled.rise_start", "vled.rise_end", 0.5, 10 },
  { EDP, "T14", "vled.rise_end", "pwm.on", 10, NAN },
  { EDP, "T15", "pwm.on", "backlight_enable.on", 0, NAN },
  { EDP, "T16", "backlight_enable.off", "pwm.off", 0, NAN },
  { EDP, "T17", "pwm.off", "vled.fall_start", 10, NAN },
  { EDP, "T18", "vled.fall_start", "vled.fall_end", 0.5, 10 },
  { HOT_PLUG, "T19", "vled.step_up_start", "vled.step_up_end", 1, NAN, PS_OWNER_SOURCE, 5 },
  { HOT_PLUG, "T20", "vled.step_down_start", "vled.step_down_end", 1, NAN, PS_OWNER_SOURCE, 5 },
};

static void
ps_template_add_edges (PsSignal *signal, guint mask)
{
  g_autofree char *prefix = g_strconcat (signal->id, ".", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (edges); i++)
    if ((edges[i].templates & mask) != 0 && g_str_has_prefix (edges[i].id, prefix))
      {
        PsEdge *edge = ps_signal_append_edge (signal, edges[i].id + strlen (prefix), edges[i].kind);

        edge->after = g_strdup (edges[i].after);
        edge->delay_ms = edges[i].after != NULL ? edges[i].delay_ms : NAN;
        edge->state = edges[i].state != NULL ? g_strdup (_ (edges[i].state)) : NULL;
      }
}

PsSequence *
ps_sequence_new_bare (PsTemplate which)
{
  guint mask = 1U << which;
  PsSequence *self = mask == AUX_ONLY   ? ps_sequence_new ("aux_only", _ ("AUX only"))
                     : mask == HOT_PLUG ? ps_sequence_new ("hot_plug", _ ("Adapter hot-plug"))
                                        : ps_sequence_new ("power", _ ("Power on and off"));

  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    if ((signals[i].templates & mask) != 0)
      {
        PsSignal *signal =
            ps_sequence_append_signal (self, signals[i].id, _ (signals[i].label), signals[i].kind);

        signal->owner = signals[i].owner;
        signal->starts_on = mask == HOT_PLUG;
        ps_template_add_edges (signal, mask);
      }
  ps_sequence_update (self);
  return self;
}

PsSequence *
ps_sequence_new_from_template (PsTemplate which)
{
  PsSequence *self = ps_sequence_new_bare (which);

  self->note = g_strdup (_ ("The limits are a template's. Replace them with the datasheet's."));
  if (which == PS_TEMPLATE_HOT_PLUG)
    self->pwm_frequency_hz = USUAL_PWM_HZ;
  for (guint i = 0; i < G_N_ELEMENTS (intervals); i++)
    if ((intervals[i].templates & (1U << which)) != 0)
      {
        PsInterval *interval = ps_sequence_append_interval (self, intervals[i].name,
                                                            intervals[i].from, intervals[i].to);

        interval->required_ms = (PsLimits){ intervals[i].min_ms, NAN, intervals[i].max_ms };
        interval->owner = intervals[i].owner;
        if (intervals[i].min_pwm_periods > 0)
          interval->min_pwm_periods = intervals[i].min_pwm_periods;
      }
  ps_sequence_adopt_times (self);
  return self;
}

gboolean
ps_sequences_put (PsSequences *self, PsSequence *sequence, GError **error)
{
  PsSequence *old = ps_sequences_find (self, sequence->id);
  guint at = g_str_equal (sequence->id, "power") ? 0 : self->len;

  if (old != NULL && g_ptr_array_find (self, old, &at))
    g_ptr_array_remove_index (self, at);
  if (self->len >= PS_MAX_SEQUENCES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_NO_ROOM,
                   _ ("A profile holds at most %d sequences. Remove one first"), PS_MAX_SEQUENCES);
      ps_sequence_free (sequence);
      return FALSE;
    }
  g_ptr_array_insert (self, (int) at, sequence);
  return TRUE;
}
