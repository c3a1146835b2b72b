#include "dump/ps-dump-scan.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

#define MAX_LINES 4000000
#define MAX_FINDS 4096
/* No form that we write takes more characters than this for a byte. */
#define MAX_WRITTEN_PER_BYTE 256

PsDumpFind *
ps_dump_find_new (guint line, const char *form)
{
  PsDumpFind *self = g_new0 (PsDumpFind, 1);

  self->bytes = g_byte_array_new ();
  self->first_line = self->last_line = line;
  self->form = form;
  return self;
}

void
ps_dump_find_free (PsDumpFind *self)
{
  g_byte_array_unref (self->bytes);
  g_free (self->problem);
  g_free (self);
}

void
ps_dump_find_fail (PsDumpFind *self, guint line, const char *format, ...)
{
  va_list args;

  if (self->problem != NULL)
    return;

  va_start (args, format);
  g_autofree char *message = g_strdup_vprintf (format, args);
  va_end (args);

  self->problem = g_strdup_printf (_ ("Line %u: %s"), line + 1, message);
}

void
ps_dump_find_append (PsDumpFind *self, const guint8 *data, gsize size)
{
  g_byte_array_append (self->bytes, data, MIN (size, PS_EDID_MAX_SIZE + 1 - self->bytes->len));
}

gboolean
ps_dump_is_complete (const guint8 *data, gsize size)
{
  if (size < PS_EDID_BLOCK_SIZE)
    return FALSE;

  /* The count is in the base block, or HDMI's override of it in the first extension. */
  g_autoptr (PsEdid) start = ps_edid_new (data, MIN (size, 2 * PS_EDID_BLOCK_SIZE));

  return size / PS_EDID_BLOCK_SIZE >= ps_edid_count_declared_blocks (start);
}

gboolean
ps_dump_find_is_complete (const PsDumpFind *self)
{
  return ps_dump_is_complete (self->bytes->data, self->bytes->len);
}

/* Rows without offsets may be the EDIDs of several displays, one after the other. A dump that
 * merely repeats stays whole. */
static guint
find_other_display (const PsDumpFind *find)
{
  const guint8 *data = find->bytes->data;

  if (find->addressed || find->problem != NULL || !ps_dump_has_header (data, find->bytes->len))
    return 0;
  for (guint at = PS_EDID_BLOCK_SIZE; at + PS_EDID_BLOCK_SIZE <= find->bytes->len;
       at += PS_EDID_BLOCK_SIZE)
    if (ps_dump_has_header (data + at, PS_EDID_BLOCK_SIZE)
        && memcmp (data, data + at, PS_EDID_BLOCK_SIZE) != 0)
      return at;
  return 0;
}

/* A long log repeats its displays, and has stray numbers that start like a header. */
static gboolean
adds_nothing (const GPtrArray *finds, const PsDumpFind *find)
{
  const GByteArray *bytes = find->bytes;

  if (find->problem != NULL)
    return FALSE;
  if (bytes->len < PS_DUMP_MIN_FRAGMENT)
    return !find->addressed;

  for (guint i = 0; i < finds->len; i++)
    {
      const GByteArray *other = ((const PsDumpFind *) finds->pdata[i])->bytes;

      if (other->len == bytes->len && memcmp (other->data, bytes->data, bytes->len) == 0)
        return TRUE;
    }
  return FALSE;
}

void
ps_dump_scan_offer (PsDumpScan *self, PsDumpFind *find)
{
  /* A reader that found a problem before any byte knows from the form that this is an EDID. */
  gboolean certain = find->bytes->len == 0 && find->problem != NULL;

  if (self->finds->len > MAX_FINDS
      || (!certain && !ps_dump_resembles_edid (find->bytes->data, find->bytes->len))
      || (self->finds->len >= MAX_FINDS / 2 && adds_nothing (self->finds, find)))
    {
      ps_dump_find_free (find);
      return;
    }
  if (find->bytes->len > PS_EDID_MAX_SIZE)
    ps_dump_find_fail (find, find->first_line,
                       _ ("The dump goes on past %d bytes, the size of the largest EDID. Keep "
                          "only the start of it"),
                       PS_EDID_MAX_SIZE);
  g_ptr_array_add (self->finds, find);
}

