#include "cli/ps-command.h"

#include "capture/measure/ps-panel-measure.h"
#include "capture/read/ps-capture-file.h"
#include "cli/sequence/ps-sequence-output.h"
#include "cli/sequence/ps-sequence-report.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/ps-panel-sequence.h"
#include "panel/ps-rail.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-rules.h"
#include "sequence/ps-sequence-script.h"
#include "sequence/ps-sequence-template.h"

static struct
{
  char *sequence;
  char *template_id;
  char **edits;
  char **settings;
  char *pwm_frequency;
  gboolean solve;
  char *margin;
  char **others;
  PsSolveOptions solving;
  char **captures;
  char *map;
  int cycle;
  gboolean strict;
  gboolean edges;
  gboolean json;
  PsSequenceOutput output;
} given = { .output.width = PS_DIAGRAM_EXPORT_WIDTH };

static const GOptionEntry options[] = {
  { "set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.settings,
    N_ ("Set a value, as in T3=200ms, or a field, as in T3.min_ms=200"), N_ ("NAME=VALUE") },
  { "sequence", 0, 0, G_OPTION_ARG_STRING, &given.sequence,
    N_ ("Work on this one of the panel's sequences alone"), N_ ("ID") },
  { "template", 0, 0, G_OPTION_ARG_STRING, &given.template_id,
    N_ ("Start from lvds, edp, dsi, rgb, spi, mcu, edp-aux-only or hot-plug"), N_ ("NAME") },
  { "edit", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.edits,
    N_ ("Change signals, edges or intervals, as listed below"), N_ ("EDIT") },
  { "pwm-frequency", 0, 0, G_OPTION_ARG_STRING, &given.pwm_frequency,
    N_ ("The frequency for limits that count PWM periods"), N_ ("HZ") },
  { "solve", 0, 0, G_OPTION_ARG_NONE, &given.solve,
    N_ ("Find the fastest legal values; those given with --set stay") },
  /* xgettext:no-c-format */
  { "margin", 0, 0, G_OPTION_ARG_STRING, &given.margin,
    N_ ("Solve with a margin: 10%, 2ms, or 10%+2ms for the larger"), N_ ("MARGIN") },
  { "with", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.others, N_ ("Solve for this panel too"),
    N_ ("FILE") },
  { "required-only", 0, 0, G_OPTION_ARG_NONE, &given.solving.required_only,
    N_ ("Solve without the recommended limits") },
  { "keep-ramps", 0, 0, G_OPTION_ARG_NONE, &given.solving.keep_ramps,
    N_ ("Solve without changing legal rise and fall times") },
  { "capture", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.captures,
    N_ ("Measure a capture; repeat it for one file a channel"), N_ ("FILE") },
  { "map", 0, 0, G_OPTION_ARG_STRING, &given.map,
    N_ ("Which channel shows which signal; the rest are guessed"), N_ ("SIGNAL=CHANNEL,...") },
  { "cycle", 0, 0, G_OPTION_ARG_INT, &given.cycle,
    N_ ("Draw this power cycle of the capture instead of the worst"), "N" },
  { "strict", 0, 0, G_OPTION_ARG_NONE, &given.strict,
    N_ ("Exit 1 unless the capture proves every limit") },
  { "edges", 0, 0, G_OPTION_ARG_NONE, &given.edges, N_ ("List the edges and their times too") },
  { "json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_ ("Print JSON") },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output.path,
    N_ ("Write .svg, .pdf, .png, WaveDrom .json, or the edited .panel.json"), N_ ("OUT") },
  { "format", 0, 0, G_OPTION_ARG_STRING, &given.output.format_id,
    N_ ("svg, pdf, png, wavedrom, report or profile, whatever the extension"), N_ ("NAME") },
  { "true-scale", 0, 0, G_OPTION_ARG_NONE, &given.output.true_scale, N_ ("Draw time to scale") },
  { "range", 0, 0, G_OPTION_ARG_STRING, &given.output.range, N_ ("Draw only these times, to scale"),
    N_ ("FROM:TO") },
  { "width", 0, 0, G_OPTION_ARG_INT, &given.output.width, N_ ("The picture's width"),
    N_ ("PIXELS") },
  { "dark", 0, 0, G_OPTION_ARG_NONE, &given.output.dark, N_ ("Draw light on dark") },
  { 0 },
};

typedef struct
{
  PsContent *content;
  PsPanel *panel;
  PsSequences *chosen; /* borrows the panel's; the first is edited, solved, measured and drawn */
  GPtrArray *valued;   /* the PsInterval given with --set */
  PsSolution *solution;
  PsChannelMap *map;
  PsMeasurement *measurement;
} Job;

