"""PDFs whose tables can be read only by where their words stand."""

import json

from datasheet import drawing
from datasheet.drawing import HEADING, LIMITS, PINS, Page, draw, framed, split
from datasheet.importing import ImportTest
from dump.forms import SHORT


class Pages(ImportTest):
    def places(self, pages, *fields):
        (self.dir / "a.pdf").write_bytes(draw(pages))
        self.cli("import", "a.pdf", "--skip-pictures", "-o", "a.panel.json")
        places = json.loads((self.dir / "a.panel.json").read_text())["datasheet_pdf"]["places"]
        return [next(place for place in places if place["field"] == field) for field in fields]

    def test_a_whole_rgb_sheet(self):
        self.read(draw(framed(drawing.whole_sheet())))
        self.expect({
            "general.model": "ZX050WV2-A1", "interface.type": "rgb", "interface.bus_format": "rgb666", "interface.sample_edge": "falling",
            "mechanical.active_width_mm": 108, "environment.operating_temperature_c": (-20, None, 70),
            "timing.h_total": (862, 1056, 1200), "timing.v_total": (510, 525, 650), "timing.h_front_porch": (16, 210, 354),
            "timing.v_sync": (1, None, 20), "timing.h_back_porch": (46, 46, 46), "timing.back_porch_includes_sync": True,
            "optics.contrast_ratio": (400, 500, None), "optics.luminance_nits": (200, 250, None), "color.white_y": (0.3, 0.33, 0.36),
            "ratings.vdd_v": (-0.3, None, 5),
        })
        self.assertEqual(self.rails(), {"DVDD": (3, 3.3, 3.6), "AVDD": (10.2, 10.4, 10.6), "VGH": (15.3, 16, 16.7), "VGL": (-7.7, -7, -6.3)})
        self.assertEqual(self.shown("rail.vgh.rating_v.max"), 40)
        self.assertEqual(self.pins(), PINS)
        self.assertEqual(self.intervals(), {"T1": (0.5, 10), "T2": (20, 50), "T3": (200, None)})
        signals = [signal["label"] for signal in self.profile["sequences"][0]["signals"]]
        self.assertLessEqual({"DVDD", "AVDD", "VGH", "VGL", "RESET", "DISP"}, set(signals))
        self.assertLess(signals.index("VGL"), signals.index("VGH"))

        # The mode has what is printed, and owns up to the rest.
        self.assertEqual([self.shown(f"mode.{part}") for part in ("h_front_porch", "v_front_porch", "pixel_clock_khz")], [210, 22, 33300])
        self.assertEqual(self.shown("mode.h_sync") + self.shown("mode.h_back_porch"), 46)
        self.assertIn("ours", self.reading("mode.h_sync")["note"])

    def test_a_last_pin_that_stands_apart(self):
        notes = Page().line("2. Notes on the connector", size=12)
        for number in range(30):
            notes.line(f"Keep the {'very ' * number}flexible cable straight."[-80:], size=7)
        self.read(draw([drawing.summary(), drawing.pins(30), notes.table([50, 90, 240], drawing.pin_rows(31, 31))]))
        self.assertEqual(self.pins(), PINS)

        self.read(draw([drawing.summary().line("Connector: 31 pins"), drawing.pins(30)]))
        self.assertEqual(self.reading("connector1.pin_count")["trust"], "doubtful")

    def test_japanese_labels_with_their_letters_spread(self):
        page = Page("3.機械的仕様").table([150, 200], split("""
            絵 素 構 成|480×272
            有 効 表 示 領 域|95.04×53.856""")).line("6.電気的特性").table(LIMITS, split("""
            項　　目|記 号|最　小|標　準|最　大|単 位
            電源電圧|ＶＣＣ|＋２．３|＋２．５|＋２．７|Ｖ""")).line("7.タイミング特性").table([70, 90, 60, 60, 60, 50], split("""
            項目||最小|標準|最大|単位
            水平同期|周期|-|525|-|ｸﾛｯｸ
            ^|パルス幅|-|41|-|ｸﾛｯｸ
            ^|ﾊﾞｯｸﾎﾟｰﾁ|-|2|-|ｸﾛｯｸ
            ^|ﾌﾛﾝﾄﾎﾟｰﾁ|-|2|-|ｸﾛｯｸ"""))
        self.read(draw([page]))
        self.expect({"timing.v_active": 272, "mechanical.active_height_mm": 53.856, "supply.voltage_v": (2.3, 2.5, 2.7),
                     "timing.h_total": (None, 525, None), "mode.h_sync": 41, "mode.h_back_porch": 2})
        self.assertIn("電源電圧", self.reading("supply.voltage_v")["source"])

    def test_an_edid_in_two_halves(self):
        pages = [Page("9. EDID data").table([30, 150, 40] * 2, [["Add", "Field name", "Data"] * 2] + [
            [cell for at in (start + row, start + row + 32) for cell in (f"{at:02X}", "Field", f"{SHORT[at]:02X}")] for row in range(32)])
            for start in (0, 64)]
        left, right = self.places(pages, "byte.5", "byte.37")
        self.assertEqual(self.show()["hex"], SHORT.hex())
        self.assertEqual(left["top"], right["top"])
        self.assertLess(left["right"], right["left"])

    def test_tables_side_by_side_mark_their_own_halves(self):
        sequence = Page("6. Power Sequence").table([50] * 8, split("""
            Symbol|Min.|Max.|Unit|Symbol|Min.|Max.|Unit
            T1|0.5|10|ms|T3|200|-|ms
            T2|20|50|ms|T4|100|-|ms"""))
        pins = Page("2. Pin Assignment").table([40, 60, 100] * 2, [["Pin No.", "Symbol", "Function"] * 2] + [
            [cell for n in (row, row + 10) for cell in (str(n), PINS[n - 1], "Signal")] for row in range(1, 11)])
        places = self.places([drawing.summary(), pins, sequence], "sequence.power.t1", "sequence.power.t3", "connector1.pin2", "connector1.pin12")
        for left, right in places[:2], places[2:]:
            self.assertLess(left["right"], right["left"])

    def test_a_figure_that_is_printed_again_without_its_point(self):
        page = Page("4. Electrical Characteristics").table(LIMITS, split(HEADING + "LED supply voltage|VLED||12|20|V"))
        page.text(272, 153, "7.0")
        page.stream += b"2.5 Tc\n"
        page.text(272, 153, "70")
        page.stream += b"0 Tc\n"
        self.read(draw([drawing.summary(), page]))
        self.expect({"backlight.voltage_v": (7, 12, 20)})

    def test_labels_of_two_lines_name_the_chips_between_them(self):
        page = drawing.summary().line("Interface: MIPI DSI").table([150, 200], [["Driver IC\n(display)", "QX1361"], ["Power IC\n(supply)", "QV6810AW"]])
        self.read(draw([page.line("See QV6810AW for the supplies")]))
        self.assertEqual(self.reading("interface.controller")["values"], {"interface.controller": "QX1361"})
        self.assertNotEqual(self.value("general.model"), "QV6810AW")

    def test_tables_of_commands(self):
        widths = [40, 70, 90, 60, 140]
        page = Page("3. Software Flow").line("Interface: MIPI DSI").table(widths, split("""
            Step|Register|Data|Delay|Command
            1||||VDD on
            2|0x11||120ms|Sleep out
            3|0xB6|0x0A 0x82||Display function
            ||0x27||
            4|0x29|||Display on""")).table(widths, split("""
            Step|Register|Data|Delay|Command
            1|0x28|||Display off
            2|0x10||120ms|Sleep in"""))
        self.read(draw([drawing.summary(), page]))
        self.assertEqual(self.commands(), {"on": ["11", 120, "b60a8227", "29"], "off": ["28", "10", 120]})

    def test_limits_that_a_figure_prints_without_names(self):
        page = Page("6. Power Sequence")
        page.text(150, 200, ">20ms")
        page.text(300, 260, "<500us")
        self.read(draw([drawing.summary(), page]))
        self.assertEqual(self.intervals(), {"D1": (20, None), "D2": (None, 0.5)})

    def test_a_backlight_is_no_rail(self):
        page = Page("8. LED backlight specification (VSS=0V, Ta=25°C)").table(LIMITS, split(HEADING + "Supply voltage|-|-|9.6|-|V"))
        self.read(draw([drawing.summary(), page]))
        self.expect({"supply.voltage_v": None, "backlight.voltage_v": (None, 9.6, None)})
