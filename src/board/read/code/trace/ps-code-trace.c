/* The events and the remarks of a trace. */
#include "board/read/code/trace/ps-code-trace.h"

#include "core/ps-i18n.h"

#include <string.h>

/* Enough to show that more were made than a draft lists. */
#define MAX_REMARKS (10 * PS_BOARD_MAX_REMARKS)

static void
event_free (PsCodeEvent *event)
{
  g_array_unref (event->words);
  g_free (event);
}

PsCodeTrace *
ps_code_trace_new (void)
{
  PsCodeTrace *self = g_new0 (PsCodeTrace, 1);

  self->events = g_ptr_array_new_with_free_func ((GDestroyNotify) event_free);
  self->remarks = g_array_new (FALSE, FALSE, sizeof (PsCodeRemark));
  self->strings = g_string_chunk_new (256);
  self->said = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return self;
}

void
ps_code_trace_free (PsCodeTrace *self)
{
  g_ptr_array_unref (self->events);
  g_array_unref (self->remarks);
  g_string_chunk_free (self->strings);
  g_hash_table_unref (self->said);
  g_free (self);
}

const char *
ps_code_trace_keep (PsCodeTrace *self, const char *text)
{
  return text != NULL ? g_string_chunk_insert_const (self->strings, text) : NULL;
}

static void
add_remark (PsCodeTrace *self, PsTrust trust, guint line, gboolean once, const char *message)
{
  PsCodeRemark remark = { trust, line, NULL };

  /* Mere notes must not crowd out a doubt. */
  if (self->remarks->len >= (trust > PS_TRUST_DOUBTFUL ? MAX_REMARKS / 2 : MAX_REMARKS)
      || !g_hash_table_add (self->said, g_strdup_printf ("%u %s", once ? 0 : line, message)))
    return;
  remark.message = ps_code_trace_keep (self, message);
  g_array_append_val (self->remarks, remark);
}

void
ps_code_trace_remark (PsCodeTrace *self, PsTrust trust, guint line, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  add_remark (self, trust, line, FALSE, message);
}

void
ps_code_trace_remark_once (PsCodeTrace *self, PsTrust trust, guint line, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  add_remark (self, trust, line, TRUE, message);
}

void
ps_code_trace_remark_unread (PsCodeTrace *self, guint line)
{
  add_remark (self, PS_TRUST_LEFT_EMPTY, line, FALSE,
              _ ("This line was not understood, and is left out."));
}

gboolean
ps_code_count_disagrees (gint64 stated, gint64 found, const PsCodeCell *list)
{
  return stated != found && !(stated + found == 1 && (found == 0 || list->value == 0));
}

void
ps_code_trace_remark_count (PsCodeTrace *self, guint line, gint64 stated, gint64 found)
{
  ps_code_trace_remark (
      self, PS_TRUST_DOUBTFUL, line,
      stated > found ? _ ("The count is %d, but the list has %d. Zeros were added, as C does.")
                     : _ ("The count is %d, but the list has %d. The rest is not sent."),
      (int) stated, (int) found);
}

PsCodeEvent *
ps_code_trace_add (PsCodeTrace *self, PsCodeEventKind kind, guint line)
{
  PsCodeEvent *event = g_new0 (PsCodeEvent, 1);

  if (self->events->len >= PS_CODE_TRACE_MAX_EVENTS)
    {
      self->overflowed = TRUE;
      g_ptr_array_set_size (self->events, PS_CODE_TRACE_MAX_EVENTS - 1);
    }
  event->kind = kind;
  event->line = line;
  event->words = g_array_new (FALSE, FALSE, sizeof (gint64));
  event->command_size = 1;
  event->stated_count = -1;
  g_ptr_array_add (self->events, event);
  return event;
}

void
ps_code_trace_add_wait (PsCodeTrace *self, double wait_ms, guint line)
{
  if (!(wait_ms >= 0 && wait_ms <= PS_STEP_MAX_WAIT_MS))
    ps_code_trace_remark (self, PS_TRUST_LEFT_EMPTY, line,
                          _ ("A wait must lie between 0 and %d ms, so this one is left out."),
                          (int) PS_STEP_MAX_WAIT_MS);
  else if (wait_ms > 0)
    ps_code_trace_add (self, PS_CODE_WAIT, line)->wait_ms = wait_ms;
}

void
ps_code_trace_add_switch (PsCodeTrace *self, PsCodeEventKind kind, const char *name, gboolean on,
                          guint line)
{
  PsCodeEvent *event = ps_code_trace_add (self, kind, line);

  event->name = ps_code_trace_keep (self, name);
  event->on = on;
}

