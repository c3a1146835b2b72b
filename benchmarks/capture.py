#!/usr/bin/env python3
"""capture.py BUILD: measuring a synthetic ten-million-row CSV, against sigrok-cli importing it."""

import json
import math
import pathlib
import random
import subprocess
import sys
import tempfile
from typing import NamedTuple

ROWS = 10_000_000
RATE_HZ = 1_000_000
CYCLE_ROWS = 1_250_000
PANEL = "panel:b125xw01-v0"
RISE_MS = 2.0
SOAK_CYCLES = 262_144


class Usage(NamedTuple):
    seconds: float
    peak_mb: float
    output: str


def make_cycle() -> list[str]:
    """One power cycle without its times: a noisy RC supply, a clock, PWM and the enable line."""
    dice = random.Random(1)
    rows = []
    for n in range(CYCLE_ROWS):
        ms = n * 1000 / RATE_HZ
        vdd = (1 - math.exp(-max(ms - 50, 0) * math.log(9) / RISE_MS)) * math.exp(-max(ms - 920, 0) / 2)
        levels = vdd, 70 < ms < 900 and n % 5 < 2, 300 < ms < 620 and ms % 1 < 0.4, 320 < ms < 600
        rows.append("".join(f",{dice.gauss(3.3 * level, 0.02):.3f}" for level in levels) + "\n")
    return rows


def write(path: pathlib.Path, cycle: list[str], rows: int) -> None:
    with path.open("w") as file:
        file.write("Time [s],VDD,LVDS_CLK,PWM,BL_EN\n")
        for start in range(0, rows, CYCLE_ROWS):
            file.writelines(f"{n / RATE_HZ:.6f}{row}" for n, row in enumerate(cycle, start))


def write_soak(path: pathlib.Path, cycles: int) -> None:
    """A logic analyser's list of changes, with one legal power cycle each second."""
    changes = (0, "0,0,0"), (10, "1,0,0"), (30, "1,1,0"), (280, "1,1,1"), (500, "1,1,0"), (750, "1,0,0"), (780, "0,0,0")
    with path.open("w") as file:
        file.write("Time [ms],VDD,LVDS_CLK,BL_EN\n")
        file.writelines(f"{1000 * cycle + ms},{levels}\n" for cycle in range(cycles) for ms, levels in changes)


def run(*words: str | pathlib.Path) -> Usage:
    """CPU time and peak memory, taken by a small parent: a child starts with its parent's peak."""
    probe = ("import os, sys; child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ); "
             "_, status, use = os.wait4(child, 0); "
             "print(use.ru_utime + use.ru_stime, use.ru_maxrss, file=sys.stderr); sys.exit(status != 0)")
    done = subprocess.run([sys.executable, "-S", "-c", probe, *words], capture_output=True, text=True, check=True)
    seconds, peak_kb = done.stderr.split()[-2:]
    return Usage(float(seconds), int(peak_kb) / 1000, done.stdout)


def report(line: str, met: bool) -> bool:
    print(line + ("" if met else ": MISSED"))
    return met


def main() -> int:
    cli = pathlib.Path(sys.argv[1]).resolve() / "src/cli/panelsmith-cli"
    cycle = make_cycle()
    with tempfile.TemporaryDirectory() as scratch:
        path = pathlib.Path(scratch, "capture.csv")
        write(path, cycle, ROWS // 4)
        quarter = run(cli, "sequence", PANEL, "--capture", path, "--json")
        write(path, cycle, ROWS)
        ours = run(cli, "sequence", PANEL, "--capture", path, "--json")
        # The null output makes this the import alone.
        peer = run("sigrok-cli", "-I", "csv:column_formats=t,*a", "-i", path, "-O", "null")
        picture_ms = float(run(cli.parents[2] / "tests/bench-slices", path).output)
        write_soak(path, SOAK_CYCLES // 4)
        short_soak = run(cli, "sequence", PANEL, "--capture", path)
        write_soak(path, SOAK_CYCLES)
        soak = run(cli, "sequence", PANEL, "--capture", path)

    result = json.loads(ours.output)
    rise = next(each for each in result["intervals"] if each["to"] == "vdd.rise_end")
    growth = ours.seconds / quarter.seconds
    return int(not all([
        report(f"{ROWS} rows of 4 channels: {ours.seconds:.2f} s; sigrok-cli {peer.seconds:.2f} s; "
               f"ratio {ours.seconds / peer.seconds:.2f}, target under 1", ours.seconds < peer.seconds),
        report(f"peak memory: {ours.peak_mb:.0f} MB; sigrok-cli {peer.peak_mb:.0f} MB; target under 100 MB",
               ours.peak_mb < 100),
        report(f"4 times the rows: {growth:.2f} times the time, target under 5", growth < 5),
        report(f"the data for a picture, at the worst scale: {picture_ms:.1f} ms, target under 4 ms", picture_ms < 4),
        report(f"{SOAK_CYCLES} cycles: {soak.seconds:.2f} s and {soak.peak_mb:.0f} MB; a quarter of them "
               f"{short_soak.seconds:.2f} s and {short_soak.peak_mb:.0f} MB; target under 100 MB",
               soak.peak_mb < 100 and f"Power cycles: {SOAK_CYCLES} " in soak.output),
        report(f"worst rise of {result['capture']['cycles']} cycles: {rise['value_ms']:.3f} ms; true {RISE_MS} ms",
               result["capture"]["cycles"] == ROWS // CYCLE_ROWS and rise["low_ms"] <= RISE_MS <= rise["high_ms"]),
    ]))


if __name__ == "__main__":
    sys.exit(main())
