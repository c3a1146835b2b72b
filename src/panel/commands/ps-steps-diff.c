#include "panel/commands/ps-steps-diff.h"

#include "core/ps-i18n.h"
#include "panel/commands/ps-step-meaning.h"
#include "panel/commands/ps-step-text.h"
#include "sequence/ps-sequence.h"

#include <string.h>

#define MAX_NAMED_BYTES 12

const PsChoice ps_step_change_choices[] = {
  { PS_STEP_CHANGE_VALUE, "value", N_ ("Other value") },
  { PS_STEP_CHANGE_ONLY_FIRST, "only-first", N_ ("Only in the first") },
  { PS_STEP_CHANGE_ONLY_SECOND, "only-second", N_ ("Only in the second") },
  { PS_STEP_CHANGE_PACKET, "packet-type", N_ ("Other packet type") },
  { PS_STEP_CHANGE_WAIT, "wait", N_ ("Other wait after it") },
  { PS_STEP_CHANGE_ORDER, "order", N_ ("Sent at another point") },
  { 0 },
};

/* A step with the waits that follow it. A list's first entry has no step. */
typedef struct Entry Entry;

struct Entry
{
  const PsStep *step;
  int index;
  PsMeaning meaning;
  double wait_ms;
  double wait_frames;
  const Entry *partner;
  gboolean in_order;
};

static GArray *
ps_steps_list_entries (const PsSteps *self)
{
  g_autoptr (GArray) meanings = ps_steps_list_meanings (self);
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  Entry entry = { .index = -1, .meaning.page = PS_STANDARD_PAGE };

  for (guint i = 0; i < self->len; i++)
    {
      const PsStep *step = self->pdata[i];

      entry.wait_ms = ps_sequence_round_ms (entry.wait_ms + step->wait_ms);
      entry.wait_frames += step->wait_frames;
      if (ps_step_is_wait (step))
        continue;
      g_array_append_val (entries, entry);
      entry = (Entry){ step, (int) i, g_array_index (meanings, PsMeaning, i) };
    }
  return g_array_append_val (entries, entry);
}

/* Equal for steps to one register or, if @exact, for those that also carry the same value. */
static char *
ps_entry_make_key (const Entry *self, gboolean exact)
{
  const PsStep *step = self->step;

  if (step == NULL)
    return g_strdup ("");

  g_autofree char *bytes = ps_bytes_format_spaced (step->data, exact ? step->size : 0);

  return g_strdup_printf (
      "%d %d %" G_GINT64_FORMAT " %s %d %s", step->kind,
      ps_step_is_sent (step) && self->meaning.command == NULL ? self->meaning.page
                                                              : PS_STANDARD_PAGE,
      step->kind == PS_STEP_PACKET ? step->packet_type : ps_step_get_command (step),
      step->pin != NULL ? step->pin : "", exact && step->on, bytes);
}

static void
ps_entries_pair (GArray *first, GArray *second, gboolean exact)
{
  g_autoptr (GHashTable) waiting =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_queue_free);

  for (guint i = 0; i < second->len; i++)
    {
      Entry *entry = &g_array_index (second, Entry, i);
      g_autofree char *key = ps_entry_make_key (entry, exact);
      GQueue *queue = g_hash_table_lookup (waiting, key);

      if (queue == NULL)
        g_hash_table_insert (waiting, g_steal_pointer (&key), queue = g_queue_new ());
      if (entry->partner == NULL)
        g_queue_push_tail (queue, entry);
    }
  for (guint i = 0; i < first->len; i++)
    {
      Entry *entry = &g_array_index (first, Entry, i);
      g_autofree char *key = ps_entry_make_key (entry, exact);
      GQueue *queue = entry->partner == NULL ? g_hash_table_lookup (waiting, key) : NULL;
      Entry *other = queue != NULL ? g_queue_pop_head (queue) : NULL;

      if (other == NULL)
        continue;
      entry->partner = other;
      other->partner = entry;
    }
}

