#include "edid/ps-edid-identity.h"

#include "core/ps-i18n.h"
#include "edid/layout/ps-cell-codecs.h"
#include "edid/layout/ps-cell.h"
#include "edid/ps-edid-walk.h"

static void
copy_text (const PsNode *descriptor, char text[PS_EDID_TEXT_SIZE])
{
  g_autofree char *value = ps_codec_padded_text.read (descriptor->bytes + 5, 13);

  g_strlcpy (text, g_strchomp (value), PS_EDID_TEXT_SIZE);
}

void
ps_edid_get_identity (const PsEdid *self, PsEdidIdentity *identity)
{
  g_autoptr (PsNodes) tree = ps_nodes_new_for_block (self, 0);
  const guint8 *base = ps_edid_get_data (self);
  gboolean named = FALSE;

  *identity = (PsEdidIdentity){ 0 };
  if (ps_edid_get_size (self) < PS_EDID_VERSION_AT)
    return;

  g_autofree char *letters = ps_codec_manufacturer.read (base + PS_EDID_MANUFACTURER_AT, 2);

  g_strlcpy (identity->manufacturer, letters, sizeof identity->manufacturer);
  identity->product_code = ps_bits_read (base, (PsBits){ PS_EDID_PRODUCT_CODE_AT, 0, 16 });
  identity->serial_number = ps_bits_read (base, (PsBits){ PS_EDID_SERIAL_NUMBER_AT, 0, 32 });
  identity->is_model_year = base[PS_EDID_WEEK_AT] == PS_EDID_MODEL_YEAR;
  identity->week = identity->is_model_year ? 0 : base[PS_EDID_WEEK_AT];
  identity->year = PS_EDID_FIRST_YEAR + base[PS_EDID_YEAR_AT];

  for (guint i = 0; i < tree->len; i++)
    {
      const PsNode *node = tree->pdata[i];

      if (!ps_node_is_text (node))
        continue;
      if (node->layout->tag == PS_DESCRIPTOR_SERIAL)
        copy_text (node, identity->serial_text);
      else if (!named)
        copy_text (node, identity->name);
      named |= node->layout->tag == PS_DESCRIPTOR_NAME;
    }
}

char *
ps_edid_describe (const PsEdid *self)
{
  PsEdidIdentity identity;

  ps_edid_get_identity (self, &identity);
  if (*identity.manufacturer == '\0')
    return g_strdup (_ ("Unknown display"));
  return g_strchomp (g_strdup_printf ("%s 0x%04X %s", identity.manufacturer, identity.product_code,
                                      identity.name));
}
