#!/usr/bin/env python3
"""Modelled time of a write, against the least that a backed-up and verified write could take.

Usage: benchmarks/write.py BUILD_DIR

Each case runs on a bare 100 kHz bus, and through the real CH341A driver with a USB frame counted for
each round trip. docs/benchmarks.md defines the floor, and `find_floor` computes it.
"""

import os
import pathlib
import random
import subprocess
import sys
import tempfile
from typing import NamedTuple

BYTE_US = 90
WRITE_CYCLE_US = 5000
FRAME_US = 1000
BUS_TARGET = 1.25
CH341_TARGET = 1.15
MAX_READS = ("256", "60")  # the longest read of the best and the worst adapters
HEADER = bytes.fromhex("00ffffffffffff00")


class Case(NamedTuple):
    name: str
    image: bytes
    edid: bytes
    page: int
    addresses: int = 1  # 8 for a part that ignores its address pins
    named: bool = False


class Floor(NamedTuple):
    pages_us: int  # the reads and the changed pages
    trial_us: int
    pages: int


class Run(NamedTuple):
    time_us: int
    cycles: int
    round_trips: int


def summed(block: bytes) -> bytes:
    return block[:127] + bytes([-sum(block[:127]) % 256])


def make_edid(blocks: int, seed: int) -> bytes:
    noise = random.Random(seed).randbytes
    base = summed(HEADER + noise(10) + b"\x01\x04" + noise(106) + bytes([blocks - 1]))
    return base + b"".join(summed(b"\xff" + noise(126)) for _ in range(blocks - 1))


def make_cases() -> list[Case]:
    old, new = make_edid(1, 1), make_edid(1, 2)
    edited = summed(old[:54] + bytes([old[54] ^ 4, old[55] ^ 1]) + old[56:])
    renamed = summed(old[:113] + b"ANOTHER PANEL" + old[126:])
    chips = [("24C01", 128, 4), ("24C01", 128, 8), ("24C01", 128, 16),
             ("24C02", 256, 4), ("24C02", 256, 8), ("24C02", 256, 16),
             ("24C16", 2048, 16), ("24C32", 4096, 32), ("24C512", 65536, 128)]
    cases = []
    for part, size, page in chips:
        image = old.ljust(min(size, 256), b"\xff") + random.Random(3).randbytes(max(size - 256, 0))
        jobs = [("nothing differs", image, old), ("pixel clock", image, edited),
                ("name", image, renamed), ("other EDID", image, new)]
        jobs.append(("blank", b"\xff" * size, new))
        if size >= 256:
            jobs.append(("blank, two blocks", b"\xff" * size, make_edid(2, 4)))
        # A blank chip with two offset bytes has to be named.
        cases += [Case(f"{part}, page {page}: {job}", chip, edid, page,
                       named=size > 2048 and job.startswith("blank")) for job, chip, edid in jobs]
    return cases + [Case("24LC02B, page 8: blank, two blocks", b"\xff" * 256, make_edid(2, 4), 8, 8)]


def find_floor(case: Case, frame_us: int) -> Floor:
    offset_bytes = 2 if len(case.image) > 2048 else 1

    def read_us(length: int) -> int:
        return frame_us + (2 + offset_bytes + length) * BYTE_US

    def write_us(length: int) -> int:
        return frame_us + (1 + offset_bytes + length) * BYTE_US + WRITE_CYCLE_US

    spans = []
    for start in range(0, len(case.edid), case.page):
        changed = [at for at in range(start, start + case.page) if case.image[at] != case.edid[at]]
        if changed:
            spans.append(changed[-1] - changed[0] + 1)
    # Before the write, copies of a chip cannot be told from more of it.
    total_us = 2 * read_us(max(len(case.image), 256) * case.addresses)
    if not spans:
        return Floor(total_us, 0, 0)
    trial_us = 2 * read_us(1) + (0 if 1 in spans else write_us(1))
    return Floor(total_us + sum(map(write_us, spans)) + read_us(len(case.image)), trial_us, len(spans))


def measure(tool: pathlib.Path, case: Case, bus: str) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        image, edid = pathlib.Path(folder, "image"), pathlib.Path(folder, "edid")
        image.write_bytes(case.image)
        edid.write_bytes(case.edid)
        done = subprocess.run([tool, image, edid, str(case.page), str(case.addresses), str(int(case.named)), bus],
                              check=True, stdout=subprocess.PIPE, env=dict(os.environ, XDG_DATA_HOME=folder))
    return Run(*map(int, done.stdout.split()))


def report(tool: pathlib.Path, title: str, buses: tuple[str, ...], frame_us: int, target: float) -> int:
    """Returns the number of misses."""
    worst, worst_bare, misses = 0.0, 0.0, 0
    print(f"{title:38} {'floor ms':>9} {'ms':>9} {'ratio':>6} {'no trial':>9} {'pages':>6} {'cycles':>7} {'trips':>6}")
    for case in make_cases():
        floor = find_floor(case, frame_us)
        floor_us = floor.pages_us + floor.trial_us
        run = max(measure(tool, case, bus) for bus in buses)
        ratio, bare = run.time_us / floor_us, run.time_us / floor.pages_us
        missed = ratio > target or (floor.pages == 0 and run.cycles > 0)
        worst, worst_bare, misses = max(worst, ratio), max(worst_bare, bare), misses + missed
        print(f"{case.name:38} {floor_us / 1000:9.1f} {run.time_us / 1000:9.1f} {ratio:6.2f} {bare:9.2f} "
              f"{floor.pages:6} {run.cycles:7} {run.round_trips:6}{'  MISSED' if missed else ''}")
    print(f"worst ratio {worst:.2f}, target {target}; {worst_bare:.2f} against a floor without the trial; "
          "no write cycle where no page changes\n")
    return misses


def main() -> int:
    tool = pathlib.Path(sys.argv[1], "tests", "bench-write")
    misses = report(tool, "The bus alone", MAX_READS, 0, BUS_TARGET)
    misses += report(tool, "Through a CH341A", ("ch341",), FRAME_US, CH341_TARGET)
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
