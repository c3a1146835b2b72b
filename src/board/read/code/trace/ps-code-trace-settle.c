/* What only a whole trace can show: what a vendor's call means by its first number, how wide its
 * words are, and whether it addresses the panel at all. */
#include "board/read/code/trace/ps-code-trace.h"

#include "core/ps-i18n.h"

#include <string.h>

/* Fewer calls than this prove nothing about their first number. */
#define LEAST_CALLS 3
#define SURE_CALLS 8

/* Registers of the SSD2828, the bridge of most panel testers. */
#define BRIDGE_CONFIGURATION 0xb7
#define BRIDGE_SENDS_DCS 0x40
#define BRIDGE_SIZE 0xbc
#define BRIDGE_PAYLOAD 0xbf

typedef struct
{
  guint calls;
  guint line;
  gint64 first;
  guint same;      /* calls whose first number is that of the first call */
  guint types;     /* …is the type of a DSI write */
  guint counts[2]; /* …counts the rest, with the command and without */
} Evidence;

static gboolean
is_vendor_write (const PsCodeEvent *event)
{
  return event->kind == PS_CODE_WRITE && event->name != NULL;
}

static gboolean
is_write_type (gint64 word)
{
  return word > 0 && word <= PS_STEP_MAX_PACKET_TYPE
         && ps_packet_type_classify (word, NULL) == PS_STEP_WRITE;
}

static void
gather (GHashTable *by_call, const PsCodeEvent *event)
{
  Evidence *evidence = g_hash_table_lookup (by_call, event->name);
  gint64 first = ps_code_event_get_word (event, 0);
  gint64 rest = (gint64) event->words->len - 1;

  if (evidence == NULL)
    {
      evidence = g_new0 (Evidence, 1);
      *evidence = (Evidence){ .line = event->line, .first = first };
      g_hash_table_insert (by_call, (gpointer) event->name, evidence);
    }
  evidence->calls++;
  evidence->same += rest > 0 && first == evidence->first;
  evidence->types += rest > 0 && is_write_type (first);
  evidence->counts[0] += rest > 0 && first == rest;
  evidence->counts[1] += rest > 0 && first == rest - 1;
}

static void
read_first_word (PsCodeTrace *self, PsCodeEvent *event, const Evidence *evidence)
{
  gboolean without_command = evidence->counts[1] > evidence->counts[0];
  gint64 first = ps_code_event_get_word (event, 0);
  g_autofree char *message = NULL;
  gboolean is_enough = evidence->calls >= LEAST_CALLS;
  gint64 second = ps_code_event_get_word (event, 1);

  /* 01 and 05 take no parameter, so before a standard command they are likelier to be no command.
   */
  if (!is_enough && (first == 0x01 || first == 0x05)
      && (second == 0x10 || second == 0x11 || second == 0x28 || second == 0x29))
    ps_code_trace_remark (
        self, PS_TRUST_DOUBTFUL, event->line,
        _ ("The first number of %s was taken as the command, but there are too few "
           "calls to tell it from a count or a packet type."),
        event->name);
  if (!is_enough || event->words->len < 2)
    return;
  if (evidence->types == evidence->calls)
    {
      event->packet_type = first;
      message = g_strdup_printf (_ ("The first number of %s was taken as the DSI packet type."),
                                 event->name);
    }
  else if (4 * evidence->counts[without_command] >= 3 * evidence->calls)
    {
      event->stated_count = CLAMP (first, 0, G_MAXUINT16) + without_command;
      message = g_strdup_printf (_ ("The first number of %s was taken as a count of the others."),
                                 event->name);
    }
  else if (evidence->same == evidence->calls && first <= 1)
    message = g_strdup_printf (
        _ ("The first number of %s never varies, and was taken as a flag and not a command."),
        event->name);
  else
    return;
  g_array_remove_index (event->words, 0);
  ps_code_trace_remark (self, evidence->calls >= SURE_CALLS ? PS_TRUST_INFERRED : PS_TRUST_DOUBTFUL,
                        evidence->line, "%s", message);
}

