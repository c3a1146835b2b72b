"""The commands command, and what diff, compare and captures make of a panel's commands."""
import pathlib

from support.cli import CliTest

HANDHELD = pathlib.Path(__file__).with_name("handheld.dts")


class CommandsTest(CliTest):
    def profile(self, name, steps):
        self.cli("new", "--template", "dsi", "--model", name, "-o", f"{name}.panel.json")
        self.cli("commands", f"{name}.panel.json", "--edit", f"append {steps}", "-o", f"{name}.panel.json")
        return f"{name}.panel.json"

    def test_explains_a_devicetree(self):
        answer = self.json("commands", HANDHELD)
        self.assertEqual([(s.get("write"), s.get("page"), s.get("name")) for s in answer["on"][1:6:2]],
                         [("1100", 1, None), ("ff988100", None, None), ("11", None, "Sleep out")])
        self.assertEqual(answer["on"][7]["time_ms"] - answer["on"][5]["time_ms"], 200)
        self.assertEqual(answer["findings"], [])
        self.assertIn("Pixel format: 24 bits per pixel", self.cli("commands", HANDHELD).stdout)
        self.cli("commands", HANDHELD, "-o", "h.panel.json")
        self.assertEqual([f for f in self.json("sequence", "h.panel.json")["findings"] if f["severity"] != "note"], [])

    def test_text_comes_back(self):
        panel = self.profile("a", "05 00 01 11; 05 00 01 29")
        (self.dir / "on.txt").write_text(self.cli("commands", panel, "--text").stdout, encoding="utf-16")
        self.cli("commands", panel, "--list", "off", "--from", "on.txt", "-o", panel)
        steps = [{"write": "05000111"}, {"write": "05000129"}]
        self.assertEqual(self.json("show", panel)["panel"]["commands"], {"on": steps, "off": steps})

    def test_a_new_pin_falls_once(self):
        panel = self.profile("a", "pin bias high; wait 10; 11; wait 120; 29")
        for edit, fall in ("append 28; 10; wait 120; pin bias low", "bias.exit_1"), ("remove 4", "bias.off"):
            self.cli("commands", panel, "--list", "off", "--edit", edit, "-o", panel)
            edges = self.json("sequence", panel)["edges_ms"]
            self.assertEqual({edge for edge in edges if edge.startswith("bias.")}, {"bias.init_1", fall})

    def test_other_forms(self):
        wanted = "# Panelsmith commands\n36 08\n11\nwait 120 ms\n29\n"
        for text in ["15 00 02 36 08\n05 78 01 11\n05 00 01 29\n",
                     "panel-init-sequence = [15 00 02 36 08 05 78 01 11 05 00 01 29];",
                     "WriteComm(0x36);\nWriteData(0x08);\nWriteComm(0x11);\nDelay(120);\nWriteComm(0x29);\n",
                     "command 0x36 8\ncommand 0x11\ndelay 120\ncommand 0x29\n",
                     "36 08\n11\nWait 120\n29"]:
            with self.subTest(text):
                self.assertEqual(self.cli("commands", "-", "--text", stdin=text.encode()).stdout, wanted)

    def test_refusals_change_nothing(self):
        panel = self.profile("a", "11; wait 120; 29")
        before = (self.dir / panel).read_text()
        (self.dir / "board.dts").write_text(HANDHELD.read_text())
        (self.dir / "empty.txt").write_text("\n")
        (self.dir / "slip.txt").write_text("pin reset high\n11\nwiat 120\n29\n")
        for words, cause in [((panel, "--from", "slip.txt", "-o", panel), "Line 3: “wiat”"),
                             ((panel, "--edit", "remove 1", "--edit", "remove 3", "-o", panel), "no step 3"),
                             ((panel, "--edit", "set 2 wait soon", "-o", panel), "soon"),
                             ((panel, "--from", "empty.txt", "-o", panel), "holds no commands"),
                             ((panel, "--list", "both"), "both"),
                             (("board.dts", "-o", "board.dts"), "is no profile"),
                             (("panel:b116xan06.1", "--compare", "panel:b116xan06.1"), "Neither")]:
            with self.subTest(words):
                self.assertIn(cause, self.cli("commands", *words, status=2).stderr)
        self.assertEqual((self.dir / panel).read_text(), before)
        self.assertEqual((self.dir / "board.dts").read_text(), HANDHELD.read_text())

    def test_comparisons(self):
        a, b = self.profile("a", "B1 01 02; 11; wait 120; 29"), self.profile("b", "B1 01 03; 11; wait 120; 29")
        self.cli("commands", a, "--compare", a)
        for answer in self.json("commands", a, "--compare", b, status=1), self.json("diff", a, b, status=1):
            last = answer["differences"][-1]
            self.assertEqual((last["path"], last["before"], last["after"]), ("commands.on.1", "B1 01 02", "B1 01 03"))
        self.cli("set", b, "general.model=a", "-o", b)
        self.cli("diff", a, b, status=1)
        self.assertIn("the commands differ in 1 place (Register B1)", self.cli("compare", a, b, status=1).stdout)

    def test_capture_with_markers(self):
        panel = self.profile("a", "11; wait 120; 29")
        for waited_ms, status in (130, 0), (60, 1):
            rises = {"vdd": 10, "commands.init": 40, "SLEEP_OUT": 45, "display_on": 45 + waited_ms}
            rows = [f"{ms / 1000}," + ",".join(str(int(ms >= at)) for at in rises.values()) for ms in range(300)]
            (self.dir / "boot.csv").write_text("\n".join(["Time [s]," + ",".join(rises), *rows]))
            answer = self.json("sequence", panel, "--capture", "boot.csv", status=status)
            self.assertEqual("sequence.wait-cut-short" in [f["id"] for f in answer["findings"]], bool(status))
            self.assertNotEqual(answer["capture"]["status"], "ok")
