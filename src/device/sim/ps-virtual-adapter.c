#include "device/sim/ps-virtual-adapter.h"

#include "core/ps-error.h"
#include "core/ps-field.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "device/sim/ps-sim-bus.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define NEW_SIZE 256
#define MAX_SPEED_KHZ 1000
/* Changing panels takes a moment, however quickly the file is replaced. */
#define SWAP_US 600000

typedef struct
{
  guint page_size; /* 0 for the usual one */
  PsProtection protection;
  guint speed_khz; /* 0 to take no real time */
} Options;

typedef struct
{
  PsBus bus;
  PsSimBus sim;
  char *path;
  Options options;
  int fd; /* -1 while no panel is attached */
  gint64 away_until_us;
} VirtualBus;

static const PsChoice protections[] = {
  { PS_PROTECTION_NONE, "none", "none" },    { PS_PROTECTION_SILENT, "silent", "silent" },
  { PS_PROTECTION_BUSY, "busy", "busy" },    { PS_PROTECTION_NAK, "nak", "nak" },
  { PS_PROTECTION_UPPER, "upper", "upper" }, { 0 },
};

static gboolean
parse_option (const char *option, Options *options, GError **error)
{
  const char *value = option + strcspn (option, "=") + 1;
  guint64 number = 0;

  if (g_str_has_prefix (option, "protect="))
    {
      const PsChoice *choice = ps_choice_parse (protections, value, error);

      options->protection = choice != NULL ? choice->code : PS_PROTECTION_NONE;
      return choice != NULL;
    }
  if (g_str_has_prefix (option, "page=")
      && g_ascii_string_to_unsigned (value, 10, 1, PS_CHIP_MAX_PAGE, &number, NULL)
      && (number & (number - 1)) == 0)
    options->page_size = number;
  else if (g_str_has_prefix (option, "speed=")
           && g_ascii_string_to_unsigned (value, 10, 1, MAX_SPEED_KHZ, &number, NULL))
    options->speed_khz = number;
  else
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("“%s” is not an option of the simulated EEPROM. It takes page= (a power of "
                      "two up to 128), protect= and speed= (1 to 1000 kHz)"),
                   option);
      return FALSE;
    }
  return TRUE;
}

/* Returns the path. Options are taken from the end, so a file's name may have commas. */
static char *
parse_argument (const char *argument, Options *options, GError **error)
{
  g_autofree char *path = g_strdup (argument);

  for (char *comma; (comma = strrchr (path, ',')) != NULL; *comma = '\0')
    {
      if (strchr (comma, '=') == NULL || strchr (comma, '/') != NULL
          || g_file_test (path, G_FILE_TEST_EXISTS))
        break;
      if (!parse_option (comma + 1, options, error))
        return NULL;
    }
  if (path[0] != '\0')
    return g_canonicalize_filename (path, NULL);
  g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                       _ ("The simulated EEPROM needs a file, as in virtual:chip.bin"));
  return NULL;
}

PsAdapterInfo *
ps_virtual_describe_image (const char *path)
{
  PsAdapterInfo *info = ps_adapter_info_new (PS_ADAPTER_VIRTUAL);

  info->spec = g_strconcat (PS_VIRTUAL_PREFIX, path, NULL);
  info->name = g_strdup (_ ("Simulated EEPROM"));
  info->location = g_strdup (path);
  return info;
}

PsAdapterInfo *
ps_virtual_describe (const char *argument, GError **error)
{
  Options options = { 0 };
  g_autofree char *path = parse_argument (argument, &options, error);

  if (path == NULL)
    return NULL;

  PsAdapterInfo *info = ps_virtual_describe_image (path);

  g_free (info->spec);
  info->spec = g_strconcat (PS_VIRTUAL_PREFIX, argument, NULL);
  return info;
}

gboolean
ps_virtual_replace (const char *path, GError **error)
{
  g_autoptr (GBytes) blank =
      g_bytes_new_take (memset (g_malloc (NEW_SIZE), 0xff, NEW_SIZE), NEW_SIZE);

  return ps_file_write (path, blank, error);
}

static void
detach (VirtualBus *self)
{
  if (self->fd >= 0)
    close (self->fd);
  self->fd = -1;
  g_clear_pointer (&self->sim.model, ps_eeprom_model_free);
}

static gboolean
fail_file (const VirtualBus *self, int code, GError **error)
{
  g_autofree char *shown = g_filename_display_name (self->path);

  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (code),
               _ ("Could not use “%s” as a simulated EEPROM: %s"), shown, g_strerror (code));
  return FALSE;
}

