/* The file that is being read, its drafts, and their remarks and power events. */
#include "board/read/ps-board-private.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

#include <math.h>
#include <string.h>

/* A reading shows less than this, and a file may be one long line. */
#define MAX_LINE_BYTES 1024

static void
free_draft (gpointer data)
{
  PsBoardDraft *self = data;

  g_free (self->name);
  g_ptr_array_unref (self->aliases);
  ps_panel_free (self->panel);
  g_ptr_array_unref (self->readings);
  g_ptr_array_unref (self->on);
  g_ptr_array_unref (self->off);
  g_array_unref (self->power[PS_STEPS_ON]);
  g_array_unref (self->power[PS_STEPS_OFF]);
  g_free (self);
}

PsBoardFile *
ps_board_file_new (GBytes *bytes, const char *path)
{
  PsBoardFile *self = g_new0 (PsBoardFile, 1);

  self->bytes = g_bytes_ref (bytes);
  if (g_bytes_get_size (bytes) <= PS_BOARD_MAX_TEXT_BYTES)
    self->text = ps_text_decode (bytes, NULL);
  self->folder = path != NULL ? g_path_get_dirname (path) : NULL;
  self->name = path != NULL ? g_path_get_basename (path) : NULL;
  self->drafts = g_ptr_array_new_with_free_func (free_draft);
  self->remarks = ps_readings_new ();
  self->line_starts = g_array_new (FALSE, FALSE, sizeof (guint));
  self->texts = g_string_chunk_new (4096);
  for (const char *at = self->text; at != NULL;)
    {
      g_array_append_vals (self->line_starts, &(guint){ at - self->text }, 1);
      at = strchr (at, '\n');
      if (at != NULL)
        at++;
    }
  return self;
}

void
ps_board_file_free (PsBoardFile *self)
{
  g_bytes_unref (self->bytes);
  g_free (self->text);
  g_free (self->folder);
  g_free (self->name);
  g_ptr_array_unref (self->drafts);
  g_ptr_array_unref (self->remarks);
  g_array_unref (self->line_starts);
  g_string_chunk_free (self->texts);
  g_free (self);
}

const char *
ps_board_file_keep_text (PsBoardFile *self, const char *text)
{
  if (text == NULL)
    return NULL;

  g_autofree char *valid = g_utf8_validate (text, -1, NULL) ? NULL : g_utf8_make_valid (text, -1);

  return g_string_chunk_insert_const (self->texts, valid != NULL ? valid : text);
}

char *
ps_board_file_dup_line (const PsBoardFile *self, guint line)
{
  if (line == 0 || line > self->line_starts->len)
    return g_strdup ("");

  const char *start = self->text + g_array_index (self->line_starts, guint, line - 1);
  gsize size = 0;

  while (size < MAX_LINE_BYTES && start[size] != '\0' && start[size] != '\n')
    size++;
  return g_strstrip (g_strdelimit (g_utf8_make_valid (start, (gssize) size), "\t", ' '));
}

static PsPlace
keep_place (PsBoardFile *self, PsPlace place)
{
  return (PsPlace){ place.line, ps_board_file_keep_text (self, place.within),
                    ps_board_file_keep_text (self, place.text) };
}

PsBoardDraft *
ps_board_file_add_draft (PsBoardFile *self, const char *name, const char *form, PsPlace place)
{
  PsBoardDraft *draft = g_new0 (PsBoardDraft, 1);

  draft->file = self;
  draft->name = name != NULL ? g_utf8_make_valid (name, -1) : NULL;
  draft->aliases = g_ptr_array_new_with_free_func (g_free);
  draft->form = form;
  draft->place = keep_place (self, place);
  draft->panel = ps_panel_new ();
  draft->readings = ps_readings_new ();
  draft->on = ps_steps_new ();
  draft->off = ps_steps_new ();
  draft->power[PS_STEPS_ON] = g_array_new (FALSE, FALSE, sizeof (PsBoardEvent));
  draft->power[PS_STEPS_OFF] = g_array_new (FALSE, FALSE, sizeof (PsBoardEvent));
  self->overflowed |= self->drafts->len >= PS_BOARD_MAX_DRAFTS;
  g_ptr_array_add (self->drafts, draft);
  return draft;
}

void
ps_board_file_drop_draft (PsBoardFile *self, PsBoardDraft *draft)
{
  g_ptr_array_remove (self->drafts, draft);
  self->overflowed = self->drafts->len > PS_BOARD_MAX_DRAFTS;
}

PsReading *
ps_board_file_place_reading (const PsBoardFile *self, GPtrArray *readings, PsReading *reading,
                             PsPlace place)
{
  g_autofree char *text = place.text != NULL ? g_utf8_make_valid (place.text, -1)
                                             : ps_board_file_dup_line (self, place.line);

  reading->line = place.line;
  reading->within = place.within != NULL ? g_utf8_make_valid (place.within, -1) : NULL;
  ps_reading_set_source (reading, text);
  g_ptr_array_add (readings, reading);
  return reading;
}