static gboolean
is_fragment (const PsDumpFind *find)
{
  return find->bytes->len < PS_EDID_BLOCK_SIZE && !find->addressed;
}

/* Two readers can see the same lines. The one that checked addresses is believed, then the one that
 * came first, unless it made out only a scrap. */
static gboolean
outranks (const PsDumpFind *find, const PsDumpFind *other, gboolean came_first)
{
  if (find->addressed != other->addressed)
    return find->addressed;
  if (find->bytes->len > other->bytes->len && is_fragment (other) && other->problem == NULL)
    return TRUE;
  if (other->bytes->len > find->bytes->len && is_fragment (find) && find->problem == NULL)
    return FALSE;
  return came_first;
}

static gboolean
is_overruled (const GPtrArray *finds, guint index)
{
  const PsDumpFind *find = finds->pdata[index];

  for (guint i = 0; i < finds->len; i++)
    {
      const PsDumpFind *other = finds->pdata[i];

      /* One reader can find two displays on one line. */
      if (other->form != find->form && other->first_line <= find->last_line
          && find->first_line <= other->last_line && outranks (other, find, i < index))
        return TRUE;
    }
  return FALSE;
}

static gsize
count_word_characters (const char *text)
{
  gsize count = 0;

  for (; *text != '\0'; text++)
    count += g_ascii_isalnum (*text) != 0;
  return count;
}

static gboolean
is_quotation (const GPtrArray *finds, const PsDumpFind *find, gsize word_characters)
{
  guint size = find->bytes->len;

  if (size >= PS_EDID_BLOCK_SIZE)
    return FALSE;
  for (guint i = 0; i < finds->len; i++)
    {
      const PsDumpFind *other = finds->pdata[i];

      if (other->bytes->len > size && size > 0
          && memcmp (other->bytes->data, find->bytes->data, size) == 0)
        return TRUE;
    }
  return size < PS_DUMP_MIN_FRAGMENT && is_fragment (find) && word_characters > 4 * size;
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  guint first = (*(const PsDumpFind *const *) a)->first_line;
  guint second = (*(const PsDumpFind *const *) b)->first_line;

  return (first > second) - (first < second);
}

/* The format whose output says no less than @text does. */
static const PsDumpFormat *
match_format (const PsEdid *edid, const char *text)
{
  guint count = 0;
  const PsDumpFormat *formats = ps_dump_get_formats (&count);

  if (strlen (text) > (ps_edid_get_size (edid) + PS_EDID_BLOCK_SIZE) * MAX_WRITTEN_PER_BYTE)
    return NULL;

  /* The first format is binary. */
  for (guint i = 1; i < count; i++)
    {
      g_autoptr (GBytes) written = ps_dump_write (edid, &formats[i]);
      gsize size = 0;
      const char *ours = g_bytes_get_data (written, &size);
      const char *end = ours + size;
      const char *theirs = text;

      for (;; ours++, theirs++)
        {
          while (ours < end && g_ascii_isspace (*ours))
            ours++;
          while (g_ascii_isspace (*theirs))
            theirs++;
          if (ours == end || g_ascii_tolower (*ours) != g_ascii_tolower (*theirs))
            break;
        }
      if (ours == end && *theirs == '\0')
        return &formats[i];
    }
  return NULL;
}

/* Logs print the same display many times. */
static void
add_unless_repeated (PsDumps *dumps, const guint8 *data, gsize size, const char *form,
                     const char *connector, guint line)
{
  for (guint i = 0; i < dumps->len; i++)
    {
      PsDump *other = dumps->pdata[i];

      if (ps_edid_get_size (other->edid) == size
          && memcmp (ps_edid_get_data (other->edid), data, size) == 0
          && (connector == NULL || other->connector == NULL
              || g_str_equal (connector, other->connector)))
        {
          if (other->connector == NULL)
            other->connector = g_strdup (connector);
          return;
        }
    }

  PsDump *dump = ps_dumps_add (dumps, data, size, form);

  dump->connector = g_strdup (connector);
  dump->line = line + 1;
}

