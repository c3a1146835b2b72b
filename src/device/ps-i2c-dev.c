#include "device/ps-i2c-dev.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define MAX_MESSAGES 3
/* Every display driver reads EDID blocks; other drivers have limits that they do not tell. */
#define DISPLAY_MAX_READ 128
#define OTHER_MAX_READ 32
#define MAX_WRITE (2 + 32)

typedef struct
{
  PsBus bus;
  int fd;
  char *node;
} I2cDevBus;

static PsDeviceError
classify_errno (int code)
{
  switch (code)
    {
    /* Drivers do not agree on how a NAK is told. */
    case ENXIO:
    case EREMOTEIO:
    case EIO:
    case ETIMEDOUT:
      return PS_DEVICE_ERROR_ADDRESS_NAK;
    case ENODEV:
    case ENOENT:
    case ESHUTDOWN:
      return PS_DEVICE_ERROR_UNPLUGGED;
    case EAGAIN:
    case EBUSY:
      return PS_DEVICE_ERROR_STUCK;
    case EACCES:
    case EPERM:
      return PS_DEVICE_ERROR_PERMISSION;
    case EOPNOTSUPP:
      return PS_DEVICE_ERROR_UNSUPPORTED;
    default:
      return PS_DEVICE_ERROR_PROTOCOL;
    }
}

static gboolean
fail_errno (const I2cDevBus *self, int code, GError **error)
{
  g_set_error (error, PS_DEVICE_ERROR, classify_errno (code),
               _ ("Could not use %s: %s. Check that the display is connected and switched on"),
               self->node, g_strerror (code));
  return FALSE;
}

static gboolean
i2c_dev_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  I2cDevBus *self = (I2cDevBus *) bus;
  struct i2c_msg list[MAX_MESSAGES] = { 0 };
  struct i2c_rdwr_ioctl_data request = { list, count };

  for (gsize i = 0; i < count; i++)
    list[i] = (struct i2c_msg){ messages[i].address, messages[i].read ? I2C_M_RD : 0,
                                messages[i].length, messages[i].data };

  int done = ioctl (self->fd, I2C_RDWR, &request);

  /* Some drivers tell of a NAK by counting fewer messages. */
  return (gsize) done == count || fail_errno (self, done < 0 ? errno : ENXIO, error);
}

static void
i2c_dev_close (PsBus *bus)
{
  I2cDevBus *self = (I2cDevBus *) bus;

  if (self->fd >= 0)
    close (self->fd);
  g_free (self->node);
  g_free (self);
}

static gboolean
claim (I2cDevBus *self, GError **error)
{
  unsigned long functions = 0;

  self->fd = g_open (self->node, O_RDWR | O_CLOEXEC, 0);
  if (self->fd < 0 || ioctl (self->fd, I2C_FUNCS, &functions) < 0)
    return fail_errno (self, errno, error);

  if (!(functions & I2C_FUNC_I2C))
    g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED,
                 _ ("%s speaks only SMBus, so it is not a display’s bus, and address 0x50 can be a "
                    "RAM module’s SPD. Choose the bus of a display connector"),
                 self->node);
  /* I2C_RDWR itself would go behind that driver's back. */
  else if (ioctl (self->fd, I2C_SLAVE, (unsigned long) PS_CHIP_ADDRESS) < 0 && errno == EBUSY)
    g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BUSY,
                 _ ("A kernel driver owns address 0x50 on %s. If it really is the panel’s chip, "
                    "unbind that driver first"),
                 self->node);
  else if (flock (self->fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BUSY,
                 _ ("Another program is using %s. Wait for it to finish"), self->node);
  else
    return TRUE;
  return FALSE;
}

/* Drivers of other buses may put a STOP between messages without saying so. Some DDC controllers in
 * systems on a chip, such as Linux's dw-hdmi, even write a second offset byte as data. */
static PsBusFlags
choose_flags (const PsAdapterInfo *info)
{
  if (!info->is_display)
    return 0;
  return PS_BUS_EDDC | (info->on_graphics_card ? PS_BUS_REPEATED_START : 0);
}

PsBus *
ps_i2c_dev_open (const PsAdapterInfo *info, GError **error)
{
  static const PsBusOps ops = { i2c_dev_transfer, i2c_dev_close };

  if (info->problem != NULL)
    {
      g_propagate_error (error, g_error_copy (info->problem));
      return NULL;
    }

  I2cDevBus *self = g_new0 (I2cDevBus, 1);
  g_autoptr (PsBus) bus = &self->bus;

  bus->ops = &ops;
  bus->caps = (PsBusCaps){
    .flags = choose_flags (info),
    .max_read = info->is_display ? DISPLAY_MAX_READ : OTHER_MAX_READ,
    .max_write = MAX_WRITE,
    .clock_khz = 100,
  };
  self->node = g_strdup (info->location);
  return claim (self, error) ? g_steal_pointer (&bus) : NULL;
}
