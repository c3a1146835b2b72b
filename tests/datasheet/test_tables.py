"""Tables that would give a plausible wrong number, or lose one, unless they are read with care."""

from datasheet.importing import HEADING, SUMMARY, TIMING, ImportTest
from datasheet.making import appendix, appendix_rows, sheet

SEQUENCE = "Power sequence\n"
LIMITS = "Item\tMin\tTyp\tMax\tUnit\n"
PINS = [("1", "GND", "Ground"), ("2", "VDD", "Power supply"), ("3", "RXIN0-", "LVDS data"), ("4", "RXIN0+", "LVDS data"),
        ("5", "GND", "Ground")]


class Columns(ImportTest):
    def test_any_order_of_a_spreadsheet(self):
        rows = [line.split(";") for line in sheet("industrial.csv").splitlines()]
        start = next(n for n, row in enumerate(rows) if row[0].startswith("4 "))
        self.read(sheet("industrial.csv"))
        expected = self.profile
        for order in "6543210", "3450126", "0132456", "5063142":
            with self.subTest(order):
                moved = rows[:start] + [[row[int(column)] for column in order] for row in rows[start:]]
                self.read("".join(";".join(row) + "\n" for row in moved))
                self.assertEqual(self.profile, expected)
        self.assertEqual(self.reading("supply.voltage_v")["source"], "2,7  Digital Supply Voltage  2,3  VDD  2,5  V")

    def test_any_order_of_a_pin_table(self):
        for order in "021", "102", "210":
            with self.subTest(order):
                self.read("".join("\t".join(row[int(n)] for n in order) + "\n" for row in [("Pin No.", "Symbol", "Description"), *PINS]))
                self.assertEqual(self.pins(), [name for _, name, _ in PINS])

    def test_the_order_ends_with_its_table(self):
        pins = "".join(f"{name}\t{number}\t{words}\n" for number, name, words in [("Pin No.", "Symbol", "Description"), *PINS])
        self.read(pins + "\nItem\tSpecification\nResolution\t1366 x 768\n")
        self.expect({"timing.h_active": 1366, "timing.v_active": 768})

    def test_what_is_named_and_not_read_is_reported(self):
        text = "".join(line for line in sheet("industrial.csv").splitlines(True) if ";AVDD;V" not in line and ";VGH;V" not in line)
        self.read(text.replace("Item;;Symbol;Min;Typ;Max;Unit", ""))
        self.assertEqual(self.flagged(), {"Chromaticity"})
        self.read(text.replace("Active Area (mm);216,96 x 135,60", "216,96 x 135,60;Active Area (mm)"))
        self.assertEqual(self.flagged(), {"Active area"})
        self.read(text.replace(";;y;0,300;0,350;0,400;\n", ""))
        self.assertEqual(self.flagged(), {"Red x", "Red y"})
        self.expect({"color.green_x": (0.298, 0.348, 0.398)})

    def test_a_second_set_of_columns_is_reported(self):
        self.read("Item\tMin\tTyp\tMax\tMin\tTyp\tMax\n"
                  "Wx\tTyp-0.03\t0.313\tTyp+0.03\tTyp-0.03\t0.303\tTyp+0.03\n"
                  "Wy\tTyp-0.03\t0.329\tTyp+0.03\tTyp-0.03\t0.319\tTyp+0.03\n")
        self.expect({"color.white_x": (0.283, 0.313, 0.343)})
        self.assertEqual(self.flagged(), {"White x", "White y"})


