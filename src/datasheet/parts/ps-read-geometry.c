/* Resolution, active area and pixel pitch, which vouch for each other. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-read-summary.h"

#include <string.h>

#define MAX_NUMBERS 8
#define SHAPE_REACH 40
#define PITCH_TOLERANCE 0.004
#define DIAGONAL_TOLERANCE 0.05
/* Cheap panels have pixels some way from square. */
#define SQUARE_TOLERANCE 0.12

typedef struct
{
  double values[MAX_NUMBERS];
  guint count;
  guint line;
  gboolean in_cm;
} Numbers;

/* The numbers from @lowest to @highest. A subpixel count, as in "1366x3(RGB)", is none. */
static Numbers
find_numbers (const char *text, double lowest, double highest)
{
  g_autoptr (GMatchInfo) match = NULL;
  Numbers numbers = { 0 };

  g_regex_match (ps_sheet_get_regex ("(?<![\\d.,:±])(\\d{1,2},\\d{3}(?![\\d,])|\\d++(?:[.,]\\d++)?+"
                                     ")(?![:\"]| ?(?:inch|%|bit))"),
                 text, 0, &match);
  for (; g_match_info_matches (match) && numbers.count < MAX_NUMBERS;
       g_match_info_next (match, NULL))
    {
      g_autofree char *digits = g_match_info_fetch (match, 1);
      g_autoptr (GString) plain = g_string_new (digits);

      g_string_replace (plain, ",", lowest >= 64 ? "" : ".", 0);

      double value = g_ascii_strtod (plain->str, NULL);

      if (value >= lowest && value <= highest)
        numbers.values[numbers.count++] = value;
    }
  return numbers;
}

/* What follows a label in a summary table. The first line with two numbers is preferred. @foreign
 * matches the units of another quantity. */
static Numbers
find_labelled (const PsSheet *sheet, const char *label_pattern, const char *foreign, double lowest,
               double highest)
{
  Numbers single = { 0 };

  for (guint i = 0; i < sheet->count; i++)
    {
      guint line = i;
      g_autofree char *rest = ps_summary_read (sheet, i, label_pattern, &line);

      if (rest == NULL || ps_sheet_matches (foreign, rest))
        continue;

      g_autofree char *cell = ps_sheet_capture ("(\\d(?:(?!  ).)*?[x*] ?\\d[\\d.,]*)", rest);
      Numbers numbers = find_numbers (rest, lowest, highest);

      /* A remark can have numbers too. */
      if (numbers.count > 2 && cell != NULL
          && ps_sheet_matches ("^[^x*]*([x*] ?(3|RGB)\\D*)?[x*][^x*]*($|  |\\()", rest))
        numbers = find_numbers (cell, lowest, highest);
      numbers.line = line;
      numbers.in_cm = ps_sheet_matches ("\\bcm\\b", rest) && !ps_sheet_matches ("mm", rest);
      if (numbers.count == 2 && ps_sheet_matches ("[x*]|\\bby\\b|\\([HW]\\)|pixel|dots", rest))
        return numbers;
      if (numbers.count == 1 && single.count == 0 && ps_sheet_matches ("\\(H\\)|\\d ?x", rest)
          && (sheet->lines[i].topics & PS_TOPIC_OPTICS) == 0)
        single = numbers;
    }
  return single;
}

static gboolean
is_resolution (const Numbers *numbers)
{
  return numbers->count == 2 && numbers->values[0] == floor (numbers->values[0])
         && numbers->values[1] == floor (numbers->values[1]);
}

void
ps_draft_read_resolution (PsDraft *self)
{
  Numbers numbers =
      find_labelled (self->sheet,
                     "^.{0,24}?(?:resolution|pixels? (?:format|number|h ?x ?v)|(?:number|no\\.?) "
                     "of (?:pixels|dots)|"
                     "(?:display|dot|screen) (?:format|matrix)|display (?:dots|pixels)|dots? "
                     "(?:number|arrangement)|pixel count)(.*)",
                     "^[^(]*\\dmm|  mm(  |$)", 64, 16384);

  for (guint i = 0; i < self->sheet->count && !is_resolution (&numbers); i++)
    {
      const PsLine *line = &self->sheet->lines[i];
      g_autofree char *size = ps_sheet_capture (
          "(?<![\\d.])(\\d{2,4} ?(?:\\([HW]\\)|horiz\\w*\\.?)? ?(?:[x*]? ?3?\\(?RGB\\)? ?|[x*] ?3 "
          "?)?(?:[x*]|by) ?\\d{3,4})(?![\\d.]| ?(?:mm|x))",
          line->text);

      if (size != NULL
          && (line->topics & (PS_TOPIC_REVISIONS | PS_TOPIC_EDID | PS_TOPIC_HANDLING)) == 0
          && ps_sheet_matches ("resolution|pixel|dots|RGB|screen|mode\\b|Hz|[VXU]GA|HD\\b",
                               line->text))
        {
          numbers = find_numbers (size, 64, 16384);
          numbers.line = i;
        }
    }

  if (is_resolution (&numbers))
    {
      self->width = (int) numbers.values[0];
      self->height = (int) numbers.values[1];
      self->resolution_line = numbers.line;
      self->found |= PS_FOUND_RESOLUTION;
    }
}

