#include "device/write/ps-write-plan.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-probe.h"
#include "device/eeprom/ps-chip-readout.h"
#include "device/write/ps-serial-number.h"
#include "edid/rules/ps-edid-rules.h"

#include <string.h>

static gboolean fail (GError **error, PsDeviceError code, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

static gboolean
fail (GError **error, PsDeviceError code, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_propagate_error (error, g_error_new_valist (PS_DEVICE_ERROR, (int) code, format, args));
  va_end (args);
  return FALSE;
}

void
ps_plan_free (PsPlan *self)
{
  if (self == NULL)
    return;
  g_free (self->adapter);
  g_free (self->restored_path);
  g_bytes_unref (self->before);
  g_ptr_array_unref (self->objections);
  g_clear_pointer (&self->intended, g_bytes_unref);
  g_free (self);
}

static PsPlan *
probe_plan (PsBus *bus, const char *adapter, const PsWriteOptions *options,
            const PsWatcher *watcher, GError **error)
{
  PsEeprom eeprom = { bus, watcher != NULL ? *watcher : (PsWatcher){ 0 } };
  GBytes *before = ps_probe (&eeprom, options->chip, error);

  if (before == NULL)
    return NULL;

  PsPlan *self = g_new0 (PsPlan, 1);

  self->adapter = g_strdup (adapter);
  self->layout = eeprom.layout;
  self->page_size = options->page_size;
  self->before = before;
  self->objections = g_ptr_array_new_with_free_func (g_free);
  return self;
}

static PsImageKind
classify (GBytes *image)
{
  return ps_image_classify (g_bytes_get_data (image, NULL), g_bytes_get_size (image));
}

static gsize
edid_size_of (GBytes *image)
{
  return ps_image_get_edid_size (g_bytes_get_data (image, NULL), g_bytes_get_size (image));
}

static gsize
period_of (GBytes *image)
{
  return ps_image_get_period (g_bytes_get_data (image, NULL), g_bytes_get_size (image));
}

/* NULL if it has no error findings. */
static char *
describe_errors (const PsEdid *edid)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();

  ps_edid_check (edid, findings);
  ps_findings_sort (findings);

  guint count = ps_findings_count (findings, PS_SEVERITY_ERROR);

  if (count == 0)
    return NULL;
  return g_strdup_printf (
      ngettext ("The EDID has %u error, so a host may reject or misread it: %s",
                "The EDID has %u errors, so a host may reject or misread it. The first: %s", count),
      count, ((const PsFinding *) findings->pdata[0])->message);
}

gboolean
ps_plan_check_edid (const PsEdid *edid, gboolean force, GError **error)
{
  if (ps_edid_get_size (edid) < PS_EDID_BLOCK_SIZE)
    return fail (error, PS_DEVICE_ERROR_REFUSED,
                 _ ("The EDID has only %zu bytes, less than its base block of 128"),
                 ps_edid_get_size (edid));

  g_autofree char *errors = force ? NULL : describe_errors (edid);

  return errors == NULL || fail (error, PS_DEVICE_ERROR_NEEDS_FORCE, "%s", errors);
}

/* Takes @message, which may be NULL. */
static void
object (PsPlan *self, char *message)
{
  if (message != NULL)
    g_ptr_array_add (self->objections, message);
}

static gboolean
weigh_objections (const PsPlan *self, gboolean force, GError **error)
{
  return force || self->objections->len == 0
         || fail (error, PS_DEVICE_ERROR_NEEDS_FORCE, "%s", (char *) self->objections->pdata[0]);
}

static gboolean
refuse_spd (const PsPlan *self, GError **error)
{
  return classify (self->before) != PS_IMAGE_SPD
         || fail (error, PS_DEVICE_ERROR_REFUSED,
                  _ ("The chip holds the SPD data of a RAM module, and overwriting that can stop "
                     "a computer from booting. Choose the panel’s own bus"));
}

static char *
describe_foreign (const PsPlan *self)
{
  if (classify (self->before) != PS_IMAGE_FOREIGN)
    return NULL;
  return g_strdup (
      _ ("The chip is neither blank nor holds an EDID, so it may not be the panel’s EDID chip"));
}