void
ps_code_event_append (PsCodeEvent *self, gint64 word)
{
  /* One more than a list may hold, so that it is refused and not cut short. */
  if (self->words->len <= PS_STEPS_MAX_BYTES)
    g_array_append_val (self->words, word);
}

gint64
ps_code_event_get_word (const PsCodeEvent *self, guint index)
{
  return index < self->words->len ? g_array_index (self->words, gint64, index) : -1;
}

void
ps_code_trace_append_cells (PsCodeTrace *self, PsCodeEvent *event, const PsCodeCell *cells,
                            gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      if (!cells[i].is_known && event->unknown == NULL)
        event->unknown = ps_code_trace_keep (self, cells[i].name != NULL ? cells[i].name : "?");
      ps_code_event_append (event, cells[i].is_known ? cells[i].value : 0);
    }
}

PsCodeEvent *
ps_code_trace_add_write (PsCodeTrace *self, const PsCodeCell *cells, gsize count)
{
  PsCodeEvent *event = ps_code_trace_add (self, PS_CODE_WRITE, cells[0].line);

  ps_code_trace_append_cells (self, event, cells, count);
  return event;
}

void
ps_code_trace_add_copy (PsCodeTrace *self, const PsCodeEvent *event)
{
  PsCodeEvent *copy = ps_code_trace_add (self, event->kind, event->line);
  GArray *words = copy->words;

  *copy = *event;
  copy->words = g_array_append_vals (words, event->words->data, event->words->len);
  copy->name = ps_code_trace_keep (self, event->name);
  copy->table = ps_code_trace_keep (self, event->table);
  copy->unknown = ps_code_trace_keep (self, event->unknown);
}

void
ps_code_trace_extend (PsCodeTrace *self, const PsCodeTrace *other)
{
  for (guint i = 0; i < other->events->len; i++)
    ps_code_trace_add_copy (self, other->events->pdata[i]);
  for (guint i = 0; i < other->remarks->len; i++)
    {
      const PsCodeRemark *remark = &g_array_index (other->remarks, PsCodeRemark, i);

      add_remark (self, remark->trust, remark->line, FALSE, remark->message);
    }
  self->overflowed |= other->overflowed;
  if (self->interface == NULL)
    self->interface = other->interface;
}

PsCodeEvent *
ps_code_trace_find_last_write (const PsCodeTrace *self)
{
  for (guint i = self->events->len; i > 0; i--)
    if (((PsCodeEvent *) self->events->pdata[i - 1])->kind == PS_CODE_WRITE)
      return self->events->pdata[i - 1];
  return NULL;
}

guint
ps_code_trace_count_writes (const PsCodeTrace *self)
{
  guint count = 0;

  for (guint i = 0; i < self->events->len; i++)
    count += ((PsCodeEvent *) self->events->pdata[i])->kind == PS_CODE_WRITE;
  return count;
}

gboolean
ps_code_trace_sends (const PsCodeTrace *self, guint8 command)
{
  for (guint i = 0; i < self->events->len; i++)
    {
      const PsCodeEvent *event = self->events->pdata[i];

      if (event->kind == PS_CODE_WRITE && ps_code_event_get_word (event, 0) == command
          && event->words->len <= 2 && ps_code_event_get_word (event, 1) <= 0)
        return TRUE;
    }
  return FALSE;
}

gboolean
ps_code_trace_is_power_off (const PsCodeTrace *self)
{
  /* A long list that writes 00 to a register 10 or 28 of some page is no power-off. */
  return (ps_code_trace_sends (self, 0x28) || ps_code_trace_sends (self, 0x10))
         && !ps_code_trace_sends (self, 0x11) && !ps_code_trace_sends (self, 0x29)
         && ps_code_trace_count_writes (self) <= 8;
}

gboolean
ps_code_trace_has_doubts (const PsCodeTrace *self)
{
  for (guint i = 0; i < self->remarks->len; i++)
    if (g_array_index (self->remarks, PsCodeRemark, i).trust <= PS_TRUST_DOUBTFUL)
      return TRUE;
  return FALSE;
}

gboolean
ps_code_trace_equal (const PsCodeTrace *self, const PsCodeTrace *other)
{
  if (self->events->len != other->events->len)
    return FALSE;
  for (guint i = 0; i < self->events->len; i++)
    {
      const PsCodeEvent *a = self->events->pdata[i];
      const PsCodeEvent *b = other->events->pdata[i];

      if (a->kind != b->kind || a->wait_ms != b->wait_ms || a->words->len != b->words->len
          || (a->words->len > 0
              && memcmp (a->words->data, b->words->data, a->words->len * sizeof (gint64)) != 0))
        return FALSE;
    }
  return TRUE;
}
