"""Whole drivers in C: their commands, their figures and their power sequence."""

from board.read.boards import BoardTest, line_of

LINUX = """#include <drm/drm_panel.h>
#define PAGE(p) { 0xe0, (p) }
struct row { u8 command; u8 data; };
struct kind { const struct drm_display_mode *mode; const struct row *rows; int count; int lanes; int wait; };
struct acme { struct drm_panel panel; struct regulator_bulk_data supplies[2]; };
static const struct row tall_rows[] = {
  PAGE(1),
  { 0x11, BIT(2) | 1 },
  PAGE(0),
};
static const struct row wide_rows[] = { { .data = 2, .command = 0xb0 }, { 0xb1, 3 } };
static int acme_prepare(struct drm_panel *panel)
{
  struct acme *ctx = container_of(panel, struct acme, panel);
  int i, ret = regulator_bulk_enable(ARRAY_SIZE(ctx->supplies), ctx->supplies);

  if (ret < 0)
    return ret;
  msleep(7);
  gpiod_set_value(ctx->rst, 1);
  usleep_range(2000, 3000);
  gpiod_set_value(ctx->rst, 0);
  msleep(ctx->kind->wait);
  for (i = 0; i < ctx->kind->count; i++) {
    ret = mipi_dsi_dcs_write_buffer(ctx->dsi, &ctx->kind->rows[i], sizeof(struct row));
    if (ret < 0)
      goto fail;
  }
  mipi_dsi_dcs_exit_sleep_mode(ctx->dsi);
  msleep(120);
  /* MORE */
  return 0;
fail:
  gpiod_set_value(ctx->rst, 1);
  return ret;
}
static int acme_enable(struct drm_panel *p) { return mipi_dsi_dcs_set_display_on(to_acme(p)->dsi); }
static int acme_unprepare(struct drm_panel *panel)
{
  struct acme *ctx = to_acme(panel);

  mipi_dsi_dcs_enter_sleep_mode(ctx->dsi);
  msleep(60);
  gpiod_set_value(ctx->rst, 1);
  return regulator_bulk_disable(2, ctx->supplies);
}
static const struct drm_display_mode tall_mode = {
  .clock = 30000, .hdisplay = 480, .hsync_start = 480 + 10, .hsync_end = 480 + 10 + 4, .htotal = 520,
  .vdisplay = 800, .vsync_start = 816, .vsync_end = 818, .vtotal = 830,
  .width_mm = 52, .height_mm = 86, .flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC,
};
static const struct drm_display_mode wide_mode = {
  .clock = 51000, .hdisplay = 1024, .hsync_start = 1184, .hsync_end = 1194, .htotal = 1344,
  .vdisplay = 600, .vsync_start = 612, .vsync_end = 613, .vtotal = 635,
};
static const struct kind tall = { &tall_mode, tall_rows, ARRAY_SIZE(tall_rows), 2, 15 };
static const struct kind wide = { .mode = &wide_mode, .rows = wide_rows, .count = 2, .lanes = 4, .wait = 9 };
static const struct drm_panel_funcs funcs = { .prepare = acme_prepare, .enable = acme_enable, .unprepare = acme_unprepare };
static int acme_probe(struct mipi_dsi_device *dsi)
{
  struct acme *ctx = devm_kzalloc(&dsi->dev, sizeof(*ctx), GFP_KERNEL);

  if (!ctx)
    return -ENOMEM;
  ctx->kind = of_device_get_match_data(&dsi->dev);
  ctx->supplies[0].supply = "iovcc";
  ctx->supplies[1].supply = "vci";
  ctx->rst = devm_gpiod_get(&dsi->dev, "reset", GPIOD_OUT_LOW);
  dsi->lanes = ctx->kind->lanes;
  dsi->format = MIPI_DSI_FMT_RGB666;
  dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST;
  drm_panel_init(&ctx->panel, &dsi->dev, &funcs, DRM_MODE_CONNECTOR_DSI);
  return 0;
}
static const struct of_device_id ids[] = {
  { .compatible = "acme,tall", .data = &tall }, { .compatible = "acme,wide", .data = &wide }, { }
};
static struct mipi_dsi_driver driver = { .probe = acme_probe, .driver = { .of_match_table = ids } };
"""

SIMPLE = """static const struct display_timing acme_timing = {
  .pixelclock = { 26400000, 33300000, 46800000 }, .hactive = { 800, 800, 800 },
  .hfront_porch = { 16, 210, 354 }, .hback_porch = { 26, 26, 26 }, .hsync_len = { 1, 20, 40 },
  .vactive = { 480, 480, 480 }, .vfront_porch = { 7, 22, 147 }, .vback_porch = { 13, 13, 13 },
  .vsync_len = { 1, 10, 20 }, .flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_HIGH,
};
static const struct panel_desc acme = {
  .timings = &acme_timing, .bpc = 6, .size = { .width = 154, .height = 86 },
  .delay = { .prepare = 30, .enable = 200 }, .bus_format = MEDIA_BUS_FMT_RGB666_1X18,
  .bus_flags = DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE, .connector_type = DRM_MODE_CONNECTOR_DPI,
};
"""