/* Marks the longest run of pairs that both lists have in one order. The others have moved. */
static void
ps_entries_mark_order (GArray *entries)
{
  g_autofree Entry **ends = g_new0 (Entry *, entries->len + 1);
  g_autofree Entry **before = g_new0 (Entry *, entries->len + 1);
  Entry *all = &g_array_index (entries, Entry, 0);
  guint longest = 0;

  for (guint i = 0; i < entries->len; i++)
    {
      guint length = longest;

      if (all[i].partner == NULL)
        continue;
      while (length > 0 && ends[length] != NULL && ends[length]->partner > all[i].partner)
        length--;
      before[i] = ends[length];
      ends[length + 1] = &all[i];
      longest = MAX (longest, length + 1);
    }
  for (Entry *entry = ends[longest]; entry != NULL; entry = before[entry - all])
    entry->in_order = TRUE;
}

static char *
ps_entry_describe (const Entry *self)
{
  const PsStep *step = self->step;

  if (step == NULL)
    return g_strdup (_ ("The start"));
  if (step->kind == PS_STEP_PIN)
    return g_strdup_printf (_ ("Pin %s"), step->pin);
  if (step->kind == PS_STEP_VIDEO)
    return g_strdup (_ ("Video"));
  if (self->meaning.selects != NULL)
    return g_strdup (_ ("Page select"));
  if (step->kind == PS_STEP_PACKET || ps_step_get_command (step) < 0)
    return g_strdup_printf (_ ("Packet %02X"), ps_step_get_packet_type (step));

  g_autofree char *number =
      g_strdup_printf ("%0*X", 2 * (int) step->command_size, (guint) ps_step_get_command (step));

  if (self->meaning.command != NULL)
    return g_strdup_printf ("%s (%s)", _ (self->meaning.command->name), number);
  return self->meaning.page == PS_STANDARD_PAGE
             ? g_strdup_printf (_ ("Register %s"), number)
             : g_strdup_printf (_ ("Page %02X, register %s"), self->meaning.page, number);
}

static char *
ps_entry_format (const Entry *self, PsStepChangeKind kind)
{
  if (self == NULL)
    return NULL;
  if (kind == PS_STEP_CHANGE_ORDER)
    return g_strdup_printf (_ ("step %d"), self->index + 1);
  if (kind == PS_STEP_CHANGE_PACKET)
    return g_strdup_printf ("type %02X", ps_step_get_packet_type (self->step));

  g_autofree char *in_ms = ps_step_format (&(PsStep){ PS_STEP_WAIT, .wait_ms = self->wait_ms });
  g_autofree char *in_frames =
      ps_step_format (&(PsStep){ PS_STEP_WAIT_FRAMES, .wait_frames = self->wait_frames });
  g_autofree char *step = kind != PS_STEP_CHANGE_WAIT ? ps_step_format (self->step) : NULL;
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();
  gboolean with_waits = kind != PS_STEP_CHANGE_VALUE;

  if (step != NULL)
    g_ptr_array_add (parts, step);
  if (with_waits && (self->wait_ms > 0 || (step == NULL && self->wait_frames == 0)))
    g_ptr_array_add (parts, in_ms);
  if (with_waits && self->wait_frames > 0)
    g_ptr_array_add (parts, in_frames);
  g_ptr_array_add (parts, NULL);
  return g_strjoinv ("; ", (char **) parts->pdata);
}

