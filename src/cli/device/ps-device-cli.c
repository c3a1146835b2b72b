#include "cli/device/ps-device-cli.h"

#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "device/write/ps-voltage-warning.h"
#include "document/ps-content-file.h"
#include "document/ps-write-guard.h"

#include <glib-unix.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

PsDeviceCliFlags ps_device_cli_flags;

static gboolean
signal_cb (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_CONTINUE;
}

static gpointer
run_loop (gpointer loop)
{
  g_main_loop_run (loop);
  return NULL;
}

static gboolean
quit_cb (gpointer loop)
{
  g_main_loop_quit (loop);
  return G_SOURCE_REMOVE;
}

static void
attach_source (PsDeviceCli *self, GSource *source, GSourceFunc callback, gpointer data)
{
  g_source_set_callback (source, callback, data, NULL);
  g_source_attach (source, g_main_loop_get_context (self->signal_loop));
  g_source_unref (source);
}

/* Dying in mid-write would leave half an EDID, so these roll back instead. */
static void
catch_signals (PsDeviceCli *self)
{
  static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
  g_autoptr (GMainContext) context = g_main_context_new ();

  self->watcher.cancellable = g_cancellable_new ();
  self->signal_loop = g_main_loop_new (context, FALSE);
  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++)
    attach_source (self, g_unix_signal_source_new (signals[i]), signal_cb,
                   self->watcher.cancellable);
  signal (SIGPIPE, SIG_IGN);
  self->signal_thread = g_thread_new ("signals", run_loop, self->signal_loop);
}

static void
print_trace (const char *line, gpointer user_data)
{
  ps_print_message ("%s", line);
}

/* The line is wiped at the end of each pass, so that messages start on a clean one. */
static void
print_progress (PsStage stage, double fraction, gpointer user_data)
{
  if (fraction < 1)
    fprintf (stderr, "\033[K%s… %.0f %%\r", ps_stage_get_label (stage), 100 * fraction);
  else
    fputs ("\033[K", stderr);
}

static gboolean
parse_options (PsWriteOptions *options, GError **error)
{
  int page = ps_device_cli_flags.page_size;

  if (page < 0 || page > PS_CHIP_MAX_PAGE || (page & (page - 1)) != 0)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("--page-size must be a power of two from 1 to %d"), PS_CHIP_MAX_PAGE);
      return FALSE;
    }
  options->page_size = page;
  options->force = ps_device_cli_flags.force;
  if (ps_device_cli_flags.chip != NULL)
    options->chip = ps_chip_parse (ps_device_cli_flags.chip, error);
  return ps_device_cli_flags.chip == NULL || options->chip != NULL;
}

/* @objection may be NULL. */
static gboolean
overrule (const char *objection, GError **error)
{
  if (objection != NULL && !ps_device_cli_flags.force)
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_FORCE, objection);
      return FALSE;
    }
  if (objection != NULL)
    ps_print_message (_ ("Overruled by --force: %s"), objection);
  return TRUE;
}

PsDeviceCli *
ps_device_cli_open (GError **error)
{
  g_autoptr (PsDeviceCli) self = g_new0 (PsDeviceCli, 1);

  if (!parse_options (&self->options, error))
    return NULL;
  self->info = ps_adapter_find (ps_device_cli_flags.adapter, error);
  if (self->info == NULL || !overrule (self->info->caution, error))
    return NULL;
  catch_signals (self);
  self->bus = ps_adapter_open (self->info, error);
  if (self->bus == NULL)
    return NULL;

  g_autofree char *description = ps_adapter_describe (self->info);

  self->key = ps_adapter_get_key (self->info);
  ps_print_message (_ ("Adapter: %s"), description);
  if (ps_device_cli_flags.trace)
    ps_bus_set_trace (self->bus, print_trace, NULL);
  else if (isatty (STDERR_FILENO) && g_strcmp0 (g_getenv ("TERM"), "dumb") != 0)
    self->watcher.progress = print_progress;
  return g_steal_pointer (&self);
}

void
ps_device_cli_close (PsDeviceCli *self)
{
  ps_bus_close (self->bus);
  if (self->signal_thread != NULL)
    {
      attach_source (self, g_idle_source_new (), quit_cb, self->signal_loop);
      g_thread_join (self->signal_thread);
      g_main_loop_unref (self->signal_loop);
      g_object_unref (self->watcher.cancellable);
    }
  ps_adapter_info_free (self->info);
  g_free (self->key);
  g_free (self);
}

