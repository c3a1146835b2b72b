#include "cli/device/ps-device-cli.h"
#include "cli/ps-print.h"

static gboolean dismiss;

static const GOptionEntry options[] = {
  { "dismiss", 0, 0, G_OPTION_ARG_NONE, &dismiss,
    N_ ("Stop reminding of interrupted writes; their backups stay") },
  PS_DEVICE_CLI_JSON_OPTION,
  G_OPTION_ENTRY_NULL,
};

static void
print_json (const PsBackup *backup)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autofree char *path = g_filename_display_name (backup->path);
  g_autofree char *contents = ps_image_describe (backup->image);

  json_object_set_string_member (object, "file", path);
  json_object_set_string_member (object, "time", backup->time);
  json_object_set_string_member (object, "adapter", backup->adapter);
  json_object_set_string_member (object, "before", ps_backup_cause_choices[backup->cause].id);
  json_object_set_int_member (object, "size", (gint64) g_bytes_get_size (backup->image));
  json_object_set_string_member (object, "contents", contents);
  json_object_set_boolean_member (object, "interrupted", backup->unfinished);
  ps_print_json (object);
}

static void
add_row (GPtrArray *rows, const PsBackup *backup)
{
  g_autofree char *name = g_filename_display_basename (backup->path);
  g_autofree char *contents = ps_image_describe (backup->image);

  ps_table_add_row (rows, name, contents, ps_backup_get_occasion (backup),
                    backup->adapter != NULL ? backup->adapter : "", NULL);
}

static PsExit
run (char **arguments, GError **error)
{
  g_autoptr (GPtrArray) problems = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) backups = ps_backup_list (G_MAXUINT, problems);
  g_autoptr (GPtrArray) rows = ps_table_new ();
  g_autofree char *folder = ps_backup_get_folder ();

  for (guint i = 0; i < backups->len; i++)
    {
      PsBackup *backup = backups->pdata[i];

      if (dismiss && backup->unfinished)
        ps_backup_finish (backup);
      if (ps_device_cli_flags.json)
        print_json (backup);
      else
        add_row (rows, backup);
    }
  ps_print_message (backups->len + problems->len > 0 ? _ ("Backups in %s, newest first:")
                                                     : _ ("There are no backups in %s yet."),
                    folder);
  if (rows->len > 0)
    ps_print_table (rows);
  for (guint i = 0; i < problems->len; i++)
    ps_print_message ("%s", (const char *) problems->pdata[i]);
  return PS_EXIT_OK;
}

const PsCommand ps_command_backups = {
  .name = "backups",
  .arguments = "",
  .summary = N_ ("List the backups that were made before writes"),
  .options = options,
  .run = run,
};
