"""The rarer blocks: what we write, edid-decode must read; and their paths as bytes keep working."""

import subprocess

from support.cli import CliTest

# The extension, its data block, and for each setting what edid-decode then prints.
CASES = [
    ("display_information", None, {
        "interface=openldi_dual": "Open LDI - Dual Link", "clock_edge=falling": "falling edge",
        "max_clock_mhz=330": "Per Link: 330 MHz", "crossover_mhz=165": "Crossover Frequency: 165 MHz",
        "subpixel_order=bgr": "Layout: BGR", "subpixel_shape=oval": "Shape: Oval", "v_pitch_mm=0.27": "Vertical Dot/Pixel Pitch: 0.27",
        "view=reflected": "Direction: Reflected", "first_pixel=bottom_left": "Lower Left", "scaler=true": "Scaler On Board: Yes",
        "default_decoding=ypbpr_240m": "Decoding: YPbPr per SMPTE 240M", "red_bits=10": "(Red): 10",
        "aspect_zoom=true": "Zoom Mode: Yes", "curves=colors": "(Green) Curve", "curve_points=2": "with 2 entries",
        "green2.level=171": "00 ab"}),
    ("localized_strings", None, {
        "strings1.language=DEU": "'DEU'", "strings1.country=276": "3166-3): 276", "strings1.model=Grö": "47 72 c3 b6 20"}),
    ("cta", "device", {
        "interface=lvds": "LVDS 4 lanes", "max_clock_mhz=600": "Maximum Clock Frequency: 600", "h_pixels=1366": "1366x0",
        "dithering=temporal": "Dithering: Temporal", "audio_delay_ms=20": "Delay: -20 ms", "native_bits_per_color=6": "6 @ display",
        "further_primaries=1": "Additional", "primary4_y=0.501": "0.0000, 0.5009", "v_overscan_percent=3": "0% x 3%"}),
    ("cta", "transfer", {"color=green": "Green transfer", "first_level=5": ": 5 ", "step1.rise=7": " 5 12 "}),
    ("cta", "speaker_locations", {"speaker1.speaker=tpc": "TpC - ", "speaker1.channel=3": "Channel: 3", "speaker1.z=-0.5": "Z: -0.500"}),
    ("cta", "hdmi_audio", {"streams=3": "Max Stream Count: 3", "unmixed_streams=true": "NonMixed"}),
    ("displayid", "transfer", {"curve1.a2=9": "A2=9", "curve1.gamma=2.4": "Gamma=2.40"}),
    ("displayid", "stereo", {"method=two_interfaces": "Dual Interface", "mirroring=vertical": "Top/Bottom", "carries_right=true": "Right-eye"}),
]


class RareBlockTest(CliTest):
    def start(self, block):
        base = self.json("show", "panel:b116xan06.1")["hex"]
        (self.dir / "e.bin").write_bytes(bytes.fromhex(base) + bytes.fromhex(block).ljust(128, b"\0"))
        self.set("0x7e=01")

    def set(self, *settings, status=0):
        return self.cli("set", "e.bin", *settings, "-o", "e.bin", status=status)

    def get(self, path):
        return self.cli("get", "e.bin", path).stdout.rstrip("\n")

    def test_edid_decode_reads_what_was_set(self):
        for extension, block, settings in CASES:
            with self.subTest(block or extension):
                (self.dir / "e.bin").unlink(missing_ok=True)
                self.cli("sections", "panel:b116xan06.1", "add", extension, "-o", "e.bin")
                if block:
                    self.cli("sections", "e.bin", "add", "block1", block, "-o", "e.bin")
                self.set(*(f"block1.{block + '.' if block else ''}{setting}" for setting in settings))
                text = subprocess.run(["edid-decode", "-s", self.dir / "e.bin"], capture_output=True, text=True, errors="replace").stdout
                for printed in settings.values():
                    self.assertIn(printed, text[text.index("Block 1"):])

    def test_formats_by_resolution(self):
        def rates():
            return [round(m["refresh_hz"]) for m in self.json("modes", "e.bin")["timings"] if m["source"] == "ovt"]

        self.start("02030900 c402 c8c601")
        self.assertEqual(rates(), [24, 48, 50, 60, 100, 120, 144])
        self.assertIn("2560×1440 at 144", self.cli("modes", "e.bin").stdout)
        remove = "modes", "e.bin", "-o", "e.bin", "remove"
        self.assertIn("shares", self.cli(*remove, "block1.video_formats.format1.rate_120", status=2).stderr)
        self.set("block1.video_formats.format1.base_50=false")
        for rate in 120, 144:
            self.cli(*remove, f"block1.video_formats.format1.rate_{rate}")
        self.assertEqual(rates(), [24, 48, 60])

    def test_apple(self):
        self.start("70130a0200 7f8107 fa1000 0302 abcd")
        self.assertEqual([self.get(f"block1.apple.{id}") for id in ("type", "version", "bytes8")], ["0x03", "2", "abcd"])
        self.set("block1.apple.type=backlight", "block1.apple.version=1")
        self.assertEqual(self.get("block1.vendor.bytes6"), "0101abcd")

    def test_wide_strings(self):
        self.start("5001003200 13 01 0000 15c7 020041 06 d83dde00 6db2 020042")
        self.assertEqual(self.get("block1.strings1.model"), "😀液")
        self.set("block1.strings1.model=é")
        self.assertEqual((self.dir / "e.bin").read_bytes()[128 + 14:128 + 24].hex(), "0600e900200020020042")
        self.assertIn("6 bytes", self.set("block1.strings1.model=four", status=2).stderr)

    def test_paths_of_bytes_keep_their_meaning(self):
        self.start("02031900 e3120100 e36f0203 65fbbb1a0100 e620000002 0304")
        self.assertEqual(self.get("block1.hdmi_audio.streams"), "2")
        for path, value in ("other", "0100"), ("other2", "0203"):
            self.assertEqual(self.get(f"block1.{path}.bytes2").replace(" ", ""), value)
        self.assertEqual(self.get("block1.vendor.bytes4").replace(" ", ""), "0100")
        self.assertEqual(self.get("block1.infoframes.bytes4").replace(" ", ""), "020304")
        self.set("block1.other.bytes2=0300")
        self.assertEqual(self.get("block1.hdmi_audio.streams"), "4")
        self.cli("sections", "e.bin", "remove", "block1.other", "-o", "e.bin")
        self.assertEqual(self.get("block1.other.extended_tag"), "111")

        self.start("4001 09")
        self.assertEqual(self.get("block1.bytes1").replace(" ", ""), "0109".ljust(252, "0"))
