/* The facts of a board draft. */
#include "board/read/ps-board-private.h"
#include "board/read/ps-linux-constants.h"
#include "core/ps-i18n.h"

#include <math.h>

/* Files round their clock, and so their rate. */
#define RATE_TOLERANCE 0.02

/* Takes the place of an earlier reading of the fact. */
static PsReading *
add_reading (PsBoardDraft *self, PsFact fact, PsPlace place, PsTrust trust, const char *note,
             const GError *refusal)
{
  const PsFactInfo *info = ps_fact_get_info (fact);
  g_autofree char *reason = refusal != NULL ? g_strconcat (refusal->message, ".", NULL) : NULL;

  for (guint i = self->readings->len; i-- > 0;)
    if (ps_reading_is_of_fact (self->readings->pdata[i], fact))
      g_ptr_array_remove_index (self->readings, i);

  PsReading *reading = ps_board_file_place_reading (
      self->file, self->readings,
      ps_reading_new_for_fact (fact, refusal != NULL ? PS_TRUST_LEFT_EMPTY : trust,
                               refusal != NULL ? reason : note),
      place);

  ps_panel_set_provenance (self->panel, fact,
                           reading->trust == PS_TRUST_READ ? PS_ORIGIN_STATED : PS_ORIGIN_INFERRED,
                           NULL, reading->note);
  if (!ps_fact_has_limits (fact))
    ps_reading_add_part (reading, g_strdup (info->path), NULL, NULL)->choices = info->choices;
  else
    {
      ps_reading_add_part (reading, g_strconcat (info->path, ".min", NULL), _ ("Minimum"), NULL);
      ps_reading_add_part (reading, g_strconcat (info->path, ".typ", NULL), _ ("Typical"), NULL);
      ps_reading_add_part (reading, g_strconcat (info->path, ".max", NULL), _ ("Maximum"), NULL);
    }
  return reading;
}

void
ps_board_draft_put_limits (PsBoardDraft *self, PsFact fact, PsLimits limits, PsPlace place,
                           PsTrust trust, const char *note)
{
  g_autoptr (GError) error = NULL;

  if (!ps_panel_set_limits (self->panel, fact, limits, &error))
    ps_panel_set_limits (self->panel, fact, PS_LIMITS_UNKNOWN, NULL);
  add_reading (self, fact, place, trust, note, error);
}

void
ps_board_draft_put_number (PsBoardDraft *self, PsFact fact, double number, PsPlace place,
                           PsTrust trust, const char *note)
{
  g_autoptr (GError) error = NULL;

  if (ps_fact_has_limits (fact))
    {
      ps_board_draft_put_limits (self, fact, (PsLimits){ NAN, number, NAN }, place, trust, note);
      return;
    }
  if (!ps_panel_set_number (self->panel, fact, number, &error))
    ps_panel_set_number (self->panel, fact, NAN, NULL);
  add_reading (self, fact, place, trust, note, error);
}

void
ps_board_draft_put_text (PsBoardDraft *self, PsFact fact, const char *text, PsPlace place,
                         PsTrust trust, const char *note)
{
  const char *path = ps_fact_get_info (fact)->path;
  g_autoptr (GError) error = NULL;

  if (!ps_panel_set (self->panel, path, text, &error))
    ps_panel_set (self->panel, path, "", NULL);
  add_reading (self, fact, place, trust, note, error);
}

void
ps_board_draft_put_mode (PsBoardDraft *self, const PsMode *mode, PsPlace place)
{
  const struct
  {
    PsFact fact;
    int value;
  } values[] = {
    { PS_FACT_H_ACTIVE, mode->h_active },
    { PS_FACT_MODE_H_FRONT_PORCH, mode->h_front_porch },
    { PS_FACT_MODE_H_SYNC, mode->h_sync },
    { PS_FACT_MODE_H_BACK_PORCH, mode->h_back_porch },
    { PS_FACT_V_ACTIVE, mode->v_active },
    { PS_FACT_MODE_V_FRONT_PORCH, mode->v_front_porch },
    { PS_FACT_MODE_V_SYNC, mode->v_sync },
    { PS_FACT_MODE_V_BACK_PORCH, mode->v_back_porch },
    { PS_FACT_MODE_PIXEL_CLOCK, mode->pixel_clock_khz },
  };

  for (guint i = 0; i < G_N_ELEMENTS (values) - (mode->pixel_clock_khz == 0); i++)
    ps_board_draft_put_number (self, values[i].fact, values[i].value, place, PS_TRUST_READ, NULL);
}

