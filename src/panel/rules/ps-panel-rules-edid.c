/* An EDID's size, depth, interface, colors and identity against the datasheet. */
#include "core/ps-i18n.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-modes.h"
#include "panel/ps-edid-claims.h"
#include "panel/rules/ps-panel-rules.h"

/* An EDID stores steps of 1/1024, and a datasheet prints three decimals. */
#define COLOR_ROUNDING 0.002
#define DEPTH_PATH "base.input.bits_per_color"
#define INTERFACE_PATH "base.input.interface"

/* Offers the fix only if the EDID takes it. */
static void
offer_fix (PsFinding *finding, const PsEdid *edid, const char *value)
{
  g_autoptr (PsEdid) trial = ps_edid_copy (edid);

  if (ps_edid_set (trial, finding->path, value, NULL))
    ps_finding_set_fix (finding, _ ("Use the datasheet’s value"), finding->path, value);
}

static void
check_length (PsPanelRules *self, const PsEdid *edid, const char *section, const char *key,
              PsUnit unit, PsFact fact)
{
  double stated_mm = ps_panel_get_number (self->panel, fact);
  double stated = ps_unit_convert (stated_mm, PS_UNIT_MM, unit);
  double claimed = ps_edid_claim_number (edid, section, key);
  g_autofree char *path = g_strconcat (section, ".", key, NULL);
  g_autofree char *right = ps_number_format (round (stated), 0);

  if (fabs (claimed - stated) > 1)
    offer_fix (ps_findings_add (self->findings, "panel.edid-size", PS_SEVERITY_WARNING, path,
                                _ ("%s: the EDID says %s, and the datasheet %s"),
                                _ (ps_fact_get_info (fact)->label),
                                ps_rules_say (self, claimed, unit, 0),
                                ps_rules_say (self, stated_mm, PS_UNIT_MM, 3)),
               edid, right);
}

static void
check_size (PsPanelRules *self, const PsEdid *edid)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);

  check_length (self, edid, "base", "width_cm", PS_UNIT_CM, PS_FACT_ACTIVE_WIDTH);
  check_length (self, edid, "base", "height_cm", PS_UNIT_CM, PS_FACT_ACTIVE_HEIGHT);
  if (preferred == NULL)
    return;
  check_length (self, edid, preferred->path, "width_mm", PS_UNIT_MM, PS_FACT_ACTIVE_WIDTH);
  check_length (self, edid, preferred->path, "height_mm", PS_UNIT_MM, PS_FACT_ACTIVE_HEIGHT);
}

static void
check_depth (PsPanelRules *self, const PsEdid *edid)
{
  double stated = ps_panel_get_number (self->panel, PS_FACT_BITS_PER_COLOR);
  double claimed = ps_edid_claim_number (edid, "base.input", "bits_per_color");
  g_autofree char *right = ps_number_format (stated, 0);

  if (!ps_differ (claimed, stated, 0))
    return;

  PsFinding *finding = ps_findings_add (
      self->findings, "panel.edid-depth", PS_SEVERITY_WARNING, DEPTH_PATH,
      _ ("The EDID declares %.0f bits a color, but the panel is described as %.0f-bit"), claimed,
      stated);

  /* If the link has another depth again, there is no one right answer. */
  if (ps_panel_get_link (self->panel).bits_per_color == stated)
    offer_fix (finding, edid, right);
}

static void
check_interface (PsPanelRules *self, const PsEdid *edid)
{
  PsInterface interface = ps_panel_get_interface (self->panel);
  g_autoptr (PsFields) fields = ps_edid_list_section_fields (edid, "base.input");
  const PsField *claimed = ps_fields_find (fields, INTERFACE_PATH);
  const char *right = interface == PS_INTERFACE_EDP ? "displayport" : "unspecified";

  if (interface == PS_INTERFACE_UNKNOWN)
    return;

  g_autofree char *name = ps_panel_format_fact (self->panel, PS_FACT_INTERFACE);

  if (ps_edid_claim_is (edid, "base.input.digital", "false"))
    ps_findings_add (self->findings, "panel.edid-interface", PS_SEVERITY_WARNING,
                     "base.input.digital",
                     _ ("The EDID declares an analog input, but the panel takes %s"), name);
  else if (claimed != NULL && g_strcmp0 (claimed->value, right) != 0
           && g_strcmp0 (claimed->value, "unspecified") != 0)
    offer_fix (ps_findings_add (self->findings, "panel.edid-interface", PS_SEVERITY_WARNING,
                                INTERFACE_PATH, _ ("The EDID declares %s, but the panel takes %s"),
                                ps_text_pool_keep (self->words, ps_field_format (claimed)), name),
               edid, right);
}