static PsDumps *
collect (const PsDumpScan *scan, const char *text, GError **error)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();
  g_autoptr (PsDumps) dumps = ps_dumps_new ();
  gsize word_characters = count_word_characters (text);
  guint floor = 0;

  for (guint i = 0; i < scan->finds->len; i++)
    if (!is_overruled (scan->finds, i))
      g_ptr_array_add (kept, scan->finds->pdata[i]);
  g_ptr_array_sort (kept, compare_places);

  for (guint i = 0; i < kept->len; i++)
    {
      PsDumpFind *find = kept->pdata[i];

      if (find->problem == NULL && is_quotation (kept, find, word_characters))
        continue;
      /* Reading on would offer the other displays as if they were all. */
      if (find->problem != NULL)
        {
          g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED, find->problem);
          return NULL;
        }

      g_autofree char *connector = ps_dump_name_connector (scan, find, floor);
      const char *form = _ (ps_dump_name_form (scan, find, floor));

      for (guint size; (size = find_other_display (find)) > 0;)
        {
          add_unless_repeated (dumps, find->bytes->data, size, form, connector, find->first_line);
          g_byte_array_remove_range (find->bytes, 0, size);
          g_clear_pointer (&connector, g_free);
        }
      add_unless_repeated (dumps, find->bytes->data, find->bytes->len, form, connector,
                           find->first_line);
      floor = find->last_line + 1;
    }

  if (dumps->len == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                           _ ("There is no EDID in this text. Copy all of the dump, which starts "
                              "with 00 FF FF FF FF FF FF 00"));
      return NULL;
    }
  if (dumps->len == 1)
    {
      PsDump *only = dumps->pdata[0];

      only->format = match_format (only->edid, text);
    }
  return g_steal_pointer (&dumps);
}

/* Web pages and word processors put other kinds of space between the bytes, or invisible ones. */
static char *
copy_with_plain_spaces (const char *text)
{
  char *copy = g_malloc (strlen (text) + 1);
  char *out = copy;

  while (*text != '\0')
    {
      if ((guchar) *text < 0x80)
        {
          *out++ = *text == '\f' || *text == '\v' ? ' ' : *text;
          text++;
          continue;
        }

      gunichar character = g_utf8_get_char (text);

      if (g_unichar_isspace (character))
        *out++ = ' ';
      else if (g_unichar_type (character) != G_UNICODE_FORMAT)
        out += g_unichar_to_utf8 (character, out);
      text = g_utf8_next_char (text);
    }
  *out = '\0';
  return copy;
}

PsDumps *
ps_dump_read_text (const char *text, GError **error)
{
  g_autofree char *copy = copy_with_plain_spaces (text);
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();
  g_autoptr (GPtrArray) finds = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_dump_find_free);

  for (char *rest = copy; rest != NULL && lines->len <= MAX_LINES;)
    g_ptr_array_add (lines, strsep (&rest, "\n"));
  if (lines->len > MAX_LINES)
    {
      g_set_error (
          error, PS_ERROR, PS_ERROR_TOO_LARGE,
          _ ("The file has over %d lines. Copy the part with the EDID to a file of its own"),
          MAX_LINES);
      return NULL;
    }

  PsDumpScan scan = { (const char *const *) lines->pdata, lines->len, finds };

  /* The readers that understand more of what surrounds the bytes go first. */
  ps_dump_scan_records (&scan);
  ps_dump_scan_blocks (&scan);
  ps_dump_scan_tables (&scan);
  ps_dump_scan_lists (&scan);
  ps_dump_scan_strings (&scan);
  ps_dump_scan_rows (&scan);
  ps_dump_scan_base64 (&scan);
  if (finds->len > MAX_FINDS)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                           _ ("The file has thousands of EDIDs. Copy the one that you want to a "
                              "file of its own"));
      return NULL;
    }
  return collect (&scan, text, error);
}
