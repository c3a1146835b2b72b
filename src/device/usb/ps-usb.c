#include "device/usb/ps-usb.h"

#include "core/ps-i18n.h"
#include "device/usb/ps-usb-bus.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#define SYSFS_FOLDER "/sys/bus/usb/devices"

const PsUsbDriver *const ps_usb_drivers[] = {
  &ps_ch341_driver, &ps_ch347_driver, &ps_mcp2221_driver,  &ps_cp2112_driver,
  &ps_ftdi_driver,  &ps_ft260_driver, &ps_tiny_usb_driver, NULL,
};

typedef struct
{
  const PsUsbDriver *driver;
  const PsUsbProduct *product;
  PsAdapterInfo *info;
} Attached;

static void
attached_clear (gpointer data)
{
  ps_adapter_info_free (((Attached *) data)->info);
}

static int
attached_compare (gconstpointer a, gconstpointer b)
{
  return strverscmp (((const Attached *) a)->info->location,
                     ((const Attached *) b)->info->location);
}

static gboolean
find_product (const struct libusb_device_descriptor *descriptor, Attached *found)
{
  for (const PsUsbDriver *const *driver = ps_usb_drivers; *driver != NULL; driver++)
    for (const PsUsbProduct *product = (*driver)->products; product->name != NULL; product++)
      if (product->vendor_id == descriptor->idVendor
          && product->product_id == descriptor->idProduct)
        {
          found->driver = *driver;
          found->product = product;
          return TRUE;
        }
  return FALSE;
}

/* The kernel's copy needs no permission, and disturbs no device that is busy with other work. */
static char *
read_serial (const char *location)
{
  g_autofree char *path = g_build_filename (SYSFS_FOLDER, location, "serial", NULL);
  g_autofree char *text = NULL;

  if (!g_file_get_contents (path, &text, NULL, NULL) || *g_strstrip (text) == '\0')
    return NULL;
  return g_utf8_make_valid (text, -1);
}

static gboolean
check_usable (const Attached *found, libusb_device *device,
              const struct libusb_device_descriptor *descriptor, GError **error)
{
  g_autofree char *node =
      g_strdup_printf (PS_USB_NODE_FOLDER "/%03u/%03u", libusb_get_bus_number (device),
                       libusb_get_device_address (device));

  if (found->product->wrong_mode != NULL)
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_WRONG_MODE,
                           _ (found->product->wrong_mode));
      return FALSE;
    }
  if (found->driver->accept != NULL && !found->driver->accept (descriptor, error))
    return FALSE;
  if (g_access (node, R_OK | W_OK) != 0 && (errno == EACCES || errno == EPERM))
    return ps_usb_fail (found->product, LIBUSB_ERROR_ACCESS, error);
  return TRUE;
}

static void
add_if_adapter (GArray *adapters, libusb_device *device)
{
  struct libusb_device_descriptor descriptor;
  Attached found = { 0 };

  if (libusb_get_device_descriptor (device, &descriptor) != 0
      || !find_product (&descriptor, &found))
    return;

  PsAdapterInfo *info = found.info = ps_adapter_info_new (found.driver->kind);

  info->location = ps_usb_device_dup_location (device);
  info->spec = g_strdup_printf ("%s:%s", ps_adapter_kind_id (info->kind), info->location);
  info->name = g_strdup (found.product->name);
  info->serial = read_serial (info->location);
  info->vendor_id = descriptor.idVendor;
  info->product_id = descriptor.idProduct;
  info->release = descriptor.bcdDevice;
  info->only_when_picked = found.driver->only_when_picked;
  check_usable (&found, device, &descriptor, &info->problem);
  g_array_append_val (adapters, found);
}

static GArray *
find_attached (GError **error)
{
  g_autoptr (GArray) adapters = g_array_new (FALSE, FALSE, sizeof (Attached));
  libusb_context *context = NULL;
  libusb_device **devices = NULL;

  g_array_set_clear_func (adapters, attached_clear);
  /* A computer without USB, or a container, simply has no adapters. */
  if (!g_file_test (SYSFS_FOLDER, G_FILE_TEST_IS_DIR))
    return g_steal_pointer (&adapters);

  ssize_t count = libusb_init (&context);

  if (count == 0)
    count = libusb_get_device_list (context, &devices);
  for (ssize_t i = 0; devices != NULL && i < count; i++)
    add_if_adapter (adapters, devices[i]);
  libusb_free_device_list (devices, TRUE);
  g_clear_pointer (&context, libusb_exit);
  if (count < 0)
    {
      g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_PROTOCOL,
                   _ ("USB devices could not be listed (%s). In a sandbox or a container, give "
                      "Panelsmith access to /dev/bus/usb."),
                   libusb_error_name ((int) count));
      return NULL;
    }
  g_array_sort (adapters, attached_compare);
  return g_steal_pointer (&adapters);
}

GPtrArray *
ps_usb_list (GError **error)
{
  g_autoptr (GArray) adapters = find_attached (error);

  if (adapters == NULL)
    return NULL;

  GPtrArray *infos = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_adapter_info_free);

  for (guint i = 0; i < adapters->len; i++)
    g_ptr_array_add (infos, g_steal_pointer (&g_array_index (adapters, Attached, i).info));
  return infos;
}

PsBus *
ps_usb_open (const PsAdapterInfo *info, GError **error)
{
  g_autoptr (GArray) adapters = find_attached (error);

  if (adapters == NULL)
    return NULL;

  /* Since the listing, the user may have cured a problem, or put another board in that port. */
  for (guint i = 0; i < adapters->len; i++)
    {
      Attached *found = &g_array_index (adapters, Attached, i);

      if (g_strcmp0 (found->info->spec, info->spec) != 0
          || g_strcmp0 (found->info->serial, info->serial) != 0)
        continue;
      if (found->info->problem == NULL)
        return ps_usb_bus_open (found->driver, found->product, info->location, error);
      g_propagate_error (error, g_steal_pointer (&found->info->problem));
      return NULL;
    }
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNPLUGGED,
               _ ("The %s is no longer at USB port %s. Plug it in again."), info->name,
               info->location);
  return NULL;
}

const PsUsbWiring *
ps_usb_get_wiring (PsAdapterKind kind)
{
  for (const PsUsbDriver *const *driver = ps_usb_drivers; *driver != NULL; driver++)
    if ((*driver)->kind == kind)
      return &(*driver)->wiring;
  return NULL;
}
