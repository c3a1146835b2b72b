#include "device/write/ps-write.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-image.h"
#include "device/eeprom/ps-chip-probe.h"

#include <string.h>

#define CANARY_WINDOW 16
/* A larger page is tried only if it would save at least this many write cycles. */
#define MIN_CYCLES_SAVED 2

typedef struct
{
  const PsPlan *plan;
  PsEeprom eeprom;
  const guint8 *before;
  const guint8 *target; /* the whole chip as it should be */
  guint8 *current;      /* and as it is believed to be */
  guint min_page;       /* safe without having been tried */
  guint sure_page;
  guint max_page;
} Writer;

static gboolean
fail_not_stored (GError **error, gsize offset)
{
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NOT_STORED,
               _ ("The chip did not store what was written at offset 0x%02zX. It may be "
                  "write-protected: connect its WP pin to ground, and check the contact"),
               offset);
  return FALSE;
}

static gsize
find_difference (const guint8 *a, const guint8 *b, gsize start, gsize end)
{
  while (start < end && a[start] == b[start])
    start++;
  return start;
}

static guint
count_pages (const Writer *self, const guint8 *goal, gsize start, guint page)
{
  guint count = 0;

  for (gsize at = start - start % page; at < self->eeprom.layout.size; at += page)
    count += memcmp (self->current + at, goal + at, page) != 0;
  return count;
}

static gboolean
store (Writer *self, gsize offset, const guint8 *data, gsize length, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (ps_eeprom_write (&self->eeprom, offset, data, length, &failure))
    return TRUE;
  /* A chip that answers reads but refuses data is protected. */
  if (ps_error_is_nak (failure) && ps_bus_poll (self->eeprom.bus, PS_CHIP_ADDRESS, NULL))
    return fail_not_stored (error, offset);
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

static gboolean
refresh (Writer *self, GError **error)
{
  return ps_eeprom_read_agreed (&self->eeprom, 0, self->current, self->eeprom.layout.size, error);
}

static gboolean
holds (const Writer *self, const guint8 *goal)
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
learn_page (Writer *self, const guint8 *goal, gsize first, gsize last, GError **error)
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

/* Writes the bytes that differ from @goal, from the first to the last in each page. */
static gboolean
write_differences (Writer *self, const guint8 *goal, GError **error)
{
  gsize size = self->eeprom.layout.size;
  gsize total = ps_image_count_differences (self->current, goal, size);

  for (gsize first = 0; (first = find_difference (self->current, goal, 0, size)) < size;)
    {
      gboolean try_more =
          self->max_page > self->sure_page
          && count_pages (self, goal, first, self->sure_page)
                 >= count_pages (self, goal, first, self->max_page) + MIN_CYCLES_SAVED;
      guint page = try_more ? self->max_page : self->sure_page;
      gsize last = first - first % page + page - 1;

      while (self->current[last] == goal[last])
        last--;
      if (g_cancellable_set_error_if_cancelled (self->eeprom.watcher.cancellable, error)
          || !store (self, first, goal + first, last + 1 - first, error))
        return FALSE;
      if (cover (self->sure_page, first, last) == self->sure_page)
        memcpy (self->current + first, goal + first, last + 1 - first);
      else if (!learn_page (self, goal, first, last, error))
        return FALSE;

      gsize left = ps_image_count_differences (self->current, goal, size);

      ps_eeprom_report (&self->eeprom, total - MIN (left, total), total);
    }
  return TRUE;
}

/* For mending: takes no chances with the page size. */
static gboolean
write_carefully (Writer *self, const guint8 *goal, guint page, GError **error)
{
  self->sure_page = self->max_page = page;
  return write_differences (self, goal, error) && refresh (self, error);
}

/* The user says that a blank chip takes two offset bytes. If so, it takes this for an offset and
 * stores nothing; if not, one byte has to be put back, where a wide write would have spoiled many.
 */
static gboolean
rule_out_narrow (Writer *self, GError **error)
{
  PsLayout wide = self->eeprom.layout;
  guint8 marker = ~self->before[0];

  self->eeprom.layout = (PsLayout){ 1, PS_CHIP_BANK_SIZE };
  if (!store (self, 0, &marker, 1, error) || !refresh (self, error))
    return FALSE;
  if (holds (self, self->before))
    {
      self->eeprom.layout = wide;
      return TRUE;
    }
  return ps_probe_fail_width (ps_chip_for_size (wide.known_size), error);
}

/* A byte that is alone in its page costs no write cycle of its own. */
static gsize
choose_canary (const Writer *self)
{
  gsize size = self->eeprom.layout.size;

  for (gsize at = 0; at < size; at += self->max_page)
    if (ps_image_count_differences (self->before + at, self->target + at, self->max_page) == 1)
      return find_difference (self->before, self->target, at, size);
  return find_difference (self->before, self->target, 0, size);
}

/* Where reading has left the part in doubt, the first write is one byte. A part with two offset
 * bytes that was taken for a smaller one stores nothing of that. */
static gboolean
write_canary (Writer *self, gsize at, GError **error)
{
  gsize start = at - at % CANARY_WINDOW;
  PsEeprom direct = self->eeprom;
  guint8 expected[CANARY_WINDOW];
  guint8 seen[CANARY_WINDOW];

  direct.layout.streamed = FALSE;
  memcpy (expected, self->before + start, sizeof expected);
  expected[at - start] = self->target[at];
  for (guint attempt = 0; attempt < 2; attempt++)
    {
      if (!store (self, at, self->target + at, 1, error)
          || !ps_eeprom_read_agreed (&direct, start, seen, sizeof seen, error))
        return FALSE;
      if (memcmp (seen, expected, sizeof seen) == 0)
        {
          self->current[at] = self->target[at];
          self->eeprom.layout.streamed = FALSE;
          self->eeprom.layout.width_shown = TRUE;
          return TRUE;
        }
      /* A byte that went astray would pass for the chip repeating itself. */
      if (!refresh (self, error))
        return FALSE;
      if (!holds (self, self->before))
        return fail_not_stored (error, at);
    }

  if (self->eeprom.layout.offset_bytes == 2
      || !ps_image_is_uniform (self->before, PS_CHIP_BANK_SIZE))
    return fail_not_stored (error, at);
  g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP,
                       _ ("The blank chip stores nothing. Either it is write-protected, and its WP "
                          "pin must go to ground, or it is a 24C32 or larger"));
  return FALSE;
}

