"""Telling kinds of file apart, firmware, patches, and adding to a profile."""

import json

from board.read.boards import HANDHELD, HANDHELD_ON, BoardTest, line_of
from datasheet.making import sheet

FIRMWARE = b"MIPI DBI" + bytes(7) + b"\x01" + bytes.fromhex("1100 000178 3a0155 0000 2900")


def patch(name, text, hunk="-0,0"):
    return f"diff --git a/{name} b/{name}\n--- /dev/null\n+++ b/{name}\n@@ {hunk} +1,9 @@\n" + "".join(f"+{line}\n" for line in text.splitlines())


class Kinds(BoardTest):
    def test_firmware(self):
        self.read(FIRMWARE)
        self.assertEqual((self.steps(), self.flagged()), (["11", 120, "3a55", "00", "29"], []))
        self.read(FIRMWARE + b"\x36\x02\x00")
        self.expect_flag(0, "offset 0x1C")
        self.assertIn("version 2", self.refusal(FIRMWARE.replace(b"\x01", b"\x02", 1)))

    def test_ordinary_files_read_like_clean_ones(self):
        for contents in HANDHELD.replace("\n", "\r\n").encode("utf-16"), ("// 初始化屏幕的命令\n" + HANDHELD).encode("gbk"), \
                "Here is my panel:\n```\n" + HANDHELD + "```\n":
            self.read(contents)
            self.assertEqual((self.steps(), self.flagged()), (HANDHELD_ON, []))

    def test_a_patch_keeps_its_lines(self):
        text = "Subject: Add a board {\n\n" + patch("Makefile", "obj-y += a {") + patch("a.dts", HANDHELD)
        self.read(text.replace("+        15 00 02 36", "-        15 00 02 35 00\n+        15 00 02 36"))
        self.assertEqual((self.steps(), self.flagged()), (HANDHELD_ON, []))
        self.assertEqual(self.reading("interface.lanes")["line"], line_of(text, "dsi,lanes"))
        self.read(patch("a.dts", HANDHELD, "-5,3"))
        self.expect_flag(4 + line_of(HANDHELD, "panel@0"), "only parts of the file")

    def test_other_files_say_what_they_are_not(self):
        self.assertIn("Nor is it a devicetree", self.refusal("Dear customer,\nyour parcel is late.\n"))
        self.assertIn("no names", self.refusal(sheet("notebook-lvds.md"), "--name", "x"))
        (self.dir / "a.dts").write_text(HANDHELD)
        self.assertIn("“import”", self.cli("show", "a.dts", status=2).stderr)


class Into(BoardTest):
    def base(self, contents):
        self.read(contents)
        (self.dir / "a.panel.json").rename(self.dir / "base.panel.json")
        return json.loads((self.dir / "base.panel.json").read_text())

    def test_commands_are_replaced_and_the_rest_stays(self):
        base = self.base(HANDHELD)
        self.read("panel-init-sequence = [05 96 01 11 05 00 01 29];", "--into", "base.panel.json")
        self.assertEqual((self.steps(), self.steps("off")), (["11", 150, "29"], ["28", "10", 120]))
        self.assertEqual((self.profile["mode"], self.profile["general"]), (base["mode"], base["general"]))
        self.assertEqual(len(self.waits()), 5)
        self.cli("check", "a.panel.json")

    def test_a_difference_is_reported_and_not_taken(self):
        self.base(HANDHELD)
        other = HANDHELD.replace("lanes = <2>", "lanes = <4>").replace("<25>", "<99>").replace("<100>", "<90>")
        self.read(other, "--into", "base.panel.json")
        self.expect({"interface.lanes": 2, "mode.h_front_porch": 90})
        self.assertIn(("reset.on", "commands.init", 25), self.waits())
        self.expect_flag(line_of(other, "dsi,lanes"), "The file has 4. The profile keeps its own value: 2.")
        self.expect_flag(line_of(other, "init-delay"), "99")

    def test_the_mode_of_another_size_is_not_taken(self):
        self.base(HANDHELD)
        self.read(HANDHELD.replace("<640>", "<720>").replace("<100>", "<90>"), "--into", "base.panel.json")
        self.expect({"timing.h_active": 640, "mode.h_front_porch": 100})

    def test_a_profile_without_a_sequence_gets_one(self):
        self.base("p { hactive = <640>; };")
        self.read(HANDHELD, "--into", "base.panel.json")
        self.assertEqual((self.rails(), len(self.waits()), self.steps()), ([("VCI", 2.8)], 5, HANDHELD_ON))
