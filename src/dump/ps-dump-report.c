/* A whole report of edid-decode, and nothing else. People keep these by the hundred thousand, and
 * searching the prose of each would take ten times as long as reading its first lines. Whatever is
 * unusual is left to the search. */
#include "core/ps-i18n.h"
#include "dump/ps-dump-scan.h"

#include <string.h>

#define HEADING "edid-decode (hex):"
#define RULE "----------------"
/* The probe that collects such reports puts the same bytes first, under this. */
#define PROBE_HEADING "EDID (hex):"
#define MAX_LAST_LINE 80

static gboolean
skip_text (const char **at, const char *end, const char *text)
{
  const char *start = *at;

  while (start < end && *start == '\n')
    start++;
  if ((gsize) (end - start) < strlen (text) || memcmp (start, text, strlen (text)) != 0)
    return FALSE;
  *at = start + strlen (text);
  return TRUE;
}

/* Reads lower-case pairs up to a line that starts with @until, and moves past that. */
static gsize
read_pairs (const char **at, const char *end, const char *until, guint8 *data)
{
  static const guint8 values[256] = {
    ['0'] = 1, ['1'] = 2,  ['2'] = 3,  ['3'] = 4,  ['4'] = 5,  ['5'] = 6,  ['6'] = 7,  ['7'] = 8,
    ['8'] = 9, ['9'] = 10, ['a'] = 11, ['b'] = 12, ['c'] = 13, ['d'] = 14, ['e'] = 15, ['f'] = 16,
  };
  gsize size = 0;

  for (const char *next = *at; next + 1 < end && size < PS_EDID_MAX_SIZE;)
    {
      guint high = values[(guchar) next[0]];
      guint low = values[(guchar) next[1]];

      if (next[0] == '\n' && size % PS_EDID_BLOCK_SIZE == 0 && skip_text (&next, end, until))
        {
          *at = next;
          return size;
        }
      if (high > 0 && low > 0)
        {
          data[size++] = (high - 1) << 4 | (low - 1);
          next += 2;
        }
      else if (*next == ' ' || *next == '\n')
        next++;
      else
        return 0;
    }
  return 0;
}

static gboolean
ends_like_report (const char *at, const char *end)
{
  while (end > at && end[-1] == '\n')
    end--;

  gsize reach = MIN (end - at, MAX_LAST_LINE);
  const char *last = memrchr (end - reach, '\n', reach);

  return last != NULL
         && (skip_text (&last, end, "EDID conformity: ") || skip_text (&last, end, "Checksum: 0x"));
}

gboolean
ps_dump_is_report (GBytes *bytes)
{
  gsize size = 0;
  const char *at = g_bytes_get_data (bytes, &size);

  return size > 0
         && (skip_text (&at, at + size, HEADING) || skip_text (&at, at + size, PROBE_HEADING));
}

PsDumps *
ps_dump_read_report (GBytes *bytes)
{
  guint8 data[PS_EDID_MAX_SIZE];
  guint8 copy[PS_EDID_MAX_SIZE];
  gsize length = 0;
  const char *at = g_bytes_get_data (bytes, &length);
  const char *end = at + length;
  gsize copy_size = skip_text (&at, end, PROBE_HEADING) ? read_pairs (&at, end, HEADING, copy) : 0;
  gsize size =
      copy_size > 0 || skip_text (&at, end, HEADING) ? read_pairs (&at, end, RULE, data) : 0;

  if (size == 0 || !ps_dump_is_proven (data, size) || !ends_like_report (at, end)
      || (copy_size > 0 && (copy_size != size || memcmp (copy, data, size) != 0))
      || memmem (at, end - at, "(hex):", strlen ("(hex):")) != NULL
      || ps_dump_find_other_display (data, size) > 0)
    return NULL;

  PsDumps *dumps = ps_dumps_new ();

  ps_dumps_add (dumps, data, size, _ ("edid-decode output"));
  return dumps;
}