static void
read_first_words (PsCodeTrace *self)
{
  g_autoptr (GHashTable) by_call = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);

  for (guint i = 0; i < self->events->len; i++)
    if (((PsCodeEvent *) self->events->pdata[i])->is_one_call)
      gather (by_call, self->events->pdata[i]);
  for (guint i = 0; i < self->events->len; i++)
    {
      PsCodeEvent *event = self->events->pdata[i];

      if (event->is_one_call)
        read_first_word (self, event, g_hash_table_lookup (by_call, event->name));
    }
}

static gint64
get_bridge_size (const PsCodeEvent *event)
{
  return (ps_code_event_get_word (event, 1) & 0xffff)
         | (MAX (ps_code_event_get_word (event, 2), 0) & 0xff) << 8;
}

static gboolean
fills_payload (const PsCodeEvent *event, gint64 size)
{
  gint64 count = (gint64) event->words->len - 1;

  return size > 0 && (count == size || count == (size + 1) / 2 || count == size + size % 2);
}

/* It is the bridge if the sizes fit the payloads, or if its configuration is set among them. */
static gboolean
addresses_bridge (const PsCodeTrace *self)
{
  gint64 size = 0;
  guint payloads = 0;
  guint fitting = 0;
  gboolean has_payload = FALSE;
  gboolean configures = FALSE;

  for (guint i = 0; i < self->events->len; i++)
    {
      const PsCodeEvent *event = self->events->pdata[i];
      gint64 command = ps_code_event_get_word (event, 0);

      if (!is_vendor_write (event))
        continue;
      if (command == BRIDGE_SIZE)
        size = get_bridge_size (event);
      has_payload |= event->is_payload;
      configures |= !event->is_payload && command == BRIDGE_CONFIGURATION;
      payloads += command == BRIDGE_PAYLOAD;
      fitting += command == BRIDGE_PAYLOAD && fills_payload (event, size);
    }
  return (fitting >= 2 && 2 * fitting > payloads) || (has_payload && configures);
}

static void
unwrap_payload (PsCodeEvent *event, gint64 size)
{
  g_array_remove_index (event->words, 0);
  if (size > event->words->len && event->words->len == (size + 1) / 2)
    for (guint i = event->words->len; i > 0; i--)
      {
        gint64 high = ps_code_event_get_word (event, i - 1) >> 8;

        g_array_index (event->words, gint64, i - 1) &= 0xff;
        g_array_insert_val (event->words, i, high);
      }
  if (size > 0 && event->words->len == size + 1)
    g_array_set_size (event->words, size);
  event->stated_count = size;
}

static void
unwrap_bridge (PsCodeTrace *self)
{
  PsFamily family = PS_FAMILY_DCS;
  gint64 size = 0;

  self->interface = "dsi";
  for (guint i = 0; i < self->events->len; i++)
    {
      PsCodeEvent *event = self->events->pdata[i];
      gint64 command = ps_code_event_get_word (event, 0);

      if (!is_vendor_write (event) || event->stated_count >= 0)
        continue;
      ps_code_trace_remark_once (
          self, PS_TRUST_INFERRED, event->line, "%s",
          _ ("These calls address a tester’s SSD2828 bridge. Only what it passes "
             "on to the panel was taken."));
      if (command == BRIDGE_SIZE)
        size = get_bridge_size (event);
      else if (command == BRIDGE_CONFIGURATION)
        family = ps_code_event_get_word (event, 1) & BRIDGE_SENDS_DCS ? PS_FAMILY_DCS
                                                                      : PS_FAMILY_GENERIC;
      if (command == BRIDGE_PAYLOAD)
        unwrap_payload (event, size);
      /* The bridge has no registers below B0, and sends such a command on. */
      else if (command >= 0xb0)
        g_array_set_size (event->words, 0);
      event->family = family;
    }
}

