/* sigrok sessions: a ZIP archive with a description, and the samples in numbered chunks. */
#include "capture/read/ps-capture-source.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <gio/gfiledescriptorbased.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#define BLOCK_BYTES (1 << 16)
#define MAX_METADATA_BYTES (1 << 18)
#define MAX_UNIT_BYTES 64
/* A pipe cannot be read twice, so its contents are kept. */
#define MAX_PIPED_BYTES (64 << 20)
/* Chunks that are out of order take a pass each; sigrok's need one. */
#define MAX_PASSES 64
#define DEVICE "device 1"

typedef struct archive PsArchive;

/* The chunks of the logic channels, or those of one analog channel. */
typedef struct
{
  PsChannel *analog;
  guint next_chunk;
  guint last_chunk;
  guint64 samples;
} PsSeries;

typedef struct
{
  PsCaptureSource *source;
  int fd; /* of a regular file; otherwise -1 */
  GByteArray *piped;

  guint64 declared_bytes;
  guint64 unpacked_bytes;
  GHashTable *series; /* the name of its members without the chunk number → PsSeries */
  GKeyFile *metadata;
  double rate_hz;

  guint unit_size;
  PsChannel *probes[8 * MAX_UNIT_BYTES];
  guint64 changed_at[8 * MAX_UNIT_BYTES];
  guint8 levels[MAX_UNIT_BYTES];
  guint8 block[BLOCK_BYTES];
} PsSession;

static void
ps_session_free (PsSession *self)
{
  g_byte_array_unref (self->piped);
  g_hash_table_unref (self->series);
  g_key_file_unref (self->metadata);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSession, ps_session_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsArchive, archive_read_free)

static gboolean
ps_session_fail (GError **error, const char *reason)
{
  g_autofree char *valid = g_utf8_make_valid (reason != NULL ? reason : _ ("it is cut short"), -1);

  g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
               _ ("The sigrok session is damaged (%s). Save it again"), valid);
  return FALSE;
}

static gboolean
ps_session_check_size (guint64 size, GError **error)
{
  if (size <= PS_CAPTURE_MAX_UNPACKED_BYTES)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
               _ ("The sigrok session unpacks to more than the limit of %u GiB. Record at a lower "
                  "sample rate, or export it as VCD"),
               (guint) (PS_CAPTURE_MAX_UNPACKED_BYTES >> 30));
  return FALSE;
}

static PsArchive *
ps_session_open (PsSession *self, GError **error)
{
  g_autoptr (PsArchive) archive = archive_read_new ();

  archive_read_support_format_zip_seekable (archive);
  if (self->fd >= 0 && lseek (self->fd, 0, SEEK_SET) < 0)
    ps_session_fail (error, g_strerror (errno));
  else if ((self->fd >= 0 ? archive_read_open_fd (archive, self->fd, BLOCK_BYTES)
                          : archive_read_open_memory (archive, self->piped->data, self->piped->len))
           != ARCHIVE_OK)
    ps_session_fail (error, NULL);
  else
    return g_steal_pointer (&archive);
  return NULL;
}

/* Fills the block with up to @size bytes of the current member. */
static gssize
ps_session_read (PsSession *self, PsArchive *archive, gsize size, GError **error)
{
  gsize done = 0;

  for (la_ssize_t step = 1; done < size && step > 0; done += step)
    if ((step = archive_read_data (archive, self->block + done, size - done)) < 0)
      {
        ps_session_fail (error, archive_error_string (archive));
        return -1;
      }

  /* What a member unpacks to need not be what it declares. */
  self->unpacked_bytes += done;
  if (!ps_session_check_size (self->unpacked_bytes, error)
      || !ps_capture_source_report (
          self->source, (double) self->unpacked_bytes / (double) MAX (self->declared_bytes, 1),
          error))
    return -1;
  return (gssize) done;
}

static gboolean
ps_session_read_metadata (PsSession *self, PsArchive *archive, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gssize size = 0;

  while (text->len <= MAX_METADATA_BYTES
         && (size = ps_session_read (self, archive, BLOCK_BYTES, error)) > 0)
    g_string_append_len (text, (const char *) self->block, size);
  if (size < 0)
    return FALSE;
  return (size == 0 && g_key_file_load_from_data (self->metadata, text->str, text->len, 0, NULL))
         || ps_session_fail (error, _ ("its metadata cannot be read"));
}

/* "logic-1-7" is chunk 7 of "logic-1". The first version of the format has one, without a number.
 */
static char *
ps_member_split (const char *name, guint *chunk)
{
  const char *dash = strrchr (name, '-');
  guint dashes = 0;
  guint64 number = 1;

  for (const char *at = name; *at != '\0'; at++)
    dashes += *at == '-';
  if (dashes < (g_str_has_prefix (name, "analog-") ? 3 : 2)
      || !g_ascii_string_to_unsigned (dash + 1, 10, 1, G_MAXINT, &number, NULL))
    dash = name + strlen (name);
  *chunk = (guint) number;
  return g_strndup (name, dash - name);
}

