"""Each export is judged by the tool that would consume it: dtc, gcc or poppler."""

import json
import pathlib
import re
import subprocess

from support.cli import CliTest

EDP, LVDS, DSI = "panel:b116xan06.1", "panel:b116xw01-v0", "panel:b116xan03-v1"
SMALL, DUAL = "panel:b125xw01-v0", "panel:m195rtn01.1"
PANELS = EDP, LVDS, DSI, SMALL, DUAL
KERNEL_TYPES = pathlib.Path(__file__).with_name("kernel-types.h")
HOSTILE = '1 */ "; %s%n <b>é&\\ ??/ /* \\'


class ExportTest(CliTest):
    def tool(self, *words):
        done = subprocess.run([*map(str, words)], cwd=self.dir, capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stderr), (0, ""), words)
        return done.stdout

    def export(self, panel, name, *options):
        return self.cli("export", panel, "--format", name, *options).stdout

    def edited(self, panel, *settings):
        self.cli("set", panel, *settings, "-o", "edited.panel.json")
        return "edited.panel.json"

    def rewritten(self, panel, change):
        path = self.dir / self.edited(panel, "general.notes=-")
        profile = json.loads(path.read_text())
        change(profile)
        path.write_text(json.dumps(profile))
        return path.name

    def devicetree(self, panel, *options):
        """Compile it without a warning, and return a function that reads a property back."""
        self.cli("export", panel, *options, "-o", "panel.dts")
        self.tool("dtc", "-@", "-o", "panel.dtbo", "panel.dts")

        def get(node, name, kind="u", fragment=0):
            path = f"/fragment@{fragment}/__overlay__/{node}"
            return self.tool("fdtget", "-t", kind, "-d", "absent", "panel.dtbo", path, name).strip()

        return get

    def evaluate(self, source, *expressions, form="%ld", cast="(long)"):
        """What a C program that includes the source makes of the expressions."""
        (self.dir / "exported.h").write_text(source)
        prints = "".join(f'printf("{form}\\n", {cast}({each}));' for each in expressions)
        (self.dir / "main.c").write_text(
            f'#include <stdio.h>\n#include "{KERNEL_TYPES}"\n#include "exported.h"\n'
            f"int main(void) {{ {prints} return 0; }}\n")
        self.tool("gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wno-unused-const-variable",
                  "-Werror", "-o", "main", "main.c")
        lines = self.tool("./main").splitlines()
        return [int(line) for line in lines] if cast else lines

    def members(self, source, struct, *names):
        return self.evaluate(source, *(f"{struct}.{name}" for name in names))

    def prose(self, text):
        return " ".join(re.sub(r"(?m)^\s*(\*|#) ", "", text).split())

    def pdf(self, panel):
        self.cli("export", panel, "-o", "report.pdf")
        return " ".join(self.tool("pdftotext", "-layout", "report.pdf", "-").split())


class Devicetree(ExportTest):
    def test_lvds(self):
        get = self.devicetree(LVDS)
        self.assertEqual(get("panel", "compatible", "s"), "auo,b116xw01-v0 panel-lvds")
        self.assertEqual(get("panel", "data-mapping", "s"), "jeida-18")
        self.assertEqual([get("panel", "width-mm"), get("panel", "height-mm")], ["256", "144"])
        timing = {"clock-frequency": 72000000, "hactive": 1366, "hfront-porch": 48, "hsync-len": 32,
                  "hback-porch": 48, "vactive": 768, "vfront-porch": 3, "vsync-len": 6,
                  "vback-porch": 26, "hsync-active": 0, "vsync-active": 0}
        self.assertEqual({name: int(get("panel/panel-timing", name)) for name in timing}, timing)
        self.assertEqual(get("backlight", "pwms").split()[2], "5000000")
        self.assertEqual(get("backlight", "post-pwm-on-delay-ms"), "10")
        self.assertEqual(get("backlight", "pwm-off-delay-ms"), "50")
        self.assertEqual(get("backlight", "brightness-levels"), "50 1000")
        self.assertEqual(get("backlight", "power-supply"), "absent")
        self.assertRegex(self.prose((self.dir / "panel.dts").read_text()), "cannot enforce.*T4, .*at least 400 ms")

    def test_dual_link_counts_the_whole_picture(self):
        get = self.devicetree(DUAL)
        self.assertEqual(get("panel/panel-timing", "hactive"), "1600")
        self.assertAlmostEqual(int(get("panel/panel-timing", "clock-frequency")), 121e6, delta=1e5)
        self.assertEqual(get("panel/ports/port@0", "dual-lvds-odd-pixels"), "")
        self.assertEqual(get("panel/ports/port@1", "dual-lvds-even-pixels"), "")
        self.assertRegex(self.prose((self.dir / "panel.dts").read_text()), "lvds_mapping is inferred.*proposed")

    def test_edp(self):
        get = self.devicetree(EDP)
        self.assertEqual(get("aux-bus/panel", "compatible", "s", 1), "edp-panel")
        self.assertEqual(get("aux-bus/panel", "hpd-absent-delay-ms", "u", 1), "200")
        self.assertEqual(get("aux-bus/panel/panel-timing", "hactive", "u", 1), "absent")
        self.assertEqual(get("backlight", "pwms").split()[2], "1000000")

    def test_a_period_is_rounded_and_never_invented(self):
        self.assertEqual(self.devicetree(SMALL)("backlight", "pwms").split()[2], "1666667")
        self.assertEqual(self.devicetree(DSI)("backlight", "pwms"), "absent")
        self.assertIn("INCOMPLETE", (self.dir / "panel.dts").read_text())
        chosen = self.edited(DSI, "backlight.chosen_pwm_hz=250")
        self.assertEqual(self.devicetree(chosen)("backlight", "pwms").split()[2], "4000000")


