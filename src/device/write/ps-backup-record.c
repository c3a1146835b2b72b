#include "device/write/ps-backup-record.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-json.h"
#include "core/ps-text.h"

#define RECORD_FORMAT "panelsmith-backup"
#define RECORD_VERSION 1

char *
ps_backup_record_format (const PsBackup *self)
{
  g_autoptr (JsonObject) record = json_object_new ();
  g_autofree char *digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, self->image);
  g_autofree char *intended =
      ps_text_to_hex (g_bytes_get_data (self->intended, NULL), g_bytes_get_size (self->intended));

  json_object_set_string_member (record, "format", RECORD_FORMAT);
  json_object_set_int_member (record, "version", RECORD_VERSION);
  json_object_set_string_member (record, "time", self->time);
  json_object_set_string_member (record, "adapter", self->adapter);
  json_object_set_string_member (record, "before", ps_backup_cause_choices[self->cause].id);
  json_object_set_int_member (record, "offset_bytes", self->offset_bytes);
  json_object_set_string_member (record, "sha256", digest);
  json_object_set_string_member (record, "intended_hex", intended);
  return ps_json_format_file (record);
}

static gboolean
fail_malformed (GError **error, const char *message)
{
  g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED, message);
  return FALSE;
}

gboolean
ps_backup_record_parse (PsBackup *self, const char *text, GError **error)
{
  static const char *const keys[] = { "time", "adapter", "offset_bytes", "sha256", "intended_hex" };
  g_autoptr (PsJsonReader) reader = ps_json_reader_new (text, error);

  if (reader == NULL)
    return FALSE;

  JsonObject *root = ps_json_reader_get_root (reader);

  if (g_strcmp0 (ps_json_take_string (reader, root, "format"), RECORD_FORMAT) != 0)
    return fail_malformed (error, _ ("The JSON file beside it is not the record of a backup"));

  ps_json_require (reader, root, "version");

  double version = ps_json_take_number (reader, root, "version");

  if (version > RECORD_VERSION)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_NEW,
                   _ ("It is in format version %g, which needs a newer Panelsmith"), version);
      return FALSE;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    ps_json_require (reader, root, keys[i]);
  self->time = g_strdup (ps_json_take_string (reader, root, "time"));
  self->adapter = g_strdup (ps_json_take_string (reader, root, "adapter"));
  self->cause = ps_json_take_choice (reader, root, "before", ps_backup_cause_choices, 0);
  self->offset_bytes = ps_json_take_number (reader, root, "offset_bytes") == 2 ? 2 : 1;

  const char *recorded = ps_json_take_string (reader, root, "sha256");
  const char *intended = ps_json_take_string (reader, root, "intended_hex");
  g_autofree char *digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, self->image);

  if (!ps_json_reader_finish (reader, error))
    return FALSE;
  if (g_ascii_strcasecmp (recorded, digest) != 0)
    return fail_malformed (error, _ ("It has changed since it was made. Choose another"));
  self->intended = ps_text_from_hex (intended, error);
  return self->intended != NULL;
}
