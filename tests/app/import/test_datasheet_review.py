"""The review in the real window."""

import json

from datasheet.making import appendix, appendix_rows, pdf, sheet
from dump.forms import SHORT
from support.cli import SOURCE
from support.gui import GuiTest


class Review(GuiTest):
    def test_the_mode_follows_a_corrected_clock(self):
        self.start(SOURCE / "docs/guides/samples/zx050wv2.pdf", title="Review")
        chosen = self.find("Chosen Mode › Pixel clock", "text")
        self.assertEqual(chosen.text, "33260")
        self.fill("Timing Limits › Pixel clock, Typical", "33300")
        self.assertEqual(chosen.text, "33300")
        self.see("It follows the typical value")
        self.click("Make Profile", "push button")
        self.see("Pixel clock 33.3 MHz")

    def test_a_datasheet_is_reviewed_corrected_and_made_a_profile(self):
        rows = appendix_rows()
        del rows[0x1A:0x1C]
        text = sheet("notebook-lvds.md").replace("| 68.94 |", "| 71.94 |") + appendix(rows)
        (self.dir / "sheet.md").write_text(text)
        (self.dir / "scan.pdf").write_bytes(pdf([None]))

        self.start(self.dir / "sheet.md", title="Review")
        self.see("Some bytes of the EDID are unknown")
        self.fill("EDID byte 0x1A", "xyz")
        self.see("Enter a byte in hex")
        self.assertFalse(self.find("Make Profile", "push button").has("sensitive"))
        self.fill("EDID byte 0x1A", "85")
        self.fill("EDID byte 0x1B", "95")
        self.see("its bytes agree with its checksum")
        self.see("Main Frequency  fDCLK  66.5  71.94  72.4  MHz")
        self.fill("Timing Limits › Pixel clock, Typical", "68.94 MHz")
        self.see("3 of 5 accepted")
        self.click("Make Profile", "push button")
        self.see("2 doubtful values have not been accepted")
        self.click("Accept All", "push button")
        self.wait_title("LTQ154AT99-001")

        self.key("ctrl+s")
        saved = self.dir / "out.panel.json"
        self.choose_file(saved)
        self.wait(saved.exists, "the profile")
        self.assertEqual(json.loads(saved.read_text())["timing"]["pixel_clock_khz"]["typ"], 68940)
        self.assertEqual(self.json("show", saved)["hex"], SHORT.hex())

        self.key("ctrl+o")
        self.choose_file(self.dir / "scan.pdf")
        self.see("it is a scan")
