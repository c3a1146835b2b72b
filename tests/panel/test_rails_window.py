"""A panel with several rails, entered in the real window as from its datasheet."""

from gi.repository import GLib
from support.gui import GuiTest, xdotool

# The Innolux AT070TN92's supplies and power sequence.
RAILS = [("DVDD", "3.0 3.3 3.6"), ("VGL", "(-7.7) (-7.0) (-6.3)"), ("AVDD", "10.2 10.4 10.6")]
INTERVALS = [("vdd.rise_end", "vgl.rise_end", 20), ("vgl.rise_end", "avdd.rise_end", 5),
             ("vgl.rise_end", "vgh.rise_end", 10), ("vgh.rise_end", "video.on", 10),
             ("video.off", "vgh.fall_start", 10), ("vgh.fall_start", "vgl.fall_start", 10),
             ("avdd.fall_start", "vgl.fall_start", 5), ("vgl.fall_start", "vdd.fall_start", 20)]
RAMPS = ["rise_start", "rise_end", "fall_start", "fall_end"]
EDGES = [*(f"vdd.{edge}" for edge in [*RAMPS, "restart"]),
         *(f"{rail}.{edge}" for rail in ("vgl", "avdd", "vgh") for edge in RAMPS),
         "video.on", "video.off"]


class RailsWindow(GuiTest):
    def choose(self, name, index):
        self.click(name)
        self.settle()
        xdotool("key", "--delay", 30, "Home", *["Down"] * index)
        self.settle()
        self.key("Return")
        self.settle()

    def test_four_rails_from_the_rgb_template(self):
        self.start()
        self.action("new-profile", GLib.Variant("s", "rgb"))
        self.maximize()
        self.find("Electrical", "list item")
        self.assertIsNone(self.find_now("EDID", "list item"))

        self.page("Electrical")
        for name, volts in RAILS:
            self.click("Name of the new rail", "text")
            self.type(name)
            self.fill("Voltage of the new rail", volts)
            self.find(f"Remove {name}")

        self.page("Power Sequence")
        self.click("Signals…")
        self.click("Name of the new signal", "text")
        self.type("VGH")
        self.choose("Kind of the new signal", 0)
        self.fill("Voltage of the new rail", "15.3 16 16.7")
        self.see("A rail, 15.3")
        self.key("Escape")
        add_interval = self.find("Add Interval…", "push button")
        for start, end, least in INTERVALS:
            self.click(add_interval)
            self.wait(lambda: len(self.windows()) == 2, "the dialog")
            self.choose("From edge", EDGES.index(start) + 1)
            self.choose("To edge", EDGES.index(end) + 1)
            self.fill("Required minimum", str(least))
            self.wait(lambda: len(self.windows()) == 1, "the dialog to close")
        self.click("Solve…", "push button")
        self.click("Apply")
        self.see("The plan meets every limit and order rule")

        self.click("Signals…")
        self.choose("Kind of the new signal", 5)
        self.fill("Name of the new signal", "RESET")
        self.click("Add Pulse")
        self.find("Time of RESET pulse end", "text")
        self.key("Escape")

        self.page("Link")
        self.find("When the panel reads the bus")
        self.choose("Sampling edge", 2)

        self.key("ctrl+s")
        self.choose_file(self.dir / "at070.panel.json")
        self.wait(lambda: (self.dir / "at070.panel.json").exists(), "the profile")
        times = self.json("sequence", "at070.panel.json")["edges_ms"]
        for start, end, least in INTERVALS:
            self.assertGreaterEqual(times[end] - times[start], least, (start, end))
        self.assertEqual(times["vgl.rise_end"] - times["vgl.rise_start"], 1)
        self.assertEqual(times["reset.pulse_end"] - times["reset.pulse_start"], 10)
        rails = self.json("show", "at070.panel.json")["panel"]["rails"]
        self.assertEqual([(rail["name"], rail["min_v"]) for rail in rails],
                         [("DVDD", 3), ("VGL", -7.7), ("AVDD", 10.2), ("VGH", 15.3)])
        self.assertEqual(self.cli("get", "at070.panel.json", "interface.sample_edge").stdout, "falling\n")

        self.page("Electrical")
        self.click("Remove AVDD")
        self.see("is not attached to edges")
