#include "cli/edid/ps-job-cli.h"
#include "core/ps-error.h"
#include "edid/jobs/ps-job-identity.h"

static PsIdentityJob job;

static void
read_job (const PsEdid *edid)
{
  ps_identity_job_read (&job, edid);
}

static PsJobReport *
apply (PsEdid *edid, GError **error)
{
  return ps_identity_job_apply (&job, edid, error);
}

static char *
describe (const PsEdid *edid, JsonObject *object)
{
  g_autofree char *model = ps_edid_describe (edid);
  GString *text = g_string_new (model);

  read_job (edid);
  json_object_set_string_member (object, "name", job.name);
  json_object_set_string_member (object, "maker", job.manufacturer);
  json_object_set_int_member (object, "product", job.product_code);
  json_object_set_int_member (object, "serial", job.serial_number);
  json_object_set_string_member (object, "serial_text", job.serial_text);
  json_object_set_int_member (object, "width_mm", job.width_mm);
  json_object_set_int_member (object, "height_mm", job.height_mm);

  if (job.serial_number != 0)
    g_string_append_printf (text, _ ("; serial number %u"), job.serial_number);
  if (*job.serial_text != '\0')
    g_string_append_printf (text, _ ("; serial text %s"), job.serial_text);
  if (job.width_mm != 0)
    g_string_append_printf (text, "; %u×%u mm", job.width_mm, job.height_mm);
  return g_string_free (text, FALSE);
}

static gboolean
take_text (char *text, gsize size, const char *value, GError **error)
{
  if (g_strlcpy (text, value, size) < size)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("“%s” is too long. A maker has 3 letters, and a text up to 13"), value);
  return FALSE;
}

static gboolean
take_size (const PsEdid *edid, const char *value, GError **error)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);
  PsMode mode = preferred != NULL ? preferred->mode : (PsMode){ 0 };

  return ps_picture_size_parse (value, mode.h_active, mode.v_active, &job.width_mm, &job.height_mm,
                                error);
}

static gboolean
take (const PsEdid *edid, const char *name, const char *value, GError **error)
{
  const char *key = value != NULL ? name : "";

  if (g_str_equal (key, "name"))
    return take_text (job.name, sizeof job.name, value, error);
  if (g_str_equal (key, "maker"))
    return take_text (job.manufacturer, sizeof job.manufacturer, value, error);
  if (g_str_equal (key, "product"))
    return ps_job_cli_parse_count (value, G_MAXUINT16, &job.product_code, error);
  if (g_str_equal (key, "serial"))
    return ps_job_cli_parse_count (value, G_MAXUINT32, &job.serial_number, error);
  if (g_str_equal (key, "serial-text"))
    return take_text (job.serial_text, sizeof job.serial_text, value, error);
  if (g_str_equal (key, "size"))
    return take_size (edid, value, error);
  return ps_job_cli_refuse (name, "name=, maker=, product=, serial=, serial-text=, size=", error);
}

static PsExit
run (char **arguments, GError **error)
{
  static const PsJobCommand command = { describe, take, read_job, apply };

  return ps_job_cli_run (&command, arguments, error);
}

const PsCommand ps_command_identity = {
  .name = "identity",
  .arguments = "FILE [NAME=VALUE...] [-o OUT]",
  .summary = N_ ("Show or set an EDID’s name, maker, serial number and size"),
  .description = N_ ("The names are name, maker, product, serial, serial-text and size. A size is\n"
                     "millimeters, as in 344x194, or a diagonal, as in 15.6in."),
  .options = ps_job_options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
