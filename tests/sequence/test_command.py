"""The sequence command, as a user runs it."""

import json
import re
import subprocess
import xml.etree.ElementTree

from sequence.board import write_capture
from support.cli import CliTest

EDP = "panel:b116xan06.1"
LVDS = "panel:b125xw01-v0"
MONITOR = "panel:m195rtn01.1"

# The datasheets' tables: NAME=MIN:MAX, in ms.
TABLES = {
    "b116xw01-v0": "T1=.5:10,T2=0:50,T3=0:50,T4=400:,T5=200:,T6=200:,T7=0:10,"
                   "LED T1=10:,LED T2=10:,LED T3=50:,LED T4=0:,LED T5=10:",
    "b116xan03-v1": "T1=.5:10,T2=0:50,T5=200:,T6=200:,T7=0:50,T8=0:10,T11=500:,T12=0:,T13=0:,"
                    "T14=.5:10,T15=0:,T16=1:,T17=1:,T18=10:",
    "b125xw01-v0": "T1=.5:10,T2=0:50,T3=200:,T4=0:,T5=0:,T6=0:10,T7=150:,T8=0:,T9=0:,T10=0:,T11=0:,"
                   "T12=.5:,T13=0:",
    "b116xan06.1": "T1=.5:10,T2=0:200,T3=0:200,T4=:,T5=:,T6=:,T7=0:50,T8=:,T9=:,T10=0:500,T11=:10,"
                   "T12=500:,T13=.5:10,T14=10:,T15=0:,T16=0:,T17=10:,T18=.5:10,T19=5:,T20=5:",
    "m195rtn01.1": "T1=.5:10,T2=0:50,T3=500:,T4=100:,T5=0:50,T6=0:150,T7=1000:",
}


