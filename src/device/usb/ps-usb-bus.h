/* What a USB driver provides, and the part of a PsBus that all of them share. */
#pragma once

#include "device/usb/ps-usb-link.h"
#include "device/usb/ps-usb.h"

typedef struct PsUsbDriver PsUsbDriver;

/* The first member of each driver's struct. */
typedef struct
{
  PsBus bus;
  const PsUsbDriver *driver;
  PsUsbLink link;
  gboolean needs_reset;
} PsUsbBus;

struct PsUsbDriver
{
  PsAdapterKind kind;
  const PsUsbProduct *products; /* ends with a row that has no name */
  PsUsbWiring wiring;
  gboolean only_when_picked;
  /* The adapter takes an SDA line that is held low for ACKs and zeros. */
  gboolean blind_to_stuck_sda;

  gsize size; /* of the driver's struct */
  PsBusCaps caps;

  /* Optional: refuses a chip that shares a product's IDs but cannot be driven. */
  gboolean (*accept) (const struct libusb_device_descriptor *descriptor, GError **error);
  /* Brings the adapter from any state to a ready one, without completing a write that was left
   * open on the bus. Runs first, and after any failure but a NAK. It may adjust the caps. */
  gboolean (*reset) (PsUsbBus *bus, GError **error);
  gboolean (*transfer) (PsUsbBus *bus, const PsI2cMessage *messages, gsize count, GError **error);
  /* Optional: runs before the device is given back. */
  void (*finish) (PsUsbBus *bus);
  /* Optional: as in PsBusOps. */
  char *(*dup_revision) (PsUsbBus *bus);
};

extern const PsUsbDriver ps_ch341_driver;
extern const PsUsbDriver ps_ch347_driver;
extern const PsUsbDriver ps_mcp2221_driver;
extern const PsUsbDriver ps_cp2112_driver;
extern const PsUsbDriver ps_ftdi_driver;
extern const PsUsbDriver ps_ft260_driver;
extern const PsUsbDriver ps_tiny_usb_driver;

/* All of the above, ending with NULL. */
extern const PsUsbDriver *const ps_usb_drivers[];

PsBus *ps_usb_bus_open (const PsUsbDriver *driver, const PsUsbProduct *product,
                        const char *location, GError **error);

/* Bounds a loop that polls an adapter. Start from { 0 }. */
typedef struct
{
  gint64 deadline_us;
  guint polls;
} PsUsbPatience;

/* TRUE while another poll is in order. */
gboolean ps_usb_keep_polling (PsUsbPatience *patience);

/* The failures that every adapter can meet. All return FALSE. */
gboolean ps_usb_fail_address_nak (guint8 address, GError **error);
gboolean ps_usb_fail_data_nak (guint8 address, GError **error);
gboolean ps_usb_fail_line_low (const char *line, GError **error);
gboolean ps_usb_fail_bus_taken (GError **error);
gboolean ps_usb_fail_unfinished (const PsUsbBus *bus, GError **error);

/* Reads from PS_I2C_NOBODY, to end whatever was open on the bus with a START. Fails only if the
 * adapter does. */
gboolean ps_usb_bus_call_nobody (PsUsbBus *bus, GError **error);
