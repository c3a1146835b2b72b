"""A panel's own Linux driver, read as text. build-aux/test-guest compiles and runs it."""

import re

from board.write.linux import made_up
from support.targets import HOSTILE, TargetTest, mode, prose, rgb

LVDS, DUAL, DSI = "panel:b116xw01-v0", "panel:m195rtn01.1", "panel:lt070me05000"
RGB = "panel:at070tn92"
NAMED = {"SOFT_RESET": "01", "ENTER_SLEEP_MODE": "10", "EXIT_SLEEP_MODE": "11", "SET_DISPLAY_OFF": "28",
         "SET_DISPLAY_ON": "29"}


def trace(source, function, failing=False):
    """What a function does: waits in ms, and words for the rest. With @failing, what its error path does."""
    symbol = re.search(r"struct (\w+) \{\n\tstruct drm_panel", source)[1]
    body = re.search(rf"(?ms)^static \w+ {symbol}_{function}\(.*?^\{{(.*?)^\}}", source)
    text = re.sub(r"(?s)/\*.*?\*/", "", body[1] if body else "").partition("\nerr:")[2 if failing else 0]
    found = []
    for name, inside in re.findall(r"(?s)(\w+)\(([^()]*)\);", text):
        name, words = name.removeprefix(symbol + "_"), [word.strip() for word in inside.split(",")]
        if name in ("msleep", "usleep_range", "udelay") and words[0].isdigit():
            found.append(int(words[0]) / (1 if name == "msleep" else 1000))
        elif name in ("supply_on", "supply_off"):
            found.append(f"{words[1].removeprefix(symbol.upper() + '_')} {name[7:]}")
        elif name == "gpiod_set_value_cansleep":
            found.append(f"{words[0][5:-5]}={words[1]}")
        elif name in ("dcs", "generic", "packet", "cmd"):
            found.append(f"{name} " + "".join(NAMED.get(word[9:], word.removeprefix("0x")) for word in words[2:]))
        elif name.startswith("backlight_"):
            found.append(name)
        elif re.fullmatch(r"\w+_commands(_\d+)?|power_off|disable", name):
            found += trace(source, name)
    return found