/* Reads the description, and notes which chunks there are. */
static gboolean
ps_session_survey (PsSession *self, GError **error)
{
  g_autoptr (PsArchive) archive = ps_session_open (self, error);
  struct archive_entry *entry = NULL;
  int status = ARCHIVE_OK;

  if (archive == NULL)
    return FALSE;
  while ((status = archive_read_next_header (archive, &entry)) == ARCHIVE_OK
         || status == ARCHIVE_WARN)
    {
      const char *name =
          archive_entry_pathname (entry) != NULL ? archive_entry_pathname (entry) : "";
      guint chunk = 0;
      g_autofree char *stem = ps_member_split (name, &chunk);
      PsSeries *series = g_hash_table_lookup (self->series, stem);

      self->declared_bytes += MAX (archive_entry_size (entry), 0);
      if (!ps_session_check_size (self->declared_bytes, error)
          || (g_str_equal (name, "metadata") && !ps_session_read_metadata (self, archive, error)))
        return FALSE;
      if (series == NULL)
        g_hash_table_insert (self->series, g_steal_pointer (&stem), series = g_new0 (PsSeries, 1));
      series->last_chunk = MAX (series->last_chunk, chunk);
    }

  if (status != ARCHIVE_EOF)
    return ps_session_fail (error, archive_error_string (archive));
  if (g_key_file_has_group (self->metadata, DEVICE))
    return TRUE;
  g_set_error_literal (
      error, PS_ERROR, PS_ERROR_WRONG_KIND,
      _ ("This ZIP archive is not a sigrok session. Export the capture as CSV or VCD"));
  return FALSE;
}

static PsSeries *
ps_session_use_series (PsSession *self, const char *stem)
{
  PsSeries *series = stem != NULL ? g_hash_table_lookup (self->series, stem) : NULL;

  if (series != NULL)
    series->next_chunk = 1;
  return series;
}

static gboolean
ps_session_add_channel (PsSession *self, const char *key, GError **error)
{
  gboolean analog = g_str_has_prefix (key, "analog");
  guint64 number = 0;

  if ((!analog && !g_str_has_prefix (key, "probe"))
      || !g_ascii_string_to_unsigned (key + strlen (analog ? "analog" : "probe"), 10, 1, G_MAXINT,
                                      &number, NULL))
    return TRUE;
  if (!analog && number > 8 * (guint64) self->unit_size)
    return TRUE;

  g_autofree char *name = g_key_file_get_string (self->metadata, DEVICE, key, NULL);
  g_autofree char *stem = g_strdup_printf ("analog-1-%u", (guint) number);
  PsChannel *channel =
      ps_capture_add_channel (self->source->capture, name != NULL ? g_strstrip (name) : key, error);
  PsSeries *series = analog ? ps_session_use_series (self, stem) : NULL;

  if (channel == NULL)
    return FALSE;
  channel->period_s = 1 / self->rate_hz;
  if (series != NULL)
    series->analog = channel;
  else if (!analog)
    self->probes[number - 1] = channel;
  return TRUE;
}

static gboolean
ps_session_describe (PsSession *self, PsSeries **logic, GError **error)
{
  g_autofree char *rate = g_key_file_get_value (self->metadata, DEVICE, "samplerate", NULL);
  g_autofree char *stem = g_key_file_get_value (self->metadata, DEVICE, "capturefile", NULL);
  g_auto (GStrv) keys = g_key_file_get_keys (self->metadata, DEVICE, NULL, NULL);

  self->rate_hz = rate != NULL ? ps_number_parse_rate (rate) : 0;
  if (self->rate_hz == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED,
                           _ ("The sigrok session has no sample rate, so it has no times. Give the "
                              "rate when you record or import it"));
      return FALSE;
    }

  *logic = ps_session_use_series (self, stem != NULL ? g_strstrip (stem) : NULL);
  if (*logic != NULL)
    {
      self->unit_size = g_key_file_get_integer (self->metadata, DEVICE, "unitsize", NULL);
      if (self->unit_size < 1 || self->unit_size > MAX_UNIT_BYTES)
        return ps_session_fail (error, _ ("its unitsize is missing or out of range"));
    }

  for (guint i = 0; keys[i] != NULL; i++)
    if (!ps_session_add_channel (self, keys[i], error))
      return FALSE;
  return TRUE;
}

/* Records the level that a probe has had up to the sample before @end. */
static void
ps_session_end_level (PsSession *self, guint probe, guint64 end)
{
  guint64 start = self->changed_at[probe];

  if (self->probes[probe] != NULL && end > start)
    ps_channel_add_run (self->probes[probe], (double) start / self->rate_hz,
                        (double) (end - 1) / self->rate_hz,
                        (float) (self->levels[probe / 8] >> probe % 8 & 1), end - start);
  self->changed_at[probe] = end;
}

