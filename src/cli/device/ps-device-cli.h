/* What the commands that use an adapter share: their options, the open bus, and Ctrl+C. */
#pragma once

#include "cli/ps-command.h"
#include "core/ps-i18n.h"
#include "device/ps-adapter.h"
#include "device/write/ps-safe-write.h"

typedef struct
{
  char *adapter;
  char *chip;
  int index;
  int page_size;
  gboolean trace;
  gboolean yes;
  gboolean force;
  gboolean dry_run;
  gboolean json;
} PsDeviceCliFlags;

extern PsDeviceCliFlags ps_device_cli_flags;

/* clang-format off */
#define PS_DEVICE_CLI_OPTIONS \
  { "adapter", 'a', 0, G_OPTION_ARG_FILENAME, &ps_device_cli_flags.adapter, \
    N_ ("One that “adapters” lists, or virtual:IMAGE for a simulated EEPROM"), "A" }, \
  { "chip", 0, 0, G_OPTION_ARG_STRING, &ps_device_cli_flags.chip, \
    N_ ("The part as it is marked, such as 24LC02B, where it cannot be worked out"), "PART" }, \
  { "force", 0, 0, G_OPTION_ARG_NONE, &ps_device_cli_flags.force, \
    N_ ("Open a board’s I2C header; in a write, overrule the guards that allow it") }, \
  { "trace", 0, 0, G_OPTION_ARG_NONE, &ps_device_cli_flags.trace, \
    N_ ("Log the bus traffic to standard error") }

#define PS_DEVICE_CLI_WRITE_OPTIONS \
  { "yes", 'y', 0, G_OPTION_ARG_NONE, &ps_device_cli_flags.yes, N_ ("Do not ask first") }, \
  { "page-size", 0, 0, G_OPTION_ARG_INT, &ps_device_cli_flags.page_size, \
    N_ ("The page of the chip, if it is not to be found by trying"), "BYTES" }

#define PS_DEVICE_CLI_INDEX_OPTION \
  { "index", 0, 0, G_OPTION_ARG_INT, &ps_device_cli_flags.index, \
    N_ ("Which of several EDIDs in FILE, from 1"), "N" }

#define PS_DEVICE_CLI_DRY_RUN_OPTION \
  { "dry-run", 'n', 0, G_OPTION_ARG_NONE, &ps_device_cli_flags.dry_run, \
    N_ ("Show what would change, and write nothing") }

#define PS_DEVICE_CLI_JSON_OPTION \
  { "json", 0, 0, G_OPTION_ARG_NONE, &ps_device_cli_flags.json, N_ ("Print JSON") }
/* clang-format on */

typedef struct
{
  PsAdapterInfo *info;
  char *key;
  PsBus *bus;
  PsWriteOptions options;
  PsWatcher watcher; /* cancelled by Ctrl+C and by signals to end */

  GMainLoop *signal_loop;
  GThread *signal_thread;
} PsDeviceCli;

/* Follows ps_device_cli_flags. */
PsDeviceCli *ps_device_cli_open (GError **error);
void ps_device_cli_close (PsDeviceCli *self);

/* The EDID of a FILE argument. */
PsEdid *ps_device_cli_load_edid (const char *name, GError **error);
/* The same, but a profile's EDID that is outside the panel's limits needs --force. */
PsEdid *ps_device_cli_load_edid_to_write (const char *name, GError **error);

/* Adds the flag that gets past the error, if there is one, and returns its exit status. */
PsExit ps_device_cli_fail (GError **error);

/* Asks before a write, with the adapter's 5 V warning if one is due. TRUE with --yes, or if the
 * user says yes at a terminal. */
gboolean ps_device_cli_confirm (PsDeviceCli *self, const char *question, GError **error);

/* Tells of writes that did not finish. */
void ps_device_cli_remind (void);
char *ps_device_cli_format_restore_command (const char *backup_path, const char *adapter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDeviceCli, ps_device_cli_close)
