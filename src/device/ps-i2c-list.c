#include "device/ps-i2c-dev.h"

#include "core/ps-i18n.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BUSES "/sys/bus/i2c/devices"
#define NODES "/sys/class/i2c-dev"
#define CONNECTORS "/sys/class/drm"
#define PCI_CLASS_DISPLAY "0x03"
#define PCI_CLASS_SMBUS "0x0c05"
/* The classes under which PC chipsets and graphics cards list their other I2C controllers. */
#define PCI_CLASS_OTHER_SERIAL "0x0c80"
#define PCI_CLASS_OTHER_SIGNAL "0x1180"

#define DESIGNWARE "Synopsys DesignWare"
#define AMDGPU_DDC "AMDGPU DM i2c hw bus "
#define AMDGPU_AUX "AMDGPU DM aux hw bus "

/* Every display driver reads EDID blocks; other drivers have limits that they do not tell. */
#define DISPLAY_MAX_READ 128
#define OTHER_MAX_READ 32
#define MAX_WRITE (2 + 32)

/* Drivers that cut a long write into transactions of their own instead of refusing it. None of
 * them joins messages with a repeated START. */
static const struct
{
  const char *name;
  gsize max_write;
  PsBusFlags flags;
} splitting_drivers[] = {
  /* One offset byte and one data byte, without waiting for the write cycle. */
  { "DesignWare HDMI", 2, PS_BUS_EDDC },
  /* Three bytes, the first of which the chip takes for an offset each time. */
  { "Radeon i2c hw bus", 3 },
  { "AMDGPU i2c hw bus", 3 },
};

/* Buses that carry a board's memory modules, sensors or power management. */
static const char *const system_bus_names[] = {
  "SMBus", "smu", "mac-io", "u4", "AMDGPU SMU", "AMDGPU DM i2c OEM bus",
};
static const char *const memory_module_devices[] = { "spd", "ee1004", "spd5118", "jc42", NULL };

static gboolean
parse_bus_name (const char *name, guint *number)
{
  guint64 parsed = 0;

  if (!g_str_has_prefix (name, "i2c-")
      || !g_ascii_string_to_unsigned (name + strlen ("i2c-"), 10, 0, G_MAXINT, &parsed, NULL))
    return FALSE;
  *number = parsed;
  return TRUE;
}

/* An empty string if there is no such attribute. */
static char *
read_attribute (const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  char *text = NULL;

  return g_file_get_contents (path, &text, NULL, NULL) ? g_strstrip (text) : g_strdup ("");
}

static gboolean
is_displayport (const char *connector)
{
  return strstr (connector, "-DP-") != NULL || strstr (connector, "-eDP-") != NULL;
}

/* amdgpu links a connector to its I2C lines, which a DisplayPort display does not use. The AUX bus
 * of the same link has the same number in its name, on the same card. */