class Intervals(ImportTest):
    def test_where_the_unit_comes_from(self):
        for table, second, flagged in [
            ("Symbol\tMin\tMax\tUnit\tNote(s)\nT1\t1\t10\tms\nT2\t2\t5\n", (2, 5), set()),
            ("Symbol\tMin\tMax\tRemark(s)\nT1\t1\t10\nT2\t2\t5\n", (2, 5), {"T1", "T2"}),
            ("Symbol\tMin(s)\tMax(s)\nT1\t1\t10\nT2\t2\t5\n", (2000, 5000), set()),
            ("Symbol\tMin (ms)\tMax (s)\nT1\t1\t10\nT2\t2\t5\n", (2, 5000), set()),
            ("Symbol   Min (ms)   Max (s)\nT1       1          10\nT2       2          5\n", (2, 5000), set()),
            ("Symbol   Min       Max\nT1       1 ms      10 ms\nT2       200 us    1 s\n", (0.2, 1000), set()),
            ("Symbol\tMin\tMax\tUnit\nT1\t1\t10\ts\nT2\t2\t5\n", (2000, 5000), {"T2"}),
            ("Symbol\tMin\tMax\tUnit\nT1\t1\t10\tms\nT2\t500\t-\tns\n", (0.0005, None), set()),
            ("Symbol\tMin\tMax\tUnit\nT1\t1\t10\tms\nT2\t2\t-\tframes\n", (None, None), {"T2"}),
            ("Symbol\tMin\tMax\tUnit\nT1\t1\t10\tms\nT2\t2\t-\tlines\n", (None, None), {"T2"}),
        ]:
            with self.subTest(table):
                self.read(SEQUENCE + table)
                self.assertEqual((self.intervals()["T2"], self.flagged()), (second, flagged))

    def test_the_timing_of_the_link_is_no_interval(self):
        self.read(SEQUENCE + LIMITS + "T1\t1\t-\t10\tms\nT2\t2\t-\t5\tms\nTds  Data to clock setup time\t0.15\t-\t-\nTskew\t0.15\t-\t-\tul\n")
        self.assertEqual(self.intervals(), {"T1": (1, 10), "T2": (2, 5)})

    def test_marks_on_a_figure(self):
        for cells, limits, flagged in [
            ("200²||-", (200, None), {"T1"}),
            ("0||10<sup>1</sup>", (0, 10), {"T1"}),
            ("0||50~100", (0, None), {"T1"}),
            ("|≥200|", (200, None), set()),
            ("|&lt;50|", (None, 50), set()),
            ("≥1||≤50", (1, 50), set()),
            ("≤50||", (None, None), {"T1"}),
            ("1||≥300", (1, None), {"T1"}),
        ]:
            with self.subTest(cells):
                self.read(f"{SEQUENCE}|Symbol|Min|Typ|Max|Unit|\n|T1|{cells}|ms|\n")
                self.assertEqual((self.intervals()["T1"], self.flagged()), (limits, flagged))

    def test_inequalities(self):
        self.read(SEQUENCE + "T1 ≥ 0.5 ms\nT1 ≤ 10 ms\n500 ns ≤ T2 ≤ 5 ms\nT3 ≥ 1.5 frames\nT4 ≥ 1 second\nT5 ≥ 1 ms\nT5 ≥ 3 ms\n")
        self.assertEqual(self.intervals(), {"T1": (0.5, 10), "T2": (0.0005, 5), "T3": (None, None), "T4": (1000, None), "T5": (1, None)})
        self.assertEqual(self.flagged(), {"T3", "T5"})

    def test_inequalities_under_two_headings_are_not_merged(self):
        self.read("6.1 Power Sequence\nT1 ≥ 1 ms\nT2 ≤ 50 ms\nT3 ≥ 200 ms\n6.2 LED Power Sequence\nT1 ≥ 1 ms\nT3 ≤ 300 ms\n")
        self.assertEqual((self.intervals()["T3"], self.flagged()), ((200, None), {"T3"}))

    def test_a_maximum_that_may_be_a_dash_is_not_enforced(self):
        self.read(SEQUENCE + "Symbol\tMin\tMax\tUnit\nT1\t1*\t-\tms\nT2\t1*\t1.5\tms\n")
        self.assertEqual((self.intervals()["T2"], self.reading("sequence.power.t2")["trust"]), ((1, None), "left-empty"))


