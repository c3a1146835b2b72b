"""The Power Sequence page, driven with real input."""

import subprocess

from sequence.board import write_capture
from app.sequence.drawing import DrawingTest


class SequencePage(DrawingTest):
    def open(self, panel):
        self.start(f"panel:{panel}")
        self.maximize()
        self.page("Power Sequence")

    def wait_value(self, name, text):
        entry = self.find(name, "text")
        self.wait(lambda: entry.text == text, f"{name} = {text}")

    def test_type_drag_and_keys(self):
        self.open("b116xan06.1")
        self.set_field("sequence.power.t12.value_ms", "100")
        self.see("T12: violated")
        self.see("Violated: 400 ms too short")
        self.key("ctrl+z")
        self.see("T12: ok")
        self.wait_value("T12", "600")

        [(x, y)] = self.places("Edge Backlight on")
        # Nine pixels lead from 60 ms to near the round 50 ms, by way of other values.
        self.pull((x, y), (x - 9, y))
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

        self.move((x, y))
        self.hold()
        self.move((x + 45, y))
        self.wait_value("T8", "150")
        self.key("Escape")
        self.hold(False)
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

    def pixels(self, widget):
        left, top = self.point(widget, 0, 0)
        return subprocess.run(["import", "-window", "root", "-crop", "{}x{}+{}+{}".format(*widget.box[2:], left, top), "rgb:-"],
                              capture_output=True, check=True).stdout

    def test_hover_zoom_and_cursors(self):
        self.open("b125xw01-v0")
        self.places("Arrow T3")
        arrow, row, other = self.parts()["Arrow T3"], self.find("Interval T3"), self.find("Interval T2")
        plain = [self.pixels(each) for each in (arrow, row, other)]
        for pointed, lit in (arrow, [True, True, False]), (row, [True, True, False]), (self.find("Solve…"), [False] * 3):
            self.move(self.point(pointed))
            self.assertEqual([self.pixels(each) != before for each, before in zip((arrow, row, other), plain)], lit)

        def span_px():
            (start, _), (end, _) = self.places("Edge LVDS on", "Edge Backlight on")
            return end - start

        self.click("To Scale")
        whole_px = span_px()
        self.click_at(*self.places("Edge Backlight on"))
        self.key("plus")
        self.assertAlmostEqual(span_px(), 2 * whole_px, delta=3)
        self.click("Zoom to Fit")
        self.assertEqual(span_px(), whole_px)

        diagram = self.find("Power sequence diagram")
        self.click("Schematic")
        for key, edge in ("a", "Edge LVDS on"), ("b", "Edge Backlight on"):
            self.click_at(*self.places(edge))
            self.key(key)
        self.assertTrue(self.find("Cursors").has("pressed"))
        self.assertIn("B − A = 250 ms", diagram.get("Accessible", "Description"))
        on, off, name = self.places("Edge Backlight on", "Edge Backlight off", "Signal VDD")
        self.pull((on[0], name[1]), (off[0] + 3, name[1]))
        self.assertIn("B − A = 1250 ms", diagram.get("Accessible", "Description"))
        self.click("Cursors")
        self.assertNotIn("B − A", diagram.get("Accessible", "Description"))
        self.assertNotIn("edited", self.title())

    def test_capture_edit_and_solve(self):
        self.open("m195rtn01.1")
        self.click("Capture…", "push button")
        self.choose_file(write_capture(self.dir / "board.vcd", (600, 450), ("VDD", "LVDS", "D7")))
        self.see("Result of T3: unmeasured")
        self.key("Down", "Down", "Down", "Return", "End", "Return", "Escape")
        self.see("Result of T3: violated")
        self.click("Plan")
        self.see("in cycle 2: violated")
        self.click("Capture")
        self.click("Close the Capture")
        self.see("T3: ok")

        self.click("Edit T3")
        self.enter("T3 >= soon")
        self.see("is no unit of time")
        self.key("ctrl+a")
        self.enter("T3 >= 0.7 s")
        self.see("Violated: 100 ms too short")

        self.key("Insert")
        self.enter("RESET_N")
        self.key("Escape", "Home", *["Down"] * 3, "Right", "Return")
        self.enter("-3")
        self.see("The plan breaks 2 limits or rules")

        self.click("Solve…", "push button")
        self.see("First light after 773 ms")
        self.key("Return")
        self.wait_value("T3", "770")
        self.see("The plan meets every limit and order rule")
