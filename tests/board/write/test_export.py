"""Each export is judged by the tool that would consume it: dtc, gcc or poppler."""

import json
import re
import subprocess

from support.cli import CliTest

EDP, LVDS, DSI = "panel:b116xan06.1", "panel:b116xw01-v0", "panel:b116xan03-v1"
SMALL, DUAL = "panel:b125xw01-v0", "panel:m195rtn01.1"
PANELS = EDP, LVDS, DSI, SMALL, DUAL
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
            '#include <stdio.h>\n#include "exported.h"\n'
            f"int main(void) {{ {prints} return 0; }}\n")
        self.tool("gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wno-unused-const-variable",
                  "-Werror", "-o", "main", "main.c")
        lines = self.tool("./main").splitlines()
        return [int(line) for line in lines] if cast else lines

    def prose(self, text):
        return " ".join(re.sub(r"(?m)^\s*(\*|#) ", "", text).split())

    def pdf(self, panel):
        self.cli("export", panel, "-o", "report.pdf")
        return " ".join(self.tool("pdftotext", "-layout", "report.pdf", "-").split())


class Coreboot(ExportTest):
    def test_units(self):
        text = self.export(EDP, "coreboot")
        self.assertEqual(dict(re.findall(r"(?m)^\t\.(\w+) = (\d+),", text)),
                         {"up_delay_ms": "210", "backlight_on_delay_ms": "50", "backlight_off_delay_ms": "50",
                          "down_delay_ms": "50", "cycle_delay_ms": "510", "backlight_pwm_hz": "1000"})
        self.assertIn('"gpu_panel_power_up_delay" = "2100"', text)
        self.assertIn('"gpu_panel_power_cycle_delay" = "7"', text)
        self.assertIn('#register "panel_cfg[0]" = "{\n#\t.up_delay_ms = 210,', text)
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

    def test_xorg_gets_a_section(self):
        self.cli("export", LVDS, "-o", "x.conf")
        lines = [line.strip() for line in (self.dir / "x.conf").read_text().splitlines() if "#" not in line]
        self.assertEqual(lines, ['Section "Monitor"', 'Identifier "LVDS-1"', self.export(LVDS, "modeline").strip(),
                                 'Option "PreferredMode" "1366x768"', "EndSection"])

    def test_text_stays_text(self):
        def rename(profile):
            profile["general"].update(model=HOSTILE, manufacturer=HOSTILE)
            profile["sequences"][0]["intervals"][0]["name"] = 'T */ #error "\\'
            profile["interface"]["lvds_mapping"] = {"value": "jeida-18", "origin": "inferred",
                                                    "note": HOSTILE + "\n#error\n};"}

        panel = self.rewritten(LVDS, rename)
        self.assertRegex(self.devicetree(panel)("panel", "compatible", "s"), r"^auo,[a-z0-9.-]+ panel-lvds$")
        for name in "kernel", "linux-driver":
            (self.dir / "entry.c").write_text(re.sub(r"(?m)^#include.*", "", self.export(panel, name)))
            self.assertNotIn("<b>", re.sub(r"MODULE_DESCRIPTION.*", "", self.tool("gcc", "-E", "-Werror", "entry.c")))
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
            (DSI, ["interface.links=2"], "dts", "one DSI link"),
            (DSI, ["interface.links=4"], "linux-driver", "at most two links"),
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
            self.assertIn("interface.links is not known", self.cli("export", unlinked, "-f", name).stderr)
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
