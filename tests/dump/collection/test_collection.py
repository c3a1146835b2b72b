"""The collection command: indexing, searching, and finding originals."""

import os
import pathlib
import random
import shutil

from dump.collection.shelf import ALPHA, BETA, MINE, TELEVISION, fill, monitor, spoil
from edid.rules import samples
from support.cli import CliTest


class CollectionTest(CliTest):
    def setUp(self):
        super().setUp()
        self.folder = fill(self.dir / "dumps")
        self.first = self.add()

    def add(self):
        return self.json("collection", "add", "dumps")["folders"][0]

    def find(self, *words):
        return [match["product_code"] for match in self.json("collection", "find", *words)["matches"]]

    def like(self, data, *options):
        (self.dir / "bad.bin").write_bytes(data)
        return self.json("collection", "find", "--like", "bad.bin", *options)["matches"]

    def take(self, data, *options, status=0):
        done = self.cli("collection", "find", "--like", "-", "-o", "out.bin", *options, stdin=data, status=status)
        return (self.dir / "out.bin").read_bytes() if status == 0 else None, done.stderr

    def test_only_changes_are_read_again(self):
        counts = ["sound", "damaged", "no_edid", "read", "unchanged", "gone"]
        self.assertEqual([self.first[key] for key in counts], [4, 1, 1, 6, 0, 0])
        (self.folder / "tv.bin").unlink()
        (self.folder / "new.bin").write_bytes(monitor(0x5001, "Newcomer"))
        before = (self.folder / "alpha.bin").stat()
        (self.folder / "alpha.bin").write_bytes(monitor(0x6001, "Changed"))
        os.utime(self.folder / "alpha.bin", ns=(before.st_atime_ns, before.st_mtime_ns))
        again = self.add()
        self.assertEqual([again[key] for key in counts], [4, 1, 1, 2, 4, 1])
        self.assertEqual(self.find("newcomer") + self.find("changed") + self.find("big"), [0x5001, 0x6001])

    def test_odd_entries(self):
        os.mkfifo(self.folder / "pipe")
        (self.folder / "loop").symlink_to(self.folder)
        (self.folder / "dangling").symlink_to("nowhere")
        (self.folder / os.fsdecode(b"caf\xe9\x1b[2J")).write_bytes(monitor(0x5001, "Latin"))
        (self.folder / "two.txt").write_text(f"{monitor(0x5002, 'Left').hex()}\n\n{monitor(0x5003, 'Right').hex()}\n")
        done = self.cli("collection", "update")
        self.assertIn("Unreadable files: 1", done.stdout)
        self.assertIn("dangling", done.stderr)
        self.assertNotIn("\x1b", self.cli("collection", "find", "latin").stdout)
        self.assertEqual(self.json("collection", "find", "right")["matches"][0]["index"], 2)

    def test_words(self):
        for query in ["lp240wf6", "LP240WF6 (SP)(B1)", "240WF6", "0x1234", "PSM1234", "SN0002", "alpha_two"]:
            self.assertEqual(self.find(query), [0x1234], query)
        for query in ["1920x1080", "1920 × 1080", "1080p", "24", '24"', "23.9 inch", "psm"]:
            self.assertEqual(len(self.find(query)), 4, query)
        for query in ["15.6", "1366x768", "studio 27in", "()"]:
            self.assertEqual(self.find(query), [], query)
        (match,) = self.json("collection", "find", "studio24")["matches"]
        self.assertEqual((match["file"], match["manufacturer"], match["hex"]),
                         (str(self.folder.resolve() / "deep/er/beta"), "PSM", BETA.hex()))
        self.assertEqual(self.json("collection", "find", "lp240")["matches"][0]["copies"], 2)
        self.assertFalse(self.json("collection", "find", "cracked")["matches"][0]["sound"])
        self.assertIn("first 1 of 4", self.cli("collection", "find", "psm", "--limit", 1).stderr)

    def test_a_changed_match_brings_the_index_up_to_date(self):
        (self.folder / "tv.bin").write_bytes(monitor(0x3002, "Big TV"))
        self.assertEqual(self.find("big"), [0x3002])

    def test_the_index_is_only_a_cache(self):
        (index,) = (self.dir / "cache").rglob("*.index")
        good = index.read_bytes()
        older = good.replace(b"index 1", b"index 0")
        for bad in [b"", good[:100], good[:-1], spoil(good, len(good) - 200, b"\x55"), older, b"\xff" * len(good)]:
            self.assertNotEqual(bad, good)
            index.write_bytes(bad)
            self.assertEqual(self.find("studio"), [0x2001])
            self.assertEqual(index.read_bytes(), good)
        shutil.rmtree(self.dir / "cache")
        (self.dir / "cache").write_text("in the way")
        self.assertIn("read again next time", self.cli("collection", "find", "studio").stderr)
        self.assertEqual(self.find("studio"), [0x2001])

    def test_an_unplugged_folder_is_kept(self):
        self.folder.rename(self.dir / "away")
        self.assertIn("as it was before", self.cli("collection", "update", status=2).stderr)
        self.assertTrue(self.json("collection", "find", "studio")["matches"][0]["outdated"])
        shutil.rmtree(self.dir / "cache")
        self.assertIn("left out", self.cli("collection", "find", "studio", status=2).stderr)
        (self.dir / "away").rename(self.folder)
        self.assertEqual(self.find("studio"), [0x2001])

    def test_empty_and_misused(self):
        for words in [["add", "absent"], ["add", "dumps/tv.bin"], ["remove", "."], ["find"], ["sing"],
                      ["find", "x", "--like", "dumps/tv.bin"], ["find", "--like", "dumps/README.md"]]:
            self.cli("collection", *words, status=2)
        self.cli("collection", "remove", "dumps/")
        self.assertTrue((self.folder / "tv.bin").exists())
        self.assertIn("github.com/linuxhw/EDID", self.cli("collection", "find", "x", status=2).stderr)

    def test_the_original_comes_back_with_our_serial_number(self):
        dice = random.Random(1)
        wrecks = {
            "header and identity": spoil(MINE, 0, dice.randbytes(12)),
            "timing": spoil(MINE, 54, b"\xff" * 12),
            "not known as an EDID": spoil(spoil(MINE, 0, dice.randbytes(12)), 18, b"\x99\x99"),
            "in a larger chip": spoil(MINE, 30, b"\x11") + b"\xff" * 128,
            "read twice": spoil(MINE, 30, b"\x11") * 2,
            "late": b"\x5a" + MINE[:-1],
            "early": MINE[1:] + b"\xff",
        }
        for name, wreck in wrecks.items():
            with self.subTest(name):
                self.assertEqual(self.take(wreck)[0], MINE)
        best = self.like(spoil(MINE, 30, b"\x11"))[0]
        self.assertEqual((best["differing"], best["fit"], best["checksum_agrees"]), ([30], "good", True))
        self.assertEqual(self.like(spoil(MINE, 30, b"\x11") + TELEVISION[:128])[0]["fit"], "good")
        twice = self.like(spoil(TELEVISION[:128], 30, b"\x11") + TELEVISION[:128])[0]
        self.assertEqual((twice["differing"], twice["missing"]), ([30], 128))
        self.assertEqual(self.take(TELEVISION[:128])[0], TELEVISION)
        self.assertEqual(self.take(TELEVISION[:128] + dice.randbytes(128), "--take", 1)[0], TELEVISION)
        self.assertNotIn(0x4001, [match["product_code"] for match in self.like((self.folder / "broken.bin").read_bytes())])

    def test_the_checksum_chooses_between_versions(self):
        (self.folder / "a.bin").write_bytes(samples.poke(MINE, 23, "64"))
        self.add()
        self.assertEqual(self.take(spoil(MINE, 23, b"\x11"))[0], MINE)

    def test_a_lost_serial_number_is_never_passed_off(self):
        taken, said = self.take(spoil(MINE, 8, b"\xff" * 12), "--take", 1)
        self.assertEqual((taken[8:12], taken[12:16], taken[113:119]), (MINE[8:12], bytes(4), b"ZX77Q9"))
        self.assertIn("erased", said)
        taken, said = self.take(spoil(MINE, 114, b"\x80\x90"))
        self.assertEqual(taken[113:120], b"Z??7Q9\n")
        self.assertIn("destroyed", said)
        self.assertIn("does not confirm the serial number", self.take(spoil(MINE, 13, b"\x42"))[1])

    def test_doubt_is_said(self):
        stranger = spoil(samples.base(), 8, random.Random(2).randbytes(100))
        self.assertEqual(self.like(stranger)[0]["fit"], "poor")
        self.assertIn("--take", self.take(stranger, status=2)[1])
        self.assertFalse(pathlib.Path(self.dir, "out.bin").exists())
        sibling = monitor(0x1299, "LP240WF6-SPC4", 5)
        self.assertEqual(self.like(spoil(sibling, 0, b"\x01"))[0]["fit"], "unsure")
        self.assertEqual(self.like(samples.poke(ALPHA, 23, "64"))[0]["fit"], "unsure")
        # Two models whose codes have the same sum, and the code is what was lost.
        (self.folder / "twin.bin").write_bytes(monitor(0x3412, "LP240WF6-SPB1"))
        self.add()
        self.assertEqual([match["fit"] for match in self.like(spoil(MINE, 10, b"\0\0"))[:2]], ["unsure"] * 2)
        # Two versions of one model, and the block that tells them apart is lost.
        (self.folder / "tv2.bin").write_bytes(TELEVISION[:128] + samples.cta(samples.VIDEO))
        self.add()
        self.assertIn("Another version", self.like(TELEVISION[:128])[0]["reason"])
        self.assertIn("Too little is left", self.take(b"\xff" * 256, status=2)[1])
