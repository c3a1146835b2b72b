"""The EDID commands as a user runs them, with edid-decode as the judge."""

import random
import re
import subprocess

from edid import readback
from edid.rules.samples import NAME, UNUSED, base, cta, displayid, seal
from support.cli import CLI, CliTest

PANEL = "panel:b116xan06.1"


class EdidTest(CliTest):
    def setUp(self):
        super().setUp()
        self.cli("set", PANEL, "base.week=0", "-o", "a.bin")
        self.original = self.read("a.bin")

    def read(self, name):
        return (self.dir / name).read_bytes()

    def edit(self, command, *words):
        return self.cli(command, "a.bin", *words, "-o", "a.bin").stdout.strip()

    def decode(self, *options):
        done = subprocess.run(["edid-decode", "-s", *options, self.dir / "a.bin"], capture_output=True)
        return done.stdout.decode(errors="replace")


class Fields(EdidTest):
    def test_profile_field_that_an_edid_cannot_keep(self):
        words = "set", PANEL, "general.model=Mine", "base.week=3", "0x11=10", "-o"
        (message,) = self.cli(*words, "b.bin").stderr.splitlines()
        self.assertIn("general.model belongs to the profile", message)
        self.assertEqual(self.cli(*words, "b.panel.json").stderr, "")

    def test_show(self):
        shown = self.json("show", PANEL)
        self.assertEqual((shown["manufacturer"], shown["product_code"]), ("AUO", 0x615C))
        self.assertEqual(shown["hex"], self.original.hex())
        self.assertEqual([shown["panel"][key] for key in ("model", "interface", "h_active")],
                         ["B116XAN06.1", "edp", 1366])
        self.assertEqual(shown["panel"]["h_total"]["min"], 1456)
        self.assertEqual(shown["timings"][0]["h_back_porch"], 10)
        self.assertIn({"path": "base.year", "offset": 17, "length": 1, "type": "integer", "value": 2017},
                      shown["fields"])
        self.assertRegex(self.cli("show", "a.bin").stdout, r"base\.manufacturer +AUO \(AU Optronics\)")

        bare = self.json("show", "panel:b125xw01-v0")
        self.assertEqual((bare["hex"], bare["timings"]), (None, []))

    def test_one_bad_file_hides_no_other(self):
        done = self.cli("show", "missing.bin", "a.bin", "--json", status=2)
        self.assertIn("missing.bin", done.stderr)
        self.assertEqual(len(done.stdout.splitlines()), 1)

    def test_set_says_what_is_stored(self):
        done = self.cli("set", "a.bin", "base.descriptor1.pixel_clock_khz=70.004MHz",
                        "base.chromaticity.red_x=0.64", "0x10=05", "-o", "b.bin")
        self.assertIn("70000 kHz", done.stderr)
        self.assertIn("0.6396", done.stderr)
        self.assertEqual(self.cli("get", "b.bin", "base.week").stdout, "5\n")
        self.assertIn("From 0 to 54", self.cli("get", "b.bin", "base.week", "--explain").stdout)

    def test_set_is_all_or_nothing(self):
        for bad, words in (("base.descriptor1.h_active=4096", "0 to 4095"), ("base.week", "PATH=VALUE"),
                           ("base.wek=1", "week"), ("0x7f=0000", "past the end")):
            done = self.cli("set", "a.bin", "base.week=1", bad, "-o", "a.bin", status=2)
            self.assertIn(words, done.stderr)
        self.assertIn("-o", self.cli("set", "a.bin", "base.week=1", status=2).stderr)
        self.assertEqual(self.read("a.bin"), self.original)

    def test_text_stays_text(self):
        self.edit("set", r"base.descriptor4.text=\x1b[2J\x9b")
        self.assertNotRegex(self.cli("show", "a.bin").stdout, "[\x1b\x9b]")
        self.assertIn(b"\x1b[2J\x9b\n", self.read("a.bin"))

    def test_diff(self):
        self.cli("diff", PANEL, "a.bin")
        self.cli("set", PANEL, "general.model=X", "base.week=3", "-o", "b.panel.json")
        found = self.json("diff", PANEL, "b.panel.json", status=1)["differences"]
        self.assertIn({"path": "general.model", "before": "B116XAN06.1", "after": "X"}, found)
        self.assertIn({"path": "base.week", "before": 0, "after": 3}, found)

    def test_diff_misses_no_byte(self):
        for offset, value in (0x64, 0), (0x4C, 1), (8, 0x86), (0x25, 1):
            changed = bytearray(self.original)
            changed[offset] = value
            (self.dir / "b.bin").write_bytes(changed)
            self.cli("diff", "a.bin", "b.bin", status=1)

    def test_copy_identity(self):
        self.edit("copy-identity", "--from", "panel:b116xw01-v0")
        paths = {d["path"] for d in self.json("diff", PANEL, "a.bin", status=1)["differences"]}
        self.assertLessEqual({"base.product_code", "base.descriptor4.text"}, paths)
        self.assertEqual(self.read("a.bin")[18:0x5A], self.original[18:0x5A])

    def test_copy_identity_names_what_it_leaves(self):
        self.edit("sections", "add", "displayid")
        self.edit("set", "block1.version=2.0")
        self.edit("sections", "add", "block1", "product")
        self.cli("set", PANEL, "base.manufacturer=LGD", "-o", "b.bin")
        done = self.cli("copy-identity", "a.bin", "--from", "b.bin", "-o", "a.bin")
        self.assertIn("old values: block1.product.manufacturer\n", done.stderr)
        self.assertEqual(self.decode().count(f": {0x615C}"), 2)


