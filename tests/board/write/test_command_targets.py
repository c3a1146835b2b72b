"""The exports that carry a panel's commands, read back as their targets would read them."""

import re

from support.cli import SOURCE
from support.targets import DSI, HOSTILE, SPI, TargetTest, mode, prose, rgb, timeline

ON = "b9f11283", "11", 120, "29", 20
OFF = "28", 10, "10", 120
UP = "vdd.rise_start", "vdd.rise_end"
DOWN = "vdd.fall_start", "vdd.fall_end", 500, "vdd.restart"
LIT = "commands.init_end", "video.on", 200, "backlight_enable.on", "backlight_enable.off", 30, "video.off", 0, "commands.exit"
USUAL = timeline(*UP, 5, "reset.on", 7, "reset.pulse_start", 11, "reset.pulse_end", 150, "commands.init", *LIT,
                 "commands.exit_end", "reset.off", *DOWN)
HELD = timeline(*UP, 10, "reset.on", 150, "commands.init", *LIT, "commands.exit_end", "reset.off", *DOWN)
READ = {"read": "0a"}
PIN = {"pin": "reset", "level": "low"}


class Rockchip(TargetTest):
    def node(self, panel, *options):
        done = self.cli("export", panel, "-f", "rockchip", *options)
        get = self.compile_overlay(done.stdout)
        return get, done.stderr

    def records(self, get, name="panel-init-sequence"):
        data, found = bytes(int(word, 16) for word in get("panel@0", name, "bx").split()), []
        while data:
            found.append((data[0], data[1], data[3:3 + data[2]].hex()))
            data = data[3 + data[2]:]
        return found

    def delays(self, get):
        return [get("panel@0", f"{name}-delay-ms") for name in ("prepare", "reset", "init", "enable", "disable", "unprepare")]

    def test_a_panel_in_the_driver_s_own_order(self):
        flags = {"interface.dsi_burst": "yes", "interface.dsi_low_power_commands": "yes", "interface.dsi_no_eot": "yes"}
        get, said = self.node(self.profile(DSI, flags, {"supply.voltage_v.typ": 3.3}, on=ON, off=OFF, sequence=HELD))
        self.assertEqual(said, "")
        self.assertEqual(get("panel@0", "compatible", "s"), "simple-panel-dsi")
        self.assertEqual(self.records(get), [(0x39, 0, "b9f11283"), (5, 120, "11"), (5, 20, "29")])
        self.assertEqual(self.records(get, "panel-exit-sequence"), [(5, 10, "28"), (5, 120, "10")])
        self.assertEqual(self.delays(get), ["absent", "10", "150", "200", "30", "500"])
        # Video, burst, no EoT and low-power commands, as Radxa's overlays have them.
        self.assertEqual([get("panel@0", f"dsi,{name}") for name in ("flags", "format", "lanes")], [str(0xA03), "0", "2"])
        self.assertEqual(get("panel@0", "reset-gpios").split()[-1], "1")
        self.assertEqual(get("regulator-panel-vdd", "regulator-min-microvolt"), "3300000")
        timing = {"clock-frequency": 80000000, "hactive": 800, "hfront-porch": 40, "hsync-len": 40, "hback-porch": 140,
                  "vactive": 1280, "vfront-porch": 16, "vsync-len": 4, "vback-porch": 16, "hsync-active": 0}
        self.assertEqual({name: int(get("timing0", name)) for name in timing}, timing)

    def test_a_pulse(self):
        get, said = self.node(self.profile(DSI, on=ON, off=OFF, sequence=USUAL))
        self.assertEqual(self.delays(get)[:3], ["12", "11", "150"])
        self.assertRegex(said, "(?s)leaves out RESET going high.*linux-driver")

    def test_rails_are_chained_and_what_that_breaks_is_told(self):
        sequence = timeline(*UP, 3, "avdd.rise_start", "avdd.rise_end", 40, "commands.init", *LIT, "commands.exit_end",
                            "avdd.fall_start", "avdd.fall_end", 25, *DOWN)
        get, said = self.node(self.profile(DSI, {"rail.avdd.name": "AVDD"}, on=ON, off=OFF, sequence=sequence))
        self.assertEqual(get("regulator-panel-vdd", "startup-delay-us"), "3000")
        self.assertEqual(get("regulator-panel-avdd", "vin-supply"), get("regulator-panel-vdd", "phandle"))
        self.assertEqual(get("panel@0", "power-supply"), get("regulator-panel-avdd", "phandle"))
        self.assertEqual(self.delays(get)[0], "40")
        self.assertEqual(re.findall(r"cannot keep \w+, (.*)", said), ["avdd.fall_end to vdd.fall_start: at least 25 ms. It gives 0 ms."])

    def test_long_waits_are_split_and_types_kept(self):
        on = 300, {"write": "b001", "type": "29"}, 255, {"write": "b1", "family": "generic"}, 600, "29", 0.2
        get, said = self.node(self.profile(DSI, on=on))
        self.assertEqual(self.records(get), [(0x29, 255, "b001"), (0x13, 255, "b1"), (5, 255, "00"), (5, 90, "00"), (5, 1, "29")])
        self.assertGreaterEqual(int(self.delays(get)[0]), 300)
        self.assertIn("1 of the power-on waits is rounded up", said)

    def test_what_it_cannot_hold(self):
        self.node(self.profile(DSI, on=["b0" * 255]))
        for on, message in [(["11", "b0" * 256], "step 2 .*256 bytes"), ([READ], "step 1 .*a read"),
                            (["11", 5, PIN, "29"], "step 3 .*a pin"), ([{"packet": "0000", "type": "32"}], "type 32")]:
            self.assertRegex(self.refusal(self.profile(DSI, on=on, off=OFF, sequence=HELD), "rockchip"), message)
        self.assertIn("Power-off step 1", self.refusal(self.profile(DSI, off=[READ]), "rockchip"))
        self.assertIn("interface.lanes", self.refusal(self.profile(DSI, {"interface.lanes": ""}), "rockchip"))
        self.assertEqual(self.lacks(self.profile(DSI, {"interface.dsi_mode": ""}), "rockchip"), ["interface.dsi_mode"])

    def test_names_and_notes_stay_text(self):
        panel = self.profile(DSI, {"general.model": HOSTILE, "supply.name": 'V"\\*/'}, on=[{"write": "11", "note": HOSTILE}])
        self.assertEqual(self.records(self.node(panel)[0]), [(5, 0, "11")])