static void
ps_job_clear (Job *self)
{
  g_clear_pointer (&self->content, ps_content_free);
  g_clear_pointer (&self->chosen, g_ptr_array_unref);
  g_clear_pointer (&self->valued, g_ptr_array_unref);
  g_clear_pointer (&self->solution, ps_solution_free);
  g_clear_pointer (&self->map, ps_channel_map_free);
  g_clear_pointer (&self->measurement, ps_measurement_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Job, ps_job_clear)

static gboolean
ps_fail_usage (GError **error, const char *message)
{
  g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, message);
  return FALSE;
}

static gboolean
ps_check_options (const char *file, GError **error)
{
  given.solve |= given.margin != NULL || given.others != NULL || given.solving.required_only
                 || given.solving.keep_ramps;
  if (given.captures == NULL && (given.map != NULL || given.cycle != 0))
    return ps_fail_usage (error, _ ("--map and --cycle need --capture FILE"));
  if (given.captures == NULL && given.strict)
    return ps_fail_usage (error, _ ("--strict needs --capture FILE"));
  if (given.json && g_strcmp0 (given.output.path, "-") == 0)
    return ps_fail_usage (error, _ ("--json and -o - both need standard output. Write to a file"));
  return (given.margin == NULL
          || ps_solve_options_parse_margin (&given.solving, given.margin, error))
         && ps_sequence_output_prepare (&given.output, given.captures != NULL, error)
         && ps_sequence_output_check_inputs (&given.output, given.captures, error)
         && ps_sequence_output_check_inputs (&given.output, given.others, error)
         && ps_sequence_output_check_profile (&given.output, file, error);
}

static gboolean
ps_job_open (Job *self, const char *file, GError **error)
{
  const char *id = given.sequence;

  if ((self->content = ps_content_open (file, 0, NULL, error)) == NULL
      || (self->panel = ps_content_require_panel (self->content, error)) == NULL)
    return FALSE;

  PsSequences *all = ps_panel_get_sequences (self->panel);

  if (given.template_id != NULL)
    {
      const PsChoice *choice = ps_choice_parse (ps_template_choices, given.template_id, error);
      PsSequence *fresh = choice != NULL ? ps_sequence_new_from_template (choice->code) : NULL;

      if (fresh == NULL || !ps_sequences_put (all, fresh, error)
          || !ps_panel_add_rail_signals (self->panel, error))
        return FALSE;
      id = id != NULL ? id : fresh->id;
      ps_panel_sync_commands (self->panel);
    }

  PsSequence *first = ps_panel_require_sequence (self->panel, id, error);

  if (first == NULL)
    return FALSE;
  g_ptr_array_add (self->chosen, first);
  for (guint i = 0; given.sequence == NULL && i < all->len; i++)
    if (all->pdata[i] != first)
      g_ptr_array_add (self->chosen, all->pdata[i]);
  return TRUE;
}

static gboolean
ps_job_set_pwm_frequency (Job *self, GError **error)
{
  double frequency_hz = 0;

  if (!ps_quantity_parse (given.pwm_frequency, PS_UNIT_HZ, &frequency_hz, error))
    return FALSE;
  for (guint i = 0; i < self->chosen->len; i++)
    if (!ps_sequence_set_pwm_frequency (self->chosen->pdata[i], frequency_hz, error))
      return FALSE;
  return TRUE;
}

static gboolean
ps_job_edit (Job *self, GError **error)
{
  for (guint i = 0; given.edits != NULL && given.edits[i] != NULL; i++)
    if (!ps_sequence_run_edit (self->chosen->pdata[0], given.edits[i], error))
      {
        g_prefix_error (error, _ ("--edit “%s”: "), given.edits[i]);
        return FALSE;
      }
  if ((given.pwm_frequency != NULL && !ps_job_set_pwm_frequency (self, error))
      || !ps_sequences_run_settings (self->chosen, (const char *const *) given.settings,
                                     self->valued, error))
    return FALSE;
  ps_panel_sync_commands (self->panel);
  return TRUE;
}

static gboolean
ps_job_solve (Job *self, GError **error)
{
  g_autoptr (GPtrArray) others = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_panel_free);

  for (char **file = given.others; file != NULL && *file != NULL; file++)
    {
      g_autoptr (PsContent) content = ps_content_open (*file, 0, NULL, error);

      if (content == NULL || ps_content_require_panel (content, error) == NULL)
        return FALSE;
      g_ptr_array_add (others, ps_panel_copy (content->panel));
    }
  self->solution = ps_panel_solve (self->panel, self->chosen->pdata[0], self->valued, others,
                                   given.solving, error);
  if (self->solution == NULL || self->solution->sequences->len == 0)
    return self->solution != NULL;
  self->chosen->pdata[0] = ps_sequence_copy (self->solution->sequences->pdata[0]);
  if (!ps_sequences_put (ps_panel_get_sequences (self->panel), self->chosen->pdata[0], error))
    return FALSE;
  ps_panel_sync_commands (self->panel);
  return TRUE;
}

