/* A call of one of the dialects, as events. */
#include "board/read/code/c/ps-c-walk-private.h"

#include "board/read/code/trace/ps-wait-line.h"
#include "core/ps-i18n.h"

#include <string.h>

/* What the arguments of one call say. */
typedef struct
{
  GArray *cells;
  gboolean takes_words; /* a buffer of wider elements counts each as one word */
  guint command_size;
  gint64 packet_type;
  gint64 stated_count;
  PsCValue pointer;
  PsCValue length;
  PsCValue subject;
  PsCValue amount; /* a level, a time or the size of a reply */
} Call;

guint
ps_c_get_event_line (const PsCWalk *self, guint line)
{
  return self->row_table != NULL ? self->row_line : self->call_line > 0 ? self->call_line : line;
}

static void
add_cell (Call *call, PsCValue value, guint shift, gboolean cuts)
{
  PsCodeCell cell = ps_c_value_to_cell (value);

  cell.value >>= shift;
  if (cuts)
    cell.value &= 0xff;
  g_array_append_val (call->cells, cell);
}

/* A structure of bytes may be sent as it lies in memory. */
static gboolean
add_structure (PsCWalk *self, Call *call, PsCValue pointer, gint64 length)
{
  const PsCObject *object = ps_c_value_get_structure (pointer);
  const GArray *members = object != NULL ? ps_c_find_byte_structure (self, object->type) : NULL;

  if (members == NULL || length > members->len)
    return FALSE;
  for (guint i = 0; i < length; i++)
    add_cell (
        call,
        ps_c_operand_of_member (self, pointer, g_array_index (members, PsCDeclaration, i).name)
            .value,
        0, FALSE);
  return TRUE;
}

static gboolean
is_buffer (const Call *call, PsCValue pointer, gint64 length)
{
  if (pointer.kind != PS_C_POINTER)
    return pointer.kind == PS_C_TEXT;
  /* A pointer to a member reaches no further than that. */
  return (pointer.object->width <= 1
          || (call->takes_words && length <= ps_c_value_get_length (pointer)))
         && (length == 1 || ps_c_value_get_length (pointer) == 0
             || ps_c_object_get_slot (pointer.object, pointer.number)->member == NULL);
}

static void
add_buffer (PsCWalk *self, Call *call, PsCValue pointer, PsCValue length, guint line)
{
  guint start = call->cells->len;
  guint found;

  ps_c_touch (self, pointer.object);
  if (length.kind == PS_C_NUMBER && length.number == 0)
    return;
  if (length.kind == PS_C_NUMBER && length.number > 0
      && add_structure (self, call, pointer, length.number))
    return;
  if (length.kind != PS_C_NUMBER || length.number < 0 || length.number > PS_STEPS_MAX_BYTES
      || !is_buffer (call, pointer, length.number))
    {
      add_cell (call, (PsCValue){ .name = length.kind != PS_C_NUMBER ? length.name : pointer.name },
                0, FALSE);
      return;
    }
  ps_c_spend (self, length.number + ps_c_value_get_length (pointer) / 16);
  ps_c_value_append_cells (pointer, call->cells);
  found = call->cells->len - start;
  /* A row of a table has room for more than it lists, and a buffer is often used in part. */
  if (pointer.object != NULL && pointer.object->variable == NULL && pointer.number == 0
      && pointer.object->line > 0 && ps_c_value_get_length (pointer) == found
      && (found == 0 || ps_c_object_get_slot (pointer.object, 0)->member == NULL)
      && ps_code_count_disagrees (
          length.number, found, found > 0 ? &g_array_index (call->cells, PsCodeCell, start) : NULL))
    ps_code_trace_remark_count (self->trace, ps_c_get_event_line (self, line), length.number,
                                found);
  for (guint i = found; i < length.number; i++)
    add_cell (call,
              pointer.object != NULL && pointer.object->variable != NULL
                  ? ps_c_value_get_element (pointer, i)
                  : PS_C_NUMBER_VALUE (0, line),
              0, FALSE);
  g_array_set_size (call->cells, start + length.number);
}

