"""Devicetree source and blobs, in Rockchip's dialect and in mainline's."""

import gzip

from board.read.boards import HANDHELD, HANDHELD_ON, TIMING, BoardTest, compile_blob, line_of


class Handheld(BoardTest):
    def test_source_and_blob_give_the_same_profile(self):
        self.read(compile_blob(HANDHELD))
        from_blob, blob_steps = self.profile, self.steps()
        self.assertEqual(self.reading("timing.h_active")["within"], "/dsi/panel@0/display-timings/fast")
        self.read(HANDHELD)
        self.assertEqual(self.profile | {"commands": None}, from_blob | {"commands": None})
        self.assertEqual(self.steps(), blob_steps)
        self.expect({"general.model": "acme,pocket35", "interface.type": "dsi", "interface.lanes": 2, "interface.dsi_format": "rgb888",
                     "interface.dsi_burst": True, "interface.dsi_no_eot": True, "interface.dsi_sync_pulse": False,
                     "mechanical.active_width_mm": 70, "mode.pixel_clock_khz": 30000, "mode.h_front_porch": 100,
                     "mode.h_sync": 20, "mode.h_back_porch": 40, "mode.v_front_porch": 12, "mode.v_sync": 3, "mode.v_back_porch": 5,
                     "timing.h_total": 800, "timing.v_total": 500, "timing.frame_rate_hz": 75})
        self.assertEqual((self.steps(), self.steps("off")), (HANDHELD_ON, ["28", "10", 120]))
        self.assertEqual(self.rails(), [("VCI", 2.8)])
        self.assertEqual(self.flagged(), [])
        self.assertEqual(self.reading("interface.lanes")["line"], line_of(HANDHELD, "dsi,lanes"))
        self.assertEqual(next(row["source"] for row in self.readings if row["label"] == "C0 7F"), "23 00 02 c0 7f")

    def test_waits_pins_and_commands_share_one_timeline(self):
        self.read(HANDHELD)
        self.assertEqual(self.waits(), [
            ("vdd.rise_end", "reset.on", 10), ("reset.on", "commands.init", 25), ("video.on", "backlight_enable.on", 35),
            ("backlight_enable.off", "video.off", 45), ("vdd.fall_end", "vdd.restart", 55)])
        self.assertIn(f"first light: {10 + 25 + 140 + 35} ms", self.cli("sequence", "a.panel.json").stdout)
        self.cli("check", "a.panel.json")

    def test_an_active_high_reset_is_a_pulse(self):
        self.read(HANDHELD.replace("16 1>", "16 0>"))
        self.assertEqual(self.waits()[:3], [("vdd.rise_end", "reset.on", 4), ("reset.on", "reset.pulse_start", 6),
                                            ("reset.pulse_start", "commands.init", 25)])
        self.cli("check", "a.panel.json")

    def test_another_timing_is_chosen_by_its_name(self):
        self.read(HANDHELD, "--name", "panel@0/slow")
        self.expect({"mode.pixel_clock_khz": 20000})
        self.assertIn("panel@0/slow", self.refusal(HANDHELD, "--name", "other"))

    def test_wrong_counts_are_reported_at_their_lines(self):
        line = line_of(HANDHELD, "39 00 04")
        self.read(HANDHELD.replace("05 14 01 29", "05 14 02 29"))
        self.assertEqual(self.steps(), HANDHELD_ON[:-2])
        self.expect_flag(line + 5, "needs 5 bytes, but only 4")
        self.read(HANDHELD.replace("39 00 04 b9 01 02 03", "39 00 03 b9 01 02 03"))
        self.expect_flag(line, "")
        self.read(HANDHELD.replace("23 00 02 c0 7f", "77 00 02 c0 7f"))
        self.assertEqual(self.steps(), HANDHELD_ON[:1])
        self.expect_flag(line + 1, "77 is no packet type")
        self.read(HANDHELD.replace("c0 7f", "c0 7g"))
        self.expect_flag(line + 1, "“7g” was not understood")

    def test_a_wait_that_is_split_over_no_ops_is_one_wait(self):
        self.read("panel-init-sequence = [05 ff 01 11 05 2d 01 00 05 00 01 29 05 05 01 00];")
        self.assertEqual(self.steps(), ["11", 300, "29", "00", 5])

    def test_spi_records_tell_commands_from_data(self):
        self.read('p { rockchip,cmd-type = "spi"; panel-init-sequence = [00 00 01 3a 01 00 01 66 00 78 01 11]; };')
        self.assertEqual(self.steps(), ["3a66", "11", 120])