class Driver(TargetTest):
    def files(self, panel, *options):
        self.cli("export", panel, "-f", "linux-driver", "-o", "out/", *options)
        found = {path.suffix or path.name: path.read_text() for path in (self.dir / "out").iterdir()}
        for path in (self.dir / "out").iterdir():
            path.unlink()
        return found

    def test_lvds_waits_out_the_sequence(self):
        files = self.files(LVDS)
        source, get = files[".c"], self.compile_overlay(files[".dtso"])
        self.assertEqual([trace(source, name) for name in ("prepare", "enable", "disable", "unprepare")],
                         [["VDD on", 22], [178, "VLED on", 12], [10, "VLED off", 140], [20, "VDD off"]])
        self.assertEqual([get("backlight", "post-pwm-on-delay-ms"), get("backlight", "pwm-off-delay-ms")], ["10", "50"])
        self.assertIn("_OFF_TIME_MS\t410\n", source)
        # msleep() could overrun the 50 ms that are allowed from VDD to video.
        self.assertIn("usleep_range(22000, 23000)", source)
        self.assertIn(".htotal = 1366 + 48 + 32 + 48,", source)
        self.assertIn("obj-m += panel-auo-b116xw01-v0.o", files["Makefile"])
        for name in ".c", ".dtso", ".yaml":
            self.assertIn("auo,b116xw01-v0", files[name])

    def test_the_plan_is_another_basis(self):
        source = self.files(DUAL, "--delays", "plan")[".c"]
        self.assertEqual([trace(source, "enable"), trace(source, "disable")], [[600], [150]])
        self.assertIn("_OFF_TIME_MS\t1220\n", source)

    def test_rails_keep_their_order_and_a_failure_takes_them_down(self):
        source = self.files(RGB)[".c"]
        names = lambda *where: [each for each in trace(source, *where) if isinstance(each, str) and " " in each]
        self.assertEqual(names("prepare"), [f"{rail} on" for rail in ("DVDD", "VGL", "AVDD", "VCOM", "VGH")])
        self.assertEqual(names("unprepare"), [f"{rail} off" for rail in ("VGH", "VCOM", "AVDD", "VGL", "DVDD")])
        self.assertEqual(names("prepare", True), names("unprepare"))
        self.assertEqual(source.count("\t\tgoto err;"), 5)
        self.assertIn("DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE", source)

    def test_dsi_commands_keep_their_types(self):
        source = self.files(DSI)[".c"]
        self.assertEqual(trace(source, "init_commands")[:5],
                         ["dcs 01", 5, "generic b000", "generic b30408002200", "packet 290b40c"])
        self.assertEqual(trace(source, "exit_commands"), ["dcs 28", 20, "dcs 10"])
        self.assertNotIn("MIPI_DSI_MODE_VIDEO", source)
        self.assertNotRegex(" ".join(map(str, trace(source, "prepare", True))), "dcs")

    def test_video_and_pins_among_the_commands(self):
        source = self.files(made_up.late_commands(self))[".c"]
        self.assertEqual(trace(source, "prepare")[2:], ["reset=0", 1, "reset=1", 0.02, "reset=0", 10, "generic b001",
                                                        "packet 0610a", "packet 0700100", "dcs 11", 120])
        self.assertEqual(trace(source, "enable")[:2], [34, "dcs 29"])
        self.assertEqual(trace(source, "disable")[-2:], ["dcs 28", 180])
        self.assertEqual(trace(source, "unprepare"), ["dcs 10", 120, "reset=1", "VDD off"])
        self.assertEqual(trace(source, "enable", True), trace(source, "disable"))

    def test_two_dsi_links(self):
        both = "interface.dsi_commands_on_both_links"
        dual = lambda value: self.profile({"interface.links": 2, "backlight.chosen_pwm_hz": 200, both: value}, base=DSI)
        self.assertEqual(self.lacks(dual(""), "linux-driver"), [both])
        for value, link in ("no", "0"), ("yes", "link"):
            files = self.files(dual(value))
            self.assertEqual(set(re.findall(r"_write\w*\(ctx->dsi\[(\w+)\]", files[".c"])), {link})
            self.assertNotIn("INCOMPLETE", files[".c"])
        get = self.compile_overlay(files[".dtso"])
        self.assertEqual([get("port@1", "reg"), get("port@1", "dual-lvds-even-pixels")], ["1", "absent"])

    def test_spi(self):
        for wiring, bits in ("3-wire", 9), ("4-wire", 8):
            files = self.files(made_up.spi_rgb(self, wiring))
            get = self.compile_overlay(files[".dtso"])
            self.assertIn(f"spi->bits_per_word = {bits};", files[".c"])
            self.assertEqual([each[4:] for each in trace(files[".c"], "init_commands") if isinstance(each, str)],
                             [step["write"] for step in made_up.SPI_ON if "write" in step])
            self.assertEqual([get("panel@0", name) for name in ("spi-max-frequency", "spi-cpol", "spi-cpha")],
                             ["10000000", "", ""])
            self.assertEqual(get("panel@0", "reset-gpios").split()[2], "1")
            self.assertEqual(get("panel@0", "dc-gpios") == "absent", bits == 9)
            required = re.findall(r"(?m)^  - (\S+-(?:supply|gpios))$", files[".yaml"])
            self.assertEqual(required, re.findall(r"(?m)^\t\t(\S+-(?:supply|gpios)) =", files[".dtso"].split("panel@0")[1]))

    def test_another_order_of_the_backlight(self):
        files = self.files(made_up.early_pwm(self))
        self.assertEqual(trace(files[".c"], "prepare")[-2:], ["backlight_enable", 5])
        self.assertEqual(trace(files[".c"], "enable"), [200, "backlight_enable=1"])
        self.assertNotIn("drm_panel_of_backlight", files[".c"])
        self.assertEqual(self.compile_overlay(files[".dtso"])("backlight", "enable-gpios"), "absent")

    def test_without_a_sequence(self):
        source = self.files(self.profile(rgb("rising"), mode(9000, (480, 2, 41, 2), (272, 2, 10, 2))))[".c"]
        self.assertEqual([trace(source, "prepare")[0], trace(source, "unprepare")[-1]], ["VDD on", "VDD off"])
        self.assertIn("no power sequence limits", prose(source))

    def test_what_is_missing_is_named(self):
        self.assertEqual(self.lacks(DUAL, "linux-driver"), ["backlight.chosen_pwm_hz"])
        self.assertEqual(self.lacks(LVDS, "linux-driver"), [])
        vague = self.profile({"interface.sample_edge": "", "interface.bus_format": "", "backlight.chosen_pwm_hz": 200},
                             base=RGB)
        self.assertEqual(self.lacks(vague, "linux-driver"), ["interface.sample_edge", "interface.bus_format"])
        self.assertIn("interface.spi_wiring", self.refusal(self.profile(base=RGB, on=["11"]), "linux-driver"))
        for step, cause in [({"read": "0a", "reply_bytes": 1}, "step 1 is a read"), ({"video": False}, "Remove step 1")]:
            panel = self.profile({"interface.spi_wiring": "3-wire"}, base=RGB, on=[step])
            self.assertIn(cause, self.refusal(panel, "linux-driver"))
        self.assertIn("kernel", self.refusal("panel:b116xan06.1", "linux-driver"))

    def test_the_makefile_follows_the_name_that_the_user_gives(self):
        self.cli("export", LVDS, "-f", "linux-driver", "-o", "mine.c")
        self.assertIn("obj-m += mine.o", (self.dir / "Makefile").read_text())
        self.assertTrue((self.dir / "mine.dtso").exists())

    def test_a_long_name_still_names_files(self):
        files = self.files(self.profile({"general.model": "Ab1" * 100}, base=LVDS))
        self.assertIn(f'"auo,{"ab1" * 20}"', files[".c"])

    def test_a_compatible_string_is_kept(self):
        files = self.files(self.profile({"general.model": "example,pocket35", "general.manufacturer": ""}, base=LVDS))
        self.assertIn('.compatible = "example,pocket35"', files[".c"])
        self.assertIn("obj-m += panel-example-pocket35.o", files["Makefile"])

    def test_text_stays_text(self):
        files = self.files(self.profile({"general.model": HOSTILE, "supply.name": "$n '" + HOSTILE}, base=LVDS))
        self.assertEqual(self.compile_overlay(files[".dtso"])("regulator-panel-vdd", "regulator-name", "s"),
                         "$n '" + HOSTILE)
        self.assertNotIn("touch x", re.sub(r"(?m)^#.*", "", files["Makefile"]))
        self.assertIn(f"description: '$n ''{HOSTILE} supply'", files[".yaml"])
