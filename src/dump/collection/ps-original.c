/* Every sound EDID is compared byte by byte, so no part has to have survived. */
#include "dump/collection/ps-original.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "dump/collection/ps-collection-words.h"
#include "dump/collection/ps-unit-bytes.h"
#include "dump/ps-dump.h"

#include <string.h>

#define BLOCK PS_EDID_BLOCK_SIZE
#define MAX_SHIFT 3
/* An extension that is lost altogether must not outweigh the base block. */
#define MAX_EXTENSION_COST (20 * COST_BYTE)
/* Bytes that say something: the fewest to search by, and the fewest in common for a match. */
#define MIN_SEARCHED 6
#define MIN_AGREEING 20
#define MAX_CONTRADICTING 16
/* Rivals are looked for among this many, however few are asked for. */
#define MIN_COMPARED 20

/* Of a byte that differs. */
enum
{
  COST_UNIT = 1,   /* as it would in another unit of the same model */
  COST_BLANK = 32, /* 00 or FF, which is what damage mostly leaves */
  COST_BYTE = 48,
  COST_UNCONFIRMED = 44, /* of a match that the surviving checksum does not agree with */
  COST_MARGIN = 22,      /* more than another serial number and date can make up */
};

typedef struct
{
  guint8 *data; /* filled up to whole blocks */
  gsize size;
  guint8 *costs;
  guint8 base_costs[PS_EDID_BASE_DESCRIPTORS + 1][BLOCK]; /* by the place of the serial text */
} Probe;

static gboolean
is_blank (guint8 byte)
{
  return byte == 0 || byte == 0xff;
}

/* Not what unused timings and texts are filled with either. */
static gboolean
is_telling (guint8 byte)
{
  return !is_blank (byte) && byte != 1 && byte != ' ';
}

gboolean
ps_edid_is_damaged (const PsEdid *edid)
{
  const guint8 *data = ps_edid_get_data (edid);

  return !ps_dump_is_proven (data, ps_edid_get_size (edid))
         || ps_edid_count_signs (data, BLOCK) < PS_EDID_ALL_SIGNS - 2;
}

gboolean
ps_edid_has_remains (const PsEdid *edid)
{
  const guint8 *data = ps_edid_get_data (edid);

  /* Zeros pass for a descriptor, and a memory module's chip is full of them. */
  for (guint slot = 0; ps_edid_get_size (edid) >= BLOCK && slot < PS_EDID_BASE_DESCRIPTORS; slot++)
    if (ps_descriptor_has_tag (ps_base_get_descriptor (data, slot), PS_DESCRIPTOR_NAME)
        || ps_descriptor_has_tag (ps_base_get_descriptor (data, slot), PS_DESCRIPTOR_TEXT))
      return TRUE;
  return FALSE;
}

const char *
ps_original_get_hint (void)
{
  return _ (
      "“panelsmith-cli collection find --like FILE” looks for the original of a damaged EDID.");
}

PsEdid *
ps_original_read_damaged (GBytes *bytes, guint index, GError **error)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  gboolean could_be_chip = size > 0 && size % BLOCK == 0 && size <= PS_EDID_MAX_SIZE
                           && !g_utf8_validate_len ((const char *) data, size, NULL);
  g_autoptr (PsDumps) dumps = ps_dump_read (bytes, could_be_chip ? NULL : error);

  if (dumps == NULL)
    return could_be_chip ? ps_edid_new (data, size) : NULL;

  const PsDump *dump = ps_dumps_choose (dumps, index, error);

  return dump != NULL ? ps_edid_copy (dump->edid) : NULL;
}

static PsEdid *
shift_back (const PsEdid *edid, int shift)
{
  static const guint8 zeros[MAX_SHIFT] = { 0 };
  PsEdid *moved = ps_edid_copy (edid);

  ps_edid_splice (moved, 0, MAX (shift, 0), zeros, MAX (-shift, 0));
  /* What an early start pushes past the last block is not the EDID's. */
  if (shift < 0 && ps_edid_get_size (edid) % BLOCK == 0)
    ps_edid_splice (moved, ps_edid_get_size (edid), -shift, zeros, 0);
  return moved;
}

