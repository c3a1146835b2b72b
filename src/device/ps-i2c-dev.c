#include "device/ps-i2c-dev.h"

#include "core/ps-i18n.h"
#include "device/ps-bus-advice.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define MAX_MESSAGES 3
/* The kernel's own ENOTSUPP, which has no name outside it. */
#define KERNEL_ENOTSUPP 524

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
    case ENXIO:        /* most, as the kernel's documentation asks */
    case EREMOTEIO:    /* DisplayPort AUX, DesignWare, Tegra, AT91 */
    case EIO:          /* amdgpu, radeon, dw-hdmi, and bit-banged buses for a data byte */
    case ETIMEDOUT:    /* the CH341's drivers; also an AUX channel without power */
    case EPROTO:       /* WCH's ch34x_mphsi with a CH347, Viperboard, DLN-2 */
    case ECONNREFUSED: /* Samsung's s3c2410, for a data byte */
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
    /* Nor on how to refuse a message that is too long. */
    case EOPNOTSUPP:
    case KERNEL_ENOTSUPP:
    case E2BIG:
    case EINVAL:
    case EMSGSIZE:
      return PS_DEVICE_ERROR_UNSUPPORTED;
    default:
      return PS_DEVICE_ERROR_PROTOCOL;
    }
}

static gboolean
fail_errno (const I2cDevBus *self, int code, GError **error)
{
  PsDeviceError kind = classify_errno (code);
  PsSymptom symptom = kind == PS_DEVICE_ERROR_STUCK ? PS_SYMPTOM_STUCK : PS_SYMPTOM_NO_ANSWER;

  if (kind == PS_DEVICE_ERROR_UNSUPPORTED)
    g_set_error (error, PS_DEVICE_ERROR, kind,
                 _ ("The driver of %s refuses this transfer (%s). Some display drivers can only "
                    "read an EDID: use another connector or a USB adapter"),
                 self->node, g_strerror (code));
  else if (kind == PS_DEVICE_ERROR_UNPLUGGED)
    g_set_error (error, PS_DEVICE_ERROR, kind,
                 _ ("%s is gone, so its adapter or dock was unplugged. Plug it in again"),
                 self->node);
  else
    g_set_error (error, PS_DEVICE_ERROR, kind, _ ("Could not use %s: %s. %s"), self->node,
                 g_strerror (code), ps_bus_advise (self->bus.caps.kind, symptom));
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
  bus->caps = info->caps;
  self->node = g_strdup (info->location);
  return claim (self, error) ? g_steal_pointer (&bus) : NULL;
}
