#include "dump/ps-dump.h"

#include "capture/i2c/ps-i2c-export.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "dump/ps-dump-scan.h"
#include "dump/ps-dump-wire.h"
#include "edid/ps-edid-identity.h"

#include <string.h>

static const struct
{
  const char *magic;
  const char *message;
} foreign_kinds[] = {
  { "\x89PNG", N_ ("This is a PNG picture, not an EDID") },
  { "\xff\xd8\xff", N_ ("This is a JPEG picture, not an EDID") },
  { "GIF8", N_ ("This is a GIF picture, not an EDID") },
  { "\177ELF", N_ ("This is a program, not an EDID") },
  { "MZ\x90", N_ ("This is a program, not an EDID") },
  { "%PDF-", N_ ("This is a PDF, not an EDID. If it is a datasheet, import it") },
  { "PK\3\4", N_ ("This is a ZIP archive or an office document, not an EDID. Unpack it, or save "
                  "the table in it as CSV") },
  { "\x1f\x8b", N_ ("This is a compressed file, not an EDID. Unpack it first") },
  { "bplist", N_ ("This is a binary property list. Convert it with “plutil -convert xml1” first") },
};

PsDumpWire
ps_dump_wire_copy (PsDumpWire self)
{
  return self.log != NULL ? (PsDumpWire){ ps_i2c_log_ref (self.log), g_array_ref (self.unread) }
                          : self;
}

void
ps_dump_wire_clear (PsDumpWire *self)
{
  g_clear_pointer (&self->log, ps_i2c_log_unref);
  g_clear_pointer (&self->unread, g_array_unref);
}

static void
ps_dump_free (gpointer data)
{
  PsDump *self = data;

  ps_edid_free (self->edid);
  g_free (self->connector);
  g_free (self->remark);
  ps_dump_wire_clear (&self->wire);
  g_free (self);
}

PsDumps *
ps_dumps_new (void)
{
  return g_ptr_array_new_with_free_func (ps_dump_free);
}

PsDump *
ps_dumps_add (PsDumps *self, const guint8 *data, gsize size, const char *form)
{
  PsDump *dump = g_new0 (PsDump, 1);

  dump->edid = ps_edid_new (data, size);
  dump->form = form;
  g_ptr_array_add (self, dump);
  return dump;
}

void
ps_dump_add_remark (PsDump *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *sentence = g_strdup_vprintf (format, args);
  va_end (args);

  g_autofree char *earlier = self->remark;

  self->remark = g_strjoin (" ", sentence, earlier, NULL);
}

static void
add_from_image (PsDumps *dumps, const guint8 *data, PsImagePlace place)
{
  PsDump *dump =
      ps_dumps_add (dumps, data + place.offset, place.size, _ ("part of a larger binary file"));

  dump->place = place;
  ps_dump_add_remark (dump, _ ("The EDID was found at 0x%zX."), place.offset);
}

/* A chip's image is one thing, and opens whole even if its unused part holds an older EDID. */
static PsDumps *
read_whole (const guint8 *data, gsize size)
{
  PsDumps *dumps = ps_dumps_new ();
  PsDump *whole = ps_dumps_add (dumps, data, size, _ ("binary"));
  PsImagePlace place = { .size = ps_dump_get_declared_size (data, size) };
  gboolean has_others = FALSE;

  whole->format = ps_dump_find_format ("binary", NULL, NULL);
  while (ps_dump_has_header (data, size)
         && ps_image_find (data, size, place.offset + place.size, &place))
    {
      has_others |= memcmp (data, data + place.offset, place.size) != 0;
      add_from_image (dumps, data, place);
    }
  if (has_others)
    ps_dump_add_remark (
        whole, _ ("The file holds %u EDIDs, and was opened whole. --index picks a later one."),
        dumps->len);
  else
    g_ptr_array_set_size (dumps, 1);
  return dumps;
}

