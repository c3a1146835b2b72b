#include "device/write/ps-serial-number.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

#define SERIAL_AND_DATE_SIZE (PS_EDID_VERSION_AT - PS_EDID_SERIAL_NUMBER_AT)
#define TEXT_AT 5
#define TEXT_SIZE 13

/* The offset of the serial text's descriptor, and its number from 1; or 0. */
static guint
find_serial_text (const PsEdid *edid, guint *number)
{
  guint first = 0;
  guint count = ps_edid_find_descriptors (edid, 0, &first);

  for (*number = 1; *number <= count; ++*number, first += PS_EDID_DESCRIPTOR_SIZE)
    if (ps_descriptor_get_tag (ps_edid_get_data (edid) + first) == PS_DESCRIPTOR_SERIAL)
      return first;
  return 0;
}

static gboolean
set_serial_text (PsEdid *edid, const guint8 *text, GError **error)
{
  guint number = 0;

  if (find_serial_text (edid, &number) == 0 && !ps_edid_add (edid, "base", "serial", NULL, NULL))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_NO_ROOM,
                           _ ("The EDID has no free descriptor for the serial text. Remove one of "
                              "its other descriptors"));
      return FALSE;
    }
  return ps_edid_set_bytes (edid, find_serial_text (edid, &number) + TEXT_AT, text, TEXT_SIZE,
                            error);
}

/* Hosts that read DisplayID take @field from its product block, not from the base block. */
static gboolean
follow_in_products (PsEdid *edid, const char *field, const PsEdid *source, const char *section,
                    GError **error)
{
  g_auto (GStrv) products = ps_edid_list_product_blocks (edid);
  g_autofree char *from = g_strconcat (section, ".", field, NULL);

  for (char **product = products; *product != NULL; product++)
    {
      g_autofree char *to = g_strconcat (*product, ".", field, NULL);
      g_autofree char *value = ps_edid_get (source, from, error);

      if (value == NULL || !ps_edid_set (edid, to, value, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
copy_to_products (PsEdid *edid, const PsEdid *source, GError **error)
{
  static const char *const fields[] = { "serial_number", "week", "year" };
  g_auto (GStrv) theirs = ps_edid_list_product_blocks (source);

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (!follow_in_products (edid, fields[i], source, *theirs != NULL ? *theirs : "base", error))
      return FALSE;
  return TRUE;
}

gboolean
ps_serial_copy (PsEdid *edid, const PsEdid *source, GError **error)
{
  const guint8 *data = ps_edid_get_data (source);
  guint number = 0;
  guint text_at = find_serial_text (source, &number);

  if (!ps_edid_set_bytes (edid, PS_EDID_SERIAL_NUMBER_AT, data + PS_EDID_SERIAL_NUMBER_AT,
                          SERIAL_AND_DATE_SIZE, error)
      || !copy_to_products (edid, source, error))
    return FALSE;
  if (text_at != 0)
    return set_serial_text (edid, data + text_at + TEXT_AT, error);
  if (find_serial_text (edid, &number) == 0)
    return TRUE;

  /* It is some other panel's. */
  g_autofree char *path = g_strdup_printf ("base.descriptor%u", number);

  return ps_edid_remove (edid, path, error);
}

static char *
format_text (const char *pattern, guint32 serial, GError **error)
{
  const char *run = pattern + strcspn (pattern, "#");
  int width = (int) strspn (run, "#");
  g_autofree char *text =
      g_strdup_printf ("%.*s%0*u%s", (int) (run - pattern), pattern, width, serial, run + width);
  gboolean plain = TRUE;

  for (const char *at = text; *at != '\0'; at++)
    plain = plain && g_ascii_isprint (*at) && *at != '#';
  if (width == 0 || !plain)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("The serial text “%s” must be plain ASCII with one run of # for the number, as "
                    "in SN-######"),
                 pattern);
  else if (strlen (text) > TEXT_SIZE)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("The serial text “%s” is longer than the 13 characters that an EDID holds"),
                 text);
  else
    return g_steal_pointer (&text);
  return NULL;
}

gboolean
ps_serial_stamp (PsEdid *edid, guint32 serial, const char *pattern, GError **error)
{
  guint32 stored = GUINT32_TO_LE (serial);
  guint8 padded[TEXT_SIZE];
  guint number = 0;

  if (!ps_edid_set_bytes (edid, PS_EDID_SERIAL_NUMBER_AT, (const guint8 *) &stored, sizeof stored,
                          error)
      || !follow_in_products (edid, "serial_number", edid, "base", error))
    return FALSE;
  if (pattern == NULL && find_serial_text (edid, &number) == 0)
    return TRUE;

  g_autofree char *text = format_text (pattern != NULL ? pattern : "#", serial, error);

  if (text == NULL)
    return FALSE;

  gsize length = strlen (text);

  for (gsize i = 0; i < TEXT_SIZE; i++)
    padded[i] = i < length ? text[i] : i == length ? '\n' : ' ';
  return set_serial_text (edid, padded, error);
}