class MipiDbi(TargetTest):
    MAGIC = b"MIPI DBI" + bytes(7) + b"\1"

    def files(self, panel):
        """The firmware's records, the node, and the messages."""
        said = self.cli("export", panel, "-f", "mipi-dbi", "-o", "out/").stderr
        firmware, = (self.dir / "out").glob("*.bin")
        get = self.compile_overlay(firmware.with_suffix(".dts").read_text())
        self.assertEqual(get("panel@0", "compatible", "s"), f"{firmware.stem} panel-mipi-dbi-spi")
        self.assertLess(len(firmware.name), 40)
        data = firmware.read_bytes()
        firmware.unlink()
        self.assertEqual(data[:16], self.MAGIC)
        return data[16:].hex(" "), get, said

    def test_firmware_and_node(self):
        records, get, said = self.files(self.profile(SPI, on=["3a55", "11", 300, "29"], off=OFF, sequence=HELD))
        # The driver waits 120 of the 150 ms after reset itself. The last wait is the backlight's.
        self.assertEqual(records, "00 01 1e 3a 01 55 11 00 00 01 ff 00 01 2d 29 00 00 01 c8")
        timing = {"clock-frequency": 0, "hactive": 135, "hback-porch": 52, "vactive": 240, "vback-porch": 40,
                  "hfront-porch": 0, "hsync-len": 0, "vfront-porch": 0, "vsync-len": 0}
        self.assertEqual({name: int(get("panel-timing", name)) for name in timing}, timing)
        self.assertEqual(get("panel-timing", "hsync-active"), "absent")
        self.assertEqual(get("panel@0", "spi-max-frequency"), "62500000")
        # The binding's example has an active-high flag for the usual, active-low reset.
        self.assertEqual(get("panel@0", "reset-gpios").split()[-1], "0")
        self.assertNotEqual(get("panel@0", "dc-gpios"), "absent")
        self.assertEqual([get("regulator-panel-vdd", f"{name}-delay-us") for name in ("startup", "off-on")], ["10000", "500000"])
        self.assertRegex(said, "(?s)power-off the driver leaves out the commands.*backlight_enable.off to video.off")
        self.assertIn("releases reset as soon as it is loaded", said)
        self.assertNotIn("overrun", said)
        self.assertNotIn("INCOMPLETE", said)

    def test_the_text_says_the_same(self):
        panel = self.profile(SPI, {"general.model": HOSTILE * 2}, on=[7, {"write": "b2" + "0c" * 255, "note": HOSTILE}, 511, "29"])
        records = self.files(panel)[0]
        self.cli("export", panel, "-f", "mipi-dbi", "-o", "panel.TXT")
        compiled = []
        for words in filter(None, (line.split("#")[0].split() for line in (self.dir / "panel.TXT").read_text().splitlines())):
            first, *rest = (int(word, 0) for word in words[1:])
            compiled += {"delay": [0, 1, first], "command": [first, len(rest), *rest]}[words[0]]
        self.assertEqual(bytes(compiled).hex(" "), records)
        self.assertRegex(records, "^00 01 07 b2 ff( 0c){255} 00 01 ff 00 01 ff 00 01 01 29 00$")

    def test_a_panel_that_can_be_wired_for_spi(self):
        panel = "panel:nhd-2.4-240320af"
        self.assertIn("interface.type=spi", self.cli("export", panel, "--format", "mipi-dbi", "-o", "a.txt", status=2).stderr)
        self.cli("set", panel, "interface.type=spi", "-o", "spi.panel.json")
        self.assertIn("overrun a buffer", self.cli("export", "spi.panel.json", "--format", "mipi-dbi", "-o", "a.txt").stderr)
        self.assertIn("command 0x29", (self.dir / "a.txt").read_text())

    def test_other_wirings(self):
        other = {"interface.spi_wiring": "3-wire", "interface.spi_mode": 2, "interface.bus_format": "rgb666"}
        get = self.files(self.profile(SPI, other, on=["11"]))[1]
        self.assertEqual([get("panel@0", name, "s") for name in ("dc-gpios", "spi-cpol", "spi-cpha", "format")],
                         ["absent", "", "absent", "b6x2g6x2r6x2"])

    def test_what_it_lacks_or_cannot_hold(self):
        fields = ["interface.spi_clock_mhz.max", "interface.spi_mode", "interface.spi_wiring", "interface.bus_format",
                  "mechanical.active_width_mm"]
        said = self.files(self.profile(SPI, dict.fromkeys(fields, ""), on=["11"]))[2]
        self.assertEqual(re.findall(r"INCOMPLETE: .*?([a-z]+\.[a-z_.]+)\)?\n", said), fields)
        for on, message in [([], "no power-on commands"), (["0001"], "for a wait"), (["b0" * 257], "257 bytes"),
                            ([{"write": "f00055", "command_bytes": 2}], "16 bits"), (["11", READ], "a read")]:
            self.assertIn(message, self.refusal(self.profile(SPI, on=on), "mipi-dbi"))
        self.assertIn("quad", self.refusal(self.profile(SPI, {"interface.spi_wiring": "quad"}, on=["11"]), "mipi-dbi"))


