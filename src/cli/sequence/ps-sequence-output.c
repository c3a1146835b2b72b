#include "cli/sequence/ps-sequence-output.h"

#include "cli/ps-overwrite.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "draw/report/ps-report.h"

#define MAX_WIDTH 8000

/* These two return what is wrong, or NULL. */
static const char *
ps_sequence_output_choose_view (PsSequenceOutput *self)
{
  self->view.axis = self->true_scale ? PS_AXIS_TRUE_SCALE : PS_AXIS_SCHEMATIC;
  if (self->width < PS_DIAGRAM_MIN_WIDTH || self->width > MAX_WIDTH)
    return _ ("--width must be from 480 to 8000");
  if (self->range != NULL && !ps_diagram_view_parse_range (&self->view, self->range))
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
ps_sequence_output_prepare (PsSequenceOutput *self, GError **error)
{
  const char *problem = ps_sequence_output_choose_view (self);

  if (problem == NULL)
    problem = ps_sequence_output_choose_format (self);
  if (problem != NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, problem);
  return problem == NULL;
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

  PsReportCapture capture = { sequence, view.measurement, self->channels, view.cycle };
  g_autoptr (GBytes) bytes =
      self->format == PS_DIAGRAM_FORMAT_REPORT
          ? ps_report_export (content, view.measurement != NULL ? &capture : NULL, error)
          : ps_diagram_export (sequence, &view, self->width, self->format,
                               ps_theme_get (self->dark), error);

  return bytes != NULL && ps_file_write (self->path, bytes, error);
}