/* A transfer as text puts a carriage return before each line feed, or widens the high bytes. */
static PsDumps *
read_converted (const guint8 *data, gsize size)
{
  for (guint widened = 0; widened <= 1 && size % PS_EDID_BLOCK_SIZE != 0; widened++)
    {
      g_autoptr (GByteArray) undone = g_byte_array_sized_new (size);

      for (gsize at = 0; at < size; at++)
        if (widened && (data[at] & 0xfe) == 0xc2 && at + 1 < size)
          {
            g_byte_array_append (undone, &(guint8){ data[at] << 6 | (data[at + 1] & 0x3f) }, 1);
            at++;
          }
        else if (widened || data[at] != '\r' || at + 1 == size || data[at + 1] != '\n')
          g_byte_array_append (undone, data + at, 1);

      if (undone->len % PS_EDID_BLOCK_SIZE != 0 || !ps_dump_is_proven (undone->data, undone->len)
          || ps_dump_is_proven (data, size))
        continue;

      PsDumps *dumps = ps_dumps_new ();

      ps_dump_add_remark (ps_dumps_add (dumps, undone->data, undone->len, _ ("binary")), "%s",
                          widened ? _ ("The file was converted to UTF-8 as if it were text. That "
                                       "was undone, and the checksums agree.")
                                  : _ ("The file’s line ends were converted as if it were text. "
                                       "That was undone, and the checksums agree."));
      return dumps;
    }
  return NULL;
}

PsDumps *
ps_dump_read_image (GBytes *bytes, GError **error)
{
  g_autoptr (GArray) places = ps_image_list (bytes, error);
  PsDumps *dumps = places != NULL ? ps_dumps_new () : NULL;

  for (guint i = 0; places != NULL && i < places->len; i++)
    add_from_image (dumps, g_bytes_get_data (bytes, NULL), g_array_index (places, PsImagePlace, i));
  return dumps;
}

/* Whether the bytes at the very start are an EDID's, rather than what stands before one. */
static gboolean
starts_with_edid (const guint8 *data, gsize size)
{
  PsImagePlace place;

  if (ps_dump_has_header (data, size))
    return TRUE;
  if (ps_image_find (data, size, 0, &place))
    return place.offset >= PS_EDID_BLOCK_SIZE && ps_dump_resembles_edid (data, PS_EDID_BLOCK_SIZE);

  /* The image of an erased chip opens too: it is what a backup of a new chip holds. */
  return ps_dump_resembles_edid (data, size)
         || (size > 0 && size % PS_EDID_BLOCK_SIZE == 0 && ps_bytes_are (data, size, 0xff));
}

const char *
ps_dump_explain_zeros (void)
{
  return _ ("Every byte is zero, so there is no EDID here. Read the display again");
}

static const char *
explain_refusal (const guint8 *data, gsize size)
{
  if (size == 0)
    return _ ("The file is empty. An output with no display attached has an empty EDID");
  if (ps_bytes_are (data, size, 0))
    return ps_dump_explain_zeros ();

  for (guint i = 0; i < G_N_ELEMENTS (foreign_kinds); i++)
    if (size >= strlen (foreign_kinds[i].magic)
        && memcmp (data, foreign_kinds[i].magic, strlen (foreign_kinds[i].magic)) == 0)
      return _ (foreign_kinds[i].message);
  return NULL;
}

