"""Rails, control pins and the RGB, SPI and MCU interfaces, on the command line."""

import json

from support.cli import CliTest

FILE = "a.panel.json"
# The Innolux AT070TN92's figures.
RAILS = """supply.name=DVDD supply.voltage_v.min=3 supply.voltage_v.typ=3.3 supply.voltage_v.max=3.6
rail.vgl.name=VGL rail.vgl.voltage_v.min=-7.7 rail.vgl.voltage_v.typ=-7 rail.vgl.voltage_v.max=-6.3
rail.vgh.name=VGH rail.vgh.voltage_v.min=15.3 rail.vgh.voltage_v.typ=16 rail.vgh.voltage_v.max=16.7"""
TIMING = """timing.h_active=800 timing.v_active=480 timing.back_porch_includes_sync=true
timing.pixel_clock_khz.min=26400 timing.pixel_clock_khz.typ=33300 timing.pixel_clock_khz.max=46800
interface.sample_edge=falling interface.sync_mode=sync interface.hsync_active=low
interface.vsync_active=high """ + " ".join(
    f"timing.{part}.{column}={value}"
    for part, values in {"h_front_porch": (16, 210, 354), "h_sync": (1, "", 40), "h_back_porch": (46,) * 3,
                         "v_front_porch": (7, 22, 147), "v_sync": (1, "", 20), "v_back_porch": (23,) * 3}.items()
    for column, value in zip(("min", "typ", "max"), values))


class Profiles(CliTest):
    def new(self, template, settings=""):
        self.cli("new", "--template", template, "-o", FILE)
        if settings:
            self.change(settings, FILE)

    def change(self, settings, name="b.panel.json"):
        self.cli("set", FILE, *settings.split(), "-o", name)
        return name

    def edit(self, *edits, status=0, more=()):
        words = [word for edit in edits for word in ("--edit", edit)]
        return self.cli("sequence", FILE, *words, *more, "-o", FILE, status=status).stdout

    def get(self, path, name=FILE):
        return self.cli("get", name, path).stdout.strip()

    def findings(self, name=FILE, status=0):
        return sorted(f["id"] for f in self.json("check", name, status=status)["findings"])

    def times(self):
        return self.json("sequence", FILE)["edges_ms"]

    def version(self, name=FILE):
        return json.loads((self.dir / name).read_text())["version"]


