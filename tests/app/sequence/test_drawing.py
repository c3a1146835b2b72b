"""Drawing a sequence on the diagram, with real input."""

import json

from app.sequence.drawing import DrawingTest

FILE = "drawn.panel.json"
B125XW01 = [("VDD 10 % rising", "VDD 90 % rising", "0.5..10 ms"),
            ("VDD 90 % rising", "LVDS on", "T2 0 - 50"),
            ("LVDS on", "Backlight on", "T3 >= 200"),
            ("Backlight off", "LVDS off", "T4 >= 0, best >= 200"),
            ("VDD 90 % falling", "LVDS off", ">= 0"),
            ("VDD 90 % falling", "VDD 10 % falling", "0 <= T6 <= 10"),
            ("VDD 10 % falling", "VDD next rise", "T7 150 - - ms"),
            ("VLED 90 % rising", "PWM on", ">= 0"),
            ("PWM on", "Backlight on", ">= 0"),
            ("Backlight off", "PWM off", ">= 0"),
            ("PWM off", "VLED 90 % falling", ">= 0"),
            ("VLED 10 % rising", "VLED 90 % rising", "min 500 us"),
            ("VLED 90 % falling", "VLED 10 % falling", ">= 0")]
KEYS = ("name", "from", "to", "min_ms", "max_ms", "recommended_min_ms")


def spans(sequence):
    return {interval["name"]: (interval["from"], interval["to"]) for interval in sequence["intervals"]}


class Drawing(DrawingTest):
    def open(self, with_sequence=True):
        self.cli("new", "--template", "lvds", "--model", "Drawn", "-o", FILE)
        if not with_sequence:
            profile = json.loads((self.dir / FILE).read_text())
            del profile["sequences"]
            (self.dir / FILE).write_text(json.dumps(profile))
        self.start(FILE, title="rawn")
        self.maximize()
        self.page("Power Sequence")

    def signals(self):
        return [name.removeprefix("Signal ") for name in self.parts() if name.startswith("Signal ")]

    def test_b125xw01_from_nothing(self):
        """One click, five names, and a drag and a line for each of its thirteen intervals."""
        self.open(with_sequence=False)
        self.click("Empty Sequence", "push button")
        for name in ("VDD", "LVDS", "Backlight", "PWM", "VLED"):
            self.enter(name)
        for start, end, line in B125XW01:
            self.draw_interval(start, end, line)
            self.assertEqual(len(self.windows()), 1)
        self.see("The plan meets every limit and order rule")

        drawn, known = self.saved(FILE), self.json("sequence", "panel:b125xw01-v0")
        self.assertEqual(*([[interval.get(key) for key in KEYS] for interval in sequence["intervals"]]
                           for sequence in (drawn, known)))
        self.assertEqual(drawn["edges_ms"].keys(), known["edges_ms"].keys())
        self.assertEqual(drawn["findings"], [])

    def test_pointer(self):
        """Six gestures, which six undos take back."""
        self.open()
        video, backlight = self.places("Signal Video", "Signal VLED")
        self.pull(video, (backlight[0], backlight[1] + 12))
        self.wait(lambda: self.signals() == ["VDD", "Backlight", "PWM", "VLED", "Video"], "the new order")
        self.press(*self.places("Signal Video"), times=2)
        self.enter("Link <b>")

        on, off = self.places("Edge Backlight on", "Edge Backlight off")
        self.press(((on[0] + off[0]) // 2, on[1]), times=2)
        self.places("Edge Backlight pulse start", "Edge Backlight pulse end")

        label, old, new = self.places("Arrow T7", "Edge VDD 10 % falling", "Edge VDD 90 % falling")
        self.pull((old[0] + 4, label[1]), new)

        self.press(*self.places("Arrow T12"), button=3)
        self.key("d")
        self.see("Removed “T12”")

        self.press(*self.places("Arrow T3"), times=2)
        self.enter("T3 >= 10 frames")
        self.see("“frames” is no unit of time")
        self.key("ctrl+a")
        self.type("Tbl >= 0.1 s")
        self.press((100, 650))  # A click elsewhere applies it too.

        drawn = self.saved(FILE)
        self.assertEqual(self.signals()[-1], "Link <b>")
        self.assertEqual(spans(drawn)["T7"], ("vdd.fall_start", "vdd.restart"))
        self.assertEqual(spans(drawn)["Tbl"], ("video.on", "backlight_enable.on"))
        self.assertNotIn("T12", spans(drawn))
        self.key(*["ctrl+z"] * 5)
        self.wait(lambda: self.signals() == ["VDD", "Backlight", "PWM", "VLED", "Video"], "the old name")
        self.key("ctrl+z")
        self.wait(lambda: self.signals()[1] == "Video", "the old order")

    def test_keyboard(self):
        self.open()
        self.press(*self.places("Signal VDD"))
        self.move((0, 0))
        self.key("Insert")
        self.enter("RESX")
        self.key("Escape", "Home", *["Down"] * 5, *["alt+Up"] * 4, "F2")
        self.enter("RESET_N")
        self.wait(lambda: self.signals()[:2] == ["VDD", "RESET_N"], "the reset")

        self.key("Right", "i", "Up", "Return")
        self.enter("TR >= 8")
        self.key("f", "Left", "Return")
        self.key("Home", "Down", "e", "Return")
        self.enter("14")
        self.key("Page_Down", "Escape", "Page_Down", "Delete")
        self.see("Removed “T1”")
        self.key("Home", "Down", "Menu", "e", "alt+o", "Return")

        drawn = self.saved(FILE)
        self.assertEqual(spans(drawn)["TR"], ("vdd.rise_start", "reset.on"))
        self.assertNotIn("T1", spans(drawn))
        times = drawn["edges_ms"]
        self.assertEqual((times["reset.on"], times["reset.pulse_start"], times["reset.pulse_end"]), (12, 14, 24))
        reset = json.loads((self.dir / FILE).read_text())["sequences"][0]["signals"][1]
        self.assertTrue(reset["independent"])
