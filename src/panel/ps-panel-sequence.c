#include "panel/ps-panel-sequence.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

PsSequence *
ps_panel_require_sequence (const PsPanel *self, const char *id, GError **error)
{
  const PsSequences *all = ps_panel_get_sequences (self);
  PsSequence *sequence = id != NULL ? ps_sequences_find (all, id) : ps_panel_get_sequence (self);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < all->len; i++)
    g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", ((PsSequence *) all->pdata[i])->id);
  if (all->len == 0)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("%s has no power sequence. Give it one with --template lvds, edp, dsi, rgb, "
                    "spi or mcu"),
                 ps_panel_get_name (self));
  else if (sequence == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("%s has no sequence “%s”. It has: %s"),
                 ps_panel_get_name (self), id, ids->str);
  return sequence;
}

PsSolution *
ps_panel_solve (const PsPanel *self, const PsSequence *sequence, const GPtrArray *fixed,
                const GPtrArray *second_sources, PsSolveOptions options, GError **error)
{
  PsSolveInput inputs[PS_SOLVE_MAX_INPUTS] = {
    { second_sources->len > 0 ? ps_panel_get_name (self) : NULL, sequence, fixed },
  };

  if (second_sources->len >= PS_SOLVE_MAX_INPUTS)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                           _ ("At most 8 panels can be solved together"));
      return NULL;
    }
  for (guint i = 0; i < second_sources->len; i++)
    {
      const PsPanel *other = second_sources->pdata[i];

      inputs[i + 1].panel = ps_panel_get_name (other);
      inputs[i + 1].sequence = ps_panel_require_sequence (other, sequence->id, error);
      if (inputs[i + 1].sequence == NULL)
        return NULL;
    }
  return ps_sequence_solve (inputs, second_sources->len + 1, options);
}
