#include "device/write/ps-serial-counter.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "device/write/ps-folder-lock.h"
#include "edid/ps-edid-identity.h"

#include <string.h>

#define COUNTER_HEADER "panelsmith-serial 1\nlast "
#define MAX_COUNTER_SIZE 256

static char *
counter_path (const PsEdid *edid, gboolean simulated)
{
  PsEdidIdentity identity;

  ps_edid_get_identity (edid, &identity);
  return g_strdup_printf ("%s/panelsmith/serials/%s%04X%s", g_get_user_data_dir (),
                          g_strcanon (identity.manufacturer, G_CSET_A_2_Z, '_'),
                          identity.product_code, simulated ? "-simulated" : "");
}

static gboolean
read_counter (const char *path, guint64 *last, GError **error)
{
  *last = 0;
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autoptr (GBytes) bytes = ps_file_read (path, MAX_COUNTER_SIZE, error);

  if (bytes == NULL)
    return FALSE;

  g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_autofree char *shown = g_filename_display_name (path);

  if (text != NULL && g_str_has_prefix (text, COUNTER_HEADER)
      && g_ascii_string_to_unsigned (g_strstrip (text + strlen (COUNTER_HEADER)), 10, 0,
                                     G_MAXUINT32, last, NULL))
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
               _ ("The serial counter “%s” is damaged or from a newer version. Delete it, and "
                  "give the first serial number to use"),
               shown);
  return FALSE;
}

gboolean
ps_serial_peek (const PsEdid *edid, gboolean simulated, guint64 least, guint32 *serial,
                GError **error)
{
  g_autofree char *path = counter_path (edid, simulated);
  guint64 last = 0;

  if (!read_counter (path, &last, error))
    return FALSE;
  if (MAX (last + 1, least) > G_MAXUINT32)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("The serial numbers of this product are used up: the last is %u"),
                   G_MAXUINT32);
      return FALSE;
    }
  *serial = MAX (last + 1, least);
  return TRUE;
}

gboolean
ps_serial_reserve (const PsEdid *edid, gboolean simulated, guint64 least, guint32 *serial,
                   GError **error)
{
  g_autofree char *path = counter_path (edid, simulated);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (PsFolderLock) lock = ps_folder_lock_take (folder, error);

  if (lock == NULL || !ps_serial_peek (edid, simulated, least, serial, error))
    return FALSE;

  g_autofree char *text = g_strdup_printf (COUNTER_HEADER "%u\n", *serial);

  return ps_file_write_text (path, text, error);
}
