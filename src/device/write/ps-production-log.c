#include "device/write/ps-production-log.h"

#include "core/ps-csv.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "edid/ps-edid-identity.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#define LOG_VERSION 1
#define MAX_LOG_SIZE ((gsize) 256 * 1024 * 1024)
/* Room for a title and notes above the header. */
#define MAX_LINES_BEFORE_HEADER 50

typedef enum
{
  COLUMN_TIME,
  COLUMN_SERIAL,
  COLUMN_SERIAL_TEXT,
  COLUMN_OUTCOME,
  COLUMN_PRODUCT,
  COLUMN_ADAPTER,
  COLUMN_SHA256,
  COLUMN_BACKUP,
  COLUMN_MESSAGE,
  COLUMN_VERSION,
  N_COLUMNS,
} Column;

/* Columns are found by name, and adding one needs no new version. The version is in every row,
 * where sorting and filtering in a spreadsheet cannot lose it. */
static const char *const column_names[N_COLUMNS + 1] = {
  "time",    "serial",      "serial_text", "outcome", "product",
  "adapter", "edid_sha256", "backup",      "message", "log_version",
};

struct PsProductionLog
{
  char *path;
  char *name; /* for messages */
  const char *encoding;
  char separator;
  GStrv header;
  gboolean open_line; /* the last line has no end */
  guint32 last_serial;
};

void
ps_production_log_free (PsProductionLog *self)
{
  if (self == NULL)
    return;
  g_free (self->path);
  g_free (self->name);
  g_strfreev (self->header);
  g_free (self);
}

guint32
ps_production_log_get_last_serial (const PsProductionLog *self)
{
  return self->last_serial;
}

static int
find_name (const char *const *names, const char *name)
{
  for (int i = 0; names[i] != NULL; i++)
    if (g_ascii_strcasecmp (names[i], name) == 0)
      return i;
  return -1;
}

static gboolean
take_header (PsProductionLog *self, const char *line)
{
  for (const char *separator = ",;\t"; *separator != '\0'; separator++)
    {
      g_auto (GStrv) cells = ps_csv_split (line, *separator);

      if (find_name ((const char *const *) cells, column_names[COLUMN_SERIAL]) >= 0
          && find_name ((const char *const *) cells, column_names[COLUMN_OUTCOME]) >= 0)
        {
          self->separator = *separator;
          self->header = g_steal_pointer (&cells);
          return TRUE;
        }
    }
  return FALSE;
}

/* Empty where the log has no such column, or the row is too short. */
static const char *
get_cell (const PsProductionLog *self, GStrv cells, Column column)
{
  int index = find_name ((const char *const *) self->header, column_names[column]);

  return index >= 0 && (guint) index < g_strv_length (cells) ? cells[index] : "";
}

/* A number that a spreadsheet has restyled may have lost digits, and must not be guessed at. */
static gboolean
take_row (PsProductionLog *self, const char *line, guint number, GError **error)
{
  g_auto (GStrv) cells = ps_csv_split (line, self->separator);
  const char *text = get_cell (self, cells, COLUMN_SERIAL);
  double version = g_ascii_strtod (get_cell (self, cells, COLUMN_VERSION), NULL);
  gboolean has_digits = strpbrk (text, G_CSET_DIGITS) != NULL;
  guint64 serial = 0;

  if (has_digits && *get_cell (self, cells, COLUMN_OUTCOME) == '\0')
    g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
                 _ ("Line %u of “%s” has a serial number but no outcome. Remove it if it is a "
                    "total, or complete it"),
                 number, self->name);
  else if (version > LOG_VERSION)
    g_set_error (error, PS_ERROR, PS_ERROR_TOO_NEW,
                 _ ("Line %u of “%s” is in format version %g, which needs a newer Panelsmith"),
                 number, self->name, version);
  else if (has_digits && !g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT32, &serial, NULL))
    g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
                 _ ("Line %u of “%s” has the serial number “%s”. Save that column as plain digits, "
                    "so that no number is given twice"),
                 number, self->name, text);
  else
    {
      self->last_serial = MAX (self->last_serial, serial);
      return TRUE;
    }
  return FALSE;
}

/* Looks at the bytes, since decoding drops what a DOS program or a power cut leaves at the end. */
static gboolean
check_end (PsProductionLog *self, GBytes *bytes, GError **error)
{
  gsize size = 0;
  gsize unit = 0;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  g_autofree char *line_end = g_convert ("\n", 1, self->encoding, "UTF-8", NULL, &unit, error);

  if (line_end == NULL)
    return FALSE;
  self->open_line = memcmp (data + size - unit, line_end, unit) != 0;
  if (memcmp (data + size - unit, &(guint32){ 0 }, unit) != 0)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
               _ ("The log “%s” ends in zero bytes, as after a power cut. Name a new file"),
               self->name);
  return FALSE;
}

/* Like strsep(), but a line end inside a quoted cell, as in a spreadsheet's note, ends no row. */
static const char *
cut_row (char **rest, char separator, guint *lines)
{
  char *row = *rest;
  gboolean quoted = FALSE;
  gboolean may_open = TRUE;

  ++*lines;
  for (char *at = row; *at != '\0'; at++)
    {
      gboolean is_mark = *at == '"' && (quoted || may_open);

      if (*at == '\n' && !quoted)
        {
          *at = '\0';
          *rest = at + 1;
          return row;
        }
      *lines += *at == '\n';
      quoted ^= is_mark;
      may_open = is_mark || *at == separator || (may_open && *at == ' ');
    }
  *rest = NULL;
  return quoted ? NULL : row;
}