class Kernel(ExportTest):
    EDP_DELAYS = "hpd_absent", "unprepare", "enable", "disable", "prepare_to_enable", "powered_on_to_enable"

    def edp_delays(self, source):
        return self.evaluate(source, *(f"auo_b116xan06_1_entry[0].delay->{name}" for name in self.EDP_DELAYS))

    def test_edp_gives_the_delays_that_linux_uses(self):
        source = self.export(EDP, "kernel")
        self.assertEqual(self.edp_delays(source), [200, 500, 50, 0, 0, 0])
        self.assertIn("""EDP_PANEL_ENTRY('A', 'U', 'O', 0x615c, &delay_200_500_e50, "B116XAN06.1")""", source)

    def test_edp_follows_the_limits_and_the_plan(self):
        self.assertEqual(self.edp_delays(self.export(EDP, "kernel", "--delays", "plan")), [200, 600, 65, 50, 0, 0])
        strict = self.edited(EDP, "sequence.power.t4.min_ms=7.5", "sequence.power.t6.min_ms=2", "sequence.power.t9.min_ms=10")
        source = self.export(strict, "kernel")
        self.assertEqual(self.edp_delays(source), [200, 500, 52, 10, 60, 0])
        self.assertIn("&delay_200_500_e52_d10_p2e60", source)

    def test_edp_without_an_edid_matches_by_the_profiles_code(self):
        def strip(profile):
            del profile["edid"]
            profile["general"].update(vendor_id="CMN", product_code=0x1132)

        self.assertRegex(self.export(self.rewritten(EDP, strip), "kernel"),
                         r"innolux_b116xan06_1_entry.*\n\tEDP_PANEL_ENTRY\('C', 'M', 'N', 0x1132, ")

    def test_a_chosen_mode_replaces_the_edids(self):
        source = self.export(self.edited(EDP, "mode.pixel_clock_khz=70000"), "kernel")
        self.assertEqual(self.evaluate(source, "auo_b116xan06_1_entry[0].mode->clock"), [70000])

    def test_simple_delays(self):
        # The time off includes the slowest fall, since the driver counts from switching off.
        for panel, struct, delays in [(LVDS, "auo_b116xw01_v0", [200, 200, 410]),
                                      (DSI, "auo_b116xan03_v1.desc", [200, 200, 510]),
                                      (SMALL, "auo_b125xw01_v0", [200, 200, 160]),
                                      (DUAL, "auo_m195rtn01_1", [500, 100, 1150])]:
            with self.subTest(panel):
                prepare, *rest = self.members(self.export(panel, "kernel"), struct + ".delay",
                                              "prepare", "enable", "disable", "unprepare")
                self.assertEqual(rest, delays)
                self.assertTrue(10 <= prepare <= 25)

    def test_mode_and_bus(self):
        source = self.export(DSI, "kernel")
        self.assertEqual(self.members(source, "auo_b116xan03_v1_mode", "clock", "hsync_start", "hsync_end",
                                      "htotal", "vsync_start", "vsync_end", "vtotal", "flags"),
                         [70700, 1414, 1446, 1490, 772, 778, 790, 10])
        self.assertEqual(self.members(source, "auo_b116xan03_v1", "lanes", "desc.bpc"), [4, 8])
        self.assertEqual(self.members(self.export(LVDS, "kernel"), "auo_b116xw01_v0", "bpc",
                                      "bus_format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG"), [6, 1])

    def test_a_missing_minimum_takes_the_plan(self):
        gaps = self.edited(LVDS, "sequence.power.t4.min_ms=", "sequence.power.t5.min_ms=")
        self.assertEqual(self.members(self.export(gaps, "kernel"), "auo_b116xw01_v0.delay", "enable", "unprepare"), [250, 510])

    def test_delays_are_found_by_edges_not_names(self):
        def rename(profile):
            intervals = profile["sequences"][0]["intervals"]
            for interval, name in zip(intervals, [each["name"] for each in reversed(intervals)]):
                interval["name"] = name

        self.assertEqual(self.edp_delays(self.export(self.rewritten(EDP, rename), "kernel")), [200, 500, 50, 0, 0, 0])


