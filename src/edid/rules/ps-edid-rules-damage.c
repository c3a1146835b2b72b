/* What happened to a block whose header or checksum is wrong. A fix must never make damaged bytes
 * look sound, so a block is only sealed again where nothing in it suggests that it was the bytes,
 * and not the checksum, that changed. */
#include "edid/rules/ps-edid-rule-groups.h"

#include <string.h>

#define BLOCK PS_EDID_BLOCK_SIZE
#define MAX_LOST 16
#define COLORS_AT (PS_EDID_CHROMATICITY_AT + 2)
#define COLOR_BYTES 8
/* Few displays have this many extensions, so such a count without them is itself the damage. */
#define MANY_EXTENSIONS 4

/* @length bytes at @at, put right. */
static void
offer_bytes (PsEdidRules *self, const char *label, const guint8 *at, const guint8 *bytes,
             guint length)
{
  if (!ps_fix_is_wanted (self, label))
    return;
  ps_edid_splice (self->repaired, at - self->data, length, bytes, length);
  self->resized = TRUE;
}

static gboolean
is_sound_base (const guint8 *block)
{
  return memcmp (block, ps_edid_header, PS_EDID_HEADER_SIZE) == 0
         && ps_edid_checksum (block, BLOCK) == 0
         && ps_edid_count_impossible (block, TRUE, NULL) == 0;
}

/* The read began early or late. A chip's addresses wrap, so what is missing at one end may be at
 * the other. */
static gboolean
explain_shift (PsEdidRules *self)
{
  g_autofree guint8 *moved = g_malloc (self->size);

  for (int shift = -PS_EDID_MAX_SHIFT; shift <= PS_EDID_MAX_SHIFT; shift++)
    {
      gsize lost = MAX (-shift, 0);
      gsize stray = MAX (shift, 0);

      memcpy (moved, ps_edid_header, lost);
      for (gsize i = lost; i < self->size; i++)
        moved[i] = self->data[(i - lost + stray) % self->size];
      if (shift == 0 || memcmp (moved, ps_edid_header, PS_EDID_HEADER_SIZE) != 0
          || ps_edid_count_signs (moved, BLOCK) < PS_EDID_ALL_SIGNS - 1)
        continue;

      gboolean proven = is_sound_base (moved);

      for (gsize at = BLOCK;
           at < MIN (self->size, BLOCK * (1 + (gsize) moved[PS_EDID_EXTENSION_COUNT_AT]));
           at += BLOCK)
        proven &= at + BLOCK <= self->size && ps_edid_checksum (moved + at, BLOCK) == 0;

      ps_report (
          self, PS_FATAL, "edid.shifted", PS_AT (self->data, PS_EDID_HEADER_SIZE),
          proven ? ngettext ("Everything is shifted by %d byte",
                             "Everything is shifted by %d bytes", ABS (shift))
                 : ngettext (
                     "Everything is shifted by %d byte, and the end is lost. Read the EDID again",
                     "Everything is shifted by %d bytes, and the end is lost. Read the EDID again",
                     ABS (shift)),
          ABS (shift));
      if (proven)
        offer_bytes (self, N_ ("Shift the bytes back"), self->data, moved, self->size);
      return TRUE;
    }
  return FALSE;
}

static gboolean
explain_stuck_bit (PsEdidRules *self)
{
  guint8 always = 0xff;
  guint8 ever = 0;

  for (guint i = 0; i < BLOCK; i++)
    {
      always &= self->data[i];
      ever |= self->data[i];
    }
  if (always == 0 && ever == 0xff)
    return FALSE;
  ps_report (self, PS_FATAL, "edid.stuck-bit", PS_AT (self->data, BLOCK),
             _ ("Bit %d is %d in every byte, so what it should be is lost. Check the connection, "
                "and read the EDID again"),
             g_bit_nth_lsf (always != 0 ? always : (guint8) ~ever, -1), always != 0);
  return TRUE;
}

