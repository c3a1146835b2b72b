/* The power-on and power-off commands. The waits are those that Linux's drivers take from their
 * controllers' datasheets; some panels need less, so a shorter one is only a warning. */
#include "panel/rules/ps-panel-rules.h"

#include "core/ps-i18n.h"
#include "panel/commands/ps-command-edit.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-step-meaning.h"
#include "panel/commands/ps-step-text.h"
#include "sequence/ps-power-signals.h"

#define RESET_MS 5.0
#define SLEEP_MS 120.0
/* A file that confuses packet types does so hundreds of times. */
#define MAX_PACKET_FINDINGS 3

typedef struct
{
  PsPanelRules *rules;
  PsStepList list;
  const PsSteps *steps;
  GArray *meanings;
  GArray *times;
} Judge;

static const PsMeaning *
ps_judge_get_meaning (const Judge *self, int index)
{
  return &g_array_index (self->meanings, PsMeaning, index);
}

static double
ps_judge_get_time_ms (const Judge *self, int index)
{
  return g_array_index (self->times, double, index);
}

static const char *
ps_judge_say_ms (const Judge *self, double time_ms)
{
  return ps_rules_say (self->rules, time_ms, PS_UNIT_MS, 3);
}

static const char *
ps_judge_get_path (const Judge *self, int index)
{
  return ps_text_pool_keep (self->rules->words, ps_step_make_path (self->list, index));
}

G_GNUC_PRINTF (5, 6)
static PsFinding *
ps_judge_report (const Judge *self, const char *id, PsSeverity severity, int index,
                 const char *format, ...)
{
  const char *list = _ (ps_step_list_choices[self->list].label);
  va_list args;

  va_start (args, format);
  g_autofree char *message = g_strdup_vprintf (format, args);
  va_end (args);

  if (index < 0)
    return ps_findings_add (self->rules->findings, id, severity, ps_judge_get_path (self, index),
                            _ ("%s: %s"), list, message);
  return ps_findings_add (self->rules->findings, id, severity, ps_judge_get_path (self, index),
                          _ ("%s, step %d: %s"), list, index + 1, message);
}

/* The fix lengthens the wait after a step, or puts one in. */
static void
ps_judge_offer_wait (const Judge *self, PsFinding *finding, int index, double missing_ms)
{
  gboolean has_wait = (guint) index + 1 < self->steps->len
                      && ((PsStep *) self->steps->pdata[index + 1])->kind == PS_STEP_WAIT;
  PsStep wait = has_wait ? *(PsStep *) self->steps->pdata[index + 1] : (PsStep){ PS_STEP_WAIT };

  wait.wait_ms = ps_sequence_round_ms (wait.wait_ms + missing_ms);

  g_autofree char *label = g_strdup_printf (_ ("Wait %s"), ps_judge_say_ms (self, wait.wait_ms));
  g_autofree char *step = ps_step_format_with_note (self->steps->pdata[index]);
  g_autofree char *text = ps_step_format_with_note (&wait);
  g_autofree char *both = g_strconcat (step, "\n", text, NULL);

  ps_finding_set_fix (finding, label, ps_judge_get_path (self, index + has_wait),
                      has_wait ? text : both);
}

static int
ps_judge_find_next_sent (const Judge *self, int after)
{
  for (guint i = after + 1; i < self->steps->len; i++)
    if (ps_step_is_sent (self->steps->pdata[i]))
      return (int) i;
  return -1;
}

static int
ps_judge_find (const Judge *self, PsDcs command, int from, int direction)
{
  for (int i = from; i >= 0 && (guint) i < self->steps->len; i += direction)
    if (ps_meaning_is (ps_judge_get_meaning (self, i), command))
      return i;
  return -1;
}

static double
ps_judge_get_span_ms (const Judge *self, int from, int to)
{
  return to < 0 ? NAN
                : ps_sequence_round_ms (ps_judge_get_time_ms (self, to)
                                        - ps_judge_get_time_ms (self, from));
}

