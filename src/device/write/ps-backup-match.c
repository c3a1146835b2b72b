/* Which backup belongs to which chip. Nothing names a chip, so this goes by its contents. */
#include "device/write/ps-backup.h"

#include "device/eeprom/ps-chip.h"
#include "device/sim/ps-virtual-adapter.h"

/* A write that was cut off or went astray can leave a page that is neither old nor new. */
#define MAX_STRAY_BYTES 16
#define UNEXPLAINED G_MAXSIZE

static gboolean
is_usb_spec (const char *spec)
{
  return !g_str_has_prefix (spec, PS_VIRTUAL_PREFIX) && !g_str_has_prefix (spec, "i2c:");
}

gboolean
ps_backup_came_through (const PsBackup *self, const char *adapter)
{
  g_autofree char *stored = g_utf8_make_valid (adapter, -1);

  return self->adapter != NULL
         && (g_str_equal (self->adapter, stored)
             || (is_usb_spec (self->adapter) && is_usb_spec (stored)));
}

/* The bytes of @chip that are neither old nor new, or UNEXPLAINED. */
static gsize
count_strays (const PsBackup *self, GBytes *chip)
{
  gsize size = 0;
  gsize old_size = 0;
  gsize new_size = 0;
  const guint8 *now = g_bytes_get_data (chip, &size);
  const guint8 *old = g_bytes_get_data (self->image, &old_size);
  const guint8 *new = self->intended != NULL ? g_bytes_get_data (self->intended, &new_size) : NULL;
  gsize period = MAX (ps_image_get_period (now, size), ps_image_get_period (old, old_size));
  gsize strays = 0;
  gsize base_strays = 0;

  for (gsize i = 0; i < MIN (period, MIN (size, old_size)); i++)
    if (now[i] != old[i] && (i >= new_size || now[i] != new[i]))
      {
        strays++;
        base_strays += i < PS_EDID_BLOCK_SIZE;
      }
  /* Strays under a right checksum are no accident: it is another panel of the same model. */
  if (base_strays > 0 && ps_image_classify (now, size) == PS_IMAGE_EDID)
    return UNEXPLAINED;
  return strays <= (self->offset_bytes == 2 ? PS_CHIP_MAX_PAGE : MAX_STRAY_BYTES) ? strays
                                                                                  : UNEXPLAINED;
}

gboolean
ps_backup_explains (const PsBackup *self, GBytes *chip)
{
  return count_strays (self, chip) != UNEXPLAINED;
}

static int
compare_fit (gconstpointer a, gconstpointer b, gpointer chip)
{
  gsize left = count_strays (*(PsBackup *const *) a, chip);
  gsize right = count_strays (*(PsBackup *const *) b, chip);

  return (left > right) - (left < right);
}

GPtrArray *
ps_backup_list_interrupted (const char *adapter, GBytes *chip)
{
  GPtrArray *backups = ps_backup_list_unfinished ();

  for (guint i = backups->len; i-- > 0;)
    if (!ps_backup_came_through (backups->pdata[i], adapter)
        || !ps_backup_explains (backups->pdata[i], chip))
      g_ptr_array_remove_index (backups, i);
  g_ptr_array_sort_with_data (backups, compare_fit, chip);
  return backups;
}

PsBackup *
ps_backup_find_interrupted (void)
{
  g_autoptr (GPtrArray) backups = ps_backup_list_unfinished ();

  /* A later attempt on the same chip has only backed up the damage. */
  for (guint i = 0; i < backups->len; i++)
    if (((PsBackup *) backups->pdata[i])->cause == PS_BACKUP_BEFORE_WRITE || i + 1 == backups->len)
      return g_ptr_array_steal_index (backups, i);
  return NULL;
}
