#include "edid/edit/ps-section-defaults.h"

#include "edid/edit/ps-section-values.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-modes.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

void
ps_edid_get_image_size (const PsEdid *self, guint *width_mm, guint *height_mm)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self);
  const PsEdidMode *first = ps_edid_modes_find (modes, "base.descriptor1");
  const guint8 *base = ps_edid_get_data (self);

  *width_mm = base[PS_EDID_HEIGHT_AT] != 0 ? base[PS_EDID_WIDTH_AT] * 10 : 0;
  *height_mm = base[PS_EDID_WIDTH_AT] != 0 ? base[PS_EDID_HEIGHT_AT] * 10 : 0;
  if (first != NULL && first->width_mm != 0 && first->height_mm != 0)
    {
      *width_mm = first->width_mm;
      *height_mm = first->height_mm;
    }
}

/* The timing's size unless the base block's centimeters say otherwise. */
static void
get_display_size (const PsEdid *self, guint *width_mm, guint *height_mm)
{
  const guint8 *base = ps_edid_get_data (self);
  int width = base[PS_EDID_HEIGHT_AT] != 0 ? base[PS_EDID_WIDTH_AT] * 10 : 0;
  int height = base[PS_EDID_WIDTH_AT] != 0 ? base[PS_EDID_HEIGHT_AT] * 10 : 0;

  ps_edid_get_image_size (self, width_mm, height_mm);
  if (width > 0 && (ABS ((int) *width_mm - width) >= 10 || ABS ((int) *height_mm - height) >= 10))
    {
      *width_mm = width;
      *height_mm = height;
    }
}

/* What the base block lacks or DisplayID cannot hold, such as a year before 2000, stays as it is.
 */
static void
copy_field (PsEdid *self, const char *from, const char *section, const char *id)
{
  g_autofree char *value = ps_edid_get (self, from, NULL);

  if (value != NULL)
    ps_edid_set_in (self, section, id, value, NULL);
}

static void
describe_product (PsEdid *self, const char *product)
{
  static const char *const ids[] = { "manufacturer", "product_code", "serial_number", "week",
                                     "year" };

  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      g_autofree char *from = g_strconcat ("base.", ids[i], NULL);

      copy_field (self, from, product, ids[i]);
    }
}

static void
describe_parameters (PsEdid *self, const char *parameters, const PsMode *mode)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (self);
  const PsEdidMode *first = ps_edid_modes_get_preferred (modes);
  guint width_mm;
  guint height_mm;

  /* The base block may have had to settle for less than the native size. */
  if (first != NULL && first->mode.h_active > mode->h_active && first->mode.v_active > 0)
    mode = &first->mode;

  g_autofree char *ratio = ps_number_format (
      (double) MAX (mode->h_active, mode->v_active) / MIN (mode->h_active, mode->v_active), 2);

  get_display_size (self, &width_mm, &height_mm);
  ps_edid_set_number_in (self, parameters, "width_mm", width_mm, NULL);
  ps_edid_set_number_in (self, parameters, "height_mm", height_mm, NULL);
  ps_edid_set_number_in (self, parameters, "h_pixels", mode->h_active, NULL);
  ps_edid_set_number_in (self, parameters, "v_pixels", mode->v_active, NULL);
  ps_edid_set_in (self, parameters, "aspect_ratio", ratio, NULL);
  copy_field (self, "base.gamma", parameters, "gamma");
  copy_field (self, "base.input.bits_per_color", parameters, "bits_per_color");
  copy_field (self, "base.input.bits_per_color", parameters, "native_bits_per_color");
}

static void
describe_interface (PsEdid *self, const char *interface)
{
  g_autofree char *depth = ps_edid_get (self, "base.input.bits_per_color", NULL);
  guint most = depth != NULL ? g_ascii_strtoull (depth, NULL, 10) : 0;

  copy_field (self, "base.input.interface", interface, "type");
  for (guint bits = 6; most != 0 && bits <= 16; bits += 2)
    {
      g_autofree char *id = g_strdup_printf ("rgb_%u", bits);

      ps_edid_set_number_in (self, interface, id, bits <= most, NULL);
    }
}

gboolean
ps_edid_describe_in_displayid (PsEdid *self, const char *block, const PsMode *mode, GError **error)
{
  g_autofree char *product = NULL;
  g_autofree char *parameters = NULL;
  g_autofree char *interface = NULL;

  if (!ps_edid_add (self, block, "product", &product, error)
      || !ps_edid_add (self, block, "parameters", &parameters, error)
      || !ps_edid_add (self, block, "interface", &interface, error))
    return FALSE;
  describe_product (self, product);
  describe_parameters (self, parameters, mode);
  describe_interface (self, interface);
  return TRUE;
}

gboolean
ps_edid_add_displayid_2 (PsEdid *self, const PsMode *mode, char **block)
{
  g_autofree char *timing = NULL;

  return ps_edid_add (self, NULL, "displayid", block, NULL)
         && ps_edid_set_in (self, *block, "version", "2.0", NULL)
         && ps_edid_describe_in_displayid (self, *block, mode, NULL)
         && ps_edid_add_mode (self, mode, PS_MODE_PLACE_DISPLAYID, &timing, NULL)
         && ps_edid_set_in (self, timing, "preferred", "true", NULL);
}

void
ps_edid_describe_capability (PsEdid *self, const char *capability)
{
  const PsLayout *cta = &ps_layout_cta;
  const char *scan = ps_edid_has_flag (self, cta, "underscan") ? "underscan" : "overscan";

  ps_edid_set_in (self, capability, "it_scan", scan, NULL);
  ps_edid_set_in (self, capability, "ce_scan", scan, NULL);
  ps_edid_set_number_in (
      self, capability, "ycbcr_range_selectable",
      ps_edid_has_flag (self, cta, "ycbcr444") || ps_edid_has_flag (self, cta, "ycbcr422"), NULL);
}