/* The reset pin just before a step. */
typedef struct
{
  gboolean asserted;
  double released_ms; /* NAN once that release has been judged */
  int step;           /* the pin step that released it, or -1 */
} Reset;

static void
ps_reset_follow (Reset *self, gboolean runs, double time_ms, int step)
{
  if (runs && self->asserted)
    *self = (Reset){ FALSE, time_ms, step };
  self->asserted = !runs;
}

static void
ps_judge_release (const Judge *self, Reset *reset, int index)
{
  double waited_ms = ps_sequence_round_ms (ps_judge_get_time_ms (self, index) - reset->released_ms);

  if (waited_ms < RESET_MS)
    {
      PsFinding *finding = ps_judge_report (
          self, "commands.short-reset-wait", PS_SEVERITY_WARNING, index,
          _ ("it is sent %s after a reset, and controllers need at least %s. Up to %s if they were "
             "awake"),
          ps_judge_say_ms (self, waited_ms), ps_judge_say_ms (self, RESET_MS),
          ps_judge_say_ms (self, SLEEP_MS));

      if (reset->step >= 0)
        ps_judge_offer_wait (self, finding, reset->step, RESET_MS - waited_ms);
    }
  reset->released_ms = NAN;
}

/* Follows the reset pin through the sequence's own edges and through the list's pin steps. */
static void
ps_judge_resets (const Judge *self)
{
  const PsSequence *sequence = ps_panel_get_sequence (self->rules->panel);
  const PsSignal *pin =
      sequence != NULL ? ps_sequence_find_control (sequence, PS_CONTROL_RESET) : NULL;
  gboolean runs_high = pin == NULL || ps_signal_runs_high (pin);
  Reset reset = { pin != NULL && pin->edges->len > 0 && pin->starts_on != runs_high, NAN, -1 };
  guint next_edge = 0;

  for (int i = 0; (guint) i < self->steps->len; i++)
    {
      const PsStep *step = self->steps->pdata[i];
      double time_ms = ps_judge_get_time_ms (self, i);

      for (; pin != NULL && next_edge < pin->edges->len; next_edge++)
        {
          const PsEdge *edge = pin->edges->pdata[next_edge];

          if (edge->time_ms > time_ms)
            break;
          if (!edge->held && edge->kind != PS_EDGE_KIND_MARK)
            ps_reset_follow (&reset, (edge->kind == PS_EDGE_KIND_ON) == runs_high, edge->time_ms,
                             -1);
        }
      if (step->kind == PS_STEP_PIN
          && g_str_equal (step->pin, pin != NULL ? pin->id : PS_SIGNAL_RESET))
        ps_reset_follow (&reset, step->on == runs_high, time_ms, i);
      if (!ps_step_is_sent (step))
        continue;
      if (reset.asserted)
        {
          ps_judge_report (
              self, "commands.sent-in-reset", PS_SEVERITY_ERROR, i, "%s",
              _ ("it is sent while the panel is held in reset. Release the reset first, "
                 "or check the pin’s active level"));
          return;
        }
      ps_judge_release (self, &reset, i);
      if (ps_meaning_is (ps_judge_get_meaning (self, i), PS_DCS_SOFT_RESET))
        reset = (Reset){ FALSE, time_ms, i };
    }
}

static void
ps_judge_sleep_out (const Judge *self)
{
  int last = (int) self->steps->len - 1;
  int display_on = ps_judge_find (self, PS_DCS_DISPLAY_ON, last, -1);
  int sleep_out = ps_judge_find (self, PS_DCS_SLEEP_OUT, 0, 1);

  if (sleep_out < 0)
    return;

  double to_picture_ms =
      ps_judge_get_span_ms (self, sleep_out, display_on > sleep_out ? display_on : -1);
  double to_next_ms =
      ps_judge_get_span_ms (self, sleep_out, ps_judge_find_next_sent (self, sleep_out));

  if (to_picture_ms < SLEEP_MS)
    ps_judge_offer_wait (
        self,
        ps_judge_report (
            self, "commands.short-sleep-out-wait", PS_SEVERITY_WARNING, sleep_out,
            _ ("display-on follows sleep-out after %s, and most controllers ask for %s"),
            ps_judge_say_ms (self, to_picture_ms), ps_judge_say_ms (self, SLEEP_MS)),
        sleep_out, SLEEP_MS - to_picture_ms);
  else if (to_next_ms < RESET_MS)
    ps_judge_offer_wait (
        self,
        ps_judge_report (self, "commands.short-sleep-out-wait", PS_SEVERITY_WARNING, sleep_out,
                         _ ("the next command follows sleep-out after %s, and controllers need at "
                            "least %s"),
                         ps_judge_say_ms (self, to_next_ms), ps_judge_say_ms (self, RESET_MS)),
        sleep_out, RESET_MS - to_next_ms);
}

