/* An I2C bus. A driver only moves messages: paging, polling, retries and verification are
 * written once, above this interface. A bus is used by one thread at a time. */
#pragma once

#include <glib.h>

/* E-DDC's segment pointer. */
#define PS_I2C_SEGMENT 0x30
/* Reserved by the I2C specification, so nothing answers there. As a read it is eight released
 * bits, which also clock a chip out of a read that was left unfinished. */
#define PS_I2C_NOBODY 0x7f

#define PS_DEVICE_ERROR (ps_device_error_quark ())

typedef enum
{
  /* From drivers. */
  PS_DEVICE_ERROR_ADDRESS_NAK, /* also a NAK that the adapter cannot place */
  PS_DEVICE_ERROR_DATA_NAK,
  PS_DEVICE_ERROR_TIMEOUT,
  PS_DEVICE_ERROR_UNPLUGGED,
  PS_DEVICE_ERROR_STUCK, /* a line is held low, or arbitration was lost */
  PS_DEVICE_ERROR_PERMISSION,
  PS_DEVICE_ERROR_BUSY,        /* another program has the adapter */
  PS_DEVICE_ERROR_UNSUPPORTED, /* beyond the adapter's capabilities; nothing was sent */
  PS_DEVICE_ERROR_PROTOCOL,    /* a reply that makes no sense, or any other failure */
  PS_DEVICE_ERROR_NO_ADAPTER,
  PS_DEVICE_ERROR_WRONG_MODE, /* the adapter is strapped for something other than I2C */

  /* From the layers above. */
  PS_DEVICE_ERROR_NO_CHIP,
  PS_DEVICE_ERROR_BAD_CONTACT,
  PS_DEVICE_ERROR_NEEDS_CHIP,  /* the part cannot be told without changing it */
  PS_DEVICE_ERROR_NEEDS_FORCE, /* a guard that the user may overrule */
  PS_DEVICE_ERROR_REFUSED,     /* a guard that nobody may overrule */
  PS_DEVICE_ERROR_NOT_STORED,  /* the chip does not hold what was written */
} PsDeviceError;

GQuark ps_device_error_quark (void);
gboolean ps_error_is_nak (const GError *error);

typedef struct
{
  guint8 address; /* 7-bit */
  gboolean read;
  guint8 *data; /* not changed by a write */
  gsize length; /* never 0: adapters disagree on that, and it corrupts some chips */
} PsI2cMessage;

static inline guint8
ps_i2c_address_byte (const PsI2cMessage *message)
{
  return message->address << 1 | (message->read ? 1 : 0);
}

/* Every bus can do one write, one read, and a write followed by a read at the same address.
 * Leave a flag out where the sources disagree. */
typedef enum
{
  /* The messages of a transfer are certainly joined by a repeated START, with no STOP. */
  PS_BUS_REPEATED_START = 1 << 0,
  /* Write, write, read, at different addresses, joined by repeated STARTs. A driver must not
   * put a STOP directly after a data byte that 0x30 acknowledged. */
  PS_BUS_EDDC = 1 << 1,
  /* A NAK of a data byte is reported. */
  PS_BUS_SEES_DATA_NAK = 1 << 2,
  /* No hardware is behind this bus. */
  PS_BUS_SIMULATED = 1 << 3,
  /* The ACK of each byte is seen, so a busy chip can be sent the next transfer instead of a poll.
   */
  PS_BUS_SEES_EVERY_ACK = 1 << 4,
} PsBusFlags;

/* How the chip is reached. */
typedef enum
{
  PS_BUS_KIND_WIRED,  /* the user's own wires, from an adapter or a board's header */
  PS_BUS_KIND_DDC,    /* the I2C lines of a display connector */
  PS_BUS_KIND_AUX,    /* the AUX channel of an eDP or DisplayPort connector */
  PS_BUS_KIND_NVIDIA, /* any connector, through NVIDIA's own driver */
} PsBusKind;

typedef struct
{
  PsBusFlags flags;
  gsize max_read;  /* bytes in one message, at least 16 */
  gsize max_write; /* bytes in one message, offset included, at least 2 */
  guint clock_khz;
  PsBusKind kind;
} PsBusCaps;

typedef struct PsBus PsBus;

typedef struct
{
  /* START, the messages, STOP. Called only with transfers that the caps allow. It returns within
   * a bounded time, never repeats a message, and leaves the bus released and the adapter ready
   * for the next transfer, after a NAK too. A NAK is routine (ACK polling): keep it cheap. */
  gboolean (*transfer) (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error);
  /* Gives the device back and frees the driver's struct. */
  void (*close) (PsBus *bus);
  /* Only for buses that run in modelled time; NULL means the real clock. */
  gint64 (*now_us) (PsBus *bus);
  void (*sleep_us) (PsBus *bus, gint64 duration_us);
  /* Optional: asks the adapter's chip for its revision, untranslated. NULL if it does not tell. */
  char *(*dup_revision) (PsBus *bus);
} PsBusOps;

typedef void (*PsBusTraceFunc) (const char *line, gpointer user_data);

/* The first member of each driver's struct. The driver fills in ops and caps and zeroes the rest.
 */
struct PsBus
{
  const PsBusOps *ops;
  PsBusCaps caps;
  guint reads; /* so far */

  PsBusTraceFunc trace;
  gpointer trace_data;
  gint64 trace_start_us;
};

/* Refuses what the caps do not allow, and any write to 0x30-0x37 other than the segment pointer
 * of an E-DDC read, since that sets a permanent lock on some chips. */
gboolean ps_bus_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error);
/* Whether a device answers a read of one byte. */
gboolean ps_bus_poll (PsBus *bus, guint8 address, GError **error);
void ps_bus_close (PsBus *bus);

/* Calls trace with one line for each transfer. */
void ps_bus_set_trace (PsBus *bus, PsBusTraceFunc trace, gpointer user_data);

gint64 ps_bus_now_us (PsBus *bus);
void ps_bus_sleep_us (PsBus *bus, gint64 duration_us);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsBus, ps_bus_close)
