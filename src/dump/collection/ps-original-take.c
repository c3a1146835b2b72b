/* Giving a sound EDID the serial number and date of a damaged one, as far as they survive. */
#include "core/ps-i18n.h"
#include "dump/collection/ps-original.h"
#include "dump/collection/ps-unit-bytes.h"
#include "dump/ps-dump-proof.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-identity.h"

#include <string.h>

#define SERIAL_SIZE 4
#define LAST_WEEK 54
#define LAST_YEAR 2089

static void
note (GPtrArray *notes, const char *sentence)
{
  if (notes != NULL)
    g_ptr_array_add (notes, g_strdup (sentence));
}

/* Some makers do store FFFFFFFF or 0, so it counts as erased only with the byte on each side. */
static void
keep_number (guint8 *base, const guint8 *ours, GPtrArray *notes)
{
  const guint8 *serial = ours + PS_EDID_SERIAL_NUMBER_AT;
  gboolean erased = (serial[0] == 0 || serial[0] == 0xff)
                    && ps_bytes_are (serial - 1, SERIAL_SIZE + 2, serial[0])
                    && memcmp (serial, base + PS_EDID_SERIAL_NUMBER_AT, SERIAL_SIZE) != 0;

  if (erased)
    {
      memset (base + PS_EDID_SERIAL_NUMBER_AT, 0, SERIAL_SIZE);
      note (notes, _ ("The serial number was erased, and is now 0, which means “not given”."));
    }
  else
    memcpy (base + PS_EDID_SERIAL_NUMBER_AT, serial, SERIAL_SIZE);
}

static void
keep_date (guint8 *base, const guint8 *ours, GPtrArray *notes)
{
  guint week = ours[PS_EDID_WEEK_AT];
  guint year = PS_EDID_FIRST_YEAR + ours[PS_EDID_YEAR_AT];

  if ((week <= LAST_WEEK || week == PS_EDID_MODEL_YEAR) && year > PS_EDID_FIRST_YEAR
      && year <= LAST_YEAR)
    memcpy (base + PS_EDID_WEEK_AT, ours + PS_EDID_WEEK_AT, 2);
  else if (memcmp (base + PS_EDID_WEEK_AT, ours + PS_EDID_WEEK_AT, 2) != 0)
    note (notes, _ ("The date of manufacture was destroyed, so it is that of the match."));
}

static void
keep_text (guint8 *base, const guint8 *ours, GPtrArray *notes)
{
  guint slot = ps_base_find_serial_slot (base);
  guint our_slot = ps_base_find_serial_slot (ours);

  if (slot == PS_EDID_BASE_DESCRIPTORS)
    {
      if (our_slot < PS_EDID_BASE_DESCRIPTORS)
        note (notes, _ ("The match has no place for the serial number’s text, which is left out."));
      return;
    }

  /* The text may have outlived its tag. */
  const guint8 *from =
      ps_base_get_descriptor (ours, our_slot < PS_EDID_BASE_DESCRIPTORS ? our_slot : slot);
  guint8 *text = base + (ps_base_get_descriptor (base, slot) - base) + PS_DESCRIPTOR_TEXT_AT;
  gboolean is_other = our_slot == PS_EDID_BASE_DESCRIPTORS
                      && (ps_descriptor_has_tag (from, PS_DESCRIPTOR_NAME)
                          || ps_descriptor_has_tag (from, PS_DESCRIPTOR_TEXT));
  gboolean ended = FALSE;
  gboolean lost = FALSE;

  for (guint i = 0; i < PS_DESCRIPTOR_TEXT_SIZE; i++)
    {
      guint8 byte = is_other ? 0xff : from[PS_DESCRIPTOR_TEXT_AT + i];

      if (byte != text[i] && byte != '\n' && !g_ascii_isprint (byte))
        {
          /* Where the match's text has ended, ours has too. */
          gboolean padding = ended || text[i] == '\n' || text[i] == ' ';

          lost |= !padding;
          byte = ended ? ' ' : padding ? text[i] : '?';
        }
      ended |= byte == '\n';
      text[i] = byte;
    }
  if (lost)
    note (notes, _ ("Characters of the serial number’s text were destroyed, and are now “?”."));
}

/* A DisplayID block repeats them. */
static void
keep_in_extensions (PsEdid *taken, const PsEdid *damaged, GPtrArray *notes)
{
  static const char *const ids[] = { "serial_number", "week", "year" };
  g_auto (GStrv) blocks = ps_edid_list_product_blocks (taken);
  gboolean lost = FALSE;

  for (char **block = blocks; *block != NULL; block++)
    for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
      {
        g_autofree char *path = g_strconcat (*block, ".", ids[i], NULL);
        g_autofree char *value = ps_edid_get (damaged, path, NULL);

        lost |= value == NULL || !ps_edid_set (taken, path, value, NULL);
      }
  if (lost)
    note (notes, _ ("The serial number or date in the DisplayID block was destroyed, so it is "
                    "that of the match."));
}

PsEdid *
ps_original_take (const PsEdid *original, const PsEdid *damaged, GPtrArray *notes)
{
  PsEdid *taken = ps_edid_copy (original);
  guint8 base[PS_EDID_BLOCK_SIZE];
  guint8 ours[PS_EDID_BLOCK_SIZE];

  memcpy (base, ps_edid_get_data (original), sizeof base);
  memset (ours, 0xff, sizeof ours);
  memcpy (ours, ps_edid_get_data (damaged), MIN (ps_edid_get_size (damaged), sizeof ours));
  keep_number (base, ours, notes);
  keep_date (base, ours, notes);
  keep_text (base, ours, notes);
  base[PS_EDID_CHECKSUM_AT] = ps_edid_checksum (base, PS_EDID_CHECKSUM_AT);
  ps_edid_splice (taken, 0, sizeof base, base, sizeof base);
  keep_in_extensions (taken, damaged, notes);

  if (base[PS_EDID_CHECKSUM_AT] != ours[PS_EDID_CHECKSUM_AT] && !ps_edid_equal (taken, original))
    note (notes, _ ("The old checksum does not confirm the serial number and date, which may be "
                    "damaged too. Compare them with the display’s label."));
  return taken;
}