MEDIATEK = """#include "lcm_drv.h"
#define REGFLAG_DELAY 0xFE
#define MDELAY(n) (util.mdelay(n))
#define SET_RESET_PIN(v) (util.set_reset_pin((v)))
struct LCM_setting_table { unsigned cmd; unsigned char count; unsigned char para_list[64]; };
static struct LCM_setting_table start[] = {
  {0xB9, 2, {0xFF, 0x83}},
  {0x11, 0, {}}, {REGFLAG_DELAY, 120, {}}, {0x29, 0, {}},
};
static struct LCM_setting_table stop[] = { {0x28, 0, {}}, {0x10, 0, {}} };
static void push(struct LCM_setting_table *rows, unsigned count)
{
  for (; count--; rows++)
    switch (rows->cmd) {
    case REGFLAG_DELAY: MDELAY(rows->count); break;
    default: dsi_set_cmdq_V2(rows->cmd, rows->count, rows->para_list, 1);
    }
}
static void describe(LCM_PARAMS *params)
{
  params->type = LCM_TYPE_DSI; params->width = 540; params->height = 960;
  params->dbi.data_format.width = 16;
  params->dsi.mode = BURST_VDO_MODE; params->dsi.LANE_NUM = LCM_THREE_LANE;
  params->dsi.vertical_sync_active = 3; params->dsi.vertical_backporch = 12; params->dsi.vertical_frontporch = 2;
  params->dsi.horizontal_sync_active = 10; params->dsi.horizontal_backporch = 50; params->dsi.horizontal_frontporch = 40;
}
static void begin(void)
{
#ifdef BUILD_LK
  printf("starting %d", 1);
#endif
  SET_RESET_PIN(0); MDELAY(4); SET_RESET_PIN(1); MDELAY(25);
  push(start, sizeof(start) / sizeof(struct LCM_setting_table));
}
static void end(void) { push(stop, sizeof(stop) / sizeof(stop[0])); }
LCM_DRIVER acme_drv = { .name = "acme_qhd", .get_params = describe, .init = begin, .suspend = end };
"""

ALLWINNER = """#include "panels.h"
#define panel_reset(v) sunxi_lcd_gpio_set_value(sel, 2, v)
static void power(u32 sel) { sunxi_lcd_power_enable(sel, 0); sunxi_lcd_delay_ms(6); panel_reset(1); }
static void wake(u32 sel) { sunxi_lcd_dsi_dcs_write_1para(sel, 0x36, 0x08); sunxi_lcd_dsi_dcs_write_0para(sel, 0x11); }
static s32 flow(u32 sel)
{
  LCD_OPEN_FUNC(sel, power, 10);
  LCD_OPEN_FUNC(sel, wake, 120);
  LCD_OPEN_FUNC(sel, sunxi_lcd_tcon_enable, 50);
  LCD_OPEN_FUNC(sel, sunxi_lcd_backlight_enable, 0);
  return 0;
}
struct __lcd_panel acme_panel = { .name = "acme", .func = { .cfg_open_flow = flow } };
"""


