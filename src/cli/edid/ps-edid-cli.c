#include "cli/edid/ps-edid-cli.h"

#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "timing/ps-mode-json.h"

#include <math.h>

PsEdidOptions ps_edid_options;

gboolean
ps_edid_cli_check_index (GError **error)
{
  if (ps_edid_options.index < 0)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, _ ("--index counts from 1"));
  return ps_edid_options.index >= 0;
}

PsContent *
ps_edid_cli_open (const char *name, const char **form, GError **error)
{
  PsContent *content = ps_edid_cli_check_index (error)
                           ? ps_content_open (name, ps_edid_options.index, form, error)
                           : NULL;

  if (content != NULL && content->remark != NULL)
    {
      g_autofree char *shown = g_filename_display_name (name);

      ps_print_message ("%s: %s", shown, content->remark);
    }
  return content;
}

gboolean
ps_edid_cli_check_output (gboolean edits, GError **error)
{
  if (edits == (ps_edid_options.output != NULL))
    return TRUE;
  g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                       edits ? _ ("Say where to save the result, with -o OUT")
                             : _ ("There is nothing to save. Name an edit, or leave out -o"));
  return FALSE;
}

PsExit
ps_edid_cli_save (const PsContent *content, const char *path, GError **error)
{
  if (!ps_content_save (content, ps_edid_options.output, ps_edid_options.format, error))
    return PS_EXIT_BAD_INPUT;
  if (path != NULL && !g_str_equal (ps_edid_options.output, "-"))
    ps_print ("%s\n", path);
  return PS_EXIT_OK;
}

JsonNode *
ps_field_value_to_json (const PsField *field)
{
  JsonNode *node = json_node_alloc ();
  char *end = NULL;

  if (field == NULL || field->value == NULL)
    return json_node_init_null (node);
  if (field->type == PS_FIELD_FLAG)
    return json_node_init_boolean (node, g_str_equal (field->value, "true"));

  double number = g_ascii_strtod (field->value, &end);

  if ((field->type == PS_FIELD_INTEGER || field->type == PS_FIELD_NUMBER) && end != field->value
      && *end == '\0' && isfinite (number) && !g_str_has_prefix (field->value, "0x"))
    return json_node_init_double (node, number);
  return json_node_init_string (node, field->value);
}

JsonArray *
ps_edid_modes_to_json (const PsEdidModes *modes)
{
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];
      const char *source = ps_mode_source_get_id (mode->source);
      gboolean is_vic =
          mode->source == PS_MODE_SOURCE_VIC || mode->source == PS_MODE_SOURCE_HDMI_VIC;
      JsonObject *object = json_object_new ();

      json_object_set_string_member (object, "source", source);
      json_object_set_string_member (object, "path", mode->path);
      if (is_vic || mode->code != 0)
        json_object_set_int_member (object, is_vic ? source : "dmt", mode->code);
      ps_mode_put_json (object, &mode->mode);
      json_object_set_boolean_member (object, "preferred", mode->preferred);
      json_object_set_boolean_member (object, "native", mode->native);
      json_object_set_boolean_member (object, "only_420", mode->only_420);
      json_object_set_boolean_member (object, "surplus", mode->surplus);
      json_array_add_object_element (array, object);
    }
  return array;
}

static char *
describe_source (const PsEdidMode *mode)
{
  g_autofree char *source = ps_edid_mode_describe_source (mode);
  GString *text = g_string_new (source);

  if (mode->preferred)
    g_string_append_printf (text, ", %s", _ ("preferred"));
  if (mode->native)
    g_string_append_printf (text, ", %s", _ ("native"));
  if (mode->only_420)
    g_string_append_printf (text, ", %s", _ ("only 4:2:0"));
  if (mode->surplus)
    g_string_append_printf (text, ", %s", _ ("in a surplus block, which no host reads"));
  return g_string_free (text, FALSE);
}

void
ps_edid_modes_print (const PsEdidModes *modes)
{
  g_autoptr (GPtrArray) rows = ps_table_new ();

  ps_table_add_row (rows, _ ("Mode"), _ ("Pixel clock"), _ ("Path"), _ ("Kind"), NULL);
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];
      gboolean known = mode->mode.pixel_clock_khz > 0;
      g_autofree char *name = known ? ps_mode_describe (&mode->mode) : g_strdup (_ ("unknown"));
      g_autofree char *clock =
          ps_quantity_format (known ? mode->mode.pixel_clock_khz / 1000.0 : NAN, PS_UNIT_MHZ, 3);
      g_autofree char *source = describe_source (mode);

      ps_table_add_row (rows, name, clock, mode->path, source, NULL);
    }
  ps_print_table (rows);
}