class EspIdf(TargetTest):
    # Prints what is sent, and counts a tick as 10 ms.
    STAND_INS = r"""
        typedef int esp_err_t; typedef void *esp_lcd_panel_io_handle_t;
        #define ESP_OK 0
        #define portTICK_PERIOD_MS 10
        static inline void vTaskDelay(unsigned ticks) { printf("%u ticks\n", ticks); }
        static inline esp_err_t esp_lcd_panel_io_tx_param(void *io, int cmd, const void *data, size_t size) {
          printf("%02x:", cmd);
          for (size_t i = 0; i < size; i++) printf("%02x", ((const unsigned char *) data)[i]);
          printf("\n");
          return io != NULL; }"""

    def macro(self, text, name):
        body = re.search(rf"(?s)#define P_{name}\(.*?\) (.*?)\n}}", text)[1]
        return dict(re.findall(r"\.(\w+) = ([\w.]+)", body))

    def sent(self, text, table, prefix="p"):
        (self.dir / "freertos").mkdir(exist_ok=True)
        for name in "esp_lcd_panel_io.h", "freertos/FreeRTOS.h", "freertos/task.h":
            (self.dir / name).write_text("")
        name = f"{prefix}_{table}_cmds"
        return self.run_c(text, f"{prefix}_send_cmds(NULL, {name}, sizeof {name} / sizeof *{name});", self.STAND_INS)

    def test_rgb_as_espressif_s_own_board(self):
        """SUB_BOARD3_800_480_PANEL_35HZ_RGB_TIMING of the ESP32-S3-LCD-EV-Board.

        By ESP-IDF's lcd_ll.h, its pclk_active_neg is for a panel that samples on the falling edge."""
        board = mode(18000, (800, 48, 40, 40), (480, 13, 23, 32))
        text = self.export(self.profile(rgb("falling", bus="rgb565"), board), "esp-idf")
        self.assertEqual({name: int(value) for name, value in self.macro(text, "RGB_TIMING").items()}, {
            "pclk_hz": 18000000, "h_res": 800, "v_res": 480, "hsync_pulse_width": 40, "hsync_back_porch": 40,
            "hsync_front_porch": 48, "vsync_pulse_width": 23, "vsync_back_porch": 32, "vsync_front_porch": 13,
            "hsync_idle_low": 0, "vsync_idle_low": 0, "de_idle_high": 0, "pclk_active_neg": 1})
        self.assertEqual(self.macro(text, "RGB_CONFIG")["data_width"], "16")

        text = self.export(self.profile(rgb("rising", de="low"), board, {"mode.h_sync_positive": "yes"}), "esp-idf")
        self.assertEqual([*self.macro(text, "RGB_TIMING").values()][-4:], ["1", "0", "1", "0"])
        self.assertIn("1068 lines", prose(self.export(self.profile(rgb("rising"), board, {"timing.v_active": 1000}), "esp-idf")))
        self.assertRegex(self.refusal(self.profile(rgb("rising"), board, {"mode.h_sync": 129}), "esp-idf"), "129.*128")

    def test_rgb_as_a_board_whose_panel_samples_on_the_rising_edge(self):
        """Waveshare's ESP32-S3-Touch-LCD-2.1, in ESP32_Display_Panel. Its commands leave the ST7701's
        register C3 alone, so the panel takes the rising edge, active-low syncs and an active-high DE."""
        board = mode(16000, (480, 50, 8, 10), (480, 8, 3, 8))
        text = self.export(self.profile(rgb("rising", bus="rgb565"), board), "esp-idf")
        self.assertEqual({name: int(value) for name, value in self.macro(text, "RGB_TIMING").items()}, {
            "pclk_hz": 16000000, "h_res": 480, "v_res": 480, "hsync_pulse_width": 8, "hsync_back_porch": 10,
            "hsync_front_porch": 50, "vsync_pulse_width": 3, "vsync_back_porch": 8, "vsync_front_porch": 8,
            "hsync_idle_low": 0, "vsync_idle_low": 0, "de_idle_high": 0, "pclk_active_neg": 0})

    def test_dsi_as_espressif_s_ili9881c(self):
        text = self.export(self.profile(DSI, on=ON, off=OFF, sequence=HELD), "esp-idf")
        expected = {"dpi_clock_freq_mhz": "80", "h_size": "800", "v_size": "1280", "hsync_back_porch": "140",
                    "hsync_pulse_width": "40", "hsync_front_porch": "40", "vsync_back_porch": "16",
                    "vsync_pulse_width": "4", "vsync_front_porch": "16", "in_color_format": "LCD_COLOR_FMT_RGB888"}
        self.assertLessEqual(expected.items(), self.macro(text, "DPI_CONFIG").items())
        self.assertEqual(self.macro(text, "DSI_BUS_CONFIG"), {"bus_id": "0", "num_data_lanes": "2", "lane_bit_rate_mbps": "1152"})
        self.assertEqual(self.sent(text, "init"), ["b9:f11283", "11:", "13 ticks", "29:", "3 ticks"])
        self.assertEqual(self.sent(text, "exit"), ["28:", "2 ticks", "10:", "13 ticks"])
        self.assertIn("#define P_INIT_WAIT_MS 150\n", text)

    def test_the_limits_of_dsi(self):
        text = self.export(self.profile(DSI, {"interface.lane_rate_mbps.max": 1000}), "esp-idf")
        self.assertEqual(self.macro(text, "DSI_BUS_CONFIG")["lane_bit_rate_mbps"], "1000")
        self.assertIn("1920 Mbit/s", self.refusal(self.profile(DSI, {"interface.lanes": 1}), "esp-idf"))
        self.assertEqual(self.lacks(self.profile(DSI, {"interface.lanes": 4}), "esp-idf"), ["interface.lanes"])
        self.assertRegex(prose(self.export(self.profile(DSI, on=[{"write": "b001", "family": "generic"}]), "esp-idf")),
                         "INCOMPLETE.*generic")
        self.assertIn("makes it 71 MHz", prose(self.export(self.profile(DSI, {"mode.pixel_clock_khz": 71900}), "esp-idf")))

    def test_commands_that_follow_the_video_have_their_own_table(self):
        text = self.export(self.profile(DSI, on=["11", 120, {"video": True}, 15, "29"]), "esp-idf")
        self.assertEqual([self.sent(text, "init"), self.sent(text, "late_init")], [["11:", "13 ticks"], ["29:"]])
        self.assertIn("#define P_LATE_INIT_WAIT_MS 15\n", text)

    def test_spi_and_8080(self):
        wide = [{"write": "f00055aa", "command_bytes": 2}]
        text = self.export(self.profile(SPI, on=wide), "esp-idf")
        self.assertLessEqual({"pclk_hz": "40000000", "lcd_cmd_bits": "16"}.items(), self.macro(text, "SPI_IO_CONFIG").items())
        self.assertEqual(self.sent(text, "init"), ["f000:55aa"])
        self.assertIn("#define P_X_GAP 52\n#define P_Y_GAP 40\n", text)
        self.assertIn("not as wide", self.refusal(self.profile(SPI, on=[*wide, "29"]), "esp-idf"))
        self.assertIn("ninth bit", self.refusal(self.profile(SPI, {"interface.spi_wiring": "3-wire"}), "esp-idf"))
        self.assertRegex(prose(self.export(self.profile(SPI), "esp-idf")), "INCOMPLETE.*no power-on commands")

        text = self.export(self.profile(SPI, {"interface.spi_wiring": "quad"}, on=["3a55"]), "esp-idf")
        self.assertEqual(self.sent(text, "init"), ["2003a00:55"])

        bus = {"interface.type": "mcu", "interface.mcu_bus": "8080", "interface.mcu_width_bits": 16, "interface.bus_format": "rgb565",
               "interface.mcu_write_cycle_ns.min": 66, "timing.h_active": 240, "timing.v_active": 320}
        self.assertEqual(self.macro(self.export(self.profile(bus, on=ON), "esp-idf"), "I80_IO_CONFIG")["pclk_hz"], "13333333")
        self.assertIn("8080", self.refusal(self.profile(bus, {"interface.mcu_bus": "6800"}), "esp-idf"))

    def test_names_and_notes_stay_text(self):
        text = self.export(self.profile(SPI, {"general.model": HOSTILE}, on=[{"write": "11", "note": HOSTILE}]), "esp-idf")
        self.assertEqual(self.sent(text, "init", re.search(r"(\w+)_send_cmds", text)[1]), ["11:"])


