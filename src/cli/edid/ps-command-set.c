#include "cli/edid/ps-edid-cli.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-text.h"
#include "edid/ps-edid-fields.h"

#include <math.h>

/* Converting a unit leaves this much of a difference. */
#define CONVERSION_NOISE 1e-12

static const GOptionEntry options[] = { PS_OUTPUT_OPTIONS, PS_INDEX_OPTION, G_OPTION_ENTRY_NULL };

static gboolean
set_bytes (PsContent *content, guint64 offset, const char *hex, GError **error)
{
  PsEdid *edid = ps_content_require_edid (content, error);
  g_autoptr (GBytes) bytes = edid != NULL ? ps_text_from_hex (hex, error) : NULL;

  return bytes != NULL
         && ps_edid_set_bytes (edid, offset, g_bytes_get_data (bytes, NULL),
                               g_bytes_get_size (bytes), error);
}

static gboolean
apply (PsContent *content, const char *path, const char *value, GError **error)
{
  guint64 offset = 0;

  if (g_ascii_strncasecmp (path, "0x", 2) == 0
      && g_ascii_string_to_unsigned (path + 2, 16, 0, G_MAXUINT, &offset, NULL))
    return set_bytes (content, offset, value, error);
  return ps_content_set (content, path, value, error);
}

/* Rounding, or a later edit of the same bits, leaves another number than was asked for. */
static void
report_difference (const PsContent *content, const char *path, const char *value)
{
  const PsEdid *edid = ps_content_get_edid (content);
  gboolean in_profile = content->panel != NULL && !ps_edid_is_path (path);
  g_autoptr (PsFields) fields = in_profile     ? ps_panel_list_fields (content->panel)
                                : edid != NULL ? ps_edid_lookup_field (edid, path, NULL)
                                               : NULL;
  const PsField *field = fields == NULL ? NULL
                         : in_profile   ? ps_fields_find (fields, path)
                                        : fields->pdata[0];
  double asked;
  double stored;

  if (field != NULL && (field->type == PS_FIELD_INTEGER || field->type == PS_FIELD_NUMBER)
      && ps_quantity_parse (value, field->unit, &asked, NULL)
      && ps_quantity_parse (field->value, field->unit, &stored, NULL)
      && fabs (asked - stored) > fabs (asked) * CONVERSION_NOISE)
    {
      g_autofree char *shown = ps_field_format (field);

      ps_print_message (field->unit == PS_UNIT_KHZ ? _ ("%s is stored as %s, rounded")
                                                   : _ ("%s is stored as %s"),
                        path, shown);
    }
}

/* An EDID file has no place for the rest of a profile. */
static void
report_unsaved (const char *path)
{
  const char *format =
      ps_content_choose_format (ps_edid_options.format, ps_edid_options.output, NULL);

  if (!ps_edid_is_path (path) && !g_ascii_isdigit (*path)
      && g_strcmp0 (format, PS_PROFILE_FORMAT) != 0)
    ps_print_message (_ ("%s belongs to the profile, but only the EDID was saved. To keep the "
                         "profile, save a .panel.json file"),
                      path);
}

static PsExit
run (char **arguments, GError **error)
{
  if (!ps_edid_cli_check_output (TRUE, error))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsContent) content = ps_edid_cli_open (arguments[0], NULL, error);

  if (content == NULL)
    return PS_EXIT_BAD_INPUT;

  for (char **setting = arguments + 1; *setting != NULL; setting++)
    {
      g_auto (GStrv) parts = g_strsplit (*setting, "=", 2);

      if (g_strv_length (parts) < 2)
        {
          g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                       _ ("“%s” has no value. Write it as PATH=VALUE"), *setting);
          return PS_EXIT_BAD_INPUT;
        }
      if (!apply (content, parts[0], parts[1], error))
        return PS_EXIT_BAD_INPUT;
    }

  PsExit status = ps_edid_cli_save (content, NULL, error);
  const PsEdid *edid = ps_content_get_edid (content);

  for (char **setting = arguments + 1; status == PS_EXIT_OK && *setting != NULL; setting++)
    {
      g_auto (GStrv) parts = g_strsplit (*setting, "=", 2);

      report_difference (content, parts[0], parts[1]);
      if (edid != NULL)
        report_unsaved (parts[0]);
    }
  return status;
}

const PsCommand ps_command_set = {
  .name = "set",
  .arguments = "FILE PATH=VALUE… -o OUT",
  .summary = N_ ("Change values, all or nothing"),
  .description = N_ ("Values are set in order, and may carry a unit, as in\n"
                     "base.descriptor1.pixel_clock_khz=69.3MHz. “get --explain” gives a field’s\n"
                     "range. 0x36=aabb overwrites an EDID’s bytes from that offset on."),
  .options = options,
  .min_arguments = 2,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
