"""The built-in panels as a whole, and the figures of those that have rails or commands."""

import json
import pathlib

from support.cli import CliTest

FOLDER = pathlib.Path(__file__).parents[2] / "data/panels"
IDS = sorted(path.name.removesuffix(".panel.json") for path in FOLDER.glob("*.panel.json"))
NEWER = "at070tn92", "lp097qx1", "lt070me05000", "nhd-2.4-240320af"


class Builtin(CliTest):
    def panel(self, name):
        return self.json("show", "panel:" + name)["panel"]

    def test_each_is_stored_as_it_would_be_saved(self):
        for name in IDS:
            with self.subTest(name):
                self.cli("convert", "panel:" + name, "-o", "copy.panel.json")
                self.assertEqual((self.dir / "copy.panel.json").read_text(), (FOLDER / f"{name}.panel.json").read_text())

    def test_check_and_sequence_pass(self):
        for name in NEWER:
            with self.subTest(name):
                self.assertIn("0 errors", self.cli("check", "panel:" + name).stdout)
                self.assertEqual({each["status"] for each in self.json("sequence", "panel:" + name)["intervals"]}, {"ok"})

    def test_rails(self):
        rails = [tuple(rail[key] for key in ("name", "min_v", "typ_v", "max_v")) for rail in self.panel("at070tn92")["rails"]]
        self.assertEqual(rails, [("DVDD", 3, 3.3, 3.6), ("VGL", -7.7, -7, -6.3), ("AVDD", 10.2, 10.4, 10.6),
                                 ("VGH", 15.3, 16, 16.7), ("VCOM", None, None, None)])

    def test_a_back_porch_that_includes_the_sync_gives_the_printed_totals(self):
        self.assertIn("33.300 800 1010 1030 1056 480 502 512 525 -hsync -vsync",
                      self.cli("export", "panel:at070tn92", "--format", "modeline").stdout)

    def test_commands(self):
        commands = self.panel("lt070me05000")["commands"]
        self.assertEqual([step.get("write", step.get("wait_ms")) for step in commands["off"]], ["28", 20, "10", 80])
        self.assertEqual([step.get("write", step.get("wait_ms")) for step in commands["on"][-3:]], ["11", 120, "29"])
        self.assertEqual(sum("write" in step for step in self.panel("nhd-2.4-240320af")["commands"]["on"]), 19)

    def test_a_new_builtin_panel_never_hides_a_users(self):
        self.cli("new", "--from", "panel:b125xw01-v0", "--model", "AT070TN92", "-o", "mine.panel.json")
        self.cli("panels", "--add", "mine.panel.json")
        self.assertEqual(self.panel("at070tn92")["interface"], "lvds")
        listed = self.cli("panels", "--json")
        self.assertEqual((sorted(json.loads(line)["id"] for line in listed.stdout.splitlines()), listed.stderr), (IDS, ""))
        self.assertIn("already", self.cli("panels", "--add", "mine.panel.json", status=2).stderr)
