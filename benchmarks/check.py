#!/usr/bin/env python3
"""check.py BUILD: `check` against `edid-decode -c`, on a folder of EDIDs and on one."""

import os
import pathlib
import random
import statistics
import subprocess
import sys
import tempfile
import time

sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "tests"))
from edid.rules import samples

FILES = 5000
MANY_FILES = 30000


def fill(folder: pathlib.Path, count: int) -> list[pathlib.Path]:
    """Monitors, televisions and laptops with a few flaws each, as shipped ones have."""
    dice = random.Random(1)
    kinds = [samples.base(3), samples.base(4), samples.television(), samples.television(), samples.laptop()]
    flaws = [(0x1B, "99"), (0x26, "0000"), (66, "ff"), (78, "3a"), (80, "40"), (101, "200a"), (108, "00" * 18)]
    paths = [folder / f"{i:06}.bin" for i in range(count)]
    folder.mkdir()
    for path in paths:
        edid = samples.poke(dice.choice(kinds), 10, dice.randbytes(6).hex())
        for offset, digits in dice.sample(flaws, dice.randrange(6)):
            edid = samples.poke(edid, offset, digits)
        path.write_bytes(edid)
    return paths


def seconds(*words: str | pathlib.Path) -> float:
    start = time.perf_counter()
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    os.waitpid(os.posix_spawnp(words[0], words, os.environ, file_actions=quiet), 0)
    return time.perf_counter() - start


def peak_kb(cli: pathlib.Path, folder: pathlib.Path) -> int:
    """Read while the program waits for a last file: a child's own count includes our memory."""
    with subprocess.Popen([cli, "check", "--json", folder, "absent", "-"], stdin=subprocess.PIPE,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, cwd=folder) as process:
        assert process.stderr is not None and b"absent" in process.stderr.readline()
        status = pathlib.Path(f"/proc/{process.pid}/status").read_text()
        process.communicate()
    return int(status.split("VmHWM:")[1].split()[0])


def report(what: str, ours: str, peer: str, ratio: float, target: str, met: bool) -> bool:
    print(f"{what}: {ours}; {peer}; ratio {ratio:.2f}, target {target}{'' if met else ': MISSED'}")
    return met


def main() -> int:
    cli = pathlib.Path(sys.argv[1]).resolve() / "src/cli/panelsmith-cli"
    with tempfile.TemporaryDirectory() as scratch:
        folder, large = pathlib.Path(scratch, "some"), pathlib.Path(scratch, "many")
        paths = fill(folder, FILES)
        fill(large, MANY_FILES)
        done = subprocess.run([cli, "check", "--json", folder], capture_output=True, check=True)
        assert len(done.stdout.splitlines()) == FILES

        peer = sum(seconds("edid-decode", "-c", path) for path in paths)
        met = []
        for flags in [], ["--json"]:
            ours = statistics.median(seconds(cli, "check", *flags, folder) for _ in range(5))
            met.append(report(" ".join(["check", *flags, f"on {FILES} files"]), f"{ours:.3f} s",
                              f"edid-decode -c on each {peer:.2f} s", peer / ours, "at least 50", peer / ours >= 50))

        pairs = [(seconds(cli, "check", path), seconds("edid-decode", "-c", path)) for path in paths[:200]]
        ours, peer = (statistics.median(column) for column in zip(*pairs))
        met.append(report("check on one file", f"{ours * 1000:.2f} ms", f"edid-decode -c {peer * 1000:.2f} ms",
                          ours / peer, "at most 4", ours / peer <= 4))

        small_kb, large_kb = peak_kb(cli, folder), peak_kb(cli, large)
        met.append(report(f"peak memory on {MANY_FILES} files", f"{large_kb} kB", f"on {FILES} files {small_kb} kB",
                          large_kb / small_kb, "at most 1.05", large_kb / small_kb <= 1.05))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
