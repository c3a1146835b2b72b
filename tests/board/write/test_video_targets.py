"""The exports that only set up video, against the figures of public board files."""

import itertools
import re

from support.targets import HOSTILE, TargetTest, mode, prose, rgb

# The polarities are those of Linux's panel-simple.c, which drives this panel on the rising edge.
RK043FN48H = rgb("falling") | mode(9600, (480, 32, 41, 13), (272, 2, 10, 2))
# From the sums in panel-simple.c: 824, 896, 992 and 483, 493, 500, with both syncs negative.
YX700WV03 = rgb("falling", bus="rgb666") | mode(29500, (800, 24, 72, 96), (480, 3, 10, 7))
# A public Raspberry Pi project's ILI9341. It writes C0 to register B0, which selects the rising edge and
# an active-high DE, as Linux's panel-ilitek-ili9341.c reads those bits.
ILI9341 = rgb("rising", bus="rgb666-padhi") | mode(7000, (240, 10, 10, 20), (320, 4, 2, 2))
LVDS = {"interface.type": "lvds", "interface.links": 1, "interface.lvds_mapping": "vesa-24"}
XGA = mode(65000, (1024, 24, 136, 160), (768, 3, 6, 29))


class RaspberryPi(TargetTest):
    def parameters(self, *settings):
        lines = [line for line in self.export(self.profile(*settings), "raspberry-pi").splitlines()
                 if line and not line.startswith("#")]
        self.assertEqual(lines[0], "dtoverlay=vc4-kms-dpi-generic")
        self.assertLess(max(map(len, lines)), 80)
        return {word for line in lines[1:] for word in line.removeprefix("dtparam=").split(",")}

    def test_the_overlay_s_own_panel(self):
        size = {"mechanical.active_width_mm": 154, "mechanical.active_height_mm": 83}
        self.assertEqual(self.parameters(YX700WV03, size), {
            "clock-frequency=29500000", "hactive=800", "hfp=24", "hsync=72", "hbp=96", "vactive=480", "vfp=3",
            "vsync=10", "vbp=7", "hsync-invert", "vsync-invert", "width-mm=154", "height-mm=83"})

    def test_a_board_whose_panel_samples_on_the_rising_edge(self):
        self.assertEqual(self.parameters(ILI9341) - {"width-mm=0", "height-mm=0"}, {
            "clock-frequency=7000000", "hactive=240", "hfp=10", "hsync=10", "hbp=20", "vactive=320", "vfp=4",
            "vsync=2", "vbp=2", "rgb666-padhi", "hsync-invert", "vsync-invert", "pixclk-invert"})

    def test_each_flag_and_bus(self):
        for setting, flags in [
            (rgb("rising", bus="rgb888"), {"pixclk-invert", "rgb888"}),
            (rgb("falling", de="low", bus="rgb565"), {"de-invert", "rgb565"}),
            (rgb("falling", bus="bgr888") | {"mode.v_sync_positive": "no"}, {"vsync-invert", "bgr888"}),
            (rgb("falling", bus="rgb666-padhi") | {"mode.h_sync_positive": "no"}, {"hsync-invert", "rgb666-padhi"}),
        ]:
            found = self.parameters(mode(9000, (480, 2, 3, 4), (272, 5, 6, 7), positive=True), setting)
            self.assertEqual({word for word in found if "=" not in word}, flags)

    def test_what_it_lacks(self):
        self.assertEqual(self.lacks(self.profile(YX700WV03), "raspberry-pi"), [])
        unknown = {"interface.sample_edge": "", "interface.de_active": "", "interface.bus_format": ""}
        self.assertCountEqual(self.lacks(self.profile(YX700WV03, unknown), "raspberry-pi"), unknown)
        self.assertRegex(prose(self.export(self.profile(YX700WV03, on=["11"]), "raspberry-pi")),
                         "INCOMPLETE.*commands.*linux-driver")
        self.assertIn("Serial RGB", self.refusal(self.profile(YX700WV03, rgb("rising", bus="rgb888-serial")), "raspberry-pi"))
        self.assertIn("not for a panel", self.refusal("panel:b116xan06.1", "raspberry-pi"))