static void
read_letter (Call *call, char letter, PsCValue value)
{
  /* QSPI frames a command as 02 00 command 00. */
  gboolean is_framed = letter == 'q' && value.number >> 24 != 0 && (value.number & 0xff00ff) == 0;

  if (letter == 'W' || (letter == 'q' && !is_framed && value.number > 0xff))
    call->command_size = 2;
  if (letter == 'w' || letter == 'l' || (strchr ("Wq", letter) != NULL && call->command_size == 2))
    {
      add_cell (call, value, letter == 'l' ? 0 : 8, letter == 'l');
      add_cell (call, value, letter == 'l' ? 8 : 0, letter != 'l');
    }
  else if (strchr ("b*q", letter) != NULL)
    add_cell (call, value, is_framed ? 8 : 0, is_framed);
  else if (letter == 't' || letter == 'k')
    *(letter == 't' ? &call->packet_type : &call->stated_count) =
        value.kind == PS_C_NUMBER ? CLAMP (value.number, 0, G_MAXUINT16) : -1;
  else if (letter != '_')
    *(letter == 'p'   ? &call->pointer
      : letter == 'n' ? &call->length
      : letter == 'x' ? &call->subject
                      : &call->amount) = value;
}

static gboolean
read_by_letters (PsCWalk *self, Call *call, const char *letters, const GArray *arguments,
                 guint line)
{
  const char *colon = strchr (letters, ':');
  guint index = 0;

  if (colon != NULL)
    {
      gint64 fixed = g_ascii_strtoll (colon - 2, NULL, 16);

      if (letters[0] == 'T')
        call->packet_type = fixed;
      else
        add_cell (call, PS_C_NUMBER_VALUE (fixed, line), 0, FALSE);
      letters = colon + 1;
    }
  for (const char *letter = letters; *letter != '\0'; letter++)
    if (*letter == '0')
      add_cell (call, PS_C_NUMBER_VALUE (0, line), 0, FALSE);
    else if (index == arguments->len)
      return FALSE;
    else
      do
        read_letter (call, *letter, g_array_index (arguments, PsCValue, index++));
      while (*letter == '*' && index < arguments->len);
  if (strchr (letters, 'm') != NULL)
    {
      PsCValue message = call->amount;

      read_letter (call, 't', ps_c_value_get_member (message, "type"));
      call->pointer = ps_c_value_get_member (message, "tx_buf");
      call->length = ps_c_value_get_member (message, "tx_len");
      call->amount = ps_c_value_get_member (message, "rx_len");
    }
  if (strpbrk (letters, "pm") != NULL)
    add_buffer (self, call, call->pointer, call->length, line);
  return index == arguments->len && call->packet_type >= 0
         && call->packet_type <= PS_STEP_MAX_PACKET_TYPE;
}

static gboolean
is_handle (PsCValue value)
{
  if (value.kind == PS_C_POINTER)
    value = (PsCValue){ .name = value.name,
                        .is_handle = ps_c_value_get_element (value, 0).kind != PS_C_NUMBER };
  return value.kind == PS_C_STRUCTURE
         || (value.kind == PS_C_UNKNOWN
             && (value.is_handle
                 || ps_name_matches (value.name, "^(sel|screen\\w*|ctx|dsi\\w*|spi|dbi|io|lcd|"
                                                 "dev|panel|par|priv|client|\\w*handle)\\b")));
}

/* Without letters, the shape of the arguments tells: handles, then numbers, and perhaps a buffer
 * with its length before or after it. */
static gboolean
read_by_shape (PsCWalk *self, Call *call, const GArray *arguments, guint line)
{
  const PsCValue *values = (const PsCValue *) (gconstpointer) arguments->data;
  guint first = 0;

  while (first + 1 < arguments->len && is_handle (values[first]))
    first++;
  for (guint i = first; i < arguments->len; i++)
    {
      PsCValue length = PS_C_NUMBER_VALUE (ps_c_value_get_length (values[i]), line);

      /* A place for the result, as "&ret". */
      if (values[i].kind == PS_C_POINTER && i + 1 == arguments->len
          && ps_name_matches (values[i].name, "^(ret|err)"))
        break;
      if (values[i].kind == PS_C_POINTER || g_strcmp0 (values[i].name, "NULL") == 0)
        {
          if (i + 1 == arguments->len
              && (i >= first + 2 || (i > first && values[i - 1].number == length.number)))
            {
              length = values[i - 1];
              g_array_set_size (call->cells, call->cells->len - 1);
            }
          add_buffer (self, call, values[i], i + 1 < arguments->len ? values[i + 1] : length, line);
          return i + 2 >= arguments->len && call->cells->len > 0;
        }
      if (values[i].kind != PS_C_NUMBER && values[i].kind != PS_C_UNKNOWN
          && values[i].kind != PS_C_FRACTION)
        return FALSE;
      add_cell (call, values[i], 0, FALSE);
      call->amount = values[i];
    }
  return call->cells->len > 0;
}