/* A transfer as text puts a carriage return in place of each line feed, or before it. */
static gboolean
explain_line_ends (PsEdidRules *self)
{
  guint8 undone[BLOCK];
  guint feeds = 0;
  guint pairs = 0;

  for (guint i = 0; i < BLOCK; i++)
    {
      undone[i] = self->data[i] == '\r' ? '\n' : self->data[i];
      feeds += self->data[i] == '\n';
      pairs += i > 0 && self->data[i] == '\n' && self->data[i - 1] == '\r';
    }

  gboolean proven = feeds == 0 && is_sound_base (undone);

  if (!proven && (pairs == 0 || pairs != feeds))
    return FALSE;
  ps_report (self, PS_FATAL, "edid.line-ends", PS_AT (self->data, BLOCK), "%s",
             proven ? _ ("The line ends were converted, as if the EDID were text")
                    : _ ("The line ends were converted, as if the EDID were text, and bytes are "
                         "lost. Copy it again as binary"));
  if (proven)
    offer_bytes (self, N_ ("Convert them back"), self->data, undone, BLOCK);
  return TRUE;
}

/* The descriptors are whole, but not in their place. */
static gboolean
explain_slip (PsEdidRules *self)
{
  guint most = ps_edid_count_signs (self->data, BLOCK) + 1;
  int slip = 0;

  for (int each = -MAX_LOST; each <= MAX_LOST; each++)
    {
      guint8 moved[BLOCK] = { 0 };

      for (int i = 0; i < BLOCK; i++)
        {
          int from = i < PS_EDID_DESCRIPTORS_AT ? i : i + each;

          moved[i] = from < (int) self->size ? self->data[from] : 0xff;
        }
      if (ps_edid_count_signs (moved, BLOCK) > MAX (most, PS_EDID_ALL_SIGNS - 2))
        {
          most = ps_edid_count_signs (moved, BLOCK);
          slip = each;
        }
    }
  if (slip == 0)
    return FALSE;
  ps_report (
      self, PS_FATAL, "edid.slipped", PS_AT (self->data, BLOCK),
      slip < 0
          ? ngettext ("%d byte was lost, and what follows it has moved up. Read the EDID again",
                      "%d bytes were lost, and what follows them has moved up. Read the EDID again",
                      -slip)
          : ngettext (
              "%d byte was inserted, and what follows it has moved down. Read the EDID again",
              "%d bytes were inserted, and what follows them has moved down. Read the EDID again",
              slip),
      ABS (slip));
  return TRUE;
}

static guint
count_impossible (const PsEdidRules *self, const guint8 *block, guint index, const char **what)
{
  guint count = ps_edid_count_impossible (block, index == 0, what);
  guint present = self->block_count - 1;
  guint declared = block[PS_EDID_EXTENSION_COUNT_AT];

  if (index > 0 || declared == present || ps_edid_find_eeodb (self->edid) != 0
      || (declared > present && declared < MANY_EXTENSIONS))
    return count;
  if (count == 0 && what != NULL)
    *what = N_ ("the extension count");
  return count + 1;
}

/* Whether every color is where displays have it, going by the high byte of each coordinate. */
static gboolean
has_usual_colors (const guint8 *block)
{
  static const guint8 ranges[COLOR_BYTES][2] = {
    { 0x80, 0xb8 }, { 0x48, 0x66 }, { 0x28, 0x66 }, { 0x80, 0xc8 },
    { 0x1f, 0x2c }, { 0x08, 0x2c }, { 0x45, 0x58 }, { 0x48, 0x5c },
  };

  for (guint i = 0; i < COLOR_BYTES; i++)
    if (block[COLORS_AT + i] < ranges[i][0] || block[COLORS_AT + i] > ranges[i][1])
      return FALSE;
  return TRUE;
}

/* Makers store impossible dates, names and timings, and then it is the checksum that is wrong. It
 * would give such a byte some value all the same, so a second reason must speak for that value.
 * @mended has it at @at, in place of @stored. */
static gboolean
is_confirmed (const guint8 *mended, guint index, guint at, guint8 stored)
{
  if (index > 0)
    return at == 0 && !ps_extension_tag_is_assigned (stored)
           && (mended[0] == PS_EXTENSION_CTA || mended[0] == PS_EXTENSION_DISPLAYID);
  if (at >= COLORS_AT && at < COLORS_AT + COLOR_BYTES)
    return (stored == 0 || stored == 0xff) && has_usual_colors (mended);
  return at == PS_EDID_VERSION_AT
         || (at == PS_EDID_EXTENSION_COUNT_AT && stored >= MANY_EXTENSIONS && stored > mended[at]);
}

