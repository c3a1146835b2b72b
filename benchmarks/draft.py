#!/usr/bin/env python3
"""draft.py BUILD [PDF...]: drafting a 40-page text PDF, or those given, against `pdftotext -layout`."""

import json
import pathlib
import random
import resource
import statistics
import subprocess
import sys
import tempfile

sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "tests"))
from datasheet import drawing

PAGES = 40
RUNS = 15
TARGET = 2.0
WORDS = ("the module shall be kept within its rated voltage and temperature when a signal or supply is applied to any "
         "terminal of the connector, and luminance is measured at center of active area after thirty minutes").split()


def make_sheet() -> bytes:
    """The tables of a panel, and then what fills a real sheet: notes, gray scales and signal levels."""
    dice = random.Random(1)
    pages = drawing.whole_sheet()
    while len(pages) < PAGES:
        page = drawing.Page(f"8.{len(pages)} Further Notes")
        if len(pages) % 8 == 0:
            page.table([60] + [18] * 24, [[f"Gray {row}"] + [dice.choice("01") for _ in range(24)] for row in range(28)])
        elif len(pages) % 4 == 0:
            page.table(drawing.LIMITS, drawing.split(drawing.HEADING + "Input setup time|Tsu|8|10|12|ns\n" * 12))
        while page.y < 600:
            page.line(" ".join(dice.choices(WORDS, k=16)))
        pages.append(page)
    return bytes(drawing.draw(drawing.framed(pages)))


def seconds(*words: str | pathlib.Path) -> float:
    """Of the processor, with that of the programs that it starts."""
    start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - start


def main() -> int:
    cli = pathlib.Path(sys.argv[1]).resolve() / "src/cli/panelsmith-cli"
    met = True
    with tempfile.TemporaryDirectory() as scratch:
        drawn = pathlib.Path(scratch, f"{PAGES}-pages.pdf")
        drawn.write_bytes(make_sheet())
        draft = json.loads(subprocess.run([cli, "import", drawn, "-o", "-"], capture_output=True, check=True).stdout)
        assert draft["timing"]["h_total"]["typ"] == 1056

        for pdf in [*map(pathlib.Path, sys.argv[2:])] or [drawn]:
            pairs = [(seconds(cli, "import", pdf, "-o", "-"), seconds("pdftotext", "-layout", pdf, "-")) for _ in range(RUNS)]
            ours, peer = (statistics.median(times) for times in zip(*pairs))
            met &= ours <= TARGET * peer
            print(f"{pdf.name}: {1000 * ours:.0f} ms; pdftotext {1000 * peer:.0f} ms; ratio {ours / peer:.2f}, "
                  f"target {TARGET} or less{'' if ours <= TARGET * peer else ': MISSED'}")
    return 0 if met else 1


sys.exit(main())
