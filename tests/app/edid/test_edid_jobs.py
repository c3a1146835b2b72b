"""The EDID page's six jobs, by keyboard alone, with edid-decode as the judge of the saved file."""

import subprocess

from edid.rules.samples import base, poke
from support.gui import GuiTest


class JobsTest(GuiTest):
    def save(self):
        self.wait_title("edited")
        self.key("ctrl+s")
        self.wait(lambda: "edited" not in self.title(), "the save")
        return self.decode()

    def decode(self):
        done = subprocess.run(["edid-decode", "-s", "-c", self.file], capture_output=True, text=True)
        return " ".join(done.stdout.split())

    def enter(self, text):
        self.key("ctrl+a")
        self.type(text)
        self.key("Return")

    def choose(self, name, *keys):
        self.key("space")
        self.find(name, "list item")
        self.key(*keys, "Return")

    def test_a_new_edid_through_every_job(self):
        self.file = self.dir / "display.bin"
        self.start()
        self.maximize()
        self.find("New EDID…")
        self.key("alt+e")
        self.wait_title("New EDID")
        self.enter("nonsense")
        self.assertFalse(self.find("Create").has("sensitive"))
        self.enter("3840x2160@60")
        self.see("Audio: No audio")
        self.assertIsNone(self.find_now("Connector", "push button"))
        self.key("ctrl+s")
        self.choose_file(self.file)
        self.wait(lambda: self.file.exists() and "edited" not in self.title(), "the save")
        self.assertIn("VIC 97: 3840x2160 60.0", self.decode())

        self.key("alt+4")
        self.find("Nothing above", "text")
        self.key("alt+a")
        self.enter("1920x1080@100")
        self.see("→ 100 Hz")
        self.key("alt+n")
        self.enter("1920x1080")
        self.key("shift+Tab")
        self.enter("120")
        text = self.save()
        self.assertIn("1920x1080 100.000000 Hz", text)
        self.assertIn("1920x1080 120.000000 Hz", text)
        self.assertNotRegex(text, r"3840x2160 \d")

        self.key("ctrl+Next")
        self.choose("7.1", "End")
        self.assertIn("Linear PCM: Max channels: 8", self.save())

        self.key("ctrl+Next", "Tab", "Tab", "Tab", "space")
        self.assertIn("Supports YCbCr 4:4:4", self.save())
        self.key("shift+Tab", "shift+Tab", "shift+Tab", "space")
        self.assertNotIn("Supports YCbCr", self.save())

        # However many controls a job takes, it is one undo step.
        self.key("ctrl+Next", "space", "Tab")
        self.enter("600")
        self.key("ctrl+z")
        self.wait(lambda: "edited" not in self.title(), "the undo")
        self.key("ctrl+shift+z")
        self.assertRegex(self.save(), r"SMPTE ST2084.*max luminance: \d+ \(603\.")

        self.key("ctrl+Next", "space", "Tab")
        self.enter("40")
        self.assertRegex(self.save(), r"(VRRmin|Minimum Refresh Rate): 40 Hz")

        # A refused value leaves nothing of itself behind.
        self.key("ctrl+Next")
        self.enter("Bench")
        self.key("Tab")
        self.enter("ABCD")
        self.see("There is room for 3")
        text = self.save()
        self.assertIn("Display Product Name: 'Bench'", text)
        self.assertNotIn("Manufacturer: ABC", text)
        self.assertIn("EDID conformity: PASS", text)

        # An expert's edit is the user's own finding, and comes with the changes that depend on it.
        self.set_field("base.descriptor1.refresh_hz", "150")
        self.find("Warning")
        self.find("Update Them")
        self.key("alt+u")
        self.wait(lambda: not self.find_now("Update Them"), "the update")
        self.assertIn("EDID conformity: PASS", self.save())

    def test_a_flawed_analog_edid_refuses_with_a_reason(self):
        file = self.dir / "analog.bin"
        file.write_bytes(poke(poke(base(3), 0x14, "0e"), 0x08, "c2"))
        self.start(file)
        self.click(self.see("HDR: "))
        self.find("Offer HDR")
        self.key("space")
        self.see("analog input")
        self.assertNotIn("edited", self.title())

        self.set_field("base.manufacturer", "1")
        self.assertNotIn("base.manufacturer", self.see("does not fit").name)

    def test_a_built_in_panel_is_quiet(self):
        self.start("panel:b116xan06.1")
        self.see("No errors · 10 findings came with the document")
        self.see("Electrical › Power")
        self.assertIsNone(self.find_now("Warning"))
        self.find("Program…")
        self.click(self.see("Identity: "))
        self.assertEqual(self.find("Manufacturer", "text").text, "AUO")

        self.click("Base block", "list item")
        self.find("Year", "text")
        self.assertIsNone(self.find_now("Checksum", "text"))
        self.key("ctrl+f")
        self.type("base.checksum")
        self.key("Return")
        self.find("Checksum", "text")

        self.stop()
        self.start("panel:at070tn92")
        self.see("came with the document")
        self.assertIsNone(self.find_now("Program…"))