/* A decoder's export says where each byte came from, which its numbers alone do not. */
static PsDumps *
read_text (const char *text, GError **error)
{
  g_autoptr (PsI2cLog) log = ps_i2c_export_sniff (text) ? ps_i2c_export_read (text, NULL) : NULL;
  g_autoptr (GError) failure = NULL;
  g_autoptr (PsDumps) heard = log != NULL ? ps_dump_read_wire (log, &failure) : NULL;
  const PsEdid *edid = heard != NULL ? ((const PsDump *) heard->pdata[0])->edid : NULL;

  if (edid != NULL && ps_dump_has_header (ps_edid_get_data (edid), ps_edid_get_size (edid)))
    return g_steal_pointer (&heard);

  PsDumps *written = ps_dump_read_text (text, log != NULL ? NULL : error);

  if (written == NULL && failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return written != NULL ? written : g_steal_pointer (&heard);
}

/* Anything that is not binary EDID bytes. */
static PsDumps *
read_other (GBytes *bytes, GError **error)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  const char *refusal = explain_refusal (data, size);
  g_autofree char *text = refusal == NULL ? ps_text_decode (bytes, NULL) : NULL;
  g_autoptr (GError) failure = NULL;
  g_autoptr (GError) capture_failure = NULL;
  PsDumps *dumps = text != NULL ? read_text (text, &failure) : NULL;

  if (dumps == NULL)
    dumps = ps_dump_read_capture (bytes, text, &capture_failure);
  if (dumps != NULL)
    return dumps;

  if (capture_failure != NULL
      && (failure == NULL || !g_error_matches (failure, PS_ERROR, PS_ERROR_MALFORMED)))
    g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND, capture_failure->message);
  else if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  else
    g_set_error_literal (
        error, PS_ERROR, PS_ERROR_WRONG_KIND,
        refusal != NULL ? refusal
                        : _ ("This is not an EDID, which starts with 00 FF FF FF FF FF FF 00, and "
                             "not text that could hold one"));
  return NULL;
}

PsDumps *
ps_dump_read (GBytes *bytes, GError **error)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  if (size > PS_DUMP_MAX_BYTES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("The file is over %zu MiB. Copy the part with the EDID to a file of its own"),
                   PS_DUMP_MAX_BYTES >> 20);
      return NULL;
    }

  PsImagePlace place;
  PsDumps *dumps = ps_dump_is_report (bytes) ? ps_dump_read_report (bytes)
                   : size <= 2 * PS_EDID_MAX_SIZE && size > 0 && data[0] == 0
                       ? read_converted (data, size)
                       : NULL;

  if (dumps != NULL)
    return dumps;
  if (size <= PS_EDID_MAX_SIZE && starts_with_edid (data, size))
    return read_whole (data, size);
  if (ps_image_find (data, size, 0, &place))
    return ps_dump_read_image (bytes, error);
  if (ps_dump_resembles_edid (data, MIN (size, PS_EDID_MAX_SIZE)))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("This starts like an EDID but has %zu bytes, and the largest EDID has %d. "
                      "Keep only the start of it"),
                   size, PS_EDID_MAX_SIZE);
      return NULL;
    }

  return read_other (bytes, error);
}

char *
ps_dump_describe (const PsDump *self)
{
  g_autofree char *display = ps_edid_describe (self->edid);
  g_autofree char *place = self->connector != NULL ? g_strdup (self->connector)
                           : self->place.size > 0
                               ? g_strdup_printf (_ ("At 0x%zX"), self->place.offset)
                           : self->line > 0 ? g_strdup_printf (_ ("Line %u"), self->line)
                                            : g_strdup (self->form);
  guint size = ps_edid_get_size (self->edid);

  /* Translators: a connector, the display on it, and the size of its EDID. */
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s: %s, %u byte", "%s: %s, %u bytes", size), place, display,
      size);
}

gboolean
ps_dumps_start_with_file (const PsDumps *self)
{
  return ((const PsDump *) self->pdata[0])->format != NULL;
}

const PsDump *
ps_dumps_choose (const PsDumps *self, guint index, GError **error)
{
  if (index == 0 ? self->len == 1 || ps_dumps_start_with_file (self) : index <= self->len)
    return self->pdata[MAX (index, 1) - 1];

  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; i < self->len; i++)
    {
      g_autofree char *line = ps_dump_describe (self->pdata[i]);

      g_string_append_printf (list, "\n  %u  %s", i + 1, line);
    }

  if (index == 0)
    g_set_error (error, PS_ERROR, PS_ERROR_AMBIGUOUS,
                 _ ("There are %u EDIDs here. Pick one with “convert --index N”:%s"), self->len,
                 list->str);
  else
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("There is no EDID number %u. Give --index one of these:%s"), index, list->str);
  return NULL;
}
