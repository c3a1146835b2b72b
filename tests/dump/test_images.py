"""EDIDs inside firmware: found at any offset, and put back without touching the rest."""

import random
import subprocess

from dump.forms import FORMS, LONG, SHORT, make_edid
from support.cli import CliTest

OTHER = make_edid(name=b"OTHER\n")
NOISE = random.Random(1).randbytes(70001)


class Images(CliTest):
    def put(self, name, data):
        (self.dir / name).write_bytes(data)
        return name

    def found(self, data, *words):
        self.said = self.cli("convert", self.put("image.bin", data), *words, "-o", "out.bin").stderr
        return (self.dir / "out.bin").read_bytes()

    def test_at_any_offset(self):
        for before in b"\x7fELF" + NOISE, NOISE[:1], NOISE[:256], b"\xff" * 256, bytes(77):
            with self.subTest(len(before)):
                self.assertEqual(self.found(before + LONG + NOISE[:300]), LONG)
                self.assertIn(f"found at 0x{len(before):X}", self.said)

    def test_in_a_devicetree_blob_and_in_dumps_of_an_image(self):
        blob = subprocess.run(["dtc", "-O", "dtb"], input=f"/dts-v1/; / {{ edid = [{LONG.hex(' ')}]; }};".encode(), capture_output=True, check=True).stdout
        self.assertEqual(self.found(blob), LONG)
        for name in "hexdump -C", "Intel HEX", "xxd -i", "one line":
            with self.subTest(name):
                self.assertEqual(self.found(FORMS[name](NOISE[:261] + LONG + NOISE[:123]).encode()), LONG)

    def test_a_bare_header_is_no_edid_and_code_is_no_extension(self):
        self.assertEqual(self.found(NOISE + SHORT[:8] + NOISE + SHORT), SHORT)
        self.assertEqual(self.found(NOISE + LONG[:128] + NOISE), LONG[:128])
        self.assertIn("cut short", self.said)
        self.assertEqual(self.found(NOISE + SHORT[:-1] + b"\0" + NOISE), SHORT[:-1] + b"\0")
        self.assertIn("checksum", self.said)

    def test_a_chip_opens_whole(self):
        self.assertEqual(self.found(SHORT + OTHER), SHORT + OTHER)
        self.assertIn("2 EDIDs", self.said)
        self.assertEqual(self.found(SHORT + OTHER, "--index", "2"), OTHER)

    def test_embed(self):
        image = NOISE + LONG + NOISE[:5] + SHORT + NOISE[:9]
        words = "embed", self.put("new.bin", OTHER), "--into", self.put("image.bin", image)
        self.assertRegex(self.cli(*words, "-o", "out.img", status=2).stderr, r"1 +At 0x11171: AUO.*384 bytes\n +2 +At 0x112F6: AUO")
        self.assertRegex(self.cli(*words, "--index", "1", "-o", "out.img", status=2).stderr, "128 bytes.* has 384")
        self.assertFalse((self.dir / "out.img").exists())
        self.assertRegex(self.cli(*words, "--index", "2", "-o", "out.img").stderr, "(?s)At 0x112F6, .*OTHER.*checksum")
        self.assertEqual((self.dir / "out.img").read_bytes(), image.replace(SHORT, OTHER))
        self.assertIn("no EDID", self.cli(*words[:3], self.put("none.bin", NOISE), "-o", "x.img", status=2).stderr)

    def test_the_image_is_never_overwritten(self):
        image = NOISE + SHORT
        self.put("image.bin", image)
        for words in ["embed", self.put("new.bin", OTHER), "--into", "image.bin"], ["set", "image.bin", "base.week=3"], ["convert", "image.bin"]:
            self.assertIn("image itself", self.cli(*words, "-o", "./image.bin", status=2).stderr)
        self.assertEqual((self.dir / "image.bin").read_bytes(), image)
