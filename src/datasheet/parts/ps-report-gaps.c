/* Says what the datasheet has and the draft lacks, and what the draft has of its own. */
#include "core/ps-i18n.h"
#include "datasheet/ps-draft.h"

/* A table has at least this many rows of figures. */
#define MIN_ROWS 2
#define CLOCK_ROUNDING 0.02

static guint
find_mention (const PsDraft *self, const char *pattern)
{
  /* An EDID's table names timings and colours too. */
  PsTopics elsewhere = PS_TOPIC_REVISIONS | PS_TOPIC_RATINGS | PS_TOPIC_EDID;
  guint first = PS_NO_LINE;

  /* Its heading says more than the table of contents does. */
  for (guint i = 0; i < self->sheet->count && self->found != PS_FOUND_EDID; i++)
    if ((self->sheet->lines[i].topics & elsewhere) == 0
        && ps_sheet_matches (pattern, self->sheet->lines[i].text))
      {
        if (!ps_sheet_matches ("[.-]{6}|  \\d\\d?$", self->sheet->lines[i].text))
          return i;
        first = MIN (first, i);
      }
  return first;
}

/* An excerpt is expected to have only what it speaks of. */
static void
report_parts (PsDraft *self)
{
  static const struct
  {
    PsFound part;
    gboolean is_usual;
    const char *label;
    const char *mention;
  } parts[] = {
    { PS_FOUND_AREA, TRUE, N_ ("Active area"), "active area.*\\d\\d|\\d\\d.{0,40}active area" },
    { PS_FOUND_TIMING, TRUE, N_ ("Timing table"),
      "(horizontal|vertical|[hv]sync) +(total|period|blank)|(front|back) porch" },
    { PS_FOUND_COLOR, TRUE, N_ ("Chromaticity"),
      "chromaticit|colou?r coord|(^|  )(?=.*0[.,]\\d\\d)(.*  "
      ")?([RGBW]_?[xy]|(red|green|blue|white) +[xy])(  |$)" },
    { PS_FOUND_SUPPLY, TRUE, N_ ("Supply figures"), "electrical (charac|spec)" },
    { PS_FOUND_PINS, TRUE, N_ ("Pin table"), "\\bpin (assign|desc|config)" },
    { PS_FOUND_SEQUENCE, TRUE, N_ ("Power sequence"), "power.{0,12}sequence" },
    { PS_FOUND_COMMANDS, FALSE, N_ ("Commands"),
      "initial\\w* (code|setting|command|sequence)|command sequence|software flow" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      if ((self->found & parts[i].part) != 0)
        continue;

      guint line = find_mention (self, parts[i].mention);
      gboolean is_expected =
          parts[i].is_usual && self->sheet->count > PS_MAX_EXCERPT_LINES
          && (parts[i].part != PS_FOUND_TIMING || ps_panel_has_raster (self->panel));

      if (line != PS_NO_LINE || is_expected)
        ps_draft_add_reading (
            self, PS_READING_REMARK, _ ("Not found"), _ (parts[i].label), line, PS_TRUST_LEFT_EMPTY,
            line != PS_NO_LINE
                ? _ ("The text speaks of it, but it could not be read. It may be a picture, or a "
                     "table whose headings are lost.")
                : _ ("None was found in the text. It may be printed as a picture."));
    }
}

/* Other tables are of signal levels and the like, which a draft does without. */
static gboolean
is_wanted (const PsDraft *self, const PsLimitRow *row)
{
  PsTopics topics = self->sheet->lines[row->line].topics;

  if (row->number_count == 0 || (topics & (PS_TOPIC_TOUCH | PS_TOPIC_HANDLING)) != 0)
    return FALSE;
  if ((topics & PS_TOPIC_SEQUENCE) != 0)
    return row->unit == PS_UNIT_MS || row->unit == PS_UNIT_US || row->unit == PS_UNIT_S;
  return row->unit == PS_UNIT_CLOCKS || row->unit == PS_UNIT_LINES || row->unit == PS_UNIT_NITS
         || (row->unit != PS_UNIT_MV
             && ps_sheet_matches ("supply|porch|contrast|chromatic|forward", row->label));
}

static void
report_tables (PsDraft *self)
{
  for (guint t = 0; t < self->tables->len; t++)
    {
      const PsLimitTable *table = self->tables->pdata[t];
      gboolean is_used = self->used_lines[table->heading];
      guint wanted = 0;

      for (guint i = 0; i < table->rows->len; i++)
        {
          is_used |= self->used_lines[ps_limit_table_get_row (table, i)->line];
          wanted += is_wanted (self, ps_limit_table_get_row (table, i));
        }
      if (!is_used && wanted >= MIN_ROWS)
        ps_draft_add_reading (self, PS_READING_REMARK, _ ("Not found"), _ ("Table"), table->heading,
                              PS_TRUST_LEFT_EMPTY,
                              _ ("Nothing of this table is in the draft. Its rows were not "
                                 "recognized, or another table gave the same figures."));
    }
}

void
ps_draft_report_gaps (PsDraft *self)
{
  report_parts (self);
  report_tables (self);
}

void
ps_draft_report_mode (PsDraft *self)
{
  PsMode mode;
  gboolean has_edid = ps_draft_get_edid_mode (self, &mode, NULL, NULL);

  if (self->is_region
      || (!has_edid && ps_panel_get_mode (self->panel, &mode) == PS_MODE_BASIS_NONE))
    return;

  for (guint i = 0; i < PS_N_MODE_FIGURES; i++)
    {
      const PsModeFigure *figure = &ps_mode_figures[i];
      double printed = ps_panel_get_limits (self->panel, figure->limits).typ;
      int used = ps_mode_get_fact (&mode, figure->chosen);
      gboolean is_back =
          figure->limits == PS_FACT_H_BACK_PORCH || figure->limits == PS_FACT_V_BACK_PORCH;
      gboolean has_sync = is_back && ps_panel_get_int (self->panel, PS_FACT_BACK_PORCH_HAS_SYNC);
      double counted =
          used + (has_sync ? ps_mode_get_fact (&mode, ps_mode_figures[i - 1].chosen) : 0);
      gboolean agrees = fabs (counted - printed) <= (i == 0 ? 0.002 * printed : 0);

      /* A proposal meets the frame rate exactly, and the vendor's rounded clock is as good. */
      if (i == 0 && !has_edid && used != printed && fabs (used / printed - 1) < CLOCK_ROUNDING)
        {
          ps_panel_set_number (self->panel, figure->chosen, round (printed), NULL);
          continue;
        }
      if (ps_draft_has (self, figure->chosen) || (has_edid && (isnan (printed) || agrees))
          || (agrees && !has_sync))
        continue;

      g_autofree char *note =
          has_edid ? g_strdup_printf (
              _ ("The mode follows the EDID, which has %d. The timing table has %.10g."), used,
              printed)
          : agrees ? g_strdup (_ ("The printed back porch, less the sync that we chose."))
          : isnan (printed)
              ? g_strdup (_ ("The datasheet gives no typical value. This one is ours, chosen "
                             "within its limits."))
              : g_strdup_printf (
                  _ ("This one is ours: the printed %.10g does not fit the other limits."),
                  printed);

      ps_draft_add_derived (
          self, figure->chosen, figure->limits,
          has_edid || !(agrees || isnan (printed)) ? PS_TRUST_DOUBTFUL : PS_TRUST_INFERRED, note);
    }
}