/* Where the old contents repeat, the canary shows whether those are copies or the same cells. */
static gboolean
find_true_size (Writer *self, gsize canary, GError **error)
{
  PsLayout *layout = &self->eeprom.layout;
  gsize size = 0;
  const guint8 *intended = g_bytes_get_data (self->plan->intended, &size);

  for (gsize period = ps_image_get_period (self->before, layout->size); period < layout->size;
       period *= 2)
    {
      guint8 seen = 0;

      if (!ps_eeprom_read_agreed (&self->eeprom, canary ^ period, &seen, 1, error))
        return FALSE;
      if (seen == self->target[canary])
        {
          layout->size = period;
          self->current[canary % period] = seen;
        }
    }

  if (ps_image_get_period (intended, size) <= layout->size)
    return TRUE;
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED,
               _ ("There are %zu bytes to write, but the chip turned out to have room for only "
                  "%zu. Remove extension blocks, or fit a larger chip"),
               size, layout->size);
  return FALSE;
}

static gboolean
verify (Writer *self, GError **error)
{
  gsize size = self->eeprom.layout.size;

  self->eeprom.stage = PS_STAGE_VERIFYING;
  if (!ps_eeprom_read (&self->eeprom, 0, self->current, size, error))
    return FALSE;
  if (holds (self, self->target))
    return TRUE;

  /* One spoiled transfer, whether a read or a write, deserves one more try. */
  if (!refresh (self, error) || !write_carefully (self, self->target, self->min_page, error))
    return FALSE;
  return holds (self, self->target)
         || fail_not_stored (error, find_difference (self->current, self->target, 0, size));
}