class Coreboot(ExportTest):
    def test_units(self):
        text = self.export(EDP, "coreboot")
        self.assertEqual(dict(re.findall(r"(?m)^\t\.(\w+) = (\d+),", text)),
                         {"up_delay_ms": "210", "backlight_on_delay_ms": "50", "backlight_off_delay_ms": "50",
                          "down_delay_ms": "50", "cycle_delay_ms": "510", "backlight_pwm_hz": "1000"})
        self.assertIn('"gpu_panel_power_up_delay" = "2100"', text)
        self.assertIn('"gpu_panel_power_cycle_delay" = "7"', text)
        self.assertIn("t1_t3 2100, t8 500, t9 500, t10 500, t11_t12 5100", text)

    def test_what_a_register_cannot_hold_is_refused(self):
        self.assertIn("= 819,", self.export(self.edited(DUAL, "sequence.power.t3.min_ms=819"), "coreboot"))
        for setting, limit in ("t3.min_ms=820", "819"), ("t7.min_ms=2900", "3000"):
            slow = self.edited(DUAL, "sequence.power." + setting)
            self.assertIn(f"at most {limit} ms", self.cli("export", slow, "-o", "x.cb", status=2).stderr)
        self.assertFalse((self.dir / "x.cb").exists())


class Header(ExportTest):
    def test_compiles_alone_for_every_panel(self):
        for panel in PANELS:
            self.cli("export", panel, "-o", "panel.h")
            self.tool("gcc", "-std=c89", "-Wall", "-Wextra", "-Werror", "-c", "-x", "c", "panel.h")

    def test_values(self):
        source = self.export(EDP, "c-header")
        expected = {"PIXEL_CLOCK_HZ": 69300000, "H_TOTAL": 1456, "V_BACK_PORCH": 15, "VDD_RISE_MIN_US": 500,
                    "VDD_TO_HPD_MAX_US": 200000, "VDD_OFF_MIN_US": 500000, "VDD_OFF_US": 600000,
                    "VIDEO_TO_BACKLIGHT_MIN_US": 50000, "HOT_PLUG_T19_MIN_US": 5000, "EDID_SIZE": 128}
        self.assertEqual(self.evaluate(source, *("B116XAN06_1_" + name for name in expected)), list(expected.values()))
        self.assertEqual(bytes(self.evaluate(source, *(f"b116xan06_1_edid[{i}]" for i in range(128)))).hex(),
                         self.json("show", EDP)["hex"])
        self.assertNotRegex(self.export(DUAL, "c-header"), "PWM_HZ|EDID_SIZE")


class Report(ExportTest):
    def test_holds_findings_drawings_and_tables(self):
        text = self.pdf(SMALL)
        for part in "B125XW01 V0", "55.49", "Front porch", "slot 6", "Not to scale", "≥ 150 ms", "DCI-P3", "Pins", "Inrush", "Page 1 of":
            self.assertIn(part, text)
        self.assertIn("A4", self.tool("pdfinfo", "report.pdf"))

    def test_a_long_text_flows_on(self):
        words = [f"w{i}" for i in range(700)]
        text = self.pdf(self.edited(LVDS, "general.notes=" + " ".join(words)))
        self.assertGreaterEqual(len(set(words) & set(text.split())), len(words) - 2)