class Figures(ImportTest):
    def test_logic_and_backlight_under_one_heading(self):
        self.read("3. Electrical characteristics of LCD and backlight\n" + LIMITS
                  + "Logic supply voltage\t3.0\t3.3\t3.6\tV\nLED supply voltage\t7\t12\t21\tV\n")
        self.expect({"supply.voltage_v": (3, 3.3, 3.6), "backlight.voltage_v": (7, 12, 21)})

    def test_power_is_voltage_times_current(self):
        for name, section, watts, trust in ("VDD", "supply", 1, "read"), ("VDD", "supply", 7, "doubtful"), ("LED", "backlight", 7, "doubtful"):
            with self.subTest(name, watts=watts):
                self.read(f"{LIMITS}{name} supply voltage\t4.5\t5\t5.5\tV\n{name} supply current\t-\t0.2\t-\tA\n{name} power\t-\t{watts}\t-\tW\n")
                self.expect({f"{section}.current_ma": (None, 200, None), f"{section}.power_w": (None, watts, None)})
                self.assertEqual([self.reading(f"{section}.{key}")["trust"] for key in ("current_ma", "power_w")], [trust] * 2)

    def test_a_clock_in_kilohertz(self):
        self.read(TIMING.replace("66\t72\t80\tMHz", "66000\t72000\t80000\tkHz"))
        self.expect({"timing.pixel_clock_khz": (66000, 72000, 80000)})

    def test_a_table_for_another_resolution_than_the_edid(self):
        table = TIMING.replace("1366\t1366\t1366", "1280\t1280\t1280").replace("60\t128\t681", "146\t214\t767")
        self.read(table + appendix(appendix_rows()))
        self.assertEqual((self.value("timing.h_active"), self.reading("timing.h_active")["trust"]), (1366, "doubtful"))

    def test_porches_and_their_total(self):
        porches = SUMMARY.format(800, 480) + HEADING + "".join(
            f"Horizontal {name}\t\t\t-\t{clocks}\t-\tclocks\n" for name, clocks in [("front porch", 40), ("pulse width", 48), ("back porch", 40)])
        self.read(porches)
        self.expect({"timing.h_total": (None, 928, None), "mode.h_sync": 48})
        self.read(porches + "Horizontal total\t\t\t-\t1056\t-\tclocks\n")
        self.expect({"timing.h_total": (None, 1056, None), "mode.h_sync": 48})
        self.assertEqual(self.flagged(), {"Horizontal total", "Horizontal front porch", "Horizontal sync", "Horizontal back porch"})

    def test_a_line_rate_that_the_clock_does_not_give(self):
        for khz, value in (48.2, 48.2), (84.2, None):
            self.read(TIMING + f"Horizontal frequency\t\tFh\t-\t{khz}\t-\tkHz\n")
            self.expect({"timing.line_rate_khz": (None, value, None)})

    def test_the_active_area_from_other_figures(self):
        for lines, size in [
            ("Dot pitch\t0.0625 x 0.1875 mm\nActive area\t256.125 x 144 mm\n", (256.125, 144, 0.1875)),
            ("Pixel pitch\t187.5 x 187.5 um\n", (256.125, 144, 0.1875)),
            (LIMITS + "Active area horizontal\t256\t256.1\t256.2\tmm\nActive area vertical\t143.9\t144\t144.1\tmm\n", (256.1, 144, None)),
        ]:
            with self.subTest(lines):
                self.read(SUMMARY.format(1366, 768) + lines)
                self.assertEqual(tuple(self.value(f"mechanical.{key}_mm") for key in ("active_width", "active_height", "h_pitch")), size)
        self.read(SUMMARY.format(1366, 768) + "Active area\t256.125 x 244 mm\n")
        self.assertEqual(self.reading("mechanical.active_height_mm")["values"], {"mechanical.active_height_mm": None})
