#include "cli/device/ps-write-flow.h"

#include "cli/ps-print.h"
#include "device/eeprom/ps-chip-image.h"
#include "device/eeprom/ps-chip-probe.h"
#include "edid/ps-edid-fields.h"

#define MAX_CELL_CHARS 36

static char *
format_cell (const PsField *field)
{
  g_autofree char *text = field != NULL ? ps_field_format (field) : g_strdup ("—");

  if (g_utf8_strlen (text, -1) <= MAX_CELL_CHARS)
    return g_steal_pointer (&text);
  *g_utf8_offset_to_pointer (text, MAX_CELL_CHARS - 1) = '\0';
  return g_strconcat (text, "…", NULL);
}

void
ps_write_flow_print_changes (const PsEdid *chip, const PsEdid *other, const char *heading)
{
  g_autoptr (PsFields) before = ps_edid_list_fields (chip);
  g_autoptr (PsFields) after = ps_edid_list_fields (other);
  g_autoptr (GArray) changes = ps_fields_diff (before, after);
  g_autoptr (GPtrArray) rows = ps_table_new ();

  ps_table_add_row (rows, _ ("Field"), _ ("In the chip"), heading, NULL);
  for (guint i = 0; i < changes->len; i++)
    {
      PsFieldChange change = g_array_index (changes, PsFieldChange, i);
      g_autofree char *old = format_cell (change.before);
      g_autofree char *new = format_cell (change.after);

      ps_table_add_row (rows, (change.after != NULL ? change.after : change.before)->path, old, new,
                        NULL);
    }
  if (changes->len > 0)
    ps_print_table (rows);
}

static void
print_plan (const PsPlan *plan)
{
  g_autofree char *chip = ps_layout_describe (&plan->layout);
  g_autofree char *old = ps_image_describe (plan->before);
  g_autofree char *new = ps_image_describe (plan->intended);
  g_autoptr (PsEdid) before = ps_image_dup_edid (plan->before);
  g_autoptr (PsEdid) after = ps_image_dup_edid (plan->intended);
  gsize count = ps_plan_count_changes (plan);

  ps_print (_ ("Chip: %s, holding %s\n"), chip, old);
  if (count == 0)
    return;
  ps_print (
      ngettext ("To write: %s; %zu byte differs\n", "To write: %s; %zu bytes differ\n", count), new,
      count);
  if (before != NULL && after != NULL)
    ps_write_flow_print_changes (before, after, _ ("To write"));
}

static void
print_json (const PsPlan *plan, const PsWriteResult *result)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_autofree char *backup =
      result->backup_path != NULL ? g_filename_display_name (result->backup_path) : NULL;

  json_object_set_string_member (object, "outcome", ps_outcome_get_id (result->outcome));
  if (plan != NULL)
    json_object_set_int_member (object, "differing_bytes", (gint64) ps_plan_count_changes (plan));
  else
    json_object_set_null_member (object, "differing_bytes");
  json_object_set_string_member (object, "backup", backup);
  json_object_set_string_member (object, "error",
                                 result->error != NULL ? result->error->message : NULL);
  ps_print_json (object);
}

static void
print_outcome (const PsDeviceCli *device, const PsWriteResult *result)
{
  ps_print ("%s: %s\n", ps_outcome_get_id (result->outcome),
            ps_device_cli_flags.dry_run && result->error == NULL
                ? _ ("This was a dry run, so nothing was written.")
                : ps_write_result_explain (result));
  if (result->backup_path != NULL)
    ps_print (_ ("Backup: %s\n"), result->backup_path);
  if (result->outcome == PS_OUTCOME_DAMAGED && device != NULL)
    {
      g_autofree char *command =
          ps_device_cli_format_restore_command (result->backup_path, device->key);

      ps_print (_ ("When the adapter and the contact are good again, restore it:\n  %s\n"),
                command);
    }
}

static PsExit
conclude (const PsDeviceCli *device, const PsPlan *plan, PsWriteResult *result, GError **error)
{
  if (result->error != NULL)
    ps_device_cli_fail (&result->error);
  if (ps_device_cli_flags.json)
    print_json (plan, result);
  else
    print_outcome (device, result);
  if (result->error == NULL)
    return PS_EXIT_OK;
  g_propagate_error (error, g_steal_pointer (&result->error));
  return PS_EXIT_DEVICE;
}

PsExit
ps_write_flow_refuse (GError **error)
{
  if ((*error)->domain != PS_DEVICE_ERROR)
    return PS_EXIT_BAD_INPUT;
  return ps_write_flow_run (NULL, NULL, error);
}

static PsWriteResult *
ask_and_write (PsDeviceCli *device, const PsPlan *plan)
{
  GError *refusal = NULL;

  if (!ps_device_cli_flags.json)
    print_plan (plan);
  for (guint i = 0; i < plan->objections->len; i++)
    ps_print_message (_ ("Overruled by --force: %s"), (const char *) plan->objections->pdata[i]);
  if (ps_device_cli_flags.dry_run)
    return ps_write_result_new_refused (NULL);
  if (ps_write_has_work (plan)
      && (!ps_device_cli_confirm (device, _ ("Write this to the chip?"), &refusal)
          || (!ps_device_cli_flags.yes
              && !ps_plan_recheck (plan, device->bus, &device->watcher, &refusal))))
    return ps_write_result_new_refused (refusal);
  return ps_write_run (plan, device->bus, &device->watcher);
}

PsExit
ps_write_flow_run (PsDeviceCli *device, const PsPlan *plan, GError **error)
{
  g_autoptr (PsWriteResult) result = plan != NULL
                                         ? ask_and_write (device, plan)
                                         : ps_write_result_new_refused (g_steal_pointer (error));

  return conclude (device, plan, result, error);
}
