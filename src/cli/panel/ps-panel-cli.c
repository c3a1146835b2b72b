#include "cli/panel/ps-panel-cli.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "timing/ps-mode-json.h"

PsPanel *
ps_cli_open_panel (const char *name, GError **error)
{
  g_autoptr (PsContent) content = ps_content_open (name, 0, NULL, error);

  if (content == NULL)
    return NULL;
  if (ps_content_require_panel (content, error) != NULL)
    return g_steal_pointer (&content->panel);
  ps_file_prefix_error (error, name);
  return NULL;
}

gboolean
ps_cli_parse_positive (const char *text, const char *option, PsUnit unit, double *value,
                       GError **error)
{
  *value = NAN;
  if (text == NULL || (ps_quantity_parse (text, unit, value, error) && *value > 0 && *value < 1e7))
    return TRUE;
  if (!isnan (*value))
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("“%s” must be above 0 and below 10000000"),
                 text);
  g_prefix_error (error, "%s: ", option);
  return FALSE;
}

JsonObject *
ps_cli_mode_to_json (const PsMode *mode)
{
  JsonObject *object = json_object_new ();

  ps_mode_put_json (object, mode);
  return object;
}

JsonObject *
ps_cli_new_answer (const char *name)
{
  JsonObject *object = json_object_new ();
  g_autofree char *shown = g_filename_display_name (name);

  json_object_set_string_member (object, "file", shown);
  return object;
}
