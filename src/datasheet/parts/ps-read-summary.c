#include "datasheet/parts/ps-read-summary.h"

#include "core/ps-i18n.h"

#include <string.h>

#define SIGNED "([-+]? ?\\d+(?:\\.\\d+)?)"
#define RANGE                                                                                      \
  "(?<![\\w.=])" SIGNED "[^\\s\\d~+-]{0,3} ?(?:°C|C)? ?(?:~|to\\b|\\.\\.\\.?|-(?= "               \
  "?\\+))\\s*" SIGNED
#define FIGURE "(?<![\\w.=:])(\\d{2,6}(?:,\\d{3})?)(?![\\w.]*%| ?(?:mA|point|°))"

/* In heights of a line. */
#define CELL_REACH 1.0
#define RATE_TOLERANCE 0.02

static gboolean
is_beside (const PsLine *label, const PsLine *other)
{
  return label->words != NULL && other->page == label->page
         && fabs (other->y - label->y) < CELL_REACH * label->height
         && ps_line_get_cell (other, 0)->start > ps_line_get_cell (label, 0)->end
         && ps_sheet_matches ("\\d\\d", other->text);
}

char *
ps_summary_read (const PsSheet *sheet, guint index, const char *pattern, guint *found_line)
{
  const PsLine *line = &sheet->lines[index];

  if ((line->topics & (PS_TOPIC_REVISIONS | PS_TOPIC_EDID | PS_TOPIC_TOUCH | PS_TOPIC_HANDLING))
          != 0
      || line->heading)
    return NULL;

  g_autofree char *rest = ps_sheet_capture (pattern, line->text);

  *found_line = index;
  if (rest == NULL || ps_sheet_matches ("\\d\\d", rest))
    return g_steal_pointer (&rest);
  for (guint other = index - (index > 0); other < MIN (index + 2, sheet->count); other++)
    if (other != index && is_beside (line, &sheet->lines[other]))
      {
        *found_line = other;
        return g_strconcat (rest, "  ", sheet->lines[other].text, NULL);
      }
  return g_steal_pointer (&rest);
}

static double
fetch_number (const GMatchInfo *match, int group)
{
  g_autofree char *text = g_match_info_fetch (match, group);
  g_autoptr (GString) digits = g_string_new (text);

  g_string_replace (digits, " ", "", 0);
  g_string_replace (digits, ",", "", 0);
  return g_ascii_strtod (digits->str, NULL);
}

static PsLimits
read_range (const char *text)
{
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (ps_sheet_get_regex (RANGE), text, 0, &match)
             ? (PsLimits){ fetch_number (match, 1), NAN, fetch_number (match, 2) }
             : PS_LIMITS_UNKNOWN;
}

/* "450 cd/m2 (Typ), 400 (Min)" or "Min. 400". A figure that says nothing is the typical one. */
static PsLimits
read_qualified (const char *text)
{
  g_autoptr (GMatchInfo) match = NULL;
  PsLimits limits = PS_LIMITS_UNKNOWN;
  gboolean words_first = ps_sheet_matches ("^\\D*\\b(min|typ|max)", text);

  g_regex_match (
      ps_sheet_get_regex (
          words_first
              ? "(min|typ|max)\\D{0,8}" FIGURE
              : "(?="
                "(?<![\\w.=:])\\d[\\d,]+(?::1|[^\\d]{0,6}m2)?\\D{0,8}?(min|typ|max)|)" FIGURE),
      text, 0, &match);
  for (; g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *word = g_match_info_fetch (match, 1);
      double *part = g_ascii_strcasecmp (word, "min") == 0
                             || (*word == '\0' && ps_sheet_matches ("[≥>]", text))
                         ? &limits.min
                     : g_ascii_strcasecmp (word, "max") == 0 ? &limits.max
                                                             : &limits.typ;

      if (isnan (*part) && (*word != '\0' || !ps_limits_is_known (limits)))
        *part = fetch_number (match, 2);
    }
  return limits;
}

