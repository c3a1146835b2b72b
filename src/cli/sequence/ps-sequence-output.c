#include "cli/sequence/ps-sequence-output.h"

#include "cli/ps-overwrite-guard.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"
#include "document/ps-content-file.h"

#define MAX_WIDTH 8000

/* A recording may be far longer than any plan. */
static gboolean
ps_parse_capture_range (PsPlotView *view, const char *text)
{
  g_auto (GStrv) ends = g_strsplit (text, ":", -1);

  return g_strv_length (ends) == 2 && ps_quantity_parse (ends[0], PS_UNIT_MS, &view->start_ms, NULL)
         && ps_quantity_parse (ends[1], PS_UNIT_MS, &view->end_ms, NULL)
         && view->start_ms < view->end_ms;
}

/* These two return what is wrong, or NULL. */
static const char *
ps_sequence_output_choose_view (PsSequenceOutput *self, gboolean with_capture)
{
  self->view.axis = self->true_scale ? PS_AXIS_TRUE_SCALE : PS_AXIS_SCHEMATIC;
  if (self->width < PS_DIAGRAM_MIN_WIDTH || self->width > MAX_WIDTH)
    return _ ("--width must be from 480 to 8000");
  if (self->range != NULL
      && !(with_capture ? ps_parse_capture_range (&self->capture.view, self->range)
                        : ps_diagram_view_parse_range (&self->view, self->range)))
    return _ ("--range needs an earlier and a later time, like 0:300ms");
  return NULL;
}

static const char *
ps_sequence_output_choose_format (PsSequenceOutput *self)
{
  if (self->path == NULL)
    return self->format_id != NULL ? _ ("--format needs -o OUT") : NULL;

  if (self->format_id == NULL)
    {
      self->saves_profile = ps_diagram_path_is_profile (self->path);
      if (self->saves_profile || ps_diagram_format_guess (self->path, &self->format))
        return NULL;
      return _ ("The output's name must end in .svg, .pdf, .png, .json or "
                ".panel.json, unless --format is given");
    }

  const PsChoice *choice = ps_choice_parse (ps_diagram_format_choices, self->format_id, NULL);

  self->saves_profile = g_ascii_strcasecmp (self->format_id, PS_PROFILE_FORMAT) == 0;
  if (choice != NULL)
    self->format = choice->code;
  else if (!self->saves_profile)
    return _ ("--format must be svg, pdf, png, wavedrom, report or profile");
  return NULL;
}

gboolean
ps_sequence_output_prepare (PsSequenceOutput *self, gboolean with_capture, GError **error)
{
  const char *problem = ps_sequence_output_choose_view (self, with_capture);

  if (problem == NULL)
    problem = ps_sequence_output_choose_format (self);
  if (problem != NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, problem);
  return problem == NULL;
}

void
ps_sequence_output_add_capture (PsSequenceOutput *self, const PsPlotSource *source, guint cycle)
{
  const PsMeasurement *measurement = source->measurement;
  PsPlotView *view = &self->capture.view;
  PsPlotView whole = { 0 };

  self->capture.source = *source;
  view->cycle = cycle > 0 ? cycle - 1 : ps_plot_choose_cycle (measurement);
  ps_plot_view_show_all (&whole, measurement);
  if (self->range == NULL)
    ps_plot_view_show_cycle (view, measurement, view->cycle);
  else if (view->end_ms > whole.start_ms && view->start_ms < whole.end_ms)
    ps_plot_view_show_range (view, measurement, MAX (view->start_ms, whole.start_ms),
                             MIN (view->end_ms, whole.end_ms));
  else
    {
      g_autofree char *start = ps_sequence_format_ms (whole.start_ms);
      g_autofree char *end = ps_sequence_format_ms (whole.end_ms);

      /* The exit status is the measurement's, which a rig may depend on. */
      ps_print_message (_ ("--range lies outside the capture, which runs from %s to %s. A whole "
                           "cycle is drawn instead."),
                        start, end);
      ps_plot_view_show_cycle (view, measurement, view->cycle);
    }
}

gboolean
ps_sequence_output_check_inputs (const PsSequenceOutput *self, char **paths, GError **error)
{
  for (; self->path != NULL && paths != NULL && *paths != NULL; paths++)
    if (!ps_overwrite_check (*paths, self->path, error))
      return FALSE;
  return TRUE;
}

/* A profile may be named board.json, which as an output means WaveDrom. */
gboolean
ps_sequence_output_check_profile (const PsSequenceOutput *self, const char *path, GError **error)
{
  return self->path == NULL || self->saves_profile || ps_overwrite_check (path, self->path, error);
}

gboolean
ps_sequence_output_write (const PsSequenceOutput *self, const PsContent *content,
                          const PsSequence *sequence, GError **error)
{
  if (self->path == NULL)
    return TRUE;
  if (self->saves_profile)
    return ps_content_save (content, self->path, PS_PROFILE_FORMAT, error);

  g_autofree char *title = ps_diagram_make_title (ps_panel_get_name (content->panel), sequence);
  PsDiagramView view = self->view;

  view.title = title;

  const PsReportCapture *capture = self->capture.source.measurement != NULL ? &self->capture : NULL;
  const PsTheme *theme = ps_theme_get (self->dark);
  g_autoptr (GBytes) bytes = NULL;

  if (self->format == PS_DIAGRAM_FORMAT_REPORT)
    bytes = ps_report_export (content, capture, error);
  else if (capture != NULL && self->format != PS_DIAGRAM_FORMAT_WAVEDROM)
    bytes = ps_plot_render (&capture->source, &capture->view, title, self->width,
                            (PsPictureFormat) self->format, theme, error);
  else
    bytes = ps_diagram_export (sequence, &view, self->width, self->format, theme, error);
  return bytes != NULL && ps_file_write (self->path, bytes, error);
}