class Header(TargetTest):
    def walk(self, text, table):
        return self.run_c(text, f"""
            static const char *const kinds[] = {{ "", "wait", "rail", "pin", "write", "read", "packet", "video", "light", "event" }};
            for (const struct panel_step *step = {table}; step->kind != PANEL_STEP_END; step++) {{
              printf("%s %x %lu%s", kinds[step->kind], step->id, (unsigned long) step->value, step->size > 0 ? " " : "");
              for (int i = 0; i < step->size; i++) printf("%02x", step->data[i]);
              printf("\\n"); }}""")

    def test_the_whole_timeline(self):
        text = self.export(self.profile(DSI, {"supply.voltage_v.typ": 1.8}, on=ON, off=OFF, sequence=USUAL), "c-header")
        self.assertEqual(self.walk(text, "p_power_on"), [
            "rail 0 1", "wait 0 5000", "pin 0 1", "wait 0 7000", "pin 0 0", "wait 0 11000", "pin 0 1", "wait 0 150000",
            "write 39 1 b9f11283", "write 5 1 11", "wait 0 120000", "write 5 1 29", "wait 0 20000", "video 0 1",
            "wait 0 200000", "light 2 1"])
        self.assertEqual(self.walk(text, "p_power_off"), [
            "light 2 0", "wait 0 30000", "video 0 0", "write 5 1 28", "wait 0 10000", "write 5 1 10", "wait 0 120000",
            "pin 0 0", "rail 0 0", "wait 0 500000"])
        self.assertEqual(self.evaluate(text, "P_RAIL_VDD_MV", "P_PIN_RESET", "P_DSI_FLAGS"), [1800, 0, 1])

    def test_steps_that_no_other_export_holds(self):
        on = "11", 0.25, PIN, {"read": "04", "reply_bytes": 3}, {"packet": "0000", "type": "32"}, {"write": "f00055", "command_bytes": 2}
        found = self.walk(self.export(self.profile(DSI, on=on, off=OFF, sequence=HELD), "c-header"), "p_power_on")
        first = found.index("write 5 1 11")
        self.assertEqual(found[first + 1:first + 6], ["wait 0 250", "pin 0 0", "read 6 3 04", "packet 32 0 0000", "write 39 2 f00055"])

    def test_a_panel_without_a_mode(self):
        rails = {"rail.vgl.name": "VGL */", "rail.vgl.voltage_v.typ": -7}
        text = self.export(self.profile(SPI, rails, on=[{"write": "11", "note": HOSTILE}]), "c-header")
        self.assertEqual(self.evaluate(text, "P_H_ACTIVE", "P_COLUMN_OFFSET", "P_SPI_MAX_HZ", "P_RAIL_VGL_MV"), [135, 52, 62500000, -7000])
        self.assertIn("write 0 1 11", self.walk(text, "p_power_on"))

    def test_every_built_in_panel_in_one_program(self):
        names = [path.name.removesuffix(".panel.json") for path in (SOURCE / "data/panels").glob("*.panel.json")]
        text = "".join(self.export(f"panel:{name}", "c-header") for name in names)
        tables = re.findall(r"struct panel_step (\w+)\[\]", text)
        self.assertEqual(len(tables), 2 * len(names))
        self.assertTrue(all(self.evaluate(text, *(f"{table}[0].kind" for table in tables))))