/* What a standard command says in each list, or else which parameters differ. */
static char *
ps_entries_explain (const Entry *first, const Entry *second)
{
  const PsStep *a = first->step;
  const PsStep *b = second->step;
  g_autofree char *old = ps_step_explain (a, &first->meaning);
  g_autofree char *new = ps_step_explain (b, &second->meaning);
  g_autoptr (GString) numbers = g_string_new (NULL);
  guint count = 0;

  if (old != NULL && new != NULL && !g_str_equal (old, new))
    return g_strconcat (old, " → ", new, NULL);
  if (a->size != b->size)
    return g_strdup_printf (_ ("Bytes sent: %u against %u"), (guint) a->size, (guint) b->size);
  for (gsize i = a->command_size; i < a->size && count <= MAX_NAMED_BYTES; i++)
    if (a->data[i] != b->data[i] && ++count <= MAX_NAMED_BYTES)
      g_string_append_printf (numbers, "%s%u", count > 1 ? ", " : "",
                              (guint) (i - a->command_size + 1));
  g_string_append (numbers, count > MAX_NAMED_BYTES ? ", …" : "");
  return count > 0 ? g_strdup_printf (
             ngettext ("Parameter %s differs", "Parameters %s differ", count), numbers->str)
                   : NULL;
}

static void
ps_step_change_free (gpointer data)
{
  PsStepChange *self = data;

  g_free (self->subject);
  g_free (self->texts[0]);
  g_free (self->texts[1]);
  g_free (self->detail);
  g_free (self);
}

/* @side is the list that @entry is in. */
static void
ps_changes_add (GPtrArray *changes, PsStepChangeKind kind, const Entry *entry, guint side)
{
  PsStepChange *change = g_new0 (PsStepChange, 1);

  change->kind = kind;
  change->page = entry->meaning.page;
  change->subject = ps_entry_describe (entry);
  change->steps[side] = entry->index;
  change->steps[1 - side] = entry->partner != NULL ? entry->partner->index : -1;
  change->texts[side] = ps_entry_format (entry, kind);
  change->texts[1 - side] = ps_entry_format (entry->partner, kind);
  if (kind == PS_STEP_CHANGE_VALUE && entry->partner != NULL)
    change->detail = ps_entries_explain (entry, entry->partner);
  g_ptr_array_add (changes, change);
}

static void
ps_changes_add_pair (GPtrArray *changes, const Entry *entry, const Entry *other)
{
  g_autofree char *key = ps_entry_make_key (entry, TRUE);
  g_autofree char *other_key = ps_entry_make_key (other, TRUE);

  if (entry->step != NULL && other->step != NULL && !ps_step_equal (entry->step, other->step))
    ps_changes_add (changes,
                    g_str_equal (key, other_key)
                            && ps_step_get_packet_type (entry->step)
                                   != ps_step_get_packet_type (other->step)
                        ? PS_STEP_CHANGE_PACKET
                        : PS_STEP_CHANGE_VALUE,
                    entry, 0);
  if (entry->wait_ms != other->wait_ms || entry->wait_frames != other->wait_frames)
    ps_changes_add (changes, PS_STEP_CHANGE_WAIT, entry, 0);
  if (!entry->in_order)
    ps_changes_add (changes, PS_STEP_CHANGE_ORDER, entry, 0);
}

GPtrArray *
ps_steps_diff (const PsSteps *first, const PsSteps *second)
{
  GPtrArray *changes = g_ptr_array_new_with_free_func (ps_step_change_free);
  g_autoptr (GArray) ours = ps_steps_list_entries (first);
  g_autoptr (GArray) theirs = ps_steps_list_entries (second);
  const Entry *next = &g_array_index (theirs, Entry, 0);
  const Entry *end = next + theirs->len;

  ps_entries_pair (ours, theirs, TRUE);
  ps_entries_pair (ours, theirs, FALSE);
  ps_entries_mark_order (ours);
  for (guint i = 0; i <= ours->len; i++)
    {
      const Entry *entry = i < ours->len ? &g_array_index (ours, Entry, i) : NULL;
      const Entry *until = entry == NULL ? end : entry->in_order ? entry->partner : next;

      for (; next < until; next++)
        if (next->partner == NULL)
          ps_changes_add (changes, PS_STEP_CHANGE_ONLY_SECOND, next, 1);
      if (entry != NULL && entry->partner == NULL)
        ps_changes_add (changes, PS_STEP_CHANGE_ONLY_FIRST, entry, 0);
      else if (entry != NULL)
        ps_changes_add_pair (changes, entry, entry->partner);
    }
  return changes;
}
