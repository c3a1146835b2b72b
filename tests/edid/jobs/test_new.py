"""New EDIDs for a sweep of sizes and rates, with edid-decode as the judge."""

import os
import random
import re
import subprocess

from support.cli import CliTest

SWEEP = int(os.environ.get("PS_NEW_EDIDS", "24"))
FORMULAS = {"gtf": ["gtf"], "cvt": ["cvt"], "cvt-rb": ["cvt", "--rb=1"], "cvt-rb2": ["cvt", "--rb=2"],
            "cvt-rb3": ["cvt", "--rb=3"]}
SIZES = [(1024, 600), (1280, 720), (1280, 800), (1366, 768), (1920, 1080), (1200, 1920), (2560, 1440),
         (3440, 1440), (3840, 2160), (4096, 2160), (5120, 1440), (7680, 4320)]


class NewEdidTest(CliTest):
    def make(self, mode, kind, *words, status=0):
        return self.cli("new", "--mode", mode, "--kind", kind, *words, "--replace", "-o", "new.bin", status=status)

    def judge(self, width, height, rate):
        done = subprocess.run(["edid-decode", "-c", "-s", self.dir / "new.bin"], capture_output=True, text=True)
        self.assertIn("EDID conformity: PASS", done.stdout, done.stdout.partition("Failures:")[2])
        rates = re.findall(rf"(?:DTD|VIC)[ \d]*: +{width}x{height}i? +([\d.]+) Hz", done.stdout)
        self.assertTrue(any(abs(float(found) / rate - 1) < 0.01 for found in rates), done.stdout)
        checked = self.json("check", "new.bin")
        self.assertTrue(checked["conforms"], checked["findings"])
        return done.stdout

    def test_the_usual_displays(self):
        for mode, kind, size, rate, length, words in [
            ("cvt-rb:1024x600@60", "panel", (1024, 600), 60, 128, "'1024x600'"),
            ("vic:16", "hdmi", (1920, 1080), 60, 256, "Maximum TMDS clock: 165 MHz"),
            ("vic:5", "hdmi", (1920, 1080), 60, 256, "VIC   5"),
            ("vic:3", "hdmi", (720, 480), 60, 256, "VIC   3"),
            ("vic:97", "hdmi", (3840, 2160), 60, 256, "Character Rate: 595 MHz"),
            ("vic:118", "hdmi", (3840, 2160), 120, 512, "10 Gbps on 4 lanes"),
            ("cvt-rb2:2560x1440@144", "displayport", (2560, 1440), 144, 256, "DisplayPort interface"),
            ("cvt-rb2:3840x2160@144", "displayport", (3840, 2160), 144, 256, "DisplayID"),
        ]:
            with self.subTest(mode):
                self.make(mode, kind)
                self.assertIn(words, self.judge(*size, rate))
                self.assertEqual((self.dir / "new.bin").stat().st_size, length)

    def test_sweep(self):
        dice = random.Random(1)
        for i in range(SWEEP):
            width, height = dice.choice(SIZES) if i % 2 else (dice.randrange(100, 640) * 8, dice.randrange(480, 2400))
            rate = dice.choice([30, 50, 60, 60, 75, 90, 100, 120, 144, 165, 240, 360])
            kind = ["panel", "hdmi", "displayport"][i % 3]
            formula = dice.choice(list(FORMULAS))
            rate = max(rate, 60) if formula == "gtf" else rate  # it has no slow small modes
            mode = f"{formula}:{width}x{height}@{rate}"
            timing = self.json("timing", *FORMULAS[formula], f"{width}x{height}@{rate}")
            line_khz = timing["pixel_clock_khz"] / sum(timing["h_" + part] for part in ["active", "front_porch", "sync", "back_porch"])
            too_fast = kind == "hdmi" and (timing["pixel_clock_khz"] > 48e6 / 27 or round(line_khz) > 510)
            with self.subTest(f"{mode} {kind}"):
                done = self.make(mode, kind, *dice.choice([[], ["--size", "27in"]]), status=2 if too_fast else 0)
                if too_fast:
                    self.assertRegex(done.stderr, "without compression|end at 510 kHz")
                else:
                    self.judge(width, height, rate)

    def test_name_size_and_rounding(self):
        done = self.make("51.206 1024 1184 1204 1344 600 612 615 635 -hsync -vsync", "panel", "--name", "Bench 7",
                         "--size", "154x86")
        self.assertIn("51206 kHz becomes 51210 kHz", done.stderr)
        text = self.judge(1024, 600, 60)
        for words in "'Bench 7'", "154 mm x 86 mm", "15 cm x 9 cm":
            self.assertIn(words, text)

    def test_refusals(self):
        for words, message in [(["--name", "Far too long a name"], "13"), (["--size", "wide"], "344x194"),
                               (["--size", "3000x2000"], "2550"), (["--template", "edp"], "--template")]:
            self.assertIn(message, self.make("vic:16", "hdmi", *words, status=2).stderr)
        self.assertIn("porch", self.make("50 1024 1024 1044 1344 600 612 615 635", "panel", status=2).stderr)
        self.assertIn("displayport", self.make("vic:16", "vga", status=2).stderr)
        self.assertIn("--mode", self.cli("new", "--kind", "hdmi", "-o", "new.bin", status=2).stderr)
        self.assertFalse((self.dir / "new.bin").exists())
