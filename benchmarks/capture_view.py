"""capture_view.py BUILD: opening ten million rows in the window, and redrawing them at every scale.

The opening is the processor time from the file chooser's Enter until the window is idle again, beside
the command line on the same file. The redraws are the library's, without the toolkit's share of a frame.
"""

import os
import pathlib
import re
import statistics
import subprocess
import sys
import time

from capture import PANEL, ROWS, make_cycle, report, run, write

BUILD = pathlib.Path(sys.argv[1]).resolve()
os.environ.update(PS_CLI=str(BUILD / "src/cli/panelsmith-cli"), PS_BUILD_DIR=str(BUILD),
                  PS_APP=str(BUILD / "src/app/panelsmith"))
sys.path.append(str(pathlib.Path(__file__).resolve().parents[1] / "tests"))

from support.gui import GuiTest  # noqa: E402

# The picture's size in a 1366x768 window and in a 1920x1080 one.
SIZES = ((866, 570), (1420, 880))
RUNS = 3
MAX_BUSY_S = 40
TARGET_MS = 8.0


def get_cpu_s(pid: int) -> float:
    fields = pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def wait_until_idle(pid: int) -> float:
    """The processor time that it has used by then. Asking the window instead would add to that time."""
    now = get_cpu_s(pid)
    for _ in range(MAX_BUSY_S):
        time.sleep(1)
        before, now = now, get_cpu_s(pid)
        if now == before:
            return now
    sys.exit("the window never comes to rest")


def start_loading(driver: GuiTest, path: pathlib.Path) -> float:
    """Returns the processor time that the window had used before."""
    driver.click("Capture…", "push button")
    driver.find("Other Locations", "label")
    driver.key("ctrl+l", "ctrl+a")
    driver.type(str(path))
    before = wait_until_idle(driver.app.pid)
    driver.key("Return")
    return before


def open_in_window(driver: GuiTest, path: pathlib.Path) -> tuple[float, float]:
    """Processor seconds, and the peak memory in MB after a zoom to single samples and back."""
    driver.start(PANEL, env={"PS_KEEP_EVENTS": "1"})
    driver.maximize()
    driver.page("Power Sequence")
    before = start_loading(driver, path)
    seconds = wait_until_idle(driver.app.pid) - before
    driver.see("Result of T1: ok")
    driver.key("Home", *["plus"] * 22, "Home")
    status = pathlib.Path(f"/proc/{driver.app.pid}/status").read_text()
    driver.stop()
    return seconds, int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e6


def measure_redraws(path: pathlib.Path, size: tuple[int, int]) -> bool:
    lines = subprocess.run([BUILD / "tests/bench-plot", PANEL, *map(str, size), path],
                           check=True, capture_output=True, text=True).stdout.splitlines()
    scales = {float(width): [float(each) for each in times] for width, *times in map(str.split, lines)}
    slow = {width: statistics.quantiles(times, n=10, method="inclusive")[-1] for width, times in scales.items()}
    worst = max(slow, key=slow.__getitem__)
    return report(f"redraw at {size[0]}x{size[1]}, {len(scales)} scales: median {statistics.median(sum(scales.values(), [])):.1f} ms; "
                  f"90th percentile at the worst scale ({worst:g} ms wide) {slow[worst]:.1f} ms, target {TARGET_MS:g} ms",
                  slow[worst] <= TARGET_MS)


def main() -> int:
    driver = GuiTest()
    driver.setUp()
    try:
        path = driver.dir / "capture.csv"
        write(path, make_cycle(), ROWS)
        met = [measure_redraws(path, size) for size in SIZES]
        runs = [(*open_in_window(driver, path), run(os.environ["PS_CLI"], "sequence", PANEL, "--capture", path).seconds)
                for _ in range(RUNS)]
    finally:
        driver.doCleanups()
    ours, peak_mb, peer = (statistics.median(each) for each in zip(*runs))
    met.append(report(f"opening {ROWS} rows: {ours:.2f} s; the command line {peer:.2f} s; "
                      f"ratio {ours / peer:.2f}, target at most 1.5", ours <= 1.5 * peer))
    met.append(report(f"peak memory of the window: {peak_mb:.0f} MB, target at most 200 MB", peak_mb <= 200))
    return int(not all(met))


sys.exit(main())
