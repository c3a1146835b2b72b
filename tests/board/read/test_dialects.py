"""The other vendors' panel nodes."""

from board.read.boards import TIMING, BoardTest, compile_blob, line_of

QUALCOMM = """&mdp { phone {
  Q-panel-name = "Acme phone"; Q-panel-type = "dsi_video_mode"; Q-bpp = <24>; Q-traffic-mode = "burst_mode";
  Q-lane-0-state; Q-lane-1-state; Q-lane-2-state; Q-tx-eot-append;
  Q-reset-sequence = <1 11>, <0 2>, <1 23>;
  qcom,panel-supply-entries { a { qcom,supply-name = "vddio"; qcom,supply-post-on-sleep = <20>;
    qcom,supply-min-voltage = <1800000>; qcom,supply-max-voltage = <1800000>; }; };
  Q-display-timings { timing@0 {
    Q-panel-framerate = <60>; Q-panel-width = <720>; Q-panel-height = <1280>;
    Q-h-front-porch = <50>; Q-h-pulse-width = <10>; Q-h-back-porch = <20>;
    Q-v-front-porch = <10>; Q-v-pulse-width = <2>; Q-v-back-porch = <8>;
    Q-on-command = [29 01 00 00 00 01 01 e0 """ + "5a " * 256 + """
                    05 01 00 00 78 00 01 11];
    Q-off-command = [05 01 00 00 14 00 01 28];
}; }; }; };
"""
QUALCOMM = QUALCOMM.replace("Q-", "qcom,mdss-dsi-")

AMLOGIC = """/ { lcd { lcd_cpu_gpio_names = "GPIOZ_9", "GPIOZ_8";
  mipi_0 { model_name = "Acme box"; interface = "mipi";
    basic_setting = <800 1280 900 1300 8 108 172>;
    lcd_timing = <10 30 0 4 6 1>;
    clk_attr = <0 0 1 70200000>;
    mipi_attr = <4 550 0 1 0 2 1 0>;
    dsi_init_on = <0x15 2 0xe0 1
                   0xfd 2 200 100
                   0xf0 3 0 0 5
                   0xf0 3 0 1 7
                   0x05 1 0x11
                   0xff 120
                   0xff 0>;
    dsi_init_off = <0x05 1 0x28 0xff 0xff>;
    extern_init = <1>;
    power_on_step = <0 1 1 60  0 0 0 10  0 0 1 15  2 0 0 0  0xff 0 0 0>;
    power_off_step = <2 0 0 30  0 0 0 0  0 1 0 0  0xff 0 0 0>;
  }; };
  lcd_extern { extern_1 { index = <1>; type = <2>; init_on = <0x05 1 0x29 0xff 0>; }; };
};
"""