class Structure(EdidTest):
    def test_sections(self):
        self.assertEqual(self.edit("sections", "add", "cta"), "block1")
        self.assertEqual(self.edit("sections", "add", "block1", "video"), "block1.video")
        self.assertEqual(self.edit("sections", "duplicate", "block1.video"), "block1.video2")
        self.edit("sections", "resize", "block1.video2", "3")
        self.assertEqual(self.edit("sections", "move", "block1.video2", "1"), "block1.video")
        self.assertEqual(self.read("a.bin")[128:137].hex(), "020309804201004101")
        self.assertIn("hdr_static", self.cli("sections", "a.bin", "add", "block1", "x", status=2).stderr)
        self.edit("sections", "remove", "block1")
        self.assertEqual(self.read("a.bin"), self.original)

    def test_modes(self):
        refused = self.cli("modes", "a.bin", "add", "cvt-rb2:2560x1600@240", "-o", "a.bin", status=2)
        self.assertIn("--as displayid", refused.stderr)
        self.assertIn("a size and a rate", self.cli("modes", "a.bin", "add", "800x600", status=2).stderr)
        self.edit("modes", "add", "cvt-rb2:2560x1600@240", "--as", "displayid")
        self.edit("modes", "add", "vic:3")
        path = self.edit("modes", "add", "46.2 1366 1414 1446 1456 768 772 778 793 -hsync +vsync")
        self.assertEqual(self.edit("modes", "prefer", path), "base.descriptor1")
        output = self.decode("--check")
        self.assertNotIn("Missing DisplayID", output)
        for pattern in r"DTD 1: +1366x768 +40\.01", r"DTD 2: +1366x768 +60\.02", r"2560x1600 +2(39\.99|40\.00)", "VIC +3:":
            self.assertRegex(output, pattern)

        self.edit("modes", "remove", path)
        self.assertEqual([t["source"] for t in self.json("modes", "a.bin")["timings"]],
                         ["established", "detailed", "displayid", "vic"])

    def test_prefer_names_the_other_preferred_mode(self):
        path = self.edit("modes", "add", "cvt-rb2:2560x1600@240", "--as", "displayid")
        for preferred, rival in ("base.descriptor1", path), (path, "base.descriptor1"):
            self.assertIn(f"still prefer {rival}", self.cli("modes", "a.bin", "prefer", preferred, "-o", "a.bin").stderr)

    def test_modes_are_named_as_for_the_timing_command(self):
        self.edit("modes", "add", "gtf:1920x1080i@60")
        added, calculated = self.json("modes", "a.bin")["timings"][-1], self.json("timing", "gtf", "1920x1080i@60")
        for key in "interlaced", "h_sync", "v_active", "v_back_porch":
            self.assertEqual(added[key], calculated[key])
        for text, words in ("vic:128", "VIC 128"), ("dmt:x", "no mode"), ("xyz:1", "cvt-rb3"), ("cvt:wide", "1366x768@60"):
            self.assertIn(words, self.cli("modes", "a.bin", "add", text, "-o", "a.bin", status=2).stderr)

    def test_a_table_lookup_ignores_no_option(self):
        self.assertEqual(re.findall(r"DMT (\w+)", self.cli("timing", "dmt", "--rb", 2).stdout), ["0x57", "0x58"])
        self.assertNotRegex(self.cli("timing", "vic", "--interlaced").stdout, r"VIC 16\b")
        for words in "dmt 1920x1200@60 --rb 2", "dmt --rb 3", "vic 16 --interlaced":
            self.assertIn("no such timing", self.cli("timing", *words.split(), status=2).stderr)


CVT_CODES = "000000f80001" "1b2429" "57283e" "000000" "000000"
RARE_TIMINGS = {
    "type II": base(4, 1) + displayid("04000b" "013a000cef44a437042c34"),
    "type III": base(4, 1) + displayid("050006" "04ef3b" "159f4a"),
    "type IV": base(4, 1) + displayid("06010152", "0641011f", "06810103"),
    "type V": base(4, 1) + displayid("110007" "0000ff099f058f"),
    "type VI": base(4, 1) + displayid("13000e" "1344027f87378417570" "12b2c0304"),
    "type IX": base(4, 1) + displayid("24000c" "017f0737043b" "02ff099f0577", version=0x20),
    "type X": base(4, 1) + cta("e92a10" "02ff099f056701", timings=""),
    "type X, reduced blanking 3": base(4, 1) + cta("f02a10" "03ff099f057708" "137f0737048f00", timings=""),
    "two-byte codes": base(4, 1) + cta("e4230955" "00", timings=""),
    "bitmaps": base(4, 1) + displayid("07000a" "08000000040000000080", "080008" "0080000000000080"),
    "CVT codes": base(descriptors=[CVT_CODES, NAME, UNUSED, UNUSED]),
    "established III": base(descriptors=["000000f7000a" "800100400010" + "00" * 6, NAME, UNUSED, UNUSED]),
    "VTB": base(4, 1) + seal(bytes.fromhex("1001000101" "1b2429" "8180")),
}