/* Some vendors give the active area as two rows of a table with tolerances. */
static Numbers
find_area_rows (const PsDraft *self)
{
  for (guint t = 0; t < self->tables->len; t++)
    {
      const PsLimitTable *table = self->tables->pdata[t];
      Numbers numbers = { 0 };

      for (guint i = 0; i < table->rows->len; i++)
        {
          const PsLimitRow *row = ps_limit_table_get_row (table, i);
          g_autofree char *words = g_strjoin ("  ", row->above, row->label, row->below, NULL);

          if (isnan (row->limits.typ) || !ps_sheet_matches ("(active|display) area", words)
              || (row->unit != PS_UNIT_MM && row->unit != PS_UNIT_NONE)
              || !ps_sheet_matches (
                  numbers.count == 0 ? "horiz|\\bH\\b|width" : "vert|\\bV\\b|height", row->label))
            continue;
          numbers.line = numbers.count == 0 ? row->line : numbers.line;
          numbers.values[numbers.count++] = row->limits.typ;
          if (numbers.count == 2)
            return numbers;
        }
    }
  return (Numbers){ 0 };
}

static gboolean
is_near (double a, double b, double tolerance)
{
  return fabs (a / b - 1) <= tolerance;
}

static Numbers
find_pitch (const PsDraft *self)
{
  static const char label[] = "^.{0,24}?(?:pixel|dot) (?:pitch|size)(.*)";
  Numbers pitch = find_labelled (self->sheet, label, "inch", 0.015, 2);
  Numbers microns = find_labelled (self->sheet, label, "inch", 15, 2000);

  if (pitch.count > 0 || microns.count == 0
      || !ps_sheet_matches ("[uµ](m|rn)", self->sheet->lines[microns.line].text))
    return pitch;
  microns.values[0] /= 1000;
  microns.values[1] /= 1000;
  return microns;
}

static PsValue
make_value (const Numbers *numbers, guint index)
{
  return index < numbers->count
             ? ps_value_new ((PsLimits){ NAN, numbers->values[index], NAN }, numbers->line)
             : (PsValue){ .limits = PS_LIMITS_UNKNOWN, .printed = PS_LIMITS_UNKNOWN };
}

static void
check_axis (PsValue *size, PsValue *pitch, double pixels, double edid_mm, double square_mm,
            double other_pitch)
{
  if (!pitch->present || isnan (pixels))
    return;

  /* A dot pitch is a subpixel's. */
  if (size->present
      && is_near (3 * pitch->limits.typ * pixels, size->limits.typ, 5 * PITCH_TOLERANCE))
    {
      pitch->limits.typ *= 3;
      ps_value_remark (pitch, PS_TRUST_INFERRED,
                       _ ("The datasheet gives the pitch of the subpixels."));
    }

  double product = round (pitch->limits.typ * pixels * 1000) / 1000;

  if (!size->present && is_near (pitch->limits.typ, other_pitch, SQUARE_TOLERANCE))
    {
      *size = ps_value_new ((PsLimits){ NAN, product, NAN }, pitch->line);
      ps_value_remark (size, PS_TRUST_INFERRED, _ ("The pixel pitch times the resolution."));
    }
  if (size->trust == PS_TRUST_READ && is_near (product, size->limits.typ, PITCH_TOLERANCE / 4))
    size->confirmed = pitch->confirmed = TRUE;
  /* Many give the pitch to a micrometer. */
  if (!size->present || is_near (product, size->limits.typ, PITCH_TOLERANCE)
      || fabs (pitch->limits.typ - size->limits.typ / pixels) < 0.001)
    return;

  /* The EDID is a third witness, and so is the other axis if the pixels are square. */
  gboolean size_is_backed =
      fabs (edid_mm - size->limits.typ) <= 1 || fabs (square_mm - size->limits.typ) < 0.05;
  gboolean pitch_is_backed = fabs (edid_mm - product) <= 1 || fabs (square_mm - product) < 0.05;
  g_autofree char *sum =
      g_strdup_printf (_ ("%.10g pixels at a pitch of %.10g mm make %.10g mm, not %.10g mm."),
                       pixels, pitch->limits.typ, product, size->limits.typ);

  if (!size_is_backed)
    {
      size->limits.typ = pitch_is_backed ? product : NAN;
      ps_value_remark (size, pitch_is_backed ? PS_TRUST_REPAIRED : PS_TRUST_LEFT_EMPTY, "%s", sum);
    }
  if (!pitch_is_backed)
    {
      pitch->limits.typ = NAN;
      ps_value_remark (pitch, PS_TRUST_LEFT_EMPTY, "%s", sum);
    }
}

