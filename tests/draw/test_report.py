"""The PDF report, as poppler reads it."""

import json
import re
import subprocess

from capture.synthetic import Board
from support.cli import CliTest

LVDS = "panel:b125xw01-v0"
HEADINGS = "Rails", "Commands", "Capture", "Findings", "Power Sequence", "Timing", "Link", "Connectors", "Pins", "Color", "Datasheet Figures", "EDID"


class Report(CliTest):
    def read(self, *options):
        return subprocess.run(["pdftotext", *options, "report.pdf", "-"], cwd=self.dir, check=True, capture_output=True, text=True).stdout

    def pages(self, panel=None):
        if panel:
            self.cli("export", panel, "-o", "report.pdf")
        return [" ".join(page.split()) for page in self.read("-layout").split("\f")[:-1]]

    def edited(self, *settings):
        self.cli("set", LVDS, *settings, "-o", "edited.panel.json")
        return "edited.panel.json"

    def test_every_page_of_every_builtin_panel(self):
        for line in self.cli("panels", "--json").stdout.splitlines():
            name = json.loads(line)["id"]
            with self.subTest(name):
                cover, *rest = self.pages("panel:" + name)
                self.assertEqual([page[:40] for page in rest if re.match("(Item|Pin|Name|Step) ", page)], [], "no heading")
                self.assertRegex(cover, "(Holds on paper|Cannot tell|Fails).*Planned power sequence.*Not to scale")
                for page in self.read("-bbox").split("<page ")[1:]:
                    boxes = [(float(x0), float(x1), float(y1), text) for x0, x1, y1, text in
                             re.findall(r'xMin="(\S+)" yMin="\S+" xMax="(\S+)" yMax="(\S+)">(.*?)<', page)]
                    footer = max(box[2] for box in boxes) - 2
                    bottom = max(box[2] for box in boxes if box[2] < footer)
                    self.assertEqual([box for box in boxes if box[0] < 30 or box[1] > 566], [], "clipped")
                    self.assertGreater(bottom, 842 / 4, "nearly empty")
                    self.assertNotIn(" ".join(box[3] for box in boxes if box[2] == bottom), HEADINGS, "stranded")

    def test_the_verdict_has_three_answers(self):
        self.assertIn("Holds on paper", self.pages("panel:lp097qx1")[0])
        self.assertRegex(self.pages(self.edited("mode.pixel_clock_khz=200000"))[0], "Fails: .* outside the panel’s limits.* Error .*200 MHz")
        self.cli("new", "--template", "lvds", "-o", "blank.panel.json")
        self.assertRegex(self.pages("blank.panel.json")[0], "Cannot tell: nothing is known .* has no mode")

    def test_rails(self):
        cover, rails, *_ = self.pages("panel:at070tn92")
        self.assertRegex(cover, "Cannot tell: .* VCOM")
        self.assertRegex(rails, r"VGL [-−]7.7 / [-−]7 / [-−]6.3 Unknown [-−]20 / . / 0.3 42 ")
        self.assertRegex(rails, "VCOM Unknown Unknown Unknown 6, 46 ")

    def test_commands(self):
        cover, rest, *_ = self.pages("panel:nhd-2.4-240320af")
        self.assertNotIn("Mode", cover)
        self.assertRegex(rest, "Rails .* Commands .* 11 Sleep.out.* wait 100 ms .* 3A 55 Pixel format: 16 bits")

    def test_a_borrowed_mode_is_no_pass(self):
        self.assertRegex(self.pages("panel:lt070me05000")[0], "Cannot tell: nothing is known .* Low, assumed .* From Linux’s")

    def test_porches_are_counted_as_the_datasheet_does(self):
        self.assertIn("Horizontal back porch, with the sync 46 px 46 46 46", " ".join(self.pages("panel:at070tn92")))

    def test_a_capture_decides_the_verdict(self):
        for settings, status, verdict in ([], 0, "Holds, on paper and in the capture"), (["--set", "T3=150"], 1, "Fails: "):
            plan = self.json("sequence", LVDS, *settings, status=status)["edges_ms"]
            (self.dir / "board.csv").write_text(Board(plan, plan).scope_csv(0.2))
            self.cli("sequence", LVDS, "--capture", "board.csv", "--format", "report", "-o", "report.pdf", status=status)
            cover, *rest = self.pages()
            self.assertIn(verdict, cover)
            self.assertEqual("Error T3 " in cover, bool(status))
            self.assertEqual(bool(re.search(r"T3 .{0,60} (149|150)\S* .{0,30}violated", " ".join(rest))), bool(status))
