"""The datasheet beside the review and the profile, in the real window."""

import json
import os

from datasheet.making import appendix, appendix_rows, pdf
from support.gui import GuiTest

GENERAL = """Product Specification
Model No.: QV101WXM-N42

1. General Specification
 Parameter             Specification              Unit
 Active area           216.96(H) x 135.6(V)       mm
 Number of pixels      1280 (H) x 800 (V)         pixels
 Interface             LVDS, 1 channel
"""
SUPPLY = """{} Electrical Specifications
 Parameter                Symbol    Min.     Typ.     Max.    Unit
 Power Supply Voltage     VDD       {}      {}      {}     V
 Power Supply Current     IDD       -        {}      {}     mA
"""
SEQUENCE = """3. Power Sequence
 Parameter     Min.     Typ.     Max.     Unit
 T1            200      -        -        ms
 T2            0.5      -        10       ms
 T3            700      -        -        ms
"""
# The first table's minimum is above its maximum, and its current is out of order too.
PAGES = [GENERAL, SUPPLY.format("2.", "3.9", "3.3", "3.6", 500, 424), SEQUENCE,
         "Errata\n\n The lowest supply is   3050   mV\n\n The delay is   12   ms",
         SUPPLY.format("5.", "4.5", "5.0", "5.5", 150, 300), "\n".join(["4.75 " * 26] * 150)]