class Linux(TargetTest):
    def test_the_node_that_the_raspberry_pi_makes_for_its_ili9341(self):
        get = self.compile_overlay(self.export(self.profile(ILI9341), "dts"))
        node = {"clock-frequency": 7000000, "hfront-porch": 10, "hsync-len": 10, "hback-porch": 20, "vfront-porch": 4,
                "vsync-len": 2, "vback-porch": 2, "hsync-active": 0, "vsync-active": 0, "de-active": 1,
                "pixelclk-active": 0}
        self.assertEqual({name: int(get("panel-timing", name)) for name in node}, node)

    def test_the_ili9341_of_st_s_32f429_discovery(self):
        """Linux's driver sets it to the falling edge, and so asks for DRIVE_POSEDGE, which is SAMPLE_NEGEDGE."""
        panel = self.profile(ILI9341, {"interface.sample_edge": "falling", "mode.pixel_clock_khz": 6100})
        source = self.export(panel, "linux-driver")
        sums = {name: sum(map(int, terms.split("+"))) for name, terms in re.findall(r"\t\.([chv]\w+) = ([\d +]+),", source)}
        self.assertEqual(sums, {"clock": 6100, "hdisplay": 240, "hsync_start": 250, "hsync_end": 260, "htotal": 280,
                                "vdisplay": 320, "vsync_start": 324, "vsync_end": 326, "vtotal": 328})
        self.assertEqual(re.findall(r"DRM_BUS_FLAG_(\w+)", source), ["DE_HIGH", "PIXDATA_SAMPLE_NEGEDGE"])


class Zephyr(TargetTest):
    def test_the_rk043fn02h_shield(self):
        shield = {"hsync-len": 41, "hfront-porch": 4, "hback-porch": 8, "vsync-len": 10, "vfront-porch": 4,
                  "vback-porch": 2, "de-active": 1, "pixelclk-active": 1, "hsync-active": 0, "vsync-active": 0}
        panel = self.profile(rgb("falling"), mode(9210, (480, 4, 41, 8), (272, 4, 10, 2)), {"general.model": HOSTILE})
        text = self.export(panel, "zephyr")
        get = self.compile_overlay(text)
        self.assertEqual({name: int(get("display-timings", name)) for name in shield}, shield)
        self.assertEqual(get("display-timings", "compatible", "s"), "zephyr,panel-timing")
        self.assertEqual(get("display-timings", "clock-frequency"), "9210000")
        self.assertEqual(get("display-timings", "hactive"), "absent")
        self.assertEqual([get("__overlay__", "width"), get("__overlay__", "height")], ["480", "272"])
        self.assertIn("set de-active to 0 and pixelclk-active to 0", prose(text))

    def test_every_required_polarity_is_there_for_another_link(self):
        done = self.cli("export", "panel:b116xw01-v0", "-f", "zephyr")
        get = self.compile_overlay(done.stdout)
        for name in "hsync", "vsync", "de", "pixelclk":
            self.assertIn(get("display-timings", f"{name}-active"), "01")
        self.assertRegex(done.stderr, "(?s)pixelclk-active.*cannot keep the panel's power sequence")


class Ltdc(TargetTest):
    def fields(self, text):
        return dict(re.findall(r"\t\.(\w+) = (\w+),", text))

    def test_st_s_own_board(self):
        """The values that stm32746g_discovery_lcd.c works out."""
        text = self.export(self.profile(RK043FN48H), "stm32-ltdc")
        self.assertEqual(self.fields(text), {
            "HSPolarity": "LTDC_HSPOLARITY_AL", "VSPolarity": "LTDC_VSPOLARITY_AL",
            "DEPolarity": "LTDC_DEPOLARITY_AL", "PCPolarity": "LTDC_PCPOLARITY_IPC",
            "HorizontalSync": "40", "VerticalSync": "9", "AccumulatedHBP": "53", "AccumulatedVBP": "11",
            "AccumulatedActiveW": "533", "AccumulatedActiveH": "283", "TotalWidth": "565", "TotalHeigh": "285"})
        registers = {"SSCR": 40 << 16 | 9, "BPCR": 53 << 16 | 11, "AWCR": 533 << 16 | 283, "TWCR": 565 << 16 | 285,
                     "WHPCR": 533 << 16 | 54, "WVPCR": 283 << 16 | 12, "GCR_POLARITIES": 0, "CLOCK_HZ": 9600000}
        self.assertEqual(self.evaluate(text, *(f"P_LTDC_{name}" for name in registers)), [*registers.values()])

    def test_each_polarity_has_its_bit(self):
        for setting, bit, field, value in [
            ({"mode.h_sync_positive": "yes"}, 31, "HSPolarity", "LTDC_HSPOLARITY_AH"),
            ({"mode.v_sync_positive": "yes"}, 30, "VSPolarity", "LTDC_VSPOLARITY_AH"),
            ({"interface.de_active": "low"}, 29, "DEPolarity", "LTDC_DEPOLARITY_AH"),
            ({"interface.sample_edge": "rising"}, 28, "PCPolarity", "LTDC_PCPOLARITY_IIPC"),
        ]:
            text = self.export(self.profile(RK043FN48H, setting), "stm32-ltdc")
            self.assertIn(f"GCR_POLARITIES 0x{1 << bit:08X}U", text)
            self.assertEqual(self.fields(text)[field], value)

    def test_what_its_registers_cannot_hold(self):
        self.export(self.profile(RK043FN48H, {"timing.v_active": 2034}), "stm32-ltdc")
        self.assertRegex(self.refusal(self.profile(RK043FN48H, {"timing.v_active": 2035}), "stm32-ltdc"),
                         "TotalHeigh.*2048.*2047")
        self.assertIn("no width", self.refusal(self.profile(RK043FN48H, {"mode.h_sync": 0}), "stm32-ltdc"))

    def test_a_name_stays_text(self):
        text = self.export(self.profile(RK043FN48H, {"general.model": HOSTILE}), "stm32-ltdc")
        self.assertEqual(self.evaluate(text, re.search(r"#define (\w+_WIDTH)", text)[1]), [480])