static int
find_shift (const PsEdid *edid)
{
  gsize size = ps_edid_get_size (edid);
  guint most = ps_edid_count_signs (ps_edid_get_data (edid), size);
  int best = 0;

  if (size < BLOCK / 2 || most >= PS_EDID_ALL_SIGNS - 2
      || ps_dump_has_header (ps_edid_get_data (edid), size))
    return 0;
  for (int shift = -MAX_SHIFT; shift <= MAX_SHIFT; shift++)
    {
      g_autoptr (PsEdid) moved = shift_back (edid, shift);
      guint signs = ps_edid_count_signs (ps_edid_get_data (moved), ps_edid_get_size (moved));

      if (signs > most && signs >= PS_EDID_ALL_SIGNS - 1)
        {
          most = signs;
          best = shift;
        }
    }
  return best;
}

/* Either copy may be the damaged one. */
static gboolean
repeats_base (const guint8 *base, const guint8 *block, gsize size)
{
  guint agreeing = 0;

  for (gsize at = 0; at < size; at++)
    agreeing += base[at] == block[at] && is_telling (base[at]);
  return agreeing >= MIN_AGREEING || ps_dump_has_header (block, size)
         || memcmp (base, block, size) == 0;
}

/* A chip is often larger than its EDID, and a small one reads as the same bytes over again. */
static void
drop_rest (PsEdid *edid)
{
  const guint8 *data = ps_edid_get_data (edid);
  gsize size = ps_edid_get_size (edid);
  gsize end = BLOCK;

  while (end < size && !ps_bytes_are (data + end, MIN (BLOCK, size - end), 0)
         && !ps_bytes_are (data + end, MIN (BLOCK, size - end), 0xff)
         && !repeats_base (data, data + end, MIN (BLOCK, size - end)))
    end += BLOCK;
  if (end < size)
    ps_edid_splice (edid, end, size - end, data, 0);
}

static void
probe_init (Probe *self, const PsEdid *damaged)
{
  gsize size = ps_edid_get_size (damaged);

  self->size = (size + BLOCK - 1) / BLOCK * BLOCK;
  self->data = g_malloc0 (self->size);
  self->costs = g_malloc0 (self->size);
  memcpy (self->data, ps_edid_get_data (damaged), size);
  for (gsize at = 0; at < size; at++)
    self->costs[at] = is_blank (self->data[at]) ? COST_BLANK : COST_BYTE;
  for (guint slot = 0; slot <= PS_EDID_BASE_DESCRIPTORS; slot++)
    for (gsize at = 0; at < BLOCK; at++)
      self->base_costs[slot][at] =
          at < size && ps_is_unit_byte (at, slot) ? COST_UNIT : self->costs[at];
}

/* Without a branch, so that the compiler compares many bytes at once. */
static guint
get_block_cost (const guint8 *ours, const guint8 *theirs, const guint8 *costs)
{
  guint16 sum = 0;

  for (guint at = 0; at < BLOCK; at++)
    sum += (guint8) (-(ours[at] != theirs[at]) & costs[at]);
  return sum;
}

static guint
get_cost (const PsIndex *index, const PsIndexEntry *entry, gconstpointer data)
{
  const Probe *probe = data;
  const guint8 *theirs = index->data + entry->data_at;

  if (entry->kind != PS_ENTRY_SOUND)
    return PS_QUERY_NO_MATCH;

  guint cost = get_block_cost (probe->data, theirs, probe->base_costs[entry->serial_slot]);

  for (gsize at = BLOCK; at < probe->size; at += BLOCK)
    {
      guint more = at < entry->size
                       ? get_block_cost (probe->data + at, theirs + at, probe->costs + at)
                       : MAX_EXTENSION_COST;

      cost += MIN (more, MAX_EXTENSION_COST);
    }
  return cost;
}