static gboolean
settle_doubts (Writer *self, GError **error)
{
  const PsLayout *layout = &self->eeprom.layout;

  if (layout->width_shown && ps_image_get_period (self->before, layout->size) == layout->size)
    return TRUE;

  gsize canary = choose_canary (self);

  return (!layout->streamed || rule_out_narrow (self, error)) && write_canary (self, canary, error)
         && find_true_size (self, canary, error);
}

static gboolean
write_forward (Writer *self, GCancellable *cancellable, GError **error)
{
  if (!settle_doubts (self, error))
    return FALSE;

  /* Only here can it be cancelled: any other step is short, or has to be finished. */
  self->eeprom.watcher.cancellable = cancellable;

  gboolean written = write_differences (self, self->target, error);

  self->eeprom.watcher.cancellable = NULL;
  return written && verify (self, error);
}

static PsOutcome
roll_back (Writer *self, GError **error)
{
  gsize size = self->eeprom.layout.size;

  self->eeprom.stage = PS_STAGE_ROLLING_BACK;

  gboolean readable = refresh (self, NULL);

  if (readable && holds (self, self->before))
    return PS_OUTCOME_UNCHANGED;

  /* More has changed than one byte and its copies: a wide part may be showing other cells. */
  if (!self->eeprom.layout.width_shown && self->eeprom.layout.offset_bytes == 1
      && (!readable
          || ps_image_count_differences (self->current, self->before, size)
                 > size / PS_CHIP_MIN_SIZE)
      && ps_probe_is_wide (&self->eeprom, self->before[0xff]))
    {
      g_clear_error (error);
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP,
                           _ ("The chip turned out to be a 24C32 or larger"));
      return PS_OUTCOME_UNCHANGED;
    }

  /* Single bytes are the last resort, and the only safe size while the width is in doubt. */
  const guint pages[] = { self->eeprom.layout.width_shown ? self->min_page : 1, 1 };

  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      if (readable || refresh (self, NULL))
        readable = write_carefully (self, self->before, pages[i], NULL);
      if (readable && holds (self, self->before))
        return PS_OUTCOME_ROLLED_BACK;
    }
  return PS_OUTCOME_DAMAGED;
}

static void
choose_pages (Writer *self)
{
  const PsLayout *layout = &self->eeprom.layout;
  guint stated = self->plan->page_size;
  gsize smallest = layout->offset_bytes == 2 ? PS_CHIP_MIN_WIDE_SIZE : PS_CHIP_MIN_SIZE;
  /* A named part is not taken on trust: a wrong name must not make writes wrap. */
  const PsChip *least =
      ps_chip_for_size (MAX (smallest, ps_image_get_period (self->before, layout->size)));

  self->max_page = stated != 0 ? stated : ps_chip_for_size (layout->size)->max_page;
  while (self->max_page + layout->offset_bytes > self->eeprom.bus->caps.max_write)
    self->max_page /= 2;
  self->min_page = MIN (least->min_page, self->max_page);
  self->sure_page = stated != 0 ? self->max_page : self->min_page;
}

/* A chip that shows no trace of a write may as well be the next panel of the batch, unless the user
 * is restoring it. */
static gboolean
may_supersede (const PsPlan *plan, const PsBackup *backup)
{
  return plan->restored_path != NULL || !g_bytes_equal (backup->image, plan->before);
}

/* The backup from before this chip was damaged, or NULL. */
static PsBackup *
find_original (const PsPlan *plan, const GPtrArray *interrupted)
{
  PsBackup *closest = NULL;

  for (guint i = 0; i < interrupted->len; i++)
    {
      PsBackup *backup = interrupted->pdata[i];

      if (backup->cause != PS_BACKUP_BEFORE_WRITE)
        continue;
      if (g_strcmp0 (backup->path, plan->restored_path) == 0)
        return backup;
      if (closest == NULL && may_supersede (plan, backup))
        closest = backup;
    }
  return closest;
}

