#include "app/edid/ps-mode-choices.h"

#include "edid/ps-mode-codes.h"

static const PsChoice *
make_choices (PsModeSource source)
{
  g_autoptr (GArray) modes = ps_coded_modes_list (source);
  PsChoice *choices = g_new0 (PsChoice, modes->len + 1);

  for (guint i = 0; i < modes->len; i++)
    {
      const PsCodedMode *coded = &g_array_index (modes, PsCodedMode, i);
      g_autofree char *mode = ps_coded_mode_describe (coded);
      g_autofree char *code = ps_mode_code_format (source, coded->code);

      choices[i] = (PsChoice){
        coded->code,
        g_strdup_printf ("%u", coded->code),
        g_strdup_printf ("%s (%s%s)", mode, code, coded->reduced_blanking != 0 ? ", RB" : ""),
      };
    }
  return choices;
}

const PsChoice *
ps_get_mode_choices (PsModeSource source)
{
  static const PsChoice *choices[PS_MODE_SOURCE_HDMI_VIC + 1];

  if (choices[source] == NULL)
    choices[source] = make_choices (source);
  return choices[source];
}