/* Where one byte is wrong, the checksum leaves it one value. TRUE if nothing is impossible. */
static gboolean
suspect_bytes (PsEdidRules *self, guint index, guint8 *block)
{
  const guint8 *stored = self->data + index * BLOCK;
  const char *what = NULL;
  guint8 missing = ps_edid_checksum (block, BLOCK);
  guint suspects = 0;
  guint suspect = 0;

  if (count_impossible (self, block, index, &what) == 0)
    return TRUE;

  for (guint i = index == 0 ? PS_EDID_HEADER_SIZE : 0; i < PS_EDID_CHECKSUM_AT; i++)
    {
      block[i] += missing;
      if (count_impossible (self, block, index, NULL) == 0
          && (index > 0 || i != PS_EDID_EXTENSION_COUNT_AT || block[i] == self->block_count - 1))
        {
          suspects++;
          suspect = i;
        }
      block[i] -= missing;
    }

  guint8 value = block[suspect] += missing;

  if (suspects != 1)
    ps_report (self, PS_FATAL, "edid.impossible", PS_AT (stored, BLOCK),
               _ ("Block %u is damaged beyond its checksum: %s is impossible, and no one byte "
                  "explains that. "
                  "Read the EDID again"),
               index, _ (what));
  else if (!is_confirmed (block, index, suspect, stored[suspect]))
    ps_report (
        self, PS_FATAL, "edid.impossible", PS_AT (stored + suspect, 1),
        _ ("In block %u, %s is impossible. Either byte 0x%02X should be 0x%02X, or the maker "
           "stored it so and the checksum is wrong. Read the EDID again, or find its original"),
        index, _ (what), index * BLOCK + suspect, value);
  else
    {
      ps_report (self, PS_FATAL, "edid.impossible", PS_AT (stored + suspect, 1),
                 _ ("In block %u, %s is impossible. Byte 0x%02X is 0x%02X, and the checksum allows "
                    "only 0x%02X there"),
                 index, _ (what), index * BLOCK + suspect, stored[suspect], value);
      offer_bytes (self, N_ ("Give the byte that value"), stored + suspect, &value, 1);
    }
  return FALSE;
}

PsBlockTrust
ps_rule_damage (PsEdidRules *self, guint index)
{
  const guint8 *stored = self->data + index * BLOCK;
  guint8 block[BLOCK];

  memcpy (block, stored, BLOCK);
  if (index == 0)
    memcpy (block, ps_edid_header, PS_EDID_HEADER_SIZE);

  gboolean has_header = memcmp (block, stored, PS_EDID_HEADER_SIZE) == 0;
  gboolean is_sealed = ps_edid_checksum (block, BLOCK) == 0;
  guint signs = index == 0 ? ps_edid_count_signs (block, BLOCK) : PS_EDID_ALL_SIGNS;

  if (is_sealed && (has_header || signs >= PS_EDID_ALL_SIGNS - 1))
    return PS_BLOCK_TRUST_CHECKSUM;
  if (index == 0
      && (explain_shift (self) || explain_stuck_bit (self) || explain_line_ends (self)
          || explain_slip (self)))
    return PS_BLOCK_TRUST_NOTHING;
  if (signs <= PS_EDID_ALL_SIGNS / 2)
    {
      ps_report (
          self, PS_FATAL, "edid.implausible", PS_AT (stored, BLOCK), "%s",
          _ ("Too little of this looks like an EDID for any repair to be trusted. Read it again"));
      return PS_BLOCK_TRUST_NOTHING;
    }
  if (!suspect_bytes (self, index, block))
    return PS_BLOCK_TRUST_NOTHING;
  if (has_header || ps_edid_checksum (stored, BLOCK) == 0)
    return PS_BLOCK_TRUST_BYTES;

  /* Whatever destroyed the header seldom stops at its end. */
  ps_report (self, PS_FATAL, "edid.implausible", PS_AT (stored, BLOCK), "%s",
             _ ("The header is damaged, and the checksum shows that other bytes are too. Read the "
                "EDID again, or find its original"));
  return PS_BLOCK_TRUST_NOTHING;
}