static gboolean
check_panel_limits (const PsContent *content, GError **error)
{
  g_autofree char *objection = ps_content_dup_write_objection (content);

  return overrule (objection, error);
}

static PsEdid *
load_edid (const char *name, gboolean to_write, GError **error)
{
  if (ps_device_cli_flags.index < 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, _ ("--index counts from 1"));
      return NULL;
    }

  g_autoptr (PsContent) content = ps_content_open (name, ps_device_cli_flags.index, NULL, error);
  const PsEdid *edid = content != NULL ? ps_content_require_edid (content, error) : NULL;

  if (edid != NULL && content->remark != NULL)
    ps_print_message ("%s", content->remark);
  if (edid == NULL || (to_write && !check_panel_limits (content, error)))
    return NULL;
  return ps_edid_copy (edid);
}

PsEdid *
ps_device_cli_load_edid (const char *name, GError **error)
{
  return load_edid (name, FALSE, error);
}

PsEdid *
ps_device_cli_load_edid_to_write (const char *name, GError **error)
{
  return load_edid (name, TRUE, error);
}

static const char *
find_remedy (const GError *error)
{
  if (g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP))
    return _ ("If it is a larger part, read its marking and name it with --chip");
  if (g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_FORCE))
    return _ ("If you are sure, add --force");
  return NULL;
}

PsExit
ps_device_cli_fail (GError **error)
{
  const char *remedy = find_remedy (*error);

  if (remedy != NULL)
    {
      g_autofree char *cause = g_steal_pointer (&(*error)->message);

      (*error)->message =
          g_strconcat (cause, g_str_has_suffix (cause, ".") ? " " : ". ", remedy, NULL);
    }
  if ((*error)->domain == PS_DEVICE_ERROR
      || g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return PS_EXIT_DEVICE;
  return PS_EXIT_BAD_INPUT;
}

static gboolean
read_yes (GCancellable *cancellable)
{
  GPollFD waits[2] = { { STDIN_FILENO, G_IO_IN } };
  char answer[64] = "";

  g_cancellable_make_pollfd (cancellable, &waits[1]);
  while (g_poll (waits, G_N_ELEMENTS (waits), -1) < 0 && errno == EINTR)
    continue;
  g_cancellable_release_fd (cancellable);
  if (g_cancellable_is_cancelled (cancellable) || fgets (answer, sizeof answer, stdin) == NULL)
    return FALSE;
  g_strstrip (answer);
  /* Translators: what the user types to agree; “y” and “yes” always work. */
  return g_ascii_strcasecmp (answer, "y") == 0 || g_ascii_strcasecmp (answer, "yes") == 0
         || g_ascii_strcasecmp (answer, _ ("yes")) == 0;
}

gboolean
ps_device_cli_confirm (PsDeviceCli *self, const char *question, GError **error)
{
  const char *warning = ps_voltage_warning_get (self->info);

  fflush (stdout);
  if (warning != NULL)
    ps_print_message (_ ("Warning: %s"), warning);
  /* Nobody may be reading, so the warning does not count as seen. */
  if (ps_device_cli_flags.yes)
    return TRUE;
  if (!isatty (STDIN_FILENO))
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED,
                           _ ("There is no terminal to ask at. Add --yes to write without asking"));
      return FALSE;
    }

  fprintf (stderr, _ ("%s [y/N] "), question);
  if (read_yes (self->watcher.cancellable))
    {
      ps_voltage_warning_accept (self->info);
      return TRUE;
    }
  g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED,
                       _ ("The answer was not yes, so nothing was written"));
  return FALSE;
}

static char *
quote (const char *word)
{
  static const char plain[] = G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "/.:_-";

  return word[strspn (word, plain)] == '\0' ? g_strdup (word) : g_shell_quote (word);
}

char *
ps_device_cli_format_restore_command (const char *backup_path, const char *adapter)
{
  g_autofree char *path = quote (backup_path);
  g_autofree char *spec = quote (adapter != NULL ? adapter : "A");

  return g_strdup_printf ("panelsmith-cli restore %s --adapter %s", path, spec);
}

void
ps_device_cli_remind (void)
{
  g_autoptr (PsBackup) backup = ps_backup_find_interrupted ();

  if (backup == NULL)
    return;

  g_autofree char *time = ps_backup_format_time (backup);
  g_autofree char *command = ps_device_cli_format_restore_command (backup->path, backup->adapter);

  ps_print_message (_ ("The write of %s was interrupted, and that chip may be damaged. To restore "
                       "it:\n  %s\n“panelsmith-cli backups --dismiss” ends this reminder."),
                    time, command);
}