static gboolean
check_fit (const PsPlan *self, gboolean named, GError **error)
{
  const PsLayout *layout = &self->layout;
  gsize size = g_bytes_get_size (self->intended);
  gsize capacity = named ? layout->known_size : layout->size;

  if (size > capacity)
    return fail (error, PS_DEVICE_ERROR_REFUSED,
                 _ ("The EDID has %zu bytes, but the chip has room for only %zu. Remove extension "
                    "blocks, or fit a larger chip"),
                 size,
                 layout->known_size > PS_CHIP_MIN_SIZE || named ? layout->known_size : capacity);
  /* A blank chip has nothing to lose, and its first written byte tells its size. */
  if (size > layout->known_size
      && !ps_image_is_uniform (g_bytes_get_data (self->before, NULL), layout->size))
    return fail (error, PS_DEVICE_ERROR_NEEDS_CHIP,
                 _ ("The EDID has %zu bytes, but the chip repeats itself after %zu, so it is "
                    "probably too small"),
                 size, layout->known_size);
  return TRUE;
}

/* An EDID that grows may run into a panel's firmware. */
static char *
describe_overrun (const PsPlan *self)
{
  gsize size = 0;
  const guint8 *intended = g_bytes_get_data (self->intended, &size);
  const guint8 *before = g_bytes_get_data (self->before, NULL);
  gsize old_size = edid_size_of (self->before);

  /* The damage may have hit the count of blocks, which would then pass firmware off as EDID. */
  if (classify (self->before) == PS_IMAGE_DAMAGED_EDID)
    old_size = MIN (old_size, PS_CHIP_BANK_SIZE);
  for (gsize at = old_size; at < size; at += PS_EDID_BLOCK_SIZE)
    {
      gsize length = MIN (size - at, PS_EDID_BLOCK_SIZE);

      /* A block with a right checksum is left over from an earlier EDID. */
      if (!ps_image_is_blank (before + at, length) && !ps_image_block_is_sound (before + at)
          && memcmp (before + at, intended + at, length) != 0)
        return g_strdup_printf (_ ("The EDID would overwrite other data at offset 0x%zX, which may "
                                   "be the panel’s firmware"),
                                at);
    }
  return NULL;
}

/* What our own interrupted write left behind is not foreign. */
static gboolean
was_interrupted (const PsPlan *self)
{
  g_autoptr (GPtrArray) unfinished = ps_backup_list_interrupted (self->adapter, self->before);

  for (guint i = 0; i < unfinished->len; i++)
    {
      const PsBackup *backup = unfinished->pdata[i];

      if (backup->intended != NULL
          && g_bytes_get_size (backup->intended) >= g_bytes_get_size (self->intended))
        return TRUE;
    }
  return FALSE;
}

static gboolean
keep_serial (const PsPlan *self, PsEdid *edid, GError **error)
{
  g_autoptr (PsEdid) old = ps_image_dup_edid (self->before);

  if (old == NULL)
    return fail (error, PS_DEVICE_ERROR_REFUSED,
                 _ ("The chip holds no EDID, so it has no serial number or date to keep"));
  return ps_serial_copy (edid, old, error);
}

PsPlan *
ps_plan_write (PsBus *bus, const char *adapter, const PsEdid *edid, const PsWriteOptions *options,
               const PsWatcher *watcher, GError **error)
{
  if (!ps_plan_check_edid (edid, options->force, error))
    return NULL;

  g_autoptr (PsEdid) own = ps_edid_dup_declared (edid);
  g_autoptr (PsPlan) self = probe_plan (bus, adapter, options, watcher, error);

  if (self == NULL || !refuse_spd (self, error)
      || (options->keep_serial && !keep_serial (self, own, error)))
    return NULL;
  self->intended = ps_edid_dup_bytes (own);
  if (!check_fit (self, options->chip != NULL, error))
    return NULL;
  object (self, describe_errors (own));
  if (!was_interrupted (self))
    {
      object (self, describe_foreign (self));
      object (self, describe_overrun (self));
    }
  return weigh_objections (self, options->force, error) ? g_steal_pointer (&self) : NULL;
}