class Rails(Profiles):
    def test_fields(self):
        self.new("rgb", RAILS)
        panel = self.json("show", FILE)["panel"]
        self.assertEqual((panel["interface"], panel["lanes"]), ("rgb", None))
        self.assertEqual([(r["name"], r["min_v"], r["typ_v"], r["max_v"]) for r in panel["rails"]],
                         [("DVDD", 3, 3.3, 3.6), ("VGL", -7.7, -7, -6.3), ("VGH", 15.3, 16, 16.7)])
        self.assertIn("VGL 90 % turning on", self.cli("sequence", FILE, "--edges").stdout)
        self.cli("sequence", FILE, "-o", "wave.json")
        waves = {lane.get("name"): lane.get("wave", "").replace(".", "")
                 for lane in json.loads((self.dir / "wave.json").read_text())["signal"]}
        self.assertEqual((waves["VGH"], waves["VGL"]), ("0u1d0", "1d0u1"))
        for setting, cause in [("rail.x.voltage_v.typ=1", "no rail"), ("rail.x.name=v_gl", "already a rail"),
                               ("rail.video.name=V", "another rail or signal"),
                               ("rail.vgl.voltage_v.typ=-700", "100")]:
            self.assertIn(cause, self.cli("set", FILE, setting, "-o", FILE, status=2).stderr)

        self.change("rail.vgl.name=", FILE)
        self.assertNotIn("vgl.rise_end", self.times())
        self.cli("sequence", FILE, "--template", "spi", "-o", FILE)
        self.assertIn("vgh.rise_end", self.times())

    def test_limits_between_two_rails(self):
        self.new("rgb", RAILS + " rail.vgh.difference_to=vgl rail.vgh.difference_v.max=24.4")
        self.assertNotIn("panel.rail-difference", self.findings())
        for setting, words in [("rail.vgh.difference_v.max=24", "VGH − VGL can reach 24.4 V, beyond its limit of 24 V"),
                               ("rail.vgh.difference_v.min=22", "can reach 21.6 V"),
                               ("rail.vgl.voltage_v.min= rail.vgl.voltage_v.typ=", "cannot be checked")]:
            self.assertIn(words, self.cli("check", self.change(setting)).stdout)
        self.assertIn("vdd, vgl", self.cli("set", FILE, "rail.vgh.difference_to=vgh", "-o", FILE, status=2).stderr)
        self.assertNotIn("difference", (self.dir / self.change("rail.vgl.name=")).read_text())

    def test_only_what_is_new_raises_the_version(self):
        self.new("dsi", "supply.voltage_v.typ=3.3")
        self.assertEqual(self.version(), 1)
        for setting in ("rail.vsn.name=VSN", "interface.dsi_mode=command", "timing.h_sync.min=2",
                        "connector1.pin_count=1 connector1.pin1.role=standby"):
            self.assertEqual(self.version(self.change(setting)), 2, setting)
        self.edit("set-pin reset enable high")
        self.assertEqual(self.version(), 2)

    def test_rules(self):
        self.new("rgb", f"{RAILS} {TIMING}")
        self.assertEqual(self.findings(), [])
        for settings, expected in [
            ("rail.vgl.voltage_v.min=-6.3 rail.vgl.voltage_v.max=-7.7", "limits-order"),
            ("rail.vgl.voltage_v.max=6.3", "rail-sign"),
            ("rail.vgl.voltage_v.min= rail.vgl.voltage_v.max= rail.vgl.voltage_v.typ=7", "rail-sign"),
            ("rail.vgl.rating_v.min=-7.5", "rating"),
            ("rail.vgh.rating_v.max=16.5", "rating"),
            ("rail.vcom.name=VCOM", "rail-voltage"),
            ("timing.h_total.typ=1056 timing.back_porch_includes_sync=", "porch-sum"),
            ("interface.sample_edge=", "bus-unknown"),
            ("timing.de_only=true", "sync-mode"),
        ]:
            self.assertIn(f"panel.{expected}", self.findings(self.change(settings)), settings)
        pins = self.findings(self.change("connector1.pin_count=1 connector1.pin1.name=VGL connector1.pin1.rail=x"))
        self.assertEqual(set(pins), {"panel.pin-rail", "panel.rail-pins", "panel.pin-missing", "panel.pin-lines"})

        self.edit("move-edge vgh.rise_start 2.5")
        self.assertEqual(self.findings(), ["panel.gate-order"])
        self.assertIn("needs every rail", self.edit("move-edge vgh.rise_start 400", status=1))
        self.edit("remove-signal vgh")
        self.assertEqual(self.findings(), ["panel.rail-signal"])

    def test_a_further_supply_of_version_1_may_not_be_the_panels(self):
        self.cli("sequence", "panel:b116xan06.1", "--edit", "add-signal touch supply Touch", "-o", FILE)
        late = self.times()["backlight_enable.on"] + 50
        self.assertIn("needs every rail", self.edit(f"move-edge touch.rise_start {late}"))
        self.assertEqual(self.version(), 1)
        self.assertIn("sequence.backlight-without-rail", self.findings())
        self.assertIn("sequence.backlight-without-rail", self.findings(self.change("rail.touch.name=Touch"), status=1))

    def test_solver_keeps_what_has_no_limit(self):
        self.new("rgb", RAILS)
        self.edit("add-pin reset reset low RESET", "add-pulse reset 2 3")
        self.assertIn("Kept as drawn", self.edit(more=["--solve", "--margin", "0%"]))
        times = self.times()
        self.assertEqual([times[f"{rail}.rise_{end}"] for rail in ("vdd", "vgl", "vgh") for end in ("start", "end")],
                         [0, 0.5, 1.5, 2.5, 3.5, 4.5])
        self.assertEqual(times["reset.pulse_end"] - times["reset.pulse_start"], 3)
        self.assertEqual((times["video.on"], times["backlight_enable.on"]), (4.5, 204.5))

    def test_first_light_counts_from_the_first_rail(self):
        self.new("rgb", "rail.iovcc.name=IOVCC")
        self.edit("add-interval TA iovcc.rise_end vdd.rise_start", more=["--set", "TA=9", "--set", "TA.min_ms=9"])
        self.assertEqual(self.times()["iovcc.rise_start"], -10)
        self.assertIn("282 ms", self.cli("sequence", FILE).stdout)

    def test_wrong_active_level(self):
        self.new("spi")
        self.assertIn("runs only while it is low", self.edit("set-pin reset reset high"))

    def capture(self, vgl_v=-7.0, vgl_ms=30, pulse_ms=0.2):
        def ramp(time, on, off, volts):
            return volts * max(0, min(1, (time - on) / 1.25, (off - time) / 1.25))

        lines = ["Time (s),DVDD,LCD_VGL,VGH,nRST,DE,BL_EN"]
        for step in range(40000):
            t = step / 50
            levels = [ramp(t, 5, 780, 3.3), ramp(t, vgl_ms, 760, vgl_v), ramp(t, 45, 750, 16),
                      3.3 * (50 <= t < 52 or 52 + pulse_ms <= t < 745), 3.3 * (60 <= t < 740), 3.3 * (300 <= t < 500)]
            lines.append(",".join([f"{t / 1000:.5f}", *(f"{level:.3f}" for level in levels)]))
        (self.dir / "scope.csv").write_text("\n".join(lines))
        return "sequence", FILE, "--capture", "scope.csv"

    def test_capture(self):
        self.new("rgb", RAILS)
        self.edit("add-pin reset reset low RESET", "add-pulse reset 2 1",
                  "add-interval TG vdd.rise_end vgl.rise_end", "add-interval TR reset.pulse_start reset.pulse_end",
                  "remove-interval T6", more=["--set", "TG.min_ms=20", "--set", "TR.min_ms=0.1"], status=1)
        text = self.cli(*self.capture()).stdout
        self.assertIn("Passed", text)
        self.assertRegex(text, r"TG .*\b25(\.0+)? ±")
        self.assertRegex(text, r"TR .*\b0\.2\d* ±")
        self.assertRegex(self.cli(*self.capture(vgl_ms=15), status=1).stdout, r"TG .*violated")
        self.assertRegex(self.cli(*self.capture(pulse_ms=0.04), status=1).stdout, r"TR .*violated")
        for volts in -9, 7:
            text = self.cli(*self.capture(vgl_v=volts)).stdout
            self.assertIn(f"VGL settles at {volts} V", text)
            self.assertNotIn("Passed", text)

    def test_compare(self):
        pins = "connector1.pin_count=3 connector1.pin1.name=VGL connector1.pin2.name=VGH connector1.pin3.name=R0"
        self.new("rgb", f"{RAILS} {TIMING} {pins}")
        for settings, words in [
            ("connector1.pin1.name=VGH connector1.pin2.name=VGL", "the polarity is reversed"),
            ("rail.vgl.voltage_v.min=-6.5 rail.vgl.voltage_v.typ=-6.4", "the board gives too much"),
            ("rail.vgl.voltage_v.min=-12 rail.vgl.voltage_v.typ=-11 rail.vgl.voltage_v.max=-10", "too little"),
            ("rail.avdd.name=AVDD", "has no such rail"),
            ("rail.vgh.difference_to=vgl rail.vgh.difference_v.max=22", "VGH − VGL (≤ 22 V) gets 21.6–24.4 V from the board: the board gives too much"),
            ("rail.vgh.difference_to=vgl rail.vgh.difference_v.max=24", "from the board: check that the board stays inside it"),
            ("rail.vgl.difference_to=vgh rail.vgl.difference_v.max=-24", "from the board: the board gives too little"),
            ("rail.avdd.name=AVDD rail.vgh.difference_to=avdd rail.vgh.difference_v.max=9", "does not tell what the board gives"),
            ("connector1.pin3.lane=1", "the bits are in another order"),
            ("interface.sample_edge=rising", "must change from Falling edge to Rising edge"),
            ("timing.h_back_porch.min=88 timing.h_back_porch.typ=88 timing.h_back_porch.max=88", "minimum of 88"),
        ]:
            self.assertIn(words, self.cli("compare", FILE, self.change(settings), status=1).stdout)

        # The board already keeps to the original's own limit.
        self.change("rail.vgh.difference_to=vgl rail.vgh.difference_v.max=23.5", FILE)
        self.assertNotIn("VGH − VGL", self.cli("compare", FILE, self.change("rail.vgh.difference_v.max=24 connector1.pin3.lane=1"), status=1).stdout)


