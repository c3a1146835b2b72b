"""import reads tables by what they mean, and flags whatever fails their arithmetic."""

from datasheet.importing import HEADING, SUMMARY, TIMING, ImportTest
from datasheet.making import appendix, appendix_rows, pdf, sheet
from dump.forms import SHORT


class Import(ImportTest):
    def test_aligned_columns_with_labels_between_rows(self):
        self.read(sheet("notebook-edp.txt"))
        self.expect({
            "general.model": "QV140FHM-N77", "general.manufacturer": "BOE", "interface.type": "edp", "interface.lanes": 2,
            "timing.h_active": 1920, "timing.v_active": 1080, "timing.frame_rate_hz": (None, 60, None),
            "timing.pixel_clock_khz": (140500, 141400, 149600), "timing.h_total": (2136, 2142, 2206),
            "timing.v_total": (1096, 1100, 1130), "mechanical.active_width_mm": 309.312,
            "color.green_y": (0.538, 0.568, 0.598), "color.white_x": (0.283, 0.313, 0.343),
            "ratings.vdd_v": (-0.3, None, 4), "supply.voltage_v": (3, 3.3, 3.6), "supply.inrush_ma": (None, None, 2000),
            "supply.power_w": (None, 0.7, 1.4), "backlight.voltage_v": (5, 12, 21), "backlight.enable_low_v": (0, None, 0.6),
            "backlight.pwm_high_v": (2.2, None, 5), "backlight.pwm_frequency_hz": (200, None, 10000),
        })
        self.assertEqual(self.intervals(), {"T1": (0.5, 10), "T2": (0, 50), "T3": (200, None), "T4": (200, None),
                                            "T5": (0, 50), "T6": (1000, None)})
        self.assertEqual((len(self.pins()), self.pins()[16:18]), (30, ["HPD", "BL_GND"]))
        self.assertEqual((self.reading("connector1.pin18.")["page"], self.reading("connector1.pin18.")["line"]), (2, 3))
        self.assertEqual(self.flagged(), set())

    def test_two_links_and_tables_side_by_side_in_a_pdf(self):
        self.read(pdf([sheet("monitor-dual-lvds.txt")]))
        self.expect({
            "general.model": "LQ215WF9-SLZ7", "general.manufacturer": "LG Display", "interface.links": 2, "interface.lanes": 4,
            "timing.h_active": 1920, "timing.pixel_clock_khz": (120000, 144000, 175000), "timing.h_total": (2048, 2176, 2240),
            "timing.v_blanking": (10, 20, 80), "mode.h_sync": 64, "color.blue_y": (0.028, 0.058, 0.088),
            "supply.ripple_mv": (None, None, 400), "led.string_voltage_v": (44.8, 48, 51.2), "backlight.power_w": (None, 8.64, 9.22),
        })
        self.assertEqual(self.intervals(), {"T1": (0.5, 10), "T2": (0.01, 50), "T3": (500, None), "T4": (200, None),
                                            "T5": (0.01, 50), "T7": (1000, None)})
        self.assertEqual(self.pins()[14:17], ["SR1M", "SR1P", "GND"])
        self.assertEqual(self.pins(2), ["FB1", "NC", "VLED", "VLED", "NC", "FB2"])
        self.assertEqual(self.flagged(), set())

    def test_markdown_with_cyrillic_and_inequalities(self):
        self.read(sheet("notebook-lvds.md").encode("utf-16"))
        self.expect({
            "general.model": "LTQ154AT99-001", "timing.pixel_clock_khz": (66500, 68940, 72400), "timing.v_total": (806, 816, 833),
            "timing.h_total": (1320, 1408, 1650), "color.blue_x": (0.125, 0.155, 0.185), "color.white_y": (0.299, 0.329, 0.359),
            "mechanical.active_height_mm": 207, "supply.current_ma": (None, 310, 450),
        })
        self.assertEqual((self.intervals()["T1"], self.intervals()["T4"]), ((0.5, 10), (500, None)))
        self.assertEqual(self.edges()["T3"], ("video.off", "vdd.fall_start"))
        self.assertEqual((len(self.pins()), self.pins()[:4]), (30, ["VSS", "VDD", "VDD", "VEEDID"]))

    def test_a_spreadsheet_with_decimal_commas(self):
        self.read(sheet("industrial.csv"))
        self.expect({
            "general.manufacturer": "Example Display", "supply.voltage_v": (2.3, 2.5, 2.7), "mechanical.active_width_mm": 216.96,
            "timing.pixel_clock_khz": (68900, 71100, 73400), "timing.h_total": (1410, 1440, 1470), "mode.h_back_porch": 80,
            "color.red_y": (0.3, 0.35, 0.4),
        })
        self.assertEqual((self.intervals()["Tp6"], self.intervals()["Tp7"]), ((1000, None), (0.01, None)))
        self.assertEqual((self.edges()["Tp4"], self.edges()["Tp7"]), (("backlight_enable.off", "video.off"), (None, None)))

    def test_text_copied_from_a_viewer(self):
        self.read(sheet("copied-from-viewer.txt"))
        self.expect({"timing.h_total": (1056, 1344, 1720), "timing.v_total": (773, 806, 990), "supply.current_ma": (None, 290, 450),
                     "color.red_x": (None, 0.62, None), "color.green_x": (None, None, None), "interface.lanes": 4})
        self.assertEqual(self.intervals()["T3"], (0, 1000))
        self.assertEqual(self.pins()[13], "CK IN-")

    def test_the_draft_meets_its_own_limits(self):
        self.read(sheet("notebook-lvds.md") + appendix(appendix_rows()))
        self.assertEqual(self.json("show", "a.panel.json")["hex"], SHORT.hex())
        self.assertEqual({row["status"] for row in self.json("sequence", "a.panel.json")["intervals"]}, {"ok"})
        self.assertEqual({row["confidence"] for row in self.profile["sequences"][0]["intervals"]}, {"inferred"})

    def test_a_frame_rate_in_the_caption(self):
        rows = TIMING.splitlines(keepends=True)
        self.read("".join([rows[0], "Refresh rate 50Hz\n", rows[1], *rows[3:]]))
        self.expect({"timing.frame_rate_hz": (None, 50, None), "timing.pixel_clock_khz": (66000, None, 80000)})

    def test_columns_that_slid(self):
        for slid in "Period\t780\t803\t-\t1023\tlines", "Period\t780\t803\t1023\tlines", "Period\tTV\t\t780\t803\t1023\tlines":
            self.read(TIMING.replace("Period\tTV\t780\t803\t1023\tlines", slid))
            self.expect({"timing.v_total": (780, 803, 1023)})
        for slid in "rate\t\t-\t60\t-\tHz", "rate\t\t\t\t-\t60\t-\tHz":
            self.read(TIMING.replace("rate\t\t-\t50\t60\t-\tHz", slid))
            self.expect({"timing.frame_rate_hz": (None, 60, None)})
            self.assertEqual(self.flagged(), {"Frame rate"})
        self.read(TIMING.replace("1/Tc\t66\t72\t80\t", "66\t80\t\t\t"))
        self.expect({"timing.pixel_clock_khz": (None, None, None)})
        self.assertEqual(self.flagged(), {"Pixel clock"})

    def test_rows_under_the_wrong_labels(self):
        labels = [("V total\t\tTv", "Th"), ("V active\t\tTvd", "Th"), ("V blanking\t\tTvb", "Th"), ("Frame rate\t\tFv", "Hz"),
                  ("H total\t\tTh", "Tclk"), ("H active\t\tThd", "Tclk"), ("H blanking\t\tThb", "Tclk"), ("Clock\t\tFclk", "MHz")]
        figures = ["1060\t1080\t1300", "1050\t1050\t1050", "10\t30\t250", "50\t60\t75",
                   "880\t920\t1100", "840\t840\t840", "40\t80\t260", "50\t59.6\t75.5"]
        for turn in range(len(figures)):
            rows = zip(labels, figures[turn:] + figures[:turn])
            self.read(SUMMARY.format(1680, 1050) + HEADING + "".join(f"{a}\t{b}\t{unit}\n" for (a, unit), b in rows))
            self.expect({"timing.h_total": (1760, 1840, 2200), "timing.v_total": (1060, 1080, 1300),
                         "timing.frame_rate_hz": (50, 60, 75), "timing.pixel_clock_khz": (100000, 119200, 151000)})
            self.assertEqual("Pixel clock" in self.flagged(), turn > 0)

    def test_figures_that_fail_the_arithmetic(self):
        for old, new, path, value, trust in [
            ("\t1494", "\t1694", "timing.h_total", (1426, 1494, 2047), "repaired"),
            ("\t128", "\t178", "timing.h_blanking", (60, 128, 681), "repaired"),
            ("\t1426", "\t1396", "timing.h_total", (1426, 1494, 2047), "repaired"),
            ("\t780", "\t7800", "timing.v_total", (780, 803, 1023), "repaired"),
            ("\t803", "\t8O3", "timing.v_total", (780, 803, 1023), "repaired"),
            ("\t72\t", "\t78\t", "timing.pixel_clock_khz", (66000, None, 80000), "left-empty"),
            ("\t72\t", "\t73\t", "timing.pixel_clock_khz", (66000, 73000, 80000), "doubtful"),
            ("\t80\t", "\t800\t", "timing.pixel_clock_khz", (66000, 72000, None), "left-empty"),
            ("\t66\t", "\t86\t", "timing.pixel_clock_khz", (None, None, None), "left-empty"),
            ("1366 x", "1866 x", "timing.h_active", 1366, "repaired"),
        ]:
            with self.subTest(new=new):
                self.read(TIMING.replace(old, new, 1))
                self.assertEqual((self.value(path), self.reading(path)["trust"]), (value, trust))
                self.assertTrue(self.profile["timing"][path.split(".")[1]]["note"])

    def test_colors_supplies_and_sizes_that_cannot_be(self):
        text = sheet("notebook-lvds.md")
        for old, new, path, value in [
            ("0.310 | 0.340", "0.310 | 0.348", "color.red_y", (0.31, 0.34, 0.37)),
            ("0.565 | 0.595 | 0.625", "0.125 | 0.155 | 0.185", "color.red_x", (None, None, None)),
            ("3.0 | 3.3", "3.0 | 33", "supply.voltage_v", (3, None, 3.6)),
            ("331.2(H)", "381.2(H)", "mechanical.active_width_mm", 331.2),
        ]:
            with self.subTest(new=new):
                self.read(text.replace(old, new, 1))
                self.assertEqual(self.value(path), value)
                self.assertIn(self.reading(path)["label"], self.flagged())
        self.read(sheet("monitor-dual-lvds.txt").replace("0.2475", "0.495"))
        self.assertIsNone(self.reading("mechanical.active_width_mm")["values"]["mechanical.active_width_mm"])

    def test_a_lost_pin_moves_no_other(self):
        self.read(sheet("notebook-lvds.md").replace("| 12 | RxIN1+", "| RxIN1+"))
        self.assertEqual(self.pins()[10:14], ["RxIN1-", None, "VSS", "RxIN2-"])
        self.assertEqual(self.flagged(), {"Pin 11", "Pin 12"})

    def test_intervals_that_only_a_figure_explains(self):
        heading = "Symbol\tMin\tMax\tUnit\n"
        self.read(heading + "T1\t1\t5\tms\nT2\t30\t-\nT3\t50\t20\nLED sequence:\n" + heading + "T1\t10\t-\tms\nT2\t0\t-\nT3\t1*\t-\n")
        self.assertEqual(self.intervals(), {"T1": (1, 5), "T2": (30, None), "T3": (None, None),
                                            "LED T1": (10, None), "LED T2": (0, None), "LED T3": (1, None)})
        self.assertEqual(set(self.edges().values()), {(None, None)})
        self.assertEqual(self.flagged(), {"T3", "LED T3"})

    def test_notes_that_change_a_minimum_and_pins_with_two_names(self):
        self.read(sheet("copied-from-viewer.txt").replace("20 SELLVDS", "20 SELLVDS/MAP_SEL").replace(
            "9. Optical", "Note 1: t6 ≥ 0 is acceptable.\nNote 2: We suggest t5 > 500 ms.\n9. Optical"))
        rows = {row["name"]: row for row in self.profile["sequences"][0]["intervals"]}
        self.assertEqual([(rows[name]["min_ms"], rows[name]["recommended_min_ms"]) for name in ("T5", "T6")],
                         [(300, 500), (0, 200)])
        self.assertEqual((self.pins()[19], self.flagged() & set(rows)), ("SELLVDS", {"T6"}))

    def test_what_is_no_datasheet_is_refused(self):
        chip = ("LVDS transmitter\nParameter    Min   Typ   Max   Unit\nSupply voltage   3.0   3.3   3.6   V\n"
                "The part is sold on reels and in trays, and is free of lead.")
        for contents, says in [
            (pdf(["Minutes of the meeting of the allotment society, held on the first of May."]), "does not read as"),
            (pdf([chip, "Ordering information for all the packages that this part is offered in."]), "does not read as"),
            (pdf([None, None]), "scan"),
            (pdf([None, "Downloaded from a site that stamps its name on each page"] * 4), "scan"),
            (pdf(["cut short"])[:60], "damaged"),
            (b"", "empty"),
            (SHORT, "not a datasheet"),
            (b"word\n" * 50000, "lines"),
            (b"x" * 5000000, "MiB"),
        ]:
            with self.subTest(says):
                self.assertIn(says, self.refusal(contents))
        self.env["PATH"] = str(self.dir)
        self.assertIn("poppler-utils", self.refusal(pdf(["anything"])))
