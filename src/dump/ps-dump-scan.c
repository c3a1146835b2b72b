#include "dump/ps-dump-scan.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

#define MAX_LINES 4000000
#define MAX_FINDS 4096
#define MAX_LINES_AFTER 12
#define MAX_LINES_BEFORE_PADDING 3
#define MIN_EFFORT 40000000
#define EFFORT_PER_CHARACTER 32
#define LAST_RESORT_EFFORT 6000000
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
  g_byte_array_append (self->bytes, data, MIN (size, PS_DUMP_MAX_IMAGE - self->bytes->len));
}

void
ps_dump_find_lack (PsDumpFind *self, guint line, guint start, guint end)
{
  ps_dump_find_fail (self, line,
                     _ ("Bytes 0x%02X to 0x%02X are missing before this row. Copy the dump "
                        "again, with every row"),
                     start, end - 1);
}

gboolean
ps_dump_find_is_complete (const PsDumpFind *self)
{
  return ps_dump_is_complete (self->bytes->data, self->bytes->len);
}

/* Rows without offsets may be the EDIDs of several displays, one after the other. */
static guint
find_other_display (const PsDumpFind *find)
{
  return find->addressed || find->problem != NULL
             ? 0
             : ps_dump_find_other_display (find->bytes->data, find->bytes->len);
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

const char *
ps_dump_scan_get_line (const PsDumpScan *self, guint number)
{
  return self->text + (self->lines[number] - self->lines[0]);
}

guint
ps_dump_scan_find_line (const PsDumpScan *self, const char *at)
{
  guint low = 0;

  for (guint high = self->line_count; high - low > 1;)
    if (ps_dump_scan_get_line (self, (low + high) / 2) <= at)
      low = (low + high) / 2;
    else
      high = (low + high) / 2;
  return low;
}

/* The next EDID inside bytes that are a larger image. Where some of them are in doubt, only one
 * that is proven counts. */
static gboolean
find_inside (const PsDumpFind *find, PsImagePlace *place)
{
  const GByteArray *bytes = find->bytes;

  while (ps_image_find (bytes->data, bytes->len, place->offset + place->size, place))
    if ((find->problem == NULL && (place->offset == 0 || place->offset > PS_EDID_MAX_SHIFT))
        || ps_dump_is_proven (bytes->data + place->offset, place->size))
      return TRUE;
  return FALSE;
}

/* Whether the bytes hold EDIDs, but are not just those of one, or of a chip that starts with one.
 */
static gboolean
is_image (const PsDumpFind *find)
{
  const GByteArray *bytes = find->bytes;
  PsImagePlace place = { 0 };

  return !ps_dump_has_header (bytes->data, bytes->len) && find_inside (find, &place)
         && (place.offset < PS_EDID_BLOCK_SIZE || bytes->len > PS_EDID_MAX_SIZE
             || !ps_dump_resembles_edid (bytes->data, PS_EDID_BLOCK_SIZE));
}

gboolean
ps_dump_scan_is_spent (const PsDumpScan *self)
{
  return self->effort > self->max_effort || self->finds->len > MAX_FINDS;
}

gboolean
ps_dump_scan_accepts (PsDumpScan *self, const PsDumpFind *find)
{
  const GByteArray *bytes = find->bytes;

  if (self->zeros_size == 0 && bytes->len % PS_EDID_BLOCK_SIZE == 0
      && ps_bytes_are (bytes->data, bytes->len, 0))
    {
      self->zeros_size = bytes->len;
      self->zeros_line = find->first_line;
    }

  /* A reader that found a problem before any byte knows from the form that this is an EDID. */
  return (bytes->len == 0 && find->problem != NULL)
         || ps_dump_resembles_edid (bytes->data, MIN (bytes->len, PS_EDID_MAX_SIZE))
         || is_image (find);
}

void
ps_dump_scan_offer_part (PsDumpScan *self, const PsDumpFind *image, const guint8 *data, gsize size)
{
  PsDumpFind *part = ps_dump_find_new (image->first_line, image->form);

  ps_dump_find_append (part, data, size);
  part->last_line = image->last_line;
  part->end = image->end;
  part->addressed = image->addressed;
  part->proven = ps_dump_is_proven (data, size);
  g_ptr_array_add (self->finds, part);
}

void
ps_dump_scan_offer (PsDumpScan *self, PsDumpFind *find)
{
  gboolean holds_others = is_image (find);

  for (PsImagePlace place = { 0 };
       holds_others && self->finds->len <= MAX_FINDS && find_inside (find, &place);)
    ps_dump_scan_offer_part (self, find, find->bytes->data + place.offset, place.size);
  if (holds_others || self->finds->len > MAX_FINDS || !ps_dump_scan_accepts (self, find)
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

/* Two readers can see the same lines. The earlier is believed, unless it made out only a scrap. */
static gboolean
is_overruled (const GPtrArray *finds, guint index)
{
  const PsDumpFind *find = finds->pdata[index];

  for (guint i = 0; i < finds->len; i++)
    {
      const PsDumpFind *other = finds->pdata[i];

      /* One reader can find two displays on one line. */
      if (other->form == find->form || other->first_line > find->last_line
          || find->first_line > other->last_line || (other->end != NULL && find->end != NULL))
        continue;
      if (is_fragment (find) != is_fragment (other) && other->problem == NULL
                  && find->problem == NULL
              ? is_fragment (find)
              : i < index)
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

/* A decoder's report shows again the blocks that it could not make sense of. */
static gboolean
is_quotation (const GPtrArray *finds, const PsDumpFind *find, const char *text)
{
  guint size = find->bytes->len;

  /* Beside a whole EDID, a few bytes without a header are one of its fields. */
  for (guint i = 0; i < finds->len && size < PS_EDID_BLOCK_SIZE && !find->addressed
                    && !ps_dump_has_header (find->bytes->data, size);
       i++)
    if (((const PsDumpFind *) finds->pdata[i])->bytes->len >= PS_EDID_BLOCK_SIZE)
      return TRUE;
  for (guint i = 0; i < finds->len && size > 0
                    && (size < PS_EDID_BLOCK_SIZE || strstr (text, "edid-decode") != NULL
                        || strstr (text, "Extracted contents:") != NULL);
       i++)
    {
      const GByteArray *other = ((const PsDumpFind *) finds->pdata[i])->bytes;

      for (guint at = 0; other->len > size && at + size <= other->len; at += PS_EDID_BLOCK_SIZE)
        if (memcmp (other->data + at, find->bytes->data, size) == 0)
          return TRUE;
    }
  return find->problem == NULL && size < PS_DUMP_MIN_FRAGMENT && is_fragment (find)
         && count_word_characters (text) > 4 * size;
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
static PsDump *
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
          return other;
        }
    }

  PsDump *dump = ps_dumps_add (dumps, data, size, form);

  dump->connector = g_strdup (connector);
  dump->line = line + 1;
  return dump;
}

/* Some drivers log their whole buffer. Its zeros never came from the display. */
static guint
count_padding (const PsDumpFind *find)
{
  const GByteArray *bytes = find->bytes;
  gsize declared = ps_dump_get_declared_size (bytes->data, bytes->len);

  return find->in_log && find->proven && bytes->len > declared
                 && ps_bytes_are (bytes->data + declared, bytes->len - declared, 0)
             ? bytes->len - declared
             : 0;
}

static PsDumps *
collect (const PsDumpScan *scan, const char *text, GError **error)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();
  g_autoptr (PsDumps) dumps = ps_dumps_new ();
  guint floor = 0;

  for (guint i = 0; i < scan->finds->len; i++)
    if (!is_overruled (scan->finds, i))
      g_ptr_array_add (kept, scan->finds->pdata[i]);
  g_ptr_array_sort (kept, compare_places);

  for (guint i = 0; i < kept->len; i++)
    {
      PsDumpFind *find = kept->pdata[i];

      if (is_quotation (kept, find, text))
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

      guint padding = count_padding (find);
      guint before = dumps->len;
      PsDump *dump = add_unless_repeated (dumps, find->bytes->data, find->bytes->len - padding,
                                          form, connector, find->first_line);

      /* The zeros may be a dump of their own, just below. */
      if (find->in_log && scan->zeros_line > find->last_line
          && scan->zeros_line <= find->last_line + MAX_LINES_BEFORE_PADDING)
        padding += scan->zeros_size;
      if (padding > 0 && dumps->len > before)
        ps_dump_add_remark (
            dump, _ ("The log shows %u blank bytes after the EDID, which were left out."), padding);
      floor = find->last_line + 1;
    }

  if (dumps->len == 0)
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_WRONG_KIND,
          scan->zeros_size > 0
              ? ps_dump_explain_zeros ()
              : _ ("There is no EDID in this text. Copy all of the dump, which starts "
                   "with 00 FF FF FF FF FF FF 00"));
      return NULL;
    }
  if (dumps->len == 1)
    {
      PsDump *only = dumps->pdata[0];

      const PsDumpFind *find = kept->pdata[0];

      /* No form that we write has more than a few lines after its bytes. */
      if (scan->line_count - find->last_line <= MAX_LINES_AFTER)
        only->format = match_format (only->edid, text);
    }
  return g_steal_pointer (&dumps);
}