/* A panel with two links gets each command twice, and a profile holds it once. */
static gboolean
repeats_on_other_link (PsCWalk *self, const char *name, const Call *call, const GArray *arguments)
{
  const PsCodeEvent *last = ps_code_trace_find_last_write (self->trace);
  PsCValue link = g_array_index (arguments, PsCValue, 0);
  const char *before = self->last_link;

  /* A host's own function is given the host, which does not show the link that it was taken from.
   */
  if (g_str_equal (name, "transfer"))
    link = (PsCValue){ .name = self->indexed_link };
  else if (!g_str_has_prefix (name, "mipi_dsi"))
    return FALSE;
  else if (link.kind == PS_C_STRUCTURE)
    link = ps_c_value_get_member (link, "dsi");
  self->last_link = link.name;
  if (last == NULL || before == NULL || link.name == NULL || g_str_equal (before, link.name)
      || last->words->len != call->cells->len)
    return FALSE;
  for (guint i = 0; i < call->cells->len; i++)
    if (ps_code_event_get_word (last, i) != g_array_index (call->cells, PsCodeCell, i).value)
      return FALSE;
  self->last_link = NULL;
  return self->trace->is_dual = TRUE;
}

static void
add_write (PsCWalk *self, const PsCDialect *dialect, const char *name, const Call *call, guint line)
{
  PsCodeEvent *event = ps_code_trace_find_last_write (self->trace);
  gboolean extends = dialect->action == PS_CALL_DATA && self->next_count < 0;

  if (extends && event == NULL)
    {
      ps_code_trace_remark (self->trace, PS_TRUST_LEFT_EMPTY, line, "%s",
                            _ ("No command comes before this data, so it is left out."));
      return;
    }
  if (extends && event != self->trace->events->pdata[self->trace->events->len - 1])
    ps_code_trace_remark (
        self->trace, PS_TRUST_DOUBTFUL,
        ((PsCodeEvent *) self->trace->events->pdata[self->trace->events->len - 1])->line, "%s",
        _ ("This stands between the bytes of one command. A profile sends a command whole, so it "
           "now comes after the last byte."));
  if (!extends)
    {
      event = ps_code_trace_add (
          self->trace, dialect->action == PS_CALL_READ ? PS_CODE_READ : PS_CODE_WRITE, line);
      event->family = dialect->flags & PS_DIALECT_GENERIC ? PS_FAMILY_GENERIC : PS_FAMILY_DCS;
      event->packet_type = call->packet_type != 0 ? call->packet_type : self->next_type;
      event->stated_count = call->stated_count >= 0 ? call->stated_count : self->next_count;
      event->command_size = call->command_size;
      event->reply_size = call->amount.kind == PS_C_NUMBER ? call->amount.number & 0xffff : 1;
      event->name =
          dialect->flags & PS_DIALECT_HABIT ? ps_code_trace_keep (self->trace, name) : NULL;
      event->is_one_call = event->name != NULL && dialect->arguments == NULL
                           && dialect->action == PS_CALL_WRITE && call->cells->len > 1;
      event->is_payload = dialect->action == PS_CALL_DATA;
      event->table = ps_code_trace_keep (self->trace, self->row_table);
      self->next_count = -1;
      self->next_type = 0;
    }
  ps_code_trace_append_cells (
      self->trace, event, (const PsCodeCell *) (gconstpointer) call->cells->data, call->cells->len);
}

/* The words are sent low byte first. A short packet is 00, type and two bytes; a long one is 02,
 * type and length, with its payload in the words that follow. */
static gboolean
read_queue (PsCWalk *self, Call *call, const GArray *arguments, guint line)
{
  PsCValue words = g_array_index (arguments, PsCValue, 0);
  PsCValue count = g_array_index (arguments, PsCValue, 1);
  PsCValue header = ps_c_operand_of_element (self, words, PS_C_NUMBER_VALUE (0, line)).value;
  gboolean is_long = (header.number & 2) != 0;
  guint8 type = header.number >> 8 & PS_STEP_MAX_PACKET_TYPE;
  guint size = is_long ? header.number >> 16 & 0xffff : MIN (ps_packet_type_get_capacity (type), 2);
  guint needed = is_long ? 1 + (size + 3) / 4 : 1;

  if (header.kind != PS_C_NUMBER || type == 0 || !ps_c_spend (self, size))
    return FALSE;
  call->packet_type = type;
  for (guint i = 0, offset = is_long ? 4 : 2; i < size; i++, offset++)
    add_cell (call, ps_c_operand_of_element (self, words, PS_C_NUMBER_VALUE (offset / 4, 0)).value,
              8 * (offset % 4), TRUE);
  if (count.kind != PS_C_NUMBER || count.number != needed)
    ps_code_trace_remark (
        self->trace, PS_TRUST_DOUBTFUL, line,
        _ ("This packet takes %u words, but the call sends another number of them."), needed);
  return TRUE;
}

