"""fix undoes damage where the checksums prove it, and never makes damaged bytes look sound."""

import random

from dump.forms import LONG, SHORT, make_edid, seal
from support.cli import CliTest


def changed(edid, at, value):
    return edid[:at] + bytes([value]) + edid[at + 1:]


class Damage(CliTest):
    def fix(self, data, status=0):
        (self.dir / "in.bin").write_bytes(data)
        self.said = self.cli("fix", "in.bin", "-o", "out.bin", status=status).stderr
        return (self.dir / "out.bin").read_bytes()

    def test_what_is_undone(self):
        for name, data, says in [
            ("header", changed(SHORT, 0, 0x50), r"(?s)^(?!.*hecksum).*Changed bytes: 0x00: 50 → 00\n"),
            ("checksum", changed(SHORT, 127, 0), r"Changed bytes: 0x7F: 00 → ..\n"),
            ("blue", changed(SHORT, 0x20, 0), r"(?s)blue primary.*Changed bytes: 0x20: 00 → 22\n"),
            ("version", changed(SHORT, 0x12, 0x41), "the version"),
            ("count", changed(SHORT, 126, 0x40), "extension count"),
            ("late", SHORT[1:] + b"\xff", "shifted by 1 byte"),
            ("early, with the chip wrapping", SHORT[-2:] + SHORT[:-2], "shifted by 2 bytes"),
            ("carriage returns", SHORT.replace(b"\n", b"\r"), "line ends"),
            ("both line ends", SHORT.replace(b"\n", b"\r\n"), "line ends"),
        ]:
            with self.subTest(name):
                self.assertEqual(self.fix(data), SHORT)
                self.assertRegex(self.said, says)

    def test_an_extensions_tag_is_restored(self):
        edid = make_edid([LONG[128:255]])
        self.assertEqual(self.fix(changed(edid, 128, 0x03)), edid)

    def test_a_makers_impossible_value_is_never_made_to_fit_a_wrong_checksum(self):
        for name, at, value, by in [("week", 0x10, 0x62, 0x50), ("year", 0x11, 0xff, 0xe0), ("maker", 0x08, 0x96, 0x90),
                                    ("revision", 0x13, 5, 1), ("blanking", 0x3c, 0, -0x19), ("blue", 0x20, 0, -0x60)]:
            with self.subTest(name):
                made = seal(changed(SHORT, at, value)[:127])
                data = changed(made, 127, (made[127] + by) % 256)
                self.assertEqual(self.fix(data, status=1), data)
                self.assertRegex(self.said, "is impossible")

    def test_what_is_refused_stays_as_it_is(self):
        noise = random.Random(2).randbytes(120)
        for name, data, says in [
            ("junk behind a header", SHORT[:8] + noise, "Too little"),
            ("header and identity", b"\x13\x37" * 6 + SHORT[12:], "other bytes are too"),
            ("early", b"\x55" + SHORT[:-1], "shifted by 1 byte, and the end is lost"),
            ("stuck low", bytes(byte & 0xfb for byte in SHORT), "Bit 2 is 0"),
            ("lost", SHORT[:40] + SHORT[42:] + b"\xff\xff", "2 bytes were lost"),
            ("inserted", SHORT[:40] + b"\x01" + SHORT[40:-1], "1 byte was inserted"),
            ("converted and cut", SHORT.replace(b"\n", b"\r\n")[:128], "line ends"),
            ("two impossible values", changed(changed(SHORT, 0x20, 0), 0x10, 99), "no one byte"),
            ("read broke off", LONG[:230] + b"\xff" * 26 + LONG[256:], "end of the block|descriptor"),
            ("short read", LONG[:128], "Read the whole EDID"),
            ("part of a block", LONG[:200], "Read the whole EDID"),
        ]:
            with self.subTest(name):
                self.assertEqual(self.fix(data, status=1), data)
                self.assertRegex(self.said, says)
                self.assertNotIn("Changed", self.said)
