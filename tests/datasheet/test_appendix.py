"""The EDID of a datasheet: columns vote, the checksum answers one question, nothing is made up."""

import re

from datasheet.making import APPENDICES, COVER, appendix, appendix_rows, pdf, sheet
from dump.forms import FORMS, LONG, SHORT, make_edid
from support.cli import CliTest


class Appendix(CliTest):
    def convert(self, text, status=0):
        (self.dir / "out.bin").unlink(missing_ok=True)
        contents = text.encode() if isinstance(text, str) else text
        self.said = self.cli("convert", "-", "-o", "out.bin", stdin=contents, status=status).stderr
        self.reported = {int(address, 16) for address in re.findall(r"EDID byte 0x(\w\w)", self.said)}
        self.assertEqual((self.dir / "out.bin").exists(), status == 0)
        return (self.dir / "out.bin").read_bytes() if status == 0 else None

    def test_every_style_across_page_breaks(self):
        for style in APPENDICES:
            for edid in SHORT, LONG:
                with self.subTest(style, size=len(edid)):
                    self.assertEqual(self.convert(appendix(appendix_rows(style, edid), style)).hex(), edid.hex())
                    self.assertEqual(self.reported, set())
                    self.assertIn("datasheet", self.said)

    def test_one_lost_row_comes_back_and_two_do_not(self):
        for style in APPENDICES:
            with self.subTest(style):
                rows = appendix_rows(style)
                del rows[0x1A]
                self.assertEqual(self.convert(appendix(rows, style)), SHORT)
                self.assertEqual(self.reported, {0x1A})
                del rows[0x3F:0x42]
                self.convert(appendix(rows, style), status=2)
                self.assertIn("0x1A, 0x40–0x42.", self.said)

    def test_columns_vote(self):
        rows = appendix_rows()
        rows[0x09] = "09\t\tAE\t10101111\t175"
        rows[0x0A] = "OA\t\t5C\t010111100\t92"
        rows[0x0C] = "0C\t\tOO\t0000O000\t8"
        rows[0x11] = "71\t\t1B\t00011011\t27"
        self.assertEqual(self.convert(appendix(rows)), SHORT)
        self.assertEqual(self.reported, {0x09, 0x0A, 0x0C, 0x11})

    def test_the_checksum_breaks_a_tie_and_hears_a_minority(self):
        rows = appendix_rows("two addresses")
        rows[0x14] = rows[0x14].replace(" 95 ", " 85 ")
        self.assertEqual(self.convert(appendix(rows, "two addresses")), SHORT)
        self.assertEqual(self.reported, {0x14})
        del rows[0x30]
        self.convert(appendix(rows, "two addresses"), status=2)
        self.assertIn("0x14, 0x30.", self.said)

        rows = appendix_rows()
        rows[0x14] = "14\t\t95\t10000000\t128"
        self.assertEqual(self.convert(appendix(rows)), SHORT)
        self.assertEqual(self.reported, {0x14})

    def test_rows_merged_repeated_and_spilled(self):
        rows = appendix_rows()
        rows[0x5D:0x60] = ["5D 5E\t\tFE 00\t11111110\t254 0", "5F\tName\t41\t00000000\t65"]
        rows[0x49:0x4C] = ["49 4A\tDescriptor\t00\t00000000\t0", "4B\t\t00 0F\t00000000\t15"]
        rows[8:0x18] = ["  ".join(rows[at:0x18]).replace("\t", "  ") for at in (8, 0x0C, 0x13)]
        self.assertEqual(self.convert(appendix(rows)).hex(), SHORT.hex())
        self.assertLessEqual({0x4A, 0x4B, 0x5E, 0x5F}, self.reported)

    def test_two_halves_side_by_side(self):
        rows = appendix_rows("copied from a viewer")
        halves = [f"{left:50}{right}" for left, right in zip(rows[:64], rows[64:])]
        self.assertEqual(self.convert(appendix(halves, "copied from a viewer")).hex(), SHORT.hex())

    def test_a_misprinted_checksum_is_kept_and_reported(self):
        misprinted = SHORT[:-1] + b"\x11"
        self.assertEqual(self.convert(appendix(appendix_rows(edid=misprinted))), misprinted)
        self.assertIn("checksum of block 0 is wrong", self.said)

    def test_a_second_edid_is_reported(self):
        text = appendix(appendix_rows() + appendix_rows(edid=make_edid(name=b"REV B\n")))
        self.assertEqual(self.convert(text), SHORT)
        self.assertIn("Another EDID", self.said)

    def test_missing_blocks_and_rows_of_a_grid_are_reported(self):
        self.assertEqual(self.convert(appendix(appendix_rows(edid=LONG[:256]))), LONG[:256])
        self.assertIn("fewer bytes", self.said)
        lines = FORMS["dat"](SHORT).splitlines(keepends=True)
        self.convert(COVER + "".join(lines[:5] + lines[6:]), status=2)
        self.assertIn("rows of it are missing", self.said)

    def test_blocks_that_each_count_from_zero(self):
        rows = [row for at in (0, 128, 256) for row in appendix_rows(edid=LONG[at:at + 128])]
        self.assertEqual(self.convert(appendix(rows)).hex(), LONG.hex())

    def test_a_grid_a_pdf_and_a_pasted_table(self):
        self.assertEqual(self.convert(COVER + FORMS["dat"](SHORT)), SHORT)
        text = appendix(appendix_rows("two addresses"), "two addresses")
        self.assertEqual(self.convert(pdf(text.replace("\t", "    ").split("\f"))), SHORT)
        rows = appendix_rows()
        self.assertEqual(self.convert("\n".join(rows[:0x1A] + rows[0x1B:])), SHORT)
        self.assertEqual(self.reported, {0x1A})

    def test_a_sheet_without_one_says_so(self):
        self.convert(sheet("notebook-edp.txt"), status=2)
        self.assertIn("prints no EDID", self.said)
