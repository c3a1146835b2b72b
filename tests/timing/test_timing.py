"""The timing command, with edid-decode as the judge."""

import json
import os
import random
import re
import subprocess

from support.cli import CliTest

ROUNDS = int(os.environ.get("PS_SWEEP_ROUNDS", 120))
SIZES = [(640, 480), (800, 480), (1024, 600), (1280, 800), (1280, 1024), (1366, 768), (1920, 1080),
         (1920, 1200), (2560, 1440), (3840, 2160)]
# Where Linux, libdisplay-info and the CVT formula agree against edid-decode.
SLIPS = {("dmt", 0x43): {"v_back_porch": 75}, ("dmt", 0x4b): {"v_front_porch": 3, "v_sync": 4}}
TIMING = re.compile(
    r"(?P<code>\w+): +(?P<h_active>\d+)x(?P<v_active>\d+)(?P<i>i?) +(?P<hz>[\d.]+) Hz .* (?P<mhz>[\d.]+) MHz.*\n"
    + "".join(rf" +{A}front +(?P<{a}_front_porch>-?\d+) {A}sync +(?P<{a}_sync>\d+) {A}back +(?P<{a}_back_porch>-?\d+)"
              rf" {A}pol (?P<{a}pol>.)(?: {A}border (?P<{a}_border>\d+))?.*\n" for a, A in ("hH", "vV")))


def judge(*words):
    """Each timing that edid-decode prints, as (code, refresh rate, our JSON's keys)."""
    text = subprocess.run(["edid-decode", "-L", *words], capture_output=True, text=True, check=True).stdout
    for match in TIMING.finditer(text):
        mode = {key: int(value or 0) for key, value in match.groupdict().items() if "_" in key}
        yield match["code"], float(match["hz"]), mode | {
            "pixel_clock_khz": round(float(match["mhz"]) * 1000), "interlaced": bool(match["i"]),
            "h_sync_positive": match["hpol"] == "P", "v_sync_positive": match["vpol"] == "P"}


def requests(seed):
    dice = random.Random(seed)
    for _ in range(ROUNDS):
        odd = dice.randrange(640, 7680), 2 * dice.randrange(240, 2160)
        yield dice, *dice.choice([dice.choice(SIZES), odd]), dice.choice([50, 60, 75, 120, dice.randrange(4800, 24000) / 100])


