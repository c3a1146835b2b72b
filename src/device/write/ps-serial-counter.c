#include "device/write/ps-serial-counter.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "device/write/ps-folder-lock.h"
#include "edid/ps-edid-identity.h"

#include <string.h>

#define COUNTER_VERSION 1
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

/* The number after @key, on a line of its own. */
static gboolean
parse_line (char *line, const char *key, guint64 *number)
{
  return line != NULL && g_str_has_prefix (line, key)
         && g_ascii_string_to_unsigned (g_strstrip (line + strlen (key)), 10, 0, G_MAXUINT32,
                                        number, NULL);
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

  g_autofree char *text = ps_text_decode (bytes, NULL);
  g_autofree char *shown = g_filename_display_name (path);
  char *rest = text;
  guint64 version = 0;
  gboolean has_version = parse_line (strsep (&rest, "\n"), "panelsmith-serial ", &version);

  if (has_version && version > COUNTER_VERSION)
    g_set_error (error, PS_ERROR, PS_ERROR_TOO_NEW,
                 _ ("The serial counter “%s” is in format version %u, which needs a newer "
                    "Panelsmith"),
                 shown, (guint) version);
  else if (!has_version || !parse_line (rest, "last ", last))
    g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED,
                 _ ("The serial counter “%s” is damaged. Delete it, and give the first serial "
                    "number to use"),
                 shown);
  else
    return TRUE;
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

  g_autofree char *text =
      g_strdup_printf ("panelsmith-serial %d\nlast %u\n", COUNTER_VERSION, *serial);

  return ps_file_write_text (path, text, error);
}