static void
prefer_amdgpu_aux (const char *ddc_link, guint *number)
{
  g_autofree char *ddc_name = read_attribute (ddc_link, "name");
  g_autofree char *ddc = realpath (ddc_link, NULL);

  if (ddc == NULL || !g_str_has_prefix (ddc_name, AMDGPU_DDC))
    return;

  g_autofree char *wanted = g_strconcat (AMDGPU_AUX, ddc_name + strlen (AMDGPU_DDC), NULL);
  g_autofree char *card = g_path_get_dirname (ddc);
  g_autoptr (GDir) dir = g_dir_open (card, 0, NULL);

  for (const char *entry; dir != NULL && (entry = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *folder = g_build_filename (card, entry, NULL);
      g_autofree char *name = read_attribute (folder, "name");

      if (g_str_equal (name, wanted) && parse_bus_name (entry, number))
        return;
    }
}

/* DisplayPort's AUX bus is usually a child, and is the right one where there is a ddc link too. */
static gboolean
find_connector_bus (const char *connector, guint *number)
{
  g_autoptr (GDir) dir = g_dir_open (connector, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (parse_bus_name (name, number))
      return TRUE;

  g_autofree char *link = g_build_filename (connector, "ddc", NULL);
  g_autofree char *target = g_file_read_link (link, NULL);
  g_autofree char *name = target != NULL ? g_path_get_basename (target) : NULL;

  if (name == NULL || !parse_bus_name (name, number))
    return FALSE;
  if (is_displayport (connector))
    prefer_amdgpu_aux (link, number);
  return TRUE;
}

/* From the number of a bus to a name such as "card0-HDMI-A-1". */
static GHashTable *
map_connectors (void)
{
  GHashTable *connectors = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GDir) dir = g_dir_open (CONNECTORS, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *folder = g_build_filename (CONNECTORS, name, NULL);
      guint number = 0;

      if (g_str_has_prefix (name, "card") && strchr (name, '-') != NULL
          && find_connector_bus (folder, &number))
        g_hash_table_insert (connectors, GUINT_TO_POINTER (number), g_strdup (name));
    }
  return connectors;
}

/* Whether @attribute starts with @prefix in the device at @folder or in any above it. */
static gboolean
descends_from (const char *folder, const char *attribute, const char *prefix)
{
  g_autofree char *path = realpath (folder, NULL);

  for (char *slash; path != NULL && (slash = strrchr (path, '/')) != NULL; *slash = '\0')
    {
      g_autofree char *value = read_attribute (path, attribute);

      if (g_str_has_prefix (value, prefix))
        return TRUE;
    }
  return FALSE;
}

/* The DesignWare controller drives a Raspberry Pi 5's header, and also a PC's inner devices. */
static gboolean
is_system_bus (const char *folder, const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (system_bus_names); i++)
    if (g_str_has_prefix (name, system_bus_names[i]))
      return TRUE;
  return g_str_has_prefix (name, DESIGNWARE)
         && (descends_from (folder, "class", PCI_CLASS_OTHER_SERIAL)
             || descends_from (folder, "class", PCI_CLASS_OTHER_SIGNAL)
             || descends_from (folder, "class", PCI_CLASS_DISPLAY));
}

/* A multiplexer's channel is as dangerous as the SMBus that it hangs on. */
static gboolean
descends_from_smbus (const char *folder)
{
  return descends_from (folder, "class", PCI_CLASS_SMBUS)
         || descends_from (folder, "name", "SMBus");
}

static gboolean
has_memory_module (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *entry; dir != NULL && (entry = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *client = g_build_filename (folder, entry, NULL);
      g_autofree char *name = g_ascii_isdigit (entry[0]) ? read_attribute (client, "name") : NULL;

      if (name != NULL && g_strv_contains (memory_module_devices, name))
        return TRUE;
    }
  return FALSE;
}

static GError *
find_problem (const PsAdapterInfo *info, const char *folder, const char *bus_name)
{
  if ((!info->is_display && is_system_bus (folder, bus_name)) || descends_from_smbus (folder)
      || has_memory_module (folder))
    return g_error_new (PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED,
                        _ ("%s is a mainboard SMBus or another system bus, where address 0x50 can "
                           "be a RAM module’s SPD. Choose the bus of a display connector"),
                        info->spec);
  if (!g_file_test (info->location, G_FILE_TEST_EXISTS))
    return g_error_new (PS_DEVICE_ERROR, PS_DEVICE_ERROR_NO_ADAPTER,
                        _ ("There is no %s. Load its driver with “sudo modprobe i2c-dev”"),
                        info->location);
  if (g_access (info->location, R_OK | W_OK) != 0)
    return g_error_new (PS_DEVICE_ERROR, PS_DEVICE_ERROR_PERMISSION,
                        _ ("You have no permission to use %s. Install i2c-tools, run “sudo usermod "
                           "-aG i2c $USER” and log in again"),
                        info->location);
  return NULL;
}

