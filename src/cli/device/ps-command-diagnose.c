#include "cli/device/ps-device-cli.h"
#include "cli/ps-overwrite-guard.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "device/diagnose/ps-diagnosis-report.h"
#include "device/diagnose/ps-diagnosis-text.h"

static char *output;
static char *replayed;

static const GOptionEntry options[] = {
  PS_DEVICE_CLI_OPTIONS,
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("Save the result with its transfers, and without serial numbers"), "REPORT" },
  { "replay", 0, 0, G_OPTION_ARG_FILENAME, &replayed,
    N_ ("Test the transfers of a saved report in place of an adapter"), "REPORT" },
  PS_DEVICE_CLI_JSON_OPTION,
  G_OPTION_ENTRY_NULL,
};

static void
print_diagnosis (const PsDiagnosis *diagnosis)
{
  if (ps_device_cli_flags.json)
    {
      g_autoptr (JsonObject) object = ps_diagnosis_to_json (diagnosis);

      ps_print_json (object);
      return;
    }

  g_autoptr (GArray) observations = ps_diagnosis_list_observations (diagnosis);
  g_autoptr (GPtrArray) rows = ps_table_new ();
  g_autofree char *advice = ps_diagnosis_dup_advice (diagnosis);

  for (guint i = 0; i < observations->len; i++)
    {
      const PsObservation *observation = &g_array_index (observations, PsObservation, i);

      ps_table_add_row (rows, observation->label, observation->text, NULL);
    }
  ps_print_table (rows);
  ps_print ("\n%s: %s\n", ps_verdict_get_id (diagnosis->verdict), advice);
  if (diagnosis->verdict == PS_VERDICT_UNKNOWN_CHIP)
    ps_print (_ ("Name it with --chip, as in --chip 24c32.\n"));
}

static PsExit
replay (GError **error)
{
  g_auto (GStrv) changes = NULL;

  if (ps_device_cli_flags.adapter != NULL || ps_device_cli_flags.chip != NULL || output != NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                           _ ("--replay takes everything from the report. Leave out --adapter, "
                              "--chip and -o"));
      return PS_EXIT_BAD_INPUT;
    }

  g_autoptr (PsDiagnosis) diagnosis = ps_diagnosis_replay_file (replayed, &changes, error);

  if (diagnosis == NULL)
    return PS_EXIT_BAD_INPUT;
  ps_print_message (_ ("This is a replay of saved transfers: no hardware is touched."));
  print_diagnosis (diagnosis);
  for (char **change = changes; *change != NULL; change++)
    ps_print_message ("%s", *change);
  return *changes == NULL ? PS_EXIT_OK : PS_EXIT_FOUND;
}

/* An adapter that is there but will not open is a result of the test, and worth a report. One that
 * a guard keeps closed has not failed. */
static PsDiagnosis *
diagnose_failure (GError **error)
{
  if ((*error)->domain != PS_DEVICE_ERROR || (*error)->code == PS_DEVICE_ERROR_NEEDS_FORCE
      || (*error)->code == PS_DEVICE_ERROR_REFUSED)
    return NULL;

  g_autoptr (PsAdapterInfo) info = ps_adapter_find (ps_device_cli_flags.adapter, NULL);
  PsDiagnosis *diagnosis = info != NULL ? ps_diagnosis_new_unopened (info, *error) : NULL;

  if (diagnosis != NULL)
    g_clear_error (error);
  return diagnosis;
}

static PsDiagnosis *
diagnose (GError **error)
{
  g_autoptr (PsDeviceCli) device = ps_device_cli_open (error);

  if (device == NULL)
    return diagnose_failure (error);
  return ps_diagnosis_run (device->info, device->bus, device->options.chip, &device->watcher,
                           error);
}

static PsExit
run (char **arguments, GError **error)
{
  if (replayed != NULL)
    return replay (error);
  ps_device_cli_remind ();

  g_autoptr (PsDiagnosis) diagnosis = diagnose (error);

  if (diagnosis == NULL)
    return ps_device_cli_fail (error);
  if (g_strcmp0 (output, "-") != 0)
    print_diagnosis (diagnosis);
  if (output != NULL
      && ((diagnosis->adapter->kind == PS_ADAPTER_VIRTUAL
           && !ps_overwrite_check (diagnosis->adapter->location, output, error))
          || !ps_diagnosis_save (diagnosis, output, error)))
    return PS_EXIT_BAD_INPUT;
  if (diagnosis->verdict == PS_VERDICT_HEALTHY)
    return PS_EXIT_OK;
  return diagnosis->verdict == PS_VERDICT_OTHER_DATA ? PS_EXIT_FOUND : PS_EXIT_DEVICE;
}

const PsCommand ps_command_diagnose = {
  .name = "diagnose",
  .arguments = "[--adapter A] [-o REPORT]",
  .summary = N_ ("Test the connection to an EEPROM, without writing"),
  .description = N_ ("Reports the adapter and its versions, stuck lines, what answers at 0x50 to\n"
                     "0x57, whether repeated reads agree, the likely chip, and what to try next."),
  .options = options,
  .run = run,
};
