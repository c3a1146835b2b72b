/* A board that is not there: GPIOs, a PWM, DSI, SPI, AUX, DDC and a display controller, which only
 * log what is asked of them. There is one of each for every panel under test, numbered by the
 * property "slot". A Linux module, for 6.1 and 6.12. */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_device.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/display/drm_dp_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_mipi_dsi.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#define MAX_SLOTS 64
#define LINES 24
/* Longer transfers are pictures. */
#define MAX_LOGGED_BYTES 256

typedef struct
{
  struct gpio_chip gpio;
  bool levels[LINES];
  ktime_t rose_at[LINES];
  struct mipi_dsi_host dsi[2];
  int transfers_until_fault;
  struct i2c_adapter ddc;
  struct drm_dp_aux aux;
  const u8 *edid;
  int edid_size;
  u8 edid_offset;
  u32 vdd_line;
  u32 hpd_ms; /* 0 unless it is eDP */
  struct drm_connector connector;
} Slot;

static Slot *slots;

#define note(slot, format, ...)                                                                    \
  printk (KERN_DEBUG "board %d %lld " format "\n", (int) ((slot) -slots), ktime_get_ns (),         \
          ##__VA_ARGS__)

static Slot *
find_slot (const struct device *dev)
{
  u32 index = 0;

  of_property_read_u32 (dev->of_node, "slot", &index);
  return &slots[index % MAX_SLOTS];
}

static void
note_bytes (Slot *slot, const char *bus, unsigned int kind, const u8 *bytes, size_t size)
{
  char hex[2 * MAX_LOGGED_BYTES + 1] = "";

  if (size <= MAX_LOGGED_BYTES)
    bin2hex (hex, bytes, size);
  note (slot, "%s %u %s", bus, kind, size <= MAX_LOGGED_BYTES ? hex : "long");
}

static int
line_get (struct gpio_chip *chip, unsigned int line)
{
  return container_of (chip, Slot, gpio)->levels[line];
}

static void
line_set (struct gpio_chip *chip, unsigned int line, int high)
{
  Slot *slot = container_of (chip, Slot, gpio);

  if (high && !slot->levels[line])
    slot->rose_at[line] = ktime_get ();
  slot->levels[line] = high;
  note (slot, "gpio %u %d", line, !!high);
}

static int
line_drive (struct gpio_chip *chip, unsigned int line, int high)
{
  line_set (chip, line, high);
  return 0;
}

static int
add_gpio (struct device *dev, Slot *slot)
{
  slot->gpio = (struct gpio_chip){ .label = dev_name (dev),
                                   .parent = dev,
                                   .base = -1,
                                   .ngpio = LINES,
                                   .get = line_get,
                                   .set = line_set,
                                   .direction_output = line_drive };
  return devm_gpiochip_add_data (dev, &slot->gpio, NULL);
}

static int
pulse_apply (struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
#ifdef PWM_CHIP_IS_ALLOCATED
  Slot *slot = find_slot (pwmchip_parent (chip));
#else
  Slot *slot = find_slot (chip->dev);
#endif

  note (slot, "pwm %llu %d", state->period, state->enabled && state->duty_cycle > 0);
  return 0;
}

static int
add_pwm (struct device *dev, Slot *slot)
{
  static const struct pwm_ops ops = { .apply = pulse_apply };
#ifdef PWM_CHIP_IS_ALLOCATED
  struct pwm_chip *chip = devm_pwmchip_alloc (dev, 1, 0);
#else
  struct pwm_chip *chip =
      devm_kmemdup (dev, &(struct pwm_chip){ .dev = dev, .npwm = 1 }, sizeof *chip, GFP_KERNEL);
#endif

  if (IS_ERR_OR_NULL (chip))
    return -ENOMEM;
  chip->ops = &ops;
  return devm_pwmchip_add (dev, chip);
}

static bool
is_second_link (const struct device *dev)
{
  return of_property_read_bool (dev->of_node, "second-link");
}

static int
dsi_attach (struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
  note (find_slot (host->dev), "%s %u %d %lu", is_second_link (host->dev) ? "attach2" : "attach",
        device->lanes, device->format, device->mode_flags);
  return 0;
}

static int
dsi_detach (struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
  return 0;
}

static ssize_t
dsi_transfer (struct mipi_dsi_host *host, const struct mipi_dsi_msg *message)
{
  Slot *slot = find_slot (host->dev);

  if (--slot->transfers_until_fault == 0)
    return -EIO;
  note_bytes (slot, is_second_link (host->dev) ? "dsi2" : "dsi", message->type, message->tx_buf,
              message->tx_len);
  if (message->rx_len > 0)
    memset (message->rx_buf, 0, message->rx_len);
  return message->rx_len > 0 ? message->rx_len : message->tx_len;
}

static int
add_dsi (struct device *dev, Slot *slot)
{
  static const struct mipi_dsi_host_ops ops = { dsi_attach, dsi_detach, dsi_transfer };
  struct mipi_dsi_host *host = &slot->dsi[is_second_link (dev)];

  of_property_read_s32 (dev->of_node, "failing-transfer", &slot->transfers_until_fault);
  *host = (struct mipi_dsi_host){ .dev = dev, .ops = &ops };
  return mipi_dsi_host_register (host);
}

static int
serial_transfer (struct spi_controller *controller, struct spi_device *device,
                 struct spi_transfer *transfer)
{
  if (transfer->tx_buf != NULL)
    note_bytes (find_slot (&controller->dev), "spi", transfer->bits_per_word, transfer->tx_buf,
                transfer->len);
  return 0;
}

static int
add_spi (struct device *dev, Slot *slot)
{
  struct spi_controller *controller = devm_spi_alloc_host (dev, 0);

  if (controller == NULL)
    return -ENOMEM;
  controller->dev.of_node = dev->of_node;
  controller->bus_num = -1;
  controller->mode_bits = SPI_CPOL | SPI_CPHA;
  controller->bits_per_word_mask = SPI_BPW_RANGE_MASK (8, 16);
  controller->transfer_one = serial_transfer;
  return devm_spi_register_controller (dev, controller);
}

static bool
serve_edid (Slot *slot, bool reads, u8 *bytes, size_t size)
{
  if (slot->edid_size <= 0)
    return false;
  for (size_t i = 0; i < size; i++)
    if (reads)
      bytes[i] = slot->edid[slot->edid_offset++ % slot->edid_size];
    else
      slot->edid_offset = bytes[i];
  return true;
}

static int
ddc_transfer (struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
  for (int i = 0; i < count; i++)
    if (!serve_edid (container_of (adapter, Slot, ddc), messages[i].flags & I2C_M_RD,
                     messages[i].buf, messages[i].len))
      return -ENXIO;
  return count;
}

static u32
ddc_functions (struct i2c_adapter *adapter)
{
  return I2C_FUNC_I2C;
}

static int
add_ddc (struct device *dev, Slot *slot)
{
  static const struct i2c_algorithm algorithm = { .master_xfer = ddc_transfer,
                                                  .functionality = ddc_functions };

  strscpy (slot->ddc.name, "ddc", sizeof slot->ddc.name);
  slot->ddc.algo = &algorithm;
  slot->ddc.dev.parent = dev;
  slot->ddc.dev.of_node = dev->of_node;
  slot->edid = of_get_property (dev->of_node, "edid", &slot->edid_size);
  return devm_i2c_add_adapter (dev, &slot->ddc);
}

static ssize_t
aux_transfer (struct drm_dp_aux *aux, struct drm_dp_aux_msg *message)
{
  bool served = !(message->request & DP_AUX_NATIVE_WRITE)
                && serve_edid (container_of (aux, Slot, aux), message->request & DP_AUX_I2C_READ,
                               message->buffer, message->size);

  message->reply = served ? DP_AUX_I2C_REPLY_ACK : DP_AUX_NATIVE_REPLY_NACK;
  return served ? message->size : 0;
}

static int
aux_wait_for_hpd (struct drm_dp_aux *aux, unsigned long wait_us)
{
  Slot *slot = container_of (aux, Slot, aux);
  s64 rest_us =
      ktime_us_delta (ktime_add_ms (slot->rose_at[slot->vdd_line], slot->hpd_ms), ktime_get ());

  if (!slot->levels[slot->vdd_line] || rest_us > (s64) wait_us)
    return -ETIMEDOUT;
  if (rest_us > 0)
    usleep_range (rest_us + 100, rest_us + 200);
  return 0;
}

static int
add_edp (struct device *dev, Slot *slot)
{
  of_property_read_u32 (dev->of_node, "vdd-line", &slot->vdd_line);
  of_property_read_u32 (dev->of_node, "hpd-ms", &slot->hpd_ms);
  slot->edid = of_get_property (dev->of_node, "edid", &slot->edid_size);
  slot->aux.name = "aux";
  slot->aux.dev = dev;
  slot->aux.transfer = aux_transfer;
  slot->aux.wait_hpd_asserted = aux_wait_for_hpd;
  drm_dp_aux_init (&slot->aux);
  return devm_of_dp_aux_populate_bus (&slot->aux, NULL);
}

static void
note_modes (Slot *slot, struct drm_panel *panel)
{
  const struct drm_display_info *info = &slot->connector.display_info;
  const struct drm_display_mode *mode = NULL;

  mutex_lock (&slot->connector.dev->mode_config.mutex);
  drm_panel_get_modes (panel, &slot->connector);
  mutex_unlock (&slot->connector.dev->mode_config.mutex);
  list_for_each_entry (mode, &slot->connector.probed_modes,
                       head) if (mode->type & DRM_MODE_TYPE_PREFERRED)
      note (slot, "mode %d %d %d %d %d %d %d %d %d %chsync %cvsync", mode->clock, mode->hdisplay,
            mode->hsync_start, mode->hsync_end, mode->htotal, mode->vdisplay, mode->vsync_start,
            mode->vsync_end, mode->vtotal, mode->flags & DRM_MODE_FLAG_PHSYNC ? '+' : '-',
            mode->flags & DRM_MODE_FLAG_PVSYNC ? '+' : '-');
  note (slot, "bus %u %u", info->num_bus_formats > 0 ? info->bus_formats[0] : 0, info->bus_flags);
}

/* The order is that of DRM's panel bridge, which ignores errors too. Video starts and stops the
 * moment that it may, so the panel's driver gets no help from a slow controller. */
static ssize_t
display_store (struct device *dev, struct device_attribute *attribute, const char *text,
               size_t size)
{
  Slot *slot = find_slot (dev);
  const char *path = of_get_property (dev->of_node, "panel-path", NULL);
  struct drm_panel *panel = of_drm_find_panel (of_find_node_by_path (path));

  if (IS_ERR (panel))
    return -ENODEV;
  if (sysfs_streq (text, "modes"))
    note_modes (slot, panel);
  else if (sysfs_streq (text, "on"))
    {
      drm_panel_prepare (panel);
      for (int stage = 0; slot->hpd_ms > 0 && stage < 2; stage++)
        {
          note (slot, "link %d", stage);
          usleep_range (100, 200);
        }
      note (slot, "video 1");
      drm_panel_enable (panel);
    }
  else
    {
      drm_panel_disable (panel);
      note (slot, "video 0");
      drm_panel_unprepare (panel);
    }
  return size;
}

static DEVICE_ATTR_WO (display);

static int
add_display (struct device *dev, Slot *slot)
{
  static const struct drm_driver driver = { .driver_features = DRIVER_MODESET, .name = "fake" };
  static const struct drm_connector_funcs funcs = { .destroy = drm_connector_cleanup };
  struct drm_device *drm = drm_dev_alloc (&driver, dev);

  if (IS_ERR (drm) || drmm_mode_config_init (drm) != 0
      || drm_connector_init (drm, &slot->connector, &funcs, DRM_MODE_CONNECTOR_Unknown) != 0)
    return -ENOMEM;
  return device_create_file (dev, &dev_attr_display);
}

static const struct of_device_id parts[] = {
  { .compatible = "fake,gpio", .data = add_gpio },
  { .compatible = "fake,pwm", .data = add_pwm },
  { .compatible = "fake,dsi", .data = add_dsi },
  { .compatible = "fake,spi", .data = add_spi },
  { .compatible = "fake,ddc", .data = add_ddc },
  { .compatible = "fake,edp", .data = add_edp },
  { .compatible = "fake,display", .data = add_display },
  {},
};

static int
probe (struct platform_device *part)
{
  int (*add) (struct device *, Slot *) = of_device_get_match_data (&part->dev);

  return add (&part->dev, find_slot (&part->dev));
}

static struct platform_driver driver = {
  .probe = probe,
  .driver = { .name = "fake-board", .of_match_table = parts },
};

static int __init
start (void)
{
  slots = kvcalloc (MAX_SLOTS, sizeof *slots, GFP_KERNEL);
  return slots != NULL ? platform_driver_register (&driver) : -ENOMEM;
}
module_init (start);

MODULE_DESCRIPTION ("A board that logs what panel drivers do");
MODULE_LICENSE ("GPL");