class TimingTest(CliTest):
    def assert_same(self, ours, theirs, what):
        self.assertEqual({key: ours[key] for key in theirs}, theirs, what)

    def test_tables(self):
        for kind, count in ("dmt", 88), ("vic", 154), ("hdmi-vic", 4):
            rows = map(json.loads, self.cli("timing", kind, "--json").stdout.splitlines())
            ours = {row[kind.replace("-", "_")]: row for row in rows}
            theirs = list(judge(f"--list-{kind}s"))
            self.assertEqual((len(ours), len(theirs)), (count, count))
            for code, hz, mode in theirs:
                mended = SLIPS.get((kind, int(code, 0)), {})
                self.assert_same(ours[int(code, 0)], mode | mended, code)
                if not mended:
                    self.assertAlmostEqual(ours[int(code, 0)]["refresh_hz"], hz, 4)

    def test_cvt_sweep(self):
        # Newer versions of edid-decode have the finer clock for reduced blanking 3.
        [(_, _, probe)] = judge("--cvt", "w=1920,h=1080,fps=60,rb=3")
        fine = probe["pixel_clock_khz"] % 250 != 0
        for dice, width, height, hz in requests(1):
            rb = dice.randrange(4)
            extras = [("--interlaced", "interlaced"), ("--margins", "overscan")]
            if rb == 2:
                extras += [("--video-optimized", "alt")]
            if rb == 3:
                pixels, time = dice.randrange(80, 201, 8), dice.randrange(460, 706)
                extras += [(f"--h-blank={pixels}", f"hblank={pixels}"), (f"--v-blank={time}", f"vblank={time}"),
                           ("--early-v-sync", "early-vsync")]
            extras = [extra for extra in extras if dice.random() < 0.25]
            # edid-decode takes a flag for off when it follows a zero.
            request = ",".join([f"w={width},h={height},fps={hz}", *(word for _, word in extras), f"rb={rb}"])
            [(_, _, theirs)] = judge("--cvt", request)
            ours = self.json("timing", "cvt", f"{width}x{height}@{hz}", "--rb", rb, *(flag for flag, _ in extras),
                             *["--fine-clock"] * (fine and rb == 3))
            if theirs["v_front_porch"] == 0:  # older versions let an early sync use up the front porch
                theirs.update(v_front_porch=1, v_back_porch=theirs["v_back_porch"] - 1)
            self.assert_same(ours, theirs, request)

    def test_gtf_sweep(self):
        for dice, width, height, hz in requests(2):
            khz, mhz = round(height * hz / 950, 1), round(width * height * hz / 7e5, 2)
            rate = dice.choice([(hz, f"fps={hz}"), (f"--line-rate={khz}", f"horfreq={khz}"),
                                (f"--pixel-clock={mhz}", f"pixclk={mhz}")])
            extras = [("--margins", "overscan"), ("--curve=38,500,120,22", "secondary,C=38,M=500,K=120,J=22")]
            extras += [("--interlaced", "interlaced")] * (hz > 100)
            extras = [rate] + [extra for extra in extras if dice.random() < 0.25]
            request = ",".join([f"w={width},h={height}", *(word for _, word in extras)])
            [(_, _, theirs)] = judge("--gtf", request)

            # edid-decode rounds the width to 8 pixels; we move the difference to the front porch.
            theirs["h_front_porch"] += theirs["h_active"] - width
            theirs["h_active"] = width
            self.assert_same(self.json("timing", "gtf", width, height, *(flag for flag, _ in extras)), theirs, request)

    def test_refresh_sets_the_clock(self):
        mode = self.json("timing", "modeline", "69.3 1366 1398 1430 1470 768 771 776 786", "--refresh", "50")
        self.assertEqual(mode["pixel_clock_khz"], 57771)
        self.assertEqual(mode["modeline"], 'Modeline "1366x768_50.00" 57.771 1366 1398 1430 1470 768 771 776 786 -hsync -vsync')
        self.assertNotIn("vic", self.json("timing", "vic", 16, "--refresh", 75))

    def test_fine_clock(self):
        mode = self.json("timing", "cvt", "1920x1080@144", "--rb", 3, "--fine-clock")
        self.assertEqual((mode["h_total"], mode["v_total"]), (2000, 1157))
        self.assertAlmostEqual(mode["pixel_clock_khz"], 2000 * 1157 * 144 / 1000, delta=1)

    def test_looking_up(self):
        self.assertEqual(self.json("timing", "dmt", "0x52")["dmt"], 0x52)
        self.assertEqual(self.json("timing", "dmt", "1366x768@60", "--rb", 1)["dmt"], 0x56)
        self.assertEqual(self.json("timing", "vic", "1920×1080i60")["vic"], 5)
        self.assertIn("VIC 16: 1920×1080 at 60", self.cli("timing", "vic", 16).stdout)
        self.assertIn("VIC 76", self.cli("timing", "vic", "1920x1080").stdout)

    def test_ovt(self):
        for dice, width, height, hz in requests(3):
            # edid-decode's search may never end for other widths.
            width, hz = width // 32 * 32, dice.choice([24, 25, 48, 50, 100, 144, 200, 360, round(hz)])
            (_, _, theirs), = judge("--ovt", f"w={width},h={height},fps={hz}")
            # Slower lines need the least blanking, which only its 2026 source has.
            if height * hz > 45000:
                self.assert_same(self.json("timing", "ovt", f"{width}x{height}@{hz}"), theirs, (width, height, hz))
        for size, figures in ("1920x1080@24", (70752, 160, 281, 6)), ("1632x738@25", (44688, 264, 160, 6)):
            keys = "pixel_clock_khz", "h_front_porch", "v_front_porch", "v_back_porch"
            self.assert_same(self.json("timing", "ovt", size), dict(zip(keys, figures)), size)
        self.assertEqual(self.json("timing", "ovt", "1285x4258@409")["h_total"] % 8, 0)
        for size, cause in ("1920x1080@59.94", "whole rates"), ("1920x1080i@60", "interlaced"):
            self.assertIn(cause, self.cli("timing", "ovt", size, status=2).stderr)

    def test_refusals(self):
        for words, reason in [
            ("cvt 1366x768", "refresh rate"), ("cvt wide", "1366x768@60"), ("cvt 1366x768@60 --rb 4", "1 to 3"),
            ("cvt 1366x768@60 --rb=-1", "1 to 3"), ("cvt 1366x768@60 --rb 3 --h-blank 84", "steps of 8"),
            ("cvt 1366x768@60 --video-optimized", "blanking 2"), ("gtf 1366x768@60 --rb 1", "does not apply"),
            ("gtf 1366x768@60 --line-rate 48", "one of"), ("gtf 160x120@24", "no room"), ("vic 128", "no timing"),
            ("vic --refresh 50", "one timing"), ("xyz 1", "kind of timing"), ("modeline 1 2 3", "four horizontal"),
        ]:
            self.assertIn(reason, self.cli("timing", *words.split(), status=2).stderr)
