/* Makes a power sequence of the limits that a datasheet gives. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-printed-interval.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"

#include <string.h>

/* Fewer characters than this do not describe an interval. */
#define MIN_DESCRIPTION 8

void
ps_interval_row_clear (gpointer data)
{
  PsIntervalRow *row = data;

  g_free (row->name);
  g_free (row->words);
  ps_value_clear (&row->value);
}

void
ps_interval_row_refuse_count (PsIntervalRow *self)
{
  self->value.limits = self->value.printed = PS_LIMITS_UNKNOWN;
  ps_value_remark (&self->value, PS_TRUST_LEFT_EMPTY,
                   _ ("It is counted in frames, lines or clocks. Work out the time and enter it."));
}

char *
ps_interval_tidy_name (const char *text)
{
  GString *name = g_string_new (text);

  if (ps_sheet_matches ("^t ?(\\d|\\S+$)", text))
    {
      g_string_replace (name, " ", "", 0);
      name->str[0] = 'T';
    }
  return g_string_free (name, FALSE);
}

/* "T1 : Vdd rising time from 10 % to 90 %", in a list of its own. */
static char *
find_definition (const PsSheet *sheet, const char *name)
{
  for (guint i = 0; i < sheet->count; i++)
    {
      const char *text = sheet->lines[i].text;

      if ((sheet->lines[i].topics & PS_TOPIC_SEQUENCE) != 0
          && g_ascii_strncasecmp (text, name, strlen (name)) == 0
          && ps_sheet_matches ("^\\w+\\s*:\\s*[a-z]", text)
          && !g_ascii_isalnum (text[strlen (name)]))
        return g_strdup (strchr (text, ':') + 1);
    }
  return NULL;
}

/* A second table that counts from T1 again is the backlight's, or an alternative to the first. */
static void
tell_tables_apart (const PsSheet *sheet, GArray *rows)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint renamed_table = G_MAXUINT;

  for (guint i = 0; i < rows->len; i++)
    {
      PsIntervalRow *row = &g_array_index (rows, PsIntervalRow, i);
      g_autofree char *name = g_strdup (row->name);
      gboolean about_light = FALSE;

      for (guint line = row->table - MIN (row->table, 4); line <= row->table; line++)
        about_light |= ps_sheet_matches ("\\bLED\\b|back-? ?light|B/L", sheet->lines[line].text);
      for (guint n = 1;; n++)
        {
          g_autofree char *key = ps_interval_make_key (row->name);

          if (!(n == 1 && row->table == renamed_table && about_light)
              && g_hash_table_add (seen, g_steal_pointer (&key)))
            break;
          g_free (row->name);
          row->name = n == 1 && about_light ? g_strconcat ("LED ", name, NULL)
                                            : g_strdup_printf ("%s (%u)", name, n + 1);
          renamed_table = row->table;
        }
    }
}

static gboolean
are_twins (const PsIntervalRow *a, const PsIntervalRow *b)
{
  static const char *const mirrors[][2] = { { PS_EDGE_VLED_RISE_END, PS_EDGE_PWM_OFF },
                                            { PS_EDGE_PWM_ON, PS_EDGE_BACKLIGHT_OFF } };

  if (a->table != b->table || a->value.limits.min != b->value.limits.min)
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (mirrors) && a->guessed && b->guessed; i++)
    for (guint side = 0; side < 2; side++)
      if (g_str_equal (a->from, mirrors[i][side]) && g_str_equal (b->from, mirrors[i][!side]))
        return TRUE;
  return a->starred && b->starred;
}

/* Text recognition turns a dash into digits. That shows where an interval has a maximum and its
 * mirror image has none. */
static void
doubt_lone_maxima (PsIntervalRow *rows, guint count)
{
  for (guint i = 0; i < count; i++)
    for (guint twin = 0; twin < count && !isnan (rows[i].value.limits.max); twin++)
      if (are_twins (&rows[i], &rows[twin]) && isnan (rows[twin].value.printed.max))
        {
          ps_value_remark (&rows[i].value, PS_TRUST_LEFT_EMPTY,
                           _ ("Its counterpart %s has no maximum, so %g ms may be a misread dash. "
                              "It is shown in the profile but not enforced."),
                           rows[twin].name, rows[i].value.limits.max);
          rows[i].doubtful_ms.max = rows[i].value.limits.max;
          rows[i].value.limits.max = NAN;
        }
}

/* "T4 > 200 ms is suggested" and "T8, T9 ≥ 0 is acceptable" split a minimum into what is required
 * and what is advised. */