static void
widen (PsCodeEvent *event, gboolean commands, gboolean data)
{
  g_autoptr (GArray) words = event->words;

  event->words = g_array_sized_new (FALSE, FALSE, sizeof (gint64), 2 * words->len);
  event->command_size = commands ? 2 : 1;
  for (guint i = 0; i < words->len; i++)
    {
      gint64 word = g_array_index (words, gint64, i);
      gboolean is_wide = i == 0 ? commands : data;

      if (is_wide)
        ps_code_event_append (event, word >> 8);
      ps_code_event_append (event, is_wide ? word & 0xff : word);
    }
}

/* One value above FF shows that all commands, or all parameters, have 16 bits. */
static void
widen_words (PsCodeTrace *self)
{
  guint lines[2] = { 0, 0 };

  for (guint i = 0; i < self->events->len; i++)
    {
      const PsCodeEvent *event = self->events->pdata[i];

      for (guint k = 0; is_vendor_write (event) && k < event->words->len; k++)
        if (ps_code_event_get_word (event, k) > 0xff && ps_code_event_get_word (event, k) <= 0xffff
            && lines[k > 0] == 0)
          lines[k > 0] = event->line;
    }
  if (lines[0] > 0)
    ps_code_trace_remark (
        self, PS_TRUST_DOUBTFUL, lines[0], "%s",
        _ ("This command is above FF, so every command was taken as 16 bits wide."));
  if (lines[1] > 0)
    ps_code_trace_remark (
        self, PS_TRUST_DOUBTFUL, lines[1], "%s",
        _ ("A parameter is above FF, so every parameter was taken as 16 bits wide."));
  for (guint i = 0; (lines[0] > 0 || lines[1] > 0) && i < self->events->len; i++)
    if (is_vendor_write (self->events->pdata[i]))
      widen (self->events->pdata[i], lines[0] > 0, lines[1] > 0);
}

static void
check_count (PsCodeTrace *self, const PsCodeEvent *event)
{
  if (event->stated_count >= 0 && event->words->len > 0 && event->stated_count != event->words->len)
    ps_code_trace_remark (
        self, PS_TRUST_DOUBTFUL, event->line,
        _ ("The count announces %d bytes, but %u follow. All that follow were taken."),
        (int) event->stated_count, event->words->len);
}

static gboolean
holds_bytes (PsCodeTrace *self, const PsCodeEvent *event)
{
  if (event->unknown != NULL)
    {
      ps_code_trace_remark (
          self, PS_TRUST_LEFT_EMPTY, event->line,
          _ ("The file does not give the value of %s, so this command is left out."),
          event->unknown);
      return FALSE;
    }
  for (guint i = 0; i < event->words->len; i++)
    if ((guint64) ps_code_event_get_word (event, i) > 0xff)
      {
        gint64 value = ps_code_event_get_word (event, i);
        g_autofree char *word = value < 0 ? g_strdup_printf ("%" G_GINT64_FORMAT, value)
                                          : g_strdup_printf ("0x%" G_GINT64_MODIFIER "X", value);

        ps_code_trace_remark (self, PS_TRUST_LEFT_EMPTY, event->line,
                              _ ("%s is not a byte, so this command is left out."), word);
        return FALSE;
      }
  return event->words->len > 0 || event->packet_type != 0;
}

void
ps_code_trace_settle (PsCodeTrace *self)
{
  guint kept = 0;

  read_first_words (self);
  if (addresses_bridge (self))
    unwrap_bridge (self);
  for (guint i = 0; i < self->events->len; i++)
    check_count (self, self->events->pdata[i]);
  widen_words (self);

  for (guint i = 0; i < self->events->len; i++)
    {
      PsCodeEvent *event = self->events->pdata[i];

      if (event->kind == PS_CODE_WRITE || event->kind == PS_CODE_READ)
        {
          event->name = NULL;
          event->is_one_call = FALSE;
          event->stated_count = -1;
          if (!holds_bytes (self, event))
            continue;
          if (event->packet_type != 0 || event->family == PS_FAMILY_GENERIC)
            self->interface = "dsi";
        }
      self->events->pdata[i] = self->events->pdata[kept];
      self->events->pdata[kept++] = event;
    }
  g_ptr_array_set_size (self->events, kept);
}
