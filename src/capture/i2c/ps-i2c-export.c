#include "capture/i2c/ps-i2c-export.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define HEAD_BYTES 4096
#define MAX_CELLS 32
#define MAX_ADDRESS 0x7f

typedef enum
{
  COLUMN_TIME,
  COLUMN_TYPE,   /* Logic 2 has a row for each event */
  COLUMN_PACKET, /* and Logic 1 one for each byte */
  COLUMN_ADDRESS,
  COLUMN_DATA,
  COLUMN_DIRECTION,
  COLUMN_ACK,
  N_COLUMNS,
} Column;

static const char *const headings[N_COLUMNS][4] = {
  [COLUMN_TIME] = { "start_time", "time [s]", "time[s]" },
  [COLUMN_TYPE] = { "type" },
  [COLUMN_PACKET] = { "packet id" },
  [COLUMN_ADDRESS] = { "address" },
  [COLUMN_DATA] = { "data" },
  [COLUMN_DIRECTION] = { "read", "read/write" },
  [COLUMN_ACK] = { "ack", "ack/nak" },
};

typedef struct
{
  PsI2cLog *log;
  gboolean is_table;
  char separator[2]; /* of its cells, since a time may have a decimal comma */
  int columns[N_COLUMNS];
  char *packet;        /* what the rows of the last message had in common */
  gboolean has_8_bits; /* its addresses include the direction bit */
} Reader;

gboolean
ps_i2c_export_sniff (const char *text)
{
  g_autofree char *head = g_ascii_strdown (text, (gssize) strnlen (text, HEAD_BYTES));

  return strstr (head, "address write: ") != NULL || strstr (head, "address read: ") != NULL
         || (strstr (head, "address") != NULL
             && (strstr (head, "start_time") != NULL || strstr (head, "read/write") != NULL));
}

/* As "50" in @radix, "0x50", "0b0101 0000", "'80'" or "P (0x50)". */
static gboolean
parse_byte (const char *text, guint radix, guint8 *byte)
{
  const char *hex = strstr (text, "0x");
  const char *digits = hex != NULL ? hex + 2 : text + strspn (text, " '");
  g_auto (GStrv) groups = hex == NULL && radix == 10 && g_str_has_prefix (digits, "0b")
                              ? g_strsplit (digits + 2, " ", -1)
                              : NULL;
  g_autofree char *bits = groups != NULL ? g_strjoinv ("", groups) : NULL;
  char *end = NULL;

  digits = bits != NULL ? bits : digits;

  guint64 value = g_ascii_strtoull (digits, &end, bits != NULL ? 2 : hex != NULL ? 16 : radix);

  *byte = value;
  return end != digits && value <= G_MAXUINT8 && end[strspn (end, " ')\"")] == '\0';
}

static void
begin (Reader *self, double time_s, guint8 address, gboolean read)
{
  self->has_8_bits |= address > MAX_ADDRESS;
  ps_i2c_log_begin (self->log, time_s, address, read);
}

static void
stop (Reader *self)
{
  PsI2cLogEntry *last = ps_i2c_log_get_last (self->log);

  if (last != NULL)
    last->stopped = TRUE;
}

/* "139-221 i2c-1: Address write: 50", in lower case. */
static gboolean
read_annotation (Reader *self, const char *line)
{
  const char *address = strstr (line, "address ");
  const char *data = strstr (line, "data ");
  const char *last = strrchr (line, ':');
  const char *word = last != NULL ? last + 1 + strspn (last + 1, " \"") : line;
  const char *kind = address != NULL ? address + strlen ("address ")
                     : data != NULL  ? data + strlen ("data ")
                                     : "";
  gboolean read = g_str_has_prefix (kind, "read:");
  guint8 byte = 0;

  if (read || g_str_has_prefix (kind, "write:"))
    {
      if (!parse_byte (word, 16, &byte))
        return FALSE;
      if (address != NULL)
        begin (self, NAN, byte, read);
      else
        ps_i2c_log_add_byte (self->log, byte);
    }
  else if (g_str_has_prefix (word, "stop"))
    stop (self);
  else if (g_str_has_prefix (word, "ack") || g_str_has_prefix (word, "nack"))
    ps_i2c_log_acknowledge (self->log, *word == 'a');
  return TRUE;
}

static char **
split_cells (const Reader *self, const char *line)
{
  char **cells = g_strsplit (line, self->separator, MAX_CELLS);

  for (char **cell = cells; *cell != NULL; cell++)
    g_strstrip (g_strdelimit (*cell, "\"", ' '));
  return cells;
}

