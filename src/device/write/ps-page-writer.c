#include "device/write/ps-page-writer.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-image.h"
#include "device/ps-bus-advice.h"

#include <string.h>

/* A larger page is tried only if it would save at least this many write cycles. */
#define MIN_CYCLES_SAVED 2

static void
limit_pages (PsWriter *self, guint piece)
{
  self->max_piece = piece;
  self->min_page = MIN (self->min_page, piece);
  self->sure_page = MIN (self->sure_page, piece);
  self->max_page = MIN (self->max_page, piece);
}

void
ps_writer_choose_pages (PsWriter *self, guint stated)
{
  const PsLayout *layout = &self->eeprom.layout;
  gsize smallest = layout->offset_bytes == 2 ? PS_CHIP_MIN_WIDE_SIZE : PS_CHIP_MIN_SIZE;
  /* A named part is not taken on trust: a wrong name must not make writes wrap. */
  const PsChip *least =
      ps_chip_for_size (MAX (smallest, ps_image_get_period (self->before, layout->size)));
  const PsChip *most = layout->named != NULL && layout->named->dual_mode
                           ? layout->named
                           : ps_chip_for_size (layout->size);
  guint piece = stated != 0 ? stated : most->max_page;

  self->max_page = piece;
  self->min_page = least->min_page;
  self->sure_page = stated != 0 ? stated : least->min_page;
  while (piece > 1 && piece + layout->offset_bytes > self->eeprom.bus->caps.max_write)
    piece /= 2;
  limit_pages (self, piece);
}

gboolean
ps_writer_fail_not_stored (const PsWriter *self, gsize offset, GError **error)
{
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NOT_STORED,
               _ ("The chip did not store what was written at offset 0x%02zX. The contact may be "
                  "bad, or the chip write-protected. %s"),
               offset, ps_chip_advise_unprotect (self->eeprom.layout.named));
  return FALSE;
}

static guint
count_pages (const PsWriter *self, const guint8 *goal, gsize start, guint page)
{
  guint count = 0;

  for (gsize at = start - start % page; at < self->eeprom.layout.size; at += page)
    count += memcmp (self->current + at, goal + at, page) != 0;
  return count;
}

/* The smallest that is nearly as quick as the largest, since one that wraps costs a cycle. */
static guint
choose_page (const PsWriter *self, const guint8 *goal, gsize start)
{
  guint page = self->sure_page;

  while (page < self->max_page
         && count_pages (self, goal, start, page)
                >= count_pages (self, goal, start, self->max_page) + MIN_CYCLES_SAVED)
    page *= 2;
  return page;
}

gboolean
ps_writer_store (PsWriter *self, gsize offset, const guint8 *data, gsize length, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (ps_eeprom_write (&self->eeprom, offset, data, length, &failure))
    return TRUE;
  /* A chip that answers reads but refuses data is protected. */
  if (ps_error_is_nak (failure) && ps_eeprom_wait (&self->eeprom, NULL))
    return ps_writer_fail_not_stored (self, offset, error);
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

gboolean
ps_writer_refresh (PsWriter *self, GError **error)
{
  return ps_eeprom_read_agreed (&self->eeprom, 0, self->current, self->eeprom.layout.size, error);
}

gboolean
ps_writer_holds (const PsWriter *self, const guint8 *goal)
{
  return memcmp (self->current, goal, self->eeprom.layout.size) == 0;
}

/* The smallest page, from @page up, that has room for both offsets. */
static guint
cover (guint page, gsize a, gsize b)
{
  while (a / page != b / page)
    page *= 2;
  return page;
}

/* The page size cannot be read from a chip, so a write that is longer than any so far is read back
 * at once. If it wrapped, it changed only bytes of its first page, which shows how large that is.
 */
static gboolean
learn_page (PsWriter *self, const guint8 *goal, gsize first, gsize last, GError **error)
{
  guint span = cover (self->sure_page, first, last);
  gsize start = first - first % span;
  guint8 seen[PS_CHIP_MAX_PAGE];

  if (!ps_eeprom_read (&self->eeprom, start, seen, span, error))
    return FALSE;

  gboolean wrapped = memcmp (seen, goal + start, span) != 0;

  for (gsize at = start; at < start + span; at++)
    if (seen[at - start] != self->current[at])
      self->sure_page = cover (self->sure_page, first, at);
  if (wrapped)
    self->max_page = self->sure_page = MIN (self->sure_page, span / 2);
  memcpy (self->current + start, seen, span);
  return TRUE;
}

/* Takes the @failure of a write of @length bytes. A driver may refuse that many. It may also send
 * each byte as a write of its own, and then the first makes the chip too busy for the second. */
static gboolean
shorten_writes (PsWriter *self, gsize length, GError *failure, GError **error)
{
  gboolean too_long = g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNSUPPORTED);

  if (length == 1
      || (!too_long && !g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NOT_STORED)))
    {
      g_propagate_error (error, failure);
      return FALSE;
    }
  g_error_free (failure);
  limit_pages (self, too_long ? cover (1, 0, length - 1) / 2 : 1);
  return too_long || ps_writer_refresh (self, error);
}

gboolean
ps_writer_write (PsWriter *self, const guint8 *goal, GError **error)
{
  gsize size = self->eeprom.layout.size;
  gsize total = ps_image_count_differences (self->current, goal, size);

  for (gsize first = 0; (first = ps_image_find_difference (self->current, goal, 0, size)) < size;)
    {
      guint page = choose_page (self, goal, first);
      gsize last = first - first % page + page - 1;

      while (self->current[last] == goal[last])
        last--;
      if (g_cancellable_set_error_if_cancelled (self->eeprom.watcher.cancellable, error))
        return FALSE;

      gsize length = last + 1 - first;
      GError *failure = NULL;

      if (!ps_writer_store (self, first, goal + first, length, &failure))
        {
          if (!shorten_writes (self, length, failure, error))
            return FALSE;
        }
      else if (cover (self->sure_page, first, last) == self->sure_page)
        memcpy (self->current + first, goal + first, length);
      else if (!learn_page (self, goal, first, last, error))
        return FALSE;

      gsize left = ps_image_count_differences (self->current, goal, size);

      ps_eeprom_report (&self->eeprom, total - MIN (left, total), total);
    }
  return TRUE;
}

gboolean
ps_writer_mend (PsWriter *self, const guint8 *goal, guint page, GError **error)
{
  self->sure_page = self->max_page = MIN (page, self->max_piece);
  return ps_writer_write (self, goal, error) && ps_writer_refresh (self, error);
}