static PsBusKind
find_kind (const char *connector, const char *bus_name, gboolean on_graphics_card)
{
  if (g_str_has_prefix (bus_name, "NVIDIA i2c adapter"))
    return PS_BUS_KIND_NVIDIA;
  if ((connector != NULL && is_displayport (connector))
      || g_regex_match_simple ("aux|^DPMST", bus_name, G_REGEX_CASELESS | G_REGEX_RAW, 0))
    return PS_BUS_KIND_AUX;
  return connector != NULL || on_graphics_card ? PS_BUS_KIND_DDC : PS_BUS_KIND_WIRED;
}

/* Outside a graphics card's connectors, drivers may put a STOP between messages and not say so. */
static PsBusCaps
find_caps (const char *folder, const char *bus_name, const char *connector)
{
  gboolean on_graphics_card = descends_from (folder, "class", PCI_CLASS_DISPLAY);
  PsBusCaps caps = { 0, OTHER_MAX_READ, MAX_WRITE, 100,
                     find_kind (connector, bus_name, on_graphics_card) };

  if (connector != NULL)
    {
      caps.flags = PS_BUS_EDDC | (on_graphics_card ? PS_BUS_REPEATED_START : 0);
      caps.max_read = DISPLAY_MAX_READ;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (splitting_drivers); i++)
    if (g_str_has_prefix (bus_name, splitting_drivers[i].name))
      {
        caps.flags &= splitting_drivers[i].flags;
        caps.max_write = splitting_drivers[i].max_write;
      }
  return caps;
}

static PsAdapterInfo *
describe_bus (guint number, const char *connector)
{
  PsAdapterInfo *info = ps_adapter_info_new (PS_ADAPTER_I2C_DEV);
  g_autofree char *bus = g_strdup_printf (BUSES "/i2c-%u", number);
  g_autofree char *node = g_strdup_printf (NODES "/i2c-%u", number);
  const char *folder = g_file_test (bus, G_FILE_TEST_EXISTS) ? bus : node;
  g_autofree char *bus_name = read_attribute (folder, "name");

  info->spec = g_strdup_printf ("i2c:%u", number);
  info->location = g_strdup_printf ("/dev/i2c-%u", number);
  info->name = g_utf8_make_valid (connector != NULL ? strchr (connector, '-') + 1 : bus_name, -1);
  info->is_display = connector != NULL;
  info->caps = find_caps (folder, bus_name, connector);
  info->only_when_picked = TRUE;
  info->problem = find_problem (info, folder, bus_name);
  if (!info->is_display && g_str_has_prefix (bus_name, DESIGNWARE)
      && !g_error_matches (info->problem, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED))
    info->caution = _ ("This bus may be the board’s I2C header, or an inner bus with the board’s "
                       "own chips on it. Use it only if you have wired the panel to it");
  return info;
}

static void
collect_numbers (const char *folder, GHashTable *numbers)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  guint number = 0;

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (parse_bus_name (name, &number))
      g_hash_table_add (numbers, GUINT_TO_POINTER (number));
}

static int
compare_buses (gconstpointer a, gconstpointer b)
{
  const PsAdapterInfo *left = *(PsAdapterInfo *const *) a;
  const PsAdapterInfo *right = *(PsAdapterInfo *const *) b;

  if (left->is_display != right->is_display)
    return left->is_display ? -1 : 1;
  return strverscmp (left->spec, right->spec);
}

GPtrArray *
ps_i2c_dev_list (void)
{
  GPtrArray *buses = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_adapter_info_free);
  g_autoptr (GHashTable) connectors = map_connectors ();
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer key = NULL;

  collect_numbers (BUSES, numbers);
  collect_numbers (NODES, numbers);
  g_hash_table_iter_init (&iter, numbers);
  while (g_hash_table_iter_next (&iter, &key, NULL))
    g_ptr_array_add (buses,
                     describe_bus (GPOINTER_TO_UINT (key), g_hash_table_lookup (connectors, key)));
  g_ptr_array_sort (buses, compare_buses);
  return buses;
}