static gboolean
read_heading (Reader *self, const char *line)
{
  self->separator[0] = strchr (line, '\t') != NULL ? '\t' : strchr (line, ';') != NULL ? ';' : ',';

  g_auto (GStrv) cells = split_cells (self, line);

  for (Column column = 0; column < N_COLUMNS; column++)
    {
      self->columns[column] = -1;
      for (int i = 0; cells[i] != NULL; i++)
        if (g_strv_contains (headings[column], cells[i]))
          self->columns[column] = i;
    }
  return self->columns[COLUMN_ADDRESS] >= 0 && self->columns[COLUMN_DATA] >= 0
         && self->columns[COLUMN_DIRECTION] >= 0;
}

/* NAN if it is no number. */
static double
parse_time_s (const char *cell)
{
  g_autofree char *text = g_strdelimit (g_strdup (cell), ",", '.');
  char *end = NULL;
  double time_s = g_ascii_strtod (text, &end);

  return end != text && *end == '\0' ? time_s : NAN;
}

static gboolean
read_row (Reader *self, const char *line)
{
  g_auto (GStrv) all = split_cells (self, line);
  int count = (int) g_strv_length (all);
  const char *cells[N_COLUMNS];
  guint8 byte = 0;

  for (Column column = 0; column < N_COLUMNS; column++)
    cells[column] = self->columns[column] >= 0 && self->columns[column] < count
                        ? all[self->columns[column]]
                        : "";

  const char *type = cells[COLUMN_TYPE];
  g_autofree char *packet =
      g_strjoin (" ", cells[COLUMN_PACKET], cells[COLUMN_ADDRESS], cells[COLUMN_DIRECTION], NULL);
  gboolean read = g_str_equal (cells[COLUMN_DIRECTION], "true")
                  || g_str_equal (cells[COLUMN_DIRECTION], "read");
  gboolean acknowledged = !g_str_equal (cells[COLUMN_ACK], "false") && *cells[COLUMN_ACK] != 'n';
  gboolean begins =
      *type != '\0' ? g_str_equal (type, "address") : g_strcmp0 (packet, self->packet) != 0;

  if (g_str_equal (type, "stop"))
    stop (self);
  /* A rule or a row of units holds no byte. Any other row that we do not know may. */
  if (strpbrk (line, G_CSET_DIGITS) == NULL)
    return TRUE;
  if (*type != '\0' && !begins && !g_str_equal (type, "data"))
    return *cells[COLUMN_DATA] == '\0' && *cells[COLUMN_ADDRESS] == '\0';
  if (begins && !read && !g_str_equal (cells[COLUMN_DIRECTION], "false")
      && !g_str_equal (cells[COLUMN_DIRECTION], "write"))
    return FALSE;

  if (begins && !parse_byte (cells[COLUMN_ADDRESS], 10, &byte))
    return FALSE;
  if (begins)
    begin (self, parse_time_s (cells[COLUMN_TIME]), byte, read);
  if (*cells[COLUMN_DATA] != '\0' || !begins)
    {
      if (!parse_byte (cells[COLUMN_DATA], 10, &byte))
        return FALSE;
      ps_i2c_log_add_byte (self->log, byte);
    }
  ps_i2c_log_acknowledge (self->log, acknowledged);

  g_free (self->packet);
  self->packet = acknowledged ? g_steal_pointer (&packet) : NULL;
  return TRUE;
}

PsI2cLog *
ps_i2c_export_read (const char *text, GError **error)
{
  g_autoptr (PsI2cLog) log = ps_i2c_log_new ();
  g_autofree char *copy = g_ascii_strdown (text, -1);
  Reader self = { log };
  gboolean readable = TRUE;
  guint number = 0;

  for (char *rest = copy, *line; readable && !log->full && (line = strsep (&rest, "\n")) != NULL;
       number++)
    if (*g_strstrip (line) == '\0')
      continue;
    else if (self.is_table)
      readable = read_row (&self, line);
    else if (log->messages->len == 0 && read_heading (&self, line))
      self.is_table = TRUE;
    else
      readable = read_annotation (&self, line);
  g_free (self.packet);

  if (!readable || log->messages->len == 0)
    {
      if (readable)
        g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                             _ ("There is no I2C message in this text"));
      else
        g_set_error (
            error, PS_ERROR, PS_ERROR_MALFORMED,
            _ ("Line %u: A byte cannot be read. Export the decoded I2C again, in hexadecimal"),
            number);
      return NULL;
    }

  for (guint i = 0; self.has_8_bits && i < log->messages->len; i++)
    g_array_index (log->messages, PsI2cLogEntry, i).address >>= 1;
  log->origin =
      g_strdup (self.is_table ? _ ("Saleae’s decoded table") : _ ("sigrok’s annotations"));
  return ps_i2c_log_check (log, error) ? g_steal_pointer (&log) : NULL;
}
