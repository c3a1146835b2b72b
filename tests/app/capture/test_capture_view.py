"""The capture view on the Power Sequence page, driven with real input."""

import os
import random
import re
import subprocess

from support.gui import GuiTest

PANEL = "panel:b116xw01-v0"
DIAGRAM = "Capture diagram"
NAMES_PX, LEVELS_PX, AXIS_Y = 128, 80, 70
ARROWS_PX = 80  # from the picture's bottom to within its last trace
CYCLE_MS = 1500


def write_channels(folder, files, cycles=3):
    """A scope's three channels at 10 kHz, shared out among files. The backlight is lit for 670 ms. In
    cycle 2 the supply dips to 2.4 V for 2 ms, and in cycle 3 the backlight comes 80 ms early."""
    dice = random.Random(1)
    rows = []
    for n in range(cycles * CYCLE_MS * 10):
        cycle, ms = divmod(n / 10, CYCLE_MS)
        lit_ms = 190 if cycle == 2 else 270
        vdd = 2.4 if cycle == 1 and 400 < ms < 402 else 3.3 * max(0, min((ms - 20) / 3, (1205 - ms) / 5, 1))
        rows.append({"CH1": vdd, "CH2": 3.3 * (50 <= ms < 1180), "CH3": 3.3 * (lit_ms <= ms < lit_ms + 670)})
    for name, channels in files.items():
        lines = (",".join([f"{n / 10000:.4f}",
                           *(f"{row[each] + dice.uniform(-0.03, 0.03):.3f}" for each in channels)])
                 for n, row in enumerate(rows))
        (folder / name).write_text("\n".join([",".join(["Time [s]", *channels]), *lines]) + "\n")
    return [folder / name for name in files]


