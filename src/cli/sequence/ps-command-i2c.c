#include "capture/i2c/ps-i2c-decode.h"
#include "capture/i2c/ps-i2c-export.h"
#include "capture/read/ps-capture-file.h"
#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-json.h"
#include "core/ps-text.h"
#include "document/ps-content-file.h"
#include "dump/ps-dump-wire.h"

static char *scl;
static char *sda;
static char *output;
static gboolean json;

static const GOptionEntry options[] = {
  { "scl", 0, 0, G_OPTION_ARG_STRING, &scl, N_ ("The channel of the clock line"), N_ ("NAME") },
  { "sda", 0, 0, G_OPTION_ARG_STRING, &sda, N_ ("The channel of the data line"), N_ ("NAME") },
  { "json", 0, 0, G_OPTION_ARG_NONE, &json, N_ ("Print JSON") },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Save the EDID that the host received"),
    N_ ("OUT") },
  G_OPTION_ENTRY_NULL,
};

static PsI2cLog *
read_log (char **paths, GError **error)
{
  /* A capture may be far larger than this, and is then read as a stream. */
  g_autoptr (GBytes) bytes =
      paths[1] == NULL ? ps_file_read (paths[0], PS_DUMP_MAX_BYTES, NULL) : NULL;
  g_autofree char *text = bytes != NULL ? ps_text_decode (bytes, NULL) : NULL;

  if (text != NULL && ps_i2c_export_sniff (text))
    return ps_i2c_export_read (text, error);

  g_autoptr (PsCapture) capture =
      bytes != NULL && g_str_equal (paths[0], "-")
          ? ps_capture_read_bytes (bytes, error)
          : ps_capture_read_files ((const char *const *) paths, NULL, NULL, NULL, error);

  return capture != NULL ? ps_i2c_decode (capture, scl, sda, error) : NULL;
}

static void
print_json (const PsI2cLog *log)
{
  g_autoptr (JsonObject) object = json_object_new ();
  JsonArray *messages = json_array_new ();

  for (guint i = 0; i < log->messages->len; i++)
    {
      const PsI2cLogEntry *message = &g_array_index (log->messages, PsI2cLogEntry, i);
      g_autofree char *hex = message->size > 0
                                 ? ps_text_to_hex (log->bytes->data + message->first, message->size)
                                 : g_strdup ("");
      JsonObject *each = json_object_new ();

      if (isnan (message->time_s))
        json_object_set_null_member (each, "time_s");
      else
        json_object_set_double_member (each, "time_s", message->time_s);
      json_object_set_int_member (each, "address", message->address);
      json_object_set_boolean_member (each, "read", message->read);
      json_object_set_string_member (each, "hex", hex);
      json_object_set_boolean_member (each, "answered", message->answered);
      json_object_set_boolean_member (each, "refused", message->refused);
      json_object_set_boolean_member (each, "broken", message->broken);
      json_array_add_object_element (messages, each);
    }
  json_object_set_array_member (object, "messages", messages);
  ps_print_json (object);
}

static gboolean
save_edid (PsI2cLog *log, GError **error)
{
  g_autoptr (PsDumps) dumps = ps_dump_read_wire (log, error);
  const PsDump *dump = dumps != NULL ? dumps->pdata[0] : NULL;
  g_autoptr (PsContent) content =
      dump != NULL ? ps_content_new_edid (ps_edid_copy (dump->edid)) : NULL;

  if (content == NULL || !ps_content_save (content, output, NULL, error))
    return FALSE;

  g_autofree char *damage =
      ps_dump_explain (ps_edid_get_data (dump->edid), ps_edid_get_size (dump->edid));

  if (dump->remark != NULL)
    ps_print_message ("%s", dump->remark);
  if (damage != NULL)
    ps_print_message ("%s", damage);
  return TRUE;
}

static PsExit
run (char **arguments, GError **error)
{
  g_autoptr (PsI2cLog) log = read_log (arguments, error);

  if (log == NULL)
    return PS_EXIT_BAD_INPUT;
  ps_print_message (_ ("Read as: %s."), log->origin);
  if (json)
    print_json (log);
  for (guint i = 0; !json && i < log->messages->len; i++)
    {
      g_autofree char *line = ps_i2c_log_describe (log, i);

      ps_print ("%s\n", line);
    }
  return output == NULL || save_edid (log, error) ? PS_EXIT_OK : PS_EXIT_BAD_INPUT;
}

const PsCommand ps_command_i2c = {
  .name = "i2c",
  .arguments = "CAPTURE... [-o OUT]",
  .summary = N_ ("List the I2C messages in a capture"),
  .description =
      N_ ("CAPTURE is a logic analyser’s or an oscilloscope’s file, or one for each line, or what\n"
          "sigrok’s or Saleae’s I2C decoder exported. The two lines are found by themselves."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
