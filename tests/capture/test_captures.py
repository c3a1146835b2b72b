"""Synthetic captures of the built-in panels, through the command line."""

import subprocess

from capture.synthetic import Board
from support.cli import CliTest

PANELS = "b116xw01-v0", "b116xan03-v1", "b125xw01-v0", "b116xan06.1", "m195rtn01.1"
LVDS = "panel:b125xw01-v0"


class Captures(CliTest):
    def plan(self, panel, *settings, status=0):
        return self.json("sequence", panel, *(word for each in settings for word in ("--set", each)), status=status)

    def measure(self, panel, *files, options=(), status=0):
        words = [word for name in files for word in ("--capture", name)]
        result = self.json("sequence", panel, *words, *options, status=status)
        return {each["name"]: each for each in result["intervals"] if each["sequence"] == "power"}

    def sigrok(self, *words):
        return subprocess.run(["sigrok-cli", *words], cwd=self.dir, env=self.env, check=True, capture_output=True).stdout

    def assert_holds_the_plan(self, measured, plan, unmeasured):
        for interval in plan["intervals"]:
            if interval["sequence"] != "power":
                continue
            reading = measured[interval["name"]]
            if interval["name"] in unmeasured:
                self.assertEqual((reading["status"], reading["value_ms"]), ("unmeasured", None), reading)
            else:
                self.assertEqual(reading["status"], "ok", reading)
                self.assertTrue(reading["low_ms"] <= interval["value_ms"] <= reading["high_ms"], reading)

    def test_every_panel_on_a_scope(self):
        invisible = {"b116xw01-v0": {"LED T3"}, "b116xan06.1": {"T2", "T5", "T6", "T7", "T8"}}
        for panel in PANELS:
            with self.subTest(panel):
                # These plans sit on a limit, where no measurement can decide.
                plan = self.plan("panel:" + panel, *{"m195rtn01.1": ["T5=5"], "b116xan06.1": ["T3=90"]}.get(panel, []))
                (self.dir / "scope.csv").write_text(Board(plan["edges_ms"], plan["edges_ms"]).scope_csv(0.2))
                self.assert_holds_the_plan(self.measure("panel:" + panel, "scope.csv"), plan, invisible.get(panel, ()))

    def test_a_violation_in_the_second_cycle_fails_the_rig(self):
        board = Board(self.plan(LVDS)["edges_ms"], self.plan(LVDS, "T3=150", status=1)["edges_ms"])
        (self.dir / "scope.csv").write_text(board.scope_csv(0.25).replace(",", ";").replace(".", ","), encoding="utf-16")
        measured = self.measure(LVDS, "scope.csv", status=1)
        self.assertEqual([name for name, each in measured.items() if each["status"] == "violated"], ["T3"])
        self.assertEqual(measured["T3"]["cycle"], 2)
        self.assertAlmostEqual(measured["T3"]["value_ms"], 150, delta=0.25)

    def test_logic_converted_by_sigrok(self):
        plan = self.plan(LVDS)
        (self.dir / "logic.csv").write_text(Board(plan["edges_ms"], plan["edges_ms"]).logic_csv(0.1))
        self.sigrok("-I", "csv:samplerate=10000", "-i", "logic.csv", "-o", "logic.sr")
        forms = ["vcd", "csv", "csv:time=true", "csv:time=true:label=channel:trigger=true"]
        for form in forms:
            (self.dir / form).write_bytes(self.sigrok("-i", "logic.sr", "-O", form))
        for name in "logic.sr", *forms:
            with self.subTest(name):
                self.assert_holds_the_plan(self.measure(LVDS, name), plan, {"T1", "T6", "T12", "T13"})

    def test_analog_converted_by_sigrok(self):
        plan = self.plan(LVDS)
        (self.dir / "scope.csv").write_text(Board(plan["edges_ms"]).scope_csv(0.1))
        self.sigrok("-I", "csv:column_formats=-,*a:samplerate=10000", "-i", "scope.csv", "-o", "scope.sr")
        self.assert_holds_the_plan(self.measure(LVDS, "scope.sr"), plan, {"T7"})

    def test_one_coarse_file_for_each_channel(self):
        board = Board(self.plan(LVDS, "T1=0.6")["edges_ms"])
        samples = list(board.volts(0.8))
        for channel in 1, 2:
            settings = ["Record Length,2500", "Sample Interval,8e-4", ",", f"Source,CH{channel}"]
            (self.dir / f"CH{channel}.CSV").write_text("".join(
                f"{settings[n] if n < 4 else ','},,{time - 0.1:015.12f},{volts[channel - 1]:9.5f},\n"
                for n, (time, volts) in enumerate(samples)))
        measured = self.measure(LVDS, "CH1.CSV", "CH2.CSV", options=["--map", "vdd=CH1,video=CH2"])
        self.assertEqual([measured[name]["status"] for name in ("T1", "T2", "T3")], ["undecided", "ok", "unmeasured"])
        text = self.cli("sequence", LVDS, "--capture", "CH1.CSV", "--map", "vdd=CH1").stdout
        self.assertRegex(text, r"T1 .*10 ms +[–—-] +UNDECIDED")
        self.assertRegex(text, r"\nNot proven: the capture cannot tell.*\nIntervals: 1 ok, 1 undecided, 11 unmeasured\n$")
        self.assertIn("CH1, CH2", self.cli("sequence", LVDS, "--capture", "CH1.CSV", "--capture", "CH2.CSV", status=2).stderr)

    def test_the_verdict_weighs_the_rail(self):
        panel = "panel:m195rtn01.1"
        edges = self.plan(panel, "T5=5")["edges_ms"]
        for volts, status, verdict in (5, "ok", "Passed"), (3.3, "undecided", "Not proven"):
            (self.dir / "scope.csv").write_text(Board(edges, edges, vdd_v=volts).scope_csv(0.4))
            result = self.json("sequence", panel, "--capture", "scope.csv")
            text = self.cli("sequence", panel, "--capture", "scope.csv").stdout
            self.assertEqual(result["capture"]["status"], status)
            self.cli("sequence", panel, "--capture", "scope.csv", "--strict", status=int(status != "ok"))
            self.assertRegex(text, f"\n{verdict}: .*\nIntervals: 7 ok\n$")
            self.assertEqual("VDD settles at 3.3 V in cycle 1, and the panel needs 4.5–5.5 V" in text, volts != 5)

        self.cli("set", panel, "supply.voltage_v.min=", "supply.voltage_v.max=", "-o", "typical.panel.json")
        self.assertIn("needs 4.75–5.25 V", self.cli("sequence", "typical.panel.json", "--capture", "scope.csv").stdout)

    def test_missing_limits_are_no_pass(self):
        panel = "panel:m195rtn01.1"
        edges = self.plan(panel, "T5=5")["edges_ms"]
        no_times = [f"sequence.power.t{n}.{bound}_ms=" for n in range(1, 8) for bound in ("min", "max")]
        for volts, edits, id in [(12, ["supply.voltage_v.typ=", "supply.voltage_v.max="], "capture.rail-voltage"),
                                 (5, no_times, "capture.no-limits")]:
            (self.dir / "scope.csv").write_text(Board(edges, edges, vdd_v=volts).scope_csv(0.4))
            self.cli("set", panel, *edits, "-o", "a.panel.json")
            result = self.json("sequence", "a.panel.json", "--capture", "scope.csv")
            self.assertEqual(result["capture"]["status"], "undecided")
            self.assertIn(id, [finding["id"] for finding in result["findings"]])

    def test_each_rail_and_line_has_its_own_limits(self):
        self.cli("set", LVDS, "rail.vgl.name=VGL", "rail.vgl.voltage_v.typ=-7", "-o", "a.panel.json")
        rows = [(ms, 3.3 * (10 <= ms < 900), -5 if 400 <= ms < 405 else -7 * (20 <= ms < 890), 1.2 * (300 <= ms < 600)) for ms in range(1000)]
        (self.dir / "a.csv").write_text("Time [ms],VDD,VGL,BL_EN\n" + "".join("%d,%g,%g,%g\n" % row for row in rows))
        findings = self.json("sequence", "a.panel.json", "--capture", "a.csv", status=1)["findings"]
        self.assertEqual([(each["id"], each["signal"], each["value_v"], each["start_ms"], each["end_ms"]) for each in findings if "value_v" in each],
                         [("capture.rail-range", "vgl", -5, 399, 405), ("capture.logic-level", "backlight_enable", 1.2, 299.5, 599.5)])

    def test_a_pipe_and_a_broken_file(self):
        text = b"Time [ms],VDD,video\n0,0,0\n10,1,0\n90,1,1\n200,1,1\n"
        self.assertIn("T2", self.cli("sequence", LVDS, "--capture", "-", stdin=text, status=1).stdout)
        (self.dir / "broken.csv").write_bytes(text + b"210,1,\x1b[2J\n")
        self.assertRegex(self.cli("sequence", LVDS, "--capture", "broken.csv", status=2).stderr, r"broken.csv: line 6: “\\x1b")