class Source(BoardTest):
    def test_includes_macros_and_later_blocks_apply(self):
        (self.dir / "base.dtsi").write_text(HANDHELD)
        self.read('#include <dt-bindings/gpio/gpio.h>\n#include "base.dtsi"\n#define LANES (2 * 2)\n'
                  "&lcd { dsi,lanes = <LANES>; dsi,flags = <(MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_LPM)>;\n"
                  "/delete-property/ panel-exit-sequence; };\n")
        self.expect({"interface.lanes": 4, "interface.dsi_burst": False, "interface.dsi_low_power_commands": True})
        self.assertEqual((self.steps(), self.steps("off"), self.flagged()), (HANDHELD_ON, [], []))

    def test_what_cannot_be_known_is_reported(self):
        text = HANDHELD.replace("dsi,lanes = <2>;", "dsi,lanes = <BOARD_LANES>;\n#ifdef WIDE\nwidth-mm = <80>;\n#endif")
        self.read(text)
        self.expect({"interface.lanes": None, "mechanical.active_width_mm": 70})
        self.expect_flag(line_of(text, "BOARD_LANES"), "BOARD_LANES")
        self.expect_flag(line_of(text, "#ifdef"), "WIDE")
        self.read(HANDHELD[:HANDHELD.index("15 00 02 36")])
        self.assertEqual(self.steps(), HANDHELD_ON[:2])
        self.assertTrue(any("ends inside" in note for _, note in self.flagged()))

    def test_an_overlay_reads_alike_as_source_and_blob(self):
        text = "/dts-v1/;\n/plugin/;\n&dsi1 { panel { reset-gpios = <&gpio3 4 1>; init-delay-ms = <7>; dsi,lanes = <4>;\n" \
               "panel-init-sequence = [05 78 01 11]; panel-timing { " + TIMING + "}; }; };"
        for contents in text, compile_blob(text):
            self.read(contents)
            self.assertEqual((self.steps(), self.waits(), self.flagged()), (["11", 120], [("reset.on", "commands.init", 7)], []))

    def test_several_panels_need_a_name(self):
        text = "/dts-v1/;\n/ { a { panel { status = \"disabled\"; panel-timing { " + TIMING + "}; }; };\n" \
               "b { wide: panel { panel-timing { " + TIMING.replace("<640>", "<800>") + "}; }; }; };"
        message = self.refusal(text)
        self.assertRegex(message, r"panel#1 .*640×480.*switched off\)\n  panel#2 .*800×480")
        for name, width in ("panel#1", 640), ("/a/panel", 640), ("wide", 800), ("panel", 800):
            self.read(text, "--name", name)
            self.expect({"timing.h_active": width})

    def test_a_parallel_panel_keeps_its_edges_and_limits(self):
        self.read('panel { compatible = "acme,seven", "panel-dpi"; bus-format = <0x1009>; panel-timing { '
                  + TIMING.replace("<100>", "<16 100 354>") + "hsync-active = <0>; vsync-active = <1>; de-active = <1>; pixelclk-active = <0>; }; };")
        self.expect({"interface.type": "rgb", "interface.bus_format": "rgb666", "interface.sample_edge": "rising",
                     "interface.hsync_active": "low", "interface.vsync_active": "high", "interface.de_active": "high",
                     "mode.v_sync_positive": True, "mode.h_front_porch": 100})
        self.assertEqual(self.profile["timing"]["h_front_porch"], {"min": 16, "typ": 100, "max": 354})

    def test_a_chain_of_switched_regulators_is_several_rails(self):
        switch = '{0}: {0} {{ compatible = "regulator-fixed"; regulator-name = "{0}"; gpio = <&g 1 0>;' \
                 "regulator-min-microvolt = <{1}>; regulator-max-microvolt = <{1}>; startup-delay-us = <{2}>; {3} }};\n"
        self.read(switch.format("iovcc", 1800000, 2500, "off-on-delay-us = <300000>;") + switch.format("vgl", 7000000, 9000, "vin-supply = <&iovcc>;")
                  + "panel { power-supply = <&vgl>; panel-timing { " + TIMING + "}; };")
        self.assertEqual(self.rails(), [("IOVCC", 1.8), ("VGL", -7)])
        self.assertEqual(self.waits(), [("vdd.rise_end", "vgl.rise_start", 2.5), ("vgl.rise_end", "video.on", 9), ("vdd.fall_end", "vdd.restart", 300)])

    def test_a_panel_that_is_only_named_points_to_its_driver(self):
        self.assertIn("“acme,seven”", self.refusal('/dts-v1/;\n/ { panel { compatible = "acme,seven"; }; };'))
        self.assertIn("no node with a panel", self.refusal(compile_blob("/dts-v1/;\n/ { };")))

    def test_limits(self):
        self.assertIn("nested more than 64", self.refusal("/dts-v1/;\n/ {" + "a {" * 100000))
        self.assertIn("4096", self.refusal("panel-init-sequence = [" + "05 00 01 11\n" * 5000 + "];"))
        self.assertIn("more than 1024", self.refusal("".join(f"p{n} {{ hactive = <1>; }};\n" for n in range(1100))))
        timings = "".join(f"t{n} {{ hactive = <1>; }};" for n in range(1000))
        self.assertIn("32 MiB", self.refusal(f"p {{ panel-init-sequence = [{'00' * 40000}]; display-timings {{ {timings} }}; }};"))
        self.assertIn("8 MiB", self.refusal(HANDHELD + " " * (8 << 20)))
        self.assertIn("more than 256", self.refusal(compile_blob("/dts-v1/;\n/ { };") * 300))