class CaptureView(GuiTest):
    def choose_signal(self, lane, place):
        """Give the lane the choice at this place in its list, with the keys alone."""
        self.key(*["Up"] * 3, *["Down"] * lane, "Return", *["Down"] * place, "Return", "Escape")

    def cursors(self):
        """The times of A, B and their difference, in ms."""
        return [float(each) for each in re.findall(r"(-?[\d.]+) ms", self.see("B − A").name)]

    def test_map_find_the_dip_and_remember(self):
        self.cli("set", PANEL, "sequence.power.t4.min_ms=300", "-o", "p.panel.json")
        self.start("p.panel.json", title="B116XW01")
        self.maximize()
        self.page("Power Sequence")
        self.click("Capture…", "push button")
        self.choose_file(*write_channels(self.dir, {"board.csv": ["CH1", "CH2", "CH3"]}))
        self.see("Click a channel's name")
        for lane in range(3):
            self.choose_signal(lane, lane + 1)
        self.see("Result of T5: violated")
        self.key("ctrl+z")
        self.see("Result of T5: unmeasured")
        self.key("ctrl+shift+z")

        self.click(self.see("VDD falls to"))
        self.assertEqual(self.cursors(), [1900, 1902, 2])
        self.assertAlmostEqual(float(re.findall(r"VDD ([\d.]+) V", self.see("B − A").name)[0]), 2.4, delta=0.03)
        self.assertRegex(self.see("between them").name, r"^VDD: A 3\.\d+ V, B 3\.\d+ V, between them 2\.3\d V to 2\.4\d V")

        self.click(self.see("Result of T5"))
        self.assertAlmostEqual(self.cursors()[2], 140, delta=0.1)
        self.see("1 of 3 violated")
        self.key("Page_Up")
        self.assertAlmostEqual(self.cursors()[0], CYCLE_MS + 50, delta=0.1)
        self.assertAlmostEqual(self.cursors()[2], 220, delta=0.1)
        for key, start_ms in ("n", 1900), ("n", 2 * CYCLE_MS + 50), ("n", 1900), ("p", 2 * CYCLE_MS + 50):
            self.key(key)
            self.assertAlmostEqual(self.cursors()[0], start_ms, delta=0.1)

        # Across the backlight's pulse, from a few pixels beside each of its edges.
        diagram = self.find(DIAGRAM)
        self.click("Zoom to Fit")
        px_per_ms = (diagram.box[2] - NAMES_PX - LEVELS_PX) / (3 * CYCLE_MS)
        self.drag(diagram, (NAMES_PX + 270 * px_per_ms + 4, AXIS_Y), (NAMES_PX + 940 * px_per_ms - 4, AXIS_Y), steps=2)
        self.assertAlmostEqual(self.cursors()[2], 670, delta=0.1)

        self.key("Up", "Down", "Down", "Return", "alt+t")
        self.type("1.2")
        self.key("Return", "Escape", "ctrl+s")
        self.wait(lambda: "edited" not in self.title(), "the save")
        self.assertIn("vdd=CH1,video=CH2,backlight_enable=CH3@1.2V",
                      self.cli("sequence", "p.panel.json", "--capture", "board.csv", status=1).stdout)

        self.key("ctrl+c")
        paste = ["xclip", "-o", "-selection", "clipboard", "-t", "image/png"]
        self.wait(lambda: subprocess.run(paste, capture_output=True).stdout.startswith(b"\x89PNG"), "a picture")

    def test_several_files_dropped_after_a_cancel(self):
        """The profile remembers an earlier mapping, so a file for each channel needs none."""
        self.cli("sequence", PANEL, "--capture", *write_channels(self.dir, {"old.csv": ["CH1", "CH2", "CH3"]}, cycles=1),
                 "--map", "vdd=CH1,video=CH2,backlight_enable=CH3", "-o", "p.panel.json")
        self.start("p.panel.json", title="B116XW01")
        self.maximize()
        self.page("Power Sequence")

        # A pipe that stays open is a read that never ends.
        os.mkfifo(self.dir / "endless")
        self.addCleanup(os.close, os.open(self.dir / "endless", os.O_RDWR))
        self.click("Capture…", "push button")
        self.choose_file(self.dir / "endless")
        self.find("Progress of reading the capture")
        self.click("Cancel", "push button")
        self.wait(lambda: not self.find_now("Progress of reading the capture"), "the bar to go")

        self.drop(write_channels(self.dir, {f"{name}.csv": [name] for name in ("CH3", "CH1", "CH2")}, cycles=1))
        self.find("CH1.csv, CH2.csv, CH3.csv")
        self.see("Result of T5: ok")

    def test_inversion_and_a_marker_among_many_channels(self):
        """The enable line is low while the backlight is lit, and the last channel rises when the video is valid."""
        names = ["LCD_VCC", "EDP_LANE0", "LAMP", *(f"D{n}" for n in range(36)), "GPIO"]
        rows = [(0, 0, 0, 1, 0), (10, 1, 0, 1, 0), (220, 1, 1, 1, 0), (240, 1, 1, 1, 1), (310, 1, 1, 0, 1), (900, 1, 1, 0, 1)]
        (self.dir / "wide.csv").write_text("\n".join([",".join(["Time [ms]", *names]),
                                                      *(",".join(map(str, [*row[:4], *[0] * 36, row[4]])) for row in rows)]))
        self.cli("sequence", "panel:b116xan06.1", "--capture", "wide.csv", "--map", "vdd=LCD_VCC,video=EDP_LANE0", "-o", "p.panel.json")
        self.start("p.panel.json", title="B116XAN06.1")
        self.maximize()
        self.page("Power Sequence")
        self.click("Capture…", "push button")
        self.choose_file(self.dir / "wide.csv")
        self.see("Capture: not proven")

        # The list is "No signal", VDD, HPD, AUX, the link, and then the backlight.
        self.key("Down", "Down", "Down", "Return")
        self.see("LAMP shows")
        self.key(*["Down"] * 5, "Return")
        self.see("Capture: failed")
        self.key("alt+i", "Escape")
        self.see("Capture: not proven")
        self.see("Result of T8: unmeasured")

        diagram = self.find(DIAGRAM)
        self.click(diagram, x=40, y=200, button=5, times=40)
        self.click(diagram, x=40, y=diagram.box[3] - ARROWS_PX)
        self.see("GPIO shows")
        self.key("End", "Return", "Escape", "Return")
        self.see("GPIO shows")  # The mark has followed it to the top.
        self.key("Escape")
        self.click(self.see("Result of T8: ok"))
        self.assertEqual(self.cursors(), [240, 310, 70])

        self.key("ctrl+s")
        self.wait(lambda: "edited" not in self.title(), "the save")
        self.assertIn("video.on=GPIO,backlight_enable=!LAMP", self.cli("sequence", "p.panel.json", "--capture", "wide.csv").stdout)

        # The verdict stays in sight on other pages, but not beyond an edit.
        self.set_field("supply.voltage_v.min", "3.1")
        self.click("Capture: not measured since the last edit", "push button")
        self.see("Capture: not proven")
        self.click("Close the Capture")
        self.assertFalse(self.find_now("Capture: not proven"))
