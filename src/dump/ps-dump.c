#include "dump/ps-dump.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "dump/ps-dump-scan.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

#define VERSION_AT 0x12
/* A bad read can put a few stray bytes first. */
#define MAX_SHIFT 3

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

static void
ps_dump_free (gpointer data)
{
  PsDump *self = data;

  ps_edid_free (self->edid);
  g_free (self->connector);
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

gboolean
ps_dump_has_header (const guint8 *data, gsize size)
{
  return size >= PS_EDID_HEADER_SIZE && memcmp (data, ps_edid_header, PS_EDID_HEADER_SIZE) == 0;
}

gboolean
ps_dump_has_version (const guint8 *data, gsize size)
{
  return size > VERSION_AT + 1 && data[VERSION_AT] == 1 && data[VERSION_AT + 1] <= 4;
}

static gboolean
has_display_descriptor (const guint8 *data, gsize size)
{
  for (gsize at = PS_EDID_DESCRIPTORS_AT;
       at + PS_EDID_DESCRIPTOR_SIZE <= MIN (size, PS_EDID_BLOCK_SIZE);
       at += PS_EDID_DESCRIPTOR_SIZE)
    if (data[at] == 0 && data[at + 1] == 0 && data[at + 2] == 0 && data[at + 3] >= 0xfc
        && (data[at + 3] == 0xfd || (data[at + 4] == 0 && g_ascii_isprint (data[at + 5]))))
      return TRUE;
  return FALSE;
}

gboolean
ps_dump_resembles_edid (const guint8 *data, gsize size)
{
  if (size < PS_EDID_HEADER_SIZE)
    return size >= 2 && memcmp (data, ps_edid_header, size) == 0;

  for (gsize at = 0; at < size;
       at += at < MAX_SHIFT ? 1 : PS_EDID_BLOCK_SIZE - at % PS_EDID_BLOCK_SIZE)
    if (ps_dump_has_header (data + at, size - at))
      return TRUE;

  guint right = 0;

  for (guint i = 0; i < PS_EDID_HEADER_SIZE; i++)
    right += data[i] == ps_edid_header[i];

  /* Without its header, an EDID is known by any two of these. */
  guint signs = right >= 5;

  signs += ps_dump_has_version (data, size);
  signs += has_display_descriptor (data, size);
  if (size >= PS_EDID_BLOCK_SIZE)
    signs += ps_edid_checksum (data, PS_EDID_BLOCK_SIZE) == 0
             || (guint8) (ps_edid_checksum (ps_edid_header, PS_EDID_HEADER_SIZE)
                          + ps_edid_checksum (data + PS_EDID_HEADER_SIZE,
                                              PS_EDID_BLOCK_SIZE - PS_EDID_HEADER_SIZE))
                    == 0;
  return signs >= 2;
}

static gboolean
is_filled_with (const guint8 *data, gsize size, guint8 byte)
{
  return data[0] == byte && memcmp (data, data + 1, size - 1) == 0;
}

static PsDumps *
read_binary (const guint8 *data, gsize size, GError **error)
{
  if (size > PS_EDID_MAX_SIZE)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("This starts like an EDID but has %zu bytes, and the largest EDID has %d. "
                      "Keep only the start of it"),
                   size, PS_EDID_MAX_SIZE);
      return NULL;
    }

  PsDumps *dumps = ps_dumps_new ();

  ps_dumps_add (dumps, data, size, _ ("binary"))->format =
      ps_dump_find_format ("binary", NULL, NULL);
  return dumps;
}

static const char *
explain_refusal (const guint8 *data, gsize size)
{
  if (size == 0)
    return _ ("The file is empty. An output with no display attached has an empty EDID");
  if (is_filled_with (data, size, 0))
    return _ ("Every byte is zero, so there is no EDID here. Read the display again");

  for (guint i = 0; i < G_N_ELEMENTS (foreign_kinds); i++)
    if (size >= strlen (foreign_kinds[i].magic)
        && memcmp (data, foreign_kinds[i].magic, strlen (foreign_kinds[i].magic)) == 0)
      return _ (foreign_kinds[i].message);
  return NULL;
}

PsDumps *
ps_dump_read (GBytes *bytes, GError **error)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  if (ps_dump_has_header (data, size))
    return read_binary (data, size, error);
  if (size > PS_DUMP_MAX_BYTES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("The file is over %zu MiB. Copy the part with the EDID to a file of its own"),
                   PS_DUMP_MAX_BYTES >> 20);
      return NULL;
    }

  const char *refusal = explain_refusal (data, size);

  if (refusal != NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND, refusal);
      return NULL;
    }

  /* The image of an erased chip opens too: it is what a backup of a new chip holds. */
  if (ps_dump_resembles_edid (data, MIN (size, PS_EDID_MAX_SIZE))
      || (size % PS_EDID_BLOCK_SIZE == 0 && size <= PS_EDID_MAX_SIZE
          && is_filled_with (data, size, 0xff)))
    return read_binary (data, size, error);

  g_autofree char *text = ps_text_decode (bytes, NULL);

  if (text != NULL)
    return ps_dump_read_text (text, error);

  g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                       _ ("This is not an EDID, which starts with 00 FF FF FF FF FF FF 00, and "
                          "not text that could hold one"));
  return NULL;
}

char *
ps_dump_describe (const PsDump *self)
{
  g_autofree char *display = ps_edid_describe (self->edid);
  g_autofree char *place = self->connector != NULL ? g_strdup (self->connector)
                           : self->line > 0        ? g_strdup_printf (_ ("Line %u"), self->line)
                                                   : g_strdup (self->form);
  guint size = ps_edid_get_size (self->edid);

  /* Translators: a connector, the display on it, and the size of its EDID. */
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s: %s, %u byte", "%s: %s, %u bytes", size), place, display,
      size);
}

const PsDump *
ps_dumps_choose (const PsDumps *self, guint index, GError **error)
{
  if (index == 0 ? self->len == 1 : index <= self->len)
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