static void
complete_height (PsValue *sizes, const double *pixels, double edid_mm)
{
  double square = round (sizes[0].limits.typ / pixels[0] * pixels[1] * 1000) / 1000;

  sizes[1] = ps_value_new (PS_LIMITS_UNKNOWN, sizes[0].line);
  if (fabs (square - edid_mm) <= 1)
    {
      sizes[1].limits.typ = square;
      ps_value_remark (
          &sizes[1], PS_TRUST_INFERRED,
          _ ("The line is cut short. Square pixels give this height, and the EDID agrees."));
    }
  else
    ps_value_remark (&sizes[1], PS_TRUST_LEFT_EMPTY, _ ("The line is cut short."));
}

static double
find_diagonal_mm (const PsSheet *sheet)
{
  for (guint i = 0; i < sheet->count; i++)
    {
      g_autofree char *rest = ps_sheet_capture (
          "^.{0,16}?(?:(?:screen|display|panel|LCD) (?:size|diagonal)|diagonal)(.*)",
          sheet->lines[i].text);
      g_autofree char *inches =
          rest != NULL ? ps_sheet_capture ("(\\d+(?:\\.\\d+)?) ?W?(?:\"|inch|diagonal)", rest)
                       : NULL;
      g_autofree char *mm =
          rest != NULL ? ps_sheet_capture ("^\\s*\\[mm\\]\\s*(\\d{2,4}(?:\\.\\d+)?)", rest) : NULL;

      if (inches == NULL && rest != NULL && ps_sheet_matches ("inch", rest))
        inches = ps_sheet_capture ("(\\d+\\.\\d+)", rest);
      if (rest == NULL && strcasestr (sheet->lines[i].text, "diagonal") != NULL)
        inches = ps_sheet_capture ("(\\d+\\.\\d+) ?(?:\"|inch\\w*) diagonal", sheet->lines[i].text);
      if ((sheet->lines[i].topics & PS_TOPIC_REVISIONS) == 0 && (inches != NULL || mm != NULL))
        return inches != NULL ? 25.4 * g_ascii_strtod (inches, NULL) : g_ascii_strtod (mm, NULL);
    }
  return NAN;
}

/* An area that was worked out from the pitch has only the diagonal to test it. */
static void
check_diagonal (const PsSheet *sheet, PsValue *sizes, PsValue *pitches)
{
  double stated = find_diagonal_mm (sheet);
  double found = hypot (sizes[0].limits.typ, sizes[1].limits.typ);

  if (isnan (stated + found) || is_near (found, stated, DIAGONAL_TOLERANCE))
    return;

  g_autofree char *reason = g_strdup_printf (
      _ ("That makes a diagonal of %.0f mm, but the screen’s is %.0f mm."), found, stated);

  for (guint axis = 0; axis < 2; axis++)
    if (pitches[axis].present && sizes[axis].trust == PS_TRUST_READ)
      ps_value_remark (&sizes[axis], PS_TRUST_DOUBTFUL, "%s", reason);
    else
      {
        sizes[axis].limits.typ = pitches[axis].limits.typ = NAN;
        ps_value_remark (&sizes[axis], PS_TRUST_LEFT_EMPTY, "%s", reason);
        ps_value_remark (&pitches[axis], PS_TRUST_LEFT_EMPTY, "%s", reason);
      }
}

/* An area that has no label, as in a drawing, is the two figures of a page that have both the shape
 * of the resolution and the length of the diagonal. */
static Numbers
find_area_by_shape (const PsSheet *sheet, const double *pixels)
{
  double diagonal = find_diagonal_mm (sheet);
  double width = diagonal * pixels[0] / hypot (pixels[0], pixels[1]);
  double height = width * pixels[1] / pixels[0];

  for (guint i = 0; i < sheet->count && pixels[0] != pixels[1] && !isnan (height); i++)
    {
      Numbers widths =
          find_numbers (strchr (sheet->lines[i].text, '.') != NULL ? sheet->lines[i].text : "",
                        0.98 * width, 1.02 * width);

      for (guint w = 0; w < widths.count; w++)
        for (guint other = i - MIN (i, SHAPE_REACH); other < MIN (sheet->count, i + SHAPE_REACH);
             other++)
          {
            double square = widths.values[w] * pixels[1] / pixels[0];
            Numbers heights =
                find_numbers (sheet->lines[other].text, square - 0.006, square + 0.006);

            if (heights.count > 0 && sheet->lines[other].page == sheet->lines[i].page
                && widths.values[w] != floor (widths.values[w]))
              return (Numbers){ { widths.values[w], heights.values[0] }, 2, i };
          }
    }
  return (Numbers){ 0 };
}