static void
apply_note (PsIntervalRow *row, const char *names, double min_ms, gboolean tolerated)
{
  g_auto (GStrv) listed = g_strsplit_set (names, ", ", -1);
  gboolean named = FALSE;

  for (char **name = listed; *name != NULL; name++)
    named |= g_ascii_strcasecmp (*name, row->name) == 0;
  if (!named || !(tolerated ? min_ms < row->value.limits.min : min_ms > row->value.limits.min)
      || min_ms > row->value.limits.max)
    return;

  row->recommended_min_ms = tolerated ? row->value.limits.min : min_ms;
  if (tolerated)
    row->value.limits.min = min_ms;
  ps_value_remark (&row->value, tolerated ? PS_TRUST_REPAIRED : PS_TRUST_INFERRED,
                   _ ("By a note under the table, %g ms is required and %g ms is advised."),
                   row->value.limits.min, row->recommended_min_ms);
}

static void
apply_notes (const PsSheet *sheet, PsIntervalRow *rows, guint count)
{
  GRegex *regex =
      ps_sheet_get_regex ("\\b(t\\d+(?:, ?t\\d+)*)\\s*(?:≥|>=?)\\s*(\\d+(?:\\.\\d+)?) ?(ms)?(.*)");

  for (guint i = 0; i < sheet->count; i++)
    {
      const char *text = sheet->lines[i].text;
      g_autoptr (GMatchInfo) match = NULL;

      if ((sheet->lines[i].topics & PS_TOPIC_SEQUENCE) == 0
          || !g_regex_match (regex, text, 0, &match))
        continue;

      g_autofree char *names = g_match_info_fetch (match, 1);
      g_autofree char *digits = g_match_info_fetch (match, 2);
      g_autofree char *unit = g_match_info_fetch (match, 3);
      g_autofree char *rest = g_match_info_fetch (match, 4);
      gboolean tolerated = ps_sheet_matches (
          "^\\s*(\\w+ ){0,2}(?<!not )(?<!not be )(acceptable|allowed|tolerated)", rest);
      double min_ms = g_ascii_strtod (digits, NULL);

      if ((*unit != '\0' || min_ms == 0)
          && (tolerated || ps_sheet_matches ("suggest|recommend|advis", text)))
        for (guint row = 0; row < count; row++)
          apply_note (&rows[row], names, min_ms, tolerated);
    }
}

static void
explain_edges (const PsSequence *sequence, PsInterval *interval, PsIntervalRow *row)
{
  gboolean attached = interval->from != NULL;
  g_autofree char *edges = attached ? ps_sequence_describe_interval (sequence, interval) : NULL;

  interval->confidence = row->guessed || !attached ? PS_CONFIDENCE_GUESSED : PS_CONFIDENCE_INFERRED;
  if (attached && ps_sequence_find_edge (sequence, row->to)->signal->owner == PS_OWNER_PANEL)
    interval->owner = PS_OWNER_PANEL;

  if (!attached)
    return;
  if (row->by_words)
    ps_value_remark (&row->value, PS_TRUST_INFERRED, _ ("Its description was read as %s."), edges);
  else
    ps_value_remark (
        &row->value, PS_TRUST_INFERRED,
        _ ("Tables with this pattern of limits usually mean %s: compare it with the figure."),
        edges);
}

static void
add_interval (PsDraft *self, PsSequence *sequence, PsIntervalRow *row)
{
  PsValue *value = &row->value;
  gboolean attached = row->from != NULL && ps_sequence_find_edge (sequence, row->from) != NULL
                      && ps_sequence_find_edge (sequence, row->to) != NULL;
  PsInterval *interval = ps_sequence_find_interval (sequence, row->name);
  /* A table that is read again corrects the limits, and leaves the user's edges alone. */
  gboolean is_new = interval == NULL;

  if (is_new)
    interval = ps_sequence_add_interval (sequence, row->name, attached ? row->from : NULL,
                                         attached ? row->to : NULL, NULL);
  if (interval == NULL)
    return;

  ps_sequence_set_limits (
      sequence, interval, value->limits,
      (PsLimits){ row->recommended_min_ms > 0 ? row->recommended_min_ms : NAN, NAN, NAN }, NULL);
  interval->doubtful_ms = row->doubtful_ms;
  if (is_new)
    explain_edges (sequence, interval, row);
  g_free (interval->note);
  interval->note = g_strdup (value->note);
  /* That would go stale in the profile. */
  if (interval->from == NULL)
    ps_value_remark (value, PS_TRUST_INFERRED,
                     _ ("Only the figure shows which edges it spans: attach it in the profile."));

  g_autofree char *path = ps_sequence_get_interval_path (sequence, interval);
  PsReading *reading = ps_draft_add_reading (self, PS_READING_INTERVAL, _ ("Power sequence"),
                                             row->name, value->line, value->trust, value->note);

  reading->unit = PS_UNIT_MS;
  ps_reading_narrow (reading, value->box);
  for (guint part = 0; part < 3; part++)
    {
      double printed = *ps_limits_get_part (&value->printed, part);

      if (part != 1 || !isnan (printed))
        ps_reading_add_part (
            reading,
            g_strconcat (path, (const char *[]){ ".min_ms", ".typ_ms", ".max_ms" }[part], NULL),
            ps_limits_get_part_label (part),
            isnan (printed) || printed == *ps_limits_get_part (&value->limits, part)
                ? NULL
                : ps_number_format (printed, PS_SEQUENCE_DECIMALS));
    }
}