static gboolean
is_same_model (const PsEdid *a, const PsEdid *b)
{
  return MIN (ps_edid_get_size (a), ps_edid_get_size (b)) >= PS_EDID_SERIAL_NUMBER_AT
         && memcmp (ps_edid_get_data (a) + PS_EDID_MANUFACTURER_AT,
                    ps_edid_get_data (b) + PS_EDID_MANUFACTURER_AT,
                    PS_EDID_SERIAL_NUMBER_AT - PS_EDID_MANUFACTURER_AT)
                == 0;
}

/* With the damaged one's serial number, or with its own if that was hit too. */
static gboolean
agrees_with_checksum (const PsEdid *damaged, const PsEdid *original)
{
  if (ps_edid_get_size (damaged) < BLOCK)
    return FALSE;

  g_autoptr (PsEdid) taken = ps_original_take (original, damaged, NULL);
  guint8 stored = ps_edid_get_data (damaged)[PS_EDID_CHECKSUM_AT];

  return stored == ps_edid_get_data (taken)[PS_EDID_CHECKSUM_AT]
         || stored == ps_edid_get_data (original)[PS_EDID_CHECKSUM_AT];
}

static void
set_fit (PsLikeness *self, PsFit fit, const char *reason)
{
  self->fit = fit;
  self->reason = reason;
}

static PsLikeness
compare (const PsEdid *damaged, const PsEdid *original)
{
  const guint8 *ours = ps_edid_get_data (damaged);
  const guint8 *theirs = ps_edid_get_data (original);
  gsize common = MIN (ps_edid_get_size (damaged), ps_edid_get_size (original));
  guint slot = ps_base_find_serial_slot (theirs);
  guint agreeing = 0;
  guint contradicting = 0;
  PsLikeness self = { .missing = ps_edid_get_size (original) - common,
                      .checksum_agrees = agrees_with_checksum (damaged, original) };

  for (gsize at = 0; at < common; at++)
    if (!ps_is_unit_byte (at, slot))
      {
        self.differing += ours[at] != theirs[at];
        contradicting += ours[at] != theirs[at] && !is_blank (ours[at]);
        agreeing += ours[at] == theirs[at] && is_telling (ours[at]);
      }

  gboolean same_model = is_same_model (damaged, original);
  gboolean too_far = contradicting > MAX_CONTRADICTING || agreeing < MIN_AGREEING;

  if (too_far && !(same_model && self.checksum_agrees))
    set_fit (&self, PS_FIT_POOR,
             _ ("This is not a good match: it has too little in common with yours. The original "
                "may not be in the collection."));
  else if (self.differing > 0 && !ps_edid_is_damaged (damaged))
    set_fit (&self, PS_FIT_UNSURE,
             _ ("Your EDID’s checksums are right, so the differences may be meant."));
  else if (!same_model && !self.checksum_agrees)
    set_fit (&self, PS_FIT_UNSURE,
             _ ("This may be only a related model: neither the product code nor the checksum "
                "that yours holds confirms it. Compare it with the display’s label."));
  else if (too_far
           || (ps_edid_get_size (damaged) > common && ours[PS_EDID_EXTENSION_COUNT_AT] > 0
               && ps_extension_tag_is_assigned (ours[common])))
    set_fit (&self, PS_FIT_UNSURE,
             _ ("This may be another version of the model, such as that of another input."));
  else
    set_fit (&self, PS_FIT_GOOD,
             self.checksum_agrees
                 ? _ ("This is a good match, and the checksum that yours holds agrees with it.")
                 : _ ("This is a good match, with the same product code. The checksum that yours "
                      "holds does not confirm it, so it may be another version of the model."));
  return self;
}

