#include "edid/ps-mode-codes.h"

#include "timing/ps-dmt.h"
#include "timing/ps-vic.h"

#define REDUCED_2_H_BLANK 80

static PsCodedMode
from_dmt (const PsDmt *dmt)
{
  PsCodedMode coded = { PS_MODE_SOURCE_DMT, dmt->id, dmt->mode };
  int h_blank = ps_mode_get_h_total (&dmt->mode) - dmt->mode.h_active;

  if (dmt->reduced_blanking)
    coded.reduced_blanking = h_blank == REDUCED_2_H_BLANK ? 2 : 1;
  return coded;
}

static const PsVic *
find_vic (PsModeSource source, guint code)
{
  if (source == PS_MODE_SOURCE_VIC)
    return ps_vic_find (code);
  return source == PS_MODE_SOURCE_HDMI_VIC ? ps_hdmi_vic_find (code) : NULL;
}

gboolean
ps_coded_mode_find (PsModeSource source, guint code, PsCodedMode *found)
{
  const PsDmt *dmt = source == PS_MODE_SOURCE_DMT ? ps_dmt_find (code) : NULL;
  const PsVic *vic = find_vic (source, code);

  if (dmt != NULL)
    *found = from_dmt (dmt);
  else if (vic != NULL)
    *found = (PsCodedMode){ source, code, vic->mode };
  return dmt != NULL || vic != NULL;
}

GArray *
ps_coded_modes_list (PsModeSource source)
{
  GArray *modes = g_array_new (FALSE, FALSE, sizeof (PsCodedMode));
  PsCodedMode coded;

  for (guint code = 1; code <= G_MAXUINT8; code++)
    if (ps_coded_mode_find (source, code, &coded))
      g_array_append_val (modes, coded);
  return modes;
}

gboolean
ps_mode_code_parse (const char *text, guint *code)
{
  gboolean hex = g_ascii_strncasecmp (text, "0x", 2) == 0;
  guint64 number = 0;

  if (!g_ascii_string_to_unsigned (text + (hex ? 2 : 0), hex ? 16 : 10, 0, G_MAXUINT, &number,
                                   NULL))
    return FALSE;
  *code = number;
  return TRUE;
}

char *
ps_mode_code_format (PsModeSource source, guint code)
{
  return g_strdup_printf (source == PS_MODE_SOURCE_DMT ? "%s 0x%02X" : "%s %u",
                          ps_mode_source_get_label (source), code);
}

char *
ps_coded_mode_describe (const PsCodedMode *self)
{
  const PsVic *vic = find_vic (self->source, self->code);

  return vic != NULL ? ps_vic_describe (vic) : ps_mode_describe (&self->mode);
}
