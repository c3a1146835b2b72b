/* One row for each way of spelling a write, a wait or a pin. The first that matches counts. */
#include "board/read/code/c/ps-c-dialects.h"

#include "board/read/code/c/ps-c-walk.h"

#define HABIT PS_DIALECT_HABIT
#define GUESS (PS_DIALECT_HABIT | PS_DIALECT_GUESS)
#define DSI PS_DIALECT_DSI
#define GENERIC (PS_DIALECT_DSI | PS_DIALECT_GENERIC)
#define SPI PS_DIALECT_SPI

#define LINUX(name) "^mipi_dsi_" name "(_multi)?$"
#define VERB "(write|wr|send|init|spi|ssd|dsi|lcd|tft|mipi|out|put|tx)"
#define WIDTH "(_?(8|16)(b|bits?)?)?"

/* clang-format off */
static const PsCDialect dialects[] = {
  /* Linux: include/drm/drm_mipi_dsi.h and drm_mipi_dbi.h */
  { LINUX ("dcs_write_(var_)?seq"), PS_CALL_WRITE, "_*", DSI },
  { LINUX ("generic_write_(var_)?seq"), PS_CALL_WRITE, "_*", GENERIC },
  { LINUX ("dcs_write"), PS_CALL_WRITE, "_bpn", DSI },
  { LINUX ("dcs_write_buffer(_chatty)?"), PS_CALL_WRITE, "_pn", DSI },
  { LINUX ("generic_write(_chatty)?"), PS_CALL_WRITE, "_pn", GENERIC },
  { LINUX ("dcs_nop"), PS_CALL_WRITE, "00:_", DSI },
  { LINUX ("dcs_soft_reset"), PS_CALL_WRITE, "01:_", DSI },
  { LINUX ("dcs_enter_sleep_mode"), PS_CALL_WRITE, "10:_", DSI },
  { LINUX ("dcs_exit_sleep_mode"), PS_CALL_WRITE, "11:_", DSI },
  { LINUX ("dcs_set_display_off"), PS_CALL_WRITE, "28:_", DSI },
  { LINUX ("dcs_set_display_on"), PS_CALL_WRITE, "29:_", DSI },
  { LINUX ("dcs_set_column_address"), PS_CALL_WRITE, "2A:_ww", DSI },
  { LINUX ("dcs_set_page_address"), PS_CALL_WRITE, "2B:_ww", DSI },
  { LINUX ("dcs_set_tear_off"), PS_CALL_WRITE, "34:_", DSI },
  { LINUX ("dcs_set_tear_on"), PS_CALL_WRITE, "35:_b", DSI },
  { LINUX ("dcs_set_pixel_format"), PS_CALL_WRITE, "3A:_b", DSI },
  { LINUX ("dcs_set_tear_scanline"), PS_CALL_WRITE, "44:_w", DSI },
  { LINUX ("dcs_set_display_brightness"), PS_CALL_WRITE, "51:_l", DSI },
  { LINUX ("dcs_set_display_brightness_large"), PS_CALL_WRITE, "51:_w", DSI },
  { LINUX ("compression_mode"), PS_CALL_WRITE, "T07:_l", DSI },
  { LINUX ("shutdown_peripheral"), PS_CALL_WRITE, "T22:_00", DSI },
  { LINUX ("turn_on_peripheral"), PS_CALL_WRITE, "T32:_00", DSI },
  { LINUX ("set_maximum_return_packet_size"), PS_CALL_WRITE, "T37:_l", DSI },
  { LINUX ("dcs_read"), PS_CALL_READ, "_b_r", DSI },
  { LINUX ("generic_read"), PS_CALL_READ, "_pn_r", GENERIC },
  { LINUX ("msleep"), PS_CALL_WAIT, "_d", 0, 1 },
  { LINUX ("usleep_range"), PS_CALL_WAIT, "_d_", 0, 0.001 },
  { "^(mipi_dsi_device_)?transfer$", PS_CALL_WRITE, "_m", DSI },
  { "^mipi_dbi_command$", PS_CALL_WRITE, "_*", SPI },
  { "^mipi_dbi_command_(stack)?buf$", PS_CALL_WRITE, "_bpn", SPI },
  { "^mipi_dbi_command_read$", PS_CALL_READ, "_b_", SPI },
  { "^usleep_range$", PS_CALL_WAIT, "d_", 0, 0.001 },
  { "^(msleep|mdelay|msleep_interruptible|k_msleep|k_sleep_K_MSEC)$", PS_CALL_WAIT, "d", 0, 1 },
  { "^(udelay|usleep|fsleep|k_busy_wait|k_usleep|k_sleep_K_USEC)$", PS_CALL_WAIT, "d", 0, 0.001 },
  { "^ndelay$", PS_CALL_WAIT, "d", 0, 1e-6 },
  { "^(ssleep|k_sleep_K_SECONDS)$", PS_CALL_WAIT, "d", 0, 1000 },
  { "^gpiod_(set_value(_cansleep)?|direction_output)$", PS_CALL_PIN, "xv", PS_DIALECT_LOGICAL },
  { "^regulator_enable$", PS_CALL_RAIL, "x", 0, TRUE },
  { "^regulator_disable$", PS_CALL_RAIL, "x", 0, FALSE },
  { "^regulator_bulk_enable$", PS_CALL_RAIL, "nx", 0, TRUE },
  { "^regulator_bulk_disable$", PS_CALL_RAIL, "nx", 0, FALSE },
  { "^(sunxi_lcd_)?backlight_enable$", PS_CALL_BACKLIGHT, "_", 0, TRUE },
  { "^(sunxi_lcd_)?backlight_disable$", PS_CALL_BACKLIGHT, "_", 0, FALSE },

  /* MediaTek */
  { "^dsi_set_cmdq$", PS_CALL_QUEUE, NULL, DSI },
  { "^dsi_set_cmdq_V2$", PS_CALL_WRITE, "bnp_", DSI },
  { "^dsi_set_cmdq_V22$", PS_CALL_WRITE, "_bnp_", DSI },
  { "^dsi_dcs_read_lcm_reg_v2$", PS_CALL_READ, "b_r", DSI },
  { "^dsi_dcs_read_lcm_reg$", PS_CALL_READ, "b", DSI },

  /* Allwinner */
  { "^(sunxi_lcd_dsi_dcs_write|dsi_dcs_wr)_\\dpara$", PS_CALL_WRITE, "_*", DSI },
  { "^(sunxi_lcd_dsi_gen_write|dsi_gen_wr)_\\dpara$", PS_CALL_WRITE, "_*", GENERIC },
  { "^(sunxi_lcd_dsi_dcs_write|dsi_dcs_wr)$", PS_CALL_WRITE, "_bpn", DSI },
  { "^(sunxi_lcd_dsi_gen_write|dsi_gen_wr)$", PS_CALL_WRITE, "_bpn", GENERIC },
  { "^sunxi_lcd_(cpu_write_index|cmd_write)$", PS_CALL_WRITE, "_b", HABIT },
  { "^sunxi_lcd_(cpu_write_data|para_write)$", PS_CALL_DATA, "_b", HABIT },
  { "^sunxi_lcd_gpio_set_value$", PS_CALL_PIN, "_xv" },
  { "^sunxi_lcd_power_enable$", PS_CALL_RAIL, "_x", 0, TRUE },
  { "^sunxi_lcd_power_disable$", PS_CALL_RAIL, "_x", 0, FALSE },
  { "^sunxi_lcd_tcon_enable$", PS_CALL_VIDEO, "_", 0, TRUE },
  { "^sunxi_lcd_tcon_disable$", PS_CALL_VIDEO, "_", 0, FALSE },

  /* ESP-IDF, Arduino and STM32 */
  { "^esp_lcd_panel_io_tx_param$", PS_CALL_WRITE, "_qpn" },
  { "^esp_lcd_panel_io_rx_param$", PS_CALL_READ, "_q_r" },
  { "^(gpio_set_level|gpio_set_value|gpio_put|digitalWrite|(mt_)?set_gpio_out)$", PS_CALL_PIN, "xv" },
  { "^HAL_GPIO_WritePin$", PS_CALL_PIN, "_xv" },
  { "^HAL_Delay$", PS_CALL_WAIT, "d", 0, 1 },
  { "^(vTaskDelay|osDelay|rt_thread_delay|tx_thread_sleep)$", PS_CALL_WAIT, "d", PS_DIALECT_TICKS, 1 },
  { "^writeC8D8$", PS_CALL_WRITE, "bb" },
  { "^writeC8D16$", PS_CALL_WRITE, "bw" },
  { "^writeC8D16D16(Split)?$", PS_CALL_WRITE, "bww" },
  { "^writeC16D16$", PS_CALL_WRITE, "Ww" },
  { "^writeRegister16$", PS_CALL_WRITE, "Ww" },
  { "^(write|send)Command16$", PS_CALL_WRITE, "W" },
  { "^(write|sendData|SPI_WRITE)16$", PS_CALL_DATA, "w" },
  { "^(spiWrite|writeBytes)$", PS_CALL_DATA, NULL, HABIT },

  /* Vendors' testers */
  { "^MipiWrite$", PS_CALL_WRITE, "t*", HABIT | DSI },
  { "^DSI_CMD$", PS_CALL_WRITE, "kb", HABIT | DSI },
  { "^(SSD_Number|GP_COMMAN?D_PA)$", PS_CALL_COUNT, NULL, HABIT | DSI },
  { "^DataType$", PS_CALL_TYPE, NULL, HABIT | DSI },
  { "gen(eric)?_long_write_8?FIFO$", PS_CALL_WRITE, "np", HABIT | GENERIC },
  { "dcs_long_write_8?FIFO$", PS_CALL_WRITE, "np", HABIT | DSI },
  { "gen(eric)?_((short|long)_)?write", PS_CALL_WRITE, NULL, HABIT | GENERIC },
  { "dcs_((short|long)_)?write|^SSD_(SEND|Single)$", PS_CALL_WRITE, NULL, HABIT | DSI },

  /* Habits. In "write_cmd_data" the last word does not decide. */
  { "delay_?x?[1-9]\\d{0,3}_?[num]?s$", PS_CALL_WAIT, NULL, HABIT | PS_DIALECT_NAMED_TIME },
  { "(^|_)(u_?delay|delay_?n?us|(sleep|wait)_?us|delayMicroseconds)$", PS_CALL_WAIT, NULL, HABIT, 0.001 },
  { "(m_?delay|delay_?n?ms|(sleep|wait)_?ms|ms_?delay)$", PS_CALL_WAIT, NULL, HABIT, 1 },
  { "delay_ns$", PS_CALL_WAIT, NULL, HABIT, 1e-6 },
  { "delay_(s|sec)$", PS_CALL_WAIT, NULL, HABIT, 1000 },
  { "(^|_)(delay|wait)$|^sleep$", PS_CALL_WAIT, NULL, GUESS, 1 },
  { "(^|_)(set_?)?(reset|rst)(_?pin)?$", PS_CALL_PIN, NULL, HABIT },
  { "read|recv|i2c|iic|pmic|gpio|regmap|digital|uart|eeprom|flash|file|^write[bwl]$", PS_CALL_WRITE, "!" },
  { VERB "\\w*(cmd|command|reg)_?(and_?)?(data?|para)$", PS_CALL_WRITE, NULL, HABIT },
  { VERB "\\w*(data?|par|para|param|parameter|data_cmd)" WIDTH "$|(_pa|^w_d)$|"
    "(data?|para)_?(write|wr|out)$", PS_CALL_DATA, NULL, HABIT },
  { VERB "\\w*(cmd|com|comm|comman?d|index|addr|address|inst|instruction)" WIDTH "$|^w_c$|"
    "(cmd|command|index)_?(write|wr|out)$", PS_CALL_WRITE, NULL, HABIT },
  { "(write|wr|set)\\w*reg(ister)?" WIDTH "$", PS_CALL_WRITE, NULL, HABIT },
  { "write|send|(^|_)wr($|_)", PS_CALL_WRITE, NULL, GUESS },
};
/* clang-format on */