class Bridge(TargetTest):
    def run_script(self, panel, status=0, **replies):
        """Run it with stand-ins for i2c-tools, and return the writes and the messages."""
        replies = {"x02": "0x49", "x03": "0x53", "x04": "0x44", "x0a": "0x85", "xe5": "0x00"} | replies
        cases = "".join(f"0{register}) echo {value};; " for register, value in replies.items())
        log = self.dir / "writes"
        log.write_text("")
        self.cli("export", panel, "-f", "sn65dsi8x", "-o", "bridge.sh")
        stand_ins = f'i2cset() {{ echo "$*" >> writes; }}; i2cget() {{ case $4 in {cases}esac; }}; sleep() {{ :; }}'
        said = self.tool("sh", "-c", f"{stand_ins}; . ./bridge.sh", "sh", "7", status=status)
        lines = [line.split() for line in log.read_text().splitlines()]
        self.assertTrue(all(line[:3] == ["-y", "7", "0x2c"] for line in lines))
        return [(int(line[3], 16), int(line[4], 16)) for line in lines], said

    def test_the_1080p_panel_of_ti_s_forum(self):
        """Thread 1176820 has this mode and the clock registers; thread 528286 has the format."""
        panel = self.profile(LVDS, mode(148500, (1920, 120, 64, 96), (1080, 33, 4, 8)),
                             {"interface.links": 2, "general.model": HOSTILE})
        writes, _ = self.run_script(panel)
        expected = {0x0A: 0x05, 0x0B: 0x28, 0x10: 0x26, 0x12: 0x59, 0x18: 0x6C, 0x20: 0x80, 0x21: 0x07, 0x24: 0x38,
                    0x25: 0x04, 0x2C: 32, 0x2D: 0, 0x30: 4, 0x34: 48, 0x36: 8, 0x38: 60, 0x3A: 33}
        self.assertEqual({register: dict(writes)[register] for register in expected}, expected)
        self.assertEqual([writes[0], *writes[-3:]], [(0x0D, 0), (0x0D, 1), (0x09, 1), (0xE5, 0xFF)])
        table = re.findall(r"(?m)^# 0x(..) +0x(..) ", (self.dir / "bridge.sh").read_text())
        self.assertEqual([(int(a, 16), int(b, 16)) for a, b in table], writes[1:-3])
        self.assertFalse((self.dir / "x").exists())

    def test_mappings_and_polarities_of_one_link(self):
        mappings = ("vesa-24", 0x18), ("jeida-24", 0x1A), ("jeida-18", 0x12)
        for (mapping, bits), (sync, negative) in zip(mappings, itertools.cycle([("h", 0x20), ("v", 0x40)])):
            panel = self.profile(LVDS, XGA, {"interface.lvds_mapping": mapping, f"mode.{sync}_sync_positive": "yes"})
            registers = dict(self.run_script(panel)[0])
            self.assertEqual([registers[each] for each in (0x18, 0x0B, 0x12)], [bits | negative, 0x10, 39])
        self.assertRegex(self.export(panel, "sn65dsi8x"), r"# 2 +390000 kHz +0x28 +0x36 +0x4e\n# 1 +too fast")

    def test_the_script_stops_where_the_chip_disagrees(self):
        panel = self.profile(LVDS, XGA)
        self.assertEqual(self.run_script(panel, 1, x03="0xff"), ([], "There is no SN65DSI8x at 0x2c on bus 7.\n"))
        self.assertIn("did not lock", self.run_script(panel, 1, x0a="0x05")[1])
        self.assertIn("is 0x80", self.run_script(panel, 1, xe5="0x80")[1])

    def test_what_it_cannot_hold(self):
        for setting, message in [
            ({"mode.h_back_porch": 256}, "back porch.*256.*255"),
            ({"mode.pixel_clock_khz": 24999}, "24.999 MHz"),
            ({"mode.pixel_clock_khz": 154001}, "154.001 MHz"),
            ({"interface.links": 2, "mode.pixel_clock_khz": 170000}, "500 MHz"),
            ({"interface.links": 2, "mode.h_sync": 33}, "cannot share"),
            ({"interface.lvds_mapping": ""}, "interface.lvds_mapping"),
            ({"interface.links": ""}, "interface.links"),
        ]:
            self.assertRegex(self.refusal(self.profile(LVDS, XGA, setting), "sn65dsi8x"), message)
