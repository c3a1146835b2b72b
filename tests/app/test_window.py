"""The window's own habits, with real input."""

import pathlib
import subprocess

from dump.bus import Bus
from support.gui import GuiTest, wait_for

PANEL = "panel:b116xan06.1"
CLOCK = "base.descriptor1.pixel_clock_khz"
CONTROLS = {"push button", "toggle button", "check box", "radio button", "text", "entry", "combo box"}


class WindowTest(GuiTest):
    def edid(self, name="panel.bin"):
        self.cli("convert", PANEL, "-o", name)
        return self.dir / name

    def get(self, file, path):
        return self.cli("get", file, path).stdout.strip()

    def entry(self, name):
        return self.find(name, "text").text

    def save(self):
        self.key("ctrl+s")
        self.wait(lambda: self.title() and "edited" not in self.title() and "Save" not in self.title(), "the save")

    def test_timing_and_color(self):
        self.cli("set", PANEL, "general.notes=x", "-o", "p.panel.json")
        self.start("p.panel.json", title="B116XAN06.1")
        self.assertNotRegex(pathlib.Path(f"/proc/{self.app.pid}/maps").read_text(), "libEGL|libGLX|libLLVM")
        self.assertNotIn("renderer", self.log.read_text())
        self.maximize()
        self.page("Timing")

        self.fill("Refresh rate", "75")
        self.assertEqual(self.entry("Pixel clock"), "86600")
        self.assertRegex(self.see("86.6 MHz").name, r"78\.5 MHz")
        self.see("1 error")
        self.key("ctrl+z")
        self.assertEqual(self.entry("Pixel clock"), "69300")
        self.assertFalse(self.find("Undo").has("sensitive"), "a run of typing is one step")

        # 70000 is legal on the way to 700000, and must not be left behind.
        self.fill("Pixel clock", "700000")
        self.see("655350")
        self.assertEqual(self.entry("Pixel clock"), "69300")
        self.assertNotIn("edited", self.title())

        self.click("Pixel clock", "text", button=4, times=2)
        self.assertEqual(self.entry("Pixel clock"), "69300")

        # The end of the horizontal back porch, in the upper waveform.
        canvas = self.find("Frame and waveforms")
        width = canvas.box[2]
        edge = 0.4 * width + 164 + 0.85 * (0.6 * width - 192)
        self.drag(canvas, (edge, 60), (edge + 55, 60))
        self.assertIn(int(self.entry("Back porch, horizontal")), range(20, 25))
        self.assertEqual(int(self.entry("Total, horizontal")), 1446 + int(self.entry("Back porch, horizontal")))
        self.key("ctrl+z")
        self.assertEqual(self.entry("Total, horizontal"), "1456")
        self.assertFalse(self.find("Undo").has("sensitive"), "a drag is one step")

        self.fill("Blanking, horizontal", "234")
        self.page("Color")
        canvas = self.find("CIE 1931 diagram")
        _, _, width, height = canvas.box
        scale = min((width - 46) / 0.8, (height - 46) / 0.9)
        x = (width - scale * 0.8 + 22) / 2 + 0.584 * scale
        y = (height + scale * 0.9 - 22) / 2 - 0.333 * scale
        self.drag(canvas, (x, y), (x + 0.05 * scale, y))
        self.save()
        self.assertAlmostEqual(float(self.get("p.panel.json", "base.chromaticity.red_x")), 0.634, delta=0.004)
        self.assertEqual(self.get("p.panel.json", "base.descriptor1.h_back_porch"), "154")

    def test_repair_a_pasted_dump(self):
        good = self.edid().read_bytes()
        self.start()
        self.set_clipboard("Here is what I read:\n" + (good[:127] + b"\x00").hex(" ") + "\nAny idea?")
        self.click("Paste a Dump")
        self.see("checksum")
        self.click("Fix")
        self.wait_title("edited")
        self.key("ctrl+s")
        self.choose_file(self.dir / "repaired.bin")
        wait_for((self.dir / "repaired.bin").exists)
        self.assertEqual((self.dir / "repaired.bin").read_bytes(), good)

        self.click("Use Its Profile")
        self.see("RBR")
        self.key("ctrl+w")
        self.click("Discard")
        self.find("repaired.bin", "list item")

        rows = "".join(f"\t\t{good[i:i + 16].hex()}\n" for i in range(0, 128, 16))
        self.cli("convert", "panel:b116xw01-v0", "-o", "other.bin")
        other = (self.dir / "other.bin").read_bytes()
        other_rows = "".join(f"\t\t{other[i:i + 16].hex()}\n" for i in range(0, 128, 16))
        self.set_clipboard(f"eDP-1 connected\n\tEDID:\n{rows}LVDS-1 connected\n\tEDID:\n{other_rows}")
        self.key("ctrl+v")
        self.click(self.find("LVDS-1", "list item", exact=False))
        self.click(self.find("Open", "push button"))
        self.wait_title("B116XW01")

    def test_nothing_is_lost(self):
        file = self.edid()
        original = file.read_bytes()
        self.start(file, title="B116XAN06.1")
        self.page("Timing")
        self.fill("Pixel clock", "70000")
        folder = self.dir / "state/panelsmith/recovery"
        wait_for(lambda: any("Edid=00ffffffffffff00" in copy.read_text() and "581b" in copy.read_text()
                             for copy in folder.glob("*.unsaved")))
        self.stop()

        self.start(title="edited")
        self.page("Timing")
        self.assertEqual(self.entry("Pixel clock"), "70000")
        self.assertEqual(file.read_bytes(), original)

        self.key("ctrl+q")
        self.click("Cancel")
        self.wait_title("edited")
        self.cli("set", file, "base.product_code=1", "-o", file)
        self.key("ctrl+s")
        self.see("changed by something else")
        self.assertEqual(self.get(file, CLOCK), "69300")
        self.click("Overwrite")
        self.wait(lambda: self.get(file, CLOCK) == "70000", "the save")

        self.wait_title("B116XAN06.1")
        self.resize(1100, 640)
        size = self.windows()[0].box
        self.key("ctrl+q")
        self.assertEqual(self.app.wait(60), 0)
        self.assertEqual(list(folder.iterdir()), [])
        self.start()
        self.find("panel.bin", "list item")
        self.assertEqual(self.windows()[0].box, size)

    def test_profiles(self):
        self.start("panel:b116xw01-v0", title="B116XW01")
        self.key("ctrl+d")
        self.click("B116XAN03 V1", "list item")
        self.see("Can B116XAN03 V1 replace B116XW01 V0?")
        self.see("Dangerous")
        self.key("Escape")
        self.wait_title("B116XW01")

        self.set_field("supply.voltage_v.max", "3.7 V")
        self.set_field("connector1.pin2.name", "<b>V&V</b>")
        self.find("Pin 2: <b>V&V</b>")
        self.set_field("general.model", "<i>Mine")
        self.action("add-to-library")
        wait_for(lambda: list(self.dir.glob("data/panelsmith/panels/*.json")))
        stored, = (self.dir / "data/panelsmith/panels").iterdir()
        self.assertEqual(self.get(stored, "supply.voltage_v.max"), "3.7")

        self.key("ctrl+w")
        self.click("Discard")
        self.find("<i>Mine", "list item")
        self.click("B125XW01 V0", "list item")
        self.page("EDID")
        self.click("Generate an EDID")
        self.click(self.find("Close", "push button"))
        self.wait_title("edited")
        self.page("Overview")
        self.see("Version 1.4")
        self.key("ctrl+q")
        self.click("Discard")
        self.assertEqual(self.app.wait(60), 0)

    def test_shortcuts_work_after_a_submenu(self):
        self.start("panel:b116xw01-v0", title="B116XW01")
        self.page("EDID")
        self.click("Add")
        self.key("Down", "Right", "Down", "Return")
        self.wait_title("edited")
        self.key("ctrl+z")
        self.wait(lambda: "edited" not in self.title(), "the undo")

        self.key("F10", "Down", "Right", "Down", "Return")
        self.find("Other Locations", "label")
        self.key("Escape")
        self.wait_title("B116XW01")
        self.key("ctrl+y")
        self.wait_title("edited")

    def test_dropping_a_file(self):
        self.start()
        self.drop([self.edid()])
        self.wait_title("B116XAN06.1")

    def test_an_edid_goes_back_into_a_copy_of_its_image(self):
        edid = self.edid().read_bytes()
        (self.dir / "scaler.img").write_bytes(b"\x02\x10" * 50 + edid + b"\x22" * 50)
        self.start(self.dir / "scaler.img", title="B116XAN06.1")
        self.find("The EDID was found at 0x64.", "label")
        self.key("ctrl+s")
        self.choose_file(self.dir / "new.img")
        self.find("Saved the Image", "label")
        self.assertEqual((self.dir / "new.img").read_bytes(), (self.dir / "scaler.img").read_bytes())

    def test_an_edid_from_the_wire(self):
        (self.dir / "ddc.csv").write_text(Bus().read(0, self.edid().read_bytes()[:32]).csv())
        self.start(self.dir / "ddc.csv", title="I2C Messages")
        self.assertIn("read  0x50: 00 FF FF", self.find("I2C Messages", "text").text)
        self.find("The host never read 96 bytes, and FF stands in their place.", "label")

    def test_bad_files_are_named(self):
        (self.dir / "empty.bin").touch()
        self.start("empty.bin")
        self.assertIn("empty", self.see("empty.bin:").name.partition(":")[2])

    def test_every_control_has_a_name(self):
        self.start(PANEL, title="B116XAN06.1")
        for number in range(10):
            self.key(f"alt+{number}")
            nameless = [(each.role, each.widget.box) for each in self.on_screen()
                        if each.role in CONTROLS and each.name[:3] in ("", "Gtk", "Adw")]
            self.assertEqual(nameless, [], f"page {number}")
            self.assertLessEqual(self.windows()[0].box[2], 1366)
            self.assertLessEqual(self.windows()[0].box[3], 720)

    def test_decimal_comma(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", self.dir / "de_DE.UTF-8"], check=True)
        self.cli("set", PANEL, "general.notes=x", "-o", "p.panel.json")
        self.cli("set", "p.panel.json", "supply.voltage_v.max=3.75", "-o", "expected.panel.json")
        self.start("p.panel.json", env={"LOCPATH": str(self.dir), "LC_ALL": "de_DE.UTF-8"}, title="B116XAN06.1")
        self.set_field("supply.voltage_v.max", "3,75")
        self.assertEqual(self.entry("Voltage, typical"), "3,3")
        self.save()
        self.assertEqual((self.dir / "p.panel.json").read_bytes(), (self.dir / "expected.panel.json").read_bytes())