static void
ps_judge_sleep_in (const Judge *self)
{
  const PsSequence *sequence = ps_panel_get_sequence (self->rules->panel);
  const PsEdge *down =
      sequence != NULL ? ps_sequence_find_power_edge (sequence, PS_POWER_FIRST_DOWN) : NULL;
  int sleep_in = ps_judge_find (self, PS_DCS_SLEEP_IN, 0, 1);

  if (down == NULL || sleep_in < 0)
    return;

  double waited_ms = ps_sequence_round_ms (down->time_ms - ps_judge_get_time_ms (self, sleep_in));

  if (waited_ms >= 0 && waited_ms < SLEEP_MS)
    ps_judge_offer_wait (
        self,
        ps_judge_report (self, "commands.short-sleep-in-wait", PS_SEVERITY_NOTE, sleep_in,
                         _ ("power goes %s after sleep-in, and most controllers ask for %s"),
                         ps_judge_say_ms (self, waited_ms), ps_judge_say_ms (self, SLEEP_MS)),
        sleep_in, SLEEP_MS - waited_ms);
}

/* @undo is the command that takes it back. */
static void
ps_judge_is_sent (const Judge *self, const char *id, PsDcs command, PsDcs undo)
{
  int last = (int) self->steps->len - 1;
  int sent = ps_judge_find (self, command, last, -1);
  int undone = ps_judge_find (self, undo, last, -1);
  const char *name = _ (ps_dcs_find_write (command)->name);

  if (sent >= 0 && undone > sent)
    ps_judge_report (self, id, PS_SEVERITY_WARNING, undone,
                     _ ("it takes back “%s” (%02X), which is not sent again"), name, command);
  for (int i = last; sent < 0 && i >= 0; i--)
    {
      const PsStep *step = self->steps->pdata[i];
      int page = ps_judge_get_meaning (self, i)->page;

      if (page == PS_STANDARD_PAGE || step->kind != PS_STEP_WRITE || step->size != 1
          || step->data[0] != command)
        continue;
      ps_judge_report (
          self, id, PS_SEVERITY_WARNING, i,
          _ ("%02X is sent on page %02X, where it is not “%s”. Select the standard page "
             "first"),
          command, page, name);
      return;
    }
  if (sent < 0)
    ps_judge_report (
        self, id, PS_SEVERITY_WARNING, -1,
        _ ("“%s” (%02X) is never sent. The picture stays dark, unless the driver sends "
           "it or the controller has commands of its own"),
        name, command);
}

static const guint8 *
ps_judge_get_parameters (const Judge *self, int index)
{
  const PsStep *step = self->steps->pdata[index];

  return step->data + step->command_size;
}

/* Without any padding; 0 if it is unknown. */
static guint
ps_link_get_depth_bits (const PsLink *self)
{
  gboolean dsi = self->interface == PS_INTERFACE_DSI;
  guint pixel = dsi ? ps_dsi_get_bits_per_pixel (self->dsi_format)
                    : ps_bus_format_get_bits_per_pixel (self->bus_format);
  guint color = dsi ? ps_dsi_get_bits_per_color (self->dsi_format)
                    : ps_bus_format_get_bits_per_color (self->bus_format);

  return MIN (pixel, 3 * color);
}