class SequenceCommand(CliTest):
    def intervals(self, *words, status=0):
        rows = self.json("sequence", *words, status=status)["intervals"]
        by_name = {row["name"]: row for row in rows}
        self.assertEqual(len(by_name), len(rows))
        return by_name

    def test_built_in_tables(self):
        for panel, table in TABLES.items():
            expected = {name: tuple(float(x) if x else None for x in limits.split(":"))
                        for name, limits in (row.split("=") for row in table.split(","))}
            rows = self.intervals(f"panel:{panel}")
            self.assertEqual({name: (row["min_ms"], row["max_ms"]) for name, row in rows.items()}, expected)
            self.assertEqual({row["status"] for row in rows.values()}, {"ok"})

    def test_violation(self):
        rows = self.intervals(EDP, "--set", "T12=100ms", status=1)
        self.assertEqual([name for name, row in rows.items() if row["status"] != "ok"], ["T12"])
        self.assertEqual((rows["T12"]["value_ms"], rows["T12"]["margin_ms"]), (100, -400))
        self.assertRegex(self.cli("sequence", EDP, "--set", "t12=0.1s", status=1).stdout, "T12 .*VIOLATED")
        rows = self.intervals("panel:b116xw01-v0", "--set", "LED T1=9ms", status=1)
        self.assertEqual((rows["LED T1"]["status"], rows["T1"]["status"]), ("violated", "ok"))

    def test_pwm_period(self):
        self.cli("sequence", EDP, "--set", "T19=10ms")
        rows = self.intervals(EDP, "--set", "T19=10ms", "--pwm-frequency", "200Hz", status=1)
        self.assertEqual((rows["T19"]["min_ms"], rows["T19"]["status"]), (25, "violated"))

    def test_refusals_write_nothing(self):
        for words, message in (
            (["--set", "T99=1"], "There are: T1"), (["--set", "T3=-5"], "negative"),
            (["--set", "T3=5V"], "not a value in ms"), (["--set", "T3"], "T3=200ms"),
            (["--set", "T3=1e9"], "an hour"), (["--set", "T2.min_ms=60"], "in that order"),
            (["--edit", "attach T1 vdd.on video.on"], "no edge"), (["--edit", "explode"], "add-signal"),
            (["--edit", "add-signal vdd logic"], "already"), (["--margin", "-1%"], "margin"),
            (["--sequence", "x"], "It has: power"), (["--map", "vdd=D0"], "--capture"),
            (["--range", "5:1"], "--range"), (["--capture", "absent.csv"], "absent.csv"),
        ):
            self.assertIn(message, self.cli("sequence", LVDS, *words, "-o", "out.svg", status=2).stderr)
        self.assertFalse((self.dir / "out.svg").exists())

    def test_edit_save_and_solve(self):
        self.cli("sequence", LVDS, "--edit", "add-signal reset logic RESET_N",
                 "--edit", "add-interval 'Reset hold' vdd.rise_end reset.on",
                 "--edit", "add-interval Wake reset.on video.on", "--set", "Reset hold.min_ms=10",
                 "--set", "Wake.min_ms=5", "--set", "Reset hold=12", "-o", "mine.panel.json")
        self.assertEqual(self.intervals("mine.panel.json")["Wake"]["value_ms"], 8)
        self.assertEqual(self.cli("get", "mine.panel.json", "sequence.power.reset_hold.value_ms").stdout, "12\n")
        self.assertEqual(self.json("sequence", "mine.panel.json", "--solve")["first_light_ms"], 215.5)
        self.assertEqual(self.json("sequence", "mine.panel.json", "--solve", "--set", "T1=4")["first_light_ms"], 219)
        self.assertEqual(self.json("sequence", "mine.panel.json", "--with", MONITOR, "--margin", "10%")
                         ["first_light_ms"], 567.05)

        result = self.json("sequence", "mine.panel.json", "--set", "Wake.min_ms=41", "--solve",
                           "-o", "solved.panel.json", status=1)
        self.assertEqual([line.split(" (")[0] for line in result["conflicts"]], ["T2", "Reset hold", "Wake"])
        self.assertFalse((self.dir / "solved.panel.json").exists())

    def test_second_sources_lend_the_same_sequence(self):
        self.assertIn("no sequence “hot_plug”", self.cli("sequence", LVDS, "--template", "hot-plug", "--with", MONITOR, status=2).stderr)
        rows = self.intervals(LVDS, "--template", "hot-plug", "--set", "T19.min_pwm_periods=2", "--with", EDP)
        self.assertEqual((rows["T19"]["min_ms"], rows["T19"]["value_ms"]), (2, 5))
        self.assertIn("At most 8", self.cli("sequence", LVDS, *["--with", MONITOR] * 8, status=2).stderr)

    def test_pictures(self):
        for name in "a.svg", "a.PDF", "a.png":
            self.cli("sequence", EDP, "--width", 900, "-o", name)
        self.assertTrue(xml.etree.ElementTree.parse(self.dir / "a.svg").getroot().tag.endswith("svg"))
        self.assertEqual((self.dir / "a.PDF").read_bytes()[:5], b"%PDF-")
        self.assertEqual((self.dir / "a.png").read_bytes()[16:20], (1800).to_bytes(4, "big"))

    def test_wavedrom_arrows_join_the_right_edges(self):
        picture = json.loads(self.cli("sequence", LVDS, "--format", "wavedrom", "-o", "-").stdout)
        nodes = {node: (lane.get("name"), cell) for lane in picture["signal"]
                 for cell, node in enumerate(lane["node"]) if node != "."}
        self.assertEqual(len(nodes), sum(len(lane["node"].replace(".", "")) for lane in picture["signal"]))
        waves = {lane["name"]: lane["wave"] for lane in picture["signal"] if "name" in lane}
        drops = {edge[2]: edge[0] for edge in picture["edge"] if len(edge) == 3}
        arrows = [re.fullmatch(r"(.)<->(.) (.*)", edge) for edge in picture["edge"] if len(edge) > 3]
        self.assertEqual(len(arrows), 13)
        (t3,) = (arrow for arrow in arrows if arrow[3] == "T3 250 ms (≥ 200 ms)")
        self.assertEqual([nodes[drops[t3[end]]] for end in (1, 2)],
                         [("LVDS", waves["LVDS"].index("5")), ("Backlight", waves["Backlight"].index("1"))])

    def test_inputs_are_not_drawn_over(self):
        self.cli("sequence", LVDS, "--format", "profile", "-o", "board.json")
        write_capture(self.dir / "board.vcd")
        self.cli("sequence", MONITOR, "-o", "other.panel.json")
        for name, more in (("board.json", ()), ("board.vcd", ("--capture", "board.vcd", "--format", "svg")),
                           ("other.panel.json", ("--with", "other.panel.json"))):
            before = (self.dir / name).read_bytes()
            self.assertIn("would replace", self.cli("sequence", "board.json", *more, "-o", f"./{name}", status=2).stderr)
            self.assertEqual((self.dir / name).read_bytes(), before)
        self.cli("sequence", "board.json", "--set", "T3=300", "--format", "profile", "-o", "board.json")
        self.assertEqual(self.intervals("board.json")["T3"]["value_ms"], 300)

    def test_assumed_seconds_are_reported(self):
        for head, warned in ("Time", True), ("Time [s]", False), ("Model,MDO3014\nTIME", False):
            (self.dir / "a.csv").write_text(head + ",LVDS_CLK,BL_EN\n0,0,0\n0.5,1,0\n1,1,1\n2,1,1\n")
            ids = [finding["id"] for finding in self.json("sequence", LVDS, "--capture", "a.csv")["findings"]]
            self.assertEqual("capture.time-unit" in ids, warned, head)

    def test_missing_edge_is_early_or_late(self):
        for rows, note in (("0,0,1\n10,1,1\n900,1,1\n", "came before the capture"),
                           ("0,0,0\n10,1,0\n900,1,0\n", "did not happen")):
            (self.dir / "a.csv").write_text("Time [ms],LCD_VCC,LVDS_CLK\n" + rows)
            self.assertIn(note, self.intervals(LVDS, "--capture", "a.csv", status=1)["T2"]["capture_note"])

    def test_capture(self):
        write_capture(self.dir / "good.vcd")
        write_capture(self.dir / "bad.vcd", (600, 450), ("D0", "D1", "D2"))
        rows = self.intervals(MONITOR, "--capture", "good.vcd", "-o", "good.png")
        self.assertEqual((rows["T1"]["status"], rows["T1"]["value_ms"]), ("unmeasured", None))
        self.assertEqual(rows["T3"]["status"], "ok")
        # An assumption behind an ok is said aloud.
        self.assertIn(rows["T2"]["capture_note"], self.cli("sequence", MONITOR, "--capture", "good.vcd").stdout)

        self.assertIn("D0, D1", self.cli("sequence", MONITOR, "--capture", "bad.vcd", status=2).stderr)
        mapped = "--capture", "bad.vcd", "--map", "vdd=D0,video=D1,backlight_enable=D2"
        t3 = self.intervals(MONITOR, *mapped, status=1)["T3"]
        self.assertEqual((t3["status"], t3["cycle"], t3["planned_ms"]), ("violated", 2, 600))
        self.assertEqual([round(reading["value_ms"]) for reading in t3["readings"]], [600, 450])
        # The picture's range is in the capture's own time, and one outside it is refused.
        self.cli("sequence", MONITOR, *mapped, "--range", "4s:4.7s", "-o", "part.pdf", status=1)
        text = subprocess.run(["pdftotext", self.dir / "part.pdf", "-"], check=True, capture_output=True, text=True).stdout
        for words in "4500 ms", "Cycle 2 of 2", "must be ≥ 500 ms", "1 of 2 violated":
            self.assertIn(words, text)
        self.assertIn("outside the capture",
                      self.cli("sequence", MONITOR, *mapped, "--range", "9s:10s", "-o", "part.pdf", status=1).stderr)
        # What the capture does not cover is not passed on the plan's word.
        self.assertEqual(self.intervals(EDP, *mapped)["T19"]["status"], "unmeasured")
