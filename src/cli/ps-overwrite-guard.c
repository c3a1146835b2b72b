#include "cli/ps-overwrite-guard.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"

gboolean
ps_overwrite_check (const char *input, const char *output, GError **error)
{
  if (!ps_file_is_same (input, output))
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
               _ ("The export would replace %s, which it is made from. Name another file"), input);
  return FALSE;
}