/* Past the limit, one last remark counts the rest, and takes the worst of their trusts. */
G_GNUC_PRINTF (6, 0)
static void
add_remark (const PsBoardFile *file, GPtrArray *readings, guint *count, PsTrust trust,
            PsPlace place, const char *format, va_list args)
{
  const char *label = _ ("Remark");
  guint last = readings->len;

  if (++*count <= PS_BOARD_MAX_REMARKS + 1)
    {
      g_autofree char *text = g_strdup_vprintf (format, args);
      g_autofree char *note = g_utf8_make_valid (text, -1);

      ps_board_file_place_reading (
          file, readings, ps_reading_new (PS_READING_REMARK, _ ("Remarks"), label, trust, note),
          place);
      return;
    }
  while (((const PsReading *) readings->pdata[--last])->kind != PS_READING_REMARK)
    continue;

  PsReading *rest = readings->pdata[last];

  g_free (rest->note);
  rest->note = g_strdup_printf (_ ("From here on, %u further remarks are not listed."),
                                *count - PS_BOARD_MAX_REMARKS);
  rest->trust = MIN (rest->trust, trust);
}

void
ps_board_file_remark (PsBoardFile *self, PsTrust trust, PsPlace place, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  add_remark (self, self->remarks, &self->remark_count, trust, place, format, args);
  va_end (args);
}

void
ps_board_draft_remark (PsBoardDraft *self, PsTrust trust, PsPlace place, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  add_remark (self->file, self->readings, &self->remark_count, trust, place, format, args);
  va_end (args);
}

static void
add_event (PsBoardDraft *self, PsStepList phase, PsBoardEvent event)
{
  event.name = ps_board_file_keep_text (self->file, event.name);
  event.place = keep_place (self->file, event.place);
  g_array_append_val (self->power[phase], event);
}

void
ps_board_draft_add_rail (PsBoardDraft *self, PsStepList phase, const char *name, double volts,
                         PsPlace place)
{
  add_event (self, phase,
             (PsBoardEvent){ PS_EVENT_RAIL, name, place, .voltage_v = { NAN, volts, NAN } });
}

void
ps_board_draft_add_negative_rail (PsBoardDraft *self, PsStepList phase, const char *name,
                                  PsPlace place)
{
  add_event (self, phase,
             (PsBoardEvent){ PS_EVENT_RAIL, name, place, .voltage_v = { NAN, NAN, NAN },
                             .is_negative = TRUE });
}

void
ps_board_draft_add_rated_rail (PsBoardDraft *self, PsStepList phase, const char *name,
                               PsLimits voltage_v, PsPlace place)
{
  add_event (
      self, phase,
      (PsBoardEvent){ PS_EVENT_RAIL, name, place, .voltage_v = voltage_v, .is_rated = TRUE });
}

void
ps_board_draft_add_pin (PsBoardDraft *self, PsStepList phase, const char *name, PsControl control,
                        gboolean active_low, gboolean high, PsPlace place)
{
  add_event (self, phase,
             (PsBoardEvent){ PS_EVENT_PIN, name, place, 0, control, !!active_low, !!high });
}

void
ps_board_draft_add_delay (PsBoardDraft *self, PsStepList phase, const char *name, double time_ms,
                          PsPlace place)
{
  if (time_ms > 0 && time_ms <= PS_STEP_MAX_WAIT_MS)
    add_event (self, phase, (PsBoardEvent){ PS_EVENT_DELAY, name, place, time_ms });
  else if (time_ms != 0)
    ps_board_draft_remark (self, PS_TRUST_LEFT_EMPTY, place,
                           _ ("A wait of %.0f ms is not plausible, and is left out."), time_ms);
}

void
ps_board_draft_add_stage (PsBoardDraft *self, PsStepList phase, PsBoardStage stage)
{
  add_event (self, phase, (PsBoardEvent){ PS_EVENT_STAGE, .stage = stage });
}

static gboolean
is_same (double a, double b)
{
  return a == b || (isnan (a) && isnan (b));
}

static gboolean
events_equal (const GArray *first, const GArray *second)
{
  for (guint i = 0; i < MIN (first->len, second->len); i++)
    {
      const PsBoardEvent *a = &g_array_index (first, PsBoardEvent, i);
      const PsBoardEvent *b = &g_array_index (second, PsBoardEvent, i);

      if (a->kind != b->kind || g_strcmp0 (a->name, b->name) != 0 || a->stage != b->stage
          || !is_same (a->value, b->value) || !is_same (a->voltage_v.min, b->voltage_v.min)
          || !is_same (a->voltage_v.typ, b->voltage_v.typ)
          || !is_same (a->voltage_v.max, b->voltage_v.max) || a->active_low != b->active_low
          || a->high != b->high)
        return FALSE;
    }
  return first->len == second->len;
}

gboolean
ps_board_draft_equal (const PsBoardDraft *self, const PsBoardDraft *other)
{
  if (g_strcmp0 (self->name, other->name) != 0 || self->readings->len != other->readings->len
      || self->is_disabled != other->is_disabled || !ps_steps_equal (self->on, other->on)
      || !ps_steps_equal (self->off, other->off)
      || !events_equal (self->power[PS_STEPS_ON], other->power[PS_STEPS_ON])
      || !events_equal (self->power[PS_STEPS_OFF], other->power[PS_STEPS_OFF]))
    return FALSE;

  g_autofree char *own = ps_panel_write (self->panel);
  g_autofree char *others = ps_panel_write (other->panel);

  return g_str_equal (own, others);
}
