"""convert reads every form by its content, and never makes up a byte."""

import csv
import json
import random
import subprocess

from dump.forms import ADDRESSED, FORMS, LONG, SHORT, make_edid
from support.cli import CLI, CliTest

PROSE = ("Hi, my panel stays dark. Every EDID starts 00 ff ff ff ff ff ff 00, and mine does:\n\n{}\n"
         "be so kind as to add 10 Hz.\n42\nThanks\n")
ONE_BLOCK_OFFSETS = "offsets like bytes", "prefixed offsets"


class Forms(CliTest):
    def convert(self, contents, *words):
        contents = contents.encode() if isinstance(contents, str) else contents
        self.said = self.cli("convert", "-", *words, "-o", "out.bin", stdin=contents).stderr
        return (self.dir / "out.bin").read_bytes()

    def refusal(self, contents, *words):
        contents = contents.encode() if isinstance(contents, str) else contents
        (self.dir / "refused.bin").unlink(missing_ok=True)
        message = self.cli("convert", "-", *words, "-o", "refused.bin", stdin=contents, status=2).stderr
        self.assertFalse((self.dir / "refused.bin").exists())
        return message

    def assert_each_opens(self, cases):
        """Each case is a form's name, a text and its EDID. One process reads them all."""
        for number, (_, text, _) in enumerate(cases):
            (self.dir / str(number)).write_text(text)
        done = subprocess.run([CLI, "show", "--json", *map(str, range(len(cases)))],
                              cwd=self.dir, env=self.env, capture_output=True, text=True)
        opened = {shown["file"]: shown.get("hex") for shown in map(json.loads, done.stdout.splitlines())}
        self.assertEqual([(name, number) for number, (name, _, edid) in enumerate(cases)
                          if opened.get(str(number)) != edid.hex()], [], done.stderr)

    def test_every_form_bare_and_in_prose(self):
        self.assert_each_opens([(name, write(SHORT), SHORT) for name, write in FORMS.items()])
        self.assert_each_opens([(name, PROSE.format(write(edid)), edid) for name, write in FORMS.items()
                                for edid in [SHORT if name in ONE_BLOCK_OFFSETS else LONG]])

    def test_encodings_cases_and_line_ends(self):
        for name in "hexdump -C", "inf", "spreadsheet", "registry", "xxd -i", "Intel HEX":
            text = FORMS[name](LONG)
            for contents in (text.upper().replace("\n", "\r\n").encode("utf-16"),
                             text.lower().replace("\n", "\r").encode("utf-8-sig"),
                             text.encode("utf-16-be")):
                with self.subTest(name, start=contents[:8]):
                    self.assertEqual(self.convert(contents), LONG)

    def test_damaged_edids_open_with_every_byte(self):
        damaged = {
            "header": b"\x12\x34" + SHORT[2:],
            "first page": bytes(8) + LONG[8:],
            "header and timing": b"\x12" + SHORT[1:54] + bytes(18) + SHORT[72:],
            "checksum": SHORT[:-1] + b"\x55",
            "cut short": LONG[:101],
            "extension lost": LONG[:128],
            "repeated": SHORT * 2,
            "whole chip": SHORT + b"\xff" * 1920,
        }
        for damage, edid in damaged.items():
            self.assertEqual(self.convert(edid), edid)
            for name in "hexdump -C", "hexdump", "i2cdump", "spaced", "one line", "xxd -i", "base64":
                with self.subTest(damage, form=name):
                    self.assertEqual(self.convert(FORMS[name](edid)).hex(), edid.hex())

    def test_every_form_with_a_spoiled_byte_opens_with_exactly_those_bytes(self):
        """The header, the version, a timing, the extension count, a checksum, and an extension's tag."""
        spoiled = [edid[:at] + bytes([edid[at] ^ 0x55]) + edid[at + 1:] for edid, at in
                   [(SHORT, 0), (SHORT, 3), (SHORT, 18), (SHORT, 59), (LONG, 126), (SHORT, 127), (LONG, 128)]]
        self.assert_each_opens([(name, write(edid), edid) for name, write in FORMS.items() for edid in spoiled
                                if len(edid) == 128 or name not in ONE_BLOCK_OFFSETS])

    def test_the_dump_of_a_firmware_gives_each_edid_in_it(self):
        other = make_edid(name=b"OTHER\n")
        noise = random.Random(7).randbytes
        image = noise(40003) + LONG + noise(777) + other + noise(500)
        with_gaps = "".join(line for n, line in enumerate(FORMS["Intel HEX"](image).splitlines(keepends=True)) if n not in (1, 9))
        for text in (*(FORMS[name](image) for name in ("hexdump -C", "hexdump", "hex editor", "xxd -p", "xxd -i", "S-records")),
                     with_gaps):
            with self.subTest(text[:30]):
                self.assertEqual(self.convert(text, "--index", "1"), LONG)
                self.assertEqual(self.convert(text, "--index", "2"), other)

    def test_a_missing_row_is_never_closed_up(self):
        for name, write in ADDRESSED.items():
            lines = write(SHORT).splitlines(keepends=True)
            with self.subTest(name):
                del lines[len(lines) // 2]
                self.assertRegex(self.refusal("".join(lines)), r"Line \d+: .*missing")

    def test_a_missing_first_last_or_block(self):
        lines = FORMS["hexdump -C"](SHORT).splitlines(keepends=True)
        self.assertIn("0x00 to 0x0F are missing", self.refusal("".join(lines[1:])))
        self.assertIn("0x70 to 0x7F are missing", self.refusal("".join(lines[:7] + lines[8:])))
        lines = FORMS["inf"](LONG).splitlines(keepends=True)
        self.assertIn("0x80 to 0xFF are missing", self.refusal("".join(lines[:2] + lines[3:])))

    def test_unreadable_bytes_are_never_skipped(self):
        for name, old, new, says in [
            ("i2cdump", " 95 1a", " XX 1a", "Line 3"),
            ("spaced", " 95 1A", " 9S 1A", "Line 2"),
            ("spaced", " AF 5C", " AS 5C", "Line 1"),
            ("xrandr", "951a", "9S1a", "Line 4"),
            ("xrandr", "951a", "91a", "odd number"),
            ("hexdump -C", " 95 1a", " 1a", "Line [23]"),
            ("xxd -i", "0x1a", "WIDTH_CM", "WIDTH_CM"),
            ("xxd -i", "0x1a", "0x11a", "0x11a"),
            ("xxd -i", "0x1a", "0x10 | 0x0a", r"0x10 \| 0x0a"),
            ("xxd -i", "0x1a", "(13 << 1)", "13 << 1"),
            *(("xxd -i", "0x1a", text, "is not a byte") for text in
              ("0x34 >> 1", "0x7e % 100", "0x1c-2", "1 ? 0x1a : 0x1b", "0x10  +  10", "2 > 1", "1 && 1")),
            ("xxd -i", "0x20", "' '", "' '"),
            ("xxd -i", "0x1a", "[22] = 0x1b", "22"),
            ("xxd -i", "0x1a,", "\n#if WIDE\n0x1a,\n#else\n0x19,\n#endif\n", "#if WIDE"),
            ("inf", "0x1A", "0x1G", "not hex"),
            ("S-records", "951A", "961A", "checksum"),
            ("Intel HEX", "951A", "961A", "checksum"),
            ("spreadsheet", ";1A;26", ";1B;26", "0x15"),
            ("base64", "ApmF", "AmF", "lost a character"),
        ]:
            with self.subTest(name, new=new):
                self.assertIn(old, FORMS[name](SHORT))
                self.assertRegex(self.refusal(FORMS[name](SHORT).replace(old, new, 1)), says)

    def test_a_zero_from_the_text_column_replaces_no_byte(self):
        text = FORMS["i2cdump"](SHORT).replace("P..00 \n", "P. 00 \n").replace(" fe 00 41", " fe XX 41")
        self.assertIn("P. 00", text)
        self.assertRegex(self.refusal(text), "Line 7: .*XX")

    def test_a_star_needs_offsets(self):
        bare = "".join(line[8:] or line for line in FORMS["od -tx1"](LONG).splitlines(keepends=True)[:-1])
        self.assertIn("-v", self.refusal(bare))

    def test_several_displays_need_an_index(self):
        other = make_edid(name=b"OTHER\n")
        text = FORMS["xrandr"](SHORT) + FORMS["xrandr"](other).replace("eDP-1", "HDMI-A-2")
        self.assertRegex(self.refusal(text), r"--index.*\n +1 +eDP-1: AUO.*\n +2 +HDMI-A-2: AUO.*OTHER")
        self.assertEqual(self.convert(text, "--index", "2"), other)
        self.assertIn("xrandr", self.said)
        self.assertIn("no EDID number 3", self.refusal(text, "--index", "3"))
        self.assertIn("from 1", self.refusal(text, "--index", "0"))
        for first, second in ("spaced", "spaced"), ("xxd", "xxd"), ("xxd -i", "base64"), ("inf", "inf"):
            with self.subTest(first, second=second):
                self.assertEqual(self.convert(FORMS[first](SHORT) + FORMS[second](other), "--index", "2"), other)

    def test_a_log_that_repeats_one_display_has_one(self):
        self.assertEqual(self.convert(FORMS["Xorg log"](LONG) * 3), LONG)

    def test_a_display_late_in_a_long_log_is_found(self):
        other = make_edid(name=b"OTHER\n")
        log = f"edid {SHORT.hex()}\nnext\n" * 4200 + "x = 0, 255;\nnext\n" * 4200 + f"edid {other.hex()}\n"
        self.assertEqual(self.convert(log, "--index", "2"), other)

    def test_an_array_among_other_things(self):
        array = FORMS["xxd -i"](SHORT)
        self.assertEqual(self.convert("static int min, max;\n" + array), SHORT)
        self.assertIn("source code", self.said)
        for prefix in "+", " * ", "12-20 10:55:42 edid: ", "[    3.135] edid=":
            with self.subTest(prefix):
                self.assertEqual(self.convert("".join(prefix + line for line in array.splitlines(keepends=True))), SHORT)

    def test_rows_that_come_twice(self):
        for name in "xxd", "Intel HEX":
            with self.subTest(name):
                lines = FORMS[name](SHORT).splitlines(keepends=True)
                self.assertEqual(self.convert("".join(lines[:3] + lines[2:])), SHORT)
                other = FORMS[name](bytes(range(128))).splitlines(keepends=True)
                self.assertRegex(self.refusal("".join(lines[:3] + other[2:3] + lines[3:])), "Line 4: .*(twice|does not follow)")

    def test_blocks_that_each_count_from_zero(self):
        self.assertEqual(self.convert("".join(FORMS["xxd"](LONG[at:at + 128]) for at in (0, 128, 256))), LONG)

    def test_a_report_of_a_dump_that_repeats_has_one(self):
        (self.dir / "in.bin").write_bytes(SHORT * 2)
        report = subprocess.run(["edid-decode", "in.bin"], cwd=self.dir, capture_output=True, text=True).stdout
        for text in report, "My panel:\n" + report + "\nThanks", report.replace("\n", "\r\n"):
            self.assertEqual(self.convert(text), SHORT * 2)
        other = report.replace(FORMS["spaced"](SHORT).lower(), FORMS["spaced"](make_edid(name=b"OTHER\n")).lower())
        self.assertIn("2 EDIDs", self.refusal(report + other))

    def test_an_old_report_repeats_only_the_base_block(self):
        self.assertEqual(self.convert(FORMS["xrandr"](LONG) + FORMS["labelled rows"](LONG[:128])), LONG)

    def test_a_second_copy_is_no_extension(self):
        for short in LONG[:128], LONG[:256]:
            self.assertEqual(self.convert(FORMS["xrandr"](short) + "Again:\n" + FORMS["spaced"](short)), short)

    def test_a_field_that_a_report_quotes_is_no_extension(self):
        field = "\nBlock 0:\n  Descriptor (0x02): 00 02 01 06 10 01 0a 01 00 00 00 00 00 00 00 00 '................'\n"
        self.assertEqual(self.convert(FORMS["spaced"](LONG[:128]) + field), LONG[:128])

    def test_numbers_in_prose_are_no_extension(self):
        modes = "".join(f"  Mode {10 + n % 7}: refresh {50 + n % 26} Hz, size {16 + n % 9} cm\n" for n in range(60))
        self.assertEqual(self.convert(FORMS["spaced"](LONG[:128]) + modes), LONG[:128])

    def test_blank_dumps_and_padding_are_named(self):
        self.assertIn("Every byte is zero", self.refusal(FORMS["kernel log"](bytes(128))))
        self.assertEqual(self.convert(FORMS["journal"](SHORT + bytes(128))), SHORT)
        self.assertIn("128 blank bytes", self.said)
        self.assertEqual(self.convert(FORMS["journal"](SHORT) + "Dec 20 10:55:42 bench kernel:\n" + FORMS["journal"](bytes(128))), SHORT)
        self.assertIn("128 blank bytes", self.said)
        self.assertEqual(self.convert(FORMS["xxd"](SHORT + bytes(128))), SHORT + bytes(128))
        self.assertIn("the rest is blank", self.said)

    def test_what_is_not_proven_says_why(self):
        for edid, says in (LONG[:-1] + b"\x55", "checksum of block 2"), (LONG[:256], "384 bytes"), (b"\x50" + SHORT[1:], "header"):
            self.assertEqual(self.convert(FORMS["spaced"](edid)), edid)
            self.assertIn(says, self.said)

    def test_an_unrelated_array_is_no_extension(self):
        other = "u8 gamma[] = {\n" + "0x07, 0x09, 0x0b, 0x0d, 0x07, 0x09, 0x0b, 0x0e,\n" * 16 + "};\n"
        self.assertEqual(self.convert(FORMS["xxd -i"](LONG[:128]) + other), LONG[:128])

    def test_a_transfer_as_text_is_undone(self):
        self.assertEqual(self.convert(LONG.replace(b"\n", b"\r\n")), LONG)
        self.assertIn("line ends", self.said)
        self.assertEqual(self.convert(LONG.decode("latin-1").encode()), LONG)
        self.assertIn("UTF-8", self.said)

    def test_a_text_of_false_starts_ends(self):
        self.assertRegex(self.refusal("00 ff ff ff ff ff ff 00 zz " * 100000), "thousands|no EDID")

    def test_other_files_get_one_message(self):
        for contents, says in [
            (b"", "empty"),
            (bytes(256), "zero"),
            (b"\x89PNG\r\n\x1a\n" + bytes(range(120)), "PNG"),
            (b"\x7fELF" + bytes(range(124)) * 2, "program"),
            (bytes(range(256)), "not an EDID"),
            (PROSE.format("nothing").encode(), "no EDID"),
            (b"de ad be ef\n" * 32, "no EDID"),
            (SHORT[:20] + b"\x55" * 40000, "32768"),
        ]:
            with self.subTest(says):
                message = self.refusal(contents)
                self.assertIn(says, message)
                self.assertEqual(message.count("\n"), 1)

    def test_a_file_over_the_limit_is_not_read(self):
        with open(self.dir / "huge.log", "wb") as file:
            file.truncate(1 << 40)
        self.assertIn("huge.log", self.cli("convert", "huge.log", "-o", "x.bin", status=2).stderr)

    def test_output_follows_the_extension_or_format(self):
        (self.dir / "in.bin").write_bytes(LONG)
        for name, start in [("a.txt", "00 ff"), ("a.HEX", ":10"), ("a.h", "/* EDID"), ("a.dat", "EDID BYTES"),
                            ("a.mif", "WIDTH=8;\nDEPTH=384;"), ("a.coe", "memory_initialization_radix=16;"), ("a.mem", "//"),
                            ("a.inf", "[Version]"), ("a.csv", "Address,Field,Hex,Binary,Decimal")]:
            self.cli("convert", "in.bin", "-o", name)
            self.assertTrue((self.dir / name).read_text().startswith(start), name)
            self.assertEqual(self.convert((self.dir / name).read_bytes()), LONG)
        self.assertTrue(self.cli("convert", "in.bin", "--format", "intel-hex", "-o", "-").stdout.startswith(":10"))
        self.assertIn("binary (.bin)", self.cli("convert", "in.bin", "-o", "a.xyz", status=2).stderr)

    def test_an_edids_text_stays_text(self):
        for name in b'*/ x"%;\\\n', b"=1+1,\x1b[2J\n", b"/* ??/\n":
            edid = make_edid(name=name)
            (self.dir / "in.bin").write_bytes(edid)
            for output in "a.c", "a.inf", "a.csv":
                self.cli("convert", "in.bin", "-o", output)
                self.assertEqual(self.convert((self.dir / output).read_bytes()), edid)
            subprocess.run(["cc", "-fsyntax-only", "-Wall", "-Werror", "-std=c11", "a.c"], cwd=self.dir, check=True)
            self.assertRegex((self.dir / "a.inf").read_text(), r'\nModel="[\w .+-]+ \(EDID override\)"\n')
            rows = list(csv.reader((self.dir / "a.csv").read_text().splitlines()))
            self.assertEqual({len(row) for row in rows}, {5})
            self.assertFalse([row for row in rows if row[1].startswith(tuple("=+-@"))])