class Images(BoardTest):
    def test_blobs_are_found_anywhere_and_repeats_count_once(self):
        blob = compile_blob(HANDHELD)
        self.read(b"ANDROID!" + bytes(2041) + b"\xd0\x0d\xfe\xed" + bytes(99) + blob + b"\xff" * 3 + blob)
        self.assertEqual((self.steps(), self.flagged()), (HANDHELD_ON, []))
        self.assertIn("blob at 0x868", self.reading("interface.lanes")["within"])
        other = compile_blob(HANDHELD.replace("c0 7f", "c0 11"))
        self.assertIn("panel@0#2", self.refusal(bytes(16) + blob + other))

    def test_a_blob_inside_a_blob_or_behind_gzip(self):
        blob = compile_blob(HANDHELD)
        for image in compile_blob(f"/dts-v1/;\n/ {{ images {{ fdt {{ data = [{blob.hex()}]; }}; }}; }};"), \
                gzip.compress(blob), b"ANDROID!" + bytes(99) + gzip.compress(b"kernel" * 999) + gzip.compress(b"AML_" + bytes(60) + blob):
            self.read(image)
            self.assertEqual(self.steps(), HANDHELD_ON)

    def test_damage_is_named(self):
        blob = compile_blob(HANDHELD)
        self.assertIn("cut short", self.refusal(blob[:-40]))
        self.assertIn("damaged", self.refusal(blob[:64] + b"\xff" * 8 + blob[72:]))
        self.read(blob + blob[:-40])
        self.expect_flag(0, "cut short")
