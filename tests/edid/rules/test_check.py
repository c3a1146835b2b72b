"""The check and fix commands, as scripts use them."""

import json
import os

from edid.rules.samples import base, poke, television
from support.cli import CliTest

SOUND = television()
BAD_SUM = poke(SOUND, 127, "00", checksum=False)
UNTIDY = poke(base(), 101, "200a")


class CheckTest(CliTest):
    def write(self, name, edid):
        path = self.dir / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(edid)
        return name

    def test_exit_statuses(self):
        self.assertIn("0 errors, 1 warning. The EDID does not conform.", self.cli("check", self.write("a.bin", UNTIDY)).stdout)
        done = self.cli("check", "-", stdin=BAD_SUM, status=1)
        self.assertIn("[edid.checksum, base.checksum]\n    Fix: Correct the checksum", done.stdout)

        # A file that cannot be read does not stop the others.
        done = self.cli("check", "absent.bin", self.write("b.bin", BAD_SUM), "--json", status=2)
        self.assertIn("absent.bin", done.stderr)
        self.assertEqual(json.loads(done.stdout)["file"], "b.bin")

    def test_folders(self):
        for name in "d/b.bin", "d/a/z.bin", "d/c.bin", "d/.hidden":
            self.write(name, SOUND)
        os.mkfifo(self.dir / "d/pipe")
        (self.dir / "d/loop").symlink_to(self.dir / "d")
        lines = self.cli("check", "d", "--json").stdout.splitlines()
        self.assertEqual([json.loads(line)["file"] for line in lines], ["d/a/z.bin", "d/b.bin", "d/c.bin"])

        self.write("d/empty.bin", b"")
        self.write("d/bad.bin", BAD_SUM)
        self.assertIn("Checked: 4. With errors: 1. Unreadable: 1.", self.cli("check", "d", status=2).stdout)
        (self.dir / "none").mkdir()
        self.assertIn("has no files", self.cli("check", "none", status=2).stderr)

    def test_a_folder_larger_than_one_batch(self):
        names = {self.write(f"d/{i}.bin", SOUND[:128]) for i in range(4100)}
        lines = self.cli("check", "d", "--json", status=1).stdout.splitlines()
        self.assertEqual(sorted(json.loads(line)["file"] for line in lines), sorted(names))

    def test_library_panels_have_no_errors(self):
        for panel in "b116xw01-v0", "b116xan03-v1", "b116xan06.1":
            self.assertIs(self.json("check", f"panel:{panel}")["conforms"], False)
        self.assertIsNone(self.json("check", "panel:m195rtn01.1")["conforms"])

    def test_against_a_panel(self):
        result = self.json("check", self.write("a.bin", SOUND), "--panel", "panel:b116xan06.1", status=1)
        self.assertIs(result["conforms"], True)
        self.assertIn("not", self.cli("check", "a.bin", "--panel", "a.bin", status=2).stderr)
        self.cli("check", "panel:b116xan06.1", "--panel", "panel:b116xan06.1")

    def test_fix_leaves_warnings_alone(self):
        done = self.cli("fix", self.write("a.bin", poke(UNTIDY, 0, "55", checksum=False) * 2), "-o", "b.bin")
        self.assertEqual((self.dir / "b.bin").read_bytes(), UNTIDY)
        self.assertIn("edid.header", done.stderr)
        self.assertIn("edid.repeated", done.stderr)

    def test_fix_says_what_remains(self):
        done = self.cli("fix", self.write("a.bin", SOUND[:100]), "-o", "b.bin", status=1)
        self.assertIn("Not fixed", done.stderr)
        self.assertEqual((self.dir / "b.bin").read_bytes(), SOUND[:100])
        self.assertIn("-o OUT", self.cli("fix", "a.bin", status=2).stderr)

    def test_fix_in_a_profile(self):
        self.cli("convert", self.write("a.bin", BAD_SUM), "-o", "a.panel.json")
        self.cli("check", "a.panel.json", status=1)
        self.cli("fix", "a.panel.json", "-o", "a.panel.json")
        self.cli("convert", "a.panel.json", "-o", "b.bin")
        self.assertEqual((self.dir / "b.bin").read_bytes(), SOUND)