class RareTimings(EdidTest):
    def test_modes_are_those_that_edid_decode_lists(self):
        for kind, edid in RARE_TIMINGS.items():
            with self.subTest(kind):
                (self.dir / "a.bin").write_bytes(edid)
                lines = re.findall(r" (\d+)x(\d+)i? +([\d.]+) Hz .* ([\d.]+) MHz", self.decode())
                theirs = [(int(w), int(h), round(float(hz), 2), round(float(mhz) * 1000)) for w, h, hz, mhz in lines]
                ours = [(t["h_active"], t["v_active"], round(t["refresh_hz"], 2), t["pixel_clock_khz"])
                        for t in self.json("modes", "a.bin")["timings"]]
                self.assertGreater(len(ours), 2)
                self.assertCountEqual(ours, theirs)


# What to add to the panel's EDID, and the fields that must keep their values for edid-decode to
# print the others.
SPECIMENS = [
    ("base", [], "digital|interlaced|_total|_blanking|refresh_hz|border|descriptor1.stereo"),
    ("base.descriptor2", ["remove base.descriptor2", "add base range_limits"], "formula"),
    ("base.descriptor2", ["remove base.descriptor2", "add base color_management"], "type"),
    ("base.descriptor2", ["remove base.descriptor2", "add base white_points"], "type"),
    ("base.descriptor2", ["remove base.descriptor2", "add base epi"], "type"),
    ("block1", ["add cta", *(f"add block1 {kind}" for kind in (
        "video", "audio", "speakers", "hdmi", "hdmi_forum", "video_capability", "colorimetry",
        "hdr_static", "amd", "dolby_vision", "dolby_audio"))], r"\.format$"),
    ("block1", ["add displayid", *(f"add block1 {kind}" for kind in (
        "product", "parameters", "color", "power_sequence", "range_limits", "tiles", "interface"))], "^$"),
    ("block1", ["add displayid", "add block1 type1_timings"], "refresh_hz|stereo"),
    ("block1", ["add displayid", "block1.version=2.0", *(f"add block1 {kind}" for kind in (
        "type7_timings", "parameters", "range_limits", "interface", "vesa"))], "refresh_hz|stereo"),
]


class ReadBack(EdidTest):
    def choose(self, rand, field):
        if field["type"] == "flag":
            return rand.choice(("true", "false"))
        if field["type"] == "choice":
            return rand.choice(field["choices"])
        if field["type"] == "text":
            return {"manufacturer": "XYZ", "name": "Some panel"}.get(field["path"].split(".")[-1], "1.2.3.4")
        # The upper part of the range moves high bits too; edid-decode skips very low clocks.
        low, high = field["min"] + (field["max"] - field["min"]) * 0.3, field["max"]
        return round(rand.uniform(low, high), None if field["type"] == "integer" else 4)

    def set_all(self, settings):
        """Set what can be set together, and return those that were stored exactly as given."""
        while True:
            words = [f"{path}={value}" for path, value in settings.items()]
            done = subprocess.run([CLI, "set", "a.bin", *words, "-o", "a.bin"], cwd=self.dir,
                                  env=self.env, capture_output=True, text=True)
            if done.returncode == 0:
                return {path: value for path, value in settings.items() if f"{path} is" not in done.stderr}
            path = re.search(r"(\S+): \S+ (cannot be stored|does not fit)", done.stderr)[1]
            if nearest := re.search(r"nearest value that can is (\d+)", done.stderr):
                settings[path] = int(nearest[1])
            else:
                del settings[path]

    def test_edid_decode_reads_back_edits(self):
        rand = random.Random(3)
        judged = set()
        for section, steps, kept in SPECIMENS:
            (self.dir / "a.bin").write_bytes(self.original)
            for step in steps:
                self.edit("set" if "=" in step else "sections", *step.split())
            start = self.read("a.bin")
            fields = [f for f in self.json("show", "a.bin", "--all")["fields"]
                      if f["path"].startswith(section) and readback.is_known(f["path"])
                      and not re.search(kept, f["path"])]

            for _ in range(4):
                (self.dir / "a.bin").write_bytes(start)
                exact = self.set_all({f["path"]: self.choose(rand, f) for f in fields})
                stored = self.json("show", "a.bin")["fields"]
                values = {f["path"]: f["value"] for f in stored}
                for path, value in exact.items():
                    self.assertEqual(str(values[path]).lower(), str(value).lower().removesuffix(".0"), path)
                output = self.decode()
                self.assertNotIn("should be 0x", output)
                for path, value, agrees in readback.compare(stored, output):
                    with self.subTest(path=path, value=value):
                        self.assertTrue(agrees, output)
                    judged.add(path)
        self.assertGreater(len(judged), 200)