void
ps_board_draft_put_dsi_flags (PsBoardDraft *self, guint32 flags, PsPlace place)
{
  g_autoptr (PsPanel) scratch = ps_panel_new ();
  guint unknown = ps_panel_set_dsi_flags (scratch, flags);

  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    if (ps_panel_has (scratch, fact))
      ps_board_draft_put_number (self, fact, ps_panel_get_number (scratch, fact), place,
                                 PS_TRUST_READ, NULL);
  if (unknown != 0)
    ps_board_draft_remark (self, PS_TRUST_LEFT_EMPTY, place,
                           _ ("The DSI flags 0x%X are not Linux’s own, and are left out."),
                           unknown);
}

static void
put_linux_choice (PsBoardDraft *self, const PsLinuxChoice *choices, guint32 code, PsPlace place)
{
  const PsLinuxChoice *choice = choices;

  while (choice->name != NULL && choice->code != code)
    choice++;
  if (choice->name != NULL)
    ps_board_draft_put_text (self, choice->fact, choice->id, place, PS_TRUST_READ, NULL);
  else
    ps_board_draft_remark (self, PS_TRUST_LEFT_EMPTY, place,
                           _ ("A profile has no pixel format for the number 0x%X."), code);
}

void
ps_board_draft_put_dsi_format (PsBoardDraft *self, guint32 format, PsPlace place)
{
  put_linux_choice (self, ps_linux_dsi_formats, format, place);
}

void
ps_board_draft_put_bus_format (PsBoardDraft *self, guint32 code, PsPlace place)
{
  put_linux_choice (self, ps_linux_bus_formats, code, place);
}

static PsPlace
find_place (const PsBoardDraft *self, PsFact fact)
{
  for (guint i = 0; i < self->readings->len; i++)
    {
      const PsReading *reading = self->readings->pdata[i];

      if (ps_reading_is_of_fact (reading, fact))
        return (PsPlace){ reading->line, reading->within, reading->source };
    }
  return self->place;
}

static double
get_typical (const PsBoardDraft *self, PsFact fact)
{
  return ps_panel_get_limits (self->panel, fact).typ;
}

static void
infer (PsBoardDraft *self, PsFact fact, double value, PsFact basis, const char *note)
{
  if (isfinite (value) && !ps_panel_has (self->panel, fact))
    ps_board_draft_put_number (self, fact, value, find_place (self, basis), PS_TRUST_INFERRED,
                               note);
}

/* @front is followed by the sync and the back porch. */
static double
complete_total (PsBoardDraft *self, PsFact active, PsFact front, PsFact total)
{
  double sum = get_typical (self, active) + get_typical (self, front)
               + get_typical (self, front + 1) + get_typical (self, front + 2);

  infer (self, total, sum, active, _ ("The sum of the picture, the porches and the sync."));
  return isnan (sum) ? get_typical (self, total) : sum;
}

G_STATIC_ASSERT (PS_FACT_MODE_H_FRONT_PORCH + 2 == PS_FACT_MODE_H_BACK_PORCH);
G_STATIC_ASSERT (PS_FACT_MODE_V_FRONT_PORCH + 2 == PS_FACT_MODE_V_BACK_PORCH);

void
ps_board_draft_complete_timing (PsBoardDraft *self)
{
  double pixels =
      complete_total (self, PS_FACT_H_ACTIVE, PS_FACT_MODE_H_FRONT_PORCH, PS_FACT_H_TOTAL);

  pixels *= complete_total (self, PS_FACT_V_ACTIVE, PS_FACT_MODE_V_FRONT_PORCH, PS_FACT_V_TOTAL);

  double clock_khz = get_typical (self, PS_FACT_MODE_PIXEL_CLOCK);
  double stated_hz = get_typical (self, PS_FACT_FRAME_RATE);
  double rate_hz = clock_khz * 1000 / pixels;

  if (fabs (rate_hz / stated_hz - 1) > RATE_TOLERANCE)
    ps_board_draft_remark (self, PS_TRUST_DOUBTFUL, find_place (self, PS_FACT_FRAME_RATE),
                           _ ("The clock and the totals give %.1f Hz, and not this frame rate."),
                           rate_hz);
  infer (self, PS_FACT_FRAME_RATE, round (rate_hz * 100) / 100, PS_FACT_MODE_PIXEL_CLOCK,
         _ ("The pixel clock over both totals."));
  infer (self, PS_FACT_MODE_PIXEL_CLOCK, round (pixels * stated_hz / 1000), PS_FACT_FRAME_RATE,
         _ ("Both totals times the frame rate."));
  infer (self, PS_FACT_PIXEL_CLOCK, get_typical (self, PS_FACT_MODE_PIXEL_CLOCK),
         PS_FACT_MODE_PIXEL_CLOCK, _ ("The clock of the mode."));
}