/* A match is not good while another fits as well or better. */
static void
weigh_rivals (PsOriginals *self)
{
  const GPtrArray *list = self->matches->list;
  g_autoptr (GArray) alone = g_array_copy (self->likenesses);

  for (guint i = 0; i < list->len; i++)
    for (guint j = 0; j < MIN (list->len, MIN_COMPARED); j++)
      {
        const PsCollectionMatch *match = list->pdata[i];
        const PsCollectionMatch *rival = list->pdata[j];
        PsLikeness *likeness = &g_array_index (self->likenesses, PsLikeness, i);

        if (likeness->fit != PS_FIT_GOOD)
          break;
        if (rival->cost + COST_MARGIN <= match->cost)
          set_fit (likeness, PS_FIT_UNSURE, _ ("Another EDID in the collection is nearer."));
        else if (i != j && g_array_index (alone, PsLikeness, j).fit == PS_FIT_GOOD
                 && rival->cost < match->cost + COST_MARGIN)
          set_fit (likeness, PS_FIT_UNSURE,
                   is_same_model (match->edid, rival->edid)
                       ? _ ("Another version of this model fits as well as this one.")
                       : _ ("Another model fits as well as this one. Compare them with the "
                            "display’s label."));
      }
}

static int
compare_costs (gconstpointer a, gconstpointer b)
{
  guint first = (*(PsCollectionMatch *const *) a)->cost;
  guint second = (*(PsCollectionMatch *const *) b)->cost;

  return (first > second) - (first < second);
}

PsOriginals *
ps_originals_find (const PsCollection *collection, const PsEdid *damaged, guint limit,
                   GError **error)
{
  int shift = find_shift (damaged);
  g_autoptr (PsEdid) placed = shift_back (damaged, shift);
  guint telling = 0;
  Probe probe;

  drop_rest (placed);
  for (gsize at = 0; at < ps_edid_get_size (placed); at++)
    telling += is_telling (ps_edid_get_data (placed)[at]);
  if (telling < MIN_SEARCHED)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("Too little is left of this EDID to search by. Search for the part "
                              "number on the display’s label instead"));
      return NULL;
    }

  PsOriginals *self = g_new0 (PsOriginals, 1);

  probe_init (&probe, placed);
  self->damaged = g_steal_pointer (&placed);
  self->shift = shift;
  self->matches = ps_collection_rank (collection, get_cost, &probe, MAX (limit, MIN_COMPARED));
  self->likenesses = g_array_new (FALSE, FALSE, sizeof (PsLikeness));
  g_free (probe.data);
  g_free (probe.costs);

  GPtrArray *list = self->matches->list;

  /* Too slow to ask of every entry, but it often tells the nearest apart. */
  for (guint i = 0; i < list->len; i++)
    {
      PsCollectionMatch *match = list->pdata[i];

      match->cost += agrees_with_checksum (self->damaged, match->edid) ? 0 : COST_UNCONFIRMED;
    }
  g_ptr_array_sort (list, compare_costs);
  for (guint i = 0; i < list->len; i++)
    {
      PsLikeness likeness =
          compare (self->damaged, ((const PsCollectionMatch *) list->pdata[i])->edid);

      g_array_append_val (self->likenesses, likeness);
    }
  weigh_rivals (self);
  g_ptr_array_set_size (list, (int) MIN (list->len, limit));
  g_array_set_size (self->likenesses, list->len);
  return self;
}

void
ps_originals_free (PsOriginals *self)
{
  ps_edid_free (self->damaged);
  ps_collection_matches_free (self->matches);
  g_array_unref (self->likenesses);
  g_free (self);
}

const char *
ps_fit_get_id (PsFit fit)
{
  static const char *const ids[] = { "good", "unsure", "poor" };

  return ids[fit];
}

char *
ps_likeness_describe (const PsLikeness *self)
{
  g_autofree char *differing = g_strdup_printf (
      ngettext ("%u byte differs", "%u bytes differ", self->differing), self->differing);

  if (self->missing == 0)
    return g_steal_pointer (&differing);
  /* Translators: "3 bytes differ", and a number of bytes */
  return g_strdup_printf (_ ("%s, %u missing"), differing, self->missing);
}