static void
ps_judge_depth (const Judge *self)
{
  PsLink link = ps_panel_get_link (self->rules->panel);
  gboolean video = ps_panel_has_raster (self->rules->panel);
  int index = ps_judge_find (self, PS_DCS_PIXEL_FORMAT, (int) self->steps->len - 1, -1);
  guint wanted = ps_link_get_depth_bits (&link);

  if (index < 0 || wanted == 0)
    return;

  guint8 value = *ps_judge_get_parameters (self, index);
  guint set = ps_dcs_get_depth_bits (video ? value >> 4 : value);

  /* Some controllers only have the half for the other kind of link. */
  if (set == 0)
    set = ps_dcs_get_depth_bits (video ? value : value >> 4);
  /* Video with fewer bits still shows; bytes written to memory fall out of step. */
  if (set != 0 && set != wanted)
    ps_judge_report (self, "commands.depth", video ? PS_SEVERITY_WARNING : PS_SEVERITY_ERROR, index,
                     _ ("the controller is set to %u bits per pixel, but the link’s format has %u"),
                     set, wanted);
}

static void
ps_judge_window (const Judge *self, PsDcs command)
{
  const PsPanel *panel = self->rules->panel;
  gboolean columns = command == PS_DCS_COLUMNS;
  int last_step = (int) self->steps->len - 1;
  int index = ps_judge_find (self, command, last_step, -1);
  int mode_index = ps_judge_find (self, PS_DCS_ADDRESS_MODE, last_step, -1);
  guint8 mode = mode_index >= 0 ? *ps_judge_get_parameters (self, mode_index) : 0;
  int size = ps_panel_get_int (panel, columns ? PS_FACT_H_ACTIVE : PS_FACT_V_ACTIVE);
  int across = ps_panel_get_int (panel, columns ? PS_FACT_V_ACTIVE : PS_FACT_H_ACTIVE);
  PsFact offset = columns ? PS_FACT_COLUMN_OFFSET : PS_FACT_ROW_OFFSET;

  if (index < 0 || size == 0)
    return;

  int first = (int) ps_dcs_get_word (ps_judge_get_parameters (self, index));
  int count = (int) ps_dcs_get_word (ps_judge_get_parameters (self, index) + 2) - first + 1;

  /* A profile may give a turned picture's size either way round. */
  if (count != size && !((mode & PS_DCS_EXCHANGE) != 0 && count == across))
    ps_judge_report (self, "commands.window", PS_SEVERITY_WARNING, index,
                     columns ? _ ("the window has %d columns, but the panel has %d")
                             : _ ("the window has %d rows, but the panel has %d"),
                     count, size);
  else if (mode < PS_DCS_EXCHANGE && ps_panel_has (panel, offset)
           && first != ps_panel_get_int (panel, offset))
    ps_judge_report (self, "commands.window", PS_SEVERITY_WARNING, index,
                     _ ("the window starts at %d, but the panel’s offset is %d"), first,
                     ps_panel_get_int (panel, offset));
}

/* A zero after a command without parameters is lost harmlessly. */
static gboolean
ps_judge_loses_bytes (const Judge *self, int index)
{
  const PsStep *step = self->steps->pdata[index];
  const PsDcsCommand *command = ps_judge_get_meaning (self, index)->command;

  return step->packet_type != 0 && step->size > ps_packet_type_get_capacity (step->packet_type)
         && !(command != NULL && command->max_parameters == 0
              && ps_packet_type_get_capacity (step->packet_type) >= step->command_size);
}

