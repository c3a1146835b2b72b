"""Hundreds of varied EDIDs through one window, with no critical and no growth in memory."""

import random

from support.gui import GLib, GuiTest

FILES = 200
WARM_UP = 80
PAGES = ["timing", "color", "edid", "overview", "edid"]


def cta_block(rng):
    blocks = b""
    while len(blocks) < 40:
        length = rng.randrange(1, 12)
        blocks += bytes([rng.choice([1, 2, 3, 4, 7]) << 5 | length]) + rng.randbytes(length)
    return bytes([2, 3, 4 + len(blocks), 0]) + blocks


def displayid_block(rng):
    tag = rng.choice([0x00, 0x01, 0x02, 0x03, 0x09, 0x12, 0x20, 0x21, 0x22, 0x25, 0x26, 0x28, 0x2B])
    return bytes([0x70, rng.choice([0x13, 0x20]), 23, 0, 0, tag, 0, 20]) + rng.randbytes(20)


def varied(base, rng):
    """A real base block with some bytes changed and made-up extensions; some are cut short."""
    data = bytearray(base)
    for _ in range(rng.randrange(12)):
        data[rng.randrange(8, 126)] = rng.randrange(256)
    data[126] = rng.randrange(3)
    for _ in range(data[126]):
        data += rng.choice([cta_block, displayid_block])(rng).ljust(128, b"\0")
    for start in range(0, len(data), 128):
        data[start + 127] = -sum(data[start:start + 127]) % 256
    return data[:rng.randrange(20, len(data))] if rng.random() < 0.1 else data


class ManyFilesTest(GuiTest):
    def test_many_files(self):
        self.cli("convert", "panel:b116xan06.1", "-o", "base.bin")
        base, rng = (self.dir / "base.bin").read_bytes(), random.Random(3)
        # The sanitizer would note a stack for every allocation.
        self.env["ASAN_OPTIONS"] = self.env.get("ASAN_OPTIONS", "") + ":malloc_context_size=0"
        self.start(env={"GTK_A11Y": "none"}, accessible=False)
        sizes = []
        for number in range(FILES):
            file = self.dir / f"{number}.bin"
            file.write_bytes(varied(base, rng))
            self.action("open-name", GLib.Variant.new_bytestring(bytes(file)))
            self.wait(lambda: self.title() != "Panelsmith", file.name)
            self.action("page", GLib.Variant("s", PAGES[number % len(PAGES)]))
            self.action("close")
            self.wait(lambda: self.title() == "Panelsmith", "the start page")
            sizes.append(self.heap_kb())

        # Drawn labels and glyphs, which are kept up to a limit, add about 3 kB for each new file.
        growth_kb = min(sizes[-20:]) - min(sizes[WARM_UP - 20:WARM_UP])
        self.assertLess(growth_kb / (FILES - WARM_UP), 15, sizes[::10])
