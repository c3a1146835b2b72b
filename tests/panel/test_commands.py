"""panels, new, generate, refresh, link and compare, as a user runs them."""

import hashlib
import json
import subprocess

from support.cli import CliTest

IDS = ["b116xan03-v1", "b116xan06.1", "b116xw01-v0", "b125xw01-v0", "m195rtn01.1"]


class PanelCommandsTest(CliTest):
    def decode(self, name):
        done = subprocess.run(["edid-decode", "-c", self.dir / name], capture_output=True, text=True)
        self.assertIn("EDID conformity: PASS", done.stdout)
        return done.stdout

    def listed(self, *words, status=0):
        lines = self.cli("panels", *words, "--json", status=status).stdout.splitlines()
        return [json.loads(line)["id"] for line in lines]

    def test_library(self):
        self.assertEqual(self.listed(), sorted(IDS + ["at070tn92", "lp097qx1", "lt070me05000", "nhd-2.4-240320af"]))
        self.assertEqual(self.listed("lvds", "1366x768"), ["b116xw01-v0", "b125xw01-v0"])
        self.assertEqual(self.listed("oled", status=1), [])
        self.cli("new", "--from", "panel:b116xan06.1", "--model", "Bench Unit", "-o", "a.panel.json")
        self.cli("panels", "--add", "a.panel.json")
        self.assertIn("already", self.cli("panels", "--add", "a.panel.json", status=2).stderr)
        self.cli("panels", "--add", "a.panel.json", "--replace")
        self.assertEqual(self.listed("edp"), ["b116xan06.1", "lp097qx1", "bench-unit"])
        self.assertEqual(self.listed("--match", "panel:b116xan03-v1"), ["b116xan03-v1"])
        self.assertEqual(self.json("link", "panel:bench-unit")["interface"], "edp")

    def test_datasheet_edids(self):
        digests = {"b116xw01-v0": "db99c7c852b329d8",
                   "b116xan03-v1": "934b63d141229255",
                   "b116xan06.1": "88e853e813118555"}
        for panel, digest in digests.items():
            self.cli("convert", f"panel:{panel}", "-o", "own.bin")
            self.assertEqual(hashlib.sha256((self.dir / "own.bin").read_bytes()).hexdigest()[:16], digest)

    def test_generate_conforms(self):
        for panel in IDS:
            for rate in None, 55, 64:
                with self.subTest(panel=panel, rate=rate):
                    words = ["--rate", rate] if rate else []
                    mode = self.json("generate", f"panel:{panel}", *words, "-o", "out.bin")["mode"]
                    self.assertAlmostEqual(mode["refresh_hz"], rate or 60, delta=0.07)
                    text = self.decode("out.bin")
                    self.assertIn(f"{mode['pixel_clock_khz'] / 1000:.6f} MHz", text)
                    self.assertRegex(text, rf"Hback +{mode['h_back_porch']} ")
                    self.cli("check", "out.bin", "--panel", f"panel:{panel}")

    def test_generate_uses_the_facts(self):
        said = self.cli("generate", "panel:m195rtn01.1", "-o", "out.bin").stdout
        self.assertIn("121.05 MHz, totals 2160 × 934", said)
        self.assertIn("product code is unknown", said)
        text = self.decode("out.bin")
        for part in ("Manufacturer: AUO", "'M195RTN01.1'", "43 cm x 24 cm", "(434 mm x 236 mm)",
                     "color channel: 8", "Red  : 0.643", "Established Timings I & II: none"):
            self.assertIn(part, text)

    def test_fix_brings_choices_inside_their_limits(self):
        paths = "backlight.chosen_pwm_hz", "sequence.power.t12.value_ms"
        self.cli("set", "panel:b116xan06.1", f"{paths[0]}=20kHz", f"{paths[1]}=100", "-o", "a.panel.json")
        self.cli("check", "a.panel.json", status=1)
        self.cli("fix", "a.panel.json", "-o", "b.panel.json")
        self.assertEqual([self.cli("get", "b.panel.json", path).stdout for path in paths], ["10000\n", "500\n"])
        self.cli("check", "b.panel.json")

    def test_check_against_a_profile_with_gaps(self):
        self.cli("new", "-o", "empty.panel.json")
        self.cli("convert", "panel:b116xan06.1", "-o", "a.bin")
        for facts, status, expected in [
            (["general.model=X"], 0, ["panel.no-timing"]),
            (["timing.h_active=1920"], 1, ["panel.mode-size", "panel.no-timing"]),
            (["timing.h_total.typ=700"], 0, ["panel.mode-unstated"]),
        ]:
            self.cli("set", "empty.panel.json", *facts, "-o", "a.panel.json")
            findings = self.json("check", "a.bin", "--panel", "a.panel.json", status=status)["findings"]
            self.assertEqual([f["id"] for f in findings if f["id"].startswith("panel.")], expected)

    def test_generate_keeps_a_chosen_mode_that_it_rounds(self):
        self.cli("set", "panel:b125xw01-v0", "mode.pixel_clock_khz=77863", "-o", "a.panel.json")
        self.cli("generate", "a.panel.json", "-o", "b.panel.json")
        clocks = [self.cli("get", "b.panel.json", f"{place}.pixel_clock_khz").stdout for place in ("mode", "base.descriptor1")]
        self.assertEqual(clocks, ["77863\n", "77860\n"])

    def test_generate_refuses_an_illegal_mode(self):
        self.cli("set", "panel:b125xw01-v0", "mode.pixel_clock_khz=81000", "-o", "a.panel.json")
        self.assertIn("maximum of 80 MHz", self.cli("generate", "a.panel.json", "-o", "out.bin", status=2).stderr)
        self.assertIn("50 Hz to 76 Hz",
                      self.cli("generate", "panel:m195rtn01.1", "--rate", 90, "-o", "out.bin", status=2).stderr)
        self.assertFalse((self.dir / "out.bin").exists())

    def test_generate_tells_of_a_broken_rule(self):
        self.cli("set", "panel:b125xw01-v0", "general.year=2200", "-o", "a.panel.json")
        self.assertIn("does not conform", self.cli("generate", "a.panel.json", "-o", "out.bin").stdout)

    def test_from_nothing_to_an_edid(self):
        self.cli("new", "--model", "Écran numéro douze", "-o", "a.panel.json")
        self.assertIn("exists", self.cli("new", "-o", "a.panel.json", status=2).stderr)
        self.assertIn("timing.h_active", self.cli("generate", "a.panel.json", "-o", "a.bin", status=2).stderr)
        self.cli("set", "a.panel.json", "timing.h_active=3840", "timing.v_active=2160",
                 "timing.h_blanking.typ=160", "timing.v_blanking.typ=62", "timing.frame_rate_hz.min=48",
                 "timing.frame_rate_hz.typ=60", "timing.frame_rate_hz.max=120", "interface.type=edp",
                 "interface.lanes=4", "color.depth_bits=8", "-o", "a.panel.json")
        self.cli("generate", "a.panel.json", "-o", "a.bin")
        self.assertIn("'Ecran numero'", self.decode("a.bin"))
        self.assertIn("DisplayID", self.cli("generate", "a.panel.json", "--rate", 120, "-o", "b.bin").stdout)
        self.assertIn("1066.560000 MHz", self.decode("b.bin"))
        self.cli("new", "--from", "a.bin", "-o", "b.panel.json")
        self.assertEqual(self.cli("get", "b.panel.json", "timing.v_total.typ").stdout, "2222\n")

    def test_generate_beyond_a_detailed_timing(self):
        self.cli("new", "-o", "empty.panel.json")
        for interface in "edp", "dsi", "lvds", "":
            with self.subTest(interface):
                self.cli("set", "empty.panel.json", "timing.h_active=3840", "timing.v_active=2160",
                         "timing.h_blanking.typ=160", "timing.v_blanking.typ=62", "timing.frame_rate_hz.min=60",
                         "timing.frame_rate_hz.typ=120", f"interface.type={interface}", "interface.lanes=4",
                         "color.depth_bits=6", "-o", "a.panel.json")
                self.cli("generate", "a.panel.json", "-o", "b.panel.json")
                self.assertIn(" 1066.560 ", self.cli("export", "b.panel.json", "-f", "modeline").stdout)
                self.assertNotIn("edid-not-chosen", self.cli("check", "b.panel.json", "--json").stdout)
                self.cli("convert", "b.panel.json", "-o", "b.bin")
                text = self.decode("b.bin")
                self.assertEqual(text.count("Interface Type:"), 1)
                self.assertEqual("Number of Links: 4" in text, interface == "edp")

    def test_generate_replaces_the_chosen_mode_only_for_another_rate(self):
        self.cli("refresh", "panel:m195rtn01.1", "--rate", 75, "-o", "a.panel.json")
        for words, rate in ([], 75), (["--rate", 50], 50):
            mode = self.json("generate", "a.panel.json", *words, "-o", "b.panel.json")["mode"]
            self.assertAlmostEqual(mode["refresh_hz"], rate, delta=0.05)
            self.assertEqual(int(self.cli("get", "b.panel.json", "mode.pixel_clock_khz").stdout), mode["pixel_clock_khz"])

    def test_a_damaged_profile_is_not_read_as_a_dump(self):
        text = self.cli("new", "--from", "panel:b116xan06.1", "-o", "-").stdout
        for damaged, cause in (("// mine\n" + text, "Line 1"), (f"```\n{text}```\n", "Line 1"),
                               (text.replace("panelsmith-panel", "panel"), "“format”")):
            self.assertIn(cause, self.cli("show", "-", stdin=damaged.encode(), status=2).stderr)

    def test_refresh(self):
        answer = self.json("refresh", "panel:m195rtn01.1", "--rate", "75Hz", "-o", "a.panel.json")
        self.assertEqual([round(answer[key]["refresh_hz"], 1) for key in ("lowest", "mode", "highest")],
                         [50, 75, 76])
        self.assertEqual(self.json("link", "a.panel.json")["pixel_clock_khz"], answer["mode"]["pixel_clock_khz"])
        self.assertIn("no lowest frame rate", self.cli("refresh", "panel:b125xw01-v0").stdout)
        for rate in "0", "-5", "fast", "nan", "1e30":
            self.assertIn("--rate", self.cli("refresh", "panel:b125xw01-v0", f"--rate={rate}", status=2).stderr)

    def test_link(self):
        budget = self.json("link", "panel:b116xan06.1", "--clock", 76.3)["budget"]
        self.assertEqual([budget[f"{rate}_share_percent"]["status"] for rate in ("rbr", "hbr")], ["exceeds", "fits"])
        self.assertFalse(self.json("link", "panel:b116xan03-v1", "--clock", 200, status=1)["fits"])
        for panel, clock, fits in [("b116xan06.1", 78.5, True), ("b116xan06.1", 80, False), ("b116xan03-v1", 81, False),
                                   ("b116xw01-v0", 600, None)]:
            self.assertIs(self.json("link", f"panel:{panel}", "--clock", clock, status=int(fits is False))["fits"], fits)
        self.assertRegex(self.cli("link", "panel:b125xw01-v0").stdout, "Lane 2 +DE +VS +HS +B5 +B4 +B3 +B2")

    def test_compare(self):
        answer = self.json("compare", "panel:b116xw01-v0", "panel:b116xan03-v1", status=1)
        self.assertEqual(answer["verdict"], "dangerous")
        self.cli("compare", "panel:b116xw01-v0", "panel:b116xw01-v0")
        self.cli("convert", "panel:b116xw01-v0", "-o", "bare.bin")
        self.assertIn("bare.bin", self.cli("compare", "panel:b116xw01-v0", "bare.bin", status=2).stderr)
