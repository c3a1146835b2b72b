/* One line of the list of steps. It emits "toggled" when its fold button is clicked. */
#pragma once

#include "core/ps-finding.h"
#include "panel/commands/ps-step-meaning.h"

#include <adwaita.h>

#define PS_TYPE_STEP_ROW (ps_step_row_get_type ())
G_DECLARE_FINAL_TYPE (PsStepRow, ps_step_row, PS, STEP_ROW, GtkBox)

typedef struct
{
  const PsStep *step;
  const PsMeaning *meaning;
  guint index;
  double time_ms;           /* NAN to leave it out */
  const PsFinding *finding; /* its gravest; may be NULL */
  gboolean heads_page;
  guint folded; /* the steps after it that are folded away */
} PsStepLine;

void ps_step_row_show (PsStepRow *self, const PsStepLine *line);