void
ps_c_set_pin (PsCWalk *self, const char *name, PsCValue level, gboolean is_logical, guint line)
{
  g_autofree char *id = g_ascii_strdown (name, -1);
  char *suffix = strstr (id, "_gpio");
  gboolean is_backlight = ps_name_matches (name, "backlight|(^|_)(bl|blk|led)(_|$)");

  /* These carry the commands, and are no part of the power sequence. */
  if (ps_name_matches (name, "(^|_)l?(n?csx?|sce|ss|dcx?|rs|a0|sck|scl|sclk|clk|sda|sdi|sdo|mosi|"
                             "wrx?|rdx?)(_|$)"))
    return;
  if (level.kind != PS_C_NUMBER)
    {
      ps_code_trace_remark_unread (self->trace, line);
      return;
    }
  if (suffix != NULL && suffix > id)
    *suffix = '\0';
  ps_code_trace_add_switch (
      self->trace, is_backlight ? PS_CODE_BACKLIGHT : PS_CODE_PIN,
      ps_name_matches (name, "reset|rst") && !ps_name_matches (name, "tp|touch") ? "reset" : id,
      level.number != 0, ps_c_get_event_line (self, line));
  ((PsCodeEvent *) self->trace->events->pdata[self->trace->events->len - 1])->is_logical =
      is_logical;
}

static char *
name_subject (PsCValue subject, const char *macro, const char *prefix)
{
  if (subject.name != NULL && subject.name[0] != '\0' && g_strcmp0 (subject.name, macro) != 0)
    return g_strdup (subject.name);
  return macro != NULL ? g_strdup (macro) : g_strdup_printf ("%s%d", prefix, (int) subject.number);
}

static gboolean
switch_rails (PsCWalk *self, const PsCDialect *dialect, const Call *call, guint line)
{
  static const PsToken supply = { .text = "supply", .kind = PS_TOKEN_WORD };
  gboolean is_bulk = dialect->arguments != NULL && dialect->arguments[0] == 'n';
  gboolean on = dialect->factor != 0;
  gint64 count = is_bulk ? call->length.number : 1;

  if (is_bulk && (call->length.kind != PS_C_NUMBER || count < 0 || count > 32))
    return FALSE;
  for (gint64 i = 0; i < count; i++)
    {
      PsCValue subject = call->subject;
      g_autofree char *name = NULL;

      if (is_bulk)
        {
          PsCValue index = PS_C_NUMBER_VALUE (on ? i : count - 1 - i, line);

          subject = ps_c_operand_of_element (self, subject, index).value;
          subject = ps_c_operand_of_member (self, subject, &supply).value;
        }
      else if (subject.kind == PS_C_UNKNOWN && subject.name != NULL
               && g_str_has_suffix (subject.name, "].consumer"))
        {
          g_autofree char *path = g_strdup_printf (
              "%.*ssupply", (int) (strlen (subject.name) - strlen ("consumer")), subject.name);

          if (ps_c_walk_get_assigned (self, path).kind == PS_C_TEXT)
            subject = ps_c_walk_get_assigned (self, path);
        }
      name = name_subject (subject, NULL, "power");
      ps_code_trace_add_switch (self->trace, PS_CODE_RAIL, name, on, line);
    }
  return TRUE;
}

static double
find_factor_ms (const PsCDialect *dialect, const char *name)
{
  const char *digits = name + strlen (name);
  char *unit;
  double count;

  if (!(dialect->flags & PS_DIALECT_NAMED_TIME))
    return dialect->factor;
  while (!g_ascii_isdigit (digits[-1]))
    digits--;
  while (g_ascii_isdigit (digits[-1]))
    digits--;
  count = g_ascii_strtod (digits, &unit);
  return count * ps_wait_unit_get_ms (unit + (*unit == '_'));
}