class Dialects(BoardTest):
    def test_qualcomm(self):
        self.read(QUALCOMM)
        self.expect({"general.model": "Acme phone", "interface.lanes": 3, "interface.dsi_burst": True, "interface.dsi_no_eot": False,
                     "interface.dsi_non_continuous_clock": True, "timing.h_total": 800, "mode.pixel_clock_khz": 800 * 1300 * 60 // 1000})
        self.assertEqual((self.steps(), self.steps("off"), self.flagged()), (["e0" + "5a" * 256, "11", 120], ["28", 20], []))
        self.assertEqual(self.rails(), [("VDDIO", 1.8)])
        self.assertEqual(self.waits(), [("vdd.rise_end", "reset.on", 20), ("reset.on", "reset.pulse_start", 11),
                                        ("reset.pulse_start", "reset.pulse_end", 2), ("reset.pulse_end", "commands.init", 23)])

    def test_qualcomm_supplies_go_off_backwards(self):
        self.read(QUALCOMM.replace("<1800000>; }; };", """<1800000>; qcom,supply-post-off-sleep = <9>; };
            b { qcom,supply-name = "lab"; qcom,supply-pre-off-sleep = <3>; qcom,supply-post-off-sleep = <7>; }; };"""))
        self.assertEqual(self.waits()[-3:], [("reset.off", "lab.fall_start", 3), ("lab.fall_end", "vdd.fall_start", 7),
                                             ("vdd.fall_end", "vdd.restart", 9)])

    def test_qualcomm_lists_keep_the_order_of_the_driver(self):
        lists = {"post-off": "4f", "off": "10", "pre-off": "28", "on": "11", "pre-on": "01"}
        self.read("p { " + " ".join(f"qcom,mdss-dsi-{name}-command = [05 01 00 00 00 00 01 {command}];"
                                    for name, command in lists.items()) + " };")
        self.assertEqual(self.steps(), ["01", "11"])
        self.assertEqual([step.get("write", step.get("video")) for step in self.shown["commands"]["off"]], ["28", False, "10", "4f"])

    def test_a_property_that_is_given_twice(self):
        self.read("p: p {\npanel-init-sequence = [05 00 01 11];\npanel-init-sequence = [05 00 01 21];\n};\n"
                  "&p { panel-init-sequence = [05 00 01 29]; };")
        self.assertEqual((self.steps(), [line for line, note in self.flagged() if "given again" in note]), (["29"], [2]))

    def test_a_supply_with_a_range_keeps_its_sign(self):
        self.read(QUALCOMM.replace("<1800000>; }; };", """<1800000>; }; b { qcom,supply-name = "ibb";
            qcom,supply-min-voltage = <4600000>; qcom,supply-max-voltage = <6000000>; }; };"""))
        self.assertEqual(self.rails(), [("VDDIO", 1.8), ("IBB", None)])
        self.assertEqual([each["id"] for each in self.profile["sequences"][0]["signals"] if each.get("negative")], ["ibb"])
        self.assertIn("IBB from -6 V to -4.6 V", str(self.readings))

    def test_qualcomm_counts_one_port(self):
        self.read(QUALCOMM.replace("phone {", "phone { qcom,dsi-ctrl-num = <0 1>;"))
        self.expect({"interface.links": 2, "timing.h_active": 1440, "timing.h_total": 1600, "timing.v_total": 1300})

    def test_qualcomm_lists_that_are_not_sent_are_reported(self):
        self.read(QUALCOMM.replace("phone {", 'phone { acme,init-cmds = [05 01 00 00 00 00 01 01]; qcom,compression-mode = "dsc";'))
        self.expect_flag(1, "acme,init-cmds")
        self.expect_flag(1, "compressed")

    def test_unisoc(self):
        text = 'lcd { sprd,dsi-lane-number = <2>; sprd,dsi-work-mode = <2>; sprd,dsi-color-format = "rgb565"; sprd,phy-bit-clock = <500000>;\n' \
               "sprd,reset-on-sequence = <1 5>, <0 6>, <1 7>; sprd,initial-command = [39 00 00 02 b0 01 13 78 00 01 11];\n" \
               "sprd,sleep-in-command = [13 0a 00 01 28]; display-timings { timing0 { " + TIMING + "}; }; };"
        self.read(text)
        self.expect({"interface.lanes": 2, "interface.dsi_sync_pulse": True, "interface.dsi_format": "rgb565", "interface.lane_rate_mbps": 500})
        self.assertEqual((self.steps(), self.steps("off")), (["b001", "11", 120], ["28", 10]))
        self.assertEqual([wait[2] for wait in self.waits()], [5, 6, 7])
        generic = self.shown["commands"]
        self.read(text.replace("lcd {", "lcd { sprd,use-dcs-write;"))
        self.assertNotEqual(self.shown["commands"], generic)

    def test_amlogic(self):
        for contents in compile_blob("/dts-v1/;\n" + AMLOGIC), AMLOGIC:
            self.read(contents)
            self.expect({"general.model": "Acme box", "interface.type": "dsi", "interface.lanes": 4, "interface.dsi_burst": True,
                         "mode.h_front_porch": 60, "mode.v_front_porch": 10, "mode.v_sync_positive": True, "timing.frame_rate_hz": 60,
                         "mechanical.active_height_mm": 172})
            self.assertEqual([step for step in self.steps() if not isinstance(step, dict)], ["e001", 300, 5, 7, "11", 120, "29"])
            self.assertEqual([step["pin"] for step in self.steps() if isinstance(step, dict)], ["reset", "reset"])
            self.assertEqual(self.waits()[:2], [("gpioz_8.on", "reset.on", 70), ("reset.on", "commands.init", 15)])
            self.assertEqual(self.flagged(), [])
        self.cli("check", "a.panel.json")
        self.read(AMLOGIC.replace("0xff 120", "0xff 0").replace("200 100", "200 300"))
        self.expect_flag(line_of(AMLOGIC, "0xff 0>"), "follows the mark that ends")
        self.expect_flag(line_of(AMLOGIC, "0xfd"), "300 does not fit a byte")

    def test_allwinner_resets_with_a_logical_zero(self):
        self.read('p { compatible = "allwinner,panel-dsi"; power0-supply = <&a>; power1-supply = <&b>; power-delay-ms = <10>;\n'
                  "reset-gpios = <&pio PJ 18 GPIO_ACTIVE_HIGH>; reset-num = <2>; reset-delay-ms = <20>; panel-init-sequence = [05 78 01 11]; };")
        self.assertEqual(self.waits()[:5], [
            ("vdd.rise_end", "power1.rise_start", 10), ("power1.rise_end", "reset.on", 30), ("reset.on", "reset.pulse_start", 20),
            ("reset.pulse_start", "reset.pulse_end", 20), ("reset.pulse_end", "commands.init", 20)])

    def test_allwinner_back_porches_include_the_sync(self):
        self.read("&lcd0 { lcd_if = <0>; lcd_x = <800>; lcd_y = <480>; lcd_dclk_freq = <33>;\n"
                  "lcd_hbp = <46>; lcd_hspw = <6>; lcd_ht = <1056>; lcd_vbp = <23>; lcd_vspw = <3>; lcd_vt = <525>; };")
        self.expect({"interface.type": "rgb", "mode.h_back_porch": 40, "mode.h_front_porch": 210, "mode.v_back_porch": 20,
                     "mode.v_front_porch": 22, "mode.pixel_clock_khz": 33000})

    def test_fbtft(self):
        text = "hat@0 { width = <240>; height = <320>; dc-gpios = <&g 1 0>; reset-gpios = <&g 2 1>;\n" \
               "init = <0x1000011 0x200012c 0x100003a 0x55 0x1000029>; };"
        self.read(text, "--name", "hat")
        self.expect({"interface.type": "spi", "interface.spi_wiring": "4-wire", "timing.h_active": 240})
        self.assertEqual((self.steps(), self.waits()[-1]), (["11", 300, "3a55", "29"], ("reset.on", "commands.init", 120)))
        self.read(text.replace("0x55", "0x155").replace("hat@0 {", "hat@0 { regwidth = <16>;"))
        self.assertEqual(self.steps(), ["0011", 300, "003a0155", "0029"])
        self.read(text.replace("0x100003a ", ""))
        self.expect_flag(2, "0x55 is no command")

    def test_the_back_porches_of_panel_mipi_dbi_are_offsets(self):
        self.read('d { compatible = "acme,tiny", "panel-mipi-dbi-spi"; panel-timing { hactive = <240>; vactive = <135>;\n'
                  "hback-porch = <40>; vback-porch = <53>; hfront-porch = <0>; clock-frequency = <0>; }; };")
        self.expect({"interface.column_offset": 40, "interface.row_offset": 53, "mode.h_back_porch": None})
        self.expect_flag(1, "acme,tiny.bin")

    def test_rocknix(self):
        self.read('p { reset-gpios = <&g 1 1>;\npanel_description = "G size=52,70 delays=2,1,20,120,50 format=rgb888 lanes=4 flags=0xe03",\n'
                  '"M clock=20000 horizontal=640,1,2,3 vertical=480,4,5,6", "M clock=26400 horizontal=640,119,2,119 vertical=480,13,2,5 default=1",\n'
                  '"I seq=b9f112", "I seq=11 wait=120", "I seq=29 wait=1e",\n"I seq=zz"; };')
        self.expect({"interface.lanes": 4, "mode.pixel_clock_khz": 26400, "timing.h_total": 880, "mechanical.active_height_mm": 70})
        self.assertEqual(self.steps(), ["b9f112", "11", 120, "29", 30])
        self.expect_flag(4, "waits 288 ms")
        self.assertEqual(self.waits()[:2], [("vdd.rise_end", "reset.on", 3), ("reset.on", "commands.init", 20)])
        self.expect_flag(5, "not understood")