/* The unfinished writes that this one makes good. Damaged panels of one batch look alike, and each
 * has an original of its own, so mending one must not end the reminders of the others. */
static GPtrArray *
list_superseded (const PsPlan *plan)
{
  GPtrArray *backups = ps_backup_list_interrupted (plan->adapter, plan->before);
  const PsBackup *original = find_original (plan, backups);

  for (guint i = backups->len; i-- > 0;)
    {
      const PsBackup *backup = backups->pdata[i];

      if (backup->cause == PS_BACKUP_BEFORE_WRITE ? backup != original
                                                  : !may_supersede (plan, backup))
        g_ptr_array_remove_index (backups, i);
    }
  return backups;
}

static void
finish_all (GPtrArray *backups)
{
  for (guint i = 0; i < backups->len; i++)
    ps_backup_finish (backups->pdata[i]);
}

/* A later attempt on a damaged chip has only backed up the damage. */
static const char *
choose_way_out (const PsPlan *plan, const PsBackup *own, const GPtrArray *superseded)
{
  const PsBackup *original = find_original (plan, superseded);
  PsImageKind kind = ps_image_classify (g_bytes_get_data (plan->before, NULL), plan->layout.size);

  if (original != NULL)
    return original->path;
  return plan->restored_path != NULL && kind != PS_IMAGE_EDID ? plan->restored_path : own->path;
}

static void
run_with_backup (const PsPlan *plan, PsBus *bus, PsWatcher watcher, PsWriteResult *result)
{
  const guint8 *before = g_bytes_get_data (plan->before, NULL);
  g_autoptr (GBytes) after = ps_plan_dup_image_after (plan);
  const guint8 *target = g_bytes_get_data (after, NULL);
  g_autofree guint8 *current = g_memdup2 (before, plan->layout.size);
  GCancellable *cancellable = g_steal_pointer (&watcher.cancellable);
  Writer self = { plan, { bus, watcher, PS_STAGE_WRITING, plan->layout }, before, target, current };

  choose_pages (&self);
  result->outcome = write_forward (&self, cancellable, &result->error)
                        ? PS_OUTCOME_VERIFIED
                        : roll_back (&self, &result->error);
}

PsWriteResult *
ps_write_run (const PsPlan *plan, PsBus *bus, const PsWatcher *watcher)
{
  PsWatcher own = watcher != NULL ? *watcher : (PsWatcher){ 0 };
  PsWriteResult *result = g_new0 (PsWriteResult, 1);
  g_autoptr (PsBackup) backup =
      ps_backup_new (plan->before, plan->intended, plan->layout.offset_bytes, plan->adapter);
  g_autoptr (GPtrArray) interrupted = list_superseded (plan);

  if (ps_plan_count_changes (plan) == 0)
    {
      finish_all (interrupted);
      return result;
    }
  if (g_cancellable_set_error_if_cancelled (own.cancellable, &result->error))
    return result;

  if (plan->restored_path != NULL)
    backup->cause = PS_BACKUP_BEFORE_RESTORE;
  else if (interrupted->len > 0)
    backup->cause = PS_BACKUP_BEFORE_RETRY;
  if (!ps_backup_store (backup, &result->error))
    {
      g_prefix_error (&result->error, _ ("Nothing is written without a backup. "));
      return result;
    }

  run_with_backup (plan, bus, own, result);
  result->backup_path =
      g_strdup (result->outcome == PS_OUTCOME_DAMAGED ? choose_way_out (plan, backup, interrupted)
                                                      : backup->path);
  if (result->outcome != PS_OUTCOME_DAMAGED)
    ps_backup_finish (backup);
  if (result->outcome == PS_OUTCOME_VERIFIED)
    finish_all (interrupted);
  return result;
}