static gboolean
add_wait (PsCWalk *self, const PsCDialect *dialect, const PsToken *name, PsCValue time, guint line)
{
  guint before = self->trace->events->len;
  double wait_ms;

  if (time.kind != PS_C_NUMBER && time.kind != PS_C_FRACTION)
    {
      ps_code_trace_remark (self->trace, PS_TRUST_LEFT_EMPTY, line,
                            _ ("The file does not give the value of %s, so this wait is left out."),
                            time.name != NULL ? time.name : "?");
      return TRUE;
    }
  wait_ms = (time.kind == PS_C_NUMBER ? time.number : g_ascii_strtod (time.name, NULL))
            * find_factor_ms (dialect, name->text);
  if (g_ascii_strcasecmp (name->text, "sleep") == 0)
    wait_ms = ps_wait_guess_sleep_ms (name->text, wait_ms, line, self->trace);
  /* Arduino's own is spelled in lower case. */
  else if (dialect->flags & PS_DIALECT_GUESS && !ps_token_is (name, "delay"))
    ps_code_trace_remark_once (self->trace, PS_TRUST_INFERRED, line,
                               _ ("%s names no unit, and was taken to count milliseconds."),
                               name->text);
  if (dialect->flags & PS_DIALECT_TICKS && ps_token_is (name + 1, "(")
      && name[2].kind == PS_TOKEN_NUMBER && ps_token_is (name + 3, ")"))
    ps_code_trace_remark (self->trace, PS_TRUST_DOUBTFUL, line, "%s",
                          _ ("This wait counts ticks, which were taken to be 1 ms long."));
  ps_code_trace_add_wait (self->trace, wait_ms, line);
  if (self->trace->events->len > before)
    ((PsCodeEvent *) self->trace->events->pdata[before])->table =
        ps_code_trace_keep (self->trace, self->row_table);
  return TRUE;
}

gboolean
ps_c_apply (PsCWalk *self, const PsCDialect *dialect, const PsToken *name, const GArray *arguments)
{
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (PsCodeCell));
  Call call = { .cells = cells,
                .takes_words = (dialect->flags & PS_DIALECT_HABIT) != 0,
                .command_size = 1,
                .stated_count = -1 };
  guint line = ps_c_get_event_line (self, name->line);
  g_autofree char *pin = NULL;

  if (dialect->flags & PS_DIALECT_NAMED_TIME && arguments->len == 0)
    return add_wait (self, dialect, name, PS_C_NUMBER_VALUE (1, line), line);
  if (dialect->action == PS_CALL_QUEUE
          ? arguments->len < 2 || !read_queue (self, &call, arguments, line)
      : dialect->arguments != NULL
          ? !read_by_letters (self, &call, dialect->arguments, arguments, name->line)
          : !read_by_shape (self, &call, arguments, name->line))
    return FALSE;
  if (dialect->flags & (PS_DIALECT_DSI | PS_DIALECT_SPI))
    self->trace->interface = dialect->flags & PS_DIALECT_DSI ? "dsi" : "spi";

  switch (dialect->action)
    {
    case PS_CALL_WAIT:
      return cells->len <= 1 && add_wait (self, dialect, name, call.amount, line);
    case PS_CALL_PIN:
      pin = dialect->arguments != NULL ? name_subject (call.subject, name->macro, "gpio")
                                       : g_strdup ("reset");
      ps_c_set_pin (self, pin, call.amount, (dialect->flags & PS_DIALECT_LOGICAL) != 0, name->line);
      return TRUE;
    case PS_CALL_RAIL:
      return switch_rails (self, dialect, &call, line);
    case PS_CALL_VIDEO:
    case PS_CALL_BACKLIGHT:
      ps_code_trace_add_switch (
          self->trace, dialect->action == PS_CALL_VIDEO ? PS_CODE_VIDEO : PS_CODE_BACKLIGHT, NULL,
          dialect->factor != 0, line);
      return TRUE;
    case PS_CALL_COUNT:
      /* A padded "08" or "010" is not known, but still opens a write. */
      self->next_count =
          call.amount.kind == PS_C_NUMBER
              ? CLAMP (call.amount.number, 0, G_MAXUINT16)
              : CLAMP (g_ascii_strtoll (call.amount.name != NULL ? call.amount.name : "", NULL, 10),
                       0, 999);
      return cells->len == 1;
    case PS_CALL_TYPE:
      self->next_type = call.amount.number & PS_STEP_MAX_PACKET_TYPE;
      return call.amount.kind == PS_C_NUMBER && call.amount.number == self->next_type;
    case PS_CALL_WRITE:
    case PS_CALL_DATA:
    case PS_CALL_READ:
    case PS_CALL_QUEUE:
    default:
      break;
    }
  if (dialect->flags & PS_DIALECT_GUESS)
    ps_code_trace_remark_once (self->trace, PS_TRUST_DOUBTFUL, line,
                               _ ("%s is not a known call. It was taken to send a command and its "
                                  "parameters."),
                               name->text);
  if (dialect->action != PS_CALL_WRITE || arguments->len == 0
      || !repeats_on_other_link (self, name->text, &call, arguments))
    add_write (self, dialect, name->text, &call, line);
  return TRUE;
}