static gboolean
ps_job_measure (Job *self, GError **error)
{
  PsSequence *sequence = self->chosen->pdata[0];
  g_autoptr (PsCapture) capture =
      ps_capture_read_files ((const char *const *) given.captures, NULL, NULL, NULL, error);

  if (capture == NULL
      || (self->map = ps_channel_map_parse (sequence, capture, given.map, error)) == NULL)
    return FALSE;
  if (ps_channel_map_count (self->map, sequence) == 0)
    {
      g_autofree char *channels = ps_capture_list_channels (capture);

      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("No channel's name tells which signal it shows. Say so with --map "
                      "vdd=CHANNEL,video=CHANNEL and so on. The channels are: %s"),
                   channels);
      return FALSE;
    }

  self->measurement = ps_panel_measure (self->panel, sequence, capture, self->map, NULL);
  if (given.cycle < 0 || (guint) given.cycle > self->measurement->cycle_count)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("There is no power cycle %d: the capture has %u"), given.cycle,
                   self->measurement->cycle_count);
      return FALSE;
    }
  ps_channel_map_remember (self->map, sequence);
  ps_sequence_output_add_capture (
      &given.output, &(PsPlotSource){ sequence, self->map, self->measurement }, given.cycle);
  return TRUE;
}

/* A capture is judged by the limits alone: the plan's values have no say in it. */
static PsFindings *
ps_job_check (const Job *self)
{
  if (self->measurement != NULL)
    return g_ptr_array_ref (self->measurement->findings);

  PsFindings *findings = ps_findings_new ();

  ps_sequences_check (self->chosen, findings);
  ps_findings_sort (findings);
  return findings;
}

static PsExit
ps_command_sequence_run (char **arguments, GError **error)
{
  g_auto (Job) job = { .chosen = g_ptr_array_new (), .valued = g_ptr_array_new () };

  if (!ps_check_options (arguments[0], error) || !ps_job_open (&job, arguments[0], error)
      || !ps_job_edit (&job, error) || (given.solve && !ps_job_solve (&job, error))
      || (given.captures != NULL && !ps_job_measure (&job, error)))
    return PS_EXIT_BAD_INPUT;

  gboolean unsolved = job.solution != NULL && job.solution->conflicts->len > 0;
  gboolean unproven =
      given.strict && job.measurement != NULL && job.measurement->status != PS_STATUS_OK;
  g_autoptr (PsFindings) findings = ps_job_check (&job);
  PsSequenceReport report = { arguments[0],    job.chosen, findings,   job.solution,
                              job.measurement, job.map,    given.edges };

  if (!unsolved
      && !ps_sequence_output_write (&given.output, job.content, job.chosen->pdata[0], error))
    return PS_EXIT_BAD_INPUT;
  if (given.json)
    ps_sequence_report_print_json (&report);
  else if (unsolved || g_strcmp0 (given.output.path, "-") != 0)
    ps_sequence_report_print (&report);
  return unsolved || unproven || ps_findings_count (findings, PS_SEVERITY_ERROR) > 0 ? PS_EXIT_FOUND
                                                                                     : PS_EXIT_OK;
}

const PsCommand ps_command_sequence = {
  .name = "sequence",
  .arguments = "FILE",
  .summary = N_ ("Check, solve, measure or draw a power sequence"),
  .description =
      N_ ("Edits, made in order before --set:\n"
          "  add-signal SIGNAL supply|logic|pwm|data|state [LABEL]\n"
          "  rename-signal SIGNAL LABEL     move-signal SIGNAL ROWS     remove-signal SIGNAL\n"
          "  add-pin SIGNAL reset|standby|enable|other high|low [LABEL]   (its active level)\n"
          "  set-pin SIGNAL ROLE high|low   add-pulse SIGNAL GAP WIDTH\n"
          "  set-independent SIGNAL true|false\n"
          "  add-edge SIGNAL NAME KIND AFTER DELAY\n"
          "  rename-edge EDGE NAME          move-edge EDGE TIME         remove-edge EDGE\n"
          "  add-interval INTERVAL FROM TO  attach INTERVAL FROM TO\n"
          "  rename-interval INTERVAL NAME  remove-interval INTERVAL\n"
          "Nothing is saved unless -o names a profile. Exits 1 if a limit or an order rule is\n"
          "violated, or if there is no solution. What a capture leaves undecided or unmeasured\n"
          "exits 0, or with --strict 1."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = ps_command_sequence_run,
};
