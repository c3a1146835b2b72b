#include "document/ps-content-summary.h"

#include "core/ps-i18n.h"
#include "edid/jobs/ps-job-modes.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-modes.h"

/* NAN if it is missing, or is not a number above zero. */
static double
ps_summary_get_number (const PsFields *fields, const char *path)
{
  const PsField *field = ps_fields_find (fields, path);
  double number = field != NULL && field->value != NULL ? g_ascii_strtod (field->value, NULL) : 0;

  return number > 0 ? number : NAN;
}

static char *
ps_summary_format (const PsFields *fields, const char *path)
{
  const PsField *field = ps_fields_find (fields, path);

  return field != NULL && field->value != NULL ? ps_field_format (field) : NULL;
}

static void
ps_summary_add_maker (PsSummary *self, const PsContent *content)
{
  const PsEdid *edid = ps_content_get_edid (content);
  const char *maker =
      content->panel != NULL ? ps_panel_get_text (content->panel, PS_FACT_MANUFACTURER) : NULL;
  PsEdidIdentity identity;

  if (edid == NULL)
    {
      self->maker = g_strdup (maker);
      return;
    }
  ps_edid_get_identity (edid, &identity);
  if (maker == NULL)
    maker = ps_vendor_get_name (identity.manufacturer);
  self->maker =
      g_strdup_printf ("%s%s%s 0x%04X · %u", maker != NULL ? maker : "", maker != NULL ? " · " : "",
                       identity.manufacturer, identity.product_code, identity.year);
}

