"""The six jobs as a user runs them, with edid-decode as the judge."""

import subprocess

from edid.rules.samples import CAPABILITY, FULL_HD, HD, HDMI, NAME, UNUSED, VIDEO, base, cta, laptop, poke, television
from support.cli import CliTest

PANEL = "panel:b116xan06.1"
UHD = "08e80030f2705a80b0588a00132b2100001e"
WIDE_LIMITS = "000000fd0018781e8c3c000a202020202020"
# VICs 97, 16, 63, 4, 1 and 95, of which 97 is also in 4:2:0 and 95 an HDMI VIC; 96 only in 4:2:0.
GAMING = base(3, 1, [UHD, WIDE_LIMITS, NAME, UNUSED]) + cta(
    "4661103f04015f", "23090707", "83010000", "6b030c001000383c20002001", "6ad85dc40178800b023078",
    "681a00000101307800", "e200ca", "e305c300", "e6060501605040", "e20f01", "e20e60", flags=0xF1, timings=FULL_HD)


class JobTest(CliTest):
    def start(self, edid):
        (self.dir / "a.bin").write_bytes(edid)

    def bytes(self):
        return (self.dir / "a.bin").read_bytes()

    def decode(self):
        return subprocess.run(["edid-decode", "-c", "-s", self.dir / "a.bin"], capture_output=True, text=True).stdout

    def do(self, command, *words, has=(), lacks=(), says=()):
        done = self.cli(command, "a.bin", *words, "-o", "a.bin")
        text = self.decode()
        self.assertIn("EDID conformity: PASS", text, text)
        self.assertNotIn("New failure", done.stderr)
        for part in has:
            self.assertIn(part, text)
        for part in lacks:
            self.assertNotIn(part, text)
        for part in says:
            self.assertIn(part, done.stderr)
        return done

    def refuse(self, message, command, *words):
        before = self.bytes()
        self.assertIn(message, self.cli(command, "a.bin", *words, "-o", "a.bin", status=2).stderr)
        self.assertEqual(self.bytes(), before)

    def changed(self, original):
        return [i for i, (a, b) in enumerate(zip(original, self.bytes(), strict=True)) if a != b and i % 128 != 127]

    def test_reading(self):
        self.start(GAMING)
        for command, text in [("audio", "Stereo: PCM"), ("color", "RGB, YCbCr 4:4:4/4:2:2/4:2:0; 12 bits per color"),
                              ("hdr", "HDR10; up to 400"), ("vrr", "48–120 Hz (FreeSync, HDMI VRR)"),
                              ("identity", "Sample; 531×299 mm")]:
            self.assertIn(text, self.cli(command, "a.bin").stdout)
        self.assertEqual(self.json("vrr", "a.bin")["sources"], ["amd", "hdmi_forum"])

    def test_what_it_says_already_changes_nothing(self):
        self.start(GAMING)
        for words in (["audio", "stereo"], ["color", "bits=12"], ["hdr", "pq", "peak=400"], ["vrr", "48-120"],
                      ["identity", "name=Sample"], ["modes", "limit", "8K"]):
            self.do(*words)
            self.assertEqual(self.bytes(), GAMING, words)

    def test_a_faster_mode_widens_the_limits_and_says_so(self):
        self.start(television(VIDEO, "67030c0010000021", CAPABILITY))
        self.do("modes", "duplicate", "1080p60", "100", has=["56-100 Hz V, 30-113 kHz H, max dotclock 250 MHz",
                                                            "Maximum TMDS clock: 250 MHz"],
                says=["Range limits: Highest refresh rate: 76 Hz → 100 Hz", "more than the maker did"])
        self.do("modes", "add", "vic:97", has=["Character Rate: 595 MHz", "SCDC Present", "TMDS clock: 340 MHz"])
        self.do("modes", "add", "cvt-rb2:3840x2160@100", "--as", "any", has=["6 Gbps on 4 lanes", "DisplayID"],
                says=["grows from 256 to 512 bytes"])
        preferred = [t["h_active"] for t in self.json("modes", "a.bin")["timings"] if t["preferred"]]
        self.assertEqual(preferred, [1920, 1920])

    def test_a_size_and_a_rate_are_enough(self):
        self.start(television())
        self.do("modes", "add", "1080p50", has=["VIC  31"], says=["video format (VIC) 31"])
        self.do("modes", "add", "1440p144", has=["2560x1440  144.0", "Vfront   63 Vsync   8 Vback   32"], says=["comes earlier"])
        self.assertEqual(len(self.bytes()), 256)
        self.do("modes", "add", "2560x1440@240", has=["2560x1440  240.0"], says=["reduced blanking 2"])
        self.refuse("Give a size and a rate", "modes", "add", "1080p")
        self.refuse("Give a size and a rate", "modes", "add", "1920x1080@fast")

    def test_a_slow_mode_leaves_the_start_of_variable_refresh(self):
        self.start(poke(base(4), 0x18, "07"))
        self.do("modes", "duplicate", "1080p60", "48", has=["56-76 Hz"], says=["variable refresh starts there"])

    def test_a_full_panel_gains_no_vga(self):
        self.cli("convert", PANEL, "-o", "a.bin")
        self.cli("modes", "a.bin", "duplicate", "1366x768", "48", "-o", "a.bin")
        self.assertEqual({t["h_active"] for t in self.json("modes", "a.bin")["timings"]}, {1366})

    def test_limit(self):
        self.start(GAMING)
        self.do("modes", "limit", "1080p60", lacks=["3840x2160", "120.0", "Capability Map", "Character Rate", "UHD VIC"],
                has=["DTD 1:  1920x1080   60.0", "24-60 Hz V", "max dotclock 150 MHz", "TMDS clock: 225 MHz"],
                says=["Preferred mode: 3840×2160 at 60 Hz → 1920×1080 at 60 Hz"])
        self.assertEqual(self.json("vrr", "a.bin")["max_hz"], 60)
        self.refuse("No mode would be left", "modes", "limit", "320x200")
        self.refuse("names no mode", "modes", "limit", "1080")

    def test_a_removed_mode_leaves_the_order_of_preference(self):
        self.start(television(VIDEO, HDMI, CAPABILITY, "e30d0401"))
        self.do("modes", "remove", "720p60", has=["Format Preference"], lacks=["VIC   4"])
        self.start(television(VIDEO, HDMI, CAPABILITY, "e20d04", "e20804"))
        self.do("modes", "remove", "720p60", lacks=["Format Preference"], says=["Removed: Native resolution"])

    def test_remove_and_prefer(self):
        self.start(GAMING)
        self.do("modes", "remove", "3840x2160@30", lacks=["VIC  95", "HDMI VIC 1", "UHD VIC"], has=["VIC  97"])
        self.do("modes", "prefer", "720p60", has=["DTD 1:  1280x720", "3840x2160   60", "Native detailed modes: 0"])
        self.refuse("does not offer", "modes", "remove", "800x600@60")
        self.refuse("could be any of", "modes", "remove", "1080p")
        self.start(GAMING)
        self.do("modes", "remove", "block1.video.mode6", lacks=["HDMI VIC 1"])

    def test_audio(self):
        self.start(base(3))
        self.do("audio", "5.1", "formats=ac3", has=["Basic audio", "Max channels: 6", "AC-3", "LFE1", "(HDMI)"],
                says=["now says that it is HDMI"])
        self.do("audio", "7.1", "formats=pcm", has=["Max channels: 8"], lacks=["AC-3"])
        self.do("audio", "none", lacks=["udio", "Speaker"], has=["(HDMI)"])
        self.refuse("stereo", "audio", "loud")
        self.start(poke(base(3), 0x14, "0e"))
        self.refuse("analog", "audio", "stereo")

    def test_a_full_block_makes_room_without_losing_a_mode(self):
        self.start(television(VIDEO, HDMI, CAPABILITY, "7f010203" + "00" * 28, "70010203" + "00" * 13, timings=HD * 3))
        self.cli("audio", "a.bin", "5.1", "-o", "a.bin")
        self.assertEqual(len(self.bytes()), 256)
        self.assertIn("VIC   4", self.decode())
        self.assertEqual(self.json("audio", "a.bin")["audio"], "5.1")

    def test_a_repeat_goes_with_the_edit_that_outdates_it(self):
        for words in (["audio", "none"], ["color", "rgb-only"], ["hdr", "off"], ["vrr", "off"], ["identity", "name=X"],
                      ["modes", "limit", "1080p60"], ["modes", "add", "cvt-rb2:2560x1440@240", "--as", "any"]):
            self.start(GAMING)
            self.cli(words[0], "a.bin", *words[1:], "-o", "a.bin")
            single = self.bytes()
            self.start(GAMING * 2)
            said = self.cli(words[0], "a.bin", *words[1:], "-o", "a.bin").stderr
            self.assertEqual(self.bytes(), single, words)
            self.assertIn("Removed: 256 bytes after the EDID", said)
            self.assertNotIn("Removed: Base block", said)
            self.assertEqual("grows from 256" in said, len(single) > 256)
        for surplus, words in (GAMING, "stereo"), (b"\xff" * 256, "none"), (GAMING + b"calibration", "none"):
            self.start(GAMING + surplus)
            self.cli("audio", "a.bin", words, "-o", "a.bin")
            self.assertEqual(self.bytes()[256:], surplus)

    def test_a_new_block_replaces_one_that_is_counted_but_not_there(self):
        for rest in b"", b"\xff" * 128, base(3, 1) * 3, b"\xff" * 128 + base(3, 1):
            self.start(base(3, 1) + rest)
            self.do("audio", "stereo", says=["missing or blank"])
            self.assertEqual(len(self.bytes()), 256)

    def test_color(self):
        self.start(GAMING)
        self.do("color", "rgb-only", lacks=["Supports YCbCr", "4:2:0", "YCC", "DC_Y444"], has=["BT2020RGB", "DC_36bit"])
        self.do("color", "bits=10", has=["DC_30bit"], lacks=["DC_36bit"])
        self.do("color", "ycbcr444=true", "ycbcr422=true", "ycbcr420=true", has=["Supports YCbCr 4:4:4", "Capability Map"])
        self.refuse("cannot state 6 bits", "color", "bits=6")
        self.assertIn("cta.rgb-range-fixed", self.cli("color", "a.bin", "range=fixed", "-o", "a.bin").stderr)
        self.start(base(4))
        self.do("color", "bits=10", has=["channel: 10"])
        self.assertEqual(self.changed(base(4)), [0x14])

    def test_hdr(self):
        self.start(television())
        self.do("hdr", "pq", "hlg", "peak=600", "average=400", "min=0.05",
                has=["SMPTE ST2084", "Hybrid Log-Gamma", "BT2020RGB", "(603.666 cd", "(400.000 cd", "(0.049 cd"],
                says=["603.7", "10 bits"])
        self.do("hdr", "peak=1000", has=["(0.050 cd", "Hybrid"])
        self.refuse("above the peak", "hdr", "average=2000")
        self.do("hdr", "off", lacks=["HDR", "BT2020"])
        self.refuse("HDR is off", "hdr", "peak=400")
        self.do("hdr", "on", has=["SMPTE ST2084"], lacks=["Hybrid"])

    def test_variable_refresh(self):
        self.start(GAMING)
        self.do("vrr", "40-110", has=["VRRmin: 40 Hz", "VRRmax: 110 Hz", "Minimum Refresh Rate: 40 Hz"], says=["claims more"])
        self.assertEqual(len(self.changed(GAMING)), 4)
        self.refuse("spans at least", "vrr", "60-48")
        self.do("vrr", "off", lacks=["VRRm", "AMD"])
        self.start(base(4))
        self.do("vrr", "48-75", has=["continuous frequency", "48-75 Hz V"])
        self.cli("vrr", PANEL, "40-60", "-o", "a.bin")
        self.assertEqual(self.json("vrr", "a.bin"), {"enabled": True, "min_hz": 40, "max_hz": 60, "sources": ["adaptive_sync"]})

    def test_identity(self):
        self.start(laptop("00000f50534d010000000000011e03414243", "01000cbe14ae0b8007380400784e77",
                          "030014013a00847f07170157802b0037042c0003800400"))
        self.cli("identity", "a.bin", "name=Bench", "maker=auo", "serial=77", "serial-text=S1", "size=27in", "-o", "a.bin")
        for path, value in [("base.descriptor3.text", "Bench"), ("block1.product.name", "Bench"),
                            ("block1.product.manufacturer", "AUO"), ("block1.product.serial_number", "77"),
                            ("base.descriptor4.text", "S1"), ("base.width_cm", "60"),
                            ("base.descriptor1.width_mm", "598"), ("block1.parameters.height_mm", "336")]:
            self.assertEqual(self.cli("get", "a.bin", path).stdout.strip(), value)
        self.refuse("three letters", "identity", "maker=A1")
        self.refuse("13", "identity", "name=Far too long a name")
        report = self.json("identity", "a.bin", "product=0x10", "-o", "a.bin")
        self.assertEqual([change["label"] for change in report["changes"]],
                         ["Base block: Product code", "Product: Product code"])

    def test_the_dependent_changes_are_fixes_too(self):
        self.start(television(VIDEO, "67030c0010000021", flags=0xCF))
        self.cli("set", "a.bin", "base.descriptor1.refresh_hz=100", "-o", "a.bin")
        fixed = self.do("fix", "--all", has=["56-100 Hz V", "TMDS clock: 250 MHz", "Video Capability"]).stderr
        self.assertEqual(fixed.count("claims more than the maker did"), 5)
        self.assertEqual(self.json("check", "a.bin")["findings"], [])