class EveryFormat(ExportTest):
    def test_modeline(self):
        self.assertEqual(self.export(LVDS, "modeline"),
                         'Modeline "1366x768" 72.000 1366 1414 1446 1494 768 771 777 803 -hsync -vsync\n')

    def test_text_stays_text(self):
        def rename(profile):
            profile["general"].update(model=HOSTILE, manufacturer=HOSTILE)
            profile["sequences"][0]["intervals"][0]["name"] = 'T */ #error "\\'
            profile["interface"]["lvds_mapping"] = {"value": "jeida-18", "origin": "inferred",
                                                    "note": HOSTILE + "\n#error\n};"}

        panel = self.rewritten(LVDS, rename)
        self.assertRegex(self.devicetree(panel)("panel", "compatible", "s"), r"^auo,[a-z0-9.-]+ panel-lvds$")
        self.assertEqual(self.evaluate(self.export(panel, "kernel"), "1"), [1])
        header = self.export(panel, "c-header")
        self.assertEqual(self.evaluate(header, re.search(r"\w+_NAME", header)[0], form="%s", cast=""), [HOSTILE])
        statements = [line for line in self.export(panel, "coreboot").splitlines() if line and line[0] != "#"]
        self.assertEqual(len(statements), 8)
        self.assertIn("%s%n <b>é&", self.pdf(panel))

    def test_an_edid_alone(self):
        self.cli("convert", LVDS, "-o", "e.bin")
        self.assertEqual(self.export("e.bin", "modeline"), self.export(LVDS, "modeline"))
        self.assertNotIn("_US", self.export("e.bin", "c-header"))
        self.assertIn("00 FF FF FF FF FF FF 00 06 AF", self.pdf("e.bin"))
        self.assertIn("profile", self.cli("export", "e.bin", "-f", "dts", status=2).stderr)

    def test_what_is_unknown_is_refused_or_said(self):
        unmapped = self.edited(LVDS, "interface.lvds_mapping=")
        for name in "dts", "kernel":
            self.assertIn("interface.lvds_mapping", self.cli("export", unmapped, "-f", name, status=2).stderr)

        def detach(profile):
            profile["sequences"][0]["intervals"] = [{"name": "T4", "min_ms": 400}]

        loose = self.rewritten(LVDS, detach)
        source = self.export(loose, "kernel")
        self.assertNotRegex(source, r"\.(prepare|enable|disable|unprepare) =")
        self.assertIn("T4, not attached to edges: at least 400 ms", source)
        self.assertIn("no interval", self.cli("export", loose, "-f", "coreboot", status=2).stderr)
        self.assertIn("panel-edp needs", self.cli("export", self.rewritten(EDP, detach), "-f", "kernel", status=2).stderr)

    def test_what_a_target_cannot_take_is_refused(self):
        for panel, settings, name, cause in [
            (DUAL, ["interface.links=4"], "dts", "at most two links"),
            (DSI, ["interface.links=2"], "kernel", "one DSI link"),
            (DSI, ["interface.dsi_format="], "kernel", "interface.dsi_format"),
            (DUAL, ["mechanical.active_height_mm="], "dts", "mechanical.active_height_mm"),
            (LVDS, ["base.descriptor1.h_front_porch=200", "base.descriptor1.h_total=1494"], "dts", "negative porch"),
            (SMALL, ["timing.h_active="], "modeline", "no video mode"),
        ]:
            with self.subTest(settings):
                self.assertIn(cause, self.cli("export", self.edited(panel, *settings), "-f", name, status=2).stderr)

    def test_limits_that_conflict_give_no_delays(self):
        def hurry(profile):
            profile["sequences"][0]["intervals"].append(
                {"name": "TX", "from": "vdd.rise_end", "to": "backlight_enable.on", "max_ms": 100})

        panel = self.rewritten(LVDS, hurry)
        for name in "dts", "kernel", "coreboot", "c-header":
            self.assertRegex(self.cli("export", panel, "-f", name, status=2).stderr, "No delays can meet.*TX")

    def test_a_doubtful_link_is_said(self):
        guessed = self.edited(DSI, "interface.lanes.origin=inferred", "interface.dsi_format.origin=inferred")
        for name in "kernel", "c-header":
            self.assertRegex(self.prose(self.export(guessed, name)), "lanes is inferred.*dsi_format is inferred")
        unlinked = self.edited(LVDS, "interface.links=")
        for name in "dts", "kernel", "c-header":
            self.assertIn("interface.links is not known", self.prose(self.export(unlinked, name)))
            self.assertNotIn("interface.links", self.export(LVDS, name))
        self.assertNotIn("_LINKS", self.export(unlinked, "c-header"))

    def test_errors_are_carried_into_the_file(self):
        done = self.cli("export", self.edited(EDP, "sequence.power.t12.value_ms=100"), "-f", "kernel", "--delays", "plan")
        self.assertIn("T12", done.stderr)
        self.assertRegex(self.prose(done.stdout), "WARNING.*cannot enforce.*T12")

    def test_usage(self):
        self.assertIn("c-header", self.cli("export", EDP, "-f", "yaml", status=2).stderr)
        self.assertIn("--format", self.cli("export", EDP, "-o", "x.txt", status=2).stderr)
        own = self.edited(EDP, "general.notes=mine")
        self.assertIn("made from", self.cli("export", own, "-f", "dts", "-o", own, status=2).stderr)