static void
ps_summary_add_size (PsSummary *self, const PsFields *fields, const PsEdidMode *preferred)
{
  const double sizes_mm[][2] = {
    { ps_summary_get_number (fields, "mechanical.active_width_mm"),
      ps_summary_get_number (fields, "mechanical.active_height_mm") },
    { preferred != NULL ? preferred->width_mm : 0, preferred != NULL ? preferred->height_mm : 0 },
    { 10 * ps_summary_get_number (fields, "base.width_cm"),
      10 * ps_summary_get_number (fields, "base.height_cm") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (sizes_mm); i++)
    if (sizes_mm[i][0] > 0 && sizes_mm[i][1] > 0)
      {
        g_autofree char *inches = ps_quantity_format (
            ps_unit_convert (hypot (sizes_mm[i][0], sizes_mm[i][1]), PS_UNIT_MM, PS_UNIT_INCH),
            PS_UNIT_NONE, 1);
        g_autofree char *width = ps_quantity_format (sizes_mm[i][0], PS_UNIT_NONE, 1);
        g_autofree char *height = ps_quantity_format (sizes_mm[i][1], PS_UNIT_MM, 1);

        self->values[PS_SUMMARY_SIZE] = g_strconcat (inches, "″", NULL);
        self->details[PS_SUMMARY_SIZE] = g_strconcat (width, " × ", height, NULL);
        return;
      }
}

static void
ps_summary_add_mode (PsSummary *self, const PsPanel *panel, const PsEdidMode *preferred)
{
  self->has_mode = panel != NULL && ps_panel_get_mode (panel, &self->mode) != PS_MODE_BASIS_NONE;
  if (!self->has_mode && preferred != NULL)
    {
      self->has_mode = TRUE;
      self->mode = preferred->mode;
    }
  if (!self->has_mode && panel != NULL && self->mode.h_active > 0 && self->mode.v_active > 0)
    {
      self->values[PS_SUMMARY_MODE] =
          g_strdup_printf ("%d×%d", self->mode.h_active, self->mode.v_active);
      if (!ps_panel_has_raster (panel))
        self->details[PS_SUMMARY_MODE] = g_strdup (_ ("Needs no video timing"));
    }
  if (!self->has_mode)
    return;

  g_autofree char *clock = ps_quantity_format (self->mode.pixel_clock_khz / 1000.0, PS_UNIT_MHZ, 3);

  self->values[PS_SUMMARY_MODE] = ps_mode_describe (&self->mode);
  self->details[PS_SUMMARY_MODE] = g_strdup_printf (_ ("Pixel clock %s"), clock);
}

static gboolean
ps_summary_has_hdmi (const PsFields *fields)
{
  for (guint i = 0; i < fields->len; i++)
    if (g_str_has_suffix (((const PsField *) fields->pdata[i])->path, ".hdmi.physical_address"))
      return TRUE;
  return FALSE;
}

static void
ps_summary_add_interface (PsSummary *self, const PsPanel *panel, const PsFields *fields)
{
  double bits = ps_summary_get_number (fields, "color.depth_bits");
  const PsField *digital = ps_fields_find (fields, "base.input.digital");
  const PsField *interface = ps_fields_find (fields, "base.input.interface");
  char **value = &self->values[PS_SUMMARY_INTERFACE];

  if (panel != NULL && ps_panel_get_interface (panel) != PS_INTERFACE_UNKNOWN)
    {
      PsLink link = ps_panel_get_link (panel);

      *value = ps_link_describe (&link);
    }
  else if (interface != NULL && g_strcmp0 (interface->value, interface->choices[0].id) != 0)
    *value = ps_field_format (interface);
  else if (ps_summary_has_hdmi (fields))
    *value = g_strdup ("HDMI");
  else if (digital != NULL)
    *value = g_strdup (g_strcmp0 (digital->value, "true") == 0 ? _ ("Digital") : _ ("Analog"));

  if (isnan (bits))
    bits = ps_summary_get_number (fields, "base.input.bits_per_color");
  if (!isnan (bits))
    self->details[PS_SUMMARY_INTERFACE] = g_strdup_printf (_ ("%d bits per color"), (int) bits);
}

static void
ps_summary_add_edid (PsSummary *self, const PsEdid *edid, const PsFields *fields)
{
  g_autoptr (PsOffers) offers = ps_edid_list_offers (edid);
  guint modes = offers->len;
  g_autofree char *version = ps_summary_format (fields, "base.version");
  g_autofree char *revision = ps_summary_format (fields, "base.revision");

  if (version != NULL && revision != NULL)
    self->values[PS_SUMMARY_EDID] = g_strdup_printf (_ ("Version %s.%s"), version, revision);
  self->details[PS_SUMMARY_EDID] =
      g_strdup_printf (ngettext ("%u bytes, %u mode", "%u bytes, %u modes", modes),
                       (guint) ps_edid_get_size (edid), modes);
}

PsSummary *
ps_summary_new (const PsContent *content, const PsFields *fields)
{
  PsSummary *self = g_new0 (PsSummary, 1);
  const PsEdid *edid = ps_content_get_edid (content);
  g_autoptr (PsEdidModes) modes = edid != NULL ? ps_edid_list_modes (edid) : NULL;
  const PsEdidMode *preferred = modes != NULL ? ps_edid_modes_get_preferred (modes) : NULL;

  self->name = ps_content_dup_name (content);
  ps_summary_add_maker (self, content);
  ps_summary_add_size (self, fields, preferred);
  ps_summary_add_mode (self, content->panel, preferred);
  ps_summary_add_interface (self, content->panel, fields);
  if (modes != NULL)
    ps_summary_add_edid (self, edid, fields);
  else
    self->values[PS_SUMMARY_EDID] = g_strdup (
        content->panel == NULL || ps_panel_takes_edid (content->panel) ? _ ("None yet")
                                                                       : _ ("Not needed"));

  for (guint i = 0; i < PS_N_SUMMARY_PARTS; i++)
    if (self->values[i] == NULL)
      {
        self->values[i] = g_strdup (_ ("Not known"));
        self->unknown[i] = self->details[i] == NULL;
      }
  return self;
}

void
ps_summary_free (PsSummary *self)
{
  for (guint i = 0; i < PS_N_SUMMARY_PARTS; i++)
    {
      g_free (self->values[i]);
      g_free (self->details[i]);
    }
  g_free (self->name);
  g_free (self->maker);
  g_free (self);
}