static gboolean
take_rows (PsProductionLog *self, char *rest, guint lines, GError **error)
{
  while (rest != NULL)
    {
      guint number = lines + 1;
      const char *row = cut_row (&rest, self->separator, &lines);

      if (row == NULL)
        {
          g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
                       _ ("Line %u of “%s” opens a quotation mark that is never closed. Close it"),
                       number, self->name);
          return FALSE;
        }
      if (!take_row (self, row, number, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
parse (PsProductionLog *self, GBytes *bytes, GError **error)
{
  g_autofree char *text = ps_text_decode (bytes, NULL);
  gsize mark_size = 0;
  char *rest = text;
  guint lines = 0;

  self->encoding = ps_text_find_encoding (bytes, &mark_size);
  for (; rest != NULL && self->header == NULL && lines < MAX_LINES_BEFORE_HEADER; lines++)
    take_header (self, strsep (&rest, "\n"));

  if (text == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                 _ ("“%s” is not a production log: it is not text. Name a new file"), self->name);
  else if (self->header == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                 _ ("“%s” is not a production log: it has no columns “serial” and “outcome”. Name "
                    "a new file"),
                 self->name);
  return self->header != NULL && take_rows (self, rest, lines, error)
         && check_end (self, bytes, error);
}

static gboolean
append_text (const PsProductionLog *self, const char *text, GError **error)
{
  gsize size = 0;
  /* A character that the log's code page lacks must not cost a panel its row. */
  g_autofree char *encoded =
      g_convert_with_fallback (text, -1, self->encoding, "UTF-8", NULL, NULL, &size, error);

  if (encoded == NULL)
    return FALSE;

  /* Opened for each row, since a spreadsheet may have replaced the file meanwhile. */
  int fd = g_open (self->path, O_WRONLY | O_APPEND | O_CLOEXEC, 0);
  ssize_t written = fd >= 0 ? write (fd, encoded, size) : -1;
  int code = written < 0 ? errno : (gsize) written < size ? ENOSPC : 0;

  if (code == 0 && g_fsync (fd) != 0)
    code = errno;
  if (fd >= 0)
    close (fd);
  if (code == 0)
    return TRUE;
  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (code),
               _ ("Could not add to the log “%s”: %s"), self->name, g_strerror (code));
  return FALSE;
}

PsProductionLog *
ps_production_log_open (const char *path, GError **error)
{
  g_autoptr (PsProductionLog) self = g_new0 (PsProductionLog, 1);
  GStatBuf info;

  self->path = g_canonicalize_filename (path, NULL);
  self->name = g_filename_display_name (self->path);
  if (g_stat (self->path, &info) != 0 || (S_ISREG (info.st_mode) && info.st_size == 0))
    {
      g_autofree char *names = g_strjoinv (",", (char **) column_names);
      g_autofree char *header = g_strconcat (names, "\n", NULL);

      if (!ps_file_write_text (self->path, header, error))
        return NULL;
    }

  g_autoptr (GBytes) bytes = ps_file_read (self->path, MAX_LOG_SIZE, error);

  /* Appending nothing shows now, and not after the first panel, that it can be written. */
  if (bytes == NULL || !parse (self, bytes, error) || !append_text (self, "", error))
    return NULL;
  return g_steal_pointer (&self);
}

gboolean
ps_production_log_append (PsProductionLog *self, const PsEdid *edid, const char *adapter,
                          const PsWriteResult *result, GError **error)
{
  PsEdidIdentity identity;

  ps_edid_get_identity (edid, &identity);

  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *time = g_date_time_format (now, "%Y-%m-%dT%H:%M:%SZ");
  g_autofree char *serial = g_strdup_printf ("%u", identity.serial_number);
  g_autofree char *product = ps_edid_describe (edid);
  g_autofree char *digest = g_compute_checksum_for_data (G_CHECKSUM_SHA256, ps_edid_get_data (edid),
                                                         ps_edid_get_size (edid));
  const char *version = G_STRINGIFY (LOG_VERSION);
  const char *cells[N_COLUMNS] = {
    [COLUMN_TIME] = time,
    [COLUMN_SERIAL] = serial,
    [COLUMN_SERIAL_TEXT] = identity.serial_text,
    [COLUMN_OUTCOME] = ps_outcome_get_id (result->outcome),
    [COLUMN_PRODUCT] = product,
    [COLUMN_ADAPTER] = adapter,
    [COLUMN_SHA256] = digest,
    [COLUMN_BACKUP] = result->backup_path,
    [COLUMN_MESSAGE] = result->error != NULL ? result->error->message : NULL,
    [COLUMN_VERSION] = version,
  };
  g_autoptr (GString) row = g_string_new (self->open_line ? "\n" : "");

  for (guint i = 0; self->header[i] != NULL; i++)
    {
      int column = find_name (column_names, self->header[i]);

      if (i > 0)
        g_string_append_c (row, self->separator);
      if (column >= 0 && cells[column] != NULL)
        ps_csv_append_text (row, cells[column]);
    }
  g_string_append_c (row, '\n');
  self->open_line = FALSE;
  self->last_serial = MAX (self->last_serial, identity.serial_number);
  return append_text (self, row->str, error);
}