static guint
find_heading (const PsSheet *sheet)
{
  for (guint i = sheet->count; i-- > 0;)
    if (sheet->lines[i].heading && (sheet->lines[i].topics & PS_TOPIC_SEQUENCE) != 0)
      {
        while (i > 0 && (sheet->lines[i - 1].topics & PS_TOPIC_SEQUENCE) != 0)
          i--;
        return i;
      }
  return PS_NO_LINE;
}

/* A reset that is to last for some time needs a pulse to measure. */
static void
attach_reset (PsSequence *sequence, PsIntervalRow *row)
{
  PsSignal *reset = ps_sequence_find_signal (sequence, PS_SIGNAL_RESET);

  if (row->from != NULL || reset == NULL || ps_sequence_find_interval (sequence, row->name) != NULL
      || !ps_sheet_matches (
          "(reset|RESX|RST)\\W*(\\W?L(ow)?\\W? )?(level )?(pulse|low) ?(width|duration|time)",
          row->words)
      || ps_sequence_find_edge (sequence, PS_SIGNAL_RESET ".pulse_start") != NULL
      || ps_sequence_add_pulse (sequence, reset, 1, fmax (row->value.limits.min, 1), NULL) == NULL)
    return;
  row->from = PS_SIGNAL_RESET ".pulse_start";
  row->to = PS_SIGNAL_RESET ".pulse_end";
  row->by_words = TRUE;
}

void
ps_draft_read_sequence (PsDraft *self)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (PsIntervalRow));
  gboolean is_edp = ps_panel_get_interface (self->panel) == PS_INTERFACE_EDP;

  g_array_set_clear_func (rows, ps_interval_row_clear);
  for (guint i = 0; i < self->tables->len; i++)
    ps_interval_rows_read_table (rows, self->sheet, self->tables->pdata[i]);
  if (rows->len < PS_INTERVAL_MIN_ROWS)
    {
      g_autoptr (GArray) more = g_array_new (FALSE, FALSE, sizeof (PsIntervalRow));

      g_array_set_clear_func (more, ps_interval_row_clear);
      ps_interval_rows_read_inequalities (more, self->sheet);
      g_array_prepend_vals (rows, more->data, more->len);
      g_array_set_clear_func (more, NULL);
    }
  if (rows->len < PS_INTERVAL_MIN_ROWS)
    ps_interval_rows_read_labels (rows, self->sheet);
  if (rows->len > 0)
    {
      self->found |= PS_FOUND_SEQUENCE;
      self->sequence_line = g_array_index (rows, PsIntervalRow, 0).value.line;
    }
  for (guint i = 0; i < self->tables->len; i++)
    ps_interval_rows_read_strays (rows, self->sheet, self->tables->pdata[i]);

  guint heading = find_heading (self->sheet);

  /* A figure without a table still has signals, for the user to put in order. */
  if (rows->len == 0 && heading != PS_NO_LINE && self->pins->len > 0 && !self->is_region)
    ps_draft_start_sequence (self, is_edp, heading);
  if (rows->len == 0)
    return;

  PsIntervalRow *all = &g_array_index (rows, PsIntervalRow, 0);

  for (guint i = 0; i < rows->len; i++)
    {
      char *definition = strlen (all[i].words) < MIN_DESCRIPTION
                             ? find_definition (self->sheet, all[i].name)
                             : NULL;

      if (definition != NULL)
        {
          g_free (all[i].words);
          all[i].words = definition;
        }
      is_edp |= ps_sheet_matches ("HPD|link training", all[i].words);
      ps_value_check_range (&all[i].value, 0, PS_SEQUENCE_MAX_MS, PS_UNIT_MS);
      ps_value_check_order (&all[i].value);
    }
  tell_tables_apart (self->sheet, rows);
  ps_interval_rows_attach (all, rows->len, is_edp);
  doubt_lone_maxima (all, rows->len);
  apply_notes (self->sheet, all, rows->len);

  PsSequence *sequence =
      ps_draft_start_sequence (self, is_edp, heading != PS_NO_LINE ? heading : all[0].value.line);

  for (guint i = 0; i < rows->len; i++)
    {
      attach_reset (sequence, &all[i]);
      add_interval (self, sequence, &all[i]);
    }
}