static void
ps_session_add_logic (PsSession *self, PsSeries *series, gsize count)
{
  const guint size = self->unit_size;
  const gsize stride = 64;

  for (gsize i = 0; i < count; i++)
    {
      const guint8 *sample = self->block + i * size;

      /* Most samples repeat the one before. */
      if (i % stride == 1 && i + stride <= count
          && memcmp (sample, sample - size, stride * size) == 0)
        {
          i += stride - 1;
          continue;
        }
      for (guint byte = 0; byte < size; byte++)
        {
          for (guint changed = sample[byte] ^ self->levels[byte]; changed != 0;
               changed &= changed - 1)
            ps_session_end_level (self, 8 * byte + g_bit_nth_lsf (changed, -1),
                                  series->samples + i);
          self->levels[byte] = sample[byte];
        }
    }
  series->samples += count;
}

static void
ps_session_add_analog (PsSession *self, PsSeries *series, gsize count)
{
  for (gsize i = 0; i < count; i++, series->samples++)
    {
      guint32 bits = 0;
      float value = 0;

      memcpy (&bits, self->block + i * sizeof bits, sizeof bits);
      bits = GUINT32_FROM_LE (bits);
      memcpy (&value, &bits, sizeof value);
      if (fabsf (value) <= PS_CHANNEL_MAX_VALUE)
        ps_channel_add (series->analog, (double) series->samples / self->rate_hz, value);
      else if (isnan (value))
        ps_channel_add_gap (series->analog, (double) series->samples / self->rate_hz);
      else
        ps_channel_add_over_range (series->analog, (double) series->samples / self->rate_hz,
                                   value > 0);
    }
}

static gboolean
ps_session_read_chunk (PsSession *self, PsArchive *archive, PsSeries *series, GError **error)
{
  gsize unit = series->analog != NULL ? sizeof (float) : self->unit_size;
  gssize size = 0;

  while ((size = ps_session_read (self, archive, BLOCK_BYTES / unit * unit, error)) > 0)
    {
      if (size % unit != 0)
        return ps_session_fail (error, _ ("a chunk ends within a sample"));
      if (series->analog != NULL)
        ps_session_add_analog (self, series, size / unit);
      else
        ps_session_add_logic (self, series, size / unit);
    }
  series->next_chunk++;
  return size == 0;
}

/* Reads each chunk whose turn has come. */
static gboolean
ps_session_read_pass (PsSession *self, GError **error)
{
  g_autoptr (PsArchive) archive = ps_session_open (self, error);
  struct archive_entry *entry = NULL;
  int status = ARCHIVE_OK;

  if (archive == NULL)
    return FALSE;
  while ((status = archive_read_next_header (archive, &entry)) == ARCHIVE_OK)
    {
      guint chunk = 0;
      const char *name = archive_entry_pathname (entry);
      g_autofree char *stem = ps_member_split (name != NULL ? name : "", &chunk);
      PsSeries *series = g_hash_table_lookup (self->series, stem);

      if (series != NULL && series->next_chunk == chunk
          && !ps_session_read_chunk (self, archive, series, error))
        return FALSE;
    }
  return status == ARCHIVE_EOF || ps_session_fail (error, archive_error_string (archive));
}

static gboolean
ps_series_is_unfinished (gpointer stem, gpointer series, gpointer unused)
{
  const PsSeries *self = series;

  return self->next_chunk > 0 && self->next_chunk <= self->last_chunk;
}

static gboolean
ps_session_keep_piped (PsSession *self, const guint8 *head, gsize head_size, GError **error)
{
  gssize size = 0;

  g_byte_array_append (self->piped, head, head_size);
  while ((size = g_input_stream_read (self->source->stream, self->block, BLOCK_BYTES,
                                      self->source->cancellable, error))
         > 0)
    if (g_byte_array_append (self->piped, self->block, size)->len > MAX_PIPED_BYTES)
      {
        g_set_error (
            error, PS_ERROR, PS_ERROR_TOO_LARGE,
            _ ("A sigrok session of more than %d MiB cannot come through a pipe. Name its file"),
            MAX_PIPED_BYTES >> 20);
        return FALSE;
      }
  return size == 0;
}

gboolean
ps_capture_read_sigrok (PsCaptureSource *source, const guint8 *head, gsize head_size,
                        GError **error)
{
  g_autoptr (PsSession) self = g_new0 (PsSession, 1);
  PsSeries *logic = NULL;

  source->format = _ ("sigrok session");
  self->source = source;
  self->piped = g_byte_array_new ();
  self->series = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->metadata = g_key_file_new ();
  self->fd = -1;
  if (source->size > 0 && G_IS_FILE_DESCRIPTOR_BASED (source->stream))
    self->fd = g_file_descriptor_based_get_fd (G_FILE_DESCRIPTOR_BASED (source->stream));
  else if (!ps_session_keep_piped (self, head, head_size, error))
    return FALSE;

  if (!ps_session_survey (self, error) || !ps_session_describe (self, &logic, error))
    return FALSE;
  for (guint pass = 0; g_hash_table_find (self->series, ps_series_is_unfinished, NULL) != NULL;
       pass++)
    if (pass == MAX_PASSES ? !ps_session_fail (error, _ ("a chunk of samples is missing"))
                           : !ps_session_read_pass (self, error))
      return FALSE;

  for (guint probe = 0; logic != NULL && probe < 8 * self->unit_size; probe++)
    ps_session_end_level (self, probe, logic->samples);
  return TRUE;
}