static gboolean
attach (VirtualBus *self, GError **error)
{
  g_autofree char *shown = g_filename_display_name (self->path);
  PsProtection protection = self->options.protection;
  GStatBuf info;

  if (g_stat (self->path, &info) != 0)
    return fail_file (self, errno, error);

  const PsChip *chip = S_ISREG (info.st_mode) ? ps_chip_for_size (info.st_size) : NULL;

  if (chip == NULL)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                   _ ("“%s” is not the image of a chip, which is a file of 128, 256, 512 and so on "
                      "up to 65536 bytes. Name a new file for a blank 24C02"),
                   shown);
      return FALSE;
    }

  self->fd = g_open (self->path, O_RDWR | O_CLOEXEC, 0);
  if (self->fd < 0)
    {
      self->fd = g_open (self->path, O_RDONLY | O_CLOEXEC, 0);
      protection = PS_PROTECTION_SILENT;
    }
  if (self->fd < 0)
    return fail_file (self, errno, error);
  if (flock (self->fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    {
      g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BUSY,
                   _ ("Another program is using “%s”. Wait for it to finish"), shown);
      return FALSE;
    }

  self->sim.model = ps_eeprom_model_new (chip);
  self->sim.model->protection = protection;
  if (self->options.page_size != 0)
    self->sim.model->page_size = self->options.page_size;
  return pread (self->fd, self->sim.model->memory, chip->size, 0) == (ssize_t) chip->size
         || fail_file (self, EIO, error);
}

static void
follow_file (VirtualBus *self)
{
  GStatBuf named;
  GStatBuf opened;

  if (self->fd >= 0 && g_stat (self->path, &named) == 0 && fstat (self->fd, &opened) == 0
      && named.st_dev == opened.st_dev && named.st_ino == opened.st_ino)
    return;
  if (self->fd >= 0)
    self->away_until_us = self->sim.now_us + SWAP_US;
  if (self->sim.now_us < self->away_until_us || !attach (self, NULL))
    detach (self);
}

static gboolean
virtual_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  VirtualBus *self = (VirtualBus *) bus;

  follow_file (self);

  PsEepromModel *model = self->sim.model;
  guint cycles = model != NULL ? model->write_cycles : 0;
  gint64 start_us = self->sim.now_us;
  gboolean done = ps_bus_transfer (&self->sim.bus, messages, count, error);

  if (self->options.speed_khz != 0)
    g_usleep (self->sim.now_us - start_us);
  if (!done || model == NULL || model->write_cycles == cycles)
    return done;

  /* In place and page by page, so that an interrupted write leaves what it would in a chip. */
  gsize page = model->pointer - model->pointer % model->page_size;

  if (pwrite (self->fd, model->memory + page, model->page_size, (off_t) page)
      == (ssize_t) model->page_size)
    return TRUE;
  fail_file (self, errno, error);
  detach (self);
  return FALSE;
}

static void
virtual_close (PsBus *bus)
{
  VirtualBus *self = (VirtualBus *) bus;

  if (self->fd >= 0)
    g_fsync (self->fd);
  detach (self);
  g_free (self->path);
  g_free (self);
}

static gint64
virtual_now_us (PsBus *bus)
{
  return ((VirtualBus *) bus)->sim.now_us;
}

static void
virtual_sleep_us (PsBus *bus, gint64 duration_us)
{
  ((VirtualBus *) bus)->sim.now_us += duration_us;
  g_usleep (duration_us);
}

PsBus *
ps_virtual_open (const PsAdapterInfo *info, GError **error)
{
  static const PsBusOps ops = { virtual_transfer, virtual_close, virtual_now_us, virtual_sleep_us };
  VirtualBus *self = g_new0 (VirtualBus, 1);
  g_autoptr (PsBus) bus = &self->bus;

  bus->ops = &ops;
  self->fd = -1;
  ps_sim_bus_init (&self->sim, NULL);
  self->path = parse_argument (info->spec + strlen (PS_VIRTUAL_PREFIX), &self->options, error);
  if (self->path == NULL
      || (!g_file_test (self->path, G_FILE_TEST_EXISTS) && !ps_virtual_replace (self->path, error))
      || !attach (self, error))
    return NULL;

  if (self->options.speed_khz != 0)
    self->sim.bus.caps.clock_khz = self->options.speed_khz;
  bus->caps = self->sim.bus.caps;
  return g_steal_pointer (&bus);
}
