"""The exports for the drivers that come with Linux. build-aux/test-guest compiles and boots them."""

import json
import re

from board.write.linux import made_up
from support.targets import TargetTest, prose

EDP, LVDS, DSI = "panel:b116xan06.1", "panel:b116xw01-v0", "panel:b116xan03-v1"
SMALL, DUAL, RGB = "panel:b125xw01-v0", "panel:m195rtn01.1", "panel:at070tn92"
NO_EDID, COMMANDED = "panel:lp097qx1", "panel:lt070me05000"


class StockTest(TargetTest):
    def edited(self, panel, *settings):
        self.cli("set", panel, *settings, "-o", "edited.panel.json")
        return "edited.panel.json"

    def rewritten(self, panel, change):
        path = self.dir / self.edited(panel, "general.notes=-")
        profile = json.loads(path.read_text())
        change(profile)
        path.write_text(json.dumps(profile))
        return path.name

    def warnings(self, panel, name):
        return self.cli("export", panel, "-f", name).stderr


class Devicetree(StockTest):
    def devicetree(self, panel):
        return self.compile_overlay(self.export(panel, "dts"))

    def test_lvds(self):
        get = self.devicetree(LVDS)
        self.assertEqual(get("panel", "compatible", "s"), "auo,b116xw01-v0 panel-lvds")
        self.assertEqual(get("panel", "data-mapping", "s"), "jeida-18")
        self.assertEqual([get("panel", "width-mm"), get("panel", "height-mm")], ["256", "144"])
        timing = {"clock-frequency": 72000000, "hactive": 1366, "hfront-porch": 48, "hsync-len": 32,
                  "hback-porch": 48, "vactive": 768, "vfront-porch": 3, "vsync-len": 6,
                  "vback-porch": 26, "hsync-active": 0, "vsync-active": 0}
        self.assertEqual({name: int(get("panel-timing", name)) for name in timing}, timing)
        self.assertEqual(get("backlight", "pwms").split()[2], "5000000")
        self.assertEqual(get("backlight", "brightness-levels"), "50 1000")
        self.assertNotEqual(get("panel", "ddc-i2c-bus"), "absent")

    def test_the_nodes_wait_where_panel_lvds_does_not(self):
        get = self.devicetree(LVDS)
        self.assertEqual([get("backlight", "post-pwm-on-delay-ms"), get("backlight", "pwm-off-delay-ms")], ["200", "200"])
        self.assertEqual([get("regulator-panel-vdd", name) for name in
                          ("regulator-min-microvolt", "startup-delay-us", "off-on-delay-us")],
                         ["3300000", "10000", "410000"])
        self.assertEqual([get("regulator-panel-vled", "regulator-always-on"), get("backlight", "power-supply")],
                         ["", "absent"])
        self.assertEqual(self.warnings(LVDS, "dts"), "")

    def test_what_cannot_be_kept_is_said(self):
        slow = self.edited(LVDS, "sequence.power.t3.min_ms=5")
        self.assertRegex(self.warnings(slow, "dts"), "panel-lvds cannot keep T3. .*linux-driver")
        self.assertRegex(self.warnings(made_up.early_pwm(self), "dts"), "cannot keep TP")
        self.assertRegex(self.warnings(COMMANDED, "dts"), "INCOMPLETE: panel-simple does not send.*linux-driver")
        self.assertRegex(self.warnings(made_up.spi_rgb(self), "dts"), "cannot keep .*TW.* the pulse on reset")

    def test_rgb_chains_its_rails(self):
        get = self.devicetree(RGB)
        self.assertEqual(get("panel", "compatible", "s"), "innolux,at070tn92 panel-dpi")
        self.assertEqual(get("panel-timing", "pixelclk-active"), "1")
        chain = [f"regulator-panel-{rail}" for rail in ("vdd", "vgl", "avdd", "vcom", "vgh")]
        self.assertEqual([get(node, "vin-supply") for node in chain[1:]] + [get("panel", "power-supply")],
                         [get(node, "phandle") for node in chain])
        self.assertEqual([get(chain[0], "startup-delay-us"), get(chain[1], "regulator-max-microvolt")], ["40000", "7000000"])
        self.assertEqual([get("panel", "reset-gpios").split()[1:], get("panel", "enable-gpios").split()[1:]],
                         [["6", "1"], ["6", "0"]])
        self.assertEqual(get("panel", "ddc-i2c-bus"), "absent")
        self.assertRegex(self.warnings(RGB, "dts"), "cannot keep .*VGL to DVDD off.*linux-driver")

    def test_dual_link_counts_the_whole_picture(self):
        get = self.devicetree(DUAL)
        self.assertEqual(get("panel-timing", "hactive"), "1600")
        self.assertAlmostEqual(int(get("panel-timing", "clock-frequency")), 121e6, delta=1e5)
        self.assertEqual([get("port@0", "dual-lvds-odd-pixels"), get("port@1", "dual-lvds-even-pixels")], ["", ""])
        self.assertRegex(prose(self.export(DUAL, "dts")), "lvds_mapping is inferred.*proposed")

    def test_edp(self):
        get = self.devicetree(EDP)
        self.assertEqual([get("panel", "compatible", "s"), get("panel", "hpd-absent-delay-ms")], ["edp-panel", "200"])
        self.assertNotIn("panel-timing", self.export(EDP, "dts"))
        self.assertEqual(get("backlight", "pwms").split()[2], "1000000")
        self.assertEqual(self.devicetree(NO_EDID)("panel", "compatible", "s"), "lg,lp097qx1-spc1")

    def test_a_period_is_rounded_and_never_invented(self):
        self.assertEqual(self.devicetree(SMALL)("backlight", "pwms").split()[2], "1666667")
        self.assertEqual(self.devicetree(DSI)("backlight", "pwms"), "absent")
        self.assertEqual(self.lacks(DSI, "dts"), ["backlight.chosen_pwm_hz"])
        chosen = self.edited(DSI, "backlight.chosen_pwm_hz=250")
        self.assertEqual(self.devicetree(chosen)("backlight", "pwms").split()[2], "4000000")
        self.assertEqual(self.lacks(chosen, "dts"), [])