static void
ps_judge_packets (const Judge *self)
{
  guint count = 0;

  for (int i = 0; (guint) i < self->steps->len; i++)
    {
      PsStep step = *(const PsStep *) self->steps->pdata[i];

      if (!ps_judge_loses_bytes (self, i) || ++count > MAX_PACKET_FINDINGS)
        continue;

      PsFinding *finding =
          ps_judge_report (self, "commands.packet-type", PS_SEVERITY_WARNING, i,
                           _ ("a packet of type %02X carries %u of its %u bytes. A host that obeys "
                              "the type drops the "
                              "rest"),
                           step.packet_type, (guint) ps_packet_type_get_capacity (step.packet_type),
                           (guint) step.size);

      if (step.kind != PS_STEP_WRITE)
        continue;
      step.packet_type = ps_step_get_natural_type (&step);

      g_autofree char *label = g_strdup_printf (_ ("Send as %02X"), step.packet_type);
      g_autofree char *text = ps_step_format_with_note (&step);

      ps_finding_set_fix (finding, label, ps_judge_get_path (self, i), text);
    }
  if (count > MAX_PACKET_FINDINGS)
    ps_judge_report (self, "commands.packet-type", PS_SEVERITY_WARNING, -1,
                     _ ("%u packets in all have more bytes than their type carries"), count);
}

/* What the lane has to guess, or cannot show. */
static void
ps_judge_lane (const Judge *self)
{
  const PsPanel *panel = self->rules->panel;
  int frames = -1;
  int foreign = -1;
  guint pins = 0;

  for (int i = (int) self->steps->len - 1; i >= 0; i--)
    {
      const PsStep *step = self->steps->pdata[i];

      frames = step->kind == PS_STEP_WAIT_FRAMES ? i : frames;
      pins += step->kind == PS_STEP_PIN;
      if ((step->kind == PS_STEP_PIN && !ps_panel_can_drive_pin (panel, step->pin))
          || (step->kind == PS_STEP_VIDEO && step->on != (self->list == PS_STEPS_ON)))
        foreign = i;
    }
  if (frames >= 0 && isnan (ps_panel_get_frame_rate_hz (panel)))
    ps_judge_report (self, "commands.no-frame-rate", PS_SEVERITY_WARNING, frames,
                     _ ("it waits in frames, but the frame rate is not known. It is counted at %s"),
                     ps_rules_say (self->rules, PS_LANE_FALLBACK_RATE_HZ, PS_UNIT_HZ, 0));
  if (foreign >= 0)
    ps_judge_report (self, "commands.not-drawn", PS_SEVERITY_WARNING, foreign, "%s",
                     _ ("the power sequence cannot show this step. A step sets a logic line of the "
                        "source, starts video at power-on, or stops it at power-off"));
  if (pins > PS_LANE_MAX_PIN_EDGES)
    ps_judge_report (self, "commands.not-drawn", PS_SEVERITY_NOTE, -1,
                     _ ("the power sequence shows only the first %d changes of pins"),
                     PS_LANE_MAX_PIN_EDGES);
}

void
ps_panel_rules_commands (PsPanelRules *self)
{
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    {
      const PsSteps *steps = ps_panel_get_steps (self->panel, list);
      g_autoptr (GArray) meanings = ps_steps_list_meanings (steps);
      g_autoptr (GArray) times = ps_panel_list_step_times (self->panel, list);
      Judge judge = { self, list, steps, meanings, times };

      ps_judge_packets (&judge);
      ps_judge_lane (&judge);
      if (list == PS_STEPS_OFF)
        ps_judge_sleep_in (&judge);
      if (list == PS_STEPS_OFF || ps_judge_find_next_sent (&judge, -1) < 0)
        continue;
      ps_judge_resets (&judge);
      ps_judge_sleep_out (&judge);
      ps_judge_is_sent (&judge, "commands.no-sleep-out", PS_DCS_SLEEP_OUT, PS_DCS_SLEEP_IN);
      ps_judge_is_sent (&judge, "commands.no-display-on", PS_DCS_DISPLAY_ON, PS_DCS_DISPLAY_OFF);
      ps_judge_depth (&judge);
      ps_judge_window (&judge, PS_DCS_COLUMNS);
      ps_judge_window (&judge, PS_DCS_ROWS);
    }
  if (!ps_panel_lane_is_in_step (self->panel))
    ps_findings_add (
        self->findings, "commands.lane-differs", PS_SEVERITY_ERROR, "commands.on", "%s",
        _ ("The power sequence does not show the commands as they are, so its times "
           "leave out their waits. Remove some of its signals or intervals to make room"));
}