/* Web pages and word processors put other kinds of space between the bytes, or invisible ones.
 * Terminals put colours. */
static char *
copy_with_plain_spaces (const char *text)
{
  char *copy = g_malloc (strlen (text) + 1);
  char *out = copy;

  while (*text != '\0')
    {
      gsize plain = 0;

      while (text[plain] >= ' ' ? (guchar) text[plain] < 0x80 : text[plain] == '\n')
        plain++;
      out = mempcpy (out, text, plain);
      text += plain;
      if (plain > 0)
        continue;
      if (text[0] == '\033' && text[1] == '[')
        {
          text += 2 + strspn (text + 2, G_CSET_DIGITS ";?");
          text += g_ascii_isalpha (*text);
          continue;
        }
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

/* A table with a byte in each row has columns that vouch for each other. Its reader goes before
 * what was made of one column alone, unless that is whole and the reader merely missed a row. */
static void
scan_tables (PsDumpScan *self)
{
  guint earlier = self->finds->len;
  gboolean whole = FALSE;
  guint before_hole = 0;

  for (guint i = 0; i < earlier; i++)
    {
      const PsDumpFind *find = self->finds->pdata[i];

      if (find->proven && find->last_line - find->first_line < find->bytes->len / 2)
        return;
      before_hole = find->firm ? find->bytes->len : before_hole;
      whole |= find->problem == NULL && find->bytes->len % PS_EDID_BLOCK_SIZE == 0;
    }

  ps_dump_scan_tables (self);
  for (guint i = earlier; i < self->finds->len; i++)
    {
      const PsDumpFind *table = self->finds->pdata[i];

      if (table->problem != NULL ? !whole || table->contradicts : table->bytes->len > before_hole)
        g_ptr_array_insert (self->finds, 0, g_ptr_array_steal_index (self->finds, i));
    }
}

/* Every number may be the first byte of an EDID without a header, so this is tried last, and only
 * for as long as a short text takes. */
static void
scan_for_headless (PsDumpScan *self)
{
  guint64 max_effort = self->max_effort;
  guint64 effort = self->effort;

  for (guint i = 0; i < self->finds->len; i++)
    {
      const PsDumpFind *find = self->finds->pdata[i];

      if (find->problem != NULL || find->bytes->len >= PS_DUMP_MIN_FRAGMENT)
        return;
    }
  self->max_effort = MIN (max_effort, effort + LAST_RESORT_EFFORT);
  ps_dump_scan_numbers (self, TRUE);
  self->max_effort = max_effort;
  self->effort = effort;
}

PsDumps *
ps_dump_read_text (const char *text, GError **error)
{
  g_autofree char *plain = copy_with_plain_spaces (text);
  g_autofree char *copy = g_strdup (plain);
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

  PsDumpScan scan = { plain, (const char *const *) lines->pdata, lines->len, finds,
                      .max_effort = MIN_EFFORT + EFFORT_PER_CHARACTER * (guint64) strlen (text) };

  /* The readers that understand more of what surrounds the bytes go first. */
  ps_dump_scan_records (&scan);
  ps_dump_scan_blocks (&scan);
  if (strchr (text, '\\') != NULL)
    ps_dump_scan_strings (&scan);
  ps_dump_scan_numbers (&scan, FALSE);
  if (finds->len == 0 || !((PsDumpFind *) finds->pdata[0])->proven || strstr (text, "AP//") != NULL
      || strstr (text, "AP__") != NULL || strstr (text, "AP\\/") != NULL)
    ps_dump_scan_base64 (&scan);
  scan_for_headless (&scan);
  scan_tables (&scan);
  if (ps_dump_scan_is_spent (&scan))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                           _ ("The file has thousands of EDIDs, or of things that start like one. "
                              "Copy the one that you want to a "
                              "file of its own"));
      return NULL;
    }
  return collect (&scan, text, error);
}
