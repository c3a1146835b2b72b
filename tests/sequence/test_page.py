"""The Power Sequence page, driven with real input."""

import subprocess

from sequence.board import write_capture
from support.gui import GuiTest, xdotool

DIAGRAM = "Power sequence diagram"
LOGIC_COLOR = bytes.fromhex("813d9c")


class SequencePage(GuiTest):
    def open(self, panel):
        self.start(f"panel:{panel}")
        self.maximize()
        self.page("Power Sequence")

    def wait_value(self, name, text):
        entry = self.find(name, "text")
        self.wait(lambda: entry.text == text, f"{name} = {text}")

    def find_backlight_on(self, diagram):
        """Just under the first pixel in the colour of the source's logic lines."""
        left, top = self.point(diagram, 0, 0)
        _, _, width, height = diagram.box
        pixels = subprocess.run(["import", "-window", "root", "-crop", f"{width}x{height}+{left}+{top}",
                                 "-depth", "8", "rgb:-"], check=True, capture_output=True).stdout
        at = next((at for at in range(width * height) if pixels.startswith(LOGIC_COLOR, 3 * at)), None)
        return at and (at % width, at // width + 10)

    def test_type_drag_and_keys(self):
        self.open("b116xan06.1")
        self.set_field("sequence.power.t12.value_ms", "100")
        self.see("T12: violated")
        self.see("Violated: 400 ms too short")
        self.key("ctrl+z")
        self.see("T12: ok")
        self.wait_value("T12", "600")

        diagram = self.find(DIAGRAM)
        x, y = self.wait(lambda: self.find_backlight_on(diagram), "the backlight's edge")
        # Nine pixels lead from 60 ms to near the round 50 ms, by way of other values.
        self.drag(diagram, (x, y), (x - 9, y), steps=3)
        self.wait_value("T8", "50")
        self.assertTrue(self.find("Interval T8").has("selected"))
        self.see("First light after 277 ms")
        self.key("ctrl+z")
        self.wait_value("T8", "60")
        self.assertNotIn("edited", self.title())

        self.key("shift+Left", "shift+Left", "shift+Left")
        self.wait_value("T8", "49")
        self.see("The plan breaks 1 limit or rule")
        self.key("ctrl+z")
        self.wait_value("T8", "60")

        xdotool("mousemove", *self.point(diagram, x, y), "mousedown", 1)
        self.settle()
        xdotool("mousemove_relative", 60, 0)
        self.wait_value("T8", "200")
        self.key("Escape")
        xdotool("mouseup", 1)
        self.wait_value("T8", "60")

        self.key("ctrl+c")
        paste = ["xclip", "-o", "-selection", "clipboard", "-t", "image/png"]
        self.wait(lambda: subprocess.run(paste, capture_output=True).stdout.startswith(b"\x89PNG"), "a picture")

        # The LVDS template, from the submenu; the shortcuts must still work afterwards.
        self.click("Edit and Export")
        self.key(*["Down"] * 4, "Right", "Down", "Return")
        self.click("Replace")
        self.see("First light after 272 ms")
        self.key("ctrl+z")
        self.see("First light after 287 ms")

    def test_capture_edit_and_solve(self):
        self.open("m195rtn01.1")
        self.click("Capture…", "push button")
        self.choose_file(write_capture(self.dir / "board.vcd", (600, 450), ("VDD", "LVDS", "D7")))
        self.see("Channels: 2 of 3 signals")
        self.see("T3: unmeasured")
        self.click(self.see("Channel for Backlight"))
        self.key("End", "Return")
        self.see("T3: violated")
        self.see("in cycle 2: violated")
        self.click("Close the Capture")
        self.see("T3: ok")

        self.click("Edit T3")
        self.fill("Required minimum", "soon")
        self.see("is not a number")
        self.fill("Required minimum", "0.7 s")
        self.see("Violated: 100 ms too short")

        self.click("Signals…", "push button")
        self.fill("Name of the new signal", "RESET_N")
        self.fill("Time of RESET_N on", "-3")
        self.key("Escape")
        self.see("The plan breaks 2 limits or rules")

        self.click("Solve…", "push button")
        self.see("First light after 773 ms")
        self.key("Return")
        self.wait_value("T3", "770")
        self.see("The plan meets every limit and order rule")
