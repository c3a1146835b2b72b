"""Whatever can be both exported and imported comes back the same, for panels drawn at random."""

import json
import os
import random

from support.targets import HOSTILE, PORCHES, SIZE, TargetTest, mode, rgb, timeline

# PS_ROUND_TRIPS=200 tries more of them.
SEEDS = range(int(os.environ.get("PS_ROUND_TRIPS", "3")))
SIZE_FIELDS = "timing.h_active", "timing.v_active"
MODE = *SIZE_FIELDS, "mode.pixel_clock_khz", *(f"mode.{name}" for name in PORCHES)
SYNCS = "mode.h_sync_positive", "mode.v_sync_positive"
WIRES = *SYNCS, "interface.sample_edge", "interface.de_active"
DSI_LINK = ("interface.lanes", "interface.dsi_format", "interface.dsi_mode", "interface.dsi_burst",
            "interface.dsi_no_eot", "interface.dsi_low_power_commands", "interface.dsi_non_continuous_clock")
AVDD = {"rail.avdd.name": "AVDD"}


class Draw(random.Random):
    def flag(self):
        return self.choice(["yes", "no"])

    def mode(self):
        axes = [(self.randrange(240, 801, 8), *self.sample(range(2, 100), 3)) for _ in "hv"]
        return mode(self.randint(25000, 50000), *axes) | {name: self.flag() for name in SYNCS} | SIZE

    def rgb(self):
        return rgb(self.choice(["rising", "falling"]), self.choice(["high", "low"])) | self.mode()

    def lvds(self):
        return {"interface.type": "lvds", "interface.links": 1, **self.mode(),
                "interface.lvds_mapping": self.choice(["vesa-24", "jeida-24", "jeida-18"])}

    def dsi(self, formats=("rgb888", "rgb666", "rgb666-packed", "rgb565")):
        return {"interface.type": "dsi", "interface.links": 1, "interface.lanes": self.randint(1, 4),
                "interface.dsi_format": self.choice(formats), "interface.dsi_mode": "video",
                **{name: self.flag() for name in DSI_LINK[3:]}, **self.mode()}

    def spi(self):
        return {"interface.type": "spi", "interface.spi_wiring": self.choice(["3-wire", "4-wire"]), **SIZE,
                "interface.spi_mode": self.randint(0, 3), "interface.spi_clock_mhz.max": self.randint(1, 80),
                "interface.bus_format": "rgb565", **{name: self.randint(80, 320) for name in SIZE_FIELDS},
                "interface.column_offset": self.randint(1, 60), "interface.row_offset": self.randint(1, 60)}

    def sequence(self):
        a, b, c, d, e, f = self.sample(range(1, 400), 6)
        return timeline(
            "vdd.rise_start", "vdd.rise_end", a, "avdd.rise_start", "avdd.rise_end", b, "reset.on", c, "commands.init",
            "commands.init_end", "video.on", d, "backlight_enable.on", "backlight_enable.off", e, "video.off", 0,
            "commands.exit", "commands.exit_end", "reset.off", "avdd.fall_start", "avdd.fall_end", "vdd.fall_start",
            "vdd.fall_end", f, "vdd.restart")

    def commands(self, families=("dcs",)):
        found = []
        for _ in range(self.randint(3, 12)):
            data = bytes([self.randint(1, 255)]) + self.randbytes(self.choice([0, 0, 1, 1, 2, 5, 17, 60]))
            found.append({"write": data.hex(), "family": self.choice(families), "note": self.choice([HOSTILE, "{0x11, 2},"])})
            if self.random() < 0.4:
                found.append({"wait_ms": self.choice([1, 20, 120, 255, 256, 510, self.randint(1, 900)])})
        return found


def essence(steps):
    return [(step["write"], step.get("family", "dcs")) if "write" in step else step.get("wait_ms", step) for step in steps]


