"""A panel with several rails, entered in the real window as from its datasheet."""

from gi.repository import GLib
from app.sequence.drawing import DrawingTest

# The Innolux AT070TN92's supplies and power sequence.
RAILS = [("DVDD", "3.0 3.3 3.6"), ("VGL", "(-7.7) (-7.0) (-6.3)"), ("AVDD", "10.2 10.4 10.6")]
INTERVALS = [("vdd.rise_end", "vgl.rise_end", 20), ("vgl.rise_end", "avdd.rise_end", 5),
             ("vgl.rise_end", "vgh.rise_end", 10), ("vgh.rise_end", "video.on", 10),
             ("video.off", "vgh.fall_start", 10), ("vgh.fall_start", "vgl.fall_start", 10),
             ("avdd.fall_start", "vgl.fall_start", 5), ("vgl.fall_start", "vdd.fall_start", 20)]
SIGNALS = {"vdd": "DVDD", "vgl": "VGL", "avdd": "AVDD", "vgh": "VGH", "video": "Video"}


def part(edge):
    """The name that the diagram gives an edge."""
    signal, name = edge.split(".")
    words = {"rise_end": ("90 % rising", "90 % turning on"), "fall_start": ("90 % falling", "90 % turning off")}
    return f"Edge {SIGNALS[signal]} {words[name][signal == 'vgl'] if name in words else name}"


class RailsWindow(DrawingTest):
    def choose(self, name, index):
        self.click(name)
        self.key("Home", *["Down"] * index, "Return")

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
        self.press(*self.places("Add a signal"))
        self.type("VGH")
        self.key("Tab", "Tab")
        self.enter("15.3 16 16.7")
        self.key("Escape")
        for start, end, least in INTERVALS:
            first, second = self.places(part(start), part(end))
            self.pull(first, second)
            self.type(f">= {least}")
            if second[0] < first[0]:
                self.key("Tab", "space")  # The picture has them the wrong way round: swap them.
            self.key("Return")
        self.click("Solve…", "push button")
        self.click("Apply")
        self.see("The plan meets every limit and order rule")

        self.press(*self.places("Signal DVDD"))
        self.key("Insert")
        self.type("GRB")
        self.choose("Kind of the new signal", 8)
        self.key("shift+Tab", "Return", "Escape", "Home", *["Down"] * 6, "Menu", "a")
        self.places("Edge GRB pulse end")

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
