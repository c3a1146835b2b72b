"""A mode in any spelling, wherever the command line takes one."""

import json
import subprocess

from support.cli import CliTest

EDGES = "1366 1414 1446 1456 768 772 778 793"
LINE = f"69.300 {EDGES} -hsync +vsync"
XRANDR = """Screen 0: minimum 320 x 200, current 1366 x 768, maximum 16384 x 16384
eDP-1 connected primary 1366x768+0+0 (0x48) normal (normal left inverted right) 256mm x 144mm
\tTransform:  1.000000 0.000000 0.000000
\t            0.000000 1.000000 0.000000
\t            0.000000 0.000000 1.000000
  1024x768 (0x47) 65.000MHz -HSync -VSync +preferred
        h: width  1024 start 1048 end 1184 total 1344 skew    0 clock  48.36KHz
        v: height  768 start  771 end  777 total  806           clock  60.00Hz
  1366x768 (0x48) 69.300MHz -HSync +VSync *current
        h: width  1366 start 1414 end 1446 total 1456 skew    0 clock  47.60KHz
        v: height  768 start  772 end  778 total  793           clock  60.02Hz
"""
FBSET = """mode "1366x768-60"
    # D: 69.300 MHz, H: 47.596 kHz, V: 60.020 Hz
    geometry 1366 768 1366 768 32
    timings 14430 10 48 15 4 32 6
    vsync high
    rgba 8/16,8/8,8/0,0/0
endmode
"""
NODE = """timing0: panel-timing {
\tclock-frequency = <69300000>; /* was <70000000> */
\thactive = <0x556>; hfront-porch = <48>; hsync-len = <(16 * 2)>; hback-porch = <10>;
\tvactive = <768>; vfront-porch = <4>; vsync-len = <6>; vback-porch = <15>;
\thsync-active = <0>; vsync-active = <1>;
};
"""
DRM = """static const struct drm_display_mode bench_mode = {
\t.clock = (1366 + 48 + 32 + 10) * 0 + 69300,
\t.hdisplay = 1366, .hsync_start = 1366 + 48, .hsync_end = 1366 + 48 + 32, .htotal = 1456,
\t.vdisplay = 768, .vsync_start = 768 + 4, .vsync_end = 768 + 4 + 6, // .vtotal = 800,
\t.vtotal = 793, .flags = DRM_MODE_FLAG_NHSYNC |
\t\tDRM_MODE_FLAG_PVSYNC,
};
"""
PI = "1366 0 48 32 10 768 1 4 6 15 0 0 0 60 0 69300000 3"
KERNEL = f'[    2.10] [drm] Modeline "1366x768": 60 69300 {EDGES} 0x48 0x6\n'
EXACT = [
    f'Modeline "bench" {LINE};', f"`{LINE}`.", f'"{LINE}"', f"'Modeline \"a b\" {LINE}',", f"[{LINE}]",
    f"Modeline “bench” {LINE}".replace("-", "–").replace(" 768", "\u00a0768"), LINE.replace(" ", ", "),
    LINE.replace(" ", ","), LINE.replace("69.300", "69,3"), LINE.replace("69.300", "69.3 MHz"),
    LINE.replace(" 768", " \\\n  768"), f"xrandr --newmode 768 {LINE} && xrandr --addmode eDP-1 768",
    f'Section "Monitor"\n DefaultDepth 24\n Modeline "b" 69.3 {EDGES} "-HSync" "+VSync"\nEndSection\n',
    KERNEL, KERNEL * 3, f'[drm] Modeline 23:"1366x768" 60 69300 {EDGES} 0x48 0x6',
    XRANDR[XRANDR.index("  1366x768 ("):], FBSET, " ".join(FBSET.split()), NODE, DRM,
    f"#hdmi_timings=1 2 3\nhdmi_group=2\nhdmi_timings={PI}\nhdmi_mode=87\n", f"dpi_timings {PI}", f"hdmi_timings:1={PI}", PI,
    '{ DRM_MODE("1366x768", DRM_MODE_TYPE_DRIVER, 69300, 1366, 1414,\n 1446, 1456, 0, 768, 772, 778, 793, 0,\n'
    " DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC) },",
]