class Kernel(StockTest):
    EDP_DELAYS = "hpd_absent", "unprepare", "enable", "disable", "prepare_to_enable", "hpd_reliable"

    def members(self, panel, *names, options=()):
        """The sums that the entry assigns; 0 for a member that it leaves out."""
        found = dict(re.findall(r"\.(\w+) = ([\d +]+),", self.export(panel, "kernel", *options)))
        return [sum(map(int, found.get(name, "0").split("+"))) for name in names]

    def test_edp_gives_the_delays_that_linux_uses(self):
        self.assertEqual(self.members(EDP, *self.EDP_DELAYS), [200, 500, 50, 0, 0, 0])
        source = self.export(EDP, "kernel")
        self.assertIn("""EDP_PANEL_ENTRY('A', 'U', 'O', 0x615c, &delay_200_500_e50, "B116XAN06.1")""", source)
        self.assertIn("6.1 takes the first element with the code", prose(source))

    def test_edp_follows_the_limits_and_the_plan(self):
        self.assertEqual(self.members(EDP, *self.EDP_DELAYS, options=["--delays", "plan"]), [200, 600, 65, 50, 0, 210])
        strict = self.edited(EDP, "sequence.power.t4.min_ms=7.5", "sequence.power.t6.min_ms=2", "sequence.power.t9.min_ms=10")
        self.assertEqual(self.members(strict, *self.EDP_DELAYS), [200, 500, 52, 10, 60, 208])
        self.assertIn("&delay_200_500_e52_d10_p2e60_r208", self.export(strict, "kernel"))

    def test_edp_without_an_edid(self):
        def strip(profile):
            del profile["edid"]
            profile["general"].update(vendor_id="CMN", product_code=0x1132)

        self.assertRegex(self.export(self.rewritten(EDP, strip), "kernel"),
                         r"innolux_b116xan06_1_entry.*\n\tEDP_PANEL_ENTRY\('C', 'M', 'N', 0x1132, ")
        self.assertEqual(self.members(NO_EDID, "clock", "hpd_reliable", "enable"), [205210, 250, 200])
        self.assertIn('.compatible = "lg,lp097qx1-spc1"', self.export(NO_EDID, "kernel"))

    def test_a_chosen_mode_replaces_the_edids(self):
        self.assertEqual(self.members(self.edited(EDP, "mode.pixel_clock_khz=70000"), "clock"), [70000])

    def test_simple_delays(self):
        # The time off includes the slowest fall, since the driver counts from switching off.
        for panel, delays in [(LVDS, [22, 200, 200, 410]), (DSI, [22, 200, 200, 510]),
                              (SMALL, [22, 200, 200, 160]), (DUAL, [22, 500, 100, 1150])]:
            self.assertEqual(self.members(panel, "prepare", "enable", "disable", "unprepare"), delays, panel)

    def test_the_second_that_panel_simple_lingers(self):
        self.assertRegex(self.warnings(LVDS, "kernel"), "cannot keep T3 until 0 is written.*autosuspend.*linux-driver")
        self.assertIn('ATTR{power/autosuspend_delay_ms}="0"', self.export(LVDS, "kernel"))
        self.assertRegex(self.warnings(LVDS, "kernel"), "ddc-i2c-bus.*cannot keep T2")
        self.assertNotIn("autosuspend", self.export(SMALL, "kernel") + self.export(EDP, "kernel"))

    def test_the_timing_is_one_that_the_overlay_s_fits(self):
        source = self.export(RGB, "kernel")
        self.assertNotIn(".modes", source)
        self.assertIn(".hfront_porch = { 210, 210, 210 },", source)
        self.assertEqual(re.findall(r"DISPLAY_FLAGS_(\w+)", source),
                         ["HSYNC_LOW", "VSYNC_LOW", "DE_HIGH", "PIXDATA_POSEDGE", "SYNC_POSEDGE"])
        self.assertIn("MEDIA_BUS_FMT_RGB666_1X7X3_SPWG", self.export(LVDS, "kernel"))

    def test_dsi(self):
        self.assertEqual(self.members(DSI, "clock", "hsync_start", "hsync_end", "htotal", "vsync_start", "vsync_end",
                                      "vtotal", "lanes", "bpc"), [70700, 1414, 1446, 1490, 772, 778, 790, 4, 8])
        self.assertIn(".flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_CLOCK_NON_CONTINUOUS,", self.export(DSI, "kernel"))

    def test_a_missing_minimum_takes_the_plan(self):
        gaps = self.edited(LVDS, "sequence.power.t4.min_ms=", "sequence.power.t5.min_ms=")
        self.assertEqual(self.members(gaps, "enable", "unprepare"), [250, 510])

    def test_delays_are_found_by_edges_not_names(self):
        def rename(profile):
            intervals = profile["sequences"][0]["intervals"]
            for interval, name in zip(intervals, [each["name"] for each in reversed(intervals)]):
                interval["name"] = name

        self.assertEqual(self.members(self.rewritten(EDP, rename), *self.EDP_DELAYS), [200, 500, 50, 0, 0, 0])