static void
check_colors (PsPanelRules *self, const PsEdid *edid)
{
  g_autoptr (GString) offsets = g_string_new (NULL);
  double colors[PS_N_COLOR_FACTS];

  ps_edid_claim_colors (edid, colors);
  for (PsFact fact = PS_FACT_RED_X; fact <= PS_FACT_WHITE_Y; fact++)
    {
      PsLimits limits = ps_panel_get_limits (self->panel, fact);
      PsLimits widened = { limits.min - COLOR_ROUNDING / 2, NAN, limits.max + COLOR_ROUNDING / 2 };
      g_autofree char *path = ps_edid_claim_color_path (fact);
      double claimed = colors[fact - PS_FACT_RED_X];
      const char *label = _ (ps_fact_get_info (fact)->label);
      g_autofree char *right = ps_number_format (limits.typ, 6);

      if (!ps_limits_contain (widened, claimed))
        offer_fix (ps_findings_add (self->findings, "panel.edid-color-tolerance",
                                    PS_SEVERITY_WARNING, path,
                                    _ ("%s: the EDID says %s, outside the datasheet’s %s"), label,
                                    ps_rules_say (self, claimed, PS_UNIT_NONE, 3),
                                    ps_text_pool_limits (self->words, limits, PS_UNIT_NONE)),
                   edid, right);
      else if (fabs (claimed - limits.typ) > COLOR_ROUNDING)
        g_string_append_printf (offsets, "%s%s %s%s", offsets->len > 0 ? ", " : "", label,
                                claimed > limits.typ ? "+" : "",
                                ps_rules_say (self, claimed - limits.typ, PS_UNIT_NONE, 3));
    }

  if (offsets->len > 0)
    ps_findings_add (self->findings, "panel.edid-color", PS_SEVERITY_WARNING, "base.chromaticity",
                     _ ("The EDID’s colors differ from the datasheet’s typical ones, though by no "
                        "more than any tolerance it gives: %s"),
                     offsets->str);
}

static void
check_range (PsPanelRules *self, const PsEdid *edid)
{
  static const struct
  {
    const char *key;
    PsFact fact;
    double scale; /* to the fact's unit */
    double step;  /* the EDID rounds outwards by less than this */
  } rows[] = {
    { "min_v_rate_hz", PS_FACT_FRAME_RATE, 1, 1 },
    { "max_v_rate_hz", PS_FACT_FRAME_RATE, 1, 1 },
    { "min_h_rate_khz", PS_FACT_LINE_RATE, 1, 1 },
    { "max_h_rate_khz", PS_FACT_LINE_RATE, 1, 1 },
    { "max_pixel_clock_mhz", PS_FACT_PIXEL_CLOCK, 1000, 10000 },
  };
  const char *section = ps_edid_claim_range_section (edid);

  for (guint i = 0; section != NULL && i < G_N_ELEMENTS (rows); i++)
    {
      const PsFactInfo *info = ps_fact_get_info (rows[i].fact);
      PsLimits limits = ps_panel_get_limits (self->panel, rows[i].fact);
      double claimed = rows[i].scale * ps_edid_claim_number (edid, section, rows[i].key);
      g_autofree char *path = g_strconcat (section, ".", rows[i].key, NULL);

      if (claimed <= limits.min - rows[i].step || claimed >= limits.max + rows[i].step)
        ps_findings_add (self->findings, "panel.edid-range", PS_SEVERITY_WARNING, path,
                         _ ("%s: the EDID’s range limits reach %s, outside the panel’s %s"),
                         _ (info->label), ps_rules_say (self, claimed, info->unit, 0),
                         ps_text_pool_limits (self->words, limits, info->unit));
    }
}

static void
check_identity (PsPanelRules *self, const PsEdid *edid)
{
  const char *vendor = ps_panel_get_text (self->panel, PS_FACT_VENDOR_ID);
  double code = ps_panel_get_number (self->panel, PS_FACT_PRODUCT_CODE);
  PsEdidIdentity identity;

  ps_edid_get_identity (edid, &identity);
  if (vendor != NULL && !g_str_equal (vendor, identity.manufacturer))
    ps_findings_add (self->findings, "panel.edid-identity", PS_SEVERITY_NOTE, "base.manufacturer",
                     _ ("The EDID’s manufacturer is %s, and the profile’s %s"),
                     identity.manufacturer, vendor);
  else if (ps_differ (code, identity.product_code, 0))
    ps_findings_add (self->findings, "panel.edid-identity", PS_SEVERITY_NOTE, "base.product_code",
                     _ ("The EDID’s product code is 0x%04X, and the profile’s 0x%04X"),
                     identity.product_code, (guint) code);
}

void
ps_panel_rules_edid (PsPanelRules *self, const PsEdid *edid)
{
  ps_panel_rules_edid_modes (self, edid);
  if (ps_edid_get_size (edid) < PS_EDID_BLOCK_SIZE)
    return;
  check_size (self, edid);
  check_depth (self, edid);
  check_interface (self, edid);
  check_colors (self, edid);
  check_range (self, edid);
  check_identity (self, edid);
}