const PsCDialect *
ps_c_dialect_find (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (dialects); i++)
    if (ps_name_matches (name, dialects[i].pattern))
      return g_strcmp0 (dialects[i].arguments, "!") != 0 ? &dialects[i] : NULL;
  return NULL;
}

gboolean
ps_c_call_sends (const char *name)
{
  const PsCDialect *dialect = ps_c_call_is_harmless (name) ? NULL : ps_c_dialect_find (name);

  return dialect != NULL && dialect->action <= PS_CALL_QUEUE;
}

gboolean
ps_c_call_is_harmless (const char *name)
{
  return ps_name_matches (
      name,
      "print|debug|(^|_)(dbg|log[a-z]?|trace|assert|warn|bug)(_|$)|^(dev|pr|drm|DE)_(err|info|"
      "notice|dev_e|wrn|inf)|^(mutex|spin)_|lock$|^k?[mzc]alloc$|free$|alloc$|^MODULE_|^EXPORT_|"
      "container_?of$|^bsp_disp_get_|^disp_sys_script_get_|^lcd_fb_here$|_get_(drv)?data$|(^|_)to_|"
      "^PTR_ERR|^ktime_(?![mu]s_delta)|^fallthrough$|"
      "^drm_dev_(enter|exit)$|^mipi_dbi_enable_flush$|^regulator_set_load$|"
      "^(begin|end|start)_?(tft_)?(write|transaction)$|^SSD_(Start|Stop|LANE)$|"
      "^(JDEVB_|load)(RSO[XY]|Width|Height|[HV](S|SW|BP|FP)|DSILANE|DOTCLK|DCLK)(Set)?$|"
      "^pinMode$|set_gpio_(mode|dir|pull_\\w+)$|^sunxi_lcd_(pin_cfg|pwm_\\w+|dsi_clk_\\w+)$|"
      "^(\\w+_)?(cs|dc)_?(low|high|[hl01]|set|clr)$");
}