class Drivers(BoardTest):
    def times(self):
        return [ms for _, _, ms in self.waits()]

    def test_raw_packets_on_two_links_are_listed_once(self):
        self.cli("set", "panel:lt070me05000", "interface.links=2", "interface.dsi_commands_on_both_links=yes",
                 "backlight.chosen_pwm_hz=20000", "-o", "dual.panel.json")
        self.cli("export", "dual.panel.json", "-f", "linux-driver", "-o", "driver")
        self.read(next(self.dir.glob("driver/*.c")).read_text())
        self.assertEqual(self.steps().count("b40c"), 1)
        self.expect({"interface.links": 2, "interface.dsi_commands_on_both_links": True})

    def test_an_off_time_that_is_kept_by_the_clock(self):
        for waiting in ("s64 gone = ktime_ms_delta(ktime_get(), ctx->off_at); if (gone < 400) msleep(400 - gone);",
                        "s64 left = ktime_ms_delta(ctx->wake_at, ktime_get()); if (left > 400) left = 400; msleep(left);"):
            self.read(LINUX.replace("  int i, ret =", waiting + " int i, ret ="), "--name", "tall")
            self.assertEqual((self.waits()[-1][1:], self.flagged()), (("vdd.restart", 400), []))

    def test_linux_driver(self):
        self.read(LINUX, "--name", "acme,tall")
        on = self.steps()
        self.assertEqual(on[:5] + on[6:], ["e001", "1105", "e000", "11", 120, "29"])
        self.assertIn("video", on[5])
        self.assertEqual(self.steps("off"), ["10", 60])
        self.expect({"timing.h_active": 480, "mode.h_front_porch": 10, "mode.h_sync": 4, "mode.h_back_porch": 26,
                     "mode.v_front_porch": 16, "mode.v_sync": 2, "mode.v_back_porch": 12, "mode.pixel_clock_khz": 30000,
                     "mode.h_sync_positive": True, "mode.v_sync_positive": False, "mechanical.active_height_mm": 86,
                     "interface.lanes": 2, "interface.dsi_format": "rgb666", "interface.dsi_burst": True})
        self.assertEqual([name for name, _ in self.rails()], ["iovcc", "vci"])
        self.assertIn(("reset.on", "commands.init", 15), self.waits())
        self.assertEqual(self.shown["commands"]["on"][1]["line"], line_of(LINUX, "BIT(2)"))
        self.assertEqual(self.flagged(), [])

    def test_each_panel_has_its_own(self):
        self.assertRegex(self.refusal(LINUX), "(?s)acme,tall.*acme,wide")
        self.read(LINUX, "--name", "wide")
        self.assertEqual(self.steps()[:3], ["b002", "b103", "11"])
        self.expect({"timing.h_active": 1024, "interface.lanes": 4})

    def test_a_table_by_its_name(self):
        self.read(LINUX, "--name", "tall_rows")
        self.assertEqual(self.steps(), ["e001", "1105", "e000"])
        self.expect({"timing.v_active": 800})

    def test_what_is_not_known_is_reported(self):
        for more, words in [("acme_otp(ctx);", "acme_otp"), ("msleep(ctx->settle);", "settle"),
                            ("if (ctx->flipped) mipi_dsi_dcs_write_seq(ctx->dsi, 0x36, 3);", "flipped"),
                            ("mipi_dsi_dcs_write_seq(ctx->dsi, 0x51, ctx->level);", "level")]:
            self.read(LINUX.replace("/* MORE */", more), "--name", "acme,tall")
            self.expect_flag(line_of(LINUX, "MORE"), words)

    def test_two_links(self):
        twice = "mipi_dsi_dcs_write_seq(ctx->left, 0x53, 4); mipi_dsi_dcs_write_seq(ctx->right, 0x53, 4);"
        self.read(LINUX.replace("/* MORE */", twice), "--name", "acme,tall")
        self.assertEqual(self.steps().count("5304"), 1)
        self.expect({"interface.links": 2})

    def test_description_without_a_driver(self):
        self.read(SIMPLE)
        self.expect({"interface.type": "rgb", "interface.bus_format": "rgb666", "interface.sample_edge": "falling",
                     "interface.de_active": "high", "interface.hsync_active": "low", "interface.vsync_active": "high",
                     "mode.pixel_clock_khz": 33300, "mode.h_front_porch": 210, "mechanical.active_width_mm": 154})
        self.assertEqual(self.profile["timing"]["h_front_porch"], {"min": 16, "typ": 210, "max": 354})
        self.assertEqual(self.times()[-1], 200)

    def test_mediatek(self):
        self.read(MEDIATEK)
        self.assertEqual((self.steps(), self.steps("off")), (["b9ff83", "11", 120, "29"], ["28", "10"]))
        self.expect({"timing.h_active": 540, "timing.v_active": 960, "interface.lanes": 3, "interface.dsi_burst": True,
                     "mode.h_back_porch": 50, "mode.v_sync": 3})
        self.assertEqual(self.times()[-1], 25)
        self.assertEqual(self.flagged(), [])

    def test_mediatek_s_clock_is_reported(self):
        text = MEDIATEK.replace("params->dbi.data_format.width = 16;", "params->dsi.PLL_CLOCK = 234;")
        self.read(text)
        self.expect_flag(line_of(text, "PLL_CLOCK"), "pixel clock")

    def test_zephyr_s_busy_wait_counts_microseconds(self):
        self.read(MEDIATEK.replace("MDELAY(25)", "k_busy_wait(500)"))
        self.assertEqual(self.times()[-1], 0.5)

    def test_our_header_s_voltages(self):
        self.cli("export", "panel:lt070me05000", "--format", "c-header", "-o", "p.h")
        text = (self.dir / "p.h").read_text()
        for contents, wanted in (text, (3, 5)), (text.replace("MIN_MV 3000", "MIN_MV (-5500)").replace("MAX_MV 5000", "MAX_MV (-4500)"), (-5.5, -4.5)):
            self.read(contents)
            self.assertEqual([(rail["min_v"], rail["typ_v"], rail["max_v"]) for rail in self.shown["rails"]],
                             [(1.7, 1.8, 1.9), (wanted[0], None, wanted[1])])

    def test_our_driver_s_time_off(self):
        self.cli("export", "panel:b116xw01-v0", "--format", "linux-driver", "-o", "p.c")
        text = (self.dir / "p.c").read_text()
        self.read(text)
        self.assertEqual(self.waits()[-1], ("vdd.fall_end", "vdd.restart", int(text.split("_OFF_TIME_MS")[1].split()[0])))

    def test_a_command_that_a_flag_swallows(self):
        self.read(MEDIATEK.replace("0xB9, 2", "0xFE, 2"))
        self.expect_flag(line_of(MEDIATEK, "0xB9"), "flags")

    def test_allwinner(self):
        self.read(ALLWINNER)
        self.assertEqual(self.steps(), ["3608", "11", 120])
        self.assertEqual(self.times()[-2:], [10, 50])
        self.assertEqual(self.flagged(), [])