class Buses(Profiles):
    def test_mode_meets_every_porch(self):
        self.new("rgb", TIMING)
        mode = {key: self.get(f"mode.{key}") for key in (
            "h_front_porch", "h_sync", "h_back_porch", "v_front_porch", "v_sync", "v_back_porch",
            "h_sync_positive", "v_sync_positive")}
        self.assertEqual(list(mode.values()), ["210", "32", "14", "22", "6", "17", "false", "true"])
        self.assertIn("panel.mode-porch", self.findings(self.change("mode.h_back_porch=46"), status=1))
        self.assertEqual(self.findings(self.change("mode.v_sync_positive=false"), status=1), ["panel.mode-polarity"])

        self.cli("refresh", FILE, "--rate", "50", "-o", FILE)
        self.assertEqual(self.findings(), ["panel.mode-unstated"])
        self.assertEqual(int(self.get("mode.h_sync")) + int(self.get("mode.h_back_porch")), 46)

    def test_no_timing_is_invented(self):
        size = "timing.h_active=240 timing.v_active=320 timing.h_total.typ=280 timing.v_total.typ=340 " \
               "timing.frame_rate_hz.typ=60"
        for template, settings, picture_ms in [
            ("spi", "interface.spi_clock_mhz.max=40", 30.72),
            ("mcu", "interface.mcu_width_bits=8 interface.mcu_write_cycle_ns.min=66", 10.1376),
            ("dsi", "interface.dsi_mode=command interface.lanes=1 interface.lane_rate_mbps.max=500", 3.6864),
        ]:
            (self.dir / FILE).unlink(missing_ok=True)
            self.new(template, f"{size} {settings}")
            self.assertEqual(set(self.findings()) - {"panel.format-inferred"}, set())
            self.assertEqual(self.get("mode.pixel_clock_khz"), "")
            self.assertIn("no video timing", self.cli("refresh", FILE, status=2).stderr)
            self.assertIn("no video timing", self.cli("generate", FILE, "-o", "e.bin", status=2).stderr)
            link = self.json("link", FILE)
            self.assertEqual((link["pixel_clock_khz"], link["fits"]), (None, True))
            self.assertAlmostEqual(link["budget"]["picture_ms"]["value"], picture_ms)
            self.assertIs(self.json("link", FILE, "--clock", "600", status=1)["fits"], False)

    def test_a_stated_mode_is_judged_in_command_mode_too(self):
        self.cli("set", "panel:lt070me05000", "interface.lane_rate_mbps.max=500", "-o", FILE)
        self.assertIn("panel.lane-rate", self.findings(status=1))

    def test_pin_names(self):
        self.new("mcu", "connector1.pin_count=1")
        for name, role in [("DB15", "bus-data"), ("/CS", "chip-select"), ("D/CX", "data-command"),
                           ("WRX", "write"), ("/RD", "read"), ("/RES", "reset"), ("G7", "green"),
                           ("DCLK", "pixel-clock"), ("HS", "hsync"), ("STBYB", "standby"), ("U/D", "strap"),
                           ("MOSI", "serial-in"), ("TE", "tearing")]:
            changed = self.change(f"connector1.pin1.name={name}")
            self.assertEqual(self.get("connector1.pin1.role", changed), role, name)
        self.assertEqual(self.get("connector1.pin1.lane", self.change("connector1.pin1.name=DB15")), "15")