class Pane(GuiTest):
    def setUp(self):
        super().setUp()
        self.pdf = self.dir / "sheet.pdf"
        self.pdf.write_bytes(pdf(PAGES))
        self.profile = self.dir / "out.panel.json"

    def page_shown(self, number):
        return self.find(f"Page {number} of the datasheet")

    def search(self, text):
        self.click("Search the datasheet")
        self.key("ctrl+a")
        self.type(text)

    def read_table(self, number):
        self.fill("Page", str(number))
        view = self.page_shown(number)
        self.drag(view, (view.box[2] - 30, 150), (2, 8), steps=2)
        self.click("Read as a Table", "push button")

    def saved(self, condition):
        self.key("ctrl+s")
        self.wait(lambda: condition(json.loads(self.profile.read_text())), "the saved profile")
        return json.loads(self.profile.read_text())

    def test_review_by_keyboard_then_attach_the_intervals(self):
        self.start(self.pdf, title="Review")
        self.page_shown(2)
        self.key("ctrl+f")
        self.type("3050")
        self.see("Put “3050 mV” into VDD voltage, Minimum?")
        self.key("ctrl+Return")
        self.assertEqual(self.find("Logic Supply › VDD voltage, Minimum", "text").text, "3.05")
        make = self.find("Make Profile", "push button")
        self.wait(lambda: make.has("focused") or self.key("Return"), "the end of the doubtful readings")
        self.key("Return")
        self.wait_title("QV101WXM-N42")

        self.maximize()
        self.page("Power Sequence")
        self.page_shown(3)
        self.see("T1: ≥ 200 ms")
        self.click("Backlight off", "push button")
        self.click("Video off", "push button")
        self.see("T2: 0.5–10 ms")
        self.key("Return")
        self.see("T3: ≥ 700 ms")
        self.key("ctrl+z")
        self.see("T2: 0.5–10 ms")
        self.click("VDD 10 % rising", "push button")
        self.click("VDD 10 % rising → VDD 90 % rising", "push button")
        self.click("Skip", "push button")
        self.see("1 interval has no edges")
        self.click("Attach Intervals", "push button")
        self.click("VDD 10 % falling → VDD next rise", "push button")
        self.see("The plan meets every limit")

        self.key("ctrl+s")
        self.choose_file(self.profile)
        self.wait(self.profile.exists, "the profile")
        saved = json.loads(self.profile.read_text())
        self.assertEqual([(each["from"], each["to"]) for each in saved["sequences"][0]["intervals"]],
                         [("backlight_enable.off", "video.off"), ("vdd.rise_start", "vdd.rise_end"),
                          ("vdd.fall_end", "vdd.restart")])
        self.assertEqual(saved["supply"]["voltage_v"]["min"], 3.05)
        pages = {place["field"]: place["page"] for place in saved["datasheet_pdf"]["places"]}
        self.assertEqual((pages["supply.voltage_v"], pages["sequence.power.t2"]), (4, 3))

    def test_a_profile_finds_its_datasheet_and_takes_figures_from_it(self):
        self.cli("import", "sheet.pdf", "-o", self.profile)
        (self.dir / "moved").mkdir()
        moved = self.pdf.rename(self.dir / "moved/renamed.pdf")
        self.start(self.profile, title="QV101")
        self.maximize()
        self.page("Electrical")
        self.click("Show Voltage on page 2 of the datasheet")
        self.see("The Datasheet Has Moved")
        self.click("Choose the PDF…", "push button")
        self.choose_file(moved)
        self.page_shown(2)

        self.search("is 12")
        self.see("0/0")
        self.search("12")
        self.see("Put “12 ms” into Voltage, minimum?")
        self.click("Put It In", "push button")
        self.see("is not a value in V")

        self.read_table(5)
        self.see("These were read from your selection")
        self.click("Add to Profile", "push button")
        self.wait_title("QV101")
        self.fill("Page", "6")
        view = self.page_shown(6)
        self.click("Zoom into the Page")
        places = ((offset, offset + 7) for offset in range(100, 400, 14))
        number = next(place for place in places if self.click(view, x=place[0], y=place[1])
                      or self.find_now("Put 4.75 into Voltage, minimum, as V?"))
        self.click(view, x=number[0], y=number[1], times=2)
        self.see("Show Voltage on page 6 of the datasheet")
        saved = self.saved(lambda profile: profile["supply"]["voltage_v"].get("min") == 4.75)
        self.assertEqual((saved["supply"]["voltage_v"]["max"], saved["supply"]["current_ma"]["typ"]), (5.5, 150))
        self.assertEqual(saved["datasheet_pdf"]["path"], str(moved))

        moved.write_bytes(pdf(PAGES[::-1]))
        self.key("ctrl+w")
        self.key("ctrl+o")
        self.choose_file(self.profile)
        self.wait_title("QV101")
        self.key("F9")
        self.see("The Datasheet Has Changed")
        self.click("Use This File", "push button")
        self.page_shown(1)
        saved = self.saved(lambda profile: profile["datasheet_pdf"]["places"] == [])
        self.assertEqual(saved["supply"]["voltage_v"]["min"], 4.75)

    def test_links_of_the_mode_the_edid_and_the_export_and_a_table_by_keyboard(self):
        self.pdf.write_bytes(pdf([GENERAL, PAGES[4], SUPPLY.format("6.", "2.7", "2.8", "2.9", 10, 20),
                                  *appendix(appendix_rows("hex and decimal"), "hex and decimal").expandtabs().split("\f")]))
        self.cli("import", "sheet.pdf", "-o", self.profile)
        self.start(self.profile, title="QV101")
        self.maximize()
        self.page("Timing")
        self.click("Show Active, horizontal on page 1 of the datasheet")
        self.page_shown(1)

        self.page("EDID")
        self.click("Descriptor 1: Detailed timing")
        self.click("Show Pixel clock on page 5 of the datasheet")
        self.page_shown(5)

        self.key("F9", "ctrl+e")
        self.click("Look for Your PWM frequency in the datasheet")
        self.see("Click a value for Your PWM frequency")

        self.search("6. Electrical")
        self.page_shown(3)
        self.key(*["shift+Down"] * 3, "Return")
        self.click("Add to Profile", "push button")
        self.wait_title("QV101")
        self.saved(lambda profile: profile["supply"]["voltage_v"].get("typ") == 2.8)

    def test_recognition_shows_its_progress_and_can_be_cancelled_or_skipped(self):
        # Stand-ins that never answer, so that there is time to stop them. Nor does the pane wait for them.
        (self.dir / "bin").mkdir()
        for name in "pdftoppm", "tesseract":
            slow = self.dir / "bin" / name
            slow.write_text("#!/bin/sh\nexec sleep 60\n")
            slow.chmod(0o755)
        (self.dir / "both.pdf").write_bytes(pdf([*PAGES, None]))
        self.start(self.dir / "both.pdf", title="Review", env={"PATH": f"{self.dir}/bin:{os.environ['PATH']}"})
        self.see("Recognizing the text in pictures: page 1 of")
        self.click("Cancel", "push button")
        self.wait_title("Panelsmith")
        self.key("ctrl+o")
        self.choose_file(self.dir / "both.pdf")
        self.click("Skip the Pictures", "push button")
        self.see("Text recognition was skipped")
