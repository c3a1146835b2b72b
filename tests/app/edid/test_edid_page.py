"""The EDID page, with real input. What was done is judged by the file that is saved."""

from edid.rules.samples import CAPABILITY, HDMI, VIDEO, base, cta, poke, television
from support.gui import GuiTest


class EdidPageTest(GuiTest):
    def open(self, edid):
        self.file = self.dir / "display.bin"
        self.file.write_bytes(edid)
        self.start(self.file)
        self.maximize()
        self.page("EDID")
        self.click("Base block", "list item")

    def save(self):
        self.wait_title("edited")
        self.key("ctrl+s")
        self.wait(lambda: "edited" not in self.title(), "the save")
        return self.file.read_bytes()

    def list_preferred(self):
        return {t["pixel_clock_khz"] for t in self.json("show", self.file)["timings"] if t["preferred"]}

    def click_byte(self, offset):
        """In the first block, before any scrolling."""
        canvas = self.find("Bytes")
        cell = min((canvas.box[2] - 52) // 16, 28)
        self.click(canvas, x=46 + (offset % 16 + 0.5) * cell, y=48 + (offset // 16 + 0.5) * 23)

    def test_bytes_and_structure(self):
        sound = television()
        self.open(sound)

        # A byte leads to its field, and a run of typing is one step with its checksum.
        self.click_byte(0x36)
        self.assertEqual(self.find("Pixel clock", "text").text, "148500")
        self.click_byte(0x0A)
        self.type("34127")
        self.assertEqual(self.find("Product code", "text").text, str(0x1234))
        self.key("Escape")
        self.type("56")
        self.assertEqual(self.save(), poke(sound, 0x0A, "341256"))
        self.key("ctrl+z")
        self.assertEqual(self.save(), sound)

        # A field leads to its bytes.
        self.click("Year", "text")
        self.see("Byte 0x11 is 0x1E")

        # A checksum that is typed stays as typed, and its finding leads back to it.
        self.click_byte(0x7F)
        self.type("00")
        self.click_byte(0x36)
        self.click(self.see("The checksum of block 0 is 0x00"))
        self.see("Byte 0x7F is 0x00")
        self.key("ctrl+z")

        self.key("ctrl+f")
        self.type("block1.hdmi.physical_address")
        self.key("Return")
        self.click("Move Up")
        self.assertEqual(self.save(), television(HDMI, VIDEO, CAPABILITY))
        self.click("Duplicate")
        self.assertEqual(self.save(), television(HDMI, HDMI, VIDEO, CAPABILITY))
        self.click("Remove")
        self.assertEqual(self.save(), television(HDMI, VIDEO, CAPABILITY))

        # The same by keyboard, on the entries of a list.
        self.click("Video modes", "list item")
        self.key("Down", "alt+Down", "alt+d", "Up", "Up", "Delete")
        self.assertEqual(self.save(), television(HDMI, "43101001", CAPABILITY))

        # A VIC is picked by its resolution.
        self.click("Mode 2", "list item")
        self.click("Video format")
        self.find("Search the choices")
        self.type("1920x1080i 50")
        self.key("Return")
        self.assertEqual(self.save(), television(HDMI, "43101401", CAPABILITY))

        self.click("HDMI", "list item")
        self.click("Add")
        self.find("Audio formats")
        self.key("Down", "Down", "Down", "Return")
        self.save()
        self.assertEqual(self.cli("get", self.file, "block1.audio.length").stdout, "3\n")

    def test_modes_and_identity(self):
        self.open(base())
        self.click("All Modes", "list item")
        self.click("Add Mode…")
        self.wait_title("Add Mode")
        self.type("0")
        self.see("The refresh rate must be")
        self.key("ctrl+a")
        self.type("360")
        self.see("so it goes in DisplayID")
        self.key("Return")
        self.click(self.see("Remove 640×480"))
        self.assertEqual(len(self.save()), 256)
        timings = self.json("show", self.file)["timings"]
        self.assertEqual([(t["pixel_clock_khz"], t["preferred"]) for t in timings], [(148500, True), (148500, True), (932400, False)])
        self.cli("check", self.file)

        # VIC 2 has the same timing, in another aspect ratio.
        self.click("Add Mode…")
        self.wait_title("Add Mode")
        self.click("Method", "push button")
        self.click("Video format (VIC)")
        self.click("Video format", "push button")
        self.find("Search the choices")
        self.type("720x480 16:9 (VIC 3)")
        self.key("Return")
        self.see("grows from 256 to 384 bytes")
        self.click("Add")
        self.save()
        self.assertEqual(self.json("show", self.file)["timings"][-1]["vic"], 3)

        # Preferring a VIC gives it the first descriptor, and keeps the mode that was there.
        self.click("Modes", "list item")
        self.click("Make 720×480 at 59.94 Hz Preferred")
        self.see("Preferred mode: 1920×1080 at 60 Hz → 720×480")
        self.save()
        self.assertEqual(self.list_preferred(), {27000})
        self.click("All Modes", "list item")
        self.click("Make 1920×1080 at 60 Hz Preferred")
        self.save()
        self.assertEqual(self.cli("get", self.file, "base.descriptor1.pixel_clock_khz").stdout, "148500\n")

        self.click("Base block", "list item")
        self.click("Copy Identity From…")
        self.wait_title("Copy Identity From")
        self.click(self.see("B116XAN06.1"))
        self.click("Codes Only")
        self.assertEqual(self.save()[8:12].hex(), "06af5c61")

    def test_a_pasted_or_dropped_mode_is_offered(self):
        self.open(base())
        self.set_clipboard("panel-timing {\n clock-frequency = <69276480>; hactive = <1366>; hfront-porch = <48>;\n"
                           " hsync-len = <32>; hback-porch = <10>; vactive = <768>; vfront-porch = <4>;\n"
                           " vsync-len = <6>; vback-porch = <15>;\n};\n")
        self.action("paste")
        self.wait_title("Add Mode")
        self.see("69.276 MHz was rounded to 69.28 MHz")
        self.key("Return")
        self.save()
        self.assertIn((1366, 69280), [(t["h_active"], t["pixel_clock_khz"]) for t in self.json("show", self.file)["timings"]])

        self.drop(["--text", 'Modeline "slow" 46.2 1366 1414 1446 1456 768 772 778 793 -hsync -vsync;'])
        self.wait_title("Add Mode")
        self.click("Make it the preferred mode", "check box")
        self.click("Add")
        self.save()
        self.assertEqual(self.list_preferred(), {46200})

    def test_the_largest_edid(self):
        edid = base(4, 255) + cta(VIDEO, CAPABILITY) + cta(timings="") * 254
        self.open(edid)
        self.click_byte(0)
        self.key("ctrl+End", "Left")
        self.type("ab")
        self.assertEqual(self.save(), poke(edid, len(edid) - 2, "ab"))
