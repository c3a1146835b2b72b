#include "edid/ps-edid-plausibility.h"

#include "core/ps-i18n.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

/* Chromaticity counts in 1024ths. No light has a y below 0.005. */
#define COLOR_ONE 1024
#define MIN_COLOR 5
#define COLOR_POINTS 4
#define LAST_WEEK 54
#define LAST_YEAR 2089
#define DESCRIPTOR_TEXT_AT 5
/* An idle bus reads as ones. */
#define BROKEN_OFF_BYTES 8

typedef struct
{
  guint count;
  const char *first;
} Tally;

static void
require (Tally *self, gboolean holds, const char *what)
{
  if (!holds && self->count++ == 0)
    self->first = what;
}

static gboolean
resembles_descriptor (const guint8 *at)
{
  guint h_active = at[2] | (at[4] >> 4) << 8;
  guint h_blanking = at[3] | (at[4] & 0x0f) << 8;
  guint v_active = at[5] | (at[7] >> 4) << 8;
  guint v_blanking = at[6] | (at[7] & 0x0f) << 8;

  if (at[0] == 0 && at[1] == 0)
    return at[2] == 0 && (at[3] <= PS_DESCRIPTOR_UNUSED || at[3] >= PS_DESCRIPTOR_ESTABLISHED);
  return h_active >= 128 && v_active >= 128 && h_blanking > 0 && h_blanking < 2 * h_active
         && v_blanking > 0 && v_blanking < v_active / 2;
}

gboolean
ps_edid_has_version (const guint8 *data, gsize size)
{
  return size > PS_EDID_REVISION_AT && data[PS_EDID_VERSION_AT] == 1
         && data[PS_EDID_REVISION_AT] <= 4;
}

gboolean
ps_edid_starts_with_timing (const guint8 *data, gsize size)
{
  return size >= PS_EDID_DESCRIPTORS_AT + PS_EDID_DESCRIPTOR_SIZE
         && !ps_bytes_are (data + PS_EDID_DESCRIPTORS_AT, 2, 0)
         && resembles_descriptor (data + PS_EDID_DESCRIPTORS_AT);
}

guint
ps_edid_count_signs (const guint8 *data, gsize size)
{
  guint signs = ps_edid_has_version (data, size);

  for (gsize at = PS_EDID_DESCRIPTORS_AT;
       at + PS_EDID_DESCRIPTOR_SIZE <= MIN (size, PS_EDID_BLOCK_SIZE);
       at += PS_EDID_DESCRIPTOR_SIZE)
    signs += resembles_descriptor (data + at);
  return signs;
}

static void
judge_colors (Tally *self, const guint8 *block)
{
  static const char *const names[COLOR_POINTS] = { N_ ("the red primary"), N_ ("the green primary"),
                                                   N_ ("the blue primary"),
                                                   N_ ("the white point") };
  const guint8 *at = block + PS_EDID_CHROMATICITY_AT;
  gboolean possible[COLOR_POINTS];
  guint count = 0;

  for (guint i = 0; i < COLOR_POINTS; i++)
    {
      guint low = at[i / 2] >> (i % 2 == 0 ? 4 : 0);
      guint x = at[2 + 2 * i] << 2 | (low >> 2 & 3);
      guint y = at[3 + 2 * i] << 2 | (low & 3);

      possible[i] = x >= MIN_COLOR && y >= MIN_COLOR && x + y <= COLOR_ONE + COLOR_ONE / 16;
      count += possible[i];
    }

  /* Some makers leave all of them out. */
  for (guint i = 0; i < COLOR_POINTS && count > 1; i++)
    require (self, possible[i], names[i]);
}

static void
judge_descriptor (Tally *self, const guint8 *at)
{
  guint tag = ps_descriptor_get_tag (at);

  require (self, resembles_descriptor (at), N_ ("a descriptor"));
  if (tag != PS_DESCRIPTOR_NAME)
    return;
  for (guint i = DESCRIPTOR_TEXT_AT; i < PS_EDID_DESCRIPTOR_SIZE && at[i] != '\n' && at[i] != 0;
       i++)
    require (self, g_ascii_isprint (at[i]), N_ ("a letter of the name"));
}

static void
judge_base (Tally *self, const guint8 *block)
{
  guint week = block[PS_EDID_WEEK_AT];

  require (self, block[PS_EDID_MANUFACTURER_AT] < 0x80, N_ ("the manufacturer"));
  require (self, week <= LAST_WEEK || week == PS_EDID_MODEL_YEAR, N_ ("the week"));
  require (self, PS_EDID_FIRST_YEAR + block[PS_EDID_YEAR_AT] <= LAST_YEAR, N_ ("the year"));
  require (self, block[PS_EDID_VERSION_AT] == 1, N_ ("the version"));
  require (self, block[PS_EDID_REVISION_AT] <= 4, N_ ("the revision"));
  judge_colors (self, block);
  for (guint i = 0; i < PS_EDID_BASE_DESCRIPTORS; i++)
    judge_descriptor (self, block + PS_EDID_DESCRIPTORS_AT + i * PS_EDID_DESCRIPTOR_SIZE);
}

static void
judge_cta (Tally *self, const guint8 *block)
{
  guint end = block[2];
  guint at = PS_CTA_HEADER_SIZE;

  require (self, block[1] >= 1 && block[1] <= 4, N_ ("the revision"));
  require (self, end == 0 || (end >= PS_CTA_HEADER_SIZE && end <= PS_EDID_CHECKSUM_AT),
           N_ ("the offset of the timings"));
  if (end < PS_CTA_HEADER_SIZE || end > PS_EDID_CHECKSUM_AT)
    return;

  while (block[1] >= 3 && at < end)
    at += 1 + (block[at] & 0x1f);
  require (self, block[1] < 3 || at == end, N_ ("the length of a data block"));
  for (at = end;
       at + PS_EDID_DESCRIPTOR_SIZE <= PS_EDID_CHECKSUM_AT && (block[at] | block[at + 1]) != 0;
       at += PS_EDID_DESCRIPTOR_SIZE)
    require (self, resembles_descriptor (block + at), N_ ("a descriptor"));
}

guint
ps_edid_count_impossible (const guint8 *block, gboolean is_base, const char **what)
{
  Tally tally = { 0 };
  guint ones = 0;

  while (ones < BROKEN_OFF_BYTES && block[PS_EDID_CHECKSUM_AT - ones] == 0xff)
    ones++;

  if (is_base)
    judge_base (&tally, block);
  else if (block[0] == PS_EXTENSION_CTA)
    judge_cta (&tally, block);
  else if (block[0] == PS_EXTENSION_DISPLAYID)
    require (&tally,
             (block[1] >> 4 == 1 || block[1] >> 4 == 2) && block[2] <= PS_DISPLAYID_MAX_PAYLOAD,
             N_ ("DisplayID’s header"));
  else
    require (&tally, ps_extension_tag_is_assigned (block[0]), N_ ("the block’s tag"));
  require (&tally, ones < BROKEN_OFF_BYTES, N_ ("the end of the block"));

  if (what != NULL)
    *what = tally.first;
  return tally.count;
}

gboolean
ps_extension_tag_is_assigned (guint8 tag)
{
  /* CTA, timings, display information, strings, packet link, DisplayID, map, manufacturer. */
  static const guint8 tags[] = { 0x02, 0x10, 0x40, 0x50, 0x60, 0x70, 0xf0, 0xff };

  return memchr (tags, tag, sizeof tags) != NULL;
}