/* Whether the chip differs from the backup anywhere that no EDID accounts for. */
static gboolean
differs_behind_edid (const PsPlan *self, const PsBackup *backup)
{
  gsize start = MAX (edid_size_of (self->before), edid_size_of (backup->image));
  gsize end = MIN (MAX (period_of (self->before), period_of (backup->image)),
                   g_bytes_get_size (self->intended));
  const guint8 *now = g_bytes_get_data (self->before, NULL);
  const guint8 *old = g_bytes_get_data (backup->image, NULL);

  if (backup->intended != NULL)
    start = MAX (start, g_bytes_get_size (backup->intended));
  return start < end && memcmp (now + start, old + start, end - start) != 0
         && !ps_image_is_blank (now + start, end - start);
}

static void
check_same_chip (PsPlan *self, const PsBackup *backup)
{
  if (backup->intended == NULL && classify (backup->image) != PS_IMAGE_EDID)
    object (self, g_strdup (_ ("The file has no backup record beside it and does not start with a "
                               "sound EDID, so it may not be a backup")));
  if (ps_backup_explains (backup, self->before)
      && (backup->unfinished || !differs_behind_edid (self, backup)))
    return;

  object (self, describe_foreign (self));
  if (differs_behind_edid (self, backup))
    object (self, g_strdup (_ ("The chip differs from the backup behind the EDID too, so it may be "
                               "another panel with firmware of its own")));
  if (backup->adapter != NULL && !ps_backup_came_through (backup, self->adapter)
      && classify (self->before) == PS_IMAGE_EDID)
    object (self, g_strdup_printf (_ ("The backup was made through %s and does not match this "
                                      "chip, so it may be another panel’s"),
                                   backup->adapter));
}

PsPlan *
ps_plan_restore (PsBus *bus, const char *adapter, const PsBackup *backup,
                 const PsWriteOptions *options, const PsWatcher *watcher, GError **error)
{
  gsize size = g_bytes_get_size (backup->image);
  gsize period = period_of (backup->image);
  PsWriteOptions hinted = *options;
  g_autoptr (GError) failure = NULL;

  /* The backup names the part, but the chip has the last word. */
  if (hinted.chip == NULL)
    hinted.chip = ps_chip_for_size (size);

  g_autoptr (PsPlan) self = probe_plan (bus, adapter, &hinted, watcher, &failure);

  if (self == NULL && options->chip == NULL
      && (ps_error_is_nak (failure)
          || g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED)))
    self = probe_plan (bus, adapter, options, watcher, error);
  else if (self == NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  if (self == NULL || !refuse_spd (self, error))
    return NULL;

  if (period > self->layout.size)
    {
      fail (error, PS_DEVICE_ERROR_REFUSED,
            _ ("The backup has %zu bytes, but the chip has room for only %zu. Choose this chip’s "
               "own backup"),
            period, self->layout.size);
      return NULL;
    }
  self->restored_path = g_strdup (backup->path);
  self->intended = g_bytes_new_from_bytes (backup->image, 0, MIN (size, self->layout.size));
  check_same_chip (self, backup);
  return weigh_objections (self, options->force, error) ? g_steal_pointer (&self) : NULL;
}

gboolean
ps_plan_recheck (const PsPlan *self, PsBus *bus, const PsWatcher *watcher, GError **error)
{
  PsEeprom eeprom = { bus, watcher != NULL ? *watcher : (PsWatcher){ 0 } };
  /* Afresh, since the old layout could harm a different part. */
  g_autoptr (GBytes) now = ps_probe (&eeprom, ps_chip_for_size (self->layout.size), error);

  return now != NULL
         && (g_bytes_equal (now, self->before)
             || fail (error, PS_DEVICE_ERROR_BAD_CONTACT,
                      _ ("The chip no longer holds what was shown, so the panel has been changed "
                         "or the contact is bad. Start again")));
}

gsize
ps_plan_count_changes (const PsPlan *self)
{
  gsize size = 0;
  const guint8 *intended = g_bytes_get_data (self->intended, &size);

  /* Copies that the chip shows of itself change once, not twice. */
  if (self->restored_path != NULL)
    size = MIN (size, MAX (period_of (self->intended), period_of (self->before)));
  return ps_image_count_differences (g_bytes_get_data (self->before, NULL), intended, size);
}

GBytes *
ps_plan_dup_image_after (const PsPlan *self)
{
  guint8 *after = g_memdup2 (g_bytes_get_data (self->before, NULL), self->layout.size);

  memcpy (after, g_bytes_get_data (self->intended, NULL), g_bytes_get_size (self->intended));
  return g_bytes_new_take (after, self->layout.size);
}
