"""A unit must fit its quantity, figures must fit each other, and what is left out is reported."""

from datasheet.importing import HEADING, SUMMARY, TIMING, ImportTest

LIMITS = "Item\tSymbol\tMin\tTyp\tMax\tUnit\n"


class Fit(ImportTest):
    def test_pixels_are_no_area(self):
        for line in "Active area\t1366 x 768 pixels\n", "Active area\t1366 x 768\n":
            self.read(TIMING + line)
            self.expect({"mechanical.active_width_mm": None})
            self.assertIn("Active area", self.flagged())

    def test_an_area_in_centimeters_or_turned(self):
        for line in "Active area\t25.6 x 14.4 cm\n", "Active area\t144 x 256 mm\n":
            self.read(TIMING + line)
            self.expect({"mechanical.active_width_mm": 256, "mechanical.active_height_mm": 144})

    def test_the_active_width_is_no_total(self):
        self.read(SUMMARY.format(800, 480) + HEADING + "Horizontal period\t\tTH\t-\t800\t-\tclocks\n")
        self.expect({"timing.h_total": (None, None, None)})

    def test_a_lane_clock_is_no_pixel_clock(self):
        start = "Interface\tMIPI DSI\nActive area\t62.1 x 110.4\n" + SUMMARY.format(720, 1280) + HEADING + "Frame rate\t\t\t-\t60\t-\tHz\n"
        for mhz, khz in (62, 62000), (150, None):
            self.read(start + f"Clock frequency\t\t\t-\t{mhz}\t-\tMHz\n")
            self.expect({"timing.pixel_clock_khz": (None, khz, None)})

    def test_a_clock_that_is_out_of_order_casts_no_doubt_on_the_totals(self):
        self.read(TIMING.replace("66\t72\t80", "66\t720\t80"))
        self.assertEqual(self.reading("timing.pixel_clock_khz")["note"], "Minimum, typical and maximum are out of order.")

    def test_a_timing_table_in_milliseconds_is_no_power_sequence(self):
        self.read(SUMMARY.format(1600, 1200) + "Interface\t2 channel LVDS\nActive area\t304.8 x 228.6 mm\n" + LIMITS
                  + "Frame period\tT1\t-\t16.67\t-\tms\nVertical display period\tT2\t-\t16\t-\tms\n"
                  "One line scanning period\tT3\t-\t13.3\t-\tus\nClock frequency\t1/T5\t-\t81\t85\tMHz\n"
                  "9. Power Sequence\nT1 d 10 ms\n0 d T2 d 50 ms\n200ms d T3\n")
        self.assertEqual(self.intervals(), {"T1": (None, 10), "T2": (0, 50), "T3": (200, None)})
        self.expect({"timing.pixel_clock_khz": (None, 162000, 170000)})

    def test_a_mode_keeps_the_printed_porches_where_the_sync_is_not_given(self):
        def table(*rows):
            return SUMMARY.format(480, 272) + LIMITS + "DCLK frequency\tf\t-\t9\t-\tMHz\n" + "".join(
                "\t".join(row.split("|")) + "\n" for row in rows)
        self.read(table("Total|Th|-|525|-|DCLK", "Back porch|Thbp|2|41|41|DCLK", "Front porch|Thfp|2|2|82|DCLK", "Total|Tv|-|286|-|lines"))
        self.assertEqual([self.shown(f"mode.h_{part}") for part in ("front_porch", "sync", "back_porch")], [2, 2, 41])
        self.assertEqual(self.flagged(), {"Horizontal sync"})
        self.read(table("Total|Th|-|525|-|DCLK", "Back porch|Thbp|-|43|-|DCLK", "Total|Tv|-|286|-|lines", "Pulse width|Tvw|1|-|10|lines",
                        "Back porch|Tvbp|-|12|-|lines", "Front porch|Tvfp|-|2|-|lines"))
        self.assertEqual((self.shown("mode.v_front_porch"), self.shown("mode.v_sync") + self.shown("mode.v_back_porch")), (2, 12))
        self.assertIn("Pulse width", self.reading("mode.v_sync")["source"])

    def test_a_backlight_of_several_leds(self):
        backlight = (TIMING + "4. Backlight characteristics\n" + LIMITS + "Forward voltage\tVf\t9\t9.6\t10.1\tV\n"
                     "Forward current\tIf\t-\t40\t-\tmA\nPeak forward current\tIfp\t-\t100\t-\tmA\nLuminance\tLv\t3600\t-\t-\tcd/m2\n")
        self.read(backlight)
        self.assertEqual({reading["label"]: list(reading["values"].values())[1] for reading in self.report["readings"]
                          if "orward" in (reading.get("source") or "")}, {"Array voltage": "9.6", "Array current": "40"})
        self.assertEqual(self.flagged(), {"White luminance"})
        self.read(backlight + "5. Optical characteristics\n" + LIMITS + "Luminance\tL\t200\t250\t-\tcd/m2\n")
        self.expect({"optics.luminance_nits": (200, 250, None)})

    def test_the_module_comes_before_its_chips(self):
        self.read(TIMING + LIMITS + "TP operating temperature\tT\t-10\t-\t50\t°C\nLCM operating temperature\tT\t-20\t-\t70\t°C\n"
                  "Digital current\tIVDD\t-\t95\t-\tmA\n" + LIMITS + "Operating current\tIdd\t-\t5\t14\tmA\n")
        self.expect({"environment.operating_temperature_c": (-20, None, 70), "supply.current_ma": (None, 95, None)})

    def test_chromaticity_whose_labels_come_last(self):
        self.read("Item,Min,Typ,Max,Color,Axis\nChromaticity,0.56,0.59,0.62,Red,x\n,0.32,0.35,0.38,,y\n,0.28,0.31,0.34,White,x\n,0.30,0.33,0.36,,y\n")
        self.expect({"color.red_y": (0.32, 0.35, 0.38), "color.white_x": (0.28, 0.31, 0.34)})

    def test_a_table_that_gives_nothing_is_reported(self):
        self.read(TIMING + LIMITS + "Zeilenlänge\tA\t1\t2\t3\tclocks\nZeilenrest\tB\t1\t2\t3\tclocks\n")
        self.assertEqual(self.flagged(), {"Table"})

    def test_tables_for_de_mode_and_sync_mode_are_one_mode(self):
        self.read(TIMING + HEADING + "Horizontal total\t\t\t-\t1494\t-\tclocks\n" + "".join(
            f"Horizontal {name}\t\t\t-\t{clocks}\t-\tclocks\n" for name, clocks in [("front porch", 48), ("pulse width", 32), ("back porch", 48)]))
        self.expect({"timing.h_total": (1426, 1494, 2047), "mode.h_sync": 32})
        self.assertEqual(self.flagged(), set())

    def test_supplies_and_their_pins(self):
        pins = ["GND\tGround", "VDD\tPower supply (5 V)", "IOVCC\tI/O supply, 1.8 V", "CS\tChip select", "D/C\tData or command",
                "SCK\tClock", "SDI\tData", "RESET\tReset"]
        self.read("Pin\tSymbol\tFunction\n" + "".join(f"{n}\t{pin}\n" for n, pin in enumerate(pins, 1))
                  + LIMITS + "Supply\tVDD\t2.5\t2.8\t3.3\tV\nGate on\tVGH\t12\t15\t18\tV\n")
        self.expect({"interface.type": "spi", "interface.spi_wiring": "4-wire"})
        self.assertEqual(self.rails(), {"VDD": (2.5, 2.8, 3.3), "IOVCC": (None, 1.8, None)})
        self.assertIn("The pin table says 5 V", self.reading("supply.voltage_v")["note"])

    def test_the_negative_supply_of_an_oled_is_no_ground(self):
        self.read("Pin\tSymbol\tFunction\n1\tELVSS\tPixel supply\n2\tELVDD\tPixel supply\n3\tVSS\tGround\n4\tCS\tSelect\n5\tSCL\tClock\n6\tSDA\tData\n7\tVDD\tSupply\n8\tRESET\tReset\n")
        self.assertEqual([self.shown(f"connector1.pin{n}.role") for n in (1, 3)], ["other-supply", "ground"])

    def test_supplies_that_cannot_be_read_are_reported(self):
        self.read(LIMITS + "Supply\tVDD\t2.50E+00\t2.8\t3.3\tV\nSupply\tVQQ\t4\t5\t6\tV\nSupply\tVGL\t8-\t7-\t6-\tV\n")
        self.assertEqual(self.rails(), {"VDD": (2.5, 2.8, 3.3), "VGL": (None, None, None)})
        self.assertEqual(self.flagged(), {"Supply  VQQ", "VGL voltage"})

    def test_an_mcu_bus_and_a_list_of_calls(self):
        text = ("Pin\tSymbol\tFunction\n1\tGND\tGround\n2\tVDD\tSupply\n3\tCSX\tSelect\n4\tWRX\tWrite\n5-12\tDB0-DB7\tData\n"
                "WriteComm(0x11);\nDelay(120);\nWriteComm(0x3A); WriteData(0x55); // 16 bits\n")
        self.read(text + "WriteComm(0x29);\n")
        self.expect({"interface.type": "mcu", "interface.mcu_width_bits": 8})
        self.assertEqual(self.commands()["on"], ["11", 120, "3a55", "29"])
        self.assertNotIn("Power-on commands", self.flagged())
        for end in "", "WriteData(value);\nWriteComm(0x29);\n":
            self.read(text + end)
            self.assertIn("Power-on commands", self.flagged())

    def test_east_asian_labels_in_their_code_pages(self):
        for encoding, words in [("shift_jis", "項目 記号 最小 標準 最大 単位 電源電圧 動作温度"), ("gbk", "项目 符号 最小值 典型值 最大值 单位 电源电压 工作温度"),
                                ("euc_kr", "항목 기호 최소 표준 최대 단위 전원전압 동작온도"), ("utf-8", "項目 符號 最小值 典型值 最大值 單位 電源電壓 工作溫度"),
                                ("shift_jis", "Item Symbol Min Typ Max Unit Supply Operating-temp"), ("euc_kr", "Item Symbol Min Typ Max Unit Supply Operating-temp")]:
            *heading, supply, temperature = words.split()
            with self.subTest(encoding):
                self.read(("\t".join(heading) + f"\n{supply}\tVDD\t3.0\t3.3\t3.6\tV\n{temperature}\t\t-20\t\t70\t℃\n").encode(encoding))
                self.expect({"supply.voltage_v": (3, 3.3, 3.6), "environment.operating_temperature_c": (-20, None, 70)})
                self.assertIn("°C", self.reading("environment.operating")["source"])