static const struct
{
  PsFact fact;
  gboolean is_range;
  double lowest;
  double highest;
  const char *label;
  const char *needs; /* in what follows; may be NULL */
} rows[] = {
  { PS_FACT_OPERATING_TEMPERATURE, TRUE, -60, 125,
    "^.{0,30}?(?<!non-)(?:operat\\w+ (?:ambient )?temp|temp\\w* (?:for |range "
    ")?\\(?operat|\\bTOP[RA]\\b)(.*)" },
  { PS_FACT_STORAGE_TEMPERATURE, TRUE, -60, 125,
    "^.{0,30}?(?:storage (?:ambient )?temp|temp\\w* (?:for |range )?\\(?storage)(.*)" },
  { PS_FACT_LUMINANCE, FALSE, 30, 5000,
    PS_LABEL_START
    "(?:luminance|brightness)(?! (?:uni|var|contr))(?:[, ]+(?:of )?white)?((?:  |:| \\(|$).*)",
    "[ce]d ?/ ?m|nit" },
  { PS_FACT_CONTRAST, FALSE, 50, 2e6, PS_LABEL_START "contrast(?: ratio)?((?:  |:|$).*)" },
  { PS_FACT_FRAME_RATE, FALSE, 20, 520,
    PS_LABEL_START "(?:frame|refresh) (?:rate|frequency)((?:  |:).*)",
    "^[^\\d~]*\\d\\d\\d?\\s*(Hz|fps)[^\\d~]*$" },
};

static gboolean
read_row (PsDraft *self, guint row, guint index)
{
  guint line = index;
  g_autofree char *rest = ps_summary_read (self->sheet, index, rows[row].label, &line);

  if (rest == NULL
      || (rows[row].needs != NULL && !ps_sheet_matches (rows[row].needs, rest))
      /* Three bare figures are a row of a table whose heading is lost. */
      || (!rows[row].is_range && ps_sheet_matches ("(^|  )[\\d.-]+  [\\d.-]+(  |$)", rest)))
    return FALSE;

  g_auto (PsValue) value =
      ps_value_new (rows[row].is_range ? read_range (rest) : read_qualified (rest), line);

  if (!ps_limits_is_known (value.limits))
    return FALSE;
  /* OCR reads ℃ as a zero. */
  if (self->sheet->lines[line].recognized && rows[row].is_range
      && value.limits.max > rows[row].highest && fmod (value.limits.max, 10) == 0)
    {
      value.limits.max /= 10;
      value.limits.min /= value.limits.min < rows[row].lowest ? 10 : 1;
      ps_value_remark (&value, PS_TRUST_REPAIRED,
                       _ ("A last zero was taken for the sign of the unit."));
    }
  ps_value_check_range (&value, rows[row].lowest, rows[row].highest,
                        ps_fact_get_info (rows[row].fact)->unit);
  if (!ps_limits_is_known (value.limits))
    return FALSE;
  ps_draft_put (self, rows[row].fact, &value);
  return TRUE;
}

/* Many datasheets name their frame rate only as the condition of their measurements. */
static void
read_test_rate (PsDraft *self)
{
  double implied = 1000 * ps_panel_get_number (self->panel, PS_FACT_PIXEL_CLOCK)
                   / ps_panel_get_number (self->panel, PS_FACT_H_TOTAL)
                   / ps_panel_get_number (self->panel, PS_FACT_V_TOTAL);

  for (guint i = 0; i < self->sheet->count && !ps_panel_has (self->panel, PS_FACT_FRAME_RATE); i++)
    {
      const PsLine *line = &self->sheet->lines[i];
      g_autofree char *hz =
          strstr (line->text, "Hz") != NULL && ps_line_is_current (line)
              ? ps_sheet_capture ("(?:\\bf_?(?:v|r|frame|vsync)|frame (?:rate|freq\\w*)|refresh "
                                  "rate) ?[=:]? ?(\\d{2,3}) ?Hz",
                                  line->text)
              : NULL;

      if (hz != NULL && !(fabs (implied / g_ascii_strtod (hz, NULL) - 1) > RATE_TOLERANCE))
        ps_draft_put_number (
            self, PS_FACT_FRAME_RATE, g_ascii_strtod (hz, NULL), i, PS_TRUST_INFERRED,
            _ ("No table has it. This is the rate at which the panel was measured."));
    }
}

void
ps_draft_read_summary (PsDraft *self)
{
  for (guint row = 0; row < G_N_ELEMENTS (rows); row++)
    for (guint i = 0; i < self->sheet->count && !ps_draft_has (self, rows[row].fact); i++)
      read_row (self, row, i);
  read_test_rate (self);
  if (ps_draft_has (self, PS_FACT_OPERATING_TEMPERATURE))
    self->found |= PS_FOUND_TEMPERATURE;
}