class RoundTrip(TargetTest):
    maxDiff = None

    def each(self):
        for seed in SEEDS:
            yield Draw(seed)

    def back(self, panel, name, file, *options, read=None):
        self.cli("export", panel, "-f", name, "-o", file)
        self.cli("import", read or file, *options, "-o", "back.panel.json")
        return "back.panel.json"

    def assert_fields(self, settings, back, *paths):
        held = json.loads((self.dir / back).read_text())
        words = {True: "yes", False: "no"}
        found = {}
        for path in paths:
            section, key = path.split(".")
            value = held.get(section, {}).get(key)
            found[path] = words[value] if isinstance(value, bool) else value
        if SYNCS[0] in paths:
            # A profile may hold the polarities with its interface or with its mode.
            line = self.export(back, "modeline").lower()
            found |= {path: words[f"+{axis}sync" in line] for axis, path in zip("hv", SYNCS)}
        self.assertEqual(found, {path: settings[path] for path in paths})

    def assert_commands(self, back, **lists):
        found = self.json("show", back)["panel"]["commands"]
        self.assertEqual({name: essence(found[name]) for name in lists}, {name: essence(each) for name, each in lists.items()})

    def test_rockchip(self):
        for draw in self.each():
            settings, on, off = draw.dsi(), draw.commands(("dcs", "generic")), draw.commands(("dcs", "generic"))
            panel = self.profile(settings, AVDD, on=on, off=off, sequence=draw.sequence())
            back = self.back(panel, "rockchip", "panel.dts")
            self.assert_fields(settings, back, *MODE, *SYNCS, *DSI_LINK, *SIZE)
            self.assert_commands(back, on=on, off=off)
            delays = [[line for line in self.export(each, "rockchip").splitlines() if "-delay-" in line and "<" in line]
                      for each in (panel, back)]
            self.assertEqual(len(delays[0]), 6)
            self.assertEqual(*delays)

    def test_mipi_dbi(self):
        for draw in self.each():
            settings, on = draw.spi(), draw.commands()
            panel = self.profile(settings, on=on)
            for file in "panel.bin", "panel.txt":
                self.assert_commands(self.back(panel, "mipi-dbi", file), on=on)
            self.assert_fields(settings, self.back(panel, "mipi-dbi", "panel.bin", read="unknown,p.dts"), *SIZE_FIELDS, *SIZE,
                               "interface.column_offset", "interface.row_offset", "interface.spi_wiring", "interface.spi_mode")

    def test_esp_idf(self):
        for draw in self.each():
            for settings, paths in [(draw.rgb(), (*MODE, *WIRES)), (draw.dsi(["rgb888", "rgb565"]), (*MODE, *DSI_LINK[:2]))]:
                on, off = draw.commands(), draw.commands()
                back = self.back(self.profile(settings, on=on, off=off), "esp-idf", "panel.h")
                self.assert_fields(settings, back, *paths)
                self.assert_commands(back, on=on, off=off)

    def test_c_header(self):
        for draw in self.each():
            settings, on, off = draw.dsi(), draw.commands(("dcs", "generic")), draw.commands(("dcs", "generic"))
            back = self.back(self.profile(settings, AVDD, on=on, off=off, sequence=draw.sequence()), "c-header", "panel.h")
            self.assert_fields(settings, back, *MODE, *SYNCS)
            self.assert_commands(back, on=on, off=off)

    def test_timing_nodes(self):
        for draw in self.each():
            for name, settings, paths in [("zephyr", draw.rgb(), WIRES), ("dts", draw.rgb(), (*WIRES, *SIZE)),
                                          ("dts", draw.lvds(), (*SYNCS, *SIZE, "interface.lvds_mapping"))]:
                self.assert_fields(settings, self.back(self.profile(settings), name, "panel.dts"), *MODE, *paths)

    def test_kernel_entry(self):
        for draw in self.each():
            for settings, paths in [(draw.rgb(), WIRES), (draw.lvds(), (*SYNCS, "interface.lvds_mapping")), (draw.dsi(), DSI_LINK)]:
                self.assert_fields(settings, self.back(self.profile(settings), "kernel", "panel.c"), *MODE, *SIZE, *paths)

    def test_linux_driver(self):
        for draw in self.each():
            settings, on, off = draw.dsi(), draw.commands(("dcs", "generic")), draw.commands(("dcs", "generic"))
            dual = {"interface.links": 2, "interface.dsi_commands_on_both_links": draw.flag()}
            for links in {}, dual:
                panel = self.profile(settings | links, AVDD, on=on, off=off, sequence=draw.sequence())
                back = self.back(panel, "linux-driver", "panel.c")
                self.assert_fields(settings | links, back, *MODE, *SYNCS, *DSI_LINK, *SIZE, *links)
                self.assert_commands(back, on=on, off=off)