class SpellingTest(CliTest):
    def read(self, text):
        """The modeline without its name, and what was said."""
        done = self.cli("timing", "modeline", "-", "--json", stdin=text.encode())
        return json.loads(done.stdout)["modeline"].split('" ')[1], done.stderr

    def test_exact_spellings_need_no_remark(self):
        for text in EXACT:
            with self.subTest(text):
                self.assertEqual(self.read(text), (LINE, ""))

    def test_what_is_rounded_or_chosen_is_said(self):
        other = KERNEL.replace("69300", "46200").replace("0x48", "0x40")
        tv = "13.500 720 736 800 858 480 484 490 525 -hsync -vsync interlace"
        for text, line, said in [
            (NODE.replace("69300000", "69276480"), LINE.replace("300", "276"), "69.27648 MHz was rounded to 69.276 MHz"),
            (NODE.replace("<48>", "<8 48 90>"), LINE, "typical"),
            (FBSET.replace("69.300", "75.000"), LINE, "was rounded to 69.3 MHz"),
            (XRANDR, LINE, "the current one"), (other + KERNEL, LINE, "the preferred one is taken, from line 2"),
            (f"# Modeline {LINE}", LINE, "comment"), (PI.replace(" 60 ", " 50 "), LINE, "says 50 Hz"),
            (f"69.3 {EDGES} +vsync", LINE, "taken as negative"),
            (tv.replace("484 490", "485 491"), tv, "480 485 491 525 were rounded to 480 484 490 525"),
            (tv.replace("525", "524"), tv, "524 were rounded"),
        ]:
            with self.subTest(text):
                got, remark = self.read(text)
                self.assertEqual(got, line)
                self.assertIn(said, remark)

    def test_refusals_name_the_cause(self):
        for text, cause in [
            (f"{LINE}\n{LINE.replace('69.3', '50.0')}", "Line 2: 1366×768 at 43.3"), (LINE + " +hsync", "both"),
            (LINE + "\ndoublescan", "doublescan"), (LINE.replace("+vsync", "+vsynk"), "vsynk"),
            (NODE.replace("hback-porch", "hback"), "lacks “hback-porch”"), (DRM.replace("1456", "TOTAL"), "“htotal”"),
            (DRM.replace("DRM_MODE_FLAG_PVSYNC", "MY_FLAGS"), "“flags”"), ("hdmi_timings=" + PI[:-2], "not 16"),
            (FBSET.replace("14430", "0"), "no pixel clock"), (XRANDR[XRANDR.index("h: width  1366"):], "line above"),
            ("1 " * 600000, "limit"),
        ]:
            with self.subTest(text[:200]):
                self.assertIn(cause, self.cli("timing", "modeline", "-", stdin=text.encode(), status=2).stderr)

    def test_what_edid_decode_writes(self):
        for vic, forms in ("5", ["--fbmode"]), ("16", ["--fbmode", "--xmodeline"]), ("97", ["--fbmode"]):
            for form in forms:
                text = subprocess.run(["edid-decode", form, "--vic", vic], capture_output=True, text=True).stdout
                self.assertIn(self.read(text)[0], self.json("timing", "vic", vic)["modeline"], text)

    def test_every_command_takes_them(self):
        for text in FBSET, NODE, DRM, KERNEL, "dpi_timings=" + PI:
            (self.dir / "e.bin").unlink(missing_ok=True)
            self.cli("modes", "panel:b116xan06.1", "add", text, "-o", "e.bin")
            self.assertEqual(self.cli("modes", "e.bin").stdout.count("1366×768 at 60.02 Hz"), 2)
            (self.dir / "p.panel.json").unlink(missing_ok=True)
            self.cli("import", "-", "-o", "p.panel.json", stdin=text.encode())
            self.assertIn(LINE, self.cli("export", "p.panel.json", "-f", "modeline").stdout)

    def test_a_profile_rounds_its_clock(self):
        said = self.cli("set", "panel:b116xan06.1", "mode.pixel_clock_khz=69276480Hz", "-o", "p.panel.json").stderr
        self.assertIn("69276 kHz, rounded", said)
        self.assertEqual(self.cli("get", "p.panel.json", "mode.pixel_clock_khz").stdout, "69276\n")
        self.cli("set", "p.panel.json", "mode.h_sync=3.5", "-o", "p.panel.json", status=2)

    def test_surplus_modes_are_marked(self):
        self.cli("modes", "panel:b116xan06.1", "add", "vic:16", "-o", "e.bin")
        for count, marks in (1, [False]), (0, [True]):
            self.cli("set", "e.bin", f"0x7e={count:02x}", "-o", "e.bin")
            modes = self.json("modes", "e.bin")["timings"]
            self.assertEqual([mode["surplus"] for mode in modes if mode["path"].startswith("block1")], marks)
            self.assertFalse(modes[0]["surplus"])
            self.assertEqual(self.cli("modes", "e.bin").stdout.count("surplus"), sum(marks))

    def test_a_slow_clock_does_not_conform(self):
        self.cli("convert", "panel:b116xan06.1", "-o", "e.bin")
        for clock, conforms in ("10MHz", True), ("9MHz", False):
            self.cli("set", "e.bin", f"base.descriptor1.pixel_clock_khz={clock}", "-o", "e.bin")
            found = self.json("check", "e.bin")
            self.assertEqual("timing.slow-clock" not in [f["id"] for f in found["findings"]], conforms)
        self.assertFalse(found["conforms"])
