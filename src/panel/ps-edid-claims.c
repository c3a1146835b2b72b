#include "panel/ps-edid-claims.h"

#include "edid/ps-edid-fields.h"

#define COLOR_SECTION "base.chromaticity"

static double
read_number (const char *text)
{
  char *end = NULL;

  /* A code without a name reads as hex. */
  if (text == NULL || g_str_has_prefix (text, "0x"))
    return NAN;

  double number = g_ascii_strtod (text, &end);

  return end != text && *end == '\0' ? number : NAN;
}

double
ps_edid_claim_number (const PsEdid *edid, const char *section, const char *key)
{
  g_autofree char *path = g_strconcat (section, ".", key, NULL);
  g_autofree char *text = ps_edid_get (edid, path, NULL);

  return read_number (text);
}

gboolean
ps_edid_claim_is (const PsEdid *edid, const char *path, const char *value)
{
  g_autofree char *text = ps_edid_get (edid, path, NULL);

  return g_strcmp0 (text, value) == 0;
}

const char *
ps_edid_claim_range_section (const PsEdid *edid)
{
  static const char *const sections[] = { "base.descriptor1", "base.descriptor2",
                                          "base.descriptor3", "base.descriptor4" };

  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    if (!isnan (ps_edid_claim_number (edid, sections[i], "max_v_rate_hz")))
      return sections[i];
  return NULL;
}

char *
ps_edid_claim_color_path (PsFact fact)
{
  return g_strconcat (COLOR_SECTION ".", ps_fact_get_key (fact), NULL);
}

void
ps_edid_claim_colors (const PsEdid *edid, double colors[PS_N_COLOR_FACTS])
{
  g_autoptr (PsFields) fields = ps_edid_list_section_fields (edid, COLOR_SECTION);

  for (guint i = 0; i < PS_N_COLOR_FACTS; i++)
    {
      g_autofree char *path = ps_edid_claim_color_path (PS_FACT_RED_X + i);
      const PsField *field = ps_fields_find (fields, path);

      colors[i] = read_number (field != NULL ? field->value : NULL);
    }
}