/* Sets @note if the area is not simply printed. */
static Numbers
find_area (const PsDraft *self, const double *pixels, const char **note)
{
  Numbers area =
      find_labelled (self->sheet,
                     "^.{0,24}?(?:active|effective|(?<!bezel )display|\\bA\\.?A\\b\\.?) "
                     "?(?:display |screen |viewing )?(?:area|size(?=.*mm))"
                     "((?:\\W{0,2}[^a-z ]|\\W*$| ?\\(|  | ?[WH]).*)",
                     "^(?!.*[mc]m\\b).*(pixel|dots?\\b|clk|clock|lines?\\b|resolution)", 4, 3000);

  if (area.count == 2 && area.values[0] == pixels[0] && area.values[1] == pixels[1])
    area.count = 0;
  for (guint i = 0; i < area.count && area.in_cm; i++)
    area.values[i] *= 10;
  if (area.count < 2 && find_area_rows (self).count == 2)
    area = find_area_rows (self);
  if (area.count == 0 && (area = find_area_by_shape (self->sheet, pixels)).count == 2)
    *note = _ (
        "Nothing is labelled as the active area. These figures have its shape and its diagonal.");

  double shape = pixels[0] / pixels[1];

  if (area.count == 2 && !is_near (area.values[0] / area.values[1], shape, SQUARE_TOLERANCE)
      && is_near (area.values[1] / area.values[0], shape, SQUARE_TOLERANCE / 2))
    {
      area = (Numbers){ { area.values[1], area.values[0] }, 2, area.line };
      *note = _ ("The datasheet gives the area with the panel turned. The width is along a line of "
                 "the picture.");
    }
  return area;
}

void
ps_draft_read_geometry (PsDraft *self)
{
  static const PsFact size_facts[] = { PS_FACT_ACTIVE_WIDTH, PS_FACT_ACTIVE_HEIGHT };
  static const PsFact pitch_facts[] = { PS_FACT_H_PITCH, PS_FACT_V_PITCH };
  Numbers pitch = find_pitch (self);
  double pixels[] = { ps_panel_get_number (self->panel, PS_FACT_H_ACTIVE),
                      ps_panel_get_number (self->panel, PS_FACT_V_ACTIVE) };
  guint edid_mm[2] = { 0 };
  PsMode mode;

  const char *note = NULL;
  Numbers area = find_area (self, pixels, &note);

  ps_draft_get_edid_mode (self, &mode, &edid_mm[0], &edid_mm[1]);

  PsValue sizes[] = { make_value (&area, 0), make_value (&area, 1) };
  PsValue pitches[] = { make_value (&pitch, 0), make_value (&pitch, 1) };

  for (guint axis = 0; axis < 2 && note != NULL; axis++)
    ps_value_remark (&sizes[axis], PS_TRUST_INFERRED, "%s", note);
  if (area.count == 1)
    complete_height (sizes, pixels, edid_mm[1]);
  for (guint axis = 0; axis < G_N_ELEMENTS (sizes) && axis < MAX (area.count, pitch.count); axis++)
    check_axis (&sizes[axis], &pitches[axis], pixels[axis], edid_mm[axis],
                sizes[!axis].limits.typ / pixels[!axis] * pixels[axis], pitches[!axis].limits.typ);

  check_diagonal (self->sheet, sizes, pitches);

  /* Without a pitch, only the shape of the pixels is left to test by. */
  double shape = sizes[0].limits.typ / pixels[0] / (sizes[1].limits.typ / pixels[1]);

  for (guint axis = 0; axis < 2; axis++)
    {
      if (pitch.count < 2 && fabs (shape - 1) > SQUARE_TOLERANCE)
        {
          sizes[axis].limits.typ = NAN;
          ps_value_remark (&sizes[axis], PS_TRUST_LEFT_EMPTY,
                           _ ("The active area does not have the shape of the resolution."));
        }
      ps_draft_put (self, size_facts[axis], &sizes[axis]);
      self->confirmed[axis == 0 ? PS_FACT_H_ACTIVE : PS_FACT_V_ACTIVE] |= sizes[axis].confirmed;
    }
  for (guint axis = 0; axis < 2; axis++)
    {
      ps_draft_put (self, pitch_facts[axis], &pitches[axis]);
      ps_value_clear (&sizes[axis]);
      ps_value_clear (&pitches[axis]);
    }
  if (area.count + pitch.count > 0)
    self->found |= PS_FOUND_AREA;
}
